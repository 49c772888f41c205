package org.knotwork.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The geometry that a host hands over: a CAD file, or faces and curves from its memory. Immutable. */
public final class Shapes {
    /** No geometry, for a study of nothing but lines between points. */
    public static final Shapes NONE = in(1).build();

    private final Optional<Path> file;
    private final double millimetresPerUnit;
    private final double resolution;
    private final List<Face> faces;
    private final List<Curve> curves;

    /**
     * A closed chain of curves that bounds a face. It may run either way.
     *
     * @param curves in their order
     * @param inParameters whether their x and y are the surface's u and v, and not coordinates in space
     */
    public record Loop(List<SplineCurve> curves, boolean inParameters) {
        /** Copies the list. */
        public Loop {
            curves = List.copyOf(curves);
        }
    }

    /**
     * A face.
     *
     * @param name by which a study can select it; may be empty
     * @param surface what it lies on
     * @param loops its outline and its holes, in any order; none for the whole surface
     * @param reversed whether its normal is against the surface's
     */
    public record Face(String name, SplineSurface surface, List<Loop> loops, boolean reversed) {
        /** Copies the list. */
        public Face {
            loops = List.copyOf(loops);
        }
    }

    /**
     * A curve that bounds no face.
     *
     * @param name by which a study can select it; may be empty
     * @param curve its shape
     */
    public record Curve(String name, SplineCurve curve) {}

    /** Collects faces and curves. Each kind has its ids from 1, in the order of the calls. For one thread. */
    public static final class Builder {
        private final double millimetresPerUnit;
        private final List<Face> faces = new ArrayList<>();
        private final List<Curve> curves = new ArrayList<>();
        private double resolution;

        private Builder(double millimetresPerUnit) {
            this.millimetresPerUnit = millimetresPerUnit;
        }

        /** Adds a whole surface as a face. */
        public Builder face(String name, SplineSurface surface) {
            return face(new Face(name, surface, List.of(), false));
        }

        /** Adds a face. */
        public Builder face(Face face) {
            faces.add(face);
            return this;
        }

        /** Adds a free curve. */
        public Builder curve(String name, SplineCurve curve) {
            curves.add(new Curve(name, curve));
            return this;
        }

        /** Gives the distance below which the host takes two points for one; by default 1e-7 of the model's size. */
        public Builder resolution(double distance) {
            resolution = distance;
            return this;
        }

        /** The shapes so far. */
        public Shapes build() {
            return new Shapes(Optional.empty(), this);
        }
    }

    private Shapes(Optional<Path> file, Builder builder) {
        this.file = file;
        millimetresPerUnit = builder.millimetresPerUnit;
        resolution = builder.resolution;
        faces = List.copyOf(builder.faces);
        curves = List.copyOf(builder.curves);
    }

    /** Those of an IGES or STEP file, as it is when they are opened. */
    public static Shapes of(Path file) {
        return new Shapes(Optional.of(file), new Builder(1));
    }

    /** Begins shapes from memory, whose unit of length has so many millimetres. */
    public static Builder in(double millimetresPerUnit) {
        return new Builder(millimetresPerUnit);
    }

    /** Empty for shapes from memory. */
    public Optional<Path> file() {
        return file;
    }

    /** The length of the unit of the shapes from memory. */
    public double millimetresPerUnit() {
        return millimetresPerUnit;
    }

    /** As the builder was told it, or 0. */
    public double resolution() {
        return resolution;
    }

    /** Those from memory. */
    public List<Face> faces() {
        return faces;
    }

    /** Those from memory. */
    public List<Curve> curves() {
        return curves;
    }

    /** Equal shapes name the same file, or have the same faces and curves. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shapes shapes && parts().equals(shapes.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(file, millimetresPerUnit, resolution, faces, curves);
    }
}
