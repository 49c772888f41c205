"""An analysis of the document as a study, in millimetres."""
from __future__ import annotations

import re
from typing import Any

from . import objects
from .picks import Finder, Pick, Picker, Trace, measures, refusal, trace

LISTS = {"Shell": "shells", "Rod": "rods", "Support": "supports", "Load": "loads", "Probe": "probes"}
SIZES = ("Diameter", "Width", "Height", "Wall", "Web", "Flange")
GEOMETRY = "model.step"
# The properties behind those of the study's keys that have other names.
RENAMED = {"E": "YoungsModulus", "nu": "PoissonRatio", "fix": "FixX", "gravity": "Direction"}


def inputs(analysis: Any) -> dict[str, Any]:
    """All that the answer depends on: the settings in words, and the picked parts in numbers."""
    picker = Picker()
    entries = objects.members(analysis, *LISTS)
    return {
        "settings": [
            [item.Name, name, str(getattr(getattr(item, name), "Value", getattr(item, name)))]
            for item in [analysis, *entries]
            for name in objects.SETTINGS[objects.kind(item)]
            # An older document has no accuracy, and its result still holds.
            if objects.counts(item, name) and (name != "Accuracy" or item.Accuracy)
        ],
        "measures": [
            x
            for item in entries
            for pick in picker.picks(item, objects.kind(item) == "Rod")
            for x in measures(pick.shape)
        ],
    }


class Study:
    """Reads the document when it is made, and writes the geometry. Then any thread may use it."""

    def __init__(self, analysis: Any, folder: str) -> None:
        if analysis.Format > objects.FORMAT:
            raise refusal(analysis, "", "it was made with a newer Knotwork workbench. Update this one.")
        self.values: dict[str, Any] = {"format": 1, "geometry": GEOMETRY, "units": "mm", "materials": {}}
        self.settings: dict[str, str] = {}
        # By key, the name and the label of the object behind it.
        self.sources = {"": (analysis.Name, analysis.Label)}
        self._selections: list[tuple[dict[str, Any], list[Trace]]] = []
        picker = Picker()
        picks = {
            item.Name: picker.picks(item, objects.kind(item) == "Rod") for item in objects.members(analysis, *LISTS)
        }
        self._faces = [pick for item in objects.members(analysis, "Shell") for pick in picks[item.Name]]
        self._curves = [pick for item in objects.members(analysis, "Rod") for pick in picks[item.Name]]
        for item in objects.members(analysis, *LISTS):
            self._add(item, picks[item.Name])
        if not self._faces and not self._curves:
            raise refusal(
                analysis, "", "there is nothing to analyse. Select faces and add a shell, or edges and a rod."
            )
        asked = {
            name.lower(): getattr(analysis, name)
            for name in ("Type", "Modes", "Steps", "Duration")
            if objects.counts(analysis, name)
        }
        self.values["analysis"] = {key: value for key, value in asked.items() if value}
        if analysis.Accuracy:
            self.values["accuracy"] = f"{analysis.Accuracy:g}%"
        self._more(analysis, "")
        picker.export(self._faces, self._curves, f"{folder}/{GEOMETRY}")

    def _more(self, item: Any, prefix: str) -> None:
        for line in filter(str.strip, item.More):
            key, sign, value = line.partition("=")
            if not sign:
                raise refusal(item, "More", f"'{line}' has no '='. Write it as in 'mesh.degree = 4'.")
            self.settings[prefix + key.strip()] = value.strip()

    def _add(self, item: Any, picks: list[Pick]) -> None:
        kind = objects.kind(item)
        own = {"Shell": self._shell, "Rod": self._rod, "Support": support, "Load": load, "Probe": probe}[kind](item)
        targets = [{}] if "gravity" in own else self._targets(item, picks)
        if len(targets) > 1 and ("force" in own or "moment" in own):
            if any("point" not in target for target in targets):
                raise refusal(item, "References", "a total cannot be shared among kinds. Give each a load of its own.")
            own = {key: [x / len(targets) for x in vector] for key, vector in own.items()}
        entries = self.values.setdefault(LISTS[kind], [])
        for number, target in enumerate(targets):
            key = f"{LISTS[kind]}.{len(entries)}"
            target.update(own)
            if "name" in own and len(targets) > 1:
                target["name"] += f" {number + 1}"
            entries.append(target)
            self.sources[key] = (item.Name, item.Label)
            self._more(item, key + ".")

    def _targets(self, item: Any, picks: list[Pick]) -> list[dict[str, Any]]:
        """One for each vertex, and one for each other kind of part."""
        kind = objects.kind(item)
        wanted = {"Shell": "Face", "Rod": "Edge", "Probe": "Vertex"}.get(kind, "")
        if not picks or any(wanted and pick.shape.ShapeType != wanted for pick in picks):
            noun = {"Face": "faces", "Edge": "edges", "Vertex": "vertices", "": "faces, edges or vertices"}[wanted]
            raise refusal(item, "References", f"it needs {noun}, and nothing else. Select them.")
        targets: list[dict[str, Any]] = []
        traces: dict[str, list[Trace]] = {}
        for pick in picks:
            if pick.shape.ShapeType == "Vertex":
                targets.append({"at" if kind == "Probe" else "point": list(pick.shape.Point)})
            else:
                there = "curve" if kind == "Rod" else self._kind(item, pick)
                traces.setdefault(there, []).append(trace(pick, there))
        for group in traces.values():
            targets.append({})
            self._selections.append((targets[-1], group))
        return targets

    def _kind(self, item: Any, pick: Pick) -> str:
        """What the engine has it as. The nearest thing must not stand in for one that it does not have."""
        faces = [face.shape for face in self._faces if face.source == pick.source]
        if pick.shape.ShapeType == "Face" and any(pick.shape.isSame(face) for face in faces):
            return "face"
        if any(pick.shape.isSame(edge) for face in faces for edge in face.Edges):
            return "edge"
        if any(pick.shape.isSame(curve.shape) for curve in self._curves):
            return "curve"
        failure = refusal(item, "References", f"{pick.words()} belongs to no shell or rod. Select one that does.")
        failure.picks = [(pick.source.Name, pick.part)]
        raise failure

    def _material(self, item: Any) -> str:
        self.values["materials"][item.Name] = {
            "E": float(item.YoungsModulus.getValueAs("MPa")),
            "nu": item.PoissonRatio,
            "density": f"{item.Density} kg/m3",
        }
        self.sources["materials." + item.Name] = (item.Name, item.Label)
        return str(item.Name)

    def _shell(self, item: Any) -> dict[str, Any]:
        return {"thickness": item.Thickness.Value, "material": self._material(item), "method": item.Method}

    def _rod(self, item: Any) -> dict[str, Any]:
        sizes = {name.lower(): getattr(item, name).Value for name in SIZES if objects.counts(item, name)}
        optional = {
            "up": list(item.Up) if item.Up.Length and objects.counts(item, "Up") else None,
            "offset": item.Offset.Value,
            "joints": "pinned" if item.Pinned else None,
        }
        return {
            "section": {item.Section: sizes},
            "material": self._material(item),
            "method": item.Method,
            **{key: value for key, value in optional.items() if value},
        }

    def select(self, finder: Finder) -> None:
        """Fills in the ids that the picks have in the engine's model."""
        for entry, traces in self._selections:
            entry[traces[0].kind + "s"] = finder.ids(traces)

    def locate(self, key: str, message: str) -> tuple[tuple[str, str], str]:
        """The object and the property that a key comes from, and a message with the object's label for its place."""
        entry = ".".join(key.split(".")[:2])
        name, label = self.sources.get(entry, self.sources[""])
        last = re.sub(r"(\.\d+)+$", "", key).split(".")[-1]
        words = re.sub(r"^.*?study\.yaml(:\d+)?: (" + re.escape(key) + r"( \(as set\))?: )?", "", message, count=1)
        setting = "References" if last in ("faces", "edges", "curves", "point") else last[:1].upper() + last[1:]
        return (name, RENAMED.get(last, setting)), f"{label}: {last + ': ' if key != entry else ''}{words}"


def support(item: Any) -> dict[str, Any]:
    if item.Symmetry != "none":
        return {"name": item.Label, "symmetry": item.Symmetry}
    fixed = [word.lower() for word in ("X", "Y", "Z", "Rotation") if getattr(item, "Fix" + word)]
    return {"name": item.Label, **({"fix": fixed} if fixed else {})}


def load(item: Any) -> dict[str, Any]:
    if item.Kind == "pressure":
        return {"pressure": item.Pressure}
    if not item.Direction.Length:
        raise refusal(item, "Direction", "a vector of no length has no direction. Give one.")
    unit = [x / item.Direction.Length for x in item.Direction]
    if item.Kind == "gravity":
        return {"gravity": [f"{x} g" for x in unit]}
    size = float(item.Force.getValueAs("N")) if item.Kind == "force" else item.Moment
    return {item.Kind: [size * x for x in unit]}


def probe(item: Any) -> dict[str, Any]:
    return {"name": item.Label, "quantity": item.Quantity}
