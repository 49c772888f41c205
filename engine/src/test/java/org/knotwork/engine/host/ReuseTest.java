package org.knotwork.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.CadModel;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Draft;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Summary;
import org.knotwork.core.analysis.DirectSolver;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.run.StudyRun;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.importers.CadFile;
import org.knotwork.importers.CadReader;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** What a run takes over from the one before. The reference is always a run that takes over nothing. */
class ReuseTest {
    private static final Path STUDY =
            Path.of(System.getProperty("knotwork.root"), "test-geometries/cad/roof-skew-cuts.yaml");
    private static final CadFile FILE = CadReader.read(STUDY.resolveSibling("roof-skew-cuts.igs"));

    private final Reuse reuse = new Reuse(DirectSolver::new);
    private final DirectSolver solver = (DirectSolver) reuse.solver();

    private static StudyFile study(Map<String, String> changes) {
        Map<String, String> settings = new LinkedHashMap<>(Map.of("mesh", "{degree: 3, elements: 5}"));
        settings.putAll(changes);
        return StudyReader.read(STUDY, settings);
    }

    private static List<Object> run(Map<String, String> changes, Reuse with, Progress progress) {
        Summary summary = StudyRun.run(study(changes), FILE, with, Optional.empty(), new Watch(progress))
                .summary();
        return List.of(
                summary.probes().stream().map(Probe::value).toList(),
                summary.convergence(),
                summary.reaction(),
                summary.warnings());
    }

    /** Joints searched, faces cut, patterns ordered and matrices factorised so far. */
    private List<Integer> workAfter(Map<String, String> changes) {
        assertThat(run(changes, reuse, Progress.NONE)).isEqualTo(run(changes, new Reuse(), Progress.NONE));
        return List.of(reuse.searches(), reuse.grids(), solver.orderings(), solver.factorisations());
    }

    @Tag("slow")
    @Test
    void onlyWhatAChangeTouchesIsDoneAgain() {
        assertThat(workAfter(Map.of())).containsExactly(1, 4, 1, 1);
        assertThat(workAfter(Map.of("loads.0.traction", "[5, 0, -30]"))).containsExactly(1, 4, 1, 1);
        assertThat(((DirectSolver) reuse.next().solver()).factorisations())
                .as("of the finer mesh")
                .isEqualTo(1);
        assertThat(workAfter(Map.of("shells.0.thickness", "0.3"))).containsExactly(1, 4, 1, 2);
        assertThat(workAfter(Map.of("mesh", "{degree: 3, elements: 6}"))).containsExactly(1, 8, 2, 3);
        assertThat(workAfter(Map.of("mesh", "{degree: 3, elements: 6}", "joinTolerance", "0.002"))
                        .get(0))
                .isEqualTo(2);
    }

    @Test
    void aCancelledFactorisationLeavesNoFactor() {
        workAfter(Map.of());
        Progress impatient = new Progress() {
            private volatile boolean begun;

            @Override
            public void report(String phase, double fraction) {
                begun |= phase.equals("factor") && fraction > 0;
            }

            @Override
            public boolean isCancelled() {
                return begun;
            }
        };

        assertThatThrownBy(() -> run(Map.of("shells.0.thickness", "0.3"), reuse, impatient))
                .isInstanceOf(CancelledException.class);
        assertThat(workAfter(Map.of())).containsExactly(1, 4, 2, 3);
    }

    @Test
    void anOpenModelServesStudiesInOtherUnits() {
        CadModel model = Plates.strip();
        Draft millimetres = Plates.cantilever(1);
        Draft metres = millimetres
                .with("units", "m")
                .with("loads.edges", "{x: 0.1}")
                .with("shells.thickness", "0.001")
                .with("probes.at", "[0.1, 0.005, 0]")
                .with("materials.soft.E", "12000 MPa");

        double first = deflection(millimetres, model);
        assertThat(deflection(metres, model)).isCloseTo(first / 1000, withinPercentage(1e-6));
        assertThat(deflection(millimetres, model)).isEqualTo(first);
    }

    private static double deflection(Draft draft, CadModel model) {
        return Plates.KNOTWORK
                .run(draft.check(model), Progress.NONE)
                .summary()
                .probes()
                .get(0)
                .value();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kirchhoff-love", "reissner-mindlin"})
    void theNumberOfThreadsChangesNoDigit(String method) {
        IntFunction<double[]> solution = threads -> {
            try (Workers workers = new Workers(threads)) {
                Structure structure = new Assemblage(
                                study(Map.of("mesh", "{degree: 3, elements: 16}", "shells.0.method", method)),
                                FILE,
                                new Reuse(),
                                Assemblage.Variant.NONE,
                                warning -> {},
                                workers,
                                Monitor.NONE)
                        .structure();
                return new LinearStatic(structure, LinearSolver.DIRECT, workers, Phases.UNWATCHED)
                        .solve(1)
                        .state();
            }
        };

        assertThat(solution.apply(3)).isEqualTo(solution.apply(1));
    }
}
