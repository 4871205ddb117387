/* The matrix editor. Each key runs a command, so each can be undone. */
#include "engine/base/alloc.h"
#include "tui/panels/facts_panel.h"
#include "tui/panels/matrix_panel.h"
#include "tui/panels/report_panel.h"
#include "tui/widgets/symbol_editor.h"

enum { SIDE_WIDTH = 36, FRAME_ROWS = 3 };

typedef struct {
    GridCursor cursor;
    bool moved; /* the cursor then shows, even outside editing */
    Typing typing;
    unsigned long typed_at; /* the count of keys; any other key ends a number */
} Editor;

static GridCursor *cursor_of(const Context *context)
{
    return &((Editor *)context->memory)->cursor;
}

static bool is_editing(const Context *context)
{
    return context->editing;
}

static bool is_not_editing(const Context *context)
{
    return !context->editing;
}

static void stop_editing(Context *context, Key key)
{
    (void)key;
    context->editing = false;
}

static void draw(Context *context, Rect rect)
{
    const Space *space = &context_state(context)->space;
    int needed = 2 * space_length(space) + 2 * space->blocks + 8;
    MatrixRole role = (MatrixRole)context_option(context, &OPTION_ROLE);
    int large = large_matrix_height(context, rect.width - SIDE_WIDTH, role);
    large = large <= rect.height ? large : 0;
    needed = large ? (context_state(context)->q > 10 ? 15 : 5) * space_length(space) +
                         2 * space->blocks + 8
                   : needed;
    if (rect.width - SIDE_WIDTH >= MIN(needed, 70) || large) {
        Rect side = rect;
        rect = rect_take_left(&side, CLAMP(needed, rect.width / 2 + 4, rect.width - SIDE_WIDTH));
        draw_facts_panel(context, rect_take_top(&side, side.height < 18 ? side.height : 11),
                         "Code");
        if (side.height > 0)
            draw_side_report(context, side, "spectrum weighted", NULL);
    }
    const Written *given = state_written(context_state(context));
    int n = space_length(space), rows = given ? given->values.rows : 0;
    Query query = context_query(context);
    const Codebook *book = ask_code(&query);
    if (book && book->kind == CODE_LINEAR) { /* the other matrix too, if both fit */
        int other = MAX(code_matrix(&book->code, role_other(role))->rows, 1) + FRAME_ROWS,
            own = MAX(n + FRAME_ROWS - other, rows) + FRAME_ROWS;
        int other_large = large ? large_matrix_height(context, rect.width, role_other(role)) : 0;
        own = large ? large : own;
        other = other_large && own + other_large <= rect.height ? other_large : other;
        if (own + other <= rect.height)
            draw_matrix_panel(context,
                              rect_take_bottom(&rect, other + (rect.height - own - other) / 2),
                              role_other(role), &(GridCursor){0}, false);
    }
    draw_matrix_panel(context, rect, role, cursor_of(context),
                      context->editing || ((Editor *)context->memory)->moved);
}

static const char *role(const Context *context)
{
    return settings_word(&context->workspace->settings, &OPTION_ROLE);
}

static bool open_matrix(Context *context, ShownMatrix *shown)
{
    Query query = context_query(context);
    if (!shown_matrix_open(&query, (MatrixRole)context_option(context, &OPTION_ROLE), shown)) {
        context_refuse(context, &query);
        return false;
    }
    grid_move(cursor_of(context), shown->matrix.rows, shown->matrix.cols, 0);
    return true;
}

static void move(Context *context, Key key)
{
    GridCursor *cursor = cursor_of(context);
    ShownMatrix shown;
    if (!open_matrix(context, &shown))
        return;
    ((Editor *)context->memory)->moved = true;
    grid_move(cursor, shown.matrix.rows, shown.matrix.cols, key);
    shown_matrix_clear(&shown);
}

static void change_entry(Context *context, Key key)
{
    GridCursor *cursor = cursor_of(context);
    ShownMatrix shown;
    if (!open_matrix(context, &shown))
        return;
    Symbol symbol = matrix_row(&shown.matrix, cursor->row)[cursor->column];
    bool complete = false;
    Editor *editor = context->memory;
    if (editor->typed_at + 1 != context->keys_pressed)
        editor->typing = (Typing){0};
    editor->typed_at = context->keys_pressed;
    SymbolEditor symbols = {shown.field, shown.alphabet, context_option(context, &OPTION_POWERS)};
    Error error;
    if (!edit_symbol(&symbols, &editor->typing, key, &symbol, &complete, &error))
        context_say(context, STYLE_BAD, "%s", error.message);
    else
        context_run(context, "entry %s %d %d %d", role(context), cursor->row + 1,
                    cursor->column + 1, symbol);
    if (complete && cursor->column + 1 < shown.matrix.cols) {
        cursor->column++;
    } else if (complete && cursor->row + 1 < shown.matrix.rows) {
        cursor->row++;
        cursor->column = 0;
    }
    shown_matrix_clear(&shown);
}

static void change_shape(Context *context, Key key)
{
    GridCursor *cursor = cursor_of(context);
    ShownMatrix shown;
    if (!open_matrix(context, &shown))
        return;
    shown_matrix_clear(&shown);
    if (key == 'r')
        context_run(context, "row %s add %d", role(context), ++cursor->row + 1);
    else if (key == 'c')
        context_run(context, "column %s add %d", role(context), ++cursor->column);
    else
        context_run(context, "%s %s delete %d", key == 'R' ? "row" : "column", role(context),
                    (key == 'R' ? cursor->row : cursor->column) + 1);
}

static void reduce(Context *context, Key key)
{
    (void)key;
    context_run(context, "reduce %s", role(context));
}

static void start_blank(Context *context, Key key)
{
    (void)key;
    Query query = context_query(context);
    const Codebook *book = ask_code(&query);
    int n = space_length(&query.state->space);
    context_run(context, "new %d %d", book && book->code.k ? book->code.k : MAX(n / 2, 1),
                MAX(n, 2));
    *(Editor *)context->memory = (Editor){0};
    context->editing = true;
}

static const Binding KEYS[] = {
    {"b",
     "blank",
     "Start a blank matrix of the same size, and edit it; `new K N` takes any size.",
     {'b'},
     start_blank,
     .applies = is_not_editing},
    {"←↑↓→", NULL, "Move between the entries.", {ARROW_KEYS, FAR_KEYS}, move},
    {"0-9",
     "type",
     "Type an entry. In a field past 10, digits join while they fit.",
     {DIGIT_KEYS},
     change_entry,
     .applies = is_editing},
    {"a",
     NULL,
     "Type a power of the generator: a, then the exponent.",
     {'a', '^'},
     change_entry,
     .applies = is_editing},
    {"Space",
     "step",
     "Step the entry up; Backspace steps it down, and Delete clears it.",
     {' ', K_BACKSPACE, K_DELETE},
     change_entry,
     .applies = is_editing},
    {"r R",
     "row",
     "Add a row below the cursor; delete this row.",
     {'r', 'R'},
     change_shape,
     .applies = is_editing},
    {"c C",
     "column",
     "Add a column after the cursor; delete this column.",
     {'c', 'C'},
     change_shape,
     .applies = is_editing},
    {"g", "reduce", "Bring the matrix to reduced row echelon form.", {'g'}, reduce},
    {"h",
     "G/H",
     "Switch between the generator and the check matrix.",
     {'h'},
     .cycles = &OPTION_ROLE},
    {"Esc",
     "done",
     "Stop editing, so that digits pick views again.",
     {K_ESCAPE},
     stop_editing,
     .applies = is_editing},
    {"i",
     "integers/powers",
     "Show entries as integers or as powers of the generator.",
     {'i'},
     .cycles = &OPTION_POWERS},
    {"D", "take dual", "Replace the code by its dual.", {'D'}, .command = "dual"},
    {0},
};

const Page MATRIX_PAGE = {"matrix",
                          "Matrix",
                          "summary",
                          .draw = draw,
                          .own_picture = true,
                          .keys = KEYS,
                          .memory_size = sizeof(Editor)};
