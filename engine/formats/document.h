/* A text on its way to a code.
 *
 * Every number in it must end as an entry, as a size that agrees with the matrix, or in prose.
 * scan.c finds the candidates, read.c decides among them, neighbours.c looks for rows that were
 * left out, and interpret.c gives a candidate its kind, size and field. */
#ifndef ENGINE_FORMATS_DOCUMENT_H
#define ENGINE_FORMATS_DOCUMENT_H

#include "engine/formats/sheet.h"

/* What is wrong at a place. It is put into words only if it comes to matter. */
typedef struct {
    const char *at;    /* NULL for no flaw */
    const char *cause; /* after the word at `at` if it starts with a space; NULL for ragged rows */
    int row, length, wanted;
} Flaw;

/* In rising order of weight. */
typedef enum {
    SAID_NOT,
    SAID_BY_ENTRIES, /* GAP's Z(q): any field that contains it will do */
    SAID_IN_PROSE,
    SAID_BY_DECLARATION,
} Weight;

/* A place that names a field; or only a polynomial, which may be its modulus. */
typedef struct {
    const char *at, *end;
    Weight weight;
    int q;
    int modulus;            /* if it is given as a number */
    const char *polynomial; /* if it is written out */
    bool is_call;           /* like GF(4), which an expression may use */
    bool is_plain;          /* on a line that is only a title */
    bool is_modulus;        /* by name; any other polynomial may be about something else */
    bool in_program, is_ring, is_alphabet;
} Mention;

/* A matrix with what its own text says about it. */
typedef struct {
    Sheet sheet;
    Flaw flaw, doubt;
    Mention field;
    RowsKind kind, likely_kind;
    const char *form;
    int lift;
    const char *exponents; /* if the entries are logarithms: their base's polynomial, or "" */
    bool integers_mod_p;
    bool is_set;   /* in braces */
    bool is_open;  /* rows in free text, so that a line beside them might be another */
    bool computed; /* and so not of the size in which it is written */
} Found;

typedef struct {
    Found found;
    char name[MATRIX_NAME_BYTES], alias[MATRIX_NAME_BYTES];
    const char *preface; /* the text about it starts here */
    const char *start, *end;
    int number;   /* by which the user picks it; 0 if it is only a word or figures */
    bool is_flat; /* only line breaks make rows of its entries */
    bool used;    /* as an operand of a later one */
    bool aside;   /* within a sentence, or only vectors with names */
    bool part;    /* of the one before, between blank lines */
} Candidate;

enum { MAX_CANDIDATES = 4096, MAX_MENTIONS = 4096 };

typedef struct {
    const char *text;
    const Input *input;
    const ReadOptions *options;
    const char *data_form; /* if it is data, and `text` only these notes: */
    char *notes;
    Reading *reading;
    Error *error;
    bool failed; /* for good, with the error set */
    Pool pool;
    Mention *mentions; /* by position */
    size_t mention_count, mention_capacity;
    int largest_q;     /* that may turn out to be the field */
    bool colon_equals; /* the text assigns as GAP and Magma do */
    Candidate *candidates;
    size_t candidate_count, candidate_capacity;
} Document;

/* NULL, and the document has failed, past MAX_CANDIDATES. Valid until the next addition. */
Candidate *document_add(Document *document, const Found *found, const char *start, const char *end);

/* False once it has failed, its pool is exhausted, or its task is cancelled. */
bool document_continues(Document *document);

/* Whether whamlab wrote the text. */
bool is_export(const char *text);

/* Counted from 1. */
int document_line(const Document *document, const char *at);

/* These set the error to "line N: " and the message, and return false. */
bool fail_at(const Document *document, const char *at, const char *format, ...) PRINTF_LIKE(3, 4);
bool fail_with(const Document *document, const Flaw *flaw);

/* Refuses a size past the limits. */
bool check_size(const Document *document, const char *at, long rows, long columns, long most_rows);

/* The length of the word at `at`, cut to what a message can quote. */
int quoted_length(const char *at);

/* The flaw of something that stands where an entry is due. */
Flaw flaw_of_entry(const char *at);

/* Keeps the first flaw. */
void add_flaw(Found *found, Flaw flaw);

/* Each adds a sentence to the reading. A doubt names its line, unless `at` is NULL. */
void doubt(const Document *document, const char *at, const char *format, ...) PRINTF_LIKE(3, 4);
void remark(const Document *document, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
