"""Draws with Matplotlib what the library has computed, in the colours of its SVG."""
from typing import Any

import numpy as np

from ._files import optional
from ._numbers import Floats, Indices

_AREA, _THIN, _TERRAIN, _PATH = "#a9cdee", "#d1342f", "#1a1a1a", "#1b7f3b"


def axes(given: Any) -> Any:
    ax = optional("matplotlib.pyplot").gca() if given is None else given
    ax.set_aspect("equal")
    return ax


def _lines(ax: Any, lines: Any, colour: str) -> None:
    collections = optional("matplotlib.collections")
    ax.add_collection(collections.LineCollection(lines, colors=colour, linewidths=1, zorder=2))
    ax.autoscale_view()


def _dots(ax: Any, xy: Any, colour: str, size: float) -> None:
    ax.plot(*np.reshape(xy, (-1, 2)).T, ".", color=colour, markersize=size, zorder=3)


def features(ax: Any, collection: dict[str, Any], style: dict[str, Any]) -> None:
    parts: dict[str, list[Any]] = {"Polygon": [], "LineString": [], "Point": []}
    for feature in collection["features"]:
        kind, coordinates = feature["geometry"]["type"], feature["geometry"]["coordinates"]
        several = kind.startswith("Multi")
        parts[kind.removeprefix("Multi")] += coordinates if several else [coordinates]
    if parts["Polygon"]:
        path = optional("matplotlib.path").Path
        rings = [path(ring, closed=True) for polygon in parts["Polygon"] for ring in polygon]
        patch = optional("matplotlib.patches").PathPatch(
            path.make_compound_path(*rings), facecolor=_AREA, linewidth=0)
        patch.set(**style)
        ax.add_patch(patch)
    _lines(ax, parts["LineString"], _THIN)
    _dots(ax, parts["Point"], _THIN, 6)


def terrain(ax: Any, sites: Floats, walls: Indices) -> None:
    _lines(ax, sites[walls], _TERRAIN)
    _dots(ax, np.delete(sites, walls.ravel(), axis=0), _TERRAIN, 3 if len(sites) < 2000 else 1)


def walk(ax: Any, body: Floats, feet: Floats, style: dict[str, Any]) -> None:
    ax.plot(*feet.reshape(-1, 2).T, "o", color=_PATH, fillstyle="none", markersize=5, zorder=4)
    line, = ax.plot(*body.T, color=_PATH, zorder=4)
    line.set(**style)
