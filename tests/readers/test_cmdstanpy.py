"""Our CSV files in CmdStanPy, and in a plain reader such as a spreadsheet has."""

import csv
import unittest
from pathlib import Path

import cmdstanpy
import numpy as np
from outputs import AWKWARD, InScratchFolder, fit


def is_number(cell):
    try:
        float(cell)
    except ValueError:
        return False
    return True


class CmdStanPy(InScratchFolder):
    def test_reads_each_variable(self):
        ours = fit("labelled-line", "am", "csv", draws=300, thin=3, chains=3)
        theirs = cmdstanpy.from_output_files("draws")
        self.assertEqual((theirs.chains, theirs.num_draws_sampling, theirs.thin), (3, 300, 3))
        self.assertEqual(list(theirs.method_variables()), ["lp__", "accept_stat__"])
        for parameter in ours["parameters"]:
            name, *indices = parameter["name"].split(".")
            draws = theirs.stan_variable(name)[(slice(None), *(int(i) - 1 for i in indices))]
            self.assertAlmostEqual(draws.mean(), parameter["mean"], delta=1e-12)

    def test_reads_nuts(self):
        fit({"use": "funnel", "scale": 3}, "nuts", "csv", draws=1000)
        statistics = cmdstanpy.from_output_files("draws").method_variables()
        self.assertGreater(statistics["divergent__"].sum(), 0)
        self.assertTrue(np.all(statistics["energy__"] >= -statistics["lp__"]))

    def test_reads_a_run_that_stopped_early(self):
        ours = fit("labelled-line", "am", "csv", draws=1000000, until={"ess": 500})
        draws = ours["chains"][0]["draws"]
        self.assertLess(draws, 100000)
        self.assertEqual(cmdstanpy.from_output_files("draws").draws().shape[0], draws)
        self.assertRegex(Path("draws/chain-1.csv").read_text(), f"# num_samples = {draws} *\n")


class Spreadsheet(InScratchFolder):
    def test_no_cell_is_a_formula(self):
        Path("a,=1+1;@b.csv").touch()
        model = {"use": "labelled-line", "label": AWKWARD, "data": "a,=1+1;@b.csv"}
        ours = fit(model, "am", "csv", {"use": "summary", "path": "table.csv"}, draws=10)
        self.assertEqual(ours["parameters"][-1]["name"], AWKWARD)
        for path in ("draws/chain-1.csv", "table.csv"):
            lines = Path(path).read_text(encoding="utf-8").splitlines()
            cells = [cell for row in csv.reader(lines) for cell in row]
            self.assertIn("'" + AWKWARD, cells)
            cells += [cell for line in lines if line[0] == "#" for cell in line.split(";")]
            for cell in cells:
                self.assertTrue(
                    is_number(cell) or not cell.lstrip().startswith(tuple("=+-@")), cell
                )


if __name__ == "__main__":
    unittest.main()
