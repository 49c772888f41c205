package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.form.Sampler;
import org.knotwork.solvers.path.Sums;

/**
 * A flux in H(div) and a discontinuous temperature (Rognes, Kirby and Logg 2009, eq. 2.1; Bochev and Hyman, eq. 7.3, right).
 * Temperatures on the facets enforce the continuity of the normal flux, so that each cell can eliminate its own flux. The solution
 * is that of the saddle point, and the matrix is definite.
 */
final class MixedConduction implements Conduction {
    private final CellMesh mesh;
    private final Numbering numbering;
    private final Traces traces;
    private final Operand flux;
    private final CellForm mass;
    private final Sampler sampler;
    private final IntFunction<double[]> resistance;
    private final int[][] onFacets;
    private final CellRule[] rules;

    /** For each facet, from values at its rule's points to the nearest polynomial. */
    private final DMatrixRMaj[] projections;

    /** For each flux function, its moments of divergence, negated, and of outflow. The Piola map keeps them but for a sign. */
    private final DMatrixRMaj balance;

    /** Takes the inner product of each cell's flux functions. */
    private MixedConduction(CellMesh mesh, VectorElement element, IntFunction<double[]> resistance) {
        this.mesh = mesh;
        this.resistance = resistance;
        CellShape shape = mesh.shape();
        int degree = element.degree();
        Lagrange inside = Lagrange.discontinuous(shape, degree - 1);
        traces = new Traces(shape, element.family() == Family.BDM ? degree : degree - 1);
        numbering = new Numbering(mesh, new Numbering.Field(inside, 1), new Numbering.Field(traces, 1));
        flux = Operand.value(element);
        mass = new CellForm(Form.mass(inside));
        sampler = new Sampler(Operand.value(inside), Conduction.loadDegree(degree));
        int each = traces.perEntity(shape.dimension() - 1);
        onFacets = new int[shape.facets().length][];
        Arrays.setAll(
                onFacets,
                facet -> IntStream.range(0, each)
                        .map(k -> inside.size() + facet * each + k)
                        .toArray());
        rules = new CellRule[onFacets.length];
        Arrays.setAll(rules, facet -> CellRule.on(shape, shape.dimension() - 1, facet, Conduction.loadDegree(degree)));
        projections = new DMatrixRMaj[rules.length];
        Arrays.setAll(projections, this::projection);
        balance = new DMatrixRMaj(element.size(), numbering.perCell());
        double[] divergences = CellForm.onReference(Form.bilinear(Operand.div(element), Operand.value(inside)));
        CommonOps_DDRM.insert(
                DMatrixRMaj.wrap(element.size(), inside.size(), Sums.times(-1, divergences)), balance, 0, 0);
        addOutflows(element);
    }

    static MixedConduction of(CellMesh mesh, Family family, int degree) {
        VectorElement element = VectorElement.of(family, mesh.shape(), degree);
        CellForm resistance = new CellForm(Form.mass(element));
        return new MixedConduction(mesh, element, cell -> resistance.on(mesh, cell));
    }

    /** With an inner product of the cochains on facets, which are the unknowns of the lowest Raviart-Thomas element. */
    static MixedConduction direct(CellMesh mesh, IntFunction<double[]> inner) {
        return new MixedConduction(mesh, VectorElement.of(Family.RAVIART_THOMAS, mesh.shape(), 1), inner);
    }

    private void addOutflows(Element element) {
        for (int facet = 0; facet < rules.length; facet++) {
            double[] normal = mesh.shape().normal(facet);
            for (int point = 0; point < rules[facet].size(); point++) {
                double[] vectors = element.values(rules[facet].point(point));
                double[] values = trace(facet, rules[facet].point(point));
                for (int i = 0; i < balance.numRows; i++) {
                    double outflow = Sums.dot(normal, Arrays.copyOfRange(vectors, 3 * i, 3 * i + 3));
                    for (int j = 0; j < values.length; j++) {
                        balance.add(i, onFacets[facet][j], rules[facet].weight(point) * outflow * values[j]);
                    }
                }
            }
        }
    }

    private DMatrixRMaj projection(int facet) {
        CellRule rule = rules[facet];
        DMatrixRMaj values = new DMatrixRMaj(IntStream.range(0, rule.size())
                .mapToObj(point -> trace(facet, rule.point(point)))
                .toArray(double[][]::new));
        DMatrixRMaj weighted = CommonOps_DDRM.transpose(values, null);
        CommonOps_DDRM.multCols(
                weighted,
                IntStream.range(0, rule.size()).mapToDouble(rule::weight).toArray());
        return solved(CommonOps_DDRM.mult(weighted, values, null), weighted);
    }

    private static DMatrixRMaj solved(DMatrixRMaj definite, DMatrixRMaj right) {
        DMatrixRMaj solution = right.createLike();
        if (!CommonOps_DDRM.solveSPD(definite, right, solution)) {
            throw new UnsolvableException(
                    "a cell is too flat for its fluxes to be told apart. Look for slivers in the mesh.");
        }
        return solution;
    }

    private DMatrixRMaj resisted(int cell, DMatrixRMaj drops) {
        return solved(DMatrixRMaj.wrap(balance.numRows, balance.numRows, resistance.apply(cell)), drops);
    }

    @Override
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public double[] conduction(int cell) {
        return CommonOps_DDRM.multTransA(balance, resisted(cell, balance), null).data;
    }

    @Override
    public double[] capacity(int cell) {
        return mass.on(mesh, cell);
    }

    @Override
    public double[] source(int cell, ToDoubleFunction<Vector3dc> density) {
        return sampler.load(mesh, cell, position -> new double[] {density.applyAsDouble(position)});
    }

    @Override
    public int[] onFacet(int facet) {
        return onFacets[facet];
    }

    @Override
    public double[] trace(int facet, double[] at) {
        int each = onFacets[facet].length;
        return Arrays.copyOfRange(traces.values(at), facet * each, (facet + 1) * each);
    }

    @Override
    public double[] fit(int cell, int facet, ToDoubleFunction<Vector3dc> temperature) {
        double[] values = IntStream.range(0, rules[facet].size())
                .mapToObj(point -> mesh.at(cell, rules[facet].point(point)).position())
                .mapToDouble(temperature)
                .toArray();
        return CommonOps_DDRM.mult(projections[facet], new DMatrixRMaj(values), null).data;
    }

    @Override
    public double[] fluxUnknowns(int cell, double[] temperatures) {
        double sign = Math.signum(mesh.at(cell, mesh.shape().middle()).determinant());
        return Sums.times(
                -sign, resisted(cell, CommonOps_DDRM.mult(balance, new DMatrixRMaj(temperatures), null)).data);
    }

    @Override
    public Vector3d flux(int cell, double[] at, double[] fluxUnknowns) {
        return flux.vectorAt(mesh, cell, at, fluxUnknowns);
    }
}
