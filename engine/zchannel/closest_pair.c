#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"
#include "engine/weights/distance.h"
#include "engine/weights/word_table.h"
#include "engine/zchannel/z_channel.h"

enum { SAMPLED_WORDS = 300 };

static int symbol_sum(const Symbol *word, int n)
{
    int sum = 0;
    for (int i = 0; i < n; i++)
        sum += word[i];
    return sum;
}

int asymmetric_distance(const Symbol *x, const Symbol *y, int n)
{
    int apart = 0;
    for (int i = 0; i < n; i++)
        apart += abs(x[i] - y[i]);
    return (apart + abs(symbol_sum(x, n) - symbol_sum(y, n))) / 2;
}

static void offer_pair(ClosestPair *closest, const Symbol *x, const Symbol *y, int n)
{
    int distance = asymmetric_distance(x, y, n);
    if (distance > 0 && distance < closest->upper) {
        closest->upper = distance;
        COPY(closest->pair[0], x, n);
        COPY(closest->pair[1], y, n);
    }
}

/* Words are compared in classes of equal sum: 2Δ is their Hamming distance, with each symbol in
 * unary, plus the difference of the sums. */
typedef struct {
    Matrix words, unary; /* by rising sum; `unary` is empty if it would be too long */
    Field *binary;
    int classes;
    int *first; /* of each class, and past the last */
    int *sum;
    WordTable *tables;
    ClosestPair *closest;
    atomic_int
        found_at; /* the least word with a partner at `upper`, so that threads agree on the pair */
    atomic_int next, upper;
    pthread_mutex_t lock;
    Task *task;
} Comparison;

static int compare_sums(const void *a, const void *b, void *length)
{
    int n = *(const int *)length, difference = symbol_sum(a, n) - symbol_sum(b, n);
    return difference ? difference : memcmp(a, b, (size_t)n);
}

static void form_classes(Comparison *job, int alphabet)
{
    Matrix *words = &job->words;
    int n = words->cols, ones[MAX_LENGTH], width = n * (alphabet - 1);
    sort_with(words->entries, (size_t)words->rows, (size_t)n, compare_sums, &n);
    job->first = NEW(int, words->rows + 1);
    job->sum = NEW(int, words->rows);
    for (int i = 0; i < words->rows; i++) {
        int sum = symbol_sum(matrix_row(words, i), n);
        if (i == 0 || sum != job->sum[job->classes - 1])
            job->sum[job->classes++] = sum;
        job->first[job->classes] = i + 1;
    }
    if (width > MAX_LENGTH)
        return;
    job->unary = matrix_zero(words->rows, width);
    for (int i = 0; i < words->rows * n; i++)
        memset(&job->unary.entries[i * (alphabet - 1)], 1, words->entries[i]);
    for (int i = 0; i < width; i++)
        ones[i] = 1;
    job->tables = NEW(WordTable, job->classes);
    Matrix anywhere = matrix_zero(0, width);
    matrix_add_ones(&anywhere);
    for (int c = 0; c < job->classes; c++)
        word_table_init(&job->tables[c], job->binary,
                        &(Matrix){job->first[c + 1] - job->first[c], width,
                                  matrix_row(&job->unary, job->first[c])},
                        &anywhere, ones);
    matrix_clear(&anywhere);
}

static void compare_with_class(Comparison *job, int word, int group, int gap, uint16_t *apart)
{
    int first = job->first[group], count = MIN(job->first[group + 1], word) - first,
        n = job->words.cols;
    int wanted = MIN(job->upper, 1 << 20) - (word > job->found_at);
    if (job->tables) {
        word_table_weigh(&job->tables[group], matrix_row(&job->unary, word), count, apart);
        if (count == 0 || word_table_least(&job->tables[group], apart, count) + gap > 2 * wanted)
            return;
    }
    for (int j = 0; j < count; j++) {
        const Symbol *x = matrix_row(&job->words, first + j), *y = matrix_row(&job->words, word);
        int distance = job->tables ? (apart[j] + gap) / 2 : asymmetric_distance(x, y, n);
        if (distance > wanted)
            continue;
        pthread_mutex_lock(&job->lock);
        if (distance < job->upper || (distance == job->upper && word < job->found_at)) {
            job->closest->upper = INT_MAX;
            offer_pair(job->closest, x, y, n);
            job->found_at = word;
            job->upper = distance;
        }
        pthread_mutex_unlock(&job->lock);
    }
}

static void compare_words(void *context)
{
    Comparison *job = context;
    uint16_t *apart = NEW(uint16_t, word_table_padded(job->words.rows));
    for (int word = 0, own = 0; job->upper > job->closest->lower && !task_cancelled(job->task) &&
                                (word = job->next++) < job->words.rows;) {
        while (job->first[own + 1] <= word)
            own++;
        for (int group = own; group >= 0 && job->sum[own] - job->sum[group] <= job->upper; group--)
            compare_with_class(job, word, group, job->sum[own] - job->sum[group], apart);
        task_report(job->task, (double)word / job->words.rows);
    }
    free(apart);
}

static void compare_all(ClosestPair *closest, Matrix words, int alphabet, Task *task)
{
    Comparison job = {.words = words,
                      .binary = field_new(2, 0, NULL),
                      .closest = closest,
                      .found_at = INT_MAX,
                      .upper = INT_MAX,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .task = task};
    form_classes(&job, alphabet);
    parallel_run(words.rows > 2000 ? parallel_width() : 1, compare_words, &job);
    closest->lower = closest->upper = words.rows > 1 ? closest->upper : 0;
    for (int c = 0; job.tables && c < job.classes; c++)
        word_table_clear(&job.tables[c]);
    free(job.tables);
    free(job.first);
    free(job.sum);
    free(job.binary);
    matrix_clear(&job.unary);
    matrix_clear(&job.words);
}

/* One error too many often leads the decoder to a neighbouring codeword. */
static void sample_neighbours(ClosestPair *closest, const Codebook *book, Task *task)
{
    Random random = {1};
    for (int tries = 0;
         tries < SAMPLED_WORDS && closest->upper > closest->lower && !task_cancelled(task);
         tries++) {
        Symbol sent[MAX_LENGTH], received[MAX_LENGTH], decoded[MAX_LENGTH];
        book->scheme->sample(book, &random, sent);
        COPY(received, sent, book->n);
        for (int lost = 0, looked = 0; lost < closest->lower && looked < 100 * closest->lower;
             looked++) {
            Symbol *symbol = &received[random_below(&random, book->n)];
            lost += *symbol > 0;
            *symbol = (Symbol)MAX(*symbol - 1, 0);
        }
        if (book->scheme->decode(book, received, decoded, NULL))
            offer_pair(closest, sent, decoded, book->n);
    }
}

/* Δ is at least half the Hamming distance. A binary pair comes near that when the two words split
 * a lightest codeword evenly, so look for a codeword that covers half of it. */
static void bound_linear(ClosestPair *closest, const Codebook *book, Task *task)
{
    Space space = space_hamming(book->n);
    Distances distances = distances_unknown(&space);
    distances.of[FIGURE_HAMMING].lower = MAX(book->designed[FIGURE_HAMMING], 1);
    distances_search(&distances, book->field, &book->code, &space,
                     &(SearchOptions){.budget = 1e9L, .task = task});
    closest->lower = (distances.of[FIGURE_HAMMING].lower + 1) / 2;
    Random random = {1};
    for (int tries = 0;
         tries < SAMPLED_WORDS && closest->upper > closest->lower && !task_cancelled(task);
         tries++) {
        Symbol message[MAX_LENGTH], x[MAX_LENGTH], y[MAX_LENGTH];
        codebook_random_message(book, &random, message);
        codebook_encode(book, message, x);
        vector_subtract(book->field, y, x, distances.of[FIGURE_HAMMING].witness, book->n);
        offer_pair(closest, x, y, book->n);
    }
}

bool closest_pair(ClosestPair *closest, const Codebook *book, Task *task, Error *error)
{
    *closest = (ClosestPair){.lower = 1, .upper = INT_MAX};
    Matrix words = {0};
    if (codebook_list(book, &words, NULL)) {
        compare_all(closest, words, book->alphabet, task);
    } else if (book->kind == CODE_LINEAR) {
        bound_linear(closest, book, task);
    } else {
        closest->lower = MAX(book->asymmetric_distance, 1);
        sample_neighbours(closest, book, task);
    }
    return task_continues(task, error);
}

bool sum_spectrum(Counts *sums, const Codebook *book, Error *error)
{
    Matrix words = {0};
    if (!book->sums.at && !codebook_list(book, &words, error))
        return false;
    *sums = counts_new(book->n * (book->alphabet - 1) + 1);
    if (book->sums.at)
        _fmpz_vec_set(sums->at, book->sums.at, sums->length);
    for (int i = 0; i < words.rows; i++) {
        fmpz *count = sums->at + symbol_sum(matrix_row(&words, i), book->n);
        fmpz_add_ui(count, count, 1);
    }
    matrix_clear(&words);
    return true;
}
