package org.knotwork.shells;

import java.util.Arrays;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.Shape;
import org.knotwork.nurbs.Direction;
import org.knotwork.solvers.Workers;

/**
 * Limits the bending stiffness at points where an element is vanishingly narrow: next to a pole, or where parameter lines
 * run together. There it grows without bound, and its round-off alone would hold the model to the ground. What is
 * softened is narrower than about 3e-5 of the model, so at a point it is no more than a pinhole. Along a line it can be a
 * hinge, which {@link #hingeLength} tells.
 *
 * @param reach the size of the model
 */
record BendingLimit(Patch patch, double reach) {
    /** The most stiffness of a control point, over that of the whole model's bending. */
    private static final double MOST = 1e13;

    /** A softened strip is a hinge if it bends like this share of the model's size. */
    private static final double HINGE = 1e-3;

    /** About the curvature from a unit displacement of one control point, given how fast the parameter lines bend and stretch. */
    double sharpness(Shape shape, LocalAxes axes, double distortion) {
        int p = patch.surface().u().degree();
        int q = patch.surface().v().degree();
        double acrossU = across(shape, axes, Direction.U);
        double acrossV = across(shape, axes, Direction.V);
        return (p * (p - 1) * acrossU * acrossU + q * (q - 1) * acrossV * acrossV) / 2
                + p * q * acrossU * acrossV
                + distortion * (p * acrossU + q * acrossV);
    }

    /** The same where the curvature is a slope of the displacement times how fast the directors turn. */
    double sharpnessByTurning(Shape shape, LocalAxes axes, double turning) {
        return turning
                * (patch.surface().u().degree() * across(shape, axes, Direction.U)
                        + patch.surface().v().degree() * across(shape, axes, Direction.V));
    }

    /** The share of the bending stiffness that a point keeps, for the area that it stands for. */
    double share(double area, double sharpness) {
        double stiffness = Math.abs(area) * sharpness * sharpness * reach * reach;
        return stiffness <= MOST ? 1 : MOST / stiffness;
    }

    /** Spans for a unit of length. */
    private static double across(Shape shape, LocalAxes axes, Direction direction) {
        double first = direction == Direction.U ? axes.u1 : axes.v1;
        double second = direction == Direction.U ? axes.u2 : axes.v2;
        return Math.sqrt(first * first + second * second) / shape.spanLength(direction);
    }

    /** The length of the elements that are softened to hinges. */
    double hingeLength(ShellSection section, Workers workers) {
        double[] lengths = new double[patch.elements()];
        workers.forRanges(lengths.length, (from, to) -> lengths[from] = hingeLength(section, from, to));
        return Arrays.stream(lengths).sum();
    }

    private double hingeLength(ShellSection section, int from, int to) {
        double length = 0;
        Shape shape = new Shape(patch);
        KirchhoffLovePoint point = new KirchhoffLovePoint(shape, section, this);
        Jet rest = point.newState();
        int points = (patch.surface().u().degree() + 1) * (patch.surface().v().degree() + 1);
        for (int element = from; element < to; element++) {
            Location middle = patch.middle(element);
            shape.moveTo(middle);
            point.set(rest, true);
            double area =
                    point.axes.area * patch.spanLength(element, Direction.U) * patch.spanLength(element, Direction.V);
            double share = point.bendingShare(area / points);
            if (share < 1 && patch.elementSize(middle) / share > HINGE * reach) {
                length += area / patch.elementSize(middle);
            }
        }
        return length;
    }
}
