package org.knotwork.fem.mesh;

import java.util.List;
import java.util.OptionalInt;
import org.joml.Vector3dc;

/**
 * How fine a mesh is to be.
 *
 * @param size the longest side
 * @param elements the count along each side of a face that has four; where it is given, nothing is graded
 * @param foci places that need shorter sides, such as point loads
 * @param gauges places whose stress is read, which need far shorter ones if they are at a hole or a fillet
 */
public record Fineness(double size, OptionalInt elements, List<Vector3dc> foci, List<Vector3dc> gauges) {
    public static Fineness of(double size) {
        return new Fineness(size, OptionalInt.empty(), List.of(), List.of());
    }

    /** Before each cell is cut in four. */
    Fineness doubled() {
        return new Fineness(
                2 * size, elements.stream().map(count -> (count + 1) / 2).findAny(), foci, gauges);
    }
}
