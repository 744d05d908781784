"""Python's values as the text of a pipeline."""

import json
import numbers
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from gamc._errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]
Writer: TypeAlias = PathLike | Mapping[str, Any]
Output: TypeAlias = Writer | Sequence[Writer]

WRITERS = {".html": "report", ".nc": "netcdf"} | dict.fromkeys([".json", ".csv", ".tex"], "summary")


def outputs(output: Output) -> list[Mapping[str, Any]]:
    """A path stands for the writer that its ending suggests, or else for a folder of draws."""
    if isinstance(output, Mapping):
        return [output]
    if isinstance(output, str | os.PathLike):
        ending = os.path.splitext(output)[1].lower()
        return [{"use": WRITERS.get(ending, "csv"), "path": output}]
    if not isinstance(output, Sequence):
        raise InputError(f"output: {output!r} is no path, mapping or list of those")
    return [writer for item in output for writer in outputs(item)]


def _quote(text: str) -> str:
    """YAML takes JSON's strings, but for a few characters that it wants escaped."""
    quoted = json.dumps(text, ensure_ascii=False)
    escaped = "[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]"
    return re.sub(escaped, lambda odd: f"\\u{ord(odd[0]):04x}", quoted)


def _scalar(value: object, place: str) -> str:
    if value is None:
        return "null"
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, str | os.PathLike):
        return _quote(os.fspath(value))
    raise InputError(f"{place}: a pipeline cannot hold this {type(value).__name__}")


def _lines(value: object, place: str, key: str = "") -> Iterator[tuple[str, str]]:
    """Flow style, with one value on each line, beside that value's place."""
    if hasattr(value, "unit") and np.ndim(value) == 0:  # type: ignore[arg-type]
        value = str(value)
    elif not isinstance(value, np.generic) and hasattr(value, "tolist"):
        if getattr(value, "unit", None):
            raise InputError(f"{place}: give plain numbers here, in the unit that the option has")
        value = value.tolist()
    if isinstance(value, Mapping):
        brackets = "{}"
        items = [(str(name), f"{_quote(str(name))}: ", item) for name, item in value.items()]
    elif isinstance(value, list | tuple | range):
        brackets = "[]"
        items = [(str(i), "", item) for i, item in enumerate(value, 1)]
    else:
        yield f"{key}{_scalar(value, place)},", place
        return
    yield key + brackets[0], place
    for name, inner_key, item in items:
        yield from _lines(item, f"{place}.{name}" if place else name, inner_key)
    yield brackets[1] + ",", place


def to_yaml(value: object, place: str = "") -> str:
    """On one line."""
    return "".join(line for line, _ in _lines(value, place)).removesuffix(",")


def to_document(pipeline: Mapping[str, Any]) -> tuple[str, dict[str, str]]:
    """The text, and the key that each of the host's places, such as "pipeline:3", stands for."""
    lines, places = zip(*_lines(pipeline, ""), strict=True)
    named = {f"pipeline:{i}": place for i, place in enumerate(places, 1)}
    return "\n".join(lines).removesuffix(","), named
