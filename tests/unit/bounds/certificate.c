#include "engine/bounds/lp/certificate.h"
#include "engine/bounds/lp_bound.h"
#include "tests/unit/support.h"

/* The optimum for n = 7, d = 3 is 16, so no multipliers at all may prove less, and no point more.
 */
TEST(a_wrong_solution_never_gives_a_wrong_certificate)
{
    Random random = {13};
    Space space = space_hamming(7);
    const bool allowed[] = {false, false, false, true, true, true, true, true};
    Delsarte lp;
    Solution solution;
    delsarte_init(&lp, &space, 2, 0, DOUBLE_DOUBLE_BITS);
    solution_init(&solution, &lp);
    fmpq_t bound;
    fmpq_init(bound);
    int proofs = 0;
    for (int trial = 0; trial < 2000; trial++) {
        for (int i = 0; i < lp.cells; i++) {
            solution.primal.near[i] = 2 * random_unit(&random) - 0.3;
            solution.dual.near[i] = (random_unit(&random) - 0.2) / (1 << 2 * i);
        }
        bool proved = certify_upper(bound, &lp, allowed, &solution.dual);
        proofs += proved;
        assert_true(!proved || fmpq_cmp_ui(bound, 16) >= 0);
        certify_lower(bound, &lp, allowed, &solution.primal);
        assert_true(fmpq_cmp_ui(bound, 16) <= 0);
    }
    fmpq_clear(bound);
    solution_clear(&solution);
    delsarte_clear(&lp);
    assert_true(proofs > 0);
}
