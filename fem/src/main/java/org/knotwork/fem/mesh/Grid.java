package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;

/** A face with four sides and nothing inside it, which is meshed in rows and columns. Two opposite sides may be poles. */
final class Grid {
    private static final int SAMPLES = 48;

    private final Chart chart;

    /** Anticlockwise from the least v. */
    private final List<List<Piece.Use>> sides;

    private final int[] counts = new int[2];

    private Grid(Chart chart, List<List<Piece.Use>> sides) {
        this.chart = chart;
        this.sides = sides;
    }

    /** Unless a count is asked for, it must also be fair: with no pole, and not much skewed. */
    static Optional<Grid> of(Skeleton skeleton, Chart chart, boolean counted) {
        TrimmedFace face = chart.face().geometry();
        if (face.loops().size() > 1
                || face.trims().size() != 4
                || !skeleton.inside(chart).isEmpty()) {
            return Optional.empty();
        }
        List<Trim> trims = face.trims();
        ToDoubleFunction<Integer> height =
                k -> trims.get(k).curve().startPoint().y + trims.get(k).curve().endPoint().y;
        int first = IntStream.range(0, 4)
                .boxed()
                .min(Comparator.comparingDouble(height))
                .orElseThrow();
        List<List<Piece.Use>> sides = new ArrayList<>();
        for (int k = first; k < first + 4; k++) {
            Trim trim = trims.get(k % 4);
            Trim next = trims.get((k + 1) % 4);
            sides.add(skeleton.along(chart, k % 4));
            boolean pole = trim.kind() == Trim.Kind.POLE;
            if (sides.get(k - first).size() != (pole ? 0 : 1)
                    || (pole && next.kind() == Trim.Kind.POLE)
                    || (face.isTrimmed() && !isPlain(chart, trim, next))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Grid(chart, sides)).filter(grid -> counted || (!grid.hasPole() && grid.isFair()));
    }

    private boolean isFair() {
        return IntStream.range(0, 49).allMatch(k -> {
            double along = 0.02 + 0.16 * (k % 7);
            Vector3d[] tangents = chart.tangents(corner(0)
                    .lerp(corner(1), along, new Vector2d())
                    .lerp(corner(3).lerp(corner(2), along, new Vector2d()), 0.02 + 0.16 * Math.floorDiv(k, 7)));
            return Math.abs(tangents[0].angle(tangents[1]) - Math.PI / 2) < 1;
        });
    }

    /** Of a trimmed face: whether a side is straight in the parameters, and the corner after it is a fair one. */
    private static boolean isPlain(Chart chart, Trim trim, Trim next) {
        Vector3d start = trim.curve().startPoint();
        Vector3d run = trim.curve().endPoint().sub(start);
        Vector3d on = next.curve().endPoint().sub(next.curve().startPoint());
        Vector3d[] tangents = chart.tangents(new Vector2d(start.x + run.x, start.y + run.y));
        double angle = new Vector3d(tangents[0])
                .mul(run.x)
                .fma(run.y, tangents[1])
                .angle(new Vector3d(tangents[0]).mul(on.x).fma(on.y, tangents[1]));
        return trim.kind() != Trim.Kind.POLE
                && run.x * on.y > run.y * on.x
                && Math.abs(angle - Math.PI / 2) < 0.9
                && IntStream.range(0, trim.curve().knots().size())
                        .allMatch(i -> trim.curve()
                                        .controlPoint(i)
                                        .sub(start)
                                        .cross(run)
                                        .length()
                                <= 1e-6 * run.lengthSquared());
    }

    boolean hasPole() {
        return sides.stream().anyMatch(List::isEmpty);
    }

    private List<Piece> pieces(int direction) {
        return Stream.concat(sides.get(direction).stream(), sides.get(direction + 2).stream())
                .map(Piece.Use::piece)
                .toList();
    }

    /** The parameters of the corner at which a side starts. */
    private Vector2dc corner(int side) {
        boolean pole = sides.get(side % 4).isEmpty();
        Piece.Use use = sides.get(pole ? (side + 3) % 4 : side % 4).get(0);
        return use.piece().course.foot(use.strand(), use.forward() == pole ? use.piece().to : use.piece().from);
    }

    /** Sets what it wants by itself. Its middle may need more than its sides, as a sphere's does. */
    void measure(Sizing sizing, OptionalInt elements) {
        for (int direction = 0; direction < 2; direction++) {
            Vector2d from = corner(direction).lerp(corner(direction + 3), 0.5, new Vector2d());
            Vector2d to = corner(direction + 1).lerp(corner(direction + 2), 0.5, new Vector2d());
            double wanted = 0;
            for (int k = 0; k < SAMPLES; k++) {
                Vector2d start = from.lerp(to, (double) k / SAMPLES, new Vector2d());
                Vector2d end = from.lerp(to, (k + 1.0) / SAMPLES, new Vector2d());
                wanted += chart.point(start).distance(chart.point(end)) / sizing.at(chart, start.lerp(end, 0.5));
            }
            counts[direction] = Math.max(elements.orElse((int) Math.ceil(wanted - 0.05)), hasPole() ? 3 : 1);
            elements.ifPresent(count -> Stream.of(pieces(0), pieces(1))
                    .flatMap(List::stream)
                    .forEach(piece -> piece.count = Math.max(count, piece.fewest > 3 ? 3 : 1)));
        }
    }

    /** Raises opposite sides to the same count, and returns whether any has changed. */
    boolean agree() {
        boolean changed = false;
        for (int direction = 0; direction < 2; direction++) {
            counts[direction] =
                    pieces(direction).stream().mapToInt(piece -> piece.count).reduce(counts[direction], Math::max);
            for (Piece piece : pieces(direction)) {
                changed |= piece.count != counts[direction];
                piece.count = counts[direction];
            }
        }
        return changed;
    }

    /** The corners along a side, with both ends. A pole is divided as the side across from it. */
    private List<Cell.Corner> side(int index) {
        int count = counts[index % 2];
        if (!sides.get(index).isEmpty()) {
            return IntStream.rangeClosed(0, count)
                    .mapToObj(sides.get(index).get(0)::corner)
                    .toList();
        }
        int node = sides.get((index + 1) % 4).get(0).first();
        Vector2d from = corner(index).lerp(corner(index + 3), 0.5, new Vector2d());
        Vector2d to = corner(index + 1).lerp(corner(index + 2), 0.5, new Vector2d());
        double[] shares = IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(k -> (double) k / SAMPLES)
                .toArray();
        double[] lengths = new double[SAMPLES + 1];
        for (int k = 1; k <= SAMPLES; k++) {
            lengths[k] = lengths[k - 1]
                    + chart.point(chart.along(from, to, shares[k]))
                            .distance(chart.point(chart.along(from, to, shares[k - 1])));
        }
        return IntStream.rangeClosed(0, count)
                .mapToObj(k -> new Cell.Corner(
                        node,
                        sides.get((index + 2) % 4).isEmpty()
                                ? corner(index)
                                        .lerp(
                                                corner(index + 1),
                                                Course.table(lengths, shares, lengths[SAMPLES] * k / count),
                                                new Vector2d())
                                : chart.facing(
                                        corner(index),
                                        sides.get((index + 2) % 4)
                                                .get(0)
                                                .corner(count - k)
                                                .foot()),
                        null))
                .toList();
    }

    /** Each inner node is where the straight lines between its sides' nodes cross, in the parameters. */
    List<Cell> cells(List<Vector3dc> nodes) {
        List<List<Cell.Corner>> rims =
                IntStream.range(0, 4).mapToObj(this::side).toList();
        int columns = counts[0];
        int rows = counts[1];
        Cell.Corner[][] at = new Cell.Corner[columns + 1][rows + 1];
        for (int i = 0; i <= columns; i++) {
            for (int j = 0; j <= rows; j++) {
                Cell.Corner[] ends = {
                    rims.get(0).get(i),
                    rims.get(1).get(j),
                    rims.get(2).get(columns - i),
                    rims.get(3).get(rows - j)
                };
                int side = j == 0 ? 0 : i == columns ? 1 : j == rows ? 2 : i == 0 ? 3 : -1;
                at[i][j] = side < 0 ? crossing(ends, nodes) : ends[side];
            }
        }
        List<Cell> cells = new ArrayList<>();
        for (int j = 0; j < rows; j++) {
            for (int i = 0; i < columns; i++) {
                List<Cell.Corner> four = List.of(
                        at[i][j].with(j == 0 ? rims.get(0).get(i).border() : null),
                        at[i + 1][j].with(i + 1 == columns ? rims.get(1).get(j).border() : null),
                        at[i + 1][j + 1].with(
                                j + 1 == rows ? rims.get(2).get(columns - i - 1).border() : null),
                        at[i][j + 1].with(i == 0 ? rims.get(3).get(rows - j - 1).border() : null));
                cells.add(new Cell(
                        chart,
                        IntStream.range(0, 4)
                                .filter(k -> four.get(k).node()
                                        != four.get((k + 1) % 4).node())
                                .mapToObj(four::get)
                                .toList()));
            }
        }
        return cells;
    }

    private Cell.Corner crossing(Cell.Corner[] ends, List<Vector3dc> nodes) {
        Vector2d up = ends[2].foot().sub(ends[0].foot(), new Vector2d());
        Vector2d across = ends[1].foot().sub(ends[3].foot(), new Vector2d());
        Vector2d apart = ends[3].foot().sub(ends[0].foot(), new Vector2d());
        Vector2d foot = up.mul((apart.x * across.y - apart.y * across.x) / (up.x * across.y - up.y * across.x))
                .add(ends[0].foot());
        nodes.add(chart.point(foot));
        return new Cell.Corner(nodes.size() - 1, foot, null);
    }
}
