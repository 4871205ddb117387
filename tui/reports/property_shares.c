/* How near a code comes to being perfect, MDS and self-orthogonal. */
#include "engine/base/alloc.h"
#include "tui/reports/describe.h"
#include "tui/reports/properties.h"
#include "tui/workspace/query_weights.h"

/* The dimension of the words that the code shares with its dual: that of either, less the rank of
 * its rows' products. */
static void *measure_hull(const Work *work)
{
    const Codebook *book = work->needs[0];
    const Matrix *rows =
        code_matrix(&book->code, 2 * book->code.k <= book->n ? ROLE_GENERATOR : ROLE_CHECK);
    Matrix products = matrix_zero(rows->rows, rows->rows);
    for (int i = 0; i < rows->rows && !task_cancelled(work->task); i++)
        for (int j = 0; j < rows->rows; j++)
            matrix_row(&products, i)[j] =
                vector_dot(book->field, matrix_row(rows, i), matrix_row(rows, j), book->n);
    matrix_reduce(book->field, &products, NULL);
    int hull = rows->rows - products.rows;
    matrix_clear(&products);
    return CLONE(&hull, 1);
}

/* The percentage is rounded down, so that only the whole is 100. */
static void add_share(Report *report, const char *what, const fmpz_t part, const fmpz_t whole)
{
    if (fmpz_is_zero(whole) || !report_row(report))
        return;
    Text text = {0};
    text_add_big_brief(&text, part, 8);
    text_add(&text, " of ");
    text_add_big_brief(&text, whole, 8);
    fmpz_t percent = {0};
    fmpz_mul_ui(percent, part, 100);
    fmpz_fdiv_q(percent, percent, whole);
    report_cell(report, json_text(what));
    report_cell(report, json_count(part));
    report_cell(report, json_count(whole));
    report_cell(report, json_text(text.bytes));
    report_cell(report, json_integer(fmpz_get_si(percent)));
    fmpz_clear(percent);
    text_clear(&text);
}

static void add_small_share(Report *report, const char *what, int part, int whole)
{
    add_share(report, what, (fmpz_t){part}, (fmpz_t){whole});
}

static void add_packing(Call *call, const Codebook *book, int t)
{
    Query own = query_aside(&call->query);
    Bounds bounds;
    if (book->alphabet == call->state.q && ask_bounds(&own, MEASURE_D, LP_NOT_NEEDED, &bounds) &&
        bounds.table->balls.at) {
        const Counts *balls = &bounds.table->balls;
        fmpz_t covered = {0};
        codebook_size(covered, book);
        fmpz_mul(covered, covered, balls->at + t);
        add_share(call->report, "words within t of the code", covered,
                  balls->at + balls->length - 1);
        fmpz_clear(covered);
    }
    call->query.pending |= own.pending;
}

bool report_property_shares(Call *call)
{
    static const JobKind kind = {"meeting the code with its dual", 0, measure_hull, free, NULL};
    Shared *code = ask_finished_box(&call->query);
    const Distances *distances = code ? ask_distances(&call->query) : NULL;
    if (!distances)
        return false;
    const Codebook *book = shared_value(code);
    Report *report = call->report;
    report_title(report, "How near it comes to perfect, MDS and self-orthogonal");
    static const Heading columns[] = {
        {"what", ""}, {"part"}, {"whole"}, {"share", ""}, {"percent", "%", LOOK_BAR}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    report->bar_full = 100;
    if (range_exact(&distances->of[FIGURE_T]))
        add_packing(call, book, distances->of[FIGURE_T].upper);
    if (book->kind != CODE_LINEAR)
        return true;
    if (range_exact(&distances->of[FIGURE_HAMMING]))
        add_small_share(report, "k, against Singleton", book->code.k,
                        book->n - distances->of[FIGURE_HAMMING].upper + 1);
    const int *hull = shared_value(query_ask_whole(&call->query, &(Question){&kind, "", {code}}));
    if (hull)
        add_small_share(report, "k that lies in the dual", *hull, book->code.k);
    return true;
}
