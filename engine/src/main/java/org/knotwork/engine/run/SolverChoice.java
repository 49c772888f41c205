package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.text.Words;
import org.knotwork.shells.PlateSolver;

/** The solver that a static study asks for, or the refusal of a model that it does not cover. */
final class SolverChoice {
    private SolverChoice() {}

    static LinearSolver of(StudyRun run) {
        Analysis analysis = run.study().analysis();
        if (analysis.solver() == Analysis.Solver.DIRECT) {
            return run.solver();
        }
        List<FaceShell> faces = run.model().shells().all();
        Map<String, List<Integer>> uncovered = new TreeMap<>();
        for (FaceShell face : faces) {
            PlateSolver.whyNot(face.shell())
                    .ifPresent(reason -> uncovered
                            .computeIfAbsent(reason, absent -> new ArrayList<>())
                            .add(face.face().id()));
        }
        if (!uncovered.isEmpty()) {
            String reasons = uncovered.entrySet().stream()
                    .map(entry -> Words.named("face", entry.getValue())
                            + (entry.getValue().size() == 1 ? " is " : " are ")
                            + entry.getKey())
                    .collect(Collectors.joining(", and "));
            throw analysis.place()
                    .refusal(
                            "the solver fgmres covers only flat, untrimmed Kirchhoff-Love faces, but " + reasons,
                            "Use the direct solver: write 'solver: direct', or leave the key out");
        }
        return PlateSolver.of(
                run.model().structure(), faces.stream().map(FaceShell::shell).toList());
    }
}
