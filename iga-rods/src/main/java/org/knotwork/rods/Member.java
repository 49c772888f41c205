package org.knotwork.rods;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Conditions;
import org.knotwork.rods.section.RodSection;

/** A rod or a cable within a structure. Places on it are distances along its curve as that was drawn. */
public interface Member {
    Centreline line();

    RodSection section();

    int degree();

    /** The ends of the elements. The caller must not change the array. */
    double[] breaks();

    /** All blocks of an element, a point first. */
    int[] blocks(int element);

    /** A place within an element; on a break, the element chooses the side. */
    Station station(int element, double distance);

    double mass();

    /** Gives the structure the member's inertia. */
    void addMass();

    /** A force for each unit of unstretched length. */
    void addLineLoad(int action, Vector3dc force);

    void addWeight(int action, Vector3dc gravity);

    void warm(int action, double rise);

    /** The state is read, not copied. */
    Forces forces(double[] state, Conditions conditions, boolean linear);

    /** The element that holds a distance; on a break, the one after it. */
    default int element(double distance) {
        int found = Arrays.binarySearch(breaks(), distance);
        return Math.max(0, Math.min(breaks().length - 2, found >= 0 ? found : -found - 2));
    }

    /** A cross-section. */
    interface Station {
        int element();

        /** Its place in its element, from 0 to 1. */
        double share();

        /** Of the curve, at rest. */
        Vector3dc position();

        /** At rest: along the rod, the width and the height. */
        Matrix3dc axes();

        /** Of the curve. */
        Combination displacement();

        Vector3d moved(double[] state, boolean linear);

        /** The rotation less the identity. */
        Matrix3d turn(double[] state, boolean linear);
    }

    /** The forces in a member at one state. */
    interface Forces {
        /** The axial force, two shear forces, the torque and two moments, about the centroid and in its turned axes. */
        double[] at(Station station);
    }
}
