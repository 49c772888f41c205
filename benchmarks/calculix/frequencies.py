"""The first elastic frequencies of a free steel shell by CalculiX, on quadratic elements from Gmsh.

    python3 frequencies.py CAD_FILE THICKNESS ELEMENT_SIZE

Lengths are in millimetres. Needs Debian's calculix-ccx and python3-gmsh.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import gmsh

# Gmsh's numbers for the six-node triangle and the eight-node quadrangle, whose node orders are CalculiX's.
SHELLS = {9: ("S6", 6), 16: ("S8R", 8)}
RIGID = 6
ELASTIC = 4


def mesh(cad_file: str, size: float) -> list[str]:
    """Sews the faces, meshes them, and returns the nodes and elements as lines of an input deck."""
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Geometry.OCCSewFaces", 1)
    gmsh.option.setNumber("Geometry.Tolerance", size / 1000)
    gmsh.model.occ.importShapes(cad_file)
    gmsh.model.occ.synchronize()
    options = {
        "MeshSizeMax": size,
        "MeshSizeFromCurvature": 16,
        "MeshSizeExtendFromBoundary": 0,
        "RecombineAll": 1,
        "ElementOrder": 2,
        "SecondOrderIncomplete": 1,
    }
    for name, value in options.items():
        gmsh.option.setNumber("Mesh." + name, value)
    gmsh.model.mesh.generate(2)
    tags, places, _ = gmsh.model.mesh.getNodes()
    lines = ["*NODE"] + [f"{tag}, {x:.10g}, {y:.10g}, {z:.10g}" for tag, (x, y, z) in zip(tags, places.reshape(-1, 3))]
    for kind, elements, nodes in zip(*gmsh.model.mesh.getElements(2)):
        name, count = SHELLS[kind]
        print(f"{len(elements)} {name} elements")
        lines.append(f"*ELEMENT, TYPE={name}, ELSET=SHELL")
        lines += [", ".join(map(str, [tag, *own])) for tag, own in zip(elements, nodes.reshape(-1, count))]
    gmsh.finalize()
    return lines


def frequencies(deck: list[str], thickness: float) -> list[float]:
    deck = deck + [
        "*MATERIAL, NAME=STEEL",
        "*ELASTIC",
        "210000, 0.3",
        "*DENSITY",
        "7.85e-9",
        "*SHELL SECTION, ELSET=SHELL, MATERIAL=STEEL",
        str(thickness),
        "*STEP",
        "*FREQUENCY",
        str(RIGID + 2 * ELASTIC),
        "*END STEP",
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "shell.inp").write_text("\n".join(deck) + "\n")
        subprocess.run(["ccx", "shell"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        table = Path(folder, "shell.dat").read_text().split("P A R T I C I P A T I O N")[0]
    return [float(value) for value in re.findall(r"^ +\d+ +\S+ +\S+ +(\S+) +\S+$", table, re.MULTILINE)]


if __name__ == "__main__":
    found = frequencies(mesh(sys.argv[1], float(sys.argv[3])), float(sys.argv[2]))
    print("rigid:", found[:RIGID])
    print("elastic:", found[RIGID : RIGID + ELASTIC])
