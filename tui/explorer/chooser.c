#include "tui/explorer/chooser.h"

#include "engine/base/alloc.h"
#include "tui/explorer/explorer.h"

enum { MAX_FILTER_BYTES = 60 };

void chooser_close(Context *context)
{
    menu_close(&explorer_of(context)->menu);
    explorer_of(context)->chooser = NULL;
}

static void fill(Explorer *explorer)
{
    Menu *menu = &explorer->menu;
    menu_empty(menu);
    explorer->chooser->fill(&explorer->context, menu);
    menu_apply_filter(menu);
    if (explorer->chooser->add_last)
        explorer->chooser->add_last(menu);
    grid_move(&menu->cursor, (int)menu->count, 1, 0);
    if (menu->count == 0 && !menu->filter.length)
        chooser_close(&explorer->context);
}

void chooser_open(Context *context, const Chooser *chooser)
{
    Explorer *explorer = explorer_of(context);
    chooser_close(context);
    explorer->chooser = chooser;
    explorer->menu.title = chooser->title;
    explorer->menu.filters = !chooser->stays_open;
    fill(explorer);
}

static void move(Context *context, Key key)
{
    Menu *menu = &explorer_of(context)->menu;
    if (key == K_HOME || key == K_END)
        menu->cursor.row = key == K_HOME ? 0 : (int)menu->count;
    grid_move(&menu->cursor, (int)menu->count, 1, key);
}

static void pick(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    const MenuItem *item = menu_chosen(&explorer->menu);
    if (!item)
        return;
    char *command = alloc_string(text_string(key == K_TAB ? &item->alternative : &item->command));
    bool opens_prompt = item->opens_prompt;
    int selected_word = item->selected_word;
    if (!explorer->chooser->stays_open)
        chooser_close(context);
    (opens_prompt ? explorer_open_prompt : explorer_run)(explorer, command);
    if (selected_word)
        explorer_select_word(explorer, selected_word);
    free(command);
    if (explorer->chooser)
        fill(explorer);
}

bool chooser_type(Context *context, Key key)
{
    Menu *menu = &explorer_of(context)->menu;
    if (!menu->filters || key >= K_UP || (key < ' ' && key != CONTROL('U')))
        return false;
    size_t length = menu->filter.length;
    while (length > 0 && (menu->filter.bytes[--length] & 0xC0) == 0x80) {
    }
    if (key == K_BACKSPACE || key == CONTROL('U'))
        text_truncate(&menu->filter, key == K_BACKSPACE ? length : 0);
    else if (length < MAX_FILTER_BYTES)
        text_add_codepoint(&menu->filter, key);
    menu->cursor = (GridCursor){.page = menu->cursor.page};
    fill(explorer_of(context));
    return true;
}

static bool has_alternative(const Context *context)
{
    const MenuItem *item = menu_chosen(&explorer_of(context)->menu);
    return item && item->alternative.length > 0;
}

static void leave(Context *context, Key key)
{
    (void)key;
    chooser_close(context);
}

const Binding MENU_KEYS[] = {
    {"↑↓", "move", "Move through the list.", {K_UP, K_DOWN, FAR_KEYS}, move},
    {"Enter", "pick", "Pick the item. In a long list, typing narrows it.", {K_ENTER, ' '}, pick},
    {"Tab",
     "pick, in the present blocks",
     "Pick a family, but keep q, the blocks and λ.",
     {K_TAB},
     pick,
     .applies = has_alternative},
    {"Esc", "close", "Close the list.", {K_ESCAPE, 'q'}, leave},
    {0},
};
