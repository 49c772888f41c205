package org.knotwork.fem.hodge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Dubiner;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Interpolation;
import org.knotwork.fem.element.VectorElement;

/**
 * The projection onto an element of a {@link DeRham} complex that its moments define (Arnold, Falk and Winther 2006, eqs. 5.1 and
 * 5.2), which on affine cells commutes with the derivative. Values at a Lagrange element's nodes would not. Immutable.
 */
final class Interpolant {
    private final Element element;
    private final Optional<Interpolation> ofVectors;
    private final List<double[]> points = new ArrayList<>();

    /** From a scalar's values at the points to the unknowns. */
    private final DMatrixRMaj weights;

    /** Its integrals are exact for fields of a degree. */
    public Interpolant(Element element, int fieldDegree) {
        this.element = element;
        ofVectors = element instanceof VectorElement vector
                ? Optional.of(new Interpolation(vector, fieldDegree))
                : Optional.empty();
        if (ofVectors.isPresent()) {
            weights = new DMatrixRMaj(0, 0);
            return;
        }
        CellShape shape = element.shape();
        List<double[]> moments = new ArrayList<>();
        boolean continuous = element.perEntity(0) > 0;
        for (int dimension = continuous ? 0 : shape.dimension(); dimension <= shape.dimension(); dimension++) {
            int order = continuous ? element.degree() - dimension - 1 : element.degree();
            int exactness = order + Math.max(fieldDegree, element.degree());
            for (int entity = 0; entity < shape.entities(dimension).length && order >= 0; entity++) {
                add(dimension, entity, order, exactness, moments);
            }
        }
        DMatrixRMaj functionals = new DMatrixRMaj(
                moments.stream().map(row -> Arrays.copyOf(row, points.size())).toArray(double[][]::new));
        DMatrixRMaj values =
                new DMatrixRMaj(points.stream().map(element::values).toArray(double[][]::new));
        weights = functionals.createLike();
        if (moments.size() != element.size()
                || !CommonOps_DDRM.solve(CommonOps_DDRM.mult(functionals, values, null), functionals, weights)) {
            throw new IllegalArgumentException("the element is of no de Rham complex");
        }
    }

    private void add(int dimension, int entity, int order, int exactness, List<double[]> moments) {
        CellRule rule = CellRule.on(element.shape(), dimension, entity, exactness);
        CellRule own = CellRule.on(element.shape(), dimension, 0, exactness);
        Dubiner tests = new Dubiner(Math.max(1, dimension), dimension == 0 ? 0 : order);
        int first = points.size();
        double[][] rows = new double[tests.size()][first + rule.size()];
        for (int point = 0; point < rule.size(); point++) {
            points.add(rule.point(point));
            double[] values = tests.values(own.point(point));
            for (int k = 0; k < rows.length; k++) {
                rows[k][first + point] = rule.weight(point) * values[k];
            }
        }
        moments.addAll(Arrays.asList(rows));
    }

    /** A cell's unknowns for a field, which is given as its components by position. */
    public double[] of(CellMesh mesh, int cell, Function<Vector3dc, double[]> field) {
        if (ofVectors.isPresent()) {
            return ofVectors
                    .orElseThrow()
                    .of(mesh, cell, position -> new Vector3d(Arrays.copyOf(field.apply(position), 3)));
        }
        double[] values = points.stream()
                .mapToDouble(at -> field.apply(mesh.at(cell, at).position())[0])
                .toArray();
        return CommonOps_DDRM.mult(weights, DMatrixRMaj.wrap(values.length, 1, values), null).data;
    }
}
