#include "tui/plot/ruler.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"

enum { STEPS_TRIED = 7, MOST_PLAIN_TICKS = 14, WIDEST_RANGE = 5 };

static long double span_of(const Axis *axis)
{
    return axis->high - axis->low;
}

/* Takes the round step that best fills `room`, with ticks neither crowded nor few. */
static Ruler fit_ticks(Axis axis, double room, int least_gap)
{
    long double span = span_of(&axis),
                step = axis_round_step(&axis, span * MAX(least_gap - 1, 1) / fmax(room, 1));
    Ruler best = {axis, step, fmax(room, 0.5) / span, .slot = 1};
    double best_score = -1;
    for (int i = 0; i < STEPS_TRIED && (i == 0 || step <= span); i++) {
        long double gap = floorl(room * step / span + 1e-9L),
                    ticks = floorl(axis.high / step + 1e-9L) - ceill(axis.low / step - 1e-9L) + 1;
        double score = (double)(gap / step * span / room) - 0.03 * i - 0.15 * (gap < least_gap) -
                       0.2 * (ticks < 3) - 0.1 * (ticks < 4);
        if (score > best_score && gap > 0) {
            best_score = score;
            best.step = step;
            best.scale = gap / step;
        }
        step = axis.log && step < 6 ? step + 1 : axis_round_step(&axis, step * 1.5L);
    }
    return best;
}

/* Puts each tick at the same place within its cell: `within` is 0.5 for the middle. */
static void align_ticks(Ruler *ruler, double within)
{
    long double first =
        (ceill(ruler->axis.low / ruler->step - 1e-9L) * ruler->step - ruler->axis.low) *
        ruler->scale;
    ruler->offset = (double)(ceill(first - within - 1e-9L) + within - first);
}

static long double round_count(long double least)
{
    static const int counts[] = {10, 12, 15, 20, 25, 30, 40, 50, 60, 75, 100};
    long double unit = 1;
    int i = 0;
    while (least > 100 * unit)
        unit *= 10;
    while (counts[i] * unit < least)
        i++;
    return least <= 6 ? ceill(least) : least <= 8 ? 8 : counts[i] * unit;
}

/* `values` whole values share `room` cells: several cells to each, or several to a cell. */
static Ruler fit_whole(Axis axis, long double values, int room, int least_gap)
{
    int each = (int)(MAX(room, 1) / values);
    long double shared = each ? 1 : round_count(values / MAX(room, 1));
    Ruler ruler = {axis, .scale = each ? each : 1 / shared, .slot = MAX(each, 1), .coarse = !each};
    static const int multiples[] = {1, 2, 5, 4, 10, 20, 50, 100};
    int i = 0;
    while (i + 1 < COUNT_OF(multiples) && multiples[i] * ruler.slot < least_gap)
        i++;
    ruler.step = multiples[i] * shared;
    return ruler;
}

static Ruler measured(Ruler ruler, int room, double past_high)
{
    ruler.cells =
        CLAMP((int)ceill(ruler.offset + span_of(&ruler.axis) * ruler.scale + past_high - 1e-6L), 1,
              MAX(room, 1));
    return ruler;
}

Ruler ruler_across(Axis axis, int room)
{
    if (axis.real) {
        Ruler ruler = fit_ticks(axis, room - 2, 7);
        align_ticks(&ruler, 0.5);
        return measured(ruler, room, 0.01);
    }
    Ruler ruler = fit_whole(axis, span_of(&axis) + 1, room, 3 + (int)log10l(fmaxl(axis.high, 1)));
    ruler.offset = (double)ruler.scale / 2;
    return measured(ruler, room, ruler.offset);
}

/* The lowest row ends at the first multiple of a row's values that is not below the axis. */
static Ruler fit_whole_lines(Axis axis, int room, int least_gap)
{
    Ruler ruler = fit_whole(axis, span_of(&axis), room - 1, least_gap);
    if (room < 2)
        ruler = fit_whole(axis, axis.high + 1, 1, 1);
    ruler.offset =
        ruler.coarse ? (double)(axis.low * ruler.scale - ceill(axis.low * ruler.scale - 1e-9L) + 1)
                     : 0.5;
    return ruler;
}

Ruler ruler_up(Axis axis, int room, bool areas)
{
    int least_gap = room > 5 ? 2 : 1;
    Ruler ruler;
    if (axis.real) {
        ruler = fit_ticks(axis, room - (!areas || axis.log), least_gap);
        ruler.coarse = areas;
        align_ticks(&ruler, areas ? 0 : 0.5);
    } else {
        least_gap = span_of(&axis) <= MIN(room, MOST_PLAIN_TICKS) ? 1 : least_gap;
        ruler = areas ? fit_whole(axis, span_of(&axis), room, least_gap)
                      : fit_whole_lines(axis, room, least_gap);
        if (areas && span_of(&axis) <= 3 * room && 5 * span_of(&axis) * ruler.scale < 4 * room)
            ruler = (Ruler){axis, 1, room / span_of(&axis), .slot = 1, .uneven = true};
    }
    return measured(ruler, room, ruler.coarse || areas ? 0 : 0.01);
}

Ruler ruler_bare(Axis axis, int room)
{
    return (Ruler){axis, 0, room / span_of(&axis), .cells = room, .slot = 1, .coarse = true};
}

static int list_rows(const Ruler *ruler, Tick *ticks)
{
    int count = 0, high = (int)ruler->axis.high;
    for (int first = 1, last = 1; first <= high && count < MAX_TICKS; first = ++last) {
        int row = ruler_cell(ruler, first);
        while (last < high && ruler_cell(ruler, last + 1) == row)
            last++;
        if (high > ruler->cells && (ruler->cells - row) % 2 == 0 && ruler->cells > 5)
            continue;
        ticks[count].at = last;
        snprintf(ticks[count++].label, sizeof ticks->label, first < last ? "%d–%d" : "%d", first,
                 last);
    }
    return count;
}

int ruler_ticks(const Ruler *ruler, Tick *ticks)
{
    if (ruler->uneven)
        return list_rows(ruler, ticks);
    Axis reach = ruler->axis;
    reach.high = reach.low + (ruler->cells - ruler->offset) / ruler->scale;
    int count = ruler->step > 0 ? axis_ticks(&reach, ruler->step, ticks) : 0;
    long double shared = roundl(1 / ruler->scale);
    for (Tick *tick = ticks; ruler->coarse && tick < ticks + count; tick++) {
        Tick plain = *tick;
        if (tick->at == 0 && !reach.log)
            continue;
        if (!reach.real && shared <= WIDEST_RANGE && reach.high < 100)
            snprintf(tick->label, sizeof tick->label, "%.0Lf–%.8s", tick->at - shared + 1,
                     plain.label);
        else
            snprintf(tick->label, sizeof tick->label, "≤%.16s", plain.label);
    }
    return count;
}

static double place_of(const Ruler *ruler, long double coordinate)
{
    return (double)(ruler->offset + (coordinate - ruler->axis.low) * ruler->scale);
}

double ruler_place(const Ruler *ruler, long double value)
{
    return place_of(ruler, axis_coordinate(&ruler->axis, value));
}

/* An edge between two cells belongs to the lower one. */
static int cell_at(double place)
{
    return (int)floor(CLAMP(place, -1e6, 1e6) - 1e-6);
}

int ruler_cell(const Ruler *ruler, long double value)
{
    return cell_at(ruler_place(ruler, value));
}

int ruler_eighths(const Ruler *ruler, long double value)
{
    return value > 0 ? MAX(cell_at(8 * ruler_place(ruler, value)) + 1, 1) : 0;
}

int ruler_tick_cell(const Ruler *ruler, const Tick *tick)
{
    return cell_at(place_of(ruler, tick->at));
}

double ruler_value(const Ruler *ruler, int cell)
{
    long double coordinate = ruler->axis.low + (cell + 0.5L - ruler->offset) / ruler->scale;
    return (double)(ruler->axis.log ? powl(10, coordinate) : coordinate);
}
