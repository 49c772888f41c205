package org.knotwork.fem.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Copies;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Piola;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.solvers.path.Sums;

class CellFormTest {
    private final Random random = new Random(1);

    /** One affine cell at random, turned one way or the other. */
    private CellMesh cell(CellShape shape, int turn) {
        Matrix3d map = new Matrix3d()
                .set(random.doubles(9, -0.4, 0.4).toArray())
                .add(new Matrix3d())
                .scale(turn, 1, 1);
        return new CellMesh(
                shape,
                IntStream.range(0, shape.vertices())
                        .mapToObj(vertex -> map.transform(new Vector3d(shape.corner(vertex)))
                                .mul(1, 1, shape.dimension() - 2))
                        .toList(),
                List.of(IntStream.range(0, shape.vertices()).toArray()));
    }

    /** Each function in space on an affine cell, by the chain rule on its whole gradient and not by the operand's own map. */
    private static double[][] direct(Operand operand, CellMesh mesh, double[] at) {
        Element element = operand.element();
        CellPoint point = mesh.at(0, at);
        int width = element.width();
        double[] values = element.values(at);
        double[] slopes = element.gradients(at);
        point.gradients(slopes, slopes);
        double[][] all = new double[element.size()][];
        for (int function = 0; function < all.length; function++) {
            Vector3d value = new Vector3d();
            Vector3d[] by = {new Vector3d(), new Vector3d(), new Vector3d()};
            for (int k = 0; k < width; k++) {
                value.setComponent(k, values[function * width + k]);
                for (int axis = 0; axis < 3; axis++) {
                    by[axis].setComponent(k, slopes[3 * (function * width + k) + axis]);
                }
            }
            Piola piola = element.piola();
            piola.map(point, value);
            Arrays.stream(by).forEach(vector -> piola.map(point, vector));
            double spin = by[0].y - by[1].x;
            all[function] = switch (operand.operator()) {
                case VALUE -> new double[] {value.x, value.y, value.z};
                case GRAD -> new double[] {by[0].x, by[1].x, by[2].x};
                case DIV -> new double[] {by[0].x + by[1].y + by[2].z};
                case CURL ->
                    width == 1
                            ? new double[] {by[1].x, -by[0].x}
                            : mesh.dimension() == 2
                                    ? new double[] {spin}
                                    : new double[] {by[1].z - by[2].y, by[2].x - by[0].z, spin};
            };
        }
        return all;
    }

    private static double[] direct(Form form, CellMesh mesh, double[][] coefficients) {
        double[] sum = new double[form.rows() * form.columns()];
        CellRule rule = CellRule.of(mesh.shape(), form.degree() + 1);
        int width = form.other().width();
        for (int point = 0; point < rule.size(); point++) {
            double[] at = rule.point(point);
            double weight = rule.weight(point) * Math.abs(mesh.at(0, at).determinant());
            for (int k = 0; k < form.weights().size(); k++) {
                weight *= Sums.dot(form.weights().get(k).values(at), coefficients[k + 2 - form.arity()]);
            }
            double[][] left = direct(form.test(), mesh, at);
            double[][] right = direct(form.other(), mesh, at);
            for (int entry = 0; entry < form.test().width() * width; entry++) {
                int a = entry / width;
                int b = entry % width;
                double factor = weight
                        * (form.matrix().isEmpty()
                                ? (a == b ? 1 : 0)
                                : form.matrix().get(entry));
                for (int i = 0; i < left.length && factor != 0; i++) {
                    for (int j = 0; j < right.length; j++) {
                        double term = factor * left[i][a] * right[j][b];
                        sum[form.arity() == 2 ? i * right.length + j : i] +=
                                form.arity() == 2 ? term : term * coefficients[0][j];
                    }
                }
            }
        }
        return sum;
    }

    private static double gap(double[] first, double[] second) {
        double[] gap = Sums.plus(first, -1, second);
        return Math.sqrt(Sums.dot(gap, gap) / Sums.dot(second, second));
    }

    private double worst(List<Form> forms) {
        double worst = 0;
        for (Form form : forms) {
            CellForm computed = new CellForm(form);
            List<Element> known =
                    new ArrayList<>(form.arity() == 1 ? List.of(form.other().element()) : List.of());
            known.addAll(form.weights());
            double[][] coefficients = known.stream()
                    .map(element -> random.doubles(element.size(), 0.5, 2).toArray())
                    .toArray(double[][]::new);
            for (int turn : new int[] {1, -1}) {
                CellMesh mesh = cell(form.test().element().shape(), turn);
                double[] direct = direct(form, mesh, coefficients);
                worst = Math.max(worst, gap(computed.byTensor(mesh, 0, coefficients), direct));
                worst = Math.max(worst, gap(computed.byQuadrature(mesh, 0, coefficients), direct));
            }
        }
        return worst;
    }

    private static List<Form> forms(VectorElement element) {
        Operand derivative = element.family().keepsFlux() ? Operand.div(element) : Operand.curl(element);
        return List.of(
                Form.mass(element),
                Form.square(derivative),
                Form.mass(element).weighted(Lagrange.continuous(element.shape(), 1)));
    }

    private void compare(String title, int from, int to) {
        try (Table table = new Table(
                "weak-symmetry",
                title,
                "Recomputed independently by direct quadrature: the largest relative gap of the mass, weighted mass and div or curl"
                        + " matrices on random triangles and tetrahedra of both orientations.")) {
            for (Family family : Family.values()) {
                List<Form> forms = new ArrayList<>();
                for (int degree = from; degree <= to; degree++) {
                    for (CellShape shape : VectorElementTest.SIMPLICES) {
                        forms.addAll(forms(VectorElement.of(family, shape, degree)));
                    }
                }
                table.atMost(family.toString().toLowerCase(Locale.ROOT).replace('_', ' '), worst(forms), 1e-12);
            }
        }
    }

    @Test
    void contractsToWhatQuadratureGives() {
        compare("Reference tensors of degree 1", 1, 1);
    }

    @Test
    @Tag("long")
    void contractsToWhatQuadratureGivesAtHigherDegrees() {
        compare("Reference tensors of degrees 2 and 3", 2, 3);
    }

    @Test
    void takesMixedPairsMatricesAndSources() {
        for (CellShape shape : CellShape.values()) {
            int axes = shape.dimension();
            int degree = shape.isSimplex() ? 2 : 1;
            Element nodal = Lagrange.continuous(shape, degree);
            Element broken = Lagrange.discontinuous(shape, 1);
            Element faces = VectorElement.of(Family.RAVIART_THOMAS, shape, degree);
            Element edges = VectorElement.of(Family.NEDELEC, shape, degree);
            assertThat(worst(List.of(
                            Form.square(Operand.grad(nodal)),
                            Form.bilinear(Operand.value(broken), Operand.div(faces)),
                            Form.bilinear(Operand.value(edges), Operand.grad(nodal)),
                            Form.bilinear(Operand.value(faces), Operand.curl(axes == 2 ? nodal : edges)),
                            Form.bilinear(
                                    Operand.value(faces),
                                    random.doubles(axes * axes).toArray(),
                                    Operand.value(faces)),
                            Form.bilinear(
                                    Operand.value(broken), random.doubles(axes).toArray(), Operand.value(edges)),
                            Form.square(Operand.div(new Copies(broken))),
                            Form.square(Operand.curl(new Copies(broken))),
                            Form.linear(Operand.value(faces), Operand.value(new Copies(broken))),
                            Form.linear(Operand.value(broken), Operand.div(faces))
                                    .weighted(broken)
                                    .weighted(broken))))
                    .as("%s", shape)
                    .isLessThan(1e-12);
        }
    }

    @Test
    void takesQuadratureWhereTheJacobianVaries() {
        for (CellShape shape : CellShape.values()) {
            CellMesh mesh = Grids.bent(Grids.shuffled(Grids.of(shape, 2), 1), VectorElementTest::bend);
            VectorElement element = VectorElement.of(Family.NEDELEC, shape, 1);
            CellForm mass = new CellForm(Form.mass(element));
            double[] unknowns = random.doubles(element.size()).toArray();
            double[] action =
                    new CellForm(Form.linear(Operand.value(element), Operand.value(element))).on(mesh, 1, unknowns);
            double square = new Gaps(Operand.value(element), 10).squaredError(mesh, 1, unknowns, p -> new double[3]);
            assertThat(Sums.dot(action, unknowns) / square).isBetween(1 - 1e-6, 1 + 1e-6);
            assertThatThrownBy(() -> mass.byTensor(mesh, 1)).hasMessageContaining("not affine");
            assertThatThrownBy(() -> mass.on(mesh, 1, unknowns)).hasMessageContaining("coefficients");
        }
        assertThat(CellForm.isAffine(Grids.distorted(Grids.boxes(2, 2, 2), 0.1, 1), 0))
                .isFalse();
    }

    @Test
    void leavesOutZerosAndOneTriangle() {
        Element element = VectorElement.of(Family.BDM, CellShape.TETRAHEDRON, 1);
        assertThat(new CellForm(Form.mass(element)).products()).isLessThanOrEqualTo(6 * 78);
        // Only the four functions with a net flux have a divergence.
        assertThat(new CellForm(Form.square(Operand.div(element))).products()).isEqualTo(10);
    }

    private record Counted(Element inner, AtomicInteger calls) implements Element {
        @Override
        public CellShape shape() {
            return inner.shape();
        }

        @Override
        public int degree() {
            return inner.degree();
        }

        @Override
        public int perEntity(int dimension) {
            return inner.perEntity(dimension);
        }

        @Override
        public int width() {
            return inner.width();
        }

        @Override
        public Piola piola() {
            return inner.piola();
        }

        @Override
        public void evaluate(double[] at, double[] values, double[] gradients) {
            calls.incrementAndGet();
            inner.evaluate(at, values, gradients);
        }
    }

    @Test
    void evaluatesNoFunctionInTheLoopOverCells() {
        Counted element = new Counted(VectorElement.of(Family.BDM, CellShape.TRIANGLE, 2), new AtomicInteger());
        CellForm mass = new CellForm(Form.mass(element));
        int before = element.calls.get();
        CellMesh mesh = Grids.of(CellShape.TRIANGLE, 8);
        IntStream.range(0, mesh.cells()).forEach(cell -> mass.on(mesh, cell));
        assertThat(before).isPositive().isEqualTo(element.calls.get());
    }
}
