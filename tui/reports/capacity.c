/* The `capacity` report. */
#include "tui/reports/capacity.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "tui/language/call.h"
#include "tui/workspace/query_transmission.h"

typedef struct {
    Channel channel;
    long z_channel;
} CapacityInput;

bool channel_for_code(Query *query, const Codebook *book, Channel *channel, bool *z_channel)
{
    const State *state = query->state;
    *z_channel = book ? on_z_channel(state, book) : state->trial.channel == CHANNEL_Z;
    state_channel(state, channel, NULL);
    channel->q = book ? book->alphabet : state->q;
    return state_check_space(state, &query->error) &&
           (*z_channel || channel_check(channel, &query->error));
}

static void *find_capacities(const Work *work)
{
    const CapacityInput *input = work->input;
    Capacities found = channel_capacities(&input->channel, input->z_channel, work->task);
    return task_continues(work->task, work->error) ? CLONE(&found, 1) : NULL;
}

static const Codebook *ask_any_code(Query *query)
{
    Query own = query_aside(query);
    const Codebook *book = shared_value(ask_finished_box(&own));
    query->pending |= own.pending;
    return book;
}

const Capacities *ask_capacities(Query *query)
{
    static const JobKind kind = {"finding the capacity", sizeof(CapacityInput), find_capacities,
                                 free, NULL};
    CapacityInput input;
    bool z_channel = false;
    if (!channel_for_code(query, ask_any_code(query), &input.channel, &z_channel))
        return NULL;
    input.channel.space = space_unweighted(&input.channel.space);
    input.z_channel = z_channel;
    return shared_value(query_ask_whole(query, &(Question){&kind, &input, {NULL}}));
}

double code_rate(const Codebook *book)
{
    if (book->kind == CODE_LINEAR)
        return (double)book->code.k / book->n;
    return fmpz_is_zero(&book->size) ? NAN : fmpz_dlog(&book->size) / log(book->alphabet) / book->n;
}

static void add_row(Report *report, const char *what, double value)
{
    if (!isnan(value) && report_row(report)) {
        report_cell(report, json_text(what));
        report_cell(report, json_estimate(value));
    }
}

bool run_capacity(Call *call)
{
    const Capacities *found = args_end(call) ? ask_capacities(&call->query) : NULL;
    if (!found)
        return false;
    const Codebook *book = ask_any_code(&call->query);
    double rate = book ? code_rate(book) : NAN;
    int blocks = call->state.space.blocks;
    bool alike = blocks == 1 ||
                 (book ? on_z_channel(&call->state, book) : call->state.trial.channel == CHANNEL_Z);
    Report *report = call->report;
    report_title(report, "Capacity, in symbols a position");
    static const Heading columns[] = {{"what", ""}, {"value", "≈", LOOK_BAR}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    report->bar_full = 1;
    json_t *each = json_array();
    for (int b = 0; b < blocks; b++) {
        char name[24];
        snprintf(name, sizeof name, "block %d", b + 1);
        json_array_append_new(each, json_estimate(found->blocks[b]));
        add_row(report, name, alike ? NAN : found->blocks[b]);
    }
    add_row(report, alike ? "the channel" : "all, using λ", found->whole);
    add_row(report, "all, ignoring λ", alike ? NAN : found->merged);
    add_row(report, "this code's rate", rate);
    report_fact(report, "blocks", NULL, each);
    report_fact(report, "capacity", NULL, json_estimate(found->whole));
    report_fact(report, "merged", NULL, json_estimate(found->merged));
    report_fact(report, "rate", NULL, json_estimate(rate));
    text_add(&report->explanation,
             "Long codes can be made as reliable as one likes at any rate below the capacity, and "
             "at none above it. "
             "A symmetric channel has the capacity 1 − H_q(ρ), and parallel channels the mean of "
             "theirs.\n\n"
             "A decoder that ignores λ sees one channel with the mean ρ. That capacity is lower, "
             "and the gap is what ignoring λ costs at any length.");
    return true;
}
