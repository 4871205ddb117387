#include "engine/channel/capacity.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/strata.h"

enum { MOST_ROUNDS = 20000 };

#define TOLERANCE 1e-8

double symmetric_capacity(int q, double rho)
{
    return 1 - (rho > 0 ? (rho * log((q - 1) / rho) - (1 - rho) * log1p(-rho)) / log(q) : 0);
}

/* Blahut and Arimoto's iteration. The capacity lies between the mean and the greatest of the
 * inputs' divergences from the output. */
static double z_capacity(int q, double rho, Task *task)
{
    double *falls = NEW(double, q *q), inputs[MAX_Q] = {0}, own[MAX_Q] = {0}, mean = 0;
    for (int sent = 0; sent < q; sent++) {
        long double lost[MAX_Q + 1];
        binomial_probabilities(lost, sent, rho);
        inputs[sent] = 1.0 / q;
        for (int kept = 0; kept <= sent; kept++) {
            double p = falls[sent * q + kept] = (double)lost[sent - kept];
            own[sent] += p > 0 ? p * log(p) : 0;
        }
    }
    for (int round = 0; round < MOST_ROUNDS && !task_cancelled(task); round++) {
        double outputs[MAX_Q] = {0}, most = 0, total = 0;
        for (int i = 0; i < q * q; i++)
            outputs[i % q] += inputs[i / q] * falls[i];
        for (int kept = 0; kept < q; kept++)
            outputs[kept] = log(fmax(outputs[kept], 1e-300));
        mean = 0;
        for (int sent = 0; sent < q; sent++) {
            double divergence = own[sent];
            for (int kept = 0; kept <= sent; kept++)
                divergence -= falls[sent * q + kept] * outputs[kept];
            mean += inputs[sent] * divergence;
            most = fmax(most, divergence);
            inputs[sent] *= exp(divergence);
            total += inputs[sent];
        }
        if (most - mean < TOLERANCE)
            break;
        for (int sent = 0; sent < q; sent++)
            inputs[sent] /= total;
    }
    free(falls);
    return mean / log(q);
}

Capacities channel_capacities(const Channel *channel, bool z_channel, Task *task)
{
    const Space *space = &channel->space;
    Capacities found = {0};
    double z = z_channel ? z_capacity(channel->q, channel->rho[0], task) : 0, mean_rho = 0;
    for (int b = 0; b < space->blocks; b++) {
        double share = (double)space->length[b] / space_length(space);
        found.blocks[b] = z_channel ? z : symmetric_capacity(channel->q, channel->rho[b]);
        found.whole += share * found.blocks[b];
        mean_rho += share * channel->rho[b];
    }
    found.merged = z_channel ? found.whole : symmetric_capacity(channel->q, mean_rho);
    return found;
}
