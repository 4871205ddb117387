/* The keys of the preview. */
#include "tui/explorer/explorer.h"

static void act(Context *context, Key key)
{
    preview_key(&explorer_of(context)->preview, context, key);
}

static bool has_several(const Context *context)
{
    return explorer_of(context)->preview.count > 1;
}

static bool has_text(const Context *context)
{
    return preview_has_text(&explorer_of(context)->preview);
}

const Binding PREVIEW_KEYS[] = {
    {"Enter", "load", "Make the matrix, as shown, the code.", {K_ENTER}, act},
    {"Esc", "cancel", "Load nothing; q too.", {K_ESCAPE, 'q'}, act},
    {"↑↓ Space",
     "lines",
     "Take the line at the cursor as a row, or leave it out.",
     {' '},
     act,
     .applies = has_text},
    {"m",
     "next",
     "Show the file's next matrix; M the one before.",
     {'m', 'M'},
     act,
     .applies = has_several},
    {"t", "transpose", "Read its columns as rows.", {'t'}, act},
    {"g h w",
     "kind",
     "Read it as a generator, a check matrix or a list of words.",
     {'g', 'h', 'w'},
     act},
    {"+-", "q", "Read it over a larger or a smaller field.", {'+', '=', '-'}, act},
    {"r", "header", "Leave out the first row, or take it back.", {'r'}, act},
    {"e", NULL, "Read the entries as exponents of the generator, with −1 for zero.", {'e'}, act},
    {"←→↑↓", NULL, "Move in the text, and scroll the matrix.", {ARROW_KEYS, FAR_KEYS}, act},
    {0},
};
