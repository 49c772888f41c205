package org.knotwork.fem.field;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;

/**
 * The boundary of a cavity, on its lattice's mesh.
 *
 * @param chosen the problem's magnetic walls
 * @param others what else is not a periodic side
 */
record Walls(Lattice lattice, Zone chosen, Zone others) {
    private static final int HIGHEST_PLANE = 6;

    private static final int HIGHEST_SOLID = 4;

    /** Checks the whole problem. Throws {@link UnsolvableException}. */
    static Walls of(CavityProblem problem, int degree) {
        CellMesh mesh = problem.mesh();
        Refusals.requireSimplices(mesh, "a cavity");
        Refusals.requireDegree(degree, mesh.dimension() == 2 ? HIGHEST_PLANE : HIGHEST_SOLID, "a cavity");
        if (problem.bloch()
                .filter(wave -> !wave.isFinite() || (mesh.dimension() == 2 && wave.z() != 0))
                .isPresent()) {
            throw new UnsolvableException(
                    "the Bloch wave vector is not finite, or leaves the plane of the section. Mend it, or mesh a volume.");
        }
        Lattice lattice = new Lattice(mesh, problem.bloch());
        Zone walls = lattice.walls();
        Zone chosen = lattice.carry(problem.magneticWalls());
        Set<Integer> others = new HashSet<>(walls.entities());
        for (int entity : chosen.entities()) {
            if (chosen.dimension() != walls.dimension() || !others.remove(entity)) {
                throw new UnsolvableException("the magnetic wall or open end at "
                        + lattice.mesh().place(chosen.dimension(), entity)
                        + " is not a piece of the boundary, or lies on a periodic side. Select only walls.");
            }
        }
        return new Walls(lattice, chosen, new Zone(walls.dimension(), List.copyOf(others)));
    }
}
