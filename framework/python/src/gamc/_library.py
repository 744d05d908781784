"""gamc/gamc.h and the bridge's headers, for ctypes. A call releases the GIL."""

import ctypes
import os
from collections.abc import Sequence
from ctypes import POINTER, Structure, c_bool, c_char_p, c_double, c_size_t, c_uint32, c_uint64
from ctypes import c_void_p as pointer
from pathlib import Path

# The installed tree that the package carries, or else another, such as a build folder.
PREFIX = Path(os.environ.get("GAMC_PREFIX") or Path(__file__).parent / "native").absolute()

OK, BAD_INPUT = 0, 3
LOG_WARNING = 2
PARTIAL_DRAWS = 1
FIT_RESUME, FIT_FORCE, FIT_WRITE_LATER = 1, 2, 6
FIT_CHECKPOINTS, FIT_VERDICT, FIT_TABLE, FIT_JSON, FIT_LATEX = 201, 203, 204, 205, 207
ERROR_TEXT_SIZE = 2048
PROGRESS_SIZE = 160

WANT_GRADIENTS, WANT_PARAMETERS = 2, 3
HAS_GRADIENT, WANTS_WHOLE_BATCHES, IS_EXPENSIVE = 1, 2, 4
IS_LIKELIHOOD, HAS_TRANSFORM, TAKES_DIMENSION = 8, 16, 32


class ErrorText(Structure):
    _fields_ = [
        ("where", ctypes.c_char * ERROR_TEXT_SIZE),
        ("message", ctypes.c_char * ERROR_TEXT_SIZE),
    ]


class InputColumn(Structure):
    _fields_ = [("name", c_char_p), ("numbers", pointer), ("texts", pointer), ("unit", c_char_p)]


class Quantity(Structure):
    _fields_ = [("name", c_char_p), ("unit", c_char_p)]


class Run(Structure):
    _fields_ = [
        ("texts", c_char_p * 4),
        ("plan", pointer),
        ("lengths", c_uint64 * 4),
        ("chain_count", c_uint32),
        ("first_chain", c_uint32),
        ("column_count", c_uint32),
        ("statistic_count", c_uint32),
        ("columns", POINTER(Quantity)),
    ]


_ReadColumn = ctypes.CFUNCTYPE(
    ctypes.c_int32, pointer, c_uint32, c_uint32, c_uint64, c_uint64, pointer, POINTER(ErrorText)
)


class Results(Structure):
    _fields_ = [
        ("run", POINTER(Run)),
        ("setup_seconds", c_double),
        ("counts", c_uint32 * 4),
        ("arrays", pointer * 5),
        ("context", pointer),
        ("read_column", _ReadColumn),
    ]


class Function(Structure):
    _fields_ = [
        ("plugin_numbers", c_uint32 * 2),
        ("plugin_pointers", pointer * 4),
        ("dimension", c_uint32),
        ("flags", c_uint32),
        ("quantities", POINTER(Quantity)),
        ("requests", pointer),
        ("compiled", pointer),
        ("seconds", c_double),
        ("start_count", c_uint32),
        ("starts", pointer),
    ]


LogHandler = ctypes.CFUNCTYPE(None, pointer, c_uint32, c_char_p)
ProgressHandler = ctypes.CFUNCTYPE(None, pointer, pointer)


def _load(path: str, functions: dict[str, tuple[object, ...]]) -> ctypes.CDLL:
    """Each function has its result's type, and then those of its arguments."""
    try:
        loaded = ctypes.CDLL(str(PREFIX / path))
    except OSError as error:
        raise ImportError(
            f"gamc cannot load its library: {error}. Install the package with pip, or set "
            "GAMC_PREFIX to the folder that holds gamc's bin and lib."
        ) from error
    for name, (result, *arguments) in functions.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded


_status, _error = ctypes.c_int32, POINTER(ErrorText)

library = _load(
    "lib/libgamc.so.1",
    {
        "gamc_version": (c_char_p,),
        "gamc_context_new": (pointer,),
        "gamc_context_free": (None, pointer),
        "gamc_add_plugin": (_status, pointer, POINTER(Function), c_char_p, _error),
        "gamc_add_table": (_status, pointer, c_char_p, c_size_t, c_size_t, pointer, _error),
        "gamc_add_bytes": (_status, pointer, c_char_p, c_char_p, c_size_t, _error),
        "gamc_on_log": (None, pointer, LogHandler, pointer),
        "gamc_on_progress": (None, pointer, ProgressHandler, pointer),
        "gamc_format_progress": (None, pointer, c_double, ctypes.c_int, c_char_p),
        "gamc_interrupt": (None, pointer),
        "gamc_open_text": (_status, pointer, c_char_p, pointer, pointer, _error),
        "gamc_open_file": (_status, pointer, c_char_p, pointer, pointer, _error),
        "gamc_open_draws": (_status, pointer, pointer, c_uint32, pointer, _error),
        "gamc_fit_close": (None, pointer),
        "gamc_fit_set": (_status, pointer, c_uint32, c_uint64, _error),
        "gamc_fit_prepare": (_status, pointer, _error),
        "gamc_fit_run": (_status, pointer, _error),
        "gamc_fit_text": (c_char_p, pointer, c_uint32),
        "gamc_fit_results": (POINTER(Results), pointer),
        "gamc_fit_write": (_status, pointer, c_char_p, c_bool, _error),
    },
)

bridge = _load(
    "libexec/gamc-python.so",
    {
        "gamc_function_describe": (None, POINTER(Function)),
        "gamc_requests_new": (pointer, c_uint32),
        "gamc_requests_free": (None, pointer),
        "gamc_requests_take": (c_uint32, pointer, c_double, c_double, POINTER(c_uint32)),
        "gamc_requests_points": (None, pointer, pointer),
        "gamc_requests_answer": (None, pointer, pointer, pointer),
        "gamc_requests_close": (None, pointer),
    },
)


def encode(text: str) -> bytes:
    """Paths that are not UTF-8 keep their bytes. C would take a NUL for the end."""
    return text.replace("\0", "\N{REPLACEMENT CHARACTER}").encode(errors="surrogateescape")


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def text_array(texts: Sequence[str | None]) -> "ctypes.Array[c_char_p]":
    """It ends with NULL."""
    return (c_char_p * (len(texts) + 1))(
        *(None if text is None else encode(text) for text in texts)
    )


VERSION = decode(library.gamc_version())
