/* Builds designs from the deepest level, where the outer distance is 1, upwards. At outer distance
 * D, a block's inner code should weigh about 1/D of the goal, so the search tries the codes near
 * that, and keeps for each choice of inner codes the largest design below it. */
#include <limits.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"
#include "engine/families/concatenation/design.h"

enum { MAX_CHOICES = 600, MAX_KEPT = 600, LADDER_RUNGS = 8, MOST_WIDE_BLOCKS = 3 };

typedef struct {
    int16_t inner[MAX_BLOCKS];
    int outer_distance, dimension;
    int below; /* the node of the next level down, or -1 */
} Node;

typedef struct {
    const Stock *stock;
    Measure measure;
    int value;
    Node *nodes;
    size_t count, capacity;
    int *kept; /* the nodes that later levels may build on */
    int kept_count;
} Search;

/* Returns the first of `*width` consecutive candidates around the natural one. */
static int find_window(const Search *search, int block, int outer_distance, int *width)
{
    const Catalogue *catalogue = &search->stock->inner[block];
    int blocks = search->stock->space.blocks, lambda = search->stock->space.lambda[block];
    int weight = search->measure == MEASURE_D ? search->value : 2 * search->value + 1;
    int natural = catalogue_best(catalogue, (weight - 1) / (outer_distance * lambda) + 1, false);
    if (outer_distance == 1 &&
        search->measure == MEASURE_T) /* an odd number of equal λ splits unevenly */
        natural = catalogue_best(catalogue, 2 * (search->value / lambda) + 1, false);
    *width = (int)fmin(pow(MAX_CHOICES, 1.0 / blocks) + 1e-9, catalogue->count);
    return CLAMP(natural - (outer_distance == 1 ? 0 : *width / 2), 0, catalogue->count - *width);
}

static int gain_over(const Search *search, const Node *node, const Node *below)
{
    const Stock *stock = search->stock;
    int sizes[MAX_BLOCKS];
    for (int b = 0; b < stock->space.blocks; b++) {
        const Catalogue *catalogue = &stock->inner[b];
        if (node->inner[b] > below->inner[b] ||
            !catalogue_nests(catalogue, node->inner[b], below->inner[b]))
            return 0;
        sizes[b] = catalogue->all[node->inner[b]].k - catalogue->all[below->inner[b]].k;
    }
    return polyalphabetic_dimension(stock->field->q, sizes, stock->space.blocks,
                                    node->outer_distance, stock->short_codes);
}

static void try_choice(Search *search, Node node)
{
    const Stock *stock = search->stock;
    int distances[MAX_BLOCKS];
    for (int b = 0; b < stock->space.blocks; b++)
        distances[b] = stock->inner[b].all[node.inner[b]].spec.distance;
    if (least_over_block_sets(&stock->space, search->measure, distances, node.outer_distance) <
        search->value)
        return;
    for (int i = 0; i < search->kept_count; i++) {
        const Node *below = &search->nodes[search->kept[i]];
        int gain = gain_over(search, &node, below);
        if (gain > 0 && below->dimension + gain > node.dimension) {
            node.dimension = below->dimension + gain;
            node.below = search->kept[i];
        }
    }
    if (node.dimension > 0) {
        RESERVE(search->nodes, search->capacity, search->count + 1);
        search->nodes[search->count++] = node;
    }
}

static void add_level(Search *search, int outer_distance)
{
    int blocks = search->stock->space.blocks, first[MAX_BLOCKS] = {0}, width[MAX_BLOCKS] = {0};
    Node node = {.outer_distance = outer_distance};
    for (int b = 0; b < blocks; b++)
        node.inner[b] = (int16_t)(first[b] = find_window(search, b, outer_distance, &width[b]));
    for (int b = 0; b < blocks;) {
        try_choice(search, node);
        for (b = 0; b < blocks && ++node.inner[b] == first[b] + width[b]; b++)
            node.inner[b] = (int16_t)first[b];
    }
}

/* The windows are narrow when the blocks are many, and may hold nothing that meets the goal. This
 * raises the lightest inner code step by step, and ends with the repetition code in every block. */
static void add_ladder(Search *search, int outer_distance)
{
    const Stock *stock = search->stock;
    Node node = {.outer_distance = outer_distance};
    for (size_t before = search->count; search->count < before + LADDER_RUNGS;) {
        try_choice(search, node);
        int lightest = -1, least = INT_MAX;
        for (int b = 0; b < stock->space.blocks; b++) {
            int distance = stock->inner[b].all[node.inner[b]].spec.distance;
            bool can_rise = distance > 0 && (distance < stock->space.length[b] ||
                                             outer_distance < stock->space.blocks);
            if (can_rise && distance * stock->space.lambda[b] < least) {
                least = distance * stock->space.lambda[b];
                lightest = b;
            }
        }
        if (lightest < 0)
            return;
        const Catalogue *catalogue = &stock->inner[lightest];
        node.inner[lightest] = (int16_t)catalogue_best(
            catalogue, catalogue->all[node.inner[lightest]].spec.distance + 1, false);
    }
}

static int compare_nodes(const void *first, const void *second, void *nodes)
{
    int a = *(const int *)first, b = *(const int *)second;
    int difference = ((const Node *)nodes)[b].dimension - ((const Node *)nodes)[a].dimension;
    return difference ? difference : a - b;
}

static void keep_largest(Search *search)
{
    free(search->kept);
    search->kept = NEW(int, search->count);
    for (size_t i = 0; i < search->count; i++)
        search->kept[i] = (int)i;
    sort_with(search->kept, search->count, sizeof *search->kept, compare_nodes, search->nodes);
    search->kept_count = (int)MIN(search->count, MAX_KEPT);
}

static int search_among(Design *design, const Stock *stock, Measure measure, int value,
                        bool windows, bool ladder, Task *task)
{
    Search search = {.stock = stock, .measure = measure, .value = value, .count = 1};
    RESERVE(search.nodes, search.capacity, 1);
    search.nodes[0] = (Node){.below = -1};
    for (int b = 0; b < stock->space.blocks; b++)
        search.nodes[0].inner[b] = (int16_t)(stock->inner[b].count - 1);
    keep_largest(&search);
    for (int outer_distance = 1; outer_distance <= stock->space.blocks && !task_cancelled(task);
         outer_distance++) {
        if (windows)
            add_level(&search, outer_distance);
        if (ladder)
            add_ladder(&search, outer_distance);
        keep_largest(&search);
    }
    *design = (Design){0};
    const Node *node = &search.nodes[search.kept[0]];
    int dimension = node->dimension;
    for (; node->below >= 0; node = &search.nodes[node->below], design->levels++) {
        design->outer_distance[design->levels] = node->outer_distance;
        for (int b = 0; b < stock->space.blocks; b++)
            design->inner[design->levels][b] = node->inner[b];
    }
    free(search.nodes);
    free(search.kept);
    return dimension;
}

int design_search_windows(Design *design, const Stock *stock, Measure measure, int value,
                          Task *task)
{
    return search_among(design, stock, measure, value, true, false, task);
}

int design_search(Design *design, const Stock *stock, Measure measure, int value, Task *task)
{
    Design other;
    int k = design_search_windows(design, stock, measure, value, task);
    int more = search_among(&other, stock, measure, value, stock->space.blocks > MOST_WIDE_BLOCKS,
                            true, task);
    if (more > k)
        *design = other;
    return MAX(k, more);
}
