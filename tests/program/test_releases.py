"""The scripts and workspaces of earlier releases give what they gave then.

New JSON keys may appear anywhere, and new CSV columns at the end.
"""

import json
import math
import shutil

from support import ROOT, Case

RELEASES = ROOT / "tests/releases"


class Releases(Case):
    def assert_holds(self, old, new, place):
        if old == "*":  # prose, a witness or a search's result: only the key is promised
            return
        if isinstance(old, dict):
            for key in old:
                self.assertIn(key, new, place)
                self.assert_holds(old[key], new[key], f"{place}.{key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), place)
            for index, pair in enumerate(zip(old, new)):
                self.assert_holds(*pair, f"{place}[{index}]")
        elif isinstance(old, float):
            self.assertTrue(math.isclose(old, new, rel_tol=1e-4), f"{place}: {new} was {old}")
        else:
            self.assertEqual(new, old, place)

    def test_each_script_gives_its_reports(self):
        for workspace in RELEASES.glob("*.wham"):
            shutil.copy(workspace, self.folder)
        cases = [json.loads(line) for file in RELEASES.glob("*.jsonl") for line in file.read_text().splitlines()]
        self.assertGreater(len(cases), 170)
        for case in cases:
            with self.subTest(case["script"]):
                if "columns" in case:
                    header = self.call("--batch", "--csv", "-e", case["script"]).stdout.partition("\n")[0]
                    self.assertEqual(header.split(",")[:len(case["columns"])], case["columns"])
                else:
                    self.assert_holds(case["reports"], self.reports(case["script"]), "reports")
