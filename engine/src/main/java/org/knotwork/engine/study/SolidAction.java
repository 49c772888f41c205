package org.knotwork.engine.study;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * An entry of {@code loads} in a study of solids.
 *
 * @param target empty for one that acts within the body
 * @param material the name of the only one that it acts in
 * @param vector of a kind that has a direction
 * @param size by the position: the value of any other kind, a factor on a vector, or a film's ambient temperature
 * @param coefficient a film's
 */
public record SolidAction(
        Place place,
        Kind kind,
        Optional<Target> target,
        Optional<String> material,
        Vector3dc vector,
        ToDoubleFunction<Vector3dc> size,
        double coefficient,
        int action) {
    /** In the order of the grammar's keys. */
    public enum Kind {
        TRACTION,
        PRESSURE,
        HYDROSTATIC,
        LINE_LOAD,
        FORCE,
        MOMENT,
        GRAVITY,
        BODY_FORCE,
        TEMPERATURE,
        BODY_COUPLE,
        SURFACE_COUPLE,
        HEAT_FLUX,
        HEAT_SOURCE,
        FILM;

        boolean isWithin() {
            return this == GRAVITY
                    || this == BODY_FORCE
                    || this == TEMPERATURE
                    || this == BODY_COUPLE
                    || this == HEAT_SOURCE;
        }

        public boolean isCouple() {
            return this == BODY_COUPLE || this == SURFACE_COUPLE;
        }
    }

    static SolidAction read(
            Node node,
            TargetReader targets,
            Cases.Reader cases,
            SolidAnalysis.Kind analysis,
            Map<String, Substance> materials) {
        Keys keys = new Keys(node, SolidGrammar.LOAD);
        String key = keys.oneOf(SolidGrammar.LOAD_KINDS);
        Kind kind = Kind.values()[SolidGrammar.LOAD_KINDS.keys().indexOf(key)];
        Node value = keys.get(key);
        check(keys, key, kind, analysis);
        Quantities quantities = targets.quantities();
        ToDoubleFunction<Vector3dc> profile = keys.optional("profile")
                .<ToDoubleFunction<Vector3dc>>map(Profile::new)
                .orElse(at -> 1);
        Form form = SolidGrammar.LOAD_KINDS.form(key);
        ToDoubleFunction<Vector3dc> size = profile;
        double coefficient = 0;
        if (form instanceof Form.Measure measure) {
            double given = quantities.value(value, measure.dimension());
            size = at -> given * profile.applyAsDouble(at);
        } else if (kind == Kind.HYDROSTATIC) {
            if (value.child("side").isPresent()) {
                throw value.refusal("the liquid is always outside a solid", "Remove 'side'");
            }
            Load.Hydrostatic liquid = LoadReader.hydrostatic(new Selection.All(node.place()), value, quantities);
            size = at -> Math.max(0, liquid.weight().dot(at) - liquid.weight().dot(liquid.level()));
        } else if (kind == Kind.FILM) {
            Keys film = new Keys(value, SolidGrammar.FILM);
            coefficient = quantities.positive(film.required("coefficient", "25 W/(m2*K)"), Dimension.FILM);
            double ambient = quantities.value(film.required("ambient", "20"), Dimension.TEMPERATURE);
            size = at -> ambient;
        }
        return new SolidAction(
                node.place(),
                kind,
                keys.hasAny(SolidGrammar.TARGET) ? Optional.of(targets.target(keys)) : Optional.empty(),
                keys.optional("material")
                        .map(name -> Material.named(name, materials).name()),
                form instanceof Form.Items items
                        ? quantities.vector(value, ((Form.Measure) items.item()).dimension())
                        : new Vector3d(),
                size,
                coefficient,
                cases.action(keys));
    }

    private static void check(Keys keys, String key, Kind kind, SolidAnalysis.Kind analysis) {
        boolean heat = keys.hasAny(SolidGrammar.HEAT_LOADS);
        if (heat != (analysis == SolidAnalysis.Kind.HEAT) || analysis == SolidAnalysis.Kind.CAVITY) {
            throw keys.get(key)
                    .refusal(
                            analysis.words() + " has no use for this load",
                            analysis == SolidAnalysis.Kind.HEAT
                                    ? "Write heatFlux, heatSource or film; a temperature is a support"
                                    : "Remove it, or change 'analysis.type'");
        }
        if (heat) {
            keys.refuse("heat flow has no load cases", "Remove the key", "case");
        }
        if (kind == Kind.TEMPERATURE && analysis.hasSteps()) {
            throw keys.get(key).refusal("a solid swells with heat only in a static analysis", "Remove the load");
        }
        if (kind.isWithin()) {
            keys.refuse(
                    key + " acts within the body",
                    "Remove the key, and limit it with 'material' if need be",
                    SolidGrammar.TARGET);
        } else {
            keys.oneOf(SolidGrammar.TARGET);
            keys.refuse("only a load within the body is limited to a material", "Remove the key", "material");
        }
        if (kind != Kind.FORCE) {
            keys.refuse("at a point of a solid only a force acts", "Select faces or edges", "point");
        }
        if (kind == Kind.LINE_LOAD) {
            keys.refuse("a line load acts on edges", "Write traction or force", "faces");
        }
        if (key.matches("force|moment|gravity|hydrostatic|film") || kind.isCouple()) {
            keys.refuse(key + " does not vary by a formula", "Remove the key", "profile");
        }
    }
}
