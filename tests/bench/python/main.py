"""Time to 2,000 effective draws from NumPy likelihoods, and the package's cost over gamc-host.

Every sampler has one core, and calls the likelihood one point after another. So the time with a
likelihood of 5 ms is that of the plain run, plus 5 ms for each call. --sleep really sleeps instead.
"""

import argparse
import importlib
import resource
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from samplers import SETTINGS, Outcome
from works import WORKS, Work

SOURCE = Path(__file__).parents[3]
DEAR_SECONDS = 0.005
# For gamc and emcee. The nested samplers are slow, and get one.
QUICK_SEEDS = 3
OVERHEAD_REPEATS = 11
# With 2,000 effective draws on each side, two means differ by 0.03 sd.
MOST_DISAGREEMENT = 0.2


class Run(NamedTuple):
    seconds: float
    calls: float
    outcome: Outcome


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def measure(sampler, work: Work, seeds: int, vectorize: bool, clock) -> Run:
    """The median over the seeds."""
    runs = []
    for seed in range(1, seeds + 1):
        work.calls, start = 0, clock()
        outcome = sampler(work, seed, vectorize)
        runs.append((outcome.used * (clock() - start), outcome.used * work.calls))
    return Run(*np.median(runs, axis=0), outcome)


def print_case(title: str, runs: dict[str, list[Run]], added_seconds: float) -> None:
    """One row. A sampler has the best of its settings, and gamc its defaults."""

    def total(run: Run) -> float:
        return run.seconds + added_seconds * run.calls

    best = {name: min(settings, key=total) for name, settings in runs.items()}
    cells = [
        f"{total(best[name]):.3g} ({best[name].calls:,.0f})" if name in best else ""
        for name in SETTINGS
    ]
    peers = [total(run) for name, run in best.items() if not name.startswith("gamc")]
    lead = f"**{min(peers) / total(best['gamc']):.1f}×**" if peers and "gamc" in best else ""
    print(f"| {title} | {' | '.join(cells)} | {lead} |", flush=True)


def compare(name: str, arguments: argparse.Namespace, clock) -> None:
    work = WORKS[name]

    def run_all(vectorize: bool, left_out: tuple[str, ...] = ()) -> dict[str, list[Run]]:
        runs = {}
        for sampler, settings in SETTINGS.items():
            family = sampler.partition(",")[0]
            if family in arguments.samplers and sampler not in left_out:
                seeds = max(QUICK_SEEDS if family in ("gamc", "emcee") else 1, arguments.seeds)
                seeds = arguments.seeds if work.sleep else seeds
                runs[sampler] = [measure(each, work, seeds, vectorize, clock) for each in settings]
        outcomes = [run.outcome for settings in runs.values() for run in settings]
        spread = np.ptp([each.mean for each in outcomes], axis=0) / outcomes[0].sd
        assert spread.max() < MOST_DISAGREEMENT, f"the samplers' means differ by {spread} sd"
        return runs

    if arguments.sleep:
        work.sleep = DEAR_SECONDS
        print_case(f"{name}, sleeping 5 ms", run_all(False), 0.0)
        return
    runs = run_all(False)
    print_case(f"{name}, as it is", runs, 0.0)
    print_case(f"{name}, 5 ms a call", runs, DEAR_SECONDS)
    # dynesty cannot, and nautilus spends its time elsewhere.
    left_out = ("dynesty", "nautilus", "gamc, expensive=True")
    print_case(f"{name}, vectorised", run_all(True, left_out), 0.0)


def compare_with_host(clock) -> None:
    import gamc

    pipeline = SOURCE / "pipelines/two-planets.yaml"
    print("\n| Two planets, draws a chain | `gamc-host` | `gamc.run` over that | And fetching |")
    print("|--:|--:|--:|--:|")
    for draws in (5000, 100000):
        settings = [f"--set=run.draws={draws}", "--set=run.threads=1"]
        command = [SOURCE / "build/bin/gamc-host", pipeline, "--quiet", *settings]
        times = []
        for _ in range(OVERHEAD_REPEATS):
            marks = [clock()]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            marks.append(clock())
            fit = gamc.run(pipeline, draws=draws, threads=1, progress=False)
            marks.append(clock())
            dict(fit.draws)
            marks.append(clock())
            del fit
            host, run, fetch, close = np.diff([*marks, clock()])
            times.append((host, (run + close) / host, (run + fetch + close) / host))
        host, alone, fetched = np.median(times, axis=0)
        print(f"| {draws:,} | {host:.3f} s | {alone:.2f} | {fetched:.2f} |")


def main() -> None:
    parts, samplers = [*WORKS, "overhead"], ["gamc", "emcee", "dynesty", "nautilus"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    parser.add_argument("--samplers", nargs="+", choices=samplers, default=samplers)
    parser.add_argument("--seeds", type=int, default=1, help="at least so many for every sampler")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, and not wall time")
    parser.add_argument("--sleep", action="store_true", help="takes about an hour")
    arguments = parser.parse_args()
    for sampler in arguments.samplers:
        importlib.import_module(sampler)
    clock = cpu_seconds if arguments.cpu else time.perf_counter
    print(f"| Work | {' | '.join(SETTINGS)} | Ratio |\n|---|{'--:|' * (len(SETTINGS) + 1)}")
    for name in WORKS:
        if name in arguments.parts:
            compare(name, arguments, clock)
    if "overhead" in arguments.parts:
        compare_with_host(clock)


if __name__ == "__main__":
    main()
