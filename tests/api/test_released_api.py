"""What was released stays: its exported symbols, its declarations and a program that uses them."""
import ctypes
import re
import subprocess
import unittest

from support.command import BUILD, PATIENCE, SOURCES

API = SOURCES / "tests" / "api"
ADDED = {release: (API / f"symbols-{release}.txt").read_text().split()
         for release in ("1.0", "1.1")}
RELEASED = [symbol for symbols in ADDED.values() for symbol in symbols]


class Release(unittest.TestCase):
    def test_the_shared_library_keeps_its_name_and_symbols(self) -> None:
        name = re.findall(r"^dlname='(.*)'$", (BUILD / "libfoothold.la").read_text(), re.M)[0]
        if not name:
            self.skipTest("this build has no shared library")
        if b"san_init" in (BUILD / ".libs" / name).read_bytes():
            self.skipTest("Python cannot load a library built with a sanitizer")
        self.assertIn(name, ("libfoothold.so.1", "libfoothold.1.dylib"))
        library = ctypes.CDLL(str(BUILD / ".libs" / name))
        self.assertEqual([symbol for symbol in RELEASED if not hasattr(library, symbol)], [])

    def test_the_client_gets_its_answers(self) -> None:
        run = subprocess.run([BUILD / "tests" / "api" / "client"], capture_output=True, text=True,
                             timeout=PATIENCE)
        self.assertEqual((run.returncode, run.stderr), (0, ""))

    def test_the_client_calls_all_of_the_first_release(self) -> None:
        called = re.findall(r"\b(fh_\w+)\(", (API / "client-1.0.c").read_text())
        self.assertEqual(set(called), set(ADDED["1.0"]))

    def test_every_symbol_has_its_type_checked(self) -> None:
        for release, symbols in ADDED.items():
            declarations = (API / f"declarations-{release}.c").read_text()
            typed = re.findall(r"^FUNCTION\([^,]*,\s+(\w+)", declarations, re.M)
            self.assertEqual(set(typed), set(symbols))


if __name__ == "__main__":
    unittest.main()
