package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Conditions;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** The stresses of a mesh at one state. Those at a vertex come from a plane fitted to the cells round it (Zienkiewicz and Zhu). */
public final class MeshStresses {
    /** Tensors of three components each: forces, moments, and the stresses at the bottom and at the top. Two shear forces follow. */
    private static final int TENSORS = 4;

    private static final int SIZE = 3 * TENSORS + 2;

    private final MeshShell shell;
    private final Vertices vertices;
    private final List<List<MeshShell.Reading>> readings;
    private final IntFunction<List<MeshShell.Reading>> source;

    /**
     * In the wall's axes.
     *
     * @param resultants forces and moments as a wall has them, and shear forces from the slopes of the moments
     * @param surfaces as in {@link Wall.Response}
     */
    public record Sample(Vector3dc axis, Vector3dc normal, double[] resultants, double[] surfaces) {}

    /** Cells are read as they are needed, by what their walls remember then. */
    public MeshStresses(MeshShell shell, Vertices vertices, double[] state, Conditions conditions, boolean linear) {
        this.shell = shell;
        this.vertices = vertices;
        readings = new ArrayList<>(Collections.nCopies(shell.elements(), List.of()));
        source = cell -> shell.readings(cell, state, conditions, linear);
    }

    /** Reads all cells now, after which any thread may use it. */
    public MeshStresses complete(Workers workers) {
        workers.forRanges(
                readings.size(), (from, to) -> IntStream.range(from, to).forEach(this::of));
        return this;
    }

    private List<MeshShell.Reading> of(int cell) {
        if (readings.get(cell).isEmpty()) {
            readings.set(cell, source.apply(cell));
        }
        return readings.get(cell);
    }

    public Sample at(Place place) {
        Cell cell = shell.cell(place.cell());
        Vector2d foot = shell.foot(place);
        Vector3d normal = cell.normal(foot);
        Vector3d axis = shell.lining(place.cell()).axis(cell, foot, normal);
        double[] weights = shell.shapes.at(place.at())[0];
        double[] sum = new double[SIZE];
        for (int a = 0; a < weights.length; a++) {
            if (Math.abs(weights[a]) > 1e-9) {
                Sums.add(
                        sum,
                        weights[a],
                        fitted(vertices.numbers[place.cell()][a], shell.points[place.cell()][a].rest, axis, normal));
            }
        }
        boolean own = of(place.cell()).get(0).surfaces().length > 0;
        return new Sample(
                axis,
                normal,
                DoubleStream.concat(Arrays.stream(sum, 0, 6), Arrays.stream(sum, SIZE - 2, SIZE))
                        .toArray(),
                Arrays.copyOfRange(sum, 6, own ? SIZE - 2 : 6));
    }

    /** Those round a vertex. On a rim one station to a cell tells too little, so their neighbours count too. */
    private Stream<Integer> patch(int vertex) {
        List<Integer> near = vertices.cells.get(vertex);
        return shell.stations().size() > 1 || (near.size() > 3 && !vertices.onRim.get(vertex))
                ? near.stream()
                : near.stream()
                        .flatMap(cell -> Arrays.stream(vertices.numbers[cell]).boxed())
                        .flatMap(other -> vertices.cells.get(other).stream())
                        .distinct();
    }

    private double[] fitted(int vertex, Vector3dc centre, Vector3dc axis, Vector3dc normal) {
        Vector3d second = normal.cross(axis, new Vector3d());
        List<MeshShell.Reading> round =
                patch(vertex).flatMap(cell -> of(cell).stream()).toList();
        List<Vector2d> offsets = round.stream()
                .map(reading -> reading.position().sub(centre, new Vector3d()))
                .map(off -> new Vector2d(off.dot(axis), off.dot(second)))
                .toList();
        Vector2d middle = new Vector2d();
        offsets.forEach(off -> middle.fma(1.0 / offsets.size(), off));
        Matrix2d spread = new Matrix2d().zero();
        offsets.forEach(off -> spread.add(new Matrix2d(off.sub(middle), off).scale(off)));
        // A single row of cells has no slope across it.
        double ridge = 1e-9 * (spread.m00 + spread.m11 + middle.lengthSquared());
        spread.add(new Matrix2d().scale(ridge)).invert();
        double[] fitted = new double[SIZE];
        for (int k = 0; k < round.size(); k++) {
            double[] values = turned(round.get(k), axis);
            Vector2d slope = spread.transform(offsets.get(k));
            Sums.add(fitted, 1.0 / round.size() - slope.dot(middle), Arrays.copyOf(values, SIZE));
            fitted[SIZE - 2] += slope.x * values[3] + slope.y * values[5];
            fitted[SIZE - 1] += slope.x * values[5] + slope.y * values[4];
        }
        return fitted;
    }

    private static double[] turned(MeshShell.Reading reading, Vector3dc axis) {
        Vector2d turn = new Vector2d(
                        reading.axis().dot(axis),
                        reading.normal().cross(reading.axis(), new Vector3d()).dot(axis))
                .normalize();
        double c = turn.x;
        double s = turn.y;
        double[] values = Arrays.copyOf(Arrays.copyOf(reading.resultants(), 6), 3 * TENSORS);
        System.arraycopy(reading.surfaces(), 0, values, 6, reading.surfaces().length);
        for (int at = 0; at < values.length; at += 3) {
            double first = values[at];
            double other = values[at + 1];
            values[at] = c * c * first + s * s * other + 2 * c * s * values[at + 2];
            values[at + 1] = first + other - values[at];
            values[at + 2] = c * s * (other - first) + (c * c - s * s) * values[at + 2];
        }
        return values;
    }
}
