"""How soon the Picture page follows a key."""

import itertools

from latency import explorer
from measure import show

HALVES = "lambda 1 2; rho 0.08 0.02"
CODES = {
    "the opening example": "example parallel",
    "the extended Golay code": f"blocks 12 12; {HALVES}; code golay extended",
    "a random [24,6] code": f"blocks 12 12; {HALVES}; code random 6",
    "a random [24,18] code": f"blocks 12 12; {HALVES}; code random 18",
    "a random ternary [24,12] code": f"q 3; blocks 12 12; {HALVES}; code random 12",
    "a random [24,12] code over GF(4)": f"q 4; blocks 12 12; {HALVES}; code random 12",
    "a Reed-Solomon [24,12] code": f"q 32; blocks 12 12; {HALVES}; code rs 12",
    "a list of 256 words": f"blocks 8 8; {HALVES}; code nordstrom-robinson",
    "a code for the Z-channel": "code constantin-rao 25; rho 0.03",
}


def picture():
    for name, commands in CODES.items():
        with explorer(f"{commands}; view picture") as running:
            times = sorted(running.finish(key) for key in itertools.islice(itertools.cycle("r+r-"), 40))
        show(f"key to the new picture, the second slowest of 40: {name}", 1000 * times[-2], "ms", most=50)


SECTIONS = [picture]
