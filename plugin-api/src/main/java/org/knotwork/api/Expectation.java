package org.knotwork.api;

/**
 * The value that a probe should have.
 *
 * @param tolerance the largest difference that passes, in the value's unit
 * @param recorded whether the value is an earlier result, and no independent reference
 */
public record Expectation(double value, double tolerance, boolean recorded) {
    /** One from an independent reference. */
    public Expectation(double value, double tolerance) {
        this(value, tolerance, false);
    }
    /** False for a value that is not a number. */
    public boolean isMetBy(double actual) {
        return Math.abs(actual - value) <= tolerance;
    }
}
