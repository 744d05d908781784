"""K2-131 beside RadVel, and the rotation kernel's likelihood beside celerite2, in CPU time."""

import argparse
import json
import re
import resource
import subprocess
import tempfile
import time
from pathlib import Path

import celerite2
import emcee
import numpy as np
import radvel
from celerite2 import terms

ROOT = Path(__file__).absolute().parents[3]
SHARED = ROOT.parent / "shared"
WANTED_DRAWS = 1000
FIT_TARGET, LIKELIHOOD_TARGET = 30, 3
WALKERS = 50  # RadVel's default
STEPS_A_CHECK = 250
DISCARDED_TIMES = 3  # autocorrelation times; the walkers start about the reference's means


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def our_fit(seed: int) -> tuple[float, float]:
    """The whole command's CPU time, and its least effective sample size."""
    with tempfile.TemporaryDirectory() as folder:
        settings = [f"run.seed={seed}", "run.threads=1", "run.draws=800"]
        settings.append("output=[{use: summary, path: summary.json}]")
        command = [ROOT / "build/bin/gamc-host", SHARED / "cases/stars/k2-131.yaml"]
        command += [word for setting in settings for word in ("--set", setting)]
        start = children_seconds()
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        seconds = children_seconds() - start
        summary = json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))
    return seconds, min(min(own["ess_bulk"], own["ess_tail"]) for own in summary["parameters"])


class SharedProcess(radvel.likelihood.GPLikelihood):
    """RadVel gives each instrument a process of its own. Here the two share one, as in gamc."""

    second: np.ndarray  # which velocities are the second instrument's

    def of_each(self, name: str) -> np.ndarray:
        values, places = self.vector.vector, self.vector.indices
        return np.where(self.second, values[places[f"{name}_2"]][0], values[places[name]][0])

    def _resids(self) -> np.ndarray:
        return self.y - self.of_each("gamma") - self.model(self.x)

    def errorbars(self) -> np.ndarray:
        return np.hypot(self.yerr, self.of_each("jit"))


def radvel_posterior() -> tuple[radvel.posterior.Posterior, np.ndarray, np.ndarray]:
    """With k2-131.yaml's priors. It also gives the reference's means and sds, in RadVel's order."""
    reference = json.loads((SHARED / "reference/k2-131.json").read_text(encoding="utf-8"))
    names = {"per1": "P.1", "tc1": "Tc.1", "k1": "K.1", "gamma": "C.1", "gamma_2": "C.2"}
    names |= {"jit": "jitter.1", "jit_2": "jitter.2", "gp_amp": "activity_amplitude"}
    names |= {"gp_explength": "activity_decay", "gp_per": "activity_rotation"}
    names |= {"gp_perlength": "activity_smoothness"}
    means, sds = {}, {}
    for theirs, ours in names.items():
        factor = np.sqrt(2) if theirs == "gp_explength" else 1
        means[theirs] = factor * reference["parameters"][ours]["mean"]
        sds[theirs] = factor * reference["parameters"][ours]["sd"]
    parameters = radvel.Parameters(1, basis="per tc secosw sesinw k")
    for name in ("secosw1", "sesinw1", "dvdt", "curv"):
        parameters[name] = radvel.Parameter(value=0.0, vary=False)
    for name, mean in means.items():
        parameters[name] = radvel.Parameter(value=mean)
    data = np.genfromtxt(SHARED / "data/rv/k2-131.txt", names=True, dtype=None, encoding="utf-8")
    likelihood = SharedProcess(
        radvel.RVModel(parameters), data["time"], data["mnvel"], data["errvel"]
    )
    likelihood.second = data["tel"] != data["tel"][0]
    posterior = radvel.posterior.Posterior(likelihood)
    prior = radvel.prior
    posterior.priors += [
        prior.Gaussian("per1", 0.3693038, 9.1e-6),
        prior.Gaussian("tc1", 2457582.936, 0.0011),
        prior.HardBounds("k1", 0, 50),
        prior.ModifiedJeffreys("jit", 0, 50, -1),
        prior.ModifiedJeffreys("jit_2", 0, 50, -1),
        prior.Jeffreys("gp_amp", 0.1, 100),
        prior.Gaussian("gp_explength", 9.5 * np.sqrt(2), np.sqrt(2)),
        prior.Gaussian("gp_per", 9.64, 0.12),
        prior.Gaussian("gp_perlength", 0.39, 0.02),
    ]
    order = posterior.name_vary_params()
    assert sorted(order) == sorted(names)
    return posterior, np.array([means[n] for n in order]), np.array([sds[n] for n in order])


def radvel_fit(most_seconds: float) -> tuple[float, float, float]:
    """One ensemble of radvel.mcmc's sampler. It gives the CPU time, the least effective sample
    size, and the largest miss of a mean in sds. Importing and judging are not counted."""
    posterior, means, sds = radvel_posterior()
    random = np.random.default_rng(1)
    state = emcee.State(
        means + 0.2 * sds * random.normal(size=(WALKERS, means.size)),
        random_state=np.random.RandomState(1).get_state(),
    )
    sampler = emcee.EnsembleSampler(WALKERS, means.size, posterior.logprob_array)
    seconds, effective = 0.0, 0.0
    while effective < WANTED_DRAWS and seconds < most_seconds:
        start = time.process_time()
        state = sampler.run_mcmc(state, STEPS_A_CHECK)
        seconds += time.process_time() - start
        memory = sampler.get_autocorr_time(tol=0).max()
        kept = sampler.get_chain(flat=True, discard=int(DISCARDED_TIMES * memory))
        effective = len(kept) / memory
    return seconds, effective, np.abs((kept.mean(axis=0) - means) / sds).max()


def compare_fits(most_seconds: float) -> None:
    ours = [our_fit(seed) for seed in range(1, 6)]
    seconds, effective = max(own[0] for own in ours), min(own[1] for own in ours)
    assert effective >= WANTED_DRAWS, f"gamc has only {effective:.0f} effective draws"
    theirs, their_effective, miss = radvel_fit(most_seconds)
    bound = "over " if their_effective < WANTED_DRAWS else ""
    ratios = f"{bound}{theirs / seconds:.0f}× | {FIT_TARGET}×"
    print(f"K2-131, to {WANTED_DRAWS:,} effective draws of each value.\n")
    print("| Program | CPU time | Effective draws | Ratio | Target |\n|---|--:|--:|--:|--:|")
    print(f"| gamc, the worst of 5 seeds | {seconds:.2f} s | {effective:.0f} | | |")
    print(f"| RadVel | {theirs:.0f} s | {their_effective:.0f} | {ratios} |")
    print(f"\nRadVel's means are within {miss:.2f} sd of the reference's.")
    if bound:
        print("It was stopped before it had the draws, so the ratio is a lower bound.")


def celerite_seconds(count: int) -> float:
    """The least of several trials, for new hyperparameters at each call."""
    random = np.random.default_rng(1)
    times, residuals = np.sort(random.uniform(0, count, count)), random.normal(size=count)
    variances = np.ones(count)
    process = celerite2.GaussianProcess(terms.SHOTerm(sigma=1, rho=1, tau=1), t=times)
    calls, least = 100, np.inf
    for _ in range(9):
        start = time.process_time()
        for period in np.linspace(19, 21, calls):
            process.kernel = terms.RotationTerm(sigma=4, period=period, Q0=2, dQ=1, f=0.5)
            process.compute(times, diag=variances, check_sorted=False)
            process.log_likelihood(residuals)
        least = min(least, (time.process_time() - start) / calls)
    return least


def compare_likelihoods() -> None:
    command = [ROOT / "build/tests/bench-costs", "rotation_kernel"]
    table = subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout
    print("\nThe CPU time of one likelihood with the rotation kernel.\n")
    print("| Points | gamc, in batches | celerite2 | Ratio | Target |\n|--:|--:|--:|--:|--:|")
    ours = {}
    for count, paths in re.findall(r"^rotation, (\d+)(.*)$", table, re.MULTILINE):
        ours[count] = 1e-9 * float(paths.split("|")[-1].split()[0])  # on the widest vector path
        theirs = celerite_seconds(int(count))
        times = f"{1e6 * ours[count]:.3g} µs | {1e6 * theirs:.3g} µs"
        print(f"| {count} | {times} | {theirs / ours[count]:.0f}× | {LIKELIHOOD_TARGET}× |")
    print(f"\nTen times the points cost gamc {ours['2000'] / ours['200']:.1f} times as much.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="at which RadVel is stopped")
    compare_fits(parser.parse_args().seconds)
    compare_likelihoods()


if __name__ == "__main__":
    main()
