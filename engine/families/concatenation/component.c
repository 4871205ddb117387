#include "engine/families/concatenation/component.h"

#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"
#include "engine/records/record_table.h"

int hamming_redundancy(int q, int n)
{
    int rows = 1;
    for (long columns = 1; columns < n; columns = columns * q + 1)
        rows++;
    return rows;
}

/* The columns count upwards, skipping those whose first non-zero entry is not 1. */
static Matrix hamming_check(const Field *field, int n)
{
    int rows = hamming_redundancy(field->q, n);
    Matrix check = matrix_zero(rows, n);
    Symbol column[32];
    for (Syndrome lead = 1, number = 1, filled = 0; filled < (Syndrome)n; filled++) {
        syndrome_symbols(field, number, column, rows);
        for (int i = 0; i < rows; i++)
            matrix_row(&check, rows - 1 - i)[filled] = column[i];
        if (++number == 2 * lead)
            number = lead *= (Syndrome)field->q;
    }
    return check;
}

void component_init_locators(Component *component, const Field *field, ComponentKind kind, int n,
                             int width)
{
    *component = (Component){.field = field,
                             .spec.kind = kind,
                             .n = n,
                             .width = width,
                             .first_power = kind == COMPONENT_NARROW};
    int needed = n + (kind == COMPONENT_NARROW) - (kind == COMPONENT_PROJECTIVE);
    extension_init(&component->locator_field, field,
                   width > 1 ? width : extension_degree_for(field->q, needed));
    component->locators = NEW(Element, n);
    for (int i = 0; i < n && (Element)i + 1 < component->locator_field.size; i++)
        component->locators[i] = component->locator_field.exp[i];
}

void component_add_checks(const Component *component, int power, Matrix *check)
{
    const Extension *big = &component->locator_field;
    bool projective = component->spec.kind == COMPONENT_PROJECTIVE;
    int first = check->rows;
    for (int i = 0; i < big->degree; i++)
        matrix_insert_row(check, first, NULL);
    for (int position = 0; position < component->n; position++) {
        Element factor = projective && position + 1 == component->n
                             ? power == component->spec.distance - 2
                             : extension_power(big, component->locators[position], power);
        for (int digit = 0, unit = 1; digit < component->width;
             digit++, unit *= component->field->q) {
            Symbol column[32];
            syndrome_symbols(component->field, extension_multiply(big, factor, (Element)unit),
                             column, big->degree);
            for (int i = 0; i < big->degree; i++)
                matrix_row(check, first + i)[position * component->width + digit] = column[i];
        }
    }
}

void component_init(Component *component, const Field *field, ComponentSpec spec, int n, int width)
{
    *component = (Component){.field = field, .n = n, .width = 1};
    if (spec.kind >= COMPONENT_NARROW)
        component_init_locators(component, field, spec.kind, n, width);
    component->spec = spec;
    bool all_ones = spec.kind == COMPONENT_PARITY || spec.kind == COMPONENT_REPETITION;
    Matrix rows = spec.kind == COMPONENT_RECORD    ? record_build(field, n, spec.distance, NULL)
                  : spec.kind == COMPONENT_HAMMING ? hamming_check(field, n)
                                                   : matrix_zero(all_ones, n * component->width);
    if (all_ones)
        memset(rows.entries, 1, (size_t)n);
    for (int j = 0; spec.kind >= COMPONENT_NARROW && j + 1 < spec.distance; j++) {
        int power = component->first_power + j;
        /* Over the base field, the checks for q·j follow from those for j. */
        if (power == 0 || power % field->q || component->locator_field.degree == component->width)
            component_add_checks(component, power, &rows);
    }
    component->code =
        code_take_matrix(field, &rows,
                         spec.kind == COMPONENT_REPETITION || spec.kind == COMPONENT_ZERO ||
                                 spec.kind == COMPONENT_RECORD
                             ? ROLE_GENERATOR
                             : ROLE_CHECK);
}

void component_clear(Component *component)
{
    code_clear(&component->code);
    extension_clear(&component->locator_field);
    free(component->locators);
    *component = (Component){0};
}

void text_add_component(Text *text, const Component *component)
{
    static const char *const names[] = {"full", "parity",  "repetition",
                                        "zero", "Hamming", "tabled"};
    ComponentKind kind = component->spec.kind;
    text_printf(text, "[%d,%d", component->n, component->code.k / component->width);
    if (kind != COMPONENT_ZERO)
        text_printf(text, ",%d", component->spec.distance);
    text_printf(text, "] %s",
                component->name                                       ? component->name
                : kind < COMPONENT_NARROW                             ? names[kind]
                : component->locator_field.degree == component->width ? "RS"
                                                                      : "BCH");
}
