#include "tui/widgets/zeros.h"

#include <math.h>

#include "engine/base/alloc.h"

enum { LABEL_WIDTH = 5 };

#define STYLE_RUN (STYLE_GOOD | STYLE_BOLD)

static bool in_run(const ZerosPicture *picture, int s)
{
    int period = picture->cyclotomy->period;
    return (s - picture->run.first + period) % period < picture->run.length;
}

static void draw_mark(Canvas *canvas, int x, int y, const ZerosPicture *picture, int s)
{
    int factor = picture->cyclotomy->factor_of[s];
    bool zero = picture->powers[factor] > 0, running = in_run(picture, s);
    Style style = running ? STYLE_RUN : zero ? STYLE_DATA | STYLE_BOLD : STYLE_FAINT;
    canvas_put(canvas, x, y,
               running ? U'■'
               : zero  ? U'●'
                       : U'·',
               style | (factor == picture->chosen ? STYLE_UNDERLINE : 0));
}

static int band_length(int width)
{
    return MAX((width - LABEL_WIDTH) / 11 * 10, 10);
}

int zeros_row_height(int period, int width)
{
    return period <= width - 2 ? 3 : (period - 1) / band_length(width) + 1;
}

/* In groups of ten, each line with its first exponent. */
static void draw_bands(Canvas *canvas, Rect rect, const ZerosPicture *picture)
{
    int period = picture->cyclotomy->period, length = band_length(rect.width),
        first = scroll_to(0, picture->run.first / length, rect.height, (period - 1) / length + 1);
    for (int line = 0; line < rect.height && (first + line) * length < period; line++) {
        int start = (first + line) * length;
        canvas_printf(canvas, rect.x, rect.y + line, STYLE_FAINT, "%4d", start);
        for (int i = 0; i < length && start + i < period; i++)
            draw_mark(canvas, rect.x + LABEL_WIDTH + i + i / 10, rect.y + line, picture, start + i);
    }
}

void draw_zeros_row(Canvas *canvas, Rect rect, const ZerosPicture *picture)
{
    int period = picture->cyclotomy->period, cell = MIN((rect.width - 2) / period, 4);
    if (cell == 0) {
        draw_bands(canvas, rect, picture);
        return;
    }
    for (int s = 0, x = rect.x + 1; s < period; s++, x += cell) {
        bool chosen = picture->cyclotomy->factor_of[s] == picture->chosen;
        if (cell >= 3 || s % 5 == 0)
            canvas_printf(canvas, x - (s > 9), rect.y,
                          chosen && cell >= 3 ? STYLE_BOLD | STYLE_REVERSE : STYLE_FAINT, "%d", s);
        draw_mark(canvas, x, rect.y + 1, picture, s);
        if (!in_run(picture, s))
            continue;
        bool starts = s == picture->run.first,
             ends = s == (picture->run.first + picture->run.length - 1) % period;
        canvas_fill(canvas, (Rect){x, rect.y + 2, ends ? 1 : cell, 1}, U'─', STYLE_RUN);
        if (starts || ends)
            canvas_put(canvas, x, rect.y + 2, !ends ? U'└' : !starts ? U'┘' : U'┴', STYLE_RUN);
    }
}

/* A cell is about twice as tall as it is wide. α^0 is at the right, as on the unit circle. */
static void place_on_ring(Rect rect, double radius, double turns, int *x, int *y)
{
    double angle = 2 * M_PI * turns;
    *x = rect.x + rect.width / 2 + (int)lround(2 * radius * cos(angle));
    *y = rect.y + (rect.height - 1) / 2 - (int)lround(radius * sin(angle));
}

void draw_zeros_ring(Canvas *canvas, Rect rect, const ZerosPicture *picture)
{
    int period = picture->cyclotomy->period, x = 0, y = 0,
        radius = MIN((rect.height - 3) / 2, (rect.width - 8) / 4),
        every = period <= 3 * radius ? 1 : 5;
    for (int dot = 0, dots = 24 * radius; dot <= dots && picture->run.length > 1; dot++) {
        double s = picture->run.first + (picture->run.length - 1.0) * dot / dots,
               angle = 2 * M_PI * s / period;
        place_on_ring(rect, 0, 0, &x, &y);
        canvas_dot(canvas, 2 * x + 1 + (int)lround(4 * (radius - 1.2) * cos(angle)),
                   4 * y + 2 - (int)lround(4 * (radius - 1.2) * sin(angle)), STYLE_RUN);
    }
    for (int s = 0; s < period; s += every) {
        place_on_ring(rect, radius + 1.3, (double)s / period, &x, &y);
        canvas_printf(canvas, x - (s > 9 && x < rect.x + rect.width / 2), y, STYLE_FAINT, "%d", s);
    }
    for (int s = 0; s < period; s++) {
        place_on_ring(rect, radius, (double)s / period, &x, &y);
        draw_mark(canvas, x, y, picture, s);
    }
}
