package org.knotwork.engine.study;

import java.util.Map;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;
import org.knotwork.fem.solid.Extent;

/**
 * An entry of {@code solids}.
 *
 * @param direction of an extrusion or an axis, of unit length; empty for the faces' normal
 * @param start a length or radians along the sweep
 * @param travel the same from there on, which may be negative; for a plane section, its thickness
 */
public record SolidEntry(
        Place place,
        Selection selection,
        Substance material,
        Shape shape,
        Optional<Vector3dc> direction,
        Vector3dc through,
        double start,
        double travel) {
    /** How it comes from its selection. */
    public enum Shape {
        EXTRUDED,
        REVOLVED,
        THICKENED,
        PLANE_STRAIN,
        PLANE_STRESS,
        MESHED;

        public boolean isPlane() {
            return this == PLANE_STRAIN || this == PLANE_STRESS;
        }

        public boolean isSwept() {
            return compareTo(THICKENED) <= 0;
        }

        public Extent extent() {
            return isPlane() ? Extent.valueOf(name()) : Extent.VOLUME;
        }
    }

    static SolidEntry read(Keys keys, TargetReader targets, Map<String, Substance> materials, boolean gmsh) {
        Quantities quantities = targets.quantities();
        Substance material = Material.named(keys.required("material", "steel"), materials);
        Vector3dc origin = new Vector3d();
        if (keys.has("volumes")) {
            if (!gmsh) {
                throw keys.get("volumes")
                        .refusal(
                                "only a Gmsh mesh has volumes",
                                "Select faces and extrude, revolve or thicken them, or mesh the part in Gmsh and name its .msh file under 'geometry'");
            }
            keys.refuse("volumes are solid already", "Remove the key", SolidGrammar.SHAPES);
            keys.refuse("volumes are solid already", "Remove the key", "faces", "start", "thickness");
            return new SolidEntry(
                    keys.place(),
                    targets.selection(keys.get("volumes"), false),
                    material,
                    Shape.MESHED,
                    Optional.empty(),
                    origin,
                    0,
                    1);
        }
        Selection faces = targets.selection(keys.required("faces", "all"), false);
        String kind = keys.oneOf(SolidGrammar.SHAPES);
        Node value = keys.get(kind);
        if (kind.equals("plane")) {
            keys.refuse("a plane section is not swept", "Remove the key", "start");
            return new SolidEntry(
                    keys.place(),
                    faces,
                    material,
                    keys.says("plane", "strain") ? Shape.PLANE_STRAIN : Shape.PLANE_STRESS,
                    Optional.empty(),
                    origin,
                    0,
                    keys.optional("thickness")
                            .map(given -> quantities.positive(given, Dimension.LENGTH))
                            .orElse(1.0));
        }
        keys.refuse("only a plane section has this key", "Give the size under '" + kind + "'", "thickness");
        Optional<Double> start = keys.optional("start")
                .map(given -> kind.equals("revolve")
                        ? Math.toRadians(quantities.value(given, Dimension.ANGLE))
                        : quantities.value(given, Dimension.LENGTH));
        if (kind.equals("thicken")) {
            if (gmsh) {
                throw value.refusal(
                        "a mesh has no exact normals to thicken along", "Name the CAD file under 'geometry'");
            }
            double thickness = quantities.positive(value, Dimension.LENGTH);
            return new SolidEntry(
                    keys.place(),
                    faces,
                    material,
                    Shape.THICKENED,
                    Optional.empty(),
                    origin,
                    start.orElse(-thickness / 2),
                    thickness);
        }
        if (kind.equals("extrude")) {
            Optional<Vector3dc> along = value instanceof Node.Sequence
                    ? Optional.of(quantities.direction(value, Dimension.LENGTH))
                    : Optional.empty();
            return new SolidEntry(
                    keys.place(),
                    faces,
                    material,
                    Shape.EXTRUDED,
                    along.map(vector -> vector.normalize(new Vector3d())),
                    origin,
                    start.orElse(0.0),
                    along.map(Vector3dc::length)
                            .orElseGet(() -> within(value, quantities, Dimension.LENGTH, Double.MAX_VALUE)));
        }
        return revolved(
                keys.place(), faces, material, new Keys(value, SolidGrammar.REVOLUTION), start.orElse(0.0), quantities);
    }

    private static SolidEntry revolved(
            Place place, Selection faces, Substance material, Keys turn, double start, Quantities quantities) {
        Node axis = turn.required("axis", "z");
        return new SolidEntry(
                place,
                faces,
                material,
                Shape.REVOLVED,
                Optional.of(
                        axis instanceof Node.Sequence
                                ? quantities.direction(axis, Dimension.NUMBER).normalize(new Vector3d())
                                : axis.choice(Axis.values(), Axis::letter).direction()),
                turn.optional("through")
                        .map(given -> quantities.vector(given, Dimension.LENGTH))
                        .orElse(new Vector3d()),
                start,
                Math.toRadians(turn.optional("angle")
                        .map(given -> within(given, quantities, Dimension.ANGLE, 360 + 1e-9))
                        .orElse(360.0)));
    }

    private static double within(Node node, Quantities quantities, Dimension dimension, double most) {
        double value = quantities.value(node, dimension);
        if (value == 0 || Math.abs(value) > most) {
            throw node.refusal(
                    value == 0 ? "this sweeps no volume" : "more than a full turn passes through itself",
                    "Write " + dimension.words + ", such as " + dimension.example);
        }
        return value;
    }
}
