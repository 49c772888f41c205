package org.knotwork.fem.body;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** How the points of a profile travel. */
public sealed interface Sweep {
    /** Takes a vertex's number, or for an edge's middle the edge's after all those. */
    Vector3dc at(int node, Vector3dc point, double travel);

    /** Along a unit vector. */
    record Extrusion(Vector3dc direction) implements Sweep {
        @Override
        public Vector3dc at(int node, Vector3dc point, double travel) {
            return point.fma(travel, direction, new Vector3d());
        }
    }

    /** By radians about a unit vector through a point. */
    record Revolution(Vector3dc axis, Vector3dc through) implements Sweep {
        @Override
        public Vector3dc at(int node, Vector3dc point, double travel) {
            return point.sub(through, new Vector3d())
                    .rotateAxis(travel, axis.x(), axis.y(), axis.z())
                    .add(through);
        }

        /** Where a point sets out to, for a radian. */
        public Vector3d velocity(Vector3dc point) {
            return axis.cross(point.sub(through, new Vector3d()), new Vector3d());
        }
    }

    /** Along {@link Outline#offsets}. */
    record Thickening(List<Vector3dc> offsets) implements Sweep {
        @Override
        public Vector3dc at(int node, Vector3dc point, double travel) {
            return point.fma(travel, offsets.get(node), new Vector3d());
        }
    }
}
