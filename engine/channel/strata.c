#include "engine/channel/strata.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/channel.h"

enum {
    MAX_BANDS = 96,
    BATCH = 16,
    SURVEY_FAILURES = 3,
    SURVEY_GROWTH = 4,
    SURVEY_TRIALS = 4096,
    SURVEY_SHARES = 6, /* a band's survey may take one of these parts of the budget */
    MOST_TRIALS = 60000,
};

#define WIDTH_WANTED 0.1L
/* A light band may hide a few errors that always fail. Past this factor they could be nearly all.
 */
#define WIDEST_TRUSTED 10
#define NEGLIGIBLE 0.01L

struct CellLog {
    uint8_t *verdicts;
    size_t count, capacity;
    size_t used; /* by the present estimate */
};

/* Consecutive weights that hold at least half of the probability from the first of them up. */
typedef struct {
    int first, end;
    long double probability, tail;
    long trials, failures;
    Random random;
} Band;

typedef struct {
    TrialLog *log;
    const Experiment *experiment;
    Band bands[MAX_BANDS];
    int count, usable; /* the bands from `usable` on are too hard to decode */
    long trials;
    long double work;
} Sampling;

void trial_log_init(TrialLog *log, uint64_t seed)
{
    *log = (TrialLog){.seed = seed};
    keyset_init(&log->cells, sizeof(BlockWeight) / sizeof(uint64_t));
}

void trial_log_clear(TrialLog *log)
{
    for (size_t i = 0; i < log->cells.count; i++)
        free(log->logs[i].verdicts);
    free(log->logs);
    keyset_clear(&log->cells);
}

/* The cell's next verdict. Its errors follow from the seed alone, so all decoders meet the same. */
static Verdict next_verdict(Sampling *sampling, const BlockWeight *cell)
{
    TrialLog *log = sampling->log;
    uint64_t key[sizeof *cell / sizeof(uint64_t)];
    memcpy(key, cell, sizeof key);
    size_t known = log->cells.count, number = keyset_add(&log->cells, key);
    if (number == known) {
        RESERVE(log->logs, log->capacity, known + 1);
        log->logs[number] = (CellLog){0};
    }
    CellLog *own = &log->logs[number];
    if (own->used == own->count) {
        Random random = {log->seed};
        for (int b = 0; b < MAX_BLOCKS; b++)
            random.state = random_bits(&random) + cell->in[b];
        random.state = random_bits(&(Random){random_bits(&random) + own->count});
        RESERVE(own->verdicts, own->capacity, own->count + 1);
        own->verdicts[own->count++] = (uint8_t)sampling->experiment->try_error(
            sampling->experiment->context, cell, &random, &sampling->work);
    }
    return own->verdicts[own->used++];
}

static void form_bands(Sampling *sampling)
{
    const Experiment *experiment = sampling->experiment;
    long double *tails = NEW(long double, experiment->weights + 1);
    for (int w = experiment->weights - 1; w >= 0; w--)
        tails[w] = tails[w + 1] + experiment->probability[w];
    for (int w = experiment->safe + 1; w < experiment->weights && tails[w] > 0;) {
        Band *band = &sampling->bands[sampling->count++];
        *band = (Band){.first = w, .tail = tails[w]};
        band->random.state = random_bits(&(Random){sampling->log->seed << 20 | (uint64_t)w});
        while (w < experiment->weights &&
               (sampling->count == MAX_BANDS || 2 * tails[w] > band->tail))
            band->probability += experiment->probability[w++];
        band->end = w;
    }
    sampling->usable = sampling->count;
    free(tails);
}

static int draw_weight(const Experiment *experiment, Band *band)
{
    long double left = random_unit(&band->random) * band->probability;
    int weight = band->end - 1;
    while (weight > band->first && (left -= experiment->probability[weight]) >= 0)
        weight--;
    while (experiment->probability[weight] <= 0) /* rounding ran past the lightest */
        weight++;
    return weight;
}

static void extend(Sampling *sampling, int index, long double budget)
{
    const Experiment *experiment = sampling->experiment;
    Band *band = &sampling->bands[index];
    for (int i = 0; i < BATCH && sampling->work < budget && !task_cancelled(experiment->task);
         i++) {
        BlockWeight cell = {0};
        experiment->draw_cell(experiment->context, draw_weight(experiment, band), &band->random,
                              &cell);
        Verdict verdict = next_verdict(sampling, &cell);
        if (verdict == VERDICT_TOO_LONG) {
            sampling->usable = index;
            return;
        }
        band->failures += verdict != VERDICT_DECODED;
        band->trials++;
        sampling->trials++;
    }
}

/* The bands' Wilson intervals combine as variances do. A band without a sample may fail always or
 * never, and is estimated by the one before it. Sets *widest to the band that is least certain. */
static Estimate combine(const Sampling *sampling, int *widest, long double *unsampled)
{
    Estimate estimate = {.abandoned = sampling->usable < sampling->count};
    long double below = 0, above = 0, share = 0, guessed = 0, most = -1,
                scale = sampling->count ? sampling->bands[0].tail : 1;
    *unsampled = 0;
    for (int i = 0; i < sampling->count; i++) {
        const Band *band = &sampling->bands[i];
        double low = 0, high = 1;
        if (i < sampling->usable && band->trials > 0) {
            wilson_interval(band->failures, band->trials, &low, &high);
            share = (long double)band->failures / (long double)band->trials;
            long double down = band->probability / scale * (share - low),
                        up = band->probability / scale * (high - share);
            estimate.value += band->probability * share;
            below += down * down;
            above += up * up;
            estimate.trials += band->trials;
            estimate.failures += band->failures;
        } else {
            guessed += band->probability * share;
            *unsampled += band->probability;
        }
        if (i < sampling->usable && band->probability * (high - low) > most) {
            most = band->probability * (high - low);
            *widest = i;
        }
    }
    estimate.low = fmaxl(estimate.value - scale * sqrtl(below), 0);
    estimate.high = estimate.value + scale * sqrtl(above) + *unsampled;
    estimate.value += guessed;
    estimate.high = fmaxl(fminl(estimate.high, scale), estimate.value);
    return estimate;
}

/* From light to heavy, until what is left cannot matter, each band gets up to `trials` to show a
 * few failures. Refining alone would spend everything on the lightest band, which may never fail.
 */
static void survey(Sampling *sampling, long trials, long double budget)
{
    long double found = 0;
    for (int i = 0; i < sampling->usable && sampling->bands[i].tail > NEGLIGIBLE * found; i++) {
        const Band *band = &sampling->bands[i];
        long double limit = fminl(budget, sampling->work + budget / SURVEY_SHARES);
        while (i < sampling->usable && band->failures < SURVEY_FAILURES && band->trials < trials &&
               band->probability > found * (long double)band->trials && sampling->work < limit &&
               !task_cancelled(sampling->experiment->task))
            extend(sampling, i, limit);
        if (band->trials > 0)
            found += band->probability * (long double)band->failures / (long double)band->trials;
    }
}

Estimate strata_estimate(TrialLog *log, const Experiment *experiment, long double budget)
{
    for (size_t i = 0; i < log->cells.count; i++)
        log->logs[i].used = 0;
    Sampling sampling = {.log = log, .experiment = experiment};
    form_bands(&sampling);
    if (sampling.count == 0)
        return (Estimate){0};
    for (long trials = BATCH; trials <= SURVEY_TRIALS; trials *= SURVEY_GROWTH)
        survey(&sampling, trials, budget);
    int widest = 0;
    long double unsampled = 0;
    Estimate estimate = combine(&sampling, &widest, &unsampled);
    while (estimate.high - estimate.low > WIDTH_WANTED * estimate.value && sampling.usable > 0 &&
           !(estimate.abandoned &&
             2 * sampling.bands[sampling.usable].tail > estimate.high - estimate.low) &&
           sampling.trials < MOST_TRIALS && sampling.work < budget &&
           !task_cancelled(experiment->task)) {
        extend(&sampling, widest, budget);
        estimate = combine(&sampling, &widest, &unsampled);
    }
    if (estimate.failures == 0 || unsampled > 2 * estimate.value ||
        estimate.high > WIDEST_TRUSTED * estimate.value)
        estimate.value = NAN;
    return estimate;
}
