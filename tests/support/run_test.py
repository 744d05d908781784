"""run_test.py FILE: runs a test in Python, and counts its skips as suite.h does those in C."""

import os
import runpy
import sys
import unittest
from pathlib import Path

from outputs import SKIPPED

skipped = []


class Result(unittest.TextTestResult):
    def addSkip(self, test, reason):
        super().addSkip(test, reason)
        skipped.append(f"{test}: {reason}")


def run(path):
    """Returns the exit status that the file asks for."""
    sys.argv = sys.argv[1:]
    sys.path.insert(0, str(Path(path).parent))
    unittest.TextTestRunner.resultclass = Result
    try:
        runpy.run_path(path, run_name="__main__")
    except SystemExit as end:
        return end.code or 0
    return 0


if __name__ == "__main__":
    status = run(sys.argv[1])
    if status == SKIPPED or (status == 0 and skipped):
        in_ci = os.environ.get("CI") == "true"
        print("SKIPPED, which is a failure in CI" if in_ci else "SKIPPED", *skipped, sep="\n")
        status = 1 if in_ci else SKIPPED
    sys.exit(status)
