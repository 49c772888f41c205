package org.knotwork.api;

import java.util.List;
import java.util.Locale;

/**
 * The same study by an independent method.
 *
 * @param method as a study would name it
 * @param mesh its discretisation in words
 * @param pairs the probes, and then the {@link Summary#figures() figures}
 */
public record CrossCheck(String method, String mesh, int unknowns, List<Pair> pairs) {
    public CrossCheck {
        pairs = List.copyOf(pairs);
    }

    /** What a difference comes to. */
    public enum Verdict {
        /** The errors and the theories explain it. */
        AGREES,
        /** They do, and explain the values themselves as well. */
        ZERO,
        /** A stress without a limit, which cannot be checked. */
        SINGULAR,
        DISAGREES
    }

    /**
     * One number by both methods.
     *
     * @param isProbe whether it is one of the study's probes
     * @param estimate of the other method's value
     * @param theory the part of the difference that transverse shear explains; measured only where the errors do not
     */
    public record Pair(
            String name,
            boolean isProbe,
            String unit,
            double value,
            double other,
            Estimate estimate,
            double theory,
            Verdict verdict) {
        /** One that is not checked does too. */
        public boolean agrees() {
            return verdict != Verdict.DISAGREES;
        }

        public double difference() {
            return other - value;
        }

        /** The name as a table shows it. */
        public String label() {
            return isProbe
                    ? name
                    : name.equals("u")
                            ? "largest displacement"
                            : name.replaceAll("(?<=[a-z])(?=[A-Z\\d])", " ").toLowerCase(Locale.ROOT);
        }

        /** The difference in percent, and what to make of it. */
        public String words() {
            String share = String.format(
                    Locale.ROOT,
                    "%+.2f%%",
                    difference() == 0 ? 0 : 100 * difference() / Math.max(Math.abs(value), Math.abs(other)));
            return switch (verdict) {
                case AGREES -> share + (theory > 0 ? ", by shear" : "");
                case ZERO -> "both near zero";
                case SINGULAR -> share + ", not checked: it has no limit";
                case DISAGREES -> share + ", DISAGREES";
            };
        }
    }

    public boolean agrees() {
        return pairs.stream().allMatch(Pair::agrees);
    }
}
