package org.knotwork.fem.field;

import java.util.List;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.field.CavityProblem.Medium;
import org.knotwork.fem.form.Operand;
import org.knotwork.solvers.Workers;

/**
 * The modes of sound in a cavity or a periodic medium. It reads a {@link CavityProblem} by analogy: the permittivity is the
 * compressibility, the permeability is the density, magnetic walls are open ends without pressure, and all other walls are rigid.
 * Construction and solving may throw {@link UnsolvableException}.
 */
public final class AcousticCavity {
    private final CavityProblem problem;
    private final boolean mixed;
    private final Resonator resonator;

    /**
     * The Galerkin form is Boffi's eq. 2.12 with a continuous pressure, and gives upper bounds. The displacement form is his eq. 3.7
     * with Raviart and Thomas's element. The lowest degree of both is 1.
     */
    public AcousticCavity(CavityProblem problem, Cavity.Form form, int degree) {
        if (form == Cavity.Form.EQUILIBRIUM) {
            throw new UnsolvableException("sound has no 'equilibrium' form. Take 'galerkin' or 'displacement'.");
        }
        this.problem = problem;
        mixed = form == Cavity.Form.DISPLACEMENT;
        CellMesh mesh = problem.mesh();
        Walls walls = Walls.of(problem, degree);
        Refusals.requirePositive(mesh, problem.media(), Medium::permittivity, "compressibility");
        Refusals.requirePositive(mesh, problem.media(), Medium::permeability, "density");
        resonator = new Resonator(
                walls.lattice(),
                form,
                mixed
                        ? Operand.div(VectorElement.of(Family.RAVIART_THOMAS, mesh.shape(), degree))
                        : Operand.grad(Lagrange.continuous(mesh.shape(), degree)),
                mixed ? walls.others() : walls.chosen(),
                cell -> 1 / (mixed ? compressibility(cell) : density(cell)),
                cell -> mixed ? density(cell) : compressibility(cell));
    }

    private double compressibility(int cell) {
        return problem.media().get(problem.mesh().region(cell)).permittivity();
    }

    private double density(int cell) {
        return problem.media().get(problem.mesh().region(cell)).permeability();
    }

    /** Before the walls. A complex one counts once. */
    public int unknowns() {
        return resonator.unknowns();
    }

    /** The lowest modes, ascending and with none missed. A constant pressure is left out. */
    public List<AcousticMode> modes(int count, Workers workers, Phases phases) {
        return resonator.waves(count, workers, phases).stream()
                .<AcousticMode>map(Sound::new)
                .toList();
    }

    private final class Sound implements AcousticMode {
        private final Resonator.Wave wave;

        Sound(Resonator.Wave wave) {
            this.wave = wave;
        }

        @Override
        public double eigenvalue() {
            return wave.eigenvalue;
        }

        @Override
        public double pressure(int cell, double[] at) {
            return mixed
                    ? wave.derivative(cell, at).x / (compressibility(cell) * Math.sqrt(wave.eigenvalue))
                    : wave.value(cell, at).x;
        }

        @Override
        public Vector3d gradient(int cell, double[] at) {
            return mixed
                    ? wave.value(cell, at).mul(-density(cell) * Math.sqrt(wave.eigenvalue))
                    : wave.derivative(cell, at);
        }

        @Override
        public AcousticMode imaginary() {
            return new Sound(wave.imaginary());
        }
    }
}
