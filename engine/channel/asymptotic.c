#include "engine/channel/asymptotic.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/capacity.h"

/* Most of a ball lies where each block has the error density of real weight s·λ, for the s that
 * gives the ball's radius. */
double gilbert_varshamov_rate(const Space *space, int q, double relative_distance)
{
    double low = 0, high = 50, rate = 1;
    for (int step = 0; step < 70; step++) {
        double middle = (low + high) / 2, weight = 0;
        for (int b = 0; b < space->blocks; b++)
            weight +=
                space->length[b] * space->lambda[b] * channel_rho_for(q, middle * space->lambda[b]);
        *(weight > relative_distance * space_max_weight(space) ? &low : &high) = middle;
    }
    for (int b = 0; b < space->blocks; b++)
        rate -= (1 - symmetric_capacity(q, channel_rho_for(q, low * space->lambda[b]))) *
                space->length[b] / space_length(space);
    return rate > 1e-12 ? rate : 0;
}

void full_rank_probability(fmpq_t probability, int q, int rows, int columns)
{
    fmpz_t power = {0};
    int exponents = 0;
    fmpq_one(probability);
    for (int i = 0; i < MIN(rows, columns); i++) {
        exponents += MAX(rows, columns) - i;
        big_power(power, q, MAX(rows, columns) - i);
        fmpz_sub_ui(power, power, 1);
        fmpz_mul(fmpq_numref(probability), fmpq_numref(probability), power);
    }
    big_power(fmpq_denref(probability), q, exponents); /* coprime to every q^i - 1 */
    fmpz_clear(power);
}
