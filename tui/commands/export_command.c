/* `export`, and `plot`, which is the export of a chart as text. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/write.h"
#include "tui/commands/editing.h"
#include "tui/commands/file_commands.h"
#include "tui/commands/file_endings.h"
#include "tui/commands/write_job.h"
#include "tui/language/print.h"
#include "tui/language/script.h"
#include "tui/plot/draw.h"
#include "tui/reports/describe.h"
#include "tui/workspace/snapshot.h"

enum { MAX_FORMS = 32, MAX_CHARTS = 4 };

static const char *const CHART_FORMS[] = {"svg", "tikz", "plot", NULL};

const char *export_form_name(int index)
{
    int charts = COUNT_OF(CHART_FORMS) - 1;
    return index < charts ? CHART_FORMS[index] : matrix_form_name(index - charts);
}

typedef struct {
    Producer producer;
    Draft draft;
    const char *form;
    bool as_powers;
} MatrixProducer;

static bool write_matrix(Producer *producer, Sink *sink, Error *error)
{
    const MatrixProducer *own = (const MatrixProducer *)producer;
    return matrix_write(&sink->text, matrix_form_find(own->form), own->draft.field,
                        &own->draft.matrix, own->draft.role, own->as_powers, error);
}

static bool write_words(Producer *producer, Sink *sink, Error *error)
{
    (void)error;
    const MatrixProducer *own = (const MatrixProducer *)producer;
    const Matrix *words = &own->draft.matrix;
    words_write_title(&sink->text, own->draft.field, own->draft.alphabet, words->cols,
                      strcmp(own->form, "csv") == 0);
    for (int i = 0; i < words->rows && sink_goes_on(sink, (size_t)i, (size_t)words->rows); i++) {
        text_add_numbers(&sink->text, matrix_row(words, i), words->cols,
                         strcmp(own->form, "csv") == 0 ? ',' : ' ');
        text_add_char(&sink->text, '\n');
    }
    return true;
}

static void destroy_matrix(Producer *producer)
{
    draft_clear(&((MatrixProducer *)producer)->draft);
    free(producer);
}

/* These return NULL with the call's error, and else say in `what` what they will have written. */
static Producer *produce_matrix(Call *call, const char *form, MatrixRole role, Text *what)
{
    MatrixProducer own = {{write_matrix, destroy_matrix},
                          .form = form,
                          .as_powers = settings_get(&call->settings, &OPTION_POWERS)};
    bool ok =
        matrix_form_find(form)
            ? draft_open(call, role, &own.draft)
            : REFUSE(call,
                     "%s is a form for charts; name a report, as in `export %s FILE bounds t`",
                     form, form);
    text_printf(what, "wrote the %s matrix", role_name(role));
    return ok ? CLONE(&own, 1) : NULL;
}

static bool is_form(const char *form, const char *name)
{
    return strcmp(form, name) == 0;
}

static Producer *produce_words(Call *call, const char *form, Text *what)
{
    MatrixProducer own = {{write_words, destroy_matrix}, .form = form};
    bool ok = is_form(form, "text") || is_form(form, "csv")
                  ? ask_words(&call->query, &own.draft.matrix)
                  : REFUSE(call, "a list of words is written as text or csv");
    if (ok) {
        own.draft.field = state_field(&call->state);
        own.draft.alphabet = call->state.source.kind == SOURCE_WORDS
                                 ? state_alphabet(&call->state)
                                 : ask_code(&call->query)->alphabet;
    }
    text_printf(what, "wrote %d words", own.draft.matrix.rows);
    return ok ? CLONE(&own, 1) : NULL;
}

/* A chart that leaves the screen must say what it is of. */
static void name_code(Call *call, Chart *chart)
{
    Query own = query_aside(&call->query);
    const Codebook *book = chart->of_no_code ? NULL : ask_code(&own);
    call->query.pending |= own.pending;
    if (!book)
        return;
    Text name = {0};
    if (call->state.source.kind == SOURCE_RECIPE) {
        text_add_source_name(&name, &call->state.source);
        text_add(&name, ": ");
    }
    text_add_code_name(&name, book);
    if (call->state.space.blocks > 1 || call->state.space.lambda[0] > 1) {
        text_add(&name, "; ");
        text_add_space(&name, &call->state);
    }
    snprintf(chart->subject, sizeof chart->subject, "%s", name.bytes);
    text_clear(&name);
}

/* A page with several charts names a report for each. */
static bool write_charts(Call *call, Text *out, const char *form, const char *statements)
{
    Report *reports = NEW(Report, MAX_CHARTS);
    const Chart *charts[MAX_CHARTS];
    Text statement = {0};
    int count = 0;
    bool ok = true;
    for (Script script = {.at = statements};
         ok && count < MAX_CHARTS && script_next(&script, &statement, NULL) == SCRIPT_STATEMENT;
         count++) {
        Report *report = &reports[count];
        *report = report_new();
        report->most_rows = 0;
        report->wants_chart = true;
        charts[count] = &report->chart;
        ok = call_report(call, statement.bytes, report) && !call->query.pending &&
             (!chart_is_empty(&report->chart) ||
              REFUSE(call, "`%.40s` has no chart", statement.bytes));
        name_code(call, &report->chart);
    }
    for (int i = 0; ok && i < count && is_form(form, "plot"); i++)
        chart_write_text(out, charts[i], call->workspace->ascii);
    if (ok && !is_form(form, "plot"))
        (is_form(form, "svg") ? charts_write_svg : charts_write_tikz)(out, charts, count);
    while (count > 0)
        report_clear(&reports[--count]);
    free(reports);
    text_clear(&statement);
    return ok;
}

typedef struct {
    Producer producer;
    Text chart; /* drawn at once, since it borrows from the cache */
    Report report;
    PrintForm form;
} TableProducer;

static bool write_table(Producer *producer, Sink *sink, Error *error)
{
    (void)error;
    const TableProducer *own = (const TableProducer *)producer;
    text_add(&sink->text, text_string(&own->chart));
    report_write(sink, &own->report, own->form);
    return true;
}

static void destroy_table(Producer *producer)
{
    text_clear(&((TableProducer *)producer)->chart);
    report_clear(&((TableProducer *)producer)->report);
    free(producer);
}

static Producer *produce_table(Call *call, const char *form, const char *statement, Text *what)
{
    static const char *const forms[] = {[PRINT_TEXT] = "text",
                                        [PRINT_ASCII] = "text",
                                        [PRINT_JSON] = "json",
                                        [PRINT_CSV] = "csv",
                                        [PRINT_LATEX] = "latex"};
    TableProducer *own = NEW(TableProducer, 1);
    *own = (TableProducer){{write_table, destroy_table},
                           .report = report_new(),
                           .form = call->workspace->ascii ? PRINT_ASCII : PRINT_TEXT};
    while (own->form < PRINT_LATEX && !is_form(form, forms[own->form]))
        own->form++;
    own->report.wants_chart = is_form(form, "text");
    bool ok =
        is_form(form, forms[own->form])
            ? call_report(call, statement, &own->report) && !call->query.pending
            : REFUSE(call, "%s is a form for matrices; a table takes csv, json, latex or text",
                     form);
    if (ok && own->report.wants_chart && !chart_is_empty(&own->report.chart))
        chart_write_text(&own->chart, &own->report.chart, call->workspace->ascii);
    text_add(what, "wrote the table");
    if (!ok)
        destroy_table(&own->producer);
    return ok ? &own->producer : NULL;
}

static Producer *produce_charts(Call *call, const char *form, const char *statements, Text *what)
{
    Text out = {0};
    Producer *producer = write_charts(call, &out, form, statements) ? producer_of_text(&out) : NULL;
    text_add(what, "wrote the chart");
    text_clear(&out);
    return producer;
}

/* Cuts a last word off `text`, if it is there. */
static bool cut_last_word(Text *text, const char *word)
{
    while (text->length && is_one_of(text->bytes[text->length - 1], " \t"))
        text_truncate(text, text->length - 1);
    size_t length = strlen(word), start = text->length - length;
    if (text->length < length || strcmp(text->bytes + start, word) != 0 ||
        (start > 0 && text->bytes[start - 1] != ' '))
        return false;
    text_truncate(text, start ? start - 1 : 0);
    return true;
}

static bool suits_tables(const char *form)
{
    return is_form(form, "csv") || is_form(form, "json") || is_form(form, "latex") ||
           is_form(form, "text");
}

/* Those pages have the summary behind them. */
static bool shows_matrix(const Call *call)
{
    Text statement = {0};
    call->workspace->display->name_report(&call->state, &call->settings, false, &statement);
    bool matrix = is_form(statement.bytes, "summary");
    text_clear(&statement);
    return matrix;
}

/* With nothing named: the view's own table or chart if the form suits it, else the matrix. */
static Producer *produce_subject(Call *call, const char *form, Text *subject, Text *what)
{
    bool for_tables = suits_tables(form);
    bool chart = is_form(text_string(subject), "chart"),
         table = is_form(text_string(subject), "table");
    if (chart && matrix_form_find(form)) {
        error_set(&call->query.error, "a chart is written as .svg, .tex or .txt, not as %s", form);
        return NULL;
    }
    if (table && !for_tables) {
        error_set(&call->query.error, "a table is written as .csv, .json, .tex or .txt, not as %s",
                  form);
        return NULL;
    }
    text_truncate(subject, chart || table ? 0 : subject->length);
    if (table) {
        call->workspace->display->name_report(&call->state, &call->settings, true, subject);
    } else if (!subject->length && !matrix_form_find(form)) {
        call->workspace->display->name_charts(&call->state, &call->settings, subject);
    } else if (!subject->length) {
        bool shown =
            call->workspace->display->name_report(&call->state, &call->settings, true, subject);
        if (!for_tables || !shown)
            text_truncate(subject, 0);
    }
    if (subject->length ? is_form(subject->bytes, "words") : state_code_is_words(&call->state))
        return produce_words(call, form, what);
    if (!subject->length)
        return produce_matrix(call, form,
                              is_form(form, "alist")
                                  ? ROLE_CHECK
                                  : (MatrixRole)settings_get(&call->settings, &OPTION_ROLE),
                              what);
    for (MatrixRole role = ROLE_GENERATOR; role <= ROLE_CHECK; role++)
        if (is_form(subject->bytes, role_name(role)))
            return produce_matrix(call, form, role, what);
    return (matrix_form_find(form) ? produce_table : produce_charts)(call, form, subject->bytes,
                                                                     what);
}

/* Whether a file whose ending suits both is to get the chart rather than the table. */
static bool means_chart(Call *call, const char *subject)
{
    if (is_form(subject, "chart"))
        return true;
    if (!*subject && settings_get(&call->settings, &OPTION_TABLE))
        return false;
    Text statements = {0}, first = {0};
    text_add(&statements, subject);
    if (!*subject)
        call->workspace->display->name_charts(&call->state, &call->settings, &statements);
    script_next(&(Script){.at = statements.bytes}, &first, NULL);
    Report *report = NEW(Report, 1);
    *report = report_new();
    report->most_rows = 0;
    report->wants_chart = true;
    bool has_chart =
        call_report(call, text_string(&first), report) && !chart_is_empty(&report->chart);
    report_clear(report);
    free(report);
    text_clear(&statements);
    text_clear(&first);
    return has_chart;
}

typedef struct {
    const char *form; /* NULL until the file's ending gives it */
    Text name, subject;
    WriteMode mode;
} Export;

/* FORM FILE [SUBJECT], FILE [SUBJECT], or one of a few subjects and then FILE. */
static bool read_export(Call *call, Export *export)
{
    static const char *const subjects[] = {"chart", "table", "generator", "check", "words", NULL};
    const char *forms[MAX_FORMS] = {0};
    for (int i = 0; export_form_name(i); i++)
        forms[i] = export_form_name(i);
    const char *start = call->rest;
    int form = args_accept_any(call, forms),
        subject = form < 0 ? args_accept_any(call, subjects) : -1;
    bool replace = false;
    if (subject >= 0 ? !read_file_name(call, &export->name, &replace)
                     : !args_word(call, "the file name", &export->name))
        return false;
    if (form < 0 && subject < 0 && !strchr(export->name.bytes, '.') && args_remain(call)) {
        call->rest = start;
        return args_choice(call, "the form", forms, &form);
    }
    export->form = form < 0 ? NULL : forms[form];
    text_add(&export->subject, subject < 0 ? skip_blanks(call->rest) : subjects[subject]);
    export->mode =
        cut_last_word(&export->subject, "replace") || replace ? WRITE_REPLACE : WRITE_NEW;
    if (export->form)
        return true;
    export->form = form_of_file(export->name.bytes, means_chart(call, export->subject.bytes),
                                &call->query.error);
    if (export->form && suits_tables(export->form) && !export->subject.length &&
        !shows_matrix(call))
        text_add(&export->subject, "table");
    return export->form != NULL;
}

static Producer *produce_workspace(Call *call, const Text *subject, Text *what)
{
    if (subject->length) {
        error_set(&call->query.error, "a .wham file holds the whole workspace, not `%.40s`",
                  subject->bytes);
        return NULL;
    }
    Text script = {0};
    snapshot_write(&script, &call->query, &call->settings);
    text_add(what, "saved the workspace");
    Producer *producer = producer_of_text(&script);
    text_clear(&script);
    return producer;
}

bool run_export(Call *call)
{
    bool ok = false;
    if (writing_is_under_way(call, &ok))
        return ok;
    Export export = {0};
    Text what = {0};
    Producer *producer = !read_export(call, &export) ? NULL
                         : is_form(export.form, WORKSPACE_FORM)
                             ? produce_workspace(call, &export.subject, &what)
                             : produce_subject(call, export.form, &export.subject, &what);
    text_truncate(&call->notice, 0);
    if (producer && call->query.pending)
        producer->destroy(producer);
    ok = producer && !call->query.pending &&
         start_writing(call, export.name.bytes, export.mode, producer, what.bytes);
    text_clear(&export.name);
    text_clear(&export.subject);
    text_clear(&what);
    return ok;
}

bool run_plot(Call *call)
{
    Text out = {0};
    bool ok = args_remain(call) ? write_charts(call, &out, "plot", skip_blanks(call->rest))
                                : REFUSE(call, "name a report, as in `plot bounds t`");
    text_truncate(&call->notice, 0);
    if (ok)
        report_verbatim(call->report, out.bytes);
    text_clear(&out);
    return ok;
}
