#include "tui/workspace/snapshot.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/channel/image.h"
#include "engine/code/descent.h"
#include "tui/workspace/lineage.h"

enum { LARGE_BYTES = 1 << 16 };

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

/* Its format, or 0 if it is none. */
static long format_of(const char *text)
{
    text = skip_any(text, " \t\n");
    while (*text == '#')
        text = skip_any(line_end(text), " \t\n");
    const char *version =
        starts_with(text, "workspace ") ? skip_blanks(text + strlen("workspace")) : "";
    return is_digit(*version) ? MAX(strtol(version, NULL, 10), 1) : 0;
}

bool is_snapshot(const char *text)
{
    return format_of(text) > 0;
}

bool snapshot_check_whole(const char *text, Error *error)
{
    long format = format_of(text), lines = 0;
    if (format < 2 || format > WORKSPACE_FORMAT)
        return true;
    for (const char *line = text; *line; line = next_line(line), lines++)
        if (starts_with(skip_blanks(line), "end") && !is_letter(skip_blanks(line)[strlen("end")]))
            return true;
    return FAIL(error,
                "this workspace is cut off after line %ld: it lacks its last line, `end`. Add that "
                "to open what is left",
                lines);
}

static void write_field(Text *script, int q, int modulus)
{
    text_printf(script, "q %d", q);
    if (modulus)
        text_printf(script, " modulus %d", modulus);
    text_add_char(script, '\n');
}

/* `field` is needed only for entries spelt as powers. */
static void write_rows(Text *script, const Written *written, const Field *field)
{
    text_add(script, " [\n");
    for (int i = 0; i < written->values.rows; i++) {
        for (int j = 0; j < written->values.cols; j++) {
            Entry entry = written_get(written, i, j);
            bool one_digit = entry.spelling == SPELT_INTEGER && entry.value < 10;
            text_add_bytes(script, (char[]){' ', (char)('0' + entry.value % 10)},
                           one_digit ? 2 : 1);
            if (!one_digit)
                text_add_entry(script, field, entry);
        }
        text_add_char(script, '\n');
    }
    text_add(script, "]\n");
}

static void write_lineage(Text *script, const Lineage *lineage)
{
    if (!lineage)
        return;
    const Descent *descent = &lineage->descent;
    text_add(script, "derived");
    for (int i = 0; i < descent->length; i++)
        text_printf(script, " %d", descent->from[i] + 1);
    for (int i = 0, count = 0; i < descent->parent_length; i++)
        if (descent->punctured[i])
            text_printf(script, "%s %d", count++ ? "" : " punctured", i + 1);
    text_printf(script, " from q %d modulus %d seed %d blocks ", lineage->q, lineage->modulus,
                lineage->seed);
    text_add_ints(script, lineage->space.length, lineage->space.blocks, " ");
    text_add(script, " lambda ");
    text_add_ints(script, lineage->space.lambda, lineage->space.blocks, " ");
    text_add(script, lineage->dual ? " dual " : " code ");
    text_add_recipe(script, &lineage->recipe);
    text_add_char(script, '\n');
}

/* In the field that holds its entries, since the present one may have set it aside. */
static void write_matrix(Text *script, const State *state)
{
    const Source *source = &state->source;
    if (source->kind == SOURCE_WORDS) {
        text_printf(script, "alphabet %d\nmatrix words", source->home_q);
        write_rows(script, state_written(state), NULL);
        text_add(script, "alphabet q\n");
        write_field(script, state->q, state->modulus);
        return;
    }
    Field *home = field_new(source->home_q, source->home_modulus, NULL);
    write_field(script, source->home_q, source->home_modulus);
    text_printf(script, "matrix %s", role_name(source->role));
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
    text_add_char(script, '\n');
}

static void write_symbols(Text *script, const char *command, const Symbol *symbols)
{
    for (int i = 0; i < MAX_LENGTH; i++)
        if (symbols[i])
            text_printf(script, "%s at %d %d\n", command, i + 1, symbols[i]);
}

/* Only what differs from a fresh start. */
static void write_trial(Text *script, const State *state)
{
    const Trial *trial = &state->trial;
    text_printf(script, "seed %d\n", state->seed);
    if (trial->alphabet)
        text_printf(script, "alphabet %d\n", trial->alphabet);
    if (trial->channel != CHANNEL_AUTO)
        text_printf(script, "channel %s\n", trial->channel == CHANNEL_Z ? "z" : "symmetric");
    write_symbols(script, "message", trial->message);
    write_symbols(script, "error", trial->error);
    for (int i = 0; i < MAX_LENGTH; i++)
        if (trial->erased[i])
            text_printf(script, "erase toggle %d\n", i + 1);
    knobs_write(script, &state->knobs);
}

static void write_named(Text *script, const State *state)
{
    for (const NamedCode *named = state->named; named < state->named + MAX_NAMED; named++) {
        if (!named->generator)
            continue;
        write_field(script, named->q, named->modulus);
        if (named->alphabet)
            text_printf(script, "alphabet %d\n", named->alphabet);
        text_add(script, named->alphabet ? "matrix words" : "matrix generator");
        write_rows(script, shared_value(named->generator), NULL);
        write_lineage(script, shared_value(named->lineage));
        text_printf(script, "name %s\ncode none\n%s", named->name,
                    named->alphabet ? "alphabet q\n" : "");
    }
}

/* A search may improve from one release to the next, so its result is saved beside the recipe. */
static void write_found_code(Text *script, Query *query)
{
    const State *state = query->state;
    if (state->source.kind != SOURCE_RECIPE || !(state->source.recipe.family->uses & USES_SEARCH))
        return;
    const Codebook *book = state_written(state) ? NULL : ask_linear_code(query, "saving");
    if (!state_written(state) && (!book || book->code.k == 0))
        return;
    text_add(script, "as-built");
    write_rows(script, book ? &(Written){.values = book->code.generator} : state_written(state),
               NULL);
}

static void write_settings(Text *script, const Settings *settings)
{
    for (int i = 0; i < settings->choice_count; i++)
        text_printf(script, "%s %s%s", i ? "" : "view",
                    settings_word(settings, settings->choices[i].option),
                    i + 1 < settings->choice_count ? "" : "\n");
    if (*settings->hidden.keys)
        text_printf(script, "hide %.*s\n", (int)strlen(settings->hidden.keys) - 1,
                    settings->hidden.keys);
    if (*settings->shown.keys)
        text_printf(script, "show %.*s\n", (int)strlen(settings->shown.keys) - 1,
                    settings->shown.keys);
}

static void write_image(Text *script, const Image *image)
{
    text_add(script, "pixels");
    for (int c = 0; c < IMAGE_COLOURS; c++)
        text_printf(script, " %06x", image->palette[c]);
    for (int i = 0; i < image->width * image->height; i++)
        text_printf(script, "%s%x", i % image->width ? "" : " ", image->pixels[i]);
    text_add_char(script, '\n');
}

static void write_state(Text *script, Query *query)
{
    const State *state = query->state;
    const Source *source = &state->source;
    write_named(script, state);
    if (source->kind == SOURCE_MATRIX || source->kind == SOURCE_WORDS)
        write_matrix(script, state);
    else
        write_field(script, state->q, state->modulus);
    write_lineage(script, shared_value(source->lineage));
    /* A fixed code sets the length, so its blocks come after it; a recipe needs them first. */
    if (!state_code_is_fixed(state))
        write_space(script, state);
    if (source->kind == SOURCE_RECIPE) {
        text_add(script, "code ");
        text_add_recipe(script, &source->recipe);
        text_add(script, source->dual ? "\ndual\n" : "\n");
    }
    if (state_code_is_fixed(state))
        write_space(script, state);
    write_found_code(script, query);
    write_trial(script, state);
    if (state->image)
        write_image(script, shared_value(state->image));
}

static void write_subject(Text *script, const State *state)
{
    const Source *source = &state->source;
    Text code = {0};
    if (source->kind == SOURCE_RECIPE)
        text_add_recipe(&code, &source->recipe);
    else if (source->written)
        text_printf(&code, "%d x %d %s", state_written(state)->values.rows,
                    state_written(state)->values.cols,
                    source->kind == SOURCE_WORDS ? "words" : "matrix");
    text_printf(script, SUBJECT_MARK "%.40s; q %d; blocks ", code.length ? code.bytes : "no code",
                state->q);
    text_add_ints(script, state->space.length, state->space.blocks, " ");
    text_add(script, "; lambda ");
    text_add_ints(script, state->space.lambda, state->space.blocks, " ");
    text_add_char(script, '\n');
    text_clear(&code);
}

bool snapshot_is_large(const State *state)
{
    size_t bytes = state->source.written ? state->source.written->bytes : 0;
    for (int i = 0; i < MAX_NAMED; i++)
        bytes += state->named[i].generator ? state->named[i].generator->bytes : 0;
    return bytes > LARGE_BYTES || (state->pinned && snapshot_is_large(shared_value(state->pinned)));
}

void snapshot_write(Text *script, Query *query, const Settings *settings)
{
    text_printf(script, "workspace %d\n# A whamlab workspace. Open it with: whamlab FILE\n",
                WORKSPACE_FORMAT);
    write_subject(script, query->state);
    if (query->state->pinned) {
        Query pinned = {.jobs = query->jobs, .state = shared_value(query->state->pinned)};
        write_state(script, &pinned);
        text_add(script, "pin\nreset\n");
        query->pending |= pinned.pending;
    }
    write_state(script, query);
    write_settings(script, settings);
    text_add(script, "end\n");
}
