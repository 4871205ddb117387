/* Matrices of tokens: where each entry stands in the text, before any is given a value. */
#ifndef ENGINE_FORMATS_SHEET_H
#define ENGINE_FORMATS_SHEET_H

#include "engine/formats/read.h"

/* A kind, a sign, and an offset into the text or a constant. 0 is the constant zero. */
typedef uint32_t Token;

typedef enum {
    TOKEN_CONSTANT,
    TOKEN_ENTRY,
    TOKEN_DIGIT, /* one of several that run together */
    TOKEN_DATUM, /* a number that came as data */
} TokenKind;

enum { TOKEN_KIND = 3, TOKEN_NEGATED = 4, TOKEN_SHIFT = 3, MAX_TEXT_BYTES = 1 << 29 };

/* All the tokens of one text. A sheet never changes, so sheets may share theirs. */
typedef struct {
    const char *text; /* borrowed */
    Token *tokens;
    size_t count, capacity;
    size_t allowance; /* for computed sheets, so that a short text cannot ask for endless work */
    bool exhausted;
} Pool;

/* Row by row in a pool. */
typedef struct {
    uint32_t first;
    int rows, cols;
} Sheet;

static inline bool token_holds_value(Token token)
{
    return (token & TOKEN_KIND) == TOKEN_CONSTANT || (token & TOKEN_KIND) == TOKEN_DATUM;
}

static inline Token token_constant(int value)
{
    return (Token)value << TOKEN_SHIFT;
}

static inline Token token_at(const Pool *pool, const char *at, TokenKind kind)
{
    return (Token)(at - pool->text) << TOKEN_SHIFT | kind;
}

Token token_datum(double value);

/* Empty for a constant or a datum. */
static inline const char *token_text(const Pool *pool, Token token)
{
    return token_holds_value(token) ? "" : pool->text + (token >> TOKEN_SHIFT);
}

static inline size_t sheet_size(Sheet sheet)
{
    return (size_t)sheet.rows * (size_t)sheet.cols;
}

/* Valid until the pool next grows. */
static inline Token *sheet_row(const Pool *pool, Sheet sheet, int row)
{
    return pool->tokens + sheet.first + (size_t)row * (size_t)sheet.cols;
}

void pool_add(Pool *pool, Token token);

/* False unless the token is an integer, which may be negative or printed as a float. */
bool token_integer(const Pool *pool, Token token, int *value);

/* The length of a token that is all digits, else 0. */
int token_run_length(const Pool *pool, Token token);

/* Scans the entry at `at`, which may also be written 0b1011. */
bool token_scan(const Pool *pool, const char *at, Token *token, EntrySyntax *syntax);

/* Past the allowance these give a sheet of one entry, and the pool is exhausted. A new sheet is all
 * zeros. */
Sheet sheet_new(Pool *pool, long rows, long cols);
Sheet sheet_identity(Pool *pool, int rows, int cols);
Sheet sheet_transposed(Pool *pool, Sheet old);
Sheet sheet_negated(Pool *pool, Sheet old);

/* The parts agree in their rows; for the second, the result has `rows` and all their tokens. */
Sheet sheet_beside(Pool *pool, const Sheet *parts, size_t count);
Sheet sheet_chain(Pool *pool, const Sheet *parts, size_t count, int rows);

#endif
