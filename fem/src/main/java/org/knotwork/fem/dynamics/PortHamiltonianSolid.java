package org.knotwork.fem.dynamics;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.FiniteStrain;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/**
 * Finite-strain dynamics of hexahedra by the port-Hamiltonian schemes of Hille, Betsch and Franke, which keep energy, momentum
 * and angular momentum at any time step. The body starts undeformed.
 *
 * <p>A step's figures are {@code kineticEnergy}, {@code strainEnergy} and their sum {@code totalEnergy}; the {@code work} of
 * all loads, weight too, and of moving supports since time zero, by which that sum grows; its mean {@code power} since the step
 * before; {@code momentumX} to {@code Z}; {@code angularMomentumX} to {@code Z} about the origin; {@code storedVolumeError} and
 * {@code shapeVolumeError}, the means of |J - 1| and |det F - 1|; and the {@code cuts} since the step before. A state's extras
 * are {@code vx}, {@code vy}, {@code vz} and the stored J as {@code volumeRatio}.
 */
public final class PortHamiltonianSolid implements SteppedSolid {
    private final SolidProblem problem;
    private final Scheme scheme;
    private final UnaryOperator<Vector3dc> initialVelocity;
    private final Numbering numbering;

    /** The paper's table 1, and the form of its section 2.6.2. */
    public enum Scheme {
        /** Fully mixed: C, G and J are constant in a trilinear cell. */
        FM_Q1Q0("fm-q1q0", 1, Form.FULLY_MIXED),
        /** Fully mixed: C, G and J are trilinear in a triquadratic cell. */
        FM_Q2Q1("fm-q2q1", 2, Form.FULLY_MIXED),
        /** Reduced mixed: C is the displacements', and G and J are constant in a trilinear cell. */
        RM_Q1Q0("rm-q1q0", 1, Form.REDUCED_MIXED),
        /** Reduced mixed: C is the displacements', and G and J are trilinear in a triquadratic cell. */
        RM_Q2Q1("rm-q2q1", 2, Form.REDUCED_MIXED),
        /** Reduced to displacements, with G and J as history at the Gauss points. */
        RD_Q1("rd-q1", 1, Form.REDUCED),
        /** Standard displacements with Gonzalez's discrete derivative. */
        SD_Q1_EM("sd-q1-em", 1, Form.STANDARD),
        /** Standard displacements with the plain midpoint rule, which does not keep energy. */
        SD_Q1_MP("sd-q1-mp", 1, Form.MIDPOINT),
        /** Only C is mixed, and constant in a trilinear cell. */
        C_Q1Q0("c-q1q0", 1, Form.STRETCH_MIXED),
        /** Only C is mixed, and trilinear in a triquadratic cell. */
        C_Q2Q1("c-q2q1", 2, Form.STRETCH_MIXED);

        private final String word;
        private final int degree;
        private final Form form;

        private enum Form {
            FULLY_MIXED,
            REDUCED_MIXED,
            REDUCED,
            STANDARD,
            MIDPOINT,
            STRETCH_MIXED
        }

        Scheme(String word, int degree, Form form) {
            this.word = word;
            this.degree = degree;
            this.form = form;
        }

        /** Its name in a study file. */
        public String word() {
            return word;
        }

        /** That of the displacements. For degree 1, curved edges count as straight. */
        public int degree() {
            return degree;
        }

        public boolean keepsEnergy() {
            return form != Form.MIDPOINT;
        }

        /** Whether it is far too stiff for a nearly incompressible material. */
        public boolean locks() {
            return firstMixedStrain() == Strains.SIZE;
        }

        /** Whether a cell can deform in ways that store no energy, as one with too few Gauss points can. */
        public boolean hasHourglassModes() {
            return form == Form.STRETCH_MIXED;
        }

        /** Whether G and J follow rate equations, or else C. */
        boolean hasRates() {
            return form == Form.FULLY_MIXED || form == Form.REDUCED_MIXED || form == Form.REDUCED;
        }

        StressLaw law() {
            return form == Form.STANDARD || form == Form.STRETCH_MIXED
                    ? new StretchLaw()
                    : new InvariantLaw(keepsEnergy());
        }

        /** The first of its law's measures that is projected. */
        int firstMixedMeasure() {
            return switch (form) {
                case FULLY_MIXED, STRETCH_MIXED -> 0;
                case REDUCED_MIXED -> 1;
                case REDUCED, MIDPOINT -> 3;
                case STANDARD -> 6;
            };
        }

        /** The same among the {@link Strains}. */
        int firstMixedStrain() {
            return switch (form) {
                case FULLY_MIXED, STRETCH_MIXED -> Strains.C;
                case REDUCED_MIXED -> Strains.G;
                case REDUCED, MIDPOINT, STANDARD -> Strains.SIZE;
            };
        }
    }

    /**
     * Throws {@link UnsolvableException} for what the method cannot take.
     *
     * @param initialVelocity by the position; along what a support holds, its ground's velocity counts instead
     */
    public PortHamiltonianSolid(SolidProblem problem, Scheme scheme, UnaryOperator<Vector3dc> initialVelocity) {
        requireSuitable(problem);
        // Displacements can turn a cell without straining it only if they hold its shape.
        CellMesh mesh = scheme.degree == 1 ? problem.mesh().straight() : problem.mesh();
        this.problem = FiniteStrain.checked(problem, "port-hamiltonian").on(mesh);
        this.scheme = scheme;
        this.initialVelocity = initialVelocity;
        numbering = new Numbering(mesh, new Numbering.Field(Lagrange.continuous(mesh.shape(), scheme.degree), 3));
    }

    private static void requireSuitable(SolidProblem problem) {
        if (problem.mesh().shape() != CellShape.HEXAHEDRON) {
            throw new UnsolvableException(
                    "port-hamiltonian takes only hexahedra. Make the body by extruding, revolving or thickening a face, or give a mesh of hexahedra.");
        }

        for (int cell = 0; cell < problem.mesh().cells(); cell++) {
            SolidMaterial material = problem.material(cell);
            if (material.isIncompressible()) {
                throw new UnsolvableException(
                        "port-hamiltonian cannot take a material that is exactly incompressible. Give it a Poisson's ratio such as 0.499, or a finite bulk modulus.");
            }

            if (!(material.density() > 0 && Double.isFinite(material.density()))) {
                throw new UnsolvableException("motion in time needs mass. Give each material a positive density.");
            }
        }
    }

    @Override
    public int unknowns() {
        return numbering.size();
    }

    @Override
    public void run(
            double[] times, DoubleFunction<double[]> factors, Consumer<Step> listener, Workers workers, Phases phases) {
        Timeline timeline = new Timeline(times, factors);
        phases.begin(Phases.Phase.ASSEMBLE);
        // A cell has as many points as nodes: its gradients, mass and basis, and its strains before and after a step.
        double nodes = numbering.perCell() / 3.0;
        double cells = problem.mesh().cells();
        double bytes = Double.BYTES * cells * nodes * (4 * nodes + 40 + 2 * (Strains.SIZE + 3));
        // The matrix has more than half the entries of its cells, each with its column.
        Memory.require(bytes + 6 * cells * numbering.perCell() * numbering.perCell(), unknowns());
        Body body = new Body(problem, scheme, numbering, workers);
        March march = new March(
                body,
                initialVelocity,
                times.length == 0 ? 1 : times[0],
                timeline,
                new StepSolver(body, bytes, workers, phases),
                workers);
        timeline.follow(march::reach, listener, Monitor.NONE);
    }
}
