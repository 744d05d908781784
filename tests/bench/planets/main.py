"""Counts of planets beside dynesty and kima, and the cost of a long orbit.

docs/performance.md has the figures. All times are CPU seconds.
"""

import argparse
import functools
import json
import math
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"
COUNTS_TARGET, ORBIT_TARGET = 30, 3
SETS = ("rvs_0001", "rvs_0002", "rvs_0004")


def cpu_seconds() -> float:
    usages = (resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def run_gamc(pipeline: Path, seed: int, *settings: str) -> tuple[dict, float]:
    """Gives the summary, and the time of the whole command."""
    with tempfile.TemporaryDirectory() as folder:
        summary = Path(folder) / "summary.json"
        command = [str(ROOT / "build/bin/gamc-host"), str(pipeline)]
        output = f"output=[{{use: summary, path: '{summary}'}}]"
        for setting in (f"run.seed={seed}", "run.threads=1", output, *settings):
            command += ["--set", setting]
        start = cpu_seconds()
        subprocess.run(command, check=True, capture_output=True)
        return json.loads(summary.read_text()), cpu_seconds() - start


def data_of(name: str) -> Path:
    return SHARED / "data/eprv3" / f"{name}.txt"


@functools.cache
def count_with_gamc(name: str, seed: int) -> tuple[list[dict], float]:
    """The table of counts, and the time. Two parts share these runs."""
    print(f"gamc on {name}, seed {seed}", file=sys.stderr)
    pipeline = SHARED / "cases/stars/eprv3.yaml"
    summary, seconds = run_gamc(pipeline, seed, f"model.data='{data_of(name)}'")
    return summary["planet_counts"], seconds


class Repeats(NamedTuple):
    seconds: float  # of one run
    probabilities: np.ndarray  # a row for each seed

    @property
    def scatter(self) -> float:
        return float(np.sqrt(self.probabilities.var(axis=0, ddof=1).mean()))

    def cells(self) -> str:
        means = " | ".join(f"{mean:.3f}" for mean in self.probabilities.mean(axis=0))
        return f"{self.seconds:.1f} | {means} | {self.scatter:.2g}"


def repeat_peer(name: str, sampler: Callable[[int], np.ndarray], seeds: range) -> Repeats:
    print(f"{name}, {len(seeds)} seeds", file=sys.stderr)
    start = cpu_seconds()
    probabilities = np.array([sampler(seed) for seed in seeds])
    return Repeats((cpu_seconds() - start) / len(seeds), probabilities)


def compare_counts(options: argparse.Namespace) -> None:
    import peers

    path, seeds = data_of(options.set), range(1, options.seeds + 1)
    runs = [count_with_gamc(options.set, seed) for seed in seeds]
    ours = Repeats(
        statistics.mean(seconds for _, seconds in runs),
        np.array([[row["probability"] for row in rows] for rows, _ in runs]),
    )
    samplers = {
        f"dynesty, {options.live_points} live points": functools.partial(
            peers.run_dynesty, path, live_points=options.live_points
        ),
        f"kima, {options.kima_steps} saved samples": functools.partial(
            peers.run_kima, path, steps=options.kima_steps
        ),
    }
    theirs = {name: repeat_peer(name, sampler, seeds) for name, sampler in samplers.items()}
    print(
        f"\nThe probability of each count of planets in {options.set}, over {len(seeds)} seeds.\n"
    )
    print("| Sampler | CPU seconds | 0 | 1 | 2 | 3 | Scatter | Measured ratio | Projected ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    print(f"| gamc | {ours.cells()} | | |")
    for name, peer in theirs.items():
        ratio = peer.seconds / ours.seconds
        bound = "over" if peer.scatter > ours.scatter else "under"
        projected = float(f"{ratio * (peer.scatter / ours.scatter) ** 2:.1g}")
        print(f"| {name} | {peer.cells()} | {bound} {ratio:.1f}× | {projected:,g}× |")
    print(
        "\nThe scatter is the RMS of the probabilities' sds between seeds. A ratio is the peer's "
        f"time to reach gamc's scatter, over gamc's time, and the target is {COUNTS_TARGET}×. The "
        "peers' runs are cut short, so the measured ratio is only a bound. The projected one takes "
        "the scatter to fall as the root of the time, and is good to an order of magnitude."
    )


def repeat_evidences(options: argparse.Namespace) -> None:
    seeds = range(1, options.seeds + 1)
    references = json.loads((SHARED / "reference/eprv3.json").read_text())
    print(f"\nln Z on the EPRV3 challenge's sets, over {len(seeds)} seeds, beside its teams'.\n")
    print("| Set | Planets | Mean | Range | Stated error | Reference | Less ln n! |", end="")
    print(" Best entry | Median entry |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for name in SETS:
        runs = [count_with_gamc(name, seed)[0] for seed in seeds]
        known = references[name]
        for count, rows in enumerate(zip(*runs, strict=True)):
            values = np.array([row["log_evidence"] for row in rows])
            error = float(np.sqrt(np.mean([row["error"] ** 2 for row in rows])))
            exact = f"{known['ln_z'][count]:.2f}" if count < len(known["ln_z"]) else ""
            print(
                f"| {name} | {count} | {values.mean():.3f} | {np.ptp(values):.3f} | {error:.3f} "
                f"| {exact} | {values.mean() - math.lgamma(count + 1):.2f} "
                f"| {known['ln_z_best_entry'][count]:.2f} "
                f"| {known['ln_z_median_of_entries'][count]:.2f} |"
            )
    print(
        "\nThe references come from quadrature and importance sampling, and the best entry is the "
        "team's that lies nearest to them. gamc counts all n! orders of n planets, as the "
        "challenge's prior does. A sampler that stays in one order finds ln n! less."
    )


def cost_of_a_draw(pipeline: Path, seeds: int, *settings: str) -> float:
    """In microseconds, by the least bulk ESS. It is the median over the seeds."""
    costs = []
    for seed in range(1, seeds + 1):
        summary, seconds = run_gamc(pipeline, seed, *settings)
        costs.append(1e6 * seconds / min(row["ess_bulk"] for row in summary["parameters"]))
    return statistics.median(costs)


def compare_long_orbit(options: argparse.Namespace) -> None:
    print(
        "\nCPU microseconds of the whole command for each effective draw, as the median of", end=""
    )
    print(f" {options.seeds} seeds.\n")
    print("| Run | 14 Her | HD 164922 | Ratio | Target |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        usual = Path(folder) / "hd164922.yaml"
        usual.write_text(
            f"model: {{use: radial-velocity, data: '{SHARED}/data/rv/hd164922.txt', "
            "planets: [{period: 1200}, {period: 75.7}]}\n"
        )
        for label, settings in (("Default", ()), ("25,000 draws a chain", ("run.draws=25000",))):
            long = cost_of_a_draw(SHARED / "cases/stars/14her.yaml", options.seeds, *settings)
            short = cost_of_a_draw(usual, options.seeds, *settings)
            ratios = f"{long / short:.1f}× | at most {ORBIT_TARGET}×"
            print(f"| {label} | {long:.0f} | {short:.0f} | {ratios} |")


def main() -> None:
    parts = {"counts": compare_counts, "evidences": repeat_evidences, "orbit": compare_long_orbit}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; by default the first two")
    parser.add_argument("--set", choices=SETS, default="rvs_0004", help="for the counts")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--live-points", type=int, default=50, help="dynesty's")
    parser.add_argument("--kima-steps", type=int, default=600, help="its saved samples")
    options = parser.parse_args()
    if not SHARED.is_dir():
        sys.exit(f"The published data are not at {SHARED}.")
    if options.seeds < 2 or not set(options.parts) <= set(parts):
        parser.error(f"it takes 2 seeds or more, and the parts {', '.join(parts)}")
    for part in options.parts or ("counts", "evidences"):
        parts[part](options)


if __name__ == "__main__":
    main()
