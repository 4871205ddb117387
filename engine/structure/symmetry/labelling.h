/* The automorphisms and a canonical labelling of a coloured graph, from Traces (McKay and Piperno).
 *
 * Traces cannot be stopped without losing its memory, so each search runs in a process of its own.
 */
#ifndef ENGINE_STRUCTURE_SYMMETRY_LABELLING_H
#define ENGINE_STRUCTURE_SYMMETRY_LABELLING_H

#include <stddef.h>

#include "engine/base/task.h"

typedef struct {
    int vertices;
    int *colours; /* by vertex; any numbers */
    int (*edges)[2];
    size_t edge_count, edge_capacity;
} Graph;

/* Without edges, and all of colour 0. */
Graph graph_new(int vertices);
void graph_join(Graph *graph, int a, int b);
void graph_clear(Graph *graph);

typedef struct {
    int *generators; /* each as the images of the first `followed` vertices */
    int generator_count;
    double log_order; /* the natural logarithm, good to about twelve digits */
    /* If asked for: the vertices in an order in which isomorphic graphs look the same, rising in
     * colour. Else NULL. */
    int *canonical;
} Labelling;

/* Fails if a search that must fix this many vertices in turn would outgrow its memory. */
bool labelling_fits(int vertices, int depth, Error *error);

/* Clears `graph`. Fails if cancelled, or if the search outgrows its memory; else the caller clears.
 */
bool labelling_find(Labelling *labelling, Graph *graph, int followed, bool canonical, Task *task,
                    Error *error);
void labelling_clear(Labelling *labelling);

#endif
