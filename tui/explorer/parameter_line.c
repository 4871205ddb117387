#include "tui/explorer/parameter_line.h"

#include <limits.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "tui/explorer/palette.h"
#include "tui/explorer/swept_field.h"
#include "tui/workspace/snapshot.h"

enum {
    MAX_LINE_FIELDS = 3 * MAX_BLOCKS + MAX_PARAMETERS + 3,
    MAX_SKIPPED_VALUES = 300,
    MAX_VALUE_WIDTH = 24
};

static bool has_list(const Recipe *recipe, int index)
{
    int count = 0;
    recipe_list(recipe, index, &count);
    return count > 0;
}

static int list_fields(const Explorer *explorer, LineField *fields)
{
    const State *state = &explorer->workspace->state;
    const Family *family = state->source.kind == SOURCE_RECIPE ? state->source.recipe.family : NULL;
    int count = 0;
    bool one_rho = explorer_view(explorer)->shows_rho && is_on_z_channel(&explorer->context);
    fields[count++] = (LineField){FIELD_Q, 0};
    for (FieldKind kind = FIELD_LENGTH;
         kind <= (explorer_view(explorer)->shows_rho ? FIELD_RHO : FIELD_LAMBDA); kind++)
        for (int b = 0; b < (kind == FIELD_RHO && one_rho ? 1 : state->space.blocks); b++)
            fields[count++] = (LineField){kind, b};
    fields[count++] = (LineField){FIELD_CODE, 0};
    for (int i = 0; family && family->parameters[i].name; i++)
        if (family->parameters[i].kind != PARAMETER_LENGTH &&
            (!family->parameters[i].optional || !parameter_is_typed(&family->parameters[i]) ||
             has_list(&state->source.recipe, i)))
            fields[count++] = (LineField){FIELD_PARAMETER, i};
    if (family && family->uses & USES_SEED)
        fields[count++] = (LineField){FIELD_SEED, 0};
    return count;
}

/* Its place in the line; if it is not there, that of the one before it. */
static int place_of_focus(const Explorer *explorer, const LineField *fields, int count)
{
    int at = count - 1;
    while (at > 0 &&
           (fields[at].kind != explorer->field.kind ? fields[at].kind > explorer->field.kind
                                                    : fields[at].index > explorer->field.index))
        at--;
    return at;
}

static LineField current_field(Explorer *explorer)
{
    LineField fields[MAX_LINE_FIELDS];
    explorer->field = fields[place_of_focus(explorer, fields, list_fields(explorer, fields))];
    return explorer->field;
}

void focus_field_at(Explorer *explorer, int place)
{
    LineField fields[MAX_LINE_FIELDS];
    int count = list_fields(explorer, fields);
    explorer->field = fields[(place + count) % count];
    if (is_sweep(explorer->context.page))
        sweep_the_focus(explorer);
}

static int focused_place(const Explorer *explorer)
{
    LineField fields[MAX_LINE_FIELDS];
    return place_of_focus(explorer, fields, list_fields(explorer, fields));
}

static void add_value(Text *text, const State *state, LineField field)
{
    static const char *const sources[] = {
        [SOURCE_NONE] = "none", [SOURCE_MATRIX] = "matrix", [SOURCE_WORDS] = "words"};
    const Source *source = &state->source;
    if (field.kind == FIELD_RHO)
        text_add_real(text, state->rho[field.index]);
    else if (field.kind == FIELD_PARAMETER)
        text_add_parameter(text, &source->recipe, field.index);
    else if (field.kind == FIELD_CODE)
        text_printf(text, "%s%s", source->dual ? "dual of " : "",
                    source->kind == SOURCE_RECIPE ? source->recipe.family->name
                                                  : sources[source->kind]);
    else
        text_printf(text, "%d",
                    field.kind == FIELD_Q        ? state->q
                    : field.kind == FIELD_SEED   ? state->seed
                    : field.kind == FIELD_LENGTH ? state->space.length[field.index]
                                                 : state->space.lambda[field.index]);
}

/* Draws from `x`, and sets where each field lies. */
static int draw_fields(Explorer *explorer, int x, int y, Rect *places)
{
    static const char *const labels[] = {"q ",      "  blocks ", "  λ ",   "  ρ ",
                                         "  code ", "",          "  seed "};
    const State *state = &explorer->workspace->state;
    LineField fields[MAX_LINE_FIELDS];
    for (int i = 0, count = list_fields(explorer, fields); i < count; i++) {
        if (fields[i].kind == FIELD_PARAMETER)
            x = canvas_printf(explorer->context.canvas, x, y, STYLE_PLAIN, " %s ",
                              state->source.recipe.family->parameters[fields[i].index].label);
        else if (fields[i].index == 0)
            x = canvas_text(explorer->context.canvas, x, y, STYLE_PLAIN, labels[fields[i].kind]);
        Text value = {0};
        add_value(&value, state, fields[i]);
        Style style = (field_is_per_block(fields[i]) ? block_style(fields[i].index) : STYLE_PLAIN) |
                      STYLE_BOLD | (i == focused_place(explorer) ? STYLE_REVERSE : 0);
        int end = canvas_printf(explorer->context.canvas, x, y, style, "[%.*s%s]", MAX_VALUE_WIDTH,
                                text_string(&value), value.length > MAX_VALUE_WIDTH ? "…" : "");
        places[i] = (Rect){x, y, end - x, 1};
        x = end;
        if (fields[i].kind == FIELD_Q && state->modulus)
            x = canvas_printf(explorer->context.canvas, x, y, STYLE_PLAIN, " mod %d",
                              state->modulus);
        text_clear(&value);
    }
    return x;
}

static const char *holding_of(const State *state)
{
    if (state->source.kind == SOURCE_NONE)
        return "";
    return !state_check_code(state, NULL) ? "set aside"
           : state_code_is_fixed(state)   ? "held"
                                          : "follows the space";
}

void draw_parameter_line(Explorer *explorer, Rect rect)
{
    Canvas *canvas = explorer->context.canvas;
    const State *state = &explorer->workspace->state;
    const char *holding = holding_of(state), *badge = " pinned ";
    if (state->pinned) {
        rect.width -= (int)strlen(badge) + 1;
        canvas_text(canvas, rect.x + rect.width + 1, rect.y,
                    series_style(PIN_SERIES) | STYLE_BOLD | STYLE_REVERSE, badge);
    }
    Rect places[MAX_LINE_FIELDS] = {0}, old = canvas->clip;
    canvas->clip = (Rect){0, 0, 1 << 20, 0}; /* to measure */
    int width = draw_fields(explorer, 0, 0, places);
    Rect chosen = places[focused_place(explorer)];
    if (width + 2 + (int)strlen(holding) > rect.width && *holding == 'f')
        holding = "follows";
    rect.width -= (int)strlen(holding) + 2;
    int shift = CLAMP(chosen.x + chosen.width + 8 - rect.width, 0, width - rect.width);
    canvas->clip = old;
    canvas_clip(canvas, rect);
    draw_fields(explorer, rect.x - shift, rect.y, places);
    canvas->clip = old;
    canvas_text(canvas, rect.x + MIN(width, rect.width) + 2, rect.y,
                *holding == 's' ? STYLE_BAD : STYLE_PLAIN, holding);
    if (shift > 0)
        canvas_put(canvas, rect.x - 1, rect.y, U'‹', STYLE_KEY);
    if (width - shift > rect.width)
        canvas_put(canvas, rect.x + rect.width, rect.y, U'›', STYLE_KEY);
    for (int i = 0; i < MAX_LINE_FIELDS && places[i].width; i++)
        explorer_add_target(explorer, places[i], TARGET_FIELD, i);
}

void focus_last_lambda(Explorer *explorer)
{
    explorer->field = (LineField){FIELD_LAMBDA, explorer->workspace->state.space.blocks - 1};
}

void text_add_field_help(Text *text, Explorer *explorer)
{
    const State *state = &explorer->workspace->state;
    LineField field = current_field(explorer);
    int block = field.index + 1;
    if (field.kind == FIELD_PARAMETER) {
        const Parameter *parameter = &state->source.recipe.family->parameters[field.index];
        text_printf(text, "%s: %s", parameter->label, parameter->meaning);
    } else if (field.kind == FIELD_LENGTH) {
        text_printf(text, "n%d: the length of block %d%s", block, block,
                    state_code_is_fixed(state) ? "; + adds a zero column, and - punctures one"
                                               : "");
    } else if (field.kind == FIELD_LAMBDA) {
        text_printf(text, "λ%d: the weight of an error in block %d. Press + to raise it.", block,
                    block);
    } else if (field.kind == FIELD_RHO) {
        text_printf(text, "ρ%d: the probability that a symbol of block %d is wrong", block, block);
    } else {
        text_add(text,
                 field.kind == FIELD_Q      ? "q: the number of symbols, a prime power"
                 : field.kind == FIELD_SEED ? "seed: picks one of the random codes"
                 : state_code_is_fixed(state)
                     ? "code: held, so λ leaves it alone; Enter picks a family"
                     : "code: built anew as the space changes; H holds it, Enter picks a family");
    }
}

static void pick_field(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    focus_field_at(explorer, focused_place(explorer) + (key == K_TAB || key == K_RIGHT ? 1 : -1));
    Text help = {0};
    text_add_field_help(&help, explorer);
    context_say(context, STYLE_PLAIN, "%s", help.bytes);
    text_clear(&help);
}

/* The command that sets a field, and the others of its kind, to what they are in `state`. */
static void add_command(Text *command, const State *state, FieldKind kind)
{
    static const char *const names[] = {"q", "blocks", "lambda", "rho", "code", "code", "seed"};
    text_add(command, names[kind]);
    if (kind == FIELD_PARAMETER) {
        text_add_char(command, ' ');
        text_add_recipe(command, &state->source.recipe);
        text_add(command, state->source.dual ? "; dual" : "");
        return;
    }
    for (int b = 0; b < (field_is_per_block((LineField){kind, 0}) ? state->space.blocks : 1); b++) {
        text_add_char(command, ' ');
        add_value(command, state, (LineField){kind, b});
    }
}

/* Steps through 1, 1.25, 1.6, 2, ... in each decade. */
static double step_rho(double rho, int direction)
{
    static const int steps[] = {100, 125, 160, 200, 250, 320, 400, 500, 630, 800};
    int place = (int)lround(10 * log10(rho)) + direction + 1000;
    int decade = place / 10;
    return steps[place % 10] / pow(10, 102 - decade);
}

static bool recipe_fits(const State *state)
{
    Request request = state_request(state);
    return request_length(&request, NULL) > 0;
}

/* Skips the values for which the family has no code, if there is one further on. */
static void step_parameter(State *state, int index, int direction)
{
    Recipe *recipe = &state->source.recipe;
    const Parameter *parameter = &recipe->family->parameters[index];
    int *value = &recipe->values[index], start = *value, choices = 0;
    while (parameter->choices && parameter->choices[choices])
        choices++;
    if (choices) {
        *value = (start + direction + choices) % choices;
        if (recipe->family->uses & USES_SEARCH && index == 0) /* d = 2t + 1 */
            recipe->values[1] = *value == MEASURE_T ? capability_floor(recipe->values[1])
                                                    : MIN(2 * recipe->values[1] + 1,
                                                          space_max_weight(&state->space));
        return;
    }
    for (int skipped = 1; skipped <= MAX_SKIPPED_VALUES; skipped++) {
        if (parameter->kind == PARAMETER_GROUP)
            recipe->list[recipe->list_length - 1] =
                (int16_t)(recipe->list[recipe->list_length - 1] + direction);
        *value = start + skipped * direction;
        if (parameter->kind == PARAMETER_GROUP ||
            (*value >= parameter->least && *value <= parameter->most && recipe_fits(state)))
            return;
    }
    *value = start + direction;
}

/* The prompt for a family's number, which its command leaves out while that is the usual one. */
static void type_number(Explorer *explorer, LineField field)
{
    State marked = explorer->workspace->state;
    int *value = &marked.source.recipe.values[field.index], present = *value, word = 0;
    *value = INT_MAX;
    Text command = {0}, line = {0};
    text_printf(&line, "%d", INT_MAX);
    add_command(&command, &marked, field.kind);
    const char *mark = strstr(command.bytes, line.bytes), *rest = mark + line.length;
    for (const char *at = command.bytes; at < mark; at++)
        word += *at == ' ';
    text_truncate(&line, 0);
    text_printf(&line, "%.*s%d%s", (int)(mark - command.bytes), command.bytes, present, rest);
    explorer_open_prompt(explorer, line.bytes);
    explorer_select_word(explorer, word);
    text_clear(&command);
    text_clear(&line);
}

static void type_value(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    const State *state = context_state(context);
    LineField field = current_field(explorer);
    if (field.kind == FIELD_CODE) {
        choose_family(context, key);
    } else if (field.kind == FIELD_PARAMETER &&
               state->source.recipe.family->parameters[field.index].kind == PARAMETER_NUMBER) {
        type_number(explorer, field);
    } else {
        Text command = {0};
        add_command(&command, state, field.kind);
        explorer_open_prompt(explorer, command.bytes);
        if (field.kind != FIELD_PARAMETER)
            explorer_select_word(explorer, 1 + field.index);
        text_clear(&command);
    }
}

static void change_value(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    LineField field = current_field(explorer);
    State changed = explorer->workspace->state;
    int direction = key == '+' || key == K_UP ? 1 : -1;
    if (field.kind == FIELD_CODE ||
        (field.kind == FIELD_PARAMETER &&
         parameter_is_typed(&changed.source.recipe.family->parameters[field.index]) &&
         changed.source.recipe.family->parameters[field.index].kind != PARAMETER_GROUP)) {
        type_value(context, key);
        return;
    }
    if (field.kind == FIELD_LENGTH) {
        explorer_runf(explorer, "block %s %d", direction > 0 ? "grow" : "shrink", field.index + 1);
        return;
    }
    if (field.kind == FIELD_Q && !(changed.q = field_next_order(changed.q, direction))) {
        explorer_say(explorer, STYLE_BAD, "q must lie between 2 and %d", MAX_Q);
        return;
    }
    if (field.kind == FIELD_LAMBDA)
        changed.space.lambda[field.index] += direction;
    else if (field.kind == FIELD_RHO)
        changed.rho[field.index] = step_rho(changed.rho[field.index], direction);
    else if (field.kind == FIELD_SEED)
        changed.seed += direction;
    else if (field.kind == FIELD_PARAMETER)
        step_parameter(&changed, field.index, direction);
    Text command = {0};
    add_command(&command, &changed, field.kind);
    explorer_run(explorer, command.bytes);
    text_clear(&command);
}

/* The block of the chosen field, or else the last. */
static int current_block(Explorer *explorer)
{
    LineField field = current_field(explorer);
    return field_is_per_block(field) ? field.index : explorer->workspace->state.space.blocks - 1;
}

static void change_block_count(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    explorer_runf(explorer, "block %s %d", key == ']' ? "add" : "remove",
                  current_block(explorer) + 1);
}

static void move_boundary(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    State changed = explorer->workspace->state;
    if (changed.space.blocks < 2) {
        explorer_say(explorer, STYLE_BAD, "one block has no boundary to move; ] adds a block");
        return;
    }
    int block = current_block(explorer), left = MIN(block, changed.space.blocks - 2),
        step = key == '>' ? 1 : -1;
    changed.space.length[left] += step;
    changed.space.length[left + 1] -= step;
    Text command = {0};
    add_command(&command, &changed, FIELD_LENGTH);
    explorer_run(explorer, command.bytes);
    text_clear(&command);
}

const Binding FIELD_KEYS[] = {
    {"Tab",
     "field",
     "Pick the next field; Shift-Tab goes back. So do ← and →, where the view has no use for them.",
     {K_TAB, K_BACK_TAB, K_LEFT, K_RIGHT},
     pick_field},
    {"+ -",
     "change",
     "Change the field. So do ↑ and ↓, where the view has no use for them.",
     {'+', '-', K_UP, K_DOWN},
     change_value},
    {"=",
     NULL,
     "Type the field's value. So does Enter, where the view has no use for it.",
     {'=', K_ENTER},
     type_value},
    {0},
};

const Binding SPACE_KEYS[] = {
    {"[ ]",
     "-/+ block",
     "Remove the chosen block; add one after it.",
     {'[', ']'},
     change_block_count},
    {"< >", "boundary", "Move the boundary after the chosen block.", {'<', '>'}, move_boundary},
    {0},
};
