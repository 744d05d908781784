"""The four targets for the default sampler's speed, and the ratios that they are judged by."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import geometric_mean

from .results import BASELINE, OURS, Entry, Figure, Outcome
from .samplers import PEERS

MOST_PARAMETERS = 20
# The Stan programs of the works whose CPU time is held against the release's.
STARS_AND_STUDENT_T = ("radial_velocity", "student_t")


def ratio(above: Figure | None, below: Figure | None) -> Figure | None:
    if above is None or below is None:
        return None
    return Figure(above.value / below.value, min(above.seeds, below.seeds))


def of_peers(outcome: Outcome, figure: Callable[[Entry], Figure | None]) -> list[Figure]:
    return [own for entry in outcome.entries if entry.sampler in PEERS and (own := figure(entry))]


def long_lead(outcome: Outcome, ours: Figure | None) -> Figure | None:
    return ratio(ours, max(of_peers(outcome, Entry.rate), default=None))


def short_lead(outcome: Outcome) -> Figure | None:
    return ratio(min(of_peers(outcome, Entry.wall), default=None), outcome.of(OURS).wall())


def stan_alone(outcome: Outcome) -> Figure | None:
    """The sooner of Stan's two."""
    stans = [entry for entry in outcome.entries if entry.sampler.startswith("stan-")]
    return min((own for entry in stans if (own := entry.wall_without_python())), default=None)


def lead_over_stan_alone(outcome: Outcome) -> Figure | None:
    return ratio(stan_alone(outcome), outcome.of(OURS).wall())


def short_gain(outcome: Outcome, kernel: str = "") -> Figure | None:
    return ratio(outcome.of(BASELINE, kernel).cpu(), outcome.of(OURS, kernel).cpu())


def long_gain(outcome: Outcome, kernel: str = "") -> Figure | None:
    return ratio(outcome.of(OURS, kernel).rate(), outcome.of(BASELINE, kernel).rate())


@dataclass(frozen=True)
class Target:
    measure: str
    least: float | None  # None for a figure that is only shown
    ratio: Callable[[Outcome], Figure | None]
    covers: Callable[[Outcome], bool]
    on_each: bool  # or in geometric mean


def is_small(outcome: Outcome) -> bool:
    return outcome.parameters <= MOST_PARAMETERS


TARGETS = [
    Target(
        "Whole command to 1,000 effective draws, over the fastest peer, on each work of up to "
        f"{MOST_PARAMETERS} parameters",
        2,
        short_lead,
        is_small,
        on_each=True,
    ),
    Target("The same, in geometric mean", 6, short_lead, is_small, on_each=False),
    Target(
        "The same mean, over Stan without Python's start",
        None,
        lead_over_stan_alone,
        is_small,
        on_each=False,
    ),
    Target(
        "Whole command in CPU time, over release 1.0, in geometric mean over the stars and the "
        "Student-t",
        3,
        short_gain,
        lambda outcome: outcome.work.program in STARS_AND_STUDENT_T,
        on_each=False,
    ),
    Target(
        "Effective draws a second in long runs, over release 1.0, on each work",
        1,
        long_gain,
        lambda _: True,
        on_each=True,
    ),
]


@dataclass(frozen=True)
class Finding:
    figure: Figure | None = None
    worst_work: str = ""
    verdict: str = "not measured"


def assess(target: Target, outcomes: list[Outcome]) -> Finding:
    """A target is met only if every work that it covers has a ratio, and all our runs count."""
    covered = [outcome for outcome in outcomes if target.covers(outcome)]
    ratios = {own.work.title: found for own in covered if (found := target.ratio(own))}
    if not ratios:
        return Finding()
    worst = min(ratios, key=ratios.__getitem__) if target.on_each else ""
    mean = geometric_mean(own.value for own in ratios.values())
    figure = Figure(ratios[worst].value if worst else mean, min(r.seeds for r in ratios.values()))
    ours = [outcome.of(OURS) for outcome in covered]
    if target.least is None:
        verdict = ""
    elif figure.value < target.least:
        verdict = "no"
    elif any(run.fault for entry in ours for run in [*entry.runs, *entry.short_runs]):
        verdict = "no: a run of ours does not count"
    elif len(ratios) < len(covered):
        verdict = "not measured on every work"
    else:
        verdict = "yes"
    return Finding(figure, worst, verdict)
