#include "engine/weights/enumerate.h"

#include <math.h>
#include <pthread.h>

#include "engine/base/alloc.h"
#include "engine/code/grid.h"
#include "engine/code/span.h"
#include "engine/weights/binary_spectrum.h"
#include "engine/weights/tally.h"
#include "engine/weights/word_table.h"

enum {
    MAX_RADIX = 1 << 16,
    WORDS_PER_SHARE = 1 << 20,
    MAX_TABLE_WORDS = 10000,
    MAX_TABLE_SYMBOLS = 1 << 20
};

/* Each block adds stride × its Hamming weight to one digit of a word's cell. */
typedef struct {
    int digits;
    size_t radix[MAX_DIGITS];
    int digit[MAX_BLOCKS];
    int stride[MAX_BLOCKS];
} Layout;

/* The lower rows are spanned in a table, which is shifted by each combination of the upper rows
 * whose last non-zero coefficient is 1. */
typedef struct {
    const Field *field;
    Layout layout;
    WordTable tables[MAX_DIGITS];
    Matrix upper; /* borrowed rows */
    bool pairs;   /* instead: the table is `upper`, and each word is taken from those before it */
    Matrix steps;
    uint64_t shifts;
    _Atomic uint64_t next_shift;
    Task *task;
    pthread_mutex_t lock;
    Enumerator cells; /* with a cell's digits in place of a block weight */
    atomic_bool overflowed;
} Enumeration;

long double enumerate_work(int q, int k)
{
    return (powl(q, k) - 1) / (q - 1);
}

void text_add_duration(Text *text, long double seconds)
{
    if (seconds < 100)
        text_printf(text, "about %.0Lf s", fmaxl(1, seconds));
    else if (seconds < 6000)
        text_printf(text, "about %.0Lf min", seconds / 60);
    else if (seconds < 48 * 3600)
        text_printf(text, "about %.0Lf hours", seconds / 3600);
    else if (seconds < 730 * 86400)
        text_printf(text, "about %.0Lf days", seconds / 86400);
    else
        text_printf(text, "about %.2Lg years", seconds / (365 * 86400));
}

static void count_shifted(const Enumeration *job, const Symbol *shift, int words, uint16_t *values,
                          Tally *tally)
{
    size_t stride = word_table_padded(words);
    for (int d = 0; d < job->layout.digits; d++)
        word_table_weigh(&job->tables[d], shift, words, values + (size_t)d * stride);
    tally_add(tally, values, stride, (size_t)words);
}

static void hand_in(Enumeration *job, Tally *tally, int multiples)
{
    tally_finish(tally);
    pthread_mutex_lock(&job->lock);
    for (size_t cell = 0; cell < tally_size(tally) && !job->overflowed; cell++) {
        if (!tally->counts[cell])
            continue;
        BlockWeight digits = {0};
        uint64_t count = tally_read(tally, cell, digits.in);
        fmpz_set_ui(enumerator_append(&job->cells, &digits), count * (uint64_t)multiples);
    }
    enumerator_sort(&job->cells);
    if (job->cells.count > MAX_ENUMERATOR_TERMS)
        job->overflowed = true;
    pthread_mutex_unlock(&job->lock);
    tally_clear(tally);
}

/* Shifts are numbered by their last non-zero row, then by the walk through the rows before it. */
static void count_share(Enumeration *job, uint64_t index, uint64_t count, uint16_t *values,
                        Tally *tally)
{
    Symbol shift[MAX_LENGTH];
    int lead = 0;
    uint64_t walk = 1;
    for (bool seek = true; count > 0; count--, index++, seek = false) {
        for (; index >= walk; lead++, seek = true) {
            index -= walk;
            walk *= (uint64_t)job->field->q;
        }
        if (seek) {
            COPY(shift, matrix_row(&job->upper, lead), job->upper.cols);
            span_seek(job->field, &job->steps, index, shift);
        } else {
            span_advance(job->field, &job->steps, index, shift);
        }
        count_shifted(job, shift, job->tables[0].words, values, tally);
    }
}

static void count_pairs(Enumeration *job, uint64_t index, uint64_t count, uint16_t *values,
                        Tally *tally)
{
    Symbol zero[MAX_LENGTH] = {0}, shift[MAX_LENGTH];
    for (; count > 0; count--, index++) {
        vector_subtract(job->field, shift, zero, matrix_row(&job->upper, (int)index),
                        job->upper.cols);
        count_shifted(job, shift, (int)index, values, tally);
    }
}

static uint16_t *new_values(const Enumeration *job)
{
    return NEW(uint16_t, word_table_padded(job->tables[0].words) * (size_t)job->layout.digits);
}

static void count_shares(void *context)
{
    Enumeration *job = context;
    Tally tally;
    tally_init(&tally, job->layout.radix, job->layout.digits);
    uint16_t *values = new_values(job);
    uint64_t share =
        1 + (uint64_t)(WORDS_PER_SHARE / (tally.cells ? 1 : 16) / job->tables[0].words);
    while (!task_cancelled(job->task) && !job->overflowed) {
        uint64_t first = atomic_fetch_add(&job->next_shift, share);
        if (first >= job->shifts)
            break;
        task_report(job->task, (double)first / (double)job->shifts);
        (job->pairs ? count_pairs : count_share)(job, first, MIN(share, job->shifts - first),
                                                 values, &tally);
        if (tally_size(&tally) > MAX_ENUMERATOR_TERMS)
            job->overflowed = true;
    }
    hand_in(job, &tally, job->pairs ? 2 : job->field->q - 1);
    free(values);
}

static void count_table(Enumeration *job)
{
    Tally tally;
    tally_init(&tally, job->layout.radix, job->layout.digits);
    uint16_t *values = new_values(job);
    Symbol zero[MAX_LENGTH] = {0};
    count_shifted(job, zero, job->tables[0].words, values, &tally);
    hand_in(job, &tally, 1);
    free(values);
}

/* Building a table word and preparing a shift both take time in proportion to n, so the table
 * need not outgrow the number of shifts. */
static int count_lower_rows(int q, const Matrix *rows)
{
    int lower = 0;
    for (int words = q; words <= MAX_TABLE_WORDS && words * rows->cols <= MAX_TABLE_SYMBOLS &&
                        2 * lower < rows->rows;
         words *= q)
        lower++;
    return lower;
}

static void build_tables(Enumeration *job, const Matrix *words, const Space *space)
{
    for (int d = 0; d < job->layout.digits; d++) {
        int cost[MAX_LENGTH];
        for (int b = 0, at = 0; b < space->blocks; b++)
            for (int i = 0; i < space->length[b]; i++)
                cost[at++] = job->layout.digit[b] == d ? job->layout.stride[b] : 0;
        word_table_init(&job->tables[d], job->field, words, &job->upper, cost);
    }
}

/* Moves `found` to `result`, unless it is incomplete. */
static bool deliver(Enumerator *result, Enumerator *found, bool overflowed, Task *task,
                    Error *error)
{
    if (overflowed)
        error_set(error, "the words have more than %d different block weights, which is the limit",
                  MAX_ENUMERATOR_TERMS);
    if (overflowed || !task_continues(task, error)) {
        enumerator_clear(found);
        return false;
    }
    *result = *found;
    return true;
}

static bool finish(Enumeration *job, Enumerator *cells, Error *error)
{
    for (int d = 0; d < job->layout.digits; d++)
        word_table_clear(&job->tables[d]);
    return deliver(cells, &job->cells, job->overflowed, job->task, error);
}

static bool check_work(int q, int k, Error *error)
{
    long double work = enumerate_work(q, k);
    if (work <= MAX_WORK)
        return true;
    Text time = {0};
    text_add_duration(&time, work / WORK_PER_SECOND);
    error_set(error, "listing %d^%d words would take %s; the limit is 2^40 words up to multiples",
              q, k, text_string(&time));
    text_clear(&time);
    return false;
}

static bool count_cells(Enumerator *cells, const Field *field, const Matrix *rows,
                        const Space *space, const Layout *layout, Task *task, Error *error)
{
    /* In reduced form the information positions vary in the table or in the shift, never in both,
     * and so cost nothing in the inner loop. */
    Matrix reduced = matrix_copy(rows);
    matrix_reduce(field, &reduced, NULL);
    Matrix lower = matrix_top(&reduced, count_lower_rows(field->q, &reduced));
    Enumeration job = {
        .field = field,
        .layout = *layout,
        .upper = {reduced.rows - lower.rows, reduced.cols, matrix_row(&reduced, lower.rows)},
        .task = task,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    job.steps = span_steps(field, &job.upper);
    job.shifts = (span_size(field->q, job.upper.rows) - 1) / (uint64_t)(field->q - 1);
    Matrix words = span_list(field, &lower);
    build_tables(&job, &words, space);
    matrix_clear(&words);

    count_table(&job);
    bool small = enumerate_work(field->q, reduced.rows) <= WORDS_PER_SHARE;
    parallel_run(small ? 1 : parallel_width(), count_shares, &job);

    matrix_clear(&job.steps);
    matrix_clear(&reduced);
    return finish(&job, cells, error);
}

/* Packs the blocks into as few digits as hold them. A block's stride is its λ when only the
 * weighted weight is wanted, and else the number of cells before it. */
static Layout plan_layout(const Space *space, bool by_block)
{
    Layout layout = {.digits = 1, .radix = {1}};
    for (int b = 0; b < space->blocks; b++) {
        size_t length = (size_t)space->length[b];
        size_t *radix = &layout.radix[layout.digits - 1];
        size_t stride = by_block ? *radix : (size_t)space->lambda[b];
        if (*radix + stride * length > MAX_RADIX) {
            radix = &layout.radix[layout.digits++];
            *radix = 1;
            stride = by_block ? 1 : stride;
        }
        layout.digit[b] = layout.digits - 1;
        layout.stride[b] = (int)stride;
        *radix += stride * length;
    }
    return layout;
}

static void digits_to_block_weights(Enumerator *enumerator, const Layout *layout,
                                    const Space *space)
{
    for (size_t i = 0; i < enumerator->count; i++) {
        BlockWeight digits = enumerator->terms[i].weight;
        for (int b = 0; b < space->blocks; b++)
            enumerator->terms[i].weight.in[b] =
                (uint16_t)(digits.in[layout->digit[b]] / layout->stride[b] %
                           (space->length[b] + 1));
    }
    enumerator_sort(enumerator);
}

/* A word's weight under these costs is the number of its cell in the grid. */
static bool count_binary_blocks(Enumerator *enumerator, const Field *field, const Matrix *rows,
                                const Space *space, Task *task, Error *error)
{
    int cost[MAX_LENGTH];
    for (int b = space->blocks - 1, at = rows->cols, stride = 1; b >= 0; b--) {
        for (int i = 0; i < space->length[b]; i++)
            cost[--at] = stride;
        stride *= space->length[b] + 1;
    }
    size_t cells = (size_t)grid_cells(space);
    uint64_t *counts = binary_spectrum(field, rows, cost, cells, task);
    Enumerator found = {0};
    for (size_t cell = 0; cell < cells && found.count <= MAX_ENUMERATOR_TERMS; cell++) {
        if (!counts[cell])
            continue;
        BlockWeight weight = grid_weight(space, cell);
        fmpz_set_ui(enumerator_append(&found, &weight), counts[cell]);
    }
    free(counts);
    return deliver(enumerator, &found, found.count > MAX_ENUMERATOR_TERMS, task, error);
}

bool enumerate_blocks(Enumerator *enumerator, const Field *field, const Matrix *rows,
                      const Space *space, Task *task, Error *error)
{
    if (!check_work(field->q, rows->rows, error))
        return false;
    if (binary_spectrum_applies(field->q, rows->rows, grid_cells(space)))
        return count_binary_blocks(enumerator, field, rows, space, task, error);
    Layout layout = plan_layout(space, true);
    if (!count_cells(enumerator, field, rows, space, &layout, task, error))
        return false;
    digits_to_block_weights(enumerator, &layout, space);
    return true;
}

bool enumerate_pairs(Enumerator *pairs, const Field *field, const Matrix *words, const Space *space,
                     Task *task, Error *error)
{
    Enumeration job = {.field = field,
                       .layout = plan_layout(space, true),
                       .upper = *words,
                       .pairs = true,
                       .shifts = (uint64_t)words->rows,
                       .task = task,
                       .lock = PTHREAD_MUTEX_INITIALIZER};
    build_tables(&job, words, space);
    fmpz_set_si(enumerator_append(&job.cells, &(BlockWeight){0}), words->rows);
    parallel_run(words->rows > 1000 ? parallel_width() : 1, count_shares, &job);
    if (!finish(&job, pairs, error))
        return false;
    digits_to_block_weights(pairs, &job.layout, space);
    return true;
}

Enumerator enumerate_list(const Matrix *words, const Space *space)
{
    Enumerator enumerator = {0};
    for (int i = 0; i < words->rows; i++) {
        BlockWeight weight = space_block_weight(space, matrix_row(words, i));
        fmpz_one(enumerator_append(&enumerator, &weight));
    }
    enumerator_sort(&enumerator);
    return enumerator;
}

bool enumerate_halves(int q, int k)
{
    return q == 2 && k >= LEAST_HALVED_ROWS;
}

static bool count_binary_weights(Counts *counts, const Field *field, const Matrix *rows, Task *task,
                                 Error *error)
{
    uint64_t *found = binary_hamming_spectrum(field, rows, task);
    bool whole = task_continues(task, error);
    if (whole)
        *counts = counts_new(rows->cols + 1);
    for (int weight = 0; whole && weight <= rows->cols; weight++)
        fmpz_set_ui(counts->at + weight, found[weight]);
    free(found);
    return whole;
}

bool enumerate_weights(Counts *counts, const Field *field, const Matrix *rows, const Space *space,
                       Task *task, Error *error)
{
    if (space_max_weight(space) >= MAX_RADIX)
        return FAIL(error, "with this many block weights, the greatest weight must stay below %d",
                    MAX_RADIX);
    if (!check_work(field->q, rows->rows, error))
        return false;
    if (space_largest_lambda(space) == 1 && enumerate_halves(field->q, rows->rows))
        return count_binary_weights(counts, field, rows, task, error);
    Layout layout = plan_layout(space, false);
    Enumerator cells = {0};
    if (!count_cells(&cells, field, rows, space, &layout, task, error))
        return false;
    Space line = space_hamming(space_max_weight(space));
    *counts = enumerator_fold(&cells, &line);
    enumerator_clear(&cells);
    return true;
}
