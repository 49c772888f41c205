package org.knotwork.fem.enriched;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Deformation;
import org.knotwork.fem.solid.DisplacementSpace;
import org.knotwork.fem.solid.ElasticState;
import org.knotwork.fem.solid.Elasticity;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * Multilinear displacements with a bubble along the normal of each facet, and the mean dilation of each cell in the energy and
 * the stress (Harper, Wang, Liu, Tavener and Zhang, eqs. 17 to 21). It does not lock as Poisson's ratio nears 1/2. Edges are
 * taken as straight. Its states have the extra "dilation".
 */
public final class EnrichedSolid implements LinearSolid {
    /** Three points of Gauss in each direction. */
    private static final int DEGREE = 5;

    private final SolidProblem problem;
    private final Variant variant;
    private final List<Vector3dc> normals;
    private final DisplacementSpace space;
    private final Elasticity form;
    private final Holds holds;
    private final @Nullable HeldFacets held;

    /** What becomes of the bubbles. */
    public enum Variant {
        /** On a supported facet they match the volume that the ground moves through it. The default. */
        ENRICHED("enriched"),
        /** On a supported facet they are zero. */
        ZERO_BUBBLES("zero-bubbles"),
        /** There are none, and the dilation is not averaged. This locks. */
        PLAIN("plain");

        private final String word;

        Variant(String word) {
            this.word = word;
        }

        /** In a study file. */
        public String word() {
            return word;
        }
    }

    /** Throws {@link UnsolvableException} for simplices and for an incompressible material. */
    public EnrichedSolid(SolidProblem problem, Variant variant) {
        CellMesh mesh = problem.mesh().straight();
        CellShape shape = mesh.shape();
        if (shape.isSimplex()) {
            throw new UnsolvableException(
                    "enriched-q1 needs quadrilaterals or hexahedra. Take rotation-pressure for triangles and tetrahedra.");
        }
        this.problem = problem.on(mesh);
        this.variant = variant;
        boolean plain = variant == Variant.PLAIN;
        normals = plain ? List.of() : normals(mesh);
        space = plain ? new DisplacementSpace(mesh, 1) : new DisplacementSpace(mesh, 1, new Bubbles(shape), normals);
        form = new Elasticity(this.problem, space, plain ? null : Lagrange.discontinuous(shape, 0), DEGREE, DEGREE);
        holds = space.nodal().holds(problem.supports());
        held = plain ? null : new HeldFacets(space, normals, problem.supports());
        if (held != null) {
            held.hold(holds);
        }
    }

    /** One for each facet, which both its cells use. That at the middle of a warped face is also its mean. */
    private static List<Vector3dc> normals(CellMesh mesh) {
        CellShape shape = mesh.shape();
        int dimension = shape.dimension() - 1;
        return IntStream.range(0, mesh.count(dimension))
                .<Vector3dc>mapToObj(facet -> {
                    CellMesh.Host host = mesh.host(dimension, facet);
                    Vector3d normal = mesh.at(host.cell(), shape.middle(dimension, host.index()))
                            .area(shape, host.index())
                            .normalize();
                    if (!normal.isFinite()) {
                        Vector3dc place = mesh.middle(dimension, facet);
                        throw new UnsolvableException(String.format(
                                Locale.ROOT,
                                "a side of the cell at (%.4g, %.4g, %.4g) is collapsed, so it has no normal. Mesh the part anew, or take rotation-pressure.",
                                place.x(),
                                place.y(),
                                place.z()));
                    }
                    return normal;
                })
                .toList();
    }

    Elasticity form() {
        return form;
    }

    @Override
    public int unknowns() {
        return space.numbering().size();
    }

    @Override
    public Function<double[], SolidState> factorise(Workers workers, Phases phases) {
        CellSystem system = new CellSystem(space.numbering(), form.stiffness(), holds, workers, phases);
        return factors -> {
            DisplacementSpace.Loading loading = space.loading(problem, factors, workers);
            double[] forces = loading.forces();
            form.addSwelling(factors, forces, workers);
            // Several supports and actions may share in one bubble, so its value goes in as a force.
            double[] bubbles = held != null && variant == Variant.ENRICHED
                    ? held.matching(normals, factors, workers)
                    : new double[forces.length];
            double[] state = system.solve(Sums.plus(forces, -1, system.times(bubbles)), factors);
            Sums.add(state, 1, bubbles);
            double[] inner = system.times(state);
            Deformation deformation = new Deformation(form, state, factors);
            return new ElasticState(
                    deformation,
                    EnrichedSolid::extras,
                    deformation.energy(inner, workers),
                    loading.resultant(),
                    holds.reactions(problem.supports().size(), Sums.plus(inner, -1, forces), new double[state.length]));
        };
    }

    @Override
    public List<Mode> modes(int count, Workers workers, Phases phases) {
        return ElasticState.modes(
                form, space.mass(problem, DEGREE), holds, EnrichedSolid::extras, count, workers, phases);
    }

    private static Map<String, Double> extras(Deformation deformation, int cell, double[] at) {
        return Map.of("dilation", deformation.dilation(cell, at));
    }
}
