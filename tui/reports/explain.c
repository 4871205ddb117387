/* The `explain` report, which presents another. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/language/call.h"

static bool read_focus(Call *call, Focus *focus)
{
    for (int i = 0; i < MAX_BLOCKS && (args_number_follows(call) || i == 0); i++) {
        double value = 0;
        if (!args_real(call, "X", &value))
            return false;
        focus->x = i ? focus->x : value;
        focus->cell.in[i] = (uint16_t)CLAMP(value, 0, MAX_LENGTH);
    }
    focus->set = true;
    return args_end(call);
}

/* A bare `decode` after `decode 1 0 1` means that word. */
static void recall_word(const Call *call, Text *statement)
{
    const char *last = text_string(&call->workspace->last_decoding),
               *typed = text_string(statement);
    if (starts_with(typed, "decode") && !*skip_blanks(typed + strlen("decode")) && *last) {
        text_truncate(statement, 0);
        text_add(statement, last);
    }
}

bool run_explain(Call *call)
{
    Text statement = {0};
    text_add(&statement, args_remain(call) ? skip_blanks(call->rest) : "summary");
    recall_word(call, &statement);
    Report report = report_new();
    report.most_rows = 0;
    report.wants_chart = report.wants_explanation = true;
    const char *at = strstr(call->rest, " at ");
    if (at) {
        text_truncate(&statement, (size_t)MAX(at - skip_blanks(call->rest), 0));
        call->rest = at + strlen(" at ");
    }
    bool ok =
        (!at || read_focus(call, &report.focus)) && call_report(call, statement.bytes, &report);
    if (ok && !report.explanation.length)
        ok = REFUSE(call, "`%.40s` has no explanation; try `help`", statement.bytes);
    if (ok) {
        report_title(call->report, "%s", text_string(&report.title));
        report_note(call->report, "%s", report.explanation.bytes);
    }
    report_clear(&report);
    text_clear(&statement);
    return ok;
}
