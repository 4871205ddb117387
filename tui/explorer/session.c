#include "tui/explorer/session.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/base/encoding.h"
#include "tui/commands/complete.h"
#include "tui/explorer/keeper.h"
#include "tui/term/input.h"
#include "tui/term/screen.h"
#include "tui/workspace/snapshot.h"
#include "tui/workspace/state_folder.h"

/* Most results arrive within this time; waiting for them saves a frame that says "working". */
#define SETTLING_SECONDS 0.004
/* Keys that arrive in a rush share a frame, but never go unanswered for longer than this. */
#define LONGEST_RUSH 0.03
#define PAUSE_SECONDS 0.4
#define FRAME_SECONDS 0.02

enum { PROGRESS_MS = 100 };

typedef struct {
    Explorer *explorer;
    Workspace *workspace;
    Keeper *keeper;
    bool prompting;
    bool keeping; /* the state is the user's own, not just a file that they opened */
    bool kept_whole, owes_state;
    double last_key;
    unsigned long kept_revision;
    Settings kept_settings;
} Session;

static Keeper *_Atomic running_keeper; /* while the terminal is ours */

static Completions complete_line(const char *line)
{
    return complete(views_display(), line);
}

static void start_prompt(void)
{
    Text history = {0};
    history_read(&history);
    prompt_init(text_string(&history), HISTORY_LINES, complete_line);
    text_clear(&history);
}

static void take_prompt_key(Session *session, Key key)
{
    Text line = {0}, history = {0};
    PromptStatus status = prompt_key(key, &line);
    session->prompting = status == PROMPT_EDITING;
    if (status != PROMPT_EDITING && line.length) {
        text_printf(&history, "%s\n", line.bytes);
        if (status == PROMPT_REMEMBERED)
            keeper_store(session->keeper, KEPT_HISTORY, text_take(&history));
        text_clear(&history);
        explorer_run_typed(session->explorer, line.bytes);
    }
    text_clear(&line);
}

/* At the prompt, one line is typed text. Several lines after `matrix` or `load` are the matrix. */
static void take_paste(Session *session, const Text *bytes)
{
    Text text = {0}, whole = {0};
    Error error;
    if (!encoding_to_utf8(&text, bytes->bytes, bytes->length, &error)) {
        explorer_say(session->explorer, STYLE_BAD, "pasted text: %s", error.message);
    } else if (session->prompting && !*skip_any(line_end(text.bytes), " \t\n")) {
        text_truncate(&text, strcspn(text.bytes, "\n"));
        prompt_insert(text.bytes);
    } else {
        const char *typed = session->prompting ? prompt_view().line : "";
        bool wants_matrix = starts_with(typed, "matrix") || starts_with(typed, "load");
        text_printf(&whole, "%s%s", typed, wants_matrix ? "" : text.bytes);
        if (session->prompting)
            prompt_cancel();
        session->prompting = false;
        if (wants_matrix)
            explorer_paste_matrix(session->explorer, text.bytes, whole.bytes);
        else
            explorer_paste(session->explorer, whole.bytes);
    }
    text_clear(&text);
    text_clear(&whole);
}

static void take_event(Session *session, Event *event)
{
    Explorer *explorer = session->explorer;
    Key key = event->kind == EVENT_KEY ? event->key : 0;
    if (event->kind == EVENT_RESIZE || key == CONTROL('L'))
        screen_reset();
    if (event->kind == EVENT_HANG_UP)
        session->workspace->wants_quit = true;
    else if (event->kind == EVENT_PASTE)
        take_paste(session, &event->pasted);
    else if (event->kind == EVENT_CLICK && !session->prompting)
        explorer_click(explorer, event->x, event->y);
    else if (key == CONTROL('Z'))
        screen_suspend();
    else if (key && session->prompting)
        take_prompt_key(session, key);
    else if (key)
        explorer_key(explorer, key);
    if (explorer->wants_prompt)
        prompt_open(explorer->prompt_text.bytes, explorer->selection[0], explorer->selection[1]);
    session->prompting |= explorer->wants_prompt;
    explorer->wants_prompt = false;
    text_clear(&event->pasted);
}

/* Draws, and after a key draws again as quick results arrive. The caller clears the canvas. */
static Canvas compose(Session *session, double patience, int *cursor)
{
    Jobs *jobs = session->workspace->jobs;
    for (double start = clock_seconds();; jobs_wait(jobs, start + patience - clock_seconds())) {
        Canvas canvas = screen_canvas(session->workspace->ascii);
        PromptView prompt = session->prompting ? prompt_view() : (PromptView){0};
        explorer_update(session->explorer);
        *cursor = explorer_draw(session->explorer, &canvas, session->prompting ? &prompt : NULL);
        double now = clock_seconds();
        if (now - start >= patience || jobs_youngest(jobs) > now - start + 0.001)
            return canvas;
        canvas_clear(&canvas);
    }
}

static void paint(Session *session, double patience)
{
    int cursor = -1;
    Canvas canvas = compose(session, patience, &cursor);
    screen_show(&canvas, cursor, canvas.height - 1);
    canvas_clear(&canvas);
}

/* A key may depend on the one before it having taken effect on the screen: `e` on a code that is
 * being built, or an arrow in a view not yet drawn. Only a repeated key skips that. */
static bool take_events(Session *session)
{
    double start = clock_seconds();
    Key last = 0;
    int taken = 0, unused = 0;
    for (; !session->workspace->wants_quit && clock_seconds() - start < LONGEST_RUSH; taken++) {
        Event event = input_next();
        if (event.kind == EVENT_NONE)
            break;
        if (taken > 0 && event.key != last && !session->prompting) {
            Canvas canvas = compose(session, SETTLING_SECONDS, &unused);
            canvas_clear(&canvas);
        }
        last = event.key;
        session->last_key = clock_seconds();
        take_event(session, &event);
    }
    return taken > 0;
}

/* A large state takes long to write out, so that waits for a pause in the typing. */
static void keep_state(Session *session, bool at_once)
{
    Workspace *workspace = session->workspace;
    if (lesson_owns_state(session->explorer)) {
        session->kept_revision = workspace->revision;
        return;
    }
    bool edited = workspace->revision != session->kept_revision;
    bool restyled = !settings_equal(&workspace->settings, &session->kept_settings);
    session->keeping |= edited || (restyled && workspace->resumed);
    Query query = context_query(&session->explorer->context);
    bool completes = !session->kept_whole && !jobs_activity(workspace->jobs).label;
    session->owes_state = session->keeping && (edited || restyled || completes);
    if (!session->owes_state || (!at_once && snapshot_is_large(query.state) &&
                                 clock_seconds() - session->last_key < PAUSE_SECONDS))
        return;
    session->owes_state = false;
    Text script = {0};
    snapshot_write(&script, &query, &workspace->settings);
    keeper_store(session->keeper, KEPT_STATE, text_take(&script));
    session->kept_whole = !query.pending;
    session->kept_revision = workspace->revision;
    session->kept_settings = workspace->settings;
}

static void run_loop(Session *session)
{
    Jobs *jobs = session->workspace->jobs;
    for (bool acted = true; !session->workspace->wants_quit;) {
        Error failure;
        if (keeper_take_failure(session->keeper, &failure))
            explorer_say(session->explorer, STYLE_WARNING,
                         "this session will not be remembered: %s", failure.message);
        keep_state(session, false); /* first, in case drawing the new state takes all the memory */
        paint(session, acted ? SETTLING_SECONDS : 0);
        keep_state(session, false);
        if ((acted = take_events(session)))
            continue;
        bool busy = jobs_activity(jobs).label != NULL;
        if (busy) /* a stream of partial results must not take the processor from the work */
            input_wait(-1, -1, (int)(1000 * FRAME_SECONDS));
        input_wait(jobs_descriptor(jobs), keeper_descriptor(session->keeper),
                   busy || session->owes_state || session->explorer->context.animates ? PROGRESS_MS
                                                                                      : -1);
        acted = take_events(session);
    }
    keep_state(session, true);
}

bool session_run(Explorer *explorer, Error *error)
{
    Workspace *workspace = explorer->workspace;
    input_catch_signals();
    if (!screen_open(error))
        return false;
    input_start();
    start_prompt();
    Session session = {.explorer = explorer,
                       .workspace = workspace,
                       .keeper = keeper_new(),
                       .keeping = workspace->worth_keeping,
                       .kept_settings = workspace->settings,
                       .kept_revision = workspace->worth_keeping ? 0 : workspace->revision};
    running_keeper = session.keeper;
    run_loop(&session);
    running_keeper = NULL;
    if (session.prompting)
        prompt_cancel();
    prompt_finish();
    screen_close();
    if (keeper_finish(session.keeper, error))
        *error = (Error){""};
    return true;
}

bool session_abandon(void)
{
    Keeper *keeper = running_keeper;
    if (!keeper)
        return false;
    bool kept = keeper_hurry(keeper);
    screen_abandon();
    return kept;
}
