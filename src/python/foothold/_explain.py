"""The paper's objects for one terrain: the half-disk, the torus, the ladder, vertices and edges."""
import json
from typing import Any

from . import _files, _native
from ._call import position, run
from ._errors import InputError
from ._freespace import FreeSpace
from ._numbers import point_text
from ._result import Count


class Explanation(_files.Report):
    """What explain() found. `data` is its JSON, and indexing reads that: found["stable"].

    str() gives the command's text, and a notebook shows the picture.
    """

    def __init__(self, capsule: object) -> None:
        super().__init__(_native.explanation_write, capsule)
        self.data: dict[str, Any] = json.loads(self.dumps())

    def __getitem__(self, member: str) -> Any:
        return self.data[member]

    def __repr__(self) -> str:
        return f"<Explanation: {self.data['question']}>"


def explain(space: FreeSpace, *, at: object = None, heading: object = None, circle: object = None,
            ladder: bool = False, vertex: int | None = None, edge: int | None = None,
            decimals: int | None = None) -> Explanation:
    """Answers just one question about a free space.

    at       why the body is stable at this point, or every direction of an empty half-disk
    heading  where the half-disk that bulges in this direction is empty
    circle   the torus of the circle about this foothold or corner, and its arcs of the boundary
    ladder   the 2-contact tracings of the free ladder
    vertex   what makes the vertex of this index, and the paper's assumptions that fail there
    edge     the same for an edge
    """
    if not isinstance(space, FreeSpace):
        raise InputError("explain() starts from a FreeSpace, which freespace() makes")
    questions = {"at": at, "heading": heading, "circle": circle, "ladder": ladder or None,
                 "vertex": vertex, "edge": edge}
    asked = [name for name, value in questions.items() if value is not None]
    if len(asked) != 1:
        raise InputError(f"explain() needs just one of {', '.join(questions)}")
    name = asked[0]
    xy, index = ("", ""), 0
    if vertex is not None:
        index = position(vertex, space._result.count(Count.VERTICES), name)
    elif edge is not None:
        index = position(edge, len(space.edges), name)
    elif name != "ladder":
        xy = point_text(questions[name], name, decimals)
    return Explanation(run(_native.explanation_make, space._result.capsule,
                           list(questions).index(name), xy, index))
