/* The Brouwer-Zimmermann method again, but to the end of a weight: it stops once every word that is
 * unseen must be heavier than all that are wanted. */
#include "engine/structure/symmetry/spanning_words.h"

#include <math.h>

#include "engine/algebra/echelon.h"
#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/base/platform.h"
#include "engine/weights/divisibility.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/level_collisions.h"

enum { MAX_SETS = 16, LEAST_BATCH = 512 };

#define QUICK_STEP 3e6L /* taken before any estimate, to bring the limit near its end */
#define MIN_COLLIDING_STEP 1e5L

typedef struct {
    InformationSet set;
    int levels_done;
} Progress;

typedef struct {
    const Field *field;
    const SymmetryLimits *limits;
    Task *task;
    int n, k, divisor, ones[MAX_LENGTH];
    Progress sets[MAX_SETS];
    int set_count;
    Visitor visitor;
    atomic_int limit;     /* no heavier word is wanted */
    pthread_mutex_t lock; /* over those below */
    KeySet kept;
    size_t sift_at;
    bool spanned; /* by the kept words, when they were last sifted */
    bool crowded; /* the words of some weight were too many, and the limit is below it */
    long double visits_left;
} Hunt;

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
static void sift(Hunt *hunt)
{
    size_t count = hunt->kept.count;
    Ranked *ranked = NEW(Ranked, count + 1);
    for (size_t i = 0; i < count; i++)
        ranked[i] =
            (Ranked){vector_weight(kept_word(&hunt->kept, i), hunt->n), kept_word(&hunt->kept, i)};
    sort_with(ranked, count, sizeof *ranked, compare_ranked, &hunt->n);
    KeySet sifted;
    keyset_init(&sifted, hunt->kept.key_words);
    Echelon span;
    echelon_init(&span, hunt->field, hunt->k, hunt->n);
    int multiples = hunt->field->q - 1;
    long words = 0, symbols = 0;
    for (size_t i = 0; i < count && ranked[i].weight <= hunt->limit;) {
        int weight = ranked[i].weight;
        size_t first = i, end = i;
        for (; i < count && ranked[i].weight == weight; i++)
            if (!task_cancelled(hunt->task) && !echelon_spans(&span, ranked[i].word))
                ranked[end++] = ranked[i];
        words += (long)(end - first) * multiples;
        symbols += (long)(end - first) * multiples * weight;
        if (words > hunt->limits->words || symbols > hunt->limits->symbols) {
            hunt->crowded = true;
            hunt->limit = weight - 1;
            break;
        }
        for (; first < end && !task_cancelled(hunt->task); first++) {
            keyset_add(&sifted, (const uint64_t *)(const void *)ranked[first].word);
            echelon_add(&span, ranked[first].word);
        }
        if (span.rank == hunt->k)
            hunt->limit = weight;
    }
    hunt->spanned = span.rank == hunt->k;
    echelon_clear(&span);
    free(ranked);
    keyset_clear(&hunt->kept);
    hunt->kept = sifted;
    hunt->sift_at = 2 * sifted.count + LEAST_BATCH;
}

static bool keep_word(void *context, const Symbol *word)
{
    Hunt *hunt = context;
    uint64_t key[MAX_LENGTH / 8];
    key[hunt->kept.key_words - 1] = 0;
    memcpy(key, word, (size_t)hunt->n);
    vector_make_monic(hunt->field, (Symbol *)key, hunt->n);
    pthread_mutex_lock(&hunt->lock);
    keyset_add(&hunt->kept, key);
    if (hunt->kept.count >= hunt->sift_at)
        sift(hunt);
    bool going = --hunt->visits_left > 0 && !task_cancelled(hunt->task);
    pthread_mutex_unlock(&hunt->lock);
    return going;
}

static void choose_sets(Hunt *hunt, const Matrix *generator)
{
    bool taken[MAX_LENGTH] = {0};
    while (hunt->set_count < MAX_SETS && !task_cancelled(hunt->task)) {
        int left[MAX_LENGTH], count = 0;
        for (int i = 0; i < hunt->n; i++)
            if (!taken[i])
                left[count++] = i;
        Progress *progress = &hunt->sets[hunt->set_count];
        information_set_init(&progress->set, hunt->field, generator, left, count);
        if (progress->set.rank == 0) {
            information_set_clear(&progress->set);
            return;
        }
        hunt->set_count++;
        progress->levels_done = progress->set.rank == hunt->k;
        for (int row = 0; row < progress->set.rank; row++)
            taken[progress->set.pivots[row]] = true;
    }
}

static long double level_work(const Hunt *hunt, int set, int level, bool *collides)
{
    const InformationSet *own = &hunt->sets[set].set;
    long double plain = information_set_work(own, hunt->field, level);
    long double collided = plain > MIN_COLLIDING_STEP
                               ? level_collisions_work(own, hunt->field, level, &hunt->visitor)
                               : INFINITY;
    *collides = collided < plain;
    return fminl(plain, collided);
}

/* The work to see every word within the limit by the cheapest steps among the first few sets, up to
 * where it passes `enough`. Sets *next to the set of the first step, or -1 if none is needed. */
static long double work_to_end(const Hunt *hunt, int sets, long double enough, int *next)
{
    int levels[MAX_SETS] = {0}, unseen = 0, last = hunt->limit / hunt->divisor * hunt->divisor;
    long double steps[MAX_SETS] = {0}, total = 0;
    bool collides = false, all_seen = false;
    for (int s = 0; s < hunt->set_count; s++) {
        unseen += levels[s] = hunt->sets[s].levels_done;
        all_seen |= levels[s] > hunt->sets[s].set.rank;
        steps[s] = s < sets && !all_seen ? level_work(hunt, s, levels[s], &collides) : INFINITY;
    }
    for (*next = -1; unseen <= last && !all_seen && total <= enough; unseen++) {
        int best = 0;
        for (int s = 1; s < hunt->set_count; s++)
            best = steps[s] < steps[best] ? s : best;
        *next = *next < 0 ? best : *next;
        total += steps[best];
        all_seen = ++levels[best] > hunt->sets[best].set.rank;
        if (!all_seen)
            steps[best] = level_work(hunt, best, levels[best], &collides);
    }
    return total;
}

static bool take_steps(Hunt *hunt, Error *error)
{
    long double most = ldexpl(1, hunt->limits->work_bits);
    for (int next = 0, alone = 0;;) {
        long double work = work_to_end(hunt, hunt->set_count, most, &next);
        if (next < 0)
            return true;
        long double work_alone = work_to_end(hunt, 1, fminl(work, most), &alone);
        Progress *step = &hunt->sets[work_alone <= fminl(work, most) ? alone : next];
        bool collides = false;
        if (level_work(hunt, (int)(step - hunt->sets), step->levels_done, &collides) > QUICK_STEP &&
            fminl(work, work_alone) > most)
            return FAIL(error, "needs more than 2^%d steps to list its lightest words",
                        hunt->limits->work_bits);
        if (!(collides ? level_collisions_scan : information_set_scan)(
                &step->set, hunt->field, step->levels_done++, &hunt->visitor))
            return FAIL(error, "has too many light words to look through");
        sift(hunt);
    }
}

bool spanning_words(Matrix *words, const Field *field, const Matrix *generator,
                    const SymmetryLimits *limits, Task *task, Error *error)
{
    int n = generator->cols;
    *words = (Matrix){0, n};
    if (generator->rows == 0)
        return true;
    Hunt hunt = {field,
                 limits,
                 task,
                 n,
                 generator->rows,
                 hamming_divisor(field, generator),
                 .limit = n,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .sift_at = (size_t)generator->rows + LEAST_BATCH,
                 .visits_left = 32.0L * limits->words};
    for (int i = 0; i < n; i++)
        hunt.ones[i] = 1;
    hunt.visitor = (Visitor){{{hunt.ones, &hunt.limit}}, 1, keep_word, &hunt, task};
    keyset_init(&hunt.kept, (size_t)(n + 7) / 8);
    choose_sets(&hunt, generator);
    for (int row = 0; hunt.set_count > 0 && row < hunt.k; row++)
        keep_word(&hunt, matrix_row(&hunt.sets[0].set.rows, row));
    sift(&hunt);
    bool found = hunt.set_count > 0 && take_steps(&hunt, error) && hunt.spanned;
    if (!found && hunt.crowded && !hunt.spanned)
        error_set(error, "needs more than %d light words, or %d symbols in them, to span it",
                  limits->words, limits->symbols);
    found = task_continues(task, error) && found;
    if (found)
        *words = matrix_zero((int)hunt.kept.count, n);
    for (int i = 0; i < words->rows; i++)
        COPY(matrix_row(words, i), kept_word(&hunt.kept, (size_t)i), n);
    keyset_clear(&hunt.kept);
    for (int s = 0; s < hunt.set_count; s++)
        information_set_clear(&hunt.sets[s].set);
    return found;
}
