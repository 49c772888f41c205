package org.knotwork.solvers.dense;

import java.util.Arrays;

/** The product in scalar arithmetic, cut into parts of 4 by 2 whose sums and factors fit 16 registers. */
final class PlainKernels extends Kernels {
    private static final int PART_LENGTH = 4;

    @Override
    public String name() {
        return "plain";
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
        for (int line = 0; line < lines; line += 2) {
            int at = cStart + line * stride;
            if (!adds) {
                Arrays.fill(c, at, at + TILE_LENGTH, 0);
                Arrays.fill(c, at + stride, at + stride + TILE_LENGTH, 0);
            }
            for (int i = 0; i < TILE_LENGTH; i += PART_LENGTH) {
                addPart(a, aStart + i, b, bStart + line, c, at + i, depth, stride);
            }
        }
    }

    private static void addPart(
            double[] a, int aStart, double[] b, int bStart, double[] c, int cStart, int depth, int stride) {
        double sum00 = 0;
        double sum01 = 0;
        double sum02 = 0;
        double sum03 = 0;
        double sum10 = 0;
        double sum11 = 0;
        double sum12 = 0;
        double sum13 = 0;
        for (int at = 0, end = depth * TILE_LENGTH; at < end; at += TILE_LENGTH) {
            double b0 = b[bStart + at];
            double b1 = b[bStart + at + 1];
            double a0 = a[aStart + at];
            sum00 += a0 * b0;
            sum10 += a0 * b1;
            double a1 = a[aStart + at + 1];
            sum01 += a1 * b0;
            sum11 += a1 * b1;
            double a2 = a[aStart + at + 2];
            sum02 += a2 * b0;
            sum12 += a2 * b1;
            double a3 = a[aStart + at + 3];
            sum03 += a3 * b0;
            sum13 += a3 * b1;
        }
        c[cStart] += sum00;
        c[cStart + 1] += sum01;
        c[cStart + 2] += sum02;
        c[cStart + 3] += sum03;
        c[cStart + stride] += sum10;
        c[cStart + stride + 1] += sum11;
        c[cStart + stride + 2] += sum12;
        c[cStart + stride + 3] += sum13;
    }
}
