"""Values from independent programs, in tests/reference."""

from support import Case, counts, reference, space_of


class Reference(Case):
    def test_codes(self):
        for case in reference("codes"):
            summary, spectrum = self.reports(f"{space_of(case)}; matrix {case['generator']}; summary; spectrum blocks")
            for key in ("k", "d", "t", "d_hamming"):
                self.assertEqual(summary[key], case[key])
            self.assertEqual([[row["weight"], int(row["count"])] for row in spectrum["spectrum"]], case["spectrum"])

    def test_bounds(self):
        for case in reference("bounds"):
            for measure in "dt":
                rows = self.report(f"{space_of(case)}; bounds {measure}")["rows"]
                expected = [{k: v for k, v in row.items() if k != "lp_size"} for row in case[f"by_{measure}"]]
                self.assertEqual([{key: row[key] for key in expected[0]} for row in rows], expected)

    def test_the_lp_optimum(self):
        for case in reference("bounds"):
            if len(case["blocks"]) <= 2 and sum(case["blocks"]) <= 14:
                for row, expected in zip(self.report(f"{space_of(case)}; bounds d optimum")["rows"], case["by_d"]):
                    self.assertAlmostEqual(row["lp_size"] / expected["lp_size"], 1, places=6)

    def test_the_best_codes_reach_the_lexicodes_and_the_covering_bound(self):
        spaces = reference("greedy") + [{"q": 7, "blocks": [7, 7, 7], "lambda": [1, 2, 3]}]
        for case in spaces:
            for measure, key in (("d", "k_by_d_from_1"), ("t", "k_by_t")):
                rows = self.report(f"{space_of(case)}; bounds {measure} codes")["rows"]
                for row, floor in zip(rows, case.get(key, [0] * len(rows)), strict=True):
                    self.assertTrue(max(floor, row["concatenated"]) <= row["best"] <= row["lp"], row)
                    self.assertGreaterEqual(row["concatenated"], row["covering"])

    def test_erasures(self):
        for case in reference("erasure"):
            reports = self.reports(case["code"] + "".join(f"; erasures {row['rho']}" for row in case["erasures"]))
            for report, row in zip(reports, case["erasures"], strict=True):
                for key in ("patterns", "correctable", "psi"):
                    self.assertEqual(report[key], row[key])

    def test_asymmetric_codes(self):
        for case in reference("z_codes"):
            with self.subTest(case["code"]):
                report, *spectrum = self.reports(f"code {case['code']}; asymmetric" + "; spectrum sums" * ("weights" in case))
                self.assertEqual((report["n"], int(report["size"])), (case["n"], case["size"]))
                if "distance" in case:
                    self.assertEqual(report["distance"], case["distance"])
                if spectrum:
                    self.assertEqual(counts(spectrum[0]), {w: c for w, c in enumerate(case["weights"]) if c})

    def test_asymmetric_bounds(self):
        for t in (1, 2, 3):
            reports = dict(enumerate(self.reports("".join(f"zbounds {n} {t};" for n in range(1, 21))), 1))
            for case in (case for case in reference("z_bounds") if case["t"] == t):
                for n, value in case["by_n"].items():
                    with self.subTest(t=t, n=n, bound=case["bound"]):
                        if int(n) > 2 * t:
                            self.assertEqual(int(reports[int(n)][case["bound"]]), value)
            for report in reports.values():
                self.assertLessEqual(int(report["lower"]), int(report["upper"]))
