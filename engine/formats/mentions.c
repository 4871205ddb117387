#include "engine/formats/mentions.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"

enum { HIGHEST_DEGREE = 8, DEFINITION_REACH = 4096 };

static int bounded_power(int base, int exponent)
{
    return (int)fmin(pow(base, exponent), NUMBER_HUGE);
}

int scan_order(const char **cursor)
{
    int base = scan_number(cursor);
    const char *at = skip_blanks(*cursor), *exponent = skip_any(at, "^* {");
    if ((*at != '^' && !starts_with(at, "**")) || !is_digit(*exponent))
        return base;
    *cursor = exponent;
    return bounded_power(base, scan_number(cursor));
}

/* Past a name for the variable of a polynomial, or NULL. */
static const char *after_variable(const char *at)
{
    if (starts_with(at, "α") || starts_with(at, "β") || starts_with(at, "ω"))
        return at + 2;
    if (starts_with(at, "$.1"))
        return at + 3;
    const char *name = at + (*at == '\\');
    if (word_among(name, "alpha beta omega") || (is_letter(*at) && !is_letter(at[1])))
        return skip_letters(name);
    return NULL;
}

/* Adds `sign` times the polynomial to the coefficients; returns its end, or NULL. */
static const char *add_polynomial(const char *at, int sign, long *coefficients)
{
    int term_sign = *at == '-' ? -sign : sign;
    for (at = skip_any(at, "- "); is_digit(*at) || after_variable(at);) {
        int coefficient = is_digit(*at) ? scan_number(&at) : 1, degree = 0;
        const char *end = after_variable(skip_any(at, "*"));
        if (end) {
            at = skip_any(end, "^*{");
            degree = is_digit(*at) ? scan_number(&at) : 1;
        }
        if (degree > HIGHEST_DEGREE)
            return NULL;
        coefficients[degree] += (long)term_sign * coefficient;
        at = skip_any(at, " }");
        if (!is_one_of(*at, "+-"))
            return at;
        term_sign = *at == '-' ? -sign : sign;
        at = skip_blanks(at + 1);
    }
    return NULL;
}

/* What the last assignment before `at` gave the name that stands there, or NULL. */
static const char *definition_of(const Document *document, const char *at)
{
    char name[MATRIX_NAME_BYTES];
    name_scan(at, name);
    const char *found = NULL;
    for (const char *from = at - MIN(at - document->text, DEFINITION_REACH); *name && from < at;
         from++) {
        if (*from != *name || !starts_with(from, name) ||
            (from > document->text && is_name_char(from[-1])))
            continue;
        const char *sign = skip_any(from + strlen(name), " :");
        found = *sign == '=' ? skip_blanks(sign + 1) : found;
    }
    return found;
}

int modulus_scan(const Document *document, const char *at, int p)
{
    long coefficients[HIGHEST_DEGREE + 1] = {0};
    at = skip_any(at, " =:\"'");
    at = word_among(at, "is") ? skip_blanks(at + 2) : at;
    if (is_letter(*at) && at[1] == '(' && *skip_blanks(skip_group(at + 1)) == '=') /* p(x) = */
        at = skip_any(skip_group(at + 1), " =");
    const char *end = at;
    while (is_name_char(*end))
        end++;
    if (is_letter(*at) && is_one_of(*skip_blanks(end), ",)>"))
        at = definition_of(document, at);
    if (!at)
        return 0;
    if (starts_with(at, "0b") || starts_with(at, "0x"))
        return (int)fmin((double)strtol(at + 2, NULL, at[1] == 'b' ? 2 : 16), NUMBER_HUGE);
    if (is_digit(*at) && !is_one_of(*skip_blanks(skip_digits(at)), "+-*") &&
        !after_variable(skip_digits(at)))
        return scan_number(&at);
    if (*at == '[') { /* Sage's list, from the constant term up */
        for (int i = 0; i <= HIGHEST_DEGREE && is_digit(*(at = skip_any(at, "[, "))); i++)
            coefficients[i] = scan_number(&at);
    } else if (!(at = add_polynomial(at, 1, coefficients)) ||
               (*at == '=' && !add_polynomial(skip_blanks(at + 1), -1, coefficients))) {
        return 0;
    }
    double value = 0;
    for (int i = HIGHEST_DEGREE; i >= 0; i--)
        value = value * p + (double)((coefficients[i] % p + p) % p);
    return (int)fmin(value, NUMBER_HUGE);
}

static const char *after_any(const char *at, const char *const *phrases)
{
    const char *end = NULL;
    while (*phrases && !end)
        end = after_phrase(at, *phrases++);
    return end;
}

static const char *const MODULUS_WORDS[] = {"modulus", "irreducible_poly", "PrimitiveP(x)", NULL};

/* What follows the order in GF(2, 3), GF(8, 'a', modulus=...) and GF(2, x^3+x+1). */
static void read_arguments(Mention *mention, const char *at)
{
    const char *second = skip_any(at, ", "), *end = skip_blanks(skip_digits(second));
    if (*skip_blanks(at) == ',' && is_digit(*second) && is_one_of(*end, ",)"))
        mention->q = bounded_power(mention->q, scan_number(&second));
    else if (*skip_blanks(at) == ',' && after_variable(second) && *after_variable(second) == '^')
        mention->polynomial = second;
    for (; at < mention->end && !mention->polynomial; at++)
        mention->polynomial = after_any(at, MODULUS_WORDS);
}

/* The order that a polynomial gives to an extension of GF(p). */
static void extend_by(const Document *document, Mention *mention, const char *at)
{
    int p = mention->q;
    at = skip_blanks(at);
    if (is_digit(*at) && is_one_of(*skip_blanks(skip_digits(at)), ">),")) {
        mention->q = bounded_power(p, scan_number(&at));
        return;
    }
    mention->polynomial = at;
    if (p < 2 || p > MAX_Q || field_characteristic(p) != p)
        return; /* the modulus is then found wanting */
    int modulus = modulus_scan(document, at, p);
    while (modulus / p >= mention->q)
        mention->q *= p;
}

static bool read_call(const Document *document, const char *at, Mention *mention)
{
    static const char *const fields[] = {"GF(", "FiniteField(", "GaloisField(", "finite_field(",
                                         NULL};
    static const char *const rings[] = {"Zmod(",   "Integers(",    "IntegerModRing(",
                                        "ZmodnZ(", "IntegerRing(", "ResidueClassRing(",
                                        NULL};
    const char *inside = after_any(at, fields);
    mention->is_ring = !inside;
    if ((!inside && !(inside = after_any(at, rings))) || !is_digit(*skip_blanks(inside)))
        return false;
    mention->end = skip_group(inside - 1);
    inside = skip_blanks(inside);
    mention->q = scan_order(&inside);
    mention->is_call = true;
    if (mention->end < inside) { /* its arguments go on below */
        mention->end = inside;
        mention->is_call = false;
    }
    if (starts_with(at, "gf(") && *inside != ')')
        return false; /* MATLAB's gf(1, 3) is an element */
    read_arguments(mention, inside);
    const char *extension = after_phrase(mention->end, ".extension(");
    if (extension || (mention->polynomial && field_characteristic(mention->q) == mention->q)) {
        extend_by(document, mention, extension ? extension : mention->polynomial);
    }
    if (extension)
        mention->end = MAX(skip_group(extension - 1), extension);
    return true;
}

/* Magma's ext<GF(2) | x^3+x+1>, where the base may also be the name of the last field. */
static bool read_extension(const Document *document, const char *at, Mention *mention)
{
    const char *base = after_phrase(at, "ext<"), *bar = base;
    while (bar && bar - base < 80 && *bar && !is_one_of(*bar, "|\n"))
        bar++;
    if (!bar || *bar != '|')
        return false;
    const char *digits = base + strcspn(base, "(|");
    digits += strcspn(digits, "0123456789|");
    mention->q = is_digit(*digits)         ? scan_order(&digits)
                 : document->mention_count ? document->mentions[document->mention_count - 1].q
                                           : 0;
    if (phrase_follows(base, 4, "PrimeField"))
        mention->q = field_characteristic(mention->q);
    extend_by(document, mention, bar + 1);
    for (mention->end = bar; *mention->end && !is_one_of(mention->end[-1], ">\n");)
        mention->end++;
    mention->is_call = true;
    return true;
}

static bool ends_with(const char *text, const char *at, const char *phrase)
{
    size_t length = strlen(phrase);
    return (size_t)(at - text) >= length && starts_with(at - length, phrase);
}

/* \mathbb{F}_3, F_{2^3}, GF4, Z_5, Z/3Z. In F_2^7 the 7 is a length. */
static bool read_symbol(const char *text, const char *at, Mention *mention)
{
    const char *letter = after_phrase(at, "\\mathbb");
    bool marked = letter != NULL;
    letter = skip_any(marked ? letter : at + (*at == '\\'), marked ? " {" : "");
    letter += starts_with(letter, "GF") || starts_with(letter, "ZZ") || starts_with(letter, "FF");
    const char *sign = skip_any(letter + (*letter != '\0'), "} "), *digits = skip_any(sign, "_/{");
    bool joined =
        is_one_of(*sign, *letter == 'Z' ? "_/" : "_") || starts_with(at, "GF") ||
        (sign == letter + 1 && (ends_with(text, at, "ver ") || ends_with(text, at, "ield: ") ||
                                ends_with(text, at, "ield ")));
    if (!is_one_of(*letter, "FZ") || !joined || !is_digit(*digits))
        return false;
    mention->q = digits[-1] == '{' ? scan_order(&digits) : scan_number(&digits);
    mention->end = digits;
    mention->is_ring = *letter == 'Z';
    bool assigned = is_one_of(*skip_any(digits, "} :"), "=");
    return mention->q > 1 && !assigned && (marked || field_characteristic(mention->q));
}

static bool read_words(const char *text, const char *at, Mention *mention)
{
    static const char *const adjectives[] = {"binary", "ternary", "quaternary", "quinary"};
    static const char *const sized[] = {"field of size ", "field of order ", "field with ", NULL};
    for (int i = 0; i < COUNT_OF(adjectives); i++) {
        if ((mention->end = after_phrase(at, adjectives[i]))) {
            mention->q = i + 2;
            return !is_name_char(*mention->end);
        }
    }
    const char *number = after_any(at, sized);
    if (word_among(at, "ary") && ends_with(text, at, "-")) {
        for (number = at - 1; number > text && is_digit(number[-1]);)
            number--;
        mention->q = scan_number(&number);
        mention->end = skip_letters(at);
        return mention->q > 1;
    }
    if (word_among(at, "p") && *skip_blanks(at + 1) == '=') { /* rather than a probability */
        number = skip_any(at + 1, " =");
        mention->q = scan_number(&number);
        mention->end = number;
        return mention->q > 1 && *number != '.' && field_characteristic(mention->q) == mention->q;
    }
    if (!number && after_phrase(at, "Field in ")) /* Sage names the generator in between */
        number = after_phrase(skip_digits(skip_letters(at + strlen("Field in "))), " of size ");
    if (!number && word_among(at, "mod modulo")) {
        number = skip_any(skip_letters(at), " {");
        mention->is_ring = true;
    }
    if (!number && (number = after_phrase(at, "alphabet of ")))
        mention->is_alphabet = true;
    if (!number || !is_digit(*number))
        return false;
    mention->q = scan_order(&number);
    mention->end = number;
    return !mention->is_ring || field_characteristic(mention->q) == mention->q;
}

/* q = 3, "q": 3, order=4, w := Z(4) and [6, 3, 2]_3. */
static bool read_parameter(const char *at, Mention *mention)
{
    const char *value = NULL;
    if (at[0] == ']' || at[0] == ')') {
        value = at[1] == '_' ? skip_any(at + 2, "{") : NULL;
    } else if (*at == '=' && starts_with(skip_blanks(at + 1), "Z(")) {
        const char *group = skip_blanks(at + 1) + 1;
        value = is_one_of(*skip_blanks(skip_group(group)), ";\n") ? group + 1 : NULL;
    } else if ((word_among(at, "q") && !is_name_char(at[1])) || starts_with(at, "order=") ||
               match(at, "field = %|field : %")) {
        const char *sign = skip_any(skip_letters(at), "\"' ");
        value = is_one_of(*sign, "=:") ? skip_any(sign, "=: \n[") : NULL;
    }
    if (!value || !is_digit(*value))
        return false;
    mention->q = scan_order(&value);
    mention->end = value;
    mention->weight = SAID_BY_DECLARATION;
    return is_letter(*at) || field_characteristic(mention->q);
}

static Weight weigh(const char *text, Mention *mention)
{
    const char *before = blank_before(text, mention->at), *at = mention->at;
    if (ends_with(text, at, "PolynomialRing(") || *mention->end == '[' ||
        ends_with(text, at, "non-") || ends_with(text, at, "non "))
        return SAID_NOT;
    bool symbol = !is_letter(at[0]) || at[0] < 'a' || at[1] < 'a' || mention->is_call;
    mention->in_program = mention->is_call && is_one_of(*before, "=(<,*!.");
    bool titled = ends_with(text, at, "matrix over ") || ends_with(text, at, "Code over ") ||
                  ends_with(text, at, "] code over ") || ends_with(text, at, "words over ") ||
                  ends_with(text, at, "1 over ") || ends_with(text, at, "matrix over Finite ") ||
                  mention->is_alphabet;
    bool alone = is_one_of(*before, "\n#%:") && (mention->is_call || !is_letter(at[1]));
    return mention->in_program || titled || (symbol && alone) ? SAID_BY_DECLARATION : SAID_IN_PROSE;
}

static void note_polynomial(Document *document, const char *at)
{
    static const char *const others[] = {"primitive polynomial",
                                         "irreducible polynomial",
                                         "defining polynomial",
                                         "minimal polynomial",
                                         "field polynomial",
                                         "Root(",
                                         "root of",
                                         "]/(",
                                         "]/<",
                                         NULL};
    if (document->polynomial_count == MAX_POLYNOMIALS)
        return;
    const char *named = after_any(at, MODULUS_WORDS),
               *place = named ? named : after_any(at, others);
    const char *power = place ? NULL : after_variable(at);
    if (power && *power == '^' && !is_one_of(*blank_before(document->text, at), "+-*=")) {
        long unused[HIGHEST_DEGREE + 1] = {0};
        const char *end = add_polynomial(at, 1, unused);
        place = end && *end == '=' ? at : NULL;
    }
    if (place) {
        document->polynomials[document->polynomial_count].at = place;
        document->polynomials[document->polynomial_count++].is_modulus = named != NULL;
    }
}

static bool read_mention(const Document *document, const char *at, Mention *mention)
{
    const Mention blank = {.at = at};
    *mention = blank;
    if (read_parameter(at, mention))
        return true;
    bool found = (*mention = blank, read_call(document, at, mention)) ||
                 (*mention = blank, read_extension(document, at, mention)) ||
                 (*mention = blank, read_symbol(document->text, at, mention)) ||
                 (*mention = blank, read_words(document->text, at, mention));
    if (found)
        mention->weight = weigh(document->text, mention);
    return found;
}

void mentions_find(Document *document)
{
    const ReadOptions *options = document->options;
    int largest = 0;
    for (const char *at = document->text; *at && document->mention_count < MAX_MENTIONS;) {
        Mention mention;
        if (*at < '=' && *at != ')' && *at != '$' && !(*at & 0x80)) {
            at++;
        } else if (read_mention(document, at, &mention)) {
            RESERVE(document->mentions, document->mention_capacity, document->mention_count + 1);
            document->mentions[document->mention_count++] = mention;
            largest = mention.weight ? MAX(largest, mention.q) : largest;
            at = mention.end;
        } else {
            note_polynomial(document, at);
            for (bool word = is_letter(*at) || *at == '\\'; at++, word && is_name_char(*at);) {
            }
        }
    }
    int present = MAX(options->q, options->alphabet);
    document->largest_q = options->choices.q                 ? options->choices.q
                          : largest && !options->q_is_chosen ? largest
                                                             : MAX(largest, present);
}

const Mention *mention_at(const Document *document, const char *at)
{
    for (size_t low = 0, high = document->mention_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (document->mentions[middle].at == at)
            return &document->mentions[middle];
        if (document->mentions[middle].at < at)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}
