package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.MISMATCH;

import java.util.ArrayList;
import java.util.List;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.solid.Holds;

/** Refuses an incompressible part whose volume the supports alone decide, since its pressure could then be any. */
final class Confinement {
    /** An even pressure that puts less than this share of its forces on free unknowns is held by the supports. */
    private static final double CLOSED = 1e-7;

    private Confinement() {}

    /** Throws {@link UnsolvableException}. */
    static void refuse(Spaces spaces, Holds holds) {
        boolean[] seen = new boolean[spaces.mesh.cells()];
        boolean[] fixed = holds.fixed();
        for (int cell = 0; cell < seen.length; cell++) {
            if (!seen[cell] && spaces.law(cell).material().isIncompressible()) {
                double[] forces = holds.turned(evenPressure(spaces, part(spaces, cell, seen)));
                double free = 0;
                double all = 0;
                for (int i = 0; i < forces.length; i++) {
                    free += fixed[i] ? 0 : Math.abs(forces[i]);
                    all += Math.abs(forces[i]);
                }
                if (free <= CLOSED * all) {
                    throw new UnsolvableException(
                            "the supports confine the incompressible material "
                                    + spaces.near(cell)
                                    + " on all sides, so that it cannot yield and its pressure could be any. Give it its true bulk modulus, which is a Poisson's ratio below 0.5, or leave a face free.");
                }
            }
        }
    }

    /** The incompressible cells that faces join to one. */
    private static List<Integer> part(Spaces spaces, int start, boolean[] seen) {
        CellMesh mesh = spaces.mesh;
        List<Integer> part = new ArrayList<>(List.of(start));
        seen[start] = true;
        for (int next = 0; next < part.size(); next++) {
            for (int facet : mesh.entities(part.get(next), 2)) {
                CellMesh.Host host = mesh.host(2, facet);
                int other = host.cell() == part.get(next)
                        ? mesh.across(facet).orElse(host).cell()
                        : host.cell();
                if (!seen[other] && spaces.law(other).material().isIncompressible()) {
                    seen[other] = true;
                    part.add(other);
                }
            }
        }
        return part;
    }

    private static double[] evenPressure(Spaces spaces, List<Integer> cells) {
        double[] forces = new double[spaces.displacements.size()];
        double[] reference = Spaces.DISPLACEMENTS.gradients(Spaces.SHAPE.middle());
        double[] gradients = new double[MISMATCH];
        for (int cell : cells) {
            spaces.map(cell).gradients(reference, gradients);
            for (int i = 0; i < MISMATCH; i++) {
                forces[spaces.indices(cell)[i]] += spaces.volume(cell) * gradients[i];
            }
        }
        return forces;
    }
}
