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
from dataclasses import asdict
from pathlib import Path

from .compare import Comparison, Settings
from .product import Product
from .results import Entry
from .samplers import PEERS
from .scaling import measure_scaling
from .tables import Outcomes, rates_table, short_runs_table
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
        help="compare with the peers, check our own scaling, or only compile Stan's programs",
    )
    add("--works", nargs="+", choices=works, default=works, metavar="WORK", help="what to sample")
    add("--peers", nargs="*", choices=PEERS, default=list(PEERS), metavar="PEER", help="with whom")
    add("--seeds", type=count, default=5, help="how many")
    add("--every-seed", action="store_true", help="also for a peer that is far behind")
    add("--seconds", type=positive, default=1.0, help="the least CPU time of a run's sampling")
    add("--patience", type=positive, default=20.0, help="the CPU seconds that a pilot run may take")
    add("--data", type=Path, default=ROOT.parent / "shared/data", help="has rv/ and posteriordb/")
    add("--cache", type=Path, default=BUILD / "bench-cache", help="for compiled Stan programs")
    add("--output", type=Path, default=BUILD / "bench", help="gets MODE.md and MODE.json")
    return parser.parse_args()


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
    runs = [asdict(run) | {"ess_per_second": run.rate()} for run in entry.runs]
    return asdict(entry) | {
        "ess_per_second": entry.rate(),
        "ess_per_process_second": entry.process_rate(),
        "runs": [{key: run[key] for key in run if key != "moments"} for run in runs],
    }


def compare_all(
    works: list[Work], libraries: dict[str, Path], product: Product, settings: Settings
) -> tuple[str, Json]:
    # Before any import that sizes a thread pool by the cores that it may use.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for peer in settings.peers:
        importlib.import_module(PEERS[peer].package)
    outcomes: Outcomes = []
    for work in works:
        if present(work):
            comparison = Comparison(work, libraries[work.program], product, settings)
            outcomes.append((work, comparison.run()))
        else:
            outcomes.append((work, "skipped: no data"))
    text = (
        f"Effective draws a CPU second:\n\n{rates_table(outcomes, settings.peers, settings.seeds)}"
        "\nSeconds of the whole command, to 1,000 effective draws:\n\n"
        + short_runs_table(outcomes, settings.peers)
    )
    records = {
        work.name: entries if isinstance(entries, str) else list(map(entry_record, entries))
        for work, entries in outcomes
    }
    return text, {"settings": asdict(settings), "works": records}


def main() -> None:
    given = read_arguments()
    works = [work for work in all_works(given.data.resolve()) if work.name in given.works]
    libraries = {}
    if given.mode != "scaling":
        toolchain = Toolchain(given.cache)
        libraries = {w.program: toolchain.library(w.program) for w in works if present(w)}
    if given.mode == "compile":
        return
    given.output.mkdir(parents=True, exist_ok=True)
    started = time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        product = Product(BUILD, Path(scratch))
        machine = describe_machine(product)
        if given.mode == "scaling":
            text, record = measure_scaling(product, given.seeds, given.seconds)
        else:
            peers = [peer for peer in PEERS if peer in given.peers]
            settings = Settings(peers, given.seeds, given.seconds, given.patience, given.every_seed)
            text, record = compare_all(works, libraries, product, settings)
    processor, *versions = machine.items()
    text += f"\nMeasured on {processor[1]}, with {', '.join(map(' '.join, versions))}.\n"
    print(text, end="")
    stem = given.output / given.mode
    stem.with_suffix(".md").write_text(text)
    stem.with_suffix(".json").write_text(json.dumps({"machine": machine} | record, indent=2) + "\n")
    print(f"Took {time.monotonic() - started:.0f} s. See {stem}.md and .json", file=sys.stderr)


if __name__ == "__main__":
    main()
