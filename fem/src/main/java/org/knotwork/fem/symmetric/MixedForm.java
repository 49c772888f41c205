package org.knotwork.fem.symmetric;

import static org.knotwork.fem.symmetric.StressSpace.DISPLACEMENTS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.solid.Hooke;
import org.knotwork.fem.solid.Pins;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The matrix of Carstensen et al. (2008), (2.7) to (2.9), with its sign turned: the stresses are then multipliers, and what is
 * left on the displacements when they are eliminated is a stiffness.
 */
final class MixedForm implements Term {
    /** About the bytes of a cell's basis and its share of two matrices. */
    private static final double BYTES_PER_CELL = 12_000;

    /** A pin's stiffness over its cell's shear modulus. */
    private static final double PIN = 100;

    private static final CellRule STRAIGHT = CellRule.of(CellShape.TRIANGLE, 6);
    private static final CellRule CURVED = CellRule.of(CellShape.TRIANGLE, 10);

    final StressSpace space;
    final SymmetricMatrix matrix;

    private final CellMesh mesh;
    private final DMatrixRMaj[] bases;

    /** For each cell, the integrals of the products of its three linear functions. */
    private final double[][] overlaps;

    MixedForm(StressSpace space, Workers workers, Monitor monitor) {
        this.space = space;
        mesh = space.mesh;
        Memory.require(BYTES_PER_CELL * mesh.cells(), space.unknowns.size());
        bases = new DMatrixRMaj[mesh.cells()];
        overlaps = new double[mesh.cells()][9];
        workers.forEach(bases.length, (cell, worker) -> bases[cell] = space.basis(cell));
        Assembler assembler = new Assembler(space.unknowns, List.of(this), workers);
        matrix = new SymmetricMatrix(assembler.pattern());
        assembler.tangent(new double[space.unknowns.size()], matrix, monitor);
        for (Pins.Pin pin : space.supports.pins.all()) {
            CellMesh.Host host = mesh.host(0, pin.vertex());
            double[] local = new double[DISPLACEMENTS * DISPLACEMENTS];
            for (int k = 0; k < 4; k++) {
                local[(2 * host.index() + k / 2) * DISPLACEMENTS + 2 * host.index() + k % 2] = stiffness(pin)
                        * pin.direction().get(k / 2)
                        * pin.direction().get(k % 2);
            }
            matrix.add(new int[] {host.cell()}, local, DISPLACEMENTS);
        }
    }

    /** A pin is a spring, whose force shows whether it does more than stop a rigid motion. */
    double stiffness(Pins.Pin pin) {
        return PIN * space.problem.material(mesh.host(0, pin.vertex()).cell()).shear();
    }

    CellRule rule(int cell) {
        return mesh.isCurved(cell) ? CURVED : STRAIGHT;
    }

    @Override
    public int elements() {
        return bases.length;
    }

    @Override
    public int[] blocks(int cell) {
        return space.blocks(cell);
    }

    @Override
    public Integrator integrator() {
        return (cell, state, request, out) -> integrate(cell, out);
    }

    private void integrate(int cell, Contribution out) {
        Triangle triangle = new Triangle(mesh, cell);
        CellRule rule = rule(cell);
        DMatrixRMaj products = new DMatrixRMaj(Triangle.CUBICS, Triangle.CUBICS);
        DMatrixRMaj divergences = new DMatrixRMaj(DISPLACEMENTS, Triangle.COEFFICIENTS);
        for (int q = 0; q < rule.size(); q++) {
            double weight =
                    rule.weight(q) * Math.abs(mesh.at(cell, rule.point(q)).determinant());
            double[] linear = triangle.linear(rule.point(q));
            double[] cubics = Triangle.cubics(linear);
            double[][] rows = triangle.divergence(linear);
            for (int i = 0; i < cubics.length; i++) {
                for (int j = 0; j < cubics.length; j++) {
                    products.data[i * cubics.length + j] += weight * cubics[i] * cubics[j];
                }
            }
            for (int i = 0; i < DISPLACEMENTS; i++) {
                for (int j = 0; j < Triangle.COEFFICIENTS; j++) {
                    divergences.data[i * Triangle.COEFFICIENTS + j] += weight * linear[i / 2] * rows[i % 2][j];
                }
            }
        }
        Arrays.setAll(overlaps[cell], k -> products.get(k / 3, k % 3));
        DMatrixRMaj basis = bases[cell];
        DMatrixRMaj whole = CommonOps_DDRM.kron(products, compliance(space.problem.hooke(cell)), null);
        DMatrixRMaj compliance = CommonOps_DDRM.multTransA(basis, CommonOps_DDRM.mult(whole, basis, null), null);
        DMatrixRMaj coupling = CommonOps_DDRM.mult(divergences, basis, null);
        for (int row = 0; row < basis.numCols; row++) {
            int start = (DISPLACEMENTS + row) * out.stride();
            for (int k = 0; k < DISPLACEMENTS; k++) {
                out.tangent()[start + k] -= coupling.get(k, row);
            }
            for (int column = 0; column <= row; column++) {
                out.tangent()[start + DISPLACEMENTS + column] -= compliance.get(row, column);
            }
        }
    }

    /** Finite for an incompressible material. The entry of the shear counts for both xy and yx. */
    private static DMatrixRMaj compliance(Hooke hooke) {
        double shape = 1 / (4 * hooke.shear());
        double area = 1 / (4 * hooke.bulk());
        return new DMatrixRMaj(
                new double[][] {{area + shape, area - shape, 0}, {area - shape, area + shape, 0}, {0, 0, 4 * shape}});
    }

    /** Adds the mass of a density for each cell to a matrix of this pattern. */
    void addMass(SymmetricMatrix to, IntToDoubleFunction densities) {
        for (int cell = 0; cell < bases.length; cell++) {
            double density = densities.applyAsDouble(cell);
            double[] local = new double[DISPLACEMENTS * DISPLACEMENTS];
            for (int row = 0; row < DISPLACEMENTS; row++) {
                for (int column = row % 2; column <= row; column += 2) {
                    local[row * DISPLACEMENTS + column] = density * overlaps[cell][row / 2 * 3 + column / 2];
                }
            }
            to.add(new int[] {cell}, local, DISPLACEMENTS);
        }
    }

    double area(int cell) {
        return Arrays.stream(overlaps[cell]).sum();
    }

    /** Adds a functional on the coefficients of a cell's stress to a vector of forces. */
    void scatter(int cell, double[] functional, double[] forces) {
        double[] onStresses =
                CommonOps_DDRM.multTransA(bases[cell], DMatrixRMaj.wrap(functional.length, 1, functional), null).data;
        double[] local = new double[DISPLACEMENTS + onStresses.length];
        System.arraycopy(onStresses, 0, local, DISPLACEMENTS, onStresses.length);
        space.unknowns.scatter(blocks(cell), local, forces);
    }

    /** The coefficients of each cell's stress. */
    double[][] stresses(double[] state) {
        return IntStream.range(0, bases.length)
                .mapToObj(cell -> {
                    int size = bases[cell].numCols;
                    double[] local = new double[DISPLACEMENTS + size];
                    space.unknowns.gather(blocks(cell), state, local);
                    double[] own = Arrays.copyOfRange(local, DISPLACEMENTS, local.length);
                    return CommonOps_DDRM.mult(bases[cell], DMatrixRMaj.wrap(size, 1, own), null).data;
                })
                .toArray(double[][]::new);
    }
}
