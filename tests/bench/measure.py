"""Timing processes, and judging a figure against its target."""

import json
import os
import random
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROGRAM = Path(os.environ.get("WHAMLAB", "build/whamlab")).resolve()
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
missed: list[str] = []


@dataclass
class Run:
    seconds: float
    mebibytes: float
    output: str

    @property
    def report(self) -> Any:
        return json.loads(self.output.splitlines()[-1])


def timed(command: list[str], status: int = 0) -> Run:
    """GNU time measures the memory; a child of Python would count Python's too."""
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], cwd=FOLDER, capture_output=True,
                          text=True, stdin=subprocess.DEVNULL)
    seconds = time.perf_counter() - start
    if done.returncode != status:
        raise SystemExit(f"{command}: {done.stderr}")
    return Run(seconds, int(done.stderr.split()[-1]) / 1024, done.stdout)


def batch(commands: str, repeats: int = 5) -> Run:
    """The run of median time, each a whole process."""
    runs = [timed([str(PROGRAM), "--batch", "--json", "-e", commands]) for _ in range(repeats)]
    median = statistics.median_low(run.seconds for run in runs)
    return next(run for run in runs if run.seconds == median)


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
