package org.knotwork.rods.section;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.joml.Matrix3dc;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.solvers.path.Sums;

/**
 * What a rod's cross-section does. Its axes are x along the rod, y along the width and z along the height. Strains come in
 * sixes: stretch, the shears along y and z, twist, and the changes of curvature about y and z. Forces and moments likewise.
 *
 * @param stiffness 6 by 6, about the centroid
 * @param mass for each unit of length
 * @param inertiaY the integral of the density times z squared
 * @param expansion for each degree of warming
 * @param offset the centroid's y and z, from the curve
 * @param profile its shape; one that is given by its stiffness has a round one, for drawing and for drag
 * @param hasStress whether the profile is the real one
 */
public record RodSection(
        double[] stiffness,
        double mass,
        double inertiaY,
        double inertiaZ,
        double expansion,
        Vector2dc offset,
        Profile profile,
        boolean hasStress) {
    public static final int STRAINS = 6;

    /** Two stiffnesses are the same within this share. */
    private static final double SAME = 1e-9;

    public static RodSection of(
            Profile profile, double youngs, double shear, double density, double expansion, Vector2dc offset) {
        return new RodSection(
                diagonal(
                        youngs * profile.area(),
                        shear * profile.shearAreaY(),
                        shear * profile.shearAreaZ(),
                        shear * profile.torsion(),
                        youngs * profile.inertiaY(),
                        youngs * profile.inertiaZ()),
                density * profile.area(),
                density * profile.inertiaY(),
                density * profile.inertiaZ(),
                expansion,
                offset,
                profile,
                true);
    }

    /** The mass is spread as the stiffness is. Without a diameter, it is that of the circle with the same radius of gyration. */
    public static RodSection given(
            double[] stiffness, double mass, OptionalDouble diameter, double expansion, Vector2dc offset) {
        double aboutY = stiffness[4 * (STRAINS + 1)] / stiffness[0];
        double aboutZ = stiffness[5 * (STRAINS + 1)] / stiffness[0];
        double size = diameter.orElse(Math.sqrt(8 * (aboutY + aboutZ)));
        return new RodSection(
                stiffness, mass, mass * aboutY, mass * aboutZ, expansion, offset, Profile.tube(size, size / 2), false);
    }

    public static double[] diagonal(double... entries) {
        double[] matrix = new double[STRAINS * STRAINS];
        Arrays.setAll(matrix, i -> i / STRAINS == i % STRAINS ? entries[i / STRAINS] : 0);
        return matrix;
    }

    /** The stiffness against one of the six strains alone. */
    public double against(int strain) {
        return stiffness[strain * (STRAINS + 1)];
    }

    /** Whether turning it about the curve changes nothing in how the rod deforms. */
    public boolean isAlikeAllRound() {
        double[] round = diagonal(against(0), against(1), against(1), against(3), against(4), against(4));
        return offset.length() == 0
                && IntStream.range(0, round.length).allMatch(i -> Math.abs(stiffness[i] - round[i]) <= SAME * round[i]);
    }

    /** Half the diagonal of the profile. */
    public double radius() {
        return profile.outlines().get(0).stream()
                .mapToDouble(Vector2dc::length)
                .max()
                .orElseThrow();
    }

    /** From the curve to the centroid, in space. */
    public Vector3d lever(Matrix3dc axes) {
        return axes.transform(new Vector3d(0, offset.x(), offset.y()));
    }

    /**
     * The stiffness for the strains of the curve, which the offset couples.
     *
     * @param stretch the length of the centroids' line for a unit of the curve's
     */
    public double[] onCurve(double stretch) {
        double[] matrix = Sums.times(1 / stretch, stiffness);
        if (offset.length() > 0) {
            for (int i = 0; i < STRAINS; i++) {
                addLever(1, matrix, STRAINS * i, 1);
            }
            for (int i = 0; i < STRAINS; i++) {
                addLever(1, matrix, i, STRAINS);
            }
        }
        return matrix;
    }

    /** Adds to three moments a multiple of the offset crossed with the three forces before them. */
    private void addLever(double factor, double[] values, int first, int step) {
        values[first + 3 * step] +=
                factor * (offset.x() * values[first + 2 * step] - offset.y() * values[first + step]);
        values[first + 4 * step] += factor * offset.y() * values[first];
        values[first + 5 * step] -= factor * offset.x() * values[first];
    }

    /** Takes moments about the curve, and leaves them about the centroid. */
    public void moveToCentroid(double[] forces) {
        addLever(-1, forces, 0, 1);
    }

    /** A 6 by 6 matrix times six strains. */
    public static double[] times(double[] matrix, double[] strains) {
        double[] forces = new double[STRAINS];
        for (int i = 0; i < STRAINS * STRAINS; i++) {
            forces[i / STRAINS] += matrix[i] * strains[i % STRAINS];
        }
        return forces;
    }
}
