"""Our side: gamc-host, and bench-probe, which lends the peers its starts and its diagnostics."""

import json
import os
import resource
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .works import Json

Command = Sequence[str | Path]

# The exit status of a run that wrote its results, but fell short of run.until.
NOT_REACHED = 3


@dataclass(frozen=True)
class Elapsed:
    wall: float
    cpu: float


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(*commands: Command, environment: dict[str, str] | None = None) -> Elapsed:
    """Runs the commands side by side."""
    cpu, wall = children_seconds(), time.perf_counter()
    processes = [
        subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, env=environment
        )
        for command in commands
    ]
    for process in processes:
        complaint = process.communicate()[1]
        if process.returncode not in (0, NOT_REACHED):
            raise RuntimeError(f"{process.args!r} ended with {process.returncode}: {complaint}")
    return Elapsed(time.perf_counter() - wall, children_seconds() - cpu)


class Product:
    def __init__(self, host: Path, scratch: Path) -> None:
        build = host.parents[1]
        self.host = host
        self.prober = build / "tests/bench-probe"
        self.scratch = scratch
        plugins = f"{build}/tests/plugins:{build}/lib/gamc"
        self.environment = os.environ | {"GAMC_PLUGIN_PATH": plugins}

    def has(self, model: Json) -> bool:
        """An installed build lacks the models that are among the tests' plugins."""
        command = [self.host, "describe", model["use"]]
        asked = subprocess.run(command, capture_output=True, env=self.environment, check=False)
        return asked.returncode == 0

    def pipeline(self, name: str = "pipeline", **keys: object) -> Path:
        path = self.scratch / f"{name}.yaml"
        path.write_text(json.dumps(keys, ensure_ascii=False))
        return path

    def fit(self, model: Json, kernel: str, **run: object) -> tuple[Json, Elapsed]:
        """That kernel, or else the default, on one thread. It stores a summary, and no draws."""
        summary = self.scratch / "summary.json"
        summary.unlink(missing_ok=True)
        output = [{"use": "summary", "path": str(summary)}]
        settings = {"threads": 1, "checkpoints": False, **run}
        sampler = {"sampler": kernel} if kernel else {}
        pipeline = self.pipeline("fit", model=model, run=settings, output=output, **sampler)
        elapsed = timed([self.host, pipeline], environment=self.environment)
        return json.loads(summary.read_text()), elapsed

    def probe(self, model: Json, seed: int, *request: object) -> Json:
        if model["use"] == "radial-velocity":
            model = model | {"show_coordinates": True}
        pipeline = self.pipeline(model=model, run={"seed": seed, "threads": 1})
        command = [str(word) for word in (self.prober, pipeline, *request)]
        answer: Json = json.loads(subprocess.check_output(command, env=self.environment))
        return answer
