"""FreeCAD runs this at its start, and so puts this folder on Python's path, where documents find their classes."""
