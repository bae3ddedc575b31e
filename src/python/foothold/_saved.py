"""Loading and checking a free space or a walk that was saved as JSON."""
from . import _files, _native
from ._call import run
from ._errors import InputError
from ._freespace import FreeSpace
from ._result import Result, measure_digits
from ._walk import Walk


def _load(data: bytes, name: bytes, digits: int | None) -> FreeSpace | Walk:
    is_plan, capsule = run(_native.result_load, data, name)
    if digits is not None:
        if is_plan:
            raise InputError("digits= is for a saved free space, and this is a walk")
        run(_native.freespace_measure_again, capsule, measure_digits(digits))
    return Walk(capsule) if is_plan else FreeSpace(Result(capsule))


def load(file: _files.File, *, digits: int | None = None) -> FreeSpace | Walk:
    """Loads a path or an open file, without computing again. Only verify() proves it right.

    With `digits` a free space is measured again, as freespace() would.
    """
    return _load(*_files.read(file), digits)


def loads(content: str | bytes, *, digits: int | None = None) -> FreeSpace | Walk:
    """As load(), from what dumps() gives."""
    return _load(_files.as_bytes(content), b"<text>", digits)


def verify(file: _files.File) -> None:
    """Checks a saved free space or walk, and raises VerificationError if it is wrong."""
    run(_native.result_verify, *_files.read(file))
