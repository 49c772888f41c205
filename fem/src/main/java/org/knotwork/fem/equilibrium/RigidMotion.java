package org.knotwork.fem.equilibrium;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A small motion of a rigid body: the shift of a centre, and a spin about it. */
record RigidMotion(Vector3dc centre, Vector3dc shift, Vector3dc spin) {
    static final RigidMotion NONE = new RigidMotion(new Vector3d(), new Vector3d(), new Vector3d());

    Vector3d at(Vector3dc position) {
        return spin.cross(position.sub(centre, new Vector3d()), new Vector3d()).add(shift);
    }

    /** Its coefficient on a mode of a facet or cell, from that of the position. */
    Vector3d on(int mode, Vector3dc position) {
        return mode == 0 ? at(position) : spin.cross(position, new Vector3d());
    }

    /** About the other's centre. */
    RigidMotion plus(double factor, RigidMotion other) {
        return new RigidMotion(
                other.centre, at(other.centre).fma(factor, other.shift), new Vector3d(spin).fma(factor, other.spin));
    }
}
