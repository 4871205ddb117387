/* A flat is the set of columns in a subspace. One of rank ρ in G is where a subcode of dimension
 * k - ρ vanishes. In H, any ρ + r of its columns support a subcode of dimension r. */
#include "engine/structure/hierarchy.h"

#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/structure/light_subcodes.h"

#define PROGRESS_SECONDS 0.2

enum { MAX_SEARCHED_RANK = 128, SLOTS = 2 * MAX_LENGTH, POINT_COST = 16, POLL_COST = 1 << 20 };

/* A search that is still in its first branch at this rank has done too small a share to finish. */
enum { HOPELESS_RANK = 4 };

/* Columns that are parallel modulo the present flat. */
typedef struct {
    BlockWeight members;
    int worth; /* their weight in G, their number in H; 0 if an earlier branch had them */
    int row;   /* of their direction in the level's vectors */
} Point;

typedef struct {
    Point *points; /* by falling worth */
    int count;
    Matrix vectors;
} Level;

typedef struct {
    const Field *field;
    const Space *space;
    const HierarchyOptions *options;
    Hierarchy *found;
    bool in_checks, stopped;
    int rank, n;
    int deepest;                       /* the greatest rank of a flat that this pass looks at */
    int least_left;                    /* the least rank at which it has finished a branch */
    double limit;                      /* of the work, for this pass */
    int cheapest[MAX_LENGTH + 2];      /* the weight of so many positions */
    int by_lambda[MAX_BLOCKS];         /* the blocks, cheapest first */
    int needed[MAX_SEARCHED_RANK + 1]; /* the least worth at which a flat of this rank helps */
    Level levels[MAX_SEARCHED_RANK + 1];
    Random random;
    double work, next_poll, next_progress;
} Search;

bool hierarchy_exact(const Hierarchy *hierarchy)
{
    return SAME(hierarchy->lower, hierarchy->upper, hierarchy->k + 1);
}

/* A subcode of dimension r has subcodes of dimension r - 1 whose supports average this share of
 * its own; and each step adds a position. */
static int next_lower(int before, int q, int r, int least_step)
{
    long points = 0;
    for (int i = 1; i < r && points < INT_MAX / MAX_Q; i++)
        points = (points + 1) * q;
    return before + (int)MAX(least_step, points ? (before + points - 1) / points : 0);
}

static void tighten(Search *search)
{
    Hierarchy *found = search->found;
    int step = search->cheapest[1];
    for (int r = 1; r <= found->k; r++) {
        int chained = next_lower(found->lower[r - 1], search->field->q, r, step);
        found->lower[r] = MAX(found->lower[r], chained);
    }
    for (int r = found->k - 1; r > 0; r--)
        found->upper[r] = MIN(found->upper[r], found->upper[r + 1] - step);
}

static Distances distances_of(const Search *search, const Code *code, const Space *space,
                              const Distances *known)
{
    Distances distances = known ? *known : distances_unknown(space);
    distances_search(
        &distances, search->field, code, space,
        &(SearchOptions){.budget = search->options->budget / 10, .task = search->options->task});
    return distances;
}

/* By Wei's duality the Hamming hierarchy is what the mirror image of the dual's leaves out, so it
 * is least when the dual's is. */
static void bound_by_dual(Search *search, const Code *code, int *sizes)
{
    Code dual = code_dual(code);
    Space plain = space_hamming(code->n);
    bool taken[MAX_LENGTH + 1] = {0};
    int weight = dual.k ? distances_of(search, &dual, &plain, NULL).of[FIGURE_HAMMING].lower : 0;
    for (int r = 1; r <= dual.k; r++, weight = next_lower(weight, search->field->q, r, 1))
        taken[code->n + 1 - weight] = true;
    for (int size = 1, r = 0; size <= code->n; size++) {
        r += !taken[size];
        if (!taken[size])
            sizes[r] = MAX(sizes[r], size);
    }
}

static void bound(Search *search, const Code *code)
{
    Hierarchy *found = search->found;
    int n = code->n, k = code->k, sizes[MAX_LENGTH + 1] = {0}, lambdas[MAX_LENGTH], support = 0;
    Distances distances = distances_of(search, code, search->space, search->options->known);
    sizes[1] = distances.of[FIGURE_HAMMING].lower;
    if (sizes[1] <= n - k)
        bound_by_dual(search, code, sizes);
    for (int r = 1; r <= k; r++) {
        int chained = next_lower(sizes[r - 1], search->field->q, r, 1);
        sizes[r] = MAX(sizes[r], chained);
        found->lower[r] = search->cheapest[sizes[r]];
        found->upper[r] = search->cheapest[n - k + r];
    }
    found->lower[1] = MAX(found->lower[1], distances.of[FIGURE_D].lower);
    found->upper[1] = MIN(found->upper[1], distances.of[FIGURE_D].upper);
    space_position_lambdas(search->space, lambdas);
    for (int j = 0; j < n; j++) {
        bool used = false;
        for (int i = 0; i < k && !used; i++)
            used = matrix_row(&code->generator, i)[j];
        support += used ? lambdas[j] : 0;
    }
    found->lower[k] = found->upper[k] = support;
    tighten(search);
}

static void update_needs(Search *search)
{
    const Hierarchy *found = search->found;
    for (int rank = 0; rank <= search->rank; rank++) {
        int r = search->in_checks ? 1 : found->k - rank;
        while (search->in_checks && r <= found->k &&
               found->upper[r] <= MAX(found->lower[r], search->cheapest[rank + r]))
            r++;
        bool open = rank <= search->deepest && r <= found->k && found->upper[r] > found->lower[r];
        search->needed[rank] = !open ? INT_MAX
                               : search->in_checks
                                   ? rank + r
                                   : search->cheapest[search->n] - found->upper[r] + 1;
    }
}

static void record(Search *search, int rank, const BlockWeight *members)
{
    const Space *space = search->space;
    int *upper = search->found->upper, k = search->found->k;
    bool improved = !search->in_checks;
    if (improved)
        upper[k - rank] = space_max_weight(space) - space_weigh(space, members);
    for (int i = 0, r = -rank, weight = 0; search->in_checks && i < space->blocks; i++) {
        for (int left = members->in [search->by_lambda[i]]; left > 0; left--) {
            weight += space->lambda[search->by_lambda[i]];
            if (++r > 0 && weight < upper[r]) {
                upper[r] = weight;
                improved = true;
            }
        }
    }
    if (improved) {
        tighten(search);
        update_needs(search);
    }
}

static void add_members(BlockWeight *sum, const BlockWeight *more)
{
    for (int b = 0; b < MAX_BLOCKS; b++)
        sum->in[b] = (uint16_t)(sum->in[b] + more->in[b]);
}

/* Adds a point whose vector, not zero, stands in the level's first free row. */
static void merge_point(Level *level, const Field *field, Point point, int16_t *slots, int mask)
{
    int length = level->vectors.cols, lead = 0;
    Symbol *vector = matrix_row(&level->vectors, level->count);
    while (!vector[lead])
        lead++;
    if (vector[lead] != 1)
        vector_scale(field, vector, field->inv[vector[lead]], length);
    uint32_t hash = 0;
    for (int i = lead; i < length; i++)
        hash = hash * 31 + vector[i];
    for (hash = hash * 2654435769U >> 16; slots[hash & (uint32_t)mask]; hash++) {
        Point *known = &level->points[slots[hash & (uint32_t)mask] - 1];
        if (SAME(vector, matrix_row(&level->vectors, known->row), length)) {
            add_members(&known->members, &point.members);
            known->worth = known->worth && point.worth ? known->worth + point.worth : 0;
            return;
        }
    }
    point.row = level->count;
    level->points[level->count++] = point;
    slots[hash & (uint32_t)mask] = (int16_t)level->count;
}

static int compare_points(const void *first, const void *second)
{
    const Point *a = first, *b = second;
    return a->worth != b->worth ? b->worth - a->worth : a->row - b->row;
}

static Level *empty_level(Search *search, int rank)
{
    Level *level = &search->levels[rank];
    if (!level->points) {
        level->points = NEW(Point, search->n);
        level->vectors = matrix_zero(search->n, search->rank - rank);
    }
    level->count = 0;
    return level;
}

/* Takes the points modulo the chosen one. Those before it are barred, so no flat comes twice. */
static void project(Search *search, int rank, int chosen)
{
    const Level *from = &search->levels[rank];
    Level *to = empty_level(search, rank + 1);
    const Symbol *axis = matrix_row(&from->vectors, from->points[chosen].row);
    int length = to->vectors.cols, pivot = 0, mask = 7;
    while (!axis[pivot])
        pivot++;
    while (mask + 1 < 2 * from->count)
        mask = 2 * mask + 1;
    int16_t slots[SLOTS];
    ZERO(slots, mask + 1);
    for (int i = 0; i < from->count; i++) {
        if (i == chosen)
            continue;
        Point point = from->points[i];
        const Symbol *old = matrix_row(&from->vectors, point.row);
        Symbol *vector = matrix_row(&to->vectors, to->count);
        COPY(vector, old, pivot);
        COPY(vector + pivot, old + pivot + 1, length - pivot);
        vector_add_scaled(search->field, vector + pivot, axis + pivot + 1,
                          search->field->neg[old[pivot]], length - pivot);
        point.worth = i < chosen ? 0 : point.worth;
        merge_point(to, search->field, point, slots, mask);
    }
    qsort(to->points, (size_t)to->count, sizeof(Point), compare_points);
    search->work += (double)from->count * (length + POINT_COST);
}

/* Whether a flat that is at least `steps` ranks higher, of the points from `first` on, could help.
 * One that is j higher takes at most the (q^j - 1)/(q - 1) points of a projective space. */
static bool is_promising(const Search *search, int rank, int first, int worth, int steps)
{
    const Level *level = &search->levels[rank];
    for (int j = 1, room = 1, at = first; rank + j < search->rank; j++) {
        for (; at < level->count && at - first < room && level->points[at].worth; at++)
            worth += level->points[at].worth;
        if (at - first < j)
            break;
        if (j >= steps && worth >= search->needed[rank + j])
            return true;
        room = MIN(room * search->field->q + 1, MAX_LENGTH);
    }
    return false;
}

static void publish(Search *search)
{
    const HierarchyOptions *options = search->options;
    if (options->progress)
        options->progress(options->context, search->found);
    search->next_progress = clock_seconds() + PROGRESS_SECONDS;
}

static void poll(Search *search)
{
    const HierarchyOptions *options = search->options;
    search->next_poll = search->work + POLL_COST;
    search->stopped = search->work > search->limit || task_cancelled(options->task);
    task_report(options->task, MIN(search->work / options->budget, 1));
    if (clock_seconds() > search->next_progress)
        publish(search);
}

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_SEARCHED_RANK deep
static void extend_flat(Search *search, int rank, const BlockWeight *members, int worth)
{
    const Level *level = &search->levels[rank];
    for (int i = 0; !search->stopped && is_promising(search, rank, i, worth, 1); i++) {
        BlockWeight larger = *members;
        add_members(&larger, &level->points[i].members);
        if (worth + level->points[i].worth >= search->needed[rank + 1])
            record(search, rank + 1, &larger);
        if (is_promising(search, rank, i, worth, 2)) {
            project(search, rank, i);
            extend_flat(search, rank + 1, &larger, worth + level->points[i].worth);
        }
        if (!search->stopped)
            search->least_left = MIN(search->least_left, rank);
        if (search->work > search->next_poll)
            poll(search);
    }
}

/* What is proved once every flat up to the deepest rank has been seen. */
static void conclude(Search *search)
{
    Hierarchy *found = search->found;
    for (int r = 1; r <= found->k; r++) {
        bool seen = search->deepest >= search->rank ||
                    (!search->in_checks && found->k - r <= search->deepest);
        int unseen = search->in_checks
                         ? search->cheapest[MIN(MIN(search->deepest, search->n) + 1 + r, search->n)]
                         : 0;
        found->lower[r] =
            MAX(found->lower[r], seen ? found->upper[r] : MIN(found->upper[r], unseen));
    }
    tighten(search);
}

/* One pass, which may spend this share of the budget. Returns whether it came to its end. */
static bool search_flats(Search *search, const Code *code, bool in_checks, int deepest,
                         double share)
{
    const Matrix *matrix = in_checks ? &code->check : &code->generator;
    if (matrix->rows > MAX_SEARCHED_RANK || hierarchy_exact(search->found) ||
        task_cancelled(search->options->task))
        return false;
    search->in_checks = in_checks;
    search->rank = matrix->rows;
    search->deepest = deepest;
    search->least_left = INT_MAX;
    search->limit = search->work + share * search->options->budget;
    search->next_poll = search->work;
    search->stopped = false;
    Level *level = empty_level(search, 0);
    int16_t slots[SLOTS] = {0};
    BlockWeight zeros = {0};
    int worth = 0;
    for (int j = 0; j < search->n; j++) {
        int block = space_block_of(search->space, j);
        Point point = {.worth = search->in_checks ? 1 : search->space->lambda[block]};
        point.members.in[block] = 1;
        Symbol *vector = matrix_row(&level->vectors, level->count);
        for (int i = 0; i < matrix->rows; i++)
            vector[i] = matrix_row(matrix, i)[j];
        if (vector_weight(vector, matrix->rows)) {
            merge_point(level, search->field, point, slots, SLOTS - 1);
        } else {
            zeros.in[block]++;
            worth += point.worth;
        }
    }
    qsort(level->points, (size_t)level->count, sizeof(Point), compare_points);
    update_needs(search);
    if (worth >= search->needed[0])
        record(search, 0, &zeros);
    extend_flat(search, 0, &zeros, worth);
    if (!search->stopped)
        conclude(search);
    for (int rank = 0; rank <= search->rank; rank++) {
        free(search->levels[rank].points);
        matrix_clear(&search->levels[rank].vectors);
        search->levels[rank] = (Level){0};
    }
    return !search->stopped;
}

/* Small flats of G settle the last weights, and those of H raise the first. */
static void deepen(Search *search, const Code *code, int *depths, double share)
{
    for (int side = 0; side < 2; side++) {
        double end = search->work + share / 2 * search->options->budget;
        while (search->work < end && search_flats(search, code, side, depths[side] + 1,
                                                  (end - search->work) / search->options->budget))
            depths[side]++;
    }
}

static void guess_subcodes(Search *search, const Code *code, double share)
{
    if (hierarchy_exact(search->found))
        return;
    search->work +=
        lighten_subcodes(search->found->upper, search->field, code, search->space,
                         share * search->options->budget, &search->random, search->options->task);
    tighten(search);
    publish(search);
}

/* The whole search would close every range, but tells nothing from below until it ends. So it takes
 * turns, in growing slices, with two ways that narrow the ranges as they go. */
static void narrow(Search *search, const Code *code)
{
    static const double slices[] = {0.002, 0.02, 0.12};
    bool in_checks = code->n - code->k < code->k, hopeless = true;
    int depths[2] = {0};
    for (int i = 0; i < COUNT_OF(slices); i++) {
        search->least_left = INT_MAX;
        search_flats(search, code, in_checks, INT_MAX, slices[i]);
        hopeless = search->least_left >= HOPELESS_RANK;
        if (!hopeless && i > 0)
            break;
        guess_subcodes(search, code, slices[i] / 8);
        deepen(search, code, depths, slices[i]);
        publish(search);
    }
    if (!hopeless)
        search_flats(search, code, in_checks, INT_MAX, 1);
}

void hierarchy_find(Hierarchy *hierarchy, const Field *field, const Code *code, const Space *space,
                    const HierarchyOptions *options)
{
    *hierarchy = (Hierarchy){.k = code->k};
    if (code->k == 0)
        return;
    int n = code->n, positions[MAX_LENGTH];
    Search search = {
        .field = field, .space = space, .options = options, .found = hierarchy, .n = n};
    space_positions_by_lambda(space, positions);
    for (int i = 0, blocks = 0; i < n; i++) {
        int block = space_block_of(space, positions[n - 1 - i]);
        search.cheapest[i + 1] = search.cheapest[i] + space->lambda[block];
        if (positions[n - 1 - i] == space_block_start(space, block))
            search.by_lambda[blocks++] = block;
    }
    for (int r = 1; r <= code->k; r++) {
        hierarchy->lower[r] = search.cheapest[r];
        hierarchy->upper[r] = search.cheapest[n - code->k + r];
    }
    publish(&search);
    bound(&search, code);
    publish(&search);
    narrow(&search, code);
}
