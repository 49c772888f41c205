package org.knotwork.nurbs.floating;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2d;

/**
 * A floating tensor product (Hille, Kumar and De Lorenzis 2023, eqs. 8 and 11): straight lines join the points of equal level
 * on neighbouring rows. The coordinate across counts the rows from 0.
 */
public final class FloatingSurface {
    private final List<FloatingRow> rows;
    private final List<FloatingMap> maps;

    /** One basis function that does not vanish at a place. */
    public record Value(int row, int function, double value) {}

    public FloatingSurface(List<FloatingRow> rows) {
        this.rows = List.copyOf(rows);
        maps = rows.stream().map(FloatingMap::new).toList();
    }

    public List<Value> basis(double level, double across) {
        int below = Math.max(0, Math.min(rows.size() - 2, (int) across));
        List<Value> found = new ArrayList<>();
        for (int row = below; row <= below + 1; row++) {
            RowBasis basis = rows.get(row).basis();
            double parameter = maps.get(row).parameter(level);
            int span = basis.span(parameter);
            double[] values = new double[basis.degree() + 1];
            basis.evaluate(span, parameter, values, new double[values.length], 0);
            for (int r = 0; r < values.length; r++) {
                found.add(new Value(
                        row, basis.wrap(span + r), values[r] * (row == below ? below + 1 - across : across - below)));
            }
        }
        return found;
    }

    public Vector2d point(double level, double across) {
        Vector2d sum = new Vector2d();
        basis(level, across).forEach(one -> sum.fma(one.value, rows.get(one.row).controlPoint(one.function)));
        return sum;
    }
}
