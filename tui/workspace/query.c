#include "tui/workspace/query.h"

#include "engine/base/alloc.h"

typedef struct {
    Recipe recipe;
    Space space;
    int q, modulus, seed, dual, kind, role, alphabet;
} CodeInput;

_Static_assert(sizeof(CodeInput) == sizeof(Recipe) + sizeof(Space) + 7 * sizeof(int), "no padding");

Shared *query_ask(Query *query, const Question *question)
{
    Answer answer = jobs_ask(query->jobs, question);
    query->pending |= answer.running;
    if (answer.error)
        error_set(&query->error, "%s", answer.error);
    return answer.result;
}

Shared *query_ask_whole(Query *query, const Question *question)
{
    Shared *result = query_ask(query, question);
    Answer answer = jobs_peek(query->jobs, question);
    return answer.running || answer.error ? NULL : result;
}

void destroy_counts(void *counts)
{
    counts_clear(counts);
    free(counts);
}

size_t measure_counts(const void *counts)
{
    return counts_bytes(counts);
}

static void publish_interim(void *context, Built *built)
{
    const Work *work = context;
    const CodeInput *input = work->input;
    if (input->dual)
        built_dualise(built);
    job_publish(work, built);
}

/* A later release may build another code from the same recipe; the saved one then stands. */
static void prefer_saved(Built **built, const CodeInput *input, const Written *saved)
{
    Code code = code_from_matrix((*built)->field, &saved->values, ROLE_GENERATOR);
    if (code_equal((*built)->field, &code, &(*built)->code)) {
        code_clear(&code);
        return;
    }
    built_free(*built);
    *built = built_new(input->q, input->modulus);
    (*built)->code = code;
    (*built)->n = code.n;
    text_add(&(*built)->origin, "as saved in the workspace");
}

static void *build_code(const Work *work)
{
    const CodeInput *input = work->input;
    const Written *written = work->needs[0];
    Built *built = built_new(input->q, input->modulus);
    if (input->kind == SOURCE_WORDS) {
        Matrix words = matrix_copy(&written->values);
        built_set_alphabet(built, input->alphabet, words.cols);
        built_take_words(built, &words);
        text_add(&built->origin, "a given list of words");
        return built;
    }
    if (input->kind == SOURCE_MATRIX) {
        Matrix matrix = {0};
        written_resolve(written, built->field, &matrix, NULL);
        built_take_matrix(built, &matrix, (MatrixRole)input->role);
        text_printf(&built->origin, "a given %s matrix", role_name((MatrixRole)input->role));
        return built;
    }
    Request request = {&input->recipe,        input->q,   input->space,
                       (uint64_t)input->seed, work->task, written ? NULL : publish_interim,
                       (void *)work,          false};
    if (!input->recipe.family->build(built, &request, work->error)) {
        built_free(built);
        return NULL;
    }
    if (input->dual && built->kind == CODE_LINEAR)
        built_dualise(built);
    if (written && built->kind == CODE_LINEAR)
        prefer_saved(&built, input, written);
    return built;
}

static void destroy_built(void *built)
{
    built_free(built);
}

static size_t measure_built(const void *built)
{
    return built_bytes(built);
}

static const JobKind BUILD_CODE = {"building the code", sizeof(CodeInput), build_code,
                                   destroy_built, measure_built};

/* Only what the code depends on, so that other edits find it in the cache. */
static CodeInput code_input(const State *state)
{
    const Source *source = &state->source;
    CodeInput input = {.recipe = source->recipe,
                       .q = state->q,
                       .modulus = state->modulus,
                       .dual = source->dual,
                       .kind = (int)source->kind,
                       .role = (int)source->role};
    input.alphabet = source->kind == SOURCE_WORDS ? state_alphabet(state) : 0;
    unsigned uses = source->kind == SOURCE_RECIPE ? source->recipe.family->uses : 0;
    if (uses & USES_LENGTH)
        input.space = space_hamming(space_length(&state->space));
    if (uses & USES_BLOCKS)
        input.space = uses & USES_LAMBDA ? state->space : space_unweighted(&state->space);
    if (uses & USES_SEED)
        input.seed = state->seed;
    return input;
}

Shared *ask_code_box(Query *query)
{
    if (!state_check_code(query->state, &query->error))
        return NULL;
    CodeInput input = code_input(query->state);
    return query_ask(query, &(Question){&BUILD_CODE, &input, {query->state->source.written}});
}

const Built *ask_code(Query *query)
{
    return shared_value(ask_code_box(query));
}

Query query_aside(const Query *query)
{
    return (Query){.jobs = query->jobs, .state = query->state};
}

Shared *ask_finished_box(Query *query)
{
    Query own = query_aside(query);
    Shared *code = ask_code_box(&own);
    query->pending |= own.pending;
    if (!code)
        query->error = own.error;
    return own.pending ? NULL : code;
}

Shared *ask_linear_box(Query *query, const char *what)
{
    Shared *code = ask_finished_box(query);
    if (!code || ((const Built *)shared_value(code))->kind == CODE_LINEAR)
        return code;
    error_set(&query->error, "%s needs a linear code, and this one is not given as linear", what);
    return NULL;
}

const Built *ask_linear_code(Query *query, const char *what)
{
    return shared_value(ask_linear_box(query, what));
}

bool ask_words(Query *query, Matrix *words)
{
    if (query->state->source.kind == SOURCE_WORDS) {
        bool fits = state_check_code(query->state, &query->error);
        if (fits)
            *words = matrix_copy(&state_written(query->state)->values);
        return fits;
    }
    const Built *built = shared_value(ask_finished_box(query));
    return built && built_list(built, words, &query->error);
}

bool ask_matrix(Query *query, MatrixRole role, const char *what, Matrix *matrix)
{
    const State *state = query->state;
    if (state->source.kind == SOURCE_MATRIX && state->source.role == role) {
        Field *field = state_field(state);
        bool fits = state_check_code(state, &query->error) &&
                    written_resolve(state_written(state), field, matrix, NULL);
        free(field);
        return fits;
    }
    const Built *built = ask_linear_code(query, what);
    if (!built)
        return false;
    const Matrix *rows = code_matrix(&built->code, role);
    *matrix = rows->rows ? matrix_copy(rows) : matrix_zero(1, built->n);
    return true;
}
