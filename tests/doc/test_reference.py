"""doc/reference.md is what the headers say today, and leaves out nothing that is public."""
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support.command import BUILD, SOURCES

HEADERS = SOURCES / "include" / "foothold"
PAGE = SOURCES / "doc" / "reference.md"
LIBRARY = BUILD / ".libs" / "libfoothold.so"

SAMPLE = """\
/* A sample. */
#ifndef FOOTHOLD_SAMPLE_H
#define FOOTHOLD_SAMPLE_H

#include <stddef.h>

/* A box.
 *
 * Pass *box to fh_box_area(), if a < b. */
typedef struct fh_box {
    double low[2]; /* the least corner; { is no code here */

    int (*fh_member)(void);
} fh_box;
/* A visitor. */
typedef fh_box (*fh_visitor)(const fh_box *box);

/* A remark. */

/* Its area. */
FH_API double fh_box_area(const fh_box *box,
                          int (*each)(void));
FH_API extern const fh_box fh_unit_boxes[2];

/* Sizes. */
enum { FH_SMALL = 1, FH_LARGE };

/* Twice. */
#define FH_TWICE(x) \\
    (2 * (x))

#endif
"""


class Reference(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.output = self.folder / "reference.md"
        self.output.write_text("<<<<<<< a conflict\n")

    def generate(self, headers: Path) -> subprocess.CompletedProcess:
        return subprocess.run([sys.executable, "-B", SOURCES / "build-aux" / "api_reference.py",
                               "--headers", headers, "--output", self.output],
                              capture_output=True, text=True)

    def test_the_page_is_current(self) -> None:
        run = self.generate(HEADERS)
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertTrue(self.output.read_bytes() == PAGE.read_bytes(),
                        "doc/reference.md is stale: run `make reference`")

    def test_every_name_in_the_headers_is_shown(self) -> None:
        code = "".join(path.read_text("utf-8") for path in HEADERS.glob("*.h"))
        names = set(re.findall(r"\b(?:fh|FH)_\w+", re.sub(r"(?s)/\*.*?\*/", "", code)))
        shown = "".join(re.findall(r"(?s)```c\n(.*?)```", PAGE.read_text("utf-8")))
        self.assertIn("FH_OK", names)
        self.assertEqual(names - set(re.findall(r"\w+", shown)), set())

    @unittest.skipUnless(LIBRARY.exists() and shutil.which("nm"), "needs nm and the shared library")
    def test_every_exported_symbol_has_an_entry(self) -> None:
        listing = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY], text=True)
        exported = set(re.findall(r"(?m) (fh_\w+)", listing))
        headings = " ".join(re.findall(r"(?m)^### .*", PAGE.read_text("utf-8")))
        self.assertIn("fh_version", exported)
        self.assertEqual(exported - set(re.findall(r"\w+", headings)), set())

    def test_every_kind_of_declaration_in_a_new_header(self) -> None:
        (self.folder / "sample.h").write_text(SAMPLE)
        run = self.generate(self.folder)
        self.assertEqual(run.returncode, 0, run.stderr)
        page = self.output.read_text("utf-8")
        self.assertEqual(re.findall(r"(?m)^##+ (.*)", page),
                         ["sample.h", "fh_box", "fh_visitor", "fh_box_area, fh_unit_boxes",
                          "FH_SMALL, FH_LARGE", "FH_TWICE"])
        self.assertIn("A box.\n\nPass `*box` to [`fh_box_area()`](#fh_box_area-fh_unit_boxes), "
                      "if a \\< b.\n", page)
        self.assertIn("{ is no code here */\n\n    int (*fh_member)(void);\n} fh_box;\n```", page)
        self.assertIn("\nA remark.\n", page)

    def test_a_declaration_without_a_comment_is_refused(self) -> None:
        (self.folder / "sample.h").write_text(SAMPLE.replace("/* Its area. */\n", ""))
        run = self.generate(self.folder)
        self.assertEqual(run.returncode, 1)
        self.assertIn("sample.h:20: fh_box_area has no comment", run.stderr)
        self.assertEqual(self.output.read_text(), "<<<<<<< a conflict\n")


if __name__ == "__main__":
    unittest.main()
