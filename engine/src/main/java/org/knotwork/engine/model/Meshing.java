package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.core.mesh.Division;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.core.mesh.Spacing;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.Mesh;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.join.Joint;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.shells.AutomaticMesh;
import org.knotwork.solvers.Workers;

/** Gives all faces the degree and the knots that a study's {@code mesh} asks for, or chooses them. */
final class Meshing {

    /** The automatic mesh is coarsened, step by step and within a limit, until it has no more unknowns than this. */
    private static final double BUDGET = 75_000;

    /** The same for an analysis that factorises at every iteration. */
    private static final double ITERATING_BUDGET = 40_000;

    private static final double STEP = 1.15;
    private static final double COARSEST = 4;

    /** A mesh that is coarsened beyond this gets a warning. */
    private static final double STILL_GOOD = 3;

    private static final double STILL_GOOD_FOR_BUCKLES = 1.4;

    /** A flat face among others needs no elements smaller than the root of the model's area over this. */
    private static final double MODEL_ELEMENTS = 24;

    /** Along a joint, the elements of one face are at most this many times as long as those of another. */
    private static final double MISMATCH = 2;

    private static final int JOINT_SAMPLES = 24;

    private final Mesh mesh;
    private final Analysis analysis;
    private final List<FaceShape> shapes;
    private final Workers workers;

    /** Where small elements are needed: at concentrated loads and supports and the ends of supports, at the ends of joints, and along ribs. */
    record Foci(List<Spot> points, List<Spot> notches, List<Strand> ribs) {}

    Meshing(Mesh mesh, Analysis analysis, List<FaceShape> shapes, Workers workers) {
        this.analysis = analysis;
        this.mesh = mesh;
        this.shapes = shapes;
        this.workers = workers;
    }

    /** Takes what there is to say of the faces, and adds to it. */
    MeshPlan plan(List<Joint> joints, Supplier<Foci> foci, double area, List<String> warnings) {
        List<double[][]> added = mesh.isFixed() || shapes.isEmpty()
                ? shapes.stream().map(this::even).toList()
                : automatic(false, joints, foci.get(), area, warnings::add);
        MeshPlan plan = plan(added, warnings);
        requireMemory(plan.unknowns() * Math.pow(4, mesh.halvings()));
        return plan.halved(mesh.halvings());
    }

    /** The automatic mesh of a study that would ask for none, and with the layers of shear, which are too slight to be worth it otherwise. */
    MeshPlan unasked(List<Joint> joints, Foci foci, double area) {
        return plan(automatic(true, joints, foci, area, warning -> {}), List.of())
                .raised();
    }

    private MeshPlan plan(List<double[][]> added, List<String> warnings) {
        return new MeshPlan(
                shapes,
                IntStream.range(0, shapes.size())
                        .boxed()
                        .flatMap(i -> Stream.of(Direction.values())
                                .map(direction -> new Division(
                                        shapes.get(i).geometry().surface().knots(direction),
                                        shapes.get(i).degree(direction),
                                        added.get(i)[direction.ordinal()])))
                        .toList(),
                warnings);
    }

    private double[][] even(FaceShape shape) {
        Ruler u = shape.ruler(Direction.U);
        Ruler v = shape.ruler(Direction.V);
        if (mesh.elements().isPresent()) {
            requireMemory(Math.pow(mesh.elements().get(), 2) * shape.unknownsPerPoint());
            return new double[][] {
                Spacing.byCount(u, mesh.elements().get()),
                Spacing.byCount(v, mesh.elements().get())
            };
        }
        double size = mesh.size().orElseThrow();
        requireMemory((u.length() / size + 2) * (v.length() / size + 2) * shape.unknownsPerPoint());
        return new double[][] {Spacing.bySize(u, size), Spacing.bySize(v, size)};
    }

    private List<double[][]> automatic(
            boolean unasked, List<Joint> joints, Foci foci, double area, Consumer<String> warnings) {
        double modelSize = shapes.size() > 1 ? Math.sqrt(area) / MODEL_ELEMENTS : 0;
        List<AutomaticMesh> meshes = Parallel.map(workers, shapes.size(), i -> {
            FaceShape shape = shapes.get(i);
            AutomaticMesh sizes = new AutomaticMesh(
                    shape.rulers(),
                    shape.entry().thickness(),
                    mesh.degree().filter(asked -> !unasked).orElse(AutomaticMesh.DEGREE),
                    modelSize,
                    analysis.buckles()
                            || analysis.iterates()
                            || analysis.preload().isPresent());
            sizes.addOutline(shape.geometry());
            if (unasked && shape.entry().method() == Shell.Method.REISSNER_MINDLIN) {
                sizes.addShearLayers(shape.geometry());
            }
            return sizes;
        });
        Map<Integer, AutomaticMesh> byId = new HashMap<>();
        IntStream.range(0, shapes.size())
                .forEach(i -> byId.put(shapes.get(i).face().id(), meshes.get(i)));
        IntFunction<AutomaticMesh> of = id -> Objects.requireNonNull(byId.get(id));
        foci.points.forEach(spot -> of.apply(spot.face()).addPoint(spot.parameters()));
        foci.notches.forEach(spot -> of.apply(spot.face()).addNotch(spot.parameters()));
        foci.ribs.forEach(rib -> of.apply(rib.face()).addCurve(rib.curve(), rib.from(), rib.to()));
        // All limits are found before any is set, so that the order of the joints does not matter.
        joints.stream().flatMap(joint -> limits(joint, of).stream()).toList().forEach(Runnable::run);
        double coarseness = 1;
        List<double[][]> added =
                Parallel.map(workers, meshes.size(), i -> meshes.get(i).knots(1));
        while (plan(added, List.of()).unknowns() > (analysis.iterates() ? ITERATING_BUDGET : BUDGET)
                && coarseness < COARSEST) {
            double next = coarseness * STEP;
            added = Parallel.map(workers, meshes.size(), i -> meshes.get(i).knots(next));
            coarseness = next;
        }
        if (coarseness > (analysis.buckles() ? STILL_GOOD_FOR_BUCKLES : STILL_GOOD)) {
            warnings.accept("to keep the run short, the automatic mesh is " + Words.number(coarseness, 2)
                    + " times as coarse as this model asks for. Trust a stress only where a probe gives its error.");
        }
        return added;
    }

    private static List<Runnable> limits(Joint joint, IntFunction<AutomaticMesh> meshes) {
        List<Strand> strands = joint.strands();
        List<Runnable> limits = new ArrayList<>();
        for (int i = 0; i <= JOINT_SAMPLES; i++) {
            double t = strands.get(0).from()
                    + (strands.get(0).to() - strands.get(0).from()) * i / JOINT_SAMPLES;
            double[] at = IntStream.range(0, strands.size())
                    .mapToDouble(k -> joint.match(0, t, k))
                    .toArray();
            double least = IntStream.range(0, at.length)
                    .mapToDouble(k -> meshes.apply(strands.get(k).face())
                            .sizeAlong(strands.get(k).curve(), at[k]))
                    .min()
                    .orElseThrow();
            IntStream.range(0, at.length)
                    .forEach(k -> limits.add(() -> meshes.apply(strands.get(k).face())
                            .limitAlong(strands.get(k).curve(), at[k], MISMATCH * least)));
        }
        return limits;
    }

    private void requireMemory(double unknowns) {
        MeshPlan.requireMemory(unknowns, mesh.degree().orElse(AutomaticMesh.DEGREE));
    }
}
