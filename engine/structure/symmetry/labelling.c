#include "engine/structure/symmetry/labelling.h"

#include <math.h>
#include <time.h>
#include <traces.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"

enum { MAX_SEARCH_MIB = 512, POLL_NANOSECONDS = 10 * 1000 * 1000 };

/* A run that is killed does not free what it holds, so one that is left behind gets time to end. */
#define GRACE_SECONDS 4.0

typedef struct {
    sparsegraph graph;
    int *order, *cell_goes_on; /* the partition by colour, as Traces takes it */
    int followed;
    bool canonical;
    size_t capacity; /* of the generators */
    Labelling found;
    TracesStats stats;
    /* Under `lock`: */
    bool returned, outgrown, finished;
    double abandoned_at; /* or 0 */
} TracesCall;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static TracesCall *running; /* Traces gives its callback no context */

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

static TracesCall *run_new(const Graph *graph, int followed, bool canonical)
{
    int vertices = graph->vertices;
    TracesCall *run = NEW(TracesCall, 1);
    *run =
        (TracesCall){to_sparse(graph), NEW(int, vertices), NEW(int, vertices), followed, canonical};
    for (int i = 0; i < vertices; i++)
        run->order[i] = i;
    sort_with(run->order, (size_t)vertices, sizeof(int), compare_colours, graph->colours);
    for (int i = 0; i + 1 < vertices; i++)
        run->cell_goes_on[i] = graph->colours[run->order[i]] == graph->colours[run->order[i + 1]];
    return run;
}

static void run_free(TracesCall *run)
{
    free(run->graph.v);
    free(run->graph.d);
    free(run->graph.e);
    free(run->order);
    free(run->cell_goes_on);
    labelling_clear(&run->found);
    free(run);
}

static void note_generator(int number, int *images, int vertices)
{
    (void)number;
    (void)vertices;
    TracesCall *run = running;
    size_t used = (size_t)run->found.generator_count++ * (size_t)run->followed;
    RESERVE(run->found.generators, run->capacity, used + (size_t)run->followed);
    COPY(run->found.generators + used, images, run->followed);
}

static void *run_traces(void *argument)
{
    TracesCall *run = argument;
    DEFAULTOPTIONS_TRACES(options);
    options.defaultptn = FALSE;
    options.getcanon = run->canonical;
    options.userautomproc = note_generator;
    SG_DECL(relabelled);
    int *orbits = NEW(int, run->graph.nv);
    Traces(&run->graph, run->order, run->cell_goes_on, orbits, &options, &run->stats, &relabelled);
    free(orbits);
    SG_FREE(relabelled);
    traces_freedyn();
    schreier_freedyn();
    nausparse_freedyn();
    nautil_freedyn();

    pthread_mutex_lock(&lock);
    run->returned = true;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
    return NULL;
}

static void wait_briefly(void)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += POLL_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_timedwait(&changed, &lock, &until);
}

bool labelling_fits(int vertices, int depth, Error *error)
{
    double mib = 4.0 * sizeof(int) * vertices * depth / 0x1p20;
    return mib <= MAX_SEARCH_MIB ||
           FAIL(error, "the search for symmetries would take about %.0f MiB; the limit is %d MiB",
                ceil(mib), MAX_SEARCH_MIB);
}

/* Traces searches by breadth, and keeps two labellings for each node of a level. */
static bool has_outgrown(const TracesCall *run)
{
    double nodes = (double)*(const volatile unsigned long *)&run->stats.peaknodes;
    return nodes * 2 * sizeof(int) * run->graph.nv > MAX_SEARCH_MIB * 0x1p20;
}

static void *supervise(void *argument)
{
    TracesCall *run = argument;
    pthread_t thread;
    bool started = thread_start_unsignalled(&thread, run_traces, run);
    pthread_mutex_lock(&lock);
    while (started && !run->returned) {
        run->outgrown |= has_outgrown(run);
        if (run->outgrown ||
            (run->abandoned_at > 0 && clock_seconds() > run->abandoned_at + GRACE_SECONDS))
            nauty_kill_request = 1;
        wait_briefly();
    }
    if (started)
        pthread_join(thread, NULL);
    else
        run->stats.errstatus = NAUABORTED;
    run->finished = true;
    if (run->abandoned_at > 0)
        run_free(run);
    running = NULL;
    nauty_kill_request = 0;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
    return NULL;
}

/* With `lock` held. Unless the run finishes, it frees it, or has its thread do so. */
static bool see_through(TracesCall *run, Task *task, Error *error)
{
    while (running && !task_cancelled(task))
        wait_briefly();
    pthread_t thread;
    if (!task_continues(task, error)) {
        run_free(run);
        return false;
    }
    running = run;
    if (!thread_start_unsignalled(&thread, supervise, run)) {
        running = NULL;
        run_free(run);
        return FAIL(error, "no thread could be started");
    }
    pthread_detach(thread);
    while (!run->finished && task_continues(task, error))
        wait_briefly();
    run->abandoned_at = run->finished ? 0 : clock_seconds();
    return run->finished;
}

bool labelling_find(Labelling *labelling, Graph *graph, int followed, bool canonical, Task *task,
                    Error *error)
{
    TracesCall *run = run_new(graph, followed, canonical);
    graph_clear(graph);
    pthread_mutex_lock(&lock);
    bool finished = see_through(run, task, error);
    pthread_mutex_unlock(&lock);
    if (!finished)
        return false;
    int status = run->stats.errstatus;
    bool outgrown = run->outgrown;
    if (status == 0) {
        *labelling = run->found;
        labelling->log_order = log(run->stats.grpsize1) + run->stats.grpsize2 * log(10);
        labelling->canonical = canonical ? CLONE(run->order, run->graph.nv) : NULL;
        run->found = (Labelling){0};
    }
    run_free(run);
    if (status != 0 && outgrown)
        return FAIL(error, "the search for symmetries has passed its limit of %d MiB",
                    MAX_SEARCH_MIB);
    return status == 0 || FAIL(error, "Traces failed with status %d", status);
}
