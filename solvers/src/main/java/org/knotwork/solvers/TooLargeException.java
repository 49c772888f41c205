package org.knotwork.solvers;

/** A matrix has more entries than a Java array holds. The message says what to do. */
public final class TooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String message) {
        super(message);
    }
}
