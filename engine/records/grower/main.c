/* grower Q LONGEST ROUNDS FILE. A round is about a second, and a longer run starts as a shorter. */
#include <stdio.h>

#include "engine/records/grower/grower.h"

enum { SHARE_WORK = 100000000, MAX_SCAN_WORK = 300000000 };

/* With each one's shares of a round. */
static const struct {
    void (*try)(Grower *grower);
    int shares;
    const char *name;
} METHODS[] = {{try_generator_orbits, 3, "orbits in G"},
               {try_check_orbits, 1, "orbits in H"},
               {try_random_shift, 6, "shifts"}};

static int number(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

int main(int argc, char **argv)
{
    static Grower grower = {.random = {1}, .effort.most_per_scan = MAX_SCAN_WORK};
    int q = argc == 5 ? number(argv[1]) : 0;
    if (q < 2 || q > 4 || (grower.longest = number(argv[2])) < 24 ||
        grower.longest > MAX_PACKED_LENGTH) {
        fputs("usage: grower Q LONGEST ROUNDS FILE, with Q from 2 to 4 and LONGEST from 24 to 64\n",
              stderr);
        return 2;
    }
    grower.field = field_new(q, 0, NULL);
    grower.step = q == 2 ? 2 : 1;
    for (int n = 1; n <= MAX_PACKED_LENGTH; n++)
        metric_init(&grower.metrics[n], grower.field, NULL, n);
    frontier_init(&grower);
    for (int round = 1; round <= number(argv[3]); round++) {
        for (int m = 0; m < COUNT_OF(METHODS); m++) {
            size_t before = grower.count;
            for (int64_t end = grower.effort.spent + (int64_t)METHODS[m].shares * SHARE_WORK;
                 grower.effort.spent < end; grower.effort.spent += 1000)
                METHODS[m].try(&grower);
            if (grower.count > before)
                printf("GF(%d), round %d: %zu new from %s\n", q, round, grower.count - before,
                       METHODS[m].name);
        }
        /* By now the frontier is tight enough to spare most cyclic codes a polish. */
        if (round == 2) {
            try_cyclic_codes(&grower);
            try_goppa_codes(&grower);
        }
        if (!frontier_write(&grower, argv[4])) {
            perror(argv[4]);
            return 1;
        }
        fflush(stdout);
    }
    return 0;
}
