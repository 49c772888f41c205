package org.knotwork.core.analysis;

import java.util.Locale;

/** Refuses work that cannot fit into the Java heap before it is begun. */
public final class Memory {
    /** What a model and its results take beside the matrices, for each unknown. */
    private static final double BYTES_PER_UNKNOWN = 400;

    /** The share of the heap that long-lived arrays can fill. The collector needs the rest to move short-lived ones. */
    private static final double USABLE = 0.85;

    private Memory() {}

    /** Takes the bytes of the matrices and their factors. Throws {@link UnsolvableException}. */
    public static void require(double bytes, double unknownCount) {
        double needed = (bytes + BYTES_PER_UNKNOWN * unknownCount) / USABLE;
        double limit = Runtime.getRuntime().maxMemory();
        if (needed > limit) {
            throw new UnsolvableException(String.format(
                    Locale.ROOT,
                    "%,.0f unknowns need at least %.3g GB of memory, and Java has %.3g GB. Use fewer elements or a lower degree, or give Java more with its -Xmx option.",
                    unknownCount,
                    needed / 1e9,
                    limit / 1e9));
        }
    }
}
