package org.knotwork.fem.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;

/** The bodies and materials of Hille, Betsch and Franke, section 6, and ways to run and read them. */
final class Examples {
    static final String METHOD = "port-hamiltonian";
    static final SolidMaterial SOFT = new SolidMaterial(new Rubber.MooneyRivlin(831.25, 166.25, 10000), 100, 0);
    static final SolidMaterial RUBBER =
            new SolidMaterial(new Rubber.ModifiedMooneyRivlin(42000, 84000, 1e5, 10), 225, 0);
    static final SolidMaterial STIFFER =
            new SolidMaterial(new Rubber.ModifiedMooneyRivlin(42000, 84000, 1.5e5, 17.7), 225, 0);
    static final UnaryOperator<Vector3dc> AT_REST = position -> new Vector3d();
    static final DoubleFunction<double[]> STEADY = time -> new double[] {1};
    static final DoubleFunction<double[]> PULSE = time -> new double[] {Math.max(0, Math.min(time, 5 - time))};

    private Examples() {}

    static SolidProblem problem(
            CellMesh mesh, SolidMaterial material, List<SolidSupport> supports, List<SolidLoad> loads) {
        return new SolidProblem(mesh, Extent.VOLUME, List.of(material), supports, loads);
    }

    static SolidProblem block() {
        CellMesh mesh = Grids.kept(Grids.scaled(Grids.boxes(6, 10, 3), 6, 10, 3), p -> p.x() < 3 || p.y() < 3);
        Vector3d traction = new Vector3d(256, 512, 768).div(9);
        return problem(
                mesh,
                SOFT,
                List.of(),
                List.of(
                        SolidLoad.Dead.even(Grids.side(mesh, 1, 10), traction),
                        SolidLoad.Dead.even(Grids.side(mesh, 0, 6), traction.negate(new Vector3d()))));
    }

    /** Clamped at y = 0, with its section from an offset to one more. */
    static SolidProblem column(SolidMaterial material, double offset) {
        CellMesh mesh =
                Grids.mapped(Grids.boxes(2, 12, 2), p -> new Vector3d(p.x() + offset, 6 * p.y(), p.z() + offset));
        return problem(
                mesh, material, List.of(SolidSupport.still(Grids.side(mesh, 1, 0), SolidSupport.axes(3))), List.of());
    }

    static double[] times(double step, int count) {
        return IntStream.rangeClosed(1, count).mapToDouble(i -> i * step).toArray();
    }

    static List<Step> run(
            SolidProblem problem,
            Scheme scheme,
            UnaryOperator<Vector3dc> velocity,
            double[] times,
            DoubleFunction<double[]> factors) {
        List<Step> steps = new ArrayList<>();
        new PortHamiltonianSolid(problem, scheme, velocity)
                .run(times, factors, steps::add, new Workers(1), Phases.UNWATCHED);
        return steps;
    }

    static Step last(List<Step> steps) {
        return steps.get(steps.size() - 1);
    }

    static double figure(Step step, String name) {
        return step.figures().get(name);
    }

    static double energy(Step step) {
        return figure(step, "totalEnergy");
    }

    static Vector3d vector(Step step, String name) {
        return new Vector3d(figure(step, name + "X"), figure(step, name + "Y"), figure(step, name + "Z"));
    }

    static Vector3d position(SolidProblem problem, Step step, double x, double y, double z) {
        return Fields.displacement(problem.mesh(), step.state(), x, y, z).add(x, y, z);
    }

    static double cuts(List<Step> steps) {
        return steps.stream().mapToDouble(step -> figure(step, "cuts")).sum();
    }

    /** The largest energy that the work since the first step does not explain, over the largest energy. */
    static double imbalance(List<Step> steps) {
        double first = energy(steps.get(0)) - figure(steps.get(0), "work");
        return steps.stream()
                        .mapToDouble(step -> Math.abs(energy(step) - figure(step, "work") - first))
                        .max()
                        .orElseThrow()
                / steps.stream().mapToDouble(Examples::energy).max().orElseThrow();
    }

    /** The largest change of a vector since the first step, over its length there. */
    static double drift(List<Step> steps, String name) {
        Vector3d first = vector(steps.get(0), name);
        return steps.stream()
                        .mapToDouble(step -> vector(step, name).distance(first))
                        .max()
                        .orElseThrow()
                / first.length();
    }
}
