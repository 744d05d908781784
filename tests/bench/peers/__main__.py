"""The command line. tests/bench/run installs and builds what it needs."""

import argparse
import importlib
import importlib.metadata
import json
import os
import platform
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from .baseline import build_release
from .compare import Comparison, Settings
from .product import Product
from .results import BASELINE, OURS, Entry
from .samplers import PEERS
from .scaling import measure_scaling
from .tables import all_tables
from .toolchain import Toolchain, output_of, stan_folder
from .works import Json, Work, all_works

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "build"


def positive(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise ValueError
    return float(text)


def count(text: str) -> int:
    return int(positive(str(int(text))))


def read_arguments() -> argparse.Namespace:
    works = [work.name for work in all_works(ROOT)]
    parser = argparse.ArgumentParser(
        prog="tests/bench/run",
        description="Measures the default sampler beside Stan, nutpie and emcee.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add(
        "mode",
        nargs="?",
        choices=["peers", "scaling", "compile"],
        default="peers",
        help="compare with the peers, check our own scaling, or only compile what is compared",
    )
    add("--works", nargs="+", choices=works, default=works, metavar="WORK", help="what to sample")
    add("--peers", nargs="*", choices=PEERS, default=list(PEERS), metavar="PEER", help="with whom")
    add("--seeds", type=count, default=5, help="how many")
    add("--minutes", type=positive, default=15.0, help="after the first, a seed must fit in this")
    add("--baseline", type=Path, help="release 1.0's gamc-host, in place of building it")
    add("--every-seed", action="store_true", help="also for a peer that is far behind")
    add("--seconds", type=positive, default=1.0, help="the least CPU time of a run's sampling")
    add("--patience", type=positive, default=20.0, help="the CPU seconds that a pilot run may take")
    add("--data", type=Path, default=ROOT.parent / "shared/data", help="has rv/ and posteriordb/")
    add(
        "--cache",
        type=Path,
        default=BUILD / "bench-cache",
        help="for Stan programs and release 1.0",
    )
    add("--output", type=Path, default=BUILD / "bench", help="gets MODE.md and MODE.json")
    given = parser.parse_args()
    if given.baseline and not given.baseline.is_file():
        parser.error(f"--baseline: {given.baseline} is not a file")
    return given


def describe_machine(product: Product) -> dict[str, str]:
    named = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    packages = ("nutpie", "emcee", "numpy")
    return {
        "processor": f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores",
        "gamc": output_of(product.host, "--version").split()[1],
        "Stan": output_of(stan_folder() / "stanc", "--version").split()[1].lstrip("v"),
        **{package: importlib.metadata.version(package) for package in packages},
        "Python": platform.python_version(),
        "GCC": output_of("g++", "-dumpfullversion").strip(),
    }


def present(work: Work) -> bool:
    return all(path.exists() for path in work.files)


def entry_record(entry: Entry) -> Json:
    record = asdict(entry)
    for run in [*record["runs"], *record["short_runs"]]:
        del run["moments"]
    return record


def compare_all(comparisons: list[Comparison], settings: Settings) -> Iterator[tuple[str, Json]]:
    """Runs all works on one seed after another, and gives the results so far after each."""
    deadline = time.monotonic() + 60 * settings.minutes
    # Before any import that sizes a thread pool by the cores that it may use.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for peer in settings.peers:
        importlib.import_module(PEERS[peer].package)
    for seed in range(1, settings.seeds + 1):
        if time.monotonic() + sum(own.next_seed_seconds() for own in comparisons) > deadline:
            print(f"Seed {seed} would not end within --minutes.", file=sys.stderr)
            return
        for comparison in comparisons:
            comparison.run_seed(seed)
        outcomes = [comparison.outcome() for comparison in comparisons]
        records = {own.work.name: list(map(entry_record, own.entries)) for own in outcomes}
        text = all_tables(outcomes, settings.peers)
        yield text, {"settings": asdict(settings) | {"seeds": seed}, "works": records}


def store(stem: Path, machine: dict[str, str], text: str, record: Json) -> None:
    processor, *versions = machine.items()
    seeds = record.get("settings", {}).get("seeds", 1)
    text += "\nMeasured " + (f"over {seeds} seeds " if seeds > 1 else "")
    text += f"on {processor[1]}, with {', '.join(map(' '.join, versions))}.\n"
    stem.with_suffix(".md").write_text(text)
    stem.with_suffix(".json").write_text(json.dumps({"machine": machine} | record, indent=2) + "\n")


def main() -> None:
    given = read_arguments()
    libraries = {}
    works = []
    hosts = {OURS: BUILD / "bin/gamc-host"}
    if given.mode != "scaling":
        toolchain = Toolchain(given.cache)
        for work in all_works(given.data.resolve()):
            if work.name in given.works and present(work):
                works.append(work)
                libraries[work.program] = toolchain.library(work.program)
            elif work.name in given.works:
                print(f"Skipping {work.name}: its data are not in {given.data}", file=sys.stderr)
        if baseline := given.baseline or build_release(ROOT, given.cache):
            hosts[BASELINE] = baseline.resolve()
    if given.mode == "compile":
        return
    given.output.mkdir(parents=True, exist_ok=True)
    stem = given.output / given.mode
    started = time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        builds = {name: Product(host, Path(scratch)) for name, host in hosts.items()}
        machine = describe_machine(builds[OURS])
        if given.mode == "scaling":
            store(stem, machine, *measure_scaling(builds[OURS], given.seeds, given.seconds))
        else:
            peers = [peer for peer in PEERS if peer in given.peers]
            settings = Settings(
                peers, given.seeds, given.seconds, given.patience, given.every_seed, given.minutes
            )
            comparisons = [Comparison(w, libraries[w.program], builds, settings) for w in works]
            for text, record in compare_all(comparisons, settings):
                store(stem, machine, text, record)
    print(stem.with_suffix(".md").read_text(), end="")
    print(f"Took {time.monotonic() - started:.0f} s. See {stem}.md and .json", file=sys.stderr)


if __name__ == "__main__":
    main()
