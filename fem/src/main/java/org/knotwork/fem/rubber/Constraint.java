package org.knotwork.fem.rubber;

import org.knotwork.fem.material.Rubber;

/** The function C(J) whose mean in a cell the pressure governs (Faghih Shojaei and Yavari 2019, eq. 2.2). */
public enum Constraint {
    /** J - 1, which keeps each cell's volume exactly. */
    VOLUME,
    /** ln J. */
    LOGARITHM;

    Rubber.Part at(double j) {
        return this == VOLUME ? new Rubber.Part(j - 1, 1, 0) : new Rubber.Part(Math.log(j), 1 / j, -1 / (j * j));
    }

    /** The J at which it has a value. */
    double inverse(double value) {
        return this == VOLUME ? 1 + value : Math.exp(value);
    }
}
