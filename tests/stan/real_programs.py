"""A Stan program, from its file to ArviZ. Compiling is slow, so it has all that is to be tried."""

import json
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import arviz
import numpy

HOST = Path(os.environ["GAMC_BUILD_DIR"]) / "bin/gamc-host"
MANUAL_TEST = Path(os.environ["GAMC_BUILD_DIR"]) / "tests/cli-manual"

FUNCTIONS = """
functions {
  vector slope(real t, vector state, real rate) { return -rate * state; }
  real partial_sum(array[] real slice, int first, int last, real mu) {
    return normal_lpdf(slice | mu, 1);
  }
}
"""
# The solver gives exp(-rate), so the rate is gamma(3, 2). The mean is normal.
PROGRAM = """
#include parts/functions.stan
data { int N; array[N] real y; }
parameters { real mu; real<lower=0> rate; matrix[2, 3] m; }
model {
  profile("sum") { target += reduce_sum(partial_sum, y, 1, mu); }
  rate ~ gamma(3, 1);
  target += log(ode_bdf_tol(slope, [1]', 0, {0.1}, 1e-8, 1e-10, 1000, rate)[1, 1]) / 0.1;
  to_vector(m) ~ std_normal();
}
generated quantities {
  vector[N] log_lik;
  real again = normal_rng(mu, 1);
  for (i in 1:N) log_lik[i] = normal_lpdf(y[i] | mu, 1);
}
"""
Y = [0.3, -1.2, 2.2, 0.8, 1.4, 0.1, -0.4, 1.6]
PIPELINE = """
model: {use: stan, program: 1st model.stan, data: data.json}
sampler: nuts
run: {seed: 1, chains: 2, threads: 2, draws: 600}
output: [{use: netcdf, path: posterior.nc}, {use: summary, path: summary.json}]
"""


class RealProgram(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="gamc's test, ")
        cls.addClassCleanup(scratch.cleanup)
        cls.root = Path(scratch.name)
        cls.environment = os.environ | {"GAMC_CACHE": str(cls.root / "cache")}
        (cls.root / "parts").mkdir()
        (cls.root / "parts/functions.stan").write_text(FUNCTIONS)
        (cls.root / "1st model.stan").write_text(PROGRAM, encoding="utf-8-sig", newline="\r\n")
        (cls.root / "data.json").write_text(json.dumps({"N": len(Y), "y": Y}))
        (cls.root / "p.yaml").write_text(PIPELINE)
        both = [cls.start(name) for name in ("first", "second")]
        cls.first_logs = [process.communicate()[1] for process in both]
        assert all(process.returncode == 0 for process in both), cls.first_logs

    @classmethod
    def start(cls, folder, *arguments):
        (cls.root / folder).mkdir(exist_ok=True)
        return subprocess.Popen(
            [HOST, *arguments, "../p.yaml"],
            cwd=cls.root / folder,
            env=cls.environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )

    def log_of(self, status, *arguments, folder="other"):
        process = self.start(folder, *arguments)
        log = process.communicate()[1]
        self.assertEqual(process.returncode, status, log)
        return log

    def test_two_runs_at_once_compile_once_and_a_third_not_at_all(self):
        self.assertEqual(sum("compiling" in log for log in self.first_logs), 1)
        self.assertNotIn("compiling", self.log_of(0, "check"))
        self.assertEqual(list(self.root.glob("cache/stan/*/scratch-*")), [])

    def test_the_posterior_is_right(self):
        summary = json.loads((self.root / "first/summary.json").read_text())
        found = {own["name"]: own for own in summary["parameters"]}
        mean, variance = sum(Y) / len(Y), 1 / len(Y)
        truths = {"mu": (mean, variance), "rate": (1.5, 0.75), "again": (mean, 1 + variance)}
        for name, (expected, spread) in truths.items():
            self.assertAlmostEqual(
                found[name]["mean"], expected, delta=5 * found[name]["mcse_mean"]
            )
            self.assertAlmostEqual(found[name]["sd"] / math.sqrt(spread), 1, delta=0.25)

    def test_arviz_finds_the_likelihood(self):
        first, second = (
            arviz.from_netcdf(self.root / f"{n}/posterior.nc") for n in ("first", "second")
        )
        self.assertTrue(first.posterior.equals(second.posterior))
        # Given the others, an observation is normal about their mean.
        y, others = numpy.array(Y), len(Y) - 1
        variance = 1 + 1 / others
        misses = y - (y.sum() - y) / others
        exact = -0.5 * numpy.sum(misses**2 / variance + numpy.log(2 * numpy.pi * variance))
        self.assertAlmostEqual(arviz.loo(first).elpd_loo, exact, delta=0.4)

    def test_the_guide_works(self):
        # It runs here so as to share the cache of precompiled headers.
        environment = self.environment | {"GAMC_TEST_STAN": "1"}
        subprocess.run([MANUAL_TEST, "guide/stan.md"], env=environment, check=True)

    def test_an_init_file_with_a_matrix_is_taken(self):
        init = self.root / "init.json"
        init.write_text(json.dumps({"rate": 2, "m": [[1, 2, 3], [4, 5, 6]], "again": 0}))
        self.log_of(0, "check", "--set", "run.start=../init.json")
        init.write_text(json.dumps({"m": [[1, 2], [3, 4], [5, 6]]}))
        self.assertIn("'m.1'", self.log_of(2, "check", "--set", "run.start=../init.json"))

    def test_a_resume_is_refused_once_an_include_has_changed(self):
        self.log_of(0, folder="resumed")
        self.log_of(0, "--resume", folder="resumed")
        part = self.root / "parts/functions.stan"
        self.addCleanup(part.write_text, FUNCTIONS)
        part.write_text(FUNCTIONS.replace("mu, 1)", "mu, 2)"))
        self.assertIn("includes has changed", self.log_of(2, "--resume", folder="resumed"))

    def test_a_changed_include_is_read_and_its_error_shown(self):
        part = self.root / "parts/functions.stan"
        self.addCleanup(part.write_text, FUNCTIONS)
        part.write_text(FUNCTIONS.replace("-rate * state", "-speed * state"))
        log = self.log_of(2, "check")
        self.assertIn("Semantic error in './parts/functions.stan', line 3", log)
        self.assertIn("speed", log)


if __name__ == "__main__":
    unittest.main()
