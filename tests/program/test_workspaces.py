"""A saved workspace is whole, and behaves as the state that it was saved from."""

import random
import subprocess

from support import PROGRAM, ROOT, Case

STARTS = ["blocks 7 7; lambda 1 2; code best t 2", "blocks 5 4; code best d 3 concatenated", "code hamming 3",
          "q 4; blocks 3 3; code random 3", "matrix check 110100/011010/101001; blocks 3 3", "code golay",
          "blocks 4 4; code construction-12", "matrix words 0000/0111/1011/1100", "q 5; blocks 2 3; code rs 2",
          "code constantin-rao 7", "code zeros 15 1 3; dual"]
EDITS = ["dual", "lambda 1 3", "lambda 2 1", "blocks 4 5", "blocks 7 7", "q 3", "q 2", "seed 5", "extend", "hold",
         "puncture 1", "shorten 2", "block grow 1", "block shrink 1", "block add 1", "even", "pin", "name kept",
         "code kept", "message random", "error random 1", "erase 2", "rho 0.1 0.01", "reduce", "channel z",
         "permute 3 1"]
REPORTS = ["summary", "generator", "spectrum weighted", "decode", "compare", "decode auto"]


class Workspaces(Case):
    def outcome(self, commands):
        done = subprocess.run([PROGRAM, "--batch", "--json", "-e", "; ".join(commands)], capture_output=True,
                              encoding="utf-8", cwd=self.folder, env=self.environment, timeout=600)
        return done.returncode, done.stdout

    def test_commands_do_the_same_on_both_sides_of_a_save(self):
        source, compared = random.Random(15), 0
        for _ in range(120):
            before = [source.choice(STARTS), *source.choices(EDITS, k=source.randrange(3))]
            after = [*source.choices(EDITS, k=source.randrange(3)), *REPORTS]
            (self.folder / "saved").unlink(missing_ok=True)
            direct = self.outcome([*before, "save saved", *after])
            if (self.folder / "saved").exists():
                self.assertEqual(self.outcome(["load saved", *after]), direct, f"{before} | {after}")
                compared += bool(direct[1])
        self.assertGreater(compared, 40)

    def test_a_dual_is_the_same_after_a_save(self):
        self.text("blocks 7 7; lambda 1 2; code best t 2; save saved")
        self.assertEqual(self.report("load saved; dual; lambda 1 3; summary")["d"],
                         self.report("blocks 7 7; lambda 1 2; code best t 2; dual; lambda 1 3; summary")["d"])

    def test_a_workspace_that_is_cut_off_is_refused(self):
        lines = (ROOT / "tests/samples/format-2.wham").read_text("utf-8").splitlines(keepends=True)
        for kept in range(1, len(lines)):
            (self.folder / "cut").write_text("".join(lines[:kept]))
            self.assert_refused("load cut", f"cut off after line {kept}")
        self.assertIn("cut off", self.call("--batch", "cut", status=1).stderr)

    def test_the_sample_of_format_2_opens(self):
        sample = ROOT / "tests/samples/format-2.wham"
        self.assert_summary(f"load '{sample}'", n=14, k=8, d=6, t=2)
        self.assertEqual(
            self.text(f"load '{sample}'; save -"), sample.read_text("utf-8").replace("workspace 2", "workspace 3")
        )

    def test_the_sample_of_format_3_opens_with_its_decoders(self):
        sample = ROOT / "tests/samples/format-3.wham"
        self.assertEqual(self.text(f"load '{sample}'; save -"), sample.read_text("utf-8"))
        self.assertEqual(
            [self.report(f"load '{sample}'; {code}; decode own")["radius"] for code in ("", "code mine")], [1, 3]
        )

    def test_a_false_lineage_is_ignored_and_a_broken_one_refused(self):
        saved = self.text("code bch n=15 k=5; shorten 15; save -")
        (self.folder / "false").write_text(
            saved.replace("derived 1 2 3", "derived 2 1 3").replace("code bch 7", "code bch 9")
        )
        self.assertNotIn("from:", self.report("load false; summary")["origin"])
        for broken, cause in (
            ("derived 1 1 3", "twice"),
            ("derived 1 16 3", "no position 16"),
            ("derived 1 3", "13 positions"),
        ):
            (self.folder / "broken").write_text(saved.replace("derived 1 2 3", broken))
            self.assert_refused("load broken", cause)

    def test_format_1_keeps_its_bounds_by_d(self):
        (self.folder / "old").write_text("workspace 1\nblocks 7\nview bounds\n")
        self.assertTrue(self.text("load old; export csv -").startswith("d,"))

    def test_a_verdict_is_about_the_code_in_hand(self):
        saved = self.text("blocks 7 7; lambda 1 2; code best d 9; save -")
        (self.folder / "edited").write_text(saved.replace("code best d 9", "code best d 11"))
        summary = self.report("load edited; summary")
        self.assertEqual(summary["d"], 9)
        self.assertIn("d = 9", summary["verdict"])

    def test_the_witness_of_a_list_is_a_pair_of_its_words(self):
        summary = self.report("matrix words 1000/0111/1011; summary")
        self.assertEqual((summary["d"], sorted(summary["d_pair"])[1]), (2, [1, 0, 1, 1]))
