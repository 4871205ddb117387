"""Reading, exporting, saving."""

import xml.etree.ElementTree as xml

from support import ROOT, Case, counts

HEXACODE = {0: 1, 4: 45, 6: 18}
ROWS = "1 0 0 1 -1\n0 1 0 -1 1\n0 0 1 1 1\n"


class Reading(Case):
    def write(self, contents, name="in put"):
        (self.folder / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return f'load "{name}"'

    def test_every_sample_is_read_by_its_content(self):
        samples = sorted(ROOT.glob("tests/samples/hexacode.*"))
        self.assertEqual(len(samples), 9)
        for sample in samples:
            self.assertEqual(counts(self.report(f"q 4; {self.write(sample.read_bytes())}; spectrum hamming")), HEXACODE, sample)

    def test_an_alist_is_a_check_matrix(self):
        load = self.write((ROOT / "tests/samples/repetition.alist").read_bytes())
        self.assert_summary(load, k=1)
        self.assertIn("check matrix", self.call("--batch", "-e", load).stderr)

    def test_dress_does_not_change_the_code(self):
        expected = self.report(f"q 3; {self.write(ROWS)}; generator")
        for contents in [
            ROWS.encode("utf-8-sig"), ROWS.encode("utf-16"), ROWS.encode("utf-16-be"), ROWS.replace("\n", "\r\n"),
            ROWS.replace("\n", "\r"), ("Générateur\n" + ROWS).encode("cp1252"), ROWS.replace("-", "−"),
            "My code\n\nc1,c2,c3,c4,c5\n" + ROWS.replace(" ", ",").replace("\n", "\n\n"), ROWS.replace(" ", "\t"),
            ROWS.replace("0", "0E+00").replace("1", "1E+00"),
        ]:
            self.assertEqual(self.report(f"q 3; {self.write(contents)}; generator"), expected, contents)

    def test_gap_names_elements_by_their_subfield(self):
        self.assertEqual(self.report(f"{self.write('[[Z(2)^0, Z(2^2), Z(2^4)]]')}; generator")["generator"], [[1, 6, 2]])
        self.assertEqual(self.report(f"{self.write('[[Z(7)^0, Z(7)]]')}; generator")["generator"], [[1, 3]])

    def test_what_is_doubtful_is_refused_with_its_line(self):
        for contents, causes in [
            ("1 0 1\n0 1 1\n0 1\n", ["line 3"]), ("1 0 1\n0 3 1\n", ["line 2", "q 4"]),
            ("array([[1, 0, ..., 1],\n [0, 1, ..., 1]])", ["line 1", "..."]), ("", ["no"]),
            ("[" * 100000 + "1", ["nest"]), ("4000000000 3\n1 1\n1 1\n1 1\n1\n1\n", ["line"]), ("0 " * 2000, ["1024"]),
            *((f"c1;c2;c3\n{cell};0;1\n0;1;1\n1;1;0\n", ["line 2", cell]) for cell in ("#DIV/0!", "#N/A", "#NAME?")),
            ("1 2\n1 0 1\n2\n", ["line"]),
            (b"1" * (17 << 20), ["16 MiB"]),
        ]:
            with self.subTest(contents[:30]):
                self.assert_refused(self.write(contents), *causes)

    def test_control_characters_never_reach_the_terminal(self):
        for commands in (self.write("1 0\n\x1b[2J 1\n0 1"), self.write("1 2", "a\x1b]0;x\x07"), "\x9b31m"):
            message = self.call("--batch", "-e", commands, status=1).stderr
            self.assertTrue(message.rstrip("\n").isprintable(), message)


class Writing(Case):
    def test_an_export_reads_back(self):
        for form in "text csv gap sage magma matlab numpy json latex mtx".split():
            original, read = self.reports(f"q 9; blocks 6; code random 3; reduce; generator; export {form} {form}; code none; load {form}; reduce; generator")
            self.assertEqual(original, read)

    def test_charts_and_tables_export(self):
        self.text("blocks 7 7; lambda 1 2; code construction-12; export svg a bounds d; export svg b spectrum blocks;"
                  "export tikz c bounds t; export csv d balls; export latex e bounds d; export text f spectrum hamming")
        for name in "ab":
            self.assertTrue(xml.parse(self.folder / name).getroot().tag.endswith("svg"))
        self.assertIn("\\end{tikzpicture}", (self.folder / "c").read_text())
        self.assertEqual(len((self.folder / "d").read_text().splitlines()), 23)
        self.assertIn("\\end{tabular}", (self.folder / "e").read_text())

    def test_a_file_is_not_replaced_unasked_and_a_failed_write_is_an_error(self):
        (self.folder / "old").write_text("keep")
        for command in ("save old", "export gap old"):
            self.assert_refused(f"matrix 11; {command}", "replace")
        self.assertEqual((self.folder / "old").read_text(), "keep")
        self.assert_refused("matrix 11; save missing/new", "missing/new")
        self.text("matrix 11; save old replace")
        self.assertIn("workspace 3", (self.folder / "old").read_text())

    def test_a_saved_workspace_restores_exactly(self):
        for index, commands in enumerate([
            "q 64 modulus 67; blocks 3 4; lambda 5 2; rho 0.1 0.003; seed 9; code random 3; message random; error random 5",
            "blocks 7 7; lambda 1 2; code best t 3; name mine; pin; dual; erase 2 3; view bounds t log; hide lp",
            "alphabet 6; matrix words 012/345/555; channel z", "code constantin-rao 3x3 1", "q 3; matrix check 120/000/120",
        ]):
            reports = "summary; codewords; decode"
            if index == 0:
                reports = "summary; generator; decode"
            before = self.reports(f"{commands}; save first{index}; {reports}")
            self.assertEqual(self.reports(f"load first{index}; save second{index}; {reports}"), before)
            self.assertEqual((self.folder / f"first{index}").read_text(), (self.folder / f"second{index}").read_text())

    def test_a_workspace_of_format_1_opens(self):
        self.assert_summary(f"load {ROOT}/tests/samples/format-1.wham", q=4, blocks=[3, 4], k=3)
        generator = self.report(f"load {ROOT}/tests/samples/format-1.wham; generator")["generator"]
        self.assertEqual(generator, [[1, 0, 0, 1, 1, 2, 0], [0, 1, 0, 0, 0, 2, 3], [0, 0, 1, 3, 2, 3, 1]])

    def test_a_workspace_or_a_lesson_writes_no_file(self):
        (self.folder / "theirs").write_text("workspace 1\nmatrix 11\nsave stolen\n")
        (self.folder / "theirs.md").write_text("# T\n## S\n```whamlab\nmatrix 11\nexport gap stolen\n```\n")
        self.assert_refused("load theirs", "not allowed")
        self.assertIn("not allowed", self.call("--batch", "--lesson", "theirs.md", status=1).stderr)
        self.assertFalse((self.folder / "stolen").exists())
        (self.folder / "newer").write_text("workspace 99\n")
        self.assert_refused("load newer", "99")

    def test_a_recording_plays_back(self):
        self.text("code hamming 3; view spectrum; extend; view tables cosets; dual; puncture 1; record mine.md")
        played = self.call("--batch", "--lesson", "mine.md", "-e", "summary").stdout
        self.assertIn(self.text("code hamming 3; extend; dual; puncture 1; summary"), played)
