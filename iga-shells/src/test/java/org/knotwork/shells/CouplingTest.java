package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.ParameterLine;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Term;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Workers;

/** The rates and comparisons of Coradello, Loli and Buffa (2021), section 5. */
class CouplingTest {
    private static final double BOW = 0.2;
    private static final ShellSection SECTION = ShellModel.section(0.01, 1e6, 0);

    private static void assertOptimal(int degree, IntFunction<PatchedPlate> plate) {
        PatchedPlate.Errors coarse = plate.apply(8).errors();
        PatchedPlate.Errors fine = plate.apply(16).errors();

        assertThat(rate(coarse.curvature(), fine.curvature())).as("H2").isCloseTo(degree - 1, within(0.25));
        assertThat(rate(coarse.slope(), fine.slope())).as("H1").isCloseTo(degree, within(0.25));
        assertThat(rate(coarse.value(), fine.value())).as("L2").isCloseTo(degree == 2 ? 2 : degree + 1, within(0.25));
    }

    private static double rate(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    @ParameterizedTest
    @CsvSource({"1e4,0.05", "1e4,0.01", "1e4,0.005", "1e8,0.05", "1e8,0.01", "1e8,0.005"})
    void fourCurvedPatchesConvergeOptimallyForAnyMaterial(double modulus, double thickness) {
        ShellSection section = ShellModel.section(thickness, modulus, 0);
        for (int degree : new int[] {2, 3}) {
            assertOptimal(degree, n -> new PatchedPlate(section, degree, n, Coupling.DEFAULT).squares(2, BOW));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ninePatchesWithAFloatingOneConvergeOptimally(int degree) {
        assertOptimal(degree, n -> new PatchedPlate(SECTION, degree, n, Coupling.DEFAULT).squares(3, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aJointOnPartOfASideConvergesOptimally(int degree) {
        assertOptimal(degree, n -> new PatchedPlate(SECTION, degree, n, Coupling.DEFAULT).tee());
    }

    private static PatchedPlate.Errors errors(int degree, int elements, Coupling coupling) {
        return new PatchedPlate(SECTION, degree, elements, coupling)
                .squares(2, BOW)
                .errors();
    }

    @Test
    void degreeFourNeedsItsCrossPoints() {
        double fine = errors(4, 16, Coupling.DEFAULT).curvature();
        assertThat(rate(errors(4, 8, Coupling.DEFAULT).curvature(), fine)).isCloseTo(3, within(0.25));
        assertThat(errors(4, 16, new Coupling(Coupling.Method.PROJECTED, 1, false))
                        .curvature())
                .isGreaterThan(2 * fine);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void thePenaltiesLockOnTheCoarsestMesh(int degree) {
        PatchedPlate.Errors projected = errors(degree, 4, Coupling.DEFAULT);
        PatchedPlate.Errors plain = errors(degree, 4, new Coupling(Coupling.Method.PENALTY, 1, true));
        assertThat(errors(degree, 4, new Coupling(Coupling.Method.SCALED_PENALTY, 1, true))
                        .value())
                .isBetween(projected.value(), plain.value());
        assertThat(plain.value()).isGreaterThan(10 * projected.value());
    }

    @Test
    void aJointIsConsistentAndIgnoresRigidMotionAcrossAKinkAndAGap() {
        Structure structure = new Structure();
        NurbsSurface drum = Surfaces.cylinder(2, 0, 1.2, 0, 1);
        NurbsSurface funnel = Surfaces.cone(1.01, 1, 0.002, 1.2, 1.003, 2);
        List<ShellJoint.Rim> rims = new ArrayList<>();
        for (NurbsSurface surface : List.of(drum, funnel)) {
            double[] knots = surface == drum ? new double[] {0.5} : new double[] {0.3, 0.8};
            Patch patch = new Patch(
                    surface.on(surface.u().refined(3, knots), surface.v().refined(3)),
                    new Continuity(surface, 1e-9),
                    structure.unknowns());
            KirchhoffLoveShell shell =
                    new KirchhoffLoveShell(structure, PatchQuadrature.gauss(patch), ShellModel.section(0.5, 1000, 0.3));
            rims.add(new ShellJoint.Rim(
                    shell,
                    Track.of(patch, ParameterLine.of(patch.surface(), surface == drum ? Side.V_END : Side.V_START))));
        }
        ShellJoint.join(structure, rims, Coupling.DEFAULT, new Workers(1));
        // Two shells, then displacement, angle and two cross-points.
        assertThat(structure.terms()).hasSize(6);
        for (Term term : structure.terms()) {
            TermChecks checks = new TermChecks(structure.unknowns(), term);
            checks.derivativesAreConsistent(0.01);
            checks.ignoresRigidMotion(0.01);
        }
    }
}
