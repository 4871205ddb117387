#include "tui/workspace/query_weights.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/macwilliams.h"
#include "engine/weights/plan.h"
#include "engine/zchannel/z_channel.h"

typedef struct {
    Space space;
    MatrixRole rows;
} ListingInput;

typedef struct {
    Space space;
    int q;
} TransformInput;

typedef struct {
    Space space;
    int budget_bits;
} SearchInput;

static void *list_blocks(const Work *work)
{
    const ListingInput *input = work->input;
    const Codebook *book = work->needs[0];
    Enumerator found = {0};
    return enumerate_blocks(&found, book->field, code_matrix(&book->code, input->rows),
                            &input->space, work->task, work->error)
               ? CLONE(&found, 1)
               : NULL;
}

static void *count_words(const Work *work)
{
    Enumerator found = enumerate_list(&((const Codebook *)work->needs[0])->words, work->input);
    return CLONE(&found, 1);
}

static void *count_pairs(const Work *work)
{
    const Codebook *book = work->needs[0];
    Enumerator found = {0};
    return enumerate_pairs(&found, book->field, &book->words, work->input, work->task, work->error)
               ? CLONE(&found, 1)
               : NULL;
}

static void *list_weights(const Work *work)
{
    const ListingInput *input = work->input;
    const Codebook *book = work->needs[0];
    Counts found = {0};
    return enumerate_weights(&found, book->field, code_matrix(&book->code, input->rows),
                             &input->space, work->task, work->error)
               ? CLONE(&found, 1)
               : NULL;
}

static void *transform_blocks(const Work *work)
{
    const TransformInput *input = work->input;
    Enumerator dual = {0};
    return macwilliams_blocks(&dual, work->needs[0], &input->space, input->q, work->task,
                              work->error)
               ? CLONE(&dual, 1)
               : NULL;
}

static void *fold_weights(const Work *work)
{
    Counts counts = enumerator_fold(work->needs[0], work->input);
    return CLONE(&counts, 1);
}

static void *transform_weights(const Work *work)
{
    const TransformInput *input = work->input;
    Counts counts = {0};
    return macwilliams_weighted(&counts, work->needs[0], &input->space, input->q, work->task,
                                work->error)
               ? CLONE(&counts, 1)
               : NULL;
}

static void publish_distances(void *work, const Distances *distances)
{
    job_publish(work, CLONE(distances, 1));
}

static void *search_distances(const Work *work)
{
    const SearchInput *input = work->input;
    const Codebook *book = work->needs[0];
    Distances distances = codebook_distances(book, &input->space);
    if (work->needs[1])
        distances_from_enumerator(&distances, work->needs[1], &input->space);
    publish_distances((void *)work, &distances);
    SearchOptions options = {ldexpl(1, input->budget_bits), work->task, publish_distances,
                             (void *)work};
    if (book->kind == CODE_LISTED)
        distances_witness_pairs(&distances, book->field, &book->words, &input->space, work->task);
    else
        distances_search(&distances, book->field, &book->code, &input->space, &options);
    return CLONE(&distances, 1);
}

static void destroy_enumerator(void *enumerator)
{
    enumerator_clear(enumerator);
    free(enumerator);
}

static size_t measure_enumerator(const void *enumerator)
{
    return enumerator_bytes(enumerator);
}

static size_t measure_distances(const void *distances)
{
    return sizeof *(const Distances *)distances;
}

static const JobKind LIST_BLOCKS = {ENUMERATION_LABEL, sizeof(ListingInput), list_blocks,
                                    destroy_enumerator, measure_enumerator};
static const JobKind LIST_WEIGHTS = {ENUMERATION_LABEL, sizeof(ListingInput), list_weights,
                                     destroy_counts, measure_counts};
static const JobKind TRANSFORM = {"MacWilliams transform", sizeof(TransformInput), transform_blocks,
                                  destroy_enumerator, measure_enumerator};
static const JobKind FOLD = {"spectrum", sizeof(Space), fold_weights, destroy_counts,
                             measure_counts};
static const JobKind TRANSFORM_AND_FOLD = {"spectrum", sizeof(TransformInput), transform_weights,
                                           destroy_counts, measure_counts};
static const JobKind COUNT_WORDS = {ENUMERATION_LABEL, sizeof(Space), count_words,
                                    destroy_enumerator, measure_enumerator};
static const JobKind COUNT_PAIRS = {ENUMERATION_LABEL, sizeof(Space), count_pairs,
                                    destroy_enumerator, measure_enumerator};
static const JobKind SEARCH = {"searching for light words", sizeof(SearchInput), search_distances,
                               free, measure_distances};

static CodeShape shape_of(const Query *query, const Codebook *book)
{
    return (CodeShape){book->field->q, book->code.k, query->state->space};
}

static Shared *ask_listing(Query *query, Shared *code, const Route *route, bool only_if_cached)
{
    ListingInput input = {space_unweighted(&route->space), route->rows};
    Question question = {&LIST_BLOCKS, &input, {code}};
    if (only_if_cached && !jobs_peek(query->jobs, &question).result)
        return NULL;
    return query_ask_whole(query, &question);
}

static bool is_being_listed(const Query *query, Shared *code, const Route *route)
{
    ListingInput input = {space_unweighted(&route->space), route->rows};
    Answer answer = jobs_peek(query->jobs, &(Question){&LIST_BLOCKS, &input, {code}});
    return answer.result || answer.running;
}

static Shared *ask_of_list(Query *query, Shared *code, const JobKind *count)
{
    Space space = space_unweighted(&query->state->space);
    if (((const Codebook *)shared_value(code))->kind == CODE_LISTED)
        return query_ask_whole(query, &(Question){count, &space, {code}});
    error_set(&query->error,
              "this needs a list of the codewords, and they are more than the limit of %d",
              MAX_CODEBOOK_WORDS);
    return NULL;
}

static Shared *ask_enumerator_box(Query *query, Shared *code, bool dual, bool only_if_cached)
{
    const Codebook *book = shared_value(code);
    if (book->kind != CODE_LINEAR && dual)
        error_set(&query->error, "only a linear code has a dual");
    if (book->kind != CODE_LINEAR)
        return dual ? NULL : ask_of_list(query, code, &COUNT_WORDS);
    CodeShape shape = shape_of(query, book);
    Route route = plan_enumerator(&shape, dual);
    Shared *listed = ask_listing(query, code, &route, only_if_cached);
    if (!listed || !route.transform)
        return listed;
    return query_ask_whole(
        query, &(Question){&TRANSFORM, &(TransformInput){route.space, shape.q}, {listed}});
}

Shared *ask_enumerator_shared(Query *query, bool dual)
{
    Shared *code = ask_code_box(query);
    return code ? ask_enumerator_box(query, code, dual, false) : NULL;
}

const Enumerator *ask_enumerator(Query *query, bool dual)
{
    return shared_value(ask_enumerator_shared(query, dual));
}

static const Counts *ask_fold(Query *query, Shared *enumerator, const Space *space)
{
    return enumerator
               ? shared_value(query_ask_whole(query, &(Question){&FOLD, space, {enumerator}}))
               : NULL;
}

const Counts *ask_pair_distances(Query *query)
{
    Shared *code = ask_code_box(query);
    return code ? ask_fold(query, ask_of_list(query, code, &COUNT_PAIRS), &query->state->space)
                : NULL;
}

static void *count_sums(const Work *work)
{
    Counts sums = {0};
    return sum_spectrum(&sums, work->needs[0], work->error) ? CLONE(&sums, 1) : NULL;
}

const Counts *ask_sums(Query *query)
{
    static const JobKind kind = {"spectrum", 0, count_sums, destroy_counts, measure_counts};
    Shared *code = ask_code_box(query);
    return code ? shared_value(query_ask_whole(query, &(Question){&kind, "", {code}})) : NULL;
}

const Counts *ask_spectrum(Query *query, bool weighted, bool dual)
{
    Shared *code = ask_code_box(query);
    if (!code)
        return NULL;
    const Codebook *book = shared_value(code);
    Space space = weighted ? query->state->space : space_unweighted(&query->state->space);
    bool plain = space_largest_lambda(&space) == 1;
    if (plain && book->spectra[dual].at)
        return &book->spectra[dual];
    if (plain && book->sums.at && book->alphabet == 2 && !dual)
        return &book->sums;
    if (book->kind != CODE_LINEAR)
        return ask_fold(query, ask_enumerator_box(query, code, dual, false), &space);
    CodeShape shape = shape_of(query, book);
    Route route = plan_spectrum(&shape, weighted, dual);
    /* Block weights are worth keeping for the next λ, of which a Hamming spectrum has no need. */
    ListingInput whole = {space_hamming(book->n), route.rows};
    Question halved = {&LIST_WEIGHTS, &whole, {code}};
    if (!weighted && !route.transform &&
        enumerate_halves(shape.q, code_matrix(&book->code, route.rows)->rows) &&
        (jobs_peek(query->jobs, &halved).result || !is_being_listed(query, code, &route)))
        return shared_value(query_ask_whole(query, &halved));
    Query own = query_aside(query);
    Shared *listed = ask_listing(&own, code, &route, false);
    query->pending |= own.pending;
    if (listed && route.transform)
        return shared_value(query_ask_whole(
            query,
            &(Question){&TRANSFORM_AND_FOLD, &(TransformInput){route.space, shape.q}, {listed}}));
    if (listed || own.pending)
        return ask_fold(query, listed, &route.space);
    query->error = own.error;
    if (!plan_can_list(&shape, dual) || jobs_stopped(query->jobs))
        return NULL;
    /* Too many block weights to keep: only here does a new λ list the words again. */
    ListingInput input = {route.space, dual ? ROLE_CHECK : ROLE_GENERATOR};
    return shared_value(query_ask_whole(query, &(Question){&LIST_WEIGHTS, &input, {code}}));
}

static bool is_exact(const Shared *distances)
{
    return distances && distances_exact(shared_value(distances));
}

const Distances *ask_distances(Query *query)
{
    Shared *code = ask_code_box(query);
    const Codebook *book = shared_value(code);
    if (book && codebook_has_one_word(book))
        error_set(&query->error, "a code of one word has no distance");
    if (!book || codebook_has_one_word(book))
        return NULL;
    SearchInput unlimited = {query->state->space, MAX_WORK_BITS};
    if (book->kind != CODE_LINEAR) {
        Shared *pairs = ask_of_list(query, code, &COUNT_PAIRS);
        return pairs
                   ? shared_value(query_ask(query, &(Question){&SEARCH, &unlimited, {code, pairs}}))
                   : NULL;
    }
    CodeShape shape = shape_of(query, book);
    DistancePlan plan = plan_distances(&shape);
    SearchInput limited = {shape.space, plan.search_bits};
    Question search = {&SEARCH, &limited, {code}};
    Shared *found = jobs_peek(query->jobs, &search).result;
    if (is_exact(found))
        return shared_value(query_ask(query, &search));

    bool must_list = plan_lists_now(&plan, shared_value(found));
    Query own = query_aside(query);
    Shared *enumerator = ask_enumerator_box(&own, code, false, !must_list);
    query->pending |= own.pending && must_list;
    if (enumerator) {
        Shared *exact = query_ask(query, &(Question){&SEARCH, &unlimited, {code, enumerator}});
        return shared_value(exact ? exact : found);
    }
    if (must_list && own.pending)
        return shared_value(found);
    if (must_list &&
        !jobs_stopped(query->jobs)) { /* too many block weights: only the search is left */
        Shared *further = query_ask(query, &(Question){&SEARCH, &unlimited, {code}});
        return shared_value(further ? further : found);
    }
    return shared_value(query_ask(query, &search));
}
