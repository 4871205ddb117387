#include "tui/panels/report_panel.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

enum { PAGE_STEP = 10, WIDE = 150 };

const Option OPTION_LINES = {WORDS("regions", "lines"), .lapses = true};

/* A cursor belongs to one report; another starts from its own default. */
static void name_view_report(Context *context, Text *statement)
{
    const Workspace *workspace = context->workspace;
    page_name_report(context->page, &workspace->state, &workspace->settings, false, statement);
    size_t length = strcspn(statement->bytes, " ");
    length += strcspn(skip_blanks(statement->bytes + length), " ") + 1;
    ReportPlace fresh = {0};
    snprintf(fresh.subject, sizeof fresh.subject, "%.*s", (int)length, statement->bytes);
    if (strcmp(fresh.subject, context->place->subject) != 0)
        *context->place = fresh;
    Settings *settings = &context->workspace->settings;
    for (int i = 0; i < settings->cursor_count; i++) {
        context->place->focus.cell.in[i] = (uint16_t)CLAMP(settings->cursor[i], 0, MAX_LENGTH);
        context->place->focus.x = settings->cursor[0];
        context->place->focus.set = true;
    }
    settings->cursor_count = 0;
    text_truncate(statement, 0);
    page_name_report(context->page, &workspace->state, &workspace->settings, true, statement);
}

static Outcome run_report(Context *context, const char *statement, Reply *reply)
{
    reply->report.on_screen = true;
    Outcome outcome = command_run(context->workspace, statement, FROM_USER, reply);
    if (!chart_is_empty(&reply->report.chart) && !reply->report.chart.heat.cells)
        text_add(&reply->report.chart.remark, text_string(&reply->report.notes));
    return outcome;
}

Outcome run_view_report(Context *context, Reply *reply)
{
    Text statement = {0};
    name_view_report(context, &statement);
    reply->report.wants_chart = true;
    reply->report.focus = context->place->focus;
    Outcome outcome = run_report(context, statement.bytes, reply);
    text_clear(&statement);
    return outcome;
}

void draw_view_report(Context *context, Rect frame)
{
    Canvas *canvas = context->canvas;
    ReportPlace *place = context->place;
    Reply reply = reply_new();
    Report *report = &reply.report;
    report->first_row = (size_t)place->first_row;
    report->most_rows = (size_t)frame.height;
    Outcome outcome = run_view_report(context, &reply);
    Rect rect =
        canvas_panel(canvas, frame,
                     context_option(context, &OPTION_CONCEALED) ? "" : text_string(&report->title));
    place->shows_chart = !chart_is_empty(&report->chart) &&
                         !(context_option(context, &OPTION_TABLE) && report->table_key);
    place->has_chart = !chart_is_empty(&report->chart);
    place->is_heat = report->chart.heat.cells != NULL;
    place->may_grow = wants_large_words(context);
    place->is_map = report->chart.is_map;
    place->has_action = report->action.length > 0;
    place->has_curves = report->chart.series_count > 1;
    if (draw_veil(context, rect))
        place->last_row = place->first_row;
    else if ((outcome == OUTCOME_FAILED && !report->table_key && !place->shows_chart) ||
             !draw_report(canvas, frame, rect, report, place, context->stepping))
        draw_absence(context->canvas, rect, outcome == OUTCOME_PENDING, &reply.error);
    bool overshot = !place->shows_chart && report->table_key && place->first_row > place->last_row;
    reply_clear(&reply);
    if (overshot) { /* the table has become shorter */
        place->first_row = place->last_row;
        draw_view_report(context, frame);
    }
}

void draw_side_report(Context *context, Rect frame, const char *statement, const char *title)
{
    Reply reply = reply_new();
    Report *report = &reply.report;
    report->wants_chart = true;
    report->most_rows = (size_t)frame.height;
    ChartPlace *place = &context->place->beside[context->charts_beside++ % MAX_BESIDE];
    Outcome outcome = run_report(context, statement, &reply);
    Rect rect = canvas_panel(context->canvas, frame, title ? title : text_string(&report->title));
    if (!draw_veil(context, rect) &&
        !draw_report_aside(context->canvas, rect, report, place, context->stepping))
        draw_absence(context->canvas, rect, outcome == OUTCOME_PENDING, &reply.error);
    reply_clear(&reply);
}

bool has_room_beside(const Context *context, Rect rect)
{
    return rect.width >= WIDE && !context_option(context, &OPTION_ZOOM);
}

void draw_report_beside(Context *context, Rect *rect, const Page *page, const Settings *settings)
{
    Text statement = {0};
    page_name_report(page, context_state(context), settings, true, &statement);
    Rect side = *rect;
    *rect = rect_take_left(&side, side.width * 3 / 5);
    draw_side_report(context, side, statement.bytes, NULL);
    text_clear(&statement);
}

static int step_for(Key key, int page, int far)
{
    int size = key == K_HOME || key == K_END            ? far
               : key == K_PAGE_UP || key == K_PAGE_DOWN ? page
                                                        : 1;
    return key == K_LEFT || key == K_UP || key == K_HOME || key == K_PAGE_UP ? -size : size;
}

static void move_cursor(Context *context, Key key)
{
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    const Chart *chart = &reply.report.chart;
    Focus focus = reply.report.focus;
    if (chart->heat.cells) {
        bool vertical = key == K_UP || key == K_DOWN;
        int moved =
            focus.cell.in[vertical] + (vertical ? -1 : 1) * step_for(key, PAGE_STEP, MAX_LENGTH);
        int last = vertical ? chart->heat.first_y + chart->heat.height - 1
                            : chart->heat.first_x + chart->heat.width - 1;
        focus.cell.in[vertical] =
            (uint16_t)CLAMP(moved, vertical ? chart->heat.first_y : chart->heat.first_x, last);
    } else if (chart->count > 0) {
        int moved = chart_nearest(chart, focus.x) +
                    step_for(key, MAX(PAGE_STEP, chart->count / 20), chart->count);
        focus.x = chart->x[CLAMP(moved, 0, chart->count - 1)];
    }
    focus.set |= !chart_is_empty(chart);
    context->place->focus = focus;
    reply_clear(&reply);
}

void click_view_report(Context *context, int x, int y)
{
    move_cursor(context, K_HOME);
    ReportPlace *place = context->place;
    const ChartPlace *drawn = &place->chart;
    const Axis *up = &drawn->y[0];
    place->focus.x = ruler_value(&drawn->x, x - drawn->plot.x);
    if (place->is_heat) {
        place->focus.cell.in[0] = (uint16_t)lround(place->focus.x);
        place->focus.cell.in[1] = (uint16_t)lroundl(
            up->high - (up->high - up->low) * (y - drawn->plot.y + 0.5L) / drawn->plot.height);
    }
}

static void scroll_table(Context *context, Key key)
{
    ReportPlace *place = context->place;
    int step = step_for(key, place->page, place->last_row);
    if (key == K_LEFT || key == K_RIGHT)
        place->first_column = CLAMP(place->first_column + step, 0, place->last_column);
    else
        place->first_row = CLAMP(place->first_row + step, 0, place->last_row);
}

static void switch_scale(Context *context, Key key)
{
    (void)key;
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    context->host->run(context, reply.report.chart.log_y ? "view linear" : "view log");
    reply_clear(&reply);
}

static void adopt_point(Context *context, Key key)
{
    (void)key;
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    if (reply.report.action.length) {
        context_say(context, STYLE_PLAIN, ":%s", reply.report.action.bytes);
        context->host->run(context, reply.report.action.bytes);
    }
    reply_clear(&reply);
}

/* Another form of the chart starts from its usual curves. */
static void list_switches(Context *context, Menu *menu)
{
    for (const Switch *own = context->page->switches;
         own < context->page->switches + MAX_SWITCHES && own->label; own++) {
        if (own->applies && !own->applies(context))
            continue;
        int value = context_option(context, own->option);
        MenuItem *item = menu_add(menu);
        text_printf(&item->label, "(%c) %s", value != own->ticked_at_first ? 'x' : ' ', own->label);
        text_printf(&item->command, "show usual; view %s", own->option->words[!value]);
    }
}

static void list_curves(Context *context, Menu *menu)
{
    list_switches(context, menu);
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    const Chart *chart = &reply.report.chart;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        if (series->tabled_only ||
            (chart->is_map && (series->part == MAP_CEILING || series->part == MAP_FLOOR)))
            continue;
        MenuItem *item = menu_add(menu);
        text_printf(&item->label, "[%c] ", series->hidden ? ' ' : 'x');
        text_add(&item->label, series->label);
        text_printf(&item->command, "%s %s", series->hidden ? "show" : "hide", series->key);
        item->style = series->hidden ? STYLE_PLAIN : series_style(series->number);
    }
    reply_clear(&reply);
}

/* Goes down or up the strip, by way of no bound at all. */
static void pick_bound(Context *context, Key key)
{
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    const Chart *chart = &reply.report.chart;
    const Series *bounds[MAX_SERIES + 1] = {NULL};
    int count = 1, chosen = 0;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        chosen = series->part >= MAP_UPPER && !series->hidden ? count : chosen;
        if (series->part >= MAP_UPPER)
            bounds[count++] = series;
    }
    const Series *next = bounds[(chosen + (key == K_DOWN ? 1 : count - 1)) % count];
    context_run(context, "show %s%s", next ? "only " : "usual", next ? next->key : "");
    reply_clear(&reply);
}

static bool shows_map(const Context *context)
{
    return context->place->shows_chart && context->place->is_map;
}

static void choose_curves(Context *context, Key key)
{
    (void)key;
    static const Chooser curves = {"Curves", list_curves, true};
    context->host->choose(context, &curves);
}

static bool shows_chart(const Context *context)
{
    return context->place->shows_chart;
}

static bool shows_curves(const Context *context)
{
    return shows_chart(context) && (context->place->has_curves || context->page->switches[0].label);
}

static bool shows_line_chart(const Context *context)
{
    return shows_chart(context) && !context->place->is_heat;
}

static bool shows_heat(const Context *context)
{
    return shows_chart(context) && context->place->is_heat;
}

static bool shows_table(const Context *context)
{
    return !shows_chart(context) &&
           (!context->place->has_table || context_option(context, &OPTION_TABLE));
}

static bool has_two_forms(const Context *context)
{
    return context->place->has_chart || context->place->has_table;
}

static bool can_adopt(const Context *context)
{
    return context->place->has_action;
}

const Binding REPORT_KEYS[] = {
    {"←→",
     "cursor",
     "Move the cursor along a chart; Home, End, PgUp and PgDn go further.",
     {K_LEFT, K_RIGHT, FAR_KEYS},
     move_cursor,
     .applies = shows_line_chart},
    {"↑↓",
     "bound",
     "On a map of bounds, draw one bound over the regions.",
     {K_UP, K_DOWN},
     pick_bound,
     .applies = shows_map},
    {"←↑↓→",
     "cursor",
     "Move the cursor over a heat map.",
     {ARROW_KEYS, FAR_KEYS},
     move_cursor,
     .applies = shows_heat},
    {"←↑↓→",
     "scroll",
     "Scroll a table.",
     {ARROW_KEYS, FAR_KEYS},
     scroll_table,
     .applies = shows_table},
    {"Enter",
     "adopt",
     "Adopt the point under the cursor.",
     {K_ENTER},
     adopt_point,
     .applies = can_adopt},
    {"c",
     "curves",
     "Switch curves off and on, and choose how the chart is made.",
     {'c'},
     choose_curves,
     .applies = shows_curves},
    {"l",
     NULL,
     "Switch between a linear and a log scale.",
     {'l'},
     switch_scale,
     .applies = shows_chart},
    {"t",
     "table",
     "Switch between the chart and its table.",
     {'t'},
     .cycles = &OPTION_TABLE,
     .applies = has_two_forms},
    {"z", NULL, "Let the panel fill the screen.", {'z'}, .cycles = &OPTION_ZOOM},
    {0},
};
