package org.knotwork.fem.hodge;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRColPivDecompositionHouseholderColumn_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;

class DeRhamTest {
    /** Above the degree of every space here, so that no field is its own interpolant. */
    private static final int POWER = 5;

    private static final List<Vector3dc> WAVES =
            List.of(new Vector3d(0.5, 0.3, -0.2), new Vector3d(-0.4, 0.7, 0.1), new Vector3d(0.3, -0.2, 0.6));

    private static double slope(Vector3dc p, int component, int axis) {
        return POWER
                * Math.pow(0.3 + p.dot(WAVES.get(component)), POWER - 1)
                * WAVES.get(component).get(axis);
    }

    private static double[] field(Vector3dc p, int width) {
        return IntStream.range(0, width)
                .mapToDouble(k -> Math.pow(0.3 + p.dot(WAVES.get(k)), POWER))
                .toArray();
    }

    private static double[] derivative(Vector3dc p, Operand operand, int axes) {
        double spin = slope(p, 1, 0) - slope(p, 0, 1);
        return switch (operand.operator()) {
            case VALUE, GRAD ->
                IntStream.range(0, axes).mapToDouble(k -> slope(p, 0, k)).toArray();
            case DIV ->
                new double[] {
                    IntStream.range(0, axes).mapToDouble(k -> slope(p, k, k)).sum()
                };
            case CURL ->
                switch (operand.width()) {
                    case 1 -> new double[] {spin};
                    case 2 -> new double[] {slope(p, 0, 1), -slope(p, 0, 0)};
                    default -> new double[] {slope(p, 2, 1) - slope(p, 1, 2), slope(p, 0, 2) - slope(p, 2, 0), spin};
                };
        };
    }

    private static DMatrixRMaj interpolate(Numbering numbering, Function<Vector3dc, double[]> field) {
        Interpolant interpolant = new Interpolant(numbering.field(0).element(), POWER);
        DMatrixRMaj vector = new DMatrixRMaj(numbering.size(), 1);
        for (int cell = 0; cell < numbering.mesh().cells(); cell++) {
            double[] own = interpolant.of(numbering.mesh(), cell, field);
            int[] indices = numbering.indices(cell);
            IntStream.range(0, own.length).forEach(k -> vector.set(indices[k], own[k]));
        }
        return vector;
    }

    private static int rank(DMatrixRMaj matrix) {
        var decomposition = new QRColPivDecompositionHouseholderColumn_DDRM();
        decomposition.decompose(matrix.copy());
        DMatrixRMaj upper = decomposition.getR(null, true);
        return (int) IntStream.range(0, Math.min(upper.numRows, upper.numCols))
                .filter(k -> Math.abs(upper.get(k, k)) > 1e-8)
                .count();
    }

    /** The largest entry of dd, the largest gap in commuting, and how far the ranks are from exactness. */
    private static double[] check(CellMesh mesh, DeRham complex) {
        int axes = mesh.dimension();
        List<Numbering> spaces = IntStream.rangeClosed(0, axes)
                .mapToObj(order -> new Numbering(mesh, new Numbering.Field(complex.element(order), 1)))
                .toList();
        double[] worst = new double[3];
        DMatrixRMaj before = new DMatrixRMaj(spaces.get(0).size(), 1);
        // The constants come before the first space.
        int range = 1;
        for (int order = 0; order < axes; order++) {
            DMatrixRMaj matrix = new DMatrixRMaj(
                    spaces.get(order + 1).size(), spaces.get(order).size());
            DeRham.Derivative matrices = complex.matrices(order);
            for (int cell = 0; cell < mesh.cells(); cell++) {
                double[] own = matrices.on(mesh, cell);
                int[] rows = spaces.get(order + 1).indices(cell);
                int[] columns = spaces.get(order).indices(cell);
                IntStream.range(0, own.length)
                        .forEach(k -> matrix.set(rows[k / columns.length], columns[k % columns.length], own[k]));
            }
            worst[0] = Math.max(worst[0], CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.mult(matrix, before, null)));
            Operand operand = complex.derivative(order);
            int width = order == 0 ? 1 : axes;
            DMatrixRMaj gap = interpolate(spaces.get(order + 1), p -> derivative(p, operand, axes));
            CommonOps_DDRM.multAdd(-1, matrix, interpolate(spaces.get(order), p -> field(p, width)), gap);
            worst[1] = Math.max(worst[1], CommonOps_DDRM.elementMaxAbs(gap));
            int rank = rank(matrix);
            worst[2] += Math.abs(matrix.numCols - rank - range);
            range = rank;
            before = matrix;
        }
        worst[2] += spaces.get(axes).size() - range;
        return worst;
    }

    private static void check(String title, int last, CellShape... shapes) {
        try (Table table = new Table(
                "weak-symmetry",
                title,
                "Arnold, Falk and Winther (2006), section 5: the worst of all four complexes on a square or a cube numbered at random."
                        + " Boxes have only the lowest.")) {
            for (CellShape shape : shapes) {
                CellMesh mesh = Grids.shuffled(Grids.of(shape, shape == CellShape.TETRAHEDRON ? 1 : 2), 1);
                List<Family> curls =
                        shape.isSimplex() ? List.of(Family.NEDELEC, Family.NEDELEC_SECOND) : List.of(Family.NEDELEC);
                List<Family> divs =
                        shape.isSimplex() ? List.of(Family.RAVIART_THOMAS, Family.BDM) : List.of(Family.RAVIART_THOMAS);
                List<DeRham> complexes = new ArrayList<>();
                for (int k = 0; k < curls.size(); k++) {
                    Family curl = curls.get(k);
                    complexes.addAll(
                            shape.dimension() == 2
                                    ? List.of(DeRham.of(shape, last, curl), DeRham.of(shape, last, divs.get(k)))
                                    : divs.stream()
                                            .map(div -> DeRham.of(shape, last, curl, div))
                                            .toList());
                }
                double[] worst = new double[3];
                for (DeRham complex : complexes) {
                    double[] own = check(mesh, complex);
                    Arrays.setAll(worst, k -> Math.max(worst[k], own[k]));
                }
                String name = shape.toString().toLowerCase(Locale.ROOT);
                table.atMost(name + ": derivative of a derivative", worst[0], 1e-11);
                table.atMost(name + ": interpolation commutes", worst[1], 1e-11);
                table.near(name + ": ranks short of exactness", worst[2], 0, 0);
            }
        }
    }

    @Test
    void isExactAndCommutes() {
        check("De Rham complexes that end in constants", 0, CellShape.values());
    }

    @Test
    @Tag("long")
    void isExactAndCommutesOneDegreeHigher() {
        check("De Rham complexes that end in linear forms", 1, CellShape.TRIANGLE, CellShape.TETRAHEDRON);
    }

    @Test
    void refusesFamiliesOutOfOrder() {
        assertThatThrownBy(() -> DeRham.of(CellShape.TETRAHEDRON, 0, Family.BDM, Family.NEDELEC))
                .hasMessageContaining("no complex");
    }
}
