#include "engine/concatenation/polyalphabetic.h"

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
    if (distance > n)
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

void polyalphabetic_init(Polyalphabetic *code, const Field *field, const int *sizes, int symbols,
                         int distance, const Catalogue *short_codes)
{
    Mother mother = plan_mother(field->q, sizes, symbols, distance, short_codes);
    *code = (Polyalphabetic){.symbols = symbols,
                             .distance = distance,
                             .length = mother.length,
                             .information = mother.information};
    int total = 0, carriers[MAX_BLOCKS] = {0};
    for (int s = 0; s < symbols; total += sizes[s++]) {
        code->size[s] = sizes[s];
        code->start[s] = total;
    }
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
}

bool polyalphabetic_decode(const Polyalphabetic *code, const Symbol *received, const bool *erased,
                           Symbol *codeword)
{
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
