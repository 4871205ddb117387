"""The explorer in a private tmux server."""

import os
import shlex
import subprocess
import time

from support import PROGRAM, Case


class TerminalCase(Case):
    def tmux(self, *arguments, **options):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "socket", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=self.environment, **options).stdout

    def start(self, arguments="", width=80, height=24, prefix=""):
        if not (self.folder / "socket").exists():
            self.tmux("new-session", "-d", "-x", str(width), "-y", str(height), "-c", self.folder, "bash --norc --noprofile")
            self.addCleanup(self.tmux, "kill-server")
        self.keys(f"clear; {prefix} {shlex.quote(str(PROGRAM))} {arguments}; echo status $?", "Enter")
        return self.expect("q [")

    def keys(self, *keys):
        self.tmux("send-keys", *keys)

    def command(self, line):
        self.keys(":")
        self.tmux("send-keys", "-l", line)
        self.keys("Enter")

    def wait_until(self, holds, what):
        deadline = time.monotonic() + float(os.environ.get("WHAMLAB_TEST_PATIENCE", 60))
        while not holds(screen := self.tmux("capture-pane", "-p")):
            self.assertLess(time.monotonic(), deadline, f"waiting for {what}:\n{screen}")
            time.sleep(0.02)
        return screen

    def expect(self, *texts):
        return self.wait_until(lambda screen: all(text in screen for text in texts), texts)

    def process_id(self):
        shell = self.tmux("display", "-p", "#{pane_pid}").strip()
        return int(subprocess.check_output(["pgrep", "-P", shell]).split()[0])
