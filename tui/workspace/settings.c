#include "tui/workspace/settings.h"

#include <stdio.h>

#include "engine/base/alloc.h"

#define WORDS(...)                                                                                 \
    (const char *const[])                                                                          \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }

static const char *const VIEW_NAMES[] = {
#define VIEW(name, object) name,
#include "tui/views/views.def"
#undef VIEW
    NULL,
};

static const char *const *const SETTING_WORDS[SETTING_COUNT] = {
    [SETTING_VIEW] = VIEW_NAMES,
    [SETTING_MEASURE] = WORDS("d", "t"),
    [SETTING_OVERLAY] = WORDS("direct", "overlay"),
    [SETTING_NO_CODES] = WORDS("codes", "no-codes"),
    [SETTING_SPECTRUM] = WORDS("weighted", "hamming", "blocks", "sums"),
    [SETTING_DUAL] = WORDS("primal", "dual"),
    [SETTING_ROLE] = WORDS("generator", "check"),
    [SETTING_POWERS] = WORDS("integers", "powers"),
    [SETTING_SCALE] = WORDS("auto", "linear", "log"),
    [SETTING_TABLE] = WORDS("chart", "table"),
    [SETTING_ZOOM] = WORDS("framed", "zoomed"),
    [SETTING_LEVELS] = WORDS("matrix", "levels"),
    [SETTING_DECODER] = WORDS("by-default", "by-nearest", "by-hamming", "by-own", "by-bounded",
                              "by-syndrome", "by-information-set", "by-cover"),
    [SETTING_CHANNEL_PAGE] = WORDS("matching", "error-rate", "error-bounds", "asymptotic"),
    [SETTING_ERASURE_PAGE] = WORDS("shares", "by-hand", "array", "array-failure"),
    [SETTING_Z_PAGE] = WORDS("zchart", "ztable", "asymmetric"),
    [SETTING_TABLE_PAGE] = WORDS("codewords", "standard-array", "syndromes", "cosets", "tanner",
                                 "macwilliams", "distances", "properties"),
    [SETTING_SWEEP] = WORDS("over-lambda", "over-length", "over-boundary", "over-q", "over-k",
                            "over-rho", "map", "assignment"),
    [SETTING_SWEPT_BLOCK] =
        WORDS("last-block", "block-1", "block-2", "block-3", "block-4", "block-5", "block-6",
              "block-7", "block-8", "block-9", "block-10", "block-11", "block-12", "block-13",
              "block-14", "block-15", "block-16"),
    [SETTING_PRESENTING] = WORDS("working", "presenting"),
    [SETTING_CONCEALED] = WORDS("revealed", "concealed"),
};

const char *const *setting_words(Setting setting)
{
    return SETTING_WORDS[setting];
}

const char *settings_word(const Settings *settings, Setting setting)
{
    return SETTING_WORDS[setting][settings->of[setting]];
}

const char *settings_next_word(const Settings *settings, Setting setting, int direction)
{
    int count = 1;
    while (SETTING_WORDS[setting][count])
        count++;
    return SETTING_WORDS[setting][(settings->of[setting] + direction + count) % count];
}

bool settings_apply(Settings *settings, const char *word)
{
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        for (int value = 0; SETTING_WORDS[setting][value]; value++) {
            if (strcmp(SETTING_WORDS[setting][value], word) != 0)
                continue;
            if (setting == SETTING_VIEW &&
                settings->of[setting] != value) { /* these suit one chart only */
                settings->of[SETTING_SCALE] = SCALE_AUTO;
                settings->of[SETTING_TABLE] = settings->of[SETTING_ZOOM] = false;
            }
            settings->of[setting] = value;
            return true;
        }
    }
    return false;
}

/* The offset of `curve` in the list of hidden ones, or -1. */
static int find_hidden(const Settings *settings, const char *curve)
{
    for (const char *at = settings->hidden; *at; at = strchr(at, ' ') + 1)
        if (starts_with(at, curve) && at[strlen(curve)] == ' ')
            return (int)(at - settings->hidden);
    return -1;
}

bool settings_hides(const Settings *settings, const char *curve)
{
    return find_hidden(settings, curve) >= 0;
}

void settings_hide(Settings *settings, const char *curve, bool hidden)
{
    int at = find_hidden(settings, curve);
    size_t used = strlen(settings->hidden), length = strlen(curve) + 1;
    if (at >= 0 && !hidden)
        memmove(settings->hidden + at, settings->hidden + at + length,
                used - (size_t)at - length + 1);
    else if (at < 0 && hidden && used + length < sizeof settings->hidden)
        snprintf(settings->hidden + used, length + 1, "%s ", curve);
}
