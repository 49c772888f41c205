package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.Copies;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.Numbering.Field;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid.Variant;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;

/** The form as the papers write it, in conforming spaces and as one dense saddle, against the hybrid one. */
class WeakSymmetrySaddleTest {
    private static final double ZETA = 0.15;
    private static final Vector3d FORCE = new Vector3d(1, -2, 0.5);

    private static final class Saddle {
        final CellMesh mesh;
        final int axes;
        final Element rows;
        final Numbering numbering;
        final DMatrixRMaj matrix;
        final DMatrixRMaj side;

        /** The unknowns of the stress come first. */
        final int stresses;

        Saddle(Weakly element, CellMesh mesh) {
            this.mesh = mesh;
            axes = mesh.dimension();
            boolean peers = element.variant() == Variant.PEERS;
            Element fluxes =
                    VectorElement.of(peers ? Family.RAVIART_THOMAS : Family.BDM, mesh.shape(), element.degree());
            rows = peers ? new PeersRows(fluxes) : fluxes;
            Element moving = Lagrange.discontinuous(mesh.shape(), element.degree() - 1);
            Element turning = peers ? Lagrange.continuous(mesh.shape(), 1) : moving;
            numbering = new Numbering(
                    mesh, new Field(rows, axes), new Field(moving, axes), new Field(turning, 2 * axes - 3));
            stresses = numbering.first(1, axes, 0);
            matrix = new DMatrixRMaj(numbering.size(), numbering.size());
            side = new DMatrixRMaj(numbering.size(), 1);
            Operand value = Operand.value(rows);
            for (int a = 0, spin = 0; a < axes; a++) {
                add(Form.mass(rows), 0.5, 0, a, 0, a);
                add(Form.bilinear(Operand.value(moving), Operand.div(rows)), 1, 1, a, 0, a);
                for (int b = 0; b < axes; b++) {
                    add(Form.bilinear(value, unit(axes * axes, a * axes + b), value), -ZETA, 0, a, 0, b);
                    if (b < a) {
                        add(Form.bilinear(Operand.value(turning), unit(axes, b), value), 1, 2, spin, 0, a);
                        add(Form.bilinear(Operand.value(turning), unit(axes, a), value), -1, 2, spin++, 0, b);
                    }
                }
            }
            CellForm load = new CellForm(Form.linear(
                    Operand.value(new Copies(moving)),
                    Operand.value(new Copies(Lagrange.discontinuous(mesh.shape(), 0)))));
            for (int cell = 0; cell < mesh.cells(); cell++) {
                double[] own = load.on(mesh, cell, Arrays.copyOf(new double[] {-FORCE.x, -FORCE.y, -FORCE.z}, axes));
                System.arraycopy(own, 0, side.data, numbering.first(1, axes, cell), own.length);
            }
        }

        private static double[] unit(int length, int index) {
            double[] unit = new double[length];
            unit[index] = 1;
            return unit;
        }

        private void add(Form form, double factor, int test, int row, int trial, int column) {
            CellForm computed = new CellForm(form);
            for (int cell = 0; cell < mesh.cells(); cell++) {
                double[] own = computed.on(mesh, cell);
                int[] indices = numbering.indices(cell);
                for (int k = 0; k < own.length; k++) {
                    int i = indices[
                            numbering.offset(test)
                                    + k / form.columns() * numbering.field(test).components()
                                    + row];
                    int j = indices[numbering.offset(trial) + k % form.columns() * axes + column];
                    matrix.add(i, j, factor * own[k]);
                    matrix.add(j, i, test == trial ? 0 : factor * own[k]);
                }
            }
        }

        /** Its rows span the unknowns: all, or of each edge's slope only the normal part. */
        DMatrixRMaj space(boolean reduced) {
            List<double[]> basis = new ArrayList<>();
            for (int unknown = 0; unknown < numbering.size(); unknown++) {
                double[] member = unit(numbering.size(), unknown);
                if (reduced && unknown < stresses && unknown % 4 == 2) {
                    int[] ends = mesh.vertices(1, unknown / 4);
                    Vector3d along =
                            mesh.points().get(ends[1]).sub(mesh.points().get(ends[0]), new Vector3d());
                    member[unknown] = along.y;
                    member[++unknown] = -along.x;
                }
                basis.add(member);
            }
            return new DMatrixRMaj(basis.toArray(double[][]::new));
        }
    }

    @Test
    void isTheConformingMethodAndItsConstraintsAreIndependent() {
        try (Table table = new Table(
                Weakly.METHOD,
                "Rank of the constraints, and the hybrid form",
                "Arnold, Falk and Winther (2006), section 6: divergence and skew part together are onto. The stress is then recomputed"
                        + " independently from the conforming saddle point, on a distorted mesh numbered at random.")) {
            for (Weakly element : Weakly.ALL.subList(0, 5)) {
                CellMesh mesh = Grids.shuffled(
                        Grids.distorted(Grids.of(element.shape(), element.axes() == 2 ? 2 : 1), 0.15, 1), 2);
                Saddle saddle = new Saddle(element, mesh);
                DMatrixRMaj space = saddle.space(element.variant() == Variant.REDUCED);
                DMatrixRMaj matrix =
                        CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(space, saddle.matrix, null), space, null);
                int constraints = saddle.numbering.size() - saddle.stresses;
                int free = matrix.numRows - constraints;
                table.near(
                        element + ": rank",
                        SingularOps_DDRM.rank(CommonOps_DDRM.extract(matrix, free, matrix.numRows, 0, free), 1e-8),
                        constraints,
                        0);
                DMatrixRMaj solution = new DMatrixRMaj(matrix.numRows, 1);
                CommonOps_DDRM.solve(matrix, CommonOps_DDRM.mult(space, saddle.side, null), solution);
                table.atMost(
                        element + ": gap in stress",
                        gap(element, saddle, CommonOps_DDRM.multTransA(space, solution, null).data),
                        1e-11);
            }
        }
    }

    private static double gap(Weakly element, Saddle saddle, double[] solution) {
        CellMesh mesh = saddle.mesh;
        int axes = saddle.axes;
        WeakSymmetryState state = element.solve(new SolidProblem(
                mesh,
                element.extent(),
                List.of(SolidMaterial.ofLame(1, 4 * ZETA / (1 - 2 * axes * ZETA))),
                List.of(SolidSupport.still(mesh.boundary(), SolidSupport.axes(axes))),
                List.of(SolidLoad.Dead.even(mesh.all(axes), new Vector3d(FORCE).mul(1, 1, axes - 2)))));
        double[] at = {0.2, 0.1, 0.3 * (axes - 2)};
        double worst = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double[] local = saddle.numbering.local(cell, solution);
            for (int k = 0; k < axes; k++) {
                int row = k;
                double[] own = new double[saddle.rows.size()];
                Arrays.setAll(own, i -> local[i * axes + row]);
                worst = Math.max(
                        worst,
                        Operand.value(saddle.rows)
                                .vectorAt(mesh, cell, at, own)
                                .distance(state.rawStress(cell, at).getRow(row, new Vector3d())));
            }
        }
        return worst;
    }
}
