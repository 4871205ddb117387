#include "tui/workspace/settings.h"

#include <stdio.h>

#include "engine/base/alloc.h"

const Option OPTION_MEASURE = {WORDS("by-goal", "d", "t")};
const Option OPTION_CURVES = {WORDS("usual-curves", "all-curves", "named-curves"), .lapses = true};
const Option OPTION_ROLE = {WORDS("generator", "check")};
const Option OPTION_SCALE = {WORDS("auto", "linear", "log"), .lapses = true};
const Option OPTION_POWERS = {WORDS("integers", "powers")};
const Option OPTION_TABLE = {WORDS("chart", "table"), .lapses = true};
const Option OPTION_ZOOM = {WORDS("framed", "zoomed"), .lapses = true};
const Option OPTION_PRESENTING = {WORDS("working", "presenting")};
const Option OPTION_CONCEALED = {WORDS("revealed", "concealed")};

int option_find(const Option *option, const char *word)
{
    for (int value = 0; option->words[value]; value++)
        if (strcmp(option->words[value], word) == 0)
            return value;
    return -1;
}

int settings_get(const Settings *settings, const Option *option)
{
    for (int i = 0; i < settings->choice_count; i++)
        if (settings->choices[i].option == option)
            return settings->choices[i].value;
    return 0;
}

static bool comes_before(const Option *a, const Option *b)
{
    return a->picks != b->picks ? a->picks > b->picks : strcmp(*a->words, *b->words) < 0;
}

void settings_set(Settings *settings, const Option *option, int value)
{
    if (settings_get(settings, option) == value)
        return;
    int count = 0;
    for (const Choice *old = settings->choices; old < settings->choices + settings->choice_count;
         old++)
        if (old->option != option)
            settings->choices[count++] = *old;
    settings->choice_count = count + (value != 0);
    for (; value && count > 0 && comes_before(option, settings->choices[count - 1].option); count--)
        settings->choices[count] = settings->choices[count - 1];
    settings->choices[count] = (Choice){option, value};
}

const char *settings_word(const Settings *settings, const Option *option)
{
    return option->words[settings_get(settings, option)];
}

const char *settings_next_word(const Settings *settings, const Option *option, int direction)
{
    int count = 1;
    while (option->words[count])
        count++;
    return option->words[(settings_get(settings, option) + direction + count) % count];
}

void settings_lapse(Settings *settings)
{
    for (int i = settings->choice_count - 1; i >= 0; i--)
        if (settings->choices[i].option->lapses)
            settings_set(settings, settings->choices[i].option, 0);
}

void settings_note_page(Settings *settings, int number)
{
    int at = 0;
    while (at < settings->recent_count && settings->recent_pages[at] != number)
        at++;
    settings->recent_count += at == settings->recent_count;
    memmove(settings->recent_pages + 1, settings->recent_pages, (size_t)at);
    settings->recent_pages[0] = (uint8_t)number;
}

bool settings_equal(const Settings *a, const Settings *b)
{
    for (int i = 0; i < a->choice_count; i++)
        if (settings_get(b, a->choices[i].option) != a->choices[i].value)
            return false;
    return a->choice_count == b->choice_count && strcmp(a->hidden.keys, b->hidden.keys) == 0 &&
           strcmp(a->shown.keys, b->shown.keys) == 0;
}

/* The offset of `key` in the list, or -1. */
static int find_curve(const CurveList *list, const char *key)
{
    for (const char *at = list->keys; *at; at = strchr(at, ' ') + 1)
        if (starts_with(at, key) && at[strlen(key)] == ' ')
            return (int)(at - list->keys);
    return -1;
}

bool curves_have(const CurveList *list, const char *key)
{
    return find_curve(list, key) >= 0;
}

static void set_member(CurveList *list, const char *key, bool member)
{
    int at = find_curve(list, key);
    size_t used = strlen(list->keys), length = strlen(key) + 1;
    if (at >= 0 && !member)
        memmove(list->keys + at, list->keys + at + length, used - (size_t)at - length + 1);
    else if (at < 0 && member && used + length < sizeof list->keys)
        snprintf(list->keys + used, length + 1, "%s ", key);
}

void settings_switch_curve(Settings *settings, const char *key, bool hidden)
{
    set_member(&settings->hidden, key, hidden);
    set_member(&settings->shown, key, !hidden);
}
