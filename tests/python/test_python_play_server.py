"""The server of the page: its answers and its guards, on servers that these tests start."""
import base64
import http.client
import json
import socket
import subprocess
import sys
import threading
import unittest
from contextlib import ExitStack, closing
from unittest import mock

from support.command import PATIENCE, SOURCES, CommandTest
from support.package import foothold, scattered
from support.play import COMMAND, ENVIRONMENT, served

TRIANGLE = {"terrain": "MULTIPOINT (0 0, 4 0, 0 3)", "reach": "5", "pixel": "0.01"}
JSON = {"Content-Type": "application/json"}


def connect(port: int):
    return closing(http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE))


def send(port: int, path: str, body=None, **headers: str):
    with connect(port) as connection:
        connection.request("GET" if body is None else "POST", path,
                           json.dumps(body) if isinstance(body, dict) else body, JSON | headers)
        response = connection.getresponse()
        content = response.read()
        is_json = response.headers.get_content_type() == "application/json"
        return response.status, json.loads(content) if is_json else content.decode()


class Served(CommandTest):
    @classmethod
    def setUpClass(cls) -> None:
        stack = ExitStack()
        cls.addClassCleanup(stack.close)
        cls.port = stack.enter_context(served(SOURCES / "doc/examples/six.csv", "--reach", "3/2"))

    def read(self, content: str, name: str = "file"):
        return send(self.port, "/read",
                    {"name": name, "content": base64.b64encode(content.encode()).decode()})

    def test_it_opens_with_the_file(self) -> None:
        opening = send(self.port, "/opening")[1]
        self.assertEqual((opening["name"], opening["reach"]), ("six.csv", "3/2"))
        self.assertIn("POINT (1.2 1.6)\n", opening["terrain"])

    def test_answers(self) -> None:
        exact = send(self.port, "/freespace", TRIANGLE)[1]["exact"]
        self.assertEqual((exact["components"], exact["area"]), (1, "6"))
        ends = {"start": "1 1", "goal": "0.1 0.1"}
        for margin, status in ("0", "found"), ("0.05", "found"), ("0.2", "unstable_goal"):
            walk = send(self.port, "/walk", TRIANGLE | ends | {"margin": margin})[1]
            self.assertEqual(walk["status"], status)

    def test_a_poly_file_becomes_polygons(self) -> None:
        poly = "3 2 0 0\n1 0 0\n2 4 0\n3 0 3\n3 0\n1 1 2\n2 2 3\n3 3 1\n0\n"
        terrain = self.read(poly)[1]["terrain"]
        self.assertTrue(terrain.startswith("POLYGON"), terrain)
        answer = send(self.port, "/freespace", TRIANGLE | {"terrain": terrain, "reach": "0.1"})[1]
        self.assertEqual(answer["exact"]["area"], "6")

    def test_reading_keeps_numbers_and_gives_notes(self) -> None:
        self.assertEqual(self.read("# reach 0.1\nPOINT (1/3 0.10)\n")[1],
                         {"terrain": "POINT (1/3 0.1)\n", "reach": "0.1", "notes": []})
        for _ in range(2):
            self.assertEqual(len(self.read("POINT Z (1 2 3)")[1]["notes"]), 1)

    def test_other_hosts_and_origins_are_refused(self) -> None:
        here = f"localhost:{self.port}"
        for path, body in ("/", None), ("/opening", None), ("/freespace", TRIANGLE):
            self.assertEqual(send(self.port, path, body, Host=here, Origin=f"http://{here}")[0],
                             200)
            for host in "example.test", f"example.test:{self.port}", f"{here}.test", "localhost":
                self.assertEqual(send(self.port, path, body, Host=host)[0], 403, host)
            for origin in "http://example.test", "null", "http://127.0.0.1", f"https://{here}":
                self.assertEqual(send(self.port, path, body, Origin=origin)[0], 403, origin)

    def test_no_path_is_read(self) -> None:
        path = str(self.folder / "two.csv")
        for asked in path, "/../_server.py", "/%2e%2e/_server.py", "/" + "../" * 20 + path:
            self.assertEqual(send(self.port, asked)[0], 404)
        self.assertEqual(self.read("", path)[1]["terrain"], "GEOMETRYCOLLECTION EMPTY\n")
        answer = send(self.port, "/freespace", TRIANGLE | {"terrain": path})[1]
        self.assertEqual(answer.get("exact", {}).get("components", 0), 0)

    def test_bad_requests(self) -> None:
        for status, body, headers in (
                (413, "", {"Content-Length": "32000001"}), (411, "", {"Content-Length": "-1"}),
                (415, TRIANGLE, {"Content-Type": "text/plain"}),
                (400, "[", {}), (400, "[" * 100_000, {}), (400, "[]", {}), (422, {}, {}),
                *((422, TRIANGLE | {name: value}, {}) for name in TRIANGLE
                  for value in (None, [1], "POINT (1", "\ud800"))):
            with self.subTest(body=str(body)[:80], headers=headers):
                got, answer = send(self.port, "/freespace", body, **headers)
                self.assertEqual((got, list(answer)), (status, ["error"]))
        self.assertIn("bad.csv:2", self.read("1,2\n3,x\n4,5\n", "bad.csv")[1]["error"])

    def test_the_page_names_nothing_outside(self) -> None:
        for file in (SOURCES / "src/python/foothold/play/page").iterdir():
            self.assertEqual(send(self.port, f"/{file.name}")[0], 200)
            self.assertNotRegex(file.read_text(), "://|innerHTML")

    def test_the_gallery_is_that_of_the_manual(self) -> None:
        with mock.patch("sys.path", [str(SOURCES / "bench" / "gallery"), *sys.path]):
            import playable
        self.assertEqual(send(self.port, "/gallery.json")[1], json.loads(playable.text()),
                         "run `make gallery`")

    def test_bad_arguments(self) -> None:
        self.put("bad.csv", "1,2\n3,x\n4,5\n")
        for arguments, message in ((["bad.csv"], "bad.csv:2"), (["none.csv"], "none.csv"),
                                   (["--reach", "0"], "reach"),
                                   (["--port", str(self.port)], "in use")):
            ended = subprocess.run([*COMMAND, *arguments], cwd=self.folder, env=ENVIRONMENT,
                                   text=True, capture_output=True, timeout=PATIENCE)
            self.assertEqual((ended.returncode, ended.stdout), (2, ""))
            self.assertIn(message, ended.stderr)


class Endless(unittest.TestCase):
    """Servers within this process, which know a question that only cancelling can end."""

    def serve(self, seconds: float) -> int:
        from foothold.play import _server
        self.began, self.ended = threading.Event(), threading.Event()
        footholds = scattered(2000)

        def endless(request):
            self.began.set()
            try:
                while True:
                    foothold.freespace(footholds, 1)
            finally:
                self.ended.set()

        stack = ExitStack()
        self.addCleanup(stack.close)
        stack.enter_context(mock.patch.dict(_server.ANSWERS, {"/endless": endless}))
        server = stack.enter_context(_server.Server(0, {}, seconds))
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        stack.callback(server.shutdown)
        self.assertEqual(server.socket.getsockname()[0], "127.0.0.1")
        return server.server_address[1]

    def test_hanging_up_cancels(self) -> None:
        with connect(self.serve(10 * PATIENCE)) as connection:
            connection.request("POST", "/endless", "{}", JSON)
            self.assertTrue(self.began.wait(PATIENCE))
            self.assertFalse(self.ended.wait(0.1))
        self.assertTrue(self.ended.wait(PATIENCE))

    def test_time_is_limited(self) -> None:
        port = self.serve(0.1)
        with socket.create_connection(("127.0.0.1", port), PATIENCE) as unfinished:
            unfinished.sendall(b"POST /endless HTTP/1.1\r\n")
            status, answer = send(port, "/endless", {})
            self.assertEqual(status, 503)
            self.assertIn("more than 0.1 seconds", answer["error"])
            self.assertEqual(unfinished.recv(1), b"")


if __name__ == "__main__":
    unittest.main()
