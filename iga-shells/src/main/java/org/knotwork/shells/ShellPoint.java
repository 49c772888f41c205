package org.knotwork.shells;

import org.joml.Vector3d;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Shape;

/** The kinematics of a shell at the point where a shape stands, as scratch space for one thread. */
abstract class ShellPoint {
    /** The numbers that {@link #save} writes. */
    static final int SAVED = 24;

    final Shape shape;
    final LocalAxes axes;

    /** The number of vector fields in a state. */
    final int fields;

    /** First the six of a {@link ShellSection}. */
    final double[] strains;

    /** The undeformed surface's, 11, 22 and 12, with the sign of its change among the strains. */
    final double[] curvature = new double[3];

    /** Three more vectors of the undeformed shell that the theory needs. */
    final Vector3d[] atRest = vectors(3);

    /** See {@link BendingLimit}. */
    double sharpness;

    private int located = -1;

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
    final void set(Jet state, boolean linear) {
        locate();
        strain(state, linear);
    }

    final void locate() {
        if (located != shape.stamp()) {
            located = shape.stamp();
            measure();
        }
    }

    /** Sets what does not depend on the state: the axes, the vectors at rest and the sharpness. */
    abstract void measure();

    abstract void strain(Jet state, boolean linear);

    /** Writes what has been measured. */
    final void save(double[] store, int at) {
        put(axes.first, store, at);
        put(axes.second, store, at + 3);
        put(axes.normal, store, at + 6);
        put(atRest[0], store, at + 9);
        put(atRest[1], store, at + 12);
        put(atRest[2], store, at + 15);
        store[at + 18] = axes.area;
        store[at + 19] = axes.u1;
        store[at + 20] = axes.v1;
        store[at + 21] = axes.u2;
        store[at + 22] = axes.v2;
        store[at + 23] = sharpness;
    }

    private static void put(Vector3d vector, double[] store, int at) {
        store[at] = vector.x;
        store[at + 1] = vector.y;
        store[at + 2] = vector.z;
    }

    /** Reads it in place of measuring the point where the shape stands. */
    final void restore(double[] store, int at) {
        located = shape.stamp();
        axes.first.set(store[at], store[at + 1], store[at + 2]);
        axes.second.set(store[at + 3], store[at + 4], store[at + 5]);
        axes.normal.set(store[at + 6], store[at + 7], store[at + 8]);
        atRest[0].set(store[at + 9], store[at + 10], store[at + 11]);
        atRest[1].set(store[at + 12], store[at + 13], store[at + 14]);
        atRest[2].set(store[at + 15], store[at + 16], store[at + 17]);
        axes.area = store[at + 18];
        axes.u1 = store[at + 19];
        axes.v1 = store[at + 20];
        axes.u2 = store[at + 21];
        axes.v2 = store[at + 22];
        sharpness = store[at + 23];
    }

    /** Adds to the strains their change for a small step from the surface that was set. */
    abstract void addStep(Jet step);

    /** The share of the bending stiffness that the point keeps, for the area that it stands for. */
    abstract double bendingShare(double area);
}
