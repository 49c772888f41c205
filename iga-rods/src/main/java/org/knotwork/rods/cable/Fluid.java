package org.knotwork.rods.cable;

import java.util.function.DoubleUnaryOperator;
import org.joml.Vector3dc;

/**
 * Air or water round a cable. Heights count along {@code up}, which has unit length.
 *
 * @param lift its buoyancy for each unit of volume
 * @param profile the factor on the velocity at a height
 * @param drag the coefficient across the cable, on its diameter
 * @param friction the coefficient along it, on its circumference
 * @param addedMass over the mass of the fluid that the cable displaces
 * @param bottom the least height that it fills, and {@code top} the greatest; either may be infinite
 */
public record Fluid(
        double density,
        Vector3dc lift,
        Vector3dc velocity,
        DoubleUnaryOperator profile,
        double drag,
        double friction,
        double addedMass,
        Vector3dc up,
        double bottom,
        double top) {
    /** The share of a section that lies in it, which changes smoothly over a given thickness. */
    double wetted(Vector3dc position, double thickness) {
        double height = position.dot(up);
        double x = Math.max(0, Math.min(1, 0.5 + Math.min(height - bottom, top - height) / thickness));
        return x * x * (3 - 2 * x);
    }
}
