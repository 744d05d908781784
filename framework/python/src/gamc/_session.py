"""A context of libgamc with its one fit, and the wait for it.

The library works on a thread of its own. The caller's thread stays in Python, where it calls the
user's function, shows what the run has to say, and can be reached by Ctrl-C.
"""

import ctypes
import logging
import os
import re
import sys
import threading
import time
import warnings
import weakref
from collections import deque
from collections.abc import Callable
from typing import Protocol

from gamc import _library as c
from gamc._errors import FitWarning, InputError, RunError
from gamc._library import library
from gamc._progress import Display

# The longest that the caller's thread waits before it looks for signals and messages.
POLL_SECONDS = 0.05
# How long an interrupted run without checkpoints is waited for. It has nothing to save, so after
# that it is left to stop in the background.
STOP_SECONDS = 0.5

_logger = logging.getLogger("gamc")
# The flags that the host's messages advise, each with the argument that does the same.
_KEYWORDS = {
    r"--(force|resume|partial)\b": r"\1=True",
    r"--set run\.(draws|chains)=": r"\1=",
    r"--set run\.until=(?!\w|\{)": "set={'run.until': None}",
}


class Server(Protocol):
    """Work that the run needs of the caller's thread."""

    def serve(self, seconds: float) -> None: ...

    def close(self) -> None: ...


def in_python_terms(message: str) -> str:
    """The host's message, with keyword arguments in place of the flags of gamc-host."""
    # Flags in a row become arguments with commas between them.
    message = re.sub(r"(--set \S+) (?=--)", r"\1, ", message)
    for flag, keyword in _KEYWORDS.items():
        message = re.sub(rf"(?<!\S){flag}", keyword, message)
    return message


def warn(text: str) -> None:
    """The warning is put down to the first caller outside the package."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    # Without a registry, a second fit with the same fault on the same line warns again.
    warnings.warn_explicit(
        text, FitWarning, frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__")
    )


def _release(context: int, fit: ctypes.c_void_p, process: int, _kept: list[object]) -> None:
    # A forked worker of a pool has a copy, whose files and threads are the parent's.
    if os.getpid() == process:
        library.gamc_fit_close(fit)
        library.gamc_context_free(context)


class Session:
    def __init__(self) -> None:
        self.context: int = library.gamc_context_new()
        if not self.context:
            raise MemoryError
        self.fit = ctypes.c_void_p()
        # What the library points to.
        self.kept: list[object] = []
        # For messages: the key on each line of a pipeline, and the names of tables from memory.
        self.places: dict[str, str] = {}
        self.tables: set[str] = set()
        # One thread at a time uses a context.
        self.lock = threading.RLock()
        self.saves_checkpoints = False
        self._messages: deque[tuple[int, bytes]] = deque()
        messages = self._messages
        on_log = c.LogHandler(lambda _, level, text: messages.append((level, text)))
        self.kept.append(on_log)
        library.gamc_on_log(self.context, on_log, None)
        finalizer = weakref.finalize(self, _release, self.context, self.fit, os.getpid(), self.kept)
        # At exit, a run that was left to stop may still be using it.
        finalizer.atexit = False

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        """Calls a function whose last argument is a gamc_error."""
        error = c.ErrorText()
        with self.lock:
            status = function(*arguments, error)
        if status != c.OK:
            where = self._rename_place(c.decode(error.where))
            message = in_python_terms(c.decode(error.message))
            kind = InputError if status == c.BAD_INPUT else RunError
            raise kind(f"{where}: {message}" if where else message)

    def _rename_place(self, where: str) -> str:
        name, _, line = where.rpartition(":")
        # The header is the first line.
        if name in self.tables and line.isdecimal():
            return f"{name}, row {int(line) - 2} (from 0)" if int(line) > 1 else name
        if where.startswith("--set "):
            return where.removeprefix("--set ").partition("=")[0]
        return self.places.get(where, where)

    def text(self, key: int) -> str:
        with self.lock:
            return c.decode(library.gamc_fit_text(self.fit, key))

    def wait_for(
        self, work: Callable[[], None], server: Server | None = None, display: Display | None = None
    ) -> None:
        """Does `work` on another thread, and raises what it raises."""
        failures: list[Exception] = []
        done = threading.Event()

        def run() -> None:
            try:
                work()
            except Exception as failure:
                failures.append(failure)
            finally:
                done.set()
                if server:
                    server.close()

        if display:
            self._watch_progress(display)
        try:
            threading.Thread(target=run, name="gamc", daemon=True).start()
            while not done.is_set():
                (server.serve if server else done.wait)(POLL_SECONDS)
                self._pass_on_messages(display)
            self._pass_on_messages(display)
        except BaseException as stop:
            library.gamc_interrupt(self.context)
            if server:
                server.close()
            done.wait(None if self.saves_checkpoints else STOP_SECONDS)
            self._advise(stop)
            raise
        finally:
            if display:
                display.clear()
        if failures:
            if isinstance(failures[0], RunError):
                self._advise(failures[0])
            raise failures.pop().with_traceback(None)

    def _advise(self, stop: BaseException) -> None:
        if self.saves_checkpoints:
            stop.add_note("The checkpoints stand: add resume=True to go on from them.")

    def _watch_progress(self, display: Display) -> None:
        start = time.monotonic()

        def note(_: int, progress: int) -> None:
            line = ctypes.create_string_buffer(c.PROGRESS_SIZE)
            library.gamc_format_progress(progress, time.monotonic() - start, display.width, line)
            display.line = c.decode(line.value)

        handler = c.ProgressHandler(note)
        self.kept.append(handler)
        library.gamc_on_progress(self.context, handler, None)

    def _pass_on_messages(self, display: Display | None) -> None:
        while self._messages:
            level, encoded = self._messages.popleft()
            text = in_python_terms(c.decode(encoded))
            if display and (level == c.LOG_WARNING or _logger.isEnabledFor(logging.INFO)):
                display.make_room()
            if level == c.LOG_WARNING:
                warn(text)
            else:
                _logger.info("%s", text)
        if display:
            display.refresh()
