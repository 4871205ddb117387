"""Polynomials, the algebraic families, the reports on structure, and the papers' examples of them."""

import re
from fractions import Fraction
from math import comb

from support import Case, counts, reference

GUAVA = reference("algebra")
EXAMPLE_8 = "matrix 111/010/001; name B1; matrix 111; name B2"


class AgainstGuava(Case):
    def test_factors(self):
        cases = GUAVA["factors"]
        reports = self.reports("\n".join(f"q {case['q']}; factors {case['n']}" for case in cases))
        for case, report in zip(cases, reports, strict=True):
            self.assertEqual([[row["coset"][0], row["polynomial"]] for row in report["rows"]], case["factors"])

    def test_generator_and_check_polynomials(self):
        for case in GUAVA["polynomials"]:
            report = self.report(f"{case['commands']}; polynomials")
            for key in "generator", "check":
                self.assertEqual(report[key], case[key], case["commands"])

    def test_spectra(self):
        for case in GUAVA["spectra"]:
            expected = {weight: count for weight, count in enumerate(case["spectrum"]) if count}
            self.assertEqual(counts(self.report(f"{case['commands']}; spectrum hamming")), expected, case["commands"])

    def test_the_covering_radius_of_a_list(self):
        self.assertEqual(self.report("code nordstrom-robinson; cosets")["covering_radius"], 4)


class CyclicCodes(Case):
    def test_the_field_table(self):
        report = self.report("q 16 modulus x^4+x^3+1; field")
        self.assertEqual(len(report["rows"]), 15)
        row = report["rows"][4]
        self.assertEqual((row["power"], row["element"], row["minimal_polynomial"]), (4, 9, [1, 0, 0, 1, 1]))
        self.assertEqual((report["multiplication"][2][8], report["addition"][3][5]), (9, 6))

    def test_a_pasted_code_is_recognised(self):
        report = self.report("matrix check 1001011/0101110/0010111; polynomials")
        self.assertEqual([report[key] for key in ("generator", "check", "zeros", "bch_bound")],
                         [[1, 1, 0, 1], [1, 1, 1, 0, 1], [1, 2, 4], 3])
        self.assertEqual(self.report("code hamming 3; polynomials"), {"cyclic": False})
        self.assertEqual(self.report("code cyclic (x+1)^3 8; polynomials")["zeros"], [0, 0, 0])

    def test_division_gives_the_systematic_codeword(self):
        report = self.report("code cyclic 0o13; division x^3+1")
        self.assertEqual((report["codeword"], report["remainder"]), ([0, 1, 1, 1, 0, 0, 1], [0, 1, 1]))
        word = self.report("q 7; code rs n=6 k=2; division 3 5")["codeword"]
        self.assertEqual(word[4:], [3, 5])
        self.assertEqual(self.report(f"q 7; code rs n=6 k=2; syndrome {word}")["syndrome"], [0] * 4)

    def test_the_fitted_bch_code_says_what_it_is(self):
        self.assert_summary("code bch 5 21", k=11, origin="[21,11,5] BCH code, shortened from length 31")
        self.assert_summary("code bch n=21 d=5", k=12, d=5)

    def test_a_subfield_subcode_of_reed_solomon_is_bch(self):
        for field, q in ("16", 2), ("16", 4), ("16 modulus 25", 4), ("9", 3):
            n = int(field.split()[0]) - 1
            self.assertEqual(self.report(f"q {field}; code rs n={n} k={n - 4}; subfield {q}; polynomials"),
                             self.report(f"q {q}; code bch n={n} d=5; polynomials"))

    def test_the_weighted_goppa_code_is_perfect(self):
        self.assert_summary("code weighted-goppa 3 3", k=194, blocks=[8, 28, 167], d=7, t=3, **{"lambda": [1, 2, 3]})
        self.assertIs(self.report("code weighted-goppa 3 3; properties")["perfect"], True)


class Parameters(Case):
    def test_names_and_places_agree(self):
        for named, placed in (("reed-muller variables=4, order = 1", "reed-muller 1 4"), ("hamming R=3", "hamming 3"),
                              ("bch n=31 k=20 first=0", "bch 6 31 cyclic 0"),
                              ("goppa 3 g=x^2+x+1", "goppa 3 2 8 x^2+x+1"),
                              ("golay variant=extended", "golay extended"),
                              ("goppa g=x^2 + x + 1 m=3", "goppa 3 2"), ("zeros zeros=1, 3 n=21", "zeros 21 1 3")):
            self.assertEqual(self.report(f"code {named}; generator"), self.report(f"code {placed}; generator"), named)

    def test_a_broken_hypothesis_is_named(self):
        for commands, *causes in (
                ("code bch m=3", "no parameter `m`", "usage: code bch D"), ("code bch d=3 d=5", "twice", "usage"),
                ("code bch n=127 k=90", "85 and 92"), ("code bch n=16 d=5 cyclic", "prime to q"),
                ("code zeros 6 1", "prime to q"), ("q 8; code rs 2 5 cyclic", "divides q − 1"),
                ("code qr 15", "odd prime"), ("code qr 13", "square modulo"),
                ("q 5; code grs 2 [1 2 1]", "distinct"), ("q 5; code grs 2 [1 2 3] [1 0 1]", "must not be zero"),
                ("code goppa 3 x+a [1 a]", "root of the Goppa polynomial"), ("code hadamard 10", "multiple of 4"),
                ("q 3; code weighted-goppa 2 2", "binary"), ("code vt-set [1 2 3] 13 2", "3 = 2 + 1"),
                ("blocks 3; code construction-9 1 parity / 1 repetition", "nested"),
                (f"{EXAMPLE_8}; code construction-9 B2 B1 B1", "sizes 3 + 3"), ("q 16 modulus x^3+x+1", "degree 4"),
                ("q 8; code rs 2 7; subfield 4", "no subfield"), ("code hamming 3; residue 1000000", "no codeword"),
                ("code hamming 3; construction-x parity with parity 3", "must lie in the code"),
                ("blocks 20; random-codes 0.6", "threshold"), ("blocks 20; random-codes 0.1 0.9", "ε < 1 − g(δ)")):
            self.assert_refused(commands, *causes)

    def test_each_recipe_survives_a_save(self):
        for commands in ("q 4; code cyclic x^2+ax+1", "code bch n=21 d=6 first=0", "code zeros 5",
                         "code weighted-goppa 2 2; lambda 1 3", "code alternant 3 1 multipliers=1,a,a,1",
                         "q 8; code grs 2 [0 1 a a^2] [1 a a^3 1]", "code goppa 4 (x+1)^2", "code goppa 4 0 9 x^2+1",
                         "code vt-set [1 2 4] 3x4 2 1", f"{EXAMPLE_8}; code construction-9 2 B1 B1 / 1 B2 zero"):
            before = self.report(f"{commands}; save kept.wham; codewords")
            self.assertEqual(self.report("load kept.wham; codewords"), before, commands)
            (self.folder / "kept.wham").unlink()

    def test_a_code_that_is_set_aside_survives_a_save(self):
        before = self.report("q 7; code cyclic x+5 3; q 2; save kept.wham; q 7; generator")
        self.assertEqual(self.report("load kept.wham; q 7; generator"), before)

    def test_a_code_may_bear_the_name_of_a_family(self):
        self.assert_summary("matrix 111; name qr; code qr 7; code qr", n=3)

    def test_a_list_of_words_can_be_named(self):
        for code in "code hadamard 12", "code varshamov-tenengolts 4 0 3":
            before = self.report(f"{code}; codewords")
            self.assertEqual(self.report(f"{code}; name W; code hamming 3; save kept.wham; code W; codewords"), before)
            self.assertEqual(self.report("load kept.wham; code W; codewords"), before)
            (self.folder / "kept.wham").unlink()

    def test_dual_does_the_same_on_both_sides_of_a_save(self):
        start = "blocks 7 7; lambda 1 2; code best t 2"
        self.reports(f"{start}; save kept.wham")
        for edits in "dual", "dual; lambda 1 3", "dual; dual":
            self.assertEqual(self.report(f"load kept.wham; {edits}; spectrum"),
                             self.report(f"{start}; {edits}; spectrum"))


class Structure(Case):
    def test_hierarchies(self):
        for commands, expected in (("code hamming 3", [3, 5, 6, 7]), ("q 256; code rs n=255 k=3", [253, 254, 255]),
                                   ("code golay extended", [8, 12, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24]),
                                   ("matrix 1100/0011; blocks 2 2; lambda 3 1", [2, 8])):
            self.assertEqual(self.report(f"{commands}; hierarchy")["hierarchy"], expected)

    def test_the_lists_are_as_long_as_the_counts(self):
        for commands in "code qr 31", "q 3; code golay", "code weighted-goppa 3 2":
            lightest, spectrum = self.reports(f"{commands}; lightest; spectrum weighted")
            self.assertEqual(lightest["count"], counts(spectrum)[lightest["weight"]])
        listed, counted = self.reports("code hamming 3; information-sets list; information-sets")
        self.assertEqual(len(listed["sets"]), int(counted["information_sets"]))
        many = self.report("q 64; code rs n=63 k=40; lightest 20")
        self.assertEqual((many["count"], {len(row["positions"]) for row in many["words"]}), (None, {24}))

    def test_a_linear_list_has_a_generator_and_a_dual(self):
        self.assertEqual(self.report("matrix words 110/000/011/101; generator")["generator"], [[1, 0, 1], [0, 1, 1]])
        self.assert_summary("matrix words 110/000/011/101; dual", k=1, d=3)
        self.assert_summary("matrix words 110/000/011/111", k=None)
        self.assert_summary("q 4; matrix words 00/11/01/10", k=None)


class Papers(Case):
    def test_barg_definition_3_3(self):
        regions = {row["word"]: row["errors"] for row in self.report("matrix words 0000/1110/1100; regions")["regions"]}
        self.assertIn("0010", regions["0000"])
        self.assertNotIn("0010", regions["1110"])

    def test_example_7(self):
        for q in 2, 5:
            report = self.report(f"q {q}; polyalphabetic 2 1 2 3")
            self.assertEqual((report["k"], report["distance"], len(report["generator"])), (3, 2, 3))

    def test_example_8(self):
        generator = self.report(f"{EXAMPLE_8}; code construction-9 1 B1 / 1 B2; generator")["generator"]
        self.assertEqual(generator, [[0, 1, 0], [0, 0, 1], [1, 1, 1]])

    def test_own_codes_are_decoded_up_to_their_guarantee(self):
        code = ("code bch 3 7 cyclic; name H; matrix 100 100 100/010 010 010/001 001 001; name A; blocks 7 7 7\n"
                "lambda 1 1 2; code construction-9 A H H H / 2 repetition repetition repetition")
        levels = self.report(f"{code}; levels")
        self.assertEqual((levels["k"], levels["d_designed"], levels["t_designed"]), (5, 12, 5))
        trials = "\n".join(f"seed {seed}; message random; error random 5; decode own; decode nearest"
                           for seed in range(25))
        words = [report["codeword"] for report in self.reports(f"{code}\n{trials}")]
        self.assertEqual(words[::2], words[1::2])
        self.assertGreater(len(set(map(tuple, words))), 8)

    def test_theorem_9(self):
        report = self.report("blocks 100; random-codes 0.11 0.1")
        self.assertEqual((report["k"], report["d"], report["threshold"]), (41, 12, 0.5))
        self.assertAlmostEqual(report["probability"], 1 - 2 ** -9, 5)
        exact = 1 - Fraction((2 ** 41 - 1) * sum(comb(100, w) for w in range(12)), 2 ** 100)
        self.assertEqual(Fraction(int(report["union_numerator"]), int(report["union_denominator"])), exact)

    def test_the_explained_recursions_reach_the_true_counts(self):
        for code in "code panchenko 6", "code hamming 3; double":
            for side, theorem in ("", "Theorem 7"), ("dual", "Theorem 8"):
                spectrum = counts(self.report(f"{code}; spectrum hamming {side}"))
                shown = self.reports(code + "".join(f"; explain spectrum hamming {side} at {w}" for w in spectrum))
                for (weight, count), report in zip(spectrum.items(), shown, strict=True):
                    self.assertRegex(report["notes"].partition(theorem)[2], rf"A_{weight} = (.* = )?{count}\n*$")
        self.assertNotIn("Theorem 7", self.text("code golay extended; explain spectrum hamming"))

    def test_the_explained_size_formula_adds_up(self):
        for code in "constantin-rao 3x3", "varshamov-tenengolts 8 3", "largest-constantin-rao 7 0 3":
            shown = self.text(f"code {code}; explain asymmetric").replace("−", "-")
            terms, divisor = re.search(r"\n  \((.*)\) / (\d+) =", shown).groups()
            total = sum(int(f"{sign}1") * int(base) ** int(power) * int(factor)
                        for sign, base, power, factor in re.findall(r"(-?) ?(\d+)\^(\d+)·(\d+)", terms))
            self.assertEqual(total, int(divisor) * len(self.report(f"code {code}; codewords")["codewords"]))

    def test_a_given_vt_set(self):
        code = "code vt-set [1 2 4 8 15 24 29 34] 64 2 53"
        self.assertGreaterEqual(self.report(f"{code}; asymmetric")["distance"], 3)
        self.assertEqual(self.report(f"{code}; decode 00000000 own")["codeword"], [0, 0, 0, 0, 0, 1, 1, 0])

    def test_the_panchenko_code_with_the_fewest_words_of_weight_4(self):
        for choice, fours in ("first", 6657), ("fewest", 6654):
            self.assertEqual(counts(self.report(f"code panchenko 8 72 {choice}; spectrum hamming"))[4], fours)
