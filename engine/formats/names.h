/* Words, names and labels, and what they say about the kind of a matrix. */
#ifndef ENGINE_FORMATS_NAMES_H
#define ENGINE_FORMATS_NAMES_H

#include "engine/formats/read.h"

const char *skip_letters(const char *at);
const char *skip_digits(const char *at);
bool is_name_char(char c);
bool is_comment(const char *at);

/* Past the short bracketed group that opens at `at`, or `at` itself if none closes on its line. */
const char *skip_group(const char *at);

/* Whether the letters at `at` are one of `words`, which spaces separate. */
bool word_among(const char *at, const char *words);

/* The end of what fits `pattern` at `at`, or NULL. In a pattern | parts the alternatives, a small
 * letter fits either case, and a space any blanks or none. A tab is at least one blank, % a number,
 * & a letter, @ a name, $ the end of the line and ~ that of a word. ? makes the character before it
 * optional. */
const char *match(const char *at, const char *pattern);

/* The same, and it stores the numbers as it passes them. */
const char *match_numbers(const char *start, const char *pattern, int *numbers);

/* Whether it fits on the line of `at`, at most `reach` bytes after that. */
bool line_holds(const char *at, int reach, const char *pattern);

/* The last character before `at` on its line that is no blank, or a newline. */
const char *blank_before(const char *text, const char *at);

/* Past ', .', .T or ^T, or NULL. */
const char *after_transpose(const char *at);

/* Copies a name like `parmat`, `H_1` or `H_{7,4}` without its braces, and returns its end. */
const char *name_scan(const char *at, char name[MATRIX_NAME_BYTES]);
RowsKind name_kind(const char *name);

/* For `Hcode`, which name_kind() leaves open. */
bool name_hints_check(const char *name);

/* A name before =, :=, <- or a colon. */
typedef struct {
    const char *at; /* NULL for no label */
    char name[MATRIX_NAME_BYTES];
    bool transposed; /* G^T = */
    bool partial;    /* G(1, 2) = or G += */
    bool colon, signless;
} Label;

/* Returns what follows the label, or NULL if none starts at `at`. */
const char *label_scan(const char *at, Label *label);

/* Whether it is a bullet or ends in a digit; and whether two are those of rows of one matrix: g1
 * and g2, or two plain words. */
bool is_numbered(const Label *label);
bool labels_agree(const Label *a, const Label *b);

#endif
