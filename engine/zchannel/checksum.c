#include "engine/zchannel/checksum.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"

#define MAX_COUNTING_WORK 4e7

enum { MAX_SAMPLING_TRIES = 20000 };

uint32_t checksum_of(const Checksum *sum, const Symbol *word)
{
    uint32_t value = 0;
    for (int i = 0; i < sum->n; i++)
        for (int unit = 0; unit < word[i]; unit++)
            value = sum->step(sum, value, i);
    return value;
}

/* The words by class and, if `sums` is more than 1, by the sum of their symbols. */
static Counts count_words(const Checksum *sum, int sums, Task *task)
{
    double cells = (double)sum->order * sums;
    if (cells * sum->n * sum->alphabet * (1 + sum->n * log2(sum->alphabet) / 500) >
        MAX_COUNTING_WORK)
        return (Counts){0};
    Counts now = counts_new((int)cells);
    fmpz_one(now.at);
    for (int i = 0; i < sum->n && !task_cancelled(task); i++) {
        Counts next = counts_new(now.length);
        int used = MIN(sums, i * (sum->alphabet - 1) + 1);
        for (uint32_t from = 0; from < sum->order; from++) {
            const fmpz *source = &now.at[(int)from * sums];
            if (_fmpz_vec_is_zero(source, used))
                continue;
            uint32_t to = from;
            for (int symbol = 0; symbol < sum->alphabet; symbol++) {
                to = symbol ? sum->step(sum, to, i) : to;
                fmpz *target = &next.at[(int)to * sums + (sums > 1 ? symbol : 0)];
                _fmpz_vec_add(target, target, source, used);
            }
        }
        counts_clear(&now);
        now = next;
    }
    if (task_cancelled(task))
        counts_clear(&now);
    return now;
}

Counts checksum_class_sizes(const Checksum *sum, Task *task)
{
    return count_words(sum, 1, task);
}

typedef struct {
    const Checksum *sum;
    bool *leads_on; /* [position][value]: the rest of a word can still reach the target */
    Symbol word[MAX_LENGTH];
    Matrix words;
} Lister;

static void list_from(Lister *lister, int position, uint32_t value)
{
    const Checksum *sum = lister->sum;
    if (!lister->leads_on[(size_t)position * sum->order + value])
        return;
    if (position == sum->n) {
        COPY(matrix_row(&lister->words, lister->words.rows), lister->word, sum->n);
        lister->words.rows++;
        return;
    }
    for (int symbol = 0; symbol < sum->alphabet;
         symbol++, value = sum->step(sum, value, position)) {
        lister->word[position] = (Symbol)symbol;
        list_from(lister, position + 1, value);
    }
}

static void list_words(Codebook *book, const Checksum *sum)
{
    Lister lister = {sum,
                     NEW(bool, (size_t)(sum->n + 1) * sum->order),
                     {0},
                     matrix_zero((int)fmpz_get_si(&book->size), sum->n)};
    bool *later = &lister.leads_on[(size_t)sum->n * sum->order];
    later[sum->target] = true;
    for (int position = sum->n - 1; position >= 0; position--, later -= sum->order) {
        bool *here = later - sum->order;
        for (uint32_t value = 0; value < sum->order; value++) {
            uint32_t to = value;
            for (int symbol = 0; symbol < sum->alphabet && !(here[value] = later[to]); symbol++)
                to = sum->step(sum, to, position);
        }
    }
    lister.words.rows = 0;
    list_from(&lister, 0, 0);
    codebook_take_words(book, &lister.words);
    free(lister.leads_on);
}

bool checksum_build(Codebook *book, Checksum *sum, const Scheme *scheme, Task *task, Error *error)
{
    codebook_set_alphabet(book, sum->alphabet, sum->n);
    book->scheme = scheme;
    book->structure = sum;
    bool known = !fmpz_is_zero(&book->size);
    Counts sizes = known ? (Counts){0} : checksum_class_sizes(sum, task);
    if (sizes.at)
        fmpz_set(&book->size, sizes.at + sum->target);
    known |= sizes.at != NULL;
    counts_clear(&sizes);
    if (known && fmpz_is_zero(&book->size))
        return FAIL(error, "class %u has no words", sum->target);
    if (!known && sum->target)
        return task_continues(task, error) &&
               FAIL(error, "the classes are too many to count, so only class 0, which holds the "
                           "zero word, can be built");
    int sums = sum->n * (sum->alphabet - 1) + 1;
    if (known && fmpz_cmp_si(&book->size, MAX_CODEBOOK_WORDS) <= 0) {
        list_words(book, sum);
    } else if (!book->sums.at) {
        Counts all = count_words(sum, sums, task);
        book->sums = counts_new(all.at ? sums : 0);
        if (all.at)
            _fmpz_vec_set(book->sums.at, &all.at[(int)sum->target * sums], sums);
        counts_clear(&all);
    }
    return task_continues(task, error);
}

void checksum_sample(const Codebook *book, Random *random, Symbol *codeword)
{
    Symbol word[MAX_LENGTH];
    bool has_zero = ((const Checksum *)book->structure)->target == 0;
    for (int tries = 0; tries < MAX_SAMPLING_TRIES || !has_zero; tries++) {
        for (int i = 0; i < book->n; i++)
            word[i] = (Symbol)random_below(random, book->alphabet);
        if (book->scheme->decode(book, word, codeword, NULL))
            return;
    }
    ZERO(codeword, book->n);
}

void picture_checksum(Trace *trace, const Checksum *sum, const Symbol *word)
{
    if (!trace)
        return;
    picture_word(trace, "word", word, sum->n);
    picture_row(trace, "position");
    for (int i = 0; i < sum->n; i++)
        if (word[i])
            picture_cell(trace, TONE_FAINT, "%d", i + 1);
    picture_cell(trace, TONE_PLAIN, "in all");
    picture_cell(trace, TONE_PLAIN, "wanted");
    picture_row(trace, "so far");
    uint32_t value = 0;
    for (int i = 0; i < sum->n; i++) {
        for (int unit = 0; unit < word[i]; unit++)
            value = sum->step(sum, value, i);
        if (word[i])
            picture_cell(trace, TONE_PLAIN, "%u", value);
    }
    picture_cell(trace, TONE_LIT, "%u", value);
    picture_cell(trace, TONE_GOOD, "%u", sum->target);
}

bool raise_symbol(const Codebook *book, Symbol *word, int position, Trace *trace)
{
    bool possible = word[position] < book->alphabet - 1;
    trace_add(trace,
              possible ? "Raise position %d."
                       : "That points to position %d, but its symbol cannot have fallen.",
              position + 1);
    picture_word(trace, "word", word, book->n);
    picture_mark(trace, position, 1, TONE_BAD);
    word[position] = (Symbol)(word[position] + possible);
    trace_word(trace, word, book->n);
    if (possible) {
        picture_word(trace, "raised", word, book->n);
        picture_mark(trace, position, 1, TONE_LIT);
    }
    return possible;
}
