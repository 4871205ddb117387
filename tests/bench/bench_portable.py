"""The kernels that every processor gets, against those for the oldest x86 extension."""

from measure import agree, has_isa, interleaved, script, show

CASES = {
    "spectrum [40,19] over GF(3)": "q 3; blocks 40; code random 19; spectrum hamming",
    "spectrum [32,15] over GF(4)": "q 4; blocks 32; code random 15; spectrum hamming",
    "spectrum [24,11] over GF(7)": "q 7; blocks 24; code random 11; spectrum hamming",
    "distance [140,70] over GF(2)": "blocks 140; code random 70; summary",
    "distance [70,35] over GF(3)": "q 3; blocks 70; code random 35; summary",
}


def portable() -> None:
    if not has_isa("ssse3"):
        return
    for name, commands in CASES.items():
        plain, ssse3, best = interleaved(*(script(commands, isa=isa) for isa in ("portable", "ssse3", None)))
        for key in "spectrum", "d":
            agree(name, plain.report.get(key), ssse3.report.get(key))
        show(f"portable {name}, against ssse3", plain.seconds / ssse3.seconds, "x", most=3)
        show("    and against the fastest here", plain.seconds / best.seconds, "x")


SECTIONS = [portable]
