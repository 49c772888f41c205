"""The document's objects. All that they know is in their properties, which FreeCAD saves."""
from __future__ import annotations

from typing import Any, NamedTuple

import FreeCAD

FORMAT = 1


class Setting(NamedTuple):
    """A property. The unit is that of a plain number; the others carry their own."""

    type: str
    first: Any
    help: str
    unit: str = ""
    # The property and those of its values with which this one counts.
    when: tuple[str, ...] = ()


MORE = {"More": Setting("StringList", [], "Further keys of the study file, one to a line, as in 'mesh.degree = 4'")}
MATERIAL = {
    "YoungsModulus": Setting("Pressure", "210 GPa", "Of the material"),
    "PoissonRatio": Setting("Float", 0.3, "Of the material"),
    "Density": Setting("Float", 7850, "Of the material, in kg/m3", "kg/m3"),
}
SETTINGS: dict[str, dict[str, Setting]] = {
    "Analysis": {
        "Type": Setting("Enumeration", ["static", "nonlinear", "modal", "buckling", "dynamic"], "What is asked"),
        "Modes": Setting("Integer", 0, "How many; 0 leaves it to the engine", "", ("Type", "modal", "buckling")),
        "Steps": Setting("Integer", 0, "How many; 0 leaves it to the engine", "", ("Type", "nonlinear", "dynamic")),
        "Duration": Setting("Float", 0, "In seconds", "s", ("Type", "dynamic")),
        "Accuracy": Setting("Float", 0, "The error to refine to, in percent; 0 leaves it to the engine", "%"),
        **MORE,
    },
    "Shell": {
        "Thickness": Setting("Length", "0 mm", "The faces are the middle of the wall"),
        **MATERIAL,
        "Method": Setting(
            "Enumeration",
            ["kirchhoff-love", "reissner-mindlin", "hu-washizu", "dg", "hu-zhang"],
            "The thin theory, that with shear, or a method on a mesh",
        ),
        **MORE,
    },
    "Rod": {
        "Section": Setting("Enumeration", ["circle", "tube", "rectangle", "box", "I"], "Its shape"),
        "Diameter": Setting("Length", "0 mm", "Outside", "", ("Section", "circle", "tube")),
        "Width": Setting("Length", "0 mm", "Outside", "", ("Section", "rectangle", "box", "I")),
        "Height": Setting("Length", "0 mm", "Outside", "", ("Section", "rectangle", "box", "I")),
        "Wall": Setting("Length", "0 mm", "Its thickness", "", ("Section", "tube", "box")),
        "Web": Setting("Length", "0 mm", "Its thickness", "", ("Section", "I")),
        "Flange": Setting("Length", "0 mm", "Its thickness", "", ("Section", "I")),
        "Up": Setting("Vector", (0, 0, 0), "The direction of the height", "", ("Section", "rectangle", "box", "I")),
        "Offset": Setting("Distance", "0 mm", "From the edge to the centroid, along the height"),
        **MATERIAL,
        "Method": Setting("Enumeration", ["cosserat", "cable", "geodesic", "petrov-galerkin"], "The theory"),
        "Pinned": Setting("Bool", False, "Whether its joints pass no moment"),
        **MORE,
    },
    "Support": {
        **{"Fix" + axis: Setting("Bool", True, "Holds that displacement") for axis in "XYZ"},
        "FixRotation": Setting("Bool", True, "Holds the rotation about an edge, or all of a rod's"),
        "Symmetry": Setting("Enumeration", ["none", "x", "y", "z"], "A mirror plane's normal, in place of those"),
        **MORE,
    },
    "Load": {
        "Kind": Setting("Enumeration", ["force", "pressure", "moment", "gravity"], "Gravity needs no selection"),
        "Force": Setting("Force", "0 N", "The total, spread evenly", "", ("Kind", "force")),
        "Pressure": Setting("Float", 0, "In MPa; positive against the normal", "MPa", ("Kind", "pressure")),
        "Moment": Setting("Float", 0, "The total in N*mm, spread evenly", "N*mm", ("Kind", "moment")),
        "Direction": Setting("Vector", (0, 0, -1), "In the global axes", "", ("Kind", "force", "moment", "gravity")),
        **MORE,
    },
    "Probe": {
        "Quantity": Setting("Enumeration", "u ux uy uz vonMises axialForce torque momentY momentZ".split(), "To read"),
        **MORE,
    },
    "Result": {
        "Shown": Setting("Enumeration", ["none"], "The case, step or mode"),
        "Field": Setting("Enumeration", ["u"], "What the colours show"),
        "Magnification": Setting("Float", 1, "The factor on the displacements"),
    },
}
# What is not edited as a value: each property's type, and whether it is read-only (1) or hidden (2).
KEPT = {
    "Analysis": {"Format": ("Integer", 2)},
    "Result": {
        "Stale": ("Bool", 1),
        "Summary": ("String", 2),
        "Inputs": ("String", 2),
        "Data": ("FileIncluded", 2),
        "Covered": ("StringList", 2),
    },
}


def kind(item: Any) -> str:
    """Empty for an object that is not the workbench's."""
    proxy = getattr(item, "Proxy", None)
    return type(proxy).__name__ if isinstance(proxy, Item) else ""


def members(analysis: Any, *kinds: str) -> list[Any]:
    return [item for item in analysis.Group if kind(item) in kinds]


def owner(item: Any) -> Any:
    """The analysis that an object is, or is in; else None."""
    return next((one for one in [item, *item.InList] if kind(one) == "Analysis"), None)


def counts(item: Any, name: str) -> bool:
    when = SETTINGS[kind(item)][name].when
    return not when or getattr(item, when[0]) in when[1:]


class Stateless:
    """FreeCAD 0.20 saves a proxy by the first two of these, and 1.0 by the others."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: Any) -> None:
        return None

    dumps = __getstate__
    loads = __setstate__


class Item(Stateless):
    def __init__(self, item: Any) -> None:
        item.Proxy = self
        self.onDocumentRestored(item)

    def onDocumentRestored(self, item: Any) -> None:
        """Adds the properties that it lacks, so that an older document gains those of this version."""
        for name, setting in SETTINGS[kind(item)].items():
            if name not in item.PropertiesList:
                item.addProperty("App::Property" + setting.type, name, "Knotwork", setting.help)
                setattr(item, name, setting.first)
        for name, (type_name, mode) in KEPT.get(kind(item), {"References": ("LinkSubListGlobal", 0)}).items():
            if name not in item.PropertiesList:
                item.addProperty("App::Property" + type_name, name, "Knotwork")
            item.setEditorMode(name, mode)
        self.execute(item)

    def execute(self, item: Any) -> None:
        for name in SETTINGS[kind(item)]:
            item.setEditorMode(name, 0 if counts(item, name) else 2)
        if (
            kind(item) in ("Support", "Load")
            and not item.Document.Restoring
            and getattr(item.ViewObject, "Proxy", None)
        ):
            item.ViewObject.Proxy.draw()


class Analysis(Item):
    def execute(self, item: Any) -> None:
        """FreeCAD calls this after any of the shapes that its entries refer to has changed."""
        from . import results

        super().execute(item)
        if not item.Document.Restoring:
            results.mark(item)


class Shell(Item):
    """Faces with their wall."""


class Rod(Item):
    """Edges with their section."""


class Support(Item):
    """What holds faces, edges or vertices."""


class Load(Item):
    """What acts on them."""


class Probe(Item):
    """A value at a vertex."""


class Result(Item):
    """The last answer."""


def _dress(item: Any) -> Any:
    if FreeCAD.GuiUp:
        from . import views

        views.provide(item)
    return item


def make_analysis(document: Any) -> Any:
    analysis = document.addObject("App::DocumentObjectGroupPython", "Knotwork")
    Analysis(analysis)
    analysis.Format = FORMAT
    return _dress(analysis)


def add(analysis: Any, proxy: type[Item], references: list[tuple[Any, str]] | None = None, **values: Any) -> Any:
    """Adds an entry. A reference is an object and a part such as "Face3"; an empty one means the whole object."""
    item = analysis.Document.addObject("App::FeaturePython", proxy.__name__)
    proxy(item)
    if references:
        item.References = references
    for name, value in values.items():
        setattr(item, name, value)
    analysis.addObject(item)
    return _dress(item)
