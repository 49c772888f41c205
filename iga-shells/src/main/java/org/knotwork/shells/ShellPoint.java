package org.knotwork.shells;

import org.joml.Vector3d;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Shape;

/** The kinematics of a shell at the point where a shape stands, as scratch space for one thread. */
abstract class ShellPoint {
    final Shape shape;
    final LocalAxes axes;

    /** The number of vector fields in a state. */
    final int fields;

    /** First the six of a {@link ShellSection}. */
    final double[] strains;

    /** The undeformed surface's, 11, 22 and 12, with the sign of its change among the strains. */
    final double[] curvature = new double[3];

    ShellPoint(Shape shape, ShellSection section, int fields, int strainCount) {
        this.shape = shape;
        this.fields = fields;
        axes = new LocalAxes(section);
        strains = new double[strainCount];
    }

    static Vector3d[] vectors(int count) {
        Vector3d[] vectors = new Vector3d[count];
        for (int i = 0; i < count; i++) {
            vectors[i] = new Vector3d();
        }
        return vectors;
    }

    /** A state that is at rest until another is loaded. */
    final Jet newState() {
        return new Jet(shape, fields);
    }

    /** The undeformed surface with the strains of the linear theory, or the deformed one with Green's. */
    abstract void set(Jet state, boolean linear);

    /** Adds to the strains their change for a small step from the surface that was set. */
    abstract void addStep(Jet step);

    /** The share of the bending stiffness that the point keeps, for the area that it stands for. */
    abstract double bendingShare(double area);
}
