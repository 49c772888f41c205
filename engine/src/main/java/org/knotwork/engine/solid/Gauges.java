package org.knotwork.engine.solid;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.SolidProbe;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;

/** Reads a study's probes in the shots of one mesh. */
final class Gauges {
    /** A probe that is farther from the mesh than this share of the model gets a warning. */
    private static final double FAR = 0.01;

    /** The size of a field is taken in about so many cells. */
    private static final int SAMPLES = 400;

    private final Zones zones;
    private final Body body;
    private final CellMesh mesh;
    private final Map<SolidProbe, List<CellPlace>> places = new HashMap<>();
    private final Map<Shot, Map<Dimension, Double>> sizes = new IdentityHashMap<>();
    private final Map<Shot, Double> peaks = new IdentityHashMap<>();

    Gauges(Zones zones) {
        this.zones = zones;
        body = zones.body();
        mesh = body.mesh();
        zones.study().probes().stream()
                .filter(probe -> probe.at().isPresent())
                .forEach(probe -> places.put(probe, find(probe)));
    }

    private List<CellPlace> find(SolidProbe probe) {
        Target.Point at = probe.at().orElseThrow();
        List<CellPlace> near =
                CellPlace.nearest(mesh, body.frame().local(at.position()).mul(1, 1, mesh.dimension() - 2));
        CellPlace first = near.get(0);
        if (first.distance() > FAR * body.diagonal()) {
            zones.warnings()
                    .accept(at.place()
                            .says(
                                    "the point is " + Words.number(first.distance(), 3)
                                            + " from the solid, and is read at "
                                            + body.words(mesh.at(first.cell(), first.at())
                                                    .position()) + ". Check it and its unit."));
        }
        List<CellPlace> own = near.stream()
                .filter(place -> zones.isOf(place.cell(), probe.material()))
                .toList();
        if (own.isEmpty()) {
            throw at.place()
                    .refusal("the point is not in " + probe.material().orElseThrow(), "Move it, or remove 'material'");
        }
        return own;
    }

    /** None for a probe of the whole body. */
    List<CellPlace> places(SolidProbe probe) {
        return places.getOrDefault(probe, List.of());
    }

    /** The edge of a square or a cube as large as the cells at a probe. */
    double cellSize(SolidProbe probe) {
        return Math.pow(
                places(probe).stream()
                        .mapToDouble(place ->
                                Math.abs(mesh.at(place.cell(), place.at()).determinant()))
                        .average()
                        .orElseThrow(),
                1.0 / mesh.dimension());
    }

    /** The probe's own quantity, or another at its place. */
    double read(SolidProbe probe, SolidQuantity quantity, Shot shot) {
        if (!quantity.isAtPoint()) {
            // A support that holds only what a plane section cannot do has no reaction.
            return shot.totals()
                    .getOrDefault(
                            Shot.key(quantity.keyword(), probe.support().filter(any -> quantity == probe.quantity())),
                            0.0);
        }
        return probe.at().isEmpty()
                ? largest(shot)
                : Objects.requireNonNull(shot.at(mesh, places(probe)).get(quantity.keyword()));
    }

    /** The displacement, or without one the temperature, among the vertices and the middles of the edges. */
    double largest(Shot shot) {
        return peaks.computeIfAbsent(
                shot,
                absent -> IntStream.range(0, 2)
                        .boxed()
                        .flatMapToDouble(dimension -> IntStream.range(0, mesh.count(dimension))
                                .mapToDouble(entity -> {
                                    CellMesh.Host host = mesh.host(dimension, entity);
                                    double[] at = mesh.shape().middle(dimension, host.index());
                                    return shot.motion()
                                            .map(state -> state.displacement(host.cell(), at)
                                                    .length())
                                            .orElseGet(() -> shot.sampler()
                                                    .at(host.cell(), at)
                                                    .getOrDefault("temperature", 0.0));
                                }))
                        .max()
                        .orElseThrow());
    }

    /** Of the field that a quantity belongs to. */
    double size(SolidQuantity quantity, Shot shot) {
        return sizes.computeIfAbsent(shot, this::sizes).getOrDefault(quantity.dimension(), 0.0);
    }

    private Map<Dimension, Double> sizes(Shot shot) {
        Map<Dimension, Double> all = new EnumMap<>(Dimension.class);
        all.putAll(shot.sizes());
        for (int cell = 0; cell < mesh.cells() && !shot.isMode(); cell += Math.max(1, mesh.cells() / SAMPLES)) {
            shot.sampler()
                    .at(cell, mesh.shape().middle())
                    .forEach((name, value) -> SolidQuantity.named(name)
                            .filter(known -> name.length() > 1 || known == SolidQuantity.U)
                            .ifPresent(known -> all.merge(known.dimension(), Math.abs(value), Math::max)));
        }
        if (shot.motion().isPresent() && !shot.isMode()) {
            // What swells or shifts freely has no stress, and what is held all round no displacement.
            double shear = zones.study().solids().get(0).material().elastic().shear();
            double length = body.diagonal();
            double strain = 1e-3
                    * Math.max(
                            all.getOrDefault(Dimension.LENGTH, 0.0) / length,
                            all.getOrDefault(Dimension.STRESS, 0.0) / shear);
            double area = Math.pow(length, mesh.dimension() - 1) * body.depth();
            all.merge(Dimension.LENGTH, strain * length, Math::max);
            all.merge(Dimension.STRESS, strain * shear, Math::max);
            all.merge(Dimension.FORCE, 1e-3 * strain * shear * area, Math::max);
            all.put(Dimension.MOMENT, all.getOrDefault(Dimension.FORCE, 0.0) * length);
            all.merge(Dimension.NUMBER, strain, Math::max);
            all.merge(Dimension.ANGLE, Math.toDegrees(strain), Math::max);
        }
        return all;
    }
}
