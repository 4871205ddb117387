/* The `goal` report: conditions on the live figures, and why the first that fails does. */
#include <strings.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/reports/goal_conditions.h"

enum { MAX_CONDITIONS = 16, MAX_NAMES = 32 };
enum { BELOW = 1, EQUAL = 2, ABOVE = 4 };

static const struct {
    const char *sign;
    int allowed;
} RELATIONS[] = {
    {"≥", EQUAL | ABOVE},  {"≤", BELOW | EQUAL},  {"≠", BELOW | ABOVE},
    {">=", EQUAL | ABOVE}, {"<=", BELOW | EQUAL}, {"!=", BELOW | ABOVE},
    {"=", EQUAL},          {">", ABOVE},          {"<", BELOW},
};

typedef struct {
    const Quantity *quantity;
    int which, allowed, value;
} Condition;

static bool read_number(Call *call, int *number)
{
    const char *at = skip_blanks(call->rest);
    size_t digits = strspn(at, "0123456789");
    if (digits == 0 || digits > 7 || is_letter(at[digits]) || at[digits] == '.')
        return false;
    *number = (int)strtol(at, NULL, 10);
    call->rest = at + digits;
    return true;
}

static bool read_quantity(Call *call, Condition *condition)
{
    const char *at = skip_blanks(call->rest), *names[MAX_NAMES] = {0};
    for (const Quantity *quantity = QUANTITIES; quantity->name; quantity++) {
        size_t length = strlen(quantity->name);
        names[quantity - QUANTITIES] = quantity->name;
        if (strncasecmp(at, quantity->name, length) != 0 || is_letter(at[length]) ||
            at[length] == '_' || is_digit(at[length]) != quantity->of_block)
            continue;
        *condition = (Condition){quantity, quantity->which};
        call->rest = at + length;
        if (!quantity->of_block || read_number(call, &condition->which))
            return true;
    }
    if (!*at)
        return REFUSE(call, "a condition is missing; try `goal k = 4 and t >= 2`");
    refuse_unknown(call, "figure or property", at, names);
    return false;
}

static bool read_condition(Call *call, Condition *condition)
{
    bool negated = args_accept(call, "not");
    if (!read_quantity(call, condition))
        return false;
    condition->allowed = condition->quantity->is_property ? ABOVE : 0;
    const char *at = skip_blanks(call->rest);
    for (int i = 0; i < COUNT_OF(RELATIONS) && !condition->allowed; i++) {
        if (starts_with(at, RELATIONS[i].sign)) {
            call->rest = at + strlen(RELATIONS[i].sign);
            condition->allowed = RELATIONS[i].allowed;
        }
    }
    if (!condition->quantity->is_property &&
        !(condition->allowed && read_number(call, &condition->value)))
        return REFUSE(call, "`%s` must be compared with a whole number, by =, <, >, <=, >= or !=",
                      condition->quantity->label);
    condition->allowed ^= negated ? BELOW | EQUAL | ABOVE : 0;
    return true;
}

static void add_name(Text *text, const Condition *condition)
{
    text_add(text, condition->quantity->label);
    if (condition->quantity->of_block)
        text_printf(text, "%d", condition->which);
}

static void add_condition(Text *text, const Condition *condition)
{
    bool is_property = condition->quantity->is_property;
    text_add(text, is_property && condition->allowed != ABOVE ? "not " : "");
    add_name(text, condition);
    int i = 0;
    while (!is_property && RELATIONS[i].allowed != condition->allowed)
        i++;
    if (!is_property)
        text_printf(text, " %s %d", RELATIONS[i].sign, condition->value);
}

static void add_reason(Text *text, const Condition *condition, const Finding *finding, Truth truth)
{
    bool too_low = condition->allowed & ABOVE ? finding->upper <= condition->value
                                              : finding->upper < condition->value;
    if (finding->is.length) {
        text_add(text, finding->is.bytes);
    } else if (condition->quantity->is_property) {
        text_printf(text,
                    truth == UNKNOWN ? "whether it is %s is not known"
                    : too_low        ? "it is not %s"
                                     : "it is %s",
                    condition->quantity->label);
    } else {
        add_name(text, condition);
        text_printf(text, " is %d", finding->lower);
        if (finding->lower < finding->upper)
            text_printf(text, " to %d", finding->upper);
    }
    if (too_low && finding->why_so_low.length)
        text_printf(text, "; %s", finding->why_so_low.bytes);
}

/* Appends the reason, unless it holds. A figure that this code lacks meets no condition. */
static Truth judge(Call *call, const Condition *condition, Text *reason)
{
    Query own = query_aside(&call->query);
    Finding finding = {0};
    Truth truth = UNKNOWN;
    if (condition->quantity->find(&own, condition->which, &finding)) {
        int value = condition->value,
            possible = (finding.lower < value ? BELOW : 0) | (finding.upper > value ? ABOVE : 0) |
                       (finding.lower <= value && value <= finding.upper ? EQUAL : 0);
        truth = !(possible & ~condition->allowed) ? YES
                : possible & condition->allowed   ? UNKNOWN
                                                  : NO;
        if (truth != YES)
            add_reason(reason, condition, &finding, truth);
    } else if (!own.pending) {
        truth = NO;
        text_add(reason, own.error.message);
    }
    call->query.pending |= own.pending;
    text_clear(&finding.is);
    text_clear(&finding.why_so_low);
    return truth;
}

static json_t *json_truth(Truth truth)
{
    return truth == UNKNOWN ? json_null() : json_boolean(truth == YES);
}

bool run_goal(Call *call)
{
    Condition conditions[MAX_CONDITIONS];
    int count = 0;
    for (bool more = true; more; count++) {
        if (count == MAX_CONDITIONS)
            return REFUSE(call, "a goal has at most %d conditions", MAX_CONDITIONS);
        if (!read_condition(call, &conditions[count]))
            return false;
        more = *skip_blanks(call->rest) == ',';
        call->rest = skip_blanks(call->rest) + more;
        more |= args_accept(call, "and");
    }
    if (!args_end(call))
        return false;
    Report *report = call->report;
    static const Heading columns[] = {
        {"condition", "condition"}, {"holds", "holds"}, {"reason", "why not"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    report_title(report, "Goal: ");
    Truth met = YES;
    for (int i = 0; i < count; i++) {
        Text name = {0}, reason = {0};
        add_condition(&name, &conditions[i]);
        text_printf(&report->title, "%s%s", i ? ", " : "", name.bytes);
        Truth truth = judge(call, &conditions[i], &reason);
        if (met != NO && truth != YES) {
            met = truth;
            text_truncate(&report->verdict, 0);
            text_add(&report->verdict, text_string(&reason));
        }
        if (report_row(report)) {
            report_cell(report, json_text(name.bytes));
            report_cell(report, json_truth(truth));
            report_cell(report, json_text(text_string(&reason)));
        }
        text_clear(&name);
        text_clear(&reason);
    }
    report_fact(report, "met", "met", json_truth(met));
    report_fact(report, "reason", NULL,
                met == YES ? json_null() : json_text(text_string(&report->verdict)));
    return true;
}
