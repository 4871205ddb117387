#include "tui/term/prompt.h"

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/base/platform.h"

enum { MAX_REMEMBERED_BYTES = 4096 };

static const char *unread; /* the rest of the key being fed */
static PromptStatus status;
static Text *accepted;
static Text choices;
static int selected;
static Completer completer;

static int read_byte(FILE *unused)
{
    (void)unused;
    return unread && *unread ? (unsigned char)*unread++ : (int)CONTROL('G');
}

static int has_byte(void)
{
    return unread && *unread;
}

static void draw_nothing(void)
{
}

static void take_line(char *line)
{
    status = line ? PROMPT_ACCEPTED : PROMPT_CANCELLED;
    HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line && *skip_blanks(line) && strlen(line) <= MAX_REMEMBERED_BYTES &&
        !(last && strcmp(last->line, line) == 0)) {
        add_history(line);
        status = PROMPT_REMEMBERED;
    }
    text_add(accepted, line ? line : "");
    free(line);
    rl_callback_handler_remove();
}

static int complete_word(int count, int key)
{
    (void)count;
    (void)key;
    char *before = rl_copy_text(0, rl_point);
    Completions found = completer(before);
    if (found.count > 0) {
        const char *first = found.words[0];
        Text insertion = {0};
        text_add_bytes(&insertion, first, completions_common_length(&found));
        text_add(&insertion, found.count == 1 && first[strlen(first) - 1] != '/' ? " " : "");
        rl_delete_text((int)found.start, rl_point);
        rl_point = (int)found.start;
        rl_insert_text(insertion.bytes);
        text_clear(&insertion);
    }
    for (size_t i = 0; found.count > 1 && i < found.count; i++) {
        const char *word = found.words[i], *slash = find_last_byte(word, strlen(word) - 1, '/');
        text_printf(&choices, "%s  ", slash ? slash + 1 : word);
    }
    text_add(&choices, found.count ? "" : "nothing completes this");
    completions_clear(&found);
    free(before);
    return 0;
}

void prompt_init(const char *history, int most_lines, Completer complete)
{
    completer = complete;
    rl_readline_name = "whamlab";
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = read_byte;
    rl_input_available_hook = has_byte;
    rl_redisplay_function = draw_nothing;
    rl_outstream =
        fopen("/dev/null", "we"); /* for the bell, and whatever a user's bindings print */
    rl_initialize();
    rl_variable_bind("editing-mode", "emacs"); /* Esc closes the prompt, so vi mode cannot work */
    rl_variable_bind("convert-meta", "off");   /* it would read a typed λ as Alt keys */
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("page-completions", "off");
    rl_variable_bind("completion-query-items", "0");
    rl_bind_key('\t', complete_word);
    using_history();
    stifle_history(most_lines);
    for (const char *line = history; *line; line = next_line(line)) {
        Text entry = {0};
        text_add_bytes(&entry, line, (size_t)(line_end(line) - line));
        add_history(entry.bytes);
        text_clear(&entry);
    }
}

void prompt_finish(void)
{
    text_clear(&choices);
    rl_clear_history();
}

void prompt_open(const char *text, size_t start, size_t end)
{
    text_truncate(&choices, 0);
    rl_callback_handler_install(":", take_line);
    rl_insert_text(text);
    rl_point = (int)end;
    selected = (int)(end - start);
}

static void delete_selection(void)
{
    rl_delete_text(rl_point - selected, rl_point);
    rl_point -= selected;
    selected = 0;
}

void prompt_cancel(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_replace_line("", 1);
    rl_callback_handler_remove();
}

void prompt_insert(const char *text)
{
    delete_selection();
    rl_insert_text(text);
}

static const char *sequence_of(Key key)
{
    static const char *const sequences[] = {"\033[A", "\033[B", "\033[D", "\033[C",
                                            "\033[H", "\033[F", "\033<",  "\033>",
                                            "",       "",       "\033b",  "\033f"};
    return key >= K_UP && key <= K_WORD_RIGHT ? sequences[key - K_UP] : NULL;
}

PromptStatus prompt_key(Key key, Text *line)
{
    text_truncate(&choices, 0);
    if (key == K_ESCAPE || key == CONTROL('C') ||
        (key == K_BACKSPACE && rl_end == 0 && !RL_ISSTATE(RL_STATE_ISEARCH))) {
        prompt_cancel();
        return PROMPT_CANCELLED;
    }
    if (key >= ' ' && key < K_UP && key != K_BACKSPACE)
        delete_selection();
    selected = 0;
    Text bytes = {0};
    text_add(&bytes, sequence_of(key) ? sequence_of(key) : key & K_META ? "\033" : "");
    if (!sequence_of(key))
        text_add_codepoint(&bytes, key & ~(Key)K_META);
    status = PROMPT_EDITING;
    accepted = line;
    if (key == K_DELETE && rl_point < rl_end)
        rl_delete(1, 0);
    else if (key >= 0x80 && key < K_UP &&
             MB_CUR_MAX == 1) /* readline would read the bytes as Alt keys */
        rl_insert_text(bytes.bytes);
    else
        for (unread = bytes.bytes; status == PROMPT_EDITING && *unread;)
            rl_callback_read_char();
    unread = NULL;
    text_clear(&bytes);
    return status;
}

PromptView prompt_view(void)
{
    return (PromptView){rl_display_prompt ? rl_display_prompt : ":", rl_line_buffer,
                        (size_t)rl_point, (size_t)selected, text_string(&choices)};
}
