#include "tui/workspace/query_cyclic.h"

#include "engine/base/alloc.h"
#include "engine/families/cyclic/alpha.h"

enum { MOST_PRIMITIVE_TERMS = 24 };

typedef struct {
    int q, modulus, n;
    Symbol primitive[MOST_PRIMITIVE_TERMS];
} FactorsInput;

static void *factorise(const Work *work)
{
    const FactorsInput *input = work->input;
    Factors *factors = NEW(Factors, 1);
    factors->field = field_new(input->q, input->modulus, NULL);
    Poly primitive = poly_from(input->primitive, MOST_PRIMITIVE_TERMS);
    cyclotomy_init(&factors->cyclotomy, factors->field, input->n,
                   primitive.degree > 0 ? &primitive : NULL);
    return factors;
}

static void destroy_factors(void *opaque)
{
    Factors *factors = opaque;
    cyclotomy_clear(&factors->cyclotomy);
    free(factors->field);
    free(factors);
}

static size_t measure_factors(const void *factors)
{
    return sizeof(Field) + sizeof(Factor) * (size_t)((const Factors *)factors)->cyclotomy.count;
}

static Shared *ask_factors_box(Query *query, int n)
{
    static const JobKind kind = {"factoring", sizeof(FactorsInput), factorise, destroy_factors,
                                 measure_factors};
    FactorsInput input = {query->state->q, query->state->modulus, n};
    Poly primitive;
    recipe_primitive(state_recipe(query->state), input.q, input.modulus, &primitive, NULL);
    COPY(input.primitive, primitive.at, MOST_PRIMITIVE_TERMS);
    return query_ask_whole(query, &(Question){&kind, &input, {NULL}});
}

const Factors *ask_factors(Query *query, int n)
{
    return shared_value(ask_factors_box(query, n));
}

void cyclic_form_complete(CyclicForm *form, const Factors *factors)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    form->generator = cyclotomy_product(cyclotomy, factors->field, form->powers);
    form->check = cyclic_check_polynomial(factors->field, &form->generator, cyclotomy->n);
    form->run = cyclic_longest_run(cyclotomy, form->powers, false);
    form->best_run = cyclic_longest_run(cyclotomy, form->powers, true);
    form->bound = cyclic_bch_bound(cyclotomy, form->powers, false);
    form->best_bound = cyclic_bch_bound(cyclotomy, form->powers, true);
}

static void *recognise(const Work *work)
{
    const Codebook *book = work->needs[0];
    const Factors *factors = work->needs[1];
    Recognition *found = NEW(Recognition, 1);
    Poly *generator = &found->form.generator;
    found->has_generator = cyclic_find_generator(book->field, &book->code, generator);
    found->is_cyclic = found->has_generator && cyclic_at_length(book->field, generator, book->n);
    if (found->is_cyclic) {
        cyclotomy_powers(&factors->cyclotomy, book->field, generator, found->form.powers);
        cyclic_form_complete(&found->form, factors);
    }
    return found;
}

const Recognition *ask_recognition(Query *query)
{
    static const JobKind kind = {"looking for a generator polynomial", 0, recognise, free, NULL};
    Shared *code = ask_linear_box(query, "a generator polynomial");
    Shared *factors = code ? ask_factors_box(query, space_length(&query->state->space)) : NULL;
    return factors ? shared_value(query_ask_whole(query, &(Question){&kind, "", {code, factors}}))
                   : NULL;
}

static void *measure_bursts(const Work *work)
{
    const Codebook *book = work->needs[0];
    Poly generator;
    Bursts bursts =
        bursts_of(book->field, &book->code,
                  cyclic_find_generator(book->field, &book->code, &generator), work->task);
    return task_continues(work->task, work->error) ? CLONE(&bursts, 1) : NULL;
}

const Bursts *ask_bursts(Query *query)
{
    static const JobKind kind = {"trying bursts", 0, measure_bursts, free, NULL};
    Shared *code = ask_linear_box(query, "the length of bursts");
    return code ? shared_value(query_ask_whole(query, &(Question){&kind, "", {code}})) : NULL;
}

void cyclic_message(const State *state, int k, Symbol *message)
{
    for (int i = 0; i < k; i++)
        message[i] = (Symbol)(state->trial.message[i] % state->q);
    if (k == 0 || vector_weight(message, k) > 0)
        return;
    Random random = {(uint64_t)state->seed};
    for (int i = 0; i < k; i++)
        message[i] = (Symbol)random_below(&random, state->q);
    message[k - 1] = 1;
}
