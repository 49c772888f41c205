package org.knotwork.api;

import java.util.List;
import java.util.Optional;

/** A model with the entries of a study on it, in the study's unit of length. Immutable. */
public interface Preview {
    /** The model, and the study's lines between points. It is the same object for as long as those and the unit are. */
    Drawing drawing();

    /** How many of the study's units a millimetre of the model is. */
    double scale();

    /** One for each entry of shells, rods, hinges, supports, loads, masses and probes. */
    List<Mark> marks();

    /** Where one entry of a study acts. */
    interface Mark {
        /** As in {@code supports.0}. */
        String key();

        /** What it selects. */
        List<Entity> entities();

        /** The point that it acts at, if it has one. */
        Optional<Vector3> point();

        /** Of its force, moment, gravity or flow, with a length of 1. */
        Optional<Vector3> direction();
    }
}
