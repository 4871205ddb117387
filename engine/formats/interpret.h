/* From a candidate to a matrix with its kind, its size and its field. */
#ifndef ENGINE_FORMATS_INTERPRET_H
#define ENGINE_FORMATS_INTERPRET_H

#include "engine/formats/mentions.h"

/* The kind that the text gives a candidate, which may be none. */
RowsKind candidate_kind(const Document *document, const Candidate *candidate);

/* Those of the highest rank in a text are its matrices. The others are messages, words or figures.
 * A row on a line of its own counts as much as several vectors with names.
 */
typedef enum { RANK_FIGURES, RANK_VECTOR, RANK_ROW, RANK_MATRIX } Rank;
Rank candidate_rank(const Candidate *candidate);

/* Fails, or adds a doubt, if a line outside the matrix is of about the shape of its rows. */
bool check_neighbours(Document *document, const Candidate *matrix, Reading *reading);

/* Behaves as matrix_read() does, for one candidate. */
bool candidate_interpret(Document *document, const Candidate *candidate, Reading *reading);

/* Its steps that concern the entries. */
bool survey_entries(const Document *document, const Found *found, Survey *survey);
bool fill_entries(Document *document, const Candidate *candidate, const Field *field,
                  Dialect dialect, const Survey *survey, Reading *reading);

/* Replaces each entry of a base matrix by the identity of this size, shifted right by the entry, or
 * by zeros for -1. */
bool lift_base(Document *document, const char *at, int size, Sheet *sheet);

#endif
