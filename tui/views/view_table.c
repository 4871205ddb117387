#include "tui/views/view_table.h"

#define VIEW(name, object) extern const View object;
#include "tui/views/views.def"
#undef VIEW

const View *view_at(int index)
{
    static const View *const views[VIEW_COUNT] = {
#define VIEW(name, object) &(object),
#include "tui/views/views.def"
#undef VIEW
    };
    return views[index];
}
