#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "engine/base/isa.h"
#include "engine/base/isolated.h"
#include "tui/commands/load_command.h"
#include "tui/commands/table.h"
#include "tui/explorer/session.h"
#include "tui/manual/lesson.h"
#include "tui/options.h"
#include "tui/plot/glyphs.h"
#include "tui/views/view_table.h"
#include "tui/workspace/files.h"
#include "tui/workspace/snapshot.h"
#include "tui/workspace/state_folder.h"

#define LAST_WAIT_SECONDS 0.1

enum { STATUS_FAILED = 1, STATUS_WRONG_CALL = 2, RESERVE_BYTES = 4 << 20 };

static bool print_result(void *unused, const Text *text)
{
    (void)unused;
    return fwrite(text->bytes, 1, text->length, stdout) == text->length && fflush(stdout) == 0;
}

static void print_notice(void *unused, const char *text)
{
    (void)unused;
    fprintf(stderr, "whamlab: %s", text);
}

static bool ignore(void *unused, const Text *text)
{
    (void)unused;
    (void)text;
    return true;
}

static void keep_notice(void *explorer, const char *text)
{
    explorer_say(explorer, STYLE_NOTICE, "%.*s", (int)strlen(text) - 1, text);
}

static bool load(Workspace *workspace, const char *path, const Output *output, Error *error)
{
    Text command = {0};
    /* A file may be called "check" or "-". */
    text_printf(&command, "load %s", strpbrk(path, "./") ? "" : "./");
    text_add_quoted(&command, path);
    bool ok = batch_run(workspace, command.bytes, NULL, FROM_USER, output, error);
    text_clear(&command);
    return ok;
}

static bool resume(Workspace *workspace, const Output *output, Error *error)
{
    return workspace->resumed = batch_run(workspace, "resume", NULL, FROM_USER, output, error);
}

static void mention_earlier_work(Explorer *explorer)
{
    KeptRuns kept = kept_runs();
    Text time = {0};
    if (kept.count) {
        text_add_run_time(&time, &kept.runs[0]);
        explorer_say(explorer, STYLE_PLAIN,
                     "Your work of %s is kept; Ctrl-O lists it.  ? help  q quit", time.bytes);
    }
    text_clear(&time);
    kept_runs_clear(&kept);
}

static bool run_commands(Workspace *workspace, const Options *options, int first, int end,
                         const Output *output, Error *error)
{
    for (int i = first; i < end; i++)
        if (!batch_run(workspace, options->commands[i], NULL, FROM_USER, output, error))
            return false;
    return true;
}

/* A file that names no field may need the `q` that a command gives, so that command goes first. */
static bool set_field_first(Workspace *workspace, const Options *options, const Output *output,
                            Error *error)
{
    Script script = {.at = options->command_count ? options->commands[0] : ""};
    Text first = {0};
    bool sets_field =
        script_next(&script, &first, NULL) == SCRIPT_STATEMENT && starts_with(first.bytes, "q ");
    bool ok = !sets_field || batch_run(workspace, first.bytes, NULL, FROM_USER, output, error);
    text_clear(&first);
    return ok;
}

/* Commands and the script run in the order given, but a matrix or a workspace is first. */
static bool run_batch(Workspace *workspace, const Options *options, Error *error)
{
    Output output = {options->form, print_result, print_notice, NULL};
    const char *file =
        options->file || options->command_count || options->lesson ? options->file : "-";
    Shared *box = NULL;
    bool ok = (!options->resume || resume(workspace, &output, error)) &&
              (!options->lesson || batch_run_lesson(workspace, options->lesson, &output, error)) &&
              (!file || (box = contents_read(file, error)));
    const Contents *contents = shared_value(box);
    const char *script = contents ? contents->input.bytes.bytes : "";
    bool saved = is_snapshot(script);
    bool matrix = contents && (contents->input.packing || !text_is_script(COMMANDS, script));
    int before = saved || matrix ? 0 : options->commands_before_file;
    ok = ok && snapshot_check_whole(script, error) &&
         run_commands(workspace, options, 0, before, &output, error) &&
         (matrix ? set_field_first(workspace, options, &output, error) &&
                       batch_load(workspace, box, &output, error)
                 : batch_run(workspace, script, contents ? contents->input.name : NULL,
                             saved ? FROM_WORKSPACE : FROM_USER, &output, error)) &&
         run_commands(workspace, options, before, options->command_count, &output, error);
    shared_release(box);
    return ok && (!ferror(stdout) || FAIL(error, "cannot write the results to standard output"));
}

/* A doubtful file is no failure: its preview opens. */
static bool open_file(Explorer *explorer, const Options *options, Error *error)
{
    Output output = {OUTPUT_TEXT, ignore, keep_notice, explorer};
    Workspace *workspace = explorer->workspace;
    if (set_field_first(workspace, options, &output, error) &&
        load(workspace, options->file, &output, error))
        return true;
    if (workspace->doubted)
        *error = (Error){""};
    return workspace->doubted != NULL;
}

static bool run_explorer(Workspace *workspace, const Options *options, Error *error)
{
    Explorer explorer;
    explorer_init(&explorer, workspace);
    Output output = {OUTPUT_TEXT, ignore, keep_notice, &explorer};
    bool ok = options->file ? open_file(&explorer, options, error)
                            : !options->resume || resume(workspace, &output, error);
    if (!options->file && !options->resume)
        explorer_open_first_example(&explorer);
    workspace_forget_history(workspace);
    explorer_start_afresh(&explorer);
    if (ok && !options->file && !options->resume && !options->lesson)
        mention_earlier_work(&explorer);
    unsigned long revision = workspace->revision;
    if (options->present)
        settings_set(&workspace->settings, &OPTION_PRESENTING, true);
    if (ok && options->lesson && (ok = lesson_find(&workspace->lesson, options->lesson, error)))
        workspace->lessons_opened++;
    Text commands = {0};
    for (int i = 0; i < options->command_count; i++)
        text_printf(&commands, "%s\n", options->commands[i]);
    if (ok)
        explorer_run(&explorer, text_string(&commands));
    workspace->worth_keeping = workspace->revision != revision && !options->lesson;
    ok = ok && session_run(&explorer, error);
    if (ok && *error->message)
        error_set(error, "the last state was not kept: %s", error->message);
    text_clear(&commands);
    explorer_clear(&explorer);
    return ok;
}

/* Sets *abandoned if some thread has not stopped in time, and is not worth waiting for. */
static int run(const Options *options, bool ascii, bool *abandoned, Error *error)
{
    if (options->help || options->version) {
        fputs(options->help ? USAGE : "whamlab " VERSION "\n", stdout);
        return 0;
    }
    if (options->batch && !options->file && !options->command_count && !options->lesson &&
        isatty(STDIN_FILENO)) {
        error_set(error, "--batch needs -e COMMANDS, a script, or - for standard input");
        return STATUS_WRONG_CALL;
    }
    Workspace workspace;
    workspace_init(&workspace, COMMANDS, views_display());
    workspace.ascii = ascii;
    bool ok = (options->batch ? run_batch : run_explorer)(&workspace, options, error);
    if ((*abandoned = !jobs_end_within(workspace.jobs, LAST_WAIT_SECONDS)))
        return ok ? 0 : STATUS_FAILED;
    workspace_clear(&workspace);
    return ok ? 0 : STATUS_FAILED;
}

static void *reserve; /* given back so that the last state can still be written */

static void end_without_memory(void)
{
    static atomic_flag ending = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&ending)) /* another thread is seeing to it */
        pause();
    free(reserve);
    fputs(session_abandon()
              ? "whamlab: out of memory. Your work is kept: `whamlab --resume` brings it back.\n"
              : "whamlab: out of memory\n",
          stderr);
    _exit(STATUS_FAILED);
}

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, "");  /* numbers keep their decimal point in every locale */
    signal(SIGXFSZ, SIG_IGN); /* a write past a size limit then fails like any other */
    isolated_start();
    reserve = alloc_bytes(RESERVE_BYTES);
    alloc_on_failure(end_without_memory);
    json_set_alloc_funcs(alloc_bytes, free);
    Options options;
    Error error = {""};
    bool parsed = options_parse(&options, argc, argv, &error) && isa_check_setting(&error);
    bool ascii = options.ascii || strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    bool abandoned = false;
    int status = parsed ? run(&options, ascii, &abandoned, &error) : STATUS_WRONG_CALL;
    if (*error.message) {
        Text message = {0};
        text_add_printable(&message, error.message, ascii, false);
        fprintf(stderr, "whamlab: %s\n%s", message.bytes,
                status == STATUS_WRONG_CALL ? "Try `whamlab --help`.\n" : "");
        text_clear(&message);
    }
    if (abandoned)
        _exit(status);
    free(options.commands);
    flint_cleanup();
    return status;
}
