#include "engine/structure/symmetry/chain.h"

#include <math.h>

#include "engine/base/alloc.h"

enum { LEAST_POOL = 12, MIXING_STEPS = 30, MOST_IDLE_SIFTS = 2000, LONG_WAY = 6, MOST_STEPS = 12 };

#define ORDER_TOLERANCE 1e-6 /* of its logarithm */

typedef uint16_t Point;

/* A step is a permutation, and stands beside its inverse. */
typedef struct {
    int step_count;
    Point *steps;
    size_t capacity;
    int16_t *way_back; /* by point: the step that brings it nearer the base; -1 off the orbit */
} Level;

typedef struct {
    int n;
    Chain *chain;
    Level *levels;
    double log_found;
    Point *pool;
    int pool_size;
    Point product[MAX_LENGTH];
    Random random;
} Builder;

/* element = element, then step. */
static void follow(Point *restrict element, const Point *restrict step, int n)
{
    for (int i = 0; i < n; i++)
        element[i] = step[element[i]];
}

/* Product replacement, with a running product to smooth it. */
static void stir(Builder *builder)
{
    int n = builder->n, one = random_below(&builder->random, builder->pool_size);
    int other =
        (one + random_between(&builder->random, 1, builder->pool_size - 1)) % builder->pool_size;
    follow(builder->pool + one * n, builder->pool + other * n, n);
    follow(builder->product, builder->pool + one * n, n);
}

static void add_step(Builder *builder, int depth, const Point *element)
{
    int n = builder->n;
    Level *level = &builder->levels[depth];
    BasicOrbit *orbit = &builder->chain->orbits[depth];
    RESERVE(level->steps, level->capacity, (level->step_count + 2) * n);
    Point *step = level->steps + level->step_count * n;
    level->step_count += 2;
    for (int i = 0; i < n; i++) {
        step[i] = element[i];
        step[n + element[i]] = (Point)i;
        level->way_back[i] = i == orbit->points[0] ? 0 : -1;
    }
    builder->log_found -= log(orbit->size);
    orbit->size = 1;
    for (int at = 0; at < orbit->size; at++) {
        for (int s = 0; s < level->step_count; s++) {
            Point next = level->steps[s * n + orbit->points[at]];
            if (level->way_back[next] < 0) {
                level->way_back[next] = (int16_t)(s ^ 1);
                orbit->points[orbit->size++] = next;
            }
        }
    }
    builder->log_found += log(orbit->size);
}

/* Whether the level can bring the point back, by a short way unless it has steps enough. */
static bool is_served(const Level *level, Point base, Point point, int n)
{
    if (level->way_back[point] < 0)
        return false;
    int way = 0;
    for (; point != base; way++)
        point = level->steps[level->way_back[point] * n + point];
    return way <= LONG_WAY || level->step_count >= MOST_STEPS;
}

/* Returns whether the element added to the chain. */
static bool sift(Builder *builder, Point *element)
{
    int n = builder->n;
    Chain *chain = builder->chain;
    for (int depth = 0; depth < chain->length; depth++) {
        const Level *level = &builder->levels[depth];
        Point base = chain->orbits[depth].points[0];
        if (!is_served(level, base, element[base], n)) {
            add_step(builder, depth, element);
            return true;
        }
        while (element[base] != base)
            follow(element, level->steps + level->way_back[element[base]] * n, n);
    }
    for (int i = 0; i < n; i++) {
        if (element[i] == i)
            continue;
        chain->orbits[chain->length] = (BasicOrbit){1, NEW(Point, n)};
        chain->orbits[chain->length].points[0] = (Point)i;
        builder->levels[chain->length].way_back = NEW(int16_t, n);
        add_step(builder, chain->length++, element);
        return true;
    }
    return false;
}

bool chain_init(Chain *chain, const Monomial *generators, int count, double log_order, Task *task,
                Error *error)
{
    int n = count ? generators->n : 1;
    *chain = (Chain){0, NEW(BasicOrbit, n)};
    Builder builder = {n, chain, NEW(Level, n), .pool_size = count + LEAST_POOL};
    builder.pool = NEW(Point, builder.pool_size * n);
    for (int i = 0; count && i < builder.pool_size; i++)
        COPY(builder.pool + i * n, generators[i % count].target, n);
    COPY(builder.product, builder.pool, n);
    for (int step = 0; step < MIXING_STEPS * builder.pool_size; step++)
        stir(&builder);
    for (int idle = 0; builder.log_found < log_order - ORDER_TOLERANCE && idle < MOST_IDLE_SIFTS &&
                       !task_cancelled(task);) {
        Point element[MAX_LENGTH];
        stir(&builder);
        COPY(element, builder.product, n);
        idle = sift(&builder, element) ? 0 : idle + 1;
    }
    for (int depth = 0; depth < chain->length; depth++) {
        free(builder.levels[depth].steps);
        free(builder.levels[depth].way_back);
    }
    free(builder.levels);
    free(builder.pool);
    if (fabs(builder.log_found - log_order) <= ORDER_TOLERANCE)
        return true;
    chain_clear(chain);
    return task_continues(task, error) &&
           FAIL(error, "the generators that were found do not give a group of the expected order");
}

void chain_clear(Chain *chain)
{
    for (int depth = 0; depth < chain->length; depth++)
        free(chain->orbits[depth].points);
    free(chain->orbits);
    *chain = (Chain){0};
}

void chain_order(fmpz_t order, const Chain *chain)
{
    fmpz_one(order);
    for (int depth = 0; depth < chain->length; depth++)
        fmpz_mul_si(order, order, chain->orbits[depth].size);
}
