package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.analysis.NonlinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.fem.shell.HuWashizuShell;
import org.knotwork.fem.shell.HuWashizuShell.Element;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.MeshLoads;
import org.knotwork.fem.shell.MeshSupport;
import org.knotwork.fem.wall.LayeredWall;
import org.knotwork.fem.wall.Mises;
import org.knotwork.fem.wall.NeoHooke;
import org.knotwork.fem.wall.SolidMises;
import org.knotwork.fem.wall.UnitCell;
import org.knotwork.fem.wall.Wall;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.path.Newton;
import org.knotwork.solvers.path.Sums;

/** The figures are those of Gruttmann and Wagner (2025), or recomputed from their equations. */
class HuWashizuTest {
    private static final String WALL =
            "materials: {m: {E: 1e6, nu: 0.3}}\nunits: m\nshells: {faces: all, thickness: 0.1, material: m, method: %s, direction: [1, 0, 0]}\n";

    private static Structure structure(
            Sheets faces, int elements, Lining lining, Element element, int modes, double shape) {
        Structure structure = new Structure();
        new HuWashizuShell(
                        faces.mesher(1, elements).quadrilaterals(),
                        face -> lining,
                        new HuWashizuShell.Options(element, modes, shape),
                        structure)
                .build();
        return structure;
    }

    private static double[] spectrum(double warp, Element element, int modes, double shape) {
        Sheets one = new Sheets().add(Meshes.quad(0, 0, 0, 2, 0, warp, 2, 2, 0, 0, 2, warp));
        return Meshes.eigenvalues(structure(one, 1, Meshes.lining(1e8, 0.3, 0.02), element, modes, shape));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 732601", "2, 0, 666667", "7, 0, 666667", "13, 0, 296296", "13, 1, 111111"})
    void aSquareHasThePapersEigenvalues(int modes, double shape, double pair) {
        double[] found = spectrum(0, Element.HW_RI, modes, shape);
        assertThat(Meshes.zeros(found)).isEqualTo(6);
        for (double[] wanted : new double[][] {{2857143, 1}, {1538462, 2}, {pair, 2}}) {
            assertThat(Arrays.stream(found)
                            .filter(value -> Math.abs(value / wanted[0] - 1) < 1e-5)
                            .count())
                    .isEqualTo((long) wanted[1]);
        }
    }

    @Test
    void onlyTheUnstabilisedElementHasMoreThanSixZeroModes() {
        assertThat(Stream.of(Element.values()).map(element -> Meshes.zeros(spectrum(0, element, 13, 0))))
                .containsExactly(6L, 6L, 6L, 12L);
        assertThat(Meshes.zeros(spectrum(0.4, Element.HW_RI, 13, 0))).isEqualTo(6);
    }

    /** Closed-form integrals against Gauss's, on a parallelogram, where the mean strain is that at the middle. */
    @Test
    void onePointGivesWhatNineDoAndAsksTheWallOnce() {
        Sheets skewed = new Sheets().add(Meshes.quad(0, 0, 0, 2, 0.3, 0, 2.7, 1.8, 0, 0.7, 1.5, 0));
        Lining lining = Meshes.lining(1, 0.3, 0.5);
        assertThat(Meshes.eigenvalues(structure(skewed, 1, lining, Element.HW_RI, 13, 0.3)))
                .containsExactly(
                        Meshes.eigenvalues(structure(skewed, 1, lining, Element.HW_FI, 13, 0.3)), within(1e-12));
        int[] calls = {0};
        Wall counted = new Wall() {
            @Override
            public double thickness() {
                return 0.5;
            }

            @Override
            public double[] stiffness() {
                return lining.wall.stiffness();
            }

            @Override
            public Response respond(double[] strains, double[] before) {
                calls[0]++;
                return lining.wall.respond(strains, before);
            }
        };
        assertThat(Stream.of(Element.HW_RI, Element.HW_FI).map(element -> {
                    Structure structure =
                            structure(skewed, 1, new Lining(counted, 0, 0, Optional.empty()), element, 13, 0);
                    calls[0] = 0;
                    new Assembler(structure.unknowns(), structure.terms(), Meshes.ALONE)
                            .sum(new double[24], Term.Request.RESIDUAL, Conditions.UNLOADED, null, Monitor.NONE);
                    return calls[0];
                }))
                .containsExactly(1, 9);
    }

    @ParameterizedTest
    @EnumSource(Element.class)
    void itsDerivativesAreExactAtKinksToo(Element element) {
        Sheets bent = new Sheets()
                .add(Surfaces.cylinder(2, 0, 1, 0, 1))
                .add(Meshes.quad(2, 0, 0, 3, -0.4, 0, 3.2, -0.2, 1.2, 2, 0, 1));
        Structure structure = structure(bent, 2, Meshes.lining(1, 0.3, 0.2), element, 13, 0);
        for (Term term : structure.terms()) {
            TermChecks checks = new TermChecks(structure.unknowns(), term);
            checks.derivativesAreConsistent(0.02);
            checks.extrapolationIsConsistent(0.02);
            checks.ignoresRigidMotion(0.02);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hu-washizu", "hu-washizu, element: hw-fi", "dg"})
    void thePatchTestsAreExact(String method) {
        Sheets patch = new Sheets()
                .add(Meshes.quad(0, 0, 0, 40, 0, 0, 30, 10, 0, 5, 5, 0))
                .add(Meshes.quad(40, 0, 0, 40, 20, 0, 30, 15, 0, 30, 10, 0))
                .add(Meshes.quad(40, 20, 0, 0, 20, 0, 10, 15, 0, 30, 15, 0))
                .add(Meshes.quad(0, 20, 0, 0, 0, 0, 5, 5, 0, 10, 15, 0))
                .add(Meshes.quad(5, 5, 0, 30, 10, 0, 30, 15, 0, 10, 15, 0));
        double[] found = patch.probes(WALL.formatted(method)
                + """
                geometryUnit: m
                supports: [{point: [0, 0, 0], fix: pinned}, {point: [40, 0, 0], fix: [y, z]}, {point: [0, 20, 0], fix: z}]
                loads:
                  - {edges: {x: 40}, lineLoad: [1, 0, 0]}
                  - {edges: {x: 0}, lineLoad: [-1, 0, 0]}
                  - {edges: {x: 40}, lineMoment: [-1, 1, 0]}
                  - {edges: {x: 0}, lineMoment: [1, -1, 0]}
                  - {edges: {y: 20}, lineMoment: [-1, 1, 0]}
                  - {edges: {y: 0}, lineMoment: [1, -1, 0]}
                mesh: {elements: 1}
                probes: [%s]
                """.formatted(Stream.of("n11", "n22", "n12", "m11", "m22", "m12")
                        .map("{at: [17, 12, 0], quantity: %s}"::formatted)
                        .collect(Collectors.joining(","))));
        assertThat(found).containsExactly(new double[] {1, 0, 0, 1, 1, 1}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 13, static, 12.084", "8, 13, static, 11.996", "16, 13, static, 11.983", "4, 0, static, 11.421",
                "4, 7, static, 11.795",
        "4, 9, static, 12.011", "4, 11, static, 12.043", "4, 13, nonlinear, 9.451", "8, 13, nonlinear, 9.440",
                "16, 13, nonlinear, 9.444"
    })
    void cooksMembrane(int elements, int modes, String type, double expected) {
        assertThat(cook().probes("""
                        materials: {m: {E: 2, nu: 0.333333333}}
                        shells: {faces: all, thickness: 1, material: m, method: hu-washizu, strainModes: %d}
                        supports: [{edges: {x: 0}, fix: clamped}, {faces: all, fix: z}]
                        loads: {edges: {x: 48}, force: [0, 1, 0]}
                        mesh: {elements: %d}
                        analysis: {type: %s}
                        probes: {at: [48, 52, 0], quantity: uy}
                        """.formatted(modes, elements, type))[0]).isCloseTo(expected, within(0.002));
    }

    private static Sheets cook() {
        return new Sheets().add(Meshes.quad(0, 0, 0, 48, 44, 0, 48, 60, 0, 0, 44, 0));
    }

    @Test
    void cooksMembraneTakesOneStepOfSevenIterations() {
        Structure structure = new Structure();
        Lining lining = Meshes.lining(2, 1.0 / 3, 1);
        HuWashizuShell shell = new HuWashizuShell(
                cook().mesher(1, 8).quadrilaterals(), face -> lining, HuWashizuShell.Options.USUAL, structure);
        shell.build();
        new MeshSupport(shell, structure.restraint(Ground.STILL)).fix(shell.cells(1), Set.of(Axis.Z), true);
        new MeshSupport(shell, structure.restraint(Ground.STILL))
                .fix(Meshes.rim(shell.mesh(), at -> at.x() < 1e-9), Set.of(Axis.X, Axis.Y));
        new MeshLoads(shell, 0)
                .addLineLoad(Meshes.rim(shell.mesh(), at -> at.x() > 47.999), new Vector3d(0, 1.0 / 16, 0));
        double[] rest = new double[structure.unknowns().size()];
        Newton.Outcome outcome = Newton.solve(
                new NonlinearStatic(structure, new double[] {1}, Meshes.ALONE, Phases.UNWATCHED), rest, rest, 1);
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.iterations()).isLessThanOrEqualTo(7);
        assertThat(shell.displacement(shell.locate(1, new Vector3d(48, 52, 0))).at(structure.unknowns(), outcome.x()).y)
                .isCloseTo(9.440, within(0.002));
    }

    /** Without hardening, the further fields of a point that has just begun to flow need the line search. */
    @Tag("slow")
    @Test
    void fullIntegrationBendsAPlasticStripInItsPlane() {
        double[] forces = Stream.of("hw-ri", "hw-fi")
                .mapToDouble(
                        element -> new Sheets().add(Sheets.flat(0, 4, 0, 1)).probes("""
                        materials: {m: {E: 2e5, nu: 0.3, yield: 200}}
                        shells: {faces: all, thickness: 0.1, material: m, method: hu-washizu, element: %s, thicknessPoints: 2}
                        supports: [{edges: {x: 0}, fix: clamped}, {faces: all, fix: z}, {name: ram, edges: {x: 4}, displacement: {y: 0.05}}]
                        mesh: {elements: 8}
                        analysis: {type: nonlinear, steps: 5}
                        probes: {quantity: reactionY, support: ram}
                        """.formatted(element))[0])
                .toArray();
        // The plastic moment over the lever is 1.25. The clamp hinders the contraction, and the hinge is half an
        // element out.
        assertThat(Arrays.stream(forces)).allMatch(force -> force > 1.25 && force < 1.25 * 1.25);
    }

    /** Critical damping of a foundation adds a force, and nothing to what its springs store: k u^2 / 2 for each unit of area. */
    @Test
    void aDampedFoundationStoresOnlyItsSpringsEnergy() {
        double[] found = new Sheets().add(Sheets.flat(0, 1, 0, 1)).probes(Sheets.BEAM + """
                shells: {faces: all, thickness: 0.1, material: steel, method: hu-washizu}
                supports: {faces: all, fix: [x, y], spring: {z: 1e-3}}
                loads: {faces: all, traction: [0, 0, 1e-5]}
                mesh: {elements: 1}
                analysis: {type: dynamic, duration: 1 ms, steps: 20, damping: {stiffness: 2e-3}}
                probes: [{at: [0, 0, 0], quantity: uz}, {quantity: strainEnergy}]
                """);
        assertThat(found[1]).isCloseTo(1e-3 * found[0] * found[0] / 2, within(1e-6 * found[1]));
    }

    static Stream<Wall> walls() {
        IsotropicMaterial elastic = new IsotropicMaterial(1000, 0.3);
        return Stream.of(
                new LayeredWall(new Mises(elastic, 10, 50), 0.5, 4),
                new LayeredWall(new NeoHooke(elastic), 0.5, 2),
                new LayeredWall(new NeoHooke(new IsotropicMaterial(1000, 0.5)), 0.5, 2),
                new UnitCell(
                        0.5,
                        0.5,
                        new SolidMises(elastic, 10, 50),
                        0.3,
                        new SolidMises(new IsotropicMaterial(10, 0.2), Double.POSITIVE_INFINITY, 0),
                        3));
    }

    @ParameterizedTest
    @MethodSource("walls")
    void aWallsTangentIsTheSlopeOfItsStressesAndThoseOfItsEnergy(Wall wall) {
        double[] before = wall.respond(new double[] {0.01, -0.02, 0, 0.05, 0, 0, 0, 0}, new double[wall.memory()])
                .after();
        double[] strains = {0.03, -0.01, 0.02, 0.1, -0.05, 0.08, 0.01, -0.02};
        Wall.Response at = wall.respond(strains, before);
        for (int k = 0; k < 8; k++) {
            double[] ahead = strains.clone();
            double[] behind = strains.clone();
            ahead[k] += 1e-6;
            behind[k] -= 1e-6;
            assertThat(Sums.times(
                            5e5,
                            Sums.plus(
                                    wall.respond(ahead, before).resultants(),
                                    -1,
                                    wall.respond(behind, before).resultants())))
                    .containsExactly(Arrays.copyOfRange(at.tangent(), 8 * k, 8 * k + 8), within(0.02));
            assertThat(5e5
                            * (wall.respond(ahead, before).energy()
                                    - wall.respond(behind, before).energy()))
                    .isCloseTo(at.resultants()[k], within(1e-5));
        }
    }

    @Test
    void aCellOfOneMaterialIsThePlainWall() {
        SolidMises solid = new SolidMises(new IsotropicMaterial(1000, 0.3), Double.POSITIVE_INFINITY, 0);
        double[] plain = Meshes.lining(1000, 0.3, 2).wall.stiffness();
        double[] found = new UnitCell(2, 2, solid, 1, solid, 6).stiffness();
        for (int k = 0; k < 64; k++) {
            assertThat(found[k]).isCloseTo(plain[k], within(0.01 * plain[k / 8 * 9]));
        }
    }
}
