package org.knotwork.engine.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.MeshPlan;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.shells.AutomaticMesh;

/**
 * Chooses and solves the meshes that an answer is compared with. A finer one gives a sharp estimate, and is taken where it is
 * affordable. Costs are counted in unknowns and never in time, so a study gives the same digits on every machine.
 */
final class CompanionChoice {
    /** What a finer mesh may cost beside one that the study has fixed, beside the automatic one, and at twice the elements. */
    private static final Cost FIXED = new Cost(30_000, 150_000);

    private static final Cost AUTOMATIC = new Cost(100_000, 250_000);
    private static final Cost SLIGHT = new Cost(12_000, 25_000);

    /** The least factor on the elements that gives a finer mesh, and the step to a coarser one. */
    static final double STEP = 1.5;

    /** Of the automatic mesh's elements, with which a hole still shows. An analysis of less than this effort takes twice as many. */
    private static final double LEAST_SHARE = 0.25;

    private static final double ITERATING = 10;

    /** If the coarsest companion puts every error below this share, a finer one has nothing to add. */
    private static final double SETTLED = 5e-5;

    private final StudyFile study;
    private final Trials trials;
    private @Nullable MeshPlan automatic;

    /** @param work the unknowns times the {@link Solved#effort} */
    record Cost(double unknowns, double work) {
        boolean isWithin(Cost most) {
            return unknowns <= most.unknowns && work <= most.work;
        }

        /** About that of another plan, whose rods have so many times the elements. */
        static Cost of(Solved known, MeshPlan plan, double factor) {
            Assemblage model = known.run().model();
            double rods = Math.min(
                    known.run().unknowns(),
                    model.rods().wires().stream()
                            .map(model.rods()::member)
                            .mapToDouble(member -> 6.0 * member.degree() * member.breaks().length)
                            .sum());
            double unknowns = model.shells().all().isEmpty()
                    ? factor * known.run().unknowns()
                    : factor * rods
                            + (known.run().unknowns() - rods)
                                    * plan.unknowns()
                                    / model.plan().unknowns();
            return new Cost(
                    unknowns,
                    unknowns
                            * known.effort()
                            * (known.run().study().analysis().timing().isPresent() ? factor : 1));
        }
    }

    CompanionChoice(StudyFile study, Trials trials) {
        this.study = study;
        this.trials = trials;
    }

    /** A mesh that sees all features of the model: the answer's own, unless the study has fixed that. */
    MeshPlan graded(Solved main) {
        return study.mesh().isFixed() ? automatic(main) : main.run().model().plan();
    }

    private MeshPlan automatic(Solved main) {
        if (automatic == null) {
            automatic = main.run().model().automaticPlan();
        }
        return automatic;
    }

    /**
     * Halving a fixed mesh can miss a small hole or a bending layer again, and halving any mesh a layer of shear. So they also get a
     * share of the automatic one's elements.
     */
    private MeshPlan derived(Solved main, double factor, double share) {
        MeshPlan plan = main.run().model().plan().scaled(factor);

        return study.mesh().isFixed() || (shears() && factor > 1)
                ? plan.raised().atLeast(automatic(main).scaled(share))
                : factor > 1 ? plan.raised() : plan;
    }

    boolean shears() {
        return study.shells().stream().anyMatch(shell -> shell.method() == Shell.Method.REISSNER_MINDLIN);
    }

    /** A refined mesh with the layers of shear, which are too thin for the comparison of strains to point at. */
    MeshPlan layered(Solved main, MeshPlan refined) {
        return shears() ? refined.atLeast(automatic(main).scaled(share(main))) : refined;
    }

    private double share(Solved main) {
        return main.effort() > ITERATING ? LEAST_SHARE : 2 * LEAST_SHARE;
    }

    /** Empty if no other mesh can be solved. */
    Optional<Companions> usual(Solved main) {
        return finer(main, study.mesh().isFixed() ? FIXED : AUTOMATIC).or(() -> coarser(main));
    }

    Optional<Companions> finer(Solved main, Cost most) {
        if (main.linear().isPresent()
                && main.run().unknowns() > SLIGHT.unknowns
                && main.run().model().rods().areExact()) {
            // It is its own companion, which leaves the error of round-off.
            return Optional.of(new Companions(main, main, Optional.empty(), 2));
        }
        // For each, a factor on the elements and a share of the automatic mesh.
        double[][] choices = {{study.shells().isEmpty() ? 4 : 2, share(main)}, {STEP, share(main)}, {STEP, LEAST_SHARE}
        };
        for (double[] choice : choices) {
            MeshPlan plan = derived(main, choice[0], choice[1]);
            if (Cost.of(main, plan, choice[0]).isWithin(choice[0] > STEP ? SLIGHT : most)) {
                return trials.on(plan, choice[0])
                        .map(finer -> new Companions(main, finer, Optional.empty(), choice[0]));
            }
        }
        return Optional.empty();
    }

    /** Beside the automatic mesh. */
    Optional<Companions> oneCoarser(Solved main) {
        return trials.on(main.run().model().plan().scaled(0.5), 1)
                .map(near -> new Companions(main, near, Optional.empty(), 0.5));
    }

    /** Elements of a low degree give way to far fewer of a high one. */
    Optional<Companions> coarser(Solved main) {
        boolean low = study.mesh().isFixed()
                && !study.shells().isEmpty()
                && study.mesh().degree().orElse(AutomaticMesh.DEGREE) < AutomaticMesh.DEGREE - 1;
        double factor = low ? 0.25 : study.mesh().isFixed() && !study.shells().isEmpty() ? 0.5 : 1 / STEP;
        MeshPlan plan = derived(main, factor, share(main));
        if (low && main.linear().isPresent()) {
            Optional<Solved> far = trials.on(plan.scaled(1 / STEP), 1);
            return far.map(alone -> new Companions(main, alone, Optional.empty(), factor / STEP))
                    .filter(found -> found.isWithin(SETTLED))
                    .or(() -> trials.on(plan, 1).map(near -> new Companions(main, near, far, factor)));
        }
        return trials.on(plan, 1 / STEP)
                .map(near -> new Companions(main, near, trials.on(plan.scaled(1 / STEP), 1 / STEP / STEP), factor));
    }
}
