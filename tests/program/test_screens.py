"""Whole 80×24 screens against those kept in tests/screens; `make screens` renews them.

In each file a line `$ STEP` is followed by the screen after that step. A first line that starts
with `--` holds the driver's options. The Symmetry page is not kept, as each version of nauty
picks other generators.
"""

import os

from support import ROOT, Case, drive


class Screens(Case):
    maxDiff = None

    def test_each_screen_is_as_kept(self):
        files = sorted(ROOT.glob("tests/screens/*.txt"))
        self.assertGreater(len(files), 8)
        chosen = os.environ.get("SCREENS", "").split()
        self.assertLessEqual(set(chosen), {file.stem for file in files})
        for file in (file for file in files if not chosen or file.stem in chosen):
            kept = file.read_text("utf-8")
            lines = kept.splitlines()
            options = lines[0] + "\n" if lines[0].startswith("--") else ""
            shown = options + drive(*options.split(), *(line[2:] for line in lines if line.startswith("$ ")))
            if os.environ.get("WHAMLAB_RENEW_SCREENS"):
                file.write_text(shown, "utf-8")
                continue
            with self.subTest(file.name):
                self.assertEqual(kept, shown)
