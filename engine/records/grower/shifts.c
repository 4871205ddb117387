#include "engine/records/grower/grower.h"

enum { FIRST_WORK = 150000, MAX_SUBCODES = 40, MAX_CYCLIC_CODES = 1 << 13 };

void draw_period(Grower *grower, Period *period, int length)
{
    const Field *field = grower->field;
    period_init(period, field, length, field_power(field, random_below(&grower->random, 2)));
    grower->effort.spent += 20 * length * length;
}

static void multiply_code(const Sampler *sampler, const Poly *factor, PackedCode *code)
{
    for (int i = 0; i < code->k; i++)
        code->rows[i] = sampler_multiply(sampler, factor, &code->rows[i]);
}

/* With the subcodes that lack one factor of the check polynomial, or two. */
static void polish_invariant(Grower *grower, const Period *period, const Cycles *cycles,
                             const Sampler *sampler, const Module *module, const PackedCode *code,
                             int d)
{
    Matrix subcodes[MAX_SUBCODES], rows = packed_to_matrix(&sampler->packing, code);
    int count = 0;
    for (int f = 0; f < period->factor_count; f++) {
        for (int g = -1; g <= f && module->powers[0][f] && count < MAX_SUBCODES; g++) {
            int lost = period->factors[f].degree + (g < 0 ? 0 : period->factors[g].degree);
            if (lost * sampler->packing.planes > 12 || (g >= 0 && module->powers[0][g] <= (g == f)))
                continue;
            PackedCode part = *code;
            multiply_code(sampler, &period->factors[f], &part);
            if (g >= 0)
                multiply_code(sampler, &period->factors[g], &part);
            subcodes[count] = packed_to_matrix(&sampler->packing, &part);
            matrix_reduce(grower->field, &subcodes[count++], NULL);
            grower->effort.spent += 20000;
        }
    }
    Text steps = {0};
    construction_add_span(&steps, grower->field, cycles, &rows);
    polish(grower, steps.bytes, d, subcodes, count);
    text_clear(&steps);
    matrix_clear(&rows);
    while (count > 0)
        matrix_clear(&subcodes[--count]);
}

/* A code too long to pack is judged by its shortened form. */
static void try_cyclic(Grower *grower, const Period *period, const uint8_t *powers)
{
    int n = period->length, cut = MAX(0, n - MAX_PACKED_LENGTH), positions[MAX_RECORD_LENGTH];
    Poly generator = period_divisor(period, powers);
    Module module = {1, n - generator.degree};
    int k = module.k - cut, beyond = MAX(0, n - grower->longest);
    if (k < 2 || generator.degree < 2 || MIN(module.k - beyond, generator.degree) < 2)
        return;
    Matrix rows = matrix_zero(k, n - cut);
    for (int i = 0; i < k; i++)
        COPY(matrix_row(&rows, i) + i, generator.at, generator.degree + 1);
    PackedCode code = packed_from_matrix(&grower->metrics[1].packing, &rows);
    int known = frontier_distance(grower, n - beyond, module.k - beyond),
        d = exact_distance(grower, &code, MAX(3, known - (beyond ? 0 : known / 8)));
    Cycles cycles = {1, {n}, {period->constant}};
    if (d && !cut) {
        for (int f = 0; f < period->factor_count; f++)
            module.powers[0][f] = (uint8_t)(period->multiplicity - powers[f]);
        Sampler sampler;
        sampler_init(&sampler, period, &cycles, &module);
        polish_invariant(grower, period, &cycles, &sampler, &module, &code, d);
    } else if (d) {
        Text steps = {0};
        construction_add_span(&steps, grower->field, &cycles, &(Matrix){1, n, generator.at});
        for (int i = 0; i < cut; i++)
            positions[i] = n - 1 - i;
        construction_add_positions(&steps, "shorten", positions, cut);
        polish(grower, steps.bytes, d, NULL, 0);
        text_clear(&steps);
    }
    matrix_clear(&rows);
}

void try_cyclic_codes(Grower *grower)
{
    for (int n = 3; n <= MIN(grower->longest + 14, MAX_RECORD_LENGTH - 1); n++) {
        for (int twist = 0; twist < MIN(2, grower->field->q - 1); twist++) {
            Period period;
            period_init(&period, grower->field, n, field_power(grower->field, twist));
            uint8_t powers[MAX_PERIOD] = {0};
            for (int f = 0, tried = 0; f < period.factor_count && tried < MAX_CYCLIC_CODES;
                 tried++) {
                try_cyclic(grower, &period, powers);
                for (f = 0; f < period.factor_count && ++powers[f] > period.multiplicity; f++)
                    powers[f] = 0;
            }
        }
    }
}

void try_goppa_codes(Grower *grower)
{
    int q = grower->field->q;
    for (int degree = 2, size = q * q; size <= MAX_PACKED_LENGTH; degree++, size *= q) {
        for (int power = 2; power * degree < 2 * size; power++) {
            Text steps = {0};
            text_printf(&steps, "goppa %d %d;", degree, power);
            Matrix rows = construction_run(grower->field, steps.bytes, NULL);
            PackedCode code = packed_from_matrix(&grower->metrics[1].packing, &rows);
            int d = code.k < 2 ? 0 : exact_distance(grower, &code, 3);
            if (d) { /* with the subcode that is zero at the locator 0 */
                matrix_shorten(grower->field, &rows, ROLE_GENERATOR, 0);
                matrix_pad(&rows, ROLE_GENERATOR, 0);
                polish(grower, steps.bytes, d, &rows, 1);
                text_add(&steps, " shorten 1;");
                matrix_puncture(grower->field, &rows, ROLE_GENERATOR, 0);
                code = packed_from_matrix(&grower->metrics[1].packing, &rows);
                polish(grower, steps.bytes, exact_distance(grower, &code, d), NULL, 0);
            }
            matrix_clear(&rows);
            text_clear(&steps);
        }
    }
}

/* Full cycles, and often a few short ones. */
static int draw_cycles(Grower *grower, Period *period, Cycles *cycles)
{
    Random *random = &grower->random;
    int room = grower->longest + random_below(random, 7);
    room = MIN(room, MAX_PACKED_LENGTH);
    int length = random_between(random, 3, random_between(random, 10, room * 2 / 3));
    draw_period(grower, period, length);
    int full = random_between(random, MAX(1, room / length / 2), room / length), n = 0;
    for (; full > 0; full--, n += length)
        cycles_add(cycles, period, length, random);
    for (int tries = random_below(random, 3) ? random_below(random, 3 * length) : 0; tries > 0;
         tries--) {
        int shorter = random_between(random, 1, length / 2);
        if (n + shorter <= room && (shorter > 1 || !random_below(random, 3)) &&
            cycles_add(cycles, period, shorter, random))
            n += shorter;
    }
    return n;
}

/* Mostly short, and now and then very long. */
static int64_t patience(Random *random)
{
    int64_t work = 2 * FIRST_WORK;
    for (int doublings = 0; doublings < 7 && random_below(random, 2); doublings++)
        work *= 2;
    return work;
}

void try_random_shift(Grower *grower)
{
    Period period;
    Cycles cycles = {0};
    Module module;
    int n = draw_cycles(grower, &period, &cycles), least = grower->field->q == 2 ? 7 : 4;
    for (int shape = 0; shape < 8 && n >= 2 * least; shape++) {
        int most = random_between(&grower->random, n / 2, n - 4);
        int k = random_between(&grower->random, least, most);
        if (!module_draw(&module, &period, &cycles, k, &grower->random))
            continue;
        Sampler sampler;
        sampler_init(&sampler, &period, &cycles, &module);
        /* Only a shape that matches the best known gets more than a glance. */
        int wanted = MAX(3, frontier_distance(grower, n, k)), hits = 0;
        int64_t start = grower->effort.spent, allowed = FIRST_WORK;
        for (int tries = 0; grower->effort.spent - start < allowed && hits < 4; tries++) {
            PackedCode code;
            sampler_draw(&sampler, &code, &grower->random);
            grower->effort.spent += sampler.work;
            int d = exact_distance(grower, &code, wanted);
            if (!d)
                continue;
            bool tight = d > wanted || grower->shortest[k][d] >= n - 1;
            if (tight)
                polish_invariant(grower, &period, &cycles, &sampler, &module, &code, d);
            allowed = grower->effort.spent - start + patience(&grower->random);
            hits++;
            wanted = d + (!tight || hits > 1 || tries < 3);
        }
    }
}
