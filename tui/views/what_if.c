#include "tui/views/what_if.h"

#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"

extern const Page LAYOUT_PAGE;

enum { LAMBDAS_SHOWN = 8 };

static const Option OPTION_BLOCK = {WORDS("last-block", "block-1", "block-2", "block-3", "block-4",
                                          "block-5", "block-6", "block-7", "block-8", "block-9",
                                          "block-10", "block-11", "block-12", "block-13",
                                          "block-14", "block-15", "block-16")};

static const Option OPTION_HELD = {WORDS("as-given", "held")};

static void add_holding(const State *state, const Settings *settings, Text *report)
{
    bool fixed = state_code_is_fixed(state) && state_check_code(state, NULL);
    text_add(report, fixed || settings_get(settings, &OPTION_HELD) ? " held" : "");
}

static bool code_follows(const Context *context)
{
    return !state_code_is_fixed(context_state(context));
}

int swept_block(const Settings *settings, int count)
{
    int chosen = settings_get(settings, &OPTION_BLOCK);
    return MAX(chosen == 0 ? count : MIN(chosen, count), 1);
}

static void add_block(const State *state, const Settings *settings, Text *report)
{
    text_printf(report, " %d", swept_block(settings, state->space.blocks));
    add_holding(state, settings, report);
}

static void add_boundary(const State *state, const Settings *settings, Text *report)
{
    text_printf(report, " %d", swept_block(settings, state->space.blocks - 1));
    add_holding(state, settings, report);
}

/* Few enough values for each t to have a row of its own. */
static void add_lambda(const State *state, const Settings *settings, Text *report)
{
    int block = swept_block(settings, state->space.blocks),
        first = (state->space.lambda[block - 1] - 1) / LAMBDAS_SHOWN * LAMBDAS_SHOWN;
    text_printf(report, " %d %d %d", block, MAX(first, 1), first + LAMBDAS_SHOWN);
    add_holding(state, settings, report);
}

static bool has_two_blocks(const Context *context)
{
    return context_state(context)->space.blocks == 2 && code_may_be_linear(context);
}

#define HOLD_SWITCH                                                                                \
    {                                                                                              \
        "hold the code", &OPTION_HELD, .applies = code_follows                                     \
    }
#define SWEEP_PAGE(...) PAGE(__VA_ARGS__, .standing = OTHER_FORM, .former_view = "sweep")

const View WHAT_IF_VIEW = {
    "What if",
    "what-if",
    {
        PAGE("over-lambda", "Over λ", "sweep lambda", add_lambda,
             .options = {&OPTION_BLOCK, &OPTION_HELD}, .former_view = "sweep",
             .switches = {HOLD_SWITCH}),
        SWEEP_PAGE("over-rho", "Over ρ", "sweep rho", add_block, .switches = {HOLD_SWITCH}),
        SWEEP_PAGE("over-k", "Over the size", "sweep k"),
        SWEEP_PAGE("over-q", "Over q", "sweep q", add_holding, .switches = {HOLD_SWITCH}),
        SWEEP_PAGE("over-length", "Over the length", "sweep length", add_block,
                   .switches = {HOLD_SWITCH}),
        SWEEP_PAGE("over-boundary", "Over the boundary", "sweep boundary", add_boundary,
                   .applies = has_blocks, .switches = {HOLD_SWITCH}),
        PAGE("map", "Both λ", "map", .applies = has_two_blocks, .former_view = "sweep"),
        &LAYOUT_PAGE,
    },
    .shows_rho = true};
