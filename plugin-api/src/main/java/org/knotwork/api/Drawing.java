package org.knotwork.api;

import java.util.List;
import java.util.Optional;

/** Triangles and lines on one list of points. It is immutable: each call returns a new array. */
public interface Drawing {
    /** The x, y and z of each point. */
    double[] points();

    /** Three points for each triangle, counted from 0, anticlockwise about the normal. */
    int[] triangles();

    /** The face or the rod that a triangle belongs to. */
    Entity owner(int triangle);

    /** The edges, the curves and the axes of rods. */
    List<Line> lines();

    /** A chain of points. */
    interface Line {
        /** Counted from 0. */
        int[] points();

        /** What it shows. */
        Role role();

        /** Its edge or curve; empty in the drawing of a result. */
        Optional<Entity> entity();
    }

    /** What a line shows. */
    enum Role {
        /** An edge that is joined to another face all along. */
        JOINED,
        /** An edge that is joined along a part of it. */
        PARTLY_JOINED,
        /** An edge that is joined to nothing. */
        FREE,
        /** An edge at which a face closes on itself. */
        SEAM,
        /** A free curve. */
        CURVE,
        /** The border of a face, or the axis of a rod, in a result. */
        OUTLINE
    }
}
