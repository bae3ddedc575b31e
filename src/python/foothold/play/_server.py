"""The page's server, and its guards. It serves fixed files, and keeps nothing of a request."""
import json
import socket
import socketserver
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from typing import Any

from .. import Cancelled, Error, settings
from ._answers import ANSWERS, Json, with_notes

MOST_BYTES = 32_000_000
_MOST_SECONDS_TO_ARRIVE = 10
_MOST_COMPUTATIONS = 4
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript",
          "json": "application/json"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; "
                               "form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class _Refusal(Exception):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


class Server(socketserver.ThreadingTCPServer):
    """Listens on loopback. `opening` is the first terrain, and `seconds` limits a computation."""
    allow_reuse_address = True
    request_queue_size = 64

    def __init__(self, port: int, opening: Json, seconds: float) -> None:
        self.seconds = seconds
        self.opening = opening
        self.computations = threading.Semaphore(_MOST_COMPUTATIONS)
        self.connections: set[socket.socket] = set()
        # A request's path is only ever a key of this table.
        self.files = {f"/{file.name}": (_TYPES[kind], file.read_bytes())
                      for file in (files(__package__) / "page").iterdir()
                      if (kind := file.name.rpartition(".")[2]) in _TYPES}
        self.files["/"] = self.files["/index.html"]
        super().__init__(("127.0.0.1", port), _Handler)
        port = self.server_address[1]
        self.url = f"http://127.0.0.1:{port}/"
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def server_close(self) -> None:
        """Cancels what is being computed, and waits until the library has returned."""
        for connection in self.connections.copy():
            _hang_up(connection)
        super().server_close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exc_info()[1], (ConnectionError, TimeoutError)):
            super().handle_error(request, client_address)


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


class _Stale:
    """The cancel event of a request: the page has hung up on it, or its time is over."""

    def __init__(self, connection: socket.socket, seconds: float) -> None:
        self._connection, self._deadline = connection, time.monotonic() + seconds

    def is_set(self) -> bool:
        if time.monotonic() > self._deadline:
            return True
        try:
            return not self._connection.recv(4096, socket.MSG_DONTWAIT)
        except OSError as error:
            return not isinstance(error, BlockingIOError)


class _Handler(BaseHTTPRequestHandler):
    """One connection, which carries one request."""
    server: Server
    disable_nagle_algorithm = True

    def handle(self) -> None:
        # A socket's timeout would begin anew with each byte that arrives.
        self._arrival = threading.Timer(min(self.server.seconds + 1, _MOST_SECONDS_TO_ARRIVE),
                                        _hang_up, [self.connection])
        self._arrival.start()
        self.server.connections.add(self.connection)
        try:
            super().handle()
        finally:
            self._arrival.cancel()
            self.server.connections.discard(self.connection)

    def log_message(self, format: str, *args: Any) -> None:
        """A drag makes sixty requests a second, and the page shows each failure."""

    def do_GET(self) -> None:
        self._respond(self._file)

    def do_POST(self) -> None:
        self._respond(lambda: _as_json(self._answer()))

    def _respond(self, make: Callable[[], tuple[str, bytes]]) -> None:
        try:
            self._check_sender()
            status, (kind, content) = HTTPStatus.OK, make()
        except _Refusal as refusal:
            status, (kind, content) = refusal.status, _as_json({"error": str(refusal)})
        self.connection.settimeout(_MOST_SECONDS_TO_ARRIVE)
        self.send_response(status)
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def _check_sender(self) -> None:
        """Another site's page sends its own Origin or, if its name leads here, its own Host."""
        hosts: list[str] = self.headers.get_all("Host", [])
        if len(hosts) != 1 or hosts[0] not in self.server.hosts:
            raise _Refusal(HTTPStatus.FORBIDDEN, f"this page is only at {self.server.url}")
        if any(origin != f"http://{hosts[0]}" for origin in self.headers.get_all("Origin", [])):
            raise _Refusal(HTTPStatus.FORBIDDEN, "requests from other sites are refused")

    def _file(self) -> tuple[str, bytes]:
        if self.path == "/opening":
            return _as_json(self.server.opening)
        if self.path not in self.server.files:
            raise _Refusal(HTTPStatus.NOT_FOUND, "there is no such file")
        return self.server.files[self.path]

    def _request(self) -> Json:
        length = self.headers.get("Content-Length", "")
        if not (length.isascii() and length.isdigit()):
            raise _Refusal(HTTPStatus.LENGTH_REQUIRED, "the request must give its length")
        if len(length) > 20 or int(length) > MOST_BYTES:
            raise _Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
                           f"a request may have at most {MOST_BYTES:,} bytes")
        content = self.rfile.read(int(length))
        self._arrival.cancel()
        if self.headers.get_content_type() != "application/json":
            raise _Refusal(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "the request must be JSON")
        with suppress(ValueError, RecursionError):
            if isinstance(request := json.loads(content), dict):
                return request
        raise _Refusal(HTTPStatus.BAD_REQUEST, "the request must be a JSON object")

    def _answer(self) -> Json:
        request = self._request()
        if self.path not in ANSWERS:
            raise _Refusal(HTTPStatus.NOT_FOUND, "there is no such question")
        stale = _Stale(self.connection, self.server.seconds)
        try:
            with self.server.computations, settings(cancel=stale):
                return with_notes(lambda: ANSWERS[self.path](request))
        except Cancelled:
            raise _Refusal(HTTPStatus.SERVICE_UNAVAILABLE,
                           f"this takes more than {self.server.seconds:g} seconds, "
                           "the limit that --seconds sets") from None
        except (Error, ValueError, MemoryError) as error:
            raise _Refusal(HTTPStatus.UNPROCESSABLE_ENTITY, str(error) or "out of memory") from None


def _as_json(answer: Json) -> tuple[str, bytes]:
    try:
        return _TYPES["json"], json.dumps(answer, separators=(",", ":"), allow_nan=False).encode()
    except ValueError:
        raise _Refusal(HTTPStatus.UNPROCESSABLE_ENTITY, "a number is too large to draw") from None
