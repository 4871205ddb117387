/* Settings, undo, help and leaving. */
#include "engine/base/alloc.h"
#include "tui/commands/reference.h"
#include "tui/language/call.h"
#include "tui/manual/manual.h"

enum { MAX_WORDS = 256 };

static bool refuse_setting(Call *call, const char *word)
{
    const char *known[MAX_WORDS] = {0};
    int count = 0;
    for (const Option *const *option = call->workspace->display->options; *option; option++)
        for (const char *const *value = (*option)->words; *value && count + 1 < MAX_WORDS; value++)
            known[count++] = *value;
    return refuse_unknown(call, "view or setting", word, known);
}

/* The option that has this word, or NULL. */
static const Option *option_with(const Display *display, const char *word)
{
    const Option *const *option = display->options;
    while (*option && option_find(*option, word) < 0)
        option++;
    return *option;
}

/* The page comes first, since some settings lapse in another view. */
bool run_view(Call *call)
{
    const Display *display = call->workspace->display;
    const char *words[MAX_WORDS + 1] = {0};
    Text word = {0};
    bool ok = true;
    for (int count = 0; ok && (count == 0 || args_remain(call)); count++) {
        text_truncate(&word, 0);
        ok = args_word(call, "the view", &word) &&
             (count < MAX_WORDS || REFUSE(call, "`view` takes up to %d words", MAX_WORDS));
        const Option *option = ok ? option_with(display, word.bytes) : NULL;
        ok = ok && (option || refuse_setting(call, word.bytes));
        words[count] = option ? option->words[option_find(option, word.bytes)] : NULL;
    }
    text_clear(&word);
    if (ok)
        display->open_page(&call->settings, words, call->origin == FROM_WORKSPACE);
    for (int i = 0; ok && words[i]; i++) {
        const Option *option = option_with(display, words[i]);
        if (!option->picks)
            settings_set(&call->settings, option, option_find(option, words[i]));
    }
    return ok;
}

static bool switch_curves(Call *call, bool hidden)
{
    Text word = {0};
    bool ok = true;
    do {
        text_truncate(&word, 0);
        ok = args_word(call, "the curve", &word);
        if (ok && (!word.length ||
                   word.bytes[strspn(word.bytes, "abcdefghijklmnopqrstuvwxyz0123456789_")]))
            ok = REFUSE(call, "`%.40s` is not the key of a curve; those are in lower case, like lp",
                        word.bytes);
        if (ok)
            settings_switch_curve(&call->settings, word.bytes, hidden);
    } while (ok && args_remain(call));
    text_clear(&word);
    return ok;
}

bool run_hide(Call *call)
{
    return switch_curves(call, true);
}

bool run_show(Call *call)
{
    Settings *settings = &call->settings;
    bool all = !args_remain(call), only = args_accept(call, "only"),
         usual = !only && args_accept(call, "usual");
    if (all || only || usual) {
        settings->hidden = settings->shown = (CurveList){""};
        settings_set(settings, &OPTION_CURVES,
                     all    ? CURVES_ALL
                     : only ? CURVES_NAMED
                            : CURVES_USUAL);
    }
    return all || usual ? args_end(call) : switch_curves(call, false);
}

bool run_cursor(Call *call)
{
    Settings *settings = &call->settings;
    for (settings->cursor_count = 0;
         settings->cursor_count == 0 ||
         (settings->cursor_count < MAX_BLOCKS && args_number_follows(call));)
        if (!args_real(call, "X", &settings->cursor[settings->cursor_count++]))
            return false;
    return args_end(call);
}

static bool travel(Call *call, int direction)
{
    if (!args_end(call))
        return false;
    if (!workspace_travel(call->workspace, direction))
        return REFUSE(call, "there is nothing to %s", call->command->name);
    state_clear(&call->state);
    call->state = state_copy(&call->workspace->state);
    return true;
}

bool run_undo(Call *call)
{
    return travel(call, -1);
}

bool run_redo(Call *call)
{
    return travel(call, 1);
}

bool run_time_limit(Call *call)
{
    double *limit = &call->settings.time_limit;
    return args_real(call, "the time", limit) && args_end(call) &&
           ((*limit >= 0 && *limit <= 1e9) ||
            REFUSE(call, "the time must lie between 0 and 1e9 seconds"));
}

bool run_quit(Call *call)
{
    return call->workspace->wants_quit = args_end(call);
}

bool run_help(Call *call)
{
    Text topic = {0}, page = {0};
    bool ok = true;
    while (ok && args_remain(call)) {
        text_add(&topic, topic.length ? " " : "");
        ok = args_word(call, "the topic", &topic);
    }
    const char *name = topic.length ? topic.bytes : "index";
    if (ok && !manual_lookup(&page, name)) {
        const char *known[MAX_WORDS] = {0};
        for (int i = 0; manual_topic(i) && i + 1 < MAX_WORDS; i++)
            known[i] = manual_topic(i);
        ok = refuse_unknown(call, "topic", name, known);
    }
    if (ok) {
        report_verbatim(call->report, page.bytes);
        call->report->is_markdown = true;
    }
    text_clear(&topic);
    text_clear(&page);
    return ok;
}
