"""The terrains that `python -m foothold.play` offers, as the file that the package ships."""
import json

from cases import FOLDER, GROUPS

FILE = FOLDER.parents[1] / "src" / "python" / "foothold" / "play" / "page" / "gallery.json"

EXAMPLES = (
    ("stones.wkt", "1.1", "Stepping stones. Drag a corner, or try a walk across."),
    ("trees.csv", "4", "An invented wood with a clearing, in metres."),
    ("ford.wkt", "0.4", "Two banks, and stones between them. Try a walk across."),
)


def entry(name: str, reach: str, about: str, content: str) -> dict[str, str]:
    return {"name": name, "reach": reach, "about": about, "content": content}


def text() -> str:
    examples = [entry(file.partition(".")[0], reach, about,
                      (FOLDER.parent / "examples" / file).read_text(encoding="utf-8"))
                for file, reach, about in EXAMPLES]
    groups = [{"title": "Examples", "entries": examples}]
    groups += [{"title": group.title,
                "entries": [entry(case.name, case.reach, case.about, case.terrain().wkt)
                            for case in group.cases]} for group in GROUPS]
    return json.dumps(groups, indent=1) + "\n"
