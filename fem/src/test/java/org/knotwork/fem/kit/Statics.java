package org.knotwork.fem.kit;

import java.util.List;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Workers;

/** Runs linear methods on one thread. */
public final class Statics {
    private Statics() {}

    /** Without factors, action 0 has a factor of 1. */
    public static SolidState solve(LinearSolid solid, double... factors) {
        try (Workers workers = new Workers(1)) {
            return solid.factorise(workers, Phases.UNWATCHED).apply(factors.length == 0 ? new double[] {1} : factors);
        }
    }

    public static List<LinearSolid.Mode> modes(LinearSolid solid, int count) {
        try (Workers workers = new Workers(1)) {
            return solid.modes(count, workers, Phases.UNWATCHED);
        }
    }

    /** Planes of symmetry at zero of the first few coordinates. */
    public static List<SolidSupport> rollers(CellMesh mesh, int axes) {
        return IntStream.range(0, axes)
                .mapToObj(axis -> SolidSupport.still(
                        Grids.side(mesh, axis, 0), List.of(SolidSupport.axes(3).get(axis))))
                .toList();
    }
}
