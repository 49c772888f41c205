package org.knotwork.fem.rubber;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Monitor;

/**
 * Takes a body from one load to the next, in parts where need be. An elastic body forgets the way it came, so the parts lie on the
 * straight line between the two loads, which also carries it over a jump.
 */
final class Stepper {
    /** No part is shorter than this share of the way so far, or than its square of the whole step. */
    private static final double FINEST = 2e-3;

    /** A part that loses stability is halved so often before that is believed: a long one can skip the bend of a stable path. */
    private static final int DOUBTS = 5;

    /** A part that takes no more iterations is followed by a longer one. */
    private static final int EASY = 6;

    private final Equations equations;
    private final Spaces spaces;
    private final Holds holds;
    private final Corrector corrector;
    private Equations.Point point;

    private int unstable;

    /** The next part's share of a step. */
    private double stride = 1;

    Stepper(Equations equations, Holds holds, Monitor factoring) {
        this.equations = equations;
        this.holds = holds;
        spaces = equations.spaces;
        point = equations.at(spaces.atRest(), new double[0]);
        corrector = new Corrector(equations, point, holds, factoring);
        if (!corrector.displacements.factor(point) || corrector.displacements.unstableModes() > 0) {
            throw new UnsolvableException(
                    "the equations of the unloaded body are singular to working precision. Look for parts that hang on one point or edge, or that are very thin.");
        }
    }

    /** Throws {@link UnsolvableException}. */
    SteppedSolid.Step advance(double time, double until, double[] factors) {
        double[] from = point.factors;
        boolean loaded = Arrays.stream(from).anyMatch(factor -> factor != 0);
        int iterations = 0;
        int doubts = 0;
        boolean cut = false;
        for (double done = 0; done < 1; ) {
            double next = done + stride > 1 - stride / 4 ? 1 : done + stride;
            Newton newton = new Newton(equations, corrector, holds, point, Timeline.between(from, factors, next));
            Newton.Ending ending = newton.run();
            iterations += newton.iterations();
            boolean found = ending == Newton.Ending.CONVERGED
                    && (newton.iterations() == 0 || corrector.displacements.factor(newton.point()));
            int modes = found && newton.iterations() > 0 ? corrector.displacements.unstableModes() : unstable;
            boolean finest = next - done < FINEST * (loaded ? 1 : Math.max(done, FINEST));
            if (found && (modes == 0 || unstable > 0 || finest || doubts++ >= DOUBTS)) {
                point = newton.point();
                unstable = modes;
                done = next;
                stride = Math.min(1, newton.iterations() <= EASY && !cut ? 2 * stride : stride);
                cut = false;
            } else if (finest) {
                throw failure(ending, newton.trouble(), time, until, done);
            } else {
                stride = (next - done) / 2;
                cut = true;
            }
        }

        CompatibleStrainState state = new CompatibleStrainState(equations, point, holds);
        return new SteppedSolid.Step(until, iterations, state, figures());
    }

    private Map<String, Double> figures() {
        double now = 0;
        double atRest = 0;
        for (int cell = 0; cell < point.cells.length; cell++) {
            now += spaces.volume(cell) * point.cells[cell].meanRatio();
            atRest += spaces.volume(cell);
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("volumeRatio", now / atRest);
        figures.put("leastVolumeRatio", point.cells[point.mostCrushed()].leastRatio());
        figures.put("unstableModes", (double) unstable);
        return Collections.unmodifiableMap(figures);
    }

    private UnsolvableException failure(Newton.Ending ending, int cell, double time, double until, double done) {
        String when = until == time
                ? String.format(Locale.ROOT, "beyond %.3g%% of the loads of time %.4g", 100 * done, until)
                : String.format(
                        Locale.ROOT,
                        "beyond time %.4g (%.3g%% of the change of the loads from time %.4g to %.4g)",
                        time + done * (until - time),
                        100 * done,
                        time,
                        until);
        int crushed = point.mostCrushed();
        if (ending == Newton.Ending.INVERTS || point.cells[crushed].leastRatio() < 0.05) {
            return new UnsolvableException(
                    "a cell " + spaces.near(ending == Newton.Ending.INVERTS ? cell : crushed)
                            + " would turn inside out " + when
                            + ", however small the step. The material folds or is crushed there. Round a sharp corner, spread a concentrated load or support, or lessen the load.");
        }
        return new UnsolvableException(
                "no equilibrium was found " + when
                        + ", however small the step. The body gives way most " + spaces.near(cell)
                        + ". This is probably a limit load, at which it buckles, snaps through or balloons. Lessen the load, prescribe a displacement in its place, or use a dynamic analysis.");
    }
}
