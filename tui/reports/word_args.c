#include "tui/reports/word_args.h"

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

#define BETWEEN_BYTES " \t\n,[]"

static bool read_polynomial(Call *call, const Codebook *book, int length, Symbol *symbols)
{
    Poly poly;
    if (book->alphabet != book->field->q)
        return REFUSE(call, "a polynomial needs a field, and this code has an alphabet of %d",
                      book->alphabet);
    if (!poly_read(&call->rest, book->field, &poly, &call->query.error))
        return false;
    if (poly.degree >= length)
        return REFUSE(call, "the polynomial has degree %d, but %d symbol%s hold only degree %d",
                      poly.degree, length, plural(length), length - 1);
    COPY(symbols, poly.at, length);
    return true;
}

static const char *past_0x(const char *at)
{
    return at + (at[0] == '0' && is_one_of(at[1], "xX") ? 2 : 0);
}

/* The end of a run of hexadecimal bytes and `??`, perhaps after 0x; NULL if the word is anything
 * else. */
static const char *bytes_end(const char *at)
{
    const char *start = past_0x(at), *end = skip_any(start, "0123456789abcdefABCDEF?");
    return end > start && (!*end || is_one_of(*end, BETWEEN_BYTES)) ? end : NULL;
}

/* The first byte is the highest power, and so the last position. */
static bool read_bytes(Call *call, Symbol *symbols, bool *erased, int *count)
{
    int bytes[MAX_LENGTH];
    *count = 0;
    for (const char *end = NULL; (end = bytes_end(call->rest));
         call->rest = skip_any(end, BETWEEN_BYTES)) {
        for (const char *at = past_0x(call->rest); at < end; at += 2) {
            if (*count == MAX_LENGTH)
                return REFUSE(call, "more than %d symbols, which is the limit", MAX_LENGTH);
            if (at + 1 == end || (at[0] == '?') != (at[1] == '?'))
                return REFUSE(call, "byte %d needs two hexadecimal digits, or `??` for an erasure",
                              *count + 1);
            if (*at == '?' && !erased)
                return REFUSE(call, "byte %d is `??`, but only `decode` takes erasures",
                              *count + 1);
            bytes[(*count)++] =
                *at == '?' ? -1 : (int)strtol((char[]){at[0], at[1], '\0'}, NULL, 16);
        }
    }
    for (int i = 0; i < *count; i++) {
        int byte = bytes[*count - 1 - i];
        symbols[i] = (Symbol)MAX(byte, 0);
        if (erased && byte < 0)
            erased[i] = true;
    }
    return *count > 0 || REFUSE(call, "`%.20s` is no run of hexadecimal bytes", call->rest);
}

/* Hexadecimal digits in groups are one binary polynomial. */
static bool read_bits(Call *call, const Codebook *book, int length, Symbol *symbols)
{
    Text joined = {0};
    text_add(&joined, "0x");
    const char *at = call->rest;
    for (const char *end = NULL; (end = bytes_end(at)); at = skip_any(end, BETWEEN_BYTES))
        text_add_bytes(&joined, past_0x(at), (size_t)(end - past_0x(at)));
    call->rest = joined.bytes;
    bool ok = read_polynomial(call, book, length, symbols);
    call->rest = at;
    text_clear(&joined);
    return ok;
}

/* The symbols up to the next `?`. */
static bool read_run(Call *call, const Codebook *book, Symbol *symbols, int *count)
{
    const char *start = call->rest;
    Text run = {0};
    text_add_bytes(&run, start, strcspn(start, "?"));
    call->rest = text_string(&run);
    bool ok = args_symbols(call, book->field, book->alphabet, symbols, count);
    call->rest = start + (call->rest - text_string(&run));
    text_clear(&run);
    return ok;
}

bool args_word_of(Call *call, const Codebook *book, int length, Symbol *symbols, bool *erased,
                  int *count)
{
    call->rest = skip_any(call->rest, " \t");
    const char *first = skip_any(call->rest, "[ ");
    if (past_0x(first) > first &&
        (book->alphabet == 256 || (book->alphabet == 2 && bytes_end(first)))) {
        call->rest = first;
        *count = length;
        return book->alphabet == 2 ? read_bits(call, book, length, symbols)
                                   : read_bytes(call, symbols, erased, count);
    }
    if (poly_follows(call->rest, book->field->degree > 1 || strstr(call->rest, "Z("))) {
        *count = length;
        return read_polynomial(call, book, length, symbols);
    }
    for (*count = 0;; call->rest++) {
        Symbol run[MAX_LENGTH];
        int taken = 0;
        if (!read_run(call, book, run, &taken))
            return false;
        bool marked = *call->rest == '?';
        if (*count + taken + marked > MAX_LENGTH)
            return REFUSE(call, "more than %d symbols, which is the limit", MAX_LENGTH);
        COPY(symbols + *count, run, taken);
        *count += taken;
        if (!marked)
            return true;
        if (!erased)
            return REFUSE(call, "symbol %d is `?`, but only `decode` takes erasures", *count + 1);
        erased[*count] = true;
        symbols[(*count)++] = 0;
    }
}

bool args_no_digit_run(Call *call, int q)
{
    const char *digits = skip_any(call->rest, " \t");
    int count = (int)strspn(digits, "0123456789");
    if (q > 10 || count < 2 || count > MAX_LENGTH ||
        (digits[count] && !is_one_of(digits[count], " \t\n")))
        return true;
    Symbol coefficients[2][MAX_LENGTH];
    for (int i = 0; i < count; i++) {
        if (digits[i] - '0' >= q)
            return true;
        coefficients[0][count - 1 - i] = coefficients[1][i] = (Symbol)(digits[i] - '0');
    }
    Text ways[2] = {0};
    for (int way = 0; way < 2; way++) {
        Poly poly = poly_from(coefficients[way], count);
        text_add_poly(&ways[way], NULL, &poly);
    }
    error_set(
        &call->query.error,
        "which end of %.*s is the constant term? If the right, type %.80s; if the left, %.80s",
        MIN(count, 40), digits, ways[0].bytes, ways[1].bytes);
    text_clear(&ways[0]);
    text_clear(&ways[1]);
    return false;
}
