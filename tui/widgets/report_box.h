/* A report in a rectangle: its chart, its table or its facts. */
#ifndef TUI_WIDGETS_REPORT_BOX_H
#define TUI_WIDGETS_REPORT_BOX_H

#include "tui/language/report.h"
#include "tui/plot/draw.h"

enum { MAX_BESIDE = 8 };

/* Where the reader is in a report, and how it was last drawn. All zero at first. */
typedef struct {
    char subject[64]; /* the report that the rest belongs to */
    Focus focus;
    int first_row, first_column, last_row, last_column, page;
    bool has_chart, shows_chart, is_heat, has_action, has_curves;
    bool is_map;
    bool has_table; /* behind a picture that is no chart */
    bool may_grow;  /* its words may be in large digits */
    ChartPlace chart;
    ChartPlace beside[MAX_BESIDE]; /* of the other charts on its page */
} ReportPlace;

/* Fills the inside of the panel `frame`. Both return false if the report has nothing to show. While
 * `stepping`, axes hold still. */
bool draw_report(Canvas *canvas, Rect frame, Rect rect, const Report *report, ReportPlace *place,
                 bool stepping);

/* Without a cursor. */
bool draw_report_aside(Canvas *canvas, Rect rect, Report *report, ChartPlace *place, bool stepping);

/* In place of a result: that it is on its way, or why there is none. */
void draw_absence(Canvas *canvas, Rect rect, bool pending, const Error *error);

#endif
