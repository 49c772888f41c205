package org.knotwork.engine.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;

/** The API's drawing. It keeps the arrays that it is given, and hands out copies. */
public record Sketched(double[] coordinates, int[] corners, IntFunction<Entity> owners, List<Drawing.Line> lines)
        implements Drawing {
    /** One of its lines. */
    public record Chain(int[] numbers, Drawing.Role role, Optional<Entity> entity) implements Drawing.Line {
        @Override
        public int[] points() {
            return numbers.clone();
        }
    }

    @Override
    public double[] points() {
        return coordinates.clone();
    }

    @Override
    public int[] triangles() {
        return corners.clone();
    }

    @Override
    public Entity owner(int triangle) {
        return owners.apply(triangle);
    }
}
