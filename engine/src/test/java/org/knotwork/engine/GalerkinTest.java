package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.term.Axis;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.GalerkinShell;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.MeshLoads;
import org.knotwork.fem.shell.MeshSupport;
import org.knotwork.fem.shell.Place;
import org.knotwork.nurbs.shape.Surfaces;

/** The figures are closed forms, or recomputed from the equations of Talamini and Radovitzky. */
class GalerkinTest {
    private final Structure structure = new Structure();

    private GalerkinShell shell(Sheets faces, int elements, int degree, Lining lining) {
        GalerkinShell shell =
                new GalerkinShell(faces.mesher(1, elements).triangles(), face -> lining, degree, 2, structure);
        shell.build();
        return shell;
    }

    private static void load(GalerkinShell shell, Function<Vector3dc, Vector3d> traction) {
        MeshLoads loads = new MeshLoads(shell, 0);
        for (int cell : shell.cells(1)) {
            shell.integrate(
                    cell,
                    (place, area) -> loads.addForce(
                            List.of(place),
                            traction.apply(shell.frame(place)[0]).mul(area)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aFreeCurvedMeshHasSixZeroModesAndExactDerivatives(int degree) {
        Sheets halves = new Sheets()
                .add(Surfaces.sphere(2, 0, 0.5, 0, 0.5))
                .add(Surfaces.sphere(2, 0.5, 1, 0, 0.5).transposed());
        shell(halves, 1, degree, Meshes.lining(1, 0.3, 0.2));
        // Each director has a third unknown, its length.
        assertThat(structure.unknowns().size()
                        - structure.unknowns().directors().size())
                .isEqualTo(4 * (degree == 2 ? 24 : 42));
        assertThat(Meshes.zeros(Meshes.eigenvalues(structure))).isEqualTo(6);
        TermChecks checks =
                new TermChecks(structure.unknowns(), structure.terms().get(0));
        checks.derivativesAreConsistent(0.02);
        checks.ignoresRigidMotion(0.02);
    }

    /** The relative error of the deflection, its widest jump, and the relative error of the rotation. */
    private double[] square(int elements, int degree, double thickness) {
        GalerkinShell shell =
                shell(new Sheets().add(Sheets.flat(0, 1, 0, 1)), elements, degree, Meshes.lining(1, 0.3, thickness));
        MeshSupport support = new MeshSupport(shell, structure.restraint(Ground.STILL));
        support.fix(Meshes.rim(shell.mesh(), any -> true), Set.of(Axis.values()));
        support.clamp(Meshes.rim(shell.mesh(), any -> true));
        load(shell, at -> new Vector3d(0, 0, Math.pow(thickness, 3) * Meshes.square(at, thickness)[0]));
        double[] state = Meshes.solve(structure).state();
        ToDoubleFunction<Place> deflection =
                place -> shell.displacement(List.of(place)).at(structure.unknowns(), state).z;
        double[] sums = new double[4];
        for (int cell : shell.cells(1)) {
            shell.integrate(cell, (place, area) -> {
                double[] all = Meshes.square(shell.frame(place)[0], thickness);
                double exact = all[1];
                Vector3d turn = shell.turn(place, state);
                sums[2] += area * (Math.pow(turn.x + all[2], 2) + Math.pow(turn.y + all[3], 2));
                sums[3] += area * (all[2] * all[2] + all[3] * all[3]);
                sums[0] += area * Math.pow(deflection.applyAsDouble(place) - exact, 2);
                sums[1] += area * exact * exact;
            });
        }
        DoubleSummaryStatistics round = shell.locate(1, new Vector3d(0.25, 0.5, 0)).stream()
                .mapToDouble(deflection)
                .summaryStatistics();
        return new double[] {Math.sqrt(sums[0] / sums[1]), round.getMax() - round.getMin(), Math.sqrt(sums[2] / sums[3])
        };
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.1, 8.10e-3, 1.99e-3, 1.78e-2, 4.50e-3", "0.001, 2.75e-2, 6.62e-3, 4.00e-2, 1.05e-2"})
    void theClampedSquareConvergesWithoutLocking(
            double thickness, double on16, double on32, double turnOn16, double turnOn32) {
        double[] coarse = square(16, 2, thickness);
        double[] fine = new GalerkinTest().square(32, 2, thickness);
        assertThat(coarse[0]).isLessThan(1.3 * on16);
        assertThat(fine[0]).isLessThan(Math.min(1.3 * on32, coarse[0] / Math.pow(2, 1.8)));
        assertThat(coarse[2]).isLessThan(1.3 * turnOn16);
        assertThat(fine[2]).isLessThan(Math.min(1.3 * turnOn32, coarse[2] / Math.pow(2, 1.8)));
        assertThat(fine[1]).isStrictlyBetween(0.0, coarse[1]);
        assertThat(new GalerkinTest().square(16, 3, thickness)[0]).isLessThan(coarse[0] / 4);
    }

    /** An eighth of a cylinder under a pressure that goes with the cosine of twice the angle. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "true, 0.01, 2.68827, 0.5",
        "true, 0.001, 2.79661, 0.5",
        "false, 0.01, 0.70437, 0.5",
        "false, 0.001, 0.700057, 4"
    })
    void aCylinderStoresItsEnergy(boolean clamped, double thickness, double factor, double percent) {
        GalerkinShell shell = shell(
                new Sheets().add(Surfaces.cylinder(1, 0, Math.PI / 2, 0, 1)),
                32,
                2,
                Meshes.lining(2e5, 1.0 / 3, thickness));
        MeshSupport support = new MeshSupport(shell, structure.restraint(Ground.STILL));
        for (Axis axis : Axis.values()) {
            List<SurfaceMesh.Side> plane = Meshes.rim(shell.mesh(), at -> Math.abs(at.get(axis.ordinal())) < 1e-9);
            support.fix(plane, Set.of(axis));
            support.keepAngle(plane, axis);
        }
        List<SurfaceMesh.Side> end = Meshes.rim(shell.mesh(), at -> clamped && at.z() > 1 - 1e-9);
        support.fix(end, Set.of(Axis.values()));
        support.clamp(end);
        double scale = Math.pow(thickness, clamped ? 1 : 3);
        load(shell, at -> new Vector3d(at.x(), at.y(), 0).mul(scale * (at.x() * at.x() - at.y() * at.y())));
        assertThat(8 * Meshes.solve(structure).strainEnergy())
                .isCloseTo(factor * 6 * 8 / 9 * scale / 2e5, withinPercentage(percent));
    }

    /** The paper takes 10 iterations for each of the 12 steps. The tip comes back to the root. */
    @Test
    void sixtyFourCellsRollUp() {
        Sheets strip = new Sheets();
        IntStream.range(0, 64).forEach(k -> strip.add(Sheets.flat(k / 6.4, (k + 1) / 6.4, 0, 1)));
        Summary summary = strip.run("""
                materials: {m: {E: 12000, nu: 0}}
                shells: {faces: all, thickness: 0.1, material: m, method: dg, penalty: 5}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 10}, moment: [0, -0.62832, 0]}
                mesh: {degree: 2, elements: 1}
                analysis: {type: nonlinear, steps: 12}
                probes: [{at: [10, 0.5, 0], quantity: x}, {at: [10, 0.5, 0], quantity: z}]
                """);
        assertThat(summary.steps()).isEqualTo(12);
        assertThat(summary.iterations()).isLessThanOrEqualTo(120);
        assertThat(Math.hypot(
                        summary.probes().get(0).value(), summary.probes().get(1).value()))
                .isLessThan(0.1);
    }

    /** Von Karman's w / t, for a load of p a^4 / E t^4 and a tension of k^2 D / a^2, which cooling gives the clamped disc. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0, 0.1711, 1.065, 2.886", "5, 0.0632, 0.590, 2.583", "10, 0.0220, 0.219, 1.780"})
    void aTautDiscTurnsFromAPlateIntoAMembrane(double k, double at1, double at10, double at100) {
        for (double[] row : new double[][] {{1, at1}, {10, at10}, {100, at100}}) {
            assertThat(new Sheets()
                            .add(Sheets.flat(-1, 1, -1, 1), List.of(Sheets.circle(0, 0, 1)))
                            .probes("""
                    materials: {m: {E: 1e5, nu: 0.27, alpha: 1e-5}}
                    shells: {faces: all, thickness: 0.01, material: m, method: dg}
                    supports: {edges: boundary, fix: clamped}
                    loads: [{faces: all, traction: [0, 0, %s]}, {faces: all, temperature: %s}]
                    mesh: {degree: 4, size: 0.5}
                    analysis: {type: nonlinear, steps: 2}
                    probes: {at: [0, 0, 0], quantity: uz}
                    """.formatted(1e-3 * row[0], -10 * k * k / (12 * 1.27)))[0])
                    .isCloseTo(0.01 * row[1], withinPercentage(2));
        }
    }

    @Test
    void aQuarterOfTheRoof() {
        assertThat(new Sheets()
                        .add(Surfaces.cylinder(25, 0, Math.toRadians(40), 0, 25))
                        .probes("""
                        materials: {m: {E: 432, nu: 0}}
                        shells: {faces: all, thickness: 0.25, material: m, method: dg}
                        supports: [{edges: {z: 0}, fix: [x, y]}, {edges: {z: 25}, symmetry: z}, {edges: {y: 0}, symmetry: y}]
                        loads: {faces: all, traction: [-90e-6, 0, 0]}
                        mesh: {degree: 2, elements: 16}
                        probes: {at: [19.151111, 16.06969, 25], quantity: ux}
                        """)[0])
                .isCloseTo(-0.3010, withinPercentage(0.5));
    }
}
