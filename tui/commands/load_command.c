#include "tui/commands/load_command.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"
#include "tui/commands/file_commands.h"
#include "tui/workspace/files.h"
#include "tui/workspace/snapshot.h"

Shared *ask_load(Query *query, const Settings *settings, const Load *load)
{
    ReadOptions options = read_options(query->state, settings);
    options.choices = load->choices;
    options.expected = load->expected;
    return ask_loaded(query, load->contents, &options, load->previewed);
}

static void destroy_load(void *load)
{
    shared_release(((Load *)load)->contents);
    free(load);
}

static void leave_for_preview(Workspace *workspace, const Load *load, const Loaded *loaded)
{
    Load *kept = CLONE(load, 1);
    shared_retain(kept->contents);
    kept->previewed = true;
    if (loaded->reading.has_proposal) {
        kept->choices = loaded->reading.proposal;
        kept->question = loaded->error;
    }
    shared_replace(&workspace->doubted, shared_new(kept, destroy_load, sizeof *kept));
}

static bool adopt_loaded(Call *call, const Load *load, const Loaded *loaded)
{
    const Reading *reading = &loaded->reading;
    const Input *input = &((const Contents *)shared_value(load->contents))->input;
    /* Whatever has gone wrong with a text, the user can still point at its rows. */
    bool doubtful = loaded->ok ? *reading->doubt.message != '\0'
                               : reading->has_proposal ||
                                     (!input_is_binary(input) && strpbrk(input->bytes.bytes, "01"));
    bool previews = doubtful && call->workspace->interactive && !load->previewed;
    if (previews)
        leave_for_preview(call->workspace, load, loaded);
    if (previews || !loaded->ok)
        return REFUSE(call, "%s", loaded->ok ? reading->doubt.message : loaded->error.message);
    if (doubtful && !load->previewed)
        text_printf(&call->warning, "%s: %s", input->name, reading->doubt.message);
    return adopt_reading(call, reading, true);
}

static bool open_contents(Call *call, const Load *load)
{
    const Contents *contents = shared_value(load->contents);
    bool is_workspace = is_snapshot(contents->input.bytes.bytes);
    Shared *loaded = is_workspace ? NULL : ask_load(&call->query, &call->settings, load);
    bool ok = is_workspace ? restore_workspace(call, contents)
                           : loaded && adopt_loaded(call, load, shared_value(loaded));
    shared_release(loaded);
    return ok || REFUSE(call, "%s: %s", contents->input.name, call->query.error.message);
}

/* A command that carries its argument. */
typedef struct {
    Command command;
    const Load *load;
} Opening;

static bool run_opening(Call *call)
{
    return open_contents(call, ((const Opening *)call->command)->load);
}

Outcome open_load(Workspace *workspace, const Load *load, Reply *reply)
{
    Opening opening = {{"load", run_opening, USES_FILES, "", ""}, load};
    return command_run_handler(workspace, &opening.command, "", FROM_USER, reply);
}

void text_add_choices(Text *text, const ReadChoices *choices)
{
    if (choices->kind)
        text_printf(text, "%s ", ROLE_NAMES[choices->kind - ROWS_GENERATOR]);
    text_printf(text, "%s%s%s", choices->transposed ? "transposed " : "",
                choices->header ? "header " : "", choices->exponents ? "exponents " : "");
    if (*choices->pick)
        text_printf(text, "pick %s ", choices->pick);
    for (const int *range = choices->lines; range < choices->lines + 2 * MAX_LINE_RANGES && *range;
         range += 2) {
        text_printf(text, "%s%d", range == choices->lines ? "lines " : ",", range[0]);
        if (range[1] > range[0])
            text_printf(text, "-%d", range[1]);
    }
    text_add(text, choices->lines[0] ? " " : "");
    if (choices->q)
        text_printf(text, "over %d ", choices->q);
    if (choices->lift)
        text_printf(text, "lift %d ", choices->lift);
}

static bool read_pick(Call *call, ReadChoices *choices)
{
    Text name = {0};
    bool ok = args_word(call, "the matrix to pick", &name);
    ZERO(choices->pick, sizeof choices->pick);
    COPY(choices->pick, text_string(&name), MIN(name.length, sizeof choices->pick - 1));
    text_clear(&name);
    return ok;
}

static bool read_lines(Call *call, ReadChoices *choices)
{
    const char *at = skip_blanks(call->rest);
    ZERO(choices->lines, 2 * MAX_LINE_RANGES);
    for (int i = 0, last = 0; i < 2 * MAX_LINE_RANGES && is_digit(*at); i += 2, at++) {
        int first = choices->lines[i] = scan_number(&at), before = last;
        last = choices->lines[i + 1] = *at == '-' ? (at++, scan_number(&at)) : first;
        call->rest = at;
        if (first <= before || last < first)
            return REFUSE(call, "the lines must rise from 1, as in `lines 2-5,7`");
        if (is_one_of(*at, " \t"))
            return true;
        if (*at != ',')
            break;
    }
    return REFUSE(call, "`lines` takes up to %d ranges without spaces, as in `lines 2-5,7`",
                  MAX_LINE_RANGES);
}

/* Whether all that is left names a file, as `header matrix.txt` may. */
static bool names_file(Call *call)
{
    const char *rest = call->rest;
    Text name = {0};
    bool exists = read_file_name(call, &name, NULL) && file_exists(name.bytes);
    call->rest = rest;
    text_clear(&name);
    return exists;
}

/* The last word is the file's name, whatever it is. */
static bool read_choices(Call *call, ReadChoices *choices)
{
    enum { TRANSPOSED, TRANSPOSE, HEADER, PICK, OVER, LIFT, EXPONENTS, LINES };
    static const char *const words[] = {"transposed", "transpose", "header", "pick", "over",
                                        "lift",       "exponents", "lines",  NULL};
    for (bool ok = true; ok;) {
        const char *before = call->rest;
        bool whole = names_file(call);
        int role = args_accept_any(call, ROLE_NAMES),
            word = role < 0 ? args_accept_any(call, words) : -1;
        if ((role < 0 && word < 0) || !args_remain(call) ||
            (whole && (role < 0 || !names_file(call)))) {
            call->rest = before;
            return true;
        }
        choices->kind = role < 0 ? choices->kind : ROWS_GENERATOR + role;
        choices->transposed |= word == TRANSPOSED || word == TRANSPOSE;
        choices->header |= word == HEADER;
        choices->exponents |= word == EXPONENTS;
        ok = word == PICK    ? read_pick(call, choices)
             : word == LINES ? read_lines(call, choices)
             : word == OVER  ? args_int(call, "q", 2, MAX_Q, &choices->q)
             : word == LIFT  ? args_int(call, "the lifting size", 1, MAX_LENGTH, &choices->lift)
                             : true;
    }
    return false;
}

bool run_load(Call *call)
{
    Load load = {0};
    Text name = {0};
    bool ok = read_choices(call, &load.choices) && read_file_name(call, &name, NULL);
    if (ok && strcmp(name.bytes, "-") == 0 && call->workspace->interactive)
        ok = REFUSE(call, "the explorer cannot load from standard input; paste the matrix instead");
    ok = ok &&
         (load.contents = ask_contents(&call->query, name.bytes, call->workspace->loads_ended)) &&
         open_contents(call, &load);
    call->workspace->loads_ended += !call->query.pending;
    shared_release(load.contents);
    text_clear(&name);
    return ok;
}

bool run_transpose(Call *call)
{
    State *state = &call->state;
    Draft draft;
    if (!args_end(call) || !draft_open_rows(call, given_role(state), &draft))
        return false;
    if (draft.matrix.rows > MAX_LENGTH) {
        error_set(&call->query.error, "%d columns would be past the limit of %d", draft.matrix.rows,
                  MAX_LENGTH);
        return draft_finish(call, &draft, false);
    }
    state_fit_length(state, draft.matrix.rows, &call->notice);
    if (state->source.kind != SOURCE_MATRIX) {
        matrix_replace(&draft.matrix, matrix_transpose(&draft.matrix));
        return draft_commit(call, &draft);
    }
    draft_clear(&draft); /* a typed matrix keeps the spelling of its entries */
    state_set_written(state, written_transpose(state_written(state)), SOURCE_MATRIX,
                      state->source.role);
    return true;
}

static const Command *leading_command(const Command *commands, const char *line)
{
    Text word = {0};
    text_add_bytes(&word, line, strcspn(line, " \t\n;"));
    const Command *command =
        word.length < MAX_NAME_BYTES * (size_t)2 ? command_in(commands, text_string(&word)) : NULL;
    const char *rest = skip_blanks(line + word.length);
    text_clear(&word);
    /* As in "q = 3", "check matrix:" and "code over GF(3)". */
    bool is_title =
        is_one_of(*rest, "=:") || starts_with(rest, "matri") || starts_with(rest, "over ");
    return is_title && !command_is(command, "help") && !command_is(command, "load") ? NULL
                                                                                    : command;
}

bool text_is_script(const Command *commands, const char *text)
{
    bool first = true;
    for (const char *line = text; *(line = skip_any(line, " \t\n;")); line = line_end(line)) {
        const Command *command = *line == '#' ? NULL : leading_command(commands, line);
        bool may_be_title = command_is(command, "generator") || command_is(command, "check") ||
                            command_is(command, "codewords");
        if (command && first && !may_be_title)
            return true;
        if (*line == '#')
            continue;
        size_t length = (size_t)(line_end(line) - line);
        if (!command &&
            (!is_letter(*line) || memchr(line, '=', length) || memchr(line, '(', length) ||
             memchr(line, ',', length) || memchr(line, ':', length)))
            return false;
        first = first && command;
    }
    return true;
}

bool text_starts_with_command(const Command *commands, const char *text)
{
    return leading_command(commands, skip_any(text, " \t\n")) && text_is_script(commands, text);
}
