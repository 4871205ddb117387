#include "engine/decode/alternant.h"

#include "engine/algebra/recurrence.h"
#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"
#include "engine/decode/alternant_work.h"

static Element evaluate(const Extension *big, const ElementPoly *polynomial, Element x)
{
    Element value = 0;
    for (int i = polynomial->degree; i >= 0; i--)
        value = extension_add_product(big, polynomial->at[i], value, x);
    return value;
}

static Element dot(const Extension *big, const ElementPoly *polynomial, const Element *sequence)
{
    Element sum = 0;
    for (int i = 0; i <= polynomial->degree; i++)
        sum = extension_add_product(big, sum, polynomial->at[i], sequence[i]);
    return sum;
}

/* What a symbol at this position is multiplied by in the first check. */
static Element first_factor(const Alternant *code, int position)
{
    Element power = extension_power(code->big, code->locators[position], code->first_power);
    return code->multipliers ? extension_multiply(code->big, power, code->multipliers[position])
                             : power;
}

static bool is_erased(const AlternantWork *work, int position)
{
    return work->erased && work->erased[position];
}

/* Forney's formula, with σ the product of x - X over all faulty positions. */
static void find_values(AlternantWork *work, const ElementPoly *all)
{
    const Extension *big = work->code->big;
    ElementPoly *evaluator = &work->evaluator, *derivative = &work->derivative;
    evaluator->degree = derivative->degree = all->degree - 1;
    for (int j = 0; j < all->degree; j++) {
        derivative->at[j] =
            extension_multiply(big, all->at[j + 1], (Element)((j + 1) % big->base->p));
        evaluator->at[j] = 0;
        for (int i = j + 1; i <= all->degree; i++)
            evaluator->at[j] = extension_add_product(big, evaluator->at[j], all->at[i],
                                                     work->syndromes[i - j - 1]);
    }
    for (int i = 0; i < work->finite; i++) {
        Element locator = work->code->locators[i];
        work->values[i] = 0;
        if (work->is_root[i] || is_erased(work, i))
            work->values[i] =
                extension_divide(big, evaluate(big, evaluator, locator),
                                 extension_multiply(big, evaluate(big, derivative, locator),
                                                    first_factor(work->code, i)));
    }
}

static void find_syndromes(AlternantWork *work)
{
    const Alternant *code = work->code;
    ZERO(work->syndromes, code->checks);
    for (int i = 0; i < work->finite; i++) {
        /* NOLINTNEXTLINE(*CallAndMessage): the caller has set all n symbols */
        Element term = extension_multiply(code->big, work->word[i], first_factor(code, i));
        for (int j = 0; term && j < code->checks; j++) {
            work->syndromes[j] = extension_add(code->big, work->syndromes[j], term);
            term = extension_multiply(code->big, term, code->locators[i]);
        }
    }
    if (code->at_infinity && code->checks > 0)
        work->syndromes[code->checks - 1] =
            extension_add(code->big, work->syndromes[code->checks - 1], work->word[work->finite]);
}

/* The error at infinity is what the others leave of the last syndrome. */
static Element value_at_infinity(const AlternantWork *work)
{
    const Alternant *code = work->code;
    Element explained = 0;
    for (int i = 0; i < work->finite; i++)
        explained = extension_add_product(
            code->big, explained,
            extension_multiply(code->big, work->values[i], first_factor(code, i)),
            extension_power(code->big, code->locators[i], code->checks - 1));
    return extension_subtract(code->big, work->syndromes[code->checks - 1], explained);
}

static AlternantOutcome judge_values(const AlternantWork *work)
{
    const Alternant *code = work->code;
    int cost = 0;
    for (int i = 0; i < code->n; i++) {
        if (!code->wide && work->values[i] >= (Element)code->big->base->q)
            return ALTERNANT_OUTSIDE_THE_FIELD;
        cost += is_erased(work, i) ? 1 : work->values[i] ? 2 : 0;
    }
    return cost <= code->checks ? ALTERNANT_CORRECTED : ALTERNANT_TOO_FAR;
}

/* Finds the error from the first work->used syndromes. */
static AlternantOutcome find_error(AlternantWork *work)
{
    const Alternant *code = work->code;
    const Extension *big = code->big;
    ElementPoly all;
    all.degree = 0;
    all.at[0] = 1;
    for (int i = 0; i < work->finite; i++)
        if (is_erased(work, i))
            element_poly_add_root(big, &all, code->locators[i]);
    work->erasures = all.degree;
    int spare = work->used - work->erasures;
    if (spare < 0)
        return ALTERNANT_TOO_MANY_ERASURES;
    Element rest[MAX_LOCATOR_TERMS];
    for (int j = 0; j < spare; j++)
        work->rest[j] = rest[j] = dot(big, &all, work->syndromes + j);
    shortest_recurrence(&work->errors, big, rest, spare, NULL);
    if (2 * work->errors.degree > spare)
        return ALTERNANT_DEGREE_TOO_HIGH;
    ZERO(work->is_root, code->n);
    for (int i = 0; i < work->finite; i++) {
        work->trials[i] = evaluate(big, &work->errors, code->locators[i]);
        work->is_root[i] = !is_erased(work, i) && work->trials[i] == 0;
        if (work->is_root[i])
            element_poly_add_root(big, &all, code->locators[i]);
    }
    work->root_count = all.degree - work->erasures;
    if (work->root_count < work->errors.degree)
        return ALTERNANT_TOO_FEW_ROOTS;
    find_values(work, &all);
    if (code->at_infinity)
        work->values[work->finite] = code->checks ? value_at_infinity(work) : 0;
    return judge_values(work);
}

bool alternant_decode(const Alternant *code, const Symbol *received, const bool *erased,
                      Symbol *codeword, Trace *trace)
{
    const Field *field = code->big->base;
    int width = code->wide ? code->big->degree : 1;
    AlternantWork work;
    work.code = code;
    work.erased = erased;
    work.finite = code->n - code->at_infinity;
    for (int i = 0; i < code->n; i++)
        work.word[i] = syndrome_number(field, &received[i * width], width);
    find_syndromes(&work);
    work.used = code->checks;
    work.outcome = find_error(&work);
    /* The symbol at infinity enters only the last syndrome: trust it first, then do without it. */
    if (work.outcome != ALTERNANT_CORRECTED && code->at_infinity && code->checks > 0) {
        work.used--;
        work.outcome = find_error(&work);
    }
    for (int i = 0; i < code->n && work.outcome == ALTERNANT_CORRECTED; i++)
        syndrome_symbols(field, extension_subtract(code->big, work.word[i], work.values[i]),
                         &codeword[i * width], width);
    if (trace && !code->wide)
        alternant_tell(&work, received, trace);
    return work.outcome == ALTERNANT_CORRECTED;
}
