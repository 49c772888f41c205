package org.knotwork.core.patch;

import java.util.Arrays;
import java.util.function.Function;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.cell.Piece;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** The projection on a trimmed face, with a sparse Gram matrix of split functions. */
final class CutProjection implements SmoothedField {
    private static final double TIE = 1e-12;

    private final SplitBasis basis;
    private final double[][] coefficients;

    CutProjection(
            PatchQuadrature analysis,
            CutGrid grid,
            int components,
            Function<Shape, Source> sources,
            Workers workers,
            Monitor monitor) {
        NurbsSurface surface = analysis.patch().surface();
        basis = new SplitBasis(TensorProjection.lowered(surface.u()), TensorProjection.lowered(surface.v()), grid);
        coefficients = new Fit(basis.size(), components, TIE)
                .solve(
                        grid.pieces().size(),
                        basis::functions,
                        (element, moments) -> integrate(analysis.cursor(), sources, element, moments),
                        workers,
                        monitor);
    }

    private void integrate(
            PatchQuadrature.Cursor cursor, Function<Shape, Source> sources, int element, Fit.Moments moments) {
        Source source = sources.apply(cursor.shape());
        int points = cursor.enter(element);
        source.enter();
        for (int q = 0; q < points; q++) {
            cursor.shape(q);
            moments.add(
                    cursor.weight(q),
                    values(new Location(cursor.u(q), cursor.v(q), element)),
                    source.at(cursor.weight(q)));
        }
    }

    private double[] values(Location at) {
        Piece piece = basis.grid.pieces().get(at.element());
        double[] inU = basis.u.evaluate(basis.spanU(piece), at.u(), 0);
        double[] inV = basis.v.evaluate(basis.spanV(piece), at.v(), 0);
        double[] values = new double[inU.length * inV.length];
        Arrays.setAll(values, a -> inU[a % inU.length] * inV[a / inU.length]);
        return values;
    }

    @Override
    public double[] at(Location location) {
        int[] functions = basis.functions(location.element());
        double[] values = values(location);
        double[] field = new double[coefficients.length];
        for (int k = 0; k < field.length; k++) {
            for (int a = 0; a < functions.length; a++) {
                field[k] += values[a] * coefficients[k][functions[a]];
            }
        }
        return field;
    }
}
