package org.knotwork.fem.solid;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A sum of forces.
 *
 * @param moment about the origin
 * @param size the sum of the forces' lengths
 */
public record Resultant(Vector3dc force, Vector3dc moment, double size) {
    public static final Resultant NONE = new Sum().build();

    public Resultant plus(Resultant other) {
        return new Resultant(
                force.add(other.force, new Vector3d()), moment.add(other.moment, new Vector3d()), size + other.size);
    }

    /** Collects forces. */
    public static final class Sum {
        private final Vector3d force = new Vector3d();
        private final Vector3d moment = new Vector3d();
        private double size;

        public void add(Vector3dc position, Vector3dc more) {
            force.add(more);
            moment.add(position.cross(more, new Vector3d()));
            size += more.length();
        }

        public Resultant build() {
            return new Resultant(new Vector3d(force), new Vector3d(moment), size);
        }
    }
}
