package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.NonlinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.PathFollower;

/** The cases of Dornisch, Klinkel and Simeon (2013) and of Zou et al. (2021). */
class ReissnerMindlinTest {
    private static double roof(double thickness, int degree, int elements, QuadratureChoice rule) {
        double angle = Math.toRadians(40);
        return ShellModel.even(
                        Surfaces.cylinder(25, 0, angle, 0, 25),
                        ShellModel.section(thickness, 4.32e8, 0),
                        degree,
                        elements,
                        elements,
                        rule,
                        true)
                .symmetry(Side.U_START, Axis.Y)
                .symmetry(Side.V_END, Axis.Z)
                .fix(Side.V_START, Axis.X, Axis.Y)
                .traction(-90, 0, 0)
                .solve()
                .at(25 * Math.cos(angle), 25 * Math.sin(angle), 25)
                .displacement()
                .x();
    }

    @Test
    void theRoofsErrorFallsWithEveryDegree() {
        double[] errors = IntStream.rangeClosed(2, 6)
                .mapToDouble(degree -> Math.abs(roof(0.25, degree, 5, QuadratureChoice.GAUSS) / -0.3020247 - 1))
                .toArray();
        IntStream.range(1, errors.length)
                .forEach(i -> assertThat(errors[i]).as("degree %d", i + 2).isLessThan(errors[i - 1]));
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSS", "GREVILLE"})
    void bothRoofsHoldWithBothRules(QuadratureChoice rule) {
        assertThat(roof(0.25, 5, 40, rule)).isCloseTo(-0.3020247, withinPercentage(0.1));
        assertThat(roof(0.025, 5, 20, rule)).isCloseTo(-32.0, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"GAUSS,1e2", "GREVILLE,1e2", "GAUSS,1e3", "GREVILLE,1e3", "GAUSS,1e4", "GREVILLE,1e4", "GAUSS,1e6"})
    void aThinClampedPlateDoesNotLock(QuadratureChoice rule, double slenderness) {
        double thickness = 10 / slenderness;
        ShellModel plate = ShellModel.even(
                        ShellModel.rectangle(10, 10), ShellModel.section(thickness, 1000, 0.3), 4, 16, 16, rule, true)
                .clamp(Side.values())
                .pressure(Math.pow(thickness, 3))
                .solve();
        assertThat(plate.notes).isEmpty();
        // Zou et al. 2021 print the thin limit. Shear adds about the sag of a square membrane, 0.0737 q L^2 / (k G t).
        double shear = 0.0737 * 100 * thickness * thickness / (5.0 / 6 * 1000 / 2.6);
        assertThat(plate.at(5, 5, 0).displacement().z()).isCloseTo(-0.138173 - shear, withinPercentage(0.1));
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSS", "GREVILLE"})
    void theHemisphereHoldsWithBothRules(QuadratureChoice rule) {
        assertThat(hemisphere(16, rule, 1).solve().at(10, 0, 0).displacement().x())
                .isCloseTo(0.0940, withinPercentage(1));
    }

    private static ShellModel hemisphere(int elements, QuadratureChoice rule, double force) {
        Vector3d outward = new Vector3d(10, 0, 0);
        return ShellModel.even(
                        Surfaces.sphere(10, 0, Math.PI / 2, 0, 0.4 * Math.PI),
                        ShellModel.section(0.04, 6.825e7, 0.3),
                        5,
                        elements,
                        elements,
                        rule,
                        true)
                .symmetry(Side.U_START, Axis.Y)
                .symmetry(Side.U_END, Axis.X)
                .fix(outward, Axis.Z)
                .force(outward, force, 0, 0)
                .force(new Vector3d(0, 10, 0), 0, -force, 0);
    }

    /** Leaves the model's results at the full load. */
    private static int iterations(ShellModel model) {
        int[] count = {0};
        try (Workers workers = new Workers(2)) {
            Equilibrium end = new NonlinearStatic(model.structure, new double[] {1}, workers, Phases.UNWATCHED)
                    .solve(
                            PathFollower.Control.LOAD,
                            10,
                            new double[0],
                            (point, equilibrium) -> count[0] += point.iterations());
            model.results = model.shell.results(end.state(), Conditions.of(1), false, workers, Monitor.NONE);
        }

        return count[0];
    }

    /** Their tables 7 and 8. */
    @ParameterizedTest
    @EnumSource(names = {"GAUSS", "GREVILLE"})
    void newtonNeedsNoMoreIterationsThanPrinted(QuadratureChoice rule) {
        ShellModel strip = ShellModel.even(
                        ShellModel.rectangle(12, 1), ShellModel.section(0.1, 1.2e6, 0), 5, 8, 1, rule, true)
                .clamp(Side.U_START);
        strip.shell.addMoment(0, strip.line(Side.U_END), new Vector3d(0, -2 * Math.PI * 100 / 12, 0));
        assertThat(iterations(strip)).isLessThanOrEqualTo(110);
        assertThat(strip.at(12, 0.5, 0).displacement().x()).isCloseTo(-12, withinPercentage(0.3));
        ShellModel hemisphere = hemisphere(5, rule, 100);
        assertThat(iterations(hemisphere)).isLessThanOrEqualTo(91);
        assertThat(hemisphere.at(0, 10, 0).displacement().y()).isCloseTo(-5.86799, withinPercentage(5));
    }
}
