package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.form.Sampler;
import org.knotwork.fem.mimetic.Reconstruction;
import org.knotwork.fem.mimetic.Simplex;
import org.knotwork.solvers.path.Sums;

/** Continuous temperatures: Galerkin's method, and Bochev and Hyman's direct scheme for 0-cochains (eq. 7.3, left). */
final class NodalConduction implements Conduction {
    private final Numbering numbering;
    private final Lagrange element;
    private final Operand gradient;
    private final int[][] onFacets;
    private final IntFunction<double[]> conduction;
    private final IntFunction<double[]> capacity;
    private final Source source;

    private interface Source {
        double[] on(int cell, ToDoubleFunction<Vector3dc> density);
    }

    private NodalConduction(
            CellMesh mesh,
            Lagrange element,
            IntFunction<double[]> conduction,
            IntFunction<double[]> capacity,
            Source source) {
        this.element = element;
        this.conduction = conduction;
        this.capacity = capacity;
        this.source = source;
        numbering = new Numbering(mesh, new Numbering.Field(element, 1));
        gradient = Operand.grad(element);
        onFacets = new int[mesh.dimension() + 1][];
        Arrays.setAll(onFacets, facet -> Conduction.nodesOn(element, facet));
    }

    static NodalConduction lagrange(CellMesh mesh, int degree) {
        Lagrange element = Lagrange.continuous(mesh.shape(), degree);
        CellForm stiffness = new CellForm(Form.square(Operand.grad(element)));
        CellForm mass = new CellForm(Form.mass(element));
        Sampler sampler = new Sampler(Operand.value(element), Conduction.loadDegree(degree));
        return new NodalConduction(
                mesh,
                element,
                cell -> stiffness.on(mesh, cell),
                cell -> mass.on(mesh, cell),
                (cell, density) ->
                        sampler.load(mesh, cell, position -> new double[] {density.applyAsDouble(position)}));
    }

    /**
     * On straight cells.
     *
     * @param byCells whether a source is reduced to its integrals over the cells, as in eq. 7.9, and not to its values at vertices
     */
    static NodalConduction direct(CellMesh mesh, Reconstruction reconstruction, boolean byCells) {
        // A cell gives each vertex the same share of its source, so it must of its capacity too.
        Reconstruction ofVertices = byCells ? Reconstruction.WHITNEY : reconstruction;
        IntFunction<double[]> mass = cell -> ofVertices.inner(new Simplex(mesh, cell), 0).data;
        Sampler whole = new Sampler(Operand.value(Lagrange.discontinuous(mesh.shape(), 0)), Conduction.loadDegree(1));
        int corners = mesh.shape().vertices();
        Source source = (cell, density) -> {
            double[] load = new double[corners];
            if (byCells) {
                double total = whole.load(mesh, cell, position -> new double[] {density.applyAsDouble(position)})[0];
                Arrays.fill(load, total / corners);
                return load;
            }
            double[] inner = mass.apply(cell);
            for (int j = 0; j < corners; j++) {
                double value = density.applyAsDouble(mesh.points().get(mesh.entities(cell, 0)[j]));
                for (int i = 0; i < corners; i++) {
                    load[i] += inner[i * corners + j] * value;
                }
            }
            return load;
        };
        return new NodalConduction(
                mesh,
                Lagrange.continuous(mesh.shape(), 1),
                cell -> reconstruction.stiffness(new Simplex(mesh, cell), 0).data,
                mass,
                source);
    }

    @Override
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public double[] conduction(int cell) {
        return conduction.apply(cell);
    }

    @Override
    public double[] capacity(int cell) {
        return capacity.apply(cell);
    }

    @Override
    public double[] source(int cell, ToDoubleFunction<Vector3dc> density) {
        return source.on(cell, density);
    }

    @Override
    public int[] onFacet(int facet) {
        return onFacets[facet];
    }

    @Override
    public double[] trace(int facet, double[] at) {
        double[] values = element.values(at);
        return Arrays.stream(onFacets[facet]).mapToDouble(node -> values[node]).toArray();
    }

    @Override
    public double[] fit(int cell, int facet, ToDoubleFunction<Vector3dc> temperature) {
        return Arrays.stream(onFacets[facet])
                .mapToObj(node -> numbering.mesh().at(cell, element.node(node)).position())
                .mapToDouble(temperature)
                .toArray();
    }

    @Override
    public double[] fluxUnknowns(int cell, double[] temperatures) {
        return Sums.times(-1, temperatures);
    }

    @Override
    public Vector3d flux(int cell, double[] at, double[] fluxUnknowns) {
        return gradient.vectorAt(numbering.mesh(), cell, at, fluxUnknowns);
    }
}
