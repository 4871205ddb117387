/* A whole word as the argument of a command. */
#ifndef TUI_REPORTS_WORD_ARGS_H
#define TUI_REPORTS_WORD_ARGS_H

#include "tui/language/call.h"

/* Symbols as for args_symbols(), or a polynomial, which is padded to `length`; or over GF(256), 0x
 * and bytes from the highest power down. If `erased` is not NULL, a `?` is a 0 that it marks; it
 * clears no mark. Both arrays hold MAX_LENGTH. */
bool args_word_of(Call *call, const Codebook *book, int length, Symbol *symbols, bool *erased,
                  int *count);

/* Where a polynomial over GF(q) is expected: fails if digits such as 11001 come next, and asks
 * which end is the constant term. */
bool args_no_digit_run(Call *call, int q);

#endif
