#include "engine/algebra/syndromes.h"

#include "engine/base/alloc.h"

Syndrome syndrome_number(const Field *field, const Symbol *symbols, int r)
{
    Syndrome number = 0;
    while (r-- > 0)
        number = number * (Syndrome)field->q + symbols[r];
    return number;
}

void syndrome_symbols(const Field *field, Syndrome syndrome, Symbol *symbols, int r)
{
    for (int i = 0; i < r; i++, syndrome /= (Syndrome)field->q)
        symbols[i] = (Symbol)(syndrome % (Syndrome)field->q);
}

Syndrome syndrome_of_column(const Field *field, const Matrix *check, int column)
{
    Syndrome number = 0;
    for (int i = check->rows - 1; i >= 0; i--)
        number = number * (Syndrome)field->q + matrix_row(check, i)[column];
    return number;
}

Syndrome syndrome_add(const Field *field, Syndrome a, Syndrome b)
{
    if (field->p == 2)
        return a ^ b;
    Syndrome q = (Syndrome)field->q, sum = 0;
    for (Syndrome place = 1; a || b; a /= q, b /= q, place *= q)
        sum += place * field->add[a % q][b % q];
    return sum;
}

Syndrome syndrome_scale(const Field *field, Syndrome syndrome, Symbol factor)
{
    if (factor == 1)
        return syndrome;
    Syndrome q = (Syndrome)field->q, product = 0;
    for (Syndrome place = 1; syndrome; syndrome /= q, place *= q)
        product += place * field->mul[factor][syndrome % q];
    return product;
}

void translation_init(Translation *translation, const Field *field, size_t size, Syndrome step)
{
    Syndrome width = 1;
    while ((size_t)width * width < size)
        width *= (Syndrome)field->q;
    *translation =
        (Translation){NEW(Syndrome, size / width), NEW(Syndrome, width), width, size / width};
    for (Syndrome l = 0; l < width; l++)
        translation->low[l] = syndrome_add(field, l, step % width);
    for (Syndrome h = 0; h < translation->height; h++)
        /* NOLINTNEXTLINE(*DivideZero): width is a power of q */
        translation->high[h] = width * syndrome_add(field, h, step / width);
}

void translation_clear(Translation *translation)
{
    free(translation->high);
    free(translation->low);
}

static void take_minimum_with(const Field *field, uint16_t *table, size_t size, Syndrome step)
{
    Translation move;
    translation_init(&move, field, size, step);
    for (size_t h = 0; h < move.height; h++) {
        uint16_t *to = table + h * move.width;
        const uint16_t *from = table + move.high[h];
        for (size_t l = 0; l < move.width; l++)
            to[l] = MIN(to[l], from[move.low[l]]);
    }
    translation_clear(&move);
}

/* Doubling steps cover each direction over the prime field. Working in place is safe, since an
 * entry only ever takes values from its own line. */
void syndromes_line_minimum(const Field *field, uint16_t *table, size_t size, Syndrome direction)
{
    for (int unit = 1; direction && unit < field->q; unit *= field->p)
        for (int multiple = 1; multiple < field->p; multiple *= 2)
            take_minimum_with(field, table, size,
                              syndrome_scale(field, direction, (Symbol)(unit * multiple)));
}

void syndromes_visit_lines(const Field *field, size_t count, Syndrome direction,
                           void (*visit)(void *context, const Syndrome *line), void *context)
{
    size_t q = (size_t)field->q, top = 1;
    while (top * q <= direction)
        top *= q;
    Translation moves[MAX_Q];
    for (size_t a = 0; a < q; a++)
        translation_init(&moves[a], field, count, syndrome_scale(field, direction, (Symbol)a));
    Syndrome line[MAX_Q] = {0};
    for (size_t run = 0; run < count;
         run += q * top) { /* each line once: where its top digit is 0 */
        for (size_t s = run; s < run + top; s++) {
            if (q == 2) {
                line[0] = (Syndrome)s;
                line[1] = (Syndrome)s ^ direction;
            } else {
                /* NOLINTNEXTLINE(*UndefinedBinaryOperatorResult): q > 0, so moves[0] is set */
                size_t high = s / moves[0].width, low = s % moves[0].width;
                for (size_t a = 0; a < q; a++)
                    line[a] = moves[a].high[high] + moves[a].low[low];
            }
            visit(context, line);
        }
    }
    for (size_t a = 0; a < q; a++)
        translation_clear(&moves[a]);
}
