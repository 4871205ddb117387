"""The explorer in a real terminal, by keys."""

import os
import signal

from terminal import TerminalCase


class Screen(TerminalCase):
    def assert_restored(self):
        self.assertEqual(self.tmux("display", "-p", "#{alternate_on}#{cursor_flag}#{mouse_any_flag}").strip(), "010")
        self.keys("stty -a | grep -c -e ' icanon'; echo checked $?", "Enter")
        self.expect("checked 0")

    def test_edits_move_the_results_and_undo_brings_them_back(self):
        self.start()
        self.expect("[8, 4]", "d_λ = 5", "t_λ = 2", "L lessons", "P present", "O examples")
        self.keys("BTab", "BTab", "+")
        self.expect("blocks [4][5]", "[9, 4]")
        self.keys("u", "2", "e", "Space")
        self.expect("blocks [4][4]", "Editing G", "row 1, column 1", "another code")
        self.keys("Escape")
        self.expect("e edit")
        self.command("q")
        self.expect("status 0")
        self.assert_restored()

    def test_every_view_draws_at_both_sizes(self):
        self.start()
        for size in (("80", "24"), ("200", "50")):
            self.tmux("resize-window", "-x", size[0], "-y", size[1])
            for key, text in zip("2345671", ["Generator matrix", "Weighted spectrum", "packing", "received",
                                             "wrong", "λ2 changes", "lightest word"]):
                self.keys(key)
                self.expect(text, "q quit")

    def test_the_prompt_completes_recalls_and_suggests(self):
        (self.folder / "my matrix").write_text("G = [1 1 1]\n")
        self.start()
        self.keys(":", "loa", "Tab", "my", "Tab", "Enter")
        self.expect("[3, 1]")
        self.command("cdoe golay")
        self.expect("did you mean `code`")
        self.keys(":", "Up", "C-a", "DC", "DC", "DC", "DC", "code", "Enter")
        self.expect("[23, 12]")
        self.command("q 6")
        self.expect("prime power", "[23, 12]")

    def test_a_pasted_matrix_becomes_the_code(self):
        self.start()
        self.tmux("load-buffer", "-", input="[ [ Z(3)^0, 0*Z(3), Z(3) ],\n  [ 0*Z(3), Z(3)^0, Z(3) ] ]\n")
        self.tmux("paste-buffer", "-p")
        self.expect("[3, 2] code over GF(3)", "GAP")

    def test_a_typed_value_replaces_the_fields_own(self):
        self.start()
        self.keys("BTab", "=", "7", "Enter")
        self.expect("λ [7][2]")
        self.keys("f", "b", "c", "h", "Enter", "Tab", "Tab", "=", "3", "Enter")
        self.expect("[15, 11]")

    def test_a_matrix_is_saved_in_a_few_keys(self):
        self.start()
        self.keys("S", "G", "Enter")
        self.tmux("send-keys", "-l", f"{self.folder}/code.g")
        self.keys("Enter")
        self.expect("wrote the generator matrix")
        self.assertIn("Z(2)", (self.folder / "code.g").read_text())
        self.keys("/", *"slides")
        self.expect("This chart")

    def test_the_picture_runs_by_itself(self):
        self.start()
        self.keys("6")
        first = self.expect("Space run", "of 624 wrong")
        self.keys("Space")
        self.wait_until(lambda screen: "Space stop" in screen and screen.splitlines()[18] != first.splitlines()[18],
                        "other counts")

    def test_help_and_explain(self):
        self.start()
        self.keys("4", "?")
        self.expect("Keys: Linear codes")
        self.keys("x")
        self.expect("Singleton", "=")

    def test_a_tiny_terminal_and_an_ascii_locale(self):
        self.assertTrue(self.start(prefix="LC_ALL=C").isascii())
        self.tmux("resize-window", "-x", "20", "-y", "5")
        self.expect("Too small")
        self.tmux("resize-window", "-x", "90", "-y", "30")
        self.assertTrue(self.expect("d_L = 5").isascii())

    def test_ctrl_c_stops_work_and_ctrl_z_suspends(self):
        self.start("-e 'blocks 80; code random 39; view spectrum'")
        self.expect("Ctrl-C stop")
        self.keys("C-c")
        self.expect("Ctrl-L resumes")
        self.keys("C-z")
        self.expect("Stopped", "status 148")
        self.assert_restored()
        self.keys("fg", "Enter")
        self.expect("q [")

    def test_the_state_survives_any_end(self):
        runs = self.folder / "state/whamlab/runs"
        self.start()
        for length, ending in ((5, signal.SIGKILL), (6, signal.SIGHUP), (7, signal.SIGTERM)):
            self.command(f"blocks {length}; code repetition")
            self.wait_until(lambda _: any(f"blocks {length}\n" in run.read_text() for run in runs.glob("*.wham")),
                            "the kept state")
            os.kill(self.process_id(), ending)
            self.expect("status ")
            if ending == signal.SIGKILL:
                self.keys("C-j", "stty sane", "C-j")
            self.start("--resume")
            self.expect(f"[{length}, 1]")

    def test_a_home_that_cannot_be_written_gives_a_notice(self):
        (self.folder / "state").write_text("a file in the way")
        self.start()
        self.keys("n")
        self.expect("will not be remembered")

    def test_a_lesson_steps_and_writes_nothing(self):
        self.start("--lesson tour --present")
        self.keys("N", "N", "B")
        self.expect("2/", "N  N  B")
        self.keys("q")
        self.expect("status 0")
        self.assertFalse((self.folder / "state").exists())

    def test_the_mouse_picks_a_tab_in_either_encoding(self):
        for terminal in "xterm", "screen":
            x = self.start(prefix=f"TERM={terminal}").index("Bounds") + 1
            decimal = self.tmux("display", "-p", "#{mouse_sgr_flag}").strip() == "1"
            place = chr(32 + x) + "!"
            self.tmux("send-keys", "-l",
                      f"\x1b[<0;{x};1M\x1b[<0;{x};1m" if decimal else f"\x1b[M {place}\x1b[M#{place}")
            self.expect("o by d")
            self.keys("q")
            self.expect("status 0")

    def test_the_keypad_types_digits_and_signs(self):
        for terminal in "tmux-256color", "screen", "xterm":
            self.start(prefix=f"TERM={terminal}")
            self.keys("KP+", "KP+", "KP-", "KP7")
            self.expect("λ [1][3]", "As λ2 changes")
            self.keys("KP1")
            self.assertNotIn("pinned", self.expect("lightest word"))
            self.keys("q")
            self.expect("status 0")

    def test_two_pastes_and_a_key_in_one_read(self):
        self.start()
        self.tmux("send-keys", "-l", "\x1b[200~1 1 0\n0 1 1\n\x1b[201~\x1b[200~G = [1 1 1 1 1]\n\x1b[201~\x1b[Z2")
        self.expect("Generator matrix G, 1 × 5")
        self.keys("u")
        self.expect("Generator matrix G, 2 × 3")

    def test_direct_colour_is_not_all_blue(self):
        self.start(prefix="TERM=xterm-direct")
        self.assertIn("215;135;0", self.tmux("capture-pane", "-ep"))

    def test_an_inputrc_cannot_spoil_a_greek_letter(self):
        (self.folder / ".inputrc").write_text("set convert-meta on\nset input-meta off\n")
        self.start()
        self.command("λ 2 5")
        self.expect("λ [2][5]")

    def test_a_closed_pipe_does_not_end_the_explorer(self):
        self.start()
        os.kill(self.process_id(), signal.SIGPIPE)
        self.keys("+")
        self.expect("λ [1][3]")

    def test_a_long_export_leaves_the_keys_alive_and_stops_on_ctrl_c(self):
        self.start("-e 'blocks 40; code random 27'")
        self.command("export csv /dev/null codewords")
        self.expect("writing the file")
        self.keys("2")
        self.expect("Generator matrix", "writing the file")
        self.keys("C-c")
        self.wait_until(lambda screen: "writing the file" not in screen, "the end of the export")
