/* The items are the counts A_w of the code, then the counts B_j of its dual, then the number of
 * words whose weight is divisible. The solver sees them scaled as in delsarte.h. */
#include "engine/bounds/linear_programme.h"

#include <math.h>

#include "engine/algebra/krawtchouk.h"
#include "engine/base/alloc.h"
#include "engine/bounds/lp/dual_simplex.h"
#include "engine/code/counts.h"
#include "engine/code/grid.h"

enum { MULTIPLIER_BITS = 160, LARGEST_SPLIT = 200 };

typedef struct {
    const LinearProgramme *programme;
    int cells, divisible; /* the last is an item */
    int divisor;          /* of the weights, or 0 */
    int *cell_of;         /* by variable */
    Simplex simplex;
    Counts low, high;   /* by item */
    double *scales;     /* from a count to the solver's value */
    fmpz_t size, share; /* q^k, and the most divisible words short of all */
    int cases;
    int64_t *work;
    Task *task;
} Proof;

static bool is_divisible(const Proof *proof, int cell)
{
    BlockWeight weight = grid_weight(&proof->programme->space, (size_t)cell);
    return proof->divisor && space_weigh(&proof->programme->space, &weight) % proof->divisor == 0;
}

static void pass_on_limits(Proof *proof, int item)
{
    proof->simplex.low[item] = fmpz_get_d(proof->low.at + item) * proof->scales[item];
    proof->simplex.high[item] = fmpz_get_d(proof->high.at + item) * proof->scales[item];
}

static void set_limits(Proof *proof)
{
    const LinearProgramme *programme = proof->programme;
    int q = programme->q, n = space_length(&programme->space), variables = proof->simplex.variables;
    double balance = pow(q, n / 2.0 - programme->k), unit = MAX(1, balance);
    fmpz_t dual_size = {0};
    big_power(dual_size, q, n - programme->k);
    for (int item = 0; item < proof->divisible; item++) {
        bool dual = item >= variables;
        int cell = dual ? item - variables : proof->cell_of[item];
        BlockWeight weight = grid_weight(&programme->space, (size_t)cell);
        fmpz *high = proof->high.at + item;
        grid_cell_size(high, &programme->space, q, &weight);
        proof->scales[item] = (dual ? unit / balance : unit) / sqrt(fmpz_get_d(high));
        if (fmpz_cmp(high, dual ? dual_size : proof->size) > 0)
            fmpz_set(high, dual ? dual_size : proof->size);
        if (dual && !programme->in_dual[cell])
            fmpz_zero(high);
        fmpz_set_si(proof->low.at + item, cell == 0);
        pass_on_limits(proof, item);
    }
    proof->scales[proof->divisible] = unit / pow(q, n / 2.0);
    fmpz_set(proof->high.at + proof->divisible, proof->size);
    pass_on_limits(proof, proof->divisible);
    fmpz_clear(dual_size);
}

/* q^k B_j = Σ K_j(w) A_w. */
static void fill_tableau(Proof *proof)
{
    const Space *space = &proof->programme->space;
    int variables = proof->simplex.variables;
    double *column = NEW(double, proof->cells), size = fmpz_get_d(proof->size);
    Counts values = counts_new(space_length(space) + 1);
    for (int v = 0; v < variables; v++) {
        BlockWeight weight = grid_weight(space, (size_t)proof->cell_of[v]);
        column[0] = 1 / (proof->scales[v] * size);
        for (int b = space->blocks - 1, filled = 1; b >= 0; filled *= space->length[b--] + 1) {
            krawtchouk_values(values.at, proof->programme->q, space->length[b], weight.in[b]);
            for (int j = space->length[b]; j >= 0; j--) {
                double factor = fmpz_get_d(values.at + j);
                for (int i = 0; i < filled; i++)
                    column[j * filled + i] = column[i] * factor;
            }
        }
        for (int j = 0; j < proof->cells; j++)
            proof->simplex.tableau[j * variables + v] = column[j] * proof->scales[variables + j];
        if (is_divisible(proof, proof->cell_of[v]))
            proof->simplex.tableau[proof->cells * variables + v] =
                proof->scales[proof->divisible] / proof->scales[v];
    }
    *proof->work -= (int64_t)variables * (8 * proof->cells + 6000);
    counts_clear(&values);
    free(column);
}

/* Widens the range of a sum by one term. */
static void add_term(const Proof *proof, fmpz *range, const fmpz_t factor, int item)
{
    bool rising = fmpz_sgn(factor) > 0;
    fmpz_addmul(range, factor, (rising ? proof->low.at : proof->high.at) + item);
    fmpz_addmul(range + 1, factor, (rising ? proof->high.at : proof->low.at) + item);
}

/* Any multiples of the identities add up to 0; here the limits keep that sum away from 0. */
static bool is_certified(const Proof *proof)
{
    int variables = proof->simplex.variables;
    Counts factors = counts_new(proof->cells + 1), range = counts_new(2);
    fmpz_t term = {0};
    for (int form = 0; form <= proof->cells; form++) {
        double factor =
            ldexp(proof->simplex.conflict[form] * proof->scales[variables + form], MULTIPLIER_BITS);
        fmpz_set_d(factors.at + form, isfinite(factor) ? factor : 0);
        fmpz_mul(term, factors.at + form, proof->size);
        fmpz_neg(term, term);
        add_term(proof, range.at, term, variables + form);
    }
    grid_transform(&proof->programme->space, proof->programme->q, factors.at, true, NULL);
    for (int v = 0; v < variables; v++) {
        fmpz_set(term, factors.at + proof->cell_of[v]);
        if (is_divisible(proof, proof->cell_of[v]))
            fmpz_addmul(term, factors.at + proof->cells, proof->size);
        add_term(proof, range.at, term, v);
    }
    bool certified = fmpz_sgn(range.at) > 0 || fmpz_sgn(range.at + 1) < 0;
    *proof->work -= 150 * (int64_t)proof->cells * space_length(&proof->programme->space);
    fmpz_clear(term);
    counts_clear(&factors);
    counts_clear(&range);
    return certified;
}

/* An item whose value lies in a gap between `below` and `above` that no code can enter, or -1. The
 * counts with the fewest possible values come first. */
static int find_gap(const Proof *proof, fmpz_t below, fmpz_t above)
{
    int step = proof->programme->q - 1, variables = proof->simplex.variables, best = -1;
    double share = proof->simplex.values[proof->divisible] / proof->scales[proof->divisible],
           most = 0;
    if (proof->divisor && fmpz_cmp(proof->low.at + proof->divisible, proof->share) < 0 &&
        fmpz_cmp(proof->high.at + proof->divisible, proof->share) > 0 &&
        share > 1.0001 * fmpz_get_d(proof->share) && share < 0.9999 * fmpz_get_d(proof->size)) {
        fmpz_set(below, proof->share);
        fmpz_set(above, proof->size);
        return proof->divisible;
    }
    for (int item = 1; item < proof->divisible; item++) {
        double lines = proof->simplex.values[item] / proof->scales[item] / step;
        double merit = fabs(lines - round(lines)) * proof->scales[item] / (1 + lines);
        if (item != variables && lines > 0 && lines < LARGEST_SPLIT &&
            fabs(lines - round(lines)) > 0.001 && merit > most) {
            most = merit;
            best = item;
            fmpz_set_si(below, step * (long)lines);
            fmpz_add_si(above, below, step);
        }
    }
    return best;
}

static bool refute(Proof *proof)
{
    SimplexEnd end = simplex_solve(&proof->simplex, proof->work, proof->task);
    if (end != SIMPLEX_FEASIBLE)
        return end == SIMPLEX_INFEASIBLE && is_certified(proof);
    Counts ends = counts_new(2);
    int item =
        ++proof->cases <= proof->programme->most_cases ? find_gap(proof, ends.at, ends.at + 1) : -1;
    bool refuted = item >= 0;
    for (int side = 0; side < 2 && refuted; side++) {
        fmpz *limit = (side ? proof->low.at : proof->high.at) + item;
        fmpz_swap(limit, ends.at + side);
        pass_on_limits(proof, item);
        refuted = fmpz_cmp(proof->low.at + item, proof->high.at + item) > 0 || refute(proof);
        fmpz_swap(limit, ends.at + side);
        pass_on_limits(proof, item);
    }
    counts_clear(&ends);
    return refuted;
}

int linear_programme_refute(const LinearProgramme *programme, int64_t *work, Task *task)
{
    /* A form that is not zero vanishes most often at rank 2. */
    static const struct {
        int divisor, numerator, denominator;
    } FORMS[] = {{4, 3, 4}, {3, 5, 9}, {2, 5, 8}};
    int cells = (int)grid_cells(&programme->space), variables = 0, q = programme->q;
    Proof proof = {programme,  cells,        .cell_of = NEW(int, cells),
                   .cases = 1, .work = work, .task = task};
    for (int cell = 0; cell < cells; cell++)
        if (programme->in_code[cell])
            proof.cell_of[variables++] = cell;
    proof.divisible = variables + cells;
    big_power(proof.size, q, programme->k);
    if (q == 2 ? programme->is_even : q <= 4) {
        proof.divisor = FORMS[q - 2].divisor;
        fmpz_mul_si(proof.share, proof.size, FORMS[q - 2].numerator);
        fmpz_fdiv_q_si(proof.share, proof.share, FORMS[q - 2].denominator);
    }
    simplex_init(&proof.simplex, variables, cells + 1);
    proof.low = counts_new(proof.divisible + 1);
    proof.high = counts_new(proof.divisible + 1);
    proof.scales = NEW(double, proof.divisible + 1);
    set_limits(&proof);
    fill_tableau(&proof);
    bool refuted = refute(&proof);
    simplex_clear(&proof.simplex);
    counts_clear(&proof.low);
    counts_clear(&proof.high);
    fmpz_clear(proof.size);
    fmpz_clear(proof.share);
    free(proof.scales);
    free(proof.cell_of);
    return refuted ? proof.cases : 0;
}
