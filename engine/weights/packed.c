#include "engine/weights/packed.h"

#include "engine/base/alloc.h"

bool packing_fits(int q, int n)
{
    return q <= MAX_PACKED_Q && n <= MAX_PACKED_LENGTH;
}

Packing packing_for(const Field *field)
{
    Packing packing = {.field = field, .q = field->q, .p = field->p};
    while (1 << packing.digit_planes < field->p)
        packing.digit_planes++;
    packing.planes = packing.digit_planes * field->degree;
    for (int symbol = 0; symbol < field->q; symbol++) {
        int bits = 0;
        for (int rest = symbol, at = 0; rest; rest /= field->p, at += packing.digit_planes)
            bits |= rest % field->p << at;
        packing.bits[symbol] = (uint8_t)bits;
        packing.symbols[bits] = (Symbol)symbol;
    }
    return packing;
}

/* Adds with carries, and takes p away again wherever that borrows nothing. */
static inline void add_modulo(uint64_t *sum, const uint64_t *term, int planes, int p)
{
    uint64_t plain[MAX_PLANES], less[MAX_PLANES], carry = 0, borrow = 0;
    for (int i = 0; i < planes; i++) {
        uint64_t odd = sum[i] ^ term[i], bit = -(uint64_t)(p >> i & 1);
        plain[i] = odd ^ carry;
        carry = (sum[i] & term[i]) | (odd & carry);
        less[i] = plain[i] ^ bit ^ borrow;
        borrow = (~plain[i] & (bit | borrow)) | (bit & borrow);
    }
    uint64_t small = borrow & ~carry;
    for (int i = 0; i < planes; i++)
        sum[i] = (plain[i] & small) | (less[i] & ~small);
}

void packed_add_digits(const Packing *packing, Packed *sum, const Packed *term)
{
    if (packing->p == 5) {
        add_modulo(sum->plane, term->plane, 3, 5);
    } else if (packing->p == 7) {
        add_modulo(sum->plane, term->plane, 3, 7);
    } else if (packing->digit_planes == 4) {
        add_modulo(sum->plane, term->plane, 4, packing->p);
    } else {
        add_modulo(sum->plane, term->plane, 2, 3);
        add_modulo(sum->plane + 2, term->plane + 2, 2, 3);
    }
}

Packed packed_scaled(const Packing *packing, const Packed *word, Symbol factor)
{
    if (factor == 1)
        return *word;
    Packed scaled = {0};
    for (int symbol = 1; symbol < packing->q; symbol++) {
        uint64_t holders = ~(uint64_t)0;
        int from = packing->bits[symbol], to = packing->bits[packing->field->mul[factor][symbol]];
        for (int i = 0; i < packing->planes; i++)
            holders &= word->plane[i] ^ ((uint64_t)(from >> i & 1) - 1);
        for (int i = 0; i < packing->planes; i++)
            scaled.plane[i] |= holders & -(uint64_t)(to >> i & 1);
    }
    return scaled;
}

void packed_multiples(const Packing *packing, const Packed *word, Packed *multiples)
{
    for (int factor = 1, unit = 1; factor < packing->q; factor++) {
        if (factor == unit * packing->p)
            unit = factor;
        if (factor == unit) {
            multiples[factor - 1] = packed_scaled(packing, word, (Symbol)factor);
        } else {
            multiples[factor - 1] = multiples[factor - unit - 1];
            packed_add(packing, &multiples[factor - 1], &multiples[unit - 1]);
        }
    }
}

Packed packed_random(const Packing *packing, int n, Random *random)
{
    Packed word = {0};
    /* Positions whose bits are no symbol are drawn again. */
    for (uint64_t open = ~(uint64_t)0 >> (64 - n); open;) {
        uint64_t valid = open;
        Packed drawn = {0};
        for (int first = 0; first < packing->planes; first += packing->digit_planes) {
            uint64_t below_p = 0;
            for (int i = 0; i < packing->digit_planes; i++) {
                uint64_t bits = drawn.plane[first + i] = random_bits(random);
                below_p = packing->p >> i & 1 ? below_p | ~bits : below_p & ~bits;
            }
            valid &= packing->p == 2 ? open : below_p;
        }
        for (int i = 0; i < packing->planes; i++)
            word.plane[i] |= drawn.plane[i] & valid;
        open &= ~valid;
    }
    return word;
}

Packed packed_from_symbols(const Packing *packing, const Symbol *symbols, int n)
{
    Packed word = {0};
    for (int i = 0; i < n; i++)
        packed_put(packing, &word, i, symbols[i]);
    return word;
}

void packed_to_symbols(const Packing *packing, const Packed *word, Symbol *symbols, int n)
{
    for (int i = 0; i < n; i++)
        symbols[i] = packed_get(packing, word, i);
}

PackedCode packed_from_matrix(const Packing *packing, const Matrix *rows)
{
    PackedCode code = {.n = rows->cols, .k = rows->rows};
    for (int i = 0; i < code.k; i++)
        code.rows[i] = packed_from_symbols(packing, matrix_row(rows, i), code.n);
    return code;
}

Matrix packed_to_matrix(const Packing *packing, const PackedCode *code)
{
    Matrix rows = matrix_zero(code->k, code->n);
    for (int i = 0; i < code->k; i++)
        packed_to_symbols(packing, &code->rows[i], matrix_row(&rows, i), code->n);
    return rows;
}

/* Makes row `pivot` 1 at the position, and all other rows 0. */
static void clear_position(const Packing *packing, PackedCode *code, int pivot, int position)
{
    const Field *field = packing->field;
    Packed *rows = code->rows, multiples[MAX_PACKED_Q] = {0};
    if (packing->q == 2) {
        uint64_t row = rows[pivot].plane[0];
        for (int i = 0; i < code->k; i++)
            rows[i].plane[0] ^= row & -(rows[i].plane[0] >> position & 1);
        rows[pivot].plane[0] = row;
        return;
    }
    Symbol inverse = field->inv[packed_get(packing, &rows[pivot], position)];
    const Symbol *cancelling = field->mul[field->neg[inverse]];
    packed_multiples(packing, &rows[pivot], multiples + 1);
    for (int i = 0; i < code->k; i++)
        packed_add(packing, &rows[i],
                   &multiples[cancelling[packed_get(packing, &rows[i], position)]]);
    rows[pivot] = multiples[inverse];
}

int packed_eliminate(const Packing *packing, PackedCode *code, const int *order, int *pivots)
{
    int rank = 0;
    for (int i = 0; i < code->n && rank < code->k; i++) {
        int position = order[i], row = rank;
        while (row < code->k && !(packed_support(&code->rows[row]) >> position & 1))
            row++;
        if (row == code->k)
            continue;
        Packed found = code->rows[row];
        code->rows[row] = code->rows[rank];
        code->rows[rank] = found;
        clear_position(packing, code, rank, position);
        pivots[rank++] = position;
    }
    return rank;
}
