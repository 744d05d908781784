"""The results as Markdown."""

from collections.abc import Iterable, Sequence

from .results import BASELINE, OURS, Entry, Figure, Outcome, Run
from .samplers import PEERS
from .targets import (
    TARGETS,
    assess,
    lead_over_stan_alone,
    long_gain,
    long_lead,
    short_gain,
    short_lead,
    stan_alone,
)

ONE_SEED = "†"


def markdown(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(headings) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [headings, rule, *rows])


def rounded(value: float, digits: int = 3) -> str:
    short = float(f"{value:.{digits}g}")
    return f"{short:,.0f}" if short >= 10 ** (digits - 1) else f"{short:#.{digits}g}"


def shown(figure: Figure | None, unit: str = "", scale: float = 1.0) -> str:
    if figure is None:
        return "–"
    return rounded(scale * figure.value) + unit + (ONE_SEED if figure.seeds == 1 else "")


def times(ratio: Figure | None) -> str:
    return shown(ratio, "×")


def milliseconds(seconds: Figure | None) -> str:
    return shown(seconds, scale=1000)


def with_faults(text: str, runs: list[Run]) -> str:
    faults = [run.fault for run in runs if run.fault]
    if not faults:
        return text
    named = ", ".join(sorted(set(faults)))
    if text == shown(None):
        return named + (ONE_SEED if len(runs) == 1 else "")
    return f"{text} ({len(faults)} {named})"


def rate_cell(entry: Entry) -> str:
    if entry.sampler in PEERS and not entry.draws:
        return "cut off"
    return with_faults(shown(entry.rate()), entry.runs)


def wall_cell(entry: Entry) -> str:
    return with_faults(milliseconds(entry.wall()), entry.short_runs)


def cpu_cell(entry: Entry) -> str:
    return with_faults(milliseconds(entry.cpu()), entry.short_runs)


def targets_table(outcomes: list[Outcome]) -> str:
    rows = []
    for target in TARGETS:
        found = assess(target, outcomes)
        measured = times(found.figure) + (f" ({found.worst_work})" if found.worst_work else "")
        least = f"{target.least}×" if target.least else ""
        rows.append([target.measure, least, measured, found.verdict])
    return markdown(["Measure", "At least", "Measured", "Met"], rows)


def short_runs_table(outcomes: list[Outcome], peers: Sequence[str]) -> str:
    titles = [PEERS[peer].title for peer in peers]
    return markdown(
        ["Work", "gamc", *titles, "Ratio", "Stan without Python", "Ratio to that"],
        (
            [
                outcome.work.title,
                *(wall_cell(outcome.of(sampler)) for sampler in (OURS, *peers)),
                f"**{times(short_lead(outcome))}**",
                milliseconds(stan_alone(outcome)),
                times(lead_over_stan_alone(outcome)),
            ]
            for outcome in outcomes
        ),
    )


def rates_table(outcomes: list[Outcome], peers: Sequence[str]) -> str:
    return markdown(
        ["Work", "gamc", *(PEERS[peer].title for peer in peers), "Ratio", "Whole process"],
        (
            [
                outcome.work.title,
                *(rate_cell(outcome.of(sampler)) for sampler in (OURS, *peers)),
                f"**{times(long_lead(outcome, outcome.of(OURS).rate()))}**",
                times(long_lead(outcome, outcome.of(OURS).process_rate())),
            ]
            for outcome in outcomes
        ),
    )


def baseline_table(outcomes: list[Outcome]) -> str:
    """The default on every work, and then the kernels that were run by name."""
    pairs = [(own, entry) for own in outcomes for entry in own.entries if entry.sampler == BASELINE]
    rows = []
    for outcome, old in sorted(pairs, key=lambda pair: pair[1].kernel):
        new = outcome.of(OURS, old.kernel)
        title = outcome.work.title + (f", `{old.kernel}`" if old.kernel else "")
        short = [cpu_cell(new), cpu_cell(old), f"**{times(short_gain(outcome, old.kernel))}**"]
        long = [rate_cell(new), rate_cell(old), f"**{times(long_gain(outcome, old.kernel))}**"]
        rows.append([title, *short, *long])
    return markdown(["Work", "Short", "Short, 1.0", "Ratio", "Long", "Long, 1.0", "Ratio"], rows)


def all_tables(outcomes: list[Outcome], peers: Sequence[str]) -> str:
    """As docs/performance.md holds them."""
    parts = [
        "### Time to an answer\n\nMilliseconds of the whole command, to 1,000 effective draws:\n\n"
        + short_runs_table(outcomes, peers),
        f"### Long runs\n\nEffective draws a CPU second:\n\n{rates_table(outcomes, peers)}",
    ]
    if any(outcome.of(BASELINE).runs for outcome in outcomes):
        parts.append(
            "### Beside release 1.0\n\n"
            "*Short* is CPU milliseconds of the whole command, to 1,000 effective draws.\n"
            "*Long* is effective draws a CPU second. A ratio above 1 is a gain.\n\n"
            + baseline_table(outcomes)
        )
    parts.append(f"### In summary\n\n{targets_table(outcomes)}")
    if any(ONE_SEED in part for part in parts):
        parts.append(f"{ONE_SEED} It rests on one seed.\n")
    return "\n".join(parts)
