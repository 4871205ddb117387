#include <stdio.h>

#include "engine/records/grower/grower.h"

enum { MOST_STEPS = 6 };

int griesmer_length(int q, int k, int d)
{
    int length = 0;
    for (int i = 0; i < k; i++, d = (d + q - 1) / q)
        length += d;
    return length;
}

void frontier_init(Grower *grower)
{
    for (int k = 1; k <= MAX_RECORD_LENGTH; k++)
        for (int d = 1; d <= MAX_RECORD_LENGTH; d++)
            grower->shortest[k][d] = d <= 2 ? k + d - 1 : k * d;
}

int frontier_distance(const Grower *grower, int n, int k)
{
    int d = 1;
    while (d < n && grower->shortest[k][d + 1] <= n)
        d++;
    return d;
}

static bool is_useful(const Grower *grower, int n, int k, int d)
{
    for (int less = 0; less < k - 1; less++)
        for (int lower = 0; d - lower >= 3; lower++)
            if (n - less - lower <= grower->longest &&
                n - less - lower < grower->shortest[k - less][d - lower])
                return true;
    return false;
}

bool frontier_wants(const Grower *grower, int n, int k, int d)
{
    return k >= 2 && d >= 3 && n < MAX_RECORD_LENGTH && n < grower->shortest[k][d] &&
           n >= griesmer_length(grower->field->q, k, d) && is_useful(grower, n, k, d);
}

bool frontier_offer(Grower *grower, int n, int k, int d, const char *steps)
{
    int odd = d % grower->step;
    if (!frontier_wants(grower, n + odd, k, d + odd))
        return false;
    Text whole = {0};
    text_printf(&whole, "%s%s", steps, odd ? " extend;" : "");
    Find find = {n + odd, k, d + odd, text_take(&whole)};
    RESERVE(grower->finds, grower->capacity, grower->count + 1);
    grower->finds[grower->count++] = find;
    for (int fewer = 1; fewer <= k; fewer++)
        for (int lower = 1; lower <= find.d; lower++)
            grower->shortest[fewer][lower] =
                MIN(grower->shortest[fewer][lower], find.n - (k - fewer) - (find.d - lower));
    return true;
}

/* Whether no other find gives this one by shortening and puncturing. */
static bool stands_alone(const Grower *grower, const Find *find)
{
    for (const Find *other = grower->finds; other < grower->finds + grower->count; other++)
        if (other != find && other->k >= find->k && other->d >= find->d &&
            other->n - other->k - other->d <= find->n - find->k - find->d)
            return false;
    return true;
}

/* A long walk of small steps tells a reader nothing, so its code is written as rows. */
static void write_find(FILE *file, const Field *field, const Find *find)
{
    int count = 0;
    for (const char *at = find->steps; *at; at++)
        count += *at == ';';
    Text steps = {0};
    if (count > MOST_STEPS) {
        Matrix rows = construction_run(field, find->steps, NULL);
        matrix_reduce(field, &rows, NULL);
        construction_add_words(&steps, "span", &rows);
        matrix_clear(&rows);
    } else {
        text_add(&steps, find->steps);
    }
    fprintf(file, "{%d, %d, %d, \"%s\"},\n", find->n, find->k, find->d, steps.bytes);
    text_clear(&steps);
}

bool frontier_write(const Grower *grower, const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    fputs("/* Written by `make records`: n, k, d, and the steps of construction.h. */\n", file);
    for (int place = 0; place < MAX_RECORD_LENGTH * MAX_RECORD_LENGTH; place++)
        for (const Find *find = grower->finds; find < grower->finds + grower->count; find++)
            if (find->n * MAX_RECORD_LENGTH + find->k == place && stands_alone(grower, find))
                write_find(file, grower->field, find);
    return fclose(file) == 0;
}

int exact_distance(Grower *grower, const PackedCode *code, int least)
{
    int d = least;
    while (light_scan_prove(&grower->metrics[code->n], code, MEASURE_D, d, &grower->effort) ==
           SCAN_COMPLETE)
        d++;
    return d > least ? d - 1 : 0;
}
