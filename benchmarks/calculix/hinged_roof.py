"""The thick hinged roof as a solid in CalculiX: a second opinion on the table of Sze, Liu and Lo (2004).

usage: hinged_roof.py ELEMENTS

A quarter of the roof is one layer of ELEMENTS x ELEMENTS quadratic bricks. Its centre is pushed down in 40 steps.
Needs Debian's calculix-ccx.
"""
import itertools
import math
import pathlib
import re
import subprocess
import sys
import tempfile
from typing import Callable

RADIUS, HALF_LENGTH, HALF_ANGLE, THICKNESS = 2540, 254, 0.1, 12.7
Node = tuple[int, int, int]


def deck(elements: int) -> str:
    last = 2 * elements
    grid = itertools.product(range(last + 1), range(last + 1), range(3))
    nodes = [(i, j, k) for i, j, k in grid if i % 2 + j % 2 + k % 2 < 2]
    number = {node: index + 1 for index, node in enumerate(nodes)}
    lines = ["*NODE"]
    for i, j, k in nodes:
        angle, radius = HALF_ANGLE * i / last, RADIUS + THICKNESS * (k - 1) / 2
        place = (radius * math.sin(angle), HALF_LENGTH * j / last, radius * math.cos(angle))
        lines.append(f"{number[i, j, k]}," + ",".join(f"{value:.10f}" for value in place))
    lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ROOF")
    corners, middles = [(0, 0), (2, 0), (2, 2), (0, 2)], [(1, 0), (2, 1), (1, 2), (0, 1)]
    layers = [(corners, 0), (corners, 2), (middles, 0), (middles, 2), (corners, 1)]
    for index, (i, j) in enumerate(itertools.product(range(0, last, 2), repeat=2)):
        row = [str(index + 1)] + [str(number[i + a, j + b, k]) for ring, k in layers for a, b in ring]
        lines += [",".join(row[:14]) + ",", ",".join(row[14:])]

    def group(name: str, holds: Callable[[Node], bool]) -> None:
        lines.extend([f"*NSET,NSET={name}"] + [f"{number[node]}," for node in nodes if holds(node)])

    group("CROWN", lambda node: node[0] == 0)
    group("MIDDLE", lambda node: node[1] == 0)
    group("HINGE", lambda node: node[0] == last and node[2] == 1)
    group("CENTRE", lambda node: node[:2] == (0, 0))
    # Top and bottom move oppositely, so the hinge holds the whole thickness and not one line of it.
    lines.append("*EQUATION")
    for j, axis in itertools.product(range(last + 1), (1, 2, 3)):
        if (j, axis) != (0, 2):
            lines += ["2", f"{number[last, j, 0]},{axis},1.,{number[last, j, 2]},{axis},1."]
    return (
        "\n".join(lines)
        + """
*MATERIAL,NAME=ELASTIC
*ELASTIC
3102.75,0.3
*SOLID SECTION,ELSET=ROOF,MATERIAL=ELASTIC
*BOUNDARY
CROWN,1,1
MIDDLE,2,2
HINGE,1,3
*STEP,NLGEOM,INC=200
*STATIC,DIRECT
0.025,1
*BOUNDARY
CENTRE,3,3,-22
*NODE PRINT,NSET=CENTRE
RF
*END STEP
"""
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "roof.inp").write_text(deck(int(sys.argv[1])))
        subprocess.run(["ccx", "roof"], cwd=folder, stdout=subprocess.DEVNULL, check=True)
        rows = pathlib.Path(folder, "roof.dat").read_text().splitlines()
    forces = [-float(row.split()[3]) for row in rows if re.match(r"\s+\d+\s", row)]
    loads = [sum(forces[i : i + 3]) for i in range(0, len(forces), 3)]
    for before, here, after in zip(loads, loads[1:], loads[2:]):
        if (here - before) * (after - here) < 0:
            print(f"limit load {here - (after - before) ** 2 / (8 * (before - 2 * here + after)):.2f}")


if __name__ == "__main__":
    main()
