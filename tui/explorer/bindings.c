#include "tui/explorer/bindings.h"

#include "engine/base/alloc.h"
#include "tui/explorer/page_line.h"
#include "tui/explorer/palette.h"
#include "tui/explorer/parameter_line.h"
#include "tui/manual/manual.h"
#include "tui/panels/report_panel.h"

enum { MAX_LAYERS = 14, BAR_GAP = 2, GLOBAL_BAR_WIDTH = 55, BLANK_LENGTH = 7 };

static void list_keys(Text *out, const char *title, const Binding *keys);

static void open_prompt(Context *context, Key key)
{
    (void)key;
    context->host->prompt(context, "");
}

static void pick_view(Context *context, Key key)
{
    open_view(explorer_of(context), (int)key - '1');
}

static void edit_matrix(Context *context, Key key)
{
    (void)key;
    const State *state = context_state(context);
    int n = space_length(&state->space) > 1 ? space_length(&state->space) : BLANK_LENGTH;
    if (state->source.kind == SOURCE_NONE)
        context_run(context, "new %d %d; view matrix", (n + 1) / 2, n);
    else
        context_run(context, "view matrix");
    context->editing = true;
}

static bool is_not_editing(const Context *context)
{
    return !context->editing;
}

static void hold(Context *context, Key key)
{
    (void)key;
    if (state_code_is_fixed(context_state(context)))
        context_say(context, STYLE_PLAIN, "the code is held already: λ leaves it alone");
    else
        context_run(context, "hold");
}

static bool code_follows(const Context *context)
{
    return context_state(context)->source.kind == SOURCE_RECIPE &&
           !state_code_is_fixed(context_state(context));
}

static void explain(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    const Workspace *workspace = explorer->workspace;
    if (context_option(context, &OPTION_CONCEALED)) {
        context_say(context, STYLE_PLAIN, "the results are hidden; v reveals them");
        return;
    }
    const ReportPlace *place = context->place;
    Text command = {0};
    text_add(&command, "explain ");
    page_name_report(context->page, &workspace->state, &workspace->settings, false, &command);
    bool focused = place->focus.set;
    if (focused && !place->is_heat)
        text_printf(&command, " at %.17g", place->focus.x);
    for (int b = 0; focused && place->is_heat && b < MAX_BLOCKS; b++)
        text_printf(&command, "%s %d", b ? "" : " at", place->focus.cell.in[b]);
    explorer_run(explorer, command.bytes);
    text_clear(&command);
}

static void new_seed(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    int seed = (explorer->workspace->state.seed + 1) % NUMBER_HUGE;
    explorer_say(explorer, STYLE_PLAIN, "seed %d", seed);
    explorer_runf(explorer, "seed %d", seed);
}

static void interrupt(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    Jobs *jobs = explorer->workspace->jobs;
    explorer_drop_all(explorer);
    if (jobs_activity(jobs).label)
        jobs_stop(jobs, "stopped by Ctrl-C; Ctrl-L resumes");
    else
        explorer_say(explorer, STYLE_PLAIN, "nothing is running; q quits");
}

static void resume(Context *context, Key key)
{
    (void)key;
    jobs_resume(explorer_of(context)->workspace->jobs);
}

static void back_out(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    explorer_drop_waiting(explorer);
    if (explorer_setting(explorer, &OPTION_ZOOM))
        explorer_run(explorer, "view framed");
    else if (explorer_setting(explorer, &OPTION_TABLE))
        explorer_run(explorer, "view chart");
    else if (explorer->workspace->lesson.length)
        explorer_run(explorer, "lesson off");
}

static void switch_pin(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    bool pinned = explorer->workspace->state.pinned;
    explorer_say(explorer, STYLE_PLAIN,
                 pinned ? "the pin is gone"
                        : "pinned: change something, and the views compare; p lets it go");
    explorer_run(explorer, pinned ? "pin off" : "pin");
}

static void open_help(Context *context, Key key);

static const Binding HALL_KEYS[] = {
    {"v",
     "hide/reveal",
     "Hide the results, so that the class can guess; reveal them.",
     {'v'},
     .cycles = &OPTION_CONCEALED},
    {"P",
     "leave",
     "Start or stop presenting: large figures, high contrast, and an echo of the keys.",
     {'P'},
     .cycles = &OPTION_PRESENTING},
    {0},
};

static const Binding GLOBAL_KEYS[] = {
    {"/",
     "find",
     "Find a view, page, example, lesson, family or command by typing; Ctrl-P too.",
     {'/', CONTROL('P')},
     choose_anything},
    {":", "prompt", "Open the command prompt; `:q` quits.", {':'}, open_prompt},
    {"S", "save", "Save this chart or table, G, H or the workspace.", {'S'}, choose_saving},
    {"u", "undo", "Undo the last change.", {'u'}, .command = "undo"},
    {"U", NULL, "Redo it; Ctrl-R too.", {'U', CONTROL('R')}, .command = "redo"},
    {"x",
     "why",
     "Explain the value under the cursor, with its formula and numbers.",
     {'x'},
     explain},
    {"?", "help", "Open the manual at this view.", {'?'}, open_help},
    {"q", "quit", "Leave; `whamlab --resume` comes back.", {'q'}, .command = "quit"},
    {"L", NULL, "Pick a lesson.", {'L'}, choose_lesson},
    {"1-7", NULL, "Go to a view.", {'1', '2', '3', '4', '5', '6', '7'}, pick_view},
    {"O", NULL, "Open an example, or a figure of the papers.", {'O'}, choose_example},
    {"Ctrl-O", NULL, "Go back to the work of an earlier run.", {CONTROL('O')}, choose_run},
    {"H", NULL, "Hold the present code, so that it no longer follows the space.", {'H'}, hold},
    {"n", NULL, "Take the next seed, for a new random code.", {'n'}, new_seed},
    {"Esc", NULL, "Back out of a panel, a table, a zoom or a lesson.", {K_ESCAPE}, back_out},
    {"Ctrl-C",
     NULL,
     "Stop the work in progress, and keep what it has found.",
     {CONTROL('C')},
     interrupt},
    {"Ctrl-L", NULL, "Repaint, and resume stopped work.", {CONTROL('L')}, resume},
    {0},
};

static bool is_opening_view(const Context *context)
{
    return view_of(context->page) == 0;
}

static bool can_present(const Context *context)
{
    return is_opening_view(context) && !context_option(context, &OPTION_PRESENTING);
}

/* These work on every view, and are named where there is room or cause. */
static const Binding NAMED_KEYS[] = {
    {"H", "hold", "", {'H'}, hold, .applies = code_follows},
    {"L", "lessons", "", {'L'}, choose_lesson, .applies = is_opening_view},
    {"P", "present", "", {'P'}, .cycles = &OPTION_PRESENTING, .applies = can_present},
    {"O", "examples", "", {'O'}, choose_example, .applies = is_opening_view},
    {0},
};

static const Binding CODE_KEYS[] = {
    {"e",
     "edit",
     "Edit the matrix; with no code, start a blank one.",
     {'e'},
     edit_matrix,
     .applies = is_not_editing},
    {"f", "family", "Pick a family of codes.", {'f'}, choose_family},
    {"p", "pin", "Pin the present state to compare with, or let it go.", {'p'}, switch_pin},
    {0},
};

static void open_help(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    const Page *view = context->page;
    Text page = {0};
    text_printf(&page,
                "# Keys: %s\n\nIts description follows them. See also the [index](index.md) and "
                "[all keys](keys.md).\n",
                view->title);
    list_keys(&page, NULL, view->keys);
    list_keys(&page, NULL, PAGE_KEYS);
    list_keys(&page, NULL, !view->own_picture ? REPORT_KEYS : FIELD_KEYS);
    if (!view->keys)
        list_keys(&page, NULL, SPACE_KEYS);
    text_printf(&page, "\n%s",
                manual_page(view->topic ? view->topic : explorer_view(explorer)->topic));
    pager_open(&explorer->pager, "Help", page.bytes, PAGER_MARKDOWN);
    text_clear(&page);
}

/* Earlier layers hide later ones. The list ends with NULL. */
static void find_layers(const Explorer *explorer, const Binding **layers)
{
    const Page *view = explorer->context.page;
    if (explorer->chooser || explorer->pager.open) {
        *layers++ = explorer->chooser ? MENU_KEYS : PAGER_KEYS;
    } else if (preview_is_open(&explorer->preview)) {
        *layers++ = PREVIEW_KEYS;
    } else {
        *layers++ = CLICKER_KEYS;
        if (view->keys)
            *layers++ = view->keys;
        *layers++ = PAGE_KEYS;
        if (!view->own_picture)
            *layers++ = REPORT_KEYS;
        *layers++ = CODE_KEYS;
        *layers++ = NAMED_KEYS;
        *layers++ = FIELD_KEYS;
        *layers++ = SPACE_KEYS;
    }
    *layers++ = LESSON_KEYS;
    *layers++ = HALL_KEYS;
    *layers++ = GLOBAL_KEYS;
    *layers = NULL;
}

static const Binding *find_binding(const Explorer *explorer, Key key, const Binding **layer_found)
{
    const Binding *layers[MAX_LAYERS];
    find_layers(explorer, layers);
    for (const Binding **layer = layers; *layer; layer++) {
        for (const Binding *binding = *layer; binding->name; binding++) {
            for (int i = 0; i < MAX_BOUND_KEYS; i++) {
                *layer_found = *layer;
                if (binding->keys[i] == key &&
                    (!binding->applies || binding->applies(&explorer->context)))
                    return binding;
            }
        }
    }
    return NULL;
}

void bindings_dispatch(Explorer *explorer, Key key)
{
    if (explorer->chooser && chooser_type(&explorer->context, key))
        return;
    const Binding *layer = NULL, *binding = key ? find_binding(explorer, key, &layer) : NULL;
    if (!binding) {
        explorer_say(explorer, STYLE_PLAIN, "that key does nothing here; ? lists the keys");
        return;
    }
    if ((layer == GLOBAL_KEYS || layer == LESSON_KEYS) && binding->act != open_prompt &&
        binding->act != open_help) {
        pager_close(&explorer->pager);
        chooser_close(&explorer->context);
        if (preview_is_open(&explorer->preview))
            preview_close(&explorer->preview);
    }
    if (binding->act)
        binding->act(&explorer->context, key);
    else if (binding->command)
        explorer_run(explorer, binding->command);
    else
        explorer_runf(explorer, "view %s",
                      settings_next_word(&explorer->workspace->settings, binding->cycles,
                                         key == binding->keys[0] ? 1 : -1));
}

static const char *key_name(const Canvas *canvas, const Binding *binding)
{
    if (!canvas->ascii || (unsigned char)*binding->name < 0x80)
        return binding->name;
    return strcmp(binding->name, "←→") == 0   ? "Left/Right"
           : strcmp(binding->name, "↑↓") == 0 ? "Up/Down"
                                              : "Arrows";
}

/* Only keys that would act now, and only whole entries. */
static int draw_bar(Explorer *explorer, Rect rect, int x, const Binding *keys)
{
    Canvas *canvas = explorer->context.canvas;
    for (const Binding *binding = keys, *layer = NULL; binding->name; binding++) {
        if (!binding->label || find_binding(explorer, binding->keys[0], &layer) != binding)
            continue;
        const char *name = key_name(canvas, binding),
                   *label = binding->name_label ? binding->name_label(&explorer->context)
                                                : binding->label;
        if (x + canvas_width_of(canvas, name) + 1 + canvas_width_of(canvas, label) <=
            rect.x + rect.width)
            x = canvas_text(canvas, canvas_text(canvas, x, rect.y, STYLE_KEY, name) + 1, rect.y,
                            STYLE_FAINT, label) +
                BAR_GAP;
    }
    return x;
}

void draw_local_keys(Explorer *explorer, Rect rect)
{
    const Binding *layers[MAX_LAYERS];
    find_layers(explorer, layers);
    int x = rect.x;
    for (const Binding **layer = layers; *layer != LESSON_KEYS; layer++)
        if (*layer != FIELD_KEYS)
            x = draw_bar(explorer, rect, x, *layer);
}

void draw_global_keys(Explorer *explorer, Rect rect, bool presenting)
{
    if (presenting) {
        draw_bar(explorer, rect, rect.x, HALL_KEYS);
        return;
    }
    if (explorer->menu.filters) /* letters go to the filter */
        return;
    Rect start = rect; /* help and quit keep their place on a narrow screen */
    start.width -= GLOBAL_BAR_WIDTH;
    draw_bar(explorer, rect, draw_bar(explorer, start, rect.x, FIELD_KEYS), GLOBAL_KEYS);
}

static void list_keys(Text *out, const char *title, const Binding *keys)
{
    if (!keys)
        return;
    if (title)
        text_printf(out, "%s## %s\n", out->length ? "\n" : "", title);
    text_add(out, "\n| key | what it does |\n|---|---|\n");
    for (; keys->name; keys++) {
        text_printf(out, "| `%s` | ", keys->name);
        text_add_table_cell(out, keys->help);
        text_add(out, " |\n");
    }
}

void bindings_list_all(Text *out)
{
    views_display(); /* which numbers the pages */
    list_keys(out, "Everywhere", GLOBAL_KEYS);
    list_keys(out, NULL, PAGE_KEYS);
    list_keys(out, "The parameter line", FIELD_KEYS);
    list_keys(out, NULL, SPACE_KEYS);
    list_keys(out, "The code", CODE_KEYS);
    list_keys(out, "Charts and tables", REPORT_KEYS);
    for (int p = 1; page_at(p); p++)
        if (page_at(p)->keys != page_at(p - 1)->keys)
            list_keys(out, page_at(p)->title, page_at(p)->keys);
    list_keys(out, "Lessons", LESSON_KEYS);
    list_keys(out, NULL, CLICKER_KEYS);
    list_keys(out, "Presenting", HALL_KEYS);
    list_keys(out, "Help and reports", PAGER_KEYS);
    list_keys(out, "Lists to pick from", MENU_KEYS);
    list_keys(out, "The preview of a doubtful matrix", PREVIEW_KEYS);
}
