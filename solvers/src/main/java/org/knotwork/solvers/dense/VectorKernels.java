package org.knotwork.solvers.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The product on the Vector API. With 512 bits the sums of eight lines fill 16 of the 32 registers; with fewer bits two
 * lines are taken at a time, in 8 registers. The code is written out because a vector that crosses a call or enters an
 * array is boxed.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final double[] ZEROS = new double[TILE_LENGTH];

    private VectorKernels() {}

    /** These kernels, or the plain ones where the processor would have to emulate them. */
    static Kernels forThisProcessor() {
        // An x86 processor without AVX2 has no fused multiply-add, which Java then computes in BigDecimal.
        String architecture = System.getProperty("os.arch", "");
        boolean mayLackFusedMultiply = LANES == 2 && (architecture.equals("amd64") || architecture.contains("86"));
        return LANES < 2 || 2 * LANES > TILE_LENGTH || mayLackFusedMultiply ? plain() : new VectorKernels();
    }

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public void multiply(
            double[] a,
            int aStart,
            double[] b,
            int bStart,
            int depth,
            int lines,
            boolean adds,
            double[] c,
            int cStart,
            int stride) {
        double[] from = adds ? c : ZEROS;
        int line = 0;
        if (2 * LANES == TILE_LENGTH) {
            for (int at = cStart; line + TILE_LINES <= lines; line += TILE_LINES, at += TILE_LINES * stride) {
                eightWideLines(a, aStart, b, bStart + line, depth, from, adds ? at : 0, c, at, stride);
            }
        }
        for (; line < lines; line += 2) {
            int at = cStart + line * stride;
            if (2 * LANES == TILE_LENGTH) {
                twoWideLines(a, aStart, b, bStart + line, depth, from, adds ? at : 0, c, at, stride);
            } else {
                for (int i = 0; i < TILE_LENGTH; i += 4 * LANES) {
                    twoLines(a, aStart + i, b, bStart + line, depth, from, adds ? at + i : 0, c, at + i, stride);
                }
            }
        }
    }

    /** Four vectors of each line. */
    private static void twoLines(
            double[] a,
            int aStart,
            double[] b,
            int bStart,
            int depth,
            double[] from,
            int fromStart,
            double[] c,
            int cStart,
            int stride) {
        int step = from == ZEROS ? 0 : stride;
        DoubleVector sum00 = DoubleVector.fromArray(SPECIES, from, fromStart);
        DoubleVector sum01 = DoubleVector.fromArray(SPECIES, from, fromStart + LANES);
        DoubleVector sum02 = DoubleVector.fromArray(SPECIES, from, fromStart + 2 * LANES);
        DoubleVector sum03 = DoubleVector.fromArray(SPECIES, from, fromStart + 3 * LANES);
        DoubleVector sum10 = DoubleVector.fromArray(SPECIES, from, fromStart + step);
        DoubleVector sum11 = DoubleVector.fromArray(SPECIES, from, fromStart + step + LANES);
        DoubleVector sum12 = DoubleVector.fromArray(SPECIES, from, fromStart + step + 2 * LANES);
        DoubleVector sum13 = DoubleVector.fromArray(SPECIES, from, fromStart + step + 3 * LANES);
        for (int at = 0, end = depth * TILE_LENGTH; at < end; at += TILE_LENGTH) {
            DoubleVector factor0 = DoubleVector.broadcast(SPECIES, b[bStart + at]);
            DoubleVector factor1 = DoubleVector.broadcast(SPECIES, b[bStart + at + 1]);
            DoubleVector piece = DoubleVector.fromArray(SPECIES, a, aStart + at);
            sum00 = piece.fma(factor0, sum00);
            sum10 = piece.fma(factor1, sum10);
            piece = DoubleVector.fromArray(SPECIES, a, aStart + at + LANES);
            sum01 = piece.fma(factor0, sum01);
            sum11 = piece.fma(factor1, sum11);
            piece = DoubleVector.fromArray(SPECIES, a, aStart + at + 2 * LANES);
            sum02 = piece.fma(factor0, sum02);
            sum12 = piece.fma(factor1, sum12);
            piece = DoubleVector.fromArray(SPECIES, a, aStart + at + 3 * LANES);
            sum03 = piece.fma(factor0, sum03);
            sum13 = piece.fma(factor1, sum13);
        }
        sum00.intoArray(c, cStart);
        sum01.intoArray(c, cStart + LANES);
        sum02.intoArray(c, cStart + 2 * LANES);
        sum03.intoArray(c, cStart + 3 * LANES);
        sum10.intoArray(c, cStart + stride);
        sum11.intoArray(c, cStart + stride + LANES);
        sum12.intoArray(c, cStart + stride + 2 * LANES);
        sum13.intoArray(c, cStart + stride + 3 * LANES);
    }

    /** Lines of two vectors. */
    private static void twoWideLines(
            double[] a,
            int aStart,
            double[] b,
            int bStart,
            int depth,
            double[] from,
            int fromStart,
            double[] c,
            int cStart,
            int stride) {
        int step = from == ZEROS ? 0 : stride;
        DoubleVector sum00 = DoubleVector.fromArray(SPECIES, from, fromStart);
        DoubleVector sum01 = DoubleVector.fromArray(SPECIES, from, fromStart + LANES);
        DoubleVector sum10 = DoubleVector.fromArray(SPECIES, from, fromStart + step);
        DoubleVector sum11 = DoubleVector.fromArray(SPECIES, from, fromStart + step + LANES);
        for (int at = 0, end = depth * TILE_LENGTH; at < end; at += TILE_LENGTH) {
            DoubleVector factor0 = DoubleVector.broadcast(SPECIES, b[bStart + at]);
            DoubleVector factor1 = DoubleVector.broadcast(SPECIES, b[bStart + at + 1]);
            DoubleVector piece = DoubleVector.fromArray(SPECIES, a, aStart + at);
            sum00 = piece.fma(factor0, sum00);
            sum10 = piece.fma(factor1, sum10);
            piece = DoubleVector.fromArray(SPECIES, a, aStart + at + LANES);
            sum01 = piece.fma(factor0, sum01);
            sum11 = piece.fma(factor1, sum11);
        }
        sum00.intoArray(c, cStart);
        sum01.intoArray(c, cStart + LANES);
        sum10.intoArray(c, cStart + stride);
        sum11.intoArray(c, cStart + stride + LANES);
    }

    /** Lines of two vectors. */
    private static void eightWideLines(
            double[] a,
            int aStart,
            double[] b,
            int bStart,
            int depth,
            double[] from,
            int fromStart,
            double[] c,
            int cStart,
            int stride) {
        int step = from == ZEROS ? 0 : stride;
        DoubleVector sum00 = DoubleVector.fromArray(SPECIES, from, fromStart);
        DoubleVector sum01 = DoubleVector.fromArray(SPECIES, from, fromStart + LANES);
        DoubleVector sum10 = DoubleVector.fromArray(SPECIES, from, fromStart + step);
        DoubleVector sum11 = DoubleVector.fromArray(SPECIES, from, fromStart + step + LANES);
        DoubleVector sum20 = DoubleVector.fromArray(SPECIES, from, fromStart + 2 * step);
        DoubleVector sum21 = DoubleVector.fromArray(SPECIES, from, fromStart + 2 * step + LANES);
        DoubleVector sum30 = DoubleVector.fromArray(SPECIES, from, fromStart + 3 * step);
        DoubleVector sum31 = DoubleVector.fromArray(SPECIES, from, fromStart + 3 * step + LANES);
        DoubleVector sum40 = DoubleVector.fromArray(SPECIES, from, fromStart + 4 * step);
        DoubleVector sum41 = DoubleVector.fromArray(SPECIES, from, fromStart + 4 * step + LANES);
        DoubleVector sum50 = DoubleVector.fromArray(SPECIES, from, fromStart + 5 * step);
        DoubleVector sum51 = DoubleVector.fromArray(SPECIES, from, fromStart + 5 * step + LANES);
        DoubleVector sum60 = DoubleVector.fromArray(SPECIES, from, fromStart + 6 * step);
        DoubleVector sum61 = DoubleVector.fromArray(SPECIES, from, fromStart + 6 * step + LANES);
        DoubleVector sum70 = DoubleVector.fromArray(SPECIES, from, fromStart + 7 * step);
        DoubleVector sum71 = DoubleVector.fromArray(SPECIES, from, fromStart + 7 * step + LANES);
        for (int at = 0, end = depth * TILE_LENGTH; at < end; at += TILE_LENGTH) {
            DoubleVector piece0 = DoubleVector.fromArray(SPECIES, a, aStart + at);
            DoubleVector piece1 = DoubleVector.fromArray(SPECIES, a, aStart + at + LANES);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, b[bStart + at]);
            sum00 = piece0.fma(factor, sum00);
            sum01 = piece1.fma(factor, sum01);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 1]);
            sum10 = piece0.fma(factor, sum10);
            sum11 = piece1.fma(factor, sum11);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 2]);
            sum20 = piece0.fma(factor, sum20);
            sum21 = piece1.fma(factor, sum21);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 3]);
            sum30 = piece0.fma(factor, sum30);
            sum31 = piece1.fma(factor, sum31);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 4]);
            sum40 = piece0.fma(factor, sum40);
            sum41 = piece1.fma(factor, sum41);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 5]);
            sum50 = piece0.fma(factor, sum50);
            sum51 = piece1.fma(factor, sum51);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 6]);
            sum60 = piece0.fma(factor, sum60);
            sum61 = piece1.fma(factor, sum61);
            factor = DoubleVector.broadcast(SPECIES, b[bStart + at + 7]);
            sum70 = piece0.fma(factor, sum70);
            sum71 = piece1.fma(factor, sum71);
        }
        sum00.intoArray(c, cStart);
        sum01.intoArray(c, cStart + LANES);
        sum10.intoArray(c, cStart + stride);
        sum11.intoArray(c, cStart + stride + LANES);
        sum20.intoArray(c, cStart + 2 * stride);
        sum21.intoArray(c, cStart + 2 * stride + LANES);
        sum30.intoArray(c, cStart + 3 * stride);
        sum31.intoArray(c, cStart + 3 * stride + LANES);
        sum40.intoArray(c, cStart + 4 * stride);
        sum41.intoArray(c, cStart + 4 * stride + LANES);
        sum50.intoArray(c, cStart + 5 * stride);
        sum51.intoArray(c, cStart + 5 * stride + LANES);
        sum60.intoArray(c, cStart + 6 * stride);
        sum61.intoArray(c, cStart + 6 * stride + LANES);
        sum70.intoArray(c, cStart + 7 * stride);
        sum71.intoArray(c, cStart + 7 * stride + LANES);
    }
}
