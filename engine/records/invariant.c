#include "engine/records/invariant.h"

#include "engine/base/alloc.h"

/* Any polynomial fits a Divisor here; zero has degree -1. */
static void trim(Divisor *f)
{
    while (f->degree >= 0 && !f->of[f->degree])
        f->degree--;
}

static void reduce(const Field *field, Divisor *f, const Divisor *modulus)
{
    for (trim(f); f->degree >= modulus->degree; trim(f))
        vector_add_scaled(field, f->of + f->degree - modulus->degree, modulus->of,
                          field->neg[f->of[f->degree]], modulus->degree + 1);
}

static Divisor common_divisor(const Field *field, Divisor monic, Divisor other)
{
    for (reduce(field, &other, &monic); other.degree >= 0; reduce(field, &other, &monic)) {
        Divisor larger = monic;
        vector_scale(field, other.of, field->inv[other.of[other.degree]], other.degree + 1);
        monic = other;
        other = larger;
    }
    return monic;
}

static Symbol symbol_power(const Field *field, Symbol base, int exponent)
{
    return field_power(field, (long)field->log[base] * exponent);
}

/* Berlekamp's method: each b with b^q = b is constant modulo every factor, and so parts them. */
static void split_factors(Period *period, int length, Symbol constant)
{
    const Field *field = period->field;
    Matrix frobenius = matrix_zero(length, length);
    for (int i = 0; i < length; i++) {
        matrix_row(&frobenius, i * field->q % length)[i] =
            symbol_power(field, constant, i * field->q / length);
        Symbol *diagonal = &matrix_row(&frobenius, i)[i];
        *diagonal = field->add[*diagonal][field->neg[1]];
    }
    Matrix fixed = matrix_kernel(field, &frobenius);
    for (int row = 0; row < fixed.rows; row++) {
        for (int f = period->factor_count - 1; f >= 0 && period->factor_count < fixed.rows; f--) {
            Divisor whole = period->factors[f], b = {.degree = length - 1};
            COPY(b.of, matrix_row(&fixed, row), length);
            for (int value = 0, parts = 0; value < field->q; value++) {
                b.of[0] = (Symbol)value;
                Divisor part = common_divisor(field, whole, b);
                if (part.degree > 0)
                    period->factors[parts++ ? period->factor_count++ : f] = part;
            }
        }
    }
    matrix_clear(&frobenius);
    matrix_clear(&fixed);
}

void period_init(Period *period, const Field *field, int length, Symbol constant)
{
    *period = (Period){field, length, constant, .factor_count = 1, .multiplicity = 1};
    for (; length % field->p == 0; length /= field->p) {
        period->multiplicity *= field->p;
        constant = symbol_power(field, constant, field->q / field->p); /* its p-th root */
    }
    period->factors[0] = (Divisor){length, {field->neg[constant]}};
    period->factors[0].of[length] = 1;
    split_factors(period, length, constant);
}

Divisor period_divisor(const Period *period, const uint8_t *powers)
{
    Divisor product = {0, {1}};
    for (int f = 0; f < period->factor_count; f++) {
        const Divisor *factor = &period->factors[f];
        for (int times = 0; times < powers[f]; times++) {
            Divisor next = {.degree = product.degree + factor->degree};
            for (int i = 0; i <= factor->degree; i++)
                vector_add_scaled(period->field, next.of + i, product.of, factor->of[i],
                                  product.degree + 1);
            product = next;
        }
    }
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
                : symbol_power(field, twist, period->length / length) != period->constant)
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
static int room_for(const Period *period, const Cycles *cycles, const Divisor *factor)
{
    int room = 0;
    for (int c = 0; c < cycles->count && room < MAX_GENERATORS; c++) {
        Divisor cycle = {cycles->length[c], {period->field->neg[cycles->twist[c]]}};
        cycle.of[cycle.degree] = 1;
        if (cycle.degree < period->length)
            reduce(period->field, &cycle, factor);
        room += cycles->length[c] == period->length || cycle.degree < 0;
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

Packed sampler_multiply(const Sampler *sampler, const Divisor *divisor, const Packed *word)
{
    Packed product = *word, multiples[MAX_PACKED_Q];
    multiples[0] = (Packed){0};
    packed_multiples(&sampler->packing, word, multiples + 1);
    for (int i = divisor->degree - 1; i >= 0; i--) {
        product = shifted(sampler, &product);
        packed_add(&sampler->packing, &product, &multiples[divisor->of[i]]);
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
