package org.knotwork.engine.run;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.model.Parallel;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.picture.DiagramPicture;
import org.knotwork.engine.picture.ResultPicture;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;
import org.knotwork.rods.Member;
import org.knotwork.rods.Rotations;
import org.knotwork.solvers.Workers;

/** The rods of a model as facets, as a table and as force diagrams. */
final class RodViews {
    /** Beyond so many sections, the skins are plain. */
    private static final int MANY = 4000;

    /** In a picture, the widest section is at least this share of the model. */
    private static final double VISIBLE = 1.0 / 250;

    /** About how many places show their local axes. */
    private static final int TRIADS = 40;

    private final StudyFile study;
    private final double diagonal;
    private final List<RodRun> runs;
    private final List<Wire> wires;
    private final Map<RodEntry, SectionSkin> skins = new IdentityHashMap<>();

    RodViews(StudyRun run) {
        study = run.study();
        diagonal = run.model().diagonal();
        runs = RodRun.of(run.model().rods());
        wires = run.model().rods().wires();
        boolean plain = runs.stream().mapToInt(one -> one.stations().size()).sum() > MANY;
        study.rods()
                .forEach(
                        entry -> skins.put(entry, SectionSkin.of(entry.section().profile(), plain)));
    }

    List<RodRun> runs() {
        return runs;
    }

    /** The round factor that makes the sections wide enough to be seen in a picture; 1 if they are. */
    double widening() {
        double widest = study.rods().stream()
                .mapToDouble(entry -> 2 * entry.section().radius())
                .max()
                .orElse(diagonal);
        return widest > VISIBLE * diagonal / 2 ? 1 : Double.parseDouble(Words.number(VISIBLE * diagonal / widest, 1));
    }

    private RodFacets facets(RodRun run, double widening) {
        return new RodFacets(run, Objects.requireNonNull(skins.get(run.wire().entry())), widening);
    }

    /** At the points of all facets, in their order. */
    DoubleStream errors(ErrorMap map) {
        Map<Wire, Integer> numbers = new HashMap<>();
        wires.forEach(wire -> numbers.put(wire, numbers.size()));
        return runs.stream()
                .flatMapToDouble(run -> Arrays.stream(facets(run, 1)
                        .values(distance -> map.onWire(Objects.requireNonNull(numbers.get(run.wire())), distance))));
    }

    List<Facets> withModes(List<double[]> modes, Optional<double[]> about, double widening, Workers workers) {
        return Parallel.map(
                workers, runs.size(), i -> facets(runs.get(i), widening).withModes(modes, about));
    }

    /** For each run, the forces at each of its sections. */
    List<List<double[]>> forces(Snapshot snapshot) {
        return runs.stream()
                .map(run -> run.stations().stream()
                        .map(snapshot.of(run.member())::at)
                        .toList())
                .toList();
    }

    List<Facets> withForces(Snapshot snapshot, double widening, Workers workers) {
        List<List<double[]>> forces = forces(snapshot);
        return Parallel.map(
                workers,
                runs.size(),
                i -> facets(runs.get(i), widening).withForces(snapshot.state(), snapshot.isLinear(), forces.get(i)));
    }

    /** Of the curves; if those stand still, as a twisted shaft's does, of the sections' corners. Below zero without rods. */
    Views.Peak peak(double[] state) {
        Views.Peak onCurves = new Views.Peak(-1, new Vector3d());
        double onCorners = 0;
        for (RodRun run : runs) {
            for (Member.Station station : run.stations()) {
                double size = station.moved(state, true).length();
                onCurves =
                        Double.compare(size, onCurves.size()) > 0 ? new Views.Peak(size, station.position()) : onCurves;
                onCorners = Math.max(
                        onCorners,
                        run.wire().entry().isCable()
                                ? 0
                                : Rotations.axial(station.turn(state, true)).length()
                                        * run.member().section().radius());
            }
        }
        return runs.isEmpty() || onCurves.size() > 1e-6 * onCorners
                ? onCurves
                : new Views.Peak(onCorners, onCurves.place());
    }

    /** The local axes at rest, if the study asks for them. */
    List<ResultPicture.Triad> triads() {
        int sections = runs.stream().mapToInt(run -> run.stations().size()).sum();
        return runs.stream()
                .filter(run -> study.drawsAxes())
                .flatMap(run -> {
                    int count = Math.max(
                            1,
                            Math.min(
                                    run.stations().size() / 4,
                                    TRIADS * run.stations().size() / sections));
                    return IntStream.range(0, count)
                            .mapToObj(i -> run.stations()
                                    .get((2 * i + 1) * run.stations().size() / (2 * count)));
                })
                .map(station -> new ResultPicture.Triad(station.position(), station.axes()))
                .toList();
    }

    /** A row for each section. */
    byte[] table(Snapshot snapshot) {
        StringBuilder text = new StringBuilder("curve,distance,x,y,z,ux,uy,uz,");
        text.append(Quantity.OF_RODS.stream().map(Quantity::keyword).collect(Collectors.joining(",")))
                .append(",vonMises\n");
        List<List<double[]>> forces = forces(snapshot);
        for (int r = 0; r < runs.size(); r++) {
            RodRun run = runs.get(r);
            for (int i = 0; i < run.stations().size(); i++) {
                Vector3dc at = run.stations().get(i).position();
                Vector3d moved = run.stations().get(i).moved(snapshot.state(), snapshot.isLinear());
                double[] own = forces.get(r).get(i);
                text.append(run.id());
                DoubleStream.concat(
                                DoubleStream.of(run.distances()[i], at.x(), at.y(), at.z(), moved.x, moved.y, moved.z),
                                Arrays.stream(own))
                        .forEach(value -> text.append(',').append(Words.number(value, 10)));
                text.append(',')
                        .append(run.member().section().hasStress() ? Words.number(run.vonMises(own), 10) : "")
                        .append('\n');
            }
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** On the shape that the forces are in equilibrium on. */
    byte[] diagrams(String title, Snapshot snapshot) {
        List<List<double[]>> forces = forces(snapshot);
        double[] shape = snapshot.isLinear() ? new double[snapshot.state().length] : snapshot.state();
        List<List<DiagramPicture.Section>> lines = new ArrayList<>();
        for (RodRun run : runs) {
            List<RodRun.Motion> motions = run.motions(shape, false);
            List<double[]> own = forces.get(lines.size());
            lines.add(IntStream.range(0, own.size())
                    .mapToObj(i -> new DiagramPicture.Section(
                            new Vector3d(run.stations().get(i).position())
                                    .add(motions.get(i).moved()),
                            motions.get(i).turned(run.stations().get(i).axes()),
                            own.get(i)))
                    .toList());
        }
        return DiagramPicture.png(
                title, lines, study.units().name(Dimension.FORCE), study.units().name(Dimension.MOMENT));
    }
}
