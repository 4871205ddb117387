#include "engine/families/concatenation/polyalphabetic.h"

#include "engine/base/alloc.h"

enum { MAX_PART_WIDTH = 8 };

typedef struct {
    int length;              /* the symbols that are not empty */
    int by_size[MAX_BLOCKS]; /* those, smallest first */
    int information;
    ComponentSpec spec;
    int width; /* of the narrow parts */
} Mother;

static Mother plan_mother(int q, const int *sizes, int symbols, int distance,
                          const Catalogue *short_codes)
{
    Mother mother = {.width = 1};
    for (int s = 0; s < symbols; s++) {
        if (sizes[s] == 0)
            continue;
        int at = mother.length++;
        for (; at > 0 && sizes[mother.by_size[at - 1]] > sizes[s]; at--)
            mother.by_size[at] = mother.by_size[at - 1];
        mother.by_size[at] = s;
    }
    int n = mother.length;
    if (n == 0 || distance > n)
        return mother;
    const Candidate *plain = &short_codes[n].all[catalogue_best(&short_codes[n], distance, true)];
    mother.information = plain->k;
    mother.spec = plain->spec;
    int width = extension_degree_for(q, n - 1);
    if (plain->k < n - distance + 1 && sizes[mother.by_size[n - distance]] >= width) {
        mother.information = n - distance + 1;
        mother.spec = (ComponentSpec){COMPONENT_PROJECTIVE, distance};
        mother.width = width;
    }
    return mother;
}

int polyalphabetic_dimension(int q, const int *sizes, int symbols, int distance,
                             const Catalogue *short_codes)
{
    Mother mother = plan_mother(q, sizes, symbols, distance, short_codes);
    int dimension = 0;
    for (int i = 0; i < mother.information; i++)
        dimension += sizes[mother.by_size[i]];
    return dimension;
}

/* The part that holds digit `digit` of every mother symbol, and its own first digit. */
static const Component *part_at(const Polyalphabetic *code, int digit, int *first)
{
    int narrow_digits = code->narrow_count * code->narrow.width;
    *first = digit < narrow_digits ? digit - digit % code->narrow.width : narrow_digits;
    return digit < narrow_digits ? &code->narrow : &code->wide;
}

/* Digits past a symbol's size are zero. False if one of them is not. */
static bool scatter(const Polyalphabetic *code, const Component *part, int first,
                    const Symbol *piece, Symbol *word)
{
    bool fits = true;
    for (int i = 0; i < code->length; i++) {
        int symbol = code->symbol_at[i];
        for (int digit = first; digit < first + part->width; digit++, piece++) {
            if (digit < code->size[symbol])
                word[code->start[symbol] + digit] = *piece;
            else
                fits &= *piece == 0;
        }
    }
    return fits;
}

/* The mother's information positions get the smallest symbols. */
static void place_symbols(Polyalphabetic *code, const Mother *mother, int *information_positions)
{
    int pivots[MAX_BLOCKS * MAX_PART_WIDTH];
    matrix_reduce(code->narrow.field, &code->narrow.code.generator, pivots);
    if (code->wide.field)
        matrix_reduce(code->wide.field, &code->wide.code.generator, NULL);
    for (int i = 0, carriers = 0, checks = mother->information; i < code->length; i++) {
        bool carries = carriers < mother->information &&
                       pivots[carriers * code->narrow.width] == i * code->narrow.width;
        if (carries)
            information_positions[carriers] = i;
        code->symbol_at[i] = mother->by_size[carries ? carriers++ : checks++];
    }
}

static int lay_out(Polyalphabetic *code, const Field *field, const int *sizes, int symbols)
{
    int total = 0;
    code->field = field;
    code->symbols = symbols;
    for (int s = 0; s < symbols; total += sizes[s++]) {
        code->size[s] = sizes[s];
        code->start[s] = total;
    }
    return total;
}

void polyalphabetic_init(Polyalphabetic *code, const Field *field, const int *sizes, int symbols,
                         int distance, const Catalogue *short_codes)
{
    Mother mother = plan_mother(field->q, sizes, symbols, distance, short_codes);
    *code = (Polyalphabetic){
        .distance = distance, .length = mother.length, .information = mother.information};
    int total = lay_out(code, field, sizes, symbols), carriers[MAX_BLOCKS] = {0};
    code->generator = matrix_zero(
        polyalphabetic_dimension(field->q, sizes, symbols, distance, short_codes), total);
    if (mother.information == 0)
        return;
    code->mother_size = sizes[mother.by_size[mother.information - 1]];
    int spare = code->mother_size % mother.width;
    code->narrow_count = code->mother_size / mother.width - (spare > 0);
    component_init(&code->narrow, field, mother.spec, mother.length, mother.width);
    if (spare)
        component_init(&code->wide, field, mother.spec, mother.length, mother.width + spare);
    place_symbols(code, &mother, carriers);
    for (int i = 0, row = 0; i < mother.information; i++) {
        for (int digit = 0, first = 0; digit < sizes[code->symbol_at[carriers[i]]]; digit++) {
            const Component *part = part_at(code, digit, &first);
            scatter(code, part, first,
                    matrix_row(&part->code.generator, i * part->width + digit - first),
                    matrix_row(&code->generator, row++));
        }
    }
}

void polyalphabetic_clear(Polyalphabetic *code)
{
    matrix_clear(&code->generator);
    component_clear(&code->narrow);
    component_clear(&code->wide);
    matrix_clear(&code->check);
}

void polyalphabetic_init_alone(Polyalphabetic *code, const Field *field, const int *sizes,
                               int symbols, int distance)
{
    Catalogue short_codes[MAX_BLOCKS + 1] = {0};
    for (int n = 1; n <= symbols; n++)
        catalogue_init(&short_codes[n], field, n, NULL);
    polyalphabetic_init(code, field, sizes, symbols, distance, short_codes);
    for (int n = 1; n <= symbols; n++)
        catalogue_clear(&short_codes[n]);
}

/* A set of symbols is a bit for each. Lists their digits, and returns how many those are. */
static int list_digits(const Polyalphabetic *code, unsigned set, int *digits)
{
    int count = 0;
    for (int s = 0; s < code->symbols; s++)
        for (int i = 0; set >> s & 1 && i < code->size[s]; i++)
            digits[count++] = code->start[s] + i;
    return count;
}

int polyalphabetic_true_distance(const Polyalphabetic *code, Task *task)
{
    for (int weight = code->distance; weight <= code->symbols; weight++) {
        for (unsigned set = 0; set < 1U << code->symbols; set++) {
            if (__builtin_popcount(set) != weight)
                continue;
            int digits[MAX_LENGTH];
            Matrix outside =
                matrix_select_columns(&code->generator, digits, list_digits(code, ~set, digits));
            bool hides_a_word = matrix_rank(code->field, &outside) < outside.rows;
            matrix_clear(&outside);
            if (hides_a_word || task_cancelled(task))
                return weight;
        }
    }
    return code->symbols + 1;
}

void polyalphabetic_init_given(Polyalphabetic *code, const Field *field, const int *sizes,
                               int symbols, const Matrix *generator, Task *task)
{
    Code linear = code_from_matrix(field, generator, ROLE_GENERATOR);
    *code = (Polyalphabetic){.distance = 1, .generator = linear.generator, .check = linear.check};
    lay_out(code, field, sizes, symbols);
    code->distance = polyalphabetic_true_distance(code, task);
}

/* Tries every set of symbols that, with the erased ones, is within reach and as large as that. */
static bool decode_given(const Polyalphabetic *code, const Symbol *received, const bool *erased,
                         Symbol *codeword)
{
    unsigned lost = 0, others = 0;
    for (int s = 0; s < code->symbols; s++)
        *(erased[s] ? &lost : &others) |= (unsigned)(code->size[s] > 0) << s;
    int spare = code->distance - 1 - __builtin_popcount(lost), digits[MAX_LENGTH];
    Symbol syndrome[MAX_LENGTH], error[MAX_LENGTH];
    matrix_apply(code->field, &code->check, received, syndrome);
    COPY(codeword, received, code->check.cols);
    for (unsigned set = 0; spare >= 0 && set <= others; set++) {
        if (set & ~others || __builtin_popcount(set) != spare / 2)
            continue;
        int count = list_digits(code, set | lost, digits);
        Matrix columns = matrix_select_columns(&code->check, digits, count);
        bool solved = matrix_solve(code->field, &columns, syndrome, error);
        matrix_clear(&columns);
        for (int i = 0; solved && i < count; i++)
            codeword[digits[i]] = code->field->add[received[digits[i]]][code->field->neg[error[i]]];
        if (solved)
            return true;
    }
    return false;
}

bool polyalphabetic_decode(const Polyalphabetic *code, const Symbol *received, const bool *erased,
                           Symbol *codeword)
{
    if (code->check.cols)
        return decode_given(code, received, erased, codeword);
    bool erased_here[MAX_BLOCKS];
    ZERO(codeword, code->generator.cols);
    for (int digit = 0, first = 0; digit < code->mother_size;) {
        const Component *part = part_at(code, digit, &first);
        Symbol piece[MAX_BLOCKS * MAX_PART_WIDTH], decoded[MAX_BLOCKS * MAX_PART_WIDTH],
            *at = piece;
        for (int i = 0; i < code->length; i++) {
            int symbol = code->symbol_at[i];
            erased_here[i] = erased[symbol];
            for (digit = first; digit < first + part->width; digit++)
                *at++ = digit < code->size[symbol] ? received[code->start[symbol] + digit] : 0;
        }
        if (!component_decode(part, piece, erased_here, decoded, NULL) ||
            !scatter(code, part, first, decoded, codeword))
            return false;
    }
    return true;
}
