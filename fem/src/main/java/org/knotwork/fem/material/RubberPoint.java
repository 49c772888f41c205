package org.knotwork.fem.material;

import java.util.Arrays;

/**
 * A {@link Rubber} at one deformation gradient F: its energy, its first Piola stress and that stress's derivative, by the tensor
 * cross product, with which cof F = F x F / 2. A tensor has 9 entries, row by row. It is scratch for one thread, and allocates no
 * arrays.
 */
public final class RubberPoint {
    private static final Rubber.Part NONE = new Rubber.Part(0, 0, 0);

    private final double[] gradient = new double[9];
    private final double[] cofactor = new double[9];

    /** Half the derivative of tr G. */
    private final double[] areaRate = new double[9];

    private final double[] cofactorChange = new double[9];
    private final double[] unit = new double[9];
    private final double[] column = new double[9];
    private Rubber.Part lines = NONE;
    private Rubber.Part areas = NONE;
    private Rubber.Part volume = NONE;
    private boolean feelsAreas;

    /** Moves to a deformation gradient, and returns its determinant J. One of the {@code respond} methods must follow. */
    public double deform(double[] deformation) {
        System.arraycopy(deformation, 0, gradient, 0, 9);
        Arrays.fill(cofactor, 0);
        addCross(0.5, gradient, gradient, cofactor);
        return volumeRatio();
    }

    public double volumeRatio() {
        return gradient[0] * cofactor[0] + gradient[1] * cofactor[1] + gradient[2] * cofactor[2];
    }

    /** The derivative of J by F. Not to be changed. */
    public double[] cofactor() {
        return cofactor;
    }

    /** As a compressible rubber does. */
    public void respond(Rubber rubber) {
        respond(rubber, rubber.ofVolume(volumeRatio()));
    }

    /** With another function of J in the place of the rubber's, such as a pressure times a constraint. */
    public void respond(Rubber rubber, Rubber.Part ofVolume) {
        lines = rubber.ofLines(dot(gradient, gradient));
        areas = rubber.ofAreas(dot(cofactor, cofactor));
        volume = ofVolume;
        feelsAreas = areas.slope() != 0 || areas.curvature() != 0;
        Arrays.fill(areaRate, 0);
        if (feelsAreas) {
            addCross(1, cofactor, gradient, areaRate);
        }
    }

    /** For a unit of volume at rest. */
    public double energy() {
        return lines.value() + areas.value() + volume.value();
    }

    /** Overwrites the first Piola stress. */
    public void stress(double[] stress) {
        for (int i = 0; i < 9; i++) {
            stress[i] = 2 * (lines.slope() * gradient[i] + areas.slope() * areaRate[i]) + volume.slope() * cofactor[i];
        }
    }

    /** Overwrites the change of that stress for a small change of F, which is another array. */
    public void change(double[] ofGradient, double[] ofStress) {
        Arrays.fill(cofactorChange, 0);
        addCross(1, gradient, ofGradient, cofactorChange);
        double byLines = 4 * lines.curvature() * dot(gradient, ofGradient);
        double byVolume = volume.curvature() * dot(cofactor, ofGradient);
        for (int i = 0; i < 9; i++) {
            ofStress[i] = 2 * lines.slope() * ofGradient[i]
                    + byLines * gradient[i]
                    + volume.slope() * cofactorChange[i]
                    + byVolume * cofactor[i];
        }
        if (feelsAreas) {
            addCross(2 * areas.slope(), cofactorChange, gradient, ofStress);
            addCross(2 * areas.slope(), cofactor, ofGradient, ofStress);
            double byAreas = 4 * areas.curvature() * dot(areaRate, ofGradient);
            for (int i = 0; i < 9; i++) {
                ofStress[i] += byAreas * areaRate[i];
            }
        }
    }

    /** Overwrites the symmetric derivative of stress entry i by entry j of F, at {@code 9 * i + j}. */
    public void tangent(double[] tangent) {
        for (int j = 0; j < 9; j++) {
            unit[j] = 1;
            change(unit, column);
            unit[j] = 0;
            System.arraycopy(column, 0, tangent, 9 * j, 9);
        }
    }

    /** The double contraction of two tensors. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < 9; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of the tensor cross product. That of a tensor with itself is twice its cofactor. */
    public static void addCross(double factor, double[] a, double[] b, double[] sum) {
        addRow(factor, a, b, 3, 6, sum, 0);
        addRow(factor, a, b, 6, 0, sum, 3);
        addRow(factor, a, b, 0, 3, sum, 6);
    }

    /** A row of the tensor cross product, from the vector products of the other two. */
    private static void addRow(double factor, double[] a, double[] b, int j, int k, double[] sum, int i) {
        sum[i] += factor * (a[j + 1] * b[k + 2] - a[j + 2] * b[k + 1] + b[j + 1] * a[k + 2] - b[j + 2] * a[k + 1]);
        sum[i + 1] += factor * (a[j + 2] * b[k] - a[j] * b[k + 2] + b[j + 2] * a[k] - b[j] * a[k + 2]);
        sum[i + 2] += factor * (a[j] * b[k + 1] - a[j + 1] * b[k] + b[j] * a[k + 1] - b[j + 1] * a[k]);
    }
}
