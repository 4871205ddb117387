#include "engine/families/cyclic/weighted_goppa.h"

#include "engine/base/alloc.h"

/* The elements of GF(q^d) are the roots of the irreducible polynomials whose degree divides d. */
Space weighted_goppa_space(int m, int t)
{
    Space space = {0};
    for (int degree = 1; degree <= t && space_length(&space) <= MAX_LENGTH; degree++) {
        int roots = 1 << (m * degree);
        for (int divisor = 1; divisor < degree; divisor++)
            roots -= degree % divisor ? 0 : divisor * space.length[divisor - 1];
        int count = roots / degree - (degree == t);
        space.length[space.blocks] = count;
        space.lambda[space.blocks] = count ? degree : 0;
        space.blocks += count > 0;
    }
    return space;
}

static bool is_irreducible(const WeightedGoppa *code, const Poly *poly)
{
    for (int i = 0; i < code->n; i++) {
        Poly known = poly_numbered(code->field->q, code->positions[i]);
        if (2 * known.degree > poly->degree)
            break;
        if (poly_divides(code->field, &known, poly))
            return false;
    }
    return true;
}

/* Column j is x^j · poly modulo g, for j below `count`. */
static Matrix multiples(const WeightedGoppa *code, const Poly *poly, int count)
{
    Matrix matrix = matrix_zero(code->goppa.degree, count);
    Poly residue = poly_divide(code->field, poly, &code->goppa, NULL);
    for (int j = 0; j < count; j++, residue_times_x(code->field, residue.at, &code->goppa))
        for (int i = 0; i < matrix.rows; i++)
            matrix_row(&matrix, i)[j] = residue.at[i];
    return matrix;
}

void weighted_goppa_init(WeightedGoppa *code, int m, int t)
{
    *code = (WeightedGoppa){.field = field_new(1 << m, 0, NULL)};
    for (int degree = 1; degree <= t; degree++) {
        for (int number = 1 << (m * degree); number < 2 << (m * degree); number++) {
            Poly poly = poly_numbered(code->field->q, number);
            if (!is_irreducible(code, &poly))
                continue;
            if (degree == t && code->goppa.degree == 0)
                code->goppa = poly;
            else
                code->positions[code->n++] = number;
        }
    }
    code->columns = matrix_zero(t, code->n);
    for (int j = 0; j < code->n; j++) {
        Poly position = poly_numbered(code->field->q, code->positions[j]),
             derivative = poly_derivative(code->field, &position);
        Matrix times_position = multiples(code, &position, t);
        Symbol column[MAX_WEIGHTED_GOPPA_T];
        matrix_solve(code->field, &times_position, derivative.at, column);
        for (int i = 0; i < t; i++)
            matrix_row(&code->columns, i)[j] = column[i];
        matrix_clear(&times_position);
    }
}

void weighted_goppa_clear(WeightedGoppa *code)
{
    free(code->field);
    matrix_clear(&code->columns);
}

Matrix weighted_goppa_check(const WeightedGoppa *code)
{
    int m = code->field->degree;
    Matrix check = matrix_zero(m * code->columns.rows, code->n);
    for (int row = 0; row < check.rows; row++)
        for (int j = 0; j < code->n; j++)
            matrix_row(&check, row)[j] = matrix_row(&code->columns, row / m)[j] >> row % m & 1;
    return check;
}

/* The equation is linear in σ. Its first column without a pivot gives the solution of least
 * degree, and every other solution is that one times a square. */
Poly weighted_goppa_locator(const WeightedGoppa *code, const Poly *syndrome)
{
    int t = code->goppa.degree, pivots[MAX_WEIGHTED_GOPPA_T + 1], degree = 0;
    Matrix equations = multiples(code, syndrome, t + 1);
    for (int j = 1; j <= t; j += 2)
        matrix_row(&equations, j - 1)[j] ^= 1;
    matrix_reduce(code->field, &equations, pivots);
    while (degree < equations.rows && pivots[degree] == degree)
        degree++;
    Poly locator = poly_monomial(degree);
    for (int i = 0; i < degree; i++)
        locator.at[i] = matrix_row(&equations, i)[degree];
    matrix_clear(&equations);
    return locator;
}
