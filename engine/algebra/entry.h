/* One field element as people write it: 3, -1, 2.0, True, a dot, 2*a^5 + 1, Z(4), \bar\omega. */
#ifndef ENGINE_ALGEBRA_ENTRY_H
#define ENGINE_ALGEBRA_ENTRY_H

#include "engine/algebra/matrix.h"

/* How an entry was written, which says what it becomes in another field. */
typedef enum { SPELT_INTEGER, SPELT_NEGATIVE, SPELT_POWER } Spelling;

typedef struct {
    Symbol value; /* the integer, its magnitude, or the exponent of the generator */
    Spelling spelling;
} Entry;

/* The shape of an entry, found without a field. */
typedef struct {
    const char *end;
    const char *name; /* the name that it gives the generator, or NULL */
    int name_length;
    int subfield; /* the q of its Z(q), or 0 */
} EntrySyntax;

/* Returns false if no entry starts at `at`, or if one runs into other text. */
bool entry_scan(const char *at, EntrySyntax *syntax);

/* False unless the entry is a plain integer, of either sign. */
bool entry_scan_integer(const char *at, int *value);

/* Whether a name is a usual one for a generator, and so not a word of a title. */
bool entry_name_is_usual(const EntrySyntax *syntax);

/* How a program departs from the usual reading. */
typedef struct {
    bool integers_mod_p; /* as in GAP, Sage and Magma */
    Symbol named;        /* the element that the name stands for, if not 0 */
} Dialect;

/* Reads an entry that entry_scan() accepts. Usually `g` is the field's generator, and any other
 * name the root of the modulus. The error does not quote the entry. */
bool entry_read(const char *at, const Field *field, Dialect dialect, Entry *entry, Error *error);

Entry entry_integer(Symbol value);

/* False if `entry` means nothing in `field`. */
bool entry_resolve(Entry entry, const Field *field, Symbol *symbol);

/* "a", or "g" where the root of the modulus is not the generator. */
const char *generator_name(const Field *field);

void text_add_entry(Text *text, const Field *field, Entry entry);

/* As an integer, or as 0, 1, a, a^2, ... */
void text_add_symbol(Text *text, const Field *field, Symbol symbol, bool as_power);

/* Reads digits and moves past them; very large numbers come out as NUMBER_HUGE. */
enum { NUMBER_HUGE = 1000000000 };
int scan_number(const char **cursor);

/* Moves past ^3, **3, ^{-3} or ³; without one, the exponent is 1. Returns NULL, or what is missing
 * where the cursor then stands. */
const char *scan_exponent(const char **cursor, int *exponent);

/* What `g` stands for, or any other name. */
Symbol named_element(const Field *field, bool is_g);

#endif
