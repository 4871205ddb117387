#include "engine/bounds/lattice.h"

#include <limits.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/bounds/griesmer.h"
#include "engine/bounds/linear_programme.h"
#include "engine/bounds/singleton.h"
#include "engine/code/balls.h"
#include "engine/code/capability.h"
#include "engine/code/grid.h"
#include "engine/records/record_table.h"

enum {
    INNER_WORK = 1000000000,
    INNER_CASES = 12,
    MAX_INNER_CELLS = 66,
    MAX_PROGRAMME_CELLS = 600,
    MAX_PROGRAMME_BITS = 80, /* past this, doubles seldom find a certificate */
};

double lattice_size(const Space *space)
{
    Space merged = space_merged(space);
    return grid_cells(&merged) * space_max_weight(space);
}

static bool has_parity(const Lattice *lattice)
{
    return lattice->q == 2 && lattice->top.lambda[0] == 1;
}

Lattice *lattice_new(const Space *space, int q, Measure measure, Task *task)
{
    Lattice *lattice = NEW(Lattice, 1);
    *lattice = (Lattice){space_merged(space), q, measure, .task = task};
    Space *top = &lattice->top;
    lattice->work = top->blocks == 1 ? INNER_WORK : 0;
    top->length[0] += has_parity(lattice);
    lattice->cells = 1;
    for (int b = top->blocks - 1; b >= 0; lattice->cells *= top->length[b--] + 1)
        lattice->stride[b] = lattice->cells;
    lattice->values = space_max_weight(top) + 1;
    lattice->entries = NEW(Entry, lattice->cells * lattice->values);
    lattice->lengths = NEW(BlockWeight, lattice->cells);
    for (int cell = 0; cell < lattice->cells; cell++)
        lattice->lengths[cell] = grid_weight(top, (size_t)cell);
    Space plain = space_hamming(space_length(space));
    lattice->by_d = measure == MEASURE_D ? lattice : lattice_new(space, q, MEASURE_D, task);
    lattice->hamming = measure != MEASURE_D ? lattice->by_d->hamming
                       : top->blocks == 1 && top->lambda[0] == 1
                           ? lattice
                           : lattice_new(&plain, q, MEASURE_D, task);
    if (lattice->hamming != lattice->by_d)
        lattice->hamming->work = 0;
    return lattice;
}

void lattice_free(Lattice *lattice)
{
    if (lattice->by_d != lattice)
        lattice_free(lattice->by_d);
    else if (lattice->hamming != lattice)
        lattice_free(lattice->hamming);
    free(lattice->entries);
    free(lattice->lengths);
    free(lattice);
}

int lattice_cell(const Lattice *lattice, const Space *space)
{
    Space merged = space_merged(space);
    int cell = 0;
    for (int b = 0; b < merged.blocks; b++)
        cell += merged.length[b] * lattice->stride[b];
    return cell;
}

Space lattice_space(const Lattice *lattice, int cell)
{
    Space space = lattice->top;
    for (int b = 0; b < space.blocks; b++)
        space.length[b] = lattice->lengths[cell].in[b];
    return space;
}

bool lattice_is_even(const Lattice *lattice, int cell, int value)
{
    return has_parity(lattice) && lattice->measure == MEASURE_D && value % 2 == 0 &&
           lattice->lengths[cell].in[0] > 0;
}

int residual_distance(int q, int d, int weight)
{
    return d - weight + (weight + q - 1) / q;
}

static void lower(Entry *entry, int k, Rule rule, int detail)
{
    if (k < entry->k)
        *entry = (Entry){(int16_t)k, entry->packing, detail, rule};
}

static int bound_at(Lattice *lattice, int cell, int value)
{
    return lattice_bound(lattice, cell, value).k;
}

/* Steps through the block weights of `cell` as cells of the lattice; 0 after the last. */
static int next_within(const Lattice *lattice, int cell, int part)
{
    for (int b = lattice->top.blocks - 1; b >= 0; b--) {
        if (lattice->lengths[part].in[b] < lattice->lengths[cell].in[b])
            return part + lattice->stride[b];
        part -= lattice->lengths[part].in[b] * lattice->stride[b];
    }
    return 0;
}

static int weight_of(const Lattice *lattice, int part)
{
    return space_weigh(&lattice->top, &lattice->lengths[part]);
}

static int symbols_of(const Lattice *lattice, int part)
{
    int count = 0;
    for (int b = 0; b < lattice->top.blocks; b++)
        count += lattice->lengths[part].in[b];
    return count;
}

static bool is_heavy_enough(const Lattice *lattice, int part, int value)
{
    int weight = weight_of(lattice, part);
    if (lattice->measure == MEASURE_D || weight <= value || weight > 2 * value)
        return weight >= value + (lattice->measure == MEASURE_T);
    return capability_of(&lattice->top, &lattice->lengths[part]) >= value;
}

/* The least weight of a word that meets the goal. */
static int least_weight(const Lattice *lattice, int cell, int value)
{
    int least = INT_MAX;
    for (int part = 0; (part = next_within(lattice, cell, part));)
        if (weight_of(lattice, part) < least && is_heavy_enough(lattice, part, value))
            least = weight_of(lattice, part);
    return least;
}

static void fill_packing(Lattice *lattice, int cell)
{
    Space space = lattice_space(lattice, cell);
    Counts balls = {0};
    ball_sizes(&balls, &space, lattice->q, NULL, NULL);
    for (int value = 0, last = -1, k = 0; value < lattice->values; value++) {
        int radius = lattice->measure == MEASURE_D ? capability_floor(MAX(value, 1)) : value;
        radius = MIN(radius, balls.length - 1);
        if (radius != last)
            k = space_length(&space) - big_ceil_log(balls.at + radius, lattice->q);
        last = radius;
        lattice->entries[cell * lattice->values + value].packing = (int16_t)(k + 1);
    }
    counts_clear(&balls);
}

/* Either a word weighs exactly d, and its residual code has one dimension less, or d is greater. */
static void try_residuals(Lattice *lattice, Entry *entry, int cell, int d)
{
    int largest = -1, k = 0;
    for (int part = 0; k < entry->k && (part = next_within(lattice, cell, part));) {
        if (weight_of(lattice, part) != d)
            continue;
        int rest = 1 + bound_at(lattice, cell - part, residual_distance(lattice->q, d, d));
        largest = rest > k ? cell - part : largest;
        k = MAX(k, rest);
    }
    if (k >= entry->k)
        return;
    int heavier = bound_at(lattice, cell, d + 1 + lattice_is_even(lattice, cell, d));
    lower(entry, MAX(k, heavier), RULE_RESIDUAL, largest);
}

/* The dual has a word within some s positions; shortening at them costs only s − 1 dimensions. */
static void try_dual_word(Lattice *lattice, Entry *entry, int cell, int value)
{
    int n = symbols_of(lattice, cell), k = entry->k, s = 1;
    while (s <= k && bound_at(lattice->hamming, n - 1, s) >= n - k)
        s++;
    bool refuted = k < n && s <= k;
    for (int part = 0; refuted && (part = next_within(lattice, cell, part));)
        refuted =
            symbols_of(lattice, part) != s || bound_at(lattice, cell - part, value) < k - s + 1;
    if (refuted)
        lower(entry, k - 1, RULE_DUAL_WORD, s);
}

/* An odd d is settled in the space that has a parity check more. */
static bool takes_parity(const Lattice *lattice, int cell, int value)
{
    return lattice->measure == MEASURE_D && has_parity(lattice) && value % 2 &&
           lattice->lengths[cell].in[0] < lattice->top.length[0];
}

static void derive(Lattice *lattice, Entry *entry, int cell, int value)
{
    const BlockWeight *lengths = &lattice->lengths[cell];
    bool by_d = lattice->measure == MEASURE_D;
    if (takes_parity(lattice, cell, value)) {
        int k = bound_at(lattice, cell + lattice->stride[0], value + 1);
        lower(entry, k, RULE_PARITY, 0);
        return;
    }
    if (!by_d) {
        int d = least_weight(lattice, cell, value), k = bound_at(lattice->by_d, cell, d);
        lower(entry, k, RULE_DISTANCE, d);
    }
    for (int b = 0; b < lattice->top.blocks; b++) {
        if (lengths->in[b] == 0)
            continue;
        int rest = value - lattice->top.lambda[b], shorter = cell - lattice->stride[b];
        lower(entry, 1 + bound_at(lattice, shorter, value), RULE_SHORTEN, b);
        if (rest >= measure_least(lattice->measure) &&
            !(b == 0 && lattice_is_even(lattice, cell, value)))
            lower(entry, bound_at(lattice, shorter, rest), RULE_PUNCTURE, b);
    }
    if (by_d)
        try_residuals(lattice, entry, cell, value);
    if (entry->k > 1)
        try_dual_word(lattice, entry, cell, value);
    if (by_d && lattice->work > 0 && lengths->in[0] < MAX_INNER_CELLS) {
        int d = (value - 1) / lattice->top.lambda[0] + 1;
        int known = d <= 2 ? entry->k : record_dimension(lattice->q, lengths->in[0], d);
        lattice_tighten(lattice, cell, value, known, INNER_CASES, &lattice->work);
    }
}

Entry lattice_bound(Lattice *lattice, int cell, int value)
{
    if (value >= lattice->values)
        return (Entry){.rule = RULE_SINGLETON};
    Entry *entry = &lattice->entries[cell * lattice->values + value];
    if (entry->rule != RULE_UNKNOWN)
        return *entry;
    /* The closed forms come first, so that a rule that leads back here finds a valid bound. */
    Space space = lattice_space(lattice, cell);
    entry->rule = RULE_SINGLETON;
    if (!is_heavy_enough(lattice, cell, value))
        return *entry;
    if (!entry->packing)
        fill_packing(lattice, cell);
    entry->k = (int16_t)bound_singleton(&space, lattice->measure, value);
    lower(entry, entry->packing - 1, RULE_PACKING, 0);
    if (lattice->measure == MEASURE_D)
        lower(entry, bound_griesmer(&space, lattice->q, value), RULE_GRIESMER, 0);
    if (entry->k > 1 && entry->k < space_length(&space) && !task_cancelled(lattice->task))
        derive(lattice, entry, cell, value);
    return *entry;
}

/* The block weights that a code of dimension k and its dual can have. */
static void mark_cells(Lattice *lattice, int cell, int value, int k, bool *in_code, bool *in_dual)
{
    int d = least_weight(lattice, cell, value), at = 1;
    bool even = lattice_is_even(lattice, cell, value);
    in_code[0] = in_dual[0] = true;
    for (int part = 0; (part = next_within(lattice, cell, part)); at++) {
        int weight = weight_of(lattice, part), symbols = symbols_of(lattice, part),
            residual = residual_distance(lattice->q, d, weight);
        in_code[at] = is_heavy_enough(lattice, part, value) && !(even && weight % 2) &&
                      (residual < 1 || bound_at(lattice->by_d, cell - part, residual) >= k - 1);
        /* A zero column may as well be filled, unless it is the one that makes the weights even. */
        in_dual[at] = (symbols > 1 || (even && weight == 1)) &&
                      (symbols > k || bound_at(lattice, cell - part, value) >= k - symbols + 1);
    }
}

/* Over a field past GF(4) the weights are no quadratic form, and on several blocks the programme
 * then adds nothing to the LP that is worth its time. */
bool lattice_can_tighten(const Lattice *lattice, int cell)
{
    Space space = lattice_space(lattice, cell);
    return grid_cells(&space) <= MAX_PROGRAMME_CELLS && (lattice->q <= 4 || space.blocks == 1) &&
           space_length(&space) * log2(lattice->q) <= MAX_PROGRAMME_BITS;
}

void lattice_tighten(Lattice *lattice, int cell, int value, int known, int most_cases,
                     int64_t *work)
{
    if (takes_parity(lattice, cell, value) && bound_at(lattice, cell, value) > known) {
        lattice_tighten(lattice, cell + lattice->stride[0], value + 1, known, most_cases, work);
        lower(&lattice->entries[cell * lattice->values + value],
              bound_at(lattice, cell + lattice->stride[0], value + 1), RULE_PARITY, 0);
        return;
    }
    Space space = lattice_space(lattice, cell);
    if (!lattice_can_tighten(lattice, cell))
        return;
    for (int k = bound_at(lattice, cell, value); k > MAX(known, 1) && *work > 0; k--) {
        bool in_code[MAX_PROGRAMME_CELLS], in_dual[MAX_PROGRAMME_CELLS];
        mark_cells(lattice, cell, value, k, in_code, in_dual);
        LinearProgramme programme = {space,     lattice->q, k,
                                     in_code,   in_dual,    lattice_is_even(lattice, cell, value),
                                     most_cases};
        int cases = linear_programme_refute(&programme, work, lattice->task);
        if (!cases)
            return;
        lower(&lattice->entries[cell * lattice->values + value], k - 1, RULE_PROGRAMME, cases);
    }
}
