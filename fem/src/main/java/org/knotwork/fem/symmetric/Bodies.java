package org.knotwork.fem.symmetric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.dense.SymmetricEigen;

/** The connected parts of a mesh, and the two ways in which one makes the equations singular. An iteration would miss both. */
final class Bodies {
    /** The square of a lever, over that of the mesh's size, below which it holds nothing. */
    private static final double LOOSE = 1e-14;

    /** A free direction that leaves the boundary by a smaller angle runs along it. */
    private static final double ALONG = 1e-6;

    private final StressSpace space;
    private final CellMesh mesh;

    /** For each cell, the one that stands for its body. */
    private final int[] roots;

    Bodies(StressSpace space) {
        this.space = space;
        mesh = space.mesh;
        roots = IntStream.range(0, mesh.cells()).toArray();
        for (int edge = 0; edge < mesh.count(1); edge++) {
            int own = StressSpace.root(roots, mesh.host(1, edge).cell());
            mesh.across(edge).ifPresent(other -> roots[StressSpace.root(roots, other.cell())] = own);
        }
        Arrays.setAll(roots, cell -> StressSpace.root(roots, cell));
    }

    /** Throws if a body is incompressible and none of its edges can move outwards. */
    void requirePressure() {
        BitSet yielding = new BitSet();
        mesh.integrate(mesh.boundary(), 2, station -> {
            List<Vector3dc> free = space.supports.free(station.entity());
            if (free.stream().anyMatch(direction -> Math.abs(direction.dot(station.normal())) > ALONG)) {
                yielding.set(roots[station.cell()]);
            }
        });
        IntStream.range(0, roots.length)
                .filter(cell -> Double.isFinite(space.problem.hooke(cell).lame()))
                .forEach(cell -> yielding.set(roots[cell]));
        for (int body : roots) {
            if (!yielding.get(body)) {
                throw new UnsolvableException(
                        "the body at " + Supports.place(mesh.middle(2, body))
                                + " is incompressible and held all round, so nothing decides its pressure. Free an edge, or take Poisson's ratio below 0.5.");
            }
        }
    }

    /** Throws if the supports leave a body a rigid motion. */
    void requireHeld() {
        double size = mesh.measure(mesh.boundary());
        Map<Integer, DMatrixRMaj> grams = new HashMap<>();
        Map<Integer, Vector3dc> centres = new HashMap<>();
        for (SolidSupport support : space.problem.supports()) {
            mesh.integrate(support.zone(), 2, station -> {
                int body = roots[station.cell()];
                Vector3d lever = new Vector3d(station.position())
                        .sub(centres.computeIfAbsent(body, absent -> station.position()))
                        .div(size);
                for (Vector3dc direction : support.directions()) {
                    DMatrixRMaj row = new DMatrixRMaj(new double[] {
                        direction.x(), direction.y(), Edge.right(direction).dot(lever)
                    });
                    CommonOps_DDRM.multAddTransB(
                            row, row, grams.computeIfAbsent(body, absent -> new DMatrixRMaj(3, 3)));
                }
            });
        }
        for (int body : IntStream.of(roots).distinct().toArray()) {
            double[] values = SymmetricEigen.of(grams.getOrDefault(body, new DMatrixRMaj(3, 3)))
                    .values();
            if (values[0] <= LOOSE * values[2]) {
                throw new UnsolvableException("the body at " + Supports.place(mesh.middle(2, body))
                        + " can move as a whole. Hold it along both axes, and against turning.");
            }
        }
    }
}
