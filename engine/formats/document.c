#include "engine/formats/document.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"
#include "engine/formats/unpack.h"

Candidate *document_add(Document *document, const Found *found, const char *start, const char *end)
{
    if (document->candidate_count == MAX_CANDIDATES) {
        document->failed =
            !fail_at(document, start, "more matrices than the limit of %d", MAX_CANDIDATES);
        return NULL;
    }
    RESERVE(document->candidates, document->candidate_capacity, document->candidate_count + 1);
    Candidate *candidate = &document->candidates[document->candidate_count++];
    *candidate = (Candidate){.found = *found, .preface = document->text, start, end};
    return candidate;
}

bool document_continues(Document *document)
{
    if (document->pool.exhausted && !document->failed)
        document->failed = !FAIL(document->error, "what the text computes is past the size limit");
    document->failed =
        document->failed || !task_continues(document->options->task, document->error);
    return !document->failed;
}

bool is_export(const char *text)
{
    return match(text, "# generator matrix over |# check matrix over |# list of words|words over "
                       "|G1 over |H1 over ");
}

int document_line(const Document *document, const char *at)
{
    int line = 1;
    for (const char *text = document->text; text < at; text++)
        line += *text == '\n';
    return line;
}

static void add_placed(Error *sentences, const Document *document, const char *at,
                       const char *format, va_list arguments)
{
    const char *sheet = NULL;
    for (const char *line = document->text; document->input->packing && at && line < at;
         line = next_line(line))
        sheet = starts_with(line, SHEET_TITLE) ? line + strlen(SHEET_TITLE) : sheet;
    Text text = {0};
    if (sheet)
        text_printf(&text, "%.*s, row %d: ", (int)(line_end(sheet) - sheet), sheet,
                    document_line(document, at) - document_line(document, sheet));
    else if (at && !document->data_form &&
             !(document->options->typed && !*skip_any(line_end(document->text), "\n")))
        text_printf(&text, "line %d: ", document_line(document, at));
    text_vprintf(&text, format, arguments);
    if (sentences == document->error || !*sentences->message)
        error_set(sentences, "%s", text.bytes);
    else if (strlen(sentences->message) + text.length + 2 < sizeof sentences->message)
        error_set(sentences, "%s. %s", sentences->message, text.bytes);
    text_clear(&text);
}

#define ADD_PLACED(sentences, at)                                                                  \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    add_placed(sentences, document, at, format, arguments);                                        \
    va_end(arguments)

bool fail_at(const Document *document, const char *at, const char *format, ...)
{
    ADD_PLACED(document->error, at);
    return false;
}

void doubt(const Document *document, const char *at, const char *format, ...)
{
    ADD_PLACED(&document->reading->doubt, at);
}

void remark(const Document *document, const char *format, ...)
{
    ADD_PLACED(&document->reading->remark, NULL);
}

bool fail_with(const Document *document, const Flaw *flaw)
{
    if (!flaw->cause)
        return fail_at(document, flaw->at,
                       "the rows are ragged: row %d has %d entr%s, but row 1 has %d", flaw->row,
                       flaw->length, flaw->length == 1 ? "y" : "ies", flaw->wanted);
    if (*flaw->cause != ' ')
        return fail_at(document, flaw->at, "%s", flaw->cause);
    return fail_at(document, flaw->at, "`%.*s`%s",
                   flaw->length ? flaw->length : quoted_length(flaw->at), flaw->at, flaw->cause);
}

bool check_size(const Document *document, const char *at, long rows, long columns, long most_rows)
{
    if (columns > MAX_LENGTH)
        return fail_at(document, at, "%ld%s columns are past the limit of %d", columns,
                       columns == NUMBER_HUGE ? " or more" : "", MAX_LENGTH);
    if (!document->options->typed) /* a workspace holds whatever edits have made of a file */
        most_rows = MIN(most_rows, MAX_FILE_BYTES / MAX(columns, 1));
    if (rows > most_rows)
        return fail_at(document, at, "%ld%s rows are past the limit of %ld", rows,
                       rows == NUMBER_HUGE ? " or more" : "", most_rows);
    return columns > 0 || fail_at(document, at, "the matrix has no columns");
}

int quoted_length(const char *at)
{
    const char *end = at;
    if (*end)
        utf8_next(&end);
    while (*end && !is_one_of(*end, " \t\n,;]}&/") && end - at < 20)
        utf8_next(&end);
    return (int)(end - at);
}

Flaw flaw_of_entry(const char *at)
{
    if (starts_with(at, "...") ||
        (*at == '\\' && word_among(at + 1, "dots ldots cdots vdots ddots hdots")))
        return (Flaw){at, " hides entries; print the whole matrix (in NumPy, use .tolist())"};
    if (match(at, "0x"))
        return (Flaw){at, " is hexadecimal, which gives neither the length of a row nor the order "
                          "of its bits; write the bits out, as in 0b0101"};
    return (Flaw){at, " is not a field element"};
}

void add_flaw(Found *found, Flaw flaw)
{
    if (!found->flaw.at && flaw.at)
        found->flaw = flaw;
}
