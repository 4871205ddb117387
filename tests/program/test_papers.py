"""The papers' examples, theorems and tables."""

import itertools

from support import Case, counts

EXAMPLE_3 = "blocks 4 4; lambda 1 2; rho 0.125 0.02; matrix 10000111/01001011/00101101/00011110"


class ParallelChannels(Case):
    def test_example_3(self):
        report = self.report(f"{EXAMPLE_3}; matching")
        self.assertEqual(round(report["least_guaranteed_probability"], 3), 0.011)
        self.assertIn([1, 2], [choice["lambda"] for choice in report["choices"]])

    def test_theorem_7_mds_codes_meet_the_singleton_bound(self):
        for k in range(1, 9):
            summary, bounds = self.reports(f"q 8; blocks 3 2 4; lambda 5 1 2; code rs {k}; summary; bounds d")
            self.assertEqual(summary["d"], sum(([1] * 2 + [2] * 4 + [5] * 3)[:9 - k + 1]))
            self.assertEqual(bounds["rows"][summary["d"] - 1]["singleton"], k)

    def test_theorems_13_and_14(self):
        for m in (3, 4, 5):
            self.assert_summary(f"blocks {2**m - 1} {2**m - 1}; lambda 1 2; code construction-12", k=2 * (2**m - m - 1), d=5)
        for q, first, second in ((7, 7, 7), (8, 5, 8), (9, 9, 4)):
            self.assert_summary(f"q {q}; blocks {first} {second}; lambda 1 2; code construction-12", k=first + second - 4, d=5)


class BoundsAndCodes(Case):
    def test_examples_7_and_10(self):
        for q in (2, 3, 4):
            report = self.report(f"q {q}; blocks 3 3 3; lambda 1 2 3; code concatenated 2 3 2 1; levels")
            level = report["levels"][0]
            self.assertEqual((level["symbol_sizes"], level["outer_distance"], level["k"]), ([1, 2, 3], 2, 3))
            self.assertEqual(report["d_designed"], 6)

    def test_example_8(self):
        levels = self.report("blocks 3; code concatenated 1 1 / 1 3; levels")["levels"]
        self.assertEqual([level["symbol_sizes"] for level in levels], [[2], [1]])

    def test_remark_11(self):
        report = self.report("blocks 7 7; lambda 1 2; code concatenated 2 3 1 / 1 5 3; levels")
        self.assertEqual((report["k"], report["d_designed"]), (8, 5))

    def test_example_13(self):
        levels, summary = self.reports("blocks 3 3; lambda 1 2; code concatenated 1 3 1; levels; summary")
        self.assertEqual((summary["d"], levels["t_designed"], summary["t"]), (2, 1, 1))

    def test_the_best_code_in_spaces_too_large_to_list(self):
        for space in ("blocks 31 31 31; lambda 1 2 3", "blocks 63 63; lambda 1 2"):
            levels, bounds = self.reports(f"{space}; code best t 6 concatenated; levels; bounds t")
            self.assertGreaterEqual(levels["t_designed"], 6)
            self.assertGreaterEqual(levels["k"], bounds["rows"][6]["covering"])


class FirstCourse(Case):
    def test_families_and_their_properties(self):
        for code, n, k, d, name in [
            ("code golay", 23, 12, 7, "perfect"), ("q 3; code golay", 11, 6, 5, "perfect"),
            ("code golay extended", 24, 12, 8, "self_dual"), ("code reed-muller 2 5", 32, 16, 8, "self_dual"),
            ("q 4; code hamming 2", 5, 3, 3, "mds"), ("code bch 5 15", 15, 7, 5, "quasi_perfect"),
            ("code simplex 4", 15, 4, 8, "self_orthogonal"), ("blocks 7; code cyclic 1 1 0 1", 7, 4, 3, "perfect"),
            ("code panchenko 6", 20, 14, 4, "quasi_perfect"), ("code quasi-perfect nine 6", 18, 12, 4, "quasi_perfect"),
        ]:
            self.assert_summary(code, n=n, k=k, d=d)
            self.assertTrue(self.report(f"{code}; properties")[name], code)
        self.assertFalse(any(self.report("matrix 11100/00110; properties")[key] for key in ("perfect", "mds", "self_dual")))

    def test_operations(self):
        for operation, n, k, d in [
            ("extend", 8, 4, 4), ("puncture 1", 6, 4, 2), ("shorten 1 2", 5, 2, 3), ("even", 7, 3, 4),
            ("dual; lengthen", 8, 4, 4), ("permute 7 3", 7, 4, 3), ("name h; sum h", 14, 8, 3),
            ("extend; plotkin repetition 8", 16, 5, 8), ("product parity 3", 21, 8, 6), ("double", 14, 10, 3),
        ]:
            self.assert_summary(f"code hamming 3; {operation}", n=n, k=k, d_hamming=d)

    def test_information_sets_and_encoding(self):
        self.assertEqual(self.report("code hamming 3; information-sets")["information_sets"], "28")
        word = self.report("code hamming 3; systematic 3 5 6 7; encode 1 0 1 1")["codeword"]
        self.assertEqual([word[i] for i in (2, 4, 5, 6)], [1, 0, 1, 1])
        self.assert_refused("matrix 110/001; systematic 1 2", "information set")

    def test_example_4_1(self):
        leaders = self.report("matrix 011101/101010; cosets")["leaders"]
        self.assertEqual([(row["count"], row["unique"]) for row in leaders], [("1", "1"), ("6", "6"), ("9", "6")])
        rows = self.report("matrix 011101/101010; standard-array")["cosets"]
        self.assertEqual(len({word for row in rows for word in [row["leader"], *row["others"]]}), 64)

    def test_full_rank(self):
        self.assertAlmostEqual(self.report("full-rank 60 60")["probability"], 0.288788, places=6)

    def test_a_list_of_words(self):
        words = ["00000", "11100", "10011", "01110"]
        code = f"matrix words {'/'.join(words)}"
        least = min(sum(a != b for a, b in zip(x, y)) for x, y in itertools.combinations(words, 2))
        self.assert_summary(code, k=None, size="4", d=least)
        self.assertEqual(self.report(f"{code}; decode 1 0 0 1 0")["codeword"], [1, 0, 0, 1, 1])

    def test_simulation_brackets_the_exact_error_rate(self):
        exact, simulated = (report["rows"][-3] for report in self.reports(f"{EXAMPLE_3}; error-rate; error-rate simulate"))
        low, high = simulated["nearest_interval"]
        self.assertTrue(low - (high - low) < exact["nearest"] < high + (high - low))
        self.assertLess(high - low, 0.1)


class Memories(Case):
    def test_table_1(self):
        printed = [[0.9836, 0.9180, 0.7469, 0.4121], [0.9870, 0.9287, 0.7656, 0.4306],
                   [0.9920, 0.9600, 0.8741, 0.6879], [0.9934, 0.9647, 0.8830, 0.6996]]
        for row, values in zip(self.report("erasure-table")["rows"], printed, strict=True):
            for rho, value in enumerate(values, 4):
                self.assertAlmostEqual(row[f"rho_{rho}"], value, delta=1.01e-4)

    def test_table_2(self):
        printed = {0.01: [0.996, 0.988, 0.967, 0.926], 0.005: [0.250, 0.092, 0.027, 0.008],
                   0.001: [1.02e-9, 1.6e-12, 7.0e-14, 5.8e-14], 0.0005: [2.3e-14, 5.1e-18, 1.045e-18, 1.029e-18]}
        rows = {row["p"]: row for row in self.report("code panchenko 8 72; array-failure")["rows"]}
        for p, values in printed.items():
            for reach, value in enumerate(values, 3):
                self.assertAlmostEqual(rows[p][f"model_{reach}"] / value, 1, delta=0.02)

    def test_a_panchenko_spectrum_by_recursion_is_that_of_its_matrix(self):
        by_recursion, by_dual = self.reports("code panchenko 11; spectrum hamming; reduce check; spectrum hamming")
        self.assertEqual(counts(by_recursion), counts(by_dual))


class AsymmetricChannel(Case):
    def test_table_4_6(self):
        rows = self.report("ztable")["rows"]
        for key, printed in {
            "upper": [6, 12, 18, 36, 64, 118, 210, 410, 786, 1500, 2828, 5486],
            "kim_freiman": [6, 12, 12, 24, 40, 80, 144, 288, 544, 1088, 1344, 2688],
            "constantin_rao": [6, 10, 16, 32, 52, 94, 172, 316, 586, 1096, 2048, 3856],
        }.items():
            self.assertEqual([int(row[key]) for row in rows], printed)

    def test_length_1000_needs_no_list(self):
        report, spectrum = self.reports("code varshamov-tenengolts 1000; asymmetric; spectrum hamming")
        self.assertEqual((report["distance"], sum(counts(spectrum).values())), (2, int(report["size"])))
        self.assertGreaterEqual(int(report["size"]) * 1001, 2**1000)


class WhatIf(Case):
    def test_a_sweep_agrees_with_setting_each_value(self):
        for row in self.report(f"{EXAMPLE_3}; sweep lambda 2 1 6")["rows"]:
            self.assert_summary(f"{EXAMPLE_3}; lambda 1 {int(row['lambda'])}", d=row["d"], t=row["t"])

    def test_compare_marks_what_changed(self):
        rows = self.report(f"{EXAMPLE_3}; pin; lambda 1 3; compare")["rows"]
        self.assertEqual([row["figure"] for row in rows if row["changed"]], ["lambda", "d"])

    def test_the_assignment_found_is_the_best_of_all(self):
        code = "blocks 3 3; lambda 1 4; matrix 110000/101100/000111"
        orders = [" ".join(map(str, first)) for first in itertools.combinations(range(1, 7), 3)]
        summaries = self.reports("".join(f"{code}; permute {order}; summary;" for order in orders))
        self.assertEqual(self.report(f"{code}; assignment")["t"], max(summary["t"] for summary in summaries))

    def test_every_figure_runs(self):
        for row in self.report("figure")["rows"]:
            if not row["name"].startswith("bounds-2"):  # test_reference computes those
                self.assertGreater(len(self.text(f"figure {row['name']}").splitlines()), 3, row["name"])
