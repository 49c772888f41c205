package org.knotwork.fem.material;

/**
 * A stored energy that is a sum of functions of tr C, of tr G with G = cof C, and of J (Hille, Betsch and Franke, eqs. 111
 * and 112). Energy and stress vanish at rest.
 */
public sealed interface Rubber {
    /** One of the three functions, with its first two derivatives. */
    record Part(double value, double slope, double curvature) {}

    Part ofLines(double traceOfC);

    Part ofAreas(double traceOfG);

    /** Not for an incompressible one, whose pressure takes its place. */
    Part ofVolume(double j);

    /** The shear modulus of small strains. */
    default double shear() {
        return 2 * (ofLines(3).slope + ofAreas(3).slope);
    }

    /** Lame's first constant of small strains; infinite if incompressible. */
    default double lame() {
        Part areas = ofAreas(3);
        Part volume = ofVolume(1);
        return 4 * (ofLines(3).curvature + areas.slope) + 16 * areas.curvature + volume.slope + volume.curvature;
    }

    /** Faghih Shojaei and Yavari (2019), eqs. 3.19 and 3.20. */
    record NeoHookean(double shear, double lame) implements Rubber {
        @Override
        public Part ofLines(double traceOfC) {
            return new Part(shear / 2 * (traceOfC - 3), shear / 2, 0);
        }

        @Override
        public Part ofAreas(double traceOfG) {
            return new Part(0, 0, 0);
        }

        @Override
        public Part ofVolume(double j) {
            double log = Math.log(j);
            return new Part(
                    (lame / 2 * log - shear) * log, (lame * log - shear) / j, (lame * (1 - log) + shear) / (j * j));
        }
    }

    /** a (tr C - 3) + b (tr G - 3) + c/2 (J - 1)^2 - 2 (a + 2 b) ln J. An infinite c is incompressible. */
    record MooneyRivlin(double a, double b, double c) implements Rubber {
        @Override
        public Part ofLines(double traceOfC) {
            return new Part(a * (traceOfC - 3), a, 0);
        }

        @Override
        public Part ofAreas(double traceOfG) {
            return new Part(b * (traceOfG - 3), b, 0);
        }

        @Override
        public Part ofVolume(double j) {
            double d = 2 * (a + 2 * b);
            return new Part(c / 2 * (j - 1) * (j - 1) - d * Math.log(j), c * (j - 1) - d / j, c + d / (j * j));
        }

        @Override
        public double lame() {
            return c + 4 * b;
        }
    }

    /** alpha/2 (tr^2 C - 9) + beta/2 (tr^2 G - 9) - 6 (alpha + 2 beta) ln J + e1 (J^(2 e2) + J^(-2 e2) - 2). */
    record ModifiedMooneyRivlin(double alpha, double beta, double epsilon1, double epsilon2) implements Rubber {
        @Override
        public Part ofLines(double traceOfC) {
            return new Part(alpha / 2 * (traceOfC - 3) * (traceOfC + 3), alpha * traceOfC, alpha);
        }

        @Override
        public Part ofAreas(double traceOfG) {
            return new Part(beta / 2 * (traceOfG - 3) * (traceOfG + 3), beta * traceOfG, beta);
        }

        @Override
        public Part ofVolume(double j) {
            double gamma = 6 * (alpha + 2 * beta);
            double log = Math.log(j);
            double half = Math.sinh(epsilon2 * log);
            double first = 4 * epsilon1 * epsilon2 * Math.sinh(2 * epsilon2 * log) - gamma;
            double second = 8 * epsilon1 * epsilon2 * epsilon2 * Math.cosh(2 * epsilon2 * log);
            return new Part(4 * epsilon1 * half * half - gamma * log, first / j, (second - first) / (j * j));
        }
    }
}
