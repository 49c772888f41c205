package org.knotwork.engine.run;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Contour;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;
import org.knotwork.engine.model.Rods;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.output.Sketched;
import org.knotwork.engine.picture.ResultPicture;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.Target;

/** A state of a run as a host sees it. All of a run's share its caches, and so work one at a time. */
final class Sight implements State {
    private final StudyRun run;
    private final String name;
    private final boolean mode;
    private final boolean mapped;
    private final Supplier<Snapshot> source;
    private final Function<Snapshot, Views.Skins> skins;
    private final Map<String, Shade> shades = new LinkedHashMap<>();
    private SoftReference<@Nullable Snapshot> kept = new SoftReference<>(null);

    /** Takes whether its facets have the map of the error. */
    Sight(
            StudyRun run,
            String name,
            boolean mode,
            boolean mapped,
            Supplier<Snapshot> source,
            Function<Snapshot, Views.Skins> skins) {
        this.run = run;
        this.name = name;
        this.mode = mode;
        this.mapped = mapped;
        this.source = source;
        this.skins = skins;
        (mode ? Shade.ofShape("mode1") : Shade.of(run.study())).forEach(shade -> shades.put(shade.name(), shade));
    }

    private Snapshot snapshot() {
        synchronized (run) {
            Snapshot snapshot = kept.get();
            if (snapshot == null) {
                snapshot = source.get();
                kept = new SoftReference<>(snapshot);
            }
            return snapshot;
        }
    }

    private Views.Skins skins() {
        synchronized (run) {
            return skins.apply(snapshot());
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isMode() {
        return mode;
    }

    @Override
    public Drawing drawing() {
        Facets facets = skins().visible();
        int[] faces = facets.faces();
        int[] curves = facets.curves();
        return new Sketched(
                facets.points(),
                facets.triangles(),
                triangle -> faces[triangle] > 0
                        ? new Entity(Entity.Kind.FACE, faces[triangle])
                        : new Entity(
                                curves[triangle] > 0 ? Entity.Kind.CURVE : Entity.Kind.EDGE,
                                Math.abs(curves[triangle])),
                facets.outlines().stream()
                        .<Drawing.Line>map(chain -> new Sketched.Chain(chain, Drawing.Role.OUTLINE, Optional.empty()))
                        .toList());
    }

    @Override
    public double[] displacements() {
        return skins().visible().fields().get(0).values().clone();
    }

    @Override
    public double magnification() {
        double size = run.model().diagonal();
        double longest = Arrays.stream(skins().visible().fields().get(0).magnitudes())
                .max()
                .orElseThrow();
        return mode
                ? ResultPicture.magnification(size, size / 1000) * size / 1000 / longest
                : Math.max(snapshot().isLinear() ? 0 : 1, ResultPicture.magnification(size, longest));
    }

    @Override
    public Map<String, String> fields() {
        Map<String, String> units = new LinkedHashMap<>();
        shades.forEach((field, shade) -> units.put(
                field, mode ? "" : run.study().units().name(shade.quantity().dimension())));
        if (mapped) {
            units.put(ErrorMap.FIELD, "%");
        }
        return Collections.unmodifiableMap(units);
    }

    @Override
    public Contour contour(String field) {
        if (mapped && field.equals(ErrorMap.FIELD)) {
            return new Contour(field, "%", skins().real().field(field).values());
        }
        Shade shade = shades.get(field);
        if (shade == null) {
            throw new IllegalArgumentException(
                    "there is no field '" + field + "'; the fields are " + String.join(", ", fields().keySet()));
        }
        Facets facets = skins().real();
        double[] all = shade.values(facets);
        Set<Integer> shapeless = run.model().rods().wires().stream()
                .filter(wire -> shade.quantity() == Quantity.VON_MISES
                        && !wire.entry().section().hasStress())
                .map(wire -> wire.isEdge() ? -wire.id() : wire.id())
                .collect(Collectors.toSet());
        double[] values = new double[all.length];
        Arrays.fill(values, Double.NaN);
        for (int triangle = 0; triangle < facets.faces().length; triangle++) {
            boolean applies = facets.faces()[triangle] > 0
                    ? shade.isOnShells()
                    : shade.isOnRods() && (shapeless.isEmpty() || !shapeless.contains(facets.curves()[triangle]));
            for (int k = 3 * triangle; applies && k < 3 * triangle + 3; k++) {
                values[facets.triangles()[k]] = all[facets.triangles()[k]];
            }
        }
        return new Contour(field, Objects.requireNonNull(fields().get(field)), values);
    }

    @Override
    public Map<String, Double> at(Vector3 point) {
        if (!Double.isFinite(point.length())) {
            throw new IllegalArgumentException("the point " + point + " is not finite");
        }
        Target.Point at = new Target.Point(run.study().place(), new Vector3d(point.x(), point.y(), point.z()));
        Map<String, Double> values = new LinkedHashMap<>();
        synchronized (run) {
            Rods rods = run.model().rods();
            boolean onRod = rods.holds(at);
            boolean onShell = rods.leavesToShells(at);
            boolean shapeless = onRod
                    && rods.points(at).stream()
                            .anyMatch(cut -> !cut.on().section().hasStress());
            shades.forEach((field, shade) -> {
                if (((onRod && shade.isOnRods()) || (onShell && shade.isOnShells()))
                        && !(shapeless && shade.quantity() == Quantity.VON_MISES)) {
                    ProbeRequest probe = ProbeRequest.of(shade.quantity(), at, shade.side());
                    values.put(field, new Probing(run, List.of(probe)).value(probe, shade.quantity(), snapshot()));
                }
            });
            if (mapped) {
                Facets facets = skins().real();
                double[] points = facets.points();
                int nearest = IntStream.range(0, points.length / 3)
                        .boxed()
                        .min(Comparator.comparingDouble(i ->
                                at.position().distanceSquared(points[3 * i], points[3 * i + 1], points[3 * i + 2])))
                        .orElseThrow();
                values.put(ErrorMap.FIELD, facets.field(ErrorMap.FIELD).values()[nearest]);
            }
            // A point off the model has had its warning, which no one will read.
            run.warnings().clear();
        }
        return Collections.unmodifiableMap(values);
    }
}
