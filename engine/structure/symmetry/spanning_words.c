/* It walks until every unseen word must be heavier than all that are wanted. */
#include "engine/structure/symmetry/spanning_words.h"

#include <math.h>

#include "engine/algebra/echelon.h"
#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/base/platform.h"
#include "engine/weights/divisibility.h"
#include "engine/weights/set_walk.h"

enum { LEAST_BATCH = 512 };

typedef struct {
    const Field *field;
    const SymmetryLimits *limits;
    Task *task;
    int n, k;
    atomic_int limit;     /* no heavier word is wanted */
    pthread_mutex_t lock; /* over those below */
    KeySet kept;
    size_t sift_at;
    bool spanned; /* by the kept words, when they were last sifted */
    bool crowded; /* the words of some weight were too many, and the limit is below it */
    long double visits_left;
} Collection;

static const Symbol *kept_word(const KeySet *kept, size_t number)
{
    return (const Symbol *)keyset_key(kept, number);
}

typedef struct {
    int weight;
    const Symbol *word;
} Ranked;

static int compare_ranked(const void *first, const void *second, void *n)
{
    const Ranked *a = first, *b = second;
    return a->weight != b->weight ? a->weight - b->weight
                                  : memcmp(a->word, b->word, (size_t) * (const int *)n);
}

/* Drops what the lighter words span, and lowers the limit to the weight that completes the span, or
 * to below the one that is too much. */
static void sift(Collection *collection)
{
    size_t count = collection->kept.count;
    Ranked *ranked = NEW(Ranked, count + 1);
    for (size_t i = 0; i < count; i++)
        ranked[i] = (Ranked){vector_weight(kept_word(&collection->kept, i), collection->n),
                             kept_word(&collection->kept, i)};
    sort_with(ranked, count, sizeof *ranked, compare_ranked, &collection->n);
    KeySet sifted;
    keyset_init(&sifted, collection->kept.key_words);
    Echelon span;
    echelon_init(&span, collection->field, collection->k, collection->n);
    int multiples = collection->field->q - 1;
    long words = 0, symbols = 0;
    for (size_t i = 0; i < count && ranked[i].weight <= collection->limit;) {
        int weight = ranked[i].weight;
        size_t first = i, end = i;
        for (; i < count && ranked[i].weight == weight; i++)
            if (!task_cancelled(collection->task) && !echelon_spans(&span, ranked[i].word))
                ranked[end++] = ranked[i];
        words += (long)(end - first) * multiples;
        symbols += (long)(end - first) * multiples * weight;
        if (words > collection->limits->words || symbols > collection->limits->symbols) {
            collection->crowded = true;
            collection->limit = weight - 1;
            break;
        }
        for (; first < end && !task_cancelled(collection->task); first++) {
            keyset_add(&sifted, (const uint64_t *)(const void *)ranked[first].word);
            echelon_add(&span, ranked[first].word);
        }
        if (span.rank == collection->k)
            collection->limit = weight;
    }
    collection->spanned = span.rank == collection->k;
    echelon_clear(&span);
    free(ranked);
    keyset_clear(&collection->kept);
    collection->kept = sifted;
    collection->sift_at = 2 * sifted.count + LEAST_BATCH;
}

static bool keep_word(void *context, const Symbol *word)
{
    Collection *collection = context;
    uint64_t key[MAX_LENGTH / 8];
    key[collection->kept.key_words - 1] = 0;
    memcpy(key, word, (size_t)collection->n);
    vector_make_monic(collection->field, (Symbol *)key, collection->n);
    pthread_mutex_lock(&collection->lock);
    keyset_add(&collection->kept, key);
    if (collection->kept.count >= collection->sift_at)
        sift(collection);
    bool going = --collection->visits_left > 0 && !task_cancelled(collection->task);
    pthread_mutex_unlock(&collection->lock);
    return going;
}

static bool collect(Collection *collection, const Matrix *generator, Error *error)
{
    int ones[MAX_LENGTH], divisor = hamming_divisor(collection->field, generator);
    for (int i = 0; i < collection->n; i++)
        ones[i] = 1;
    Visitor visitor = {{{ones, &collection->limit}}, 1, keep_word, collection, collection->task};
    SetWalk walk;
    set_walk_init(&walk, collection->field, generator, NULL, &visitor);
    set_walk_add_set(&walk);
    for (int row = 0; row < collection->k; row++)
        keep_word(collection, matrix_row(&walk.sets[0].set.rows, row));
    WalkState state = WALK_GOING;
    while (state == WALK_GOING) {
        sift(collection);
        state = set_walk_advance(&walk, divisor, ldexpl(1, collection->limits->work_bits));
    }
    set_walk_clear(&walk);
    if (state == WALK_TOO_LONG)
        return FAIL(error, "needs more than 2^%d steps to list its lightest words",
                    collection->limits->work_bits);
    return state == WALK_COMPLETE || FAIL(error, "has too many light words to look through");
}

bool spanning_words(Matrix *words, const Field *field, const Matrix *generator,
                    const SymmetryLimits *limits, Task *task, Error *error)
{
    int n = generator->cols;
    *words = (Matrix){0, n};
    if (generator->rows == 0)
        return true;
    Collection collection = {field,
                             limits,
                             task,
                             n,
                             generator->rows,
                             .limit = n,
                             .lock = PTHREAD_MUTEX_INITIALIZER,
                             .sift_at = (size_t)generator->rows + LEAST_BATCH,
                             .visits_left = 32.0L * limits->words};
    keyset_init(&collection.kept, (size_t)(n + 7) / 8);
    bool found = collect(&collection, generator, error) && collection.spanned;
    if (!found && collection.crowded && !collection.spanned)
        error_set(error, "needs more than %d light words, or %d symbols in them, to span it",
                  limits->words, limits->symbols);
    found = task_continues(task, error) && found;
    if (found)
        *words = matrix_zero((int)collection.kept.count, n);
    for (int i = 0; i < words->rows; i++)
        COPY(matrix_row(words, i), kept_word(&collection.kept, (size_t)i), n);
    keyset_clear(&collection.kept);
    return found;
}
