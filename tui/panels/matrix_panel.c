#include "tui/panels/matrix_panel.h"

#include "engine/base/alloc.h"
#include "tui/widgets/large_digits.h"

bool shown_matrix_open(Query *query, MatrixRole role, ShownMatrix *shown)
{
    shown->matrix = (Matrix){0};
    bool words = state_code_is_words(query->state);
    const Codebook *book = words ? ask_code(query) : NULL;
    if (words ? !book || !ask_words(query, &shown->matrix)
              : !ask_matrix(query, role, "this view", &shown->matrix))
        return false;
    shown->field = words ? CLONE(book->field, 1) : state_field(query->state);
    shown->alphabet = words ? book->alphabet : shown->field->q;
    return true;
}

void shown_matrix_clear(ShownMatrix *shown)
{
    free(shown->field);
    matrix_clear(&shown->matrix);
}

int large_matrix_height(Context *context, int width, MatrixRole role)
{
    Query query = context_query(context);
    ShownMatrix shown;
    if (!wants_large_words(context) || !shown_matrix_open(&query, role, &shown))
        return 0;
    MatrixPicture picture = {&shown.matrix, &query.state->space, shown.field,
                             context_option(context, &OPTION_POWERS), .may_grow = true};
    int height = shown.matrix.rows * LARGE_ROWS + 1;
    bool large = matrix_is_large((Rect){0, 0, width - 4, height}, &picture);
    shown_matrix_clear(&shown);
    return large ? height + 2 : 0;
}

void draw_matrix_panel(Context *context, Rect frame, MatrixRole role, GridCursor *cursor,
                       bool with_cursor)
{
    Query query = context_query(context);
    ShownMatrix shown;
    bool known = shown_matrix_open(&query, role, &shown);
    Text title = {0};
    bool check = role == ROLE_CHECK;
    text_add(&title, state_code_is_words(query.state)  ? "Words"
                     : context->editing && with_cursor ? (check ? "Editing H" : "Editing G")
                     : check                           ? "Check matrix H"
                                                       : "Generator matrix G");
    if (known)
        text_printf(&title, ", %d × %d", shown.matrix.rows, shown.matrix.cols);
    if (known && shown.field->modulus) {
        text_add(&title, ", modulus ");
        text_add_polynomial(&title, shown.field->p, shown.field->modulus, "a");
    }
    if (known && with_cursor)
        text_printf(&title, ": row %d, column %d", MIN(cursor->row + 1, shown.matrix.rows),
                    MIN(cursor->column + 1, shown.matrix.cols));
    Rect rect = canvas_panel(context->canvas, frame, title.bytes),
         old = canvas_clip(context->canvas, rect);
    if (known) {
        MatrixPicture picture = {&shown.matrix, &query.state->space,
                                 shown.field,   context_option(context, &OPTION_POWERS),
                                 with_cursor,   wants_large_words(context)};
        draw_matrix(context->canvas, rect, &picture, cursor);
        shown_matrix_clear(&shown);
    } else {
        if (query.state->source.kind == SOURCE_NONE)
            error_set(&query.error,
                      "There is no code yet: e starts a blank matrix, and f picks a family.");
        draw_absence(context->canvas, rect, query.pending, &query.error);
    }
    context->canvas->clip = old;
    text_clear(&title);
}
