"""The results as Markdown."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean, median

from .results import Entry
from .samplers import PEERS
from .works import Work

# For each work, our entry and then the peers'; or why there are none.
Outcomes = list[tuple[Work, list[Entry] | str]]


def markdown(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(headings) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [headings, rule, *rows])


def rounded(value: float, digits: int = 3) -> str:
    short = float(f"{value:.{digits}g}")
    return f"{short:,.0f}" if short >= 10 ** (digits - 1) else f"{short:#.{digits}g}"


def rate_cell(entry: Entry, seeds: int) -> str:
    if not entry.runs:
        return "cut off"
    faults = ", ".join(sorted({run.fault for run in entry.runs if run.fault}))
    rate = entry.rate()
    if rate is None:
        return faults
    mark = "†" if len(entry.runs) < seeds else ""
    failed = len(entry.runs) - len(entry.sound_runs())
    return rounded(rate) + mark + (f" ({failed} {faults})" if failed else "")


def lead(rate: float | None, peers: list[Entry]) -> float | None:
    fastest = max((entry.rate() or 0.0 for entry in peers), default=0.0)
    return rate / fastest if rate and fastest else None


def times(ratio: float | None) -> str:
    return f"{rounded(ratio)}×" if ratio else "–"


def rates_table(outcomes: Outcomes, peers: Sequence[str], seeds: int) -> str:
    headings = ["Work", "gamc", *(PEERS[peer].title for peer in peers), "Ratio", "Whole process"]
    rows = []
    general = []
    for work, entries in outcomes:
        if isinstance(entries, str):
            rows.append([work.title, entries, *[""] * (len(headings) - 2)])
            continue
        ours, *others = entries
        ratio, whole = lead(ours.rate(), others), lead(ours.process_rate(), others)
        cells = [rate_cell(entry, seeds) for entry in entries]
        rows.append([work.title, *cells, f"**{times(ratio)}**", times(whole)])
        if ratio and work.files and work.files[0].parent.name == "posteriordb":
            general.append(ratio)
    table = markdown(headings, rows)
    if "†" in table:
        table += "\n† One seed only, as it was far behind the fastest peer.\n"
    if len(general) > 1:
        mean = times(geometric_mean(general))
        table += f"\nThe geometric mean over {len(general)} posteriordb models is {mean}.\n"
    return table


def short_runs_table(outcomes: Outcomes, peers: Sequence[str]) -> str:
    def cell(entry: Entry) -> str:
        return rounded(median(entry.short_run_seconds), 2) if entry.short_run_seconds else "–"

    return markdown(
        ["Work", "gamc", *(PEERS[peer].title for peer in peers)],
        (
            [work.title, *map(cell, entries)]
            for work, entries in outcomes
            if not isinstance(entries, str)
        ),
    )
