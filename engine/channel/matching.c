#include "engine/channel/matching.h"

#include <glpk.h>
#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/base/platform.h"
#include "engine/bounds/lp/glpk_guard.h"
#include "engine/code/grid.h"

#include <flint/fmpq.h>

enum { MAX_CELLS = 1 << 19, MAX_NODES = 20000 };

/* The blocks of equal ρ as one, which must then share their λ. */
typedef struct {
    Space space;
    long double real[MAX_BLOCKS];
    fmpq odds[MAX_BLOCKS]; /* (1 - ρ)(q - 1)/ρ */
    int class_of[MAX_BLOCKS];
} Classes;

/* That one block weight is the next heavier after another, or ties with it. */
typedef union {
    struct {
        int16_t difference[MAX_BLOCKS];
        int16_t strict;
    };
    uint64_t key[5];
} Demand;

typedef struct {
    const Classes *classes;
    KeySet demands;
    Task *task;
    int nodes;
    bool solved, infeasible;
    int lambda[MAX_BLOCKS];
} Ordering;

static void read_as_decimal(fmpq_t fraction, double value)
{
    char digits[40];
    int places = 0;
    do
        snprintf(digits, sizeof digits, "%.*e", places, value);
    while (strtod(digits, NULL) != value && ++places < 17);
    long mantissa = 0;
    const char *at = digits;
    for (; *at != 'e'; at++)
        mantissa = *at == '.' ? mantissa : 10 * mantissa + (*at - '0');
    fmpz_set_si(fmpq_numref(fraction), mantissa);
    big_power(fmpq_denref(fraction), 10, places - (int)strtol(at + 1, NULL, 10));
    fmpq_canonicalise(fraction);
}

static void classes_init(Classes *classes, const Channel *channel)
{
    *classes = (Classes){0};
    for (int b = 0; b < channel->space.blocks; b++) {
        int same = 0;
        while (channel->rho[same] != channel->rho[b])
            same++;
        int own = classes->class_of[b] =
            same < b ? classes->class_of[same] : classes->space.blocks++;
        classes->space.length[own] += channel->space.length[b];
        if (same < b)
            continue;
        fmpq *odds = &classes->odds[own];
        fmpq_init(odds);
        read_as_decimal(odds, channel->rho[b]);
        fmpq_inv(odds, odds);
        fmpq_sub_si(odds, odds, 1);
        fmpq_mul_si(odds, odds, channel->q - 1);
        classes->real[own] = logl(big_to_real(fmpq_numref(odds)) / big_to_real(fmpq_denref(odds)));
    }
}

/* The sign of the real weight of a difference; exactly, where floating point cannot tell. */
static int sign_of(const Classes *classes, const int16_t *difference)
{
    long double real = 0;
    for (int c = 0; c < classes->space.blocks; c++)
        real += difference[c] * classes->real[c];
    if (fabsl(real) > 1e-9L)
        return real > 0 ? 1 : -1;
    fmpq_t product, power;
    fmpq_init(product);
    fmpq_init(power);
    fmpq_one(product);
    for (int c = 0; c < classes->space.blocks; c++) {
        fmpq_pow_si(power, &classes->odds[c], difference[c]);
        fmpq_mul(product, product, power);
    }
    int order = fmpz_cmp(fmpq_numref(product), fmpq_denref(product));
    fmpq_clear(product);
    fmpq_clear(power);
    return (order > 0) - (order < 0);
}

static Demand demand_between(const Classes *classes, const BlockWeight *heavier,
                             const BlockWeight *lighter)
{
    Demand demand = {.key = {0}};
    for (int c = 0; c < classes->space.blocks; c++)
        demand.difference[c] = (int16_t)(heavier->in[c] - lighter->in[c]);
    demand.strict = (int16_t)sign_of(classes, demand.difference);
    return demand;
}

static int compare_weights(const void *a, const void *b, void *context)
{
    const Ordering *ordering = context;
    return task_cancelled(ordering->task) ? 0 : demand_between(ordering->classes, a, b).strict;
}

/* Neighbours in the channel's order suffice, and they differ in only a few ways. */
static void find_demands(Ordering *ordering)
{
    const Space *space = &ordering->classes->space;
    size_t cells = (size_t)grid_cells(space);
    BlockWeight *weights = NEW(BlockWeight, cells);
    for (size_t i = 0; i < cells; i++)
        weights[i] = grid_weight(space, i);
    sort_with(weights, cells, sizeof *weights, compare_weights, ordering);
    for (size_t i = 1; i < cells && !task_cancelled(ordering->task); i++) {
        Demand demand = demand_between(ordering->classes, &weights[i], &weights[i - 1]);
        keyset_add(&ordering->demands, demand.key);
    }
    free(weights);
}

static Demand demand_at(const Ordering *ordering, size_t number)
{
    Demand demand;
    memcpy(demand.key, keyset_key(&ordering->demands, number), sizeof demand.key);
    return demand;
}

static void watch_search(glp_tree *tree, void *context)
{
    Ordering *ordering = context;
    if (task_cancelled(ordering->task) ||
        (glp_ios_reason(tree) == GLP_ISELECT && ++ordering->nodes > MAX_NODES))
        glp_ios_terminate(tree);
}

static void solve(void *context)
{
    Ordering *ordering = context;
    int count = ordering->classes->space.blocks, columns[MAX_BLOCKS + 1] = {0};
    glp_prob *problem = glp_create_prob();
    glp_add_cols(problem, count);
    for (int c = 1; c <= count; c++) {
        columns[c] = c;
        glp_set_col_kind(problem, c, GLP_IV);
        glp_set_col_bnds(problem, c, GLP_DB, 1, MAX_LAMBDA);
        glp_set_obj_coef(problem, c, 1);
    }
    for (size_t i = 0; i < ordering->demands.count; i++) {
        Demand demand = demand_at(ordering, i);
        double entries[MAX_BLOCKS + 1] = {0};
        for (int c = 0; c < count; c++)
            entries[c + 1] = demand.difference[c];
        int row = glp_add_rows(problem, 1);
        glp_set_mat_row(problem, row, count, columns, entries);
        glp_set_row_bnds(problem, row, demand.strict ? GLP_LO : GLP_FX, demand.strict,
                         demand.strict);
    }
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.cb_func = watch_search;
    settings.cb_info = ordering;
    settings.tol_int = 1e-8;
    bool relaxed = glp_simplex(problem, NULL) == 0;
    ordering->infeasible = relaxed && glp_get_status(problem) == GLP_NOFEAS;
    if (!relaxed || ordering->infeasible || glp_intopt(problem, &settings) != 0)
        return;
    ordering->infeasible = glp_mip_status(problem) == GLP_NOFEAS;
    ordering->solved = glp_mip_status(problem) == GLP_OPT;
    for (int c = 0; c < count; c++)
        ordering->lambda[c] = (int)lround(glp_mip_col_val(problem, c + 1));
}

static bool meets_demands(const Ordering *ordering)
{
    for (size_t i = 0; i < ordering->demands.count; i++) {
        Demand demand = demand_at(ordering, i);
        int step = 0;
        for (int c = 0; c < ordering->classes->space.blocks; c++)
            step += demand.difference[c] * ordering->lambda[c];
        if (demand.strict ? step <= 0 : step != 0)
            return false;
    }
    return true;
}

bool matching_lambda(int *lambda, const Channel *channel, Task *task, Error *error)
{
    Classes classes;
    classes_init(&classes, channel);
    Ordering ordering = {.classes = &classes, .task = task};
    keyset_init(&ordering.demands, COUNT_OF(((Demand *)0)->key));
    bool ok = grid_cells(&classes.space) <= MAX_CELLS ||
              FAIL(error, "ordering %.3g block weights is past the limit of %d",
                   grid_cells(&classes.space), MAX_CELLS);
    if (ok)
        find_demands(&ordering);
    if (ok && !task_cancelled(task)) {
        glpk_guarded(solve, &ordering);
        glpk_release();
    }
    ok = ok && task_continues(task, error) &&
         (!ordering.infeasible ||
          FAIL(error, "no λ up to %d orders the errors as the channel does", MAX_LAMBDA)) &&
         ((ordering.solved && meets_demands(&ordering)) ||
          FAIL(error, "the integer programme for λ did not finish"));
    for (int b = 0; b < channel->space.blocks; b++)
        lambda[b] = ordering.lambda[classes.class_of[b]];
    for (int c = 0; c < classes.space.blocks; c++)
        fmpq_clear(&classes.odds[c]);
    keyset_clear(&ordering.demands);
    return ok;
}

/* The divergence of the channel from the one with real weights s·λ, least over s. That is where
 * the two agree on the mean weight of an error. */
double matching_loss(const Channel *channel, const int *lambda)
{
    const Space *space = &channel->space;
    double low = 0, high = 100, loss = 0;
    for (int step = 0; step < 80; step++) {
        double middle = (low + high) / 2, excess = 0;
        for (int b = 0; b < space->blocks; b++)
            excess += space->length[b] * lambda[b] *
                      (channel_rho_for(channel->q, middle * lambda[b]) - channel->rho[b]);
        *(excess > 0 ? &low : &high) = middle;
    }
    for (int b = 0; b < space->blocks; b++) {
        double rho = channel->rho[b], assumed = channel_rho_for(channel->q, low * lambda[b]);
        loss += space->length[b] *
                (rho * log(rho / assumed) + (1 - rho) * (log1p(-rho) - log1p(-assumed)));
    }
    loss /= space_length(space) * M_LN2;
    return loss > 1e-14 ? loss : 0;
}

int matching_coarse(int (*lambdas)[MAX_BLOCKS], const Channel *channel, int limit)
{
    double real[MAX_BLOCKS], heaviest = 0, best = INFINITY;
    for (int b = 0; b < channel->space.blocks; b++)
        heaviest = fmax(heaviest, real[b] = channel_real_weight(channel->q, channel->rho[b]));
    int count = 0;
    for (int largest = 1; largest < limit && count < MAX_COARSE && best > 0; largest++) {
        ZERO(lambdas[count], MAX_BLOCKS);
        for (int b = 0; b < channel->space.blocks; b++)
            lambdas[count][b] = (int)fmax(1, round(real[b] / heaviest * largest));
        double loss = matching_loss(channel, lambdas[count]);
        if (loss < 0.7 * best) {
            best = loss;
            count++;
        }
    }
    return count;
}
