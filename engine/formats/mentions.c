#include "engine/formats/prose.h"

#include <math.h>

#include "engine/algebra/poly.h"
#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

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
    at = match(match(skip_any(at, " =:\"'"), "is~ |"), "@(@) = |");
    if (is_letter(*at) && match(at, "@ ,|@ )|@ >"))
        at = definition_of(document, at);
    if (!at)
        return 0;
    if (starts_with(at, "0b") || starts_with(at, "0x"))
        return (int)fmin((double)strtol(at + 2, NULL, at[1] == 'b' ? 2 : 16), NUMBER_HUGE);
    if (is_digit(*at) && !is_one_of(*skip_blanks(skip_digits(at)), "+-*") &&
        !variable_end(skip_digits(at)))
        return scan_number(&at);
    Field *prime = field_new(p, 0, NULL);
    if (!prime)
        return 0;
    Poly poly = {.degree = -1};
    if (*at == '[') /* Sage's list, from the constant term up */
        while (poly.degree < HIGHEST_DEGREE && is_digit(*(at = skip_any(at, "[, "))))
            poly.at[++poly.degree] = (Symbol)(scan_number(&at) % p);
    else if (!modulus_read(at, prime, &poly))
        poly.degree = -1;
    free(prime);
    double value = 0;
    for (int i = poly.degree; i >= 0; i--)
        value = value * p + poly.at[i];
    return (int)fmin(value, NUMBER_HUGE);
}

#define MODULUS_WORDS "modulus|irreducible_poly|PrimitiveP(x)"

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

/* What follows the order in GF(2, 3), GF(8, 'a', modulus=...) and GF(2, x^3+x+1). */
static bool read_arguments(const Document *document, const char *group, Mention *mention)
{
    const char *at = mention->end, *second = match(at, " , "),
               *variable = second ? variable_end(second) : NULL;
    int degree = 0;
    if (starts_with(mention->at, "gf(") && *at != ')')
        return false;                          /* MATLAB's gf(1, 3) is an element */
    mention->is_call = skip_group(group) > at; /* unless its arguments go on below */
    mention->end = MAX(skip_group(group), at);
    if (second && match_numbers(second, "% ,|% )", &degree))
        mention->q = bounded_power(mention->q, degree);
    for (mention->polynomial = variable && *variable == '^' ? second : NULL;
         at < mention->end && !mention->polynomial; at++)
        mention->polynomial = match(at, MODULUS_WORDS);
    const char *extension = match(mention->end, ".extension(");
    if (extension || (mention->polynomial && field_characteristic(mention->q) == mention->q))
        extend_by(document, mention, extension ? extension : mention->polynomial);
    mention->end = extension ? MAX(skip_group(extension - 1), extension) : mention->end;
    return true;
}

/* Magma's ext<GF(2) | x^3+x+1>, where the base may also be the name of the last field. */
static bool read_extension(const Document *document, const char *at, Mention *mention)
{
    const char *base = match(at, "ext< "), *bar = base ? match(base, "@(%^?%?) |@(@) |@ ") : NULL,
               *order = bar ? match(base, "@(") : NULL;
    if (!bar || *bar != '|')
        return false;
    *mention = (Mention){at, bar + strcspn(bar, ">\n"), SAID_BY_DECLARATION, .is_call = true,
                         .in_program = true};
    mention->end += *mention->end == '>';
    for (size_t i = document->mention_count; i-- > 0 && !mention->q;)
        mention->q = document->mentions[i].q;
    mention->q = order && is_digit(*order) ? scan_order(&order) : mention->q;
    mention->q = match(base, "PrimeField") ? field_characteristic(mention->q) : mention->q;
    extend_by(document, mention, bar + 1);
    return true;
}

enum { CALL = 1, RING = 2, SYMBOL = 4, DECLARES = 8, PRIME = 16, PRIME_POWER = 32, ALPHABET = 64 };

/* What may stand before the order of a field. */
static const struct {
    const char *lead;
    int marks;
} FORMS[] = {
    {"gf(|FiniteField(|GaloisField(|finite_field(", CALL},
    {"Zmodn?Z?(|Integers(|IntegerModRing(|IntegerRing(|ResidueClassRing(", CALL | RING},
    {"q\"?'? = [?|q\"?'? : \"?|= Z(", DECLARES},
    {"order =|field\"?'? =|field\"?'? :|field_@ =|alphabet_@ =|]_{?|)_{?", DECLARES | PRIME_POWER},
    {"\\mathbb {? F}? _{?", SYMBOL},
    {"\\mathbb {? Z}? _{?|\\mathbb {? Z}? /", SYMBOL | RING},
    {"\\?FF?_{?|GF_?{?|over F|field:? F", SYMBOL | PRIME_POWER},
    {"\\?ZZ?_{?|Z/|over Z|field:? Z", SYMBOL | RING | PRIME_POWER},
    {"field of size|field of order|field with|Field in @ of size", 0},
    {"modulo|mod {?", RING | PRIME},
    {"p =", PRIME},
    {"alphabet of", ALPHABET | DECLARES},
};

static bool read_words(const char *text, const char *at, Mention *mention)
{
    static const char *const adjectives[] = {"binary~", "ternary~", "quaternary~", "quinary~"};
    for (int i = 0; i < COUNT_OF(adjectives) && !mention->end; i++)
        if ((mention->end = match(at, adjectives[i])))
            mention->q = i + 2;
    if (at > text + 1 && at[-1] == '-' && !mention->end && (mention->end = match(at, "ary~"))) {
        for (at--; at > text && is_digit(at[-1]);)
            at--;
        mention->q = scan_number(&at);
    }
    return mention->q > 1;
}

static bool ends_with(const char *text, const char *at, const char *phrase)
{
    size_t length = strlen(phrase);
    return (size_t)(at - text) >= length && starts_with(at - length, phrase);
}

static bool read_mention(const Document *document, const char *at, Mention *mention)
{
    const char *text = document->text, *lead = NULL;
    if (read_extension(document, at, mention))
        return true;
    int marks = 0;
    for (int i = 0; i < COUNT_OF(FORMS) && !lead; i++)
        if ((lead = match(at, FORMS[i].lead)) && is_digit(*skip_any(lead, " \n")))
            marks = FORMS[i].marks;
        else
            lead = NULL;
    *mention = (Mention){at, lead ? skip_any(lead, " \n") : NULL, .is_ring = marks & RING,
                         .is_alphabet = marks & ALPHABET};
    if (!lead && !read_words(text, at, mention))
        return false;
    if (lead) /* in F_2^7 the 7 is a length */
        mention->q = marks & SYMBOL && lead[-1] != '{' ? scan_number(&mention->end)
                                                       : scan_order(&mention->end);
    int p = field_characteristic(mention->q);
    if (*at == 'Q' || (marks & PRIME && (p != mention->q || match(mention->end, ".%"))) ||
        (marks & PRIME_POWER && !p) ||
        (marks & SYMBOL && match(mention->end, "}? :?=") && !match(mention->end, "}? :?= {")) ||
        (*at == '=' && !match(mention->end, ") ;|)$")) ||
        (marks & CALL && !read_arguments(document, lead - 1, mention)))
        return false;
    const char *before = blank_before(text, at);
    mention->in_program = mention->is_call && is_one_of(*before, "=(<,*!.");
    mention->is_plain = line_is_plain(text, at);
    bool titled = ends_with(text, at, "matrix over ") || ends_with(text, at, "Code over ") ||
                  ends_with(text, at, "] code over ") || ends_with(text, at, "words over ") ||
                  ends_with(text, at, "1 over ") || ends_with(text, at, "over Finite ") ||
                  (marks & (CALL | SYMBOL) && is_one_of(*before, "\n#%:") && *at != 'o');
    if (!ends_with(text, at, "PolynomialRing(") && *mention->end != '[' &&
        !ends_with(text, at, "non-"))
        mention->weight = marks & DECLARES || mention->in_program || (titled && mention->is_plain)
                              ? SAID_BY_DECLARATION
                              : SAID_IN_PROSE;
    return true;
}

static bool read_polynomial(const Document *document, const char *at, Mention *mention)
{
    const char *named = match(at, MODULUS_WORDS), *power = variable_end(at),
               *place =
                   named ? named
                         : match(at,
                                 "primitive polynomial|irreducible polynomial|defining polynomial|"
                                 "minimal polynomial|field polynomial|Root(|root of|]/(|]/<");
    if (!place && power && *power == '^' && !is_one_of(*blank_before(document->text, at), "+-*="))
        place = modulus_is_equation(at) ? at : NULL;
    *mention = (Mention){at, MAX(place, at + 1), .polynomial = place, .is_modulus = named};
    return place;
}

void mentions_find(Document *document)
{
    const ReadOptions *options = document->options;
    int largest = 0;
    for (const char *at = document->text; *at && document->mention_count < MAX_MENTIONS;) {
        Mention mention;
        if (!is_letter(*at) && !(*at & 0x80) && !(is_one_of(*at, "\\])=$") && at[1] != *at)) {
            at++;
        } else if (read_mention(document, at, &mention) ||
                   read_polynomial(document, at, &mention)) {
            RESERVE(document->mentions, document->mention_capacity, document->mention_count + 1);
            document->mentions[document->mention_count++] = mention;
            largest = mention.weight ? MAX(largest, mention.q) : largest;
            at = mention.end;
        } else {
            at = is_letter(*at) || *at == '\\' ? match(at + 1, "@|") : at + 1;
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
