#include "tui/plot/picture.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/plot/glyphs.h"

enum {
    TITLE_HEIGHT = 56,
    AXIS_HEIGHT = 52,
    PANEL_GAP = 18,
    STRIP_ROW = 17,
    KEY_WIDTH = 190,
    MOST_STRIP_CHARACTERS = 88
};

int subscript_length(const char *start, const char *at)
{
    if (*at == '_' && at > start &&
        (starts_with(at + 1, "λ") || (is_one_of(at[1], "Hmw") && !is_letter(at[2]))))
        return at[1] & 0x80 ? 3 : 2;
    bool greek = at - start >= 2 && (starts_with(at - 2, "λ") || starts_with(at - 2, "ρ"));
    bool letter = at > start && is_one_of(at[-1], "nw") && (at - 1 == start || !is_letter(at[-2]));
    return greek || letter ? (int)(skip_any(at, "0123456789") - at) : 0;
}

unsigned series_rgb(const Series *series)
{
    return series->prominent ? 0 : colour_rgb((Colour)series_style(series->number));
}

int exponent_length(const char *start, const char *at)
{
    if (*at != '^' || at == start || at[-1] == ' ')
        return 0;
    if (at[1] == '(') {
        size_t inside = strcspn(at + 2, "()^");
        return at[2 + inside] == ')' ? (int)inside + 3 : 0;
    }
    const char *end = skip_any(at + 1, "0123456789");
    return end > at + 1 ? (int)(end - at) : is_letter(at[1]) && !is_letter(at[2]) ? 2 : 0;
}

static double share_of(const Axis *axis, long double coordinate)
{
    return (double)((coordinate - axis->low) / (axis->high - axis->low));
}

double frame_x(const Frame *frame, long double value)
{
    return PICTURE_LEFT + PICTURE_WIDTH * share_of(&frame->x, axis_coordinate(&frame->x, value));
}

double frame_y(const Frame *frame, long double value)
{
    double share = share_of(&frame->y, axis_coordinate(&frame->y, value));
    return frame->top + frame->height * (1 - CLAMP(share, 0, 1));
}

void frame_line(const Frame *frame, Spot from, Spot to, Ink ink)
{
    frame->pen->path(frame->out, (Spot[]){from, to}, 2, ink);
}

void frame_box(const Frame *frame, Spot corner, Spot opposite, Ink ink)
{
    Spot spots[] = {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}, corner};
    frame->pen->path(frame->out, spots, ink.width > 0 ? 5 : 4, ink);
}

void frame_text(const Frame *frame, Spot middle, Anchor anchor, unsigned rgb, const char *text)
{
    frame->pen->label(frame->out, middle, (Lettering){rgb, TEXT_SIZE, anchor}, text);
}

static void label_tick(const Frame *frame, Spot at, Anchor anchor, const Axis *axis,
                       const Tick *tick)
{
    const char *e = strchr(tick->label, 'e');
    char number[40], exponent[24];
    snprintf(exponent, sizeof exponent, "%.0Lf",
             axis->log ? tick->at + 0.0L
             : e       ? strtold(e + 1, NULL)
                       : 0);
    snprintf(number, sizeof number, "%.*s%s", axis->log ? 0 : (int)strcspn(tick->label, "e"),
             tick->label,
             axis->log ? "10"
             : e       ? "·10"
                       : "");
    frame->pen->label(
        frame->out, at,
        (Lettering){0, TEXT_SIZE, anchor, .exponent = axis->log || e ? exponent : NULL}, number);
}

static void draw_y_axis(const Frame *frame)
{
    Tick ticks[MAX_TICKS];
    long double step =
        axis_round_step(&frame->y, (frame->y.high - frame->y.low) * 26 / frame->height);
    for (int i = 0, count = axis_ticks(&frame->y, step, ticks); i < count; i++) {
        double y = frame->top + frame->height * (1 - share_of(&frame->y, ticks[i].at));
        if (!frame->chart->heat.cells)
            frame_line(frame, (Spot){PICTURE_LEFT, y}, (Spot){PICTURE_LEFT + PICTURE_WIDTH, y},
                       (Ink){0xE4E4E4, 1});
        frame_line(frame, (Spot){PICTURE_LEFT - 4, y}, (Spot){PICTURE_LEFT, y}, (Ink){0, 1});
        label_tick(frame, (Spot){PICTURE_LEFT - 8, y}, ANCHOR_END, &frame->y, &ticks[i]);
    }
    Text label = {0};
    text_add_y_label(&label, frame->chart, frame->panel);
    frame->pen->label(frame->out, (Spot){26, frame->top + frame->height / 2},
                      (Lettering){0, TEXT_SIZE, ANCHOR_MIDDLE, true}, label.bytes);
    text_clear(&label);
}

static void draw_x_axis(const Frame *frame)
{
    Tick ticks[MAX_TICKS];
    double bottom = frame->top + frame->height;
    long double step =
        axis_round_step(&frame->x, (frame->x.high - frame->x.low) /
                                       (frame->x.real || frame->x.high > 999 ? 9 : 16));
    for (int i = 0, count = axis_ticks(&frame->x, step, ticks); i < count; i++) {
        double x = PICTURE_LEFT + PICTURE_WIDTH * share_of(&frame->x, ticks[i].at);
        frame_line(frame, (Spot){x, bottom}, (Spot){x, bottom + 4}, (Ink){0, 1});
        label_tick(frame, (Spot){x, bottom + 15}, ANCHOR_MIDDLE, &frame->x, &ticks[i]);
    }
    Text label = {0};
    text_add_x_label(&label, frame->chart);
    frame_text(frame, (Spot){PICTURE_LEFT + PICTURE_WIDTH / 2.0, bottom + 36}, ANCHOR_MIDDLE, 0,
               label.bytes);
    text_clear(&label);
}

/* A map's strip has every position, or every few where they would not fit. */
static void draw_strip(const Frame *frame, const Series **rows, int count)
{
    const Chart *chart = frame->chart;
    Text cell = {0};
    text_add_strip_cell(&cell, rows[0], chart->scrolls ? chart->count - 1 : 0);
    int digits =
            MAX(display_width(cell.bytes, false), 2 + (chart->count > 99) + (chart->count > 999)),
        every = (int)axis_round_step(
            &frame->x, (long double)chart->count * (digits + (digits > 2)) / MOST_STRIP_CHARACTERS);
    for (int r = -1; r < count; r++) {
        Spot at = {PICTURE_LEFT - 6,
                   frame->top + frame->height + AXIS_HEIGHT + STRIP_ROW * (r + 1.5)};
        unsigned rgb =
            r >= 0 && rows[r]->part >= MAP_UPPER && !rows[r]->hidden ? series_rgb(rows[r]) : 0;
        frame->pen->label(frame->out, at, (Lettering){rgb, SMALL_SIZE, ANCHOR_END},
                          r < 0 ? chart->x_label : rows[r]->label);
        for (int i = 0; i < chart->count; i++) {
            text_truncate(&cell, 0);
            if (r < 0)
                text_printf(&cell, "%.0f", chart->x[i]);
            else if (lround(chart->x[i]) % every == 0)
                text_add_strip_cell(&cell, rows[r], i);
            if (lround(chart->x[i]) % every == 0 && cell.length)
                frame->pen->label(
                    frame->out, (Spot){frame_x(frame, chart->x[i]), at.y},
                    (Lettering){rgb, SMALL_SIZE - (chart->count > 30) * 2, ANCHOR_MIDDLE},
                    cell.bytes);
        }
    }
    text_clear(&cell);
}

/* So that marks stay off the frame, and a whole position has its full width. */
static void add_margins(Frame *frame)
{
    const Chart *chart = frame->chart;
    if (chart->heat.cells)
        return;
    long double across = frame->x.high - frame->x.low,
                up = (frame->y.high - frame->y.low) * 10 / frame->height,
                side = frame->x.real ? across / 40 : fmaxl(0.5L, chart->is_map ? 0 : across / 100);
    frame->x.low -= side;
    frame->x.high += side;
    frame->y.high += panel_has_areas(chart, frame->panel) ? 1.6L * up : up;
    frame->y.low -= panel_has_areas(chart, frame->panel) ? 0 : up;
}

static double height_of(const Chart *chart)
{
    const Series *rows[MAX_SERIES];
    return TITLE_HEIGHT + PICTURE_HEIGHT + AXIS_HEIGHT +
           (chart->is_map ? STRIP_ROW * (chart_strip_rows(chart, MAX_SERIES, rows) + 2) : 0);
}

static void draw_chart(Frame frame, double top)
{
    const Chart *chart = frame.chart;
    frame.pen->label(frame.out, (Spot){PICTURE_LEFT, top + (*chart->subject ? 18 : 34)},
                     (Lettering){0, TEXT_SIZE + 2}, chart->title);
    if (*chart->subject)
        frame_text(&frame, (Spot){PICTURE_LEFT, top + 39}, ANCHOR_START, 0x555555, chart->subject);
    int panels[MAX_PANELS], count = chart_panels(chart, panels);
    frame.top = top + TITLE_HEIGHT;
    frame.height = (double)(PICTURE_HEIGHT + PANEL_GAP) / count - PANEL_GAP;
    if (chart->graph.joined || chart->pane_count) {
        (chart->pane_count ? picture_panes : picture_graph)(&frame);
        return;
    }
    for (int i = 0; i < count; i++) {
        frame.top += i ? frame.height + PANEL_GAP : 0;
        frame.panel = panels[i];
        frame.x = chart_x_axis(chart);
        frame.y = chart_y_axis(chart, frame.panel);
        add_margins(&frame);
        draw_y_axis(&frame);
        (chart->heat.cells ? picture_heat : picture_series)(&frame);
        frame_box(&frame, (Spot){PICTURE_LEFT, frame.top},
                  (Spot){PICTURE_LEFT + PICTURE_WIDTH, frame.top + frame.height}, (Ink){0, 1});
    }
    draw_x_axis(&frame);
    const Series *rows[MAX_SERIES];
    if (chart->is_map)
        draw_strip(&frame, rows, chart_strip_rows(chart, MAX_SERIES, rows));
}

void picture_write(Text *out, const Pen *pen, const Chart *const *charts, int count)
{
    double width = PICTURE_LEFT + PICTURE_WIDTH + KEY_WIDTH, height = 0;
    for (int i = 0; i < count; i++) {
        width = fmax(width, PICTURE_LEFT + 7.5 * display_width(charts[i]->title, false));
        width = fmax(width, PICTURE_LEFT + 6.8 * display_width(charts[i]->subject, false));
        height += height_of(charts[i]);
    }
    pen->begin(out, width, height);
    for (int i = 0, top = 0; i < count; top += (int)height_of(charts[i++]))
        draw_chart((Frame){out, pen, charts[i]}, top);
    pen->end(out);
}
