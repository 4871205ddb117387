/* The vertices: first symbol 1 of every position, then symbol 2, and so on; then the positions
 * themselves, unless the code is binary; then the arrows; last the words. An arrow is a path of two
 * vertices from a symbol to its multiple by the field's generator. Only scalings keep all arrows.
 */
#include "engine/structure/symmetry/code_graph.h"

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/structure/symmetry/overlaps.h"

const SymmetryLimits SYMMETRY_LIMITS = {.words = 250000, .symbols = 4000000, .work_bits = 34};

/* A symbol of a linear code has its λ as its colour, and so comes first in a canonical order. */
enum {
    COLOUR_SYMBOL = MAX_LAMBDA + 1, /* of a list, times the symbol less 1, plus λ */
    COLOUR_POSITION = COLOUR_SYMBOL * MAX_Q,
    COLOUR_TAIL,
    COLOUR_HEAD,
    COLOUR_WORD, /* plus its kind */
};

static bool check_list(const Codebook *book, const SymmetryLimits *limits, Error *error)
{
    if (book->kind == CODE_IMPLICIT)
        return FAIL(error,
                    "this needs a list of the codewords, and they are more than the limit of %d",
                    MAX_CODEBOOK_WORDS);
    long symbols = 0;
    for (int i = 0; i < book->words.rows; i++)
        symbols += vector_weight(matrix_row(&book->words, i), book->n);
    return (book->words.rows <= limits->words && symbols <= limits->symbols) ||
           FAIL(error,
                "symmetries are sought in up to %d words with %d non-zero symbols in all; this "
                "list has %d with %ld",
                limits->words, limits->symbols, book->words.rows, symbols);
}

bool skeleton_init_on(Skeleton *skeleton, const Codebook *book, MatrixRole side,
                      const SymmetryLimits *limits, Task *task, Error *error)
{
    *skeleton = (Skeleton){book, side};
    if (book->kind != CODE_LINEAR) {
        if (!check_list(book, limits, error))
            return false;
        skeleton->words = matrix_copy(&book->words);
        return true;
    }
    Error reason = {0};
    Matrix rows = *code_matrix(&book->code, side);
    rows.cols = book->n;
    return spanning_words(&skeleton->words, book->field, &rows, limits, task, &reason) ||
           (task_continues(task, error) &&
            FAIL(error, "past the limits of the search for symmetries: the %s %s",
                 side == ROLE_GENERATOR ? "code" : "dual", reason.message));
}

bool skeleton_init(Skeleton *skeleton, const Codebook *book, const SymmetryLimits *limits,
                   Task *task, Error *error)
{
    bool linear = book->kind == CODE_LINEAR;
    MatrixRole smaller = linear && 2 * book->code.k > book->n ? ROLE_CHECK : ROLE_GENERATOR;
    return skeleton_init_on(skeleton, book, smaller, limits, task, error) ||
           (linear && !task_cancelled(task) &&
            skeleton_init_on(skeleton, book, role_other(smaller), limits, task, NULL));
}

void skeleton_clear(Skeleton *skeleton)
{
    matrix_clear(&skeleton->words);
}

static int count_symbols(const Codebook *book)
{
    return (book->kind == CODE_LINEAR ? book->field->q : book->alphabet) - 1;
}

static void add_positions(Graph *graph, const Codebook *book, const Space *space, bool arrows)
{
    int n = book->n, points = n * count_symbols(book), lambdas[MAX_LENGTH];
    space_position_lambdas(space, lambdas);
    for (int point = 0; point < points; point++) {
        int i = point % n, symbol = point / n + 1, position = points + i;
        graph->colours[point] =
            lambdas[i] + (book->kind == CODE_LINEAR ? 0 : COLOUR_SYMBOL * (symbol - 1));
        if (points == n)
            continue;
        graph->colours[position] = COLOUR_POSITION;
        graph_join(graph, point, position);
        if (!arrows)
            continue;
        int tail = points + n + 2 * point, head = tail + 1;
        graph->colours[tail] = COLOUR_TAIL;
        graph->colours[head] = COLOUR_HEAD;
        graph_join(graph, point, tail);
        graph_join(graph, tail, head);
        graph_join(graph, head, (book->field->mul[book->field->generator][symbol] - 1) * n + i);
        /* Traces has had faults in its treatment of vertices of degree 2. */
        graph_join(graph, tail, position);
        graph_join(graph, head, position);
    }
}

/* Positions that lie in the same words can be told apart only by fixing them one by one. */
static int count_twins(const Matrix *words)
{
    uint64_t prints[MAX_LENGTH] = {0};
    Random random = {0};
    for (int row = 0; row < words->rows; row++) {
        uint64_t print = random_bits(&random);
        for (int i = 0; i < words->cols; i++)
            prints[i] += matrix_row(words, row)[i] ? print : 0;
    }
    KeySet different;
    keyset_init(&different, 1);
    for (int i = 0; i < words->cols; i++)
        keyset_add(&different, &prints[i]);
    int twins = words->cols - (int)different.count;
    keyset_clear(&different);
    return twins;
}

bool skeleton_label(Labelling *labelling, const Skeleton *skeleton, const Space *space,
                    bool canonical, Task *task, Error *error)
{
    const Codebook *book = skeleton->book;
    int n = book->n, points = n * count_symbols(book);
    int multiples = book->kind == CODE_LINEAR ? book->field->q - 1 : 1;
    bool arrows = multiples > 2;
    int vertex = points + (points > n ? n : 0) + (arrows ? 2 * points : 0);
    int vertices = vertex + skeleton->words.rows * multiples;
    if (!labelling_fits(vertices, count_twins(&skeleton->words), error))
        return false;
    Graph graph = graph_new(vertices);
    int *kinds = overlap_kinds(&skeleton->words, task);
    add_positions(&graph, book, space, arrows);
    for (int row = 0; row < skeleton->words.rows; row++) {
        const Symbol *word = matrix_row(&skeleton->words, row);
        for (int factor = 1; factor <= multiples; factor++, vertex++) {
            graph.colours[vertex] = COLOUR_WORD + kinds[row];
            for (int i = 0; i < n; i++)
                if (word[i])
                    graph_join(&graph, vertex, (book->field->mul[factor][word[i]] - 1) * n + i);
        }
    }
    free(kinds);
    return labelling_find(labelling, &graph, n, canonical, task, error);
}

/* From the images of symbol 1. A map of the dual scales the code by the inverses. */
static Monomial map_from_images(const Skeleton *skeleton, const int *images)
{
    Monomial map = {skeleton->book->n};
    for (int i = 0; i < map.n; i++) {
        Symbol scale = (Symbol)(images[i] / map.n + 1);
        map.target[i] = (uint16_t)(images[i] % map.n);
        map.scale[i] = skeleton->side == ROLE_CHECK ? skeleton->book->field->inv[scale] : scale;
    }
    return map;
}

Monomial skeleton_generator(const Skeleton *skeleton, const Labelling *labelling, int number)
{
    return map_from_images(skeleton, labelling->generators + number * skeleton->book->n);
}

Monomial skeleton_matching(const Skeleton *skeleton, const Labelling *from, const Labelling *to)
{
    int n = skeleton->book->n, images[MAX_LENGTH] = {0};
    for (int place = 0; place < n * count_symbols(skeleton->book); place++)
        if (from->canonical[place] < n)
            images[from->canonical[place]] = to->canonical[place];
    return map_from_images(skeleton, images);
}
