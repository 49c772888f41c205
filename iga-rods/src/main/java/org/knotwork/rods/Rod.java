package org.knotwork.rods;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Forces;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Conditions;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.path.Sums;

/** A rod with nodes, of any method: its shape at rest, its loads and mass, and its results. A {@link Law} gives its strains. */
public final class Rod implements Member {
    /** The rotary inertia of the axis along the rod, as a share of the section's; a true zero would leave the mass singular. */
    private static final double AXIAL_INERTIA = 1e-7;

    private final Structure structure;
    private final RodLayout layout;
    private final RodSection section;
    private final DoubleFunction<Vector3dc> up;
    private final Consumer<NodeLoad> loads;
    private final Warmth warmth = new Warmth();
    private final Rule points;
    private final Lagrange throughPoints;
    private final Law law;

    /** How a method strains a rod. */
    public interface Law {
        /** At each of Gauss's points, as many as the degree: the six strains of the curve. */
        double[][] strains(int element, double[] state, boolean linear);

        /** The displacement at a finite state, if it is not that of the functions. */
        default Optional<Vector3d> moved(int element, double share, double[] state) {
            return Optional.empty();
        }
    }

    /**
     * A place in an element at rest.
     *
     * @param slopes of the functions, by the length
     * @param speed the length for a unit of the share
     * @param stretch the length of the centroids' line for a unit of the curve's
     */
    public record Shape(
            double[] functions, double[] slopes, double speed, Vector3dc position, Matrix3dc axes, double stretch) {}

    /**
     * @param up the direction of the height, by the distance
     * @param loads hears each load, which the structure gets too
     */
    public Rod(
            Structure structure,
            RodLayout layout,
            RodSection section,
            DoubleFunction<Vector3dc> up,
            Consumer<NodeLoad> loads,
            Function<Rod, Law> method) {
        this.structure = structure;
        this.layout = layout;
        this.section = section;
        this.up = up;
        this.loads = loads;
        points = Gauss.rule(layout.degree);
        throughPoints = new Lagrange(points.points());
        law = method.apply(this);
    }

    public Structure structure() {
        return structure;
    }

    @Override
    public Centreline line() {
        return layout.line;
    }

    @Override
    public RodSection section() {
        return section;
    }

    @Override
    public int degree() {
        return layout.degree;
    }

    @Override
    public double[] breaks() {
        return layout.breaks;
    }

    public int elements() {
        return layout.breaks.length - 1;
    }

    /** From 0 to the degree within an element. */
    public RodNode node(int element, int index) {
        return layout.nodes[element * (degree() + 1) + index];
    }

    public double distance(int element, int index) {
        return layout.distances[element * (degree() + 1) + index];
    }

    /** The points of its nodes, and then each of the three directors of them all. */
    @Override
    public int[] blocks(int element) {
        int count = degree() + 1;
        int[] blocks = new int[4 * count];
        Arrays.setAll(
                blocks,
                i -> i < count
                        ? node(element, i).point()
                        : node(element, i % count).triad() + i / count - 1);
        return blocks;
    }

    Warmth warmth() {
        return warmth;
    }

    public Shape shape(int element, double share) {
        double[][] functions = layout.functions(element, share);
        Vector3dc first = structure.unknowns().atRest(node(element, 0).point());
        Vector3d position = new Vector3d();
        Vector3d along = new Vector3d();
        for (int a = 1; a <= degree(); a++) {
            Vector3d relative =
                    new Vector3d(structure.unknowns().atRest(node(element, a).point())).sub(first);
            position.fma(functions[0][a], relative);
            along.fma(functions[1][a], relative);
        }
        double distance = inside(element, layout.distance(element, functions[0]) + breaks()[element]);
        Matrix3d axes = Rotations.axes(along, up.apply(distance));
        double stretch = section.offset().length() == 0
                ? 1
                : 1 - line().curvature(distance).dot(section.lever(axes));
        return new Shape(
                functions[0],
                Sums.times(1 / along.length(), functions[1]),
                along.length(),
                position.add(first),
                axes,
                stretch);
    }

    /** A distance kept off the ends of its element, where the curve may kink. */
    private double inside(int element, double distance) {
        double margin = 1e-9 * (breaks()[element + 1] - breaks()[element]) + 4 * Math.ulp(line().length());
        return Math.max(breaks()[element] + margin, Math.min(breaks()[element + 1] - margin, distance));
    }

    /** The axes of the curve itself at a node of an element. */
    public Matrix3d axes(int element, int index) {
        double distance = inside(element, distance(element, index));
        return Rotations.axes(line().tangent(distance), up.apply(distance));
    }

    /** Gauss's points of an element, each with the length that it stands for. */
    public void integrate(int element, ObjDoubleConsumer<Shape> action) {
        Rule rule = Gauss.rule(degree() + 1);
        for (int q = 0; q < rule.size(); q++) {
            Shape shape = shape(element, rule.point(q));
            action.accept(shape, rule.weight(q) * shape.speed);
        }
    }

    @Override
    public double mass() {
        if (section.offset().length() == 0) {
            return section.mass() * line().length();
        }
        double[] sum = {0};
        for (int element = 0; element < elements(); element++) {
            integrate(element, (shape, length) -> sum[0] += length * shape.stretch * section.mass());
        }
        return sum[0];
    }

    @Override
    public void addMass() {
        structure.addMass(new Inertia(elements(), this::blocks, this::inertia));
    }

    /** A point of the section moves by the displacement and by the directors times its place, so the matrix is constant. */
    private double[] inertia(int element) {
        int count = degree() + 1;
        double[] matrix = new double[16 * count * count];
        integrate(element, (shape, length) -> {
            Vector3d lever = section.lever(shape.axes);
            double[] centroid = {1, lever.x, lever.y, lever.z};
            Matrix3d spread = new Matrix3d(shape.axes)
                    .scale(
                            AXIAL_INERTIA * (section.inertiaY() + section.inertiaZ()),
                            section.inertiaZ(),
                            section.inertiaY())
                    .mul(new Matrix3d(shape.axes).transpose());
            for (int i = 0; i < matrix.length; i++) {
                int row = i / (4 * count);
                int column = i % (4 * count);
                double moment = section.mass() * centroid[row / count] * centroid[column / count]
                        + (row < count || column < count ? 0 : spread.get(row / count - 1, column / count - 1));
                matrix[i] += length
                        * shape.stretch
                        * moment
                        * shape.functions[row % count]
                        * shape.functions[column % count];
            }
        });
        return matrix;
    }

    public void add(NodeLoad load) {
        load.addTo(structure);
        loads.accept(load);
    }

    @Override
    public void addLineLoad(int action, Vector3dc force) {
        spread(action, force, new Vector3d(), false);
    }

    /** For each unit of length. */
    public void addLineMoment(int action, Vector3dc moment) {
        spread(action, new Vector3d(), moment, false);
    }

    @Override
    public void addWeight(int action, Vector3dc gravity) {
        spread(action, new Vector3d(gravity).mul(section.mass()), new Vector3d(), true);
    }

    /** The length that each node of an element stands for: of the curve, or of the centroids' line. */
    public double[] shares(int element, boolean ofCentroids) {
        double[] shares = new double[degree() + 1];
        integrate(
                element,
                (shape, length) -> Sums.add(shares, length * (ofCentroids ? shape.stretch : 1), shape.functions));
        return shares;
    }

    private void spread(int action, Vector3dc force, Vector3dc moment, boolean atCentroid) {
        for (int element = 0; element < elements(); element++) {
            double[] shares = shares(element, atCentroid);
            for (int a = 0; a <= degree(); a++) {
                Vector3d lever =
                        atCentroid && section.offset().length() > 0 ? section.lever(axes(element, a)) : new Vector3d();
                add(new NodeLoad(
                        node(element, a),
                        action,
                        new Vector3d(force).mul(shares[a]),
                        new Vector3d(moment).mul(shares[a]),
                        lever,
                        false));
            }
        }
    }

    @Override
    public void warm(int action, double rise) {
        warmth.add(structure, action, rise * section.expansion());
    }

    @Override
    public Station station(int element, double distance) {
        double share = layout.share(element, distance);
        return new Cut(element, share, shape(element, share));
    }

    @Override
    public Forces forces(double[] state, Conditions conditions, boolean linear) {
        Map<Integer, double[][]> known = new HashMap<>();
        return station -> {
            double[][] atPoints = known.computeIfAbsent(station.element(), element -> {
                double[][] values = law.strains(element, state, linear);
                for (int q = 0; q < values.length; q++) {
                    double stretch = section.offset().length() == 0 ? 1 : shape(element, points.point(q)).stretch;
                    values[q][0] -= stretch * warmth.stretch(conditions);
                    values[q] = RodSection.times(section.onCurve(stretch), values[q]);
                }
                return values;
            });
            double[] forces = new double[RodSection.STRAINS];
            double[] shares = throughPoints.at(station.share())[0];
            IntStream.range(0, shares.length).forEach(q -> Sums.add(forces, shares[q], atPoints[q]));
            if (degree() == 1) {
                // One point gives no slope, but statics does.
                double ahead =
                        (station.share() - 0.5) * (breaks()[station.element() + 1] - breaks()[station.element()]);
                forces[4] += ahead * forces[2];
                forces[5] -= ahead * forces[1];
            }
            section.moveToCentroid(forces);
            return forces;
        };
    }

    private final class Cut implements Station {
        private final int element;
        private final double share;
        private final Shape shape;

        Cut(int element, double share, Shape shape) {
            this.element = element;
            this.share = share;
            this.shape = shape;
        }

        @Override
        public int element() {
            return element;
        }

        @Override
        public double share() {
            return share;
        }

        @Override
        public Vector3dc position() {
            return shape.position;
        }

        @Override
        public Matrix3dc axes() {
            return shape.axes;
        }

        @Override
        public Combination displacement() {
            return Combination.of(Arrays.copyOf(blocks(element), degree() + 1), shape.functions);
        }

        @Override
        public Vector3d moved(double[] state, boolean linear) {
            return (linear ? Optional.<Vector3d>empty() : law.moved(element, share, state))
                    .orElseGet(() -> displacement().at(structure.unknowns(), state));
        }

        @Override
        public Matrix3d turn(double[] state, boolean linear) {
            Matrix3d sum = new Matrix3d().zero();
            for (int a = 0; a <= degree(); a++) {
                sum.add(node(element, a).turn(structure.unknowns(), state).scale(shape.functions[a]));
            }
            return sum;
        }
    }
}
