"""How our own cost scales, and where the time of a fit goes. Ratios are medians over the seeds."""

import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from statistics import median

from .product import Command, Product, timed
from .tables import markdown, rounded
from .works import Json

EPOCHS = 50  # as in the paper
DRAWS_A_SECOND = 100_000  # so that ten times as many still get exact diagnostics

# The parts of the host, by the source file of a symbol. A plugin is a part by itself.
RUNNER = "Framework: the runner, and calls across the ABI"
HOST_PARTS = {
    "Framework: random numbers": r"chain/stream\.c|variates\.c",
    "Diagnostics": r"diagnostics/",
}
OBJECT_PARTS = {
    "Model": r"^radial-velocity\.so|^libsleef",
    "Diagnostics": r"^libkissfft",
    "Maths libraries, called from any part": r"^libm[.-]|blas|lapack",
    "C library and dynamic loader": r"^libc[.-]|^ld-",
    "Operating system": r"^\[",
}


class Scaling:
    def __init__(self, product: Product, seeds: int, seconds: float) -> None:
        self.product, self.seeds = product, seeds
        self.draws = max(1000, round(DRAWS_A_SECOND * seconds))

    def star(self, epochs: int) -> Json:
        """The paper's one planet, simulated at so many times."""
        path = self.product.scratch / f"star-{epochs}.csv"
        model = {"use": "radial-velocity", "data": str(path), "planets": [{"period": 50}]}
        planet = {"period": 50, "K": 20, "e": 0.2, "omega": "45 deg", "periastron": 356.25}
        truth = {"path": str(path), "seed": 1, "count": epochs, "planets": [planet]}
        if not path.exists():
            pipeline = self.product.pipeline(model=model, simulate=truth)
            timed([self.product.host, "simulate", pipeline])
        return model | {"jitter": False}

    def command(self, seed: int, chains: int = 1, draws: int = 0, epochs: int = EPOCHS) -> Command:
        """A thread for each chain."""
        run = {"seed": seed, "chains": chains, "threads": chains, "draws": draws or self.draws}
        name = "-".join(map(str, [epochs, *run.values()]))
        return [self.product.host, self.product.pipeline(name, model=self.star(epochs), run=run)]

    def threads(self, seed: int) -> float:
        together = timed(self.command(seed, chains=2))
        apart = timed(self.command(seed), self.command(seed + self.seeds))
        return together.wall / apart.wall

    def epochs(self, seed: int, fewer: int) -> float:
        draws = max(1000, self.draws * EPOCHS // fewer)
        many = timed(self.command(seed, draws=draws, epochs=10 * fewer))
        return many.cpu / timed(self.command(seed, draws=draws, epochs=fewer)).cpu

    def more_draws(self, seed: int) -> float:
        return timed(self.command(seed, draws=10 * self.draws)).cpu / timed(self.command(seed)).cpu

    def ratios(self) -> dict[str, float]:
        checks: dict[str, Callable[[int], float]] = {
            "Two threads over two processes, wall time": self.threads,
            "500 epochs over 50, CPU time": lambda seed: self.epochs(seed, EPOCHS),
            "5,000 epochs over 500, CPU time": lambda seed: self.epochs(seed, 10 * EPOCHS),
            f"{10 * self.draws:,} draws over {self.draws:,}, CPU time": self.more_draws,
        }
        return {
            name: median(map(check, range(1, self.seeds + 1))) for name, check in checks.items()
        }

    def host_sources(self) -> dict[str, str]:
        """The object file that defines each of the host's functions."""
        objects = (self.product.host.parents[1] / "framework").rglob("*.c.o")
        listing = subprocess.check_output(["nm", "-A", "--defined-only", *objects], text=True)
        return {name: path for path, name in re.findall(r"^(.*):\w+ [tT] (\S+)$", listing, re.M)}

    def shares(self) -> dict[str, float]:
        """Of the whole command's CPU time. Empty where perf is missing or may not sample."""
        record = self.product.scratch / "perf.data"
        perf: Command = ["perf", "record", "-q", "-N", "-e", "cpu-clock", "-o", record, "--"]
        if not shutil.which("perf") or subprocess.run([*perf, "true"], check=False).returncode:
            return {}
        timed([*perf, *self.command(1, draws=5 * self.draws)])
        script: Command = ["perf", "script", "-i", record, "-F", "ip,sym,dso"]
        samples = re.findall(
            r"^ *\w+ (.*) \((.*)\)$", subprocess.check_output(script, text=True), re.M
        )
        sources = self.host_sources()
        parts = Counter(
            first_match(HOST_PARTS, sources.get(symbol, ""), RUNNER)
            if Path(file) == self.product.host
            else first_match(OBJECT_PARTS, Path(file).name, other_object(Path(file)))
            for symbol, file in samples
        )
        return {part: count / len(samples) for part, count in parts.most_common()}


def other_object(file: Path) -> str:
    return "Kernels" if file.parent.name == "gamc" else "Other libraries"


def first_match(patterns: dict[str, str], text: str, otherwise: str) -> str:
    return next((part for part, pattern in patterns.items() if re.search(pattern, text)), otherwise)


def measure_scaling(product: Product, seeds: int, seconds: float) -> tuple[str, Json]:
    scaling = Scaling(product, seeds, seconds)
    ratios, shares = scaling.ratios(), scaling.shares()
    text = markdown(["Check", "Ratio"], ([name, rounded(own)] for name, own in ratios.items()))
    if shares:
        rows = ([part, f"{share:.1%}"] for part, share in shares.items())
        text += "\n" + markdown(["Part of the one-planet fit", "CPU time"], rows)
    else:
        text += "\nThe profile is skipped: perf is missing, or may not sample here.\n"
    return text, {"ratios": ratios, "shares": shares}
