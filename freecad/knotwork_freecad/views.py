"""How the objects look in the tree and in the view."""
from __future__ import annotations

import contextlib
import pathlib
from typing import Any

import FreeCAD
from PySide import QtCore
from pivy import coin

from . import objects, picks, results
from .client import Failure

GREEN, PINK, GREY = (0.08, 0.6, 0.25), (0.85, 0.1, 0.45), 0xB0B6BE


def icon(name: str) -> str:
    return str(pathlib.Path(__file__).parent / "icons" / f"{name.lower()}.svg")


def provide(item: Any) -> None:
    item.ViewObject.Proxy = {"Result": ResultView, "Support": SignView, "Load": SignView}.get(
        objects.kind(item), View
    )()


def node(kind: Any, **fields: Any) -> Any:
    """A node of Coin. A list is for a field that has many values."""
    made = kind()
    for name, value in fields.items():
        if isinstance(value, list):
            getattr(made, name).setValues(0, len(value), value)
        else:
            getattr(made, name).setValue(value)
    return made


def group(*children: Any) -> Any:
    made = coin.SoSeparator()
    for child in children:
        made.addChild(child)
    return made


def rgb(colour: int) -> tuple[float, ...]:
    return tuple((colour >> shift & 255) / 255 for shift in (16, 8, 0))


class View(objects.Stateless):
    def attach(self, view: Any) -> None:
        self.item = view.Object
        self.root = coin.SoSeparator()
        view.addDisplayMode(self.root, "Knotwork")
        # When a document is opened, its objects are whole only after this.
        QtCore.QTimer.singleShot(0, self._draw_if_there)

    def _draw_if_there(self) -> None:
        with contextlib.suppress(ReferenceError):
            if self.item.Document.Restoring:
                QtCore.QTimer.singleShot(100, self._draw_if_there)
            else:
                self.draw()

    def draw(self) -> None:
        self.root.removeAllChildren()

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Knotwork"]

    def getIcon(self) -> str:
        return icon(objects.kind(self.item).replace("Analysis", "") or "knotwork")

    def doubleClicked(self, view: Any) -> bool:
        from . import panels

        panels.show(view.Object)
        return True


class SignView(View):
    """Marks a support with squares, and a load with arrows."""

    def draw(self) -> None:
        self.root.removeAllChildren()
        try:
            picked = picks.Picker().picks(self.item)[:100]
        except Failure:
            return
        loaded = objects.kind(self.item) == "Load"
        places: list[Any] = []
        arrows: list[Any] = []
        for pick in [] if loaded and self.item.Kind == "gravity" else picked:
            shape = pick.shape
            own = (
                [shape.Point]
                if shape.ShapeType == "Vertex"
                else picks.along(shape, 6)
                if shape.ShapeType == "Edge"
                else [picks.inside(shape)]
            )
            places += own
            for tip in own if loaded else []:
                arrows += self._arrow(tip, shape, picks.Picker().shape(pick.source).BoundBox.DiagonalLength / 10)
        self.root.addChild(
            group(
                node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
                node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
                node(coin.SoBaseColor, rgb=PINK if loaded else GREEN),
                node(coin.SoDrawStyle, pointSize=3 if loaded else 9, lineWidth=2),
                node(coin.SoCoordinate3, point=[tuple(point) for point in places + arrows]),
                node(coin.SoPointSet, numPoints=len(places)),
                node(coin.SoLineSet, startIndex=len(places), numVertices=[5] * (len(arrows) // 5))
                if arrows
                else group(),
            )
        )

    def _arrow(self, tip: Any, shape: Any, size: float) -> list[Any]:
        way = self.item.Direction * (
            -1 if (self.item.Moment if self.item.Kind == "moment" else self.item.Force.Value) < 0 else 1
        )
        if self.item.Kind == "pressure":
            way = shape.normalAt(*shape.Surface.parameter(tip)) * -self.item.Pressure if shape.Faces else way * 0
        if not way.Length:
            return []
        way = way * (size / way.Length)
        side = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), way).multVec(FreeCAD.Vector(size / 10, 0, 0))
        return [tip - way, tip, tip - way * 0.3 + side, tip - way * 0.3 - side, tip]


class ResultView(View):
    """The deformed model in colours, with a legend. While it is shown and current, it hides the shapes under it."""

    # The summary of the result whose data have been read, and those.
    loaded: tuple[str, dict[str, Any]] = ("", {})

    def getIcon(self) -> str:
        return icon("stale" if getattr(self.item, "Stale", False) else "result")

    def onChanged(self, view: Any, name: str) -> None:
        if name == "Visibility" and hasattr(self, "item") and not self.item.Document.Restoring:
            self.cover()

    def updateData(self, item: Any, name: str) -> None:
        if name == "Data":
            self.loaded = ("", {})
        if item.Document.Restoring or not getattr(item, "Summary", ""):
            return
        if name == "Shown" and self.state()["mode"]:
            item.Magnification = float(f"{self.state()['magnification']:.3g}")
        elif name in ("Data", "Summary", "Shown", "Field", "Magnification", "Stale"):
            self.draw()
            self.cover()
            item.ViewObject.signalChangeIcon()

    def onDelete(self, view: Any, parts: Any) -> bool:
        view.Visibility = False
        return True

    def cover(self) -> None:
        item = self.item
        analysis = objects.owner(item)
        if analysis and item.Summary and item.ViewObject.Visibility and not item.Stale:
            sources = [source for entry in objects.members(analysis, "Shell", "Rod") for source, _ in entry.References]
            covered = [source for source in sources if source.Visibility]
            for source in covered:
                source.Visibility = False
            item.Covered = sorted({*item.Covered, *(source.Name for source in covered)})
        elif item.Covered:
            for source in filter(None, map(item.Document.getObject, item.Covered)):
                source.Visibility = True
            item.Covered = []
        item.purgeTouched()

    def state(self) -> dict[str, Any]:
        if self.loaded[0] != self.item.Summary:
            self.loaded = (self.item.Summary, results.data(self.item))
        states = self.loaded[1]["states"]
        return dict(next((state for state in states if state["name"] == self.item.Shown), states[0]))

    def draw(self) -> None:
        item = self.item
        self.root.removeAllChildren()
        if not item.Summary:
            return
        state = self.state()
        drawing = self.loaded[1]["drawing"]
        contour = state["contours"].get(item.Field, state["contours"]["u"])
        factor = item.Magnification
        moved = [at + factor * by for at, by in zip(drawing["points"], state["displacements"])]
        corners = drawing["triangles"]
        colours = [GREY] * len(contour["colours"]) if item.Stale else contour["colours"]
        self.root.addChild(
            group(
                node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
                node(coin.SoCoordinate3, point=list(zip(moved[0::3], moved[1::3], moved[2::3]))),
                node(coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE, creaseAngle=0.6),
                node(
                    coin.SoMaterial,
                    diffuseColor=[rgb(colour) for colour in colours],
                    emissiveColor=(0.1, 0.1, 0.1),
                    transparency=0.6 if item.Stale else 0,
                ),
                node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.PER_VERTEX_INDEXED),
                coin.SoPolygonOffset(),
                node(
                    coin.SoIndexedFaceSet,
                    coordIndex=[k for i in range(0, len(corners), 3) for k in (*corners[i : i + 3], -1)],
                ),
                node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.OVERALL),
                node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
                node(coin.SoBaseColor, rgb=(0.1, 0.12, 0.16)),
                node(coin.SoIndexedLineSet, coordIndex=[k for line in drawing["lines"] for k in (*line["points"], -1)]),
            )
        )
        title = [
            state["name"],
            contour["field"] + (", " + contour["unit"] if contour["unit"] else ""),
            "" if state["mode"] else f"drawn x {factor:.4g}",
        ]
        self.root.addChild(
            legend(
                ["STALE", "The model has changed.", "Run again."] if item.Stale else title,
                None if item.Stale else contour,
            )
        )


def legend(title: list[str], contour: dict[str, Any] | None) -> Any:
    """On a card at the left of the view, whose sides run from -1 to 1."""

    def text(x: float, y: float, words: list[str]) -> Any:
        return group(node(coin.SoTranslation, translation=(x, y, 0)), node(coin.SoText2, string=words))

    def band(left: float, right: float, heights: list[float], colours: list[int]) -> Any:
        return group(
            node(coin.SoBaseColor, rgb=[rgb(colour) for colour in colours for _ in range(2)]),
            node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.PER_VERTEX),
            node(coin.SoCoordinate3, point=[(x, y, 0) for y in heights for x in (left, right)]),
            node(coin.SoQuadMesh, verticesPerRow=2, verticesPerColumn=len(heights)),
        )

    card = coin.SoAnnotation()
    parts = [
        node(coin.SoOrthographicCamera, viewportMapping=coin.SoCamera.LEAVE_ALONE, position=(0, 0, 5)),
        node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
        node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
        band(-0.98, -0.6, [-0.04 if contour else 0.74, 0.97], [0xFFFFFF] * 2),
        node(coin.SoBaseColor, rgb=(0.1, 0.12, 0.16)),
        node(coin.SoFont, name="Sans", size=14),
        text(-0.96, 0.9, title),
    ]
    if contour:
        stops = len(contour["legend"])
        parts.append(band(-0.96, -0.91, [0.02 + 0.7 * i / (stops - 1) for i in range(stops)], contour["legend"]))
        parts += [
            text(-0.89, 0.005 + 0.7 * i / 4, [f"{contour['least'] * (1 - i / 4) + contour['greatest'] * i / 4:.4g}"])
            for i in range(5)
        ]
    card.addChild(group(*parts))
    # FreeCAD leaves this kind of group out when it fits the view.
    apart = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
    apart.addChild(card)
    return apart
