package org.knotwork.engine.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.State;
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
    private final StudyRun run;
    private final StudyFile study;
    private final List<FaceShell> shells;
    private @Nullable List<FaceFacets> grids;
    private @Nullable MeshFacets onMesh;
    private final Map<Object, Peak> peaks = new WeakHashMap<>();
    private final RodViews rods;
    private final double diagonal;

    /** The facets that were last asked for, and what of. */
    private @Nullable Object known;

    private @Nullable Skins skins;

    /** At each point of the facets. */
    private Optional<double[]> errors = Optional.empty();

    /** The same points with the rods' real sections, and with those that are wide enough to be seen. */
    record Skins(Facets real, Facets visible) {}

    Views(StudyRun run) {
        this.run = run;
        study = run.study();
        shells = run.model().shells().all();

        rods = new RodViews(run);
        diagonal = run.model().diagonal();
    }

    private List<FaceFacets> grids(Workers workers) {
        if (grids == null) {
            grids = FaceFacets.of(shells, workers);
        }
        return grids;
    }

    private MeshFacets onMesh() {
        if (onMesh == null) {
            onMesh = new MeshFacets(run.model().meshed().orElseThrow());
        }
        return onMesh;
    }

    private List<Facets> shellShapes(List<double[]> states, Workers workers) {
        if (study.isMeshed()) {
            return List.of(onMesh().withModes(states));
        }
        List<FaceFacets> all = grids(workers);
        return Parallel.map(workers, all.size(), i -> all.get(i).withModes(states));
    }

    /** From now on, all facets have this field. */
    void show(ErrorMap map) {
        List<FaceFacets> all = grids(run.workers());
        errors = Optional.of(DoubleStream.concat(
                        IntStream.range(0, all.size())
                                .boxed()
                                .flatMapToDouble(
                                        face -> Arrays.stream(all.get(face).values(at -> map.onFace(face, at)))),
                        rods.errors(map))
                .toArray());
    }

    private Facets joined(List<Facets> first, List<Facets> second) {
        Facets all =
                Facets.joined(Stream.concat(first.stream(), second.stream()).toList());
        return errors.map(values -> all.with(ErrorMap.FIELD, values)).orElse(all);
    }

    /** A largest displacement, and its place at rest. */
    record Peak(double size, Vector3dc place) {}

    double largest(double[] state, Workers workers) {
        return find(state, workers).size;
    }

    /** The same for a state that will not change, which is searched only once. */
    Peak peak(double[] state, Workers workers) {
        return peaks.computeIfAbsent(state, absent -> find(state, workers));
    }

    private Peak find(double[] state, Workers workers) {
        Peak peak = rods.peak(state);
        for (Facets facets : shellShapes(List.of(state), workers)) {
            double[] sizes = facets.fields().get(0).magnitudes();
            for (int i = 0; i < sizes.length; i++) {
                if (Double.compare(sizes[i], peak.size) > 0) {
                    peak = new Peak(sizes[i], new Vector3d(Arrays.copyOfRange(facets.points(), 3 * i, 3 * i + 3)));
                }
            }
        }
        return peak;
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
        boolean strengths =
                study.wallMaterials().anyMatch(material -> material.strength().isPresent());
        if (study.isMeshed()) {
            return List.of(onMesh().withStresses(snapshot, plies, strengths, workers));
        }
        return IntStream.range(0, shells.size())
                .mapToObj(i -> grids(workers)
                        .get(i)
                        .withStresses(snapshot.of(shells.get(i), workers), plies, strengths, workers))
                .toList();
    }

    private Skins remembered(Object of, Supplier<Skins> work) {
        if (skins == null || !of.equals(known)) {
            skins = work.get();
            known = of;
        }
        return skins;
    }

    private Skins skins(List<Facets> walls, DoubleFunction<List<Facets>> widened) {
        Facets real = joined(walls, widened.apply(1));
        return new Skins(real, rods.widening() == 1 ? real : joined(walls, widened.apply(rods.widening())));
    }

    private Skins skins(Snapshot snapshot, Workers workers) {
        return remembered(
                snapshot.state(),
                () -> skins(shellStresses(snapshot, workers), by -> rods.withForces(snapshot, by, workers)));
    }

    private Skins skins(double[] mode, Optional<double[]> about, Workers workers) {
        return remembered(
                mode,
                () -> skins(
                        shellShapes(List.of(mode), workers), by -> rods.withModes(List.of(mode), about, by, workers)));
    }

    /** An equilibrium to look at. */
    State state(String name, Supplier<Snapshot> source) {
        return new Sight(run, name, false, errors.isPresent(), source, snapshot -> skins(snapshot, run.workers()));
    }

    void write(String name, String title, Snapshot snapshot, BiConsumer<String, byte[]> out, Workers workers) {
        Skins both = skins(snapshot, workers);
        Facets facets = both.visible;
        Facets.Field moved = facets.field(FaceFacets.DISPLACEMENT);
        ResultPicture.Content content = new ResultPicture.Content(
                title,
                "displacement",
                study.units().keyword(),
                facets.points(),
                moved.values(),
                moved.magnitudes(),
                facets.triangles(),
                facets.outlines(),
                !snapshot.isLinear());
        List<byte[]> files = Parallel.map(workers, 2, i -> i == 0 ? picture(content) : Vtu.of(both.real));
        out.accept(name + ".vtu", files.get(1));
        if (!rods.runs().isEmpty()) {
            out.accept(name + ".rods.csv", rods.table(snapshot));
            out.accept(name + ".rods.png", rods.diagrams(title, snapshot));
        }
        out.accept(name + ".png", files.get(0));
    }

    private byte[] picture(ResultPicture.Content content) {
        List<ResultPicture.Triad> triads = rods.triads();
        return ResultPicture.png(
                content,
                triads,
                (rods.widening() == 1 ? "" : " Sections drawn " + Words.number(rods.widening()) + " times as wide.")
                        + (triads.isEmpty() ? "" : " Local x, y and z in red, green and blue."));
    }

    /** Mode shapes, one of which is shown first. Takes the state that they are about, if it is a finite one. */
    RunResult modes(
            RunSummary summary, List<double[]> shapes, Optional<double[]> about, int shown, IntFunction<String> names) {

        List<State> states = IntStream.range(0, shapes.size())
                .<State>mapToObj(mode -> new Sight(
                        run,
                        names.apply(mode),
                        true,
                        errors.isPresent(),
                        () -> Snapshot.ofShape(study, shapes.get(mode)),
                        snapshot -> skins(snapshot.state(), about, run.workers())))
                .toList();
        return new RunResult(
                run,
                summary,
                Optional.empty(),
                new RunResult.Shown(states, shown, List.of()),
                modeFiles(shapes, about, shown, run.title() + ", " + names.apply(shown)));
    }

    private RunResult.Files modeFiles(List<double[]> shapes, Optional<double[]> about, int shown, String title) {
        return (out, workers) -> {
            out.accept(
                    "result.vtu",
                    Vtu.of(joined(shellShapes(shapes, workers), rods.withModes(shapes, about, 1, workers))));
            Facets facets = skins(shapes.get(shown), about, workers).visible;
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
