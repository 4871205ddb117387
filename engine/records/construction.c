#include "engine/records/construction.h"

#include "engine/algebra/extension.h"
#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"

static const char DIGITS[] = "0123456789ABCDEF";

typedef struct {
    const Field *field;
    const char *at;
    Cycles cycles;
    Matrix rows;
    Text story;
} Construction;

/* Moves to the next argument; false at the end of the step. */
static bool has_argument(Construction *built)
{
    built->at += strspn(built->at, " ");
    return *built->at != ';';
}

static int read_number(Construction *built)
{
    char *end = NULL;
    int number = (int)strtol(built->at, &end, 10);
    built->at = end;
    return number;
}

static int read_word(Construction *built, Symbol *word)
{
    int n = 0;
    for (; strchr(DIGITS, *built->at); built->at++)
        word[n++] = (Symbol)(strchr(DIGITS, *built->at) - DIGITS);
    return n;
}

static void read_cycles(Construction *built)
{
    Cycles *cycles = &built->cycles;
    for (cycles->count = 0; has_argument(built); cycles->count++) {
        cycles->length[cycles->count] = read_number(built);
        bool twisted = *built->at == '*';
        built->at += twisted;
        cycles->twist[cycles->count] = (Symbol)(twisted ? read_number(built) : 1);
    }
}

/* Returns whether the span grew. */
static bool add_with_shifts(const Field *field, const Cycles *cycles, Matrix *basis, Symbol *word)
{
    Matrix shifts = matrix_zero(0, basis->cols);
    for (int step = 0; step < (cycles->count ? basis->cols : 1); step++) {
        matrix_insert_row(&shifts, step, word);
        Symbol *cycle = word;
        for (int c = 0; c < cycles->count; cycle += cycles->length[c++]) {
            Symbol wrapped = field->mul[cycles->twist[c]][cycle[cycles->length[c] - 1]];
            COPY(cycle + 1, cycle, cycles->length[c] - 1);
            cycle[0] = wrapped;
        }
    }
    int before = basis->rows;
    matrix_extend_basis(field, basis, &shifts);
    matrix_clear(&shifts);
    return basis->rows > before;
}

void text_add_cycles(Text *text, const Cycles *cycles)
{
    bool twisted = false;
    for (int c = 0; c < cycles->count; c++)
        twisted |= cycles->twist[c] != 1;
    if (cycles->count == 1) {
        text_add(text, twisted ? "constacyclic code" : "cyclic code");
        return;
    }
    text_add(text, twisted ? "quasi-twisted code on cycles " : "quasi-cyclic code on cycles ");
    for (int c = 0, same = 1; c < cycles->count; c += same) {
        for (same = 1; c + same < cycles->count && cycles->length[c + same] == cycles->length[c];)
            same++;
        text_add(text, c ? " + " : "");
        if (same > 1)
            text_printf(text, "%d×", same);
        text_printf(text, "%d", cycles->length[c]);
    }
}

static void span(Construction *built)
{
    bool first = built->rows.cols == 0;
    int count = 0;
    Text words = {0};
    for (; has_argument(built); count++) {
        Symbol word[MAX_RECORD_LENGTH] = {0};
        int n = read_word(built, word);
        if (built->rows.cols == 0)
            matrix_replace(&built->rows, matrix_zero(0, n));
        text_add(&words, count ? " and " : "");
        for (int i = 0, c = 0, left = built->cycles.length[0]; i < n; i++, left--) {
            if (left == 0 && c + 1 < built->cycles.count) {
                text_add_char(&words, ' ');
                left = built->cycles.length[++c];
            }
            text_add_char(&words, DIGITS[word[i]]);
        }
        add_with_shifts(built->field, &built->cycles, &built->rows, word);
    }
    if (first && built->cycles.count) {
        text_printf(&built->story, "the [%d,%d] ", built->rows.cols, built->rows.rows);
        text_add_cycles(&built->story, &built->cycles);
        if (count <= 2)
            text_printf(&built->story, ", from the shifts of %s", text_string(&words));
        else
            text_printf(&built->story, ", from the shifts of %d words", count);
    } else if (first) {
        text_printf(&built->story, "a [%d,%d] code from a search among columns", built->rows.cols,
                    built->rows.rows);
    } else {
        text_printf(&built->story, "; add %d row%s", count, plural(count));
    }
    text_clear(&words);
}

static void goppa(Construction *built)
{
    int degree = read_number(built), power = read_number(built);
    Extension big;
    extension_init(&big, built->field, degree);
    Matrix columns = matrix_zero(0, degree * power);
    for (Element x = 0; x < big.size; x++) {
        Element value = extension_subtract(&big, extension_power(&big, x, power), 1);
        if (value)
            matrix_insert_row(&columns, columns.rows, NULL);
        for (int j = 0; value && j < power; j++)
            syndrome_symbols(built->field,
                             extension_divide(&big, extension_power(&big, x, j), value),
                             matrix_row(&columns, columns.rows - 1) + j * degree, degree);
    }
    matrix_replace(&columns, matrix_transpose(&columns));
    matrix_replace(&built->rows, matrix_kernel(built->field, &columns));
    text_printf(&built->story, "the [%d,%d] Goppa code of x^%d − 1 over GF(%u)", built->rows.cols,
                built->rows.rows, power, big.size);
    matrix_clear(&columns);
    extension_clear(&big);
}

static void append(Construction *built)
{
    int n = built->rows.cols;
    while (has_argument(built)) {
        Symbol word[MAX_RECORD_LENGTH] = {0};
        int last = built->rows.cols;
        read_word(built, word);
        matrix_insert_column(&built->rows, last);
        for (int i = 0; i < built->rows.rows; i++)
            matrix_row(&built->rows, i)[last] =
                vector_dot(built->field, matrix_row(&built->rows, i), word, n);
    }
    text_printf(&built->story, "; append %d check%s on its light words", built->rows.cols - n,
                plural(built->rows.cols - n));
}

/* The positions rise, so each has moved down by the number before it. */
static void remove_positions(Construction *built, const char *verb,
                             void (*remove)(const Field *, Matrix *, MatrixRole, int))
{
    text_printf(&built->story, "; %s at", verb);
    for (int count = 0; has_argument(built); count++) {
        int position = read_number(built);
        remove(built->field, &built->rows, ROLE_GENERATOR, position - 1 - count);
        text_printf(&built->story, " %d", position);
    }
    matrix_reduce(built->field, &built->rows, NULL);
}

static bool accept(Construction *built, const char *name)
{
    bool found = starts_with(built->at, name);
    built->at += found ? strlen(name) : 0;
    return found;
}

Matrix construction_run(const Field *field, const char *steps, Text *story)
{
    Construction built = {.field = field, .at = steps};
    for (; *(built.at += strspn(built.at, " ")); built.at++) {
        if (accept(&built, "cycles")) {
            read_cycles(&built);
        } else if (accept(&built, "span")) {
            span(&built);
        } else if (accept(&built, "goppa")) {
            goppa(&built);
        } else if (accept(&built, "append")) {
            append(&built);
        } else if (accept(&built, "puncture")) {
            remove_positions(&built, "puncture", matrix_puncture);
        } else if (accept(&built, "shorten")) {
            remove_positions(&built, "shorten", matrix_shorten);
        } else if (accept(&built, "extend")) {
            matrix_extend(field, &built.rows, ROLE_GENERATOR);
            text_add(&built.story, "; add a parity check");
        } else if (accept(&built, "dual")) {
            matrix_replace(&built.rows, matrix_kernel(field, &built.rows));
            text_add(&built.story, "; take the dual");
        }
    }
    if (story)
        text_add(story, text_string(&built.story));
    text_clear(&built.story);
    return built.rows;
}

void construction_add_words(Text *steps, const char *name, const Matrix *words)
{
    text_printf(steps, "%s%s", steps->length ? " " : "", name);
    for (int row = 0; row < words->rows; row++) {
        text_add_char(steps, ' ');
        for (int i = 0; i < words->cols; i++)
            text_add_char(steps, DIGITS[matrix_row(words, row)[i]]);
    }
    text_add_char(steps, ';');
}

void construction_add_positions(Text *steps, const char *name, const int *positions, int count)
{
    text_printf(steps, " %s", name);
    for (int position = 0; position < MAX_RECORD_LENGTH; position++)
        for (int i = 0; i < count; i++)
            if (positions[i] == position)
                text_printf(steps, " %d", position + 1);
    text_add_char(steps, ';');
}

void construction_add_span(Text *steps, const Field *field, const Cycles *cycles,
                           const Matrix *generator)
{
    int n = generator->cols;
    const Cycles *moving = cycles->count < n ? cycles : &(Cycles){0};
    for (int c = 0; c < moving->count; c++) {
        text_printf(steps, "%s %d", c ? "" : "cycles", moving->length[c]);
        if (moving->twist[c] != 1)
            text_printf(steps, "*%d", moving->twist[c]);
    }
    text_add(steps, moving->count ? ";" : "");
    Matrix basis = matrix_zero(0, n), words = matrix_zero(0, n);
    for (int row = 0; row < generator->rows && basis.rows < generator->rows; row++) {
        Symbol word[MAX_RECORD_LENGTH];
        COPY(word, matrix_row(generator, row), n);
        if (add_with_shifts(field, moving, &basis, word))
            matrix_insert_row(&words, words.rows, matrix_row(generator, row));
    }
    construction_add_words(steps, "span", &words);
    matrix_clear(&basis);
    matrix_clear(&words);
}
