package org.knotwork.fem.slip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.nurbs.NurbsVolume;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Workers;

/** Boxes, the paper's two examples on them, and runs. */
final class Blocks {
    static final String METHOD = "cosserat-plasticity";
    static final Vector3dc X = new Vector3d(1, 0, 0);
    static final Vector3dc Y = new Vector3d(0, 1, 0);
    static final Vector3dc Z = new Vector3d(0, 0, 1);
    static final double[] MIDDLE = {0.5, 0.5, 0.5};
    static final SolidMaterial STIFF = SolidMaterial.ofLame(1e4, 1e3);
    static final UnaryOperator<Vector3dc> SHEAR = at -> new Vector3d(at.y(), 0, 0);
    static final UnaryOperator<Vector3dc> BEND =
            at -> new Vector3d(0, 10 / Math.PI * (1 - Math.cos(Math.PI * at.x() / 10)), 0);

    private Blocks() {}

    /** A value at a Gauss point. */
    interface Probe {
        double at(int cell, double[] at, Vector3dc position);
    }

    static SplineBody box(double x, double y, double z, int... elements) {
        return new SplineBody(
                NurbsVolume.extruded(
                        Surfaces.plane(new Vector3d(), new Vector3d(x, 0, 0), new Vector3d(0, y, 0)),
                        new Vector3d(0, 0, z)),
                2,
                elements);
    }

    static SolidProblem problem(
            SplineBody body, SolidMaterial material, List<SolidSupport> supports, SolidLoad... loads) {
        return new SolidProblem(body.mesh(), Extent.VOLUME, List.of(material), supports, List.of(loads));
    }

    /** With the whole boundary on a ground. */
    static SolidProblem driven(SplineBody body, SolidMaterial material, UnaryOperator<Vector3dc> ground) {
        return problem(
                body, material, List.of(new SolidSupport(body.mesh().boundary(), SolidSupport.axes(3), ground, 0)));
    }

    static Crystal crystal(double yieldStress, double hardening) {
        return new Crystal(2e4, 100, yieldStress, hardening, X, Y);
    }

    /** The factor is beta. */
    static CosseratSolid shear(SplineBody body, Options options) {
        return new CosseratSolid(
                body,
                driven(body, STIFF, SHEAR),
                crystal(0, 0),
                List.of(Turn.by(body.mesh().boundary(), new Vector3d(), 0)),
                List.of(),
                options);
    }

    /** The factor is beta. */
    static CosseratSolid bending(SplineBody body, Options options) {
        return new CosseratSolid(
                body,
                driven(body, SolidMaterial.ofLame(0.025, 0.025), BEND),
                new Crystal(0.4, 0.02, 0, 0, X, Y),
                List.of(Turn.polar(body.mesh().boundary(), BEND, 0)),
                List.of(),
                options.withVariant(Options.Variant.SIMPLIFIED_QUATERNIONS));
    }

    /** The steps at times 0, 1, 2 and so on, through some factors on the first action. */
    static List<Step> run(CosseratSolid solid, double... factors) {
        return run(solid, 1, factors.length, time -> new double[] {between(factors, time)});
    }

    static double between(double[] values, double time) {
        int step = Math.max(0, (int) Math.ceil(time) - 1);
        double before = step == 0 ? 0 : values[step - 1];
        return before + (time - step) * (values[step] - before);
    }

    static List<Step> run(CosseratSolid solid, int threads, int count, DoubleFunction<double[]> factors) {
        List<Step> steps = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            solid.run(
                    IntStream.rangeClosed(1, count).asDoubleStream().toArray(),
                    factors,
                    steps::add,
                    workers,
                    Phases.UNWATCHED);
        }
        return steps;
    }

    static Step last(List<Step> steps) {
        return steps.get(steps.size() - 1);
    }

    static double largest(SplineBody body, Probe probe) {
        CellRule rule = body.rule();
        double largest = 0;
        for (int cell = 0; cell < body.mesh().cells(); cell++) {
            for (int i = 0; i < rule.size(); i++) {
                largest =
                        Math.max(largest, Math.abs(probe.at(cell, rule.point(i), body.position(cell, rule.point(i)))));
            }
        }
        return largest;
    }

    /** The norm in L2. */
    static double norm(SplineBody body, Probe probe) {
        double[] sum = {0};
        body.mesh()
                .integrate(
                        body.mesh().all(3),
                        4,
                        station -> sum[0] += station.weight()
                                * Math.pow(probe.at(station.cell(), station.at(), station.position()), 2));
        return Math.sqrt(sum[0]);
    }
}
