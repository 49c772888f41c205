package org.knotwork.fem.plate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.Basis;
import org.knotwork.fem.shell.Place;
import org.knotwork.nurbs.quadrature.Rule;

/**
 * A plate's supports and loads. In this form a clamped edge needs nothing. A rim that is free to turn has its moments set, by a
 * compliance so large that only they remain; with four fields one that is free to move has its shear force set.
 */
public final class PlateProblem {
    /** Over the wall's own. */
    private static final double YIELDING = 1e10;

    final HuZhangPlate plate;
    final Map<SurfaceMesh.Side, Rim> rims = new LinkedHashMap<>();
    final Map<Integer, Integer> held = new LinkedHashMap<>();
    private final List<Consumer<Loaded>> loads = new ArrayList<>();
    private final Set<SurfaceMesh.Side> inner = new HashSet<>();

    /** The supports that hold a side of the outline, by their numbers: its deflection, and its rotations about and across it. */
    static final class Rim {
        final int[] holders = {-1, -1, -1};
    }

    /** Right sides under some factors, with the sum of the forces and that of their sizes. */
    static final class Loaded {
        final double[] factors;
        final double[] forces;
        final Map<Integer, Double> given = new HashMap<>();
        double sum;
        double size;

        Loaded(double[] factors, int count) {
            this.factors = factors;
            forces = new double[count];
        }
    }

    public PlateProblem(HuZhangPlate plate) {
        this.plate = plate;
        plate.mesh().edges().values().forEach(sides -> {
            if (sides.size() == 1) {
                rims.put(sides.get(0), new Rim());
            } else {
                inner.addAll(sides);
            }
        });
    }

    /** Whether some sides are all on the outline. Only there can a rotation be held, and with four fields a load or the deflection. */
    public boolean isRim(List<SurfaceMesh.Side> sides) {
        return sides.stream().noneMatch(inner::contains);
    }

    /** Takes the support's number, and whether it holds the deflection, the rotation about the edge, and that across it. */
    public void hold(int support, List<SurfaceMesh.Side> sides, boolean... what) {
        for (SurfaceMesh.Side side : sides) {
            Rim rim = rims.getOrDefault(side, new Rim());
            Arrays.setAll(rim.holders, k -> what[k] ? support : rim.holders[k]);
            for (int node : what[0] && !plate.spaces.fourFields ? plate.spaces.high.side(side.index()) : new int[0]) {
                held.putIfAbsent(plate.spaces.indices[side.cell()][plate.spaces.deflections + node], support);
            }
        }
    }

    private void add(Loaded loaded, int cell, double factor, double[] row) {
        for (int k = 0; k < row.length; k++) {
            loaded.forces[plate.spaces.indices[cell][k]] += factor * plate.spaces.signs[cell][k] * row[k];
        }
    }

    private void push(Loaded loaded, int cell, PlatePoint point, double force) {
        add(loaded, cell, -force, point.deflection);
        loaded.sum += force;
        loaded.size += Math.abs(force);
    }

    /** Along the plate's normal, for each unit of area. */
    public void addPressure(int action, int[] cells, ToDoubleFunction<Vector3dc> pressure) {
        loads.add(loaded -> Arrays.stream(cells).forEach(cell -> {
            Function<Vector2dc, PlatePoint> fields = plate.points(cell);
            for (Vector3d at : plate.rule()) {
                Place place = new Place(cell, new Vector2d(at.x, at.y));
                PlatePoint point = fields.apply(place.at());
                push(
                        loaded,
                        cell,
                        point,
                        loaded.factors[action] * at.z * point.area * pressure.applyAsDouble(plate.frame(place)[0]));
            }
        }));
    }

    public void addForce(int action, List<Place> places, double force) {
        loads.add(loaded -> places.forEach(place -> push(
                loaded,
                place.cell(),
                plate.points(place.cell()).apply(place.at()),
                loaded.factors[action] * force / places.size())));
    }

    /** A point of a side, with its share of the length and the outward normal in the plane. */
    record Station(Place place, PlatePoint point, double length, Vector2dc outward) {}

    /** At the points where the shear force's unknowns are, or at the moments' nodes. */
    List<Station> stations(SurfaceMesh.Side side, boolean nodal) {
        Basis high = plate.spaces.high;
        Rule rule = plate.spaces.fluxes.line;
        Function<Vector2dc, PlatePoint> fields = plate.points(side.cell());
        Vector2d run = high.corner(side.index() + 1).sub(high.corner(side.index()));
        int count = rule.size() + (nodal ? 1 : 0);
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    double share = nodal ? k / (count - 1.0) : rule.point(k);
                    Place place = new Place(side.cell(), high.onSide(side.index(), share));
                    Vector3d[] frame = plate.frame(place);
                    Vector3d tangent = frame[1].mul(run.x).fma(run.y, frame[2]);
                    double length = tangent.length() * (nodal ? 1.0 / count : rule.weight(k));
                    // The exact tangent is the same for both sides at a smooth vertex, which would otherwise count as a
                    // corner.
                    Vector3d along = plate.mesh()
                            .cells()
                            .get(side.cell())
                            .border(side.index())
                            .filter(border -> nodal)
                            .map(border -> border.tangent(share))
                            .orElse(tangent);
                    return new Station(
                            place,
                            fields.apply(place.at()),
                            length,
                            plate.flat(along.cross(plate.normal())).normalize(plate.sense(side.cell())));
                })
                .toList();
    }

    /** For each unit of length. */
    public void addLineLoad(int action, List<SurfaceMesh.Side> sides, double load) {
        loads.add(loaded -> sides.forEach(side -> {
            List<Station> stations = stations(side, false);
            for (int k = 0; k < stations.size(); k++) {
                double force = loaded.factors[action] * load * stations.get(k).length;
                if (!plate.spaces.fourFields) {
                    push(loaded, side.cell(), stations.get(k).point, force);
                    continue;
                }
                loaded.given.merge(flux(side, k), force / plate.spaces.fluxes.line.weight(k), Double::sum);
                loaded.sum += force;
                loaded.size += Math.abs(force);
            }
        }));
    }

    int flux(SurfaceMesh.Side side, int point) {
        return plate.spaces
                .indices[side.cell()][plate.spaces.shears + side.index() * plate.spaces.fluxes.perSide + point];
    }

    /** For each unit of length of a rim. */
    public void addLineMoment(int action, List<SurfaceMesh.Side> sides, Vector3dc moment) {
        Vector2d traction = plate.flat(moment.cross(plate.normal(), new Vector3d()));
        loads.add(loaded -> sides.forEach(side -> released(
                side,
                (direction, row, weight) ->
                        add(loaded, side.cell(), loaded.factors[action] * weight * traction.dot(direction), row))));
    }

    /** Hears a component of the moment that is set on a rim, and its compliance. */
    interface Release {
        void accept(Vector2dc direction, double[] row, double weight);
    }

    void released(SurfaceMesh.Side side, Release release) {
        Rim rim = rims.get(side);
        if (rim == null) {
            return;
        }
        double compliance = YIELDING * plate.compliance(side.cell(), 3, 6).get(0);
        for (Station station : stations(side, true)) {
            for (int k = 1; k < 3; k++) {
                Vector2dc direction = k == 1 ? station.outward : new Vector2d(station.outward).perpendicular();
                if (rim.holders[k] < 0) {
                    release.accept(
                            direction,
                            station.point.between(station.outward, direction),
                            compliance * station.length * station.length);
                }
            }
        }
    }

    Loaded loaded(double[] factors) {
        Loaded loaded = new Loaded(factors, plate.spaces.unknowns.size());
        loads.forEach(load -> load.accept(loaded));
        return loaded;
    }
}
