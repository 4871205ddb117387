/* One line of free text that holds a row, in whatever dress: a label, brackets, bars, a last stop.
 */
#ifndef ENGINE_FORMATS_LINE_H
#define ENGINE_FORMATS_LINE_H

#include "engine/formats/names.h"
#include "engine/formats/table.h"

/* It has several rows if slashes, brackets, or in a one-line text semicolons, part them. The owner
 * frees rows.rows. */
typedef struct {
    Rows rows;
    const char *start, *end; /* the end is within the line only after a closing bracket */
    const char *name;        /* that its entries give the generator, or NULL */
    uint64_t blanks;         /* which cells are empty, hashed */
    bool bracketed;
    bool leads_on;  /* from a message, which is left out, to a word */
    bool augmented; /* a bar sets the last entry alone apart */
    Flaw flaw;
} Line;

/* Past a bullet, a number or a name before a row, or `line` itself. A bullet gets the name "-" and
 * a number "0". */
const char *line_label(const Document *document, const char *line, Label *label);

/* If anything but rows stands there it returns false, and leaves the pool as it was; line->flaw
 * then says what. `wraps`: a row in brackets may go on below. */
bool line_read(Document *document, const char *at, bool wraps, Line *line);

/* For a line that the user has chosen: its longest stretches of entries, whatever is around them.
 */
bool line_salvage(Document *document, const char *at, Line *line);

/* Whether a line holds nothing but separators, a rule or a comment. */
bool line_is_empty(const char *at);
bool line_is_rule(const char *at);

/* "Columns 14 through 26", or R's [,14] [,15]: the number of the part's first column, else 0. */
int line_part_heading(const char *at);

#endif
