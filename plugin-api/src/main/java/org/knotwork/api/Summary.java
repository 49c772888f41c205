package org.knotwork.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The figures of a run, in the study's units. */
public interface Summary {
    /** The study's system of units: {@code m}, {@code mm} or {@code in}. */
    String units();

    /** The name of the study's unit of force. */
    String forceUnit();

    /** The name of the study's unit of mass. */
    String massUnit();

    /** The number of unknowns of the displacements and the directors, held ones included. */
    int unknowns();

    /** The discretisation in words for a person, such as "degree 5, 24 x 31 elements, Gauss quadrature". */
    String mesh();

    /** Empty if a material in use has no density. */
    OptionalDouble mass();

    /** The sum of all applied forces. This, the reaction and the largest displacement are zero for a modal analysis without a preload. */
    Vector3 load();

    /** The sum of the forces that the supports exert. */
    Vector3 reaction();

    /** The length of the largest displacement among the points of the written results. */
    double largestDisplacement();

    /** In hertz and ascending, those of rigid motions included. Empty unless the analysis is modal or of a cavity. */
    List<Double> frequencies();

    /** For each frequency, the mass that moves with its mode when the ground shakes along each axis. */
    List<Vector3> effectiveMasses();

    /** By ascending size, with their signs. Empty unless the analysis is one of buckling. */
    List<Double> bucklingFactors();

    /** What each support exerts, in the study's order. Empty for a modal analysis without a preload. */
    List<Reaction> supports();

    /** The load cases of a static analysis, and then their combinations. */
    List<LoadCase> cases();

    /** The converged steps of a nonlinear or a dynamic analysis, and otherwise 0. */
    int steps();

    /** The corrections of Newton's method in all steps, those that were cut included. */
    int iterations();

    /** In the study's order. */
    List<Probe> probes();

    /**
     * What has an estimate without being a probe: each frequency or buckling factor in order, or else the largest displacement and the
     * strain energy. They are named {@code frequency1}, {@code bucklingFactor1}, {@code u} and {@code strainEnergy}.
     */
    default List<Probe> figures() {
        return List.of();
    }

    /** The estimate of one of the {@link #figures()}, by its name. */
    default Estimate estimate(String figure) {
        return figures().stream()
                .filter(one -> one.name().equals(figure))
                .findFirst()
                .map(Probe::estimate)
                .orElse(Estimate.NONE);
    }

    /** Whether it is of a flow, which has probes and steps but no loads, reactions or displacements. */
    default boolean isFlow() {
        return false;
    }

    /** Whether it has loads, reactions, displacements and effective masses. A flow, a heat flow and a cavity have zeros for them. */
    default boolean hasForces() {
        return !isFlow();
    }

    /** How the estimates came about. */
    default Convergence convergence() {
        return Convergence.NONE;
    }

    /** Empty unless the study has {@code crossCheck: true} and a second method could solve it. */
    default Optional<CrossCheck> crossCheck() {
        return Optional.empty();
    }

    /** What the user should check before trusting the answer. */
    List<String> warnings();

    /**
     * The time of each phase, in order: {@code import}, {@code discretize}, {@code assemble}, {@code factor},
     * {@code solve} and {@code output}.
     */
    Map<String, Double> seconds();

    /** The content of {@code summary.json}. */
    String toJson();

    /** The resultant of one support. */
    interface Reaction {
        /** As the study calls it, or else its key, such as {@code supports.0}. */
        String name();

        /** The sum of its forces. */
        Vector3 force();

        /** Their moment about {@link #about()}, by the right-hand rule. */
        Vector3 moment();

        /** The undeformed place of a point that moves with the support's ground. */
        Vector3 about();
    }

    /** The figures of one load case or combination. */
    interface LoadCase {
        /** As the study calls it. */
        String name();

        /** The sum of its applied forces. */
        Vector3 load();

        /** As that of the summary. */
        double largestDisplacement();

        /** As those of the summary. */
        List<Reaction> supports();

        /** The value in this case of each probe that names no other, by name. */
        Map<String, Double> probes();

        /** That of one of those probes, by its name. */
        default Estimate estimate(String probe) {
            return Estimate.NONE;
        }
    }
}
