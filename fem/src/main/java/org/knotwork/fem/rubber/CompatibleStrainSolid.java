package org.knotwork.fem.rubber;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.solid.FiniteStrain;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Workers;

/**
 * Statics at finite strain on straight tetrahedra, by the compatible-strain mixed method of Faghih Shojaei and Yavari (2019): a
 * quadratic displacement U, its gradient K in H(curl), the first Piola stress P in H(div), and a pressure p in each cell that is
 * incompressible or nearly so.
 *
 * <p>Each step's state is a {@link CompatibleStrainState}. Its figures are "volumeRatio", of the whole body; "leastVolumeRatio",
 * the least J at any point of the quadrature; and "unstableModes", which is above zero once the body has passed a buckling load.
 * Under a pressure that reaches a free edge, that count is of the tangent's symmetric part, and only a hint.
 */
public final class CompatibleStrainSolid implements SteppedSolid {
    private final Spaces spaces;

    private final Holds holds;

    /**
     * The variants of the method. Throws {@link UnsolvableException} for numbers that cannot serve.
     *
     * @param penalty alpha of eq. 2.3 over the shear modulus. The answer hardly depends on it.
     * @param pressureAbove the Poisson's ratio above which a compressible material has a pressure in each cell, without which it
     *     locks; 0.5 for never, as in the paper
     * @param barrier in a cell with a pressure, the bulk modulus that acts at each point besides, over the shear modulus. It keeps
     *     one part of a cell from collapsing while another swells, and leaves the exact solution as it is. The paper has none.
     */
    public record Options(Constraint constraint, double penalty, double pressureAbove, double barrier) {
        public static final Options DEFAULT = new Options(Constraint.VOLUME, 1e6);

        public Options {
            if (!(penalty > 0 && Double.isFinite(penalty))) {
                throw new UnsolvableException(
                        "the penalty must be above zero, since without it the compatible-strain equations are singular. Leave it out, or take 1e6.");
            }
            if (!(pressureAbove >= 0 && pressureAbove <= 0.5)) {
                throw new UnsolvableException(
                        "the Poisson's ratio above which cells have a pressure must be from 0 to 0.5. Leave it out, or take 0.45.");
            }
            if (!(barrier >= 0 && Double.isFinite(barrier))) {
                throw new UnsolvableException("the barrier must be zero or more. Leave it out, or take 5.");
            }
        }

        /** With the safeguards against locking and collapse. */
        public Options(Constraint constraint, double penalty) {
            this(constraint, penalty, 0.45, 5);
        }
    }

    /** Curved edges are taken as straight. Throws {@link UnsolvableException}. */
    public CompatibleStrainSolid(SolidProblem problem, Options options) {
        if (problem.mesh().shape() != CellShape.TETRAHEDRON) {
            throw new UnsolvableException(
                    "the compatible-strain method needs a volume in tetrahedra. Use those, and give a plane section a thickness.");
        }
        Memory.require(0, 20.0 * problem.mesh().cells());
        spaces = new Spaces(
                FiniteStrain.checked(problem, "the compatible-strain method")
                        .on(problem.mesh().straight()),
                options);
        holds = spaces.field.holds(spaces.problem.supports());
        Confinement.refuse(spaces, holds);
    }

    @Override
    public int unknowns() {
        return spaces.numbering.size()
                - (int) IntStream.range(0, spaces.mesh.cells())
                        .filter(cell -> !spaces.law(cell).hasPressure())
                        .count();
    }

    @Override
    public void run(
            double[] times, DoubleFunction<double[]> factors, Consumer<Step> listener, Workers workers, Phases phases) {
        Timeline timeline = new Timeline(times, factors);
        phases.begin(Phases.Phase.ASSEMBLE);
        Stepper stepper = new Stepper(new Equations(spaces, workers), holds, phases.begin(Phases.Phase.FACTOR));
        timeline.follow(
                (from, to) -> stepper.advance(from, to, timeline.factors(to)),
                listener,
                phases.begin(Phases.Phase.SOLVE));
    }
}
