#include "tui/explorer/progress.h"

#include "engine/base/alloc.h"

enum { BAR_CELLS = 10 };

/* Shorter work would only flash its progress. */
#define PROGRESS_DELAY 0.15
#define SHARE_OF_ONE_JOB 0.9

void progress_follow(Progress *progress, Activity activity, const void *page,
                     unsigned long revision)
{
    if (!activity.label || progress->page != page || progress->revision != revision)
        *progress = (Progress){activity.label ? page : NULL, revision, activity.number,
                               clock_seconds() - activity.seconds};
    if (progress->job != activity.number)
        progress->base = progress->shown;
    progress->job = activity.number;
    double share =
        progress->base + (1 - progress->base) * SHARE_OF_ONE_JOB * CLAMP(activity.share_done, 0, 1);
    progress->shown = MAX(progress->shown, share);
}

bool draw_progress(Canvas *canvas, Rect line, const Progress *progress, Activity activity)
{
    double seconds = clock_seconds() - progress->since;
    if (!activity.label || seconds < PROGRESS_DELAY)
        return false;
    canvas_fill(canvas, (Rect){line.x, line.y, BAR_CELLS, 1}, U'░', STYLE_FAINT);
    canvas_fill(canvas, (Rect){line.x, line.y, (int)(progress->shown * BAR_CELLS + 0.5), 1}, U'█',
                STYLE_DATA);
    int x = canvas_printf(canvas, line.x + BAR_CELLS + 1, line.y, STYLE_PLAIN, "%s, %.0f s",
                          activity.label, seconds);
    x = canvas_text(canvas, canvas_text(canvas, x + 2, line.y, STYLE_KEY, "Ctrl-C"), line.y,
                    STYLE_PLAIN, " stop");
    canvas_text(canvas, canvas_text(canvas, x + 2, line.y, STYLE_KEY, "?"), line.y, STYLE_PLAIN,
                " help");
    return true;
}
