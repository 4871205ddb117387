"""Inputs that are easy to misread, the words that choose a reading, and binary files."""

import gzip
import io
import json
import random
import struct
import subprocess
import zipfile

from support import PROGRAM, ROOT, Case, drive

READING = ROOT / "tests/reading"
TALL = "1 0\n0 1\n1 1\n"


def npy(rows, shape=None):
    header = f"{{'descr': '<i2', 'fortran_order': False, 'shape': {shape or (len(rows), len(rows[0]))}}}\n".encode()
    entries = struct.pack(f"<{sum(map(len, rows))}h", *sum(rows, []))
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header + entries


def zipped(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in parts.items():
            archive.writestr(name, contents)
    return packed.getvalue()


class Reading(Case):
    def write(self, contents):
        (self.folder / "in").write_bytes(contents if isinstance(contents, bytes) else contents.encode())

    def attempt(self, commands, folder=None):
        done = subprocess.run([PROGRAM, "--batch", "--json", "-e", f"{commands}; summary"], cwd=folder or self.folder,
                              capture_output=True, encoding="utf-8", timeout=60)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout or "null"), done.stderr

    def test_each_sample_gives_its_code_or_says_why_not(self):
        for name, case in json.loads((READING / "expected.json").read_text()).items():
            with self.subTest(name):
                summary, said = self.attempt(case["command"].replace("FILE", name), READING)
                if case["outcome"] == "warn" and "whamlab: warning:" in said:
                    continue
                if summary or case["outcome"] == "read":
                    self.assertTrue(summary, said)
                    keys = [key for key in "qnkd" if case[key]]
                    self.assertEqual([summary[key] for key in keys], [case[key] for key in keys])

    def test_other_spellings(self):
        readable, script = [], ""
        for index, line in enumerate((READING / "spellings.jsonl").read_text("utf-8").splitlines()):
            case = json.loads(line)
            (self.folder / str(index)).write_text(case["text"] + "\n", "utf-8")
            commands = f"q {case['q']}; load {index}" if "q" in case else f"load {index}"
            if isinstance(case["code"], list):
                readable.append(case)
                script += f"reset; {commands}; summary\n"
                continue
            with self.subTest(case["text"]):
                summary, said = self.attempt(commands)
                self.assertEqual((bool(summary), "whamlab: warning:" in said), (bool(case["code"]),) * 2, said)
        done = self.call("--batch", "--json", "-", input=script)
        notices = [line for line in done.stderr.splitlines() if line.startswith("whamlab: read a")]
        for case, line, notice in zip(readable, done.stdout.splitlines(), notices, strict=True):
            summary = json.loads(line)
            with self.subTest(case["text"]):
                size = "words" if "list of words (" in notice else summary["k"]
                self.assertEqual([summary["q"], summary["n"], size], case["code"])

    def test_a_doubt_names_the_word_that_settles_it(self):
        for contents, before, words, expected in [
            (TALL, "", "transposed", dict(n=3, k=2)), (TALL, "", "words", dict(size="3")),
            ("1 0 -1\n0 1 1\n", "", "over 3", dict(q=3)), ("0 1 2 3\n1 0 4 4\n", "q 5;", "header", dict(k=1)),
            ("A = [1 1 0; 0 1 1]\nB = [1 1 1 1; 0 0 1 1]\n", "", "pick B", dict(n=4)),
            ("1 1 0\n0 1 1\n\n1 0 0\n0 1 1\n", "", "pick 2", dict(k=2, d=2)),
            ("0 -1 2\n1 0 26\n", "", "lift 27", dict(n=81, k=27)),
        ]:
            with self.subTest(words):
                self.write(contents)
                self.assertIn(f"`load {words.split()[0]}", self.attempt(f"{before} load in")[1])
                summary, said = self.attempt(f"{before} load {words} in")
                self.assertNotIn("warning", said)
                self.assertEqual({key: summary[key] for key in expected}, expected)

    def test_chosen_lines_are_read_whatever_stands_around_their_entries(self):
        self.write("H, over GF(3):\nfirst we have 1 0 2 1, as in (4)\n1 1 1 1\nthen \\row{0 & 1 & 1 & 2} \\\\\n")
        self.assertEqual(self.report("load lines 2,4 in; check")["check"], [[1, 0, 2, 1], [0, 1, 1, 2]])
        for lines, cause in ("3-2", "must rise"), ("2,,4", "ranges"), ("9", "no matrix"), ("1-2", "ragged"):
            self.assert_refused(f"load lines {lines} in", cause)

    def test_the_preview_takes_a_line_in_and_out(self):
        paste = "<g1: 1 0 0 1|g2: 0 1 0 1|y: 0 0 1 1"
        asked, taken, dropped, loaded = drive(paste, "Space", "Up Up Space", "Enter").split("\n$ ")
        for screen, texts in (
            (asked, ["2 ✓ g2", "3   y", "k = 2"]),
            (taken, ["3 ✓ y", "k = 3"]),
            (dropped, ["1   g1", "load lines 2-3"]),
        ):
            for text in texts:
                self.assertIn(text, screen)
        self.assertIn("[4, 2] code", loaded)
        self.assertIn("[4, 2] code", drive("<1 0 0 1|0 1 0 1|O O l l", "Enter").split("\n$ ")[-1])

    def test_a_file_whose_name_starts_with_a_word_of_load(self):
        for name in "header matrix.txt", "over 3.txt", "lines 2.txt", "check this":
            (self.folder / name).write_text("1 0 1\n0 1 1\n")
            self.assert_summary(f"load {name}", k=2)
            self.assert_summary(f"load check {name}", k=1)

    def test_typed_rows_in_brackets(self):
        self.assert_summary("matrix [1 0 1] / [0 1 1]", n=3, k=2)

    def test_no_field_is_advised_for_a_base_matrix(self):
        self.write("0 -1 2\n1 0 26\n")
        self.assertNotIn("q 27", self.attempt("load in")[1])

    def test_a_circulant_is_shifted_to_the_right(self):
        self.write("2 1 3\n1 -1\n")
        self.assertEqual(self.report("load in; check")["check"],
                         [[0, 1, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0], [1, 0, 0, 0, 0, 0]])

    def test_a_chosen_field_yields_to_a_declaration_but_not_to_prose(self):
        for title, q in ("a ternary code", 5), ("q = 3", 3):
            self.write(f"{title}\n1 0 1\n0 1 1\n")
            self.assert_summary("q 5; load in", q=q)
            self.assert_summary("load in", q=3)

    def test_transpose_keeps_the_kind_and_the_spelling(self):
        self.assertEqual(self.report("q 4; matrix check 1 0 / 0 1 / a^2 a; transpose; q 8; check")["check"],
                         [[1, 0, 4], [0, 1, 2]])
        self.assert_summary("matrix words 10 / 01 / 11; transpose", n=3, size="2")

    def test_a_file_is_read_afresh_each_time(self):
        first, second = self.reports("blocks 200; code random 60; export text in; load in; generator;"
                                     "seed 5; code random 60; export text in replace; load in; generator")
        self.assertNotEqual(first, second)

    def test_a_workspace_may_pass_the_limit_for_matrices(self):
        self.write("workspace 1\n" + ("#" * 1023 + "\n") * (17 << 10) + "matrix 1 1 1\n")
        self.assert_summary("load in", n=3, k=1)

    def test_a_long_list_of_words_comes_back_from_a_workspace(self):
        generator = random.Random(15)
        self.write("".join(" ".join(str(generator.randrange(12)) for _ in range(9)) + "\n" for _ in range(2000)))
        before, after = self.reports("alphabet 12; load words in; codewords; save kept; reset; load kept; codewords")
        self.assertEqual(before, after)
        with (self.folder / "kept").open() as kept:
            lines = kept.read().replace("alphabet q", "alfabet q").splitlines()
        self.write("\n".join(lines) + "\n")
        self.assert_refused("load in", f"line {lines.index('alfabet q') + 1}:")

    def test_exported_words_read_back_with_their_alphabet(self):
        for index, start in enumerate(["q 3", "alphabet 6"]):
            for form in "text", "csv":
                words = self.report(f"{start}; matrix words 012/120/221/000; export {form} {form}{index} words;"
                                    "codewords")
                self.assertEqual(self.report(f"load {form}{index}; codewords"), words)

    def test_batch_mode_loads_a_matrix_and_runs_a_script(self):
        for contents in ("1 0 2\n0 1 1\n", "check matrix:\n1 2 1\n", "q = 3\nG = [1 0 2; 0 1 1]\n",
                         "q 3\nmatrix [1 0 2\n0 1 1]\n"):
            self.write(contents)
            printed = self.call("--batch", "--json", "in", "-e", "q 3; summary").stdout
            self.assertEqual([json.loads(printed)[key] for key in "qnk"], [3, 3, 2])


class Packed(Case):
    write, attempt = Reading.write, Reading.attempt

    def test_files_that_other_programs_wrote(self):
        for name in "sparse.mat", "octave.mat", "two-sheets.xlsx":
            self.assert_summary(f"load {ROOT}/tests/samples/{name}", n=5, k=3, d=2)

    def test_an_archive_names_its_arrays(self):
        self.write(zipped({"H.npy": npy([[1, 1, -1]]), "q.npy": npy([[3]])}))
        self.assert_summary("load in", q=3, k=2)
        self.write(gzip.compress(npy([[1, 0, 1], [0, 1, 1]])))
        self.assert_summary("load in", k=2)

    def test_the_limit_holds_for_what_a_file_unpacks_to(self):
        for contents in (gzip.compress(b"0" * (17 << 20), 1), zipped({"G.npy": npy([[0]]) + bytes(17 << 20)}),
                         npy([[0]], (10**6, 10**6))):
            self.write(contents)
            self.assert_refused("load in", "16 MiB")

    def test_a_file_that_is_cut_short_is_refused(self):
        generator = random.Random(14)
        for name in "g.npy", "g.xlsx", "h.mat", "h_sparse.npz":
            whole = (READING / name).read_bytes()
            for length in len(whole) - 9, generator.randrange(130, len(whole) - 9):
                self.write(whole[:length])
                self.assert_refused("load in", "cut short")


class Data(Case):
    write, attempt = Reading.write, Reading.attempt
    CHECK = [[1, 1, 0, 1, 0], [1, 0, 1, 0, 1]]

    def assert_check(self, contents, doubt=None, before=""):
        self.write(contents)
        done = self.call("--batch", "--json", "-e", f"{before} load in; check")
        self.assertEqual(json.loads(done.stdout)["check"], self.CHECK, contents)
        self.assertIn(doubt or "", done.stderr)
        self.assertEqual("warning" in done.stderr, bool(doubt), done.stderr)

    def test_a_matrix_deep_in_a_struct_wins_over_a_vector(self):
        for name in "struct.mat", "struct-7.3.mat", "struct.octave":
            self.assert_check((ROOT / "tests/samples" / name).read_bytes())

    def test_version_4_in_both_byte_orders(self):
        by_columns = [entry for column in zip(*self.CHECK) for entry in column]
        for order, kind in ("<", 0), (">", 1000):
            self.assert_check(
                struct.pack(f"{order}5i", kind, 2, 5, 0, 2) + b"H\0" + struct.pack(f"{order}10d", *by_columns)
            )

    def test_lists_of_positions(self):
        self.assert_check(json.dumps({"n": 5, "checks": [[0, 1, 3], [0, 2, 4]]}))
        self.assert_check(json.dumps({"H": [[1, 2, 4], [1, 3, 5]], "n": 5}))
        self.assert_check("checks = [[0, 1, 3], [0, 2, 4]]", 'no "n"')
        self.write(json.dumps({"n": 4, "checks": [[0, 1], [2, 3, 4]]}))
        self.assert_refused("load in", "from 0 to n")

    def test_json_in_any_layout_gives_its_field(self):
        for indent in None, 1:
            for key, value in ("field", 3), ("q", 3), ("field", "GF(3)"):
                self.write(json.dumps({"code": {"H": self.CHECK, key: value, "y": [1, 0, 1, 1, 1]}}, indent=indent))
                summary, said = self.attempt("load in")
                self.assertEqual((summary["q"], summary["k"], "warning" in said), (3, 3, False))

    def test_what_cannot_be_read_is_named(self):
        self.write(zipped({"y.npy": npy([[1, 1, 0]]), "cube.npy": npy([[0] * 8], (2, 2, 2))}))
        self.assertIn("warning: in: cube is not read: it is of more than 2 dimensions", self.attempt("load in")[1])
        self.write('{"G": [[1, 0.5], [0, 1]]}')
        self.assert_refused("load in", "row 1, column 2", "whole number")
        self.write("# name: G\n# type: matrix\n# rows: 2\n# columns: 2\n 1 0\n 0\n")
        self.assert_refused("load in", "do not fit", "2 × 2")

    def test_a_small_file_that_grows_when_it_is_decoded_loads(self):
        self.write(b"# " + b"\xe9" * 12000 + b"\n1 0 1\n0 1 1\n")
        self.assert_summary("time-limit 20; load in", k=2)

    def test_exponents(self):
        self.write("0 -1 3\n-1 0 1\n")
        self.assertEqual(self.report("load over 8 exponents in; generator")["generator"], [[1, 0, 3], [0, 1, 2]])
