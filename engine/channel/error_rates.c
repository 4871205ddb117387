#include "engine/channel/error_rates.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/corrected.h"
#include "engine/channel/ties.h"
#include "engine/zchannel/z_channel.h"

#define WORD_BUDGET 3e7L

/* For each point. A quick pass gives a first picture; later ones take over its trials. */
static const long double PASS_BUDGETS[] = {1e7L, 1e8L, 2e8L};

/* ρ = 1, 2, 5 times a power of ten, below the point where the channel is useless. */
static void choose_points(ErrorRates *rates, const RateRequest *request)
{
    const Channel *given = &request->channel;
    for (int b = 0; b < given->space.blocks && !request->z_channel; b++)
        if (given->rho[b] > given->rho[rates->noisiest])
            rates->noisiest = b;
    static const double ladder[] = {1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3,
                                    0.01, 0.02, 0.05, 0.1,  0.2,  0.4};
    double own = given->rho[rates->noisiest];
    bool placed = false;
    for (int i = 0; i <= COUNT_OF(ladder); i++) {
        if (!placed && (i == COUNT_OF(ladder) || own <= ladder[i])) {
            rates->channels[rates->current = rates->count++] = *given;
            placed = true;
        }
        if (i == COUNT_OF(ladder) || ladder[i] == own)
            continue;
        Channel *point = &rates->channels[rates->count++];
        *point = request->z_channel
                     ? *given
                     : channel_scaled(given, channel_real_weight(given->q, ladder[i]) /
                                                 channel_real_weight(given->q, own));
        point->rho[rates->noisiest] = ladder[i];
    }
    for (int i = 0; i < rates->count && request->z_channel; i++)
        for (int b = 1; b < MAX_BLOCKS; b++)
            rates->channels[i].rho[b] = rates->channels[i].rho[0];
    for (RateKind kind = 0; kind < RATE_COUNT; kind++)
        for (int i = 0; i < rates->count; i++)
            rates->curves[kind].value[i] = NAN;
}

static void announce(const ErrorRates *rates, const RateRequest *request)
{
    if (request->gained && !task_cancelled(request->task))
        request->gained(request->context, rates);
}

/* The curve of the same decoder on which a tie is a failure. */
static RateKind strict_kind(RateKind kind)
{
    return kind == RATE_NEAREST_FAIR   ? RATE_NEAREST
           : kind == RATE_HAMMING_FAIR ? RATE_HAMMING
                                       : kind;
}

static Decoder decoder_for(RateKind kind, const RateRequest *request)
{
    DecoderKind by = kind == RATE_OWN                    ? DECODER_OWN
                     : strict_kind(kind) == RATE_HAMMING ? DECODER_HAMMING
                     : request->z_channel                ? DECODER_COVER
                                                         : DECODER_NEAREST;
    return (Decoder){by,
                     request->book,
                     request->channel.space,
                     .budget = WORD_BUDGET,
                     .task = request->task,
                     .lot = kind != strict_kind(kind)};
}

static bool count_corrected(Corrected *corrected, RateKind kind, const RateRequest *request)
{
    const Codebook *book = request->book;
    Decoder decoder = decoder_for(kind, request);
    Space metric = decoder_metric(decoder.kind, &decoder.space);
    if (kind == RATE_LIKELIEST)
        return corrected_by_likelihood(corrected, book, &request->channel, request->task);
    if (kind == RATE_OWN)
        return corrected_by_running(corrected, &decoder);
    if (book->kind != CODE_LINEAR)
        return corrected_in_list(corrected, book, &metric, request->task);
    Cosets cosets;
    if (!cosets_init(&cosets, book->field, &book->code, &metric, request->task, NULL))
        return false;
    *corrected = (Corrected){cosets_corrected(&cosets, decoder.lot, request->task), 1};
    cosets_clear(&cosets);
    return true;
}

static bool add_exact(ErrorRates *rates, const RateRequest *request, RateKind kind)
{
    Corrected corrected;
    if (!count_corrected(&corrected, kind, request))
        return false;
    rates->curves[kind].present = true;
    for (int i = 0; i < rates->count && !task_cancelled(request->task); i++)
        rates->curves[kind].value[i] =
            codebook_has_one_word(request->book)
                ? 0
                : channel_mean_miss(&rates->channels[i], &corrected.errors, corrected.words);
    enumerator_clear(&corrected.errors);
    announce(rates, request);
    return true;
}

static void list_first_rho(const ErrorRates *rates, double *rho)
{
    for (int i = 0; i < rates->count; i++)
        rho[i] = rates->channels[i].rho[0];
}

static bool add_exact_on_z(ErrorRates *rates, const RateRequest *request, RateKind kind)
{
    double rho[MAX_NOISE_POINTS];
    list_first_rho(rates, rho);
    RateCurve *curve = &rates->curves[kind];
    Decoder decoder = decoder_for(kind, request);
    if (kind == RATE_GUARANTEE)
        curve->present =
            z_guarantee(curve->value, request->book, request->t, rho, rates->count, request->task);
    else
        curve->present = (kind == RATE_NEAREST && z_cover_rates(curve->value, request->book, rho,
                                                                rates->count, request->task)) ||
                         z_rates_by_running(curve->value, &decoder, rho, rates->count);
    announce(rates, request);
    return curve->present;
}

/* In one block all the errors of a tie are equally likely, so any one of them may stand for it. */
static bool add_exact_fair(ErrorRates *rates, const RateRequest *request, RateKind kind)
{
    const RateCurve *strict = &rates->curves[strict_kind(kind)];
    if (!strict->present || strict->simulated)
        return false;
    if (request->book->kind == CODE_LINEAR && !request->z_channel &&
        request->channel.space.blocks == 1)
        return add_exact(rates, request, kind);
    Decoder decoder = decoder_for(kind, request);
    long double won[MAX_NOISE_POINTS];
    if (!ties_won(won, &decoder, rates->channels, rates->count))
        return false;
    rates->curves[kind].present = true;
    for (int i = 0; i < rates->count; i++)
        rates->curves[kind].value[i] = strict->value[i] - won[i];
    announce(rates, request);
    return true;
}

static void add_guarantee(ErrorRates *rates, const RateRequest *request)
{
    rates->curves[RATE_GUARANTEE].present = true;
    for (int i = 0; i < rates->count; i++) {
        long double tail = channel_tail(&rates->channels[i], request->t, request->task);
        rates->curves[RATE_GUARANTEE].value[i] = task_cancelled(request->task) ? NAN : tail;
    }
    announce(rates, request);
}

static void add_bounds(ErrorRates *rates, const RateRequest *request)
{
    rates->curves[RATE_UNDETECTED].present = rates->curves[RATE_BHATTACHARYYA].present = true;
    for (int i = 0; i < rates->count && !task_cancelled(request->task); i++) {
        rates->curves[RATE_UNDETECTED].value[i] =
            channel_undetected(&rates->channels[i], request->enumerator);
        rates->curves[RATE_BHATTACHARYYA].value[i] =
            fminl(1, channel_bhattacharyya(&rates->channels[i], request->enumerator));
    }
    announce(rates, request);
    add_exact(rates, request, RATE_NEAREST);
    add_exact_fair(rates, request, RATE_NEAREST_FAIR);
    add_exact(rates, request, RATE_LIKELIEST);
}

static bool has_decoder(RateKind kind, const RateRequest *request)
{
    const Codebook *book = request->book;
    if (kind == RATE_OWN)
        return book->scheme && (request->z_channel || !book->scheme->asymmetric);
    return book->kind != CODE_IMPLICIT &&
           (strict_kind(kind) == RATE_NEAREST ||
            (!request->z_channel && space_merged(&request->channel.space).blocks > 1));
}

/* Each curve has its own log, so the curves share out the threads. */
typedef struct {
    ErrorRates *rates;
    const RateRequest *request;
    TrialLog logs[RATE_COUNT];
    WordPool pool;
    long double beyond[RATE_COUNT][MAX_NOISE_POINTS]; /* for the pool */
    int point;
    long double budget;
    atomic_int next;
} Simulation;

static int safe_weight(RateKind kind, const RateRequest *request)
{
    return kind == RATE_OWN                    ? request->own_radius
           : strict_kind(kind) == RATE_HAMMING ? request->hamming_radius
                                               : request->t;
}

static void prepare_z_channel(Simulation *simulation)
{
    const RateRequest *request = simulation->request;
    const ErrorRates *rates = simulation->rates;
    double rho[MAX_NOISE_POINTS];
    list_first_rho(rates, rho);
    word_pool_init(&simulation->pool, request->book, request->seed, request->task);
    for (RateKind kind = 0; kind < RATE_COUNT; kind++)
        if (rates->curves[kind].simulated)
            z_guarantee(simulation->beyond[kind], request->book, safe_weight(kind, request), rho,
                        rates->count, request->task);
}

static void simulate_point(void *context)
{
    Simulation *simulation = context;
    const RateRequest *request = simulation->request;
    const Channel *channel = &simulation->rates->channels[simulation->point];
    for (int kind = 0; (kind = simulation->next++) < RATE_COUNT;) {
        RateCurve *curve = &simulation->rates->curves[kind];
        if (!curve->simulated)
            continue;
        Decoder decoder = decoder_for((RateKind)kind, request);
        int safe = safe_weight((RateKind)kind, request);
        TrialLog *log = &simulation->logs[kind];
        Estimate estimate =
            request->z_channel
                ? simulate_z_channel(log, &decoder, safe, &simulation->pool, channel->rho[0],
                                     simulation->beyond[kind][simulation->point],
                                     simulation->budget)
                : simulate_symmetric(log, &decoder, safe, channel, simulation->budget);
        if (task_cancelled(request->task))
            return;
        curve->estimates[simulation->point] = estimate;
        curve->value[simulation->point] = estimate.value;
    }
}

static void simulate(ErrorRates *rates, const RateRequest *request)
{
    Simulation simulation = {rates, request};
    for (RateKind kind = 0; kind < RATE_COUNT; kind++)
        trial_log_init(&simulation.logs[kind], request->seed);
    if (request->z_channel)
        prepare_z_channel(&simulation);
    rates->sampling = true;
    int turns = COUNT_OF(PASS_BUDGETS) * rates->count;
    for (int turn = 0; turn < turns && !task_cancelled(request->task); turn++) {
        simulation.point = rates->count - 1 - turn % rates->count;
        simulation.budget = PASS_BUDGETS[turn / rates->count];
        simulation.next = 0;
        parallel_run(parallel_width(), simulate_point, &simulation);
        announce(rates, request);
        task_report(request->task, (turn + 1.0) / turns);
    }
    for (RateKind kind = 0; kind < RATE_COUNT; kind++)
        trial_log_clear(&simulation.logs[kind]);
    word_pool_clear(&simulation.pool);
    rates->sampling = task_cancelled(request->task);
}

void error_rates(ErrorRates *rates, const RateRequest *request)
{
    *rates = (ErrorRates){0};
    choose_points(rates, request);
    if (request->z_channel)
        add_exact_on_z(rates, request, RATE_GUARANTEE);
    else
        add_guarantee(rates, request);
    if (request->enumerator) {
        add_bounds(rates, request);
        return;
    }
    bool simulating = false;
    for (RateKind kind = RATE_NEAREST; kind <= RATE_HAMMING_FAIR; kind++)
        if (has_decoder(kind, request) &&
            (request->simulate || !(kind != strict_kind(kind) ? add_exact_fair
                                    : request->z_channel      ? add_exact_on_z
                                                              : add_exact)(rates, request, kind)))
            simulating = rates->curves[kind].present = rates->curves[kind].simulated = true;
    if (simulating)
        simulate(rates, request);
}
