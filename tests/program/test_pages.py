"""The seven views, their pages, and the words of earlier releases that open them."""

import re

from support import Case, drive

BAR = " 1 Overview  2 Code  3 Spectrum  4 Bounds  5 Decode  6 Channel  7 What if"

# Each view of the first releases, with its pages.
RELEASED = {
    "code": "matrix levels information-sets polyalphabetic",
    "spectrum": "weighted hamming blocks sums hierarchy",
    "channel": "matching error-rate error-bounds apart asymptotic"
               " random-codes",
    "erasures": "shares by-hand array array-failure",
    "z": "zchart ztable asymmetric",
    "tables": "codewords standard-array syndromes cosets tanner"
              " macwilliams distances properties lightest"
              " decoding-regions symmetry",
    "sweep": "over-lambda over-length over-boundary over-q over-k over-rho"
             " map assignment",
    "cyclic": "zeros division field",
}
RELEASED = {view: pages.split() for view, pages in RELEASED.items()}


def screens(*steps):
    return [screen.splitlines()[1:] for screen in re.split(r"^\$ ", drive(*steps), flags=re.M)[1:]]


def line_of(screen):
    return re.split(r"  +", screen[3][3:].strip()) if screen[3].startswith(" m ") else []


class Pages(Case):
    def shown(self, commands):
        return re.search(r"^view (.*)", self.text(f"{commands}; save -"), re.M).group(1)

    def test_each_released_word_opens_its_page(self):
        for view, pages in RELEASED.items():
            self.assertEqual(self.shown(f"view {view}"), view)
            for page in pages:
                for commands in f"view {view} {page}", f"view {view}; view {page}; view overview; view {view}":
                    self.assertEqual(self.shown(commands), view if page == pages[0] else f"{view} {page}")

    def test_a_workspace_opens_its_own_page_among_those_that_it_remembers(self):
        for line, page in (("code check symmetry", "code check"), ("tables error-rate tanner map", "tables tanner"),
                           ("decode tanner", "decode")):
            (self.folder / "old.wham").write_text(f"workspace 2\nview {line}\nend\n")
            self.assertEqual(self.shown("load old.wham"), page)
        (self.folder / "old.wham").write_text("workspace 2\nview tanner\nend\n")
        self.assertNotIn("view", self.text("load old.wham; save -"))
        self.assertEqual(self.shown("view decode tanner"), "tables tanner")

    def test_the_bar_never_moves_and_a_line_has_the_pages_that_apply(self):
        for start, view, line in (
                ("-", "2", "Matrix, Words, Properties, Symmetry"),
                ("f g o l Enter", "2", "Matrix, Words, Properties, Symmetry, Zeros, Division"),
                (":example concatenation", "2", "Matrix, Words, Properties, Symmetry, Levels"),
                ("-", "3", "Weights, By block, Dual, Cosets"),
                (":example z-channel", "3", "Weights, Distances, Symbol sums"),
                (":example z-channel", "4", "Linear codes, Any code"),
                ("f g o l Enter", "5", "Steps, Syndromes, Tanner, Erasures"),
                ("-", "7", "Over λ, Both λ, Layout")):
            screen = screens(start, view)[1]
            self.assertEqual((screen[0], ", ".join(line_of(screen))), (BAR, line))

    def test_a_guest_joins_the_line_and_never_makes_it_longer_than_six(self):
        guest, left = screens("f g o l Enter", ":view information-sets", "2")[1:]
        self.assertEqual((len(line_of(guest)), line_of(guest)[-1]), (6, "Information sets"))
        self.assertNotIn("Information sets", line_of(left))

    def test_another_code_never_stands_above_this_ones_figures(self):
        for page in "polyalphabetic", "zeros", "division", "zchart", "random-codes":
            self.assertNotIn("d_λ =", screens(f":view {page}")[0][-3], page)
        self.assertIn("d_λ =", screens(":view symmetry")[0][-3])

    def test_the_sweep_and_the_focus_follow_each_other(self):
        titles = [screen[4] for screen in screens("7", "BTab", "BTab", "Tab Tab Tab", "1 Tab 7")]
        for title, name in zip(titles, ("λ2", "λ1", "n2", "ρ1")):
            self.assertIn(f"As {name} changes", title)
        self.assertIn("q 2 → 3", screens(":view over-q", "+")[1][2])

    def test_the_list_of_everything_puts_a_page_before_the_manual(self):
        self.assertIn("automorphism group", screens("/ s y m m Enter")[0][4])

    def test_a_letter_has_one_meaning_outside_the_editor(self):
        """`o` is always the other form of a page, and names that form."""
        meanings = {}
        for screen in screens(*(f":view {page}" for page in ["steps", "bounds", *sum(RELEASED.values(), [])])):
            for key, label in re.findall(r"(?:^ |  )([A-Za-np-z]) (\S+)", screen[-2]):
                meanings.setdefault(key, set()).add(label)
        self.assertGreater(len(meanings), 12)
        self.assertEqual({key: labels for key, labels in meanings.items() if len(labels) > 1}, {})

    def test_matrices_and_words_grow_on_a_large_screen_and_for_a_class(self):
        zero = "█▀█"
        for page in "matrix", "codewords", "steps":
            self.assertNotIn(zero, drive(f":view {page}"), page)
            self.assertIn(zero, drive("--size", "200x50", f":view {page}"), page)
        self.assertIn("█▀█ ", "".join(screens(":view matrix presenting")[0][8:]))

    def test_the_sheet_has_every_page(self):
        pages = len(re.findall(r'fill="#FFFFFF"/>\n', drive("--light", "--sheet", ":view linear-codes no-codes")))
        self.assertGreater(pages, sum(map(len, RELEASED.values())))
