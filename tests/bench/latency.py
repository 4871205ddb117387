"""The explorer on a pseudo-terminal: from writing a key to the last byte of its frame."""

import fcntl
import os
import pty
import select
import signal
import struct
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from measure import FOLDER, PROGRAM, show

QUIET_SECONDS = 0.003
FINISHED_SECONDS = 0.3  # work that takes longer shows its progress


class Explorer:
    def __init__(self, process: int, terminal: int) -> None:
        self.process, self.terminal = process, terminal

    def read(self, seconds: float) -> bytes:
        ready = select.select([self.terminal], [], [], seconds)[0]
        return os.read(self.terminal, 1 << 16) if ready else b""

    def settle(self, seconds: float) -> None:
        end = time.perf_counter() + seconds
        while (left := end - time.perf_counter()) > 0:
            self.read(left)

    def wait_for(self, keys: str, *texts: str) -> float:
        start, seen = time.perf_counter(), b""
        os.write(self.terminal, keys.encode())
        while not any(text.encode() in seen for text in texts):
            if not (more := self.read(10)):
                raise SystemExit(f"{texts} never appeared")
            seen += more
        return time.perf_counter() - start

    def press(self, key: str) -> float:
        self.settle(0.02)
        seconds = self.wait_for(key, "\x1b")
        first = time.perf_counter()
        last = first
        while self.read(QUIET_SECONDS):
            last = time.perf_counter()
        return seconds + last - first

    def finish(self, key: str) -> float:
        """Until the last byte that the key causes, with its background work."""
        start = last = time.perf_counter()
        os.write(self.terminal, key.encode())
        while self.read(FINISHED_SECONDS):
            last = time.perf_counter()
        return last - start

    def status(self, field: str) -> int:
        lines = Path(f"/proc/{self.process}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field))


@contextmanager
def explorer(commands: str, columns: int = 80, rows: int = 24) -> Iterator[Explorer]:
    process, terminal = pty.fork()
    if process == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        environment = {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "HOME": str(FOLDER)}
        os.execve(PROGRAM, [str(PROGRAM), *(["-e", commands] if commands else [])], environment)
    try:
        running = Explorer(process, terminal)
        running.settle(1)
        yield running
    finally:
        os.kill(process, signal.SIGKILL)
        os.waitpid(process, 0)
        os.close(terminal)


def keys() -> None:
    with explorer("") as opening:
        show("opening view: memory", opening.status("VmHWM") / 1024, "MiB", most=30)
        before = opening.status("voluntary_ctxt") + opening.status("nonvoluntary")
        opening.settle(2)
        woken = opening.status("voluntary_ctxt") + opening.status("nonvoluntary") - before
        show("idle for 2 s: times woken", woken, "", most=0)
    for name, commands, pressed, size in [
        ("edits and views", "", "+-+-\t\t\t+-\t\t\t2m3m4m5m6mm71", (80, 24)),
        ("edits and views, 200 x 50", "", "+-+-\t\t\t+-\t\t\t2m3m4m5m6mm71", (200, 50)),
        ("the generator of a [1023,1013] code", "code hamming 10", [":generator\r", "q"], (80, 24)),
        ("Bounds in (512,512), lambda (90,91)", "code none; blocks 512 512; lambda 90 91; view bounds d",
         ["\x1b[C", "\x1b[C", "\x1b[D"], (80, 24)),
        ("every core busy", "blocks 40 40; lambda 1 2; code random 39; view spectrum", "\t", (80, 24)),
        ("edits that restart long work", "blocks 40 40; code random 39; view spectrum", "n", (80, 24)),
    ]:
        with explorer(commands, *size) as running:
            times = sorted(running.press(pressed[i % len(pressed)]) for i in range(300))
        show(f"key to repaint, 99th percentile: {name}", 1000 * times[296], "ms", most=16)
    with explorer("blocks 200; code none") as running:
        show("first range of a [200,100] code", 1000 * running.wait_for(":code random 100\r", "lightest"), "ms", most=50)
    with explorer("code none; blocks 7 7 7; lambda 1 2 3") as running:
        show("first best code in (7,7,7)", 1000 * running.wait_for(":code best d 13\r", "code over"), "ms", most=50)
    with explorer("blocks 30 30; code random 28") as running:
        running.wait_for("n" * 200 + "5", "received")
        show("backlog after 200 held keys", 1000 * running.wait_for("n" * 200 + "1", "Code "), "ms", most=100)
