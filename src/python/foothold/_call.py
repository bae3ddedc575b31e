"""Calls into the extension: threads, progress, cancellation, failures and notes."""
import operator
import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Concatenate, NamedTuple, NoReturn, ParamSpec, Protocol, TypeVar

from . import _memory
from ._errors import BY_STATUS, Cancelled, Error, InputError, Note

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Progress = Callable[[str, float], object]


class Event(Protocol):
    def is_set(self) -> bool: ...


class _Settings(NamedTuple):
    threads: int = 0
    progress: Progress | None = None
    cancel: Event | None = None
    max_memory: float | None = None


_current = ContextVar("foothold.settings", default=_Settings())


@contextmanager
def _applying(chosen: _Settings) -> Iterator[None]:
    token = _current.set(chosen)
    try:
        yield
    finally:
        _current.reset(token)


@contextmanager
def settings(*, threads: int | None = None, progress: Progress | None = None,
             cancel: Event | None = None, max_memory: int | str | None = None) -> Iterator[None]:
    """Applies to the calls that this thread or task makes within the `with` block.

    `threads` is the most that one call uses, or 0 for all cores; results never depend on it.
    `progress(phase, share)` is called about 30 times a second, and stops the call if it raises.
    Once `cancel`, such as a threading.Event, is set, calls raise Cancelled.
    Once the whole process holds more than `max_memory`, in bytes or as "500M" or "4G", they raise
    MemoryError. That is looked at as often as progress is, and is by default most of what is free.
    What is not given is kept from an enclosing block.
    """
    if not (progress is None or callable(progress)):
        raise InputError(f"progress must be a function, not {progress!r:.60}")
    if not (cancel is None or hasattr(cancel, "is_set")):
        raise InputError(f"cancel must be an event, not {cancel!r:.60}")
    outer = _current.get()
    with _applying(_Settings(
            outer.threads if threads is None else whole(threads, "threads", 0, 2**31 - 1),
            outer.progress if progress is None else progress,
            outer.cancel if cancel is None else cancel,
            outer.max_memory if max_memory is None else _bytes(max_memory))):
        yield


def _bytes(size: int | str) -> int:
    count = _memory.size_of(size) if isinstance(size, str) else size
    if count is None:
        raise InputError(f"max_memory must be a size such as '500M' or '4G', not {size!r:.60}")
    return whole(count, "max_memory", 1, sys.maxsize)


class Call:
    """What native/call.c asks of Python during one call."""

    def __init__(self) -> None:
        self.threads, self._progress, self._cancel, self._max_memory = _current.get()
        self._has_reported = False
        self.notes: list[str] = []

    def check_cancel(self) -> None:
        if self._cancel is not None and self._cancel.is_set():
            raise Cancelled("cancelled")

    def report(self, phase: str, share: float) -> None:
        if self._progress is not None:
            # Calls that the callback makes would otherwise call it again, without end.
            with _applying(_current.get()._replace(progress=None)):
                self._progress(phase, share)
        self.check_cancel()
        # Short calls report just once, and are spared the reading of files.
        if self._max_memory is None and self._has_reported:
            self._max_memory = _memory.default_limit()
        if self._max_memory is not None:
            _memory.check(self._max_memory)
        self._has_reported = True

    def note(self, text: str) -> None:
        self.notes.append(text)

    def fail(self, status: int, message: str) -> NoReturn:
        raise BY_STATUS.get(status, Error)(message)


def run(function: Callable[Concatenate[Call, Arguments], Result], *args: Arguments.args,
        **kwargs: Arguments.kwargs) -> Result:
    """Calls a function of the extension, and then issues its notes."""
    call = Call()
    call.check_cancel()
    result = function(call, *args, **kwargs)
    for note in call.notes:
        warn(note)
    return result


def warn(note: str) -> None:
    """Issues a Note at the line that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)


def whole(value: Any, name: str, least: int, greatest: int) -> int:
    """An argument that must be an integer in a range."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {value!r:.60}") from None
    if not least <= number <= greatest:
        raise InputError(f"{name} must be from {least} to {greatest}")
    return number


def choice(value: object, name: str, names: Sequence[str]) -> int:
    """The place of an argument among the names that it may be."""
    if not isinstance(value, str) or value not in names:
        raise InputError(f"{name} must be one of {', '.join(names)}, not {value!r:.60}")
    return names.index(value)


def position(index: int, count: int, name: str) -> int:
    """An index, which may count from the end, as one from 0."""
    number = operator.index(index)
    if not -count <= number < count:
        raise IndexError(f"there is no {name} {number} among {count}")
    return number % count
