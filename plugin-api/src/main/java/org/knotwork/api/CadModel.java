package org.knotwork.api;

import java.util.Optional;

/** Geometry that has been read and repaired. It is immutable, and any number of studies can run on it. */
public interface CadModel {
    /** What it was opened from. */
    Shapes shapes();

    /** Its measures, ids and warnings. */
    Inspection inspection();

    /** The nearest of one kind to a point in millimetres; empty if it has none of that kind. */
    Optional<Entity> nearest(Entity.Kind kind, Vector3 point);

    /** Shows a study on this model. The study may be unfinished or wrong: what cannot be read of it is left out. */
    Preview preview(Draft draft);
}
