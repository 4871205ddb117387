/* The page of the Code view that edits a concatenation as a table of levels by blocks. */
#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/families/concatenation/concatenation.h"
#include "engine/family_table.h"
#include "tui/panels/facts_panel.h"
#include "tui/panels/report_panel.h"

enum {
    OUTER_WIDTH = 15,
    BLOCK_WIDTH = 14,
    RESULT_WIDTH = 15,
    LINES_PER_LEVEL = 2,
    FACTS_HEIGHT = 8
};

/* Each row is the outer distance, then an inner distance for each block. */
typedef struct {
    int levels, columns;
    int cells[MAX_LEVELS + 1][MAX_BLOCKS + 1];
} Table;

/* The table as it was typed, else that of a concatenation that a search found, else a plain one. */
static Table read_table(const State *state, const Concatenation *whole)
{
    const Recipe *recipe = &state->source.recipe;
    Table table = {.levels = whole ? MAX(whole->level_count, 1) : 1,
                   .columns = state->space.blocks + 1};
    bool typed = state->source.kind == SOURCE_RECIPE &&
                 recipe->family == family_find("concatenated") &&
                 recipe->list_length % table.columns == 0;
    if (typed)
        table.levels = MIN(recipe->list_length / table.columns, MAX_LEVELS);
    for (int j = 0; j < table.levels; j++) {
        const Level *level = whole && j < whole->level_count ? &whole->levels[j] : NULL;
        for (int c = 0; c < table.columns; c++)
            table.cells[j][c] = typed    ? recipe->list[j * table.columns + c]
                                : !level ? 1
                                : c == 0 ? level->outer.distance
                                         : level->inner[c - 1].code.spec.distance;
    }
    return table;
}

static const Concatenation *ask_concatenation(Query *query)
{
    const Codebook *book = ask_code(query);
    return book ? concatenation_of(book) : NULL;
}

/* A table that gives no code must stay within reach, to be mended. */
static bool is_concatenated(const Context *context)
{
    Query query = context_query(context);
    const Source *source = &query.state->source;
    return (source->kind == SOURCE_RECIPE &&
            source->recipe.family == family_find("concatenated")) ||
           ask_concatenation(&query);
}

static void draw_guarantees(Canvas *canvas, int x, int y, Style style, int k, int d, int t)
{
    x = canvas_printf(canvas, x, y, style, "%4d", k);
    if (k > 0 && d != INT_MAX)
        canvas_printf(canvas, x, y, style, "%5d%5d", d, t);
}

static void draw_level(Context *context, Rect rect, const Table *table, int j, const Level *level,
                       int visible)
{
    Canvas *canvas = context->canvas;
    const GridCursor *memory = context->memory;
    Style cursor = j == memory->row ? STYLE_REVERSE : 0;
    int x = canvas_printf(canvas, rect.x, rect.y, STYLE_FAINT, "%4d   ", j + 1);
    canvas_printf(canvas, x, rect.y, STYLE_BOLD | (memory->column == 0 ? cursor : 0), "[%d]",
                  table->cells[j][0]);
    x = rect.x + OUTER_WIDTH;
    for (int b = memory->first_column; b < memory->first_column + visible; b++, x += BLOCK_WIDTH) {
        int end = canvas_printf(
            canvas, x, rect.y, block_style(b) | STYLE_BOLD | (memory->column == b + 1 ? cursor : 0),
            "[%d]", table->cells[j][b + 1]);
        if (!level)
            continue;
        const Component *inner = &level->inner[b].code;
        canvas_printf(canvas, end + 1, rect.y, STYLE_PLAIN, "[%d, %d]", inner->n, inner->code.k);
        canvas_printf(canvas, x, rect.y + 1, STYLE_FAINT,
                      level->outer.size[b] ? "symbol of %d" : "no symbol", level->outer.size[b]);
    }
    if (level)
        draw_guarantees(canvas, x, rect.y, STYLE_PLAIN, level->outer.generator.rows,
                        level->designed[MEASURE_D], level->designed[MEASURE_T]);
}

static void draw_table(Context *context, Rect rect, const Table *table, const Codebook *book,
                       const Concatenation *whole)
{
    Canvas *canvas = context->canvas;
    GridCursor *memory = context->memory;
    int blocks = table->columns - 1,
        visible = CLAMP((rect.width - OUTER_WIDTH - RESULT_WIDTH) / BLOCK_WIDTH, 1, blocks);
    int results = rect.x + OUTER_WIDTH + visible * BLOCK_WIDTH, top = rect_take_top(&rect, 1).y,
        bottom = rect_take_bottom(&rect, 1).y;
    grid_move(memory, table->levels, table->columns, 0);
    memory->first_column =
        scroll_to(memory->first_column, MAX(memory->column - 1, 0), visible, blocks);
    memory->first_row = scroll_to(memory->first_row, memory->row,
                                  MAX(rect.height / LINES_PER_LEVEL, 1), table->levels);
    canvas_text(canvas, rect.x, top, STYLE_BOLD, "level  outer");
    for (int i = 0, b = memory->first_column; i < visible; i++, b++)
        canvas_printf(canvas, rect.x + OUTER_WIDTH + i * BLOCK_WIDTH, top,
                      block_style(b) | STYLE_BOLD, "block %d", b + 1);
    canvas_text(canvas, results, top, STYLE_BOLD, "   k   d'   t'");
    for (int j = memory->first_row; j < table->levels && rect.height >= LINES_PER_LEVEL; j++)
        draw_level(context, rect_take_top(&rect, LINES_PER_LEVEL), table, j,
                   whole && j < whole->level_count ? &whole->levels[j] : NULL, visible);
    canvas_text(canvas, rect.x, bottom, whole ? STYLE_BOLD : STYLE_PLAIN,
                whole ? "the whole code"
                      : "The code is no concatenation; an edit here starts one.");
    if (whole)
        draw_guarantees(canvas, results, bottom, STYLE_BOLD, book->code.k, book->designed[FIGURE_D],
                        book->designed[FIGURE_T]);
}

static void draw(Context *context, Rect rect)
{
    Query query = context_query(context);
    const Concatenation *whole = ask_concatenation(&query);
    Table table = read_table(query.state, whole);
    int needed = LINES_PER_LEVEL * table.levels + 4;
    Rect frame = rect_take_top(
        &rect, rect.height < 14 ? rect.height : MIN(needed, rect.height - FACTS_HEIGHT + 2));
    Rect inside = canvas_panel(context->canvas, frame,
                               "Least distances, and the inner codes that have them"),
         old = canvas_clip(context->canvas, inside);
    if (query.pending && !whole)
        draw_absence(context->canvas, inside, true, NULL);
    else
        draw_table(context, inside, &table, ask_code(&query), whole);
    context->canvas->clip = old;
    if (rect.width >= 120)
        draw_facts_panel(context, rect_take_left(&rect, rect.width / 3), "What it achieves");
    if (rect.height > 0 && context->shows_facts)
        draw_side_report(context, rect, "levels", NULL);
    else if (rect.height > 0)
        draw_facts_panel(context, rect, "What it achieves");
}

static void change_table(Table *table, int *row, int column, Key key)
{
    int *cell = &table->cells[*row][column];
    if (key == '}') {
        memmove(table->cells[*row + 1], table->cells[*row],
                sizeof *table->cells * (size_t)(table->levels++ - *row));
        int *added = table->cells[++*row];
        added[0] = MAX(added[0] - 1, 1);
        for (int c = 1; c < table->columns; c++)
            added[c] += added[c] > 0;
    } else if (key == '{') {
        memmove(table->cells[*row], table->cells[*row + 1],
                sizeof *table->cells * (size_t)(--table->levels - *row));
    } else {
        *cell = key == K_DELETE ? 0 : *cell + (key == ' ' ? 1 : -1);
    }
}

static void edit(Context *context, Key key)
{
    GridCursor *memory = context->memory;
    Query query = context_query(context);
    Table table = read_table(query.state, ask_concatenation(&query));
    grid_move(memory, table.levels, table.columns, key);
    if (key >= K_UP && key <= K_RIGHT)
        return;
    change_table(&table, &memory->row, memory->column, key);
    Text command = {0};
    text_add(&command, "code concatenated");
    for (int j = 0; j < table.levels; j++) {
        text_add(&command, j ? " / " : " ");
        text_add_ints(&command, table.cells[j], table.columns, " ");
    }
    if (table.levels == 0)
        context_say(context, STYLE_BAD, "the last level cannot go");
    else
        context->host->run(context, command.bytes);
    text_clear(&command);
}

static const Binding KEYS[] = {
    {"←↑↓→", "move", "Move between the distances.", {ARROW_KEYS}, edit},
    {"Space", "raise", "Raise the distance.", {' '}, edit},
    {"Bksp",
     "lower",
     "Lower it. An inner distance of 0, which Delete sets, is the zero code.",
     {K_BACKSPACE, K_DELETE},
     edit},
    {"{ }", "-/+ level", "Delete this level; add one below the cursor.", {'{', '}'}, edit},
    {0},
};

const Page LEVELS_PAGE = {"levels",
                          "Levels",
                          "levels",
                          .draw = draw,
                          .own_picture = true,
                          .keys = KEYS,
                          .topic = "constructions",
                          .applies = is_concatenated,
                          .memory_size = sizeof(GridCursor)};
