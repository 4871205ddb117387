#include "tui/reports/formulas.h"

#include "engine/base/alloc.h"
#include "engine/zchannel/families/constantin_rao.h"
#include "tui/workspace/query_weights.h"

enum { MAX_SHOWN_TERMS = 10, SHOWN_DIGITS = 18 };

/* The checks of the code that was doubled, if there is one: the halves of each check then differ by
 * a constant, and some check is (0 | 1). */
static void *undouble(const Work *work)
{
    const Codebook *book = work->needs[0];
    const Matrix *check = &book->code.check;
    int h = book->n / 2;
    Matrix half = matrix_zero(check->rows, h);
    bool doubled = true;
    for (int i = 0; i < check->rows; i++) {
        const Symbol *row = matrix_row(check, i);
        for (int j = 0; j < h; j++)
            doubled &= (row[j] ^ row[h + j]) == (row[0] ^ row[h]);
        COPY(matrix_row(&half, i), row, h);
    }
    if (!doubled || matrix_rank(book->field, &half) != check->rows - 1)
        matrix_clear(&half);
    return CLONE(&(Written){.values = half}, 1);
}

static void add_term(Text *text, const fmpz_t count, int h, int u, int j, fmpz_t sum)
{
    fmpz_t term = {0};
    big_binomial(term, h - u, j);
    fmpz_mul(term, term, count);
    fmpz_mul_2exp(term, term, (ulong)MAX(u - 1, 0));
    fmpz_add(sum, sum, term);
    if (text && u > 0) {
        text_printf(text, "\n  u = %d:  2^%d · ", u, u - 1);
        text_add_big_brief(text, count, SHOWN_DIGITS);
        text_printf(text, " · C(%d, %d) = ", h - u, j);
    } else if (text) {
        text_printf(text, "\n  4 divides w:  C(%d, %d) = ", h, j);
    }
    if (text)
        text_add_big_brief(text, term, SHOWN_DIGITS);
    fmpz_clear(term);
}

static void explain_theorem_7(Text *text, const Counts *half, int w)
{
    int h = half->length - 1, terms = 0;
    text_add(text, "By Theorem 7 of Afanassiev and Davydov, with B its spectrum, A_w = Σ 2^(u−1) · "
                   "B_u · C(h − u, j) over u = w − 2j > 0, plus C(h, w/2) if 4 divides w.");
    fmpz_t sum = {0};
    for (int u = w % 2; u <= MIN(w, h); u += 2) {
        int j = (w - u) / 2;
        if (!fmpz_is_zero(half->at + u) && j <= h - u && (u > 0 || j % 2 == 0))
            add_term(terms++ < MAX_SHOWN_TERMS ? text : NULL, half->at + u, h, u, j, sum);
    }
    if (terms > MAX_SHOWN_TERMS)
        text_printf(text, "\n  and %d more", terms - MAX_SHOWN_TERMS);
    text_printf(text, "\n  A_%d = ", w);
    text_add_big(text, sum);
    fmpz_clear(sum);
}

static void explain_theorem_8(Text *text, const Counts *half, int checks, int w)
{
    int h = half->length - 1;
    fmpz_t old = {0}, sum = {0};
    if (w % 2 == 0)
        fmpz_set(old, half->at + w / 2);
    text_printf(text,
                "By Theorem 8 of Afanassiev and Davydov, with B the spectrum of its dual, each old "
                "word doubles its weight, and the 2^%d new ones weigh %d.\n  A_%d = ",
                checks, h, w);
    text_printf(text, w % 2 ? "0" : "B_%d", w / 2);
    if (w == h) {
        text_printf(text, " + 2^%d = ", checks);
        text_add_big(text, old);
        big_power(sum, 2, checks);
        text_add(text, " + ");
        text_add_big(text, sum);
    }
    fmpz_add(sum, sum, old);
    if (w == h || w % 2 == 0) {
        text_add(text, " = ");
        text_add_big(text, sum);
    }
    fmpz_clear(old);
    fmpz_clear(sum);
}

void explain_doubling(Text *text, Query *query, bool dual, int weight)
{
    static const JobKind kind = {"looking for a doubling", 0, undouble, destroy_written,
                                 measure_written};
    int n = space_length(&query->state->space);
    Query own = query_aside(query);
    Shared *code = query->state->q == 2 && n % 2 == 0 && n >= 4 ? ask_linear_box(&own, "") : NULL;
    Shared *box = code ? query_ask_whole(&own, &(Question){&kind, "", {code}}) : NULL;
    const Written *half = shared_value(box);
    State state = state_initial();
    state.space = space_hamming(n / 2);
    state.source = (Source){.kind = SOURCE_MATRIX, .written = box, .role = ROLE_CHECK, .home_q = 2};
    own.state = &state;
    const Counts *spectrum = half && half->values.rows ? ask_spectrum(&own, false, dual) : NULL;
    query->pending |= own.pending;
    if (!spectrum)
        return;
    int checks = half->values.rows - 1;
    text_add(text, text->length && text->bytes[text->length - 1] != '\n' ? "\n" : "");
    text_printf(text, "\nThe code is the doubling of a [%d, %d] code, of length h = %d. ", n / 2,
                n / 2 - checks, n / 2);
    if (dual)
        explain_theorem_8(text, spectrum, checks, weight);
    else
        explain_theorem_7(text, spectrum, weight);
}

void explain_class_size(Text *text, const State *state)
{
    if (state->source.kind == SOURCE_RECIPE)
        constantin_rao_explain_size(text, &state->source.recipe);
}
