#include "tui/commands/file_endings.h"

#include <strings.h>

#include "engine/base/alloc.h"
#include "engine/base/text.h"

static const struct {
    const char *ending, *form, *chart_form;
} ENDINGS[] = {
    {".svg", "svg"},     {".tex", "latex", "tikz"}, {".tikz", "tikz"}, {".txt", "text", "plot"},
    {".csv", "csv"},     {".json", "json"},         {".g", "gap"},     {".sage", "sage"},
    {".magma", "magma"}, {".m", "matlab"},          {".py", "numpy"},  {".alist", "alist"},
    {".mtx", "mtx"},     {".wham", WORKSPACE_FORM},
};

const char *form_of_file(const char *name, bool for_chart, Error *error)
{
    const char *ending = strrchr(name, '.');
    for (int i = 0; ending && i < COUNT_OF(ENDINGS); i++)
        if (strcasecmp(ending, ENDINGS[i].ending) == 0)
            return for_chart && ENDINGS[i].chart_form ? ENDINGS[i].chart_form : ENDINGS[i].form;
    Text known = {0};
    for (int i = 0; i < COUNT_OF(ENDINGS); i++)
        text_printf(&known, " %s", ENDINGS[i].ending);
    error_set(error, "the ending of `%.60s` names no form; use one of%s", name, known.bytes);
    text_clear(&known);
    return NULL;
}
