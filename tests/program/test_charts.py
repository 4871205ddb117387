"""Charts as text and as files, the pin, and sweeps."""

import re
import xml.etree.ElementTree as xml

from support import Case, drive

SEVEN = "blocks 7 7; lambda 1 2"


def strip_row(picture, label):
    return re.search(rf"^ *{label} (.*)$", picture, re.M).group(1).split()


class Charts(Case):
    def test_the_strip_has_the_values_of_the_table(self):
        space = "q 7; blocks 7 7 7; lambda 1 2 3"
        picture, rows = self.text(f"{space}; plot bounds t"), self.report(f"{space}; bounds t")["rows"]
        self.assertEqual(strip_row(picture, "k at most"), [str(row["upper"]) for row in rows])
        for label in "LP", "Singleton", "packing", "covering":
            self.assertEqual(list(map(int, strip_row(picture, label))),
                             [row[label.lower()] for row in rows])

    def test_a_code_that_is_not_linear_fits_the_bounds_on_its_size(self):
        plain, solved = (self.report(f"blocks 8; bounds d {word}")["rows"][2] for word in ("", "optimum"))
        self.assertEqual((plain["upper"], plain["size_upper"], solved["size_upper"]), (4, "28", "25"))
        for row in self.report("q 3; blocks 4 5; lambda 1 3; bounds t codes")["rows"]:
            self.assertLessEqual(3 ** row["best"], int(row["size_lower"]))
            self.assertLessEqual(int(row["size_lower"]), int(row["size_upper"]))

    def test_a_ball_is_explained_by_its_block_weights(self):
        text = self.text(f"{SEVEN}; explain balls at 2")
        self.assertIn("|B(2)| = 36", text)
        self.assertEqual(sum(map(int, re.findall(r"\) = (\d+)$", text, re.M))), 36)

    def test_exports_have_subscripts_and_name_their_scales(self):
        code = f"{SEVEN}; code construction-12"
        drawing = xml.fromstring(self.text(f"{code}; export svg - sweep rho 2"))
        self.assertIn("2", [span.text for span in drawing.iter() if span.get("baseline-shift") == "sub"])
        self.assertIn("ρ2, log scale", "".join(drawing.itertext()))
        self.assertIn(r"$\lambda$$_{2}$", self.text(f"{code}; export tikz - sweep lambda 2"))

    def test_the_overview_and_the_tanner_graph_export(self):
        both = self.text(f"{SEVEN}; code construction-12; export svg -")
        self.assertIn("Largest k", both)
        self.assertIn("Weighted spectrum", both)
        edges = self.text("code hamming 3; export tikz - tanner").count("\\draw[")
        self.assertEqual(edges, sum(map(sum, self.report("code hamming 3; check")["check"])))

    def test_the_ending_picks_the_form(self):
        start = f"{SEVEN}; code construction-12; view spectrum"
        for short, long in (("a.svg", "svg -"), ("a.tex", "tikz -"), ("table b.tex", "latex -"), ("a.csv", "csv -"),
                            ("check h.g", "gap - check"), ("g.m generator", "matlab - generator"),
                            ("c.TEX summary", "latex - summary"), ("c.txt bounds t", "plot - bounds t")):
            self.text(f"{start}; export {short}")
            name = next(word for word in short.split() if "." in word)
            self.assertEqual((self.folder / name).read_text("utf-8"), self.text(f"{start}; export {long}"), short)
        self.text("code golay; view symmetry; export group.json")
        self.assertIn("10200960", (self.folder / "group.json").read_text())
        self.text(f"{start}; export a.wham")
        self.assertEqual((self.folder / "a.wham").read_text("utf-8"), self.text(f"{start}; save -"))
        self.assert_refused(f"{start}; export a.png", "a.png", ".svg")
        self.assert_refused(f"{start}; export chart a.json", "a chart is written as")
        self.assert_refused(f"{start}; export svgg a.svg", "form", "svg")

    def test_a_chart_in_a_file_names_its_code_and_raises_its_exponents(self):
        drawing = xml.fromstring(self.text("code golay; export svg - macwilliams"))
        self.assertIn("Golay: [23, 12] code over GF(2)", "".join(drawing.itertext()))
        self.assertIn("12", [span.text for span in drawing.iter() if span.get("baseline-shift") == "super"])
        self.assertNotIn("Golay", self.text("code golay; export svg - zchart"))
        for command in "tikz - macwilliams", "latex - field 8", "latex - factors 7":
            written = self.text(f"code golay; export {command}")
            self.assertIn(r"\textsuperscript{", written)
            self.assertNotIn("textasciicircum", written)

    def test_a_long_curve_is_thinned_for_tex(self):
        for form in "", "lines":
            self.assertLess(len(self.text(f"blocks 4 4; lambda 1000 999; export tikz - bounds d {form}")), 60000)

    def test_a_pin_adds_one_ghost_or_says_that_it_is_left_out(self):
        pinned = f"{SEVEN}; code construction-12; pin; lambda 1 3"
        self.assertEqual(self.text(f"{pinned}; plot compare bounds t").count("λ = (1, 2): k at most"), 1)
        picture = self.text("code hamming 3; pin; code golay; plot compare spectrum")
        self.assertRegex(picture, r"(?s)log scale \(Golay.*253.*Hamming")
        self.assertIn("pinned_packing", self.report(f"{pinned}; compare bounds t")["rows"][0])
        for report in "map", "spectrum blocks", "matching", "assignment":
            self.assertIn("The pin is left out", self.report(f"{pinned}; compare {report}")["notes"], report)
        swapped = f"{SEVEN}; code construction-12; rho 0.1 0.01; pin; rho 0.01 0.1; compare error-rate"
        self.assertIn("its axis is ρ1", self.report(swapped)["notes"])

    def test_a_held_sweep_keeps_the_code(self):
        code = f"{SEVEN}; code best t 2"
        held = self.report(f"{code}; sweep lambda 2 1 4 held")
        self.assertEqual((held["held"], self.report(f"{code}; sweep lambda 2 1 4")["held"]), (True, False))
        for row in held["rows"]:
            self.assert_summary(f"{code}; hold; lambda 1 {row['lambda']}", d=row["d"], t=row["t"], k=8)

    def test_a_sweep_computes_where_it_says(self):
        for row in self.report("code repetition 3; sweep rho 1")["rows"]:
            rho = row["rho"]
            self.assertAlmostEqual(row["guarantee"] / (3 * rho ** 2 - 2 * rho ** 3), 1, delta=1e-5)

    def test_axes_hold_still_while_a_key_is_stepped(self):
        start = ":reset; blocks 4 4; lambda 1 5; matrix 10000111/01001011/00101101/00011110; view spectrum"
        screens = drive(start, "-", "- -", "Escape").split("\n$ ")
        axes = [re.search(r"weight *│\n│(.*)", screen).group(1) for screen in screens]
        self.assertEqual(axes[2], axes[1])
        self.assertNotEqual(axes[3], axes[2])
