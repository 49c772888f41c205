package org.knotwork.fem.slip;

import static org.knotwork.fem.slip.CosseratLaw.TURN;

import org.knotwork.fem.slip.Options.Preconditioner;
import org.knotwork.fem.slip.Options.Stop;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.minimise.Lbfgs;
import org.knotwork.solvers.minimise.SecantPairs;
import org.knotwork.solvers.path.Sums;

/** Minimises the energy of one step by a predictor and a corrector (Blesgen and Amendola, section 4). */
final class TwoPasses {
    /** The predictor only gives a start, so it ends when its gradient has fallen to this share. */
    private static final double PREDICTED = 1e-2;

    private static final int MOST_PREDICTIONS = 500;

    /** Iterations after which the stiffness is factorised again, if slips have started or stopped. */
    private static final int FACTOR_AFTER = 3;

    /** And after which it is assembled again. */
    private static final int ASSEMBLE_AFTER = 15;

    private static final int MOST_WITH_STIFFNESS = 500;
    private static final int MOST_WITHOUT = 20_000;

    /** The error is not measured while the last step foretold more than this many times what is allowed. */
    private static final double FAR = 1e4;

    private final StepEnergy energy;
    private final CosseratModel model;
    private final Options options;
    private final Stiffness stiffness;
    private final Operator rotationNorm;
    private final Operator predictorFirst;

    /** All but the free micro-rotations. */
    private final boolean[] heldInPredictor;

    private int predictions;
    private int corrections;

    TwoPasses(StepEnergy energy, Stiffness stiffness, Workers workers) {
        this.energy = energy;
        this.stiffness = stiffness;
        model = energy.model;
        options = model.options;
        boolean predicts = options.passes() == 2;
        rotationNorm = predicts ? Laplacian.shifted(model, workers).inverse(workers) : Operator.IDENTITY;
        predictorFirst = switch (predicts ? options.preconditioner() : Preconditioner.SCALING) {
            case STIFFNESS -> rotationNorm;
            case INVERSE_Z -> Laplacian.plain(model, workers).inverse(workers);
            case Z -> Laplacian.plain(model, workers).product();
            case SCALING -> Operator.IDENTITY;
        };
        heldInPredictor = model.prescribed.fixed.clone();
        for (int k = 0; k < heldInPredictor.length; k++) {
            heldInPredictor[k] |= k % model.width < TURN || k % model.width == model.width - 1;
        }
    }

    /** All the predictor's iterations so far. */
    int predictions() {
        return predictions;
    }

    /** All the corrector's. */
    int corrections() {
        return corrections;
    }

    /**
     * The minimum from a start that is not inverted and has its fixed unknowns set. Throws {@link StepFailure}.
     *
     * @param stored the largest energy that the body has stored so far
     */
    Lbfgs minimise(double[] start, double[] factors, double stored) {
        double scale = Math.max(stored, energy.inner(start).energy());
        SecantPairs pairs = new SecantPairs(options.memory());
        double[] predicted = options.passes() == 2 ? predict(start, factors, scale, pairs) : start;
        if (options.preconditioner() == Preconditioner.STIFFNESS) {
            // They know nothing of the coupling with the other fields, and would spoil a matrix that does.
            pairs.clear();
        }
        return correct(predicted, factors, scale, pairs);
    }

    /** Moves the micro-rotations alone, and leaves its pairs for the corrector. */
    double[] predict(double[] start, double[] factors, double scale, SecantPairs pairs) {
        double floor = model.floor(start);
        Lbfgs search = new Lbfgs(energy.objective(factors, heldInPredictor, scale, floor), start, pairs);
        double enough = Math.max(PREDICTED * PREDICTED * square(search, rotationNorm), allowed(scale, floor));
        while (search.iterations() < MOST_PREDICTIONS
                && !(options.stop() == Stop.PAPER ? meetsPapersRule(search) : square(search, rotationNorm) <= enough)
                && search.step(first(predictorFirst, rotationNorm, search, pairs), true)) {
            predictions++;
        }
        return search.point();
    }

    private Lbfgs correct(double[] start, double[] factors, double scale, SecantPairs pairs) {
        boolean stiff = options.preconditioner() == Preconditioner.STIFFNESS;
        double floor = model.floor(start);
        Lbfgs search = new Lbfgs(energy.objective(factors, model.prescribed.fixed, scale, floor), start, pairs);
        double atStart = search.value();
        int sinceFactor = FACTOR_AFTER;
        int sinceAssembly = 0;
        boolean stalled = false;
        while (search.iterations() < (stiff ? MOST_WITH_STIFFNESS : MOST_WITHOUT)) {
            double[] curvatures = energy.history.curvatures(search.point(), search.gradient());
            if (stalled || (stiff && sinceAssembly >= ASSEMBLE_AFTER)) {
                stiffness.assemble(search.point(), Monitor.NONE);
                sinceAssembly = 0;
                sinceFactor = FACTOR_AFTER;
            }
            boolean renews = stiff || stalled || search.iterations() == 0;
            if (renews && sinceFactor >= FACTOR_AFTER && !stiffness.suits(curvatures)) {
                stiffness.adapt(curvatures, Monitor.NONE);
                sinceFactor = 0;
                if (stiff) {
                    pairs.clear();
                }
            }
            Operator inverse = stiffness.inverse(curvatures);
            double allowed = allowed(Math.max(scale, atStart - search.value()), floor);
            boolean near = search.iterations() == 0 || stalled || search.foretold() <= FAR * allowed;
            if (options.stop() == Stop.PAPER ? meetsPapersRule(search) : near && square(search, inverse) <= allowed) {
                return search;
            }
            if (search.step(stiff ? inverse : first(Operator.IDENTITY, inverse, search, pairs), !stiff)) {
                corrections++;
                sinceFactor++;
                sinceAssembly++;
                stalled = false;
            } else if (stalled) {
                break;
            } else {
                stalled = true;
            }
        }
        throw new StepFailure(CosseratState.crushed(model, search.point())
                .orElse("the energy has no minimum in reach after " + search.iterations()
                        + " iterations. The load may be more than the body can carry: lower it, add hardening, or prescribe displacements."
                        + (stiff ? "" : " The stiffness as preconditioner converges much faster.")));
    }

    /** Until a pair scales it, an operator has the wrong units: it is then scaled to agree with a norm along the gradient. */
    private static Operator first(Operator operator, Operator norm, Lbfgs search, SecantPairs pairs) {
        return (x, y) -> {
            operator.apply(x, y);
            if (pairs.size() == 0) {
                Operator.IDENTITY.apply(Sums.times(square(search, norm) / square(search, operator), y), y);
            }
        };
    }

    private double allowed(double size, double floor) {
        return options.tolerance() * options.tolerance() * size + floor;
    }

    private static double square(Lbfgs search, Operator inverse) {
        double[] image = new double[search.gradient().length];
        inverse.apply(search.gradient(), image);
        return Sums.dot(image, search.gradient());
    }

    /** Eq. 29, whose unknowns are positions and not displacements. */
    private boolean meetsPapersRule(Lbfgs search) {
        double[] unknowns = model.prescribed.holds.unturned(search.point());
        for (int point = 0; point < model.body.points(); point++) {
            for (int i = 0; i < 3; i++) {
                unknowns[model.width * point + i] += model.body.control(point).get(i);
            }
        }
        return Math.sqrt(Sums.dot(search.gradient(), search.gradient()))
                < options.tolerance() * Math.max(1, Math.sqrt(Sums.dot(unknowns, unknowns)));
    }
}
