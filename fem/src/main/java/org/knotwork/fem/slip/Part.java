package org.knotwork.fem.slip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.Places;
import org.knotwork.nurbs.Collocation;
import org.knotwork.nurbs.NurbsVolume;

/**
 * A whole side, edge or corner of a spline body, or all of it: the places where a spline can be prescribed. It is interpolated at
 * the Greville points, so parts that meet agree where their data do.
 */
final class Part {
    /** What a parameter does on a part. A part's code has one of these for each direction, as digits to the base 3. */
    private static final int START = 0;

    private static final int END = 1;
    private static final int RUNS = 2;

    private final NurbsVolume volume;
    private final int[] counts = new int[3];
    private final List<Integer> points = new ArrayList<>();
    private final List<Vector3dc> sites = new ArrayList<>();
    private final List<Double> denominators = new ArrayList<>();

    private Part(NurbsVolume volume, int code) {
        this.volume = volume;
        int[] first = new int[3];
        double[][] greville = new double[3][];
        for (int d = 0; d < 3; d++) {
            greville[d] = volume.knots(d).greville();
            counts[d] = digit(code, d) == RUNS ? greville[d].length : 1;
            first[d] = digit(code, d) == END ? greville[d].length - 1 : 0;
        }
        for (int k = first[2]; k < first[2] + counts[2]; k++) {
            for (int j = first[1]; j < first[1] + counts[1]; j++) {
                for (int i = first[0]; i < first[0] + counts[0]; i++) {
                    points.add(volume.index(i, j, k));
                    sites.add(volume.point(greville[0][i], greville[1][j], greville[2][k]));
                    denominators.add(volume.weightAt(greville[0][i], greville[1][j], greville[2][k]));
                }
            }
        }
    }

    private static int digit(int code, int direction) {
        return code / (direction == 0 ? 1 : direction == 1 ? 3 : 9) % 3;
    }

    /** The parts that make up a zone. Throws {@link UnsolvableException}, which names it as {@code what}, if there are none. */
    static List<Part> of(SplineBody body, Zone zone, String what) {
        if (zone.isEmpty()) {
            throw new UnsolvableException(
                    what + " acts on nothing. Put it on a side, an edge or a corner of the volume.");
        }
        Map<Integer, List<Integer>> found = new TreeMap<>();
        for (int entity : zone.entities()) {
            found.computeIfAbsent(code(body, zone.dimension(), entity), absent -> new ArrayList<>())
                    .add(entity);
        }
        List<Part> parts = new ArrayList<>();
        found.forEach((code, entities) -> {
            int whole = 1;
            for (int d = 0; d < 3; d++) {
                whole *= digit(code, d) == RUNS ? body.elements(d) : 1;
            }
            if (code < 0 || entities.size() != whole) {
                throw new UnsolvableException(
                        what + " near "
                                + Places.text(body.mesh().middle(zone.dimension(), entities.get(0)))
                                + " is not on a whole side, edge or corner of the spline volume, and only those can be held. Move it there.");
            }
            parts.add(new Part(body.volume(), code));
        });
        return parts;
    }

    /** Of the part of the same dimension that an entity lies in, or -1. */
    private static int code(SplineBody body, int dimension, int entity) {
        CellMesh.Host host = body.mesh().host(dimension, entity);
        double[] middle = body.mesh().shape().middle(dimension, host.index());
        int[] place = body.place(host.cell());
        int code = 0;
        for (int d = 2; d >= 0; d--) {
            double level = place[d] + middle[d];
            if (middle[d] != 0.5 && level != 0 && level != body.elements(d)) {
                return -1;
            }
            code = 3 * code + (middle[d] == 0.5 ? RUNS : level == 0 ? START : END);
        }
        return code;
    }

    int size() {
        return points.size();
    }

    /** A control point's number in the body. */
    int point(int index) {
        return points.get(index);
    }

    /** Where it interpolates. */
    Vector3dc site(int index) {
        return sites.get(index);
    }

    /** The coefficients, point after point, of the spline with some values at each site. */
    double[] interpolate(int width, IntFunction<double[]> atSite) {
        double[] values = new double[width * size()];
        for (int k = 0; k < size(); k++) {
            double[] given = atSite.apply(k);
            for (int c = 0; c < width; c++) {
                values[width * k + c] = denominators.get(k) * given[c];
            }
        }
        int inner = width;
        for (int d = 0; d < 3; d++) {
            if (counts[d] > 1) {
                Collocation.solve(volume.knots(d), values, values.length / (inner * counts[d]), inner);
            }
            inner *= counts[d];
        }
        for (int k = 0; k < values.length; k++) {
            values[k] /= volume.weight(points.get(k / width));
        }
        return values;
    }
}
