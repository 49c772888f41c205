package org.knotwork.fem.solid;

import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;

/** A load for a factor of 1 on its action. Positions are those at rest. */
public sealed interface SolidLoad {
    Zone zone();

    int action();

    /** The force at rest, for each vertex or each unit of length, area or volume. */
    Vector3dc density(Station station);

    /**
     * Keeps its size and direction, on a zone of any dimension.
     *
     * @param force by the position and, on a facet, the outward normal
     */
    record Dead(Zone zone, BinaryOperator<Vector3dc> force, int action) implements SolidLoad {
        public static Dead even(Zone zone, Vector3dc force) {
            return new Dead(zone, (position, normal) -> force, 0);
        }

        @Override
        public Vector3dc density(Station station) {
            return force.apply(station.position(), station.normal());
        }
    }

    /** Pushes on facets of the boundary, and at finite strain follows them. */
    record Pressure(Zone zone, ToDoubleFunction<Vector3dc> pressure, int action) implements SolidLoad {
        @Override
        public Vector3dc density(Station station) {
            return station.normal().mul(-pressure.applyAsDouble(station.position()), new Vector3d());
        }
    }

    /** A rise of temperature in some cells. It is no force, and only for linear methods. */
    record Warming(Zone zone, ToDoubleFunction<Vector3dc> rise, int action) implements SolidLoad {
        @Override
        public Vector3dc density(Station station) {
            return new Vector3d();
        }
    }
}
