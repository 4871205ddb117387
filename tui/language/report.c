#include "tui/language/report.h"

#include <math.h>
#include <stdio.h>

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/plot/glyphs.h"

Report report_new(void)
{
    return (Report){.most_rows = SIZE_MAX / 2, .cells = json_array()};
}

void report_clear(Report *report)
{
    for (int i = 0; i < report->fact_count; i++)
        json_decref(report->facts[i]);
    json_decref(report->cells);
    row_source_free(report->source);
    if (report->producer)
        report->producer->destroy(report->producer);
    text_clear(&report->title);
    text_clear(&report->notes);
    text_clear(&report->explanation);
    text_clear(&report->action);
    text_clear(&report->verdict);
    chart_clear(&report->chart);
    *report = (Report){0};
}

void report_title(Report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_truncate(&report->title, 0);
    text_vprintf(&report->title, format, arguments);
    va_end(arguments);
    report->filled = true;
}

void report_verbatim(Report *report, const char *text)
{
    text_add(&report->notes, text);
    report->filled = report->verbatim = true;
}

typedef struct {
    Text *text;
    size_t most_bytes;
} Intake;

static bool take_piece(void *context, const Text *piece)
{
    const Intake *intake = context;
    text_add_bytes(intake->text, piece->bytes, piece->length);
    return intake->text->length < intake->most_bytes;
}

bool report_take_output(Report *report, size_t most_bytes, Error *error)
{
    Sink sink = {.drain = take_piece, .context = &(Intake){&report->notes, most_bytes}};
    bool ok = !report->producer || report->producer->write(report->producer, &sink, error),
         cut = sink.refused;
    sink_flush(&sink);
    text_add(&report->notes, cut ? "\n… and more; give a file for all of it.\n" : "");
    text_clear(&sink.text);
    return ok;
}

void report_note(Report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&report->notes, format, arguments);
    va_end(arguments);
    text_add_char(&report->notes, '\n');
    report->filled = true;
}

void report_fact(Report *report, const char *key, const char *label, json_t *value)
{
    if (report->fact_count == MAX_FIELDS)
        abort(); /* no report has this many */
    report->fact_headings[report->fact_count] = (Heading){key, label};
    report->facts[report->fact_count++] = value ? value : json_null();
}

void report_tuple(Report *report, const char *key, const char *label, json_t *values)
{
    report_fact(report, key, label, values);
    report->fact_headings[report->fact_count - 1].look = LOOK_TUPLE;
}

void report_column(Report *report, const char *key, const char *label)
{
    if (report->column_count == MAX_FIELDS)
        abort();
    report->columns[report->column_count++] = (Heading){key, label};
    if (!report->table_key)
        report->table_key = "rows";
}

void report_columns(Report *report, const char *table_key, const Heading *columns, int count)
{
    for (int i = 0; i < count; i++) {
        report_column(report, columns[i].key, columns[i].label);
        report->columns[report->column_count - 1].look = columns[i].look;
    }
    report->table_key = table_key;
}

void report_cell(Report *report, json_t *value)
{
    json_array_append_new(report->cells, value ? value : json_null());
}

size_t report_rows_held(const Report *report)
{
    return report->column_count ? json_array_size(report->cells) / (size_t)report->column_count : 0;
}

json_t *report_cell_at(const Report *report, size_t row, int column)
{
    return json_array_get(report->cells, row * (size_t)report->column_count + (size_t)column);
}

bool value_is_prose(const json_t *value)
{
    return json_is_string(json_array_get(value, 0)) ||
           (json_is_string(value) && *skip_any(json_string_value(value), "0123456789./-"));
}

bool report_row(Report *report)
{
    size_t row = report->row_count++;
    return row >= report->first_row && row - report->first_row < report->most_rows;
}

size_t report_rows(Report *report, size_t count, size_t *end)
{
    report->row_count = count;
    *end = MIN(count, report->first_row + report->most_rows);
    return MIN(report->first_row, count);
}

static json_t *json_of_cell(const char *text, CellKind kind)
{
    if (kind == CELL_STRING || kind == CELL_NUMBER)
        return kind == CELL_STRING ? json_string(text) : json_integer(strtol(text, NULL, 10));
    json_t *list = json_array();
    for (size_t length = 0; *text;
         text += length + (text[length] ? 1U + (kind == CELL_STRINGS) : 0)) {
        length = strcspn(text, kind == CELL_STRINGS ? "," : " ");
        json_array_append_new(list, kind == CELL_STRINGS ? json_stringn(text, length)
                                                         : json_integer(strtol(text, NULL, 10)));
    }
    return list;
}

void report_rows_from(Report *report, RowSource *source, size_t count)
{
    size_t end = 0, row = report_rows(report, count, &end);
    if (!report->on_screen) {
        report->source = source;
        return;
    }
    Text cells[MAX_SOURCE_COLUMNS] = {0};
    for (; row < end; row++) {
        row_source_read(source, row, cells);
        for (int c = 0; c < report->column_count; c++)
            report_cell(report, json_of_cell(text_string(&cells[c]), source->kinds[c]));
    }
    cells_clear(cells);
    row_source_free(source);
}

static json_t *json_number(long double value, bool whole)
{
    return whole && !isnan(value) ? json_integer(llroundl(value)) : json_estimate(value);
}

static bool has_intervals(const Chart *chart, const Series *series)
{
    for (int i = 0; i < chart->count; i++)
        if (series->points[i].high > 0)
            return true;
    return false;
}

void report_table_from_chart(Report *report, const char *x_key)
{
    Chart *chart = &report->chart;
    const Series *order[MAX_SERIES];
    bool intervals[MAX_SERIES];
    int count = 0;
    report_column(report, x_key, chart->x_label);
    for (int i = 0; i < 2 * chart->series_count; i++) {
        Series *series = &chart->series[i % chart->series_count];
        if (series->appended != (i >= chart->series_count))
            continue;
        report_column(report, series->key, series->label);
        char key[sizeof series->interval_key] = "";
        snprintf(key, sizeof key, "%.31s_interval", series->key);
        COPY(series->interval_key, key, sizeof key);
        if ((intervals[count] = has_intervals(chart, series)))
            report_column(report, series->interval_key, "95% interval");
        order[count++] = series;
    }
    report->rounded = chart->real_y;
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)chart->count, &end); i < end; i++) {
        report_cell(report, json_number(chart->x[i], !chart->real_x));
        for (int s = 0; s < count; s++) {
            const Point *point = &order[s]->points[i];
            report_cell(report, point->exact ? json_count(point->exact)
                                             : json_number(point->y, !chart->real_y));
            if (intervals[s])
                report_cell(report, point->high > 0 ? json_pack("[oo]", json_estimate(point->low),
                                                                json_estimate(point->high))
                                                    : NULL);
        }
    }
}

const json_t *report_find_fact(const Report *report, const char *key)
{
    for (int i = 0; i < report->fact_count; i++)
        if (strcmp(report->fact_headings[i].key, key) == 0)
            return report->facts[i];
    return NULL;
}

int report_settle_focus(Report *report, double fallback)
{
    int index = chart_nearest(&report->chart, report->focus.set ? report->focus.x : fallback);
    report->focus.x = report->chart.x[index];
    return index;
}

json_t *json_count(const fmpz_t count)
{
    if (!count)
        return json_null();
    Text digits = {0};
    text_add_big(&digits, count);
    json_t *value = json_string_nocheck(digits.bytes);
    text_clear(&digits);
    return value;
}

json_t *json_known(int value)
{
    return value < 0 ? json_null() : json_integer(value);
}

json_t *json_estimate(long double value)
{
    if (isnan(value) || (value != 0 && fabsl(value) < 1e-300L) || fabsl(value) > 1e300L)
        return json_null();
    char digits[32];
    snprintf(digits, sizeof digits, "%.6Lg", value);
    return json_real(strtod(digits, NULL));
}

json_t *json_support(const Symbol *word, int n)
{
    json_t *list = json_array();
    for (int i = 0; i < n; i++)
        if (word[i])
            json_array_append_new(list, json_integer(i + 1));
    return list;
}

json_t *json_ints(const int *values, int count)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(list, json_integer(values[i]));
    return list;
}

json_t *json_word(const Symbol *word, int n)
{
    json_t *list = word ? json_array() : json_null();
    for (int i = 0; word && i < n; i++)
        json_array_append_new(list, json_integer(word[i]));
    return list;
}

json_t *json_hexadecimal(int q, const Symbol *symbols, int count)
{
    if (!symbols)
        return json_null();
    Text text = {0};
    text_add_hexadecimal(&text, q, symbols, count);
    json_t *value = json_string(text.bytes);
    text_clear(&text);
    return value;
}

json_t *json_block_weight(const BlockWeight *weight, int blocks)
{
    json_t *list = json_array();
    for (int b = 0; b < blocks; b++)
        json_array_append_new(list, json_integer(weight->in[b]));
    return list;
}

json_t *json_text(const char *text)
{
    Text printable = {0};
    text_add_printable(&printable, text, false, true);
    json_t *value = json_string(printable.bytes);
    text_clear(&printable);
    return value;
}

void text_add_value(Text *text, const json_t *value)
{
    if (json_is_string(value)) {
        text_add(text, json_string_value(value));
    } else if (json_is_integer(value)) {
        text_printf(text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        text_printf(text, "%.8g", json_real_value(value));
    } else if (json_is_boolean(value)) {
        text_add(text, json_is_true(value) ? "yes" : "no");
    } else if (json_is_array(value)) {
        text_add(text, "");
        for (size_t i = 0; i < json_array_size(value); i++) {
            const json_t *item = json_array_get(value, i);
            text_add(text, !i                                            ? ""
                           : json_is_string(json_array_get(item, 0))     ? "; "
                           : json_is_array(item) || json_is_string(item) ? ", "
                                                                         : " ");
            text_add_value(text, item);
        }
    } else {
        text_add(text, "-");
    }
}

void text_add_shown(Text *text, const json_t *value, Look look)
{
    if (look != LOOK_TUPLE || !json_is_array(value)) {
        text_add_value(text, value);
        return;
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        text_add(text, i ? ", " : "(");
        text_add_value(text, json_array_get(value, i));
    }
    text_add_char(text, ')');
}

void text_add_sheet(Text *text, const json_t *sheet, int indent, bool ascii)
{
    int widths[MAX_LENGTH + 3] = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t l = 0; l < json_array_size(sheet); l++) {
            const json_t *line = json_array_get(sheet, l);
            size_t count = MIN(json_array_size(line), (size_t)COUNT_OF(widths));
            for (size_t i = 0, gap = (size_t)indent; i < count; i++) {
                const char *cell = json_string_value(json_array_get(line, i));
                int width = display_width(cell, ascii);
                if (pass)
                    text_printf(text, "%*s%s", (int)gap, "", cell);
                if (i + 1 < count) /* the last may be of any length */
                    widths[i] = MAX(widths[i], width);
                gap = (size_t)MAX(widths[i] - width + 2, 0);
            }
            text_add(text, pass ? "\n" : "");
        }
    }
}
