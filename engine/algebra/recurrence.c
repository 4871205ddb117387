#include "engine/algebra/recurrence.h"

#include "engine/base/alloc.h"

enum { ROOM = 2 * MAX_LENGTH + 2 };

void shortest_recurrence(ElementPoly *result, const Extension *big, const Element *sequence,
                         int count, const RoundWatcher *watcher)
{
    /* Connection polynomials: the present one, and the one before its length last grew. */
    Element now[ROOM], before[ROOM], kept[ROOM], last_miss = 1;
    ZERO(now, count + 1);
    now[0] = before[0] = 1;
    int length = 0, length_before = 0;
    for (int at = 0, gap = 1; at < count; at++, gap++) {
        Element miss = 0;
        for (int i = 0; i <= length; i++)
            miss = extension_add_product(big, miss, now[i], sequence[at - i]);
        COPY(kept, now, length + 1);
        Element factor = extension_subtract(big, 0, extension_divide(big, miss, last_miss));
        for (int i = 0; miss && i <= length_before; i++)
            now[gap + i] = extension_add_product(big, now[gap + i], factor, before[i]);
        if (miss && 2 * length <= at) {
            COPY(before, kept, length + 1);
            length_before = length;
            length = at + 1 - length;
            last_miss = miss;
            gap = 0;
        }
        if (watcher)
            watcher->see(watcher->context, &(RecurrenceRound){at, miss, length, now});
    }
    result->degree = length;
    for (int i = 0; i <= length; i++)
        result->at[i] = now[length - i];
}
