#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"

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

static int chosen_among(const Settings *settings, int count)
{
    int chosen = settings_get(settings, &OPTION_BLOCK);
    return MAX(chosen == 0 ? count : MIN(chosen, count), 1);
}

static void add_block(const State *state, const Settings *settings, Text *report)
{
    text_printf(report, " %d", chosen_among(settings, state->space.blocks));
    add_holding(state, settings, report);
}

static void add_boundary(const State *state, const Settings *settings, Text *report)
{
    text_printf(report, " %d", chosen_among(settings, state->space.blocks - 1));
    add_holding(state, settings, report);
}

/* Few enough values for each t to have a row of its own. */
static void add_lambda(const State *state, const Settings *settings, Text *report)
{
    int block = chosen_among(settings, state->space.blocks),
        first = (state->space.lambda[block - 1] - 1) / LAMBDAS_SHOWN * LAMBDAS_SHOWN;
    text_printf(report, " %d %d %d", block, MAX(first, 1), first + LAMBDAS_SHOWN);
    add_holding(state, settings, report);
}

/* The blocks, or boundaries, that the swept parameter may belong to. */
static int choices(const Context *context)
{
    return context_state(context)->space.blocks - (context->page->add_arguments == add_boundary);
}

static bool has_other_block(const Context *context)
{
    return context->page->add_arguments != add_holding && choices(context) > 1;
}

static void next_block(Context *context, Key key)
{
    (void)key;
    context_run(context, "view block-%d",
                chosen_among(&context->workspace->settings, choices(context)) % choices(context) +
                    1);
}

static const Binding KEYS[] = {
    {"b",
     "block",
     "Sweep the same parameter of the next block.",
     {'b'},
     next_block,
     .applies = has_other_block},
    {"h",
     "hold/rebuild",
     "Sweep the present code, or build its family anew at each point.",
     {'h'},
     .cycles = &OPTION_HELD,
     .applies = code_follows},
    {0},
};

const View SWEEP_VIEW = {
    "Sweep",
    "what-if",
    {
        PAGE("over-lambda", "λ", "sweep lambda", add_lambda, .keys = KEYS,
             .options = {&OPTION_BLOCK, &OPTION_HELD}),
        PAGE("over-length", "Length", "sweep length", add_block, .keys = KEYS),
        PAGE("over-boundary", "Boundary", "sweep boundary", add_boundary, .keys = KEYS),
        PAGE("over-q", "Field", "sweep q", add_holding, .keys = KEYS),
        PAGE("over-k", "Size", "sweep k"),
        PAGE("over-rho", "Noise", "sweep rho", add_block, .keys = KEYS),
        PAGE("map", "Both λ", "map"),
        PAGE("assignment", "Layout", "assignment"),
    }};
