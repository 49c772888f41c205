package org.knotwork.fem.wall;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.material.IsotropicMaterial;

/** A material in plane stress, from Green's strains 11, 22 and twice 12 to the second Piola-Kirchhoff stresses. */
public interface PlaneLaw {
    IsotropicMaterial elastic();

    int memory();

    /**
     * Fills in the stress and the tangent, and returns the energy in a unit of volume.
     *
     * @param memory from {@code at} on, what the point remembered; that is brought up to date
     */
    double respond(Vector3dc strain, double[] memory, int at, Vector3d stress, Matrix3d tangent);
}
