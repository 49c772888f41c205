package org.knotwork.fem.equilibrium;

import java.util.List;
import java.util.function.Function;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;

/**
 * Mixed elasticity with a stress in H(div) whose symmetry is imposed weakly (Arnold, Falk and Winther 2006, section 6; Rognes, Kirby
 * and Logg 2009, eq. 2.6). Every cell is in equilibrium and tractions are continuous. It is solved in hybrid form, which gives the
 * same answer from a definite matrix on the facets, bordered by a pressure for each cell if a material is nearly incompressible.
 *
 * <p>The elements whose stresses on a curved cell lack the constant ones take all cells as straight, which costs them no order:
 * the reduced one, PEERS, and tetrahedra of degree 1. Every state that it gives is a {@link WeakSymmetryState}.
 */
public final class WeakSymmetrySolid implements LinearSolid {
    private final SolidProblem given;
    private final HybridSpaces spaces;
    private final Lifting lifting;

    /** The elements. */
    public enum Variant {
        /** Rows of Brezzi, Douglas and Marini of any degree, with a displacement and a rotation of one degree less. */
        BDM,
        /** Those of degree 1 whose traction along each edge is constant; on triangles. */
        REDUCED,
        /** The lowest rows of Raviart and Thomas with a bubble's curl, and a continuous linear rotation; on triangles. */
        PEERS
    }

    /** Takes the degree of the stress, from 1. Throws {@link UnsolvableException} for what the method cannot take. */
    public WeakSymmetrySolid(SolidProblem problem, Variant variant, int degree) {
        check(problem, variant, degree);
        given = problem;
        boolean curves = variant == Variant.BDM && degree >= problem.mesh().dimension() - 1;
        spaces = new HybridSpaces(curves ? problem : problem.on(problem.mesh().straight()), variant, degree);
        lifting = new Lifting(spaces);
    }

    private static void check(SolidProblem problem, Variant variant, int degree) {
        CellMesh mesh = problem.mesh();
        int axes = mesh.dimension();
        if (!mesh.shape().isSimplex()) {
            throw new UnsolvableException(
                    "the weakly symmetric elements need triangles or tetrahedra. Mesh with those.");
        }
        if (degree < 1) {
            throw new UnsolvableException("there are no stresses of degree " + degree + ". Take degree 1 or more.");
        }
        if (variant != Variant.BDM && (axes == 3 || degree > 1)) {
            throw new UnsolvableException("the " + (variant == Variant.PEERS ? "PEERS" : "reduced")
                    + " element exists only on triangles and at degree 1. Take the BDM variant.");
        }
    }

    /** Those of the matrix that statics factorises; each cell has more of its own. */
    @Override
    public int unknowns() {
        return spaces.numbering.size();
    }

    @Override
    public Function<double[], SolidState> factorise(Workers workers, Phases phases) {
        return new HybridStatics(given, spaces, lifting, workers, phases);
    }

    /** The mass is that of the method's own displacement. A mode has no load, and its reactions are those of its inertia. */
    @Override
    public List<Mode> modes(int count, Workers workers, Phases phases) {
        return HybridModes.lowest(spaces, lifting, count, workers, phases);
    }
}
