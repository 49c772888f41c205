"""FreeCAD runs this when its window opens."""
import FreeCADGui

from knotwork_freecad.commands import KnotworkWorkbench

FreeCADGui.addWorkbench(KnotworkWorkbench())
