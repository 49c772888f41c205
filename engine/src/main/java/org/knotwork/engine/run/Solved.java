package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.knotwork.api.CancelledException;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Target;

/** An analysis on one mesh, before its checks and its output, which only the mesh of the answer needs. */
interface Solved {
    StudyRun run();

    Views views();

    /** It knows the points of the probes that have been read. */
    Probing probing();

    /** The equilibria by their case, the main one under an empty name. An analysis of modes has none. */
    default Map<String, Snapshot> cases() {
        return Map.of();
    }

    /** In the order of the summary. */
    default List<Mode> modes() {
        return List.of();
    }

    /** With its frequency or its factor. */
    record Mode(double value, Snapshot shape) {}

    /** The analysis, if it is the linear one of the terms and can solve for other forces. */
    default Optional<LinearStatic> linear() {
        return Optional.empty();
    }

    /** Of the last state or of a mode, and for a probe with {@code when} of its place on the curve. */
    double value(ProbeRequest probe, String loadCase);

    /** The error of a value that is interpolated between steps. */
    default double betweenSteps(ProbeRequest probe) {
        return 0;
    }

    /** About how many linear static solutions it has cost. */
    double effort();

    RunResult result(Errors errors);

    /** Keeps what a cancelled run of its type keeps. */
    default CancelledException interrupted() {
        return new CancelledException();
    }

    default double value(Figure figure) {
        return figure.quantity() == Quantity.MASS
                ? run().model().mass().orElseThrow()
                : value(figure.probe(), figure.loadCase());
    }

    /** The probes in each case that they are read in, and the summary's own figures. */
    default List<Figure> figures() {
        StudyFile study = run().study();
        List<Figure> figures = new ArrayList<>();
        for (String name : cases().isEmpty() ? Set.of("") : cases().keySet()) {
            study.probes().stream()
                    .filter(probe -> probe.loadCase().orElse(name).equals(name))
                    .forEach(probe -> figures.add(new Figure(true, name, probe)));
        }
        cases().forEach((name, snapshot) -> {
            Target.Point farthest = new Target.Point(
                    study.place(),
                    views().peak(snapshot.state(), run().workers()).place());
            figures.add(new Figure(false, name, ProbeRequest.of(Quantity.U, farthest, ProbeRequest.Side.TOP)));
            figures.add(new Figure(false, name, ProbeRequest.of(study.place(), Quantity.STRAIN_ENERGY, 0)));
        });
        IntStream.rangeClosed(1, modes().size())
                .forEach(mode -> figures.add(new Figure(
                        false,
                        "",
                        ProbeRequest.of(
                                study.place(),
                                study.analysis().type() == Analysis.Type.MODAL
                                        ? Quantity.FREQUENCY
                                        : Quantity.BUCKLING_FACTOR,
                                mode))));
        return figures;
    }
}
