#include "engine/structure/nearest_map.h"

#include "engine/base/alloc.h"

typedef struct {
    NearestMap map;
    uint32_t cost;
} Freeing;

NearestMap nearest_map_new(size_t count, int alphabet)
{
    NearestMap map = {NEW(Nearest, count), count, alphabet};
    for (size_t i = 0; i < count; i++)
        map.of[i].distance = NEAREST_UNREACHED;
    return map;
}

static inline void offer(Nearest *entry, Nearest other)
{
    if (other.distance < entry->distance)
        *entry = other;
    else if (other.distance == entry->distance)
        entry->tied = true;
}

/* The entries of a line have no way in common yet, so equal distances are a tie. */
static inline void relax_line(void *context, const Syndrome *line)
{
    const Freeing *freeing = context;
    const NearestMap *map = &freeing->map;
    Nearest best = map->of[line[0]];
    for (int a = 1; a < map->alphabet; a++)
        offer(&best, map->of[line[a]]);
    if (best.distance == NEAREST_UNREACHED)
        return;
    best.distance += freeing->cost;
    if (map->relabel)
        best.label = map->relabel(map->context, best.label) & INT32_MAX;
    for (int a = 0; a < map->alphabet; a++)
        offer(&map->of[line[a]], best);
}

void nearest_map_free_position(NearestMap *map, size_t stride, uint32_t cost)
{
    if (map->alphabet == 2) /* a constant, so that the loops unroll */
        words_visit_lines(2, map->count, stride, relax_line,
                          &(Freeing){{map->of, map->count, 2, map->relabel, map->context}, cost});
    else
        words_visit_lines(map->alphabet, map->count, stride, relax_line, &(Freeing){*map, cost});
}

void nearest_map_free_column(NearestMap *map, const Field *field, Syndrome column, uint32_t cost)
{
    syndromes_visit_lines(field, map->count, column, relax_line, &(Freeing){*map, cost});
}
