/* Phrases that the reports on cyclic codes share with their view. */
#ifndef TUI_REPORTS_CYCLIC_H
#define TUI_REPORTS_CYCLIC_H

#include <jansson.h>

#include "tui/workspace/query_cyclic.h"

/* The coefficients from the constant term up, and the polynomial as it is written. */
json_t *json_poly(const Poly *poly);
json_t *json_poly_text(const Field *field, const Poly *poly);

/* "GF(16)" or "GF(2^23)": the field of α. */
void text_add_splitting_field(Text *text, const Cyclotomy *cyclotomy);

/* "d_H ≥ 5, from α^1…α^4", for a code that is not zero. */
void text_add_bch_bound(Text *text, const Factors *factors, const CyclicForm *form);

/* "α", or "a" where it is the element that symbols are powers of. */
const char *root_name(const Factors *factors);

#endif
