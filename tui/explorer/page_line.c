#include "tui/explorer/page_line.h"

#include "engine/base/alloc.h"
#include "tui/explorer/swept_field.h"
#include "tui/widgets/tab_row.h"

/* The first of a page's forms. */
static const Page *first_form(const Page *page)
{
    while (page->standing == OTHER_FORM)
        page = page_at(page_number(page) - 1);
    return page;
}

/* The next of its forms that applies, round and round; itself at last, or NULL if none does. */
static const Page *next_form(const Context *context, const Page *page)
{
    const Page *form = page;
    do {
        const Page *after = page_at(page_number(form) + 1);
        form = after && after->standing == OTHER_FORM ? after : first_form(form);
    } while (form != page && !page_applies(form, context));
    return form != page || page_applies(page, context) ? form : NULL;
}

/* The form that stands for it in the line: the one last shown, or the first that applies. */
static const Page *form_in_line(const Explorer *explorer, const Page *page)
{
    const Context *context = &explorer->context;
    const Settings *settings = &explorer->workspace->settings;
    if (first_form(context->page) == page)
        return context->page;
    if (page->standing != IN_LINE)
        return NULL;
    if (is_sweep(page))
        return sweep_of_focus(explorer);
    for (int i = 0; i < settings->recent_count; i++) {
        const Page *recent = page_at(settings->recent_pages[i]);
        if (first_form(recent) == page && page_applies(recent, context))
            return recent;
    }
    return page_applies(page, context) ? page : next_form(context, page);
}

static int list_line_of(const Explorer *explorer, const View *view, const Page **line)
{
    int count = 0;
    for (int p = 0; p < MAX_VIEW_PAGES && view->pages[p]; p++) {
        const Page *page = form_in_line(explorer, view->pages[p]);
        if (page && (count < MAX_LINE_PAGES || page == explorer->context.page)) {
            count = MIN(count + 1, MAX_LINE_PAGES);
            line[count - 1] = page;
        }
    }
    return count;
}

int list_line(const Explorer *explorer, const Page *line[MAX_LINE_PAGES])
{
    return list_line_of(explorer, explorer_view(explorer), line);
}

void draw_view_tabs(Explorer *explorer, Rect rect)
{
    Tab tabs[VIEW_COUNT];
    for (int i = 0; i < VIEW_COUNT; i++)
        tabs[i] = (Tab){(char)('1' + i), view_at(i)->title};
    draw_tab_row(explorer->context.canvas, rect, tabs, VIEW_COUNT, view_of(explorer->context.page));
    for (int i = 0; i < VIEW_COUNT; i++)
        explorer_add_target(explorer, tabs[i].place, TARGET_VIEW, i);
}

void draw_page_line(Explorer *explorer, Rect *body)
{
    const Page *line[MAX_LINE_PAGES];
    Tab tabs[MAX_LINE_PAGES];
    int count = list_line(explorer, line), chosen = 0;
    if (count < 2)
        return;
    for (int i = 0; i < count; i++) {
        tabs[i] = (Tab){0, line[i]->title};
        chosen = line[i] == explorer->context.page ? i : chosen;
    }
    Rect rect = rect_take_top(body, 1);
    canvas_text(explorer->context.canvas, rect_take_left(&rect, 3).x + 1, rect.y, STYLE_KEY, "m");
    draw_tab_row(explorer->context.canvas, rect, tabs, count, chosen);
    for (int i = 0; i < count; i++)
        explorer_add_target(explorer, tabs[i].place, TARGET_PAGE, page_number(line[i]));
}

void open_page(Explorer *explorer, const Page *page)
{
    if (is_sweep(page) && !is_sweep(explorer->context.page))
        sweep_the_focus(explorer);
    else
        explorer_runf(explorer, "view %s", page->word);
}

void open_view(Explorer *explorer, int index)
{
    const Settings *settings = &explorer->workspace->settings;
    const Page *line[MAX_LINE_PAGES] = {view_at(index)->pages[0]};
    int count = list_line_of(explorer, view_at(index), line);
    const Page *chosen = line[0];
    for (int age = settings->recent_count - 1; age >= 0; age--)
        for (int i = 0; i < count; i++)
            if (line[i]->standing != GUEST &&
                first_form(line[i]) == first_form(page_at(settings->recent_pages[age])))
                chosen = line[i];
    open_page(explorer, chosen);
}

static void turn_page(Context *context, Key key)
{
    const Page *line[MAX_LINE_PAGES];
    int count = list_line(explorer_of(context), line), at = 0;
    while (at + 1 < count && line[at] != context->page)
        at++;
    if (count < 2)
        context_say(context, STYLE_PLAIN, "this view has just one page here; / finds all pages");
    else
        open_page(explorer_of(context), line[(at + (key == 'm' ? 1 : count - 1)) % count]);
}

static bool has_other_form(const Context *context)
{
    const Page *form = next_form(context, context->page);
    return form && form != context->page;
}

static const char *name_other_form(const Context *context)
{
    return next_form(context, context->page)->title;
}

static void turn_form(Context *context, Key key)
{
    (void)key;
    context_run(context, "view %s", next_form(context, context->page)->word);
}

const Binding PAGE_KEYS[] = {
    {"m", NULL, "Turn to the view's next page; M turns back.", {'m', 'M'}, turn_page},
    {"o",
     "other form",
     "Show the page's other form, which the key bar names.",
     {'o'},
     turn_form,
     .applies = has_other_form,
     .name_label = name_other_form},
    {0},
};
