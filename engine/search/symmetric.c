#include "engine/base/alloc.h"
#include "engine/records/invariant.h"
#include "engine/search/hunt.h"

enum { FLOOR_TRIES = 2000, FLOOR_SCAN_WORK = 400000000, SHAPE_WORK = 150000, LAYOUT_DRAWS = 9 };

/* At the covering bound a random code has, on average, fewer than two lines that are too light. */
void hunt_floor(Hunt *hunt)
{
    Metric metric;
    if (hunt->k >= hunt->floor || !hunt_metric(hunt, &metric))
        return;
    Effort effort = {.most_per_scan = FLOOR_SCAN_WORK, .task = hunt->options->task};
    PackedCode code = {.n = hunt->n, .k = hunt->floor};
    ScanEnd end = SCAN_STOPPED;
    for (int tries = 0; tries < FLOOR_TRIES && end == SCAN_STOPPED; tries++) {
        for (int i = 0; i < code.k; i++)
            code.rows[i] = packed_random(&metric.packing, code.n, &hunt->random);
        end = light_scan_prove(&metric, &code, hunt->goal.measure, hunt->goal.value, &effort);
    }
    if (end == SCAN_COMPLETE)
        hunt_improve(hunt, packed_to_matrix(&metric.packing, &code), ROLE_GENERATOR,
                     "a random code at the covering bound, checked for light words");
}

/* Cycles that cover the positions of each λ in turn, and perhaps a few more, to shorten at. */
typedef struct {
    int period, n, waste;
    int covered[MAX_BLOCKS];
} Layout;

static Layout draw_layout(const Space *merged, Random *random)
{
    int block = random_below(random, merged->blocks), parts = 1 << random_below(random, 3);
    int period = merged->length[block] / random_between(random, 1, parts);
    Layout layout = {.period =
                         period + (random_below(random, 2) ? random_between(random, -1, 1) : 0)};
    layout.period = CLAMP(layout.period, 2, MAX_PACKED_LENGTH);
    layout.n = space_length(merged);
    for (int b = 0; b < merged->blocks; b++) {
        int rest = merged->length[b] % layout.period, extra = rest ? layout.period - rest : 0;
        bool rounds_up =
            layout.n + extra <= MAX_PACKED_LENGTH && random_below(random, 2 * rest + 1) >= extra;
        layout.covered[b] = merged->length[b] + (rounds_up ? extra : 0);
        layout.n += rounds_up ? extra : 0;
        layout.waste += rounds_up ? extra : rest;
    }
    return layout;
}

/* Long periods gain most, and positions outside full cycles lose it again. */
static Layout choose_layout(const Space *merged, Random *random)
{
    Layout best = draw_layout(merged, random);
    for (int draws = random_between(random, 1, LAYOUT_DRAWS); draws > 0; draws--) {
        Layout other = draw_layout(merged, random);
        if (other.period * (2 + best.waste) > best.period * (2 + other.waste))
            best = other;
    }
    return best;
}

static void take_code(Hunt *hunt, const Layout *layout, const Cycles *cycles, const Metric *metric,
                      const PackedCode *code)
{
    const Field *field = hunt->goal.field;
    Space merged = space_merged(&hunt->goal.space);
    Matrix rows = packed_to_matrix(&metric->packing, code);
    Text steps = {0}, story = {0};
    construction_add_span(&steps, field, cycles, &rows);
    int cut[MAX_PACKED_LENGTH], cut_count = 0, lambdas[MAX_PACKED_LENGTH],
                                sources[MAX_PACKED_LENGTH];
    bool moved = false;
    space_position_lambdas(&hunt->goal.space, lambdas);
    for (int b = 0, start = 0, kept = 0; b < merged.blocks; start += layout->covered[b++]) {
        for (int i = merged.length[b]; i < layout->covered[b]; i++)
            cut[cut_count++] = start + i;
        for (int i = 0; i < hunt->n; i++) {
            moved |= lambdas[i] == merged.lambda[b] && kept != i;
            if (lambdas[i] == merged.lambda[b])
                sources[i] = kept++;
        }
    }
    if (cut_count)
        construction_add_positions(&steps, "shorten", cut, cut_count);
    matrix_replace(&rows, construction_run(field, steps.bytes, &story));
    text_add(&story, moved ? "; give its positions to the blocks by rising λ" : "");
    hunt_improve(hunt, matrix_select_columns(&rows, sources, hunt->n), ROLE_GENERATOR, story.bytes);
    matrix_clear(&rows);
    text_clear(&steps);
    text_clear(&story);
}

static void try_layout(Hunt *hunt, const Space *merged, const Layout *layout, const Period *period,
                       Effort *effort)
{
    Cycles cycles = {0};
    int lambdas[MAX_PACKED_LENGTH];
    for (int b = 0, at = 0; b < merged->blocks; b++) {
        if (cycles_fill(&cycles, period, layout->covered[b], &hunt->random))
            return;
        for (int i = 0; i < layout->covered[b]; i++)
            lambdas[at++] = merged->lambda[b];
    }
    Metric metric;
    metric_init(&metric, hunt->goal.field, lambdas, layout->n);
    for (int shapes = 0; shapes < 3 && !hunt_is_over(hunt); shapes++) {
        Module module;
        int k = hunt->k + 1 + layout->n - hunt->n;
        if (!module_draw(&module, period, &cycles, k, &hunt->random) &&
            (hunt->k + 2 > hunt->ceiling ||
             !module_draw(&module, period, &cycles, k + 1, &hunt->random)))
            continue;
        Sampler sampler;
        sampler_init(&sampler, period, &cycles, &module);
        PackedCode code;
        ScanEnd end = SCAN_STOPPED;
        for (int64_t stop = effort->spent + SHAPE_WORK;
             end == SCAN_STOPPED && effort->spent < stop;) {
            sampler_draw(&sampler, &code, &hunt->random);
            effort->spent += sampler.work;
            end = light_scan_prove(&metric, &code, hunt->goal.measure, hunt->goal.value, effort);
        }
        if (end == SCAN_COMPLETE) {
            take_code(hunt, layout, &cycles, &metric, &code);
            shapes = -1;
        }
    }
}

void hunt_symmetric(Hunt *hunt, double work)
{
    const Field *field = hunt->goal.field;
    if (!packing_fits(field->q, hunt->n) || hunt->n < 4)
        return;
    Space merged = space_merged(&hunt->goal.space);
    Effort effort = {.most_per_scan = (int64_t)work, .task = hunt->options->task};
    Period *period = NEW(Period, 1);
    while ((double)effort.spent < work && !hunt_is_over(hunt)) {
        Layout layout = choose_layout(&merged, &hunt->random);
        int power = random_below(&hunt->random, 3) ? 0 : random_below(&hunt->random, field->q - 1);
        period_init(period, field, layout.period, field_power(field, power));
        effort.spent += 10000 + 30 * layout.period * layout.period;
        try_layout(hunt, &merged, &layout, period, &effort);
    }
    free(period);
}
