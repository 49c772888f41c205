package org.knotwork.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known of a value's discretisation error. It has at most one of its two parts, and neither if errors are switched off or
 * no second mesh could be solved.
 *
 * @param error in the value's unit: how far it may be from that of ever smaller elements
 * @param singularity the place and the cause, if the value has no such limit
 */
public record Estimate(OptionalDouble error, Optional<String> singularity) {
    /** Nothing is known. */
    public static final Estimate NONE = new Estimate(OptionalDouble.empty(), Optional.empty());

    /** To follow the value: "± 0.0012", rounded up to two digits, or "does not converge here"; empty if nothing is known. */
    public String words() {
        if (error.isEmpty()) {
            return singularity.isPresent() ? "does not converge here" : "";
        }
        double size = error.getAsDouble();
        BigDecimal rounded = BigDecimal.valueOf(size)
                .round(new MathContext(2, RoundingMode.UP))
                .stripTrailingZeros();
        return "± "
                + (size == 0 || (size >= 1e-4 && size < 1e7)
                        ? rounded.toPlainString()
                        : rounded.toString().toLowerCase(Locale.ROOT).replace("+", ""));
    }
}
