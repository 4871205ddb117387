/* Finding the candidates in a text, line by line and statement by statement. */
#ifndef ENGINE_FORMATS_SCAN_H
#define ENGINE_FORMATS_SCAN_H

#include "engine/formats/block.h"

/* Takes from a text what is only its dress: typographic signs, the prompts of a session, bold
 * marks, and LaTeX's fonts, spacing and rules. Every line keeps its number. The caller frees the
 * result. */
char *undress(const char *source);
void undress_latex(Text *text, const char *source); /* its last step, which appends */

/* Fills the document's candidates. False if it has failed. */
bool document_scan(Document *document);

/* For the scanner: what follows from giving a value to a name, or to none. A matrix becomes a
 * candidate, or changes or uses up those that it is made from. Returns a new candidate, or NULL. */
Candidate *candidate_assign(Evaluator *evaluator, const Label *label, Value value,
                            const char *start, const char *end);

#endif
