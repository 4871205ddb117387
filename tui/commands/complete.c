#include "tui/commands/complete.h"

#include <dirent.h>
#include <sys/stat.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/family_table.h"
#include "tui/commands/figures.h"
#include "tui/commands/file_commands.h"
#include "tui/commands/table.h"
#include "tui/language/script.h"
#include "tui/manual/lesson.h"
#include "tui/manual/manual.h"
#include "tui/workspace/files.h"

enum { MAX_WORDS = 8, MAX_OFFERS = 2000 };

/* The last statement of a line, as words without their quoting. */
typedef struct {
    Text words[MAX_WORDS];
    int count; /* the last is the one being typed, and may be empty */
    size_t last_start;
} Typed;

static void split(const char *line, Typed *typed)
{
    char quote = '\0';
    typed->count = 1;
    for (const char *at = line; *at; at++) {
        Text *word = &typed->words[typed->count - 1];
        if (*at == '\\' && quote != '\'' && at[1]) {
            text_add_char(word, *++at);
        } else if (quote ? *at == quote : is_one_of(*at, "\"'") && !word->length) {
            quote = (char)(quote ? '\0' : *at);
        } else if (quote || !is_one_of(*at, " ;")) {
            text_add_char(word, *at);
        } else {
            typed->count = *at == ';' ? 1 : MIN(typed->count + (word->length > 0), MAX_WORDS);
            text_truncate(&typed->words[typed->count - 1], 0);
            typed->last_start = (size_t)(at + 1 - line);
        }
    }
}

static void offer(Completions *completions, const char *prefix, const char *word)
{
    if (!starts_with(word, prefix) || completions->count == MAX_OFFERS)
        return;
    Text quoted = {0};
    text_add_quoted(&quoted, word);
    RESERVE(completions->words, completions->capacity, completions->count + 1);
    completions->words[completions->count++] = text_take(&quoted);
}

static void offer_files(Completions *completions, const char *prefix)
{
    const char *slash = strrchr(prefix, '/');
    size_t folder_length = slash ? (size_t)(slash + 1 - prefix) : 0;
    Text path = {0};
    text_add_bytes(&path, prefix, folder_length);
    char *folder = path_expanded(slash ? path.bytes : ".");
    DIR *listing = opendir(folder);
    for (struct dirent *entry = NULL; listing && (entry = readdir(listing));) {
        const char *name = entry->d_name, *typed = prefix + folder_length;
        if (!starts_with(name, typed) || (*name == '.' && *typed != '.') || strcmp(name, ".") == 0)
            continue;
        struct stat status;
        text_truncate(&path, folder_length);
        text_printf(&path, "%s%s", name,
                    fstatat(dirfd(listing), name, &status, 0) == 0 && S_ISDIR(status.st_mode) ? "/"
                                                                                              : "");
        offer(completions, prefix, path.bytes);
    }
    if (listing)
        closedir(listing);
    free(folder);
    text_clear(&path);
}

/* The lower-case words of a usage line. */
static void offer_literals(Completions *completions, const char *prefix, const char *usage)
{
    for (usage = skip_any(usage, " []|."); *usage; usage = skip_any(usage, " []|.")) {
        Text word = {0};
        text_add_bytes(&word, usage, strcspn(usage, " []|."));
        if (*usage >= 'a' && *usage <= 'z')
            offer(completions, prefix, word.bytes);
        usage += word.length;
        text_clear(&word);
    }
}

static void offer_commands(Completions *completions, const char *prefix, bool only_reports)
{
    for (int i = 0; command_at(i); i++)
        if (command_at(i)->name && (!only_reports || command_at(i)->kind == REPORTS))
            offer(completions, prefix, command_at(i)->name);
}

static void offer_named(Completions *completions, const char *prefix, const char *(*name_at)(int))
{
    for (int i = 0; name_at(i); i++)
        offer(completions, prefix, name_at(i));
}

static const char *family_name(int index)
{
    return family_at(index) ? family_at(index)->name : NULL;
}

static const char *figure_name(int index)
{
    return figure_at(index) ? figure_at(index)->name : NULL;
}

static const char *example_name(int index)
{
    return example_at(index) ? example_at(index)->name : NULL;
}

static void offer_family_words(Completions *completions, const char *prefix, const Family *family)
{
    for (const Parameter *parameter = family ? family->parameters : NULL;
         parameter && parameter->name; parameter++)
        for (int i = 0; parameter->choices && parameter->choices[i]; i++)
            offer(completions, prefix, parameter->choices[i]);
}

static void offer_arguments(Completions *completions, const Display *display, const Text *words,
                            int count)
{
    const char *prefix = text_string(&words[count - 1]);
    const Command *command = command_find(text_string(&words[0]));
    const char *usage = command ? command->arguments : "";
    bool has_form = strstr(usage, "FORM") != NULL;
    int report_at = !has_form ? 1 : count > 2 && strchr(text_string(&words[1]), '.') ? 2 : 3;
    if (has_form && count == 2) {
        offer_named(completions, prefix, export_form_name);
        if (*prefix)
            offer_files(completions, prefix);
    } else if (strstr(usage, "FILE") && (!has_form || count == report_at)) {
        offer_files(completions, prefix);
        if (!has_form && *prefix)
            offer_literals(completions, prefix, usage);
    } else if (strstr(usage, "REPORT")) {
        offer_literals(completions, prefix, usage);
        if (count - 1 == report_at)
            offer_commands(completions, prefix, true);
        else
            offer_arguments(completions, display, words + report_at, count - report_at);
    } else if (strstr(usage, "FAMILY")) {
        if (count == 2)
            offer_named(completions, prefix, family_name);
        else
            offer_family_words(completions, prefix, family_find(text_string(&words[1])));
    } else if (strstr(usage, "FIGURE") || strstr(usage, "EXAMPLE")) {
        offer_named(completions, prefix, strstr(usage, "FIGURE") ? figure_name : example_name);
    } else if (strstr(usage, "LESSON")) {
        offer_named(completions, prefix, lesson_name);
        if (strchr(prefix, '/'))
            offer_files(completions, prefix);
    } else if (strstr(usage, "TOPIC")) {
        offer_named(completions, prefix, manual_topic);
        offer_commands(completions, prefix, false);
    } else {
        offer_literals(completions, prefix, usage);
    }
    for (int i = 0; strstr(usage, "SETTING") && display->options[i]; i++)
        for (const char *const *word = display->options[i]->words; *word; word++)
            offer(completions, prefix, *word);
}

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

Completions complete(const Display *display, const char *line)
{
    Typed typed = {0};
    split(line, &typed);
    Completions completions = {.start = typed.last_start};
    if (typed.count == 1)
        offer_commands(&completions, text_string(&typed.words[0]), false);
    else
        offer_arguments(&completions, display, typed.words, typed.count);
    for (int i = 0; i < MAX_WORDS; i++)
        text_clear(&typed.words[i]);
    if (completions.count == 0)
        return completions;
    qsort(completions.words, completions.count, sizeof *completions.words, compare_words);
    size_t kept = 1;
    for (size_t i = 1; i < completions.count; i++) {
        if (strcmp(completions.words[i], completions.words[kept - 1]) == 0)
            free(completions.words[i]);
        else
            completions.words[kept++] = completions.words[i];
    }
    completions.count = kept;
    return completions;
}
