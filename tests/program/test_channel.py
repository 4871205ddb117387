"""`ebn0` and `asymptotic`, against the textbook formulas computed here."""

import math
from statistics import NormalDist

from support import Case


def entropy(q, x):
    return (x * math.log((q - 1) / x) - (1 - x) * math.log(1 - x)) / math.log(q) if 0 < x < 1 else 0


class SignalToNoise(Case):
    def rho_after(self, commands):
        self.call("--batch", "-e", f"{commands}; save state.wham replace")
        line = next(line for line in (self.folder / "state.wham").read_text().splitlines() if line.startswith("rho "))
        return [float(word) for word in line.split()[1:]]

    def test_capacities_against_their_formulas(self):
        found = self.report("example parallel; capacity")
        self.assertEqual([found[key] for key in ("blocks", "capacity", "merged", "rate")],
                         [[0.456436, 0.858559], 0.657498, 0.624815, 0.5])

        def capacity(rho):
            return 1 + (1 - rho) * math.log(1 - rho, 5) + rho * math.log(rho / 4, 5)
        found = self.report("q 5; blocks 1 3; rho 0.4 0.08; capacity")
        self.assertAlmostEqual(found["capacity"], (capacity(0.4) + 3 * capacity(0.08)) / 4, 5)
        self.assertAlmostEqual(found["merged"], capacity(0.16), 5)
        self.assertIsNone(found["rate"])
        found = self.report("code constantin-rao 3x3; rho 0.3; capacity")
        self.assertAlmostEqual(found["capacity"], math.log2(1 + 0.7 * 0.3 ** (0.3 / 0.7)), 5)
        self.assertEqual(found["rate"], 5 / 8)

    def test_a_matched_lambda_lies_on_the_curve_of_the_likeliest_word(self):
        for example in "parallel", "opening":
            for row in self.report(f"example {example}; error-bounds")["rows"]:
                self.assertAlmostEqual(row["nearest_fair"] / row["likeliest"], 1, delta=1e-5)
            for row in self.report(f"example {example}; error-rate")["rows"]:
                self.assertLessEqual(row["nearest_fair"], row["hamming_fair"] * (1 + 1e-5))
        pinned = self.call("--batch", "--csv", "-e", "example parallel; pin; lambda 1 1; compare error-rate").stdout
        self.assertRegex(pinned.splitlines()[0], r"^x,nearest,guarantee,pinned_nearest,.*guarantee,nearest_fair,")

    def test_rho_is_the_tail_of_a_gaussian(self):
        for code, rate, bits, decibels in (("code hamming 3; blocks 4 3", 4 / 7, 1, [6]),
                                           ("code golay; blocks 11 12", 12 / 23, 1, [-1.5, 7]),
                                           ("q 8; code rs n=7 k=3; blocks 3 4", 3 / 7, 3, [2, 9])):
            found = self.rho_after(f"{code}; ebn0 {' '.join(map(str, decibels))}")
            self.assertEqual(len(found), 2)
            for rho, level in zip(found, decibels * 2):
                wrong_bit = NormalDist().cdf(-math.sqrt(2 * rate * 10 ** (level / 10)))
                self.assertAlmostEqual(rho / (1 - (1 - wrong_bit) ** bits), 1, delta=6e-4)

    def test_refusals(self):
        self.assert_refused("q 3; code golay; ebn0 4", "power of 2")
        self.assert_refused("code golay; blocks 7 8 8; ebn0 4 5", "each of the 3 blocks")
        self.assert_refused("code golay; ebn0 40", "40 dB", "limit")


class Asymptotic(Case):
    def test_one_block_gives_the_classical_curve(self):
        for q in 2, 3:
            rows = self.report(f"q {q}; blocks 12; asymptotic")["rows"]
            self.assertGreater(len(rows), 20)
            for row in rows:
                expected = 1 - entropy(q, row["delta"]) if row["delta"] < 1 - 1 / q else 0
                self.assertAlmostEqual(row["gv"], expected, delta=1e-4)

    def test_two_blocks_give_the_largest_ball_of_that_radius(self):
        rows = self.report("blocks 4 8; lambda 1 3; asymptotic")["rows"]
        for row in (row for row in rows if 0 < row["delta"] < 0.5):
            radius = row["delta"] * 28
            splits = ((x / 4000, (radius - 4 * x / 4000) / 24) for x in range(2001))
            exponent = max((4 * entropy(2, x) + 8 * entropy(2, y)) / 12 for x, y in splits if y >= 0)
            self.assertAlmostEqual(row["gv"], 1 - exponent, delta=2e-4)

    def test_each_sampled_code_is_within_the_upper_bound(self):
        space = "blocks 4 8; lambda 1 3"
        upper = {row["d"]: row["upper"] for row in self.report(f"{space}; bounds d")["rows"]}
        samples = [row for row in self.report(f"{space}; asymptotic")["rows"] if row["random"] is not None]
        self.assertGreater(len(samples), 5)
        for row in samples:
            self.assertAlmostEqual(row["delta"] * 28, round(row["delta"] * 28), delta=1e-3)
            self.assertLessEqual(round(row["random"] * 12), upper[round(row["delta"] * 28)])
