#include "engine/family_table.h"
#include "tui/panels/report_panel.h"
#include "tui/reports/describe.h"

extern const Page ANY_CODE_PAGE;

static const Option OPTION_OVERLAY = {WORDS("direct", "overlay")};
static const Option OPTION_NO_CODES = {WORDS("codes", "no-codes")};

static void add_arguments(const State *state, const Settings *settings, Text *statement)
{
    Measure measure = shown_measure(state, settings);
    bool overlay = measure == MEASURE_T && settings_get(settings, &OPTION_OVERLAY);
    text_printf(statement, " %s%s%s%s", measure_name(measure), overlay ? " overlay" : "",
                settings_get(settings, &OPTION_NO_CODES) || overlay ? "" : " codes",
                settings_get(settings, &OPTION_LINES) ? " lines" : "");
}

static bool is_by_t(const Context *context)
{
    return shown_measure(context_state(context), &context->workspace->settings) == MEASURE_T;
}

static void draw(Context *context, Rect rect)
{
    if (has_room_beside(context, rect)) {
        Settings other = context->workspace->settings;
        settings_set(&other, &OPTION_MEASURE, 1 + (is_by_t(context) ? MEASURE_D : MEASURE_T));
        draw_report_beside(context, &rect, context->page, &other);
    }
    draw_view_report(context, rect);
}

static void switch_measure(Context *context, Key key)
{
    (void)key;
    context_run(context, "view %s", is_by_t(context) ? "d" : "t");
}

/* Each press at the same place searches longer than the one before. */
static void search_longer(Context *context, Key key)
{
    (void)key;
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    const Source *source = &context_state(context)->source;
    Measure measure = is_by_t(context) ? MEASURE_T : MEASURE_D;
    int value = (int)reply.report.focus.x;
    bool again = source->kind == SOURCE_RECIPE && source->recipe.family == family_find("best") &&
                 source->recipe.values[0] == (int)measure && source->recipe.values[1] == value;
    if (reply.report.action.length)
        context_run(context, "code best %s %d any %d", measure_name(measure), value,
                    again ? source->recipe.values[3] + 1 : 1);
    reply_clear(&reply);
}

static const char *name_other_measure(const Context *context)
{
    return is_by_t(context) ? "by d" : "by t";
}

static const Binding KEYS[] = {
    {"o",
     "d/t",
     "Switch between the bounds by d and by t, here and on the Overview.",
     {'o'},
     switch_measure,
     .name_label = name_other_measure},
    {"F",
     "search further",
     "Search longer for a code at the cursor; again for longer still.",
     {'F'},
     search_longer},
    {0},
};

const View BOUNDS_VIEW = {
    "Bounds",
    "bounds",
    {
        PAGE("linear-codes", "Linear codes", "bounds", add_arguments, draw, .keys = KEYS,
             .options = {&OPTION_OVERLAY, &OPTION_NO_CODES, &OPTION_LINES},
             .switches = {LINES_SWITCH,
                          {"search for codes", &OPTION_NO_CODES, true},
                          {"bounds via d", &OPTION_OVERLAY, .applies = is_by_t}}),
        &ANY_CODE_PAGE,
        PAGE("ztable", "Z-channel constructions", "ztable", .topic = "asymmetric",
             .standing = GUEST, .former_view = "z", .about_others = always),
        PAGE("asymptotic", "Long codes", "asymptotic", .topic = "channel", .standing = GUEST,
             .former_view = "channel", .about_others = always),
        PAGE("random-codes", "Random codes", "random-codes", .topic = "structure",
             .standing = GUEST, .former_view = "channel", .about_others = always),
    }};
