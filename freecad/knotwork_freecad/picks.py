"""The user's faces, edges and vertices, and the engine's ids for the same."""
from __future__ import annotations

import math
from typing import Any, NamedTuple

import Part

from .client import ENGINE, Failure

# The share by which the engine's area or length of a pick may differ from FreeCAD's.
SAME = 2e-3
# An edge is looked for at so many places, because a STEP file may have it in pieces.
SAMPLES = 12


class Pick(NamedTuple):
    """One part of an object, placed as it is in the view."""

    source: Any
    part: str
    shape: Any

    def words(self) -> str:
        return f"{self.part} of {self.source.Label}"


class Trace(NamedTuple):
    """What finds a pick in the engine's model. It holds nothing of FreeCAD's, so any thread may use it."""

    kind: str
    points: list[list[float]]
    size: float
    words: str
    place: tuple[str, str]


def refusal(item: Any, setting: str, message: str) -> Failure:
    failure = Failure(f"{item.Label}: {message}")
    failure.entry = (item.Name, setting)
    return failure


class Picker:
    """Resolves references. It takes each object's shape once, so that parts can be compared."""

    def __init__(self) -> None:
        self.shapes: dict[str, Any] = {}

    def shape(self, source: Any) -> Any:
        if source.Name not in self.shapes:
            shape = Part.getShape(source)
            if hasattr(source, "getGlobalPlacement") and not shape.isNull():
                shape.Placement = source.getGlobalPlacement()
            self.shapes[source.Name] = shape
        return self.shapes[source.Name]

    def picks(self, item: Any, edges: bool = False) -> list[Pick]:
        """A whole object stands for its faces, or else its edges, or else its vertices."""
        found: dict[tuple[str, str], Pick] = {}
        for source, parts in item.References:
            shape = self.shape(source)
            if shape.isNull() or "Invalid" in source.State:
                raise refusal(item, "References", f"{source.Label} has no valid shape. Mend it, and recompute.")
            lists = {"Face": shape.Faces, "Edge": shape.Edges, "Vertex": shape.Vertexes}
            whole = "Face" if shape.Faces and not edges else "Edge" if shape.Edges else "Vertex"
            for part in [part for part in parts if part] or [f"{whole}{i + 1}" for i in range(len(lists[whole]))]:
                stem = part.rstrip("0123456789")
                number = int(part[len(stem) :] or 0)
                if not 0 < number <= len(lists.get(stem, [])):
                    raise refusal(item, "References", f"{source.Label} no longer has {part}. Select it again.")
                found[source.Name, part] = Pick(source, part, lists[stem][number - 1])
        return [pick for pick in found.values() if not getattr(pick.shape, "Degenerated", False)]

    def export(self, faces: list[Pick], curves: list[Pick], path: str) -> None:
        """Writes only what is analysed. An object whose faces are all there keeps its topology."""
        parts = [pick.shape for pick in curves]
        for name in dict.fromkeys(pick.source.Name for pick in faces):
            own = [pick.shape for pick in faces if pick.source.Name == name]
            shells = self.shapes[name].Shells
            whole = len(own) == len(self.shapes[name].Faces) == sum(len(shell.Faces) for shell in shells)
            parts += shells if whole else own
        Part.makeCompound(parts).exportStep(path)


def measures(shape: Any) -> list[float]:
    """Numbers that change with a part's shape or place."""
    corners = [x for vertex in shape.Vertexes for x in vertex.Point]
    if shape.ShapeType == "Vertex":
        return corners
    return [*corners, *shape.CenterOfMass, math.sqrt(shape.Area), shape.Length, float(shape.Orientation == "Forward")]


def inside(face: Any) -> Any:
    """A point well within a face: on its surface, over the middle of its largest facet."""
    points, facets = face.copy().tessellate(face.BoundBox.DiagonalLength / 500)
    a, b, c = max(
        ([points[i] for i in facet] for facet in facets), key=lambda p: (p[1] - p[0]).cross(p[2] - p[0]).Length
    )
    return face.distToShape(Part.Vertex((a + b + c) / 3))[1][0][0]


def along(edge: Any, count: int) -> list[Any]:
    return list(edge.discretize(Number=2 * count + 1)[1::2])


def trace(pick: Pick, kind: str) -> Trace:
    points = [inside(pick.shape)] if kind == "face" else along(pick.shape, SAMPLES)
    size = pick.shape.Area if kind == "face" else pick.shape.Length
    return Trace(kind, [list(point) for point in points], size, pick.words(), (pick.source.Name, pick.part))


class Finder:
    """Finds traces in an open model by their places, and proves each by its size."""

    def __init__(self, opened: dict[str, Any]) -> None:
        self.model = opened["model"]
        self.sizes = {
            (kind, one["id"]): one[measure]
            for kind, measure in (("face", "area"), ("edge", "length"), ("curve", "length"))
            for one in opened["inspection"][kind + "s"]
        }
        self.found: dict[tuple[str, int], Trace] = {}

    def ids(self, traces: list[Trace]) -> list[int]:
        every: set[int] = set()
        for one in traces:
            ids = set(ENGINE.call("nearest", model=self.model, kind=one.kind, points=one.points))
            size = sum(self.sizes.get((one.kind, number), 0) for number in ids)
            if not math.isclose(size, one.size, rel_tol=SAME):
                failure = Failure(
                    f"{one.words} has not reached the engine as it is: it measures {one.size:.6g} here"
                    f" and {size:.6g} there. Check the shape, and whether another lies on it."
                )
                failure.picks = [one.place]
                raise failure
            self.found.update({(one.kind, number): one for number in ids})
            every |= ids
        return sorted(every)
