/* Reports that list words: the codewords, the cosets, the syndrome table, the standard array and
 * the checks of the Tanner graph. */
#include "tui/reports/listings.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/code/span.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/reports/structure.h"
#include "tui/workspace/query_decode.h"

#define MAX_PRINTED_SYMBOLS 0x1p33

/* A view reads only a screenful, so it can browse a table that is too large to print. */
static bool check_size(Call *call, double rows, double symbols_per_row)
{
    double symbols = fmin(rows, (double)call->report->most_rows) * symbols_per_row;
    if (rows > INT32_MAX)
        return REFUSE(call, "a table of about 2^%.0f rows is past the limit of 2^31 − 1",
                      log2(rows));
    return symbols <= MAX_PRINTED_SYMBOLS ||
           REFUSE(call, "a table of %.0f symbols is past the limit of %.0f", symbols,
                  MAX_PRINTED_SYMBOLS);
}

static void add_symbols(Text *text, const Symbol *symbols, int count, int alphabet)
{
    Space line;
    line.blocks = 1;
    line.length[0] = count;
    text_add_word_over(text, &line, alphabet, symbols);
}

typedef struct {
    RowSource source;
    Space space;
    size_t row; /* that these are of; all zero is right for the first row of a linear code */
    Symbol message[MAX_LENGTH], word[MAX_LENGTH];
} Codewords;

/* The message counts up, and the word follows each symbol that changes. */
static void step_codeword(Codewords *list, const Codebook *book)
{
    const Field *field = book->field;
    for (int i = book->code.k - 1, carry = true; carry; i--) {
        Symbol old = list->message[i];
        carry = old + 1 == field->q;
        list->message[i] = carry ? 0 : old + 1;
        vector_add_scaled(field, list->word, matrix_row(&book->code.generator, i),
                          field->add[list->message[i]][field->neg[old]], book->n);
    }
}

static void make_codeword(RowSource *source, size_t row, Text *cells)
{
    Codewords *list = (Codewords *)source;
    const Codebook *book = shared_value(source->boxes[0]);
    if (book->kind == CODE_LINEAR && row == list->row + 1) {
        step_codeword(list, book);
    } else {
        codebook_numbered_message(book, row, list->message);
        codebook_encode(book, list->message, list->word);
    }
    list->row = row;
    int weight = 0;
    for (int b = 0, start = 0; b < list->space.blocks; start += list->space.length[b++])
        weight += list->space.lambda[b] * vector_weight(list->word + start, list->space.length[b]);
    add_symbols(&cells[0], list->message, codebook_message_length(book), book->alphabet);
    text_add_word_over(&cells[1], &list->space, book->alphabet, list->word);
    text_add_number(&cells[2], (unsigned)weight);
}

bool run_codewords(Call *call)
{
    Shared *code = args_end(call) ? ask_finished_box(&call->query) : NULL;
    const Codebook *book = shared_value(code);
    if (!book ||
        (book->kind == CODE_IMPLICIT && !codebook_list(book, &(Matrix){0}, &call->query.error)))
        return false;
    double count = book->kind == CODE_LINEAR ? pow(book->alphabet, book->code.k) : book->words.rows;
    if (!check_size(call, count, book->n))
        return false;
    Report *report = call->report;
    report_title(report, "Codewords of the ");
    text_add_code_name(&report->title, book);
    static const Heading columns[] = {
        {"message", "message"}, {"word", "codeword", LOOK_WORD}, {"weight", "weight", LOOK_BAR}};
    report->bar_full = space_max_weight(&call->state.space);
    report_columns(report, "codewords", columns, COUNT_OF(columns));
    Codewords *list = NEW(Codewords, 1);
    list->source =
        (RowSource){make_codeword, {CELL_STRING, CELL_STRING, CELL_NUMBER}, {shared_retain(code)}};
    list->space = call->state.space;
    report_rows_from(report, &list->source, (size_t)llround(count));
    text_add(&report->explanation, "The codeword of a message m is m·G. In a code that is not "
                                   "linear, the message is the word's number in the sorted list.");
    return true;
}

#define COSET_EXPLANATION                                                                          \
    "The words with one syndrome H·y form a coset, and its leader is a lightest word in it. "     \
    "Decoding subtracts the leader. "                                                              \
    "Where another word of the coset is as light, the leader is tied, and such errors do not "     \
    "count as corrected. The covering radius is the weight of the heaviest leader."

bool run_cosets(Call *call)
{
    const Codebook *book = ask_code(&call->query);
    if (book && book->kind != CODE_LINEAR)
        return run_regions(call);
    const Cosets *cosets = args_end(call) ? ask_cosets(&call->query) : NULL;
    if (!cosets)
        return false;
    Report *report = call->report;
    report_title(report, "Coset leaders by weight; the covering radius is %d", cosets->radius);
    report_fact(report, "covering_radius", NULL, json_integer(cosets->radius));
    static const Heading columns[] = {
        {"weight", "weight"}, {"count", "cosets"}, {"unique", "with a unique leader"}};
    report_columns(report, "leaders", columns, COUNT_OF(columns));
    for (int w = 0; w <= cosets->radius; w++) {
        if (!fmpz_is_zero(cosets->leaders.at + w) && report_row(report)) {
            report_cell(report, json_integer(w));
            report_cell(report, json_count(cosets->leaders.at + w));
            report_cell(report, json_count(cosets->unique.at + w));
        }
    }
    text_add(&report->explanation, COSET_EXPLANATION);
    if (!report->wants_chart)
        return true;
    chart_set_positions(&report->chart, cosets->radius + 1, 0);
    chart_set_labels(&report->chart, "weight", "cosets");
    chart_add_counts(chart_add_series(&report->chart, "count", "cosets", DRAW_BARS),
                     &cosets->leaders);
    chart_add_counts(chart_add_series(&report->chart, "unique", "with a unique leader", DRAW_BARS),
                     &cosets->unique);
    report_settle_focus(report, cosets->radius);
    return true;
}

/* The syndromes by the weight of their leaders, unique ones first: a counting sort on the marks. */
static void *sort_syndromes(const Work *work)
{
    const Cosets *cosets = work->needs[0];
    size_t marks = 2 * (size_t)cosets->radius + 2, *next = NEW(size_t, marks + 1);
    Syndrome *sorted = NEW(Syndrome, cosets->count + 1);
    for (size_t s = 0; s < cosets->count; s++)
        next[cosets->marks[s] + 1]++;
    for (size_t mark = 1; mark < marks; mark++)
        next[mark] += next[mark - 1];
    sorted[0] = (Syndrome)cosets->count;
    for (Syndrome s = 0; s < cosets->count; s++)
        sorted[1 + next[cosets->marks[s]]++] = s;
    free(next);
    return sorted;
}

static size_t measure_sorted(const void *sorted)
{
    return sizeof(Syndrome) * *(const Syndrome *)sorted;
}

typedef struct {
    RowSource source; /* of the code, its cosets, and their order */
    int word_count;
    Symbol words[]; /* the codewords, for a standard array */
} CosetRows;

static void make_coset(RowSource *source, size_t row, Text *cells)
{
    const CosetRows *list = (const CosetRows *)source;
    const Cosets *cosets = shared_value(source->boxes[1]);
    Syndrome syndrome = ((const Syndrome *)shared_value(source->boxes[2]))[1 + row];
    int q = cosets->field->q, n = space_length(&cosets->space);
    Symbol symbols[32], leader[MAX_LENGTH], word[MAX_LENGTH];
    syndrome_symbols(cosets->field, syndrome, symbols, cosets->checks);
    coset_leader(cosets, syndrome, leader);
    add_symbols(&cells[0], symbols, cosets->checks, q);
    text_add(&cells[1], coset_is_tied(cosets, syndrome) ? "tied" : "unique");
    text_add_number(&cells[2], (unsigned)coset_weight(cosets, syndrome));
    text_add_word_over(&cells[3], &cosets->space, q, leader);
    for (int i = 1; i < list->word_count; i++) {
        COPY(word, leader, n);
        vector_add_scaled(cosets->field, word, list->words + i * n, 1, n);
        text_add(&cells[4], i > 1 ? ", " : "");
        text_add_word_over(&cells[4], &cosets->space, q, word);
    }
}

static bool list_cosets(Call *call, bool whole_rows)
{
    static const JobKind sorting = {"sorting cosets", 0, sort_syndromes, free, measure_sorted};
    Shared *code = args_end(call) ? ask_linear_box(&call->query, "a table of cosets") : NULL;
    const Codebook *book = shared_value(code);
    if (!book)
        return false;
    double columns = whole_rows ? pow(book->alphabet, book->code.k) : 1;
    if (columns > MAX_ARRAY_COLUMNS)
        return REFUSE(call,
                      "a standard array of %d^%d columns is past the limit of %d; `syndromes` "
                      "lists its leaders",
                      book->alphabet, book->code.k, MAX_ARRAY_COLUMNS);
    Shared *table = ask_cosets_box(&call->query);
    Shared *sorted =
        table ? query_ask_whole(&call->query, &(Question){&sorting, "", {table}}) : NULL;
    const Cosets *cosets = shared_value(table);
    if (!sorted || !check_size(call, (double)cosets->count, columns * book->n))
        return false;
    Report *report = call->report;
    report_title(report, "%s of the ", whole_rows ? "Standard array" : "Syndrome table");
    text_add_code_name(&report->title, book);
    static const Heading headings[] = {{"syndrome", "syndrome"},
                                       {"kind", "leader is"},
                                       {"weight", "weight"},
                                       {"leader", "leader", LOOK_WORD},
                                       {"others", "leader + each codeword", LOOK_WORD}};
    report_columns(report, "cosets", headings, COUNT_OF(headings) - !whole_rows);
    if (report->on_screen && whole_rows) {
        report->columns[1].label = report->columns[2].label = NULL;
        report->fixed_columns = 2;
    }
    Matrix codewords = whole_rows ? span_list(book->field, &book->code.generator) : (Matrix){0};
    size_t bytes = (size_t)codewords.rows * (size_t)book->n;
    CosetRows *list = alloc_zeroed(1, sizeof *list + bytes);
    list->source = (RowSource){make_coset,
                               {CELL_STRING, CELL_STRING, CELL_NUMBER, CELL_STRING, CELL_STRINGS},
                               {shared_retain(code), shared_retain(table), shared_retain(sorted)}};
    list->word_count = codewords.rows;
    if (bytes)
        COPY(list->words, codewords.entries, bytes);
    report_rows_from(report, &list->source, cosets->count);
    matrix_clear(&codewords);
    text_add(&report->explanation, COSET_EXPLANATION);
    return true;
}

bool run_syndromes(Call *call)
{
    return list_cosets(call, false);
}

bool run_standard_array(Call *call)
{
    return list_cosets(call, true);
}

static void chart_checks(Chart *chart, const Space *space, const Transmission *sending,
                         const Matrix *check)
{
    chart_set_graph(chart, check->cols, check->rows);
    chart_set_labels(chart, "the received word", "its checks");
    for (int j = 0; j < check->cols; j++)
        chart->graph.nodes[0][j] =
            (ChartNode){sending->received[j], (Colour)block_style(space_block_of(space, j)),
                        sending->error[j] != 0};
    for (int i = 0; i < check->rows; i++) {
        Symbol sum =
            vector_dot(sending->book->field, matrix_row(check, i), sending->received, check->cols);
        chart->graph.nodes[1][i] = (ChartNode){sum, COLOUR_GOOD, sum != 0};
        for (int j = 0; j < check->cols; j++)
            chart->graph.joined[i * check->cols + j] = matrix_row(check, i)[j] != 0;
    }
}

bool run_tanner(Call *call)
{
    Transmission sending;
    Matrix check = {0};
    bool example = args_accept(call, "example");
    if (!args_end(call) ||
        !ask_example(&call->query, example ? EXAMPLE_ERROR : EXAMPLE_NONE, &sending) ||
        !ask_matrix(&call->query, ROLE_CHECK, "a Tanner graph", &check))
        return false;
    Report *report = call->report;
    report_title(report, "Tanner graph: the received word and its checks");
    static const Heading columns[] = {
        {"check", "check"}, {"satisfied", "satisfied"}, {"positions", "positions"}};
    report_columns(report, "checks", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)check.rows, &end); i < end; i++) {
        const Symbol *row = matrix_row(&check, (int)i);
        report_cell(report, json_integer((json_int_t)i + 1));
        report_cell(report, json_boolean(!vector_dot(sending.book->field, row, sending.received,
                                                     check.cols)));
        report_cell(report, json_support(row, check.cols));
    }
    if (report->wants_chart)
        chart_checks(&report->chart, &call->state.space, &sending, &check);
    matrix_clear(&check);
    text_add(&report->explanation,
             "The Tanner graph joins each check, a row of H, to the positions at which that row is "
             "not zero. A check is satisfied when the row times the received word is zero; the "
             "unsatisfied ones make up the syndrome.");
    return true;
}
