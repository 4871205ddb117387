#include "tui/reports/send.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/channel/matching.h"
#include "engine/channel/shipment.h"
#include "tui/language/call.h"
#include "tui/reports/capacity.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_decode.h"

const Knob NOISE_KNOB = {"noise", 1, {1}};

typedef struct {
    Channel channel;
    uint64_t seed;
    int z_channel, route;
} SendInput;

static Shipment shipment_of(const SendInput *input, const Codebook *book, const Image *own,
                            Image *usual)
{
    if (!own)
        image_of_boat(usual);
    return (Shipment){book, own ? own : usual, input->channel, input->z_channel, input->seed};
}

static void *deliver(const Work *work)
{
    const SendInput *input = work->input;
    Image usual;
    Shipment shipment = shipment_of(input, work->needs[0], work->needs[1], &usual);
    shipment.task = work->task;
    Arrival *arrival = NEW(Arrival, 1);
    if (shipment_deliver(arrival, &shipment, (Route)input->route, work->error))
        return arrival;
    free(arrival);
    return NULL;
}

static size_t measure_arrival(const void *arrival)
{
    (void)arrival;
    return sizeof(Arrival);
}

static uint64_t seed_for(const State *state, int noise)
{
    return (uint64_t)state->seed << 32 | (uint64_t)noise;
}

/* The code's box, or NULL. Only the last route depends on λ. */
static Shared *prepare(Query *query, int noise, Route route, SendInput *input)
{
    Shared *code = ask_finished_box(query);
    const Codebook *book = shared_value(code);
    bool z_channel = false;
    if (!book || !channel_for_code(query, book, &input->channel, &z_channel) ||
        (codebook_has_one_word(book) &&
         !FAIL(&query->error, "a code of one word carries no image")))
        return NULL;
    if (route != ROUTE_NEAREST)
        input->channel.space = space_unweighted(&input->channel.space);
    input->seed = seed_for(query->state, noise);
    input->z_channel = z_channel;
    input->route = (int)route;
    return code;
}

static const Arrival *ask_delivery(Query *query, Shared *code, const SendInput *input)
{
    static const JobKind kind = {"sending the image", sizeof(SendInput), deliver, free,
                                 measure_arrival};
    return code ? shared_value(query_ask_whole(
                      query, &(Question){&kind, input, {code, query->state->image}}))
                : NULL;
}

static const Arrival *ask_arrival(Query *query, int noise, Route route)
{
    SendInput input;
    return ask_delivery(query, prepare(query, noise, route, &input), &input);
}

/* Whether a code in the first space can go through the channels of the second. */
static bool fits_channels(const Space *own, const Space *present)
{
    return own->blocks == present->blocks || present->blocks == 1 ||
           (own->blocks == 1 && own->length[0] >= present->blocks);
}

/* A code of one block is dealt out to the channels in their proportions. */
static void take_channels(Channel *channel, const State *present)
{
    Space *space = &channel->space;
    int blocks = present->space.blocks, n = space_length(space), lambda = space->lambda[0];
    for (int b = 0, start = 0, passed = 0; space->blocks == 1 && b < blocks; b++) {
        passed += present->space.length[b];
        int end = CLAMP((2 * passed * n / space_length(&present->space) + 1) / 2, start + 1,
                        n - (blocks - 1 - b));
        space->length[b] = end - start;
        space->lambda[b] = lambda;
        start = end;
    }
    space->blocks = MAX(space->blocks, blocks);
    for (int b = 0; b < space->blocks; b++)
        channel->rho[b] = present->rho[blocks > 1 ? b : 0];
}

/* The pinned code gets the present image and noise, and where it can the present channels. */
static const Arrival *ask_pinned_arrival(Query *query, int noise)
{
    const State *state = query->state;
    State pinned = *(const State *)shared_value(state->pinned);
    pinned.image = state->image;
    Query own = {.jobs = query->jobs, .state = &pinned};
    SendInput input;
    Shared *code = prepare(&own, noise, ROUTE_NEAREST, &input);
    input.seed = seed_for(state, noise);
    if (code && fits_channels(&pinned.space, &state->space)) {
        take_channels(&input.channel, state);
        input.z_channel = on_z_channel(state, ask_code(query));
    }
    const Arrival *arrival = code && (input.z_channel || channel_check(&input.channel, &own.error))
                                 ? ask_delivery(&own, code, &input)
                                 : NULL;
    query->pending |= own.pending;
    query->error = own.error;
    return arrival;
}

/* Whether a decoder can know more than the number of wrong symbols, and there is one that does not.
 */
static bool has_rival(const State *state, const Codebook *book)
{
    return book->kind != CODE_IMPLICIT && (on_z_channel(state, book) || state->space.blocks > 1);
}

static const char *pane_title(const State *state, const Codebook *book, const Arrival *arrival,
                              Route route)
{
    static const char *const titles[][2] = {{"Decoder ignores λ", "Decoder uses λ"},
                                            {"Own decoder, no λ", "Own decoder, with λ"},
                                            {"Symmetric decoder", "Z-channel decoder"}};
    if (route == ROUTE_NONE)
        return "No code";
    if (!has_rival(state, book))
        return arrival->decoder == DECODER_OWN ? "Own decoder" : "Decoded";
    return titles[on_z_channel(state, book) ? 2 : arrival->decoder == DECODER_OWN]
                 [route == ROUTE_NEAREST];
}

static void add_row(Report *report, const char *decoder, const Arrival *arrival, bool decodes)
{
    if (!arrival || !report_row(report))
        return;
    report_cell(report, json_text(decoder));
    report_cell(report, json_integer(arrival->wrong_words));
    report_cell(report, json_integer(arrival->wrong_pixels));
    report_cell(report, json_integer(arrival->words));
    report_cell(report, decodes ? json_text(DECODER_NAMES[arrival->decoder]) : NULL);
}

/* `arrival` is NULL for the image as it was sent. */
static void add_pane(Chart *chart, const Image *image, const Arrival *arrival, const char *title)
{
    int count = image->width * image->height;
    ChartPane *pane = chart_add_pane(chart, image->width, image->height, title);
    for (int i = 0; i < count; i++)
        pane->pixels[i] =
            (ChartPixel){image->palette[(arrival ? arrival->pixels : image->pixels)[i]],
                         arrival && arrival->culprits[i] != PIXEL_IS_RIGHT};
    if (arrival)
        snprintf(pane->caption, sizeof pane->caption, "%d of %d wrong", arrival->wrong_pixels,
                 count);
}

static void add_panes(Call *call, const Codebook *book, const Image *image,
                      const Arrival *const *arrivals, const Arrival *pinned)
{
    const State *state = &call->state, *kept = shared_value(state->pinned);
    Chart *chart = &call->report->chart;
    Text titles[2] = {0};
    for (int i = 0; pinned && i < 2; i++) {
        text_add(&titles[i], i ? "Now: " : "Pinned: ");
        size_t length = titles[i].length;
        text_add_distinction(&titles[i], i ? state : kept, i ? kept : state, false);
        if (titles[i].length == length || (starts_with(titles[i].bytes + length, "ρ") &&
                                           fits_channels(&kept->space, &state->space)))
            text_truncate(&titles[i], length - strlen(": "));
    }
    if (!pinned && !has_rival(state, book))
        add_pane(chart, image, NULL, "As sent");
    for (Route route = 0; route < ROUTE_COUNT; route++) {
        if (route == ROUTE_HAMMING && pinned)
            add_pane(chart, image, pinned, titles[0].bytes);
        else if (route != ROUTE_HAMMING || has_rival(state, book))
            add_pane(chart, image, arrivals[route],
                     pinned && route ? titles[1].bytes
                                     : pane_title(state, book, arrivals[route], route));
    }
    text_clear(&titles[0]);
    text_clear(&titles[1]);
}

/* Whether λ gives up enough to show in a picture, against the channel's own weights. */
static bool misleads(const State *state)
{
    Channel channel;
    return state_channel(state, &channel, NULL) &&
           matching_loss(&channel, state->space.lambda) > 0.005;
}

/* Whether two codes give some channel shares of their positions that are a tenth or more apart. */
static bool shares_differ(const Space *a, const Space *b)
{
    bool differ = false;
    for (int i = 0; a->blocks == b->blocks && i < a->blocks; i++)
        differ |= 10 * abs(a->length[i] * space_length(b) - b->length[i] * space_length(a)) >=
                  space_length(a) * space_length(b);
    return differ;
}

static void remark_on_rate(Call *call, const Codebook *book, bool pinned)
{
    Query own = query_aside(&call->query);
    const Capacities *capacities = ask_capacities(&own);
    const State *kept = shared_value(call->state.pinned);
    Text *remark = &call->report->chart.remark;
    call->query.pending |= own.pending;
    if (capacities && !isnan(code_rate(book)))
        text_printf(remark, "Rate ≈%.2f, capacity ≈%.2f.  ", code_rate(book), capacities->whole);
    if (pinned && !fits_channels(&kept->space, &call->state.space))
        text_add(remark, "The pinned code has its own blocks and ρ.");
    else if (pinned && shares_differ(&kept->space, &call->state.space))
        text_add(remark, "Unfair: their blocks differ in proportion.");
    else if (!on_z_channel(&call->state, book) && misleads(&call->state))
        text_add(remark, "This λ does not suit ρ; see the page Best λ.");
    else if (!kept && call->report->on_screen)
        text_add(remark, "p pins this code, to set it against another.");
}

bool run_send(Call *call)
{
    Query *query = &call->query;
    int noise = *knobs_get(&call->state.knobs, &NOISE_KNOB);
    if ((args_remain(call) && !args_int(call, "the number", 1, NUMBER_HUGE, &noise)) ||
        !args_end(call))
        return false;
    const Arrival *arrivals[ROUTE_COUNT], *pinned = NULL;
    bool ok = true;
    for (Route route = 0; route < ROUTE_COUNT; route++)
        ok &= (arrivals[route] = ask_arrival(query, noise, route)) != NULL;
    Query aside = query_aside(query);
    if (ok && call->state.pinned)
        pinned = ask_pinned_arrival(&aside, noise);
    query->pending |= aside.pending;
    if (!ok || aside.pending)
        return false;
    const Codebook *book = ask_code(query);
    Image usual;
    const Image *image =
        shipment_of(&(SendInput){0}, book, shared_value(call->state.image), &usual).image;
    Report *report = call->report;
    report_title(report, "An image through the channel");
    report_fact(report, "words", "words", json_integer(arrivals[0]->words));
    report_fact(report, "pixels", "pixels", json_integer((json_int_t)image->width * image->height));
    const Heading columns[] = {{"decoder", "decoder"},
                               {"wrong_words", "wrong words"},
                               {"wrong_pixels", "wrong pixels"},
                               {"words", pinned ? "of words" : NULL},
                               {"method", "by"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    add_row(report, "nearest", arrivals[ROUTE_NEAREST], true);
    add_row(report, "hamming", arrivals[ROUTE_HAMMING], true);
    add_row(report, "none", arrivals[ROUTE_NONE], false);
    add_row(report, "pinned", pinned, true);
    if (call->state.pinned && !pinned)
        report_note(report, "The pin is left out: %s.", aside.error.message);
    if (report->wants_chart) {
        add_panes(call, book, image, arrivals, pinned);
        remark_on_rate(call, book, pinned);
    }
    text_printf(&report->explanation,
                "The image's %d pixels have 16 colours. Their digits fill %d codewords, and each "
                "symbol of those goes through its block's channel. "
                "Both decoders get the same received words, take the nearest codeword, and draw "
                "lots on a tie. "
                "With no code the digits go bare, spread over the blocks as the positions are.\n\n"
                "Wrong words: %d with no code, %d when the decoder counts only wrong symbols, and "
                "%d when it uses all that it knows of the channel. "
                "These are counts of one run; the Error rate page has the probabilities.",
                image->width * image->height, arrivals[0]->words, arrivals[ROUTE_NONE]->wrong_words,
                arrivals[ROUTE_HAMMING]->wrong_words, arrivals[ROUTE_NEAREST]->wrong_words);
    return true;
}

bool text_add_pixel_commands(Text *commands, Query *query, int noise, int pane, int pixel)
{
    const Codebook *book = ask_code(query);
    if (!book)
        return false;
    if (pane == 1 && query->state->pinned)
        return FAIL(&query->error,
                    "that word is the pinned code's; the right pane has this code's");
    Route route = pane == 2                                    ? ROUTE_NEAREST
                  : pane == 1 && has_rival(query->state, book) ? ROUTE_HAMMING
                                                               : ROUTE_NONE;
    const Arrival *arrival = ask_arrival(query, noise, route);
    SendInput input;
    if (!arrival || !prepare(query, noise, route, &input))
        return false;
    if (arrival->culprits[pixel] == PIXEL_IS_RIGHT)
        return FAIL(&query->error, "that pixel is right; ← and → go to a wrong one");
    Image usual;
    Shipment shipment = shipment_of(&input, book, shared_value(query->state->image), &usual);
    Symbol message[MAX_LENGTH], error[MAX_LENGTH];
    shipment_word(&shipment, arrival->culprits[pixel], message, error);
    text_add(commands, "erase clear; message ");
    text_add_numbers(commands, message, codebook_message_length(book), ' ');
    text_add(commands, "; error ");
    text_add_numbers(commands, error, book->n, ' ');
    text_printf(commands, "; view steps by-%s",
                route == ROUTE_NONE ? "auto" : DECODER_NAMES[arrival->decoder]);
    return true;
}
