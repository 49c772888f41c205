package org.knotwork.shells;

import org.joml.Vector3dc;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Shape;

/** A point of a spline shell. */
public record Attachment(SplineShell shell, Location at) implements Anchor {
    @Override
    public Combination displacement() {
        return Combination.of(shell.patch(), at, Shape.Derivative.VALUE);
    }

    @Override
    public Vector3dc position() {
        return shell.patch().shapeAt(at).surface(Shape.Derivative.VALUE);
    }

    @Override
    public Vector3dc fibre() {
        return shell.gaps(at).fibre();
    }

    @Override
    public double elementSize() {
        return shell.patch().elementSize(at);
    }

    @Override
    public double stiffness(WeakConstraint.Measure measure) {
        return shell.section().atPoint(measure, elementSize()).reference();
    }

    @Override
    public Gap lean(Combination change, Vector3dc atRest) {
        return shell.gaps(at).lean(change, atRest);
    }
}
