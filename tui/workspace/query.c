#include "tui/workspace/query.h"

#include "engine/base/alloc.h"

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

const Codebook *ask_code(Query *query)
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
    if (!code || ((const Codebook *)shared_value(code))->kind == CODE_LINEAR)
        return code;
    error_set(&query->error, "%s needs a linear code, and this one is not", what);
    return NULL;
}

const Codebook *ask_linear_code(Query *query, const char *what)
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
    const Codebook *book = shared_value(ask_finished_box(query));
    return book && codebook_list(book, words, &query->error);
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
    const Codebook *book = ask_linear_code(query, what);
    if (!book)
        return false;
    const Matrix *rows = code_matrix(&book->code, role);
    *matrix = rows->rows ? matrix_copy(rows) : matrix_zero(1, book->n);
    return true;
}
