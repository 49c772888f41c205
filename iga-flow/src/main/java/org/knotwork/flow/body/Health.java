package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.joml.Vector2dc;
import org.knotwork.solvers.Workers;

/**
 * How far a body's map is from folding.
 *
 * @param fold a place where it has
 * @param skew the root of the mean square, over the area, of {@link Site#skew}
 * @param wedge the greatest angle between two neighbouring inner rows
 */
public record Health(Optional<Vector2dc> fold, double skew, double wedge) {
    public static Health of(Body body, Pairing pairing, Workers workers) {
        int count = body.layers() + 1;
        Vector2dc[] folds = new Vector2dc[count];
        double[] squares = new double[count];
        double[] areas = new double[count];
        double[] cosines = new double[count];
        Arrays.fill(cosines, 1);
        Site.sweep(body, pairing, workers, site -> {
            double square = 0;
            double area = 0;
            double cosine = cosines[site.row];
            boolean inner = site.row % body.layers() > 0 && Pairing.neighbour(site.row, site.side) % body.layers() > 0;
            while (site.next()) {
                if (!(site.determinant() > 0)) {
                    folds[site.row] = site.position();
                }
                square += site.skew() * site.skew() * site.area();
                area += site.area();
                cosine = inner ? Math.min(cosine, site.alignment()) : cosine;
            }
            squares[site.row] += square;
            areas[site.row] += area;
            cosines[site.row] = cosine;
        });
        return new Health(Arrays.stream(folds).filter(Objects::nonNull).findFirst(), Math.sqrt(Arrays.stream(squares).sum() / Arrays.stream(areas).sum()),
                Math.acos(Arrays.stream(cosines).min().orElseThrow()));
    }
}
