package org.knotwork.fem.slip;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.minimise.Lbfgs;
import org.knotwork.solvers.path.Sums;

/** One run through time: it starts each step, cuts those that fail, and keeps the history. */
final class Loading {
    /** A step is not cut below this share of it. */
    private static final double SHORTEST = 1.0 / 256;

    /** And its parts grow again by this factor. */
    private static final double GROWTH = 1.5;

    /** The most that a prescribed rotation moves in a step, in radians, so that the nearest branch is the right one. */
    private static final double SWING = 1;

    /** Two changes of the factors with this cosine are in proportion. */
    private static final double PROPORTIONAL = 0.999;

    /** The last step is not extrapolated farther than this many times its length. */
    private static final double FARTHEST = 4;

    final StepEnergy energy;
    final TwoPasses passes;

    private final CosseratModel model;
    private final Stiffness stiffness;
    private double[] state;
    private double[] factors = {};
    private double[] lastMove;
    private double[] lastChange = {};
    private double scale;
    private double value;
    private CosseratState answer;

    Loading(CosseratModel model, Workers workers, Phases phases) {
        this.model = model;
        energy = new StepEnergy(model, workers);
        stiffness = new Stiffness(energy, workers);
        state = model.rest();
        lastMove = new double[state.length];
        stiffness.assemble(state, phases.begin(Phases.Phase.ASSEMBLE));
        try {
            stiffness.adapt(energy.history.stuck(), phases.begin(Phases.Phase.FACTOR));
        } catch (StepFailure failure) {
            throw new UnsolvableException(failure.reason());
        }
        passes = new TwoPasses(energy, stiffness, workers);
        answer = new CosseratState(model, state, lastMove, factors, energy.history.kappa());
    }

    /** Goes on to a time, in as many parts as it takes. Throws {@link UnsolvableException}. */
    Step reach(double from, double to, Timeline timeline) {
        int predictions = passes.predictions();
        int corrections = passes.corrections();
        double done = 0;
        double part = 1;
        while (done < 1) {
            double next = Math.min(1, done + part);
            try {
                advance(
                        to == from
                                ? Sums.times(next, timeline.factors(to))
                                : timeline.factors(next == 1 ? to : from + next * (to - from)));
                part *= GROWTH;
                done = next;
            } catch (StepFailure failure) {
                part = (next - done) / 2;
                if (part < SHORTEST) {
                    throw new UnsolvableException(String.format(
                            Locale.ROOT, "after time %.5g, %s", from + done * (to - from), failure.reason()));
                }
                stiffness.assemble(state, Monitor.NONE);
                lastChange = new double[0];
            }
        }
        predictions = passes.predictions() - predictions;
        corrections = passes.corrections() - corrections;
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("energy", value);
        figures.put("penalty", answer.penalty());
        figures.put("predictorIterations", (double) predictions);
        figures.put("correctorIterations", (double) corrections);
        return new Step(to, predictions + corrections, answer, figures);
    }

    private void advance(double[] next) {
        if (model.prescribed.swing(factors, next) > SWING) {
            throw new StepFailure("a prescribed micro-rotation jumps. Let it grow over several steps.");
        }
        int actions = Math.max(next.length, factors.length);
        double[] change = Sums.plus(Arrays.copyOf(next, actions), -1, Arrays.copyOf(factors, actions));
        double[] start = start(next, change);
        requireSound(start);
        double[] before = state;
        accept(passes.minimise(start, next, scale), next);
        lastMove = Sums.plus(state, -1, before);
        lastChange = change;
    }

    /**
     * The last step again if the loading goes on as it did, and otherwise an elastic one. The inside follows the supports by the
     * linear equations, which for a homogeneous strain is the Cauchy-Born extension that the paper starts from.
     */
    private double[] start(double[] next, double[] change) {
        double[] last = Arrays.copyOf(lastChange, change.length);
        double along = Sums.dot(change, last);
        boolean goesOn = along > PROPORTIONAL * Math.sqrt(Sums.dot(change, change) * Sums.dot(last, last))
                && along <= FARTHEST * Sums.dot(last, last);
        double[] guess = goesOn ? Sums.plus(state, along / Sums.dot(last, last), lastMove) : state;
        if (!goesOn) {
            stiffness.adapt(energy.history.stuck(), Monitor.NONE);
        }
        return stiffness.followed(guess, model.prescribed.imposed(guess, next));
    }

    private void requireSound(double[] candidate) {
        CosseratState.fault(model, state, candidate).ifPresent(fault -> {
            throw new StepFailure(fault);
        });
    }

    /** Makes a minimum the start of the next step. Throws {@link StepFailure}. */
    CosseratState accept(Lbfgs minimum, double[] next) {
        requireSound(minimum.point());
        state = minimum.point();
        factors = next;
        double[] gradient = new double[state.length];
        value = energy.evaluate(state, next, gradient);
        energy.history.commit(state);
        answer = new CosseratState(model, state, gradient, next, energy.history.kappa());
        scale = Math.max(scale, answer.strainEnergy());
        return answer;
    }
}
