#include "engine/algebra/entry.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

enum { MOST_FACTORS = 32 }; /* so that an endless sum is not scanned from each of its terms */

/* One grammar serves both passes: without a field it only checks the syntax. */
typedef struct {
    const char *at;
    const Field *field;
    Dialect dialect;
    EntrySyntax syntax;
    int factors;
    Entry simple; /* the last factor, as spelt */
    Error *error;
    bool invalid;
} Parser;

int scan_number(const char **cursor)
{
    long number = 0;
    for (; is_digit(**cursor); ++*cursor)
        number = MIN(10 * number + (**cursor - '0'), NUMBER_HUGE);
    return (int)number;
}

static bool accept(Parser *parser, const char *word)
{
    if (*parser->at != *word || !starts_with(parser->at, word))
        return false;
    parser->at += strlen(word);
    return true;
}

static void reject(Parser *parser, const char *cause, int q)
{
    if (!parser->invalid)
        error_set(parser->error, "%s GF(%d)", cause, q);
    parser->invalid = true;
}

const char *scan_exponent(const char **cursor, int *exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    Parser parser = {.at = *cursor};
    const char *missing = NULL;
    long number = 0;
    if (accept(&parser, "^") || accept(&parser, "**")) {
        const char *closing = accept(&parser, "{") ? "}" : accept(&parser, "(") ? ")" : NULL;
        long sign = accept(&parser, "-") ? -1 : 1;
        missing = is_digit(*parser.at) ? NULL : "an exponent";
        number = sign * scan_number(&parser.at);
        if (!missing && closing && !accept(&parser, closing))
            missing = "a closing bracket";
    } else {
        for (int digit = 0; (unsigned char)*parser.at >= 0x80 && digit < COUNT_OF(raised);
             digit++) {
            if (accept(&parser, raised[digit])) {
                number = MIN(10 * number + digit, NUMBER_HUGE);
                digit = -1;
            }
        }
    }
    *exponent = parser.at > *cursor ? (int)number : 1;
    *cursor = parser.at;
    return missing;
}

static bool parse_exponent(Parser *parser, long *exponent)
{
    int read = 1;
    bool whole = !scan_exponent(&parser->at, &read);
    *exponent = read;
    return whole && abs(read) < NUMBER_HUGE;
}

Symbol named_element(const Field *field, bool is_g)
{
    return is_g || field->degree == 1 ? field->generator : (Symbol)field->p;
}

/* An integer, perhaps printed as a float: 1., 1.0, 1.000e+00, 1E+00. But 2e+1 is a sum in e. */
static bool parse_number(Parser *parser, int *number)
{
    const char *at = parser->at;
    double value = scan_number(&at);
    if (at[0] == '.' && at[1] != '.') {
        double place = 1;
        for (at++; is_digit(*at); at++)
            value += (*at - '0') * (place /= 10);
    }
    if (is_one_of(*at, "eE") && is_one_of(at[1], "+-") && is_digit(at[2]) &&
        (is_digit(at[3]) || memchr(parser->at, '.', (size_t)(at - parser->at)))) {
        int sign = at[1] == '-' ? -1 : 1;
        at += 2;
        int exponent = scan_number(&at);
        value *= pow(10, sign * MIN(exponent, 30));
    }
    parser->at = at;
    *number = (int)lround(fmin(value, NUMBER_HUGE));
    return value >= NUMBER_HUGE || fabs(value - *number) <= 1e-13 * value;
}

static Symbol power_of(Parser *parser, Symbol base, long exponent)
{
    const Field *field = parser->field;
    Symbol value = field_power(field, field->log[base] * exponent);
    parser->simple = (Entry){field->log[value], SPELT_POWER};
    return value;
}

static bool parse_subfield_root(Parser *parser, Symbol *value)
{
    long base = scan_number(&parser->at), degree = 1, exponent = 1;
    if (!parse_exponent(parser, &degree) || !accept(parser, ")") ||
        !parse_exponent(parser, &exponent) || base < 2 || degree < 1)
        return false;
    int order = (int)fmin(pow((double)base, (double)degree), NUMBER_HUGE);
    parser->syntax.subfield = MAX(parser->syntax.subfield, order);
    const Field *field = parser->field;
    if (field && (field_characteristic(order) != field->p || (field->q - 1) % (order - 1)))
        reject(parser, "lies in no subfield of", field->q);
    else if (field)
        *value = field_power(field, field->log[field->conway_root] * exponent *
                                        ((field->q - 1) / (order - 1)));
    parser->factors++; /* no spelling keeps this form */
    return true;
}

static bool parse_name(Parser *parser)
{
    const char *start = parser->at, *at = start + (*start == '\\');
    if (starts_with(start, "α") || starts_with(start, "β") || starts_with(start, "ω")) {
        at = start + 2;
    } else if (is_one_of(*start, "aw") && is_digit(start[1]) &&
               (start[1] > '1' || is_digit(start[2]))) {
        at++; /* a2 has lost its caret, but a1 is a name */
    } else if (is_letter(*at) || starts_with(at, "$.")) {
        for (at++; is_letter(*at) || is_digit(*at) || *at == '_'; at++) {
        }
        at += starts_with(at, ".1") ? 2 : 0;
    } else {
        return false;
    }
    parser->syntax.name = start;
    parser->syntax.name_length = (int)MIN(at - start, 99);
    parser->at = at;
    return true;
}

static bool parse_named_power(Parser *parser, Symbol *value)
{
    bool barred = accept(parser, "\\bar") || accept(parser, "\\overline");
    bool braced = barred && accept(parser, "{");
    if (barred)
        accept(parser, " ");
    long exponent = 1;
    if (!parse_name(parser) || (braced && !accept(parser, "}")))
        return false;
    barred |= accept(parser, "\xCC\x84") || accept(parser, "\xCC\x85"); /* combining bars */
    if (is_digit(*parser->at))
        exponent = scan_number(&parser->at);
    else if (!parse_exponent(parser, &exponent))
        return false;
    const Field *field = parser->field;
    if (field && barred && field->q != 4)
        reject(parser, "is a conjugate in GF(4), not an element of", field->q);
    bool is_generator = parser->syntax.name_length == 1 && *parser->syntax.name == 'g';
    if (!field)
        return true;
    Symbol usual = named_element(field, is_generator);
    *value = power_of(parser, parser->dialect.named ? parser->dialect.named : usual,
                      barred ? 2 * exponent : exponent);
    return true;
}

static bool parse_truth(Parser *parser, int *number)
{
    static const char *const words[] = {"False", "True", "false", "true", "FALSE", "TRUE"};
    for (int i = 0; i < COUNT_OF(words); i++) {
        if (accept(parser, words[i])) {
            *number = i % 2;
            return true;
        }
    }
    return false;
}

static bool parse_factor(Parser *parser, Symbol *value, int *largest_number)
{
    if (++parser->factors > MOST_FACTORS)
        return false;
    if (accept(parser, "Z("))
        return parse_subfield_root(parser, value);
    int number = 0;
    bool numeric = is_digit(*parser->at);
    if (!numeric && !parse_truth(parser, &number))
        return parse_named_power(parser, value);
    if (numeric && !parse_number(parser, &number))
        return false;
    if (parser->field && parser->dialect.integers_mod_p && number < NUMBER_HUGE)
        number %= parser->field->p;
    *largest_number = MAX(*largest_number, number);
    bool inside = parser->field && number < parser->field->q;
    *value = (Symbol)(inside ? number : 0);
    parser->simple = entry_integer(*value);
    return true;
}

static bool parse_term(Parser *parser, Symbol *product, int *largest_number)
{
    *product = 1;
    for (bool more = true; more;) {
        bool numeric = is_digit(*parser->at);
        Symbol factor = 0;
        if (!parse_factor(parser, &factor, largest_number))
            return false;
        if (parser->field)
            *product = parser->field->mul[*product][factor];
        char next = *parser->at;
        bool juxtaposed =
            numeric && (next == 'a' || next == 'w' || (next == '\\' && is_letter(parser->at[1])) ||
                        (unsigned char)next >= 0x80);
        more = juxtaposed || accept(parser, "*");
    }
    return true;
}

/* A sign joins two terms if it is spaced alike on both sides: "a - 1" is one entry, "a -1" two. */
static int accept_joining_sign(Parser *parser)
{
    const char *at = parser->at;
    size_t gap = at[0] == ' ';
    if ((at[gap] != '+' && at[gap] != '-') || (at[gap + 1] == ' ') != gap || at[gap + 1] == '>')
        return 0;
    parser->at += 2 * gap + 1;
    return at[gap] == '-' ? -1 : 1;
}

static bool parse_entry(Parser *parser, Entry *entry)
{
    if (parser->at[0] == '.' && parser->at[1] != '.' && !is_digit(parser->at[1])) {
        parser->at++;
        *entry = entry_integer(0);
        return true;
    }
    const Field *field = parser->field;
    bool negative = accept(parser, "-");
    if (!negative)
        accept(parser, "+");
    Symbol sum = 0;
    int largest_number = 0, terms = 0;
    for (int sign = negative ? -1 : 1; sign; sign = accept_joining_sign(parser), terms++) {
        Symbol term = 0;
        if (!parse_term(parser, &term, &largest_number))
            return false;
        if (field)
            sum = field->add[sum][sign < 0 ? field->neg[term] : term];
    }
    if (terms > 1 && !parser->syntax.name && !parser->syntax.subfield)
        return false; /* 1-2 is a range or a date, and 1 - 1 may be two entries */
    bool single = parser->factors == 1;
    if (field && largest_number >= (single && !negative ? field->q : field->p))
        reject(parser, "is outside", field->q);
    if (single && negative && parser->simple.spelling == SPELT_INTEGER)
        *entry = (Entry){parser->simple.value, SPELT_NEGATIVE};
    else
        *entry = single && !negative ? parser->simple : entry_integer(sum);
    return true;
}

bool entry_scan(const char *at, EntrySyntax *syntax)
{
    Parser parser = {.at = at};
    Entry unused;
    if (!parse_entry(&parser, &unused))
        return false;
    *syntax = parser.syntax;
    syntax->end = parser.at;
    return strchr(" \t\n,;:|&/[])}\"'`$#%", *parser.at) || starts_with(parser.at, "\\\\") ||
           starts_with(parser.at, "\\end") || starts_with(parser.at, "->") ||
           (*parser.at == '.' && strchr("\n", parser.at[1]));
}

bool entry_scan_integer(const char *at, int *value)
{
    Parser parser = {.at = at + is_one_of(*at, "+-")};
    EntrySyntax syntax;
    if (!entry_scan(at, &syntax) ||
        !(is_digit(*parser.at) ? parse_number(&parser, value) : parse_truth(&parser, value)))
        return false;
    *value = *at == '-' ? -*value : *value;
    return parser.at == syntax.end;
}

bool entry_name_is_usual(const EntrySyntax *syntax)
{
    static const char *const usual[] = {"a",     "g",     "w",       "z",       "α",  "ω",
                                        "alpha", "omega", "\\alpha", "\\omega", "$.1"};
    for (int i = 0; i < COUNT_OF(usual); i++)
        if (strlen(usual[i]) == (size_t)syntax->name_length && starts_with(syntax->name, usual[i]))
            return true;
    return syntax->name_length == 2 && syntax->name[0] == 'z' && is_digit(syntax->name[1]);
}

bool entry_read(const char *at, const Field *field, Dialect dialect, Entry *entry, Error *error)
{
    Parser parser = {.at = at, .field = field, .dialect = dialect, .error = error};
    if (!parse_entry(&parser, entry))
        return FAIL(error, "is not a field element");
    return !parser.invalid;
}

Entry entry_integer(Symbol value)
{
    return (Entry){value, SPELT_INTEGER};
}

bool entry_resolve(Entry entry, const Field *field, Symbol *symbol)
{
    if (entry.spelling == SPELT_POWER) {
        *symbol = field_power(field, entry.value);
        return field->q > 2 || entry.value == 0;
    }
    *symbol = entry.spelling == SPELT_NEGATIVE ? field->neg[entry.value] : entry.value;
    return entry.value < (entry.spelling == SPELT_NEGATIVE ? field->p : field->q);
}

const char *generator_name(const Field *field)
{
    return field->degree > 1 && field->generator != field->p ? "g" : "a";
}

void text_add_entry(Text *text, const Field *field, Entry entry)
{
    if (entry.spelling == SPELT_POWER && entry.value == 0)
        entry = entry_integer(1);
    if (entry.spelling == SPELT_INTEGER && entry.value < 10)
        text_add_char(text, (char)('0' + entry.value));
    else if (entry.spelling != SPELT_POWER)
        text_printf(text, "%s%d", entry.spelling == SPELT_NEGATIVE ? "-" : "", entry.value);
    else if (entry.value == 1)
        text_add(text, generator_name(field));
    else
        text_printf(text, "%s^%d", generator_name(field), entry.value);
}

void text_add_symbol(Text *text, const Field *field, Symbol symbol, bool as_power)
{
    text_add_entry(text, field,
                   as_power && symbol ? (Entry){field->log[symbol], SPELT_POWER}
                                      : entry_integer(symbol));
}
