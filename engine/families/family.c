#include "engine/families/family.h"

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"

int request_length(const Request *request, Error *error)
{
    const Family *family = request->recipe->family;
    if (family->uses & USES_LENGTH && space_length(&request->space) == 0)
        return NO_LENGTH(error, "%s needs a space: set one first, as in `blocks 7 7`%s",
                         family->name,
                         family->parameters[0].kind == PARAMETER_POLYNOMIAL
                             ? ", or add n=LENGTH; bare numbers are read as coefficients"
                             : "");
    int n = family->length(request, error);
    if (n > MAX_LENGTH)
        return NO_LENGTH(error, "this %s code is longer than the limit of %d", family->name,
                         MAX_LENGTH);
    return n;
}

int length_of_space(const Request *request, Error *error)
{
    (void)error;
    return space_length(&request->space);
}

bool parameter_is_typed(const Parameter *parameter)
{
    return parameter->kind >= PARAMETER_LIST;
}

int parameter_default(const Parameter *parameter)
{
    return parameter->kind == PARAMETER_NUMBER ? MAX(parameter->least, parameter->usual) : 0;
}

const int16_t *recipe_list(const Recipe *recipe, int index, int *count)
{
    const Parameter *parameters = recipe->family->parameters;
    int start = 0;
    bool is_last = true;
    for (int i = 0; parameters[i].name; i++) {
        if (parameters[i].kind >= PARAMETER_GROUP && i < index)
            start += recipe->values[i];
        is_last &= parameters[i].kind < PARAMETER_GROUP || i <= index;
    }
    *count = is_last ? recipe->list_length - start : recipe->values[index];
    return recipe->list + start;
}

bool recipe_mentions(const Recipe *recipe, const char *name)
{
    for (int start = 0, end = 0; start < recipe->list_length; start = end + 1) {
        const char *rest = name;
        for (end = start; end < recipe->list_length && recipe->list[end] != ' '; end++)
            rest = rest && *rest == recipe->list[end] ? rest + 1 : NULL;
        if (rest && !*rest)
            return true;
    }
    return false;
}

const Matrix *operands_find(const Operands *operands, const char *name)
{
    for (int i = 0; operands && i < operands->count; i++)
        if (strcmp(operands->at[i].name, name) == 0)
            return &operands->at[i].generator;
    return NULL;
}

/* The coefficients are numbers, which mean the same in whatever field is chosen later. */
static void add_polynomial(Text *text, const int16_t *coefficients, int count)
{
    ElementPoly poly = {.degree = count - 1};
    for (int i = 0; i < count; i++)
        poly.at[i] = (Element)coefficients[i];
    text_add_element_poly(text, NULL, &poly);
}

static void add_hexadecimal(Text *text, const int16_t *coefficients, int count)
{
    Symbol bits[MAX_RECIPE_LIST];
    for (int i = 0; i < count; i++)
        bits[i] = coefficients[i] != 0;
    text_add_hexadecimal(text, 2, bits, count);
}

void text_add_parameter(Text *text, const Recipe *recipe, int index)
{
    static const char *const separators[] = {[PARAMETER_GROUP] = "x",
                                             [PARAMETER_LIST] = " ",
                                             [PARAMETER_POLYNOMIAL] = " ",
                                             [PARAMETER_ELEMENTS] = ","};
    const Parameter *parameter = &recipe->family->parameters[index];
    text_add(text, "");
    if (parameter->kind == PARAMETER_NUMBER)
        text_printf(text, "%d", recipe->values[index]);
    if (parameter->kind == PARAMETER_CHOICE)
        text_add(text, parameter->choices[recipe->values[index]]);
    if (parameter->kind < PARAMETER_GROUP)
        return;
    int count = 0;
    const int16_t *list = recipe_list(recipe, index, &count);
    if (parameter->kind == PARAMETER_NAMES)
        for (int i = 0; i < count; i++)
            text_add_char(text, (char)list[i]);
    else if (parameter->in_hex)
        add_hexadecimal(text, list, count);
    else if (parameter->kind == PARAMETER_POLYNOMIAL && count > 1 && count <= MAX_LENGTH + 1 &&
             list[count - 1])
        add_polynomial(text, list, count);
    else
        for (int i = 0; i < count; i++)
            text_printf(text, "%s%d", i ? separators[parameter->kind] : "", list[i]);
}

static bool is_default(const Recipe *recipe, int index)
{
    const Parameter *parameter = &recipe->family->parameters[index];
    int count = 0;
    if (parameter->kind >= PARAMETER_GROUP)
        recipe_list(recipe, index, &count);
    return parameter->optional && (parameter->kind >= PARAMETER_GROUP
                                       ? count == 0
                                       : recipe->values[index] == parameter_default(parameter));
}

void text_add_recipe(Text *text, const Recipe *recipe)
{
    const Parameter *parameters = recipe->family->parameters;
    int shown = 0;
    for (int i = 0; parameters[i].name; i++)
        if (!is_default(recipe, i) && parameters[i].kind < PARAMETER_POLYNOMIAL)
            shown = i + 1;
    text_add(text, recipe->family->name);
    for (int i = 0; parameters[i].name; i++) {
        bool by_place =
            parameters[i].kind == PARAMETER_NUMBER || parameters[i].kind == PARAMETER_CHOICE;
        if (by_place ? i >= shown : is_default(recipe, i))
            continue;
        text_add_char(text, ' ');
        if (parameters[i].kind == PARAMETER_ELEMENTS || parameters[i].by_name)
            text_printf(text, "%s=", parameters[i].label);
        text_add_parameter(text, recipe, i);
    }
}

void text_add_family_usage(Text *text, const Family *family)
{
    text_add(text, family->name);
    for (const Parameter *parameter = family->parameters; parameter->name; parameter++) {
        text_add(text, parameter->optional ? " [" : " ");
        if (parameter->kind == PARAMETER_ELEMENTS || parameter->by_name)
            text_printf(text, "%s=", parameter->label);
        if (parameter->kind != PARAMETER_CHOICE)
            text_add(text, parameter->name);
        for (int i = 0; parameter->choices && parameter->choices[i]; i++)
            text_printf(text, "%s%s", i ? "|" : "", parameter->choices[i]);
        text_add(text, parameter->kind == PARAMETER_LIST || parameter->kind == PARAMETER_NAMES
                           ? "..."
                       : parameter->kind == PARAMETER_ELEMENTS ? ",..."
                                                               : "");
        text_add(text, parameter->optional ? "]" : "");
    }
}
