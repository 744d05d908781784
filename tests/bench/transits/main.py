"""Measures transit-times beside TTVFast and emcee, in CPU time on one thread.

It prints Markdown tables, and its progress on standard error.
"""

import argparse
import csv
import json
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import peer
from peer import ELEMENTS, Array, Transits

ROOT = Path(__file__).resolve().parents[3]
DATA = ROOT.parent / "shared/data/transit-times"
EFFECTIVE_DRAWS = 1000
WALKERS = 32
KEPLER_SEEDS = 3
LEAST_SPEED_UP = 4
LEAST_LEAD_OVER_EMCEE = 100
MOST_TRAPPIST_EVALUATIONS = 30_000
# Of TRAPPIST-1's masses, in the published sd.
MOST_DIFFERENCE = 0.5
MOST_SD_CHANGE = 0.25
# Agol et al. (2021): each mass ratio and its sd, times 1e5.
PUBLISHED = [
    (4.596, 0.198),
    (4.374, 0.151),
    (1.297, 0.025),
    (2.313, 0.043),
    (3.475, 0.052),
    (4.418, 0.057),
    (1.088, 0.062),
]
TRAPPIST_EPOCH = 7257.93115525
KEPLER_EPOCH = 155.0
KEPLER = {
    "use": "transit-times",
    "data": str(DATA / "kepler51.txt"),
    "columns": {"epoch": 1, "time": 2, "uncertainty": 3, "planet": 5},
}
TRAPPIST = {"use": "transit-times", "data": str(DATA / "trappist1.csv"), "likelihood": "student-t"}


@dataclass
class Table:
    caption: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def show(self) -> None:
        if not self.rows:
            return
        print(f"{self.caption}\n")
        rule = ["---"] + ["--:"] * (len(self.header) - 1)
        for row in (self.header, rule, *self.rows):
            print("| " + " | ".join(row) + " |")
        print()


class Report:
    def __init__(self) -> None:
        self.targets = Table("The targets:", ["Measure", "Result", "Target", "Met"])
        self.costs = Table(
            f"One evaluation, and the fit from the file to {EFFECTIVE_DRAWS:,} effective draws:",
            [
                "System",
                "TTVFast, µs",
                "A density in a batch, µs",
                "Their transits differ by, s",
                "The fit, s",
                "Its densities",
                "Its least ESS",
                "Converged",
            ],
        )
        self.masses = Table(
            "The mass ratios of TRAPPIST-1, times 10⁵:",
            ["Planet", "gamc", "Agol et al. (2021)", "Difference, in their sd", "Ratio of the sds"],
        )
        self.samplers = Table(
            "`compare` on a pair of planets near 3:2:",
            ["Sampler", "Least ESS of a chain", "Evaluations for each", "ESS a second", "Speed-up"],
        )

    def add_target(self, measure: str, result: str, target: str, is_met: bool) -> None:
        self.targets.rows.append([measure, result, target, "yes" if is_met else "**no**"])

    def show(self) -> None:
        for table in (self.targets, self.costs, self.masses, self.samplers):
            table.show()


@dataclass
class Evaluation:
    step: float  # TTVFast's
    their_seconds: float
    our_seconds: float
    difference: float  # the largest between the two programs' transits, in seconds


def call(folder: Path, pipeline: dict[str, Any], *command: str) -> tuple[str, float]:
    """Gives what the command prints, and its CPU time."""
    (folder / "pipeline.yaml").write_text(json.dumps(pipeline), encoding="utf-8")
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    words = [ROOT / "build" / command[0], *command[1:]]
    done = subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise SystemExit(done.stdout + done.stderr)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def fit(folder: Path, model: dict[str, Any], seed: int) -> tuple[dict[str, Any], float]:
    run = {"seed": seed, "threads": 1, "until": {"ess": EFFECTIVE_DRAWS}}
    outputs = [{"use": "summary", "path": "summary.json"}, {"use": "csv", "path": "draws"}]
    pipeline = {"model": model, "run": run, "output": outputs}
    _, seconds = call(folder, pipeline, "bin/gamc-host", "pipeline.yaml", "--force")
    return json.loads((folder / "summary.json").read_text(encoding="utf-8")), seconds


def read_draws(folder: Path, planets: int) -> Array:
    """As [draw][planet][element]."""
    rows = []
    for path in sorted((folder / "draws").glob("chain-*.csv")):
        with path.open(encoding="utf-8") as file:
            rows += csv.DictReader(line for line in file if not line.startswith("#"))
    names = [[f"{name}.{j + 1}" for name in ELEMENTS] for j in range(planets)]
    return np.array([[[float(row[name]) for name in own] for own in names] for row in rows])


def largest_difference(folder: Path, elements: Array, data: Transits, step: float) -> float:
    """Between TTVFast's transits and ours, in seconds."""
    keys = ("mass_ratio", "period", "T0", "ecosw", "esinw")
    truth = {
        "path": "times.csv",
        "planets": [dict(zip(keys, row, strict=True)) for row in elements.tolist()],
        "start": data.epoch + 1,
        "span": data.time.max() - data.epoch,
        "uncertainty": 1e-12,
    }
    model = {"use": "transit-times", "data": "times.csv", "epoch": data.epoch}
    pipeline = {"model": model, "simulate": truth}
    call(folder, pipeline, "bin/gamc-host", "simulate", "pipeline.yaml", "--force")
    planet, _, times, sigma = np.loadtxt(folder / "times.csv", delimiter=",", skiprows=2).T
    ours = Transits(planet.astype(int) - 1, times, sigma, data.epoch)
    return 86400 * float(np.abs(peer.model_times(elements, ours, step) - times).max())


def measure_evaluation(
    folder: Path, model: dict[str, Any], elements: Array, data: Transits, repeats: int
) -> Evaluation:
    step = peer.choose_step(elements, data)
    theirs = peer.seconds_an_evaluation(elements, data, step, repeats)
    pipeline = {"model": {**model, "nbody_starts": 2}}
    ours = json.loads(call(folder, pipeline, "tests/bench-transits", "pipeline.yaml")[0])
    # A vector of rejected systems would end early, and flatter the time.
    if ours["finite"] < 0.9:
        raise SystemExit(f"only {ours['finite']:.0%} of the timed points had a density")
    return Evaluation(
        step, theirs, ours["seconds"], largest_difference(folder, elements, data, step)
    )


def add_costs(
    report: Report, name: str, one: Evaluation, summary: dict[str, Any], seconds: float
) -> None:
    ratio = one.their_seconds / one.our_seconds
    report.add_target(
        f"{name}: one evaluation, over TTVFast's",
        f"{ratio:.0f}× as fast",
        f"{LEAST_SPEED_UP}×",
        ratio >= LEAST_SPEED_UP,
    )
    least = min(min(row["ess_bulk"], row["ess_tail"]) for row in summary["parameters"])
    report.costs.rows.append(
        [
            name,
            f"{1e6 * one.their_seconds:,.0f}",
            f"{1e6 * one.our_seconds:,.0f}",
            f"{one.difference:.1f}",
            f"{seconds:.1f}",
            f"{summary['evaluations']['density']:,}",
            f"{least:,.0f}",
            "yes" if summary["converged"] else "**no**",
        ]
    )


def kepler(folder: Path, options: argparse.Namespace, report: Report) -> None:
    _, times, sigma, _, planet = np.loadtxt(KEPLER["data"]).T
    data = Transits(planet.astype(int) - 1, times, sigma, KEPLER_EPOCH)
    fits = [fit(folder, KEPLER, options.seed + k) for k in range(KEPLER_SEEDS)]
    seconds = statistics.median_high(seconds for _, seconds in fits)
    summary = next(summary for summary, own in fits if own == seconds)
    draws = read_draws(folder, 3)
    middle = (times.min() + times.max()) / 2
    chosen = draws[:: len(draws) // WALKERS][:WALKERS]
    starts = np.array([peer.move_epoch(draw, middle, KEPLER_EPOCH) for draw in chosen])
    one = measure_evaluation(folder, KEPLER, starts[0], data, 200)
    add_costs(report, "Kepler-51", one, summary, seconds)
    memory, steps = peer.emcee_steps_a_draw(
        starts, draws[..., 0], data, one.step, options.emcee_seconds
    )
    lead = EFFECTIVE_DRAWS * memory * one.their_seconds / seconds
    report.add_target(
        f"Kepler-51: the fit, over emcee on TTVFast, whose {steps:,} steps show an "
        f"autocorrelation time of at least {memory:,.0f}",
        f"at least {lead:,.0f}× as fast",
        f"{LEAST_LEAD_OVER_EMCEE}×",
        lead >= LEAST_LEAD_OVER_EMCEE,
    )


def add_masses(report: Report, summary: dict[str, Any]) -> None:
    rows = {row["name"]: row for row in summary["parameters"]}
    differences, changes = [], []
    for j, (published, published_sd) in enumerate(PUBLISHED):
        mean, sd = (1e5 * rows[f"mass_ratio.{j + 1}"][key] for key in ("mean", "sd"))
        differences.append((mean - published) / published_sd)
        changes.append(sd / published_sd - 1)
        report.masses.rows.append(
            [
                "bcdefgh"[j],
                f"{mean:.3f} ± {sd:.3f}",
                f"{published:.3f} ± {published_sd:.3f}",
                f"{differences[-1]:+.2f}",
                f"{sd / published_sd:.2f}",
            ]
        )
    difference, change = max(map(abs, differences)), max(map(abs, changes))
    report.add_target(
        "TRAPPIST-1: the largest difference from a published mass",
        f"{difference:.2f} sd",
        f"at most {MOST_DIFFERENCE} sd",
        difference <= MOST_DIFFERENCE,
    )
    report.add_target(
        "TRAPPIST-1: the largest difference from a published sd",
        f"{change:.0%}",
        f"at most {MOST_SD_CHANGE:.0%}",
        change <= MOST_SD_CHANGE,
    )


def trappist(folder: Path, options: argparse.Namespace, report: Report) -> None:
    planet, _, times, sigma = np.loadtxt(TRAPPIST["data"], delimiter=",").T
    data = Transits(planet.astype(int) - 1, times, sigma, TRAPPIST_EPOCH)
    elements = np.loadtxt(DATA / "trappist1_best_fit.csv", delimiter=",")[1:, :5]
    elements[:, 3:] *= -1  # their omega is half a turn from ours
    one = measure_evaluation(folder, TRAPPIST, elements, data, 20)
    summary, seconds = fit(folder, TRAPPIST, options.seed)
    add_costs(report, "TRAPPIST-1", one, summary, seconds)
    evaluations = seconds / one.their_seconds
    report.add_target(
        "TRAPPIST-1: the fit's time, in evaluations by TTVFast",
        f"{round(evaluations, -1):,.0f}",
        f"at most {MOST_TRAPPIST_EVALUATIONS:,}",
        evaluations <= MOST_TRAPPIST_EVALUATIONS,
    )
    add_masses(report, summary)


def compare(folder: Path, options: argparse.Namespace, report: Report) -> None:
    words = ["compare", str(ROOT / "pipelines/paper/transit-pair.yaml"), "--format", "json"]
    settings = ["--set", "run.threads=1", "--set", f"run.seed={options.seed}"]
    for row in json.loads(call(folder, {}, "bin/gamc-host", *words, *settings)[0])["samplers"]:
        report.samplers.rows.append(
            [
                row["label"],
                f"{row['ess_min']:,.0f}",
                f"{row['evaluations_per_effective_draw']:,.1f}",
                f"{row['ess_per_second']:,.0f}",
                f"{row['speedup']:,.2f}",
            ]
        )


def main() -> None:
    parts = {"kepler51": kepler, "trappist1": trappist, "compare": compare}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run only this part")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--emcee-seconds", type=float, default=60, help="where emcee is stopped")
    options = parser.parse_args()
    chosen = options.only or list(parts)
    if chosen != ["compare"] and not DATA.is_dir():
        raise SystemExit(f"the published times of transit are not in {DATA}")
    report = Report()
    for name in chosen:
        print(f"Measuring {name}", file=sys.stderr)
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder), options, report)
    report.show()


if __name__ == "__main__":
    main()
