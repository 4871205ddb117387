#include "tui/views/view_table.h"

#include "engine/base/alloc.h"

#define VIEW(name, object) extern const View object;
#include "tui/views/views.def"
#undef VIEW

/* The last five were views in the first releases. Each still opens the pages that it had. */
static const char *const VIEW_WORDS[] = {
#define VIEW(name, object) name,
#include "tui/views/views.def"
#undef VIEW
    "erasures", "z", "tables", "sweep", "cyclic", NULL};

/* Where a word's first page in those releases is not its first one now. */
static const char *const FIRST_PAGES[][2] = {
    {"channel", "matching"}, {"erasures", "shares"}, {"z", "zchart"}};

/* Filled from the views by the first views_display(). */
static const Page *pages[MAX_PAGES + 1];
static const char *page_words[MAX_PAGES + 1];
static int views[MAX_PAGES];

static const Option OPTION_VIEW = {VIEW_WORDS, .picks = PICKS_VIEW};
static const Option OPTION_PAGE = {page_words, .picks = PICKS_PAGE};

static const Option *options[MAX_OPTIONS] = {&OPTION_VIEW,       &OPTION_PAGE,     &OPTION_MEASURE,
                                             &OPTION_CURVES,     &OPTION_ROLE,     &OPTION_SCALE,
                                             &OPTION_POWERS,     &OPTION_TABLE,    &OPTION_ZOOM,
                                             &OPTION_PRESENTING, &OPTION_CONCEALED};

const View *view_at(int index)
{
    static const View *const all[VIEW_COUNT] = {
#define VIEW(name, object) &(object),
#include "tui/views/views.def"
#undef VIEW
    };
    return all[index];
}

const Page *page_at(int number)
{
    return pages[number];
}

int page_number(const Page *page)
{
    return option_find(&OPTION_PAGE, page->word);
}

int view_of(const Page *page)
{
    return views[page_number(page)];
}

static const char *saved_view(const Page *page)
{
    return page->former_view ? page->former_view : VIEW_WORDS[view_of(page)];
}

static bool was_in(const Page *page, const char *view)
{
    return strcmp(saved_view(page), view) == 0;
}

static bool is_in(const Page *page, const char *view)
{
    return strcmp(VIEW_WORDS[view_of(page)], view) == 0;
}

static bool belongs_to(const Page *page, const char *view)
{
    return was_in(page, view) || (strcmp(view, "what-if") == 0 && is_in(page, view));
}

static const Page *first_page(const char *view)
{
    for (int i = 0; i < COUNT_OF(FIRST_PAGES); i++)
        if (strcmp(FIRST_PAGES[i][0], view) == 0)
            return pages[option_find(&OPTION_PAGE, FIRST_PAGES[i][1])];
    const Page *const *page = pages;
    while (!belongs_to(*page, view))
        page++;
    return *page;
}

/* A view's first page goes without saying, as it does in a workspace. */
const Page *page_shown(const Settings *settings)
{
    int number = settings_get(settings, &OPTION_PAGE);
    return number ? pages[number] : first_page(settings_word(settings, &OPTION_VIEW));
}

/* The one of its pages that was shown last, or else its first. */
static const Page *page_for_view(const Settings *settings, const char *view)
{
    for (int i = 0; i < settings->recent_count; i++)
        if (belongs_to(pages[settings->recent_pages[i]], view))
            return pages[settings->recent_pages[i]];
    return first_page(view);
}

static void show_page(Settings *settings, const Page *page)
{
    if (view_of(page) != view_of(page_shown(settings)))
        settings_lapse(settings);
    settings_set(settings, &OPTION_VIEW, option_find(&OPTION_VIEW, saved_view(page)));
    settings_set(settings, &OPTION_PAGE,
                 page == first_page(saved_view(page)) ? 0 : page_number(page));
    settings_note_page(settings, page_number(page));
}

/* A workspace names its view, unless that is the first, and the last page of every other view too.
 */
static void open_page(Settings *settings, const char *const *words, bool saved)
{
    const char *view = saved ? VIEW_WORDS[0] : NULL;
    const Page *chosen = NULL;
    for (const char *const *word = words; *word; word++)
        view = option_find(&OPTION_VIEW, *word) >= 0 ? *word : view;
    for (; *words; words++) {
        int number = option_find(&OPTION_PAGE, *words);
        if (number < 0)
            continue;
        settings_note_page(settings, number);
        if (!view || was_in(pages[number], view) || (!saved && is_in(pages[number], view)))
            chosen = pages[number];
    }
    if (chosen || view)
        show_page(settings, chosen ? chosen : page_for_view(settings, view));
}

static bool name_report(const State *state, const Settings *settings, bool compared,
                        Text *statement)
{
    page_name_report(page_shown(settings), state, settings, compared, statement);
    return !page_shown(settings)->own_picture;
}

static void name_charts(const State *state, const Settings *settings, Text *statements)
{
    if (page_shown(settings)->name_charts)
        page_shown(settings)->name_charts(state, settings, statements);
    else
        name_report(state, settings, true, statements);
}

static void add_option(const Option *option)
{
    int count = 0;
    while (options[count])
        count++;
    if (count + 1 == MAX_OPTIONS)
        abort(); /* the views define fewer */
    options[count] = option;
}

static void list_pages(void)
{
    for (int v = 0, count = 0; v < VIEW_COUNT; v++) {
        for (int p = 0; p < MAX_VIEW_PAGES && view_at(v)->pages[p]; p++, count++) {
            if (count == MAX_PAGES)
                abort(); /* likewise */
            pages[count] = view_at(v)->pages[p];
            page_words[count] = pages[count]->word;
            views[count] = v;
            for (int i = 0; i < MAX_PAGE_OPTIONS; i++)
                add_option(pages[count]->options[i]);
        }
    }
}

const Display *views_display(void)
{
    static const Display display = {options, open_page, name_report, name_charts};
    if (!pages[0])
        list_pages();
    return &display;
}
