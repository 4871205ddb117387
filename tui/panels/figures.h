/* The code's n, k, d and t, lit where they have changed. */
#ifndef TUI_PANELS_FIGURES_H
#define TUI_PANELS_FIGURES_H

#include "tui/panels/context.h"

/* The style for a number of the code: `which` is a Figure, or FIGURE_COUNT for k. It marks a
 * difference from the pinned state, or else from before the last edit. */
Style change_style(Context *context, int which, int value);

typedef struct {
    const char *symbol;
    int lower, upper;
    bool concealed;
    Style style;
} ShownFigure;

ShownFigure shown_figure(Context *context, Figure figure, const Space *space,
                         const Distances *distances);

/* "d_λ = 5", a range, or a question mark. */
void text_add_figure(Text *text, const ShownFigure *figure);

/* The distance and the capability on the channel in use: Δ and t_Z on the Z-channel, and else d_λ
 * and t_λ. Returns 2, or 0 while they are unknown. */
int headline_figures(Context *context, const Codebook *book, ShownFigure figures[2]);

/* "[14, 8] d_λ = 5 t_λ = 2", to end at `right`. */
void draw_headline(Context *context, int right, int y);

#endif
