package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.equilibrium.WeakSymmetryState.Piece;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.LinearSolid.Mode;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.Eigenpairs;

/**
 * The free vibration of a weakly symmetric solid. A frequency is Rayleigh's quotient of the mode's own stresses, in which the rounding
 * of the matrix is only of second order.
 */
final class HybridModes {
    /** The largest share by which the matrix's eigenvalue may differ from that quotient. */
    private static final double ROUNDED = 1e-2;

    private HybridModes() {}

    private static void check(HybridSpaces spaces, int count) {
        long available = spaces.motions()
                * IntStream.range(0, spaces.mesh.cells())
                        .filter(cell -> spaces.problem.material(cell).density() > 0)
                        .count();
        if (available == 0) {
            throw new UnsolvableException("the model has no mass, so it cannot vibrate. Give its material a density.");
        }
        if (count > available) {
            throw new UnsolvableException(count + " modes were asked for, but this mesh has at most " + available
                    + ". Ask for fewer modes, or use more elements.");
        }
        WeakSymmetryState.requireRoom(spaces, count);
    }

    static List<Mode> lowest(HybridSpaces spaces, Lifting lifting, int count, Workers workers, Phases phases) {
        check(spaces, count);
        spaces.pins.requireNone();
        Numbering numbering = spaces.numbering(spaces.motions());
        Holds holds = new Holds(numbering.unknowns());
        FacetSupports supports = new FacetSupports(spaces, holds);
        Enclosures enclosures = new Enclosures(spaces, supports, holds);
        CellForm masses = new CellForm(Form.mass(spaces.displacement));
        Eigenpairs pairs = CellSystem.modes(
                numbering,
                numbering.term(() -> (cell, state, request, out) ->
                        CellInertia.stiffness(spaces, cell, out.tangent(), out.stride())),
                numbering.term(() -> (cell, state, request, out) ->
                        new CellInertia(spaces, cell, masses).mass(out.tangent(), out.stride())),
                holds,
                count,
                workers,
                phases);
        List.of(pairs.vectors()).forEach(enclosures::centre);
        int cells = spaces.mesh.cells();
        double[] none = {};
        Piece[][] pieces = new Piece[count][cells];
        double[][][] tractions = new double[count][cells][];
        workers.forEach(cells, (cell, worker) -> {
            CellInertia inertia = new CellInertia(spaces, cell, masses);
            boolean held =
                    IntStream.of(spaces.mesh.entities(cell, spaces.axes - 1)).anyMatch(supports::holds);
            for (int k = 0; k < count; k++) {
                double[] local = numbering.local(cell, pairs.vectors()[k]);
                HybridCell.Inner inner = inertia.solve(local, pairs.values()[k]);
                pieces[k][cell] = new Piece(spaces, cell, inner, lifting.lift(local, inner.displacement), none);
                tractions[k][cell] = held ? inertia.tractions(inner) : none;
            }
        });
        int rigid = IntStream.range(0, spaces.bodyCount())
                .map(body -> supports.free(body).size())
                .sum();
        List<Mode> modes = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] unbalanced = new double[numbering.size()];
            for (int cell = 0; cell < cells; cell++) {
                if (tractions[k][cell].length > 0) {
                    spaces.numbering.scatter(cell, tractions[k][cell], unbalanced);
                }
            }
            WeakSymmetryState shape = new WeakSymmetryState(
                    spaces,
                    lifting.element,
                    List.of(pieces[k]),
                    none,
                    Resultant.NONE,
                    supports.reactions(numbering, holds, unbalanced));
            double quotient = 2 * shape.strainEnergy();
            if (k >= rigid && !(Math.abs(pairs.values()[k] - quotient) <= ROUNDED * quotient)) {
                throw HybridStatics.rounded();
            }
            modes.add(new Mode(Math.sqrt(quotient) / (2 * Math.PI), shape));
        }
        modes.sort(Comparator.comparingDouble(Mode::frequency));
        return modes;
    }
}
