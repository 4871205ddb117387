#include "tui/workspace/snapshot.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

void text_add_real(Text *text, double value)
{
    size_t start = text->length;
    for (int digits = 6; digits <= 17; digits++) {
        text_truncate(text, start);
        text_printf(text, "%.*g", digits, value);
        if (strtod(text->bytes + start, NULL) == value)
            return;
    }
}

bool is_snapshot(const char *text)
{
    text = skip_any(text, " \t\n");
    while (*text == '#')
        text = skip_any(line_end(text), " \t\n");
    return starts_with(text, "workspace ") && is_digit(*skip_blanks(text + strlen("workspace")));
}

static void write_field(Text *script, int q, int modulus)
{
    text_printf(script, "q %d", q);
    if (modulus)
        text_printf(script, " modulus %d", modulus);
    text_add_char(script, '\n');
}

static void write_rows(Text *script, const Written *written, const Field *field)
{
    text_add(script, " [\n");
    for (int i = 0; i < written->values.rows; i++) {
        for (int j = 0; j < written->values.cols; j++) {
            text_add_char(script, ' ');
            text_add_entry(script, field, written_get(written, i, j));
        }
        text_add_char(script, '\n');
    }
    text_add(script, "]\n");
}

/* In the field that holds its entries, since the present one may have set it aside. */
static void write_matrix(Text *script, const State *state)
{
    const Source *source = &state->source;
    Field *home = field_new(source->home_q, source->home_modulus, NULL);
    write_field(script, source->home_q, source->home_modulus);
    text_printf(script, "matrix %s", source->kind == SOURCE_WORDS ? "words" : role_name(source->role));
    write_rows(script, state_written(state), home);
    if (source->home_q != state->q || source->home_modulus != state->modulus)
        write_field(script, state->q, state->modulus);
    free(home);
}

static void write_space(Text *script, const State *state)
{
    const Space *space = &state->space;
    if (space_length(space) > 0) {
        text_add(script, "blocks ");
        text_add_ints(script, space->length, space->blocks, " ");
        text_add_char(script, '\n');
    }
    text_add(script, "lambda ");
    text_add_ints(script, space->lambda, MAX(space->blocks, state->early_lambdas), " ");
    text_add(script, "\nrho");
    for (int b = 0; b < MAX_BLOCKS && state->rho[b] > 0; b++) {
        text_add_char(script, ' ');
        text_add_real(script, state->rho[b]);
    }
    text_printf(script, "\nseed %d\n", state->seed);
}

/* A search may improve from one release to the next, so its result is saved beside the recipe. */
static void write_found_code(Text *script, Query *query)
{
    const State *state = query->state;
    if (state->source.kind != SOURCE_RECIPE || !(state->source.recipe.family->uses & USES_SEARCH))
        return;
    const Built *built = state_written(state) ? NULL : ask_linear_code(query, "saving");
    if (!state_written(state) && (!built || built->code.k == 0))
        return;
    Field *field = state_field(state);
    text_add(script, "as-built");
    write_rows(script, built ? &(Written){.values = built->code.generator} : state_written(state), field);
    free(field);
}

static void write_settings(Text *script, const Settings *settings)
{
    text_add(script, "view");
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        if (setting == SETTING_VIEW || settings->of[setting])
            text_printf(script, " %s", settings_word(settings, setting));
    text_add_char(script, '\n');
    if (*settings->hidden)
        text_printf(script, "hide %.*s\n", (int)strlen(settings->hidden) - 1, settings->hidden);
}

void snapshot_write(Text *script, Query *query, const Settings *settings)
{
    const State *state = query->state;
    const Source *source = &state->source;
    text_printf(script, "# A whamlab workspace. Open it with: whamlab FILE\nworkspace %d\n", WORKSPACE_FORMAT);
    if (source->kind == SOURCE_MATRIX || source->kind == SOURCE_WORDS)
        write_matrix(script, state);
    else
        write_field(script, state->q, state->modulus);
    if (source->kind == SOURCE_RECIPE) {
        text_add(script, "code ");
        text_add_recipe(script, &source->recipe);
        text_add(script, source->dual ? "\ndual\n" : "\n");
    }
    write_space(script, state);
    write_found_code(script, query);
    write_settings(script, settings);
}
