#include "engine/families/cyclic/trapping.h"

#include <math.h>

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"

#define MAX_TRAPPING_WORK 2e7

enum { MAX_SHOWN_SHIFTS = 12 };

typedef struct {
    Poly generator;
    int n, t, most_guessed;
    Matrix residues; /* row i is x^i modulo g */
} Trapping;

typedef struct {
    const Trapping *code;
    const Field *field;
    Symbol error[MAX_LENGTH]; /* of the shifted word; it starts with what the guesses leave */
    int guessed, shift;
} TrapSearch;

// NOLINTNEXTLINE(misc-no-recursion): as deep as the guesses are many
static bool guess(TrapSearch *search, int from, int left)
{
    const Trapping *code = search->code;
    int r = code->generator.degree;
    if (left == 0)
        return vector_weight(search->error, r) + search->guessed <= code->t;
    for (int i = from; i + left <= code->n; i++) {
        const Symbol *residue = matrix_row(&code->residues, i);
        for (int value = 1; value < search->field->q; value++) {
            search->error[i] = (Symbol)value;
            vector_add_scaled(search->field, search->error, residue, search->field->neg[value], r);
            if (guess(search, i + 1, left - 1))
                return true;
            vector_add_scaled(search->field, search->error, residue, (Symbol)value, r);
        }
        search->error[i] = 0;
    }
    return false;
}

/* n shifts bring the remainder back to where it was. */
static bool try_shifts(TrapSearch *search)
{
    const Poly *generator = &search->code->generator;
    for (search->shift = 0; search->shift < search->code->n; search->shift++) {
        if (guess(search, generator->degree, search->guessed))
            return true;
        residue_times_x(search->field, search->error, generator);
    }
    return false;
}

static void trace_remainders(const TrapSearch *search, Trace *trace)
{
    const Trapping *code = search->code;
    Poly rest = poly_from(search->error, code->generator.degree);
    Text text = {0};
    text_add_poly(&text, search->field, &rest);
    trace_add(trace, "Divide the word by g(x). The remainder depends only on the error.");
    picture_formula(trace, "s(x)", "%s", text.bytes);
    text_truncate(&text, 0);
    text_add_poly(&text, search->field, &code->generator);
    picture_formula(trace, "g(x)", "%s", text.bytes);
    text_clear(&text);
    int weights[MAX_LENGTH];
    for (int s = 0; s < code->n; s++, residue_times_x(search->field, rest.at, &code->generator))
        weights[s] = vector_weight(rest.at, code->generator.degree);
    trace_add(trace,
              "Shift the word round. A remainder of weight at most %d has trapped the error in the "
              "first %d positions.",
              code->t, code->generator.degree);
    for (int first = 0; first < code->n; first += MAX_SHOWN_SHIFTS) {
        int end = MIN(code->n, first + MAX_SHOWN_SHIFTS);
        picture_row(trace, "shift");
        for (int s = first; s < end; s++)
            picture_cell(trace, TONE_FAINT, "%d", s);
        picture_row(trace, "weight");
        for (int s = first; s < end; s++)
            picture_cell(trace, weights[s] <= code->t ? TONE_LIT : TONE_PLAIN, "%d", weights[s]);
    }
}

static void trace_catch(const TrapSearch *search, const Symbol *error, int length, Trace *trace)
{
    int r = search->code->generator.degree;
    if (search->guessed)
        trace_add(
            trace,
            "No shift traps it all. Guess %d error%s outside: at shift %d, the rest is trapped.",
            search->guessed, plural(search->guessed), search->shift);
    else
        trace_add(trace, "At shift %d the remainder is the error. Shift it back.", search->shift);
    picture_word(trace, "shifted", search->error, length);
    picture_mark(trace, r, length - r, TONE_FAINT);
    for (int i = 0; i < length; i++)
        if (search->error[i])
            picture_mark(trace, i, 1, i < r ? TONE_LIT : TONE_BAD);
    picture_changes(trace, "back", error, (Symbol[MAX_LENGTH]){0}, length, TONE_LIT);
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const Trapping *code = book->structure;
    const Field *field = book->field;
    int n = code->n;
    TrapSearch search = {.code = code, .field = field};
    matrix_combine_rows(field, &code->residues, received, search.error);
    if (trace)
        trace_remainders(&search, trace);
    while (search.guessed <= code->most_guessed && !try_shifts(&search))
        search.guessed++;
    if (search.guessed > code->most_guessed) {
        trace_add(trace, "No shift and no guess traps the error, so it has more than %d symbol%s.",
                  code->t, plural(code->t));
        return false;
    }
    Symbol error[MAX_LENGTH] = {0}, parity = 0;
    for (int i = 0; i < n; i++)
        error[i] = search.error[(i + search.shift) % n];
    if (trace)
        trace_catch(&search, error, book->n, trace);
    vector_subtract(field, codeword, received, error, n);
    if (book->n == n)
        return true;
    for (int i = 0; i < n; i++)
        parity = field->add[parity][field->neg[codeword[i]]];
    codeword[n] = parity;
    bool wrong = parity != received[n], within = vector_weight(error, n) + wrong <= code->t;
    trace_add(trace, "The parity symbol should be %d%s.", parity,
              !wrong   ? ", and it is"
              : within ? ", so it is one more error"
                       : ". That would be one error too many, so the errors are only detected");
    picture_changes(trace, "parity", codeword, received, book->n, within ? TONE_LIT : TONE_BAD);
    return within;
}

static int distance(const Codebook *book)
{
    return MIN(book->designed[FIGURE_HAMMING], 2 * ((const Trapping *)book->structure)->t + 2);
}

static void destroy(void *structure)
{
    matrix_clear(&((Trapping *)structure)->residues);
    free(structure);
}

bool trapping_add_decoder(Codebook *book, const Poly *generator, int n, int t)
{
    static const Scheme scheme = {.name = "trapping",
                                  .decode = decode,
                                  .destroy = destroy,
                                  .distance = distance,
                                  .by_syndrome = true};
    int r = generator->degree, k = n - r, most_guessed = t * k / n;
    double work =
        (double)real_binomial(k, most_guessed) * pow(book->field->q - 1, most_guessed) * n * r;
    if (work > MAX_TRAPPING_WORK || r == 0)
        return false;
    Trapping *code = NEW(Trapping, 1);
    *code = (Trapping){*generator, n, t, most_guessed, matrix_zero(n, r)};
    Symbol residue[MAX_LENGTH] = {1};
    for (int i = 0; i < n; i++, residue_times_x(book->field, residue, generator))
        COPY(matrix_row(&code->residues, i), residue, r);
    book->scheme = &scheme;
    book->structure = code;
    return true;
}
