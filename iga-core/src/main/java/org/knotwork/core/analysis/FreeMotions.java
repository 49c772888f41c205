package org.knotwork.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.constraint.Hold;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.Box;

/**
 * Finds the rigid motions of each connected part of a structure that its supports do not stop. It asks the geometry and not the
 * stiffness, whose pivots cannot tell a free motion from a very soft one: each of six unit motions opens the supports by
 * some amounts, and a free motion is a combination that opens none.
 */
public final class FreeMotions {
    /** A support that a motion opens by less than this share of its size holds by the rounding of the file alone. */
    private static final double NO_LEVER = 1e-5;

    private final Structure structure;
    private final boolean[] fixed;
    private final double[] motion;
    private final List<Unknowns.Point> points;
    private final List<Unknowns.Point> directors;
    private final List<Tie> holds;
    private final int part;
    private final Vector3dc centre;
    private final double size;

    /**
     * A slide along a direction, or a turn about the line in that direction through a point.
     *
     * @param part as {@link Structure#parts} numbers them
     */
    public record Motion(int part, boolean turns, Vector3dc direction, Vector3dc through) {}

    private record Tie(Hold support, int element) {}

    private FreeMotions(
            Structure structure,
            boolean[] fixed,
            double[] motion,
            int part,
            List<Unknowns.Point> points,
            List<Unknowns.Point> directors,
            List<Tie> holds) {
        this.directors = directors;
        this.structure = structure;
        this.fixed = fixed;
        this.motion = motion;
        this.part = part;
        this.points = points;
        this.holds = holds;
        Box.Builder builder = new Box.Builder();
        points.forEach(point -> builder.add(point.position()));
        Box box = builder.build();
        centre = box.centre();
        size = box.diagonal();
    }

    /** Part by part, and slides first; directions are coordinate axes where they can be. */
    public static List<Motion> of(Structure structure) {
        int[] parts = structure.parts();
        Map<Integer, List<Unknowns.Point>> directors = structure.unknowns().directors().stream()
                .collect(Collectors.groupingBy(director -> parts[director.block()]));
        Map<Integer, List<Tie>> holds = structure.supports().stream()
                .flatMap(support ->
                        IntStream.range(0, support.elements()).mapToObj(element -> new Tie(support, element)))
                .collect(Collectors.groupingBy(hold -> parts[hold.support.blocks(hold.element)[0]]));
        boolean[] fixed = structure.fixed();
        double[] motion = new double[fixed.length];
        List<Motion> free = new ArrayList<>();
        structure.unknowns().points().stream()
                .collect(Collectors.groupingBy(point -> parts[point.block()], TreeMap::new, Collectors.toList()))
                .forEach((part, points) -> free.addAll(new FreeMotions(
                                structure,
                                fixed,
                                motion,
                                part,
                                points,
                                directors.getOrDefault(part, List.of()),
                                holds.getOrDefault(part, List.of()))
                        .find()));
        return free;
    }

    private List<Motion> find() {
        return of(
                part,
                centre,
                size,
                IntStream.range(0, 6).mapToObj(this::openings).toArray(double[][]::new));
    }

    /** Those of one body, from how far its supports are opened by unit slides along the axes, and by turns of 1 over its size about them. */
    public static List<Motion> of(int part, Vector3dc centre, double size, double[][] openings) {
        List<Motion> free = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int mode = 0; mode < 6; mode++) {
            if (mode < 3 && isClosed(openings[mode])) {
                free.add(new Motion(part, false, axis(mode), centre));
            } else {
                others.add(mode);
            }
        }
        List<double[]> turns = nullSpace(openings, others);
        reduce(turns);
        for (double[] turn : turns) {
            if (!spins(turn)) {
                free.add(new Motion(part, false, new Vector3d(turn).normalize(), centre));
                continue;
            }
            Vector3d spin = new Vector3d(turn[3], turn[4], turn[5]).div(size);
            Vector3d offset =
                    new Vector3d(spin).cross(turn[0], turn[1], turn[2]).div(spin.lengthSquared());
            free.add(new Motion(part, true, spin.normalize(), offset.add(centre)));
        }
        return free;
    }

    /** How far a slide by 1, or a turn that moves points by about 1, opens each support. */
    private double[] openings(int mode) {
        Unknowns unknowns = structure.unknowns();
        DoubleStream.Builder openings = DoubleStream.builder();
        for (Unknowns.Point point : points) {
            move(point, mode, openings);
        }
        for (Unknowns.Point director : directors) {
            unknowns.put(
                    mode < 3
                            ? new Vector3d()
                            : axis(mode - 3).cross(director.position()).div(size),
                    director.block(),
                    motion);
            for (int i = unknowns.offset(director.block()); i < unknowns.offset(director.block() + 1); i++) {
                if (fixed[i]) {
                    openings.add(size * motion[i] / director.position().length());
                }
            }
        }
        for (Tie hold : holds) {
            Arrays.stream(hold.support.opening(hold.element, unknowns, motion, size))
                    .forEach(openings);
        }
        return openings.build().toArray();
    }

    private void move(Unknowns.Point point, int mode, DoubleStream.Builder openings) {
        int at = structure.unknowns().offset(point.block());
        int along = mode % 3;
        int next = (mode + 1) % 3;
        int last = (mode + 2) % 3;
        motion[at + along] = mode < 3 ? 1 : 0;
        motion[at + next] = mode < 3 ? 0 : (centre.get(last) - point.position().get(last)) / size;
        motion[at + last] = mode < 3 ? 0 : (point.position().get(next) - centre.get(next)) / size;
        for (int i = at; i < at + 3; i++) {
            if (fixed[i]) {
                openings.add(motion[i]);
            }
        }
    }

    private static List<double[]> nullSpace(double[][] openings, List<Integer> modes) {
        int rows = openings[0].length;
        DMatrixRMaj matrix = new DMatrixRMaj(Math.max(6, rows), modes.size());
        for (int column = 0; column < modes.size(); column++) {
            for (int row = 0; row < rows; row++) {
                matrix.set(row, column, openings[modes.get(column)][row]);
            }
        }
        var svd = new SvdImplicitQrDecompose_DDRM(true, false, true, false);
        if (!svd.decompose(matrix)) {
            throw new IllegalStateException("the supports' singular values did not converge");
        }
        DMatrixRMaj vectors = svd.getV(null, true);
        List<double[]> free = new ArrayList<>();
        for (int k = 0; k < modes.size(); k++) {
            double[] motion = new double[6];
            double[] opening = new double[rows];
            for (int column = 0; column < modes.size(); column++) {
                int mode = modes.get(column);
                motion[mode] = vectors.get(k, column);
                Arrays.setAll(opening, row -> opening[row] + motion[mode] * openings[mode][row]);
            }
            if (isClosed(opening)) {
                free.add(motion);
            }
        }
        return free;
    }

    /** Gauss-Jordan elimination on the spins, which turns any basis into the one nearest to the coordinate axes. */
    private static void reduce(List<double[]> turns) {
        for (double[] turn : turns) {
            // Oblique supports can leave a slide that is along no axis.
            int pivot = spins(turn) ? largestSpin(turn) : new Vector3d(turn).maxComponent();
            double scale = turn[pivot];
            Arrays.setAll(turn, i -> turn[i] / scale);
            for (double[] other : turns) {
                double factor = other == turn ? 0 : other[pivot];
                Arrays.setAll(other, i -> other[i] - factor * turn[i]);
            }
        }
        turns.sort((first, second) -> largestSpin(first) - largestSpin(second));
    }

    private static boolean spins(double[] motion) {
        return Vector3d.length(motion[3], motion[4], motion[5]) > NO_LEVER * new Vector3d(motion).length();
    }

    private static int largestSpin(double[] turn) {
        return 3 + new Vector3d(turn[3], turn[4], turn[5]).maxComponent();
    }

    private static boolean isClosed(double[] openings) {
        return Arrays.stream(openings).allMatch(opening -> Math.abs(opening) < NO_LEVER);
    }

    private static Vector3d axis(int index) {
        return Axis.values()[index].direction();
    }
}
