package org.knotwork.fem.solid;

import java.util.List;
import java.util.Map;
import org.joml.Matrix3d;
import org.joml.Vector3d;

/** An answer, read by cell and reference point. It never changes, and any thread may read it. */
public interface SolidState {
    Vector3d displacement(int cell, double[] at);

    /** Cauchy's, with the stress across a plane. */
    Matrix3d stress(int cell, double[] at);

    /** What else the method knows there, by names such as "pressure", always the same and in the same order. */
    default Map<String, Double> extras(int cell, double[] at) {
        return Map.of();
    }

    double strainEnergy();

    /** The sum of the loads as they act. */
    Resultant load();

    /** What each support exerts on the body, from the solution and not from the loads. */
    List<Resultant> reactions();
}
