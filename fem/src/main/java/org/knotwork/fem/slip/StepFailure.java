package org.knotwork.fem.slip;

/** A step has no answer, though a shorter one may. The message gives the cause and the mend. */
final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    StepFailure(String message) {
        super(message);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
