package org.knotwork.fem.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.knotwork.fem.dynamics.Examples.AT_REST;
import static org.knotwork.fem.dynamics.Examples.METHOD;
import static org.knotwork.fem.dynamics.Examples.RUBBER;
import static org.knotwork.fem.dynamics.Examples.SOFT;
import static org.knotwork.fem.dynamics.Examples.STEADY;
import static org.knotwork.fem.dynamics.Examples.STIFFER;
import static org.knotwork.fem.dynamics.Examples.energy;
import static org.knotwork.fem.dynamics.Examples.last;
import static org.knotwork.fem.dynamics.Examples.problem;
import static org.knotwork.fem.dynamics.Examples.run;
import static org.knotwork.fem.dynamics.Examples.times;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.UnsymmetricMatrix;
import org.knotwork.solvers.path.Sums;

/** The algebra behind the conservation laws, on two curved and shuffled cells. */
class PortStructureTest {
    private static final UnaryOperator<Vector3dc> SWIRL =
            p -> new Vector3d(p.y() * p.z(), Math.sin(p.x()) - p.z(), p.x() * p.y()).mul(3);

    private static SolidProblem pair(SolidMaterial material, boolean held) {
        CellMesh flat = Grids.shuffled(Grids.boxes(2, 1, 1), 1);
        CellMesh mesh = Grids.bent(
                flat, p -> new Vector3d(2 * p.x() + 0.2 * p.y() * p.z(), p.y() + 0.3 * p.x() * p.x(), p.z()));
        List<Vector3dc> oblique = List.of(new Vector3d(2, 1, 2).div(3));
        return problem(
                mesh,
                material,
                held ? List.of(SolidSupport.still(Grids.side(flat, 0, 0), oblique)) : List.of(),
                List.of(
                        new SolidLoad.Pressure(
                                Grids.side(flat, 1, 1), p -> material.shear() * (0.05 + 0.02 * p.x()), 0),
                        SolidLoad.Dead.even(mesh.all(3), new Vector3d(0, 0, -1000))));
    }

    @Test
    void theStepsAreThoseOfAPortHamiltonianSystem() {
        try (Table table = new Table(
                METHOD,
                "The port-Hamiltonian system",
                "Hille, Betsch and Franke, eqs. 86, 93 and 97, as shares, on two curved cells under weight and pressure.")) {
            for (Scheme scheme : List.of(Scheme.FM_Q1Q0, Scheme.FM_Q2Q1)) {
                List<Step> steps = run(pair(RUBBER, false), scheme, SWIRL, times(0.01, 2), STEADY);
                PortSystem system =
                        PortSystem.between(steps.get(1).state(), steps.get(2).state());
                int size = system.size();
                List<PortSystem.Entry> structure = system.structure();
                double[] skew = new double[size * size];
                double largest = 0;
                for (PortSystem.Entry entry : structure) {
                    skew[entry.row() * size + entry.column()] += entry.value();
                    skew[entry.column() * size + entry.row()] += entry.value();
                    largest = Math.max(largest, Math.abs(entry.value()));
                }
                table.atMost(scheme.word() + ", J plus its transpose", Body.largest(skew) / largest, 1e-12);
                double[] change = Sums.plus(
                        system.state(), -1, PortSystem.at(steps.get(1).state()).state());
                double[] left = product(system.descriptor(), change, size);
                double[] driven = product(system.ports(), system.inputs(), size);
                double[] right = Sums.plus(product(structure, system.costate(), size), 1, driven);
                int nodal = system.inputs().length / 2;
                double worst = 0;
                for (int[] rows : new int[][] {{0, nodal}, {nodal, 2 * nodal}, {2 * nodal, size}}) {
                    double[] error = Arrays.copyOfRange(Sums.plus(left, -0.01, right), rows[0], rows[1]);
                    worst = Math.max(
                            worst, Body.largest(error) / Body.largest(Arrays.copyOfRange(left, rows[0], rows[1])));
                }
                table.atMost(scheme.word() + ", a step's error in the system", worst, 1e-9);
                double gain = energy(steps.get(2)) - energy(steps.get(1));
                table.near(
                        scheme.word() + ", z E dx over the gain of energy",
                        Sums.dot(system.costate(), left) / gain,
                        1,
                        1e-9);
                table.near(
                        scheme.word() + ", the ports' work over that gain",
                        0.01 * Sums.dot(system.costate(), driven) / gain,
                        1,
                        1e-9);
            }
        }
        SolidState reduced = last(run(pair(SOFT, false), Scheme.RD_Q1, SWIRL, new double[0], STEADY))
                .state();
        assertThatThrownBy(() -> PortSystem.at(reduced)).isInstanceOf(IllegalArgumentException.class);
    }

    private static double[] product(List<PortSystem.Entry> matrix, double[] vector, int size) {
        double[] product = new double[size];
        matrix.forEach(entry -> product[entry.row()] += entry.value() * vector[entry.column()]);
        return product;
    }

    @Test
    void theTangentIsTheResidualsDerivative() {
        try (Table table = new Table(
                METHOD,
                "Tangent against central differences",
                "The largest error, as a share, for both materials and for large and small steps, with a follower pressure and an oblique support.")) {
            for (Scheme scheme : Scheme.values()) {
                double worst = 0;
                for (SolidMaterial material : List.of(SOFT, RUBBER)) {
                    Instant from = (Instant) last(run(pair(material, true), scheme, AT_REST, new double[0], STEADY))
                            .state();
                    for (double size : new double[] {0.01, 1e-5}) {
                        worst = Math.max(worst, tangentError(strained(from), size));
                    }
                }
                table.atMost(scheme.word(), worst, 1e-6);
            }
        }
    }

    private static Instant strained(Instant rest) {
        Body body = rest.body;
        double[] moved = new double[body.size()];
        for (int node = 0; node < moved.length; node += 3) {
            Body.set(
                    moved,
                    node,
                    SWIRL.apply(body.field.vector(body.positions, node)).mul(0.03, new Vector3d()));
        }
        double[][][] strains = new double[rest.strains.length][][];
        Arrays.setAll(
                strains,
                cell -> CellStep.advanced(
                        body, cell, rest.strains[cell], body.local(cell, rest.displacements), body.local(cell, moved)));
        return new Instant(body, 0, rest.factors, moved, moved, strains, new double[moved.length]);
    }

    /** The tangent must turn the difference of two residuals back into that of their arguments. */
    private static double tangentError(Instant from, double size) {
        Random random = new Random(2);
        int count = from.body.size();
        Workers workers = new Workers(1);
        StepEquations equations = new StepEquations(from, 0.1, from.factors, workers);
        double[] change = random.doubles(count, -size, size).toArray();
        double[] direction = random.doubles(count, -2.5e-7, 2.5e-7).toArray();
        UnsymmetricMatrix matrix = new UnsymmetricMatrix(count);
        equations.linearise(change, change, matrix);
        double[] difference = new double[count];
        // Of fourth order, since the inverse magnifies any error along hourglass modes.
        for (double[] sample : new double[][] {{-1, -1}, {-0.5, 8}, {0.5, -8}, {1, 1}}) {
            double[] near = Sums.plus(change, sample[0], direction);
            Sums.add(difference, sample[1] / 6, equations.right(near, equations.residual(near)));
        }
        return Body.largest(Sums.plus(matrix.factor().orElseThrow().apply(difference), -1, direction))
                / Body.largest(direction);
    }

    @Test
    void theDiscreteDerivativesGiveTheChangeOfEnergy() {
        Random random = new Random(3);
        try (Table table = new Table(
                METHOD,
                "Directionality of the discrete derivatives",
                "Hille, Betsch and Franke, eq. 55: the largest error over the sum of its terms' sizes, for changes of strain from 0.1 to 1e-5.")) {
            for (SolidMaterial material : List.of(SOFT, STIFFER)) {
                Rubber rubber = material.rubber();
                double[] worst = new double[2];
                for (int trial = 0; trial < 200; trial++) {
                    double size = Math.pow(10, -1 - trial / 50.0);
                    double[] before = Strains.of(random.doubles(6, -0.1, 0.1).toArray());
                    double[] change = random.doubles(6, -size, size).toArray();
                    double[] after = Strains.of(Sums.plus(Arrays.copyOf(before, 6), 1, change));
                    double gain = Strains.energy(rubber, after) - Strains.energy(rubber, before);
                    double[] ofInvariants = Invariant.ALL.stream()
                            .mapToDouble(invariant -> invariant.of(after) - invariant.of(before))
                            .toArray();
                    worst[0] = Math.max(worst[0], error(new InvariantLaw(true), rubber, before, ofInvariants, gain));
                    worst[1] = Math.max(worst[1], error(new StretchLaw(), rubber, before, change, gain));
                }
                String name = material.equals(SOFT) ? "Mooney-Rivlin" : "modified Mooney-Rivlin";
                table.atMost(name + ", by C, G and J", worst[0], 1e-10);
                table.atMost(name + ", by C alone", worst[1], 1e-10);
            }
        }
    }

    private static double error(StressLaw law, Rubber rubber, double[] before, double[] changes, double gain) {
        double[] multipliers = new double[changes.length];
        law.respond(rubber, before, changes, multipliers, new double[changes.length * changes.length]);
        double terms = IntStream.range(0, changes.length)
                .mapToDouble(k -> Math.abs(multipliers[k] * changes[k]))
                .sum();
        return Math.abs(Sums.dot(multipliers, changes) - gain) / terms;
    }

    @Test
    void onlyTheFormWithCAloneHasHourglassModes() {
        SolidProblem cube = problem(Grids.boxes(1, 1, 1), SOFT, List.of(), List.of());
        for (Scheme scheme : Scheme.values()) {
            Instant rest = (Instant)
                    last(run(cube, scheme, AT_REST, new double[0], STEADY)).state();
            double[] none = rest.displacements;
            double[] tangent = new CellStep(rest.body, 0, rest.strains[0], none, none, none).tangent();
            int rank = SingularOps_DDRM.rank(DMatrixRMaj.wrap(none.length, none.length, tangent), 1e-6);
            assertThat(rank)
                    .as(scheme.word())
                    .isEqualTo(scheme.hasHourglassModes() ? 6 * rest.body.cells.mixed.size() : none.length - 6);
        }
    }
}
