/* What sentences say about a matrix. Only a few plain forms are sure; help/matrices.md lists them.
 */
#ifndef ENGINE_FORMATS_PROSE_H
#define ENGINE_FORMATS_PROSE_H

#include "engine/formats/names.h"

typedef struct {
    RowsKind kind;
    bool transposed, unsure;
} KindHint;

/* What the text from `from` says of the matrix that starts at `to`; and the text after a matrix. */
KindHint kind_before(const char *from, const char *to);
KindHint kind_after(const char *from);

/* Whether the line around `at` is no more than a title, so that a field there is the matrix's. */
bool line_is_plain(const char *text, const char *at);

#endif
