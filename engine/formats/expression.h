/* The expressions in which programs and papers build a matrix: lists, names, and the operations
 * that only arrange entries. Any other operation leaves a flaw that names it. */
#ifndef ENGINE_FORMATS_EXPRESSION_H
#define ENGINE_FORMATS_EXPRESSION_H

#include "engine/formats/document.h"

typedef enum {
    VALUE_OTHER, /* nothing that concerns a matrix */
    VALUE_SCALAR,
    VALUE_MATRIX,
    VALUE_IDENTITY, /* of the size that its neighbours give it */
    VALUE_FIELD,
    VALUE_SPACE, /* of matrices, with a field and the size of `found.sheet` */
} ValueType;

typedef struct {
    ValueType type;
    const char *at;
    Found found;
    Token token;      /* of a scalar */
    int number;       /* of a scalar that is an integer, else NO_NUMBER */
    uint64_t sources; /* a bit for each of the first candidates that it is made from */
    bool literal;     /* some of its entries are written in this very expression */
    bool is_row;      /* a flat list: its line breaks make rows only until it is flattened */
    bool is_rows;     /* a list of such */
    bool is_band;     /* blocks side by side */
    bool is_word;     /* a quoted string */
    bool scaled;      /* by a factor that is left out, since the code stays the same */
} Value;

enum { NO_NUMBER = -NUMBER_HUGE, MAX_VARIABLES = 128 };

typedef struct {
    char name[MATRIX_NAME_BYTES];
    Value value;
} Variable;

typedef struct {
    Document *document;
    const char *at;
    int depth;
    bool abandoned; /* this is prose, or a record whose parts must be read one by one */
    Variable variables[MAX_VARIABLES];
    size_t variable_count;
} Evaluator;

const Value *variable_find(const Evaluator *evaluator, const char *name);
void variable_set(Evaluator *evaluator, const char *name, const Value *value);

/* For a row of the block that is to be the next candidate. */
void variable_set_row(Evaluator *evaluator, const char *name, uint32_t first, int count);

/* Reads from evaluator->at, and moves on by at least one character. */
Value expression_read(Evaluator *evaluator);

/* The list or LaTeX matrix that opens at evaluator->at. */
bool starts_list(const char *at);
Value list_read(Evaluator *evaluator);

enum { KEYWORD_BYTES = 12 };

typedef struct {
    char keyword[KEYWORD_BYTES]; /* empty if it goes by position */
    Value value;
} Argument;

typedef struct {
    const char *at, *name; /* the name is the last part of a dotted one */
    bool dotted;           /* as NumPy's functions and all methods are */
    Argument *arguments;
    size_t count, capacity;
} Invocation;

/* Whether a function's arguments are themselves a list, as in c(1, 0) and Bool[1 0]. */
bool takes_entries(const char *name, char bracket);

Value operation_apply(Evaluator *evaluator, const Invocation *call);

/* Makes a matrix of the lines or the words of a flat list; or else one row of it. */
void value_settle(Document *document, Value *value);
void value_flatten(Value *value);

void value_transpose(Document *document, Value *value);
void value_reshape(Document *document, Value *value, int rows, int columns, bool by_columns);
void value_reduce_modulo(Value *value, const Value *modulus);

/* Notes that `value` is partly made from `part`. */
void value_absorb(Value *value, const Value *part);

/* Marks the operation at `at`, whose name has this length, as not evaluated. */
void value_refuse(Value *value, const char *at, int length);

/* Side by side, or one below the other. It settles the parts. */
Value value_join(Document *document, Value *parts, size_t count, bool beside);

#endif
