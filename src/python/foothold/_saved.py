"""Loading and checking a free space or a walk that was saved as JSON."""
from . import _files, _native
from ._call import run
from ._freespace import FreeSpace
from ._result import Result
from ._walk import Walk


def _load(data: bytes, name: bytes) -> FreeSpace | Walk:
    is_plan, capsule = run(_native.result_load, data, name)
    return Walk(capsule) if is_plan else FreeSpace(Result(capsule))


def load(file: _files.File) -> FreeSpace | Walk:
    """Loads a path or an open file, without computing again. Only verify() proves it right."""
    return _load(*_files.read(file))


def loads(content: str | bytes) -> FreeSpace | Walk:
    """As load(), from what dumps() gives."""
    return _load(_files.as_bytes(content), b"<text>")


def verify(file: _files.File) -> None:
    """Checks a saved free space or walk, and raises VerificationError if it is wrong."""
    run(_native.result_verify, *_files.read(file))
