package org.knotwork.fem.mesh;

import org.joml.Vector3dc;

/** A face whose edges lie too close to each other, or cross. */
public final class UnmeshableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int face;
    private final transient Vector3dc place;

    public UnmeshableException(int face, Vector3dc place) {
        super("face " + face + " cannot be meshed");
        this.face = face;
        this.place = place;
    }

    public int face() {
        return face;
    }

    public Vector3dc place() {
        return place;
    }
}
