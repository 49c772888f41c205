package org.knotwork.fem.field;

import java.util.List;
import java.util.Locale;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.field.CavityProblem.Medium;
import org.knotwork.fem.form.Operand;
import org.knotwork.solvers.Workers;

/**
 * The electromagnetic modes of a cavity or a periodic medium by Nedelec's edge elements, which have no false modes (Boffi,
 * Compatible discretizations for eigenvalue problems, section 4). Construction and solving may throw {@link UnsolvableException}.
 */
public final class Cavity {
    private final Resonator resonator;
    private final boolean plane;

    /** The equations that are solved. For an electric field all have the same modes (theorem 4.1), and the first costs least. */
    public enum Form {
        /** Eq. 4.7: the field alone. */
        GALERKIN,
        /** Eq. 4.8, after Kikuchi: a multiplier keeps the field free of charge. */
        EQUILIBRIUM,
        /** Eq. 4.9: the eigenvalue belongs to a second field, the curl, which needs no continuity of its own. */
        DISPLACEMENT;

        /** As a study file spells it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The lowest degree is 1. Eigenvalues converge at twice the degree where the field is smooth. */
    public Cavity(CavityProblem problem, Form form, int degree) {
        CellMesh mesh = problem.mesh();
        Walls walls = Walls.of(problem, degree);
        Refusals.requirePositive(mesh, problem.media(), Medium::permittivity, "permittivity");
        Refusals.requirePositive(mesh, problem.media(), Medium::permeability, "permeability");
        plane = mesh.dimension() == 2;
        resonator = new Resonator(
                walls.lattice(),
                form,
                Operand.curl(VectorElement.of(Family.NEDELEC, mesh.shape(), degree)),
                walls.others(),
                cell -> 1 / problem.media().get(mesh.region(cell)).permeability(),
                cell -> problem.media().get(mesh.region(cell)).permittivity());
    }

    /** Before the walls. A complex one counts once. */
    public int unknowns() {
        return resonator.unknowns();
    }

    /** The lowest modes, ascending and with none missed. Static fields, which holes and voids allow, are left out. */
    public List<CavityMode> modes(int count, Workers workers, Phases phases) {
        return resonator.waves(count, workers, phases).stream()
                .<CavityMode>map(wave -> new Electric(wave, plane))
                .toList();
    }

    private record Electric(Resonator.Wave wave, boolean plane) implements CavityMode {
        @Override
        public double eigenvalue() {
            return wave.eigenvalue;
        }

        @Override
        public Vector3d field(int cell, double[] at) {
            return wave.value(cell, at);
        }

        @Override
        public Vector3d curl(int cell, double[] at) {
            Vector3d curl = wave.derivative(cell, at);
            return plane ? curl.set(0, 0, curl.x) : curl;
        }

        @Override
        public CavityMode imaginary() {
            return new Electric(wave.imaginary(), plane);
        }
    }
}
