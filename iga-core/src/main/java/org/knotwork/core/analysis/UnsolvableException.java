package org.knotwork.core.analysis;

/** An analysis has no answer that can be trusted. The message says why, and what would mend it. */
public class UnsolvableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnsolvableException(String message) {
        super(message);
    }

    /** The stiffness is singular to working precision. */
    public static final class Singular extends UnsolvableException {
        private static final long serialVersionUID = 1;

        Singular(String message) {
            super(message);
        }
    }
}
