"""The guide's notebook, in a real kernel."""

import json
import os
import re
import sys
import unittest

import nbclient
import nbformat
import numpy as np
from jupyter_client import KernelManager
from outputs import SOURCE, InScratchFolder

FIGURES = """
import json
planet = star.draws.flat("P", "K", "Tc")
print(json.dumps({
    "emcee": [theirs.mean(axis=0).tolist(), theirs.std(axis=0).tolist()],
    "gamc": [ours.mean(axis=0).tolist(), ours.std(axis=0).tolist()],
    "radvel": [best[name].value for name in ("per1", "k1", "tc1")],
    "star": [planet.mean(axis=0).tolist(), planet.std(axis=0).tolist()],
}))
"""

# The function is slow until a line of progress has been shown.
SLOW_FIT = """
import time, IPython.display
shown, display = [], IPython.display.display
IPython.display.display = lambda *what, **how: shown.append(what) or display(*what, **how)
end = time.monotonic() + 60
def slow(x):
    if not shown and time.monotonic() < end:
        time.sleep(0.001)
    return -x[0] ** 2
gamc.sample(slow, [gamc.normal(0, 1)], seed=1)
print(shown[0][0]["text/plain"])
"""


def code_of(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


class Notebook(InScratchFolder):
    def setUp(self):
        super().setUp()
        self.notebook = nbformat.read(SOURCE / "docs/guide/switching.ipynb", as_version=4)

    def test_it_has_the_code_of_the_page(self):
        page = (SOURCE / "docs/guide/switching.md").read_text(encoding="utf-8")
        blocks = re.findall(r"(?ms)^```python\n(.*?)\n```", page)
        cells = [cell.replace('"../../pipelines', '"pipelines') for cell in code_of(self.notebook)]
        self.assertEqual(cells, [*blocks, "star"])

    def test_it_runs_and_agrees_with_the_other_tools(self):
        cells = self.notebook.cells
        cells += [nbformat.v4.new_code_cell(source) for source in (FIGURES, SLOW_FIT)]
        os.environ["IPYTHONDIR"] = os.getcwd()
        # It needs no network, and runs this very Python whatever kernels the user has.
        manager = KernelManager(transport="ipc", ip=os.path.abspath("kernel"))
        manager.kernel_spec.argv[0] = sys.executable
        client = nbclient.NotebookClient(self.notebook, km=manager, startup_timeout=300)
        client.execute(cwd=SOURCE / "docs/guide", cleanup_kc=True)
        if "GAMC_KEEP_NOTEBOOK" in os.environ:
            nbformat.write(self.notebook, os.environ["GAMC_KEEP_NOTEBOOK"])

        outputs = [output for cell in cells for output in cell.get("outputs", [])]
        self.assertNotIn("FitWarning", "".join(output.get("text", "") for output in outputs))
        report = cells[-3].outputs[0].data
        self.assertIn("Converged", report["text/plain"])
        self.assertRegex(report["text/html"], r"(?s)^<iframe .*&lt;svg.*</iframe>$")

        figures = {
            key: np.array(value) for key, value in json.loads(cells[-2].outputs[0].text).items()
        }
        # emcee's draws are worth about 600, which leaves 0.04 sd of error in a mean.
        mean, sd = figures["gamc"]
        np.testing.assert_array_less(abs(figures["emcee"] - [mean, sd]) / sd, 0.25)
        mean, sd = figures["star"]
        np.testing.assert_array_less(abs(figures["radvel"] - mean) / sd, 0.5)

        progress, printed = cells[-1].outputs
        self.assertEqual(progress.data["text/plain"], "")
        self.assertRegex(printed.text, "evaluations|left")


if __name__ == "__main__":
    unittest.main()
