"""The result of a run."""

import ctypes
import html
import json
import math
import os
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from gamc import _arviz
from gamc import _library as c
from gamc._document import Output, PathLike, outputs, to_yaml
from gamc._draws import Draws, Floats
from gamc._errors import InputError
from gamc._library import library
from gamc._session import Session, in_python_terms

NOTEBOOK_FRAME = "width: 100%; height: 48em; border: 1px solid #ccc; resize: vertical"


class Estimate(NamedTuple):
    value: float
    error: float
    """The standard error of the Monte Carlo estimate."""


Estimate.__module__ = "gamc"


@dataclass(frozen=True)
class Check:
    __module__ = "gamc"

    passed: bool
    outcome: str
    """"passed", "warning" or "not_converged"."""
    message: str


def _estimate(value: float | None, error: float | None) -> Estimate:
    return Estimate(math.nan if value is None else value, math.nan if error is None else error)


def _read_column(session: Session, places: dict[str, int], length: int, name: str) -> Floats:
    results = library.gamc_fit_results(session.fit).contents
    draws = np.empty((results.run.contents.chain_count, length))
    for chain, row in enumerate(draws):
        arguments = (results.context, chain, places[name], 0, length, row.ctypes.data)
        session.call(results.read_column, *arguments)
    return draws


class Fit:
    """What `sample`, `run` and `load` give. It prints as its table, and shows in a notebook as
    its report."""

    __module__ = "gamc"

    draws: Draws
    converged: bool
    """Whether every check of the draws passed. If not, `warnings` says why."""
    verdict: str
    warnings: list[str]
    notes: list[str]
    """How the input was understood, and what was chosen."""
    checks: dict[str, Check]
    log_evidence: Estimate | None
    """None unless the prior is normalised and the sampler measures it."""
    modes: list[Estimate]
    """The weight of each mode that the search found."""
    evaluations: dict[str, int | None]
    """Of the `density`, `gradient` and `metric`, in the whole run."""
    parameters: dict[str, dict[str, Any]]
    """The table's rows, each with `mean`, `sd`, `q50`, `ess_bulk`, `rhat`, `unit` and so on."""
    seed: int | None
    table: str
    latex: str
    summary: dict[str, Any]
    """All that the writer `summary` stores as JSON."""

    def __init__(self, session: Session) -> None:
        self._session: Session | None = session
        summary = self.summary = json.loads(session.text(c.FIT_JSON))
        self.converged = summary["converged"]
        self.verdict = session.text(c.FIT_VERDICT)
        self.table = in_python_terms(session.text(c.FIT_TABLE))
        self.latex = session.text(c.FIT_LATEX)
        self.warnings = [in_python_terms(text) for text in summary["warnings"]]
        self.notes = [in_python_terms(text) for text in summary["notes"]]
        self.checks = {
            check["name"]: Check(
                check["passed"], check["outcome"], in_python_terms(check["message"])
            )
            for check in summary["checks"]
        }
        evidence = summary["estimates"].get("log_evidence")
        self.log_evidence = evidence and _estimate(evidence["value"], evidence["error"])
        self.modes = [_estimate(mode["weight"], mode["error"]) for mode in summary.get("modes", [])]
        self.evaluations = summary["evaluations"]
        self.parameters = {row["name"]: row for row in summary["parameters"]}
        self.seed = summary["seed"]

        run = library.gamc_fit_results(session.fit).contents.run.contents
        names = [c.decode(column.name) for column in run.columns[: run.column_count]]
        places = {name: place for place, name in enumerate(names)}
        # Stored chains may differ in length. As in the table, the shortest counts.
        length = min(chain["draws"] for chain in summary["chains"])
        read = partial(_read_column, session, places, length)
        self.draws = Draws(names[: run.statistic_count], names[run.statistic_count :], read)

    def save(self, output: Output, *, force: bool = False) -> None:
        """Stores the fit, as `output=` would have: a folder of draws that `load` opens, or by its
        ending a report (.html), a summary (.json, .csv, .tex) or a file for ArviZ (.nc).

        With `force`, files that exist are replaced.
        """
        session = self._session
        if not session:
            raise InputError("a fit that has been pickled cannot be saved. Save the original.")
        text = c.encode(to_yaml(outputs(output)))
        session.wait_for(partial(session.call, library.gamc_fit_write, session.fit, text, force))

    @cached_property
    def report(self) -> str:
        """The report, as a page of HTML that needs no other file."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "report.html")
            self.save(path)
            return path.read_text(encoding="utf-8", errors="replace")

    def to_arviz(self, *, log_likelihood: bool = False, predictions: bool = False) -> Any:
        """An InferenceData under ArviZ 0.x, and a DataTree under 1.x.

        With `log_likelihood` it has each observation's, for `arviz.loo`, and with `predictions` a
        new draw of each observation. The model must offer those.
        """
        groups = {"log_likelihood": log_likelihood, "predictions": predictions}
        wanted = [name for name, is_wanted in groups.items() if is_wanted]
        return _arviz.convert(self.draws, self.save if self._session else None, wanted)

    def to_pandas(self) -> Any:
        """The draws as a DataFrame, indexed by chain and draw."""
        import pandas

        shape = next(iter(self.draws.values())).shape
        index = pandas.MultiIndex.from_product(map(range, shape), names=["chain", "draw"])
        return pandas.DataFrame(self.draws.flat(), index=index, columns=list(self.draws))

    def __repr__(self) -> str:
        return self.table.rstrip()

    def _repr_html_(self) -> str:
        # A frame keeps the two pages' styles apart.
        source = html.escape(self.report)
        return f'<iframe title="gamc report" style="{NOTEBOOK_FRAME}" srcdoc="{source}"></iframe>'

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "report": self.report, "_session": None}


def load(paths: PathLike | Iterable[PathLike], *, partial: bool = False) -> Fit:
    """Opens stored draws, ours or CmdStan's: a folder, or a CSV file for each chain.

    With `partial`, files that are cut off give the draws that they have.
    """
    listed = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    if not listed:
        raise InputError("the list of paths is empty")
    texts = c.text_array([os.path.expanduser(path) for path in listed])
    session = Session()
    flags = c.PARTIAL_DRAWS if partial else 0
    arguments = (session.context, texts, flags, ctypes.byref(session.fit))
    session.wait_for(lambda: session.call(library.gamc_open_draws, *arguments))
    return Fit(session)
