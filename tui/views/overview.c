#include "engine/base/alloc.h"
#include "tui/panels/facts_panel.h"
#include "tui/panels/matrix_panel.h"
#include "tui/panels/report_panel.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_symmetry.h"

enum { FACTS_HEIGHT = 11, TALL = 34, WIDE = 150, SEARCHED_LENGTH = 24 };

/* The search for codes is quick only in a short space. */
static void add_bounds(Text *statement, const State *state, Measure measure)
{
    text_printf(statement, "bounds %s%s", measure_name(measure),
                space_length(&state->space) <= SEARCHED_LENGTH &&
                        space_max_weight(&state->space) <= 4 * SEARCHED_LENGTH
                    ? " codes"
                    : "");
}

static void name_charts(const State *state, const Settings *settings, Text *reports)
{
    const char *compared = state->pinned ? "compare " : "";
    text_add(reports, compared);
    add_bounds(reports, state, shown_measure(state, settings));
    if (state_check_code(state, NULL))
        text_printf(reports, "; %sspectrum weighted", compared);
}

static void draw_bounds(Context *context, Rect rect, Measure measure)
{
    Text statement = {0};
    add_bounds(&statement, context_state(context), measure);
    draw_side_report(context, rect, statement.bytes,
                     measure == MEASURE_D ? "Largest k for each d" : "Largest k for each t");
    text_clear(&statement);
}

static void draw(Context *context, Rect rect)
{
    const State *state = context_state(context);
    Measure measure = shown_measure(state, &context->workspace->settings);
    bool tall = rect.height >= TALL, wide = rect.width >= WIDE;
    if (rect.width < 64) {
        draw_facts_panel(context, rect, "Code");
        return;
    }
    if (state->pinned) {
        Rect present = rect_take_top(&rect, MIN(FACTS_HEIGHT - 2 + 4 * tall, rect.height));
        draw_pinned_panel(context, rect_take_left(&present, present.width / 2));
        Query query = context_query(context);
        const char *relation =
            context_option(context, &OPTION_CONCEALED) ? NULL : ask_relation_to_pin(&query);
        Text title = {0};
        text_printf(&title, "Now%s%s", relation ? ": the codes are " : "",
                    relation ? relation : "");
        draw_facts_panel(context, present, title.bytes);
        text_clear(&title);
        if (rect.height >= 6)
            draw_side_report(context, rect, "compare spectrum weighted", NULL);
        return;
    }
    Rect left = rect_take_left(&rect, wide ? rect.width * 3 / 10 : rect.width * 9 / 20);
    draw_facts_panel(context,
                     rect_take_top(&left, left.height < FACTS_HEIGHT + 7 ? left.height
                                                                         : FACTS_HEIGHT + 2 * tall),
                     "Code");
    if (wide && tall && state->space.blocks > 1)
        draw_side_report(context, rect_take_bottom(&left, rect.height / 3),
                         "spectrum weighted dual", NULL);
    if (wide || tall)
        draw_matrix_panel(context, wide ? left : rect_take_top(&left, left.height / 2),
                          (MatrixRole)context_option(context, &OPTION_ROLE), &(GridCursor){0},
                          false);
    Rect spectra = wide ? rect_take_left(&rect, rect.width / 2) : left;
    if (wide && tall)
        draw_side_report(context, rect_take_bottom(&spectra, spectra.height / 2),
                         state->space.blocks > 1 ? "spectrum blocks" : "spectrum weighted dual",
                         NULL);
    if (spectra.height > 0)
        draw_side_report(context, spectra,
                         code_may_be_linear(context) ? "spectrum weighted" : "distances",
                         code_may_be_linear(context) ? NULL : "Distances");
    if (tall)
        draw_bounds(context, rect_take_bottom(&rect, rect.height / 2),
                    measure == MEASURE_D ? MEASURE_T : MEASURE_D);
    draw_bounds(context, rect, measure);
}

const View OVERVIEW_VIEW = {"Overview",
                            "overview",
                            {PAGE("summary", "Overview", "summary", .draw = draw,
                                  .own_picture = true, .name_charts = name_charts)}};
