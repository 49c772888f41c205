package org.knotwork.rods.cable;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Forces;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Dual;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.TurningLoad;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Conditions;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.rods.Centreline;
import org.knotwork.rods.Inertia;
import org.knotwork.rods.Member;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.Ties;
import org.knotwork.rods.Warmth;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.path.Sums;

/**
 * A rod without shear and torsion that is straight when it is free of stress (Nguyen, Roccia, Schillinger and Gebhardt). Its
 * drawn curve is only where displacements count from, and may have another length.
 */
public final class Cable implements Member {
    final Structure structure;
    final CableBasis basis;
    final Warmth warmth = new Warmth();
    private final Centreline line;
    private final RodSection section;
    private final double[] breaks;
    private final Point[][] points;
    private final DoubleFunction<Vector3dc> up;

    /** A quadrature point, with the functions and the shape at rest up to their second derivatives. */
    record Point(double share, double length, double[][] functions, Vector3dc[] atRest) {
        /** One derivative of the shape, at an element's unknowns. */
        Vector3d at(int order, double[] local) {
            Vector3d sum = new Vector3d(atRest[order]);
            for (int a = 0; a < functions[order].length; a++) {
                sum.add(
                        functions[order][a] * local[3 * a],
                        functions[order][a] * local[3 * a + 1],
                        functions[order][a] * local[3 * a + 2]);
            }
            return sum;
        }
    }

    /** Adds the cable's energy to the structure. */
    public Cable(
            Structure structure, CableBasis basis, Centreline line, RodSection section, DoubleFunction<Vector3dc> up) {
        this.structure = structure;
        this.basis = basis;
        this.line = line;
        this.section = section;
        this.up = up;
        breaks = Sums.times(line.length() / length(), basis.knots.breaks());
        Rule rule = Gauss.rule(degree() + 1);
        points = new Point[basis.elements()][rule.size()];
        for (int e = 0; e < points.length; e++) {
            int element = e;
            Arrays.setAll(points[e], q -> point(element, rule.point(q), rule.weight(q), 2));
        }
        structure.add(new CableTerm(this));
        if (basis.discretisation.hasUnitDirectors()) {
            structure.add(new UnitDirectors(this));
        }
    }

    private Point point(int element, double share, double weight, int order) {
        double[][] functions = basis.functions(element, share, order);
        return new Point(
                share,
                weight * basis.length(element),
                functions,
                Arrays.stream(functions)
                        .map(factors -> basis.atRest(element, factors))
                        .toArray(Vector3dc[]::new));
    }

    Point[] points(int element) {
        return points[element];
    }

    /** Unstretched. */
    public double length() {
        return basis.knots.end();
    }

    public CableBasis basis() {
        return basis;
    }

    @Override
    public Centreline line() {
        return line;
    }

    @Override
    public RodSection section() {
        return section;
    }

    @Override
    public int degree() {
        return basis.knots.degree();
    }

    @Override
    public double[] breaks() {
        return breaks;
    }

    @Override
    public int[] blocks(int element) {
        return basis.blocks(element);
    }

    @Override
    public double mass() {
        return section.mass() * length();
    }

    /** The rotary inertia of eq. 8 acts on the whole rate of the tangent, so that the matrix is constant. */
    @Override
    public void addMass() {
        structure.addMass(new Inertia(points.length, this::blocks, element -> {
            int count = blocks(element).length;
            double[] matrix = new double[count * count];
            for (Point point : points[element]) {
                double[][] n = point.functions;
                Arrays.setAll(
                        matrix,
                        i -> matrix[i]
                                + point.length
                                        * (section.mass() * n[0][i / count] * n[0][i % count]
                                                + section.inertiaY() * n[1][i / count] * n[1][i % count]));
            }
            return matrix;
        }));
    }

    @Override
    public void addLineLoad(int action, Vector3dc force) {
        for (int element = 0; element < points.length; element++) {
            for (Point point : points[element]) {
                new Combination(blocks(element), point.functions[0])
                        .load(
                                structure.unknowns(),
                                new Vector3d(force).mul(point.length),
                                structure.loading().forces(action));
            }
        }
    }

    @Override
    public void addWeight(int action, Vector3dc gravity) {
        addLineLoad(action, new Vector3d(gravity).mul(section.mass()));
    }

    /** A moment of fixed direction. Its part along the cable has nothing to act on. */
    public void addMoment(int action, double distance, Vector3dc moment) {
        Cut cut = station(element(distance), distance);
        structure.loading().add(new TurningLoad(action, List.of(new TurningLoad.Part(List.of(cut.slope()), inputs -> {
            DualVector tangent = inputs[0].plus(cut.point.atRest[1]);
            Dual shortness = tangent.dot(tangent).inverseRoot();
            return new DualVector[] {tangent.constant(moment).cross(tangent).times(shortness.times(shortness))};
        }))));
    }

    /** Keeps the direction that the cable is drawn with. */
    public void clamp(double distance, Restraint restraint) {
        Cut cut = station(element(distance), distance);
        List<Gap> gaps = IntStream.of(1, 2)
                .mapToObj(k -> cut.axes.getColumn(k, new Vector3d()))
                .map(across -> new Gap(
                                List.of(cut.slope()),
                                restraint.ground().direction(across),
                                inputs -> inputs[0].plus(cut.point.atRest[1]).dot(inputs[1].plus(across)))
                        .straight())
                .toList();
        restraint.add(Ties.rigid(
                structure, WeakConstraint.Measure.ANGLE, gaps, section.against(4) / basis.length(cut.element)));
    }

    @Override
    public void warm(int action, double rise) {
        warmth.add(structure, action, rise * section.expansion());
    }

    @Override
    public Cut station(int element, double distance) {
        double share = Math.max(0, Math.min(1, (distance - breaks[element]) / (breaks[element + 1] - breaks[element])));
        Point point = point(element, share, 0, 3);
        return new Cut(element, point, Rotations.axes(point.atRest[1], up.apply(distance)));
    }

    double[] local(int element, double[] state) {
        double[] local = new double[3 * blocks(element).length];
        structure.unknowns().gather(blocks(element), state, local);
        return local;
    }

    @Override
    public Forces forces(double[] state, Conditions conditions, boolean linear) {
        Tension tension = new Tension(this, state, warmth.stretch(conditions));
        return station -> ((Cut) station).forces(tension.at(station.element(), station.share()), state);
    }

    /** A cross-section of a cable. */
    public final class Cut implements Station {
        private final int element;
        private final Point point;
        private final Matrix3dc axes;

        private Cut(int element, Point point, Matrix3dc axes) {
            this.element = element;
            this.point = point;
            this.axes = axes;
        }

        @Override
        public int element() {
            return element;
        }

        @Override
        public double share() {
            return point.share;
        }

        @Override
        public Vector3dc position() {
            return point.atRest[0];
        }

        @Override
        public Matrix3dc axes() {
            return axes;
        }

        @Override
        public Combination displacement() {
            return Combination.of(blocks(element), point.functions[0]);
        }

        private Combination slope() {
            return Combination.of(blocks(element), point.functions[1]);
        }

        @Override
        public Vector3d moved(double[] state, boolean linear) {
            return displacement().at(structure.unknowns(), state);
        }

        /** The least rotation that takes the drawn tangent to the deformed one. */
        @Override
        public Matrix3d turn(double[] state, boolean linear) {
            return Rotations.between(
                            axes.getColumn(0, new Vector3d()),
                            point.at(1, local(element, state)).normalize(),
                            axes.getColumn(2, new Vector3d()))
                    .sub(new Matrix3d());
        }

        private double[] forces(Vector3d pull, double[] state) {
            double[] local = local(element, state);
            Matrix3d turned = turn(state, false).add(new Matrix3d()).mul(axes);
            Vector3d tangent = point.at(1, local);
            double speed = tangent.length();
            Vector3d moment = turned.transformTranspose(
                    new Vector3d(tangent).cross(point.at(2, local)).mul(section.against(4) / (speed * speed)));
            Vector3d shear = turned.transformTranspose(point.at(3, local).mul(-section.against(4) / (speed * speed)));
            return new double[] {pull.dot(tangent) / speed, shear.y, shear.z, 0, moment.y, moment.z};
        }
    }
}
