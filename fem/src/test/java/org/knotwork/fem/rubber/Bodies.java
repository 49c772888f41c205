package org.knotwork.fem.rubber;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rubber.CompatibleStrainSolid.Options;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;

/** The bodies of the tests, and how they are run. */
final class Bodies {
    static final String METHOD = "compatible-strain";
    static final List<Vector3dc> AXES = SolidSupport.axes(3);
    static final double BLOCK_SHEAR = 80.194;

    private Bodies() {}

    /** The paper's eqs. 3.14 and 3.15 as they stand, without the safeguards against locking and collapse. */
    static Options published(Constraint constraint, double penalty) {
        return new Options(constraint, penalty, 0.5, 0);
    }

    static SolidMaterial incompressible(double shear) {
        return SolidMaterial.ofLame(shear, Double.POSITIVE_INFINITY);
    }

    static SolidProblem problem(
            CellMesh mesh, SolidMaterial material, List<SolidSupport> supports, SolidLoad... loads) {
        return new SolidProblem(mesh, Extent.VOLUME, List.of(material), supports, List.of(loads));
    }

    /** Region 1 has the cells whose middles pass. */
    static CellMesh divided(CellMesh mesh, Predicate<Vector3dc> test) {
        return mesh.withRegions(IntStream.range(0, mesh.cells())
                .map(cell -> test.test(mesh.middle(3, cell)) ? 1 : 0)
                .toArray());
    }

    static SolidSupport roller(CellMesh mesh, int axis, double value) {
        return SolidSupport.still(Grids.side(mesh, axis, value), List.of(AXES.get(axis)));
    }

    static SolidSupport moved(Zone zone, List<Vector3dc> directions, double x, double y, double z) {
        return new SolidSupport(zone, directions, position -> new Vector3d(x, y, z), 0);
    }

    /** Equal steps to a factor of 1, after the one of time zero. */
    static List<Step> steps(SolidProblem problem, Options options, int count) {
        return steps(problem, options, count, 1);
    }

    static List<Step> steps(SolidProblem problem, Options options, int count, int threads) {
        List<Step> steps = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            double[] times = IntStream.rangeClosed(1, count)
                    .mapToDouble(k -> (double) k / count)
                    .toArray();
            new CompatibleStrainSolid(problem, options)
                    .run(times, time -> new double[] {time}, steps::add, workers, Phases.UNWATCHED);
        }
        return steps;
    }

    static CompatibleStrainState solve(SolidProblem problem, Options options, int count) {
        return (CompatibleStrainState) steps(problem, options, count).get(count).state();
    }

    /** What the loads and reactions leave of their force, over their size. */
    static double imbalance(SolidState state) {
        Vector3d sum = new Vector3d(state.load().force());
        double size = state.load().size();
        for (Resultant reaction : state.reactions()) {
            sum.add(reaction.force());
            size += reaction.size();
        }
        return sum.length() / size;
    }

    /** A quarter of the block of the paper's example 3, whose top centre is (0, 0, 1). */
    static SolidProblem block(int n) {
        CellMesh mesh = Grids.tetrahedra(n, n, n);
        Zone top = Grids.side(mesh, 2, 1);
        return problem(
                mesh,
                SolidMaterial.ofLame(BLOCK_SHEAR, 400889.806),
                List.of(
                        roller(mesh, 0, 0),
                        roller(mesh, 1, 0),
                        roller(mesh, 2, 0),
                        SolidSupport.still(top, AXES.subList(0, 2))),
                SolidLoad.Dead.even(
                        mesh.where(top, p -> Math.max(p.x(), p.y()) < 0.5 + 1e-9), new Vector3d(0, 0, -320)));
    }

    /** A cylinder 40 across and 20 high between bonded plates, of which the upper comes down by a share of the height. */
    static SolidProblem mount(int across, int high, SolidMaterial material, double squeeze) {
        CellMesh mesh = Grids.mapped(Grids.distorted(Grids.tetrahedra(across, across, high), 0.15 / across, 5), p -> {
            double x = 2 * p.x() - 1;
            double y = 2 * p.y() - 1;
            double round = Math.max(Math.abs(x), Math.abs(y));
            double scale = 20 * (1 - round + round * round / Math.max(1e-300, Math.hypot(x, y)));
            return new Vector3d(scale * x, scale * y, 20 * p.z());
        });
        mesh = Grids.shuffled(mesh, 7);
        return problem(
                mesh,
                material,
                List.of(
                        SolidSupport.still(Grids.side(mesh, 2, 0), AXES),
                        moved(Grids.side(mesh, 2, 20), AXES, 0, 0, -20 * squeeze)));
    }
}
