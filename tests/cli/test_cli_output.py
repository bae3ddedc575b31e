"""Output is whole or absent, and the exit status honest, whatever goes wrong."""
import json
import os
import pty
import resource
import signal
import stat
import subprocess
import time
import unittest

from support.command import FOOTHOLD, PATIENCE, CommandTest, scattered

TWO = "freespace two.csv -r 5 "
SANITIZED = any(name in FOOTHOLD.read_bytes() for name in (b"__asan_init", b"__tsan_init"))


class Destinations(CommandTest):
    def test_each_extension_gives_its_format(self) -> None:
        formats = {"a.txt": "text", "a.json": "json", "a.SVG": "svg", "a.geojson": "geojson",
                   "a.wkt": "wkt", "bare": "text"}
        self.assertEqual(self.succeed(TWO + " ".join(f"-o {name}" for name in formats)), "")
        for name, format in formats.items():
            self.assertEqual(self.get(name), self.succeed(TWO + "--format", format), name)
        self.assertEqual(self.files(), sorted([*formats, "two.csv"]))

    def test_format_serves_what_extensions_leave_open(self) -> None:
        geojson = self.succeed(TWO + "--format geojson")
        self.assertEqual(self.succeed(TWO + "--format geojson -o a.out -o a.json -o a.txt"), "")
        self.assertEqual({self.get(name) for name in ("a.out", "a.json", "a.txt")}, {geojson})
        self.assertEqual(self.succeed(TWO + "--format geojson -o a.svg"), geojson)
        self.assertIn("<svg", self.get("a.svg"))

    def test_permissions_and_links_are_kept(self) -> None:
        self.put("old.json", "old")
        (self.folder / "old.json").chmod(0o604)
        (self.folder / "link.json").symlink_to("old.json")
        (self.folder / "dangling.json").symlink_to("new.json")
        self.succeed(TWO + "-o link.json -o dangling.json", umask=0o027)
        for name, mode in (("old.json", 0o604), ("new.json", 0o640)):
            self.assertEqual(json.loads(self.get(name))["summary"]["components"], 2)
            self.assertEqual(stat.S_IMODE((self.folder / name).stat().st_mode), mode)
        self.assertTrue((self.folder / "link.json").is_symlink())

    def test_standard_output_by_name_appends(self) -> None:
        self.put("log", "before\n")
        with open(self.folder / "log", "a") as log:
            self.succeed(TWO + "-o /dev/stdout", stdout=log)
        self.assertEqual(self.get("log"), "before\n" + self.succeed(TWO))

    def test_input_is_not_overwritten(self) -> None:
        before = self.get("two.csv")
        self.refuse(2, "would overwrite the input", TWO + "--format text -o ./two.csv")
        self.assertEqual(self.get("two.csv"), before)

    def test_bad_destination_is_found_before_reading(self) -> None:
        (self.folder / "folder.json").mkdir()
        self.refuse(3, "nowhere/a.json: No such file", "freespace - -r 5 -o nowhere/a.json", "bad")
        self.refuse(3, "Is a directory", "freespace - -r 5 -o folder.json", "bad")


class Failures(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.put("old.json", "old")

    def assert_untouched(self, *others: str) -> None:
        self.assertEqual(self.files(), sorted(["old.json", "two.csv", *others]))
        self.assertEqual(self.get("old.json"), "old")

    def test_bad_input(self) -> None:
        self.put("bad.csv", "0,0\n1,1\n2,inf\n")
        self.refuse(2, "bad.csv:3", "freespace bad.csv -r 1 -o old.json -o new.svg")
        self.assert_untouched("bad.csv")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_full_device(self) -> None:
        self.refuse(3, "No space left", TWO + "-o old.json -o /dev/full -o new.svg")
        self.assert_untouched()
        self.succeed(TWO + "-o free.json")
        for line in (TWO, TWO + "--format svg", "--help", "verify free.json",
                     "locate free.json --points two.csv", "plan free.json --from 20,0 --to 21,1"):
            with self.subTest(line), open("/dev/full", "w") as full:
                self.refuse(3, "No space left", line, stdout=full)

    def test_second_file_does_not_fit(self) -> None:
        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))
        self.refuse(3, "File too large", "freespace - -r 1 -o new.txt -o old.json -o new.svg",
                    scattered(300), preexec_fn=limit)
        self.assert_untouched()

    def test_closed_pipe(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.refuse(3, "Broken pipe", TWO + "-o old.json -o -", stdout=writer)
        os.close(writer)
        self.assert_untouched()

    def test_closed_streams(self) -> None:
        self.refuse(3, "standard output", TWO + "-o old.json -o -", preexec_fn=lambda: os.close(1))
        self.refuse(3, "standard input", "freespace - -r 1 -o old.json",
                    preexec_fn=lambda: os.close(0))
        self.assert_untouched()

    def start_stalled(self, number: int, handling: signal.Handlers) -> subprocess.Popen:
        """Returns once a draft exists. The command then waits for someone to read `pipe`."""
        process = self.start(TWO + "-o old.json -o pipe",
                             preexec_fn=lambda: signal.signal(number, handling))
        deadline = time.monotonic() + PATIENCE
        while len(self.files()) < 4 and process.poll() is None and time.monotonic() < deadline:
            time.sleep(0.005)
        return process

    def test_interrupts(self) -> None:
        os.mkfifo(self.folder / "pipe")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            process = self.start_stalled(number, signal.SIG_DFL)
            process.send_signal(number)
            self.finish(process, -number)
            self.assert_untouched("pipe")

    def test_nohup_is_respected(self) -> None:
        os.mkfifo(self.folder / "pipe")
        process = self.start_stalled(signal.SIGHUP, signal.SIG_IGN)
        process.send_signal(signal.SIGHUP)
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.finish(process, 0)
        with open(reader) as pipe:
            self.assertEqual(pipe.read(), self.succeed(TWO))
        self.assertIn("foothold-freespace", self.get("old.json"))

    @unittest.skipIf(SANITIZED, "sanitizers do not run under a memory limit")
    def test_memory_runs_out(self) -> None:
        # The first exhausts the library's own arrays, and the second GMP's numbers.
        long_numbers = "".join(f"{i}.{'7' * 900},1/{i + 1}\n" for i in range(20000))
        for terrain in (scattered(200000), long_numbers):
            self.refuse(3, "out of memory", "freespace - -r 1 --max-memory 12M -o old.json",
                        terrain)
            self.assert_untouched()

    @unittest.skipIf(SANITIZED, "sanitizers do not run under a memory limit")
    def test_threads_neither_use_up_nor_raise_the_limit(self) -> None:
        line = "freespace - -r 1 --threads 64 --max-memory "
        self.assertIn("components", self.succeed(line + "150M", feed=scattered(30000)))
        self.refuse(3, "the limit is 12 MiB", line + "12M", scattered(100000))

    @unittest.skipIf(SANITIZED, "sanitizers do not run under a memory limit")
    def test_memory_runs_out_inside_a_json_token(self) -> None:
        long = "7" * 30_000_000
        for member in (f'"a": "{long}"', f'"a": "\\n{long}"', f'"{long}": 1', f'"a": {long}'):
            self.put("long.geojson", '{"type": "Feature", "properties": {' + member
                     + '}, "geometry": {"type": "Point", "coordinates": [0, 0]}}')
            for limit in ("10M", "25M", "40M"):
                self.refuse(3, "out of memory", f"freespace long.geojson -r 1 --max-memory {limit}")

    @unittest.skipIf(SANITIZED, "sanitizers do not run under a memory limit")
    def test_the_limit_that_binds_is_named(self) -> None:
        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (64 << 20, 64 << 20))
        self.refuse(3, "64 MiB: see ulimit -v", "freespace - -r 1", scattered(200000),
                    preexec_fn=limit)


class Progress(CommandTest):
    def terminal_shows(self, options: str) -> bytes:
        screen, terminal = pty.openpty()
        process = self.start("freespace - -r 1 " + options, stderr=terminal,
                             env={**os.environ, "TERM": "xterm"})
        # More than a pipe holds, so the command is reading by the time this returns.
        process.stdin.write("0,0\n" * 50000)
        process.stdin.flush()
        time.sleep(0.6)
        self.finish(process, 0, scattered(50))
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        os.close(terminal)
        os.close(screen)
        return shown[:-1]

    def test_a_long_run_shows_progress_and_erases_it(self) -> None:
        self.assertRegex(self.terminal_shows(""), rb"^\rfoothold: .*%.*\r\x1b\[K$")

    def test_quiet(self) -> None:
        self.assertEqual(self.terminal_shows("--quiet"), b"")


if __name__ == "__main__":
    unittest.main()
