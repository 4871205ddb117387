/* The lightest error that reaches each word, or each syndrome, is the one that is corrected. */
#include "engine/channel/corrected.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/structure/nearest_map.h"

/* Real weights are rounded to this many parts of the heaviest. A leader has at most 22 symbols, so
 * its cost stays below 2^31. */
#define WEIGHT_PARTS 0x1p26

/* A block weight that has come up. */
typedef struct {
    BlockWeight weight;
    uint32_t next[MAX_BLOCKS]; /* the one with another symbol in that block; 0 until it is needed */
} Shape;

/* An entry's label is the number of its error's shape. */
typedef struct {
    NearestMap map;
    KeySet seen;
    Shape *shapes;
    size_t capacity;
    int block; /* of the position in work */
} ErrorMap;

static uint32_t shape_number(ErrorMap *errors, const BlockWeight *weight)
{
    uint64_t key[sizeof *weight / sizeof(uint64_t)];
    memcpy(key, weight, sizeof key);
    size_t known = errors->seen.count, number = keyset_add(&errors->seen, key);
    if (number == known) {
        RESERVE(errors->shapes, errors->capacity, known + 1);
        errors->shapes[number] = (Shape){*weight};
    }
    return (uint32_t)number;
}

static uint32_t one_symbol_more(void *context, uint32_t shape)
{
    ErrorMap *errors = context;
    if (!errors->shapes[shape].next[errors->block]) {
        BlockWeight weight = errors->shapes[shape].weight;
        weight.in[errors->block]++;
        uint32_t next = shape_number(errors, &weight);
        errors->shapes[shape].next[errors->block] = next;
    }
    return errors->shapes[shape].next[errors->block];
}

static void error_map_init(ErrorMap *errors, double count, int alphabet)
{
    *errors = (ErrorMap){nearest_map_new((size_t)llround(count), alphabet)};
    errors->map.relabel = one_symbol_more;
    errors->map.context = errors;
    keyset_init(&errors->seen, sizeof(BlockWeight) / sizeof(uint64_t));
    shape_number(errors, &(BlockWeight){0});
}

/* Releases `errors` in any case. */
static bool conclude(ErrorMap *errors, bool break_ties, long words, Task *task,
                     Corrected *corrected)
{
    bool whole = !task_cancelled(task);
    ulong *counts = NEW(ulong, errors->seen.count);
    for (size_t i = 0; whole && i < errors->map.count; i++)
        counts[errors->map.of[i].label] += break_ties || !errors->map.of[i].tied;
    if (whole) {
        *corrected = (Corrected){.words = words};
        for (size_t i = 0; i < errors->seen.count; i++)
            if (counts[i])
                fmpz_set_ui(enumerator_append(&corrected->errors, &errors->shapes[i].weight),
                            counts[i]);
        enumerator_sort(&corrected->errors);
    }
    free(counts);
    free(errors->map.of);
    free(errors->shapes);
    keyset_clear(&errors->seen);
    return whole;
}

bool corrected_in_list(Corrected *corrected, const Codebook *book, const Space *metric, Task *task)
{
    if (book->kind != CODE_LISTED || pow(book->alphabet, book->n) > MAX_LISTED_SPACE)
        return false;
    size_t q = (size_t)book->alphabet, stride = 1;
    ErrorMap errors;
    error_map_init(&errors, pow(book->alphabet, book->n), book->alphabet);
    for (int row = 0; row < book->words.rows; row++) {
        size_t number = 0;
        for (int i = book->n - 1; i >= 0; i--)
            number = number * q + matrix_row(&book->words, row)[i];
        errors.map.of[number] = (Nearest){0};
    }
    for (int i = 0; i < book->n && !task_cancelled(task); i++, stride *= q) {
        errors.block = space_block_of(metric, i);
        nearest_map_free_position(&errors.map, stride, (uint32_t)metric->lambda[errors.block]);
    }
    return conclude(&errors, false, book->words.rows, task, corrected);
}

bool corrected_by_likelihood(Corrected *corrected, const Codebook *book, const Channel *channel,
                             Task *task)
{
    const Field *field = book->field;
    if (cosets_count(field, &book->code) > MAX_COSETS)
        return false;
    double weights[MAX_BLOCKS], heaviest = 0;
    for (int b = 0; b < channel->space.blocks; b++) {
        weights[b] = channel_real_weight(channel->q, channel->rho[b]);
        heaviest = fmax(heaviest, weights[b]);
    }
    ErrorMap errors;
    error_map_init(&errors, cosets_count(field, &book->code), field->q);
    errors.map.of[0] = (Nearest){0};
    for (int i = 0; i < book->n && !task_cancelled(task); i++) {
        Syndrome column = syndrome_of_column(field, &book->code.check, i);
        errors.block = space_block_of(&channel->space, i);
        if (column)
            nearest_map_free_column(
                &errors.map, field, column,
                (uint32_t)fmax(1, weights[errors.block] / heaviest * WEIGHT_PARTS));
    }
    return conclude(&errors, true, 1, task, corrected);
}
