"""Timing processes, and judging a figure against its target."""

import json
import os
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROGRAM = Path(os.environ.get("WHAMLAB", "build/whamlab")).resolve()
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
missed: list[str] = []
# A side of a race that has taken this long is not run again, unless its verdict is close.
PATIENCE_SECONDS = 5
CLOSE = 1.5


@dataclass
class Run:
    seconds: float
    mebibytes: float
    output: str

    @property
    def report(self) -> Any:
        return json.loads(self.output.splitlines()[-1])


Side = Callable[[], Run]


def timed(command: list[str], status: int = 0, isa: str | None = None) -> Run:
    """GNU time measures the memory; a child of Python would count Python's too."""
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], cwd=FOLDER, capture_output=True,
                          text=True, stdin=subprocess.DEVNULL,
                          env={**os.environ, "WHAMLAB_ISA": isa} if isa else None)
    seconds = time.perf_counter() - start
    if done.returncode != status:
        raise SystemExit(f"{command}: {done.stderr}")
    return Run(seconds, int(done.stderr.split()[-1]) / 1024, done.stdout)


def script(commands: str, program: Path = PROGRAM, isa: str | None = None) -> Side:
    """A whole process in batch mode, to be run later."""
    return lambda: timed([str(program), "--batch", "--json", "-e", commands], isa=isa)


def median(runs: list[Run]) -> Run:
    seconds = statistics.median_high(run.seconds for run in runs)
    return next(run for run in runs if run.seconds == seconds)


def interleaved(*sides: Side, rounds: int = 5, target: float = 0) -> list[Run]:
    """The run of median time of each side, which take turns.

    `target` is what the time of the first is to be as a multiple of each other's. Near it, even a slow
    side runs three times.
    """
    runs: list[list[Run]] = [[side()] for side in sides]
    for turn in range(1, rounds):
        ratios = [median(runs[0]).seconds / median(own).seconds for own in runs[1:]]
        close = turn < 3 and any(target / CLOSE < ratio < target * CLOSE for ratio in ratios)
        for side, own in zip(sides, runs):
            if close or sum(run.seconds for run in own) < PATIENCE_SECONDS:
                own.append(side())
    return [median(own) for own in runs]


def batch(commands: str, repeats: int = 5) -> Run:
    """The run of median time, each a whole process."""
    return interleaved(script(commands), rounds=repeats)[0]


def has_isa(isa: str) -> bool:
    return subprocess.run([PROGRAM, "--batch", "-e", ""], env={"WHAMLAB_ISA": isa},
                          capture_output=True).returncode == 0


def instruction_sets() -> dict[str, str | None]:
    """By the words that mark their lines: the best, and AVX2 alone where the machine has more."""
    return {"": None, ", AVX2": "avx2"} if has_isa("avx512") else {"": None}


def race(name: str, theirs: Side, commands: str, least: float, rounds: int = 5) -> tuple[Run, list[Run]]:
    """Shows how many times as fast the commands are, with each instruction set."""
    sets = instruction_sets()
    rival, *ours = interleaved(theirs, *(script(commands, isa=isa) for isa in sets.values()),
                               rounds=rounds, target=least)
    for mark, run in zip(sets, ours):
        show(f"{name}{mark}: {run.seconds:.3g} s against {rival.seconds:.3g} s",
             rival.seconds / run.seconds, "x", least=least)
    return rival, ours


def show(name: str, value: float, unit: str, most: float | None = None,
         least: float | None = None) -> None:
    met = (most is None or value <= most) and (least is None or value >= least)
    target = f"<= {most:g}" if most is not None else f">= {least:g}" if least is not None else ""
    print(f"{name:66}{value:9.3g} {unit:5}{target:8}{'' if met else 'MISSED'}".rstrip(), flush=True)
    if not met:
        missed.append(name)


def agree(name: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"{name}: {ours} is not {theirs}")


def write_digits(name: str, rows: int, columns: int, q: int = 2) -> None:
    source = random.Random(1)
    digits = [str(digit) for digit in range(q)]
    lines = (" ".join(source.choices(digits, k=columns)) + "\n" for _ in range(rows))
    (FOLDER / name).write_text("".join(lines))
