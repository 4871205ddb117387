#include "engine/algebra/krawtchouk.h"

void krawtchouk_values(fmpz *values, int q, int n, int i)
{
    fmpz_one(values);
    for (int j = 0; j < n; j++) {
        fmpz *next = values + j + 1;
        fmpz_mul_si(next, values + j, (slong)(n - j) * (q - 1) + j - (slong)q * i);
        if (j > 0)
            fmpz_submul_ui(next, values + j - 1, (ulong)(q - 1) * (ulong)(n - j + 1));
        fmpz_divexact_si(next, next, j + 1);
    }
}
