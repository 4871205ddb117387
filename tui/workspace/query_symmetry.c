#include "tui/workspace/query_symmetry.h"

#include "engine/base/alloc.h"

static void *find_group(const Work *work)
{
    Automorphisms group;
    return automorphisms_find(&group, work->needs[0], work->input, &SYMMETRY_LIMITS, work->task,
                              work->error)
               ? CLONE(&group, 1)
               : NULL;
}

static void destroy_group(void *group)
{
    automorphisms_clear(group);
    free(group);
}

static size_t measure_group(const void *group)
{
    return automorphisms_bytes(group);
}

const Automorphisms *ask_automorphisms(Query *query)
{
    static const JobKind kind = {"finding symmetries", sizeof(Space), find_group, destroy_group,
                                 measure_group};
    Shared *code = ask_finished_box(query);
    return code ? shared_value(
                      query_ask_whole(query, &(Question){&kind, &query->state->space, {code}}))
                : NULL;
}

static void *decide(const Work *work)
{
    Equivalence found;
    return equivalence_decide(&found, work->needs[0], work->needs[1], work->input, &SYMMETRY_LIMITS,
                              work->task, work->error)
               ? CLONE(&found, 1)
               : NULL;
}

static const void *ask_about_pair(Query *query, const State *other, const JobKind *kind)
{
    Query about_other = {.jobs = query->jobs, .state = other};
    Shared *first = ask_finished_box(query),
           *second = first ? ask_finished_box(&about_other) : NULL;
    query->pending |= about_other.pending;
    if (first && !second && !about_other.pending)
        error_set(&query->error, "the other code: %s", about_other.error.message);
    return second ? shared_value(query_ask_whole(
                        query, &(Question){kind, &query->state->space, {first, second}}))
                  : NULL;
}

const Equivalence *ask_equivalence(Query *query, const State *other)
{
    static const JobKind kind = {"comparing codes", sizeof(Space), decide, free, NULL};
    return ask_about_pair(query, other, &kind);
}

static void *find_isometry(const Work *work)
{
    Codebook *first = codebook_as_list(work->needs[0], work->error),
             *second = first ? codebook_as_list(work->needs[1], work->error) : NULL;
    IsometryAnswer answer = {0};
    bool decided = second && (first->n != second->n || first->alphabet != second->alphabet ||
                              first->words.rows != second->words.rows ||
                              isometry_find(&answer.map, &answer.exists, first, second, work->input,
                                            &SYMMETRY_LIMITS, work->task, work->error));
    codebook_free(first);
    codebook_free(second);
    return decided ? CLONE(&answer, 1) : NULL;
}

static void destroy_isometry(void *answer)
{
    matrix_clear(&((IsometryAnswer *)answer)->map.renaming);
    free(answer);
}

const IsometryAnswer *ask_isometry(Query *query, const State *other)
{
    static const JobKind kind = {"renaming symbols", sizeof(Space), find_isometry, destroy_isometry,
                                 NULL};
    return ask_about_pair(query, other, &kind);
}

const char *ask_relation_to_pin(Query *query)
{
    static const char *const words[] = {[CODES_EQUAL] = "equal",
                                        [CODES_EQUIVALENT] = "equivalent",
                                        [CODES_DIFFERENT] = "different"};
    if (!query->state->pinned) {
        error_set(&query->error, "nothing is pinned");
        return NULL;
    }
    const State *pinned = shared_value(query->state->pinned);
    const Equivalence *found = ask_equivalence(query, pinned);
    if (found && found->relation == CODES_DIFFERENT &&
        (state_code_is_words(query->state) || state_code_is_words(pinned))) {
        const IsometryAnswer *renamed = ask_isometry(query, pinned);
        return !renamed ? NULL : renamed->exists ? "isometric" : words[CODES_DIFFERENT];
    }
    return found ? words[found->relation] : NULL;
}
