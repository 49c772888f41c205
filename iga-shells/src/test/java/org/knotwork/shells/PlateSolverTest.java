package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.core.analysis.NestedSolver;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.krylov.NestedSchur;

/** The iterations of Coradello, Loli and Buffa (2021), table 3. The reference for every answer is the direct solver. */
class PlateSolverTest {
    private static final double BOW = 0.2;
    private static final ShellSection SECTION = ShellModel.section(0.01, 1e6, 0);

    private static PatchedPlate fourPatches(int degree, int elements, Coupling coupling) {
        return new PatchedPlate(SECTION, degree, (int) Math.sqrt(elements / 4.0), coupling).squares(2, BOW);
    }

    private static void assertSolves(String name, PatchedPlate plate) {

        NestedSolver solver = PlateSolver.of(plate.structure, plate.shells);
        double[] iterated = plate.solve(solver, 2);
        double[] direct = plate.solve(LinearSolver.DIRECT, 2);
        Unknowns unknowns = plate.structure.unknowns();
        double largest = 0;
        double difference = 0;
        for (Unknowns.Point point : unknowns.points()) {
            for (int i = unknowns.offset(point.block()); i < unknowns.offset(point.block() + 1); i++) {
                largest = Math.max(largest, Math.abs(direct[i]));
                difference = Math.max(difference, Math.abs(iterated[i] - direct[i]));
            }
        }
        NestedSchur.Counts counts = solver.counts();
        System.out.printf(
                Locale.ROOT,
                "%s: %d outer, %.1f intermediate, %.1f inner; %.0e from the direct solver%n",
                name,
                counts.outer(),
                counts.intermediate(),
                counts.inner(),
                difference / largest);

        assertThat(difference / largest).isLessThan(1e-6);
        assertThat(counts.outer()).isBetween(1, 8);
        // Exact nested solves would hide a useless preconditioner from the outer count.
        assertThat(counts.intermediate()).isLessThan(20);
        assertThat(counts.inner()).isBetween(1.0, 30.0);
    }

    @ParameterizedTest
    @CsvSource({"2,256", "3,256", "2,1024", "3,1024"})
    void fourCurvedPatchesTakeAtMostEightIterations(int degree, int elements) {
        assertSolves(
                "degree " + degree + ", " + elements + " elements", fourPatches(degree, elements, Coupling.DEFAULT));
    }

    @Tag("long")
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2,4096", "3,4096", "2,16384", "3,16384"})
    void soDoFineMeshes(int degree, int elements) {
        fourCurvedPatchesTakeAtMostEightIterations(degree, elements);
    }

    @Test
    void soDoAFloatingPatchAndAJointOnPartOfASide() {
        assertSolves("nine patches", new PatchedPlate(SECTION, 2, 12, Coupling.DEFAULT).squares(3, 0));
        assertSolves("three patches", new PatchedPlate(SECTION, 3, 12, Coupling.DEFAULT).tee());
    }

    @ParameterizedTest
    @EnumSource(names = {"PENALTY", "SCALED_PENALTY"})
    void soDoTheOtherCouplings(Coupling.Method method) {
        assertSolves(method.name(), fourPatches(2, 576, new Coupling(method, 1, true)));
    }

    @Test
    void theThreadsChangeNoDigit() {
        PatchedPlate plate = fourPatches(2, 576, Coupling.DEFAULT);

        assertThat(plate.solve(PlateSolver.of(plate.structure, plate.shells), 3))
                .isEqualTo(plate.solve(PlateSolver.of(plate.structure, plate.shells), 1));
    }

    @Test
    void anIterationThatStopsShortGivesNoAnswer() {
        PatchedPlate plate = fourPatches(2, 576, Coupling.DEFAULT);
        NestedSolver hurried = new NestedSolver(() -> PlateSolver.interiors(plate.structure, plate.shells), 1);

        assertThatThrownBy(() -> plate.solve(hurried, 2))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContainingAll("did not converge", "after iteration 1", "direct solver");
    }
}
