/* The jobs behind ask_code_box(), which build the code of a state. */
#include "engine/base/alloc.h"
#include "engine/code/descent.h"
#include "engine/decode/inherited.h"
#include "engine/families/cyclic/cyclic_book.h"
#include "tui/workspace/lineage.h"
#include "tui/workspace/operands.h"
#include "tui/workspace/query.h"

typedef struct {
    Recipe recipe;
    Space space;
    int q, modulus, seed, dual, kind, role, alphabet;
} CodeInput;

_Static_assert(sizeof(CodeInput) == sizeof(Recipe) + sizeof(Space) + 7 * sizeof(int), "no padding");

static void publish_interim(void *context, Codebook *book)
{
    const Work *work = context;
    const CodeInput *input = work->input;
    if (input->dual)
        codebook_dualise(book);
    job_publish(work, book);
}

/* A later release may build another code from the same recipe; the saved one then stands. */
static void prefer_saved(Codebook **book, const CodeInput *input, const Written *saved)
{
    Code code = code_from_matrix((*book)->field, &saved->values, ROLE_GENERATOR);
    if (code_equal((*book)->field, &code, &(*book)->code)) {
        code_clear(&code);
        return;
    }
    codebook_free(*book);
    *book = codebook_new(input->q, input->modulus);
    (*book)->code = code;
    (*book)->n = code.n;
    text_add(&(*book)->origin, "as saved in the workspace");
}

static void recognise_linear(Codebook *book)
{
    if (!code_from_words(&book->code, book->field, &book->words))
        return;
    book->kind = CODE_LINEAR;
    matrix_clear(&book->words);
    text_add(&book->origin, ", which is linear");
}

/* The code of a matrix or of a list of words. */
static Codebook *given_code(const CodeInput *input, const Written *written)
{
    Codebook *book = codebook_new(input->q, input->modulus);
    if (input->kind == SOURCE_WORDS) {
        Matrix words = matrix_copy(&written->values);
        codebook_set_alphabet(book, input->alphabet, words.cols);
        codebook_take_words(book, &words);
        text_add(&book->origin, "a given list of words");
        if (input->alphabet == input->q)
            recognise_linear(book);
        return book;
    }
    Matrix matrix = {0};
    written_resolve(written, book->field, &matrix, NULL);
    codebook_take_matrix(book, &matrix, (MatrixRole)input->role);
    text_printf(&book->origin, "a given %s matrix", role_name((MatrixRole)input->role));
    return book;
}

typedef struct {
    CodeInput code;
    Space parent_space;
    Descent descent;
    int unused; /* so that no byte is padding */
} DerivedInput;

_Static_assert(sizeof(DerivedInput) ==
                   sizeof(CodeInput) + sizeof(Space) + sizeof(Descent) + sizeof(int),
               "no padding");

static void *build_derived_code(const Work *work)
{
    const DerivedInput *input = work->input;
    const Codebook *parent = work->needs[1];
    Codebook *book = given_code(&input->code, work->needs[0]);
    if (codebook_inherit(book, parent, &input->parent_space, &input->descent))
        text_printf(&book->origin, ", from: %s", text_string(&parent->origin));
    if (!book->scheme && input->code.kind == SOURCE_MATRIX)
        cyclic_book_recognise(book);
    return book;
}

static void *build_code(const Work *work)
{
    const CodeInput *input = work->input;
    const Written *written = work->needs[0];
    if (input->kind != SOURCE_RECIPE) {
        Codebook *given = given_code(input, written);
        if (input->kind == SOURCE_MATRIX)
            cyclic_book_recognise(given);
        return given;
    }
    Codebook *book = codebook_new(input->q, input->modulus);
    Request request = {.recipe = &input->recipe,
                       .q = input->q,
                       .space = input->space,
                       .seed = (uint64_t)input->seed,
                       .task = work->task,
                       .interim = written ? NULL : publish_interim,
                       .context = (void *)work,
                       .modulus = input->modulus,
                       .operands = work->needs[1],
                       .saved = written ? &written->values : NULL};
    if (!input->recipe.family->build(book, &request, work->error)) {
        codebook_free(book);
        return NULL;
    }
    if (input->dual && book->kind == CODE_LINEAR)
        codebook_dualise(book);
    if (written && book->kind == CODE_LINEAR)
        prefer_saved(&book, input, written);
    if (input->dual && !book->scheme)
        cyclic_book_recognise(book);
    return book;
}

static void destroy_codebook(void *book)
{
    codebook_free(book);
}

static size_t measure_codebook(const void *book)
{
    return codebook_bytes(book);
}

static const JobKind BUILD_CODE = {"building the code", sizeof(CodeInput), build_code,
                                   destroy_codebook, measure_codebook};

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

static Shared *ask_code_alone(Query *query)
{
    CodeInput input = code_input(query->state);
    const Source *source = &query->state->source;
    Shared *operands =
        source->kind == SOURCE_RECIPE ? share_operands(query->state, &source->recipe) : NULL;
    Shared *code = query_ask(query, &(Question){&BUILD_CODE, &input, {source->written, operands}});
    shared_release(operands);
    return code;
}

/* NULL while it is being built, or if it cannot be. */
static Shared *ask_parent(Query *query, const Lineage *lineage)
{
    State parent = *query->state; /* it borrows the named codes */
    parent.source = (Source){SOURCE_RECIPE, lineage->recipe, lineage->dual};
    parent.q = lineage->q;
    parent.modulus = lineage->modulus;
    parent.space = lineage->space;
    parent.seed = lineage->seed;
    Query own = {query->jobs, &parent};
    Shared *code = state_check_code(&parent, NULL) ? ask_code_alone(&own) : NULL;
    query->pending |= own.pending;
    return own.pending ? NULL : code;
}

Shared *ask_code_box(Query *query)
{
    static const JobKind derived = {"building the code", sizeof(DerivedInput), build_derived_code,
                                    destroy_codebook, measure_codebook};
    if (!state_check_code(query->state, &query->error))
        return NULL;
    const Source *source = &query->state->source;
    const Lineage *lineage = shared_value(source->lineage);
    Shared *parent = lineage ? ask_parent(query, lineage) : NULL;
    if (!parent)
        return ask_code_alone(query);
    DerivedInput input = {code_input(query->state), lineage->space, lineage->descent};
    return query_ask(query, &(Question){&derived, &input, {source->written, parent}});
}
