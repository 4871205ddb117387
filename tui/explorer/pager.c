#include "tui/explorer/pager.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/explorer/explorer.h"
#include "tui/manual/manual.h"

enum { MAX_TEXT_WIDTH = 100, SIDEWAYS_STEP = 16 };

static void go_back_one(Pager *pager)
{
    Pager *previous = pager->previous;
    text_clear(&pager->title);
    text_clear(&pager->text);
    text_clear(&pager->anchor);
    typeset_clear(&pager->typeset);
    *pager = previous ? *previous : (Pager){0};
    free(previous);
}

void pager_close(Pager *pager)
{
    while (pager->open)
        go_back_one(pager);
}

void pager_take(Pager *pager, const char *title, Text text, PagerKind kind)
{
    if (kind != PAGER_MARKDOWN || pager->kind != PAGER_MARKDOWN)
        pager_close(pager);
    typeset_clear(&pager->typeset);
    *pager = (Pager){
        .open = true, .kind = kind, .link = -1, .previous = pager->open ? CLONE(pager, 1) : NULL};
    text_add(&pager->title, title);
    pager->text = text;
    text_add(&pager->text, ""); /* so that it has bytes */
}

void pager_open(Pager *pager, const char *title, const char *text, PagerKind kind)
{
    Text copy = {0};
    text_add(&copy, text);
    pager_take(pager, title, copy, kind);
}

static void lay_out(Pager *pager, const Canvas *canvas, int width)
{
    const char *text = pager->text.bytes;
    if (pager->kind == PAGER_LINES) {
        for (bool counted = pager->lines > 0; !counted && *text; text = next_line(text))
            pager->lines++;
        return;
    }
    width = CLAMP(width, 8, MAX_TEXT_WIDTH);
    if (pager->typeset.page.width == width && pager->typeset.page.ascii == canvas->ascii)
        return;
    typeset_clear(&pager->typeset);
    if (pager->kind == PAGER_MARKDOWN) {
        pager->typeset = markdown_render(text, width, canvas);
    } else {
        Canvas *page = &pager->typeset.page;
        *page = canvas_new(width, canvas_wrapped_height(canvas, width, text), canvas->ascii,
                           canvas->colourless);
        page->raises = canvas->raises;
        canvas_wrapped(page, page->clip, STYLE_PLAIN, text);
    }
    pager->lines = pager->typeset.page.height;
    if (pager->anchor.length)
        pager->first_line = typeset_find(&pager->typeset, pager->anchor.bytes);
    text_truncate(&pager->anchor, 0);
}

static void draw_lines(const Pager *pager, Canvas *canvas, Rect rect)
{
    const char *line = pager->text.bytes;
    for (int y = -pager->first_line; y < rect.height && *line; y++, line = next_line(line)) {
        if (y < 0)
            continue;
        Text one = {0};
        size_t length = strcspn(line, "\n"),
               in_sight = 4 * (size_t)(pager->first_column + rect.width + 1);
        text_add_bytes(&one, line, MIN(length, in_sight));
        canvas_text(canvas, rect.x - pager->first_column, rect.y + y, STYLE_PLAIN, one.bytes);
        text_clear(&one);
    }
}

void pager_draw(Pager *pager, Canvas *canvas, Rect area)
{
    lay_out(pager, canvas, area.width - 4);
    Rect frame = pager->kind == PAGER_MARKDOWN || pager->lines + 6 > area.height
                     ? area
                     : rect_take_bottom(&area, pager->lines + 2);
    Rect rect = canvas_panel(canvas, frame, pager->title.bytes), old = canvas_clip(canvas, rect);
    pager->page = MAX(rect.height, 1);
    pager->first_line = CLAMP(pager->first_line, 0, pager->lines - pager->page);
    if (pager->kind == PAGER_LINES)
        draw_lines(pager, canvas, rect);
    else
        typeset_draw(&pager->typeset, canvas, rect, pager->first_line);
    if (pager->link >= 0 && (size_t)pager->link < pager->typeset.link_count) {
        Rect place = pager->typeset.links[pager->link].place;
        canvas_restyle(
            canvas, (Rect){rect.x + place.x, rect.y + place.y - pager->first_line, place.width, 1},
            STYLE_REVERSE);
    }
    canvas->clip = old;
    if (pager->lines > pager->page)
        canvas_printf(canvas, frame.x + 2, frame.y + frame.height - 1, STYLE_FAINT, " %d–%d of %d ",
                      pager->first_line + 1, pager->first_line + pager->page, pager->lines);
}

static void scroll(Context *context, Key key)
{
    Pager *pager = &explorer_of(context)->pager;
    int far = key == K_HOME || key == K_END  ? pager->lines
              : key == K_UP || key == K_DOWN ? 1
                                             : pager->page - 1;
    if (key == K_LEFT || key == K_RIGHT)
        pager->first_column =
            MAX(0, pager->first_column + (key == K_RIGHT ? SIDEWAYS_STEP : -SIDEWAYS_STEP));
    else
        pager->first_line += key == K_UP || key == K_PAGE_UP || key == K_HOME ? -far : far;
    pager->first_line = CLAMP(pager->first_line, 0, pager->lines - pager->page);
}

static bool has_links(const Context *context)
{
    return explorer_of(context)->pager.typeset.link_count > 0;
}

static void pick_link(Context *context, Key key)
{
    Pager *pager = &explorer_of(context)->pager;
    const Link *links = pager->typeset.links;
    int count = (int)pager->typeset.link_count, link = pager->link;
    if (link >= 0 && links[link].place.y >= pager->first_line &&
        links[link].place.y < pager->first_line + pager->page)
        link += key == K_TAB ? 1 : count - 1;
    else
        for (link = 0; link < count && links[link].place.y < pager->first_line;)
            link++;
    pager->link = link % MAX(count, 1);
    pager->first_line =
        scroll_to(pager->first_line, links[pager->link].place.y, pager->page, pager->lines);
}

static bool has_chosen_link(const Context *context)
{
    const Explorer *explorer = explorer_of(context);
    return has_links(context) && explorer->pager.link >= 0;
}

static void follow_link(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    Pager *pager = &explorer->pager;
    Link link = pager->typeset.links[pager->link];
    char *anchor = link.target + strcspn(link.target, "#"), *suffix = strstr(link.target, ".md");
    if (suffix)
        *suffix = '\0';
    const char *page = *link.target == '#'
                           ? pager->text.bytes
                           : manual_page(link.target + (starts_with(link.target, "../") ? 3 : 0));
    if (!page) {
        explorer_say(explorer, STYLE_PLAIN, "this link leads outside the manual: %s", link.target);
        return;
    }
    pager_open(pager, "Help", page, PAGER_MARKDOWN);
    text_add(&pager->anchor, *anchor ? anchor + 1 : "");
}

static bool has_previous(const Context *context)
{
    return explorer_of(context)->pager.previous != NULL;
}

static bool is_help(const Context *context)
{
    return explorer_of(context)->pager.kind == PAGER_MARKDOWN;
}

static void go_back(Context *context, Key key)
{
    (void)key;
    go_back_one(&explorer_of(context)->pager);
}

static void leave(Context *context, Key key)
{
    (void)key;
    pager_close(&explorer_of(context)->pager);
}

static void search(Context *context, Key key)
{
    (void)key;
    explorer_open_prompt(explorer_of(context), "help ");
}

const Binding PAGER_KEYS[] = {
    {"↑↓",
     "scroll",
     "Scroll; Space, PgUp, PgDn, Home and End go further.",
     {ARROW_KEYS, FAR_KEYS, ' '},
     scroll},
    {"Tab", "link", "Pick the next link.", {K_TAB, K_BACK_TAB}, pick_link, .applies = has_links},
    {"Enter", "follow", "Follow the link.", {K_ENTER}, follow_link, .applies = has_chosen_link},
    {"b",
     "back",
     "Go back to the page before; Backspace too.",
     {'b', K_BACKSPACE},
     go_back,
     .applies = has_previous},
    {"i", "index", "Open the index of the manual.", {'i'}, .command = "help", .applies = is_help},
    {"/", "search", "Search the manual.", {'/'}, search, .applies = is_help},
    {"Esc", "close", "Close it; q too.", {K_ESCAPE, 'q', K_ENTER, 'x'}, leave},
    {0},
};
