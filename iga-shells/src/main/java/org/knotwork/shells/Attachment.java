package org.knotwork.shells;

import org.joml.Vector3dc;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Shape;

/** A point of a shell, for what is fixed to it and is no shell. */
public record Attachment(SplineShell shell, Location at) {
    public Combination displacement() {
        return Combination.of(shell.patch(), at, Shape.Derivative.VALUE);
    }

    /** At rest. */
    public Vector3dc position() {
        return shell.patch().shapeAt(at).surface(Shape.Derivative.VALUE);
    }

    /** At rest, and of unit length. */
    public Vector3dc fibre() {
        return shell.gaps(at).fibre();
    }

    /** About the stiffness of the shell there. */
    public double stiffness(WeakConstraint.Measure measure) {
        return shell.section().atPoint(measure, shell.patch().elementSize(at)).reference();
    }

    /** How far the fibre leans towards a vector, which is given by its change and its value at rest. */
    public Gap lean(Combination change, Vector3dc atRest) {
        return shell.gaps(at).lean(change, atRest);
    }
}
