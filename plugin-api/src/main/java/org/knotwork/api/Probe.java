package org.knotwork.api;

import java.util.Optional;

/** A value that the study asked for. */
public interface Probe {
    /** Unique within the study. */
    String name();

    /** As the study file calls it, such as {@code uz} or {@code vonMises}. */
    String quantity();

    /** The value, in {@link #unit()}. */
    double value();

    /** The name of the study's unit for the quantity. */
    String unit();

    /** What the study expects, if it says. */
    Optional<Expectation> expectation();

    /** Of the value's discretisation error. */
    default Estimate estimate() {
        return Estimate.NONE;
    }

    /** Whether there is an expectation that the value does not meet. */
    default boolean isMissed() {
        return expectation().filter(expected -> !expected.isMetBy(value())).isPresent();
    }
}
