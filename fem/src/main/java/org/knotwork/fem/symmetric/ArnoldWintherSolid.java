package org.knotwork.fem.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Plane strain and plane stress by the mixed element of Arnold and Winther, as Carstensen, Günther, Reininghaus and Thiele (2008)
 * implement it. The stress is cubic, exactly symmetric and in equilibrium on each triangle; the displacement is linear and
 * discontinuous. Nothing locks, up to a Poisson's ratio of 1/2.
 *
 * <p>The paper has straight edges. Here the same polynomials fill a curved cell, and the moments of the traction are those on the
 * curve. A state is read at the reference points of the problem's own mesh.
 */
public final class ArnoldWintherSolid implements LinearSolid {
    /** The least product of the eigenvalues' shift and a cell's mass, over its shear modulus, that leaves its compliance some digits. */
    private static final double LEAST_BED = 1e-11;

    /** The share of the body's mass that the tiniest cells of a graded mesh may be given for that, in place of a larger shift. */
    private static final double BALLAST = 1e-7;

    private final StressSpace space;

    /** What the loads prescribe on edges that are not held. Only the first keeps the method's order; the others are for comparison. */
    public enum Tractions {
        /** The moments of order 0 and 1, and the values at the vertices. The stress converges with order 3. */
        FULL,
        /** The moments alone: order 3/2. */
        MOMENTS,
        /** The mean alone: order 1/2. Each edge is then kept from turning, so the reactions balance only the loads' force. */
        MEANS
    }

    /** Throws {@link UnsolvableException} for what the element cannot take. */
    public ArnoldWintherSolid(SolidProblem problem, Tractions tractions) {
        if (problem.mesh().shape() != CellShape.TRIANGLE) {
            throw new UnsolvableException(
                    "arnold-winther takes only triangles in plane strain or plane stress. Mesh the section with triangles, or use weak-symmetry for a volume.");
        }
        space = new StressSpace(problem, tractions);

        space.supports.requirePressure();
    }

    @Override
    public int unknowns() {
        return space.unknowns.size();
    }

    @Override
    public Function<double[], SolidState> factorise(Workers workers, Phases phases) {
        space.supports.requireHeld();
        MixedForm form = new MixedForm(space, workers, phases.begin(Phases.Phase.ASSEMBLE));
        MixedSolver solver = new MixedSolver(form, workers, phases.begin(Phases.Phase.FACTOR));
        phases.begin(Phases.Phase.SOLVE);
        return factors -> {
            MixedLoads loads = new MixedLoads(form, factors);
            return new MixedState(form, solver.solve(loads.forces, loads.prescribed), factors, loads, workers);
        };
    }

    @Override
    public List<Mode> modes(int count, Workers workers, Phases phases) {
        requireVibration();
        MixedForm form = new MixedForm(space, workers, phases.begin(Phases.Phase.ASSEMBLE));
        SymmetricMatrix mass = new SymmetricMatrix(form.matrix.pattern());
        // The displacements have no pivots of their own but those of a shift.
        double shift = shift(form);
        form.addMass(mass, cell -> density(form, cell, shift));
        SymmetricMatrix shifted = form.matrix;
        shifted.addScaled(shift, mass);
        Eigenpairs pairs = Modal.lowest(
                new Pencil(shifted, mass, space.fixed, space.stressBlocks(), shifted::times, Optional.empty(), false),
                count,
                false,
                workers,
                phases);
        MixedLoads none = new MixedLoads(form, new double[0]);
        List<Mode> modes = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            modes.add(new Mode(
                    Math.sqrt(Math.max(0, pairs.values()[k] - shift)) / (2 * Math.PI),
                    new MixedState(form, oriented(pairs.vectors()[k]), new double[0], none, workers)));
        }
        return modes;
    }

    private void requireVibration() {
        CellMesh mesh = space.mesh;
        space.supports.pins.requireNone();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (!(space.problem.material(cell).density() > 0)) {
                throw new UnsolvableException("the material at " + mesh.place(2, cell)
                        + " has no mass, which the modes of arnold-winther need everywhere. Give it a density.");
            }
        }
    }

    /** About the lowest eigenvalue of a cantilever with the body's area, perimeter and softest material. */
    private double shift(MixedForm form) {
        CellMesh mesh = space.mesh;
        double slowest = IntStream.range(0, mesh.cells())
                .mapToObj(space.problem::material)
                .mapToDouble(material -> material.shear() / material.density())
                .min()
                .orElseThrow();
        double area = IntStream.range(0, mesh.cells()).mapToDouble(form::area).sum();
        double length = mesh.measure(mesh.boundary()) / 2;
        double shift = slowest * area * area / Math.pow(length, 6);
        double most = (1 + BALLAST) * mass(form, Double.POSITIVE_INFINITY);
        while (mass(form, shift) > most) {
            shift *= 4;
        }
        return shift;
    }

    private double density(MixedForm form, int cell, double shift) {
        SolidMaterial material = space.problem.material(cell);
        return Math.max(material.density(), LEAST_BED * material.shear() / (shift * form.area(cell)));
    }

    private double mass(MixedForm form, double shift) {
        return IntStream.range(0, space.mesh.cells())
                .mapToDouble(cell -> density(form, cell, shift) * form.area(cell))
                .sum();
    }

    /** With the largest displacement component positive. */
    private double[] oriented(double[] shape) {
        double largest = Arrays.stream(shape, 0, StressSpace.DISPLACEMENTS * space.mesh.cells())
                .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        return Arrays.stream(shape).map(entry -> largest < 0 ? -entry : entry).toArray();
    }
}
