"""Editing and finding things by keys, without a terminal."""

import re

from support import ROOT, Case, drive


def last_screen(*steps):
    return drive(*steps).rpartition("$ " + steps[-1] + "\n")[2]


class Editing(Case):
    def assert_shows(self, steps, *texts):
        screen = last_screen(*steps)
        for text in texts:
            self.assertIn(text, screen)
        return screen

    def test_the_opening_code_wins(self):
        self.assert_shows(["Escape"], "held", "t is just ⌊(5 − 1)/2⌋ = 2")
        self.assert_shows(["+ + +"], "λ2 4 → 5: same code; d 7 → 8, t 3 → 4", "t passes ⌊(8 − 1)/2⌋ = 3")
        drive(f":save {self.folder}/start.wham")
        rates, apart = self.reports("load start.wham; error-rate; apart")
        here = next(row for row in rates["rows"] if row["rho"] == 0.125)
        self.assertLessEqual(2 * here["nearest_fair"], here["hamming_fair"])
        self.assertEqual((apart["k"], apart["k_hamming"], apart["k_apart"]), (4, 2, 1))

    def test_the_earlier_opening_keeps_its_name(self):
        for command in "example", "example opening":
            self.assert_summary(command, blocks=[3, 4], k=4, d=4)

    def test_a_common_factor_gets_no_praise(self):
        self.assertNotIn(
            "passes", self.assert_shows([":example opening", "1", ":lambda 2 2"], "d_λ = 6", "t_λ = 3", "only rescales")
        )
        self.assert_shows([":lambda 2 10"], "t passes ⌊(16 − 1)/2⌋ = 7")

    def test_an_edit_that_changes_no_figure_says_so(self):
        self.assert_shows(["-", ":rho 0.1 0.02"], "same code; d and t stay")

    def test_a_sweep_over_q_does_not_hold_a_family(self):
        self.assert_shows(["f g o l Enter", ":view over-q"], "built anew", "weight corrected")
        self.assertFalse(self.report("code golay; sweep q")["held"])

    def test_an_edit_says_when_it_swaps_the_code_and_holding_prevents_that(self):
        self.assert_shows([":example best", "+"], "follows", "λ2 2 → 3: new code found")
        self.assert_shows([":example best", "H +"], "held", "λ2 2 → 3: same code; d 5 → 6, t stays 2")

    def test_the_picker_opens_a_family_in_its_textbook_space(self):
        self.assert_shows(["f g o l Enter"], "blocks [23]", "perfect", "d = 7   t = 3  ")
        screen = self.assert_shows(["f h a m Enter f r s Enter"], "q 2 → 8", "MDS")
        self.assertNotIn("set aside", screen)
        self.assert_shows(["f g o l Tab"], "blocks [4][19]", "λ [1][2]")
        self.assert_shows(["f g o l Enter u"], "blocks [4][4]", "[8, 4]")

    def test_each_family_and_example_opens(self):
        families = re.findall(r"^\| `([\w-]+)", self.text("help families"), re.M)[1:]
        self.assertGreater(len(families), 25)
        screens = drive(*(" ".join(["f", *name, "Enter"]) for name in families)).split("\n$ ")
        for name, screen in zip(families, screens):
            self.assertIn(f"code [{name}]", screen)
            self.assertNotIn("set aside", screen)
        names = re.findall(r'^    \{"([\w-]+)",', (ROOT / "tui/commands/examples.c").read_text("utf-8"), re.M)
        self.assertGreater(len(names), 5)
        for name in names:
            self.assertGreater(int(self.report(f"example {name}; summary")["size"]), 1)

    def test_decode_has_an_example_after_the_picker(self):
        self.assertNotIn("0, within", self.assert_shows(["f g o l Enter 5"], "✓ corrected"))

    def test_exponents_are_raised_but_not_in_what_one_types(self):
        start = ":reset; code cyclic x^3+x+1; view zeros"
        self.assert_shows([start], "x⁷ − 1", "g = x³+x+1", "[x^3+x+1]")
        self.assertIn("g = x^3+x+1", drive("--ascii", start))
        table = last_screen(":reset; q 8; code rs n=7 k=3; view field field-products powers").splitlines()
        self.assertEqual(len({line.rindex("│", 0, 20) for line in table if "a⁶" in line}), 1)

    def test_parameters_have_names(self):
        self.assert_shows([":reset; code panchenko 7", "BTab"], "code [panchenko] checks [7]")

    def test_a_blank_matrix_is_a_key_away(self):
        self.assert_summary("new 2 5; entry 1 1 1; entry 1 5 1", n=5, k=1, d=2)
        self.assert_shows([":code none", "e 1 1 1"], "Editing G", "[8, 1]")
        self.assert_shows(["2 b 1"], "Editing G, 4 × 8", "[8, 1]")

    def test_a_new_matrix_leaves_an_examples_space_but_not_the_users(self):
        rows = "100110/010101/001011"
        (self.folder / "g.txt").write_text(rows.replace("/", "\n"))
        for step in f":matrix {rows}", "<" + rows.replace("/", "|"), f":load {self.folder}/g.txt":
            self.assert_shows(["+ 7 1", step], "blocks [6]  λ [1]", "d = 3   t = 1")
            self.assert_shows([":blocks 3 4", step], "λ [1][2]")
        self.assert_shows(["+", ":matrix 11111111"], "λ [1][3]")
        self.assert_shows(["2 b"], "λ [1]  code")
        self.assert_shows([":view over-k", "Left Enter"], "λ [1][2]", "k 4 → 3")
        self.assert_summary(f"example; matrix {rows}", blocks=[3, 3])

    def test_an_arrow_leaves_the_digits_to_the_tabs(self):
        self.assert_shows(["2 Right 3"], "Weighted spectrum", "λ2: the weight")

    def test_the_palette_finds_pages_lessons_and_examples(self):
        self.assert_shows(["/ t a n n e r Enter"], "checks")
        self.assert_shows(["/ l e s s o n Space c o s Enter"], "1/")
        self.assert_shows(["f g o l Enter O Enter"], "blocks [4][4]", "λ2: the weight")

    def test_the_overview_and_the_bounds_agree(self):
        for steps in ["-"], [":example best; code best d 7"], ["4 o 1"]:
            measure = re.search(r"Largest k for each (.)", last_screen(*steps)).group(1)
            self.assert_shows([*steps, "4"], f"Largest k for each {measure}:")

    def test_no_title_is_cut_and_no_page_opens_empty(self):
        steps = [step for key in "1234567" for step in [key] + ["m", "o", "Escape"] * 6]
        for screen in drive(*steps).split("\n$ "):
            lines = screen.splitlines()[1:]
            self.assertNotIn("…", lines[0] + (lines[3] if lines[3].startswith(" m ") else ""), screen)
            self.assertGreater(sum(bool(line.strip("│ ")) for line in lines[4:-3]), 3, screen)

    def test_hidden_results_stay_hidden(self):
        screen = last_screen("v + x")
        self.assertIn("v reveals", screen)
        self.assertNotRegex(screen, r"[dt](_λ =)? \d")

    def test_a_lesson_and_each_of_its_steps_is_one_step_of_undo(self):
        self.assert_shows([":matrix 11100/00111", ":lesson cosets", "Escape u"], "[5, 2]")
        self.assert_shows([":lesson concatenation", "PgDn PgDn PgUp"], "2/")
        self.assert_shows([":matrix 11100/00111", ":lesson concatenation", "PgDn Escape u u"], "[5, 2]")

    def test_the_picture_in_the_readme_is_current(self):
        self.assertEqual(drive("--svg", "6"), (ROOT / "help/screen.svg").read_text("utf-8"), "run `make picture`")
