package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Copies;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.SymmetricEigen;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.eigen.EigenSolver;
import org.knotwork.solvers.eigen.Kernel;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The matrices of empty cavities, with nodal ones as counter-examples, and ways to their eigenvalues that pass by {@link Cavity}. */
final class Pencils {
    private static final Workers ALONE = new Workers(1);
    private static final double PI = Math.PI;

    private Pencils() {}

    static Pencil edges(CellMesh mesh, Zone walls, int degree) {
        Element element = VectorElement.of(Family.NEDELEC, mesh.shape(), degree);
        WaveUnknowns unknowns = new WaveUnknowns(new Lattice(mesh, Optional.empty()), List.of(element));
        boolean[] held = new boolean[unknowns.unknowns().size()];
        unknowns.hold(0, walls, held);
        return pencil(mesh, unknowns, Operand.curl(element), held);
    }

    /** Continuous linear vectors on a square, with the normal component held for the divergence and the tangential for the curl. */
    static Pencil nodal(CellMesh mesh, Operand.Operator operator) {
        Element element = new Copies(Lagrange.continuous(mesh.shape(), 1));
        boolean[] held = new boolean[2 * mesh.count(0)];
        for (int i = 0; i < held.length; i++) {
            double x = mesh.points().get(i / 2).get(operator == Operand.Operator.DIV ? i % 2 : 1 - i % 2);
            held[i] = Math.abs(x - PI / 2) > PI / 2 - 1e-9;
        }
        return pencil(
                mesh,
                new WaveUnknowns(new Lattice(mesh, Optional.empty()), List.of(element)),
                new Operand(element, operator),
                held);
    }

    private static Pencil pencil(CellMesh mesh, WaveUnknowns unknowns, Operand derivative, boolean[] held) {
        Assembly assembly = new Assembly(unknowns.unknowns(), mesh.cells(), unknowns::blocks, 2, ALONE);
        CellForm energy = new CellForm(Form.square(derivative));
        CellForm inertia = new CellForm(Form.mass(derivative.element()));
        SymmetricMatrix stiffness = assembly.sum(cell -> energy.on(mesh, cell), Monitor.NONE);
        return new Pencil(
                stiffness,
                assembly.sum(cell -> inertia.on(mesh, cell), Monitor.NONE),
                held,
                new boolean[stiffness.pattern().blocks()],
                stiffness::times,
                Optional.of(new Kernel(0.5, 1e4)));
    }

    static int[] free(Pencil pencil) {
        return IntStream.range(0, pencil.held().length)
                .filter(i -> !pencil.held()[i])
                .toArray();
    }

    static int countBelow(Pencil pencil, double bound) {
        SymmetricMatrix matrix = pencil.stiffness().copy();
        matrix.addScaled(-bound, pencil.mass());
        matrix.fix(pencil.held());
        Ldlt factor = new Ldlt(SymbolicFactor.analyse(matrix.pattern(), pencil.multiplierBlocks(), ALONE), ALONE);
        factor.factor(matrix, Monitor.NONE);
        return factor.negativePivots();
    }

    /** All eigenvalues, by a dense solver. */
    static double[] dense(Pencil pencil) {
        int[] free = free(pencil);
        Function<SymmetricMatrix, DMatrixRMaj> full = matrix -> new DMatrixRMaj(Arrays.stream(free)
                .mapToObj(i ->
                        Arrays.stream(free).mapToDouble(j -> matrix.get(i, j)).toArray())
                .toArray(double[][]::new));
        return SymmetricEigen.of(full.apply(pencil.stiffness()), full.apply(pencil.mass()))
                .values();
    }

    static double[] lowest(Pencil pencil, int count) {
        return new EigenSolver(pencil, ALONE).lowest(count, Monitor.NONE).values();
    }
}
