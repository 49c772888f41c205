package org.knotwork.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.knotwork.api.Contour;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;
import org.knotwork.engine.output.Sketched;
import org.knotwork.flow.body.Body;
import org.knotwork.solvers.path.Sums;
import org.locationtech.jts.geom.Envelope;

/**
 * A frame as the API shows it. The drawing is the fluid where it is, so nothing is displaced. It also has the walls, and the
 * corners of the window that all frames fit in, by which a view stays still.
 */
record FlowPose(FlowView view, Envelope window) implements State {
    @Override
    public String name() {
        return view.name();
    }

    @Override
    public boolean isMode() {
        return false;
    }

    @Override
    public Drawing drawing() {
        List<Vector2d> places = new ArrayList<>(view.places());
        List<Drawing.Line> lines = new ArrayList<>();
        view.frame()
                .chains()
                .forEach(chain -> lines.add(new Sketched.Chain(chain, Drawing.Role.OUTLINE, Optional.empty())));
        for (List<Vector2d> wall : view.walls(window)) {
            lines.add(new Sketched.Chain(
                    IntStream.range(places.size(), places.size() + wall.size()).toArray(),
                    Drawing.Role.CURVE,
                    Optional.empty()));
            places.addAll(wall);
        }
        places.addAll(List.of(
                new Vector2d(window.getMinX(), window.getMinY()), new Vector2d(window.getMaxX(), window.getMaxY())));
        return new Sketched(
                view.inSpace(places.stream()),
                view.frame().triangles(),
                triangle -> new Entity(Entity.Kind.FACE, view.model().face().id()),
                List.copyOf(lines));
    }

    @Override
    public double[] displacements() {
        return new double[drawing().points().length];
    }

    @Override
    public double magnification() {
        return 1;
    }

    @Override
    public Map<String, String> fields() {
        return Collections.unmodifiableMap(view.fields());
    }

    @Override
    public Contour contour(String field) {
        double[] own = view.field(field);
        double[] all = Arrays.copyOf(own, drawing().points().length / 3);
        Arrays.fill(all, own.length, all.length, Double.NaN);
        return new Contour(field, fields().getOrDefault(field, ""), all);
    }

    /** Linear in the triangle that holds the point, or the nearest to that. */
    @Override
    public Map<String, Double> at(Vector3 point) {
        Vector2d place = view.model().face().plane().flat(new Vector3d(point.x(), point.y(), point.z()));
        List<Vector2d> places = view.places();
        int[] corners = view.frame().triangles();
        IntFunction<double[]> shares = triangle -> {
            double[] areas = new double[3];
            Arrays.setAll(
                    areas,
                    k -> Math.max(
                            Double.MIN_NORMAL,
                            Body.cross(
                                    places.get(corners[3 * triangle + (k + 1) % 3])
                                            .sub(place, new Vector2d()),
                                    places.get(corners[3 * triangle + (k + 2) % 3])
                                            .sub(place, new Vector2d()))));
            return Sums.times(1 / Arrays.stream(areas).sum(), areas);
        };
        int nearest = IntStream.range(0, corners.length / 3)
                .boxed()
                .min(Comparator.comparingDouble(triangle -> {
                    double[] own = shares.apply(triangle);
                    return new Vector2d()
                            .fma(own[0], places.get(corners[3 * triangle]))
                            .fma(own[1], places.get(corners[3 * triangle + 1]))
                            .fma(own[2], places.get(corners[3 * triangle + 2]))
                            .distance(place);
                }))
                .orElseThrow();
        Map<String, Double> values = new LinkedHashMap<>();
        for (String name : fields().keySet()) {
            double[] field = view.field(name);
            values.put(
                    name,
                    Sums.dot(
                            shares.apply(nearest),
                            IntStream.range(0, 3)
                                    .mapToDouble(k -> field[corners[3 * nearest + k]])
                                    .toArray()));
        }
        return values;
    }
}
