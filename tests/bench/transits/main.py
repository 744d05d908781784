"""Measures transit-times beside TTVFast and emcee, in CPU time on one thread."""

import argparse
import csv
import json
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import peer
from peer import ELEMENTS, Array, Transits

ROOT = Path(__file__).resolve().parents[3]
DATA = ROOT.parent / "shared/data/transit-times"
EFFECTIVE_DRAWS = 1000
WALKERS = 32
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


def compare_evaluations(
    folder: Path, model: dict[str, Any], elements: Array, data: Transits, repeats: int
) -> tuple[float, float]:
    """Gives TTVFast's step and its time."""
    step = peer.choose_step(elements, data)
    theirs = peer.seconds_an_evaluation(elements, data, step, repeats)
    pipeline = {"model": {**model, "nbody_starts": 2}}
    ours = json.loads(call(folder, pipeline, "tests/bench-transits", "pipeline.yaml")[0])
    apart = largest_difference(folder, elements, data, step)
    print(
        f"  TTVFast, with a step of {step:.3g} d: {1e6 * theirs:.0f} us, and {apart:.2f} s from us"
    )
    print(f"  a density in a batch: {1e6 * ours['seconds']:.1f} us", end=", ")
    print(f"{theirs / ours['seconds']:.1f} times as fast ({ours['finite']:.0%} had a density)")
    return step, theirs


def describe_fit(summary: dict[str, Any], seconds: float, theirs: float) -> None:
    least = min(row["ess_bulk"] for row in summary["parameters"])
    print(f"  the whole fit, to an ESS of {least:.0f}: {seconds:.1f} s", end=", ")
    print(f"{summary['evaluations']['density']} densities", end=", ")
    print(f"the time of {seconds / theirs:.0f} of TTVFast's evaluations")


def kepler(folder: Path, options: argparse.Namespace) -> None:
    print("Kepler-51")
    _, times, sigma, _, planet = np.loadtxt(KEPLER["data"]).T
    data = Transits(planet.astype(int) - 1, times, sigma, KEPLER_EPOCH)
    summary, seconds = fit(folder, KEPLER, options.seed)
    draws = read_draws(folder, 3)
    middle = (times.min() + times.max()) / 2
    chosen = draws[:: len(draws) // WALKERS][:WALKERS]
    starts = np.array([peer.move_epoch(draw, middle, KEPLER_EPOCH) for draw in chosen])
    step, theirs = compare_evaluations(folder, KEPLER, starts[0], data, 200)
    describe_fit(summary, seconds, theirs)
    steps, taken = peer.emcee_steps_a_draw(starts, draws[..., 0], data, step, options.emcee_seconds)
    needed = EFFECTIVE_DRAWS * steps * theirs
    print(f"  emcee: {steps:.0f} evaluations or more an effective draw, after {taken} steps")
    print(f"  that is {needed:.0f} s in TTVFast alone: at least {needed / seconds:.0f} times ours")


def trappist(folder: Path, options: argparse.Namespace) -> None:
    print("TRAPPIST-1")
    planet, _, times, sigma = np.loadtxt(TRAPPIST["data"], delimiter=",").T
    data = Transits(planet.astype(int) - 1, times, sigma, TRAPPIST_EPOCH)
    elements = np.loadtxt(DATA / "trappist1_best_fit.csv", delimiter=",")[1:, :5]
    elements[:, 3:] *= -1  # their omega is half a turn from ours
    _, theirs = compare_evaluations(folder, TRAPPIST, elements, data, 20)
    summary, seconds = fit(folder, TRAPPIST, options.seed)
    describe_fit(summary, seconds, theirs)
    rows = {row["name"]: row for row in summary["parameters"]}
    print("  planet   mass ratio x 1e5   published        difference / sd   ratio of sd")
    for j, (mean, sd) in enumerate(PUBLISHED):
        ours = [1e5 * rows[f"mass_ratio.{j + 1}"][key] for key in ("mean", "sd")]
        print(f"  {'bcdefgh'[j]:8} {ours[0]:.3f} +- {ours[1]:.3f}", end="     ")
        print(f"{mean:.3f} +- {sd:.3f}   {(ours[0] - mean) / sd:+15.2f}   {ours[1] / sd:11.2f}")


def main() -> None:
    works = {"kepler51": kepler, "trappist1": trappist}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=works, help="one of the two systems")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--emcee-seconds", type=float, default=100, help="where emcee is stopped")
    options = parser.parse_args()
    if not DATA.is_dir():
        raise SystemExit(f"the published times of transit are not in {DATA}")
    for name, work in works.items():
        if options.only in (None, name):
            with tempfile.TemporaryDirectory() as folder:
                work(Path(folder), options)


if __name__ == "__main__":
    main()
