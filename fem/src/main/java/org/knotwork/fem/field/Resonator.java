package org.knotwork.fem.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.mimetic.Simplex;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Kernel;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The eigenvalues above zero of (a d u, d v) = lambda (m u, v), where d is the derivative that belongs to an element's space, in the
 * three forms of Boffi's Compatible discretizations for eigenvalue problems.
 */
final class Resonator {
    /** A convex cavity has no eigenvalue below about pi squared over the square of its diameter. */
    private static final double LOWEST = 4;

    /** How far the longest Bloch wave must stay above what counts as zero. */
    private static final double CLEAR = 1e4;

    private final Lattice lattice;
    private final CellMesh mesh;
    private final Cavity.Form form;
    private final Operand value;
    private final Operand derivative;
    private final Zone essential;
    private final IntToDoubleFunction stiffnesses;
    private final IntToDoubleFunction masses;
    private final CellForm stiffness;
    private final CellForm mass;

    /** The second field of a mixed form; otherwise the first. */
    private final Element partner;

    private final WaveUnknowns unknowns;

    /** A solution whose square in the mass is 1. Points are those of the problem's own mesh. */
    final class Wave {
        final double eigenvalue;
        private final double[] vector;

        private Wave(double eigenvalue, double[] vector) {
            this.eigenvalue = eigenvalue;
            this.vector = vector;
        }

        /** A scalar is its x, as is a derivative that is one. */
        Vector3d value(int cell, double[] at) {
            return value.vectorAt(mesh, cell, lattice.carry(cell, at), unknowns.real(cell, vector));
        }

        Vector3d derivative(int cell, double[] at) {
            return derivative.vectorAt(mesh, cell, lattice.carry(cell, at), unknowns.real(cell, vector));
        }

        Wave imaginary() {
            return new Wave(eigenvalue, unknowns.imaginary(vector));
        }
    }

    /** Takes the facets where the field's trace is zero, and the two coefficients by cell. */
    Resonator(
            Lattice lattice,
            Cavity.Form form,
            Operand derivative,
            Zone essential,
            IntToDoubleFunction stiffnesses,
            IntToDoubleFunction masses) {
        this.lattice = lattice;
        this.form = form;
        this.derivative = derivative;
        this.essential = essential;
        this.stiffnesses = stiffnesses;
        this.masses = masses;
        mesh = lattice.mesh();
        Element element = derivative.element();
        value = Operand.value(element);
        stiffness = new CellForm(Form.square(derivative));
        mass = new CellForm(Form.square(value));
        partner = switch (form) {
            case GALERKIN -> element;
            case EQUILIBRIUM -> Lagrange.continuous(mesh.shape(), element.degree());
            case DISPLACEMENT -> Densities.holding(derivative);
        };
        unknowns =
                new WaveUnknowns(lattice, form == Cavity.Form.GALERKIN ? List.of(element) : List.of(element, partner));
    }

    int unknowns() {
        return unknowns.unknowns().size() / unknowns.copies();
    }

    /** Throws {@link UnsolvableException}. */
    List<Wave> waves(int count, Workers workers, Phases phases) {
        Pencil pencil = pencil(workers, phases.begin(Phases.Phase.ASSEMBLE));
        Eigenpairs pairs = Spectrum.lowest(
                pencil,
                Math.min(count, unknowns() + 1) * unknowns.copies(),
                workers,
                phases.begin(Phases.Phase.FACTOR),
                () -> phases.begin(Phases.Phase.SOLVE));
        // The real form of a complex problem has each mode twice, a quarter of a turn apart.
        List<double[]> taken = new ArrayList<>();
        List<Wave> waves = new ArrayList<>();
        for (int k = 0; waves.size() < count; k++) {
            workers.checkpoint();
            double[] vector = pairs.vectors()[k];
            double[] momentum = pencil.mass().times(vector);
            taken.forEach(before -> Sums.add(vector, -Sums.dot(before, momentum), before));
            double square = Sums.dot(vector, pencil.mass().times(vector));
            // The rejected ones then hold less than 1 in all, and a missing mode would leave them 2.
            if (square * pairs.values().length > 0.5) {
                double[] unit = unknowns.oriented(Sums.times(1 / Math.sqrt(square), vector));
                if (unknowns.copies() == 2) {
                    taken.addAll(List.of(unit, unknowns.imaginary(unit)));
                }
                double eigenvalue = pairs.values()[k];
                waves.add(new Wave(
                        eigenvalue,
                        form == Cavity.Form.DISPLACEMENT ? Sums.times(1 / Math.sqrt(eigenvalue), unit) : unit));
            }
        }
        return waves;
    }

    private Pencil pencil(Workers workers, Monitor monitor) {
        Assembly assembly = new Assembly(unknowns.unknowns(), mesh.cells(), unknowns::blocks, 4, workers);
        Kernel kernel = kernel();
        boolean[] held = new boolean[unknowns.unknowns().size()];
        unknowns.hold(0, essential, held);
        IntFunction<double[]> energy = cell -> Sums.times(stiffnesses.applyAsDouble(cell), stiffness.on(mesh, cell));
        IntFunction<double[]> inertia = cell -> Sums.times(masses.applyAsDouble(cell), mass.on(mesh, cell));
        IntFunction<double[]> left = energy;
        IntFunction<double[]> right = inertia;
        boolean[] late = new boolean[unknowns.unknowns().blockSizes().length];
        int first = value.element().size();
        int second = partner.size();
        if (form == Cavity.Form.EQUILIBRIUM) {
            CellForm constraint = new CellForm(Form.bilinear(Operand.grad(partner), value));
            left = cell -> joined(
                    energy.apply(cell),
                    Sums.times(masses.applyAsDouble(cell), constraint.on(mesh, cell)),
                    new double[second * second]);
            late = unknowns.blocksOf(1);
            unknowns.hold(1, essential, held);
            unknowns.hold(1, Levels.loose(lattice, essential), held);
        } else if (form == Cavity.Form.DISPLACEMENT) {
            CellForm coupling = new CellForm(Form.bilinear(Operand.value(partner), derivative));
            CellForm square = new CellForm(Form.mass(partner));
            left = cell ->
                    joined(Sums.times(-1, inertia.apply(cell)), coupling.on(mesh, cell), new double[second * second]);
            right = cell -> joined(
                    new double[first * first],
                    new double[second * first],
                    Sums.times(1 / stiffnesses.applyAsDouble(cell), square.on(mesh, cell)));
            late = unknowns.blocksOf(0);
        }
        SymmetricMatrix matrix = sum(assembly, left, fraction -> monitor.progress(fraction / 2));
        return new Pencil(
                matrix,
                sum(assembly, right, fraction -> monitor.progress((1 + fraction) / 2)),
                held,
                late,
                matrix::times,
                Optional.of(kernel));
    }

    private SymmetricMatrix sum(Assembly assembly, IntFunction<double[]> matrices, Monitor monitor) {
        return assembly.sum(cell -> unknowns.matrix(cell, matrices.apply(cell)), monitor);
    }

    /** The lower triangle of a matrix of both fields. */
    private double[] joined(double[] upper, double[] coupling, double[] lower) {
        int first = value.element().size();
        int second = partner.size();
        int size = first + second;
        double[] matrix = new double[size * size];
        for (int row = 0; row < size; row++) {
            System.arraycopy(
                    row < first ? upper : coupling,
                    (row < first ? row : row - first) * first,
                    matrix,
                    row * size,
                    first);
            if (row >= first) {
                System.arraycopy(lower, (row - first) * second, matrix, row * size + first, second);
            }
        }
        return matrix;
    }

    /**
     * About the highest eigenvalue of a cell, from its least height. Its own diagonals would not do: a sliver's functions are all
     * large, and it is their differences that have little mass.
     */
    private double highest() {
        double[] energy = CellForm.onReference(stiffness.form());
        double[] inertia = CellForm.onReference(mass.form());
        int size = value.element().size();
        double ratio = 0;
        for (int i = 0; i < size * size; i += size + 1) {
            ratio = Math.max(ratio, energy[i] / inertia[i]);
        }
        double steepest = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Simplex simplex = new Simplex(mesh, cell);
            double speed = stiffnesses.applyAsDouble(cell) / masses.applyAsDouble(cell);
            for (int vertex = 0; vertex <= mesh.dimension(); vertex++) {
                steepest = Math.max(steepest, speed * simplex.slope(vertex).lengthSquared());
            }
        }
        return ratio * steepest;
    }

    private Kernel kernel() {
        double slowest = IntStream.range(0, mesh.cells())
                        .mapToDouble(stiffnesses)
                        .min()
                        .orElseThrow()
                / IntStream.range(0, mesh.cells()).mapToDouble(masses).max().orElseThrow();
        double highest = highest();
        if (!Double.isFinite(highest)) {
            throw new UnsolvableException("a cell has collapsed. Mesh the cavity afresh.");
        }
        Kernel kernel = new Kernel(LOWEST * slowest / Math.pow(mesh.bounds().diagonal(), 2), highest);
        double longest = lattice.shortestSquared() * slowest;
        if (longest > 0 && longest < CLEAR * kernel.zero()) {
            throw new UnsolvableException(
                    "the Bloch wave vector is so near to zero, or to a vector of the reciprocal lattice,"
                            + " that round-off hides its longest waves. Take it further away, or make it exactly zero.");
        }
        return kernel;
    }
}
