package org.knotwork.fem.rotation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Deformation;
import org.knotwork.fem.solid.DisplacementSpace;
import org.knotwork.fem.solid.ElasticState;
import org.knotwork.fem.solid.Elasticity;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.NodalField;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * Continuous displacements of degree 1 to 3 on simplices, with a rotation and a pressure that are a degree lower and jump
 * between cells (Anaya, de Wijn, Mora and Ruiz-Baier, eqs. 3.1, 3.2 and 3.10 to 3.12). Degree 1 takes the edges as straight,
 * and it can lock. Its states have the extras "rotation", which is half the curl about z or in a volume half the curl's
 * length, and "dilation".
 *
 * <p>On a straight cell the curl and the divergence lie in those spaces, so condensing them (eq. 5.2) leaves the usual
 * stiffness, which is assembled directly. On a curved cell the pressure's space still takes the divergence.
 */
public final class RotationPressureSolid implements LinearSolid {
    private final SolidProblem problem;
    private final DisplacementSpace space;
    private final Elasticity form;
    private final @Nullable SaddlePoint saddle;
    private final @Nullable DualCells dual;

    /** How the equations are formed. */
    public enum Variant {
        /** Only the displacement is solved for. The default. */
        CONDENSED("condensed"),
        /** All three fields are solved for, with the same answer. Its modes come from the condensed equations. */
        SADDLE_POINT("saddle-point"),
        /** Degree 1, with the forces balanced on a control volume round each vertex. */
        FINITE_VOLUME("finite-volume");

        private final String word;

        Variant(String word) {
            this.word = word;
        }

        /** In a study file. */
        public String word() {
            return word;
        }
    }

    /** Throws {@link UnsolvableException} for boxes, a degree that the variant lacks, and an incompressible material. */
    public RotationPressureSolid(SolidProblem problem, int degree, Variant variant) {
        if (!problem.mesh().shape().isSimplex()) {
            throw new UnsolvableException(
                    "rotation-pressure needs triangles or tetrahedra. Take enriched-q1 for quadrilaterals and hexahedra.");
        }
        if (degree < 1 || degree > 3) {
            throw new UnsolvableException("rotation-pressure has no degree " + degree + ". Take 1, 2 or 3.");
        }
        if (variant == Variant.FINITE_VOLUME && degree != 1) {
            throw new UnsolvableException("the finite-volume variant has only degree 1, not " + degree
                    + ". Take that, or the condensed variant.");
        }
        // Linear functions on a curved cell could not turn it rigidly.
        CellMesh mesh = degree == 1 ? problem.mesh().straight() : problem.mesh();
        this.problem = problem.on(mesh);
        space = new DisplacementSpace(mesh, degree);
        Lagrange lower = Lagrange.discontinuous(mesh.shape(), degree - 1);
        form = new Elasticity(this.problem, space, lower, 2 * degree - 2, 2 * degree);
        saddle = variant == Variant.SADDLE_POINT ? new SaddlePoint(form, lower) : null;
        dual = variant == Variant.FINITE_VOLUME ? new DualCells(space) : null;
    }

    Elasticity form() {
        return form;
    }

    private Numbering numbering() {
        return saddle == null ? space.numbering() : saddle.numbering();
    }

    @Override
    public int unknowns() {
        return numbering().size();
    }

    @Override
    public Function<double[], SolidState> factorise(Workers workers, Phases phases) {
        Holds holds = new NodalField(numbering()).holds(problem.supports());
        SaddlePoint mixed = saddle;
        CellSystem system =
                new CellSystem(numbering(), mixed == null ? form.stiffness() : mixed.term(), holds, workers, phases);
        return factors -> {
            DisplacementSpace.Loading loading =
                    dual == null ? space.loading(problem, factors, workers) : dual.loading(problem, factors, workers);
            double[] forces = Arrays.copyOf(loading.forces(), unknowns());
            form.addSwelling(factors, forces, workers);
            double[] state = system.solve(forces, factors);
            double[] inner = system.times(state);
            int size = space.numbering().size();
            Deformation deformation = new Deformation(form, Arrays.copyOf(state, size), factors);
            return new ElasticState(
                    deformation,
                    mixed == null ? this::extras : (unused, cell, at) -> mixed.extras(state, cell, at),
                    deformation.energy(Arrays.copyOf(inner, size), workers),
                    loading.resultant(),
                    holds.reactions(problem.supports().size(), Sums.plus(inner, -1, forces), new double[size]));
        };
    }

    @Override
    public List<Mode> modes(int count, Workers workers, Phases phases) {
        Term mass =
                dual == null ? space.mass(problem, 2 * space.nodal().element().degree() + 1) : dual.mass(problem);
        return ElasticState.modes(
                form, mass, space.nodal().holds(problem.supports()), this::extras, count, workers, phases);
    }

    private Map<String, Double> extras(Deformation deformation, int cell, double[] at) {
        Matrix3d gradient = deformation.gradient(cell, at);
        Vector3d curl =
                new Vector3d(gradient.m12 - gradient.m21, gradient.m20 - gradient.m02, gradient.m01 - gradient.m10);
        return extras(space.mesh().dimension() == 2 ? curl.z : curl.length(), deformation.dilation(cell, at));
    }

    static Map<String, Double> extras(double curl, double dilation) {
        Map<String, Double> extras = new LinkedHashMap<>();
        extras.put("rotation", curl / 2);
        extras.put("dilation", dilation);
        return extras;
    }
}
