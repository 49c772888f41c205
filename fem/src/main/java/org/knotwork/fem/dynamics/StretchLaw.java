package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.knotwork.fem.material.Rubber;
import org.knotwork.solvers.path.Sums;

/** The stress by Gonzalez's discrete derivative of W(C), whose measures are C's six components (Hille, Betsch and Franke, eq. 110). */
final class StretchLaw implements StressLaw {
    /** For a shorter change of C, the derivative of the correction is negligible and mostly round-off. */
    private static final double TINY = 1e-7;

    /** The energy's derivatives at one C. */
    private static final class Slopes {
        private final double[] c;
        private final double[] g;
        private final double[] ofAreas;
        private final double j;
        private final Rubber.Part lines;
        private final Rubber.Part areas;
        private final Rubber.Part volume;
        private final double[] gradient;

        Slopes(Rubber rubber, double[] excess) {
            double[] strains = Strains.of(excess);
            c = Tensors.plusIdentity(excess);
            g = Tensors.plusIdentity(Arrays.copyOfRange(strains, Strains.G, Strains.J));
            j = 1 + strains[Strains.J];
            ofAreas = identityCross(c);
            lines = Invariant.LINES.part(rubber, Invariant.LINES.of(strains));
            areas = Invariant.AREAS.part(rubber, Invariant.AREAS.of(strains));
            volume = rubber.ofVolume(j);
            gradient = new double[6];
            for (int i = 0; i < 6; i++) {
                gradient[i] =
                        (i < 3 ? lines.slope() : 0) + areas.slope() * ofAreas[i] + volume.slope() / (2 * j) * g[i];
            }
        }

        /** The second derivative times a tensor. */
        double[] along(double[] direction) {
            double[] sum = Sums.times(volume.slope() / (2 * j), Tensors.symmetricCross(c, direction));
            Sums.add(sum, areas.slope(), identityCross(direction));
            Sums.add(sum, areas.curvature() * Sums.dot(ofAreas, direction), ofAreas);
            Sums.add(sum, (volume.curvature() - volume.slope() / j) / (4 * j * j) * Sums.dot(g, direction), g);
            for (int i = 0; i < 3; i++) {
                sum[i] += lines.curvature() * Tensors.trace(direction);
            }
            return sum;
        }

        private static double[] identityCross(double[] a) {
            return new double[] {a[1] + a[2], a[0] + a[2], a[0] + a[1], -a[3], -a[4], -a[5]};
        }
    }

    @Override
    public int measures() {
        return 6;
    }

    @Override
    public double[][] gradients(double[] middle) {
        double[][] gradients = new double[6][];
        for (int k = 0; k < 6; k++) {
            gradients[k] = Tensors.times(middle, Tensors.unit(k, 2));
        }
        return gradients;
    }

    @Override
    public double[][] rates(double[] middle, double[] change, double[][] gradients) {
        return gradients(Sums.plus(middle, 0.5, change));
    }

    @Override
    public void respond(Rubber rubber, double[] before, double[] changes, double[] multipliers, double[] moduli) {
        double[] start = Arrays.copyOf(before, 6);
        Slopes middle = new Slopes(rubber, Sums.plus(start, 0.5, changes));
        double square = Sums.dot(changes, changes);
        double share = square > Double.MIN_NORMAL ? shortfall(rubber, start, changes, middle) / square : 0;
        double[] ofShare = new double[6];
        if (square > TINY * TINY) {
            ofShare = Sums.plus(new Slopes(rubber, Sums.plus(start, 1, changes)).gradient, -1, middle.gradient);
            Sums.add(ofShare, -0.5, middle.along(changes));
            ofShare = Sums.times(1 / square, Sums.plus(ofShare, -2 * share, changes));
        }
        for (int k = 0; k < 6; k++) {
            multipliers[k] = middle.gradient[k] + share * changes[k];
            double[] row = middle.along(Tensors.unit(k, 0.5));
            row[k] += square > TINY * TINY ? share : 0;
            for (int l = 0; l < 6; l++) {
                moduli[6 * k + l] = row[l] + changes[k] * ofShare[l];
            }
        }
    }

    /** The change of energy less the work of the gradient at the middle. */
    private static double shortfall(Rubber rubber, double[] start, double[] change, Slopes middle) {
        if (Sums.dot(change, change) > Invariant.SMALL_CHANGE * Invariant.SMALL_CHANGE) {
            return Strains.energy(rubber, Strains.of(Sums.plus(start, 1, change)))
                    - Strains.energy(rubber, Strains.of(start))
                    - Sums.dot(middle.gradient, change);
        }
        double sum = 0;
        for (int side = -1; side <= 1; side += 2) {
            Slopes outer = new Slopes(rubber, Sums.plus(start, 0.5 + side * Invariant.OUTER_POINT, change));
            sum += Invariant.OUTER_WEIGHT * Sums.dot(Sums.plus(outer.gradient, -1, middle.gradient), change);
        }
        return sum;
    }

    @Override
    public double[] curvature(double[] middle, double[] multipliers) {
        double[] stress = Tensors.times(Tensors.plusIdentity(new double[9]), multipliers);
        double[] sum = new double[81];
        for (int i = 0; i < 3; i++) {
            for (int entry = 0; entry < 9; entry++) {
                sum[9 * (3 * i + entry / 3) + 3 * i + entry % 3] = 2 * stress[entry];
            }
        }
        return sum;
    }
}
