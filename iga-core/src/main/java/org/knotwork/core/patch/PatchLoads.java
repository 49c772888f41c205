package org.knotwork.core.patch;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** Turns loads on the undeformed patch into forces on its control points that do the same work. */
public final class PatchLoads {
    private final Patch patch;
    private final int firstBlock;

    /** For each block from the first, its function's integral. */
    private final double[] areas;

    public PatchLoads(Patch patch, Workers workers) {
        this(patch, at -> 1, workers);
    }

    /** Each unit of area counts with a factor, by its position. */
    public PatchLoads(Patch patch, ToDoubleFunction<Vector3dc> factor, Workers workers) {
        this.patch = patch;
        int[] blocks = patch.allBlocks();
        firstBlock = Arrays.stream(blocks).min().orElseThrow();
        areas = new double[Arrays.stream(blocks).max().orElseThrow() + 1 - firstBlock];

        PatchQuadrature gauss = PatchQuadrature.gauss(patch);
        double[][] byElement = new double[patch.elements()][];
        workers.forRanges(byElement.length, (from, to) -> {
            PatchQuadrature.Cursor cursor = gauss.cursor();
            for (int element = from; element < to; element++) {
                byElement[element] = integrals(cursor, element, factor);
            }
        });
        for (int element = 0; element < byElement.length; element++) {
            add(patch.blocks(element), byElement[element]);
        }
    }

    private static double[] integrals(PatchQuadrature.Cursor cursor, int element, ToDoubleFunction<Vector3dc> factor) {
        Vector3d position = new Vector3d();
        int points = cursor.enter(element);
        double[] integrals = new double[cursor.functions()];
        for (int q = 0; q < points; q++) {
            Shape shape = cursor.shape(q);
            shape.surface(Shape.Derivative.VALUE, position);
            Sums.add(
                    integrals,
                    factor.applyAsDouble(position)
                            * cursor.weight(q)
                            * shape.areaNormal().length(),
                    shape.functions(Shape.Derivative.VALUE));
        }
        return integrals;
    }

    private void add(int[] blocks, double[] integrals) {
        for (int a = 0; a < blocks.length; a++) {
            areas[blocks[a] - firstBlock] += integrals[a];
        }
    }

    public double area() {
        return Arrays.stream(areas).sum();
    }

    /** A force for each unit of area. */
    public void addTraction(Vector3dc traction, double[] forces) {
        for (int i = 0; i < 3 * areas.length; i++) {
            forces[patch.unknowns().offset(firstBlock + i / 3) + i % 3] += areas[i / 3] * traction.get(i % 3);
        }
    }

    /** The integral of the position over the area. */
    public Vector3d firstMoment() {
        Vector3d sum = new Vector3d();
        IntStream.range(0, patch.layout.net().length / 4)
                .filter(function -> patch.layout.block(function) >= 0)
                .mapToObj(patch::point)
                .distinct()
                .forEach(point -> sum.fma(areas[point.block() - firstBlock], point.position()));
        return sum;
    }

    /** A force for each unit of length. */
    public static void addLineLoad(Track track, Vector3dc load, double[] forces) {
        for (Track.Station station : track.quadrature()) {
            addForce(track.patch(), station.location(), new Vector3d(load).mul(station.length()), forces);
        }
    }

    public static void addForce(Patch patch, Location location, Vector3dc force, double[] forces) {
        Combination.of(patch, location, Shape.Derivative.VALUE).load(patch.unknowns(), force, forces);
    }
}
