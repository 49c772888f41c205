package org.knotwork.fem.dynamics;

import java.util.List;
import org.knotwork.fem.material.Rubber;

/** One of the three numbers on which a {@link Rubber}'s energy depends. Arguments are its excess over the value at rest. */
enum Invariant {
    LINES,
    AREAS,
    VOLUME;

    static final List<Invariant> ALL = List.of(values());

    /** Below this change a difference of energies loses digits, and three Gauss points lose none. */
    static final double SMALL_CHANGE = 2e-3;

    /** The outer points of that rule lie this far from the middle of a unit interval, and each has this weight. */
    static final double OUTER_POINT = Math.sqrt(0.15);

    static final double OUTER_WEIGHT = 5.0 / 18;

    /** A discrete derivative, and its own derivative by the change. */
    record Slope(double value, double rate) {}

    double atRest() {
        return this == VOLUME ? 1 : 3;
    }

    /** From a point's {@link Strains}. */
    double of(double[] strains) {
        int first = this == LINES ? Strains.C : Strains.G;
        return this == VOLUME ? strains[Strains.J] : strains[first] + strains[first + 1] + strains[first + 2];
    }

    Rubber.Part part(Rubber rubber, double excess) {
        return switch (this) {
            case LINES -> rubber.ofLines(3 + excess);
            case AREAS -> rubber.ofAreas(3 + excess);
            case VOLUME -> rubber.ofVolume(1 + excess);
        };
    }

    /** The three parts nearly cancel at small strains, so what the argument loses by rounding is put back. */
    double energy(Rubber rubber, double excess) {
        Rubber.Part part = part(rubber, excess);
        return part.value() + part.slope() * (excess - ((atRest() + excess) - atRest()));
    }

    /** Greenspan's quotient (Hille, Betsch and Franke, eq. 59), which for a quadratic is the slope at the middle. */
    Slope meanSlope(Rubber rubber, double from, double change) {
        if (Math.abs(change) > SMALL_CHANGE * Math.abs(atRest() + from)) {
            double mean = (energy(rubber, from + change) - energy(rubber, from)) / change;
            return new Slope(mean, (part(rubber, from + change).slope() - mean) / change);
        }
        Rubber.Part middle = part(rubber, from + change / 2);
        double mean = middle.slope();
        double rate = middle.curvature() / 2;
        for (int side = -1; side <= 1 && change != 0; side += 2) {
            double share = 0.5 + side * OUTER_POINT;
            Rubber.Part outer = part(rubber, from + share * change);
            mean += OUTER_WEIGHT * (outer.slope() - middle.slope());
            rate += OUTER_WEIGHT * (share * outer.curvature() - middle.curvature() / 2);
        }
        return new Slope(mean, rate);
    }
}
