package org.knotwork.engine.study;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3dc;
import org.knotwork.rods.cable.Fluid;

/** An entry of {@code loads}. */
public sealed interface Load {
    /** A load with its place and its action. */
    record Entry(Place place, int action, Load load) {
        /** Where it acts, if at a point. */
        public Optional<Target.Point> point() {
            return load instanceof PointForce force
                    ? Optional.of(force.point)
                    : load instanceof PointMoment moment ? Optional.of(moment.point) : Optional.empty();
        }
    }

    /**
     * The pressure of a liquid below a level.
     *
     * @param weight of a unit of volume, pointing down
     * @param onTop whether the liquid is on the side that the normal points to
     */
    record Hydrostatic(Selection faces, Vector3dc weight, Vector3dc level, boolean onTop) implements Load {}

    /** A change of temperature, linear through the wall. */
    record Temperature(Selection faces, double top, double bottom) implements Load {}

    /** A total, spread evenly by length, or else a moment for each unit of length. */
    record LineMoment(Target along, Vector3dc moment, boolean total) implements Load {}

    /** A force for each unit of area, times any factor by the undeformed position. */
    record Traction(Selection faces, Vector3dc traction, Optional<ToDoubleFunction<Vector3dc>> profile)
            implements Load {}

    /** By the undeformed position, and positive against the face's normal. */
    record Pressure(Selection faces, ToDoubleFunction<Vector3dc> pressure) implements Load {}

    /** A total, spread evenly by length, or else a force for each unit of length. */
    record LineLoad(Target along, Vector3dc load, boolean total) implements Load {}

    /** A change of temperature of whole rods. */
    record RodTemperature(Target along, double rise) implements Load {}

    /** Air or water round cables. Its lift and its heights are settled by the study's gravity. */
    record Immersed(Target along, boolean buoyant, Function<Vector3dc, Fluid> underGravity) implements Load {}

    /** A total, spread evenly by area. */
    record FaceForce(Selection faces, Vector3dc force) implements Load {}

    /** At the nearest point of the model. One that follows turns with a rod's section. */
    record PointForce(Target.Point point, Vector3dc force, boolean follows) implements Load {}

    /** By the right-hand rule about the global axes. */
    record PointMoment(Target.Point point, Vector3dc moment, boolean follows) implements Load {}

    /** The weight of the whole model. */
    record Gravity(Vector3dc acceleration) implements Load {}
}
