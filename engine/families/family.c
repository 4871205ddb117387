#include "engine/families/family.h"

#include "engine/base/alloc.h"

#define FAMILY(name) extern const Family name;
#include "engine/families/families.def"
#undef FAMILY

static const Family *const FAMILIES[] = {
#define FAMILY(name) &(name),
#include "engine/families/families.def"
#undef FAMILY
    NULL,
};

const Family *family_at(int index)
{
    return FAMILIES[index];
}

const Family *family_find(const char *name)
{
    int index = 0;
    while (FAMILIES[index] && strcmp(FAMILIES[index]->name, name) != 0)
        index++;
    return FAMILIES[index];
}

int request_length(const Request *request, Error *error)
{
    const Family *family = request->recipe->family;
    if (family->uses & USES_LENGTH && space_length(&request->space) == 0)
        return NO_LENGTH(error, "%s needs a space: set one first, as in `blocks 7 7`",
                         family->name);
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

void text_add_parameter(Text *text, const Recipe *recipe, int index)
{
    const Parameter *parameter = &recipe->family->parameters[index];
    if (parameter->kind == PARAMETER_NUMBER)
        text_printf(text, "%d", recipe->values[index]);
    else if (parameter->kind == PARAMETER_CHOICE)
        text_add(text, parameter->choices[recipe->values[index]]);
    else
        for (int i = 0; i < recipe->list_length; i++)
            text_printf(text, "%s%d",
                        !i                                   ? ""
                        : parameter->kind == PARAMETER_GROUP ? "x"
                                                             : " ",
                        recipe->list[i]);
}

void text_add_recipe(Text *text, const Recipe *recipe)
{
    const Parameter *parameters = recipe->family->parameters;
    int shown = 0;
    for (int i = 0; parameters[i].name; i++) {
        bool is_default = parameters[i].kind == PARAMETER_LIST
                              ? recipe->list_length == 0
                              : recipe->values[i] == parameters[i].least;
        if (!parameters[i].optional || !is_default)
            shown = i + 1;
    }
    text_add(text, recipe->family->name);
    for (int i = 0; i < shown; i++) {
        text_add_char(text, ' ');
        text_add_parameter(text, recipe, i);
    }
}

void text_add_family_usage(Text *text, const Family *family)
{
    text_add(text, family->name);
    for (const Parameter *parameter = family->parameters; parameter->name; parameter++) {
        text_add(text, parameter->optional ? " [" : " ");
        if (parameter->kind != PARAMETER_CHOICE)
            text_add(text, parameter->name);
        for (int i = 0; parameter->choices && parameter->choices[i]; i++)
            text_printf(text, "%s%s", i ? "|" : "", parameter->choices[i]);
        text_add(text, parameter->kind == PARAMETER_LIST ? "..." : "");
        text_add(text, parameter->optional ? "]" : "");
    }
}
