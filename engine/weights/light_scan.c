#include "engine/weights/light_scan.h"

#include "engine/base/alloc.h"
#include "engine/base/isa.h"
#include "engine/code/capability.h"

enum { MAX_SETS = 6, MAX_SHARE = 720, FINEST_SHARE = 12, WORD_WORK = 2 };

void metric_init(Metric *metric, const Field *field, const int *lambdas, int n)
{
    *metric = (Metric){.packing = packing_for(field), .n = n};
    metric->counts_bits = isa_choose() >= ISA_AVX2;
    for (int step = 0, count = 0; step < MAX_PACKED_LENGTH; step++) {
        int position = 0; /* the step with its bits reversed */
        for (int bit = 0; bit < 6; bit++)
            position |= (step >> bit & 1) << (5 - bit);
        if (position >= n)
            continue;
        int lambda = metric->lambda[position] = lambdas ? lambdas[position] : 1, at = count;
        for (; at > 0 && metric->lambda[metric->heaviest[at - 1]] < lambda; at--)
            metric->heaviest[at] = metric->heaviest[at - 1];
        metric->heaviest[at] = metric->spread[count++] = position;
    }
    Space *merged = &metric->merged;
    for (int i = n - 1; i >= 0; i--) {
        int position = metric->heaviest[i];
        if (i == n - 1 || metric->lambda[position] != merged->lambda[merged->blocks - 1])
            merged->lambda[merged->blocks++] = metric->lambda[position];
        merged->length[merged->blocks - 1]++;
        metric->holders[merged->blocks - 1] |= (uint64_t)1 << position;
    }
}

static inline int weigh_support(const Metric *metric, uint64_t support)
{
    int weight = 0;
    for (int b = 0; b < metric->merged.blocks; b++)
        weight += metric->merged.lambda[b] * __builtin_popcountll(support & metric->holders[b]);
    return weight;
}

int metric_weigh(const Metric *metric, const Packed *word)
{
    return weigh_support(metric, packed_support(word));
}

int metric_measure(const Metric *metric, Measure measure, const Packed *word)
{
    BlockWeight weight = {0};
    for (int b = 0; b < metric->merged.blocks; b++)
        weight.in[b] = (uint16_t)__builtin_popcountll(packed_support(word) & metric->holders[b]);
    return measure_of(&metric->merged, measure, &weight);
}

typedef struct {
    PackedCode code; /* systematic on the pivots */
    int pivots[MAX_PACKED_LENGTH], shares[MAX_PACKED_LENGTH];
    int allowance; /* the messages whose shares add up to at most this are listed */
} Set;

typedef struct Scan Scan;

struct Scan {
    const Metric *metric;
    int limit, most_symbols; /* of a light word */
    bool (*visit)(void *context, const Packed *word);
    void *context;
    Effort *effort;
    bool (*descend)(Scan *scan, const Packed *sum, int first, int allowance);
    Set sets[MAX_SETS];
    int set_count, current;
    /* Of the current set, by rising share: each row's multiples, its share, and for each allowance
     * the rows that it affords. */
    Packed entries[MAX_PACKED_LENGTH * (MAX_PACKED_Q - 1)];
    int shares[MAX_PACKED_LENGTH + 1];
    uint8_t afforded[MAX_SHARE + 1];
};

static bool offer(const Scan *scan, const Packed *sum, const Packed *entry)
{
    const Packing *packing = &scan->metric->packing;
    Packed word = packed_scaled(packing, entry, packing->field->neg[1]);
    packed_add(packing, &word, sum);
    uint64_t support = packed_support(&word);
    for (const Set *set = scan->sets; set < scan->sets + scan->current; set++) {
        int cost = 0;
        for (int i = 0; i < set->code.k; i++)
            cost += support >> set->pivots[i] & 1 ? set->shares[i] : 0;
        if (cost <= set->allowance)
            return true; /* that set has had it */
    }
    scan->effort->spent += 100;
    return scan->visit(scan->context, &word);
}

/* Tries `sum` less each entry of the rows from `first` on, which needs no field arithmetic: the
 * difference is zero exactly where the planes agree. Then goes a row deeper. */
static inline __attribute__((always_inline)) bool descend(Scan *scan, const Packed *sum, int first,
                                                          int allowance, int planes)
{
    const Metric *metric = scan->metric;
    int width = metric->packing.q - 1, end = scan->afforded[allowance],
        most_symbols = scan->most_symbols;
    const Packed *entry = scan->entries + first * width, *last = scan->entries + end * width;
    scan->effort->spent += WORD_WORK * (last - entry + 4);
    for (; entry < last; entry++) {
        uint64_t support = 0;
        for (int i = 0; i < planes; i++)
            support |= sum->plane[i] ^ entry->plane[i];
        if (__builtin_popcountll(support) <= most_symbols &&
            weigh_support(metric, support) <= scan->limit && !offer(scan, sum, entry))
            return false;
    }
    for (int row = first; scan->shares[row] + scan->shares[row + 1] <= allowance; row++) {
        for (int i = row * width; i < (row + 1) * width; i++) {
            Packed next = *sum;
            packed_add(&metric->packing, &next, &scan->entries[i]);
            if (!scan->descend(scan, &next, row + 1, allowance - scan->shares[row]))
                return false;
        }
        if (row + 1 == end)
            break;
    }
    return true;
}

static bool descend_portably(Scan *scan, const Packed *sum, int first, int allowance)
{
    return descend(scan, sum, first, allowance, MAX_PLANES);
}

#if HAVE_X86_KERNELS
__attribute__((target("popcnt"))) static bool descend_counting(Scan *scan, const Packed *sum,
                                                               int first, int allowance)
{
    int planes = scan->metric->packing.planes;
    return planes == 1   ? descend(scan, sum, first, allowance, 1)
           : planes == 2 ? descend(scan, sum, first, allowance, 2)
                         : descend(scan, sum, first, allowance, MAX_PLANES);
}
#else
#define descend_counting descend_portably
#endif

static ScanEnd list_set(Scan *scan, int number)
{
    const Set *set = &scan->sets[number];
    const Packing *packing = &scan->metric->packing;
    int k = set->code.k, width = packing->q - 1, order[MAX_PACKED_LENGTH];
    scan->current = number;
    for (int row = 0; row < k; row++) {
        int at = row;
        for (; at > 0 && set->shares[order[at - 1]] > set->shares[row]; at--)
            order[at] = order[at - 1];
        order[at] = row;
    }
    for (int i = 0; i < k; i++) {
        scan->shares[i] = set->shares[order[i]];
        packed_multiples(packing, &set->code.rows[order[i]], &scan->entries[i * width]);
    }
    scan->shares[k] = MAX_SHARE + 1;
    for (int allowance = 0, rows = 0; allowance <= set->allowance; allowance++) {
        while (scan->shares[rows] <= allowance)
            rows++;
        scan->afforded[allowance] = (uint8_t)rows;
    }
    for (int row = 0; row < k && scan->shares[row] <= set->allowance; row++) {
        const Packed *leader = &scan->entries[row * width];
        int rest = set->allowance - scan->shares[row];
        if (task_cancelled(scan->effort->task))
            return SCAN_TOO_LONG;
        if (metric_weigh(scan->metric, leader) <= scan->limit && !offer(scan, &(Packed){0}, leader))
            return SCAN_STOPPED;
        if (scan->shares[row + 1] <= rest && !scan->descend(scan, leader, row + 1, rest))
            return SCAN_STOPPED;
    }
    return SCAN_COMPLETE;
}

/* False if the rows are dependent. */
static bool set_init(Set *set, const Scan *scan, const PackedCode *code, const int *order)
{
    const Packing *packing = &scan->metric->packing;
    set->code.n = code->n;
    set->code.k = code->k;
    COPY(set->code.rows, code->rows, code->k);
    scan->effort->spent +=
        100 + code->k * (packing->q == 2 ? code->k + 8 : packing->planes * (2 * code->k + 20));
    return packed_eliminate(packing, &set->code, order, set->pivots) == code->k;
}

/* Each set prefers the positions that the earlier ones hold least often. */
static bool choose_sets(Scan *scan, const PackedCode *code, int *holders)
{
    const Metric *metric = scan->metric;
    int n = code->n, smaller = MAX(1, MIN(code->k, n - code->k)), order[MAX_PACKED_LENGTH];
    scan->set_count =
        code->k * metric->packing.planes <= 9 ? 1 : MIN((n + smaller * 2 / 3) / smaller, MAX_SETS);
    for (int s = 0; s < scan->set_count; s++) {
        for (int times = 0, count = 0; count < n; times++)
            for (int i = 0; i < n; i++)
                if (holders[metric->spread[i]] == times)
                    order[count++] = metric->spread[i];
        if (!set_init(&scan->sets[s], scan, code, order))
            return false;
        for (int i = 0; i < code->k; i++)
            holders[scan->sets[s].pivots[i]]++;
    }
    return true;
}

/* Shares are rounded down, which can only list more. Returns the most that a light word's can add
 * up to. */
static int deal_shares(Scan *scan, int *holders)
{
    int total = MIN(scan->limit * FINEST_SHARE, MAX_SHARE), left[MAX_PACKED_LENGTH];
    for (int i = 0; i < scan->metric->n; i++)
        left[i] = scan->metric->lambda[i] * total / scan->limit;
    for (Set *set = scan->sets; set < scan->sets + scan->set_count; set++) {
        for (int i = 0; i < set->code.k; i++) {
            int position = set->pivots[i], share = left[position] / holders[position]--;
            left[position] -= share;
            set->shares[i] = MIN(share, total + 1);
        }
    }
    return total;
}

/* Raises the allowance that is cheapest to raise, until a word that passes them all would pass
 * `total`. Returns the number of words to list. */
static double set_allowances(Scan *scan, int total)
{
    double messages[MAX_SETS][MAX_SHARE + 1], width = scan->metric->packing.q - 1, words = 0;
    for (int s = 0; s < scan->set_count; s++) {
        Set *set = &scan->sets[s];
        double *within = messages[s];
        for (int cost = 0; cost <= total; cost++)
            within[cost] = 1;
        for (int i = 0; i < set->code.k; i++)
            for (int cost = total; cost >= set->shares[i]; cost--)
                within[cost] += width * within[cost - set->shares[i]];
        set->allowance = -1;
        scan->effort->spent += (set->code.k + 4) * total / 2;
    }
    for (int step = 0; step <= total; step++) {
        int best = 0;
        for (int s = 1; s < scan->set_count; s++)
            if (messages[s][scan->sets[s].allowance + 1] <
                messages[best][scan->sets[best].allowance + 1])
                best = s;
        scan->sets[best].allowance++;
    }
    for (int s = 0; s < scan->set_count; s++)
        words += scan->sets[s].allowance < 0 ? 0 : messages[s][scan->sets[s].allowance] / width;
    return words;
}

/* The tables of a Scan are large, and are left unset. */
static void scan_init(Scan *scan, const Metric *metric, int limit, Effort *effort)
{
    scan->metric = metric;
    scan->limit = limit;
    scan->effort = effort;
    scan->descend = metric->counts_bits ? descend_counting : descend_portably;
    scan->most_symbols = 0;
    for (int b = 0, left = limit; b < metric->merged.blocks; b++) {
        int symbols = MIN(metric->merged.length[b], left / metric->merged.lambda[b]);
        scan->most_symbols += symbols;
        left -= symbols * metric->merged.lambda[b];
    }
}

static ScanEnd scan_fully(Scan *scan, const PackedCode *code)
{
    int holders[MAX_PACKED_LENGTH] = {0};
    if (!choose_sets(scan, code, holders))
        return SCAN_STOPPED;
    if (scan->limit < 1)
        return SCAN_COMPLETE;
    if (WORD_WORK * set_allowances(scan, deal_shares(scan, holders)) >
        (double)scan->effort->most_per_scan)
        return SCAN_TOO_LONG;
    ScanEnd end = SCAN_COMPLETE;
    for (int s = 0; s < scan->set_count && end == SCAN_COMPLETE; s++)
        end = list_set(scan, s);
    return end;
}

ScanEnd light_scan(const Metric *metric, const PackedCode *code, int limit,
                   bool (*visit)(void *context, const Packed *word), void *context, Effort *effort)
{
    Scan scan;
    scan_init(&scan, metric, limit, effort);
    scan.visit = visit;
    scan.context = context;
    return scan_fully(&scan, code);
}

typedef struct {
    const Metric *metric;
    Measure measure;
    int value;
} Demand;

static bool meets_demand(void *context, const Packed *word)
{
    const Demand *demand = context;
    return demand->measure == MEASURE_T &&
           metric_measure(demand->metric, MEASURE_T, word) >= demand->value;
}

ScanEnd light_scan_prove(const Metric *metric, const PackedCode *code, Measure measure, int value,
                         Effort *effort)
{
    Scan scan;
    Demand demand = {metric, measure, value};
    scan_init(&scan, metric, measure == MEASURE_D ? value - 1 : distance_enough_for(value) - 1,
              effort);
    scan.visit = meets_demand;
    scan.context = &demand;
    /* A code that fails nearly always shows it among the sums of a few rows. */
    Set *glance = &scan.sets[0];
    if (!set_init(glance, &scan, code, metric->heaviest))
        return SCAN_STOPPED;
    for (int i = 0; i < code->k; i++)
        glance->shares[i] = 1;
    for (glance->allowance = 2; glance->allowance <= (metric->packing.q <= 4 ? 3 : 2);
         glance->allowance++) {
        ScanEnd end = list_set(&scan, 0);
        if (end != SCAN_COMPLETE)
            return end;
    }
    return scan_fully(&scan, code);
}
