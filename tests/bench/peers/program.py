"""A compiled Stan program, through stan/driver.cpp. It needs no NumPy, which is slow to import."""

import ctypes
from collections.abc import Sequence
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_uint, c_void_p


class Trace(ctypes.Structure):
    _fields_ = [
        ("rows", c_void_p),
        ("warmup", c_int64),
        ("capacity", c_int64),
        ("seen", c_int64),
        ("warmed_at", c_double),
    ]

    def __init__(self, skipped: int, draws: int, dimension: int) -> None:
        self.memory = (c_double * (draws * dimension))()
        super().__init__(ctypes.addressof(self.memory), skipped, draws)


SIGNATURES: dict[str, tuple[type | None, list[type]]] = {
    "peer_open": (c_void_p, [c_char_p]),
    "peer_densities": (None, [c_void_p, c_int64, c_void_p, c_void_p]),
    "peer_nuts": (c_int, [c_void_p, c_bool, c_uint, c_void_p, c_int, c_double, c_void_p]),
    "peer_unconstrain": (None, [c_void_p, c_int64, c_void_p]),
}


def doubles(values: Sequence[float]) -> ctypes.Array[c_double]:
    return (c_double * len(values))(*values)


class Program:
    def __init__(self, library: str, data: str) -> None:
        self.driver = ctypes.CDLL(library)
        for name, (result, arguments) in SIGNATURES.items():
            function = getattr(self.driver, name)
            function.restype, function.argtypes = result, arguments
        self.model: int = self.driver.peer_open(data.encode())
        if not self.model:
            raise RuntimeError(f"Stan refused the data in {data}")

    def address_of(self, name: str) -> int | None:
        return ctypes.cast(getattr(self.driver, name), c_void_p).value

    def log_density(self, point: Sequence[float]) -> float:
        value = c_double()
        self.driver.peer_densities(self.model, 1, doubles(point), ctypes.byref(value))
        return value.value
