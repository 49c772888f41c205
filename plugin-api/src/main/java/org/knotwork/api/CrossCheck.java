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

    /**
     * One number by both methods.
     *
     * @param isProbe whether it is one of the study's probes
     * @param estimate of the other method's value
     * @param theory the part of the difference that transverse shear explains; measured only where the errors do not
     * @param agrees whether the errors and that explain the difference. One that has no limit always does.
     */
    public record Pair(
            String name,
            boolean isProbe,
            String unit,
            double value,
            double other,
            Estimate estimate,
            double theory,
            boolean agrees) {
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
            double share = 100 * difference() / Math.max(Math.abs(value), Math.abs(other));
            return (Math.abs(share) < 50 || !agrees ? String.format(Locale.ROOT, "%+.2f%%", share) : "both near zero")
                    + (!agrees
                            ? ", DISAGREES"
                            : Double.isInfinite(theory) ? ", no limit with shear" : theory > 0 ? ", by shear" : "");
        }
    }

    public boolean agrees() {
        return pairs.stream().allMatch(Pair::agrees);
    }
}
