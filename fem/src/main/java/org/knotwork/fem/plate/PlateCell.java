package org.knotwork.fem.plate;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.solvers.path.Sums;

/** The matrix of one triangle: the second derivatives of the complementary energy less the work of the stresses on the displacements. */
final class PlateCell {
    final DMatrixRMaj matrix;

    /** With three fields: the rotation's and the shear force's two components, as rows for each function of the lower degree. */
    final DMatrixRMaj[] rotations = new DMatrixRMaj[2];

    final DMatrixRMaj[] shears = new DMatrixRMaj[2];

    /** Twice the energy in the moments and the shear forces. */
    final DMatrixRMaj energy;

    private final int size;

    PlateCell(HuZhangPlate plate, int cell) {
        size = plate.spaces.size;
        energy = new DMatrixRMaj(size, size);
        matrix = new DMatrixRMaj(size, size);
        Function<Vector2dc, PlatePoint> fields = plate.points(cell);
        List<Vector3d> rule = plate.rule();
        List<PlatePoint> points =
                rule.stream().map(at -> fields.apply(new Vector2d(at.x, at.y))).toList();
        double[] roots = IntStream.range(0, rule.size())
                .mapToDouble(q -> Math.sqrt(rule.get(q).z * points.get(q).area))
                .toArray();
        // A field at all points, weighted so that a product of two is their integral.
        Function<Function<PlatePoint, double[]>, DMatrixRMaj> table =
                field -> new DMatrixRMaj(IntStream.range(0, roots.length)
                        .mapToObj(q -> Sums.times(roots[q], field.apply(points.get(q))))
                        .toArray(double[][]::new));
        Matrix2d axes = plate.wallAxes(cell);
        Vector2d[] wall = {axes.getColumn(0, new Vector2d()), axes.getColumn(1, new Vector2d())};
        addEnergy(
                plate.compliance(cell, 3, 6),
                k -> table.apply(point -> point.between(wall[k % 2], wall[Math.min(1, k)])));
        Function<IntFunction<DMatrixRMaj>, IntFunction<DMatrixRMaj>> turned = field ->
                k -> CommonOps_DDRM.add(wall[k].x, field.apply(0), wall[k].y, field.apply(1), (DMatrixRMaj) null);
        DMatrixRMaj yielding = plate.compliance(cell, 6, 8);
        if (plate.spaces.fourFields) {
            addEnergy(yielding, turned.apply(k -> table.apply(point -> point.shear[k])));
            addWork(1, table.apply(point -> point.deflection), table.apply(point -> point.shear[2]));
            IntStream.range(0, 2)
                    .forEach(k -> addWork(
                            1,
                            table.apply(point -> point.rotation[k]),
                            table.apply(point -> Sums.plus(point.shear[k], -1, point.divergence[k]))));
        } else {
            condense(table, turned, yielding, wall);
        }
        CommonOps_DDRM.addEquals(matrix, energy);
    }

    /** The shear force is the projection of the moments' divergence, and the rotation follows from it. No large shear stiffness cancels. */
    private void condense(
            Function<Function<PlatePoint, double[]>, DMatrixRMaj> table,
            Function<IntFunction<DMatrixRMaj>, IntFunction<DMatrixRMaj>> turned,
            DMatrixRMaj yielding,
            Vector2d[] wall) {
        DMatrixRMaj lower = table.apply(point -> point.lower);
        DMatrixRMaj mass = CommonOps_DDRM.multTransA(lower, lower, null);
        CommonOps_DDRM.invert(mass);
        DMatrixRMaj projection = CommonOps_DDRM.multTransB(mass, lower, null);
        for (int k = 0; k < 2; k++) {
            int axis = k;
            DMatrixRMaj slope = table.apply(point -> point.slope[axis]);
            shears[k] = CommonOps_DDRM.mult(projection, table.apply(point -> point.divergence[axis]), null);
            rotations[k] = CommonOps_DDRM.mult(projection, slope, null);
            addWork(-1, slope, CommonOps_DDRM.mult(lower, shears[k], null));
            // On a curved triangle the slope has a part that no rotation can follow.
            CommonOps_DDRM.multAdd(-1, lower, rotations[k], slope);
            addWork(-1 / (yielding.get(0) + yielding.get(3)), slope, slope);
        }
        addEnergy(yielding, turned.apply(k -> CommonOps_DDRM.mult(lower, shears[k], null)));
        for (int k = 0; k < 8; k++) {
            CommonOps_DDRM.addEquals(
                    rotations[k & 1],
                    -wall[k >> 2].get(k & 1) * yielding.get(k >> 1),
                    turned.apply(axis -> shears[axis]).apply(k >> 1 & 1));
        }
    }

    private void addEnergy(DMatrixRMaj compliance, IntFunction<DMatrixRMaj> components) {
        List<DMatrixRMaj> all =
                IntStream.range(0, compliance.numRows).mapToObj(components).toList();
        for (int i = 0; i < all.size(); i++) {
            DMatrixRMaj strain = all.get(0).createLike();
            for (int j = 0; j < all.size(); j++) {
                CommonOps_DDRM.addEquals(strain, compliance.get(i, j), all.get(j));
            }
            CommonOps_DDRM.multAddTransA(all.get(i), strain, energy);
        }
    }

    private void addWork(double factor, DMatrixRMaj first, DMatrixRMaj second) {
        DMatrixRMaj product = CommonOps_DDRM.multTransA(factor, first, second, null);
        for (int k = 0; k < size * size; k++) {
            matrix.data[k] += product.data[k] + product.get(k % size, k / size);
        }
    }
}
