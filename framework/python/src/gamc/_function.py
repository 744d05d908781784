"""Calls to the user's function, on the thread that started the run."""

import ctypes
import math
import os
import time
import weakref
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import numpy as np

from gamc import _library as c
from gamc._draws import Floats
from gamc._errors import InputError
from gamc._library import bridge
from gamc._parameters import Layout, Parameters

# The host asks for values in batches, but for gradients one point from each thread. So before a
# pool's `map` of gradients, the server waits for more points: for this share of the time that the
# last `map` took, and at most for the time that a run's threads need to ask.
GATHERING_SHARE, LONGEST_GATHERING_SECONDS = 0.05, 2e-3
# Of a point's values, a message shows so many.
MOST_SHOWN = 50


class Pool(Protocol):
    def map(self, function: Callable[[Any], Any], items: Iterable[Any], /) -> Iterable[Any]: ...


def pool_size(pool: Pool) -> int:
    """As multiprocessing, concurrent.futures and schwimmbad keep it. It need not be right."""
    sizes = (getattr(pool, name, None) for name in ("_processes", "_max_workers", "size"))
    return next((size for size in sizes if isinstance(size, int) and size > 0), os.cpu_count() or 1)


def _quietly() -> np.errstate:
    """The search goes where functions overflow. The host warns of a NaN that matters."""
    ways: dict[str, Any] = {kind: "ignore" for kind, way in np.geterr().items() if way == "warn"}
    return np.errstate(**ways)


def _mark(error: Exception, what: str, layout: Layout, point: Floats) -> None:
    """Adds the point to the exception, as an attribute and a note. Both survive pickling."""
    error.point = layout.argument(point)  # type: ignore[attr-defined]
    if point.ndim > 1:
        error.add_note(f"{what} raised this for the {len(point)} points in the attribute `point`")
        return
    pairs = zip(layout.names[:MOST_SHOWN], point.tolist(), strict=False)
    values = ", ".join(f"{name} = {value!r}" for name, value in pairs)
    more = ", ..." if len(point) > MOST_SHOWN else ""
    error.add_note(f"{what} raised this at {values}{more}")


def _as_number(result: Any) -> float:
    """Anything after the value is a blob of emcee's."""
    if isinstance(result, float):
        return result
    value = np.asarray(result[0] if isinstance(result, tuple) and result else result)
    if value.size != 1 or value.dtype.kind not in "iuf":
        shown = f"an array of the shape {value.shape}" if value.size > 1 else repr(result)
        raise InputError(f"the function must return one real number, and returned {shown}")
    return float(value.item())


@dataclass
class Caller:
    """The user's function, of flat points. It can be pickled if that can."""

    function: Callable[..., Any]
    gradient: Callable[..., Any] | bool
    layout: Layout
    args: tuple[Any, ...]
    kwargs: dict[str, Any]

    def _call(self, function: Callable[..., Any], points: Floats) -> Any:
        # The function may change its argument.
        return function(self.layout.argument(points.copy()), *self.args, **self.kwargs)

    def _evaluate(self, wants_gradient: bool, points: Floats) -> tuple[Any, Floats | None]:
        result, slopes = self._call(self.function, points), None
        if self.gradient is True and isinstance(result, tuple | list) and len(result) == 2:
            result, slopes = result
        value: Any = _as_number(result) if points.ndim == 1 else _as_numbers(result, len(points))
        if not wants_gradient or not np.any(np.isfinite(value)):
            return value, None
        if callable(self.gradient):
            slopes = self._call(self.gradient, points)
        elif slopes is None:
            raise InputError("with gradient=True the function must return (value, gradient)")
        # The function may use its array again.
        return value, self.layout.flatten(slopes, points.shape, "the gradient").copy()

    def at(self, wants_gradient: bool, points: Floats) -> tuple[Any, Floats | None]:
        """At one point, or for a vectorised function at several."""
        try:
            return self._evaluate(wants_gradient, points)
        except Exception as error:
            _mark(error, "the function", self.layout, points)
            raise

    def in_worker(self, wants_gradient: bool, point: Floats) -> tuple[Any, Floats | None]:
        with _quietly():
            return self.at(wants_gradient, point)


def _as_numbers(result: Any, count: int) -> Floats:
    values = np.asarray(result[0] if isinstance(result, tuple) and result else result)
    if values.shape != (count,) or values.dtype.kind not in "iuf":
        raise InputError(
            f"a vectorised function must return a real number for each of its {count} points, "
            f"and returned {values.dtype} of the shape {values.shape}"
        )
    return values


def transform_cube(
    transform: Callable[..., Any], layout: Layout, is_vectorised: bool, cube: Floats
) -> Floats:
    def apply(points: Floats) -> Floats:
        try:
            return layout.flatten(
                transform(points.copy()), points.shape, "prior_transform's result"
            )
        except Exception as error:
            _mark(error, "prior_transform", layout, points)
            raise

    return apply(cube) if is_vectorised else np.array([apply(point).copy() for point in cube])


class Requests:
    """Owns the queue of bridge/requests.h, which must last as long as the model."""

    def __init__(self, dimension: int) -> None:
        # ctypes passes this attribute in the object's place.
        self._as_parameter_ = ctypes.c_void_p(bridge.gamc_requests_new(dimension))
        self.address = self._as_parameter_.value
        if not self.address:
            raise MemoryError
        weakref.finalize(self, bridge.gamc_requests_free, self.address).atexit = False


class FunctionServer:
    """Answers the requests."""

    def __init__(
        self, caller: Caller, parameters: Parameters, is_vectorised: bool, pool: Pool | None
    ) -> None:
        self._caller, self._parameters = caller, parameters
        self._is_vectorised, self._pool = is_vectorised, pool
        self._dimension = len(parameters.layout.names)
        self._want = ctypes.c_uint32()
        self._gap = 0.0
        self.requests = Requests(self._dimension)

    def close(self) -> None:
        bridge.gamc_requests_close(self.requests)

    def serve(self, seconds: float) -> None:
        """Returns after about `seconds`, or once the requests are closed."""
        end = time.monotonic() + seconds
        with _quietly():
            while count := bridge.gamc_requests_take(self.requests, seconds, self._gap, self._want):
                points = np.empty((count, self._dimension))
                bridge.gamc_requests_points(self.requests, points.ctypes.data)
                values, vectors = self._answer(points)
                bridge.gamc_requests_answer(self.requests, values.tobytes(), vectors.tobytes())
                if time.monotonic() > end:
                    return

    def _answer(self, points: Floats) -> tuple[Floats, Floats]:
        parameters = self._parameters
        wants_gradient = self._want.value == c.WANT_GRADIENTS
        if not parameters.is_transformed:
            return self._evaluate(points, wants_gradient)
        natural = parameters.transform(points)
        values, gradients = np.full(len(points), -math.inf), np.zeros_like(points)
        if self._want.value == c.WANT_PARAMETERS:
            return values, natural
        # Far out, a quantile overflows. A NaN is the transform's fault, which the host reports.
        values[np.isnan(natural).any(axis=1)] = math.nan
        finite = np.isfinite(natural).all(axis=1)
        if finite.any():
            values[finite], gradients[finite] = self._evaluate(natural[finite], wants_gradient)
        if wants_gradient:
            parameters.apply_chain_rule(points, natural, gradients)
        return values, gradients

    def _evaluate(self, points: Floats, wants_gradient: bool) -> tuple[Floats, Floats]:
        values, gradients = np.empty(len(points)), np.zeros(points.shape)
        answers: Iterable[tuple[Any, Any]]
        if self._is_vectorised:
            answers = [(slice(None), self._caller.at(wants_gradient, points))]
        elif self._pool is not None:
            answers = enumerate(self._map(self._pool, points, wants_gradient))
        else:
            answers = enumerate(map(partial(self._caller.at, wants_gradient), points))
        for place, (value, gradient) in answers:
            values[place] = value
            if gradient is not None:
                gradients[place] = gradient
        return values, gradients

    def _map(self, pool: Pool, points: Floats, wants_gradient: bool) -> list[Any]:
        start = time.monotonic()
        answers = list(pool.map(partial(self._caller.in_worker, wants_gradient), list(points)))
        if len(answers) != len(points):
            raise InputError(f"pool.map gave {len(answers)} results for {len(points)} points")
        gap = min(GATHERING_SHARE * (time.monotonic() - start), LONGEST_GATHERING_SECONDS)
        self._gap = gap if wants_gradient else 0.0
        return answers
