#include "engine/families/cyclic/cyclic_code.h"

#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/base/big.h"

#include <flint/ulong_extras.h>

Matrix cyclic_shifts(const Poly *generator, int n)
{
    Matrix shifts = matrix_zero(n - generator->degree, n);
    for (int row = 0; row < shifts.rows; row++)
        COPY(matrix_row(&shifts, row) + row, generator->at, generator->degree + 1);
    return shifts;
}

Matrix cyclic_systematic(const Field *field, const Poly *generator, int n)
{
    int r = generator->degree;
    Matrix rows = matrix_zero(n - r, n);
    Symbol checks[MAX_LENGTH];
    COPY(checks, generator->at, r);
    for (int row = 0; row < rows.rows; row++) {
        COPY(matrix_row(&rows, row), checks, r);
        matrix_row(&rows, row)[r + row] = 1;
        if (r > 0)
            residue_times_x(field, checks, generator);
    }
    return rows;
}

Poly cyclic_check_polynomial(const Field *field, const Poly *generator, int n)
{
    Poly check = poly_cycle(field, n);
    poly_divide(field, &check, generator, &check);
    return check;
}

Code cyclic_code(const Field *field, const Poly *generator, int n)
{
    Poly check = cyclic_check_polynomial(field, generator, n), reversed = check;
    for (int i = 0; i <= check.degree; i++)
        reversed.at[i] = check.at[check.degree - i];
    return (Code){n, check.degree, cyclic_shifts(generator, n), cyclic_shifts(&reversed, n)};
}

/* The multiples of the rows' greatest common divisor hold the code, so the dimensions decide. */
bool cyclic_find_generator(const Field *field, const Code *code, Poly *generator)
{
    *generator = code->k ? (Poly){.degree = -1} : poly_cycle(field, code->n);
    for (int i = 0; i < code->k && (i == 0 || generator->degree >= code->n - code->k); i++) {
        Poly row = poly_from(matrix_row(&code->generator, i), code->n);
        *generator = poly_gcd(field, &row, generator);
    }
    return generator->degree == code->n - code->k && generator->at[0];
}

int cyclic_period(const Field *field, const Poly *generator, int most)
{
    Symbol power[MAX_LENGTH] = {1};
    for (int n = 1; n <= most; n++) {
        residue_times_x(field, power, generator);
        if (generator->degree == 0 ||
            (power[0] == 1 && vector_weight(power, generator->degree) == 1))
            return n;
    }
    return 0;
}

bool cyclic_at_length(const Field *field, const Poly *generator, int n)
{
    Poly cycle = poly_cycle(field, n);
    return poly_divides(field, generator, &cycle);
}

/* Among the zeros whose factor has a power above `floor`. */
static ZeroRun longest_run_above(const Cyclotomy *cyclotomy, const int *powers, int floor,
                                 bool any_step)
{
    int n = cyclotomy->period;
    ZeroRun best = {0, 1, 0};
    for (int f = 0; f < cyclotomy->count; f++) { /* the steps in one coset give the same runs */
        int step = n > 1 ? cyclotomy->factors[f].leader : 1;
        if (n_gcd((ulong)n, (ulong)step) != 1 || (step > 1 && !any_step))
            continue;
        for (int i = 0, length = 0; i < 2 * n && length < n; i++) {
            length = powers[cyclotomy->factor_of[i * step % n]] > floor ? length + 1 : 0;
            if (length > best.length)
                best = (ZeroRun){(i + 1 - length) * step % n, step, length};
        }
    }
    return best;
}

ZeroRun cyclic_longest_run(const Cyclotomy *cyclotomy, const int *powers, bool any_step)
{
    return longest_run_above(cyclotomy, powers, 0, any_step);
}

/* With repeated roots, d is the least over t of the weight of (x - 1)^t times the distance of the
 * code of the factors with a power above t. */
int cyclic_bch_bound(const Cyclotomy *cyclotomy, const int *powers, bool any_step)
{
    int p = field_characteristic(cyclotomy->q), bound = INT_MAX;
    for (int t = 0; t < cyclotomy->multiplicity; t++) {
        int weight = 1, run = longest_run_above(cyclotomy, powers, t, any_step).length;
        for (int digits = t; digits; digits /= p)
            weight *= digits % p + 1;
        if (run < cyclotomy->period)
            bound = MIN(bound, weight * (run + 1));
    }
    return bound == INT_MAX ? 0 : bound;
}

void cyclic_bch_zeros(const Cyclotomy *cyclotomy, int first, int distance, int *powers)
{
    ZERO(powers, cyclotomy->count);
    for (int j = 0; j + 1 < distance; j++)
        powers[cyclotomy->factor_of[(first + j) % cyclotomy->period]] = 1;
}

bool quadratic_residue_check(int q, int n, Error *error)
{
    if (n < 3 || !n_is_prime((ulong)n))
        return FAIL(error, "a quadratic-residue code needs an odd prime length, and %d is none", n);
    for (int root = 1; root < n; root++)
        if (root * root % n == q % n)
            return true;
    return FAIL(error,
                "a quadratic-residue code needs q to be a non-zero square modulo n, and %d is none "
                "modulo %d",
                q, n);
}

void quadratic_residue_zeros(const Cyclotomy *cyclotomy, int *powers)
{
    ZERO(powers, cyclotomy->count);
    for (int root = 1; root < cyclotomy->period; root++)
        powers[cyclotomy->factor_of[root * root % cyclotomy->period]] = 1;
}

int quadratic_residue_bound(int q, int n)
{
    int d = 1;
    while (d * d - (n % 4 == 3 ? d - 1 : 0) < n)
        d++;
    while (q == 2 && (n % 4 == 3 ? d % 4 != 3 : d % 2 == 0))
        d++;
    while (q == 3 && n % 4 == 3 && d % 3 != 2)
        d++;
    return d;
}
