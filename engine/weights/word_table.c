#include "engine/weights/word_table.h"

#include "engine/base/alloc.h"
#include "engine/weights/kernels.h"

static int positions_per_group(const WordTable *table)
{
    int count = 1, q = table->field->q;
    for (int values = q; table->nibbles && values * q <= 16; values *= q)
        count++;
    return count;
}

static void find_support(const Matrix *matrix, Symbol *support)
{
    ZERO(support, matrix->cols);
    for (int i = 0; i < matrix->rows; i++) {
        const Symbol *row = matrix_row(matrix, i);
        for (int j = 0; j < matrix->cols; j++)
            support[j] |= row[j];
    }
}

static void fill_sum_weights(WordTable *table)
{
    const Field *field = table->field;
    for (int a = 0; a < 16; a++)
        for (int b = 0; b < 16; b++)
            for (int x = a, y = b; x || y; x /= field->q, y /= field->q)
                if (field->add[x % field->q][y % field->q])
                    table->sum_weight[a][b]++;
}

static void add_position(WordTable *table, int position, int cost)
{
    table->positions[table->position_count] = position;
    table->costs[table->position_count++] = (uint16_t)cost;
}

static void form_groups(WordTable *table)
{
    int per_group = positions_per_group(table);
    for (int at = 0; at < table->grouped_count;) {
        uint16_t cost = table->costs[at];
        Group group = {at, 0};
        for (; at < table->grouped_count && group.size < per_group && table->costs[at] == cost;
             at++)
            group.size++;
        table->groups[table->group_count++] = group;
        int last = table->run_count - 1;
        if (last >= 0 && table->runs[last].cost == cost &&
            table->runs[last].groups < UINT8_MAX / per_group)
            table->runs[last].groups++;
        else
            table->runs[table->run_count++] = (CostRun){1, cost};
    }
}

static uint8_t group_value(const WordTable *table, const Group *group, const Symbol *word)
{
    int value = 0;
    for (int i = 0; i < group->size; i++)
        value = value * table->field->q + word[table->positions[group->first + i]];
    return (uint8_t)value;
}

static void pack_words(WordTable *table, const Matrix *words)
{
    size_t groups = (size_t)table->group_count;
    table->packed = alloc_aligned(word_table_padded(words->rows) * groups);
    for (int j = 0; j < words->rows; j++) {
        size_t chunk = (size_t)j / TABLE_CHUNK, lane = (size_t)j % TABLE_CHUNK;
        uint8_t *slot = table->packed + chunk * groups * TABLE_CHUNK + lane % 64 * 2 + lane / 64;
        for (size_t g = 0; g < groups; g++)
            slot[g * TABLE_CHUNK] = group_value(table, &table->groups[g], matrix_row(words, j));
    }
}

void word_table_init(WordTable *table, const Field *field, const Matrix *words,
                     const Matrix *shifts, const int *cost)
{
    int n = words->cols;
    Isa isa = isa_choose();
    *table = (WordTable){
        .field = field,
        .isa = isa,
        .words = words->rows,
        .nibbles = field->q <= 16 && kernel_for(isa)->takes_nibbles,
        .positions = NEW(int, n),
        .costs = NEW(uint16_t, n),
        .groups = NEW(Group, n),
        .runs = NEW(CostRun, n),
        .steady = NEW(uint16_t, word_table_padded(words->rows)),
    };
    Symbol in_words[MAX_LENGTH] = {0}, in_shifts[MAX_LENGTH] = {0};
    find_support(words, in_words);
    find_support(shifts, in_shifts);
    for (int i = 0; i < n; i++)
        if (cost[i] && in_shifts[i] && in_words[i])
            add_position(table, i, cost[i]);
    table->grouped_count = table->position_count;
    for (int i = 0; i < n; i++) {
        if (cost[i] && in_shifts[i] && !in_words[i])
            add_position(table, i, cost[i]);
        if (cost[i] && !in_shifts[i] && in_words[i])
            for (int j = 0; j < words->rows; j++)
                table->steady[j] =
                    (uint16_t)(table->steady[j] + (matrix_row(words, j)[i] ? cost[i] : 0));
    }
    form_groups(table);
    pack_words(table, words);
    if (table->nibbles)
        fill_sum_weights(table);
}

void word_table_clear(WordTable *table)
{
    free(table->positions);
    free(table->costs);
    free(table->groups);
    free(table->runs);
    free(table->packed);
    free(table->steady);
    *table = (WordTable){0};
}

size_t word_table_padded(int count)
{
    return ((size_t)count + TABLE_CHUNK - 1) / TABLE_CHUNK * TABLE_CHUNK;
}

void word_table_weigh(const WordTable *table, const Symbol *shift, int count, uint16_t *weights)
{
    Probe probe;
    int offset = 0;
    for (int i = table->grouped_count; i < table->position_count; i++)
        offset += shift[table->positions[i]] ? table->costs[i] : 0;
    probe.offset = (uint16_t)offset;
    for (int g = 0; g < table->group_count; g++) {
        uint8_t value = group_value(table, &table->groups[g], shift);
        if (table->nibbles)
            memcpy(probe.lookup[g], table->sum_weight[value], 16);
        else
            memset(probe.lookup[g], table->field->neg[value], 16);
    }
    kernel_for(table->isa)->weigh(table, &probe, word_table_padded(count) / TABLE_CHUNK, weights);
}

uint16_t word_table_least(const WordTable *table, const uint16_t *weights, int count)
{
    return kernel_for(table->isa)->least(weights, count);
}
