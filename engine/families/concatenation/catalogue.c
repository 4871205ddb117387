#include "engine/families/concatenation/catalogue.h"

#include "engine/algebra/echelon.h"
#include "engine/base/alloc.h"
#include "engine/records/record_table.h"

static void add(Catalogue *catalogue, ComponentKind kind, int distance, int k, bool has_all_ones)
{
    catalogue->all[catalogue->count++] = (Candidate){{kind, distance}, k, has_all_ones};
}

/* Adds checks power by power, and keeps the greatest designed distance of each dimension. */
static void add_ladder(Catalogue *catalogue, const Field *field, ComponentKind kind, Task *task)
{
    int n = catalogue->n;
    Component locators;
    component_init_locators(&locators, field, kind, n, 1);
    Echelon echelon;
    echelon_init(&echelon, field, n, n);
    Symbol ones[MAX_LENGTH];
    memset(ones, 1, sizeof ones);
    bool has_all_ones = true;
    for (int distance = 2, last_k = n; distance <= n && !task_cancelled(task); distance++) {
        Matrix checks = matrix_zero(0, n);
        int power = locators.first_power + distance - 2;
        if (power == 0 || power % field->q)
            component_add_checks(&locators, power, &checks);
        for (int i = 0; i < checks.rows; i++) {
            has_all_ones &= vector_dot(field, matrix_row(&checks, i), ones, n) == 0;
            echelon_add(&echelon, matrix_row(&checks, i));
        }
        matrix_clear(&checks);
        int k = n - echelon.rank;
        if (k == 0)
            break;
        catalogue->count -= k == last_k;
        add(catalogue, kind, distance, k, has_all_ones);
        last_k = k;
    }
    echelon_clear(&echelon);
    component_clear(&locators);
}

static int compare_candidates(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    if (a->k != b->k)
        return b->k - a->k;
    return a->spec.distance != b->spec.distance ? b->spec.distance - a->spec.distance
                                                : (int)a->spec.kind - (int)b->spec.kind;
}

/* Drops the algebraic codes that are the parity or the repetition code again, or worse. */
static void drop_repeats(Catalogue *catalogue)
{
    int kept = 0;
    for (int i = 0; i < catalogue->count; i++) {
        const Candidate *candidate = &catalogue->all[i];
        bool is_parity =
            candidate->spec.kind == COMPONENT_EXTENDED && candidate->spec.distance == 2;
        if (candidate->spec.kind < COMPONENT_HAMMING ||
            !(is_parity || (candidate->k == 1 && candidate->has_all_ones)))
            catalogue->all[kept++] = *candidate;
    }
    catalogue->count = kept;
}

void catalogue_init(Catalogue *catalogue, const Field *field, int n, Task *task)
{
    int q = field->q, hamming_k = n - hamming_redundancy(q, n);
    *catalogue = (Catalogue){n, NEW(Candidate, 3 * n + 8), 0,
                             extension_degree_for(q, n) == extension_degree_for(q, n + 1)};
    add(catalogue, COMPONENT_FULL, 1, n, true);
    add(catalogue, COMPONENT_ZERO, 0, 0, false);
    if (n > 1) {
        add(catalogue, COMPONENT_PARITY, 2, n - 1, n % field->p == 0);
        add(catalogue, COMPONENT_REPETITION, n, 1, true);
        add_ladder(catalogue, field, COMPONENT_EXTENDED, task);
    }
    if (n > q && catalogue->shared_locators)
        add_ladder(catalogue, field, COMPONENT_NARROW, task);
    for (int distance = 3; n == q + 1 && distance < n; distance++)
        add(catalogue, COMPONENT_PROJECTIVE, distance, n - distance + 1, false);
    if (n > q + 1 && (q > 2 || !catalogue->shared_locators))
        add(catalogue, COMPONENT_HAMMING, 3, hamming_k, false);
    drop_repeats(catalogue);
    qsort(catalogue->all, (size_t)catalogue->count, sizeof(Candidate), compare_candidates);
}

static Candidate record_candidate(const Field *field, int n, int distance)
{
    Matrix rows = record_build(field, n, distance, NULL);
    Code code = code_take_matrix(field, &rows, ROLE_GENERATOR), dual = code_dual(&code);
    Symbol ones[MAX_LENGTH];
    memset(ones, 1, sizeof ones);
    Candidate candidate = {{COMPONENT_RECORD, distance},
                           code.k,
                           code_contains(field, &code, ones),
                           code_contains(field, &dual, ones)};
    code_clear(&code);
    return candidate;
}

bool catalogue_add_records(Catalogue *catalogue, const Field *field)
{
    int n = catalogue->n, q = field->q, count = catalogue->count;
    Candidate *all = NEW(Candidate, count + n);
    COPY(all, catalogue->all, count);
    for (int distance = 3; distance < n && n <= record_table(q).longest; distance++) {
        int k = record_dimension(q, n, distance);
        if (k > catalogue->all[catalogue_best(catalogue, distance, false)].k &&
            k > record_dimension(q, n, distance + 1))
            all[count++] = record_candidate(field, n, distance);
    }
    bool gained = count > catalogue->count;
    qsort(all, (size_t)count, sizeof *all, compare_candidates);
    free(catalogue->all);
    catalogue->all = all;
    catalogue->count = count;
    return gained;
}

void catalogue_clear(Catalogue *catalogue)
{
    free(catalogue->all);
    *catalogue = (Catalogue){0};
}

bool catalogue_nests(const Catalogue *catalogue, int large, int small)
{
    ComponentSpec outer = catalogue->all[large].spec, inner = catalogue->all[small].spec;
    if (large == small || outer.kind == COMPONENT_FULL || inner.kind == COMPONENT_ZERO)
        return true;
    if (inner.kind == COMPONENT_REPETITION)
        return catalogue->all[large].has_all_ones;
    if (inner.kind == COMPONENT_RECORD)
        return outer.kind == COMPONENT_PARITY && catalogue->all[small].sums_to_zero;
    if (inner.kind == COMPONENT_NARROW)
        return outer.kind == COMPONENT_NARROW && outer.distance <= inner.distance;
    if (inner.kind != COMPONENT_EXTENDED)
        return false;
    return outer.kind == COMPONENT_PARITY ||
           (outer.kind == COMPONENT_EXTENDED && outer.distance <= inner.distance) ||
           (outer.kind == COMPONENT_NARROW && outer.distance < inner.distance);
}

static bool reaches(const Candidate *candidate, int distance)
{
    return candidate->k == 0 || (distance > 0 && candidate->spec.distance >= distance);
}

int catalogue_best(const Catalogue *catalogue, int distance, bool for_erasures)
{
    int best = 0;
    while (!reaches(&catalogue->all[best], distance) ||
           (for_erasures && catalogue->all[best].spec.kind == COMPONENT_HAMMING))
        best++;
    return best;
}

void catalogue_chain(const Catalogue *catalogue, const int *distances, int levels, int *chosen)
{
    /* sums[level][c]: the most that the levels from this one on can add up to, starting at c. */
    int count = catalogue->count, *sums = NEW(int, (levels + 1) * count),
        *next = NEW(int, levels *count);
    for (int level = levels - 1; level >= 0; level--) {
        const int *below = &sums[(level + 1) * count];
        for (int c = 0; c < count; c++) {
            int *best = &next[level * count + c];
            *best = count - 1;
            for (int small = count - 1; small >= c && level + 1 < levels; small--)
                if (below[small] >= below[*best] && catalogue_nests(catalogue, c, small))
                    *best = small;
            sums[level * count + c] = reaches(&catalogue->all[c], distances[level])
                                          ? catalogue->all[c].k + below[*best]
                                          : -1;
        }
    }
    chosen[0] = count - 1;
    for (int c = count - 1; c >= 0; c--)
        if (sums[c] >= sums[chosen[0]])
            chosen[0] = c;
    for (int level = 1; level < levels; level++)
        chosen[level] = next[(level - 1) * count + chosen[level - 1]];
    free(sums);
    free(next);
}
