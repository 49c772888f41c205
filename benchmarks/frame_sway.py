"""The sway of the benchmark's frame by the direct stiffness method, with Timoshenko's beams. Needs python3-scipy."""
import itertools

import numpy
import scipy.sparse
import scipy.sparse.linalg

BAYS, SIDE, YOUNG, FORCE = 12, 0.04, 210e9, 1000
SHEAR = YOUNG / 2.6


def member(axis: int) -> numpy.ndarray:
    """The stiffness of a member of unit length along an axis."""
    bending = YOUNG * SIDE**4 / 12
    phi = 12 * bending / (5 / 6 * SHEAR * SIDE**2)
    plane = (
        bending
        / (1 + phi)
        * numpy.array([[12, 6, -12, 6], [6, 4 + phi, -6, 2 - phi], [-12, -6, 12, -6], [6, 2 - phi, -6, 4 + phi]])
    )
    matrix = numpy.zeros((12, 12))
    for at, stiffness in ((axis, YOUNG * SIDE**2), (3 + axis, 0.140577 * SHEAR * SIDE**4)):
        matrix[numpy.ix_([at, at + 6], [at, at + 6])] = stiffness * numpy.array([[1, -1], [-1, 1]])
    for across, about, sign in (((axis + 1) % 3, (axis + 2) % 3, 1), ((axis + 2) % 3, (axis + 1) % 3, -1)):
        rows = [across, 3 + about, 6 + across, 9 + about]
        matrix[numpy.ix_(rows, rows)] = plane * numpy.outer([1, sign] * 2, [1, sign] * 2)
    return matrix


size = 6 * BAYS * BAYS * (BAYS + 2)
whole = scipy.sparse.lil_matrix((size, size))
for z, y, x in itertools.product(range(1, BAYS + 2), range(BAYS), range(BAYS)):
    joint = x + BAYS * (y + BAYS * z)
    for direction, place in enumerate((x, y, z)):
        if place > 0:
            unknowns = [6 * end + k for end in (joint - BAYS**direction, joint) for k in range(6)]
            whole[numpy.ix_(unknowns, unknowns)] += member(direction)
held = 6 * BAYS * BAYS
load = numpy.zeros(size - held)
load[-6] = FORCE
print(f"{scipy.sparse.linalg.spsolve(whole.tocsc()[held:, held:], load)[-6]:.7g}")
