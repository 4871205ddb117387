"""Finding the libraries where other systems keep them, with stand-ins for those systems' tools."""

import os
import re
import subprocess
import unittest

from support import PROGRAM, ROOT, Case

LIBEDIT = "char *readline(const char *prompt);\n"


@unittest.skipUnless(os.path.exists("/etc/debian_version"), "the stand-ins rearrange Debian's libraries")
class Libraries(Case):
    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)
        return path

    def make(self, *settings):
        """Only reads the Makefile, which is when it looks for the libraries."""
        environment = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        return subprocess.run(["make", "-n", f"BUILD={self.folder}/build", *settings,
                               f"{self.folder}/build/tui/main.o"],
                              cwd=ROOT, env=environment, capture_output=True, encoding="utf-8")

    def pkg_config(self, cases):
        return self.write("pkg-config", f'#!/bin/sh\ncase $2 in {cases} esac\nexec pkg-config "$@"\n')

    def test_nauty_under_fedoras_name_and_readline_in_a_keg(self):
        self.write("bin/brew", f"#!/bin/sh\necho {self.folder}/brew\n")
        self.write("brew/include/readline/readline.h", LIBEDIT)
        self.write("brew/opt/readline/include/readline/readline.h", "void rl_callback_sigcleanup(void);\n")
        renamed = self.pkg_config('nauty) exit 1;; libnauty) printf -- "-I/fedora "; set -- "$1" nauty;;')
        done = self.make(f"PKG_CONFIG={renamed}")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("-isystem /fedora", done.stdout)
        self.assertRegex(done.stdout, r"""-DZIP_LIBRARY='"libzip\.""")
        self.assertIn(f"-L{self.folder}/brew/opt/readline/lib", (self.folder / "build/libraries.mk").read_text())

    def test_nauty_without_pkg_config_and_libedit_for_readline(self):
        self.write("libedit/readline/readline.h", LIBEDIT)
        # Debian keeps one of nauty's headers in a second folder, which openSUSE does not.
        folders = subprocess.check_output(["pkg-config", "--cflags-only-I", "nauty"], encoding="utf-8").split()
        others = " ".join(folder for folder in folders if folder != "-I/usr/include/nauty")
        done = self.make("PKG_CONFIG=false", f"CPPFLAGS=-I{self.folder}/libedit {others}")
        self.assertNotEqual(done.returncode, 0)
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        self.assertEqual(re.findall(r"cannot find (.*); README", done.stderr),
                         ["GNU readline (readline/readline.h and -lreadline)"])

    def test_an_upgraded_library_is_found_anew_under_a_path_with_a_space(self):
        source = self.write("my libs/zip.c", "void zip_fread(void) {}\n")
        for version in 98, 99:
            library = source.with_name(f"libzip.so.{version}")
            subprocess.run(["cc", "-shared", f"-Wl,-soname,{library.name}", source, "-o", library], check=True)
            source.with_name("libzip.so").write_bytes(library.read_bytes())
            done = self.make(f"LDFLAGS=-L'{source.parent}' -Wl,-rpath,'{source.parent}'")
            self.assertIn(library.name, done.stdout, done.stderr)
            library.unlink()

    def test_a_library_that_cannot_be_opened_gives_the_loaders_reason(self):
        name = re.search(rb"libzip\.so[.0-9]*", PROGRAM.read_bytes())[0].decode()
        self.write(f"lib/{name}", "no library")
        self.environment["LD_LIBRARY_PATH"] = str(self.folder / "lib")
        self.assert_refused(f"load {ROOT}/tests/samples/two-sheets.xlsx", "cannot be opened", "file too short")
