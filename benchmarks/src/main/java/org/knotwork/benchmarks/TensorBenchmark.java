package org.knotwork.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;

/**
 * Cell matrices by reference tensors beside quadrature. That has its functions tabulated, takes the least exact rule, finds the
 * Jacobian once for a cell and computes one triangle of a symmetric matrix. Times are the thread's own, for a million cells.
 */
final class TensorBenchmark {
    private static final int CELLS = 128;
    private static final int ROUNDS = 7;

    /** In seconds, for one figure. */
    private static final double BATCH = 0.03;

    private TensorBenchmark() {}

    /** The forms of one problem. */
    private record Case(String name, CellMesh mesh, List<CellForm> forms) {}

    private record Timing(double seconds, double sum) {}

    static void run() {
        List<Case> cases = new ArrayList<>();
        for (CellShape shape : List.of(CellShape.TRIANGLE, CellShape.TETRAHEDRON)) {
            CellMesh mesh = scattered(shape);
            for (int degree = 1; degree <= 3; degree++) {
                Element faces = VectorElement.of(Family.RAVIART_THOMAS, shape, degree);
                Element edges = VectorElement.of(Family.NEDELEC, shape, degree);
                Operand cells = Operand.value(Lagrange.discontinuous(shape, degree - 1));
                String where = shape.dimension() + "D, degree " + degree + ": ";
                cases.add(of(
                        where + "Raviart-Thomas mass and div",
                        mesh,
                        Form.mass(faces),
                        Form.bilinear(cells, Operand.div(faces))));
                cases.add(of(
                        where + "Nedelec mass and curl-curl",
                        mesh,
                        Form.mass(edges),
                        Form.square(Operand.curl(edges))));
                cases.add(of(
                        where + "BDM mass with a linear weight",
                        mesh,
                        Form.mass(VectorElement.of(Family.BDM, shape, degree))
                                .weighted(Lagrange.continuous(shape, 1))));
            }
        }
        // The compiler sees all cases before any is timed.
        for (int round = 0; round < 2; round++) {
            cases.forEach(TensorBenchmark::compare);
        }
        Ratios.head();
        cases.forEach(each -> Ratios.print(compare(each)));
    }

    private static Case of(String name, CellMesh mesh, Form... forms) {
        return new Case(name, mesh, Stream.of(forms).map(CellForm::new).toList());
    }

    /** Separate cells of random shapes. */
    private static CellMesh scattered(CellShape shape) {
        Random random = new Random(1);
        int corners = shape.vertices();
        List<Vector3dc> points = IntStream.range(0, CELLS * corners)
                .<Vector3dc>mapToObj(
                        k -> new Vector3d(random.doubles(3, -0.2, 0.2).toArray())
                                .mul(1, 1, shape.dimension() - 2)
                                .add(new Vector3d(shape.corner(k % corners))))
                .toList();
        return new CellMesh(
                shape,
                points,
                IntStream.range(0, CELLS)
                        .mapToObj(cell -> IntStream.range(cell * corners, (cell + 1) * corners)
                                .toArray())
                        .toList());
    }

    private static Ratios compare(Case each) {
        Ratios ratios = new Ratios(each.name, 1);
        for (int round = 0; round < ROUNDS; round++) {
            Timing tensor = time(each, true);
            Timing quadrature = time(each, false);
            Benchmarks.check("the sum of first entries by tensors", tensor.sum, quadrature.sum, 1e-10);
            ratios.add(tensor.seconds, quadrature.seconds);
        }
        return ratios;
    }

    private static Timing time(Case each, boolean tensors) {
        double[][] weight = {
            IntStream.rangeClosed(1, each.mesh.shape().vertices())
                    .asDoubleStream()
                    .toArray()
        };
        double[][] none = {};
        double start = now();
        double sum = 0;
        int passes = 0;
        for (; now() - start < BATCH; passes++) {
            for (CellForm form : each.forms) {
                double[][] coefficients = form.form().weights().isEmpty() ? none : weight;
                for (int cell = 0; cell < CELLS; cell++) {
                    double[] matrix = tensors
                            ? form.byTensor(each.mesh, cell, coefficients)
                            : form.byQuadrature(each.mesh, cell, coefficients);
                    sum += matrix[0];
                }
            }
        }
        return new Timing((now() - start) * 1e6 / passes / CELLS, sum / passes);
    }

    private static double now() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
