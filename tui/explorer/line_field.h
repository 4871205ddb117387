/* One field of the parameter line. */
#ifndef TUI_EXPLORER_LINE_FIELD_H
#define TUI_EXPLORER_LINE_FIELD_H

#include <stdbool.h>

typedef enum {
    FIELD_Q,
    FIELD_LENGTH,
    FIELD_LAMBDA,
    FIELD_RHO,
    FIELD_CODE,
    FIELD_PARAMETER,
    FIELD_SEED
} FieldKind;

typedef struct {
    FieldKind kind;
    int index; /* the block, or the family's parameter */
} LineField;

static inline bool field_is_per_block(LineField field)
{
    return field.kind >= FIELD_LENGTH && field.kind <= FIELD_RHO;
}

#endif
