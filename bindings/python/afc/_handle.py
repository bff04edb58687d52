"""Owns a problem of the library, and keeps Python's exceptions from passing through C."""
import contextlib
import ctypes
import threading
import weakref
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ._library import Error, function, invoke, report
from .constants import ERROR_ARGUMENT, ERROR_MEMORY


class Handle:
    def __init__(self) -> None:
        self.pointer = ctypes.c_void_p()
        self.callbacks: dict[str, Any] = {}  # C keeps their addresses
        self._thrown: list[BaseException] = []
        self._calls_running = 0
        # ctypes lets other threads run during a call, and a problem serves one at a time.
        self.lock = threading.RLock()
        self._destroy = weakref.finalize(self, function("afc_destroy"), self.pointer)
        self._destroy.atexit = False

    def create(self, name: str, *arguments: Any) -> None:
        self._finish(invoke(name, *arguments, ctypes.byref(self.pointer)))

    @property
    def in_callback(self) -> bool:
        return self._calls_running > 0

    def call(self, name: str, *arguments: Any) -> None:
        with self.lock:
            if not self._destroy.alive:
                raise Error(ERROR_ARGUMENT, "the problem is closed")
            # ctypes raises only before the function runs, for an argument of the wrong type.
            with self.checking():
                status = self._invoke(name, *arguments)
            self._finish(status)

    def _invoke(self, name: str, *arguments: Any) -> int:
        self._calls_running += 1
        try:
            return invoke(name, self.pointer, *arguments)
        except ctypes.ArgumentError as cause:
            raise Error(ERROR_ARGUMENT, f"{name}: {cause}") from cause
        finally:
            self._calls_running -= 1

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

    @contextlib.contextmanager
    def checking(self) -> Iterator[None]:
        """What is raised inside takes the place of a call, so that no rank waits for ever."""
        try:
            yield
        except Exception as reason:
            error = (reason.status if isinstance(reason, Error) else
                     ERROR_MEMORY if isinstance(reason, MemoryError) else ERROR_ARGUMENT)
            with self.lock:
                if self._destroy.alive:
                    agreed = self._invoke("afc_refuse", error, str(reason).encode(errors="replace"))
                    if agreed != error or self._thrown:
                        self._finish(agreed)
            raise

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
