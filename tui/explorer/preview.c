#include "tui/explorer/preview.h"

#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"

enum { MOST_DOUBT_LINES = 4, LINES_TO_A_PAGE = 10, MOST_BYTES_SHOWN = 600 };

bool preview_is_open(const Preview *preview)
{
    return preview->load.contents && preview->load.previewed;
}

static const Input *input_of(const Preview *preview)
{
    return &((const Contents *)shared_value(preview->load.contents))->input;
}

bool preview_has_text(const Preview *preview)
{
    return preview->load.contents && !input_is_binary(input_of(preview));
}

void preview_close(Preview *preview)
{
    shared_release(preview->load.contents);
    shared_release(preview->loaded);
    *preview = (Preview){0};
}

static void adopt(Preview *preview, Context *context)
{
    Reply reply = reply_new();
    Outcome outcome = open_load(context->workspace, &preview->load, &reply);
    preview->adopting = outcome == OUTCOME_PENDING;
    if (outcome == OUTCOME_DONE)
        context_say(context, STYLE_NOTICE, "%s", text_string(&reply.notice));
    else if (outcome == OUTCOME_FAILED && !context->workspace->doubted)
        context_say(context, STYLE_BAD, "%s", reply.error.message);
    if (outcome == OUTCOME_DONE || (outcome == OUTCOME_FAILED && !preview_is_open(preview)))
        preview_close(preview);
    reply_clear(&reply);
}

static bool shows_check_matrix(const Context *context)
{
    const char *word = context->page->word;
    bool on_matrix = word && strcmp(word, "matrix") == 0;
    return on_matrix && context_option(context, &OPTION_ROLE) == ROLE_CHECK;
}

void preview_paste(Preview *preview, Context *context, const char *text, const char *choices)
{
    preview_close(preview);
    preview->load = (Load){contents_of_paste(text),
                           .expected = shows_check_matrix(context) ? ROWS_CHECK : ROWS_UNSTATED};
    for (int role = 0; ROLE_NAMES[role]; role++)
        if (strstr(choices, ROLE_NAMES[role]))
            preview->load.choices.kind = ROWS_GENERATOR + role;
    preview->load.choices.transposed = strstr(choices, "transpose") != NULL;
    adopt(preview, context);
}

static void look(Preview *preview, Context *context)
{
    Query query = context_query(context);
    preview->loaded = ask_load(&query, &context->workspace->settings, &preview->load);
    const Loaded *loaded = shared_value(preview->loaded);
    if (!loaded && !query.pending) {
        context_refuse(context, &query);
        preview_close(preview);
    }
    if (!loaded)
        return;
    const Reading *reading = &loaded->reading;
    if (reading->has_proposal && reading->proposal.q && !preview->load.choices.q) {
        preview->load.choices.q = reading->proposal.q;
        preview->load.question = loaded->error;
        shared_replace(&preview->loaded, NULL);
        look(preview, context);
        return;
    }
    const char *question = *reading->doubt.message ? reading->doubt.message
                           : loaded->ok            ? preview->load.question.message
                                                   : loaded->error.message,
               *place = strstr(question, "line ");
    if (!preview->line && place && is_digit(place[5]))
        preview->line = (int)strtol(place + 5, NULL, 10);
    preview->line = preview->line ? preview->line : MAX(reading->first_line, 1);
    preview->count = MAX(reading->count, preview->count);
    preview->number = reading->number ? reading->number : preview->number;
    preview->kind = reading->kind ? reading->kind : preview->kind;
    preview->q = reading->q ? reading->q : MAX(preview->q, 2);
}

bool preview_update(Preview *preview, Context *context)
{
    if (preview->adopting)
        adopt(preview, context);
    const Load *doubted = shared_value(context->workspace->doubted);
    bool opens = doubted != NULL;
    if (opens) {
        preview_close(preview);
        preview->load = *doubted;
        shared_retain(preview->load.contents);
        shared_replace(&context->workspace->doubted, NULL);
    }
    if (preview_is_open(preview) && !preview->loaded)
        look(preview, context);
    return opens;
}

static void choose(Preview *preview, Key key)
{
    ReadChoices *choices = &preview->load.choices;
    if (key == 't') {
        choices->transposed = !choices->transposed;
    } else if (key == 'e') {
        choices->exponents = !choices->exponents;
    } else if (key == 'r') {
        choices->header = !choices->header;
    } else if (key == 'g' || key == 'h' || key == 'w') {
        choices->kind = key == 'g' ? ROWS_GENERATOR : key == 'h' ? ROWS_CHECK : ROWS_WORDS;
    } else if (key == 'm' || key == 'M') {
        int count = MAX(preview->count, 1);
        preview->number = (preview->number + (key == 'm' ? 0 : 2 * count - 2)) % count + 1;
        *choices = (ReadChoices){0};
        preview->line = 0;
        preview->load.question = (Error){""};
        snprintf(choices->pick, sizeof choices->pick, "%d", preview->number);
    } else {
        int q = field_next_order(preview->q, key == '-' ? -1 : 1);
        choices->q = preview->q = q ? q : preview->q;
    }
    shared_replace(&preview->loaded, NULL);
    preview->cursor = (GridCursor){0};
}

static bool is_taken(const Preview *preview, int line)
{
    const Loaded *loaded = shared_value(preview->loaded);
    return preview->load.choices.lines[0]
               ? lines_contain(preview->load.choices.lines, line)
               : loaded && line >= loaded->reading.first_line && line <= loaded->reading.last_line;
}

static void switch_line(Preview *preview, Context *context)
{
    ReadChoices *choices = &preview->load.choices;
    LineRanges lines = {0};
    int ends = 0, number = 1;
    for (const char *at = input_of(preview)->bytes.bytes; *at; at = next_line(at), number++) {
        if (is_taken(preview, number) == (number == preview->line))
            continue;
        bool starts = !ends || lines[ends - 1] < number - 1;
        if (starts && ends == 2 * MAX_LINE_RANGES) {
            context_say(context, STYLE_BAD, "the lines may lie in at most %d ranges",
                        MAX_LINE_RANGES);
            return;
        }
        if (starts)
            lines[(ends += 2) - 2] = number;
        lines[ends - 1] = number;
    }
    if (!ends) {
        context_say(context, STYLE_PLAIN,
                    "this is the only line that is taken; take another first");
        return;
    }
    COPY(choices->lines, lines, 2 * MAX_LINE_RANGES);
    ZERO(choices->pick, MATRIX_NAME_BYTES);
    preview->load.question = (Error){""};
    preview->count = preview->number = 0;
    shared_replace(&preview->loaded, NULL);
    look(preview, context);
}

static void move_line(Preview *preview, Key key)
{
    int wanted = key == K_HOME  ? 1
                 : key == K_END ? NUMBER_HUGE
                                : preview->line + (key == K_DOWN) - (key == K_UP) +
                                      LINES_TO_A_PAGE * ((key == K_PAGE_DOWN) - (key == K_PAGE_UP));
    preview->line = 1;
    for (const char *at = input_of(preview)->bytes.bytes;
         preview->line < wanted && *(at = next_line(at));)
        preview->line++;
}

void preview_key(Preview *preview, Context *context, Key key)
{
    const Loaded *loaded = shared_value(preview->loaded);
    GridCursor *cursor = &preview->cursor;
    if (key == K_ESCAPE || key == 'q') {
        preview_close(preview);
        context_say(context, STYLE_PLAIN, "nothing was loaded");
    } else if (key == K_ENTER) {
        adopt(preview, context);
    } else if (key < 0x80 && strchr("treghwmM+=-", (int)key)) {
        choose(preview, key);
        look(preview, context);
    } else if (key == ' ') {
        switch_line(preview, context);
    } else if (preview_has_text(preview) && key != K_LEFT && key != K_RIGHT) {
        move_line(preview, key);
    } else if (loaded && loaded->ok) {
        /* No cursor shows, so a key moves the window at once. */
        cursor->row = key == K_DOWN ? cursor->first_row + cursor->page - 1 : cursor->first_row;
        grid_move(cursor, loaded->matrix.rows, loaded->matrix.cols, key);
        cursor->column += key == K_RIGHT ? 7 : key == K_LEFT ? -7 : 0;
    }
}

static void draw_facts(const Preview *preview, const Loaded *loaded, Canvas *canvas, Rect line)
{
    static const char *const kinds[] = {"", "Generator matrix G", "Check matrix H",
                                        "List of words"};
    const Reading *reading = &loaded->reading;
    int x = canvas_text(canvas, line.x, line.y, STYLE_BOLD, kinds[reading->kind]);
    x = canvas_printf(canvas, x, line.y, STYLE_PLAIN, "%s over ",
                      preview->load.choices.transposed ? ", transposed," : "");
    x = canvas_printf(canvas, x, line.y, STYLE_BOLD, "GF(%d)", reading->q);
    if (reading->modulus)
        x = canvas_printf(canvas, x, line.y, STYLE_PLAIN, " modulus %d", reading->modulus);
    x = canvas_printf(canvas, x + 3, line.y, STYLE_GOOD | STYLE_BOLD, "n = %d",
                      loaded->matrix.cols);
    if (reading->kind == ROWS_WORDS)
        canvas_printf(canvas, x + 3, line.y, STYLE_GOOD | STYLE_BOLD, "%d words",
                      loaded->matrix.rows);
    else
        canvas_printf(canvas, x + 3, line.y, STYLE_GOOD | STYLE_BOLD, "k = %d", loaded->dimension);
}

/* The same reading as a command, for batch mode. */
static void draw_command(const Preview *preview, Canvas *canvas, Rect line)
{
    Text command = {0};
    text_add(&command, "as a command: load ");
    text_add_choices(&command, &preview->load.choices);
    text_add(&command, "FILE");
    canvas_text(canvas, line.x, line.y, STYLE_FAINT, command.bytes);
    text_clear(&command);
}

/* A doubt names the words of `load`, for most of which there is a key here. */
static void add_with_keys(Text *text, const char *doubt)
{
    static const char *const keys[][2] = {
        {"`load transposed", "key t"}, {"`load generator", "key g"}, {"`load check", "key h"},
        {"`load words", "key w"},      {"`load header", "key r"},    {"`load pick", "key m"},
        {"`load over", "+ or -"},      {"`load lines", "Space"},     {"`load exponents", "key e"}};
    text_add(text, "");
    for (const char *at = doubt; *at; at++) {
        int i = 0;
        while (i < COUNT_OF(keys) && !(starts_with(at, keys[i][0]) && strchr(at + 1, '`')))
            i++;
        if (i < COUNT_OF(keys)) {
            text_add(text, keys[i][1]);
            at = strchr(at + 1, '`');
        } else {
            text_add_char(text, *at);
        }
    }
}

static void draw_doubt(Preview *preview, Canvas *canvas, Rect *rect, Style style,
                       const char *message)
{
    Text text = {0};
    add_with_keys(&text, message);
    const char *doubt = text.bytes;
    int height = *doubt ? canvas_wrapped_height(canvas, rect->width, doubt) : 0;
    preview->doubt_lines = CLAMP(height, preview->doubt_lines, MOST_DOUBT_LINES);
    canvas_wrapped(canvas, rect_take_top(rect, preview->doubt_lines), style, doubt);
    rect_take_top(rect, preview->doubt_lines > 0);
    text_clear(&text);
}

/* A line that is taken is lit, and has a tick. */
static void draw_text(Preview *preview, Canvas *canvas, Rect rect)
{
    int margin = MIN(2, (rect.height - 1) / 2);
    preview->top_line = MAX(
        CLAMP(preview->top_line, preview->line + margin + 1 - rect.height, preview->line - margin),
        1);
    const char *at = input_of(preview)->bytes.bytes;
    for (int number = 1; number < preview->top_line; number++)
        at = next_line(at);
    Rect old = canvas_clip(canvas, rect);
    Text line = {0};
    int digits = snprintf(NULL, 0, "%d", preview->top_line + rect.height);
    for (int y = 0; y < rect.height && *at; y++, at = next_line(at)) {
        int number = preview->top_line + y;
        bool taken = is_taken(preview, number);
        text_truncate(&line, 0);
        for (const char *c = at; *c && *c != '\n' && c < at + MOST_BYTES_SHOWN; c++)
            text_add_char(&line, (char)(is_one_of(*c, "\t\f") ? ' ' : *c));
        int x = canvas_printf(canvas, rect.x, rect.y + y,
                              number == preview->line ? STYLE_REVERSE : STYLE_FAINT, "%*d %s",
                              digits, number, taken ? "✓" : " ");
        canvas_text(canvas, x + 1, rect.y + y, taken ? STYLE_GOOD | STYLE_BOLD : STYLE_PLAIN,
                    text_string(&line));
    }
    text_clear(&line);
    canvas->clip = old;
}

void preview_draw(Preview *preview, Canvas *canvas, Rect area)
{
    const Loaded *loaded = shared_value(preview->loaded);
    const Contents *contents = shared_value(preview->load.contents);
    const char *name = loaded ? loaded->reading.name : "",
               *slash = strrchr(contents->input.name, '/');
    Text title = {0};
    text_printf(&title, "Read %s like this?", slash ? slash + 1 : contents->input.name);
    if (preview->count > 1)
        text_printf(&title, "  Matrix %d of %d%s%s", preview->number, preview->count,
                    *name ? ": " : "", name);
    Rect rect = canvas_panel(canvas, area, title.bytes), old = canvas_clip(canvas, rect);
    text_clear(&title);
    draw_command(preview, canvas, rect_take_bottom(&rect, 1));
    if (!loaded) {
        Rect line = rect_take_top(&rect, 2);
        canvas_text(canvas, line.x, line.y, STYLE_FAINT, "reading…");
    } else if (!loaded->ok) {
        Rect line = rect_take_top(&rect, 1);
        canvas_text(canvas, line.x, line.y, STYLE_BOLD, "No matrix yet");
        draw_doubt(preview, canvas, &rect, STYLE_BAD, loaded->error.message);
    } else {
        const char *doubt = loaded->reading.doubt.message;
        draw_facts(preview, loaded, canvas, rect_take_top(&rect, 1));
        draw_doubt(preview, canvas, &rect, STYLE_WARNING,
                   *doubt ? doubt : preview->load.question.message);
        Space space = {.blocks = 1, .length = {loaded->matrix.cols}, .lambda = {1}};
        MatrixPicture picture = {&loaded->matrix, &space, loaded->field,
                                 loaded->reading.written.spellings.rows > 0 &&
                                     loaded->field->degree > 1};
        int wanted =
                2 * loaded->matrix.cols * (loaded->field->q > 10 || picture.as_powers ? 2 : 1) + 8,
            left = preview_has_text(preview) ? MAX(rect.width - wanted, 3 * rect.width / 5) : 0;
        if (left) /* the matrix keeps pace with the text */
            preview->cursor.row =
                CLAMP(preview->line - loaded->reading.first_line, 0, loaded->matrix.rows - 1);
        draw_matrix(canvas, (Rect){rect.x + left, rect.y, rect.width - left, rect.height}, &picture,
                    &preview->cursor);
        rect.width = left - 2;
    }
    if (preview_has_text(preview))
        draw_text(preview, canvas, rect);
    canvas->clip = old;
}
