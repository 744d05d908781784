"""For tests that run gamc-host and open what it wrote with other people's tools."""

import contextlib
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["GAMC_BUILD_DIR"])
SHARED = Path(os.environ["GAMC_SHARED_DIR"])
SOURCE = Path(__file__).parents[2]
SKIPPED = 77

# Markup, a formula and quotes for every format at once.
AWKWARD = '=1+1,@x "q" </script><img src=x onerror=alert(1)> & ]]> 50% \\end{x}_$ é/ω'


def host(*arguments, status=0, **environment):
    """Returns standard output."""
    environment = {**os.environ, "GAMC_PLUGIN_PATH": str(BUILD / "tests/plugins"), **environment}
    command = [BUILD / "bin/gamc-host", *arguments]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)
    assert done.returncode == status, f"exit status {done.returncode}: {done.stderr}"
    return done.stdout


def fit(model, sampler, *outputs, status=0, **run):
    """Runs a pipeline, and returns its summary."""
    outputs = [*outputs, {"use": "summary", "path": "summary.json"}]
    pipeline = {"model": model, "sampler": sampler, "run": {"seed": 1, **run}, "output": outputs}
    Path("pipeline.yaml").write_text(json.dumps(pipeline, ensure_ascii=False), encoding="utf-8")
    host("pipeline.yaml", "--force", status=status)
    return json.loads(Path("summary.json").read_text(encoding="utf-8"))


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        stack.callback(os.chdir, os.getcwd())
        os.chdir(folder)
