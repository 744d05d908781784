"""A user's script. It runs among the pipelines, with the stored star in `out`."""

import math
import warnings

import gamc
import numpy as np

warnings.simplefilter("ignore", gamc.FitWarning)
quiet = {"seed": 1, "progress": False}


def log_likelihood(p):
    return -0.5 * (p["mu"] - p["datum"]) ** 2 - 0.5 * math.log(2 * math.pi)


priors = {"mu": gamc.normal(0, 1), "datum": 3}
fit = gamc.sample(log_likelihood, priors, vectorize=True, draws=500, output="own", **quiet)
assert fit.converged and fit.verdict in fit.table and not fit.warnings
assert fit.draws["mu"].shape == fit.draws["lp__"].shape == (4, 500)
assert abs(fit.draws["mu"].mean() - 1.5) < 5 * fit.parameters["mu"]["mcse_mean"]
value, error = fit.log_evidence
assert abs(value + 9 / 4 + 0.5 * math.log(4 * math.pi)) < 6 * error + 1e-3
assert fit.checks["rhat"].passed and fit.checks["rhat"].outcome == "passed"
assert fit.modes[0].value == 1 and fit.evaluations["density"] > 0 and fit.seed == 1
assert np.array_equal(gamc.load("own").draws.flat("mu"), fit.draws.flat("mu"))
fit.save("own.tex")
assert "<html" in fit.report

short = {"sampler": "am", "chains": 1, "warmup": 10, "draws": 10, **quiet}
fit = gamc.sample(lambda x: -x @ x, start=[0.0, 0.0], names=["a", "b"], **short)
assert list(fit.draws) == ["a", "b"] and fit.log_evidence is None
fit = gamc.sample(lambda x: -x @ x, prior_transform=lambda u: 2 * u, ndim=2, **short)
assert fit.draws["x"].shape == (1, 10, 2)

table = np.loadtxt("star.csv", delimiter=",", skiprows=2)
data = dict(zip(["time", "velocity", "uncertainty"], table.T, strict=True))
model = {"use": "radial-velocity", "data": data, "planets": [{"period": gamc.uniform(45, 55)}]}
fit = gamc.run({"model": model}, **short)
assert abs(fit.draws["P.1"].mean() - 50) < 2
assert gamc.load("out/draws").draws["P"].shape == (2, 40, 1)

rows = gamc.batch("batch.yaml", "stars.csv", "survey", split_by="star", progress=False)
assert {row["name"] for row in rows} == {"HD 1", "HD 2"}

try:
    gamc.run("kernel.yaml", set={"run.chains": 0})
except gamc.InputError as refusal:
    assert isinstance(refusal, ValueError)
else:
    raise AssertionError("no chains, and no error")
