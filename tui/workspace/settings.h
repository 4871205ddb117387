/* How results are shown. Settings are saved with a workspace, but undo leaves them alone. */
#ifndef TUI_WORKSPACE_SETTINGS_H
#define TUI_WORKSPACE_SETTINGS_H

#include "engine/base/text.h"

typedef enum {
    SETTING_VIEW,
    SETTING_MEASURE,  /* a Measure */
    SETTING_OVERLAY,  /* the distance-based curves beside the bounds by t */
    SETTING_NO_CODES, /* leaves the curves of codes found out of the bounds */
    SETTING_SPECTRUM, /* a SpectrumKind */
    SETTING_DUAL,
    SETTING_ROLE, /* a MatrixRole */
    SETTING_POWERS,
    SETTING_SCALE, /* a Scale */
    SETTING_TABLE,
    SETTING_ZOOM,
    SETTING_LEVELS,
    SETTING_DECODER, /* 0 for the code's own if it has one, else 1 plus a DecoderKind */
    SETTING_CHANNEL_PAGE,
    SETTING_ERASURE_PAGE,
    SETTING_Z_PAGE,
    SETTING_TABLE_PAGE,
    SETTING_SWEEP,
    SETTING_SWEPT_BLOCK,
    SETTING_PRESENTING,
    SETTING_CONCEALED,
    SETTING_COUNT,
} Setting;

typedef enum { SCALE_AUTO, SCALE_LINEAR, SCALE_LOG } Scale;
typedef enum { SPECTRUM_WEIGHTED, SPECTRUM_HAMMING, SPECTRUM_BLOCKS, SPECTRUM_SUMS } SpectrumKind;

typedef struct {
    int of[SETTING_COUNT];
    char hidden[256];  /* the keys of the curves that are switched off, each followed by a space */
    double time_limit; /* seconds that batch mode waits for one command; 0 for no limit */
} Settings;

/* The words for a setting's values, ending with NULL. No word belongs to two settings. */
const char *const *setting_words(Setting setting);
const char *settings_word(const Settings *settings, Setting setting);

/* The word for the value after (1) or before (-1) the present one, round and round. */
const char *settings_next_word(const Settings *settings, Setting setting, int direction);

/* False if no setting has this word. */
bool settings_apply(Settings *settings, const char *word);

bool settings_hides(const Settings *settings, const char *curve);
void settings_hide(Settings *settings, const char *curve, bool hidden);

#endif
