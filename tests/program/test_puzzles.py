"""Goals, and the lessons' steps that have one."""

import itertools
import json
import operator
import random

from support import ROOT, Case, drive

PUZZLES = ROOT / "help/lessons/c-puzzles.md"
RELATIONS = {
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    "≥": operator.ge,
    "!=": operator.ne,
}


def last_screen(*steps):
    return drive(*steps).split("\n$ ")[-1]


class Goals(Case):
    def test_conditions_and_witnesses_agree_with_a_list_of_the_words(self):
        draw = random.Random(5)
        for _ in range(25):
            rows = [[int(i == j) for j in range(3)] + [draw.randrange(2) for _ in range(4)] for i in range(3)]
            weights = [1] * 3 + [draw.randint(1, 3)] * 4
            words = {tuple(sum(c * row[j] for c, row in zip(message, rows)) % 2 for j in range(7))
                     for message in itertools.product((0, 1), repeat=3)}
            d = min(sum(map(operator.mul, word, weights)) for word in words if any(word))
            cyclic = all(word[1:] + word[:1] in words for word in words)
            sign, value = draw.choice(list(RELATIONS)), d + draw.randint(-1, 1)
            matrix = "/".join("".join(map(str, row)) for row in rows)
            first, second = self.reports(f"matrix {matrix}; blocks 3 4; lambda 1 {weights[-1]}; "
                                         f"goal k=3 and d {sign} {value}; goal not cyclic, d > {d}")
            self.assertEqual(first["met"], RELATIONS[sign](d, value))
            self.assertEqual([row["holds"] for row in second["rows"]], [not cyclic, False])
            claim, _, witness = second["rows"][1]["reason"].rpartition(": ")
            word = tuple(map(int, witness.replace("|", "")))
            self.assertIn(f"this word has weight {d}", claim)
            self.assertIn(word, words)
            self.assertEqual(sum(map(operator.mul, word, weights)), d)

    def test_the_error_that_it_names_does_fail(self):
        error = self.report("example parallel; goal t >= 3")["reason"].rpartition(": ")[2].replace("|", "")
        self.assertTrue(self.report(f"example parallel; error {error}; goal error = 3 and not corrected")["met"])

    def test_a_figure_that_the_code_lacks_meets_nothing(self):
        for commands in "goal not k = 1", "matrix words 001/110/111; goal not self-dual", "matrix 11; goal n2 != 1":
            self.assertIs(self.report(commands)["met"], False, commands)

    def test_faulty_goals_are_refused(self):
        self.assert_refused("goal", "a condition is missing")
        self.assert_refused("goal perfet", "did you mean `perfect`")
        self.assert_refused("goal k = 2.5", "whole number")
        self.assert_refused("goal k = 2 or k = 3", "unexpected `or`")
        self.assert_refused("goal " + ", ".join(["mds"] * 17), "at most 16")


class Puzzles(Case):
    def test_each_start_fails_and_each_solution_passes(self):
        count = PUZZLES.read_text("utf-8").count("\n## ")
        self.assertGreaterEqual(count, 10)
        goals = [json.loads(line) for line in self.call("--batch", "--json", "--lesson", "puzzles").stdout.splitlines()]
        self.assertEqual([goal["met"] for goal in goals], [False, True] * count)
        screens = drive(":lesson puzzles", *["G", "N"] * count).split("\n$ ")
        for start, solved in zip(screens[:2 * count:2], screens[1::2]):
            self.assertIn("✗ Not yet: ", start)
            self.assertIn("✓ Met. One solution: ", solved)

    def test_near_misses_do_not_pass(self):
        for keys in "N N N E Right E Right Right E", "N N N N Space + +", "N + +":
            self.assertIn("Not yet", last_screen(":lesson puzzles", keys), keys)

    def test_the_panel_follows_the_keys(self):
        self.assertIn("d_H is 2; this word has Hamming weight 2: 1001000", last_screen(":lesson puzzles", "N"))
        self.assertIn("✓ Met.", last_screen(":lesson puzzles", "N e Down Down Down" + " Right" * 6 + " Space"))
        self.assertIn("Not yet", last_screen(":lesson puzzles", "N G u"))
        self.assertNotIn("1001000", last_screen(":lesson puzzles", "N v"))

    def test_a_lecturers_own(self):
        lesson = self.folder / "mine.md"
        lesson.write_text("## Mine\n\nGo.\n\n```whamlab\ncode hamming 3\n```\n\n```goal\nk = 4\n\nd >= 4\n```\n\n"
                          f"```solution\nextend\nsave {self.folder}/stolen\n```\n\n## Faulty\n\n```goal\nk = x\n```\n")
        self.assertIn("Goal: k = 4, d ≥ 4", last_screen(f":lesson {lesson}"))
        self.assertIn("not allowed", last_screen(f":lesson {lesson}", "G"))
        self.assertFalse((self.folder / "stolen").exists())
        lesson.write_text(lesson.read_text().replace("save ", "# "))
        self.assertIn("The goal is faulty", last_screen(f":lesson {lesson}", "N"))
        self.assertIn("step 2", self.call("--batch", "--lesson", lesson, status=1).stderr)
        lesson.write_text(lesson.read_text().replace("extend", "dual"))
        self.assertIn(
            "step 1: the solution does not meet the goal: k is 3",
            self.call("--batch", "--lesson", lesson, status=1).stderr,
        )
