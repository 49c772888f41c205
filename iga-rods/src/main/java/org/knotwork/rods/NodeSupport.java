package org.knotwork.rods;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Dual;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.term.Axis;

/** The ways in which a support holds a node of a rod. */
public record NodeSupport(Structure structure, RodNode node, Restraint restraint) {
    public void fix(Collection<Axis> axes) {
        axes.forEach(axis -> restraint.fix(new int[] {node.point()}, axis));
    }

    /** Holds the rotations about two or all three of the global axes. About a third it may turn by any angle. */
    public void holdRotations(Set<Axis> axes) {
        for (Axis director : Axis.values()) {
            for (Axis component : Axis.values()) {
                // A free axis stays where it is, and the other two stay across it.
                if (axes.size() == 3 || axes.contains(director) != axes.contains(component)) {
                    restraint.fix(new int[] {node.triad() + director.ordinal()}, component);
                }
            }
        }
    }

    /** Holds the rotation about one direction. The node may swing about any other by up to a half turn. */
    public void holdRotation(Vector3dc axis, double stiffness) {
        restraint.add(Ties.rigid(
                structure, WeakConstraint.Measure.ANGLE, List.of(about(node, axis, restraint.ground())), stiffness));
    }

    /** The rotation about a unit axis against the ground's, of up to a half turn either way. */
    public static Gap about(RodNode node, Vector3dc axis, Ground ground) {
        Matrix3d axes = Rotations.axes(axis, Axis.values()[axis.minComponent()].direction());
        Vector3d y = axes.getColumn(1, new Vector3d());
        Vector3d z = axes.getColumn(2, new Vector3d());
        Vector3d driven = new Vector3d(axis).mul(axis.dot(ground.rotation()));
        Ground about = new Ground(ground.action(), new Vector3d(), driven, new Vector3d());
        return new Gap(List.of(node.turning(y), node.turning(z)), about.direction(y), inputs -> {
            DualVector groundY = inputs[2].plus(y);
            DualVector groundZ = groundY.constant(axis).cross(groundY);
            Dual sine = inputs[0].plus(y).dot(groundZ).minus(inputs[1].plus(z).dot(groundY));
            Dual cosine = inputs[0].plus(y).dot(groundY).plus(inputs[1].plus(z).dot(groundZ));
            Dual unit = sine.times(sine).plus(cosine.times(cosine)).inverseRoot();
            return sine.times(unit).angle(cosine.times(unit));
        });
    }

    public void addSpring(Axis axis, double stiffness) {
        Vector3dc position = structure.unknowns().atRest(node.point());
        restraint.add(WeakConstraint.sprung(
                WeakConstraint.Measure.LENGTH,
                Gap.component(
                        node.displacement(),
                        axis.direction(),
                        restraint.ground().point(position)),
                stiffness));
    }

    public void addRotationSpring(Vector3dc axis, double stiffness) {
        restraint.add(
                WeakConstraint.sprung(WeakConstraint.Measure.ANGLE, about(node, axis, restraint.ground()), stiffness));
    }
}
