package org.knotwork.nurbs.cell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knotwork.nurbs.outline.GridCell;
import org.knotwork.nurbs.quadrature.Gauss;

/** A connected part of the face within one span of a grid. Parts that meet in a point only are different pieces. */
public final class Piece {
    /** Thinning a rule with fewer than this many times a whole span's points costs more than it saves. */
    private static final int MOST_POINTS = 6;

    private int index;
    private final int column;
    private final int row;
    private final boolean whole;
    private final List<Trapezoid> trapezoids;
    private final RoundOff roundOff;
    private final Extent extent;
    private final double area;
    private final double fraction;
    private volatile @Nullable Counted last;

    private record Counted(int count, PlaneRule rule) {}

    Piece(int index, GridCell cell, boolean whole, List<Trapezoid> trapezoids, RoundOff roundOff) {
        this.index = index;
        this.whole = whole;
        this.trapezoids = trapezoids;
        this.roundOff = roundOff;
        column = cell.column();
        row = cell.row();
        extent = Extent.of(trapezoids);
        double span = (cell.toU() - cell.fromU()) * (cell.toV() - cell.fromV());
        area = whole
                ? span
                : Slices.of(trapezoids, extent, 1, roundOff).stream()
                        .mapToDouble(Slices.Slice::area)
                        .sum();
        fraction = Math.min(1, area / span);
    }

    /** The place in {@link CutGrid#pieces()}. */
    public int index() {
        return index;
    }

    /** The interval between the grid's lines of u, from 0. */
    public int column() {
        return column;
    }

    /** The interval between the grid's lines of v, from 0. */
    public int row() {
        return row;
    }

    /** Whether this is its whole span; trims may run along its sides. */
    public boolean isWhole() {
        return whole;
    }

    /** The share of the span's area in the parameter plane. */
    public double fraction() {
        return fraction;
    }

    /** The least rectangle that holds the piece. */
    public Extent extent() {
        return extent;
    }

    /**
     * A rule as good as so many Gauss points a direction: it integrates polynomials up to degree {@code 2 count - 1}
     * in u and in v, with positive weights and all points in the piece. A whole span gets just those Gauss points, v
     * running fastest, and a cut one at most six times as many. The last one is kept. */
    public PlaneRule rule(int count) {
        Counted known = last;
        if (known == null || known.count != count) {
            PlaneRule rule = fullRule(count);
            known = new Counted(
                    count,
                    rule.size() <= MOST_POINTS * count * count ? rule : Thinning.of(rule, extent, 2 * count - 1));
            last = known;
        }
        return known.rule;
    }

    /** The same with any number of points, which is quicker for a cheap integrand. */
    public PlaneRule fullRule(int count) {
        List<Trapezoid> cells = whole
                ? List.of(new Trapezoid(extent.fromU(), extent.toU(), new Rim(extent.fromV()), new Rim(extent.toV())))
                : trapezoids;
        return PlaneRule.along(Slices.of(cells, extent, count, roundOff), Gauss.rule(count));
    }

    /** Only while the grid is made. */
    void renumber(int newIndex) {
        index = newIndex;
    }

    double area() {
        return area;
    }

    List<Trapezoid> trapezoids() {
        return trapezoids;
    }

    /** Whether the piece is thicker than round-off. */
    boolean isReal() {
        return whole || area > 2 * roundOff.area(extent.width(), extent.height());
    }

    /** See {@link Trapezoid#distance}. */
    double distance(double u, double v, double unitU, double unitV) {
        double least = Double.POSITIVE_INFINITY;
        for (Trapezoid trapezoid : trapezoids) {
            if (u >= trapezoid.fromU() && u <= trapezoid.toU()) {
                least = Math.min(least, trapezoid.distance(u, v, unitU, unitV));
            }
        }
        for (Trapezoid trapezoid : trapezoids) {
            double aside = Math.max(trapezoid.fromU() - u, u - trapezoid.toU()) / unitU;
            if (aside > 0 && aside < least) {
                least = Math.min(least, trapezoid.distance(u, v, unitU, unitV));
            }
        }
        return least;
    }

    @Override
    public String toString() {
        return "piece " + index + " in span " + column + ", " + row;
    }
}
