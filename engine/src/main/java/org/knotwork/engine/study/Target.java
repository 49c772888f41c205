package org.knotwork.engine.study;

import org.joml.Vector3dc;

/** What a support or a load acts on. */
public sealed interface Target {
    /** Whole faces. */
    record Faces(Selection selection) implements Target {}

    /** Edges of the faces that the study uses. */
    record Edges(Selection selection) implements Target {}

    /** Curves that are rods. */
    record Curves(Selection selection) implements Target {}

    /** The nearest point of the model. */
    record Point(Place place, Vector3dc position) implements Target {}
}
