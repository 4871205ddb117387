"""The lessons' numbers, the manual's examples and links, and installing."""

import json
import re
import subprocess

from support import PROGRAM, ROOT, Case, drive

PAGES = sorted(ROOT.glob("help/*.md")) + [ROOT / "README.md", ROOT / "CONTRIBUTING.md"]
LESSONS = sorted(ROOT.glob("help/lessons/*.md"))


def blocks(markdown, language):
    return re.findall(rf"^```{language}\n(.*?)^```", markdown, re.S | re.M)


class Lessons(Case):
    def check_step(self, commands, step):
        """Each bold number has a comment `<!-- COMMANDS = PATH -->` that says where it comes from."""
        claims = re.findall(r"\*\*([0-9.]+)\*\*", step)
        sources = re.findall(r"^<!-- (.*) = (\S+) -->$", step, re.M)
        self.assertEqual(len(claims), len(sources), step)
        for claim, (source, path) in zip(claims, sources):
            value = self.report(f"{commands}\n{source}")
            for part in path.split("."):
                value = value[int(part) if part.lstrip("-").isdigit() else part]
            places = len(claim.partition(".")[2])
            self.assertEqual(f"{float(value):.{places}f}", claim, step)
        return len(claims)

    def test_each_lesson_runs_and_its_numbers_hold(self):
        self.assertGreater(len(LESSONS), 10)
        for lesson in LESSONS:
            with self.subTest(lesson.name):
                commands, checked = "", 0
                for step in lesson.read_text("utf-8").split("\n## ")[1:]:
                    commands += "".join(blocks(step, "whamlab"))
                    checked += self.check_step(commands, step)
                    checked += len(blocks(step, "goal"))
                self.assertGreater(checked, 3)
                self.assertIn(step.splitlines()[0], self.call("--batch", "--lesson", lesson.stem.split("-", 1)[1]).stdout)

    def check_screen(self, step, screen):
        """The text is whole, the view above it has its numbers, and a plot has ten rows."""
        lines = screen.splitlines()[1:]
        top = max(i for i, line in enumerate(lines) if re.search(r"\d+/\d+  .*Esc close", line))
        view, panel = "\n".join(lines[1:top]), "".join("".join(lines[top:]).split())
        text = re.sub(r"<!--.*?-->|```.*?```|[*`]", "", step.partition("\n")[2], flags=re.S)
        lowered = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "^")
        self.assertIn("".join(text.split()).translate(lowered), panel.translate(lowered), screen)
        shown = [float(number) for number in re.findall(r"\d+(?:\.\d+)?", view)]
        for claim in re.findall(r"\*\*([0-9.]+)\*\*", step):
            places = len(claim.partition(".")[2])
            self.assertIn(float(claim), [round(number, places) if places else number for number in shown], screen)
        axis = re.search(r"^(.*[0-9])┤", view, re.M)
        if axis:
            column = len(axis.group(1))
            self.assertGreaterEqual(sum(line[column:column + 1] in tuple("│┤└") or "↑" in line for line in lines[3:top]), 10, screen)

    def test_each_step_shows_its_numbers_at_80x24(self):
        for lesson in LESSONS:
            steps = lesson.read_text("utf-8").split("\n## ")[1:]
            for opening in ("", "view presenting; "):
                printed = drive(f":{opening}lesson {lesson}", *["N"] * (len(steps) - 1))
                screens = re.split(r"^\$ ", printed, flags=re.M)[1:]
                self.assertEqual(len(screens), len(steps))
                for step, screen in zip(steps, screens):
                    with self.subTest(lesson=lesson.name, step=step.splitlines()[0], opening=opening):
                        self.check_screen(step, screen)


class Manual(Case):
    def test_the_list_of_keys_has_the_pages_own(self):
        self.assertIn("Take the decoder's next step", self.text("help keys"))

    def test_examples_run_and_print_what_they_show(self):
        self.environment["PATH"] = f"{PROGRAM.parent}:{self.environment['PATH']}"
        ran = 0
        for page in PAGES:
            text = page.read_text("utf-8")
            for example in blocks(text, "whamlab"):
                with self.subTest(page=page.name, example=example):
                    printed = self.call("--batch", "-", input=example).stdout
                    if not re.search("export|time-limit", example):  # it may be typed over the opening example
                        self.assertEqual(self.call("--batch", "-", input=f"example parallel\n{example}").stdout, printed)
                ran += 1
            for example in blocks(text, "console"):
                command, _, shown = example.partition("\n")
                printed = subprocess.run(command.removeprefix("$ "), shell=True, cwd=self.folder, env=self.environment, capture_output=True, encoding="utf-8")
                self.assertEqual(printed.stdout, shown)
                ran += 1
        self.assertGreater(ran, 15)

    def test_links_lead_somewhere_and_the_index_has_every_page(self):
        for page in PAGES + LESSONS:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8")):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
        index = (ROOT / "help/index.md").read_text("utf-8")
        for page in ROOT.glob("help/*.md"):
            self.assertTrue(page.stem == "index" or f"({page.name})" in index, page.name)
        for topic in re.findall(r'(?:\.topic = |_VIEW = \{\s*"\w+",\s*)"([^"]*)"', "".join(p.read_text("utf-8") for p in ROOT.glob("tui/views/*.c"))):
            self.assertTrue((ROOT / f"help/{topic}.md").exists(), topic)

    def test_help_finds_pages_commands_and_words(self):
        self.assertIn("Delete positions", self.text("help puncture"))
        self.assertIn("Glossary", self.text("help glossary"))
        self.assertIn("Bhattacharyya", self.text("help bhattacharyya"))
        self.assert_refused("help glosary", "glossary")

    def test_every_symbol_in_the_manual_has_an_ascii_form(self):
        for page in ROOT.glob("help/*.md"):
            plain = self.call("--batch", "--ascii", "-e", f"help {page.stem}").stdout
            self.assertTrue(plain.isascii(), page.name)
            self.assertEqual(plain.count("?"), self.text(f"help {page.stem}").count("?"), page.name)

    def test_each_familys_example_builds(self):
        examples = re.findall(r'\.example = ("[^"]*")', "".join(p.read_text("utf-8") for p in ROOT.glob("engine/**/*.c")))
        self.assertGreater(len(examples), 20)
        for example in examples:
            self.assertGreater(int(self.report(f"{json.loads(example)}; summary")["size"]), 1)

    def test_the_generated_lists_are_current(self):
        done = subprocess.run(["python3", "-B", ROOT / "man/splice.py", PROGRAM.parent / "list-tables", "--check"], capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ""))

    def test_bash_completes_options_and_lessons(self):
        script = f'. "{ROOT}/man/whamlab.bash"; COMP_CWORD=2; _whamlab whamlab to --lesson; echo $COMPREPLY; _whamlab whamlab --res x; echo $COMPREPLY'
        self.assertEqual(subprocess.check_output(["bash", "-c", script], cwd=self.folder, text=True).split(), ["tour", "--resume"])

    def test_install_and_uninstall(self):
        make = ["make", "-s", "-C", ROOT, f"BUILD={PROGRAM.parent}", "-o", "all", f"DESTDIR={self.folder}/a b", "PREFIX=/opt/w"]
        subprocess.run([*make, "install"], check=True, capture_output=True)
        self.assertIn("Glossary", subprocess.check_output([self.folder / "a b/opt/w/bin/whamlab", "--batch", "-e", "help glossary"], cwd="/", text=True))
        subprocess.run([*make, "uninstall"], check=True, capture_output=True)
        self.assertEqual([path for path in self.folder.rglob("*") if path.is_file()], [])
