package org.knotwork.fem.solid;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.solvers.Workers;

/**
 * Continuous displacements: a Lagrange element, and perhaps a function on each facet that moves along one direction. A cell's
 * vectors and matrices are <em>spread</em>: they have a component for each dimension and each scalar function, those of the
 * facets included.
 */
public final class DisplacementSpace {
    private final CellMesh mesh;
    private final int dimension;
    private final Numbering numbering;
    private final NodalField nodal;
    private final List<Element> elements;
    private final List<Vector3dc> directions;
    private final int nodes;
    private final int functions;

    /** The forces of some loads on each unknown, and their sum. */
    public record Loading(double[] forces, Resultant resultant) {}

    public DisplacementSpace(CellMesh mesh, int degree) {
        this(mesh, List.of(Lagrange.continuous(mesh.shape(), degree)), List.of());
    }

    /** With an element that has one function on each facet, and a direction for each facet of the mesh. */
    public DisplacementSpace(CellMesh mesh, int degree, Element onFacets, List<Vector3dc> directions) {
        this(mesh, List.of(Lagrange.continuous(mesh.shape(), degree), onFacets), directions);
    }

    private DisplacementSpace(CellMesh mesh, List<Element> elements, List<Vector3dc> directions) {
        this.mesh = mesh;
        this.elements = elements;
        this.directions = directions;
        dimension = mesh.dimension();
        Numbering.Field[] fields = new Numbering.Field[elements.size()];
        Arrays.setAll(fields, k -> new Numbering.Field(elements.get(k), k == 0 ? dimension : 1));
        numbering = new Numbering(mesh, fields);
        nodal = new NodalField(numbering);
        nodes = elements.get(0).size();
        functions = elements.stream().mapToInt(Element::size).sum();
    }

    public CellMesh mesh() {
        return mesh;
    }

    public Numbering numbering() {
        return numbering;
    }

    public NodalField nodal() {
        return nodal;
    }

    /** The length of a spread vector. */
    public int spreadSize() {
        return dimension * functions;
    }

    /** The scalar functions at a reference point. */
    public double[] values(double[] at) {
        return joined(element -> element.values(at));
    }

    /** Three derivatives of each by the reference coordinates. */
    public double[] gradients(double[] at) {
        return joined(element -> element.gradients(at));
    }

    private double[] joined(Function<Element, double[]> part) {
        double[] first = part.apply(elements.get(0));
        if (elements.size() == 1) {
            return first;
        }
        double[] second = part.apply(elements.get(1));
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** The cell's unknown that a spread entry belongs to. */
    private int owner(int entry) {
        return entry < dimension * nodes ? entry : dimension * nodes + entry / dimension - nodes;
    }

    /** The spread entry that a unit of its unknown gives. */
    private double share(int cell, int entry) {
        return entry < dimension * nodes
                ? 1
                : directions
                        .get(mesh.entities(cell, dimension - 1)[entry / dimension - nodes])
                        .get(entry % dimension);
    }

    /** A cell's part of a state. */
    public double[] spread(int cell, double[] state) {
        double[] local = numbering.local(cell, state);
        if (functions == nodes) {
            return local;
        }
        double[] spread = new double[spreadSize()];
        Arrays.setAll(spread, entry -> share(cell, entry) * local[owner(entry)]);
        return spread;
    }

    /** Adds a cell's spread forces to the whole. */
    public void scatter(int cell, double[] spread, double[] forces) {
        double[] local = new double[numbering.perCell()];
        for (int entry = 0; entry < spread.length; entry++) {
            local[owner(entry)] += share(cell, entry) * spread[entry];
        }
        numbering.scatter(cell, local, forces);
    }

    /** Adds to the lower triangle of a cell's spread matrix, whose rows are {@link #spreadSize} long. */
    @FunctionalInterface
    public interface Form {
        void add(int cell, double[] matrix);
    }

    /** A form as a term that gives only its tangent. */
    public Term term(Form form) {
        if (functions == nodes) {
            return numbering.term(() -> (cell, state, request, out) -> form.add(cell, out.tangent()));
        }
        int size = spreadSize();
        int[] owners = IntStream.range(0, size).map(this::owner).toArray();
        return numbering.term(() -> (cell, state, request, out) -> {
            double[] matrix = new double[size * size];
            form.add(cell, matrix);
            double[] shares = new double[size];
            Arrays.setAll(shares, entry -> share(cell, entry));
            double[] tangent = out.tangent();
            for (int row = 0; row < size; row++) {
                for (int column = 0; column <= row; column++) {
                    int copies = column != row && owners[column] == owners[row] ? 2 : 1;
                    tangent[owners[row] * out.stride() + owners[column]] +=
                            copies * shares[row] * shares[column] * matrix[row * size + column];
                }
            }
        });
    }

    /** The consistent mass, by a rule of some degree. */
    public Term mass(SolidProblem problem, int degree) {
        CellRule rule = CellRule.of(mesh.shape(), degree);
        double[][] table = new double[rule.size()][];
        Arrays.setAll(table, q -> values(rule.point(q)));
        int size = spreadSize();
        return term((cell, matrix) -> {
            boolean affine = mesh.shape().isSimplex() && !mesh.isCurved(cell);
            double[] products = new double[functions * functions];
            double density = 0;
            for (int q = 0; q < table.length; q++) {
                if (q == 0 || !affine) {
                    density = problem.material(cell).density()
                            * Math.abs(mesh.at(cell, rule.point(q)).determinant());
                }
                for (int a = 0; a < functions; a++) {
                    double mass = density * rule.weight(q) * table[q][a];
                    for (int b = 0; b <= a; b++) {
                        products[a * functions + b] += mass * table[q][b];
                    }
                }
            }
            for (int row = 0; row < size; row++) {
                for (int column = row % dimension; column <= row; column += dimension) {
                    matrix[row * size + column] += products[row / dimension * functions + column / dimension];
                }
            }
        });
    }

    /** The work of a problem's loads on each function. Warming is no part of it. */
    public Loading loading(SolidProblem problem, double[] factors, Workers workers) {
        int degree = nodal.element().degree();
        return loading(
                problem,
                factors,
                // Rules on tetrahedra are dear, and this one is exact for gravity and spin.
                (ofZone, entity) -> CellRule.on(
                        mesh.shape(),
                        ofZone,
                        entity,
                        ofZone == 3 && mesh.shape().isSimplex() ? degree + 1 : 2 * degree + 3),
                this::values,
                workers);
    }

    /** The same on any test functions, by a rule for each dimension and entity of the shape. */
    public Loading loading(
            SolidProblem problem,
            double[] factors,
            BiFunction<Integer, Integer, CellRule> rules,
            UnaryOperator<double[]> tests,
            Workers workers) {
        Collector collector = new Collector(tests, workers);
        for (SolidLoad load : problem.loads()) {
            double factor = SolidProblem.factor(factors, load.action());
            if (factor != 0 && !(load instanceof SolidLoad.Warming)) {
                mesh.integrate(
                        load.zone(),
                        entity -> rules.apply(load.zone().dimension(), entity),
                        station -> collector.add(
                                station, load.density(station).mul(factor * station.weight(), new Vector3d())));
            }
        }
        collector.flush();
        return new Loading(collector.forces, collector.sum.build());
    }

    /** Sums the forces at the stations of one cell before it scatters them. */
    private final class Collector {
        private final double[] forces = new double[numbering.size()];
        private final Resultant.Sum sum = new Resultant.Sum();
        private final double[] spread = new double[spreadSize()];
        private final IdentityHashMap<double[], double[]> table = new IdentityHashMap<>();
        private final UnaryOperator<double[]> tests;
        private final Workers workers;
        private int cell;

        Collector(UnaryOperator<double[]> tests, Workers workers) {
            this.tests = tests;
            this.workers = workers;
        }

        void add(Station station, Vector3d force) {
            if (station.cell() != cell) {
                flush();
                cell = station.cell();
            }
            sum.add(station.position(), force);
            double[] values = table.computeIfAbsent(station.at(), tests);
            for (int i = 0; i < dimension; i++) {
                double component = force.get(i);
                for (int a = 0; a < functions; a++) {
                    spread[dimension * a + i] += values[a] * component;
                }
            }
        }

        void flush() {
            workers.checkpoint();
            scatter(cell, spread, forces);
            Arrays.fill(spread, 0);
        }
    }
}
