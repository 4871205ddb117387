#include "engine/formats/sheet.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"

#define NOT_WHOLE (~(Token)0)

Token token_datum(double value)
{
    if (!(fabs(value) < MAX_TEXT_BYTES / 2.0 && value == floor(value)))
        return NOT_WHOLE;
    return token_constant((int)fabs(value)) | TOKEN_DATUM | (value < 0 ? TOKEN_NEGATED : 0);
}

void pool_add(Pool *pool, Token token)
{
    if (pool->count == pool->capacity)
        RESERVE(pool->tokens, pool->capacity, pool->count + 1);
    pool->tokens[pool->count++] = token;
}

int token_run_length(const Pool *pool, Token token)
{
    const char *at = token_text(pool, token), *end = skip_digits(at);
    bool goes_on = (*end == '.' && !match(end, ".$")) || is_one_of(*end, "*^+") ||
                   is_letter(*end) || (unsigned char)*end >= 0x80 ||
                   (*end == '-' && end[1] != '>') ||
                   (*end == '\\' && end[1] != '\\' && !starts_with(end, "\\end")) ||
                   (*end == ' ' && is_one_of(end[1], "+-") && end[2] == ' ');
    return goes_on || (token & TOKEN_NEGATED) || (token & TOKEN_KIND) != TOKEN_ENTRY
               ? 0
               : (int)(end - at);
}

bool token_integer(const Pool *pool, Token token, int *value)
{
    const char *at = token_text(pool, token);
    if (token == NOT_WHOLE)
        return false;
    if (token_holds_value(token))
        *value = (int)(token >> TOKEN_SHIFT);
    else if ((token & TOKEN_KIND) == TOKEN_DIGIT || (is_digit(*at) && is_one_of(at[1], ",\n")) ||
             (is_digit(*at) && at[1] == ' ' && is_digit(at[2])))
        *value = *at - '0';
    else if (!entry_scan_integer(at, value))
        return false;
    *value = token & TOKEN_NEGATED ? -*value : *value;
    return true;
}

bool token_scan(const Pool *pool, const char *at, Token *token, EntrySyntax *syntax)
{
    at += at[0] == '0' && at[1] == 'b' && is_one_of(at[2], "01") ? 2 : 0;
    *token = token_at(pool, at, TOKEN_ENTRY);
    if (is_digit(*at) && (is_one_of(at[1], ",\n") || (at[1] == ' ' && is_digit(at[2])))) {
        *syntax = (EntrySyntax){.end = at + 1}; /* nearly every entry of a large file */
        return true;
    }
    return entry_scan(at, syntax);
}

Sheet sheet_new(Pool *pool, long rows, long cols)
{
    pool->exhausted |= rows < 0 || cols < 0 || rows > MAX_TEXT_BYTES || cols > MAX_TEXT_BYTES ||
                       (uint64_t)rows * (uint64_t)cols > pool->allowance;
    Sheet sheet = {(uint32_t)pool->count, pool->exhausted ? 1 : (int)rows,
                   pool->exhausted ? 1 : (int)cols};
    pool->allowance -= MIN(sheet_size(sheet), pool->allowance);
    pool->count += sheet_size(sheet);
    RESERVE(pool->tokens, pool->capacity, pool->count + 1);
    ZERO(pool->tokens + sheet.first, sheet_size(sheet));
    return sheet;
}

Sheet sheet_identity(Pool *pool, int rows, int cols)
{
    Sheet sheet = sheet_new(pool, rows, cols);
    for (int i = 0; i < MIN(sheet.rows, sheet.cols); i++)
        sheet_row(pool, sheet, i)[i] = token_constant(1);
    return sheet;
}

Sheet sheet_transposed(Pool *pool, Sheet old)
{
    Sheet sheet = sheet_new(pool, old.cols, old.rows);
    for (int i = 0; i < old.rows && !pool->exhausted; i++)
        for (int j = 0; j < old.cols; j++)
            sheet_row(pool, sheet, j)[i] = sheet_row(pool, old, i)[j];
    return sheet;
}

Sheet sheet_negated(Pool *pool, Sheet old)
{
    Sheet sheet = sheet_new(pool, old.rows, old.cols);
    for (size_t i = 0; i < sheet_size(old) && !pool->exhausted; i++)
        pool->tokens[sheet.first + i] = pool->tokens[old.first + i] ^ TOKEN_NEGATED;
    return sheet;
}

Sheet sheet_beside(Pool *pool, const Sheet *parts, size_t count)
{
    long cols = 0;
    for (size_t p = 0; p < count; p++)
        cols += parts[p].cols;
    Sheet whole = sheet_new(pool, parts[0].rows, cols);
    Token *to = pool->tokens + whole.first;
    for (int i = 0; i < whole.rows && !pool->exhausted; i++)
        for (size_t p = 0; p < count; to += parts[p++].cols)
            COPY(to, sheet_row(pool, parts[p], i), parts[p].cols);
    return whole;
}

Sheet sheet_chain(Pool *pool, const Sheet *parts, size_t count, int rows)
{
    size_t size = 0;
    bool adjacent = count > 0;
    for (size_t p = 0; p < count; size += sheet_size(parts[p++]))
        adjacent &= parts[p].first == parts[0].first + size;
    long cols = (long)(size / (size_t)MAX(rows, 1));
    if (adjacent)
        return (Sheet){parts[0].first, rows, (int)cols};
    Sheet whole = sheet_new(pool, rows, cols);
    Token *to = pool->tokens + whole.first;
    for (size_t p = 0; p < count && !pool->exhausted; to += sheet_size(parts[p++]))
        COPY(to, pool->tokens + parts[p].first, sheet_size(parts[p]));
    return whole;
}
