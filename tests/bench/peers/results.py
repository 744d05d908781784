"""What the runs measured, and which of them count."""

import math
from dataclasses import dataclass, field
from statistics import median

from .samplers import Cost
from .works import Json

OURS = "gamc"

# NUTS's targets. The first suits a posterior that is nearly normal; the second is the default.
BOLD, CAREFUL = 0.65, 0.8

# Over emcee's walkers. The usual 1.01 would ask each of them for 100 effective draws.
MOST_RHAT = 1.05
LEAST_ESS = 100
# A mean may miss by MEAN_SLACK sd and an sd by the share SD_SLACK, plus ERRORS standard errors.
MEAN_SLACK = 0.05
SD_SLACK = 0.05
ERRORS = 4.5


@dataclass(frozen=True)
class Moments:
    mean: float
    sd: float
    ess: float


@dataclass
class Run:
    seed: int
    cost: Cost
    ess: float = 0.0  # the least, bulk or tail, of all quantities
    rhat: float | None = None  # the largest; one chain has none
    process_seconds: float | None = None  # ours only: all the CPU time of the command
    fault: str = ""
    moments: dict[str, Moments] = field(default_factory=dict)

    @staticmethod
    def of(
        seed: int, cost: Cost, parameters: list[Json], process_seconds: float | None = None
    ) -> "Run":
        run = Run(seed, cost, process_seconds=process_seconds)
        keys = ("mean", "sd", "ess_bulk", "ess_tail")
        if any(own.get(key) is None for own in parameters for key in keys):
            run.fault = "stuck"
            return run
        for own in parameters:
            ess = min(own["ess_bulk"], own["ess_tail"])
            run.moments[own["name"]] = Moments(own["mean"], own["sd"], ess)
        run.ess = min(own.ess for own in run.moments.values())
        run.rhat = max((own["rhat"] for own in parameters if own.get("rhat")), default=None)
        if (run.rhat or 1.0) > MOST_RHAT or run.ess < LEAST_ESS:
            run.fault = "unconverged"
        return run

    def rate(self) -> float:
        return self.ess / (self.cost.warmup + self.cost.sampling)

    def __str__(self) -> str:
        return (
            f"{self.rate():,.0f} ESS/s from {self.ess:,.0f} in {self.cost.warmup:.3f} + "
            f"{self.cost.sampling:.2f} s {self.fault}"
        )


@dataclass
class Entry:
    """One sampler on one work."""

    sampler: str
    draws: int  # a chain; 0 where the pilot run was cut off
    acceptance: float = BOLD  # Stan and nutpie only
    runs: list[Run] = field(default_factory=list)
    short_run_seconds: list[float] = field(default_factory=list)

    def sound_runs(self) -> list[Run]:
        """The runs that count. None do unless most are sound."""
        sound = [run for run in self.runs if not run.fault]
        return sound if 2 * len(sound) > len(self.runs) else []

    def rate(self) -> float | None:
        rates = [run.rate() for run in self.sound_runs()]
        return median(rates) if rates else None

    def process_rate(self) -> float | None:
        rates = [run.ess / run.process_seconds for run in self.sound_runs() if run.process_seconds]
        return median(rates) if rates else None


def middle(moments: list[Moments]) -> Moments:
    return Moments(
        median(own.mean for own in moments),
        median(own.sd for own in moments),
        median(own.ess for own in moments),
    )


def agrees(own: Moments, others: Moments) -> bool:
    error = ERRORS * math.sqrt(1 / own.ess + 1 / others.ess)
    return (
        abs(own.mean - others.mean) <= (MEAN_SLACK + error) * others.sd
        and abs(own.sd - others.sd) <= (SD_SLACK + error) * others.sd
    )


def judge_agreement(entries: list[Entry]) -> None:
    """Holds each run, ours too, to the median of the other samplers that converged."""
    voices = {
        entry.sampler: {name: middle([run.moments[name] for run in runs]) for name in names}
        for entry in entries
        if (runs := entry.sound_runs()) and (names := runs[0].moments)
    }
    for entry in entries:
        others = [voice for sampler, voice in voices.items() if sampler != entry.sampler]
        for run in entry.sound_runs() if others else []:
            for name, own in run.moments.items():
                if not agrees(own, middle([voice[name] for voice in others])):
                    run.fault = f"disagrees on {name}"
                    break
