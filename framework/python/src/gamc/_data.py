"""Arrays, frames and tables as data that a pipeline can name."""

import csv
import ctypes
import io
import json
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gamc import _library as c
from gamc._errors import InputError
from gamc._library import library
from gamc._session import Session

ASTRONOMY_MODELS = ("radial-velocity", "transit-times")
# The units that those models read, by astropy's physical type. A column in any other unit of that
# type is converted to the first.
KNOWN_UNITS = {"time": ["d"], "speed": ["m/s", "km/s", "cm/s"]}
# Other models may read JSON in Stan's layout, which holds scalars, matrices and unequal lengths.
TABLE_MODELS = (*ASTRONOMY_MODELS, "logistic")
JSON_MODELS = ("stan",)
LARGEST_EXACT_INTEGER = 2**53


class Column(NamedTuple):
    values: NDArray[Any]  # floats, or objects that are text or None
    unit: str | None = None


def is_table(value: object) -> bool:
    """A frame of pandas, a table of astropy or Arrow, or an array with named fields."""
    has_fields = isinstance(value, np.ndarray) and value.dtype.names is not None
    return has_fields or hasattr(value, "columns")


def _text(cell: object) -> str | None:
    if isinstance(cell, bytes):
        return cell.decode(errors="replace")
    text = str(cell)
    is_missing = not isinstance(cell, str) and text in ("None", "nan", "<NA>", "NaT")
    return None if is_missing else text


def _to_column(name: str, given: Any, model: object) -> Column:
    unit: Any = getattr(given, "unit", None) or getattr(given, "units", None)
    missing = getattr(given, "mask", False)
    if callable(missing):  # a method, in pandas
        missing, unit = False, None
    if hasattr(given, "jd1"):  # a Time of astropy
        given, unit = (given.mjd if "mjd" in name.lower() else given.jd), "d"
    elif isinstance(given, list | tuple) and any(hasattr(cell, "unit") for cell in given):
        raise InputError(f"{name}: make the list one array with one unit, as by Quantity(list)")
    if hasattr(given, "magnitude"):  # a Quantity of pint
        given, unit = given.magnitude, f"{unit:~}"
    values = np.asarray(getattr(given, "unmasked", given))
    if values.dtype.kind == "m":
        values, unit = values / np.timedelta64(1, "D"), "d"
    is_label = values.dtype.kind in "iu" and np.any(np.abs(values) > LARGEST_EXACT_INTEGER)
    if values.dtype.kind in "biuf" and not is_label:
        values = np.where(missing, math.nan, values.astype(float))
        known = KNOWN_UNITS.get(str(getattr(unit, "physical_type", "")).partition("/")[0])
        if model in ASTRONOMY_MODELS and known and unit not in known:
            values, unit = values * unit.to(known[0]), known[0]
    else:
        texts = np.array([_text(cell) for cell in values.flat], object).reshape(values.shape)
        values = np.where(missing, np.array(None), texts)
    return Column(values, str(unit) if unit else None)


def _columns_of(table: Any) -> dict[Any, Any]:
    if isinstance(table, np.ndarray):
        return {name: table[name] for name in table.dtype.names or ()}
    if hasattr(table, "reset_index"):
        indices = [name for name in table.index.names if name and name not in table.columns]
        table = table.reset_index(indices) if indices else table
        if table.columns.has_duplicates:
            raise InputError(
                f"two columns are named {table.columns[table.columns.duplicated()][0]}"
            )
    return {name: table[name] for name in getattr(table, "column_names", table.columns)}


def _add_bytes(session: Session, name: str, text: str) -> str:
    encoded = c.encode(text)
    session.call(library.gamc_add_bytes, session.context, c.encode(name), encoded, len(encoded))
    return name


def _add_rows(session: Session, name: str, columns: list[Column]) -> str:
    """Without a header, the model goes by the order of the columns."""
    if any(column.unit for column in columns):
        raise InputError(f"{name}: columns with units need names. Give them as a mapping.")
    text = io.StringIO()
    csv.writer(text).writerows(zip(*(column.values.tolist() for column in columns), strict=True))
    return _add_bytes(session, name, text.getvalue())


def _add_table(session: Session, name: str, given: Mapping[Any, Any], model: object) -> str:
    """A single value fills its column."""
    columns = {key: _to_column(str(key), values, model) for key, values in given.items()}
    lengths = {len(column.values) for column in columns.values() if column.values.ndim > 0}
    if len(lengths) != 1 or any(column.values.ndim > 1 for column in columns.values()):
        shapes = ", ".join(f"{key} has {column.values.shape}" for key, column in columns.items())
        raise InputError(f"{name}: a table needs columns of one length, and {shapes or 'has none'}")
    rows = lengths.pop()
    filled = [
        Column(np.ascontiguousarray(np.broadcast_to(values, rows)), unit)
        for values, unit in columns.values()
    ]
    if all(isinstance(key, int | np.integer) for key in columns):
        return _add_rows(session, name, filled)
    arrays = (c.InputColumn * len(filled))()
    kept = []
    for array, key, (values, unit) in zip(arrays, columns, filled, strict=True):
        array.name, array.unit = c.encode(str(key)), unit and c.encode(unit)
        if values.dtype == object:
            kept.append(c.text_array(values.tolist()))
            array.texts = ctypes.addressof(kept[-1])
        else:
            array.numbers = values.ctypes.data
    session.call(library.gamc_add_table, session.context, c.encode(name), rows, len(arrays), arrays)
    session.tables.add(name)
    return name


def _add_json(session: Session, name: str, variables: Mapping[Any, Any]) -> str:
    def to_list(value: Any) -> Any:
        if getattr(value, "unit", None) or not hasattr(value, "tolist"):
            raise InputError(f"{name}: give numbers or arrays of them, without units: {value!r}")
        return value.tolist()

    return _add_bytes(session, f"{name}.json", json.dumps(dict(variables), default=to_list))


def _is_rectangular(variables: Mapping[Any, Any]) -> bool:
    shapes = {np.shape(value) for value in variables.values()}
    return len(shapes) == 1 and len(shapes.pop()) == 1


def _is_source(value: object) -> bool:
    return is_table(value) or isinstance(value, Mapping)


def add_data(session: Session, name: str, data: Any, model: object = None) -> Any:
    """Returns what stands for `data` in the pipeline: its name, a list of names, or itself."""
    if is_table(data):
        columns = _columns_of(data)
        if model in JSON_MODELS:
            return _add_json(session, name, columns)
        # A spectrum in each row, say, is no reason to refuse the other columns.
        plain = {key: column for key, column in columns.items() if np.ndim(column) == 1}
        return _add_table(session, name, plain, model)
    if isinstance(data, Mapping):
        if model in JSON_MODELS:
            return _add_json(session, name, data)
        if data and all(_is_source(item) for item in data.values()):
            return [add_data(session, str(key), item, model) for key, item in data.items()]
        if model in TABLE_MODELS or _is_rectangular(data):
            return _add_table(session, name, data, model)
        return _add_json(session, name, data)
    if isinstance(data, list | tuple):
        if data and all(not _is_source(item) and np.ndim(item) == 1 for item in data):
            return _add_table(session, name, dict(enumerate(data)), model)
        return [add_data(session, f"{name}-{i}", item, model) for i, item in enumerate(data, 1)]
    if isinstance(data, np.ndarray) and data.ndim in (1, 2):
        return _add_table(session, name, dict(enumerate(np.atleast_2d(data.T))), model)
    return data
