package org.knotwork.shells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.ParameterLine;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.patch.Shape.Derivative;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Workers;

/**
 * The plates of Coradello, Loli and Buffa (2021), section 5, with w = sin(pi x) cos(pi y) and nu = 0. That solution is
 * simply supported on whole values of x and mirrored on whole values of y.
 */
final class PatchedPlate {
    private static final double SHIFT = Math.sqrt(2) / 100;

    final Structure structure = new Structure();
    final List<KirchhoffLoveShell> shells = new ArrayList<>();
    private final ShellSection section;
    private final int degree;
    private final int elements;
    private final Coupling coupling;
    private boolean mirrored = true;

    /** The errors in L2, and in the H1 and H2 seminorms. */
    record Errors(double value, double slope, double curvature) {}

    PatchedPlate(ShellSection section, int degree, int elements, Coupling coupling) {
        this.section = section;
        this.degree = degree;
        this.elements = elements;
        this.coupling = coupling;
    }

    /** Asks for simple supports on all four sides, before the patches are added. The exact solution no longer holds. */
    PatchedPlate simplySupported() {
        mirrored = false;
        return this;
    }

    /** So many unit squares a side, with the inner edges bowed. */
    PatchedPlate squares(int count, double bow) {
        for (int k = 0; k < count * count; k++) {
            int column = k % count;
            int row = k / count;
            List<Vector3d> points = new ArrayList<>();
            for (int a = 0; a < 9; a++) {
                double x = column + a % 3 / 2.0;
                double y = row + a / 3 / 2.0;
                // The inner corners move too, to where the plate twists and so a corner takes a force.
                boolean innerX = a % 3 != 1 && x > 0 && x < count;
                boolean innerY = a / 3 != 1 && y > 0 && y < count;
                points.add(new Vector3d(
                        x + (innerX && y > 0 && y < count ? bow : 0),
                        y + (innerY && x > 0 && x < count ? -bow : 0),
                        0));
            }
            add(
                    NurbsSurface.polynomial(KnotVector.uniform(2, 1, 0, 1), KnotVector.uniform(2, 1, 0, 1), points),
                    (column + row) % 2 == 0 ? SHIFT : -SHIFT);
        }
        hold(count);
        for (int k = 0; k < count * count; k++) {
            if (k % count > 0) {
                join(rim(k - 1, Side.U_END, 0, 1), rim(k, Side.U_START, 0, 1));
            }
            if (k >= count) {
                join(rim(k - count, Side.V_END, 0, 1), rim(k, Side.V_START, 0, 1));
            }
        }
        return this;
    }

    /** One patch beside two, which meet in the middle of its side. */
    PatchedPlate tee() {
        add(rectangle(0, 0, 2), SHIFT);
        add(rectangle(1, 0, 1), -SHIFT);
        add(rectangle(1, 1, 1), SHIFT);
        hold(2);
        join(rim(0, Side.U_END, 0, 0.5), rim(1, Side.U_START, 0, 1));
        join(rim(0, Side.U_END, 0.5, 1), rim(2, Side.U_START, 0, 1));
        join(rim(1, Side.V_END, 0, 1), rim(2, Side.V_START, 0, 1));
        return this;
    }

    private static NurbsSurface rectangle(double x, double y, double height) {
        return Surfaces.plane(new Vector3d(x, y, 0), new Vector3d(1, 0, 0), new Vector3d(0, height, 0));
    }

    /** The knots are those of four shifted elements, each divided evenly, so the meshes are nested and never match. */
    private void add(NurbsSurface surface, double shift) {
        double[] all = KnotVector.smooth(1, 0, 0.25 + shift, 0.5 + shift, 0.75 + shift, 1)
                .subdivided(elements / 4);
        double[] inner = Arrays.copyOfRange(all, 1, all.length - 1);
        Patch patch = new Patch(
                surface.on(surface.u().refined(degree, inner), surface.v().refined(degree, inner)),
                new Continuity(surface, 1e-9),
                structure.unknowns());
        shells.add(new KirchhoffLoveShell(structure, PatchQuadrature.gauss(patch), section));
    }

    private void hold(double size) {
        for (int k = 0; k < shells.size(); k++) {
            for (Side side : Side.values()) {
                double level = side.curve(shells.get(k).patch().surface())
                        .point(0.5)
                        .get(side.running().other().ordinal());
                if (Math.abs(level - (side.atEnd() ? size : 0)) < 1e-9) {
                    Track track = rim(k, side, 0, 1).track();
                    boolean mirror = mirrored && side.running() == Direction.U;
                    support(k).fix(track, mirror ? List.of(Axis.Y) : List.of(Axis.values()));
                    if (mirror) {
                        support(k).keepAngle(track, Axis.Y);
                    }
                }
            }
        }
    }

    private ShellSupport support(int index) {
        return new ShellSupport(shells.get(index), structure.restraint(Ground.STILL));
    }

    private ShellJoint.Rim rim(int index, Side side, double from, double to) {
        Patch patch = shells.get(index).patch();
        return new ShellJoint.Rim(
                shells.get(index),
                Track.of(patch, ParameterLine.of(patch.surface(), side).between(from, to)));
    }

    private void join(ShellJoint.Rim first, ShellJoint.Rim second) {
        ShellJoint.join(structure, List.of(first, second), coupling, new Workers(1));
    }

    interface PointWork {
        void at(Shape shape, int[] blocks, double area);
    }

    void forEachPoint(PointWork work) {
        for (KirchhoffLoveShell shell : shells) {
            Patch patch = shell.patch();
            PatchQuadrature.Cursor cursor = new PatchQuadrature(
                            patch,
                            Gauss.rules(patch.surface().u(), degree + 2),
                            Gauss.rules(patch.surface().v(), degree + 2))
                    .cursor();
            for (int element = 0; element < patch.elements(); element++) {
                for (int q = cursor.enter(element) - 1; q >= 0; q--) {
                    Shape shape = cursor.shape(q);
                    work.at(
                            shape,
                            patch.blocks(element),
                            cursor.weight(q) * shape.areaNormal().length());
                }
            }
        }
    }

    /** A derivative of the exact solution, so often by x and by y. */
    private static double exact(Vector3dc at, int byX, int byY) {
        return Math.pow(Math.PI, byX + byY)
                * Math.sin(Math.PI * (at.x() + byX / 2.0))
                * Math.cos(Math.PI * (at.y() + byY / 2.0));
    }

    double[] solve(LinearSolver solver, int threads) {
        double[] forces = structure.loading().forces(0);
        Arrays.fill(forces, 0);
        double factor = 4 * Math.pow(Math.PI, 4) * section.bendingStiffness();
        forEachPoint((shape, blocks, area) -> Combination.of(blocks, shape.functions(Derivative.VALUE))
                .load(
                        structure.unknowns(),
                        new Vector3d(0, 0, area * factor * exact(shape.surface(Derivative.VALUE), 0, 0)),
                        forces));
        try (Workers workers = new Workers(threads)) {
            return new LinearStatic(structure, solver, workers, Phases.UNWATCHED)
                    .solve(1)
                    .state();
        }
    }

    Errors errors() {
        return errors(solve(LinearSolver.DIRECT, 2));
    }

    Errors errors(double[] state) {
        double[] squares = new double[3];
        int count = (degree + 1) * (degree + 1);

        double[] local = new double[3 * count];
        forEachPoint((shape, blocks, area) -> {
            structure.unknowns().gather(blocks, state, local);
            KirchhoffLovePoint point = (KirchhoffLovePoint) shells.get(0).point(shape);
            point.set(point.newState(), true);
            point.differentiate();
            ToDoubleFunction<double[]> w = factors -> Stream.of(Derivative.values())
                    .mapToDouble(by -> factors[by.ordinal()] * shape.field(by, local, new Vector3d()).z)
                    .sum();
            Vector3d at = shape.surface(Derivative.VALUE);
            squares[0] += area * Math.pow(shape.field(Derivative.VALUE, local, new Vector3d()).z - exact(at, 0, 0), 2);
            for (int i = 0; i < 2; i++) {
                Vector3d a = point.tangents[i];
                squares[1] += area
                        * Math.pow(w.applyAsDouble(point.slopes[i]) - a.x * exact(at, 1, 0) - a.y * exact(at, 0, 1), 2);
                for (int j = 0; j < 2; j++) {
                    Vector3d b = point.tangents[j];
                    double wanted = a.x * b.x * exact(at, 2, 0)
                            + (a.x * b.y + a.y * b.x) * exact(at, 1, 1)
                            + a.y * b.y * exact(at, 0, 2);
                    squares[2] += area * Math.pow(w.applyAsDouble(point.hessians[i == j ? i : 2]) - wanted, 2);
                }
            }
        });
        return new Errors(Math.sqrt(squares[0]), Math.sqrt(squares[1]), Math.sqrt(squares[2]));
    }
}
