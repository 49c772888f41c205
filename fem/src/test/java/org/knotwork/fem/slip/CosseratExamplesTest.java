package org.knotwork.fem.slip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.fem.slip.Blocks.METHOD;
import static org.knotwork.fem.slip.Blocks.MIDDLE;
import static org.knotwork.fem.slip.Blocks.SHEAR;
import static org.knotwork.fem.slip.Blocks.STIFF;
import static org.knotwork.fem.slip.Blocks.X;
import static org.knotwork.fem.slip.Blocks.Y;
import static org.knotwork.fem.slip.Blocks.box;
import static org.knotwork.fem.slip.Blocks.largest;
import static org.knotwork.fem.slip.Blocks.last;
import static org.knotwork.fem.slip.Blocks.run;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.slip.Options.Preconditioner;
import org.knotwork.fem.slip.Options.Smoothing;
import org.knotwork.fem.slip.Options.Stop;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.minimise.Lbfgs;
import org.knotwork.solvers.minimise.SecantPairs;

/** The examples of Blesgen and Amendola, and closed forms for what they leave out. */
class CosseratExamplesTest {
    static final Map<Variant, String> NAMES = Map.of(
            Variant.EULER_ANGLES, "Euler angles",
            Variant.QUATERNIONS, "quaternions 2a",
            Variant.SIMPLIFIED_QUATERNIONS, "quaternions 2b");

    private static final Options PAPERS = Options.DEFAULT.withPenalty(20).withSmoothing(Smoothing.HUBER, 1e-4);

    private static final double[] BETAS = {0.025, 0.05, 0.1, 0.25, 0.2, 0};
    private static final double[] SLIPS = {0, 0.000014, 0.041689, 0.166733, 0.166733, 0.097139};
    private static final double[] STRESSES = {250.02, 500.03, 583.38, 833.47, 332.72, -972.65};

    @Test
    void aCoarseCubeSlipsByItsShear() {
        SplineBody body = box(1, 1, 1, 2, 2, 2);
        for (Variant variant : Variant.values()) {
            double[] worst = disturbedShear(body, Options.DEFAULT.withVariant(variant), 2);
            assertThat(worst[0] + worst[1] + worst[2]).isLessThan(1e-5);
        }
    }

    @Test
    @Tag("long")
    void shearAsThePaperSolvesIt() {
        Options plain =
                PAPERS.withPasses(1).withPreconditioner(Preconditioner.SCALING).withStop(Stop.PAPER, 1e-7);
        try (Table table = new Table(
                METHOD,
                "Simple shear by plain L-BFGS",
                "Blesgen and Amendola, section 5.1: the first step, disturbed by 1e-3, with the scaling of eq. 33 and the stopping rule of eq. 29 at 1e-7. "
                        + "On 2×2×2 quadratic elements, so the counts are not comparable with those of the paper's differences.")) {
            for (Variant variant : Variant.values()) {
                double[] worst = disturbedShear(box(1, 1, 1, 2, 2, 2), plain.withVariant(variant), 1);
                table.atMost(NAMES.get(variant) + ": error of the slip", worst[0], 1e-5);
                table.report(NAMES.get(variant) + ": iterations", worst[5]);
            }
        }
    }

    @Test
    @Tag("long")
    void shear() {
        SplineBody body = box(1, 1, 1, 4, 4, 4);
        try (Table table = new Table(
                METHOD,
                "Simple shear",
                "Blesgen and Amendola, section 5.1: the worst of ten steps on 4×4×4 quadratic elements, each started from the last slip and disturbed by 1e-3.")) {
            for (Variant variant : Variant.values()) {
                double[] worst = disturbedShear(body, PAPERS.withVariant(variant), 10);
                String name = NAMES.get(variant) + ": ";
                table.atMost(name + "error of the slip", worst[0], 1e-5);
                table.atMost(name + "error of the displacement", worst[1], 1e-5);
                table.atMost(name + "distance of R from I", worst[2], 1e-5);
                table.atMost(name + "energy", worst[3], 1e-9);
                if (variant != Variant.EULER_ANGLES) {
                    table.atMost(name + "penalty", worst[4], 1e-7);
                }
                table.atMost(name + "iterations", worst[5], 1999);
            }
        }
    }

    /** A run would start at the answer, so the steps are started here. */
    private static double[] disturbedShear(SplineBody body, Options options, int steps) {
        double[] worst = new double[6];
        Random random = new Random(2);
        try (Workers workers = new Workers(1)) {
            CosseratModel model = Blocks.shear(body, options).model(workers);
            Loading loading = new Loading(model, workers, Phases.UNWATCHED);
            double[] start = model.rest();
            for (int step = 1; step <= steps; step++) {
                double beta = 0.025 * step;
                for (int point = 0; point < body.points(); point++) {
                    start[model.width * point] = beta * body.control(point).y();
                }
                for (int k = 0; k < start.length; k++) {
                    start[k] += model.prescribed.fixed[k] ? 0 : 1e-3 * (2 * random.nextDouble() - 1);
                }
                int before = loading.passes.predictions() + loading.passes.corrections();
                Lbfgs minimum = loading.passes.minimise(start, new double[] {beta}, 0);
                CosseratState state = loading.accept(minimum, new double[] {beta});
                double[] figures = {
                    largest(body, (cell, at, position) -> state.extras(cell, at).get("slip") - beta),
                    largest(
                            body,
                            (cell, at, position) -> state.displacement(cell, at).distance(beta * position.y(), 0, 0)),
                    Math.sqrt(2)
                            * largest(
                                    body,
                                    (cell, at, position) ->
                                            state.extras(cell, at).get("microRotation")),
                    minimum.value(),
                    state.penalty(),
                    loading.passes.predictions() + loading.passes.corrections() - before
                };
                for (int k = 0; k < worst.length; k++) {
                    worst[k] = Math.max(worst[k], figures[k]);
                }
                start = minimum.point().clone();
            }
        }
        return worst;
    }

    @Test
    void hardening() {
        SplineBody body = box(1, 1, 1, 2, 2, 2);
        double[] angles = new double[BETAS.length];
        for (int k = 0; k < angles.length; k++) {
            angles[k] = -Math.atan((BETAS[k] - SLIPS[k]) / 2);
        }
        List<Step> steps = run(
                hardening(body, List.of(Turn.by(body.mesh().boundary(), Blocks.Z, 1)), PAPERS), 1, BETAS.length, time ->
                        new double[] {Blocks.between(BETAS, time), Blocks.between(angles, time)});
        try (Table table = new Table(
                METHOD,
                "Hardening in shear and back",
                "Closed form; not in the paper. Yield stress 500 and hardening 1000, on 2×2×2 quadratic elements.")) {
            for (int k = 0; k < BETAS.length; k++) {
                SolidState state = steps.get(k + 1).state();
                double slip = SLIPS[k];
                table.atMost(
                        "step " + (k + 1) + ", shear " + BETAS[k] + ": largest error of a slip of "
                                + (k == 1 ? "1.4e-5" : slip),
                        largest(
                                body,
                                (cell, at, position) -> state.extras(cell, at).get("slip") - slip),
                        2e-4);
            }
            table.near("final κ", last(steps).state().extras(0, MIDDLE).get("hardening"), -0.236326, 5e-4);
        }
    }

    private static CosseratSolid hardening(SplineBody body, List<Turn> turns, Options options) {
        return new CosseratSolid(
                body, Blocks.driven(body, STIFF, SHEAR), Blocks.crystal(500, 1000), turns, List.of(), options);
    }

    @Test
    void freeRotationsFindThePolarOnesAndTheStressFollows() {
        List<Step> steps = run(hardening(box(1, 1, 1, 1, 1, 1), List.of(), Options.DEFAULT), BETAS);
        for (int k = 0; k < BETAS.length; k++) {
            SolidState state = steps.get(k + 1).state();
            assertThat(state.extras(0, MIDDLE).get("slip")).isCloseTo(SLIPS[k], within(1e-5));
            assertThat(state.extras(0, MIDDLE).get("microRotationZ"))
                    .isCloseTo(-Math.atan((BETAS[k] - SLIPS[k]) / 2), within(1e-5));
            assertThat(state.stress(0, MIDDLE).m10).isCloseTo(STRESSES[k], within(0.1));
        }
    }

    @Test
    void aHeldLoadDoesNotCreep() {
        double[] held = new double[20];
        Arrays.fill(held, 0.04);
        List<Step> steps = run(hardening(box(1, 1, 1, 1, 1, 1), List.of(), PAPERS), held);
        assertThat(last(steps).state().extras(0, MIDDLE).get("slip")).isBetween(0.0, 1e-4);
        assertThat(last(steps).state().extras(0, MIDDLE).get("hardening")).isZero();
    }

    @Test
    void thePapersSmoothingStaysElasticAboveYield() {
        CosseratSolid solid = hardening(box(1, 1, 1, 1, 1, 1), List.of(), PAPERS.withSmoothing(Smoothing.PAPER, 1e-4));
        assertThat(last(run(solid, 0.08)).state().extras(0, MIDDLE).get("slip")).isCloseTo(8e-5, within(1e-6));
        assertThat(last(run(solid, 0.25)).state().extras(0, MIDDLE).get("slip")).isCloseTo(0.166733, within(2e-6));
    }

    @Test
    void bending() {
        try (Table table = new Table(
                METHOD,
                "Bending",
                "Blesgen and Amendola, section 5.2, on quadratic elements. The energies are recomputed independently; to leading order the first is 3.084e-6.")) {
            SplineBody coarse = box(5, 1, 2, 4, 2, 2);
            double two = bend(table, coarse, "4×2×2", 3.113e-6);
            bend(table, box(5, 1, 2, 8, 3, 4), "8×3×4", 3.092e-6);
            table.within(
                    "4×2×2: energy in one pass, against two",
                    energy(last(run(Blocks.bending(coarse, PAPERS.withPasses(1)), 0.025))),
                    two,
                    1e-3);
            table.within(
                    "4×2×2: energy at β = 0.25",
                    energy(last(run(Blocks.bending(coarse, PAPERS), 0.25))),
                    4.925e-4,
                    1e-3);
        }
    }

    private static double energy(Step step) {
        return step.figures().get("energy");
    }

    private static double bend(Table table, SplineBody body, String name, double reference) {
        Step step = last(run(Blocks.bending(body, PAPERS), 0.025));
        Blocks.Probe exact = (cell, at, position) -> 0.025 * Math.sin(Math.PI * position.x() / 10);
        double error = Blocks.norm(
                body, (cell, at, position) -> step.state().extras(cell, at).get("slip") - exact.at(cell, at, position));
        table.within(name + ": energy at β = 0.025", energy(step), reference, 1e-3);
        table.atMost(
                name + ": relative L² distance of the slip from β sin(πx/10)", error / Blocks.norm(body, exact), 0.02);
        return energy(step);
    }

    @Test
    @Tag("long")
    void everyPreconditionerFindsTheSameMinimum() {
        SplineBody body = box(5, 1, 2, 4, 2, 2);
        Map<Preconditioner, String> names = Map.of(
                Preconditioner.STIFFNESS, "stiffness",
                Preconditioner.INVERSE_Z, "inverse of Z",
                Preconditioner.Z, "Z",
                Preconditioner.SCALING, "scaling alone");
        try (Table table = new Table(
                METHOD,
                "Bending by each preconditioner",
                "Recomputed independently; 4×2×2 quadratic elements at β = 0.025. The paper's gain from two passes does not appear.")) {
            for (Preconditioner kind : Preconditioner.values()) {
                for (int passes = kind == Preconditioner.Z || kind == Preconditioner.INVERSE_Z ? 2 : 1;
                        passes <= 2;
                        passes++) {
                    Step step = last(run(
                            Blocks.bending(body, PAPERS.withPreconditioner(kind).withPasses(passes)), 0.025));
                    table.within(
                            String.format(
                                    Locale.ROOT,
                                    "%s, %s: energy after %.0f + %.0f iterations",
                                    names.get(kind),
                                    passes == 1 ? "one pass" : "two passes",
                                    step.figures().get("predictorIterations"),
                                    step.figures().get("correctorIterations")),
                            energy(step),
                            3.113e-6,
                            1e-3);
                }
            }
        }
    }

    @Test
    void thePredictorLowersTheEnergyByTheRotationsAlone() {
        SplineBody body = box(5, 1, 2, 4, 2, 2);
        double[] factors = {0.025};
        for (Preconditioner kind : Preconditioner.values()) {
            try (Workers workers = new Workers(1)) {
                CosseratModel model =
                        Blocks.bending(body, PAPERS.withPreconditioner(kind)).model(workers);
                Loading loading = new Loading(model, workers, Phases.UNWATCHED);
                double[] start = model.prescribed.imposed(model.rest(), factors);
                SecantPairs pairs = new SecantPairs(5);
                double[] predicted = loading.passes.predict(start, factors, 0, pairs);
                assertThat(loading.energy.evaluate(predicted, factors, new double[start.length]))
                        .isLessThan(0.999 * loading.energy.evaluate(start, factors, new double[start.length]));
                assertThat(pairs.size()).isPositive();
                for (int point = 0; point < body.points(); point++) {
                    for (int field : new int[] {0, 1, 2, model.width - 1}) {
                        assertThat(predicted[model.width * point + field])
                                .isEqualTo(start[model.width * point + field]);
                    }
                }
            }
        }
    }

    /** Between plates that hold the micro-rotation, a layer is stiffer than its shear modulus says. */
    @Test
    void aThinLayerIsStiffer() {
        SplineBody body = box(1, 1, 1, 1, 12, 1);
        double shear = 1e-5;
        List<SolidSupport> supports = List.of(
                new SolidSupport(body.side(1, true), SolidSupport.axes(3), SHEAR, 0),
                SolidSupport.still(body.side(1, false), SolidSupport.axes(3)),
                SolidSupport.still(body.side(0, false), List.of(Y)),
                SolidSupport.still(body.side(0, true), List.of(Y)));
        List<Turn> turns = List.of(
                Turn.by(body.side(1, false), new Vector3d(), 0), Turn.by(body.side(1, true), new Vector3d(), 0));
        try (Table table = new Table(
                METHOD,
                "Size effect in an elastic layer",
                "Closed form; not in the paper. The stiffness in shear over the shear modulus, with the micro-rotation held on both plates.")) {
            for (Variant variant : Variant.values()) {
                double curvature = variant == Variant.SIMPLIFIED_QUATERNIONS ? 400 / 4.0 : 400;
                double half = Math.sqrt(2e4 * 1e4 / (curvature * 3e4)) / 2;
                Step step = last(run(
                        new CosseratSolid(
                                body,
                                Blocks.problem(body, STIFF, supports),
                                new Crystal(2e4, 400, 1e3, 0, X, Y),
                                turns,
                                List.of(),
                                Options.DEFAULT.withVariant(variant)),
                        shear));
                table.within(
                        NAMES.get(variant),
                        step.state().reactions().get(0).force().x() / (1e4 * shear),
                        3 / (1 + 2 * (1 - Math.tanh(half) / half)),
                        1e-3);
            }
        }
    }
}
