#include "tui/language/print.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/language/print_rows.h"
#include "tui/plot/draw.h"
#include "tui/plot/glyphs.h"

static void add_padded(Text *out, const char *text, int width, bool right, bool ascii)
{
    int padding = width - display_width(text, ascii);
    text_add_repeated(out, " ", right ? padding : 0);
    text_add_printable(out, text, ascii, false);
    text_add_repeated(out, " ", right ? 0 : padding);
}

static void end_line(Text *out)
{
    while (out->length && out->bytes[out->length - 1] == ' ')
        text_truncate(out, out->length - 1);
    text_add_char(out, '\n');
}

static bool stands_in_row(const Heading *column)
{
    return column->label && column->look != LOOK_SHEET;
}

/* The lines below a row, or NULL. */
static const json_t *sheet_of(const Report *report, size_t row)
{
    int last = report->column_count - 1;
    return report->columns[last].look == LOOK_SHEET ? report_cell_at(report, row, last) : NULL;
}

static void write_table(Text *out, const Report *report, bool ascii)
{
    int widths[MAX_FIELDS] = {0};
    bool prose[MAX_FIELDS] = {0};
    Text cell = {0};
    for (int c = 0; c < report->column_count; c++) {
        widths[c] = report->columns[c].label && !report->bare_rows
                        ? display_width(report->columns[c].label, ascii)
                        : 0;
        for (size_t row = 0; row < report_rows_held(report) && stands_in_row(&report->columns[c]);
             row++) {
            text_truncate(&cell, 0);
            text_add_shown(&cell, report_cell_at(report, row, c), report->columns[c].look);
            int width = display_width(cell.bytes, ascii);
            widths[c] = MAX(widths[c], width);
            prose[c] |= value_is_prose(report_cell_at(report, row, c)) || report->bare_rows;
        }
    }
    for (size_t line = report->bare_rows; line <= report_rows_held(report); line++) {
        for (int c = 0; c < report->column_count; c++) {
            if (!stands_in_row(&report->columns[c]))
                continue;
            text_truncate(&cell, 0);
            if (line)
                text_add_shown(&cell, report_cell_at(report, line - 1, c), report->columns[c].look);
            add_padded(out, line ? cell.bytes : report->columns[c].label, widths[c], !prose[c],
                       ascii);
            text_add(out, "  ");
        }
        end_line(out);
        text_truncate(&cell, 0);
        text_add_sheet(&cell, line ? sheet_of(report, line - 1) : NULL, widths[0] + 4, ascii);
        text_add_printable(out, text_string(&cell), ascii, true);
    }
    text_clear(&cell);
}

static void write_text(Sink *sink, const Report *report, bool ascii)
{
    Text *out = &sink->text;
    if (report->title.length) {
        text_add(out, report->bare_rows ? "# " : ""); /* so that the output loads as a matrix */
        text_add_printable(out, report->title.bytes, ascii, false);
        end_line(out);
    }
    int width = 0;
    for (int i = 0; i < report->fact_count; i++) {
        int label = report->fact_headings[i].label
                        ? display_width(report->fact_headings[i].label, ascii)
                        : 0;
        width = MAX(width, label);
    }
    for (int i = 0; i < report->fact_count; i++) {
        if (!report->fact_headings[i].label)
            continue;
        Text value = {0};
        text_add_shown(&value, report->facts[i], report->fact_headings[i].look);
        text_add(out, "  ");
        add_padded(out, report->fact_headings[i].label, width + 2, false, ascii);
        text_add_printable(out, value.bytes, ascii, false);
        end_line(out);
        text_clear(&value);
    }
    if (report->source)
        write_source_rows(sink, report, ascii ? PRINT_ASCII : PRINT_TEXT);
    else if (report->table_key)
        write_table(out, report, ascii);
    text_add(out, report->rounded ? "Fractions are rounded estimates.\n" : "");
    text_add_printable(out, text_string(&report->notes), ascii, true);
}

static int append_json(const char *bytes, size_t count, void *out)
{
    text_add_bytes(out, bytes, count);
    return 0;
}

static void add_json(Text *out, const char *key, const json_t *value, bool first)
{
    text_printf(out, key ? "%s\"%s\":" : "%s%s", first ? "" : ",", key ? key : "");
    json_dump_callback(value, append_json, out,
                       JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));
}

static void write_json(Sink *sink, const Report *report)
{
    Text *out = &sink->text;
    text_add_char(out, '{');
    for (int i = 0; i < report->fact_count; i++)
        add_json(out, report->fact_headings[i].key, report->facts[i], i == 0);
    if (report->table_key) {
        text_printf(out, "%s\"%s\":[", report->fact_count ? "," : "", report->table_key);
        for (size_t row = 0; row < report_rows_held(report); row++) {
            text_printf(out, "%s%s", row ? "," : "", report->bare_rows ? "" : "{");
            for (int c = 0; c < report->column_count; c++)
                add_json(out, report->bare_rows ? NULL : report->columns[c].key,
                         report_cell_at(report, row, c), c == 0);
            text_add(out, report->bare_rows ? "" : "}");
        }
        if (report->source)
            write_source_rows(sink, report, PRINT_JSON);
        text_add_char(out, ']');
    }
    if (report->notes.length || sink->late) {
        json_t *notes = json_text(sink->late ? CUT_SHORT : report->notes.bytes);
        add_json(out, "notes", notes, !report->fact_count && !report->table_key);
        json_decref(notes);
    }
    text_add(out, "}\n");
}

static void add_csv_cell(Text *out, const json_t *value)
{
    Text raw = {0}, cell = {0};
    if (json_is_boolean(value))
        text_add(&raw, json_is_true(value) ? "true" : "false");
    else if (!json_is_null(value))
        text_add_value(&raw, value);
    /* A spreadsheet would run text that starts like a formula. */
    text_add(&cell, !json_is_number(value) && is_one_of(*skip_blanks(text_string(&raw)), "=+-@")
                        ? "'"
                        : "");
    text_add_printable(&cell, text_string(&raw), false, false);
    bool quoted = strpbrk(cell.bytes, ",\";") != NULL;
    text_add(out, quoted ? "\"" : "");
    for (const char *at = cell.bytes; *at; at++)
        text_add_repeated(out, (char[]){*at, '\0'}, *at == '"' ? 2 : 1);
    text_add(out, quoted ? "\"" : "");
    text_clear(&raw);
    text_clear(&cell);
}

static void add_tex_cell(Text *out, const json_t *value)
{
    Text cell = {0};
    text_add_value(&cell, value);
    text_add_tex(out, json_is_null(value) ? "--" : cell.bytes);
    text_clear(&cell);
}

static void add_bare_row(Text *out, const json_t *row, void (*add_cell)(Text *, const json_t *),
                         const char *separator)
{
    for (size_t i = 0; i < json_array_size(row); i++) {
        text_add(out, i ? separator : "");
        add_cell(out, json_array_get(row, i));
    }
}

static void write_csv(Sink *sink, const Report *report)
{
    Text *out = &sink->text;
    bool table = report->table_key != NULL;
    int count = report->bare_rows ? 0 : table ? report->column_count : report->fact_count;
    for (int c = 0; c < count; c++)
        text_printf(out, "%s%c", (table ? report->columns : report->fact_headings)[c].key,
                    c + 1 < count ? ',' : '\n');
    if (report->source)
        write_source_rows(sink, report, PRINT_CSV);
    for (size_t row = 0; row < (table ? report_rows_held(report) : 1); row++) {
        if (report->bare_rows)
            add_bare_row(out, report_cell_at(report, row, 0), add_csv_cell, ",");
        for (int c = 0; c < count; c++) {
            text_add(out, c ? "," : "");
            add_csv_cell(out, table ? report_cell_at(report, row, c) : report->facts[c]);
        }
        text_add_char(out, '\n');
    }
}

static void add_tex_table(Text *out, const Report *report)
{
    for (size_t line = report->bare_rows; line <= report_rows_held(report); line++) {
        if (report->bare_rows)
            add_bare_row(out, report_cell_at(report, line - 1, 0), add_tex_cell, " & ");
        for (int c = 0, shown = 0; c < report->column_count && !report->bare_rows; c++) {
            if (!stands_in_row(&report->columns[c]))
                continue;
            text_add(out, shown++ ? " & " : "");
            if (line)
                add_tex_cell(out, report_cell_at(report, line - 1, c));
            else
                text_add_tex(out, report->columns[c].label);
        }
        text_add(out, line ? " \\\\\n" : " \\\\\n\\hline\n");
        const json_t *sheet = line ? sheet_of(report, line - 1) : NULL;
        for (size_t l = 0; l < json_array_size(sheet); l++) {
            text_add(out, " & ");
            add_bare_row(out, json_array_get(sheet, l), add_tex_cell, " \\quad ");
            text_add(out, " \\\\\n");
        }
    }
}

static void write_latex(Sink *sink, const Report *report)
{
    Text *out = &sink->text;
    size_t columns = report->bare_rows && report_rows_held(report)
                         ? json_array_size(report_cell_at(report, 0, 0))
                         : 0;
    if (report->bare_rows && report->source && report->row_count) {
        Text cells[MAX_SOURCE_COLUMNS] = {0};
        row_source_read(report->source, 0, cells);
        for (const char *at = text_string(cells); at; at = strchr(at + 1, ' '))
            columns++;
        cells_clear(cells);
    }
    for (int c = 0; c < report->column_count && !report->bare_rows; c++)
        columns += stands_in_row(&report->columns[c]);
    text_add(out, "% ");
    text_add_tex(out, text_string(&report->title));
    if (report->table_key) {
        text_printf(out, "\n\\begin{tabular}{*{%zu}{r}}\n\\hline\n", MAX(columns, 1));
        add_tex_table(out, report);
        if (report->source)
            write_source_rows(sink, report, PRINT_LATEX);
    } else {
        text_add(out, "\n\\begin{tabular}{ll}\n\\hline\n");
    }
    for (int i = 0; i < report->fact_count && !report->table_key; i++) {
        if (report->fact_headings[i].label) {
            text_add_tex(out, report->fact_headings[i].label);
            text_add(out, " & ");
            add_tex_cell(out, report->facts[i]);
            text_add(out, " \\\\\n");
        }
    }
    text_add(out, "\\hline\n\\end{tabular}\n");
}

void report_write(Sink *sink, const Report *report, PrintForm form)
{
    if (form <= PRINT_ASCII)
        write_text(sink, report, form == PRINT_ASCII);
    else
        (form == PRINT_JSON  ? write_json
         : form == PRINT_CSV ? write_csv
                             : write_latex)(sink, report);
}
