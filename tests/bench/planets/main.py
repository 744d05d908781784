"""Counts of planets beside dynesty and kima, and the cost of a long orbit.

docs/performance.md has the figures. All times are CPU seconds.
"""

import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"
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


def count_with_gamc(name: str, seed: int) -> list[dict]:
    pipeline = SHARED / "cases/stars/eprv3.yaml"
    return run_gamc(pipeline, seed, f"model.data='{data_of(name)}'")[0]["planet_counts"]


def repeat(sampler: Callable[[int], np.ndarray], seeds: int) -> tuple[float, np.ndarray, float]:
    """The time of a run, the mean probabilities, and their root mean square scatter."""
    start = cpu_seconds()
    runs = np.array([sampler(seed) for seed in range(1, seeds + 1)])
    scatter = float(np.sqrt(runs.var(axis=0, ddof=1).mean()))
    return (cpu_seconds() - start) / seeds, runs.mean(axis=0), scatter


def compare_counts(options: argparse.Namespace) -> None:
    import peers

    path = data_of(options.set)
    samplers = {
        "gamc": lambda seed: np.array(
            [row["probability"] for row in count_with_gamc(options.set, seed)]
        ),
        "dynesty": lambda seed: peers.run_dynesty(path, seed, options.live_points),
        "kima": lambda seed: peers.run_kima(path, seed, options.kima_steps),
    }
    rows = {name: repeat(sampler, options.seeds) for name, sampler in samplers.items()}
    own_seconds, _, own_scatter = rows["gamc"]
    print(f"\nCounts of planets in {options.set}, over {options.seeds} seeds. The ratio takes each")
    print("sampler's scatter to fall as the root of its time.\n")
    print("| Sampler | Seconds | 0 | 1 | 2 | 3 | Scatter | Time to gamc's scatter, over gamc's |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, (seconds, means, scatter) in rows.items():
        ratio = seconds / own_seconds * (scatter / own_scatter) ** 2
        cells = " | ".join(f"{mean:.3f}" for mean in means)
        print(f"| {name} | {seconds:.1f} | {cells} | {scatter:.4f} | {ratio:,.0f}× |")


def repeat_evidences(options: argparse.Namespace) -> None:
    seeds = range(1, 6)
    references = json.loads((SHARED / "reference/eprv3.json").read_text())
    print("\n| Set | Planets | ln Z, mean of 5 seeds | Range | Stated error | RMS of z |", end="")
    print(" Reference | Best entry | Median entry |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for name in SETS if options.all_sets else (options.set,):
        runs = [count_with_gamc(name, seed) for seed in seeds]
        known = references[name]
        for count, rows in enumerate(zip(*runs, strict=True)):
            values = np.array([row["log_evidence"] for row in rows])
            error = float(np.sqrt(np.mean([row["error"] ** 2 for row in rows])))
            exact = f"{known['ln_z'][count]:.2f}" if count < len(known["ln_z"]) else ""
            print(
                f"| {name} | {count} | {values.mean():.3f} | {np.ptp(values):.3f} | {error:.3f} "
                f"| {values.std(ddof=1) / error:.1f} | {exact} "
                f"| {known['ln_z_best_entry'][count]:.2f} "
                f"| {known['ln_z_median_of_entries'][count]:.2f} |"
            )


def cost_of_a_draw(pipeline: Path, seeds: int, *settings: str) -> float:
    """In microseconds, by the least bulk ESS. It is the median over the seeds."""
    costs = []
    for seed in range(1, seeds + 1):
        summary, seconds = run_gamc(pipeline, seed, *settings)
        costs.append(1e6 * seconds / min(row["ess_bulk"] for row in summary["parameters"]))
    return statistics.median(costs)


def compare_long_orbit(options: argparse.Namespace) -> None:
    print("\nMicroseconds for each effective draw, of the whole command.\n")
    print("| Run | 14 Her | HD 164922 | Ratio |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        usual = Path(folder) / "hd164922.yaml"
        usual.write_text(
            f"model: {{use: radial-velocity, data: '{SHARED}/data/rv/hd164922.txt', "
            "planets: [{period: 1200}, {period: 75.7}]}\n"
        )
        for label, settings in (("Default", ()), ("25,000 draws a chain", ("run.draws=25000",))):
            long = cost_of_a_draw(SHARED / "cases/stars/14her.yaml", options.seeds, *settings)
            short = cost_of_a_draw(usual, options.seeds, *settings)
            print(f"| {label} | {long:.0f} | {short:.0f} | {long / short:.1f} |")


def main() -> None:
    parts = {"counts": compare_counts, "orbit": compare_long_orbit, "evidences": repeat_evidences}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; by default the first two")
    parser.add_argument("--set", choices=SETS, default="rvs_0004")
    parser.add_argument("--all-sets", action="store_true", help="for the evidences")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--live-points", type=int, default=50, help="dynesty's")
    parser.add_argument("--kima-steps", type=int, default=1000, help="its saved samples")
    options = parser.parse_args()
    if not SHARED.is_dir():
        sys.exit(f"The published data are not at {SHARED}.")
    if options.seeds < 2 or not set(options.parts) <= set(parts):
        parser.error(f"it takes 2 seeds or more, and the parts {', '.join(parts)}")
    for part in options.parts or ("counts", "orbit"):
        parts[part](options)


if __name__ == "__main__":
    main()
