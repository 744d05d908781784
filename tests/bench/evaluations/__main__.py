"""The command line. The script `run` beside it installs and builds what it needs."""

import argparse
import json
import resource
import subprocess
import tempfile
from dataclasses import asdict
from pathlib import Path
from statistics import geometric_mean, median

from .peers import BEST_SETTINGS, PEERS
from .works import WANTED_ESS, Count, Work, all_works

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "build"
MOST_SEEDS = 100


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tests/bench/evaluations/run",
        description="Counts evaluations to 2,000 effective draws, beside nautilus and emcee. "
        "The peers' counts are cached, and the table uses all that the cache holds.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("--seeds", type=int, default=5, choices=range(1, MOST_SEEDS), metavar="N", help="of gamc")
    add("--peer-seeds", type=int, default=1, metavar="N", help="of each peer")
    add("--every-setting", action="store_true", help="of the peers, not only the best so far")
    add("--data", type=Path, default=ROOT.parent / "shared/data", help="has posteriordb/")
    add("--cache", type=Path, default=BUILD / "bench-cache/evaluations", help="for the peers")
    return parser.parse_args()


def children_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def run_gamc(work: Work, seed: int, folder: Path) -> Count:
    """It runs until every bulk and tail ESS is enough, and is charged for all that it made."""
    pipeline, path = folder / "pipeline.yaml", folder / "summary.json"
    pipeline.write_text(
        f"model: {work.model}\nsampler: surrogate\noutput: {{use: summary, path: {path}}}\n"
        f"run: {{seed: {seed}, threads: 1, checkpoints: false, until: {{ess: {WANTED_ESS}}}}}\n"
    )
    start = children_seconds()
    command = [BUILD / "bin/gamc-host", pipeline, "--force", "--quiet"]
    subprocess.run(command, check=True, capture_output=True)
    summary = json.loads(path.read_text())
    witness = summary["parameters"][work.witness]
    is_right = summary["converged"] and work.is_right(witness["mean"], witness["sd"])
    return Count(summary["evaluations"]["density"], is_right, children_seconds() - start)


def peer_counts(work: Work, peer: str, setting: str, seeds: int, cache: Path) -> list[Count]:
    counts = []
    for seed in range(1, MOST_SEEDS):
        path = cache / f"{work.name} {peer} {setting} {seed}.json"
        if seed <= seeds and not path.exists():
            path.write_text(json.dumps(asdict(PEERS[peer][setting](work, seed))))
        if path.exists():
            counts.append(Count(**json.loads(path.read_text())))
    return counts


def median_of(counts: list[Count]) -> float:
    """A run that gets the posterior wrong never reaches the target."""
    return median(count.evaluations if count.is_right else float("inf") for count in counts)


def best_of_peer(work: Work, peer: str, given: argparse.Namespace) -> tuple[float, str]:
    best = (float("inf"), "never right")
    for setting in PEERS[peer]:
        is_wanted = given.every_setting or setting == BEST_SETTINGS[peer][work.name]
        counts = peer_counts(work, peer, setting, given.peer_seeds * is_wanted, given.cache)
        if counts and (found := median_of(counts)) < best[0]:
            over = "over " if all(count.is_bound for count in counts) else ""
            best = (found, f"{over}{found:,.0f} ({setting}; seeds: {len(counts)})")
    return best


def main() -> None:
    given = read_arguments()
    given.cache.mkdir(parents=True, exist_ok=True)
    print(f"| Work | gamc | Its CPU ms an evaluation | {' | '.join(PEERS)} | gamc / best |")
    print("|---" + "|--:" * (3 + len(PEERS)) + "|")
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        for work in all_works(Path(scratch), BUILD / "tests/plugins", given.data.resolve()):
            ours = [run_gamc(work, seed + 1, Path(scratch)) for seed in range(given.seeds)]
            peers = [best_of_peer(work, peer, given) for peer in PEERS]
            ratios.append(median_of(ours) / min(peers)[0])
            milliseconds = max(1000 * count.seconds / count.evaluations for count in ours)
            cells = [f"{median_of(ours):,.0f}", f"{milliseconds:.2f}", *(text for _, text in peers)]
            print(f"| {work.name} | {' | '.join(cells)} | {ratios[-1]:.2f} |", flush=True)
    print(f"\nThe geometric mean of the ratios is {geometric_mean(ratios):.3f}.")


if __name__ == "__main__":
    main()
