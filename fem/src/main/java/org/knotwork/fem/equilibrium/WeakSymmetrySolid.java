package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.equilibrium.WeakSymmetryState.Piece;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.path.Sums;

/**
 * Mixed elasticity with a stress in H(div) whose symmetry is imposed weakly (Arnold, Falk and Winther 2006, section 6; Rognes, Kirby
 * and Logg 2009, eq. 2.6). Every cell is in equilibrium and tractions are continuous. It is solved in hybrid form, which gives the
 * same answer from a definite matrix on the facets, bordered by a pressure for each cell if a material is nearly incompressible.
 *
 * <p>The elements whose stresses on a curved cell lack the constant ones take all cells as straight, which costs them no order:
 * the reduced one, PEERS, and tetrahedra of degree 1. Every state that it gives is a {@link WeakSymmetryState}.
 */
public final class WeakSymmetrySolid implements LinearSolid {
    /** About the bytes of the objects that hold one cell's part of a state. */
    private static final int PIECE_BYTES = 150;

    private final SolidProblem given;
    private final HybridSpaces spaces;
    private final Lifting lifting;

    /** The elements. */
    public enum Variant {
        /** Rows of Brezzi, Douglas and Marini of any degree, with a displacement and a rotation of one degree less. */
        BDM,
        /** Those of degree 1 whose traction along each edge is constant; on triangles. */
        REDUCED,
        /** The lowest rows of Raviart and Thomas with a bubble's curl, and a continuous linear rotation; on triangles. */
        PEERS
    }

    /** Takes the degree of the stress, from 1. Throws {@link UnsolvableException} for what the method cannot take. */
    public WeakSymmetrySolid(SolidProblem problem, Variant variant, int degree) {
        check(problem, variant, degree);
        given = problem;
        boolean curves = variant == Variant.BDM && degree >= problem.mesh().dimension() - 1;
        spaces = new HybridSpaces(curves ? problem : problem.on(problem.mesh().straight()), variant, degree);
        lifting = new Lifting(spaces);
    }

    private static void check(SolidProblem problem, Variant variant, int degree) {
        CellMesh mesh = problem.mesh();
        int axes = mesh.dimension();
        if (!mesh.shape().isSimplex()) {
            throw new UnsolvableException(
                    "the weakly symmetric elements need triangles or tetrahedra. Mesh with those.");
        }
        if (degree < 1) {
            throw new UnsolvableException("there are no stresses of degree " + degree + ". Take degree 1 or more.");
        }
        if (variant != Variant.BDM && (axes == 3 || degree > 1)) {
            throw new UnsolvableException("the " + (variant == Variant.PEERS ? "PEERS" : "reduced")
                    + " element exists only on triangles and at degree 1. Take the BDM variant.");
        }
        for (SolidLoad load : problem.loads()) {
            int dimension = load.zone().dimension();
            if (dimension < axes - 1 && !load.zone().isEmpty()) {
                throw new UnsolvableException("the load at "
                        + RigidPins.place(
                                mesh.middle(dimension, load.zone().entities().get(0)))
                        + (dimension == 0 ? " acts on a point" : " acts along a line")
                        + ", where its stress has no finite energy. Spread it over a side of some size, or choose a method of"
                        + " displacements.");
            }
        }
        if (problem.supports().stream().anyMatch(support -> support.zone().dimension() == axes)) {
            throw new UnsolvableException(
                    "a support holds whole cells, which have no stress to find. Put it on their sides.");
        }
    }

    /** Those of the matrix that statics factorises; each cell has more of its own. */
    @Override
    public int unknowns() {
        return spaces.numbering.size();
    }

    private interface CellMatrix {
        void write(int cell, double[] matrix, int stride);
    }

    private static Term term(Numbering numbering, CellMatrix matrix) {
        return numbering.term(() -> (cell, state, request, out) -> matrix.write(cell, out.tangent(), out.stride()));
    }

    @Override
    public Function<double[], SolidState> factorise(Workers workers, Phases phases) {
        Numbering numbering = spaces.numbering;
        Holds holds = new Holds(numbering.unknowns());
        FacetSupports supports = new FacetSupports(spaces, holds);
        Enclosures enclosures = new Enclosures(spaces, supports, holds);
        RigidPins pins = new RigidPins(spaces);
        pins.settle(supports, holds);
        Term form = term(numbering, (cell, matrix, stride) -> new HybridCell(spaces, cell).stiffness(matrix, stride));
        CellSystem system = new CellSystem(numbering, form, holds, workers, phases);
        return factors -> {
            requireRoom(2);
            pins.requireIdle(given, factors);
            HybridLoads loads = new HybridLoads(spaces, factors, workers);
            enclosures.balance(holds, factors, loads::of);
            double[] forces = loads.condensed(workers);
            List<Resultant> pinned = pins.balance(loads.byBody(), forces);
            double[] outer = system.solve(forces, factors);
            enclosures.centre(outer);
            List<Resultant> held = supports.reactions(numbering, holds, Sums.plus(system.times(outer), -1, forces));
            Piece[] pieces = new Piece[spaces.mesh.cells()];
            workers.forEach(pieces.length, (cell, worker) -> {
                double[] local = numbering.local(cell, outer);
                pieces[cell] = piece(cell, local, new HybridCell(spaces, cell).solve(local, loads.of(cell)), factors);
            });
            WeakSymmetryState state = state(
                    pieces,
                    factors,
                    loads.byBody().stream().reduce(Resultant.NONE, HybridLoads::plus),
                    IntStream.range(0, held.size())
                            .mapToObj(support -> HybridLoads.plus(held.get(support), pinned.get(support)))
                            .toList());
            return state.moved(pins.corrections(state, factors));
        };
    }

    private void requireRoom(int states) {
        double numbers = spaces.rows.size + 3.0 * spaces.axes * lifting.element.size();
        Memory.require((Double.BYTES * numbers + PIECE_BYTES) * spaces.mesh.cells() * states, unknowns());
    }

    private Piece piece(int cell, double[] outer, HybridCell.Inner inner, double[] factors) {
        return new Piece(spaces, cell, inner, lifting.lift(outer, inner.displacement), factors);
    }

    private WeakSymmetryState state(Piece[] pieces, double[] factors, Resultant load, List<Resultant> reactions) {
        return new WeakSymmetryState(
                spaces,
                lifting.element,
                List.of(pieces),
                factors,
                load,
                reactions,
                Collections.nCopies(spaces.bodyCount(), RigidMotion.NONE));
    }

    /** The mass is that of the method's own displacement. A mode has no load, and its reactions are those of its inertia. */
    @Override
    public List<Mode> modes(int count, Workers workers, Phases phases) {
        int cells = spaces.mesh.cells();
        long available = spaces.motions()
                * IntStream.range(0, cells)
                        .filter(cell -> given.material(cell).density() > 0)
                        .count();
        if (available == 0) {
            throw new UnsolvableException("the model has no mass, so it cannot vibrate. Give its material a density.");
        }
        if (count > available) {
            throw new UnsolvableException(count + " modes were asked for, but this mesh has at most " + available
                    + ". Ask for fewer modes, or use more elements.");
        }
        new RigidPins(spaces).requireNone();
        requireRoom(count);
        Numbering numbering = spaces.numbering(spaces.motions());
        Holds holds = new Holds(numbering.unknowns());
        FacetSupports supports = new FacetSupports(spaces, holds);
        Enclosures enclosures = new Enclosures(spaces, supports, holds);
        CellForm masses = new CellForm(Form.mass(spaces.displacement));
        Eigenpairs pairs = CellSystem.modes(
                numbering,
                term(numbering, (cell, matrix, stride) -> CellInertia.stiffness(spaces, cell, matrix, stride)),
                term(numbering, (cell, matrix, stride) -> new CellInertia(spaces, cell, masses).mass(matrix, stride)),
                holds,
                count,
                workers,
                phases);
        List.of(pairs.vectors()).forEach(enclosures::centre);
        Piece[][] pieces = new Piece[count][cells];
        double[][][] tractions = new double[count][cells][0];
        workers.forEach(cells, (cell, worker) -> {
            CellInertia inertia = new CellInertia(spaces, cell, masses);
            boolean held =
                    IntStream.of(spaces.mesh.entities(cell, spaces.axes - 1)).anyMatch(supports.held()::containsKey);
            for (int k = 0; k < count; k++) {
                double[] local = numbering.local(cell, pairs.vectors()[k]);
                HybridCell.Inner inner = inertia.solve(local, pairs.values()[k]);
                pieces[k][cell] = piece(cell, local, inner, new double[0]);
                tractions[k][cell] = held ? inertia.tractions(inner) : tractions[k][cell];
            }
        });
        double[] frequencies = Modal.frequencies(pairs);
        List<Mode> modes = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] unbalanced = new double[numbering.size()];
            for (int cell = 0; cell < cells; cell++) {
                if (tractions[k][cell].length > 0) {
                    spaces.numbering.scatter(cell, tractions[k][cell], unbalanced);
                }
            }
            List<Resultant> reactions = supports.reactions(numbering, holds, unbalanced);
            modes.add(new Mode(frequencies[k], state(pieces[k], new double[0], Resultant.NONE, reactions)));
        }
        return modes;
    }
}
