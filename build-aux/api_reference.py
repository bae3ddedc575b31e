#!/usr/bin/env python3
"""Write the API reference from the public headers. `make reference` runs this.

A header opens with a comment on what it is for. The rest is paragraphs: a comment, and under it the
declarations that it describes. A comment that stands alone is a remark on what follows.
Declarations without a comment are an error.

The old page is never read, so running this also resolves a merge conflict in it.
"""
import argparse
import re
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent
# In the order that a program needs them. A header that is not listed follows these.
ORDER = ("context terrain read freespace boundary faces write locate robot stability plan verify "
         "predicates delaunay envelope curves").split()
OPENING = """\
# API reference

<!-- Written by `make reference`. Edit the comments in include/foothold, not this page. -->

Every public function, type and constant, as its header declares it. `<foothold/foothold.h>`
includes all the headers. [The C library](api.md) has example programs, and the
[rules](api.md#rules) on numbers, errors, ownership and threads that hold for every call. The
[glossary](glossary.md) defines the terms."""

COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.S)
BOILERPLATE = re.compile(r"^#ifndef (\w+_H)\n#define \1$|^#include .*$"
                         r'|^#ifdef __cplusplus\n(?:extern "C" \{|\})\n#endif$|^#endif.*\s*\Z',
                         re.M)
DIRECTIVE = re.compile(r"^#(?:.*\\\n)*.*", re.M)
# A comment at the margin, or else code up to the next blank line or comment at the margin.
TOKEN = re.compile(r"(?P<comment>^/\*(?s:.*?)\*/|(?:^//.*\n)+)|(?:^(?!/[*/]).+\n?)+", re.M)


class HeaderError(Exception):
    pass


@dataclass(frozen=True)
class Entry:
    comment: str
    code: str = ""
    names: tuple[str, ...] = ()
    enumerators: tuple[str, ...] = ()

    def title(self) -> tuple[str, ...]:
        return self.names or self.enumerators

    def anchor(self) -> str:
        return "-".join(self.title()).lower()


def declared(code: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The functions, types, variables and macros that the code declares, and its enumerators."""
    code = COMMENT.sub("", code)
    names = re.findall(r"^#\s*define (\w+)", code, re.M)
    code = DIRECTIVE.sub("", code)
    enumerators = [name for body in re.findall(r"\benum\b[^{;]*\{(.*?)\}", code, re.S)
                   for name in re.findall(r"(?:\A|,)\s*([A-Za-z_]\w*)", body)]
    while (flatter := re.sub(r"\{[^{}]*\}", ";" if "inline" in code else "", code)) != code:
        code = flatter
    for statement in code.split(";"):
        # The name comes before the parameters if there are any, and otherwise last.
        name = re.search(r"\b(fh_\w+)\)?\s*\((?!\*)|\b(fh_\w+)\s*(?:\[.*\]\s*)?\Z", statement, re.I)
        if name:
            names.append(name[1] or name[2])
    return tuple(dict.fromkeys(names)), tuple(enumerators)


def paragraphs(text: str) -> Iterator[tuple[int, str, str]]:
    """Each as its line, its comment and its code, of which one may be empty."""
    start, end, comment, code = 0, 0, "", ""
    for token in TOKEN.finditer(text):
        bare = COMMENT.sub("", code)
        gap = text[end:token.start()]
        if bare.count("{") > bare.count("}"):
            code = code.rstrip("\n") + gap + token[0]
        elif comment and not code and not token["comment"] and gap in ("", "\n"):
            code = token[0]
        else:
            if comment or code:
                yield text.count("\n", 0, start) + 1, comment, code
            start = token.start()
            comment, code = (token[0], "") if token["comment"] else ("", token[0])
        end = token.end() - token[0].endswith("\n")
    if comment or code:
        yield text.count("\n", 0, start) + 1, comment, code


def read_header(path: Path) -> list[Entry]:
    """The first entry is the header's own comment."""
    text = path.read_text(encoding="utf-8")
    if not text.startswith("/*"):
        raise HeaderError(f"{path}:1: the header does not open with a comment")
    text = BOILERPLATE.sub(lambda found: "\n" * found[0].count("\n"), text)
    entries = []
    for line, comment, code in paragraphs(text):
        entry = Entry(comment, code.rstrip(), *declared(code))
        if code and not entry.title():
            raise HeaderError(f"{path}:{line}: found no name that starts with fh_ or FH_ here")
        if not comment:
            raise HeaderError(f"{path}:{line}: {entry.title()[0]} has no comment directly above it")
        entries.append(entry)
    return entries


def wrap(text: str) -> str:
    """No line may start with a character that Markdown would take for a list or a heading."""
    tied = re.sub(r" (?=[-+>#=]|\d+[.)])", "\0", text)
    return textwrap.fill(tied, 100, break_long_words=False,
                         break_on_hyphens=False).replace("\0", " ")


def prose(entry: Entry, anchors: dict[str, str]) -> str:
    """The comment as Markdown, with links to the other entries that it names."""
    def mark(found: re.Match[str]) -> str:
        word = found[0]
        if len(word) == 1:
            return "\\" + word
        shown, anchor = f"`{word.strip('`')}`", anchors.get(word.strip("`()"))
        return f"[{shown}](#{anchor})" if anchor and anchor != entry.anchor() else shown

    text = re.sub(r"(?m)\A/\*|\*/\Z|^ \*(?!\S)|^//", "", entry.comment)
    special = (r"`[^`]+`|\b(?:fh|FH)_\w+(?:\(\))?|(?<!\S)(?:\*|--|_)[a-z][\w-]*|<[\w/]+\.h>"
               r"|[*<\[\\]")
    return "\n\n".join(wrap(re.sub(special, mark, " ".join(part.split())))
                       for part in re.split(r"\n\s*\n", text))


def section(name: str, entries: list[Entry], anchors: dict[str, str]) -> Iterator[str]:
    yield f"## {name}"
    yield prose(entries[0], anchors)
    yield ",\n".join(f"[`{name}`](#{entry.anchor()})"
                     for entry in entries for name in entry.title())
    for entry in entries[1:]:
        if entry.code:
            yield f"### {', '.join(entry.title())}"
            yield f"```c\n{re.sub(r'(?m)^FH_API ', '', dedent_arguments(entry.code))}\n```"
            yield prose(entry, anchors)
        else:
            # The rule keeps the remark from reading as a part of the entry above it.
            yield "---"
            yield prose(entry, anchors)


def dedent_arguments(code: str) -> str:
    """Keeps continued arguments aligned once FH_API is left off the line above them."""
    return re.sub(r"(?m)^FH_API [^;]*;", lambda found: found[0].replace("\n" + " " * 7, "\n"), code)


def page(folder: Path) -> str:
    def place(path: Path) -> tuple[int, str]:
        return ORDER.index(path.stem) if path.stem in ORDER else len(ORDER), path.name

    headers = {path.name: read_header(path) for path in sorted(folder.glob("*.h"), key=place)}
    headers = {name: entries for name, entries in headers.items() if len(entries) > 1}
    if not headers:
        raise HeaderError(f"{folder}: no header here declares anything")
    anchors = {name: entry.anchor() for entries in headers.values() for entry in entries
               for name in entry.names + entry.enumerators}
    parts = [OPENING, ",\n".join(f"[{name}](#{name.replace('.', '')})" for name in headers)]
    for name, entries in headers.items():
        parts += section(name, entries, anchors)
    return "\n\n".join(parts) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--headers", type=Path, default=SOURCES / "include" / "foothold",
                        metavar="FOLDER")
    parser.add_argument("--output", type=Path, default=SOURCES / "doc" / "reference.md",
                        metavar="FILE")
    arguments = parser.parse_args()
    try:
        arguments.output.write_text(page(arguments.headers), encoding="utf-8")
    except (HeaderError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
