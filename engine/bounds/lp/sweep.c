#include "engine/bounds/lp/sweep.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/bounds/lp/certificate.h"
#include "engine/bounds/lp/solver.h"
#include "engine/code/grid.h"

enum {
    MAX_CELLS = 1400,
    MAX_GLPK_CELLS = 100, /* past this the dense tableau is the faster */
    MAX_GLPK_BITS = 64,
    MAX_PAIR_BITS = 100,
    MAX_WIDE_CELLS = 520,
    MAX_BITS = 600,
};

#define TIGHT_GAP 1e-8L
#define UNKNOWN_POINT ((LpPoint){LP_UNKNOWN, -1, 0})

/* The solvers in the order in which they are tried; a failure moves on for good. */
typedef enum { TIER_GLPK, TIER_PAIRS, TIER_PAIRS_AFRESH, TIER_WIDE, TIER_WIDER, TIER_COUNT } Tier;

struct LpSweep {
    const Form *form;
    int q;
    Tier tier;
    Delsarte lp;
    Solution solution;
    bool *allowed;
    void *solver; /* NULL until a point needs it */
    LpPoint last; /* the answer for `allowed`, if it has one */
};

bool lp_check_size(const Space *space, int q, Error *error)
{
    Space merged = space_merged(space);
    double bits = space_bits(space, q);
    int most = bits > MAX_PAIR_BITS ? MAX_WIDE_CELLS : MAX_CELLS;
    if (bits > MAX_BITS)
        return FAIL(error, "the LP takes spaces of up to 2^%d words; this has 2^%.0f", MAX_BITS,
                    ceil(bits));
    if (grid_cells(&merged) > most)
        return FAIL(error, "the LP takes up to %d variables; this has %.15g", most,
                    grid_cells(&merged));
    return true;
}

bool lp_sweep_is_small(const Space *space, int q)
{
    return grid_cells(space) <= MAX_GLPK_CELLS && space_bits(space, q) <= MAX_GLPK_BITS;
}

static const Solver *solver_of(const LpSweep *sweep)
{
    return sweep->tier == TIER_GLPK ? &GLPK_SOLVER : &TABLEAU_SOLVER;
}

static void start_solver(LpSweep *sweep)
{
    int bits = (int)space_bits(&sweep->form->space, sweep->q);
    int precision = sweep->tier < TIER_WIDE    ? DOUBLE_DOUBLE_BITS
                    : sweep->tier == TIER_WIDE ? bits + 96
                                               : 2 * bits + 192;
    delsarte_init(&sweep->lp, &sweep->form->space, sweep->q, sweep->form->fold, precision);
    solution_init(&sweep->solution, &sweep->lp);
    sweep->allowed = NEW(bool, sweep->lp.cells);
    sweep->solver = solver_of(sweep)->create(&sweep->lp);
}

static void stop_solver(LpSweep *sweep)
{
    if (!sweep->solver)
        return;
    solver_of(sweep)->destroy(sweep->solver);
    sweep->solver = NULL;
    free(sweep->allowed);
    solution_clear(&sweep->solution);
    delsarte_clear(&sweep->lp);
}

LpSweep *lp_sweep_new(const Form *form, int q)
{
    LpSweep *sweep = NEW(LpSweep, 1);
    /* An added parity check makes the numbers no harder. */
    bool wide = space_bits(&form->space, q) > MAX_PAIR_BITS + (form->fold != 0);
    *sweep = (LpSweep){form, q,
                       wide                                 ? TIER_WIDE
                       : lp_sweep_is_small(&form->space, q) ? TIER_GLPK
                                                            : TIER_PAIRS};
    return sweep;
}

void lp_sweep_free(LpSweep *sweep)
{
    stop_solver(sweep);
    free(sweep);
}

static long double ratio_to_real(const fmpq_t ratio)
{
    return big_to_real(fmpq_numref(ratio)) / big_to_real(fmpq_denref(ratio));
}

static int ratio_floor_log(const fmpq_t ratio, int q)
{
    fmpz_t whole = {0};
    fmpz_fdiv_q(whole, fmpq_numref(ratio), fmpq_denref(ratio));
    int k = big_floor_log(whole, q);
    fmpz_clear(whole);
    return k;
}

static LpPoint check_solution(const LpSweep *sweep, SolveStatus status, const LpQuestion *question)
{
    int q = sweep->q, closed_form = question->closed_form;
    LpPoint point = UNKNOWN_POINT;
    fmpq_t lower, upper;
    fmpq_init(lower);
    fmpq_init(upper);
    certify_lower(lower, &sweep->lp, sweep->allowed, &sweep->solution.primal);
    long double reach = ratio_to_real(lower) * (1 + TIGHT_GAP);
    if (status == SOLVE_OPTIMAL &&
        certify_upper(upper, &sweep->lp, sweep->allowed, &sweep->solution.dual)) {
        int k = MIN(ratio_floor_log(upper, q), closed_form);
        if (ratio_to_real(upper) <= reach)
            point = (LpPoint){LP_CERTIFIED, k, ratio_to_real(upper)};
        else if (!question->optimum && ratio_floor_log(lower, q) == k)
            point = (LpPoint){LP_CERTIFIED, k, 0};
    }
    if (point.proof == LP_UNKNOWN && !question->optimum && reach >= powl(q, closed_form))
        point = (LpPoint){LP_PINCHED, closed_form, 0};
    fmpq_clear(lower);
    fmpq_clear(upper);
    return point;
}

static bool allow_cells(LpSweep *sweep, int value)
{
    bool grown = false;
    for (int cell = 1; cell < sweep->lp.cells; cell++)
        if (!sweep->allowed[cell] &&
            sweep->form->reach[sweep->lp.grid_index[SIDE_X][cell]] >= value)
            grown = sweep->allowed[cell] = true;
    return grown;
}

LpPoint lp_sweep_solve(LpSweep *sweep, const LpQuestion *question)
{
    for (; sweep->tier < TIER_COUNT; sweep->tier++) {
        if (!sweep->solver)
            start_solver(sweep);
        if (!allow_cells(sweep, question->value) && sweep->last.proof != LP_UNKNOWN)
            return sweep->last;
        sweep->last = UNKNOWN_POINT;
        double goal = question->optimum
                          ? INFINITY
                          : delsarte_objective(&sweep->lp, question->closed_form) * (1 - 1e-10);
        SolveStatus status = SOLVE_PAUSED;
        while (status == SOLVE_PAUSED && question->pause(question->context))
            status = solver_of(sweep)->solve(sweep->solver, sweep->allowed, goal, &sweep->solution);
        if (status == SOLVE_OPTIMAL || status == SOLVE_REACHED_GOAL)
            sweep->last = check_solution(sweep, status, question);
        if (status == SOLVE_PAUSED || sweep->last.proof != LP_UNKNOWN)
            return sweep->last;
        stop_solver(sweep);
    }
    return UNKNOWN_POINT;
}
