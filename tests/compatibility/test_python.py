"""The package has every name, argument and default that a release's had, and its script runs."""

import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

import numpy  # noqa: F401 (this compiles it once for all the processes below)
from outputs import SOURCE, InScratchFolder

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("[0-9]*/python.txt"))


def run_on_copy(script, module="__init__.py", old="", new=""):
    """With a copy of the package, in one of whose modules `old` has become `new`."""
    shutil.copytree(SOURCE / "framework/python/src/gamc", "copy/gamc", dirs_exist_ok=True)
    path = Path("copy/gamc", module)
    text = path.read_text(encoding="utf-8")
    assert old in text, old
    path.write_text(text.replace(old, new), encoding="utf-8")
    environment = {**os.environ, "PYTHONPATH": "copy"}
    command = [sys.executable, "-B", script]
    return subprocess.run(command, capture_output=True, text=True, env=environment)


def lost_from(release, *edit):
    described = run_on_copy(HERE / "describe-python", *edit)
    assert described.returncode == 0, described.stderr
    promised = (release / "python.txt").read_text().splitlines()
    return "\n".join(sorted(set(promised) - set(described.stdout.splitlines())))


def run_script(release, *edit):
    for folder in ("out", "own", "survey"):
        shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(release / "pipelines", ".", dirs_exist_ok=True)
    shutil.copytree(release / "stored/star", "out")
    return run_on_copy(release / "programs/script.py", *edit)


class Releases(InScratchFolder):
    def test_nothing_is_lost(self):
        for release in RELEASES:
            self.assertEqual(lost_from(release), "")

    def test_the_guard_finds_each_kind_of_break(self):
        breaks = {
            "load": ("__init__.py", '    "load",\n', ""),
            "vectorize = False": (
                "_sample.py",
                "vectorize: bool = False",
                "vectorize: bool = True",
            ),
            "run requires": (
                "_pipeline.py",
                "    data: Any = None,",
                "    more, data: Any = None,",
            ),
            "Options.ess": ("_pipeline.py", "    ess: float", "    least_ess: float"),
            "is a ValueError": ("_errors.py", "(Error, ValueError)", "(Error)"),
        }
        for lost, edit in breaks.items():
            self.assertIn(lost, lost_from(RELEASES[0], *edit))
        added = ("_pipeline.py", "    data: Any = None,", "    more=None, data: Any = None,")
        self.assertEqual(lost_from(RELEASES[0], *added), "")

    def test_their_scripts_run(self):
        for release in RELEASES:
            ran = run_script(release)
            self.assertEqual(ran.returncode, 0, ran.stderr)

    def test_a_script_notices_what_no_signature_shows(self):
        ran = run_script(RELEASES[0], "_fit.py", "return draws\n", "return draws.T\n")
        self.assertIn("(4, 500)", ran.stderr)


if __name__ == "__main__":
    unittest.main()
