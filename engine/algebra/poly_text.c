#include "engine/algebra/poly_text.h"

#include "engine/algebra/entry.h"
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

enum { MAX_QUOTED = 16, MAX_MODULUS_DEGREE = 8 };

/* One grammar serves both passes: without a field it only finds the end. */
typedef struct {
    const char *at;
    const Extension *big;
    int depth;
    const char *variable; /* as it first stood, or NULL */
    bool is_named;        /* it came after `g(x) =` */
    bool in_prose;        /* see modulus_read() */
    Error *error;
} Parser;

static bool accept(Parser *parser, const char *word)
{
    if (!starts_with(parser->at, word))
        return false;
    parser->at += strlen(word);
    return true;
}

static bool expected(const Parser *parser, const char *what)
{
    const char *end = parser->at;
    while (*end && *end != '\n' && end - parser->at < MAX_QUOTED)
        utf8_next(&end);
    if (end == parser->at)
        return FAIL(parser->error, "the polynomial ends where it needs %s", what);
    return FAIL(parser->error, "the polynomial needs %s at `%.*s`", what, (int)(end - parser->at),
                parser->at);
}

static int most_degree(const Parser *parser)
{
    return parser->in_prose ? MAX_MODULUS_DEGREE : MAX_LENGTH;
}

static bool too_high(const Parser *parser)
{
    return FAIL(parser->error, "the polynomial's degree is past the limit of %d", MAX_LENGTH);
}

static void set_constant(ElementPoly *poly, Element value)
{
    *poly = (ElementPoly){value ? 0 : -1, {value}};
}

static bool multiply(const Parser *parser, ElementPoly *product, const ElementPoly *factor)
{
    if (!parser->big)
        return true;
    if (product->degree + factor->degree > most_degree(parser))
        return too_high(parser);
    ElementPoly result = {
        product->degree < 0 || factor->degree < 0 ? -1 : product->degree + factor->degree};
    for (int i = 0; i <= product->degree; i++)
        for (int j = 0; product->at[i] && j <= factor->degree; j++)
            result.at[i + j] =
                extension_add(parser->big, result.at[i + j],
                              extension_multiply(parser->big, product->at[i], factor->at[j]));
    *product = result;
    return true;
}

static bool read_exponent(Parser *parser, int *exponent)
{
    const char *missing = scan_exponent(&parser->at, exponent);
    return missing
               ? expected(parser, missing)
               : *exponent >= 0 || FAIL(parser->error, "the polynomial has a negative exponent");
}

static bool raise_to(const Parser *parser, ElementPoly *poly, int exponent)
{
    if (exponent == NUMBER_HUGE || (long)poly->degree * exponent > most_degree(parser))
        return poly->degree > 0 ? too_high(parser)
                                : FAIL(parser->error, "an exponent is too large");
    ElementPoly square = *poly;
    set_constant(poly, 1);
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            multiply(parser, poly, &square);
        if (exponent > 1)
            multiply(parser, &square, &square);
    }
    return true;
}

const char *variable_end(const char *at)
{
    static const char *const names[] = {"α", "β", "ω", "alpha", "beta", "omega", "$.1"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (starts_with(at + (*at == '\\'), names[i]))
            return at + (*at == '\\') + strlen(names[i]);
    return is_letter(*at) && !is_letter(at[1]) ? at + 1 : NULL;
}

/* A letter of a polynomial, and not the start of a word such as `algebraic`. */
static bool is_name_at(const Parser *parser, const char *at)
{
    if (parser->in_prose)
        return variable_end(at);
    const char *end = skip_any(at, "agxX");
    end += end - at < 2 && is_letter(*end) && (end == at || !is_one_of(*at, "xX"));
    end += end == at + 1 && *end == 'x'; /* as in wx, to be refused by name */
    return starts_with(at, "α") || (end > at && !is_letter(*end) && *end != '=');
}

/* Over GF(2) no letter is needed for a coefficient. */
static bool is_variable(const Parser *parser, const char *name)
{
    return parser->in_prose || (is_letter(*name) && !is_one_of(*name, "ag")) ||
           (parser->big && parser->big->size == 2 && is_letter(*name));
}

static bool read_name(Parser *parser, ElementPoly *poly)
{
    const Extension *big = parser->big;
    const char *name = parser->at;
    if (is_variable(parser, name)) {
        if (!parser->in_prose && parser->variable && (*parser->variable | 0x20) != (*name | 0x20))
            return FAIL(parser->error, "the polynomial has two letters, %c and %c; %s",
                        *parser->variable, *name,
                        big && big->size == 2
                            ? "over GF(2) it has no coefficient but 0 and 1"
                            : "an element of the field is a number or a power of a");
        parser->at = parser->in_prose ? variable_end(name) : name + 1;
        parser->variable = parser->variable ? parser->variable : name;
        *poly = (ElementPoly){1, {0, 1}};
        /* A copy from a PDF loses the caret. */
        return !parser->in_prose || !is_digit(*parser->at) ||
               raise_to(parser, poly, scan_number(&parser->at));
    }
    utf8_next(&parser->at);
    if (big && big->size == 2)
        return FAIL(parser->error, "a polynomial over GF(2) has no coefficient but 0 and 1");
    set_constant(poly, !big              ? 1
                       : big->degree > 1 ? big->exp[1]
                                         : named_element(big->base, *name == 'g'));
    return true;
}

static bool read_sum(Parser *parser, ElementPoly *sum);

// NOLINTNEXTLINE(misc-no-recursion): as deep as the brackets, which are limited
static bool read_factor(Parser *parser, ElementPoly *poly)
{
    const char *start = parser->at;
    if (accept(parser, "(")) {
        if (++parser->depth > MAX_NESTING)
            return FAIL(parser->error, "brackets are nested deeper than the limit of %d",
                        MAX_NESTING);
        if (!read_sum(parser, poly))
            return false;
        parser->depth--;
        parser->at = skip_blanks(parser->at);
        if (!accept(parser, ")"))
            return expected(parser, "a closing bracket");
    } else if (is_digit(*start)) {
        Element number = (Element)scan_number(&parser->at);
        set_constant(poly, parser->in_prose && parser->big ? number % parser->big->size : number);
        if (parser->big && poly->at[0] >= parser->big->size)
            return FAIL(parser->error, "%.*s is outside GF(%u)",
                        (int)MIN(parser->at - start, MAX_QUOTED), start, parser->big->size);
    } else if (!(is_name_at(parser, start) ? read_name(parser, poly)
                                           : expected(parser, "a number, a or x"))) {
        return false;
    }
    int exponent = 1;
    return read_exponent(parser, &exponent) && raise_to(parser, poly, exponent);
}

/* Across a blank, only the variable or a bracket that holds it continues a product: `1 a` is two
 * symbols. */
static bool accept_product(Parser *parser)
{
    const char *from = parser->at, *next = parser->at = skip_blanks(from);
    if (accept(parser, "*") || accept(parser, "·")) {
        parser->at = skip_blanks(parser->at);
        return true;
    }
    const char *inside = skip_any(next, "( ");
    if (next == from ? *next == '(' || is_name_at(parser, next)
                     : !parser->in_prose && *inside &&
                           (is_one_of(*inside, "xX") ||
                            (parser->variable && *inside == *parser->variable)) &&
                           is_name_at(parser, inside))
        return true;
    parser->at = from;
    return false;
}

static int accept_sign(Parser *parser)
{
    const char *from = parser->at;
    parser->at = skip_blanks(from);
    int sign = accept(parser, "+") ? 1 : accept(parser, "-") || accept(parser, "−") ? -1 : 0;
    parser->at = sign ? skip_blanks(parser->at) : from;
    return sign;
}

// NOLINTNEXTLINE(misc-no-recursion)
static bool read_sum(Parser *parser, ElementPoly *sum)
{
    set_constant(sum, 0);
    parser->at = skip_blanks(parser->at);
    int sign = accept_sign(parser);
    do {
        ElementPoly term, factor;
        if (!read_factor(parser, &term))
            return false;
        while (accept_product(parser))
            if (!read_factor(parser, &factor) || !multiply(parser, &term, &factor))
                return false;
        for (int i = 0; parser->big && i <= term.degree; i++)
            sum->at[i] = (sign < 0 ? extension_subtract : extension_add)(parser->big, sum->at[i],
                                                                         term.at[i]);
        sum->degree = MAX(sum->degree, term.degree);
    } while ((sign = accept_sign(parser)));
    while (sum->degree >= 0 && !sum->at[sum->degree])
        sum->degree--;
    return true;
}

static int digit_value(char c)
{
    return is_digit(c)                             ? c - '0'
           : is_one_of((char)(c | 0x20), "abcdef") ? (c | 0x20) - 'a' + 10
                                                   : 16;
}

/* The bits in each digit of 0b..., 0o... or 0x..., or else 0. */
static int bits_per_digit(const char *at)
{
    if (at[0] != '0' || !is_one_of(at[1], "boxX") || digit_value(at[2]) > 15)
        return 0;
    return at[1] == 'b' ? 1 : at[1] == 'o' ? 3 : 4;
}

static bool read_bits(Parser *parser, int width, ElementPoly *poly)
{
    if (parser->big && parser->big->size != 2)
        return FAIL(parser->error,
                    "%.2s is for polynomials over GF(2), and this one is over GF(%u)", parser->at,
                    parser->big->size);
    set_constant(poly, 0);
    parser->variable = parser->at;
    const char *first = skip_any(parser->at + 2, "0");
    for (parser->at = first; digit_value(*parser->at) < 1 << width;)
        parser->at++;
    for (long bit = 0; bit < (parser->at - first) * width; bit++) {
        if (!(digit_value(parser->at[-1 - bit / width]) >> bit % width & 1))
            continue;
        if (bit > MAX_LENGTH)
            return too_high(parser);
        poly->at[poly->degree = (int)bit] = 1;
    }
    return true;
}

/* Past `g(x) =`. */
static void skip_naming(Parser *parser)
{
    const char *at = parser->at;
    if (!is_letter(at[0]) || at[1] != '(' || !is_letter(at[2]) || at[3] != ')' ||
        *skip_blanks(at + 4) != '=')
        return;
    parser->at = skip_blanks(skip_blanks(at + 4) + 1);
    parser->is_named = true;
}

static bool read_whole(Parser *parser, ElementPoly *poly)
{
    parser->at = skip_any(parser->at, " \t\n");
    skip_naming(parser);
    int bits = bits_per_digit(parser->at);
    return (bits ? read_bits(parser, bits, poly) : read_sum(parser, poly)) &&
           (!starts_with(parser->at, "/(") ||
            FAIL(parser->error, "a polynomial cannot be typed as a quotient")) &&
           (!*parser->at || is_one_of(*parser->at, " \t\n,]/") ||
            expected(parser, bits                    ? "a digit of its base"
                             : is_digit(*parser->at) ? "a sign, or ^ before an exponent,"
                                                     : "a sign"));
}

bool poly_follows(const char *at, bool elements_may_follow)
{
    Parser parser = {at};
    ElementPoly poly;
    read_whole(&parser, &poly);
    if (parser.is_named || !parser.variable || is_one_of(*parser.variable, "xX0"))
        return parser.is_named || parser.variable;
    size_t length = (size_t)(parser.at - at);
    if (elements_may_follow && is_one_of(*parser.variable, "wzZ"))
        return false;
    return memchr(at, '+', length) || memchr(at, '^', length) || memchr(at, '-', length);
}

const char *poly_end(const char *at)
{
    Parser parser = {at};
    ElementPoly poly;
    read_whole(&parser, &poly);
    return parser.at;
}

bool element_poly_read(const char **cursor, const Extension *big, ElementPoly *poly, Error *error)
{
    Parser parser = {.at = *cursor, .big = big, .error = error};
    if (!read_whole(&parser, poly))
        return false;
    *cursor = parser.at;
    return true;
}

static bool read_over_field(Parser *parser, const Field *field, Poly *poly)
{
    Extension same;
    extension_init(&same, field, 1);
    parser->big = &same;
    ElementPoly read = {0};
    bool ok = parser->in_prose ? read_sum(parser, &read) : read_whole(parser, &read);
    *poly = (Poly){.degree = ok ? read.degree : -1};
    for (int i = 0; i <= poly->degree; i++)
        poly->at[i] = (Symbol)read.at[i];
    parser->big = NULL;
    extension_clear(&same);
    return ok;
}

bool poly_read(const char **cursor, const Field *field, Poly *poly, Error *error)
{
    Parser parser = {*cursor, .error = error};
    bool ok = read_over_field(&parser, field, poly);
    *cursor = ok ? parser.at : *cursor;
    return ok;
}

bool modulus_is_equation(const char *at)
{
    Parser parser = {at, .in_prose = true};
    ElementPoly poly;
    return read_sum(&parser, &poly) && *skip_any(parser.at, " }") == '=';
}

bool modulus_read(const char *at, const Field *prime, Poly *poly)
{
    Parser parser = {at, .in_prose = true};
    if (!read_over_field(&parser, prime, poly))
        return false;
    parser.at = skip_any(parser.at, " }");
    Poly right = {.degree = -1};
    if (accept(&parser, "=") && !read_over_field(&parser, prime, &right))
        return false;
    *poly = poly_add_scaled(prime, poly, &right, prime->neg[1]);
    return true;
}

static void add_power(Text *text, const char *name, unsigned exponent)
{
    text_add(text, exponent ? name : "");
    if (exponent > 1)
        text_printf(text, "^%u", exponent);
}

/* The coefficient is name^value, or without a name the number itself. */
static void add_term(Text *text, const char *name, unsigned value, int power)
{
    size_t start = text->length;
    if (name)
        add_power(text, name, value);
    else if (value != 1)
        text_printf(text, "%u", value);
    add_power(text, "x", (unsigned)power);
    if (text->length == start)
        text_add_char(text, '1');
}

void text_add_poly_term(Text *text, const Field *field, Symbol coefficient, int power)
{
    if (!field || field->degree == 1)
        add_term(text, NULL, coefficient, power);
    else
        add_term(text, generator_name(field), field->log[coefficient], power);
}

void text_add_poly(Text *text, const Field *field, const Poly *poly)
{
    text_add(text, poly->degree < 0 ? "0" : "");
    for (int i = poly->degree; i >= 0; i--) {
        if (!poly->at[i])
            continue;
        text_add(text, i < poly->degree ? "+" : "");
        text_add_poly_term(text, field, poly->at[i], i);
    }
}

void text_add_element_poly(Text *text, const Extension *big, const ElementPoly *poly)
{
    text_add(text, poly->degree < 0 ? "0" : "");
    for (int i = poly->degree; i >= 0; i--) {
        if (!poly->at[i])
            continue;
        text_add(text, i < poly->degree ? "+" : "");
        if (!big)
            add_term(text, NULL, poly->at[i], i);
        else if (big->degree == 1)
            text_add_poly_term(text, big->base, (Symbol)poly->at[i], i);
        else
            add_term(text, "a", big->log[poly->at[i]], i);
    }
}

void text_add_hexadecimal(Text *text, int q, const Symbol *symbols, int count)
{
    text_add(text, count ? "0x" : "0x0");
    for (int i = count - 1, digit = 0; i >= 0; i--) {
        digit = (i % 4 == 3 ? 0 : 2 * digit) + symbols[i];
        if (q > 2)
            text_printf(text, "%02X", symbols[i]);
        else if (i % 4 == 0)
            text_printf(text, "%X", digit);
    }
}
