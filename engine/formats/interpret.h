/* From a candidate to a matrix with its kind, its size and its field. */
#ifndef ENGINE_FORMATS_INTERPRET_H
#define ENGINE_FORMATS_INTERPRET_H

#include "engine/formats/prose.h"

/* What the text says of a candidate's kind. */
KindHint candidate_kind(const Document *document, const Candidate *candidate);

/* Fails, or adds a doubt, if a line outside the matrix is of about the shape of its rows. */
bool check_neighbours(Document *document, const Candidate *matrix);

/* Fills the document's reading, as matrix_read() does. */
bool candidate_interpret(Document *document, const Candidate *candidate);

/* A candidate on its way. */
typedef struct {
    Document *document;
    Candidate candidate;
    const char *next;  /* where the next one starts */
    int largest;       /* in magnitude, of its integers */
    int least;         /* of those that are written out, or 0 */
    int subfield;      /* the least field that holds every Z(q), or 0 */
    EntrySyntax named; /* the first entry that names the generator */
    Field *field;      /* the caller frees it */
    Dialect dialect;
} Interpretation;

/* Its steps, in their order. */
bool survey_entries(Interpretation *work);
bool choose_field(Interpretation *work);
bool fill_entries(Interpretation *work);

bool field_contains(int q, int subfield);

/* Adds "try `q 8` first" to the error, proposes that, and returns false. */
bool propose_field(const Document *document, int q);

#endif
