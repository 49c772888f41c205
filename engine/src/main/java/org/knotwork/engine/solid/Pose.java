package org.knotwork.engine.solid;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Contour;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.output.Sketched;
import org.knotwork.engine.picture.ResultPicture;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.fem.cells.CellPlace;

/** A shot as a host sees it. */
final class Pose implements State {
    private final Trial trial;
    private final Shot shot;
    private final Supplier<Skin> skin;
    private SoftReference<@Nullable Map<String, double[]>> kept = new SoftReference<>(null);

    Pose(Trial trial, Shot shot, Supplier<Skin> skin) {
        this.trial = trial;
        this.shot = shot;
        this.skin = skin;
    }

    synchronized Map<String, double[]> values(Runnable checkpoint) {
        Map<String, double[]> values = kept.get();
        if (values == null) {
            values = skin.get().values(shot, checkpoint);
            kept = new SoftReference<>(values);
        }
        return values;
    }

    Shot shot() {
        return shot;
    }

    @Override
    public String name() {
        return shot.name();
    }

    @Override
    public boolean isMode() {
        return shot.isMode();
    }

    @Override
    public Drawing drawing() {
        Facets facets = skin.get().facets(List.of());
        int[] faces = facets.faces();
        return new Sketched(
                facets.points(),
                facets.triangles(),
                triangle -> new Entity(Entity.Kind.FACE, faces[triangle]),
                facets.outlines().stream()
                        .<Drawing.Line>map(chain -> new Sketched.Chain(chain, Drawing.Role.OUTLINE, Optional.empty()))
                        .toList());
    }

    @Override
    public double[] displacements() {
        return skin.get().displacements(values(() -> {}));
    }

    @Override
    public double magnification() {
        double size = trial.body().diagonal();
        double longest = shot.motion().isPresent() ? contour("u").greatest() : 0;
        return isMode() && longest > 0
                ? ResultPicture.magnification(size, size / 1000) * size / 1000 / longest
                : Math.max(trial.steps().isPresent() ? 1 : 0, ResultPicture.magnification(size, longest));
    }

    @Override
    public Map<String, String> fields() {
        Map<String, String> units = new LinkedHashMap<>();
        shot.sampler().at(0, trial.body().mesh().shape().middle()).keySet().stream()
                .filter(name -> !name.matches("[xyz]"))
                .forEach(name -> units.put(
                        name,
                        SolidQuantity.named(name)
                                .filter(any -> !isMode())
                                .map(known -> trial.study().units().name(known.dimension()))
                                .orElse("")));
        return Collections.unmodifiableMap(units);
    }

    @Override
    public Contour contour(String field) {
        String unit = fields().get(field);
        if (unit == null) {
            throw new IllegalArgumentException(
                    "there is no field '" + field + "'; the fields are " + String.join(", ", fields().keySet()));
        }
        return new Contour(field, unit, Objects.requireNonNull(values(() -> {}).get(field)));
    }

    @Override
    public Map<String, Double> at(Vector3 point) {
        if (!Double.isFinite(point.length())) {
            throw new IllegalArgumentException("the point " + point + " is not finite");
        }
        Body body = trial.body();
        Vector3dc local = body.frame()
                .local(new Vector3d(point.x(), point.y(), point.z()))
                .mul(1, 1, body.mesh().dimension() - 2);
        Map<String, Double> values = shot.at(body.mesh(), CellPlace.nearest(body.mesh(), local));
        values.keySet().retainAll(fields().keySet());
        return Collections.unmodifiableMap(values);
    }
}
