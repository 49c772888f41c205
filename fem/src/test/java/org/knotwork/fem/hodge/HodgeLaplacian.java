package org.knotwork.fem.hodge;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.Numbering.Field;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.form.Sampler;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.UnsymmetricMatrix;
import org.knotwork.solvers.path.Sums;

/**
 * The mixed problem s = d* u, d s + d* d u = f for a form u of any order, with its natural conditions (Arnold, Falk and Winther 2006,
 * eqs. 6.8 and 6.9; Rognes, Kirby and Logg 2009, eqs. 2.2 to 2.4). At order 0, s is one number: the mean of both u and f.
 */
final class HodgeLaplacian {
    private final CellMesh mesh;
    private final int order;
    private final Element element;
    private final Numbering numbering;
    private final UnaryOperator<double[]> solver;

    /** An answer, by cell. */
    public final class Solution {
        private final double[] state;

        private Solution(double[] state) {
            this.state = state;
        }

        /** The unknowns of u. */
        public double[] form(int cell) {
            return pick(indices(cell, false));
        }

        /** The unknowns of s. */
        public double[] codifferential(int cell) {
            return pick(indices(cell, true));
        }

        private double[] pick(int[] indices) {
            return Arrays.stream(indices).mapToDouble(index -> state[index]).toArray();
        }
    }

    /** Factorises. Throws {@link UnsolvableException} if the mesh has harmonic forms of that order. */
    public HodgeLaplacian(CellMesh mesh, DeRham complex, int order, Workers workers, Phases phases) {
        this.mesh = mesh;
        this.order = order;
        element = complex.element(order);
        Element lower = order == 0 ? Lagrange.discontinuous(mesh.shape(), 0) : complex.element(order - 1);
        numbering = new Numbering(mesh, new Field(element, 1), new Field(lower, order == 0 ? 0 : 1));
        phases.begin(Phases.Phase.ASSEMBLE);
        Memory.require(2.0 * Double.BYTES * mesh.cells() * numbering.perCell() * numbering.perCell(), unknowns());
        UnsymmetricMatrix matrix = new UnsymmetricMatrix(unknowns(), workers);
        CellForm mass = new CellForm(Form.mass(lower));
        Operand raised = order == 0 ? Operand.value(lower) : complex.derivative(order - 1);
        CellForm pairing = new CellForm(Form.bilinear(Operand.value(element), raised));
        CellForm mirror = new CellForm(Form.bilinear(raised, Operand.value(element)));
        CellForm stiffness = order == complex.dimension() ? null : new CellForm(Form.square(complex.derivative(order)));
        for (int cell = 0; cell < mesh.cells(); cell++) {
            workers.checkpoint();
            int[] own = indices(cell, false);
            int[] below = indices(cell, true);
            matrix.add(below, Sums.times(-1, mass.on(mesh, cell)));
            matrix.add(own, below, pairing.on(mesh, cell));
            matrix.add(below, own, mirror.on(mesh, cell));
            if (stiffness != null) {
                matrix.add(own, stiffness.on(mesh, cell));
            }
        }
        phases.begin(Phases.Phase.FACTOR);
        Memory.require(matrix.bytes(), unknowns());
        solver = matrix.factor()
                .orElseThrow(() ->
                        new UnsolvableException("the region has a hole, a cavity or a separate piece that leaves the"
                                + " field undetermined. Cut it open, or solve each piece on its own."));
        phases.begin(Phases.Phase.SOLVE);
    }

    public int unknowns() {
        return numbering.size() + (order == 0 ? 1 : 0);
    }

    private int[] indices(int cell, boolean below) {
        if (below && order == 0) {
            return new int[] {numbering.size()};
        }
        int[] all = numbering.indices(cell);
        return below ? Arrays.copyOfRange(all, element.size(), all.length) : Arrays.copyOf(all, element.size());
    }

    /** For a source given as its components by position, whose integrals are exact if it has four degrees more than u. */
    public Solution solve(Function<Vector3dc, double[]> source) {
        Sampler sampler = new Sampler(Operand.value(element), 2 * element.degree() + 4);
        double[] side = new double[unknowns()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double[] load = sampler.load(mesh, cell, source);
            int[] own = indices(cell, false);
            for (int k = 0; k < own.length; k++) {
                side[own[k]] += load[k];
            }
        }
        return new Solution(solver.apply(side));
    }
}
