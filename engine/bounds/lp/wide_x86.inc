/* The double-double loop, included by wide.c once for each register width. */

__attribute__((target(TARGET))) static void NAME(add_pairs)(const Pairs *given, int count)
{
    enum { WIDTH = sizeof(VECTOR) / sizeof(double) };
    const Pairs pairs = *given;
    VECTOR factor_near = OP(set1)(pairs.factor_near), factor_rest = OP(set1)(pairs.factor_rest);
    int at = 0;
    for (; at + WIDTH <= count; at += WIDTH) {
        VECTOR term = OP(loadu)(pairs.term_near + at), old = OP(loadu)(pairs.near + at);
        VECTOR rest = OP(fmadd)(term, factor_rest, OP(loadu)(pairs.rest + at));
        rest = OP(fmadd)(OP(loadu)(pairs.term_rest + at), factor_near, rest);
        VECTOR sum = old + term * factor_near, taken = sum - old;
        rest += OP(fmsub)(term, factor_near, taken);
        OP(storeu)(pairs.near + at, sum);
        OP(storeu)(pairs.rest + at, rest + (old - (sum - taken)));
        if (pairs.squares)
            OP(storeu)(pairs.squares + at, OP(fmadd)(sum, sum, OP(loadu)(pairs.squares + at)));
    }
    _mm256_zeroupper();
    if (at < count)
        add_pairs_portable(pairs, at, count);
}

#undef TARGET
#undef NAME
#undef VECTOR
#undef OP
