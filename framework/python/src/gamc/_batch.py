"""Many stars. Each needs a process of its own, so this runs `gamc-host batch`."""

import csv
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from gamc._document import PathLike, to_yaml
from gamc._errors import InputError, RunError
from gamc._library import PREFIX

_BAD_INPUT, _SOME_UNFINISHED = 2, 3
_TEXT_COLUMNS = ("name", "status", "file", "folder", "message")
_WHOLE_COLUMNS = ("seed", "warnings", "modes")


def _cell(column: str, text: str) -> str | int | float | None:
    if column in _TEXT_COLUMNS:
        # The index guards text that a spreadsheet would take for a formula.
        is_guarded = text.startswith("'") and text.lstrip("' ").startswith(tuple("=+-@"))
        return text[is_guarded:]
    if not text:
        return None
    return int(text) if column in _WHOLE_COLUMNS else float(text)


def _run(command: list[str]) -> None:
    """Prints warnings and progress as they come. Other output becomes a failure's message."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=pipe, encoding="utf-8", errors="replace"
    ) as process:
        assert process.stderr
        words = ""
        try:
            for line in process.stderr:
                if line.startswith("warning:") or " stars, " in line:
                    print(line, end="", file=sys.stderr)
                else:
                    words += line
        except KeyboardInterrupt:
            process.terminate()
            process.communicate()
            raise
    if process.returncode == _BAD_INPUT:
        raise InputError(words.strip())
    if process.returncode not in (0, _SOME_UNFINISHED):
        raise RunError(words.strip())


def batch(
    pipeline: Mapping[str, Any] | PathLike,
    files: Iterable[PathLike] | PathLike,
    output: PathLike,
    *,
    split_by: str | None = None,
    time_limit: float | None = None,
    resume: bool = False,
    force: bool = False,
    progress: bool = True,
    set: Mapping[str, Any] | None = None,
) -> list[dict[str, str | int | float | None]]:
    """Runs the pipeline for each file as `model.data`, or for each name in the column `split_by`.

    Returns the rows of `output`/index.csv, those that need a look first. A star that is refused or
    fails raises nothing: its row says so. `pandas.DataFrame(rows)` makes a table of them.
    """
    paths = [files] if isinstance(files, str | os.PathLike) else list(files)
    values = {"--output": os.fspath(output), "--split-by": split_by, "--time-limit": time_limit}
    switches = {"--resume": resume, "--force": force, "--quiet": not progress}
    flags = [f"{flag}={value}" for flag, value in values.items() if value is not None]
    flags += [flag for flag, is_on in switches.items() if is_on]
    flags += [f"--set={key}={to_yaml(value, key)}" for key, value in (set or {}).items()]
    with tempfile.TemporaryDirectory() as scratch:
        if isinstance(pipeline, Mapping):
            # As --set, whose paths count from the working folder.
            source = Path(scratch, "pipeline.yaml")
            source.write_text("{}\n")
            flags[:0] = [f"--set={key}={to_yaml(value, key)}" for key, value in pipeline.items()]
        else:
            source = Path(pipeline).expanduser()
        operands = [os.path.expanduser(path) for path in (source, *paths)]
        _run([str(PREFIX / "bin/gamc-host"), "batch", *flags, "--", *operands])
    with open(Path(output, "index.csv"), newline="", encoding="utf-8") as index:
        return [
            {key: _cell(key, text) for key, text in row.items()} for row in csv.DictReader(index)
        ]
