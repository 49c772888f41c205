package org.knotwork.flow.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2dc;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Workers;

/**
 * How far a body's map is from folding.
 *
 * @param folds places where it has
 * @param skew the root of the mean square, over the area, of {@link Site#skew}
 * @param wedge the greatest angle between two neighbouring inner rows, away from their ends
 * @param pinch the least ratio of the thicknesses of two neighbouring layers there
 */
public record Health(List<Vector2dc> folds, double skew, double wedge, double pinch) {
    public static Health of(Body body, Pairing pairing, Workers workers) {
        int count = body.layers() + 1;
        List<List<Vector2dc>> folds = IntStream.range(0, count)
                .<List<Vector2dc>>mapToObj(row -> new ArrayList<>())
                .toList();
        double[] inside = inside(body);
        double[] squares = new double[count];
        double[] areas = new double[count];
        double[] cosines = new double[count];
        Arrays.fill(cosines, 1);
        double[][][] thicknesses = new double[count][2][];
        Site.sweep(body, pairing, workers, site -> {
            double square = 0;
            double area = 0;
            double cosine = cosines[site.row];
            boolean inner = site.row % body.layers() > 0 && Pairing.neighbour(site.row, site.side) % body.layers() > 0;
            double[] thickness = new double[body.lines().get(site.row).size()];
            thicknesses[site.row][site.side] = thickness;
            while (site.next()) {
                if (!(site.determinant() > 0)) {
                    folds.get(site.row).add(site.position());
                }
                square += site.skew() * site.skew() * site.area();
                area += site.area();
                double level = site.value(FloatingRow.LEVEL);
                boolean within = level > inside[0] && level < inside[1];
                cosine = inner && within ? Math.min(cosine, site.alignment()) : cosine;
                thickness[site.point()] = within ? site.thickness() : 1;
            }
            squares[site.row] += square;
            areas[site.row] += area;
            cosines[site.row] = cosine;
        });
        return new Health(
                folds.stream().flatMap(List::stream).toList(),
                Math.sqrt(Arrays.stream(squares).sum() / Arrays.stream(areas).sum()),
                Math.acos(Arrays.stream(cosines).min().orElseThrow()),
                Arrays.stream(thicknesses, 1, count - 1)
                        .mapToDouble(sides -> pinch(sides[0], sides[1]))
                        .min()
                        .orElse(1));
    }

    private static double pinch(double[] below, double[] above) {
        double least = 1;
        for (int point = 0; point < below.length; point++) {
            least = Math.min(least, Math.min(below[point] / above[point], above[point] / below[point]));
        }
        return least;
    }

    /** The levels between which the middle row is further from its ends than they are wide. */
    private static double[] inside(Body body) {
        double[] levels = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        FloatingRow row = body.row(body.layers() / 2);
        int last = row.basis().size() - 1;
        for (int i = 0; i <= last && !body.isClosed(); i++) {
            if (row.controlPoint(i).distance(row.controlPoint(0)) < body.width(false)) {
                levels[0] = row.coefficient(FloatingRow.LEVEL, i);
            }
            if (row.controlPoint(last - i).distance(row.controlPoint(last)) < body.width(true)) {
                levels[1] = row.coefficient(FloatingRow.LEVEL, last - i);
            }
        }
        return levels;
    }
}
