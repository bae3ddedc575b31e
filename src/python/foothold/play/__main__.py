"""The command line of the page."""
import argparse
import sys
import threading
import warnings
import webbrowser
from pathlib import Path

from .. import Error, Robot
from . import _answers
from ._server import MOST_BYTES, Server


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m foothold.play",
        description="Opens a local page on which to edit a terrain and watch its free space.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE",
                        help="a terrain to begin with; it is never written to")
    parser.add_argument("--reach", metavar="R", help="the reach to begin with")
    parser.add_argument("--port", type=int, default=0, help="on 127.0.0.1; by default a free one")
    parser.add_argument("--seconds", type=float, default=30, metavar="S",
                        help="how long one computation may take (default: 30)")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    arguments = parser.parse_args()
    if not 0 <= arguments.port <= 65535:
        parser.error("--port must be from 0 to 65535")
    if not arguments.seconds > 0:
        parser.error("--seconds must be positive")
    return arguments


def _opening(file: Path | None, reach: str | None) -> _answers.Json:
    """What the page begins with. Without a file, that is the first terrain of its gallery."""
    opening: _answers.Json = {}
    if file is not None:
        with file.open("rb") as stream:
            content = stream.read(MOST_BYTES // 2 + 1)
        if len(content) > MOST_BYTES // 2:
            raise Error(f"{file}: the page takes at most {MOST_BYTES // 2:,} bytes")
        opening = _answers.terrain_of(content, str(file)) | {"name": file.name}
    if reach is not None:
        opening["reach"] = Robot(reach).legs[0]
    return opening


def main() -> int:
    arguments = _arguments()
    warnings.simplefilter("always")
    warnings.showwarning = _answers.keep_note
    try:
        opening = _answers.with_notes(lambda: _opening(arguments.file, arguments.reach))
        server = Server(arguments.port, opening, arguments.seconds)
    except (Error, OSError) as error:
        print(f"foothold.play: {error}", file=sys.stderr)
        return 2
    with server:
        try:
            print(f"The page is at {server.url} until you press Ctrl-C.", flush=True)
            if not arguments.no_browser:
                # A browser in the terminal does not return until it is closed.
                threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
            server.serve_forever()
        except KeyboardInterrupt:
            pass
    return 0


if __name__ == "__main__":
    sys.exit(main())
