#include "tui/commands/figures.h"

#include "engine/base/alloc.h"
#include "tui/commands/file_commands.h"
#include "tui/language/script.h"

#define TWO_BLOCKS "blocks 7 7; lambda 1 2; show; hide varshamov griesmer linear; "
#define THREE_BLOCKS                                                                               \
    "blocks 7 7 7; lambda 1 2 3; show; hide singleton packing plotkin varshamov griesmer linear; "
#define BARG_CODE "matrix 011101/101010; "

static const NamedExample FIGURES[] = {
    {"parallel-1a", "Parallel Channels, Figure 1: bounds by d for q = 2",
     TWO_BLOCKS "code construction-12; view bounds lines d no-codes"},
    {"parallel-1b", "Parallel Channels, Figure 1: bounds by d for q = 7",
     "q 7; " TWO_BLOCKS "code construction-12; view bounds lines d no-codes"},
    {"parallel-example-3", "Parallel Channels, Example 3: a code for ρ = (0.125, 0.02)",
     "blocks 4 4; lambda 1 2; rho 0.125 0.02; matrix 10000111/01001011/00101101/00011110; view "
     "channel matching"},
    {"parallel-example-4", "Parallel Channels, Example 4: t beyond half the distance",
     "blocks 4 4; lambda 2 7; matrix 00001000/00000100/00000010/00000001; view overview"},
    {"bounds-1a", "Bounds and Codes, Figure 1: bounds by t for q = 2",
     TWO_BLOCKS "view bounds lines t overlay"},
    {"bounds-1b", "Bounds and Codes, Figure 1: bounds by t for q = 7",
     "q 7; " TWO_BLOCKS "view bounds lines t overlay"},
    {"bounds-2a", "Bounds and Codes, Figure 2: codes by d for q = 2",
     THREE_BLOCKS "view bounds lines d codes"},
    {"bounds-2b", "Bounds and Codes, Figure 2: codes by d for q = 7",
     "q 7; " THREE_BLOCKS "view bounds lines d codes"},
    {"bounds-2c", "Bounds and Codes, Figure 2: codes by t for q = 2",
     THREE_BLOCKS "view bounds lines t direct codes"},
    {"bounds-2d", "Bounds and Codes, Figure 2: codes by t for q = 7",
     "q 7; " THREE_BLOCKS "view bounds lines t direct codes"},
    {"bounds-example-10", "Bounds and Codes, Example 10: one level over three blocks",
     "blocks 3 3 3; lambda 1 2 3; code concatenated 2 3 2 1; view levels"},
    {"bounds-example-13", "Bounds and Codes, Example 13: t' beyond half the distance",
     "blocks 3 3; lambda 1 2; code concatenated 1 3 1; view levels"},
    {"barg-array", "Barg, Example 4.1: the standard array", BARG_CODE "view standard-array"},
    {"barg-syndromes", "Barg, Example 4.1: the syndrome table", BARG_CODE "view syndromes"},
    {"barg-tanner", "Barg: the Tanner graph of the Hamming code", "code hamming 3; view tanner"},
    {"barg-macwilliams", "Barg: the MacWilliams theorem for the Hamming code",
     "code hamming 3; view macwilliams"},
    {"barg-bhattacharyya", "Barg: the Bhattacharyya bound against the exact error",
     BARG_CODE "view error-bounds"},
    {"panchenko-1", "Afanassiev and Davydov, Table I: correctable erasure patterns",
     "code quasi-perfect m 7; pin; code panchenko 7; view shares"},
    {"panchenko-2", "Afanassiev and Davydov, Table II: failure of the product code",
     "code panchenko 8 72; view array-failure table"},
    {"klove-4.6", "Kløve, section 4.6: the sizes of codes for one error", "view ztable"},
};

const NamedExample *figure_at(int index)
{
    return index < COUNT_OF(FIGURES) ? &FIGURES[index] : NULL;
}

static bool list_figures(Report *report)
{
    report_title(report, "Figures and tables of the papers");
    report_column(report, "name", "figure");
    report_column(report, "subject", "subject");
    for (int i = 0; i < COUNT_OF(FIGURES); i++) {
        if (report_row(report)) {
            report_cell(report, json_text(FIGURES[i].name));
            report_cell(report, json_text(FIGURES[i].subject));
        }
    }
    return true;
}

bool set_up_example(Call *call, const NamedExample *example)
{
    Script script = {.at = example->commands};
    Text statement = {0};
    int presenting = settings_get(&call->settings, &OPTION_PRESENTING);
    start_afresh(call);
    bool ok = true;
    while (ok && script_next(&script, &statement, NULL) == SCRIPT_STATEMENT)
        ok = call_statement(call, statement.bytes);
    settings_set(&call->settings, &OPTION_PRESENTING, presenting);
    call->settings.example_space = call->state.space;
    text_truncate(&call->notice, 0);
    text_add(&call->notice, example->subject);
    call->workspace->examples_opened++;
    text_clear(&statement);
    return ok;
}

static bool set_up(Call *call, int index)
{
    Text statement = {0};
    bool ok = set_up_example(call, &FIGURES[index]);
    /* The explorer shows the view; a script gets its report. The whole of Table I is a report of
     * its own. */
    if (strcmp(FIGURES[index].name, "panchenko-1") == 0)
        text_add(&statement, "erasure-table");
    else if (!call->workspace->interactive)
        call->workspace->display->name_report(&call->state, &call->settings, false, &statement);
    if (ok && statement.length)
        ok = call_statement(call, statement.bytes);
    text_clear(&statement);
    return ok;
}

bool run_figure(Call *call)
{
    if (!args_remain(call))
        return list_figures(call->report);
    const char *names[COUNT_OF(FIGURES) + 1] = {0};
    for (int i = 0; i < COUNT_OF(FIGURES); i++)
        names[i] = FIGURES[i].name;
    int index = args_accept_any(call, names);
    if (index < 0)
        return refuse_unknown(call, "figure", call->rest + strspn(call->rest, " "), names);
    return args_end(call) && set_up(call, index);
}
