"""Reading files, and writing a free space or a walk in each format."""
import importlib
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import IO, Any, BinaryIO

from . import _native
from ._call import Call, choice, run
from ._errors import InputError
from ._numbers import Number, text

File = str | os.PathLike[str] | IO[Any]
Write = Callable[[bytes], object]

# By fh_format.
FORMATS = "text", "json", "svg", "geojson", "wkt", "csv", "wkb"
_REPORT_FORMATS = FORMATS[:3]
_MOST_SHOWN_BYTES = 2_000_000


def optional(module: str) -> ModuleType:
    """A module of Shapely or Matplotlib, which foothold does not require."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.partition(".")[0]
        raise ImportError(f"this needs {package}: pip install {package}") from error


def as_bytes(data: object) -> bytes:
    if isinstance(data, str):
        return data.encode(errors="surrogateescape")
    if not isinstance(data, (bytes, bytearray, memoryview)):
        raise InputError(f"the content of a file is str or bytes, not {data!r:.60}")
    return bytes(data)


def read(file: File) -> tuple[bytes, bytes]:
    """The content of a path or an open file, and its name for messages."""
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            return stream.read(), os.fsencode(file)
    if not hasattr(file, "read"):
        raise InputError(f"{file!r:.60} is neither a path nor an open file")
    return as_bytes(file.read()), os.fsencode(str(getattr(file, "name", "<file>")))


@contextmanager
def _replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A draft that takes the file's place once it is whole. Devices are written in place."""
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as stream:
            yield stream
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".foothold-{secrets.token_hex(6)}")
    try:
        stream = open(draft, "xb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    try:
        with stream:
            yield stream
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except BaseException:
        os.unlink(draft)
        raise


def _format_of(file: File) -> str:
    if not isinstance(file, (str, os.PathLike)):
        return "json"
    extension = os.path.splitext(file)[1][1:].lower()
    if extension not in (*FORMATS, "txt"):
        raise InputError(f"the name {os.fspath(file)!r} tells no format: give format=")
    return "text" if extension == "txt" else extension


def _takes_text(file: IO[Any]) -> bool:
    return bool(getattr(file, "encoding", None)) or hasattr(file, "newlines")


def save_text(file: File, format: str | None, dumps: Callable[[str], str]) -> None:
    """Saves what `dumps` gives for the format, in the manner of Writable.save()."""
    content = dumps(_format_of(file) if format is None else format)
    if isinstance(file, (str, os.PathLike)):
        with _replacing(file) as stream:
            stream.write(content.encode())
    else:
        file.write(content if _takes_text(file) else content.encode())


class Report:
    """What a comparison and an explanation have in common. `writer` is the extension's."""

    def __init__(self, writer: Callable[[Call, object, int, Write], None], capsule: object) -> None:
        self._writer, self._capsule = writer, capsule
        self._unpickled: dict[str, str] = {}

    def dumps(self, format: str = "json") -> str:
        """The report as text, json or svg."""
        number = choice(format, "format", _REPORT_FORMATS)
        if self._unpickled:
            return self._unpickled[format]
        chunks: list[bytes] = []
        run(self._writer, self._capsule, number, chunks.append)
        return b"".join(chunks).decode()

    def save(self, file: File, format: str | None = None) -> None:
        """Writes the report to a path, whole or not at all, or to an open file."""
        save_text(file, format, self.dumps)

    def __getstate__(self) -> dict[str, Any]:
        """The library cannot load a report, so a pickle holds each format."""
        written = {format: self.dumps(format) for format in _REPORT_FORMATS}
        return vars(self) | {"_writer": None, "_capsule": None, "_unpickled": written}

    def __str__(self) -> str:
        return self.dumps("text")

    def _repr_svg_(self) -> str | None:
        picture = self.dumps("svg")
        return picture if len(picture) <= _MOST_SHOWN_BYTES else None


class Writable:
    """What a free space and a walk have in common."""

    def _capsules(self, format: str) -> tuple[object, object]:
        """The free space and the plan to write. Either may be None."""
        raise NotImplementedError

    def _write(self, write: Write, format: str, summary: bool = False,
               tolerance: Number | None = None, colour_by_kind: bool = False) -> None:
        how = (choice(format, "format", FORMATS), summary,
               None if tolerance is None else text(tolerance), colour_by_kind)
        run(_native.result_write, *self._capsules(format), how, write)

    def to_bytes(self, format: str = "json", *, summary: bool = False,
                 tolerance: Number | None = None, colour_by_kind: bool = False) -> bytes:
        """What save() would write."""
        chunks: list[bytes] = []
        self._write(chunks.append, format, summary, tolerance, colour_by_kind)
        return b"".join(chunks)

    def dumps(self, format: str = "json", *, summary: bool = False,
              tolerance: Number | None = None, colour_by_kind: bool = False) -> str:
        """What save() would write, as a str. WKB is then in hexadecimal."""
        data = self.to_bytes(format, summary=summary, tolerance=tolerance,
                             colour_by_kind=colour_by_kind)
        return data.hex() if format == "wkb" else data.decode()

    def save(self, file: File, format: str | None = None, *, summary: bool = False,
             tolerance: Number | None = None, colour_by_kind: bool = False) -> None:
        """Writes to a path, whole or not at all, or to an open file.

        The format is text, json, svg, geojson, wkt, wkb, or for a walk csv. The extension tells it
        unless it is given. Only JSON is exact, and only JSON can be load()ed.
        `summary` writes the counts and measures alone. `tolerance` is how far a flattened curve
        may stray, by default a thousandth of the reach. `colour_by_kind` is for SVG.
        """
        format = _format_of(file) if format is None else format
        if isinstance(file, (str, os.PathLike)):
            with _replacing(file) as stream:
                self._write(stream.write, format, summary, tolerance, colour_by_kind)
        elif _takes_text(file):
            file.write(self.dumps(format, summary=summary, tolerance=tolerance,
                                  colour_by_kind=colour_by_kind))
        else:
            self._write(file.write, format, summary, tolerance, colour_by_kind)
