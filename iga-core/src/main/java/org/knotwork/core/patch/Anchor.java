package org.knotwork.core.patch;

import org.joml.Vector3dc;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.WeakConstraint;

/** A point of a shell, for what is fixed to it and is no shell. */
public interface Anchor {
    Combination displacement();

    /** At rest. */
    Vector3dc position();

    /** At rest, and of unit length. */
    Vector3dc fibre();

    /** About the length of the element there. */
    double elementSize();

    /** About the stiffness of the shell there. */
    double stiffness(WeakConstraint.Measure measure);

    /** How far the fibre leans towards a vector, which is given by its change and its value at rest. */
    Gap lean(Combination change, Vector3dc atRest);
}
