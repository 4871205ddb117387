"""Each folder includes only those that CONTRIBUTING.md lists before it."""

import graphlib
import posixpath
import re
import unittest

from support import ROOT


def listed_folders():
    rows = re.findall(r"^\| (`(?:engine|tui).*?) \|", (ROOT / "CONTRIBUTING.md").read_text("utf-8"), re.M)
    return [folder for row in rows for folder in re.findall(r"`(.*?)`", row)]


def folder_of(path):
    return "/".join(path.split("/")[:-1][:2])


def includes(source):
    return re.findall(r'^\s*#\s*include\s*["<]((?:engine|tui|tests|\.\.)/.*?)[">]', source, re.M)


def sources():
    return {str(file.relative_to(ROOT)): file.read_text("utf-8") for top in ("engine", "tui")
            for file in (ROOT / top).rglob("*") if file.suffix in (".c", ".h", ".def", ".inc")}


def circle_of_folders(files):
    graph = graphlib.TopologicalSorter()
    for path, source in files.items():
        graph.add(posixpath.dirname(path), *{posixpath.dirname(name) for name in includes(source)}
                  - {posixpath.dirname(path)})
    try:
        graph.prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def upward_includes(order, path, source):
    allowed = order[:order.index(folder_of(path)) + 1]
    return [f"{path} includes {name}" for name in includes(source) if folder_of(name) not in allowed or ".." in name]


class Stack(unittest.TestCase):
    def test_no_include_goes_up(self):
        order = listed_folders()
        files = sources()
        self.assertEqual({folder_of(path) for path in files}, set(order))
        self.assertEqual([fault for path, source in files.items()
                          for fault in upward_includes(order, path, source)], [])

    def test_subfolders_make_no_circle(self):
        files = sources()
        self.assertEqual(circle_of_folders(files), [])
        files["engine/bounds/lp/new.c"] = '#include "engine/bounds/lp_bound.h"'
        self.assertIn("engine/bounds/lp", circle_of_folders(files))

    def test_an_include_that_goes_up_is_seen(self):
        source = '#include "engine/base/text.h"\n#include "engine/code/code.h"\n#include "../code/code.h"\n'
        self.assertEqual(len(upward_includes(listed_folders(), "engine/algebra/field.c", source)), 2)
