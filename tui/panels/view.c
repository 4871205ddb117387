#include "tui/panels/view.h"

bool page_applies(const Page *page, const Context *context)
{
    return !page->applies || page->applies(context);
}

bool page_is_about_others(const Page *page, const Context *context)
{
    return page->about_others && page->about_others(context);
}

bool always(const Context *context)
{
    (void)context;
    return true;
}

void page_name_report(const Page *page, const State *state, const Settings *settings, bool compared,
                      Text *statement)
{
    text_printf(statement, "%s%s",
                compared && state->pinned && !page->own_picture ? "compare " : "", page->report);
    if (page->add_arguments)
        page->add_arguments(state, settings, statement);
}
