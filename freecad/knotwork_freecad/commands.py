"""The workbench and its commands."""
from __future__ import annotations

from typing import Any, Callable

import FreeCAD
import FreeCADGui
from PySide import QtGui

from . import client, objects, panels
from .views import icon


def analysis() -> Any:
    """The selected one, or else the document's last, or else a new one."""
    document = FreeCAD.ActiveDocument
    known = [item for item in document.Objects if objects.kind(item) == "Analysis"]
    known += filter(None, map(objects.owner, filter(objects.kind, FreeCADGui.Selection.getSelection())))
    return known[-1] if known else objects.make_analysis(document)


def create(make: Callable[[], Any]) -> None:
    document = FreeCAD.ActiveDocument
    document.openTransaction("Knotwork entry")
    item = make()
    document.recompute()
    document.commitTransaction()
    FreeCADGui.Selection.clearSelection()
    panels.show(item)


def adding(proxy: type[objects.Item]) -> Callable[[], None]:
    return lambda: create(lambda: objects.add(analysis(), proxy, panels.selection()))


def run() -> None:
    panels.show(analysis()).run()


def locate() -> None:
    path = QtGui.QFileDialog.getOpenFileName(None, "The knotwork command", client.command() or "")[0]
    if path:
        FreeCAD.ParamGet(client.PREFERENCES).SetString("Command", path)


class Command:
    def __init__(self, text: str, tip: str, picture: str, action: Callable[[], None]) -> None:
        self.resources = {"MenuText": text, "ToolTip": tip, "Pixmap": icon(picture)}
        self.action = action

    def GetResources(self) -> dict[str, str]:
        return self.resources

    def IsActive(self) -> bool:
        return FreeCAD.ActiveDocument is not None and not FreeCADGui.Control.activeDialog()

    def Activated(self) -> None:
        self.action()


TOOLS = {
    "Analysis": Command(
        "New analysis",
        "Begin another analysis",
        "knotwork",
        lambda: create(lambda: objects.make_analysis(FreeCAD.ActiveDocument)),
    ),
    "Shell": Command("Shell", "Give the selected faces a wall", "shell", adding(objects.Shell)),
    "Rod": Command("Rod", "Give the selected edges a section", "rod", adding(objects.Rod)),
    "Support": Command("Support", "Hold what is selected", "support", adding(objects.Support)),
    "Load": Command("Load", "Load what is selected, or add gravity", "load", adding(objects.Load)),
    "Probe": Command("Probe", "Read a value at the selected vertex", "probe", adding(objects.Probe)),
    "Run": Command("Run", "Solve the analysis", "run", run),
}


class KnotworkWorkbench(FreeCADGui.Workbench):
    MenuText = "Knotwork"
    ToolTip = "Shells and rods on the exact geometry"
    Icon = icon("knotwork")

    def Initialize(self) -> None:
        for name, command in TOOLS.items():
            FreeCADGui.addCommand("Knotwork_" + name, command)
        FreeCADGui.addCommand("Knotwork_Locate", Command("Locate the engine", "Choose its command", "knotwork", locate))
        names = ["Knotwork_" + name for name in TOOLS]
        self.appendToolbar("Knotwork", names)
        self.appendMenu("Knotwork", [*names, "Separator", "Knotwork_Locate"])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
