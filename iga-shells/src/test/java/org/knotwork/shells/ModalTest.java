package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.knotwork.shells.ShellModel.rectangle;
import static org.knotwork.shells.ShellModel.section;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.core.mesh.Spacing;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchMass;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** Free vibration of Kirchhoff-Love shells against printed tables and closed forms. */
class ModalTest {
    private static final double MODULUS = 210e9;
    private static final double DENSITY = 7850;

    /** The first roots of cos x cosh x = 1, for a free beam, and of cos x cosh x = -1, for a cantilever. */
    private static final double FREE_ROOT = 4.730040744863;

    private static final double CANTILEVER_ROOT = 1.875104068712;

    /** A rigid mode's frequency stays below this share of the first elastic one. */
    private static final double RIGID = 1e-4;

    private static ShellModel steel(NurbsSurface surface, double thickness, double nu, int alongU, int alongV) {
        ShellModel model =
                ShellModel.even(surface, section(thickness, MODULUS, nu), 4, alongU, alongV, QuadratureChoice.GAUSS);
        model.structure.addMass(new PatchMass(PatchQuadrature.gauss(model.patch), DENSITY * thickness));
        return model;
    }

    /** Adds the unknowns of a flat surface on even knots. */
    private static Patch patch(Structure structure, NurbsSurface surface, int degree, int alongU, int alongV) {
        NurbsSurface refined = surface.on(
                surface.u().refined(degree, Spacing.byCount(new Ruler(surface, Direction.U), alongU)),
                surface.v().refined(degree, Spacing.byCount(new Ruler(surface, Direction.V), alongV)));
        return new Patch(
                refined, new Continuity(surface, 1e-9 * surface.controlBox().diagonal()), structure.unknowns());
    }

    private static Modal.Solution solve(Structure structure, int modes) {
        try (Workers workers = new Workers(2)) {
            return Modal.solve(structure, Optional.empty(), modes, workers, Phases.UNWATCHED);
        }
    }

    /** The frequency of a bending wave in a steel plate. */
    private static double bending(double thickness, double nu, double waveNumberSquared) {
        return waveNumberSquared * thickness * Math.sqrt(MODULUS / (12 * (1 - nu * nu) * DENSITY)) / (2 * Math.PI);
    }

    private static void assertRigid(double[] frequencies, int count) {
        assertThat(frequencies).isSorted();
        assertThat(frequencies[0]).isNotNegative();
        assertThat(frequencies[count - 1]).isLessThan(RIGID * frequencies[count]);
    }

    /** Navier's modes sin(m pi x / a) sin(n pi y / b). The count cuts the square's pair (1, 3) and (3, 1). */
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.5})
    void simplySupportedPlateHasNaviersModes(double length) {
        ShellModel model = steel(rectangle(length, 0.5), 0.002, 0.3, 16, 16);
        Arrays.stream(Side.values()).forEach(side -> model.fix(side, Axis.values()));
        Modal.Solution solution = solve(model.structure, 5);
        double[] expected = IntStream.range(0, 25)
                .mapToDouble(
                        i -> Math.pow((1 + i / 5) * Math.PI / length, 2) + Math.pow((1 + i % 5) * Math.PI / 0.5, 2))
                .map(square -> bending(0.002, 0.3, square))
                .sorted()
                .toArray();
        assertThat(solution.frequencies()).hasSize(5);
        for (int k = 0; k < 5; k++) {
            assertThat(solution.frequencies()[k]).isCloseTo(expected[k], withinPercentage(1e-3));
        }
        // A product of sines has a quarter of the plate's mass for a unit amplitude.
        model.results =
                model.shell.results(solution.shapes().get(0), Conditions.UNLOADED, true, new Workers(1), Monitor.NONE);
        assertThat(model.at(length / 2, 0.25, 0).displacement().z())
                .isCloseTo(2 / Math.sqrt(DENSITY * 0.002 * length * 0.5), withinPercentage(1e-3));
    }

    /** Without Poisson's effect a strip bends as a beam. It is askew, so that stretching and bending share unknowns. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-5})
    void freePlateHasExactlySixRigidModes(double thickness) {
        NurbsSurface strip =
                Surfaces.plane(new Vector3d(5, -3, 2), new Vector3d(2, 1, 2).div(3), new Vector3d(1, 2, -2).div(3 * 4));
        double[] frequencies =
                solve(steel(strip, thickness, 0, 40, 10).structure, 8).frequencies();
        assertRigid(frequencies, 6);
        assertThat(frequencies[6]).isCloseTo(bending(thickness, 0, FREE_ROOT * FREE_ROOT), withinPercentage(1e-4));
    }

    /** The clamp is a weak constraint, with multipliers. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4})
    void cantileverVibratesAsABeam(double thickness) {
        NurbsSurface strip =
                Surfaces.plane(new Vector3d(), new Vector3d(2, 1, 2).div(3), new Vector3d(1, 2, -2).div(3 * 4));
        ShellModel model = steel(strip, thickness, 0, 40, 10).clamp(Side.U_START);
        assertThat(solve(model.structure, 3).frequencies()[0])
                .isCloseTo(bending(thickness, 0, CANTILEVER_ROOT * CANTILEVER_ROOT), withinPercentage(1e-4));
    }

    /** Hoppe's inextensional ring: each number of waves n has two modes, as n (n^2 - 1) / sqrt(n^2 + 1). */
    @Test
    void ringHasPairsOfModes() {
        ShellModel model = steel(Surfaces.cylinder(1, 0, 2 * Math.PI, 0, 0.1), 1e-3, 0, 128, 1);
        model.structure.restraint(Ground.STILL).fix(model.patch.allBlocks(), Axis.Z);
        double[] frequencies = solve(model.structure, 10).frequencies();
        assertRigid(frequencies, 3);
        for (int k = 3; k < 10; k++) {
            int n = (k + 1) / 2;
            assertThat(frequencies[k])
                    .isCloseTo(bending(1e-3, 0, n * (n * n - 1) / Math.sqrt(n * n + 1)), withinPercentage(0.01));
        }
    }

    /** Lamb's membrane sphere: 2n + 1 modes for each order n, on the lower root of a quadratic in the frequency's square. */
    @Test
    void sphereHasClustersOfFiveAndSevenModes() {
        double nu = 0.3;
        NurbsSurface sphere = Surfaces.sphere(1, 0, 2 * Math.PI, -Math.PI / 2, Math.PI / 2);
        double[] frequencies =
                solve(steel(sphere, 1e-3, nu, 24, 12).structure, 20).frequencies();
        assertRigid(frequencies, 6);
        for (int k = 6; k < 20; k++) {
            int n = (int) Math.sqrt(k - 2);
            double half = (n * (n + 1) + 1 + 3 * nu) / 2;
            double root = half - Math.sqrt(half * half - (n * (n + 1) - 2) * (1 - nu * nu));
            assertThat(frequencies[k])
                    .isCloseTo(
                            Math.sqrt(root * MODULUS / (DENSITY * (1 - nu * nu))) / (2 * Math.PI),
                            withinPercentage(0.01));
        }
    }

    /** The last strip is a thousand times smaller than the first, and its matrix's round-off far larger. */
    @Test
    void loosePartsHaveSixRigidModesEach() {
        double[] lengths = {1, 1, 1, 0.9, 0.8, 0.1, 0.01, 0.001};
        Structure structure = new Structure();
        for (double length : lengths) {
            Patch patch = patch(structure, rectangle(length, length / 8), 4, 16, 2);
            new KirchhoffLoveShell(structure, PatchQuadrature.gauss(patch), section(1e-4, MODULUS, 0));
            structure.addMass(new PatchMass(PatchQuadrature.gauss(patch), DENSITY * 1e-4));
        }
        int rigid = 6 * lengths.length;
        double[] frequencies = solve(structure, rigid + 5).frequencies();
        assertRigid(frequencies, rigid);
        for (int k = 0; k < 5; k++) {
            assertThat(frequencies[rigid + k])
                    .isCloseTo(bending(1e-4, 0, Math.pow(FREE_ROOT / lengths[k], 2)), withinPercentage(1e-3));
        }
    }

    @Test
    void massIsConsistentAndSumsToTheShells() {
        ShellModel model = steel(Surfaces.cylinder(2, 0, 1, 0, 3), 0.01, 0.3, 4, 3);
        new TermChecks(model.structure.unknowns(), model.structure.masses().get(0)).derivativesAreConsistent(0.1);
        double[] velocity = new double[model.structure.unknowns().size()];
        Arrays.setAll(velocity, i -> i % 3 == 1 ? 2 : 0);
        Assembler.Sum sum = new Assembler(model.structure.unknowns(), model.structure.masses(), new Workers(1))
                .linear(velocity, Monitor.NONE);
        assertThat(sum.energy()).isCloseTo(DENSITY * 0.01 * 6 * 2 * 2 / 2, withinPercentage(1e-8));
    }

    @Test
    void refusesMoreModesThanExistAndAModelWithoutMass() {
        ShellModel model = steel(rectangle(1, 1), 0.01, 0.3, 1, 1).fix(Side.U_START, Axis.values());
        assertThat(solve(model.structure, 60).frequencies()).hasSize(60).isSorted();
        assertThatThrownBy(() -> solve(model.structure, 61))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContainingAll("61 modes", "only 60", "Ask for fewer");
        ShellModel massless = ShellModel.even(rectangle(1, 1), section(0.01, 1, 0), 3, 2, 2, QuadratureChoice.GAUSS);
        assertThatThrownBy(() -> solve(massless.structure, 1))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("density");
    }

    /** The free plate of Zou et al. (2021), section 4.3.1, moving in its plane (order 1) or across it (order 2). */
    private static double[] freePlateEigenvalues(
            int order, int degree, int elements, QuadratureChoice rule, int count) {
        Structure structure = new Structure();
        Patch patch = patch(structure, rectangle(10, 10), degree, elements, elements);
        QuadratureChoice.Chosen chosen = rule.on(patch, order, note -> {});
        assertThat(chosen.u()).isEqualTo(rule);
        new KirchhoffLoveShell(structure, chosen.quadrature(), section(0.1, 1000, 0));
        // The printed Greville columns are met only with that rule for the mass as well.
        structure.addMass(new PatchMass(chosen.quadrature(), 1000 * 0.1));
        for (Axis axis : Axis.values()) {
            if ((axis == Axis.Z) == (order == 1)) {
                structure.restraint(Ground.STILL).fix(patch.allBlocks(), axis);
            }
        }
        double[] frequencies = solve(structure, 3 + count).frequencies();
        assertRigid(frequencies, 3);
        return Arrays.stream(frequencies)
                .skip(3)
                .map(frequency -> Math.pow(2 * Math.PI * frequency, 2))
                .toArray();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "0, 1, 2, GAUSS", "1, 1, 2, GREVILLE", "2, 1, 3, GAUSS", "3, 1, 3, GREVILLE",
        "4, 2, 3, GAUSS", "5, 2, 3, GREVILLE", "6, 2, 4, GAUSS", "7, 2, 4, GREVILLE"
    })
    void freePlateMatchesTablesThreeToSix(int column, int order, int degree, QuadratureChoice rule) throws IOException {
        double[] printed;
        try (InputStream table = ModalTest.class.getResourceAsStream("free-plate-eigenvalues.csv")) {
            printed = new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
                    .toArray();
        }
        double[] values = freePlateEigenvalues(order, degree, 50, rule, 50);
        for (int k = 0; k < 50; k++) {
            assertThat(values[k]).as("eigenvalue %d", k + 1).isCloseTo(printed[k], within(2e-5 * printed[k]));
        }
    }

    /** Table 2, to seven digits: its last two bending values are both the free beam's 4.1713658478e-5, but differ. */
    @Tag("long")
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "1, 6.9670413427e-02, 6.9670413427e-02, 7.5020070779e-02",
        "2, 2.0862971829e-05, 4.1713658653e-05, 4.1713659232e-05"
    })
    void freePlateMatchesTheReferenceAtDegreeSeven(int order, double first, double second, double third) {
        double[] printed = {first, second, third};
        double[] values = freePlateEigenvalues(order, 7, 64, QuadratureChoice.GAUSS, 3);
        for (int k = 0; k < 3; k++) {
            assertThat(values[k]).isCloseTo(printed[k], within(1e-7 * printed[k]));
        }
    }
}
