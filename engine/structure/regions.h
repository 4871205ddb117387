/* The decoding region of each word of any code (Barg, Definition 3.3): the words that are nearer
 * to it than to every other. A word of the space is numbered with its first symbol highest. */
#ifndef ENGINE_STRUCTURE_REGIONS_H
#define ENGINE_STRUCTURE_REGIONS_H

#include "engine/algebra/matrix.h"
#include "engine/base/task.h"
#include "engine/code/space.h"

enum { MAX_REGION_BITS = 24, MAX_MAPPED_WORDS = 256, REGION_TIED = -1 };

typedef struct {
    int size;
    int sure;     /* every error up to this weight is corrected */
    int farthest; /* the weight of the heaviest that is */
} Region;

typedef struct {
    int count, radius, tied, total;
    Region *of;
    Symbol hole[MAX_LENGTH]; /* the first word at the covering radius */
    /* Each word's region, or REGION_TIED; only if `total` is at most MAX_MAPPED_WORDS. */
    int32_t owners[MAX_MAPPED_WORDS];
} Regions;

/* For distinct words. Fails if cancelled, or for a space of more than 2^MAX_REGION_BITS words; else
 * the caller frees regions->of. */
bool regions_init(Regions *regions, const Matrix *words, int alphabet, const Space *space,
                  Task *task, Error *error);

void region_word(int number, int alphabet, int n, Symbol *word);

#endif
