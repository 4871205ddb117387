#include "engine/structure/symmetry/labelling.h"

#include <math.h>
#include <traces.h>

#include "engine/base/alloc.h"
#include "engine/base/isolated.h"
#include "engine/base/platform.h"

enum { MAX_SEARCH_MIB = 512 };

/* What goes to the search; the colours and the edges follow it. */
typedef struct {
    size_t edge_count;
    int vertices, followed, canonical, unused;
} Problem;

/* What comes back, after the generators and the canonical order. */
typedef struct {
    double log_order;
    int status, generator_count;
} Solution;

/* In the search's own process, since Traces gives its callback no context. */
static struct {
    Text *output;
    int followed, count;
} noted;

Graph graph_new(int vertices)
{
    return (Graph){vertices, NEW(int, vertices)};
}

void graph_join(Graph *graph, int a, int b)
{
    RESERVE(graph->edges, graph->edge_capacity, graph->edge_count + 1);
    graph->edges[graph->edge_count][0] = a;
    graph->edges[graph->edge_count++][1] = b;
}

void graph_clear(Graph *graph)
{
    free(graph->colours);
    free(graph->edges);
    *graph = (Graph){0};
}

void labelling_clear(Labelling *labelling)
{
    free(labelling->generators);
    free(labelling->canonical);
    *labelling = (Labelling){0};
}

static sparsegraph to_sparse(const Graph *graph)
{
    size_t vertices = (size_t)graph->vertices, arcs = 2 * graph->edge_count;
    sparsegraph sparse = {.nv = graph->vertices,
                          .nde = arcs,
                          .v = NEW(size_t, vertices),
                          .d = NEW(int, vertices),
                          .e = NEW(int, arcs + 1),
                          .vlen = vertices,
                          .dlen = vertices,
                          .elen = arcs + 1};
    for (size_t arc = 0; arc < arcs; arc++)
        sparse.d[graph->edges[arc / 2][arc % 2]]++;
    for (size_t vertex = 1; vertex < vertices; vertex++)
        sparse.v[vertex] = sparse.v[vertex - 1] + (size_t)sparse.d[vertex - 1];
    ZERO(sparse.d, vertices);
    for (size_t arc = 0; arc < arcs; arc++) {
        int from = graph->edges[arc / 2][arc % 2];
        sparse.e[sparse.v[from] + (size_t)sparse.d[from]++] = graph->edges[arc / 2][1 - arc % 2];
    }
    return sparse;
}

static int compare_colours(const void *a, const void *b, void *colours)
{
    int i = *(const int *)a, j = *(const int *)b, *colour = colours;
    return colour[i] != colour[j] ? colour[i] - colour[j] : i - j;
}

static void note_generator(int number, int *images, int vertices)
{
    (void)number;
    (void)vertices;
    text_add_bytes(noted.output, (const char *)images, (size_t)noted.followed * sizeof *images);
    noted.count++;
}

/* It frees nothing, as its process ends with it. */
// NOLINTBEGIN(clang-analyzer-unix.Malloc)
static void run_traces(const void *input, Text *output)
{
    const Problem *problem = input;
    int vertices = problem->vertices, *colours = (int *)(problem + 1), *order = NEW(int, vertices),
        *cell_goes_on = NEW(int, vertices);
    sparsegraph graph = to_sparse(
        &(Graph){vertices, colours, (int(*)[2])(colours + vertices), problem->edge_count});
    for (int i = 0; i < vertices; i++)
        order[i] = i;
    sort_with(order, (size_t)vertices, sizeof(int), compare_colours, colours);
    for (int i = 0; i + 1 < vertices; i++)
        cell_goes_on[i] = colours[order[i]] == colours[order[i + 1]];
    noted.output = output;
    noted.followed = problem->followed;
    DEFAULTOPTIONS_TRACES(options);
    options.defaultptn = FALSE;
    options.getcanon = problem->canonical;
    options.userautomproc = note_generator;
    SG_DECL(relabelled);
    TracesStats stats;
    Traces(&graph, order, cell_goes_on, NEW(int, vertices), &options, &stats, &relabelled);
    Solution solution = {log(stats.grpsize1) + stats.grpsize2 * log(10), stats.errstatus,
                         noted.count};
    text_add_bytes(output, (const char *)order, (size_t)vertices * sizeof *order);
    text_add_bytes(output, (const char *)&solution, sizeof solution);
}
// NOLINTEND(clang-analyzer-unix.Malloc)

bool labelling_fits(int vertices, int depth, Error *error)
{
    double mib = 4.0 * sizeof(int) * vertices * depth / 0x1p20;
    return mib <= MAX_SEARCH_MIB ||
           FAIL(error, "the search for symmetries would take about %.0f MiB; the limit is %d MiB",
                ceil(mib), MAX_SEARCH_MIB);
}

static bool take_solution(Labelling *labelling, const Text *output, const Problem *problem,
                          Error *error)
{
    Solution solution;
    memcpy(&solution, output->bytes + output->length - sizeof solution, sizeof solution);
    if (solution.status != 0)
        return FAIL(error, "Traces failed with status %d", solution.status);
    const int *images = (const void *)output->bytes;
    size_t count = (size_t)solution.generator_count * (size_t)problem->followed;
    *labelling = (Labelling){
        alloc_copy(images, count, sizeof *images), solution.generator_count, solution.log_order,
        problem->canonical ? alloc_copy(images + count, (size_t)problem->vertices, sizeof *images)
                           : NULL};
    return true;
}

bool labelling_find(Labelling *labelling, Graph *graph, int followed, bool canonical, Task *task,
                    Error *error)
{
    Problem problem = {graph->edge_count, graph->vertices, followed, canonical};
    Text input = {0}, output = {0};
    text_add_bytes(&input, (const char *)&problem, sizeof problem);
    text_add_bytes(&input, (const char *)graph->colours,
                   (size_t)graph->vertices * sizeof *graph->colours);
    if (graph->edge_count)
        text_add_bytes(&input, (const char *)graph->edges,
                       graph->edge_count * sizeof *graph->edges);
    graph_clear(graph);
    IsolatedEnd end = isolated_run(run_traces, &input, MAX_SEARCH_MIB * 0x1p20, task, &output);
    bool found =
        end == ISOLATED_DONE ? take_solution(labelling, &output, &problem, error)
        : end == ISOLATED_OUTGROWN
            ? FAIL(error, "the search for symmetries has passed its limit of %d MiB",
                   MAX_SEARCH_MIB)
            : task_continues(task, error) &&
                  FAIL(error, "the process that searches for symmetries could not run to its end");
    text_clear(&input);
    text_clear(&output);
    return found;
}
