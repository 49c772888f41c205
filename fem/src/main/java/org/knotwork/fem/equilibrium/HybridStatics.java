package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.equilibrium.WeakSymmetryState.Piece;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Pins;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * The factorised statics of a weakly symmetric solid. The matrix only leads the way: its rounding swamps the bending of a slender
 * part, so the answer is refined on the jumps of the cells' own tractions, which a rigid motion does not disturb.
 */
final class HybridStatics implements Function<double[], SolidState> {
    private static final int ROUNDS = 30;

    /** A correction below this share of the solution ends the refinement. */
    private static final double SETTLED = 1e-10;

    /** One that stays above this share spoils the answer. */
    private static final double SPOILT = 1e-7;

    private final SolidProblem given;
    private final HybridSpaces spaces;
    private final Lifting lifting;
    private final Workers workers;
    private final Numbering numbering;
    private final Holds holds;
    private final FacetSupports supports;
    private final Enclosures enclosures;
    private final RigidPins pins;
    private final CellSystem system;

    /** Takes the problem as it was given, which may have more curved cells than that of the spaces. */
    HybridStatics(SolidProblem given, HybridSpaces spaces, Lifting lifting, Workers workers, Phases phases) {
        this.given = given;
        this.spaces = spaces;
        this.lifting = lifting;
        this.workers = workers;
        numbering = spaces.numbering;
        holds = new Holds(numbering.unknowns());
        supports = new FacetSupports(spaces, holds);
        enclosures = new Enclosures(spaces, supports, holds);
        pins = new RigidPins(spaces, supports, holds);
        system = new CellSystem(
                numbering,
                numbering.term(() -> (cell, state, request, out) ->
                        new HybridCell(spaces, cell).stiffness(out.tangent(), out.stride())),
                holds,
                workers,
                phases);
    }

    static UnsolvableException rounded() {
        return new UnsolvableException(
                "round-off swamps the answer, since a part is too slender or too weakly joined for these"
                        + " elements. Model it as a shell or a rod, or use fewer elements.");
    }

    @Override
    public SolidState apply(double[] factors) {
        WeakSymmetryState.requireRoom(spaces, 2);
        pins.requireIdle(given, factors);
        HybridLoads loads = new HybridLoads(spaces, factors, workers);
        double[] outer = supports.given(holds, factors);
        enclosures.balance(outer, loads::of);
        ToDoubleFunction<Pins.Pin> pinned = pins.balance(loads.byBody(), loads.onTraces());
        Sums.add(outer, 1, system.correction(Sums.plus(loads.condensed(workers), -1, system.times(outer))));
        HybridCell.Inner[] inners = new HybridCell.Inner[spaces.mesh.cells()];
        List<Resultant> held = supports.reactions(numbering, holds, refine(outer, loads, inners));
        Piece[] pieces = new Piece[inners.length];
        workers.forEach(pieces.length, (cell, worker) -> {
            double[] lifted = lifting.lift(numbering.local(cell, outer), inners[cell].displacement);
            pieces[cell] = new Piece(spaces, cell, inners[cell], lifted, factors);
        });
        WeakSymmetryState state = new WeakSymmetryState(
                spaces,
                lifting.element,
                List.of(pieces),
                factors,
                loads.byBody().stream().reduce(Resultant.NONE, Resultant::plus),
                spaces.pins.reactions(held, pinned));
        return state.moved(pins.corrections(state, factors));
    }

    /** Improves the outer unknowns and finds the inner ones. Returns the tractions less the loads. */
    private double[] refine(double[] outer, HybridLoads loads, HybridCell.Inner[] inners) {
        double[][] residuals = new double[inners.length][];
        double[] squares = new double[inners.length];
        double before = Double.POSITIVE_INFINITY;
        for (int round = 1; ; round++) {
            enclosures.centre(outer);
            workers.forEach(inners.length, (cell, worker) -> {
                HybridCell own = new HybridCell(spaces, cell);
                double[] local = numbering.local(cell, outer);
                inners[cell] = own.solve(local, loads.of(cell));
                residuals[cell] = own.residual(local, loads.of(cell), inners[cell]);
                // Stresses as lengths, since a part that is held all round may have no displacement to measure a
                // correction by.
                double stiffness = given.material(cell).shear() * Math.pow(spaces.mesh.diameter(cell), spaces.axes - 2);
                squares[cell] = Sums.dot(residuals[cell], residuals[cell]) / (stiffness * stiffness);
            });
            double[] unbalanced = Sums.times(-1, loads.onTraces());
            IntStream.range(0, inners.length).forEach(cell -> numbering.scatter(cell, residuals[cell], unbalanced));
            double[] step = system.correction(unbalanced);
            double size = Sums.dot(outer, outer) + Arrays.stream(squares).sum();
            double change = Math.sqrt(Sums.dot(step, step) / Math.max(Double.MIN_NORMAL, size));
            if (change <= SETTLED || !(change < before) || round == ROUNDS) {
                if (!(change <= SPOILT)) {
                    throw rounded();
                }
                return unbalanced;
            }
            before = change;
            Sums.add(outer, -1, step);
        }
    }
}
