/* For each word, or each syndrome, the lightest errors that reach it: found one position at a time.
 */
#include "engine/channel/ties.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/corrected.h"

#define MOST_STEPS 0x1p27
#define MOST_NUMBERS 0x1p24

/* An entry is these numbers, the last once for each channel. */
enum { WEIGHT, ERRORS, PROBABILITY, MOST_AT_ONCE = 16, LONGEST_ENTRY = PROBABILITY + MOST_AT_ONCE };

typedef struct {
    const Decoder *decoder;
    const Channel *channels;
    int count, q; /* of the channels in this pass */
    double *entries;
    size_t size;
    double cost, odds[MOST_AT_ONCE]; /* of a wrong symbol at the position in work */
} TieTable;

static double *entry_at(const TieTable *table, size_t index)
{
    return table->entries + index * (size_t)(PROBABILITY + table->count);
}

/* Takes in the errors of `other`, each heavier by `cost` and likelier by `factors`, which may be
 * NULL. */
static void offer(const TieTable *table, double *entry, const double *other, double cost,
                  const double *factors)
{
    double weight = other[WEIGHT] + cost;
    if (other[ERRORS] == 0 || (entry[ERRORS] > 0 && weight > entry[WEIGHT]))
        return;
    if (weight < entry[WEIGHT])
        ZERO(entry, PROBABILITY + table->count);
    entry[WEIGHT] = weight;
    entry[ERRORS] += other[ERRORS];
    for (int i = 0; i < table->count; i++)
        entry[PROBABILITY + i] += other[PROBABILITY + i] * (factors ? factors[i] : 1);
}

/* An entry that is among the lightest of its line takes nothing from them, so none reaches itself.
 */
static void relax_line(void *context, const Syndrome *line)
{
    const TieTable *table = context;
    double lightest[LONGEST_ENTRY] = {0};
    for (int a = 0; a < table->q; a++)
        offer(table, lightest, entry_at(table, line[a]), 0, NULL);
    for (int a = 0; a < table->q; a++)
        offer(table, entry_at(table, line[a]), lightest, table->cost, table->odds);
}

/* A symbol `above` falls to `kept` in C(above, kept) ways. */
static void relax_falling(void *context, const Syndrome *line)
{
    const TieTable *table = context;
    for (int kept = 0; kept < table->q; kept++) {
        double lightest[LONGEST_ENTRY] = {0}, factors[MOST_AT_ONCE] = {0};
        for (int i = 0; i < table->count; i++)
            factors[i] = kept > 1 ? pow(1 - table->channels[i].rho[0], kept)
                                  : 1 - kept * table->channels[i].rho[0];
        for (int above = kept; above < table->q; above++) {
            offer(table, lightest, entry_at(table, line[above]), above - kept, factors);
            for (int i = 0; i < table->count; i++)
                factors[i] *= table->channels[i].rho[0] * (above + 1) / (above + 1 - kept);
        }
        COPY(entry_at(table, line[kept]), lightest, PROBABILITY + table->count);
    }
}

static void start_at(const TieTable *table, size_t index)
{
    for (int i = ERRORS; i < PROBABILITY + table->count; i++)
        entry_at(table, index)[i] = 1;
}

/* Over the whole space if `words` has the codewords, and else over the syndromes. */
static void run_pass(long double *won, TieTable *table, const Matrix *words)
{
    const Decoder *decoder = table->decoder;
    const Codebook *book = decoder->book;
    Space metric = decoder_metric(decoder->kind, &decoder->space);
    table->entries = NEW(double, table->size *(size_t)(PROBABILITY + table->count));
    for (int row = 0; row < MAX(words->rows, 1); row++) {
        size_t number = 0;
        for (int i = words->cols - 1; i >= 0; i--)
            number = number * (size_t)table->q + matrix_row(words, row)[i];
        start_at(table, number);
    }
    size_t stride = 1;
    for (int i = 0; i < book->n && !task_cancelled(decoder->task);
         i++, stride *= (size_t)table->q) {
        int block = space_block_of(&decoder->space, i);
        table->cost = metric.lambda[space_block_of(&metric, i)];
        for (int c = 0; c < table->count; c++)
            table->odds[c] = exp(-channel_real_weight(table->q, table->channels[c].rho[block]));
        Syndrome column = words->rows ? 0 : syndrome_of_column(book->field, &book->code.check, i);
        if (words->rows)
            words_visit_lines(table->q, table->size, stride,
                              DECODERS[decoder->kind]->falling ? relax_falling : relax_line, table);
        else if (column)
            syndromes_visit_lines(book->field, table->size, column, relax_line, table);
    }
    ZERO(won, table->count);
    for (size_t index = 0; index < table->size; index++) {
        const double *entry = entry_at(table, index);
        for (int c = 0; c < table->count && entry[ERRORS] > 1; c++)
            won[c] += entry[PROBABILITY + c] / entry[ERRORS] / MAX(words->rows, 1);
    }
    for (int c = 0; c < table->count && !DECODERS[decoder->kind]->falling; c++)
        won[c] *= channel_pattern_probability(&table->channels[c], &(BlockWeight){0});
    free(table->entries);
}

bool ties_won(long double *won, const Decoder *decoder, const Channel *channels, int count)
{
    const Codebook *book = decoder->book;
    bool by_syndrome = book->kind == CODE_LINEAR && !DECODERS[decoder->kind]->falling;
    double size =
        by_syndrome ? cosets_count(book->field, &book->code) : pow(book->alphabet, book->n);
    Matrix words = {0};
    if (size > MAX_LISTED_SPACE ||
        size * book->n * (DECODERS[decoder->kind]->falling ? book->alphabet / 2.0 : 1) >
            MOST_STEPS ||
        (!by_syndrome && !codebook_list(book, &words, NULL)))
        return false;
    int at_once = (int)fmin(MOST_NUMBERS / size - PROBABILITY, MOST_AT_ONCE);
    for (int first = 0; first < count && !task_cancelled(decoder->task); first += at_once)
        run_pass(won + first,
                 &(TieTable){decoder, channels + first, MIN(at_once, count - first), book->alphabet,
                             .size = (size_t)llround(size)},
                 &words);
    matrix_clear(&words);
    return !task_cancelled(decoder->task);
}
