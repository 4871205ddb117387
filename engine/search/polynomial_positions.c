/* The weighted Goppa construction of Bezzateev and Shekhunova, fitted to any binary space. Each
 * position takes a monic irreducible polynomial f over GF(2^m), of a degree that its λ pays for.
 * Its column is f'/f modulo x^2t: the power sums of the inverses of the roots of f, of which the
 * odd ones are enough. A codeword's polynomials then have degrees that add up to more than 2t. */
#include "engine/algebra/poly.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/weighted_goppa.h"
#include "engine/search/hunt.h"

enum { MAX_M = 8, MAX_DEGREE = 12 };

/* Whether there are polynomials enough; `order` lists the positions by falling λ. */
static bool has_polynomials(const int *lambdas, const int *order, int n, int unit, int m)
{
    long counts[MAX_DEGREE + 1] = {0}, left = 0;
    for (int i = n - 1, degree = 0; i >= 0; i--, left--) {
        while (left == 0 && degree < MAX_DEGREE) {
            long roots = 1L << (m * ++degree);
            for (int divisor = 1; divisor < degree; divisor++)
                roots -= degree % divisor ? 0 : divisor * counts[divisor];
            counts[degree] = roots / degree;
            left = counts[degree] - (degree == 1); /* x itself is not a position */
        }
        if (left == 0 || degree * unit > lambdas[order[i]])
            return false;
    }
    return true;
}

static Poly next_irreducible(const Field *field, long *found, int count)
{
    long number = count ? found[count - 1] : field->q;
    for (;;) {
        Poly poly = poly_numbered(field->q, ++number);
        bool splits = poly.at[poly.degree] != 1 || poly.at[0] == 0;
        for (int i = 0; i < count && !splits; i++) {
            Poly known = poly_numbered(field->q, found[i]);
            if (2 * known.degree > poly.degree)
                break;
            splits = poly_divides(field, &known, &poly);
        }
        if (!splits) {
            found[count] = number;
            return poly;
        }
    }
}

/* With `parity`, one more check makes the degrees add up to an even number. */
static Matrix power_sum_checks(int m, int t, bool parity, const int *order, int n)
{
    Field *field = field_new(1 << m, 0, NULL);
    Matrix check = matrix_zero(m * t + parity, n);
    long found[MAX_LENGTH];
    for (int i = 0; i < n; i++) {
        Poly f = next_irreducible(field, found, i), slope = poly_derivative(field, &f);
        Symbol series[2 * MAX_LENGTH] = {0};
        for (int j = 0; j < 2 * t; j++) {
            Symbol rest = j <= slope.degree ? slope.at[j] : 0;
            for (int back = 1; back <= MIN(j, f.degree); back++)
                rest ^= field->mul[f.at[back]][series[j - back]];
            series[j] = field->mul[rest][field->inv[f.at[0]]];
        }
        for (int row = 0; row < m * t; row++)
            matrix_row(&check, row)[order[n - 1 - i]] = series[row / m * 2] >> row % m & 1;
        if (parity)
            matrix_row(&check, m * t)[order[n - 1 - i]] = (Symbol)(f.degree % 2);
    }
    free(field);
    return check;
}

/* The perfect code has one position more than the polynomials prime to x. */
static void try_perfect(Hunt *hunt, int m, int t, const int *lambdas, const int *order)
{
    if (t > MAX_WEIGHTED_GOPPA_T || m * t > 16 || hunt->n - m * t <= hunt->k)
        return;
    Space space = weighted_goppa_space(m, t);
    int n = space_length(&space), degrees[MAX_LENGTH], sources[MAX_LENGTH];
    if (n > MAX_LENGTH || n < hunt->n)
        return;
    space_position_lambdas(&space, degrees);
    for (int i = 0; i < hunt->n; i++) {
        sources[order[hunt->n - 1 - i]] = i;
        if (degrees[i] > lambdas[order[hunt->n - 1 - i]])
            return;
    }
    WeightedGoppa *code = NEW(WeightedGoppa, 1);
    weighted_goppa_init(code, m, t);
    Matrix whole = weighted_goppa_check(code),
           check = matrix_select_columns(&whole, sources, hunt->n);
    matrix_reduce(hunt->goal.field, &check, NULL);
    Text story = {0};
    text_printf(&story, "the code weighted-goppa %d %d", m, t);
    if (n > hunt->n)
        text_printf(&story, "; shorten at the last %d position%s", n - hunt->n,
                    plural(n - hunt->n));
    hunt_improve(hunt, check, ROLE_CHECK, story.bytes);
    text_clear(&story);
    matrix_clear(&whole);
    weighted_goppa_clear(code);
    free(code);
}

void hunt_weighted_goppa(Hunt *hunt)
{
    const Goal *goal = &hunt->goal;
    Space merged = space_merged(&goal->space);
    if (goal->field->q != 2 || merged.blocks == 1)
        return;
    int lambdas[MAX_LENGTH], order[MAX_LENGTH], unit = merged.lambda[0];
    space_position_lambdas(&goal->space, lambdas);
    space_positions_by_lambda(&goal->space, order);
    /* Errors of weight up to t have degrees up to t / unit. */
    int d = goal->measure == MEASURE_D ? (goal->value - 1) / unit + 1 : goal->value / unit * 2 + 1;
    int t = (d - 1) / 2;
    for (int m = 1; m <= MAX_M && t > 0 && m * t < 2 * (hunt->n - hunt->k) && !hunt_is_over(hunt);
         m++) {
        if (unit == 1 && d % 2)
            try_perfect(hunt, m, t, lambdas, order);
        if (!has_polynomials(lambdas, order, hunt->n, unit, m))
            continue;
        Matrix check = power_sum_checks(m, t, d % 2 == 0, order, hunt->n);
        matrix_reduce(goal->field, &check, NULL);
        Text story = {0};
        text_printf(&story,
                    "a weighted Goppa code: the positions, lightest first, are the irreducible "
                    "polynomials f over GF(%d), and the checks are Σ f′/f = 0 modulo x^%d%s",
                    1 << m, 2 * t, d % 2 ? "" : " and an even sum of degrees");
        if (hunt->n - check.rows > hunt->k)
            hunt_improve(hunt, check, ROLE_CHECK, story.bytes);
        else
            matrix_clear(&check);
        text_clear(&story);
        return;
    }
}
