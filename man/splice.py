"""Copies the program's lists of commands, families and keys into help/ and man/.

Usage: splice.py LIST_TABLES [--check]. With --check it only names the files that are stale.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def table_rows(markdown: str) -> list[tuple[str, str]]:
    """Each row's usage and help; a heading comes as an empty usage."""
    rows = []
    for line in markdown.splitlines():
        if line.startswith("## "):
            rows.append(("", line[3:]))
        elif match := re.fullmatch(r"\| `(.*)` \| (.*) \|", line):
            rows.append((match[1].replace("\\|", "|"), match[2].replace("\\|", "|")))
    return rows


def roff(text: str) -> str:
    text = re.sub(r"`([^`]*)`", r"\\fB\1\\fP", text.replace("-", "\\-"))
    return "".join(c if c.isascii() else f"\\[u{ord(c):04X}]" for c in text)


def as_roff(markdown: str) -> str:
    lines = []
    for usage, words in table_rows(markdown):
        if not usage:
            lines.append(f".SS {roff(words)}")
            continue
        lines += [".TP", f"\\fB{roff(usage)}\\fP", ""]
        for word in roff(words).split():
            if len(lines[-1]) + len(word) > 78 or lines[-1].endswith("."):
                lines.append("")
            lines[-1] += f" {word}" if lines[-1] else word
    return "\n".join(lines) + "\n"


def main() -> int:
    lists = {
        name: subprocess.check_output([sys.argv[1], name], encoding="utf-8")
        for name in ("commands", "families", "keys")
    }
    names = " ".join(usage.split()[0] for usage, _ in table_rows(lists["commands"]) if usage)
    lessons = " ".join(p.stem.split("-", 1)[1] for p in sorted(ROOT.glob("help/lessons/*.md")))
    parts = [(f"help/{name}.md", "<!-- {} -->\n", text) for name, text in lists.items()]
    parts.append(("man/whamlab.1", '.\\" {}\n', as_roff(lists["commands"])))
    parts.append(("man/whamlab.bash", "    # {}\n",
                  f"    local commands='{names}'\n    local lessons='{lessons}'\n"))
    stale = 0
    for name, comment, text in parts:
        old = (ROOT / name).read_text("utf-8")
        start, end = comment.format("written by make docs"), comment.format("end")
        new = old[:old.index(start) + len(start)] + text + old[old.index(end):]
        if new != old and "--check" in sys.argv:
            print(f"{name} is stale; run make docs")
            stale = 1
        elif new != old:
            (ROOT / name).write_text(new, "utf-8")
    return stale


if __name__ == "__main__":
    sys.exit(main())
