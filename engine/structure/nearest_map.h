/* For each word of a space, or each syndrome, the nearest of some starting points.
 *
 * One position at a time is set free. Each entry then knows the nearest among the starting points
 * that agree with it on the positions still to come. */
#ifndef ENGINE_STRUCTURE_NEAREST_MAP_H
#define ENGINE_STRUCTURE_NEAREST_MAP_H

#include "engine/algebra/syndromes.h"

enum { NEAREST_UNREACHED = INT32_MAX };

typedef struct {
    uint32_t distance;
    uint32_t label : 31; /* of the starting point, as `relabel` has changed it on the way */
    uint32_t tied : 1;   /* another way is as short */
} Nearest;

typedef struct {
    Nearest *of;
    size_t count;
    int alphabet;
    /* May be NULL: the label after one more symbol has changed. */
    uint32_t (*relabel)(void *context, uint32_t label);
    void *context;
} NearestMap;

/* Nothing is reached until the caller sets the starting points. The caller frees `of`. */
NearestMap nearest_map_new(size_t count, int alphabet);

/* Set free a position of the words, by its place value, or a column of H that is not zero. */
void nearest_map_free_position(NearestMap *map, size_t stride, uint32_t cost);
void nearest_map_free_column(NearestMap *map, const Field *field, Syndrome column, uint32_t cost);

#endif
