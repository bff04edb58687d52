"""Owns a problem of the library, and keeps Python's exceptions from passing through C."""
import contextlib
import ctypes
import threading
import weakref
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from ._arrays import Array
from ._library import Error, function, invoke, report
from .constants import ERROR_ARGUMENT, MAX


class Handle:
    def __init__(self) -> None:
        self.pointer = ctypes.c_void_p()
        self.reduce: Callable[[int, Array], None] | None = None
        self.callbacks: dict[str, Any] = {}  # C keeps their addresses
        self._thrown: list[BaseException] = []
        self._calls_running = 0
        # ctypes lets other threads run during a call, and a problem serves one at a time.
        self.lock = threading.RLock()
        self._destroy = weakref.finalize(self, function("afc_destroy"), self.pointer)
        self._destroy.atexit = False

    def create(self, name: str, *arguments: Any) -> None:
        self._finish(invoke(name, *arguments, ctypes.byref(self.pointer)))

    def call(self, name: str, *arguments: Any) -> None:
        with self.lock:
            if not self._destroy.alive:
                raise Error(ERROR_ARGUMENT, "the problem is closed")
            self._calls_running += 1
            try:
                status = invoke(name, self.pointer, *arguments)
            finally:
                self._calls_running -= 1
            self._finish(status)

    def _finish(self, status: int) -> None:
        if self._thrown:
            raise self._thrown.pop()
        report(status)

    def close(self) -> None:
        with self.lock:
            if self._calls_running:
                raise Error(ERROR_ARGUMENT, "a callback may not close its own problem")
            self._destroy()
            self.callbacks.clear()

    def on_any_rank(self, holds: bool) -> bool:
        votes = np.array([float(holds)])
        if self.reduce is not None:
            self.reduce(MAX, votes)
        return bool(votes[0] > 0)

    @contextlib.contextmanager
    def checking(self) -> Iterator[None]:
        """Ranks must agree on the checks inside, or some would wait in the library for ever."""
        try:
            yield
        except Exception:
            self.on_any_rank(True)
            raise
        if self.on_any_rank(False):
            raise Error(ERROR_ARGUMENT, "another rank passed a bad argument")

    def relay(self, prototype: Any, body: Callable[..., object]) -> Any:
        """A C callback for body. The first exception waits for the library's call to return."""
        thrown = self._thrown

        def guarded(_context: object, *arguments: object) -> int | None:
            try:
                status = 1 if body(*arguments) else 0
            except BaseException as exception:
                if not thrown:
                    thrown.append(exception)
                status = 1
            return status if prototype._restype_ else None
        return prototype(guarded)

    def install(self, name: str, prototype: Any, host: object, body: Callable[..., object],
                *arguments: Any) -> None:
        """Sets a callback that runs body(host, ...), or removes it if host is None."""
        callback = prototype() if host is None else self.relay(prototype, partial(body, host))
        with self.lock:
            self.call(name, *arguments, callback, None)
            self.callbacks[name] = callback
