"""The image that goes through the channel: its counts, its page and its files."""

import math
import re
import xml.etree.ElementTree as xml

from png import chunk, header, png
from support import Case, drive

START = ":example parallel; view picture"
DRAWS = 40


def last_screen(*steps):
    return re.split(r"^\$ .*\n", drive(*steps), flags=re.M)[-1]


def counts_on(screen):
    return [int(count) for count in re.findall(r"(\d+) of \d+ wrong", screen)]


class Counts(Case):
    def assert_rate(self, runs, decoder, rate):
        words = sum(run["words"] for run in runs)
        wrong = sum(row["wrong_words"] for run in runs for row in run["rows"] if row["decoder"] == decoder)
        self.assertGreater(words * rate, 30)
        self.assertLess(abs(wrong - words * rate), 4 * math.sqrt(words * rate * (1 - rate)), (decoder, wrong / words))

    def check(self, state, bare, **keys):
        """Against the exact rates, and for no code against `bare`."""
        rates, *runs = self.reports(f"{state}; error-rate; " + "; ".join(f"send {i + 1}" for i in range(DRAWS)))
        rho = float(re.search(r"rho (\S+?);? ", state + " ").group(1))
        row = next(row for row in rates["rows"] if row["rho"] == rho)
        with self.subTest(state):
            self.assert_rate(runs, "none", bare)
            for decoder, key in keys.items():
                self.assert_rate(runs, decoder, row[key])
        return runs[0]

    def test_what_makes_a_comparison_unequal_is_in_sight(self):
        self.assertIn("blocks differ in proportion", drive("6 p", ":code golay"))
        self.assertNotIn("blocks differ", drive("6 p", ":code golay; blocks 12 11").split("\n$ ")[-1])
        self.assertIn("Only a part is in sight", drive("--size", "80x18", "6"))
        self.assertIn("ρ [0.125]  code", drive("6 Z"))

    def test_a_lambda_that_misleads_the_decoder_is_named(self):
        self.assertNotIn("does not suit", drive("6"))
        self.assertIn("This λ does not suit ρ", drive("6 +"))

    def test_linear_codes_by_table_by_list_and_by_search(self):
        fair = {"nearest": "nearest_fair", "hamming": "hamming_fair"}
        run = self.check("example parallel; rho 0.125 0.02", 1 - (0.875 * 0.98) ** 2, **fair)
        self.assertEqual((run["words"], run["pixels"]), (624, 624))
        self.check("example parallel; lambda 1 1; rho 0.125 0.02", 1 - (0.875 * 0.98) ** 2, nearest="nearest_fair")
        self.check("q 3; blocks 3 3; lambda 1 3; rho 0.3 0.1; code random 2", 1 - 0.7 * 0.9, **fair)
        self.check("q 32; blocks 2 2; lambda 2 3; rho 0.3 0.1; code rs 2", 1 - 0.7 * 0.9, **fair)
        self.check("blocks 10 10; lambda 1 2; rho 0.35 0.2; code random 2", 1 - 0.65 * 0.8, **fair)
        self.check("q 3; blocks 10 10; lambda 1 2; rho 0.3 0.1; code random 10", 1 - (0.7 * 0.9) ** 5, **fair)

    def test_lists_of_words_and_the_z_channel(self):
        self.check("matrix words 00000/11100/00111/11011/10101; blocks 2 3; lambda 1 2; rho 0.2 0.05", 1 - 0.8 * 0.95,
                   nearest="nearest_fair", hamming="hamming_fair")
        self.check("code constantin-rao 3x3; rho 0.2", 1 - 0.9 ** 5, nearest="nearest_fair")
        self.check("q 3; code hamming 2; channel z; rho 0.2", 1 - ((1 + 0.8 + 0.64) / 3) ** 2, nearest="nearest_fair")

    def test_a_long_code_takes_its_own_decoder(self):
        run = self.check("code bch n=63 k=45; rho 0.05", 1 - 0.95 ** 45, nearest="own")
        self.assertEqual(run["rows"][0]["method"], "own")
        rows = self.report("code largest-constantin-rao 100; rho 0.01; send")["rows"]
        self.assertLess(rows[0]["wrong_words"], rows[2]["wrong_words"])
        self.assert_refused("blocks 200; code random 100; rho 0.2; send", "too hard to decode")
        self.assert_refused("matrix 000; send", "one word")

    def test_a_pinned_code_meets_the_present_channels(self):
        pinned = self.report("code hamming 3; extend; pin; blocks 4 4; rho 0.2 0.01; send")["rows"]
        self.assertEqual(pinned[3]["wrong_words"], pinned[0]["wrong_words"])


class Page(Case):
    def test_lambda_changes_only_the_right_pane_and_noise_adds_snow(self):
        first = counts_on(last_screen(START))
        self.assertEqual(first, [row["wrong_pixels"] for row in self.report("example parallel; send")["rows"]][::-1])
        self.assertEqual(counts_on(last_screen(START, "+ + +"))[:2], first[:2])
        self.assertNotEqual(counts_on(last_screen(START, "+ + +"))[2], first[2])
        self.assertGreater(counts_on(last_screen(START, "Tab +"))[0], first[0])
        self.assertNotEqual(counts_on(last_screen(START, "r")), first)
        self.assertEqual(counts_on(last_screen(START, "r u")), first)

    def test_each_wrong_pixel_opens_a_word_that_fails(self):
        for state in "example parallel", "example z-channel; rho 0.1", "q 5; code rs n=4 k=2; rho 0.2; view integers":
            for keys in "Enter", "Right Right Right Enter", "Left Left Enter":
                self.assertRegex(last_screen(f":reset; {state}; view picture", keys), "✗ (wrong word|a tie)")
        self.assertIn("in the Hamming metric", last_screen(START, "Up Enter"))
        self.assertIn("no wrong pixel", last_screen(START + "; rho 1e-9 1e-9", "Enter"))

    def test_it_reads_without_colour_and_exports(self):
        screen = last_screen("--ascii", START)
        panes = "".join(line[2:-1] for line in screen.splitlines()[5:18])
        self.assertEqual(panes.count("x") + 2 * panes.count("X"), sum(counts_on(screen)))
        drawing = xml.fromstring(self.text("example parallel; view picture; export svg -"))
        self.assertEqual(counts_on(" ".join(drawing.itertext())), counts_on(screen))
        self.assertIn("#FFD700", {shape.get("fill") for shape in drawing.iter()})


class Files(Case):
    def load(self, data, words=""):
        (self.folder / "my image.png").write_bytes(data)
        return f"example parallel; image {words} my image.png"

    def test_a_png_is_shrunk_and_kept_in_the_workspace(self):
        start = self.load(png(96, 48, lambda x, y: (255, 0, 0, 255) if x < 48 else (0, 0, 0, 0), 6))
        saved = self.text(f"{start}; save -")
        colours = re.search(r"^pixels (.*)", saved, re.M).group(1).split()
        self.assertEqual((colours[:2], colours[16:]), (["ff0000", "ffffff"], ["0" * 12 + "1" * 12] * 12))
        (self.folder / "kept.wham").write_text(saved)
        self.assertEqual(self.report("load kept.wham; send"), self.report(f"{start}; send"))
        self.assertEqual(self.report(f"{start}; pixels usual; send")["pixels"], 624)
        for width, height, words, pixels in (
            (1, 1, "", 1),
            (3, 500, "", 26),
            (500, 2, "", 24),
            (200, 100, "width 96", 96 * 48),
        ):
            start = self.load(png(width, height, lambda x, y: [(x * y) % 256], 0), words)
            self.assertEqual(self.report(f"{start}; send")["pixels"], pixels)

    def test_a_bad_file_is_refused_with_its_cause(self):
        whole = png(40, 40, lambda x, y: (x, y, x * y % 256))
        for data, cause in ((b"", "not a PNG"), (b"GIF89a" + bytes(20), "not a PNG"), (whole[:20], "damaged"),
                            (whole[:-40], "damaged"), (whole[:60] + b"?" + whole[61:], "damaged"),
                            (header(5000, 5000) + chunk(b"IDAT", b""), "limit of 16777216")):
            self.assert_refused(self.load(data), "my image.png", cause)
        self.assert_refused("image absent.png", "cannot read absent.png")
        self.assert_refused("pixels " + "000000 " * 16 + "012 01", "row 2")
