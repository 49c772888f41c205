package org.knotwork.engine.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.model.Parallel;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.output.Vtu;
import org.knotwork.engine.picture.ResultPicture;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** A model's states as facets, and those as the files {@code NAME.vtu} and {@code NAME.png}, with two more for rods. */
final class Views {
    private final StudyFile study;
    private final List<FaceShell> shells;
    private final List<FaceFacets> grids;
    private final RodViews rods;
    private final double diagonal;

    Views(StudyRun run) {
        study = run.study();
        shells = run.model().shells().all();
        grids = FaceFacets.of(shells, run.workers());
        rods = new RodViews(run);
        diagonal = run.model().diagonal();
    }

    private List<Facets> shellShapes(List<double[]> states, Workers workers) {
        return Parallel.map(workers, grids.size(), i -> grids.get(i).withModes(states));
    }

    private static Facets joined(List<Facets> first, List<Facets> second) {
        return Facets.joined(Stream.concat(first.stream(), second.stream()).toList());
    }

    double largest(double[] state, Workers workers) {
        return shellShapes(List.of(state), workers).stream()
                .flatMapToDouble(facets -> Arrays.stream(facets.fields().get(0).magnitudes()))
                .reduce(rods.largest(state), Math::max);
    }

    Facets stresses(Snapshot snapshot, Workers workers) {
        return joined(shellStresses(snapshot, workers), rods.withForces(snapshot, 1, workers));
    }

    private List<Facets> shellStresses(Snapshot snapshot, Workers workers) {
        int plies = study.shells().stream()
                .mapToInt(shell -> shell.materials().size() > 1 || shell.hasFibres()
                        ? shell.materials().size()
                        : 0)
                .max()
                .orElse(0);
        boolean strengths = study.shells().stream()
                .flatMap(shell -> shell.materials().stream())
                .anyMatch(material -> material.strength().isPresent());
        return IntStream.range(0, shells.size())
                .mapToObj(
                        i -> grids.get(i).withStresses(snapshot.of(shells.get(i), workers), plies, strengths, workers))
                .toList();
    }

    void write(String name, String title, Snapshot snapshot, BiConsumer<String, byte[]> out, Workers workers) {
        List<Facets> walls = shellStresses(snapshot, workers);
        Facets real = joined(walls, rods.withForces(snapshot, 1, workers));
        out.accept(name + ".vtu", Vtu.of(real));
        if (!rods.runs().isEmpty()) {
            out.accept(name + ".rods.csv", rods.table(snapshot));
            out.accept(name + ".rods.png", rods.diagrams(title, snapshot));
        }
        Facets facets =
                rods.widening() == 1 ? real : joined(walls, rods.withForces(snapshot, rods.widening(), workers));
        Facets.Field moved = facets.field(FaceFacets.DISPLACEMENT);
        out.accept(
                name + ".png",
                picture(new ResultPicture.Content(
                        title,
                        "displacement",
                        study.units().keyword(),
                        facets.points(),
                        moved.values(),
                        moved.magnitudes(),
                        facets.triangles(),
                        facets.outlines(),
                        !snapshot.isLinear())));
    }

    private byte[] picture(ResultPicture.Content content) {
        List<ResultPicture.Triad> triads = rods.triads();
        return ResultPicture.png(
                content,
                triads,
                (rods.widening() == 1 ? "" : " Sections drawn " + Words.number(rods.widening()) + " times as wide.")
                        + (triads.isEmpty() ? "" : " Local x, y and z in red, green and blue."));
    }

    /** The files of mode shapes, one of which the picture shows. Takes the state that they are about, if it is a finite one. */
    RunResult.Files modes(List<double[]> shapes, Optional<double[]> about, int shown, String title) {
        return (out, workers) -> {
            out.accept(
                    "result.vtu",
                    Vtu.of(joined(shellShapes(shapes, workers), rods.withModes(shapes, about, 1, workers))));
            List<double[]> one = List.of(shapes.get(shown));
            Facets facets = joined(shellShapes(one, workers), rods.withModes(one, about, rods.widening(), workers));
            Facets.Field shape = facets.fields().get(0);
            double largest = Arrays.stream(shape.magnitudes()).max().orElseThrow();
            // The picture magnifies what is small to a size that shows well.
            out.accept(
                    "result.png",
                    picture(new ResultPicture.Content(
                            title,
                            "mode shape",
                            "",
                            facets.points(),
                            Sums.times(diagonal / 1000 / largest, shape.values()),
                            Sums.times(1 / largest, shape.magnitudes()),
                            facets.triangles(),
                            facets.outlines(),
                            false)));
        };
    }
}
