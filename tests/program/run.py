"""Runs the named test modules, or all of them, against the program that WHAMLAB names."""

import sys
import unittest
from pathlib import Path

here = Path(__file__).parent
names = [f"test_{name}" for name in sys.argv[1:]] or sorted(p.stem for p in here.glob("test_*.py"))
result = unittest.TextTestRunner(verbosity=2).run(unittest.defaultTestLoader.loadTestsFromNames(names))
failed = len(result.failures) + len(result.errors)
print(f"{max(result.testsRun - failed, 0)} passed, {failed} failed")
sys.exit(failed > 0 or result.testsRun == 0)
