#include "engine/records/invariant.h"

#include "engine/base/alloc.h"

void period_init(Period *period, const Field *field, int length, Symbol constant)
{
    *period = (Period){field, length, constant, .multiplicity = 1};
    for (; length % field->p == 0; length /= field->p) {
        period->multiplicity *= field->p;
        constant = field_raise(field, constant, field->q / field->p); /* its p-th root */
    }
    period->factor_count = poly_factor_binomial(field, length, constant, period->factors);
}

Poly period_divisor(const Period *period, const uint8_t *powers)
{
    Poly product = poly_monomial(0);
    for (int f = 0; f < period->factor_count; f++)
        for (int times = 0; times < powers[f]; times++)
            product = poly_multiply(period->field, &product, &period->factors[f]);
    return product;
}

bool cycles_add(Cycles *cycles, const Period *period, int length, Random *random)
{
    const Field *field = period->field;
    int first = random_below(random, field->q - 1);
    for (int i = 0; i < field->q - 1 && period->length % length == 0; i++) {
        Symbol twist = field_power(field, first + i);
        if (length == period->length
                ? twist != period->constant
                : field_raise(field, twist, period->length / length) != period->constant)
            continue;
        cycles->length[cycles->count] = length;
        cycles->twist[cycles->count++] = twist;
        return true;
    }
    return false;
}

int cycles_fill(Cycles *cycles, const Period *period, int positions, Random *random)
{
    for (int length = period->length; length > 0; length--)
        while (positions >= length &&
               (length == period->length || length == 1 || random_below(random, 5)) &&
               cycles_add(cycles, period, length, random))
            positions -= length;
    return positions;
}

/* The cycles in which a factor occurs. */
static int room_for(const Period *period, const Cycles *cycles, const Poly *factor)
{
    int room = 0;
    for (int c = 0; c < cycles->count && room < MAX_GENERATORS; c++) {
        Poly cycle = poly_binomial(period->field, cycles->length[c], cycles->twist[c]);
        room += cycles->length[c] == period->length || poly_divides(period->field, factor, &cycle);
    }
    return room;
}

/* Adds a factor to one generator: mostly the first that can take it, since few generators make long
 * orbits. */
static bool module_grow(Module *module, const Period *period, int f, int room, Random *random)
{
    int g = period->multiplicity > 1 && !random_below(random, 4) ? random_below(random, 3) : 0;
    for (g = MIN(g, module->generators); g < room; g++) {
        if (module->powers[g][f] < period->multiplicity) {
            module->powers[g][f]++;
            module->generators = MAX(module->generators, g + 1);
            module->k += period->factors[f].degree;
            return true;
        }
    }
    return false;
}

bool module_draw(Module *module, const Period *period, const Cycles *cycles, int k, Random *random)
{
    int room[MAX_PERIOD];
    for (int f = 0; f < period->factor_count; f++)
        room[f] = cycles ? room_for(period, cycles, &period->factors[f]) : MAX_GENERATORS;
    *module = (Module){0};
    for (int misses = 0; module->k < k && misses < 8 * period->factor_count;) {
        int f = random_below(random, period->factor_count), used = 0;
        for (int g = 0; g < module->generators; g++)
            used += module->powers[g][f];
        /* A factor that has its share already is taken less often. */
        bool crowded = used * period->length >= k * period->multiplicity;
        misses += module->k + period->factors[f].degree > k ||
                  (crowded && random_below(random, 3)) ||
                  !module_grow(module, period, f, room[f], random);
    }
    return module->k == k;
}

void sampler_init(Sampler *sampler, const Period *period, const Cycles *cycles,
                  const Module *module)
{
    *sampler = (Sampler){.packing = packing_for(period->field), .generators = module->generators};
    for (int c = 0; c < cycles->count; c++) {
        int kind = 0;
        while (kind < sampler->kind_count && (sampler->kinds[kind].length != cycles->length[c] ||
                                              sampler->kinds[kind].twist != cycles->twist[c]))
            kind++;
        sampler->kind_count = MAX(sampler->kind_count, kind + 1);
        sampler->n += cycles->length[c];
        sampler->kinds[kind].length = cycles->length[c];
        sampler->kinds[kind].twist = cycles->twist[c];
        sampler->kinds[kind].ends |= (uint64_t)1 << (sampler->n - 1);
        sampler->ends |= sampler->kinds[kind].ends;
    }
    for (int g = 0; g < module->generators; g++) {
        uint8_t others[MAX_PERIOD];
        for (int f = 0; f < period->factor_count; f++)
            others[f] = (uint8_t)(period->multiplicity - module->powers[g][f]);
        sampler->multipliers[g] = period_divisor(period, others);
        sampler->shifts[g] = period->length - sampler->multipliers[g].degree;
    }
    sampler->work = module->generators * (period->length + 8) * (2 + sampler->kind_count) *
                    sampler->packing.planes;
}

static Packed shifted(const Sampler *sampler, const Packed *word)
{
    Packed moved;
    for (int i = 0; i < MAX_PLANES; i++)
        moved.plane[i] = (word->plane[i] & ~sampler->ends) << 1;
    for (int kind = 0; kind < sampler->kind_count; kind++) {
        Symbol twist = sampler->kinds[kind].twist;
        Packed wrapped = twist == 1 ? *word : packed_scaled(&sampler->packing, word, twist);
        for (int i = 0; i < MAX_PLANES; i++)
            moved.plane[i] |=
                (wrapped.plane[i] & sampler->kinds[kind].ends) >> (sampler->kinds[kind].length - 1);
    }
    return moved;
}

Packed sampler_multiply(const Sampler *sampler, const Poly *divisor, const Packed *word)
{
    Packed product = *word, multiples[MAX_PACKED_Q];
    multiples[0] = (Packed){0};
    packed_multiples(&sampler->packing, word, multiples + 1);
    for (int i = divisor->degree - 1; i >= 0; i--) {
        product = shifted(sampler, &product);
        packed_add(&sampler->packing, &product, &multiples[divisor->at[i]]);
    }
    return product;
}

void sampler_draw(const Sampler *sampler, PackedCode *code, Random *random)
{
    code->n = sampler->n;
    code->k = 0;
    for (int g = 0; g < sampler->generators; g++) {
        Packed word = packed_random(&sampler->packing, sampler->n, random);
        word = sampler_multiply(sampler, &sampler->multipliers[g], &word);
        for (int i = 0; i < sampler->shifts[g]; i++, word = shifted(sampler, &word))
            code->rows[code->k++] = word;
    }
}
