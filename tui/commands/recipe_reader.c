#include "tui/commands/recipe_reader.h"

#include <strings.h>

#include "engine/algebra/conway.h"
#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/family_table.h"
#include "tui/reports/word_args.h"
#include "tui/workspace/operands.h"

#define SPACES " \t\n"

enum { MAX_FAMILIES = 64, K_SLOT = MAX_PARAMETERS, T_SLOT, SLOTS, MAX_TYPED_FIELD = 1 << 14 };

/* The arguments, sorted. */
typedef struct {
    Text named[SLOTS]; /* the value of each parameter, of `k=` and of `t=`; or no bytes */
    Text placed;       /* all the rest */
} Arguments;

static bool refuse_with_usage(Call *call)
{
    return REFUSE(call, "%s; usage: %s %s", call->query.error.message, call->command->name,
                  call->command->arguments);
}

static bool append(Call *call, Recipe *recipe, int value)
{
    if (recipe->list_length == MAX_RECIPE_LIST)
        return REFUSE(call, "more than %d values in all, which is the limit", MAX_RECIPE_LIST);
    recipe->list[recipe->list_length++] = (int16_t)value;
    return true;
}

static bool read_group(Call *call, const Parameter *parameter, Recipe *recipe)
{
    Text word = {0};
    bool ok = args_word(call, parameter->name, &word);
    const char *at = text_string(&word);
    for (int count = 0; ok; count++) {
        at += *at == 'Z';
        int order = scan_number(&at);
        if (order < parameter->least || order > parameter->most || count == MAX_BLOCKS ||
            (*at && *at != 'x'))
            ok = REFUSE(call,
                        "`%.40s` is no group: give the orders of its cyclic factors, each %d to "
                        "%d, like 9 or 3x3",
                        word.bytes, parameter->least, parameter->most);
        ok = ok && append(call, recipe, order);
        if (!*at++)
            break;
    }
    text_clear(&word);
    return ok;
}

static bool read_numbers(Call *call, const Parameter *parameter, Recipe *recipe)
{
    int values[MAX_RECIPE_LIST], count = 0;
    bool ok = args_ints(call, parameter->name, parameter->least, parameter->most, values,
                        MAX_RECIPE_LIST, &count);
    for (int i = 0; ok && i < count; i++)
        ok = append(call, recipe, values[i]);
    return ok;
}

static bool read_polynomial(Call *call, const Extension *big, Recipe *recipe)
{
    ElementPoly poly;
    bool ok = element_poly_read(&call->rest, big, &poly, &call->query.error) &&
              (poly.degree >= 0 || REFUSE(call, "the polynomial is zero"));
    for (int i = 0; ok && i <= poly.degree; i++)
        ok = append(call, recipe, (int)poly.at[i]);
    return ok;
}

/* To the closing bracket, or else to the end. `big` is NULL for plain numbers. */
static bool read_elements(Call *call, const Parameter *parameter, const Extension *big,
                          Recipe *recipe)
{
    call->rest = skip_any(call->rest, SPACES);
    call->rest += *call->rest == '[';
    Text item = {0};
    bool ok = true;
    for (int count = 0; ok; count++) {
        call->rest = skip_any(call->rest, SPACES ",");
        if (count > 0 && (!*call->rest || *call->rest == ']'))
            break;
        if (!big) {
            int value = 0;
            ok = args_int(call, parameter->name, parameter->least, parameter->most, &value) &&
                 append(call, recipe, value);
            continue;
        }
        text_truncate(&item, 0);
        text_add_bytes(&item, call->rest, strcspn(call->rest, SPACES ",]"));
        call->rest += item.length;
        const char *at = text_string(&item);
        ElementPoly constant;
        ok = element_poly_read(&at, big, &constant, NULL) && !*at && constant.degree <= 0
                 ? append(call, recipe, (int)constant.at[0])
                 : REFUSE(call, "entry %d of the %s, `%.40s`, is no element of GF(%u)", count + 1,
                          parameter->label, text_string(&item), big->size);
    }
    call->rest += *call->rest == ']';
    text_clear(&item);
    return ok;
}

static bool read_in(Call *call, const Parameter *parameter, Recipe *recipe, int q, int modulus,
                    int degree)
{
    if (extension_size(q, degree) > MAX_TYPED_FIELD)
        return REFUSE(call, "GF(%d^%d) is past the limit of %d elements", q, degree,
                      MAX_TYPED_FIELD);
    Field *field = field_new(q, modulus, NULL);
    Extension big;
    extension_init_conway(&big, field, degree);
    bool ok = parameter->kind == PARAMETER_POLYNOMIAL
                  ? read_polynomial(call, &big, recipe)
                  : read_elements(call, parameter, &big, recipe);
    extension_clear(&big);
    free(field);
    return ok;
}

/* A workspace may have set the code aside, with numbers that only a larger field holds. */
static bool read_over_field(Call *call, const Parameter *parameter, Recipe *recipe)
{
    const char *start = call->rest;
    int before = recipe->list_length;
    if (parameter->in_hex)
        return read_in(call, parameter, recipe, 2, 0, 1);
    if (read_in(call, parameter, recipe, call->state.q, call->state.modulus,
                parameter->over == OVER_EXTENSION ? recipe->values[0] : 1))
        return true;
    call->rest = start;
    recipe->list_length = before;
    if (parameter->by_name && call->state.q % 2 == 0 &&
        starts_with(skip_blanks(start), "0")) /* 0x11D */
        return read_in(call, parameter, recipe, 2, 0, 1);
    return call->origin == FROM_WORKSPACE &&
           read_in(call, parameter, recipe, 2, 0, extension_degree_for(2, MAX_TYPED_FIELD));
}

static bool read_names(Call *call, const Parameter *parameter, Recipe *recipe)
{
    bool ok = args_remain(call) || REFUSE(call, "%s is missing", parameter->name);
    while (ok && *(call->rest = skip_any(call->rest, SPACES ","))) {
        const char *end = call->rest;
        while (is_letter(*end) || is_digit(*end))
            end++;
        end += end == call->rest && *end == '/';
        if (end == call->rest)
            return args_end(call);
        ok = recipe->list_length == 0 || append(call, recipe, ' ');
        while (ok && call->rest < end)
            ok = append(call, recipe, *call->rest++);
    }
    return ok;
}

/* `primitive=285`, with the digits in base p for coefficients, as for a modulus. */
static bool read_numbered_polynomial(Call *call, const Parameter *parameter, Recipe *recipe)
{
    int number = 0, q = call->state.q;
    bool ok = args_int(call, parameter->name, 1, NUMBER_HUGE - 1, &number);
    Poly poly = poly_numbered(number < q ? q : field_characteristic(q), number);
    for (int i = 0; ok && i <= poly.degree; i++)
        ok = append(call, recipe, poly.at[i]);
    return ok;
}

/* Fails for forms that would be read as something else than was meant. */
static bool check_plain_polynomial(Call *call, const Parameter *parameter, bool spelt)
{
    const char *at = skip_any(call->rest, SPACES);
    int length = (int)strspn(at, "0123456789abcdefABCDEF");
    if (starts_with(at, "h(") && strcmp(parameter->label, "g") == 0 &&
        parameter->over == OVER_FIELD)
        return REFUSE(call, "h is usually the check polynomial; give the generator g = (x^n − "
                            "1)/h, which `factors` helps to find");
    if (parameter->in_hex && length > 1 && length <= 32 &&
        (!at[length] || is_one_of(at[length], SPACES)) && (int)strspn(at, "01") < length)
        return REFUSE(call, "a polynomial in hexadecimal starts with 0x, as in 0x%.*s", length, at);
    return spelt || parameter->over != OVER_FIELD || args_no_digit_run(call, call->state.q);
}

static bool read_list(Call *call, const Parameter *parameter, Recipe *recipe)
{
    if (parameter->kind == PARAMETER_NAMES)
        return read_names(call, parameter, recipe);
    if (parameter->kind == PARAMETER_GROUP)
        return read_group(call, parameter, recipe);
    if (parameter->kind == PARAMETER_ELEMENTS)
        return parameter->over ? read_over_field(call, parameter, recipe)
                               : read_elements(call, parameter, NULL, recipe);
    bool spelt = parameter->kind == PARAMETER_POLYNOMIAL &&
                 (poly_follows(call->rest, false) || is_letter(*skip_any(call->rest, SPACES)));
    if (parameter->kind == PARAMETER_POLYNOMIAL && !check_plain_polynomial(call, parameter, spelt))
        return false;
    if (parameter->by_name && !spelt && !strpbrk(skip_blanks(call->rest), ",["))
        return read_numbered_polynomial(call, parameter, recipe);
    return (spelt ? read_over_field : read_numbers)(call, parameter, recipe);
}

static bool has_later(const Parameter *parameter, ParameterKind least)
{
    while ((++parameter)->name)
        if (parameter->kind >= least)
            return true;
    return false;
}

static bool read_value(Call *call, Recipe *recipe, int index)
{
    const Parameter *parameter = &recipe->family->parameters[index];
    int *value = &recipe->values[index], n = 0, before = recipe->list_length;
    if (parameter->kind == PARAMETER_NUMBER)
        return args_int(call, parameter->name, parameter->least, parameter->most, value);
    if (parameter->kind == PARAMETER_CHOICE)
        return args_choice(call, parameter->name, parameter->choices, value);
    if (parameter->kind == PARAMETER_LENGTH) {
        bool ok = args_int(call, "the length", 1, MAX_LENGTH, &n);
        if (ok)
            state_fit_length(&call->state, n, &call->notice);
        return ok;
    }
    bool ok = read_list(call, parameter, recipe);
    *value = has_later(parameter, PARAMETER_GROUP) ? recipe->list_length - before : 0;
    return ok;
}

/* Whether an optional parameter comes next, and not a later one. */
static bool comes_next(Call *call, const Parameter *parameter)
{
    const char *at = call->rest = skip_any(call->rest, SPACES);
    if (parameter->by_name)
        return false;
    if (parameter->kind == PARAMETER_CHOICE) {
        bool found = args_accept_any(call, parameter->choices) >= 0;
        call->rest = at;
        return found;
    }
    if (parameter->kind == PARAMETER_ELEMENTS)
        return *at == '[';
    if (has_later(parameter, PARAMETER_ELEMENTS) && *at == '[')
        return false;
    const char *digits_end = skip_any(at, "0123456789"), *next = skip_blanks(digits_end);
    bool stands_alone = digits_end > at && next > digits_end && is_one_of(*next, "xX(");
    if (poly_follows(at, false) && !stands_alone) /* `2 x^2+1` is a number and then a polynomial */
        return parameter->kind == PARAMETER_POLYNOMIAL;
    return args_number_follows(call);
}

static int find_slot(const Family *family, const char *name)
{
    for (int i = 0; family->parameters[i].name; i++) {
        const Parameter *parameter = &family->parameters[i];
        if (strcasecmp(name, parameter->label) == 0 || strcasecmp(name, parameter->name) == 0 ||
            (strcasecmp(name, "n") == 0 && strcmp(parameter->label, "length") == 0))
            return i;
    }
    if (family->uses & TAKES_T && strcasecmp(name, "t") == 0)
        return T_SLOT;
    return family->uses & TAKES_K && strcasecmp(name, "k") == 0 ? K_SLOT : -1;
}

static bool refuse_name(Call *call, const Family *family, const char *name)
{
    Text names = {0};
    for (const Parameter *parameter = family->parameters; parameter->name; parameter++)
        text_printf(&names, "%s%s=", names.length ? ", " : "", parameter->label);
    text_add(&names, family->uses & TAKES_K ? ", k=" : names.length ? "" : "none");
    text_add(&names, family->uses & TAKES_T ? ", t=" : "");
    error_set(&call->query.error, "%s has no parameter `%.40s`; it has %s", family->name, name,
              names.bytes);
    text_clear(&names);
    return refuse_with_usage(call);
}

/* The start of the value, if `name =` starts here; else NULL. */
static const char *value_after_name(const char *at, size_t *name_length)
{
    const char *end = at;
    while (is_letter(*end))
        end++;
    *name_length = (size_t)(end - at);
    end = skip_blanks(end);
    return *name_length && *end == '=' ? skip_blanks(end + 1) : NULL;
}

/* A value is one word, but blanks may stand in brackets, after a comma and in a polynomial. */
static const char *value_end(const char *at)
{
    size_t ignored = 0;
    if (poly_follows(at, false))
        at = poly_end(at);
    for (int depth = 0; *at && (depth > 0 || !is_one_of(*at, SPACES)); at++) {
        if (*at == ',' && !depth && value_after_name(skip_any(at + 1, SPACES), &ignored))
            break;
        depth += is_one_of(*at, "[(") - is_one_of(*at, "])");
        if (*at == ',')
            at = skip_any(at + 1, SPACES) - 1;
    }
    return at;
}

static bool sort_arguments(Call *call, const Family *family, Arguments *arguments)
{
    Text name = {0};
    bool ok = true;
    for (const char *at = call->rest; ok && *(at = skip_any(at, SPACES));) {
        size_t length = 0;
        const char *value = value_after_name(at, &length),
                   *end = value ? value_end(value) : at + strcspn(at, SPACES);
        text_truncate(&name, 0);
        text_add_bytes(&name, at, length);
        int slot = value ? find_slot(family, name.bytes) : -1;
        if (!value) {
            text_add_char(&arguments->placed, ' ');
            text_add_bytes(&arguments->placed, at, (size_t)(end - at));
        } else if (slot < 0) {
            ok = refuse_name(call, family, name.bytes);
        } else if (arguments->named[slot].bytes) {
            error_set(&call->query.error, "%s is given twice", name.bytes);
            ok = refuse_with_usage(call);
        } else {
            text_add_char(&arguments->named[slot], ' ');
            text_add_bytes(&arguments->named[slot], value, (size_t)(end - value));
        }
        at = end + (*end == ',');
    }
    text_clear(&name);
    return ok;
}

static bool read_sorted(Call *call, const Arguments *arguments, TypedRecipe *typed)
{
    const Parameter *parameters = typed->recipe->family->parameters;
    const char *placed = text_string(&arguments->placed);
    for (int slot = K_SLOT; slot < SLOTS; slot++) {
        if (!arguments->named[slot].bytes)
            continue;
        bool is_k = slot == K_SLOT;
        typed->by_name = true;
        call->rest = arguments->named[slot].bytes;
        if (!args_int(call, is_k ? "k" : "t", is_k, MAX_LENGTH, is_k ? &typed->k : &typed->t) ||
            !args_end(call))
            return false;
    }
    for (int i = 0; parameters[i].name; i++) {
        const char *named = arguments->named[i].bytes;
        typed->by_name |= named != NULL;
        typed->recipe->values[i] = parameter_default(&parameters[i]);
        call->rest = named ? named : placed;
        typed->given[i] = named || (!(i == 0 && (typed->k >= 0 || typed->t >= 0)) &&
                                    (!parameters[i].optional || comes_next(call, &parameters[i])));
        if (typed->given[i] && (!read_value(call, typed->recipe, i) || (named && !args_end(call))))
            return false;
        placed = named ? placed : call->rest;
    }
    call->rest = placed;
    return args_end(call);
}

static bool settle(Call *call, TypedRecipe *typed)
{
    State *state = &call->state;
    const Family *family = typed->recipe->family;
    typed->space = state->space;
    if (!family->settle || (call->origin == FROM_WORKSPACE && family->uses & USES_NAMES))
        return true; /* a workspace has set its space, and may have the code set aside */
    Shared *operands = share_operands(state, typed->recipe);
    typed->operands = shared_value(operands);
    bool settled = family->settle(typed, &call->query.error);
    shared_release(operands);
    if (!settled)
        return false;
    if (SAME(&typed->space, &state->space, 1))
        return true;
    state_set_blocks(state, typed->space.length, typed->space.blocks);
    COPY(state->space.lambda, typed->space.lambda, typed->space.blocks);
    if (typed->space.blocks > 1) {
        text_add(&call->notice, "the code sets its own space: blocks ");
        text_add_ints(&call->notice, typed->space.length, typed->space.blocks, " ");
        text_add(&call->notice, ", λ ");
        text_add_ints(&call->notice, typed->space.lambda, typed->space.blocks, " ");
        text_add(&call->notice, ". ");
    }
    return true;
}

static bool read_parameters(Call *call, Recipe *recipe)
{
    Text usage = {0};
    text_add_family_usage(&usage, recipe->family);
    const Command *general = call->command;
    Command particular = *general;
    particular.arguments = usage.bytes;
    call->command = &particular;
    const char *end = call->rest + strlen(call->rest);
    Arguments arguments = {0};
    TypedRecipe typed = {
        .recipe = recipe, .q = call->state.q, .modulus = call->state.modulus, .k = -1, .t = -1};
    bool ok =
        sort_arguments(call, recipe->family, &arguments) && read_sorted(call, &arguments, &typed);
    if (!ok && !strstr(call->query.error.message, "; usage: "))
        refuse_with_usage(call);
    ok = ok && settle(call, &typed);
    call->command = general;
    call->rest = end;
    for (int i = 0; i < SLOTS; i++)
        text_clear(&arguments.named[i]);
    text_clear(&arguments.placed);
    text_clear(&usage);
    return ok;
}

bool read_recipe(Call *call, Recipe *recipe)
{
    Text name = {0};
    bool ok = args_word(call, "the family", &name);
    if (ok && !(recipe->family = family_find(name.bytes))) {
        const char *known[MAX_FAMILIES] = {0};
        for (int i = 0; family_at(i) && i + 1 < MAX_FAMILIES; i++)
            known[i] = family_at(i)->name;
        refuse_unknown(call, "family", name.bytes, known);
    }
    text_clear(&name);
    return recipe->family && read_parameters(call, recipe);
}
