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

const View *view_shown(const Settings *settings)
{
    const View *view = view_at(settings->of[SETTING_VIEW]);
    const View *page = view->pages ? view->page_views[settings->of[view->pages]] : NULL;
    return page ? page : view;
}

void view_name_report(const State *state, const Settings *settings, Text *statement)
{
    const View *view = view_shown(settings);
    text_add(statement, state->pinned && view->has_table ? "compare " : "");
    view->report(state, settings, statement);
}

void name_page_report(const State *state, const Settings *settings, Text *statement)
{
    (void)state;
    text_add(statement, settings_word(settings, view_at(settings->of[SETTING_VIEW])->pages));
}
