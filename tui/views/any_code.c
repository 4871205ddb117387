/* The largest codes of any kind, on the Z-channel. */
#include "tui/panels/report_panel.h"
#include "tui/reports/asymmetric.h"

static void change_range(Context *context, Key key)
{
    const int *range = knobs_get(&context_state(context)->knobs, &ZRANGE_KNOB);
    context_run(context, "zrange %d %d", range[0] + (key == '}') - (key == '{'),
                range[1] + (key == '.') - (key == ','));
}

static void add_form(const State *state, const Settings *settings, Text *report)
{
    (void)state;
    text_add(report, settings_get(settings, &OPTION_LINES) ? " lines" : "");
}

static const Binding KEYS[] = {
    {", .", "errors", "Lower or raise t, the number of errors.", {',', '.'}, change_range},
    {"{ }", "length", "Lower or raise the greatest length.", {'{', '}'}, change_range},
    {0},
};

const Page ANY_CODE_PAGE = {"zchart",
                            "Any code",
                            "zchart",
                            add_form,
                            .keys = KEYS,
                            .topic = "asymmetric",
                            .applies = is_on_z_channel,
                            .former_view = "z",
                            .about_others = always,
                            .switches = {LINES_SWITCH}};
