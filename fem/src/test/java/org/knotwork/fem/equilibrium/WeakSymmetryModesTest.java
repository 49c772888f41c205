package org.knotwork.fem.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.LinearSolid.Mode;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Workers;

class WeakSymmetryModesTest {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private static List<Mode> modes(
            Weakly element, CellMesh mesh, SolidMaterial material, List<SolidSupport> supports, int count) {
        try (Workers workers = new Workers(1)) {
            return element.solid(new SolidProblem(mesh, element.extent(), List.of(material), supports, List.of()))
                    .modes(count, workers, Phases.UNWATCHED);
        }
    }

    /** The squares of the circular frequencies over that of pi, for a unit density and shear modulus. */
    private static double[] values(Weakly element, CellMesh mesh, double lame, List<SolidSupport> supports, int count) {
        return modes(element, mesh, SolidMaterial.ofLame(1, lame).withDensity(1), supports, count).stream()
                .mapToDouble(mode -> 4 * mode.frequency() * mode.frequency())
                .toArray();
    }

    private static List<SolidSupport> rollers(CellMesh mesh) {
        List<SolidSupport> supports = new ArrayList<>();
        for (int k = 0; k < 2 * mesh.dimension(); k++) {
            supports.add(SolidSupport.still(
                    Grids.side(mesh, k / 2, k % 2), List.of(SolidSupport.axes(3).get(k / 2))));
        }
        return supports;
    }

    /** Each wave vector between rollers has a wave of pressure, and one of shear less than it has components. */
    private static double[] exact(int axes, double lame) {
        List<Double> values = new ArrayList<>();
        for (int k = 1; k < 1 << 3 * axes; k++) {
            int[] waves = {k & 7, k >> 3 & 7, k >> 6};
            double square = Arrays.stream(waves).map(wave -> wave * wave).sum();
            values.add((lame + 2) * square);
            Arrays.stream(waves).filter(wave -> wave > 0).skip(1).forEach(wave -> values.add(square));
        }
        return values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }

    private static double worst(Weakly element, CellMesh mesh, double lame, int count) {
        double[] values = values(element, mesh, lame, rollers(mesh), count);
        double[] exact = exact(mesh.dimension(), lame);
        double worst = 0;
        for (int k = 0; k < count; k++) {
            worst = Math.max(worst, Math.abs(Math.sqrt(values[k] / exact[k]) - 1));
        }
        return worst;
    }

    @Test
    void vibratesBetweenRollers() {
        Weakly element = Weakly.triangles(2);
        assertThat(worst(element, Grids.shuffled(Grids.of(element.shape(), 4), 1), INFINITE, 3))
                .isLessThan(0.02);
    }

    @Test
    @Tag("long")
    void hasNoFalseModes() {
        try (Table table = new Table(
                Weakly.METHOD,
                "No false modes",
                "Closed form: the largest relative error of the lowest 15 frequencies of a square between rollers on a criss-cross mesh,"
                        + " or 5 of a cube, at Poisson's ratios of 0.35 and 0.5. A false or missing mode would shift the list.")) {
            for (Weakly element : Weakly.ALL) {
                int n = (element.axes() == 2 ? 18 : 6) / (element.degree() == 1 ? 1 : 2);
                CellMesh mesh = Grids.shuffled(
                        element.axes() == 2
                                ? Grids.triangles(n, n, Grids.Diagonals.CRISS_CROSS)
                                : Grids.tetrahedra(n, n, n),
                        1);
                int count = element.axes() == 2 ? 15 : 5;
                table.atMost(
                        element.toString(),
                        Math.max(worst(element, mesh, 7.0 / 3, count), worst(element, mesh, INFINITE, count)),
                        0.03);
            }
        }
    }

    @Test
    @Tag("long")
    void vibratesFreely() {
        try (Table table = new Table(
                Weakly.METHOD,
                "Modes of a free square",
                "Closed form: three rigid motions, and Lame's mode of pure shear at any Poisson's ratio; here 0.5, and 10 mm of rubber in"
                        + " metres.")) {
            for (Weakly element : Weakly.PLANE) {
                CellMesh mesh = Grids.scaled(Grids.shuffled(Grids.of(element.shape(), 16), 1), 0.01, 0.01, 1);
                List<Mode> modes =
                        modes(element, mesh, SolidMaterial.ofLame(1e6, INFINITE).withDensity(1000), List.of(), 7);
                double lame = Math.sqrt(1000 / 2.0) / 0.01;
                table.atMost(
                        element + ": third frequency over fourth",
                        modes.get(2).frequency() / modes.get(3).frequency(),
                        1e-5);
                table.within(element + ": Lame's mode, Hz", modes.get(4).frequency(), lame, 0.01);
            }
        }
    }

    @Test
    @Tag("long")
    void givesShapesOfUnitMassWhoseReactionsBalanceTheirInertia() {
        for (Weakly element : Weakly.ALL) {
            CellMesh mesh = Grids.shuffled(Grids.of(element.shape(), element.axes() == 2 ? 3 : 1), 1);
            SolidMaterial material =
                    SolidMaterial.of(7, element.degree() == 1 ? 0.5 : 0.3).withDensity(3);
            Mode mode = modes(
                            element,
                            mesh,
                            material,
                            List.of(SolidSupport.still(Grids.side(mesh, 0, 0), SolidSupport.axes(element.axes()))),
                            2)
                    .get(1);
            WeakSymmetryState shape = (WeakSymmetryState) mode.shape();
            double square = Math.pow(2 * Math.PI * mode.frequency(), 2);
            assertThat(Fields.norm(
                            mesh,
                            2,
                            s -> 3 * shape.rawDisplacement(s.cell(), s.at()).lengthSquared()))
                    .as("%s", element)
                    .isCloseTo(1, within(1e-7));
            Vector3d sum = new Vector3d(shape.reactions().get(0).force()).div(square);
            mesh.integrate(
                    mesh.all(element.axes()), 2, s -> sum.fma(3 * s.weight(), shape.rawDisplacement(s.cell(), s.at())));
            assertThat(sum.length()).isLessThan(1e-6);
        }
    }

    @Test
    @Tag("long")
    void findsTheRigidMotionsOfAFreeVolume() {
        Weakly element = Weakly.tetrahedra(1);
        double[] values = values(element, Grids.of(element.shape(), 2), 1, List.of(), 7);
        assertThat(values[5]).isLessThan(1e-10);
        assertThat(values[6]).isBetween(0.5, 1.5);
    }

    @Test
    @Tag("long")
    void givesASlenderStripsFrequencyOrRefuses() {
        Weakly element = Weakly.triangles(2);
        CellMesh unit = Grids.shuffled(Grids.triangles(200, 2, Grids.Diagonals.RISING), 1);
        List<SolidSupport> clamp = List.of(SolidSupport.still(Grids.side(unit, 0, 0), SolidSupport.axes(2)));
        SolidMaterial material = SolidMaterial.of(12, 0).withDensity(1);
        double frequency = modes(element, Grids.scaled(unit, 400, 1, 1), material, clamp, 1)
                .get(0)
                .frequency();
        assertThat(2 * Math.PI * frequency * 400 * 400).isCloseTo(3.516015, within(1e-4));
        assertThatThrownBy(() -> modes(element, Grids.scaled(unit, 1e4, 1, 1), material, clamp, 1))
                .isInstanceOf(UnsolvableException.class);
    }

    @Test
    void refusesPinsAndNoMass() {
        Weakly element = Weakly.LOWEST;
        CellMesh mesh = Grids.of(element.shape(), 2);
        assertThatThrownBy(() -> modes(element, mesh, SolidMaterial.of(1, 0.3), List.of(), 1))
                .hasMessageContaining("no mass");
        assertThatThrownBy(() -> values(element, mesh, 1, List.of(), 17)).hasMessageContaining("at most 16");
        assertThatThrownBy(() -> values(
                        element,
                        mesh,
                        1,
                        List.of(SolidSupport.still(Grids.vertex(mesh, 0, 0, 0), SolidSupport.axes(2))),
                        1))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("shaken");
    }
}
