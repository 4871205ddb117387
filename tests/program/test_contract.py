"""The command line that scripts rely on."""

from support import Case, counts


class Contract(Case):
    def test_summary_has_its_keys(self):
        self.assert_summary("blocks 4 4; λ [1, 2]; matrix 10000111/01001011/00101101/00011110",
                            q=2, n=8, k=4, size="16", blocks=[4, 4], d_hamming=4, d=5, t=2)

    def test_only_reports_print(self):
        reports = self.reports("code hamming 3 # a comment\nextend; puncture 8; generator; cosets")
        self.assertEqual(len(reports), 2)
        self.assertEqual(len(reports[0]["generator"]), 4)
        self.assertEqual(reports[1]["covering_radius"], 1)
        self.assertEqual([row["count"] for row in reports[1]["leaders"]], ["1", "7"])

    def test_decode_gives_null_on_a_tie(self):
        self.assertEqual(self.report("matrix 111; decode 1 0 1")["codeword"], [1, 1, 1])
        self.assertIsNone(self.report("matrix 11; decode 1 0")["codeword"])
        weighted = "blocks 2 1; lambda 1 3; matrix 111; decode 1 1 0"
        self.assertEqual(self.report(weighted)["codeword"], [0, 0, 0])
        self.assertEqual(self.report(f"{weighted} hamming")["codeword"], [1, 1, 1])

    def test_csv_has_a_header_and_rows(self):
        lines = self.call("--batch", "--csv", "-e", "matrix 111; spectrum hamming").stdout.splitlines()
        self.assertEqual(lines, ["weight,count", "0,1", "3,1"])

    def test_the_first_failure_ends_a_batch(self):
        done = self.call("--batch", "--json", "-", input="matrix 1\nsummary\nq 6\nsummary", status=1)
        self.assertEqual(len(done.stdout.splitlines()), 1)
        self.assertIn("3", done.stderr)

    def test_a_wrong_call_gives_2(self):
        for arguments in (["--bach"], ["--json"], ["--batch", "--json", "--csv"], ["-e"]):
            self.assertIn("--help", self.call(*arguments, status=2).stderr)

    def test_bad_input_names_its_cause(self):
        for commands, cause in [
            ("q 6", "prime power"), ("q 257", "256"), ("matrix 101/01", "row 2"),
            ("matrix 102", "GF(2)"), ("blocks 1000 25", "1024"), ("blocks" + " 1" * 17, "16"),
            ("blocks 3; lambda 1001", "1000"), ("sumary", "summary"), ("code haming 3", "hamming"),
            ("summary", "no code"), ("q 5; code golay", "ternary"), ("code hamming 3; puncture 8", "7"),
            ("blocks 100; code random 50; cosets", "limit"), ("code stanley-yoder s3", "commute with its conjugates"),
            ("code oganesyan 2 4", "prime"), ("blocks 200; code random 100; spectrum hamming", "limit"),
        ]:
            with self.subTest(commands):
                self.assert_refused(commands, cause)

    def test_inputs_that_other_tools_get_wrong(self):
        self.assert_summary("matrix 111/000", n=3, k=1, d=3)
        self.assert_summary("matrix 0000", n=4, k=0, d=None, t=None)
        self.assert_summary("matrix 0000; dual", k=4, d=1)
        dependent = "q 4; matrix 2313100/0231310/0023131/3010313/2330031/3221003/2313100"
        self.assertEqual(counts(self.report(f"{dependent}; spectrum hamming")), {0: 1, 3: 6, 5: 27, 6: 27, 7: 3})
        leaders = self.report("q 4; matrix check 102/013; cosets")["leaders"]
        self.assertEqual([row["count"] for row in leaders], ["1", "9", "6"])
        self.assert_summary("q 3; matrix check 10002000/01000200/00100020/00010002", n=8, k=4, d=2)
        row = self.report("blocks 3; bounds d")["rows"][0]
        self.assertEqual([row[key] for key in ("singleton", "packing", "lp", "covering")], [3] * 4)
        self.assertEqual(self.report("blocks 24; bounds d")["rows"][7]["lp"], 12)
        self.assertEqual(self.report("blocks 63; bounds d")["rows"][2]["lp"], 57)

    def test_a_time_limit_gives_a_range(self):
        summary = self.report("time-limit 1; blocks 400; code random 200; summary")
        self.assertIsNone(summary["d"])
        low, high = summary["d_range"]
        self.assertTrue(1 <= low < high)

    def test_past_the_lp_the_other_bounds_remain(self):
        report = self.report("blocks 63 63; lambda 1 2; bounds d")
        self.assertEqual((report["rows"][4]["lp"], report["rows"][4]["packing"]), (None, 114))

    def test_an_ascii_locale_gets_ascii(self):
        self.environment["LC_ALL"] = "C"
        self.assertTrue(self.text("code golay; summary; plot spectrum weighted; help keys").isascii())
