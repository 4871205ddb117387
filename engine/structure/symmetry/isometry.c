/* The vertices: each symbol of each position, 0 among them; then the positions; last the words. */
#include "engine/structure/symmetry/isometry.h"

#include "engine/base/alloc.h"

static bool label(Labelling *labelling, const Codebook *book, const Space *space, Task *task,
                  Error *error)
{
    int n = book->n, q = book->alphabet, points = n * q, lambdas[MAX_LENGTH];
    space_position_lambdas(space, lambdas);
    Graph graph = graph_new(points + n + book->words.rows);
    for (int point = 0; point < points; point++) {
        graph.colours[points + point / q] = 1 + lambdas[point / q];
        graph_join(&graph, point, points + point / q);
    }
    for (int row = 0; row < book->words.rows; row++) {
        graph.colours[points + n + row] = 1;
        for (int i = 0; i < n; i++)
            graph_join(&graph, points + n + row, i * q + matrix_row(&book->words, row)[i]);
    }
    return labelling_find(labelling, &graph, 0, true, task, error);
}

/* The symbols have the least colour, so they come first in both orders. */
static bool match(Isometry *map, const Labelling *from, const Labelling *to, const Codebook *book,
                  const Space *space)
{
    int q = book->alphabet, lambdas[MAX_LENGTH];
    space_position_lambdas(space, lambdas);
    map->renaming = matrix_zero(book->n, q);
    for (int place = 0; place < book->n * q; place++) {
        map->target[from->canonical[place] / q] = to->canonical[place] / q;
        map->renaming.entries[from->canonical[place]] = (Symbol)(to->canonical[place] % q);
    }
    for (int place = 0; place < book->n * q; place++) {
        int i = from->canonical[place] / q, j = to->canonical[place] / q;
        if (map->target[i] != j || lambdas[i] != lambdas[j])
            return false;
    }
    return true;
}

static bool carries(const Isometry *map, const Codebook *first, const Codebook *second)
{
    for (int row = 0; row < first->words.rows; row++) {
        Symbol image[MAX_LENGTH];
        for (int i = 0; i < first->n; i++)
            image[map->target[i]] =
                matrix_row(&map->renaming, i)[matrix_row(&first->words, row)[i]];
        if (codebook_find_word(second, image) < 0)
            return false;
    }
    return true;
}

bool isometry_find(Isometry *map, bool *exists, const Codebook *first, const Codebook *second,
                   const Space *space, const SymmetryLimits *limits, Task *task, Error *error)
{
    long symbols = (long)first->words.rows * first->n;
    if (first->words.rows > limits->words || symbols > limits->symbols)
        return FAIL(error,
                    "renamings are sought in up to %d words with %d symbols in all; these lists "
                    "have %d with %ld",
                    limits->words, limits->symbols, first->words.rows, symbols);
    Labelling from = {0}, to = {0};
    bool decided =
        label(&from, first, space, task, error) && label(&to, second, space, task, error);
    *map = (Isometry){0};
    *exists = decided && match(map, &from, &to, first, space) && carries(map, first, second);
    if (!*exists)
        matrix_clear(&map->renaming);
    labelling_clear(&from);
    labelling_clear(&to);
    return decided;
}
