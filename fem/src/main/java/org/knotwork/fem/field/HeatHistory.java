package org.knotwork.fem.field;

import java.util.List;

/**
 * The way from an initial temperature to the steady one as a sum of decaying modes (Boffi, Compatible discretizations for
 * eigenvalue problems, eq. 4.12). The modes that are left out count as having died away at once.
 */
public interface HeatHistory {
    /** The inverse of each mode's time constant, ascending. */
    List<Double> rates();

    /** At a time from the start that is not negative. */
    HeatState at(double time);

    /** A bound on what the missing modes hold at a time, over the initial gap to the steady state, both as root mean squares. */
    default double neglected(double time) {
        return Math.exp(-time * rates().get(rates().size() - 1));
    }
}
