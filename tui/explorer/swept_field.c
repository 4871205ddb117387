#include "tui/explorer/swept_field.h"

#include "engine/base/alloc.h"
#include "tui/views/what_if.h"

/* A field opens the first page that has it. */
static const struct {
    FieldKind kind;
    const char *word;
} SWEEPS[] = {
    {FIELD_Q, "over-q"},           {FIELD_LENGTH, "over-length"}, {FIELD_LENGTH, "over-boundary"},
    {FIELD_LAMBDA, "over-lambda"}, {FIELD_RHO, "over-rho"},       {FIELD_CODE, "over-k"},
    {FIELD_PARAMETER, "over-k"},   {FIELD_SEED, "over-k"},
};

/* Its first row in SWEEPS, or -1. */
static int row_of(const Page *page)
{
    for (int i = 0; i < COUNT_OF(SWEEPS); i++)
        if (strcmp(SWEEPS[i].word, page->word) == 0)
            return i;
    return -1;
}

bool is_sweep(const Page *page)
{
    return row_of(page) >= 0;
}

const Page *sweep_of_focus(const Explorer *explorer)
{
    int number = 0, row = 0;
    while (SWEEPS[row].kind != explorer->field.kind)
        row++;
    while (strcmp(page_at(number)->word, SWEEPS[row].word) != 0)
        number++;
    return page_at(number);
}

void sweep_the_focus(Explorer *explorer)
{
    const Page *page = sweep_of_focus(explorer);
    if (field_is_per_block(explorer->field))
        explorer_runf(explorer, "view %s block-%d", page->word, explorer->field.index + 1);
    else
        explorer_runf(explorer, "view %s", page->word);
}

void focus_the_sweep(Explorer *explorer)
{
    const Workspace *workspace = explorer->workspace;
    int row = row_of(explorer->context.page);
    if (row < 0)
        return;
    LineField field = {SWEEPS[row].kind};
    if (field_is_per_block(field))
        field.index = swept_block(&workspace->settings, workspace->state.space.blocks) - 1;
    if (field.kind != FIELD_CODE || explorer->field.kind < FIELD_CODE)
        explorer->field = field;
}
