"""The state of each recent run is kept."""

import os

from terminal import TerminalCase


class Runs(TerminalCase):
    def leave(self):
        self.keys("q")
        self.expect("status 0")

    def subjects(self):
        return [run["subject"].split(";")[0] for run in self.report("recent")["runs"]]

    def test_a_fresh_start_leaves_earlier_work_alone(self):
        self.start("-e 'code golay'")
        self.leave()
        self.start("-e 'view bounds'")
        self.expect("Ctrl-O lists it")
        self.leave()
        self.assertEqual(self.subjects(), ["golay"])
        self.start()
        self.keys("+")
        self.expect("same code")
        self.leave()
        self.assertEqual(self.subjects(), ["4 x 8 matrix", "golay"])
        self.assert_summary("resume", n=8)
        self.assert_summary("resume 2", n=23)
        self.start()
        self.keys("C-o", "g", "o", "l", "Enter")
        self.expect("[23, 12]")

    def test_two_explorers_keep_their_own_states_and_one_history(self):
        self.start()
        self.tmux("new-window", "-c", self.folder, "bash --norc --noprofile")
        self.start()
        for command, size in ("code golay", "[23, 12]"), ("code simplex 4", "[15, 4]"):
            self.command(command)
            self.expect(size)
            self.leave()
            self.tmux("next-window")
        self.assertEqual(self.subjects(), ["simplex 4", "golay"])
        self.assertEqual((self.folder / "state/whamlab/history").read_text(), "code golay\ncode simplex 4\n")

    def test_twenty_runs_are_kept_and_the_single_state_of_the_first_release_counts(self):
        runs = self.folder / "state/whamlab/runs"
        runs.mkdir(parents=True)
        for age in range(25):
            (runs / f"{age}.wham").write_text(f"workspace 1\ncode repetition {age + 2}\n")
            os.utime(runs / f"{age}.wham", (1e9 - age, 1e9 - age))
        (runs.parent / "last.wham").write_text("workspace 1\ncode golay\n")
        os.utime(runs.parent / "last.wham", (1e9 + 1, 1e9 + 1))
        self.assert_summary("resume", n=23)
        self.start("-e 'code hamming 4'")
        self.leave()
        self.assertEqual(len(self.subjects()), 20)
        self.assert_summary("resume 2", n=23)
        self.assert_summary("resume 20", n=19)
