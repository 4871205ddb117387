#include "engine/structure/regions.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/structure/nearest_map.h"

void region_word(int number, int alphabet, int n, Symbol *word)
{
    for (int i = n - 1; i >= 0; i--, number /= alphabet)
        word[i] = (Symbol)(number % alphabet);
}

static int number_of(const Symbol *word, int alphabet, int n)
{
    int number = 0;
    for (int i = 0; i < n; i++)
        number = number * alphabet + word[i];
    return number;
}

static int owner_of(const NearestMap *map, int word)
{
    return map->of[word].tied ? REGION_TIED : map->of[word].label;
}

/* The lightest word outside a region is one step from a word inside it. */
static void find_sure(Regions *regions, const NearestMap *map, int stride, int lambda,
                      const Matrix *words, int position)
{
    for (int base = 0; base < regions->total; base += stride * map->alphabet) {
        for (int first = base; first < base + stride; first++) {
            bool mixed = false;
            for (int s = 1; s < map->alphabet; s++)
                mixed |= owner_of(map, first + s * stride) != owner_of(map, first);
            for (int s = 0; mixed && s < map->alphabet; s++) {
                int at = first + s * stride, owner = owner_of(map, at);
                if (owner != REGION_TIED && matrix_row(words, owner)[position] == s)
                    regions->of[owner].sure =
                        MIN(regions->of[owner].sure, (int)map->of[at].distance + lambda - 1);
            }
        }
    }
}

static void tally(Regions *regions, const NearestMap *map, int n)
{
    int hole = 0;
    for (int at = 0; at < regions->total; at++) {
        hole = (int)map->of[at].distance > (int)map->of[hole].distance ? at : hole;
        if (owner_of(map, at) == REGION_TIED) {
            regions->tied++;
            continue;
        }
        Region *region = &regions->of[owner_of(map, at)];
        region->size++;
        region->farthest = MAX(region->farthest, (int)map->of[at].distance);
    }
    regions->radius = (int)map->of[hole].distance;
    region_word(hole, map->alphabet, n, regions->hole);
    for (int at = 0; at < MIN(regions->total, MAX_MAPPED_WORDS); at++)
        regions->owners[at] = owner_of(map, at);
}

bool regions_init(Regions *regions, const Matrix *words, int alphabet, const Space *space,
                  Task *task, Error *error)
{
    int n = words->cols, lambdas[MAX_LENGTH];
    if (n * log2(alphabet) > MAX_REGION_BITS)
        return FAIL(error, "this goes through all %d^%d words of the space, past the limit of 2^%d",
                    alphabet, n, MAX_REGION_BITS);
    int total = (int)lround(pow(alphabet, n));
    NearestMap map = nearest_map_new((size_t)total, alphabet);
    *regions = (Regions){.count = words->rows, .total = total, .of = NEW(Region, words->rows)};
    for (int i = 0; i < words->rows; i++) {
        map.of[number_of(matrix_row(words, i), alphabet, n)] =
            (Nearest){0, (uint32_t)i & INT32_MAX};
        regions->of[i].sure = space_max_weight(space);
    }
    space_position_lambdas(space, lambdas);
    for (int i = n - 1, stride = 1; i >= 0 && !task_cancelled(task); i--, stride *= alphabet) {
        task_report(task, 0.5 * (n - 1 - i) / n);
        nearest_map_free_position(&map, (size_t)stride, (uint32_t)lambdas[i]);
    }
    for (int i = n - 1, stride = 1; i >= 0 && !task_cancelled(task); i--, stride *= alphabet) {
        task_report(task, 1 - 0.5 * (i + 1) / n);
        find_sure(regions, &map, stride, lambdas[i], words, i);
    }
    bool finished = task_continues(task, error);
    if (finished)
        tally(regions, &map, n);
    else
        free(regions->of);
    free(map.of);
    return finished;
}
