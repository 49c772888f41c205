package org.knotwork.engine.study;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Reads an entry of {@code loads}, and checks that the load suits what it acts on. */
final class LoadReader {

    private LoadReader() {}

    static Load.Entry read(Node node, TargetReader targets, Cases.Reader cases) {
        Keys keys = new Keys(node, ActionGrammar.LOAD);
        Load load = load(keys, targets);
        return new Load.Entry(node.place(), cases.action(keys), load);
    }

    private static Load load(Keys keys, TargetReader targets) {
        String kind = keys.oneOf(ActionGrammar.LOAD_KINDS);
        Node value = keys.get(kind);
        Quantities quantities = targets.quantities();
        if (!keys.has("point")) {
            keys.refuse("only a force or a moment at a point of a rod can follow it", "Remove the key", "follows");
        }
        if (!kind.equals("traction") && !kind.equals("pressure")) {
            keys.refuse("only a traction or a pressure varies over its faces", "Remove the key", "profile");
        }
        Optional<ToDoubleFunction<Vector3dc>> profile = keys.optional("profile").map(Profile::new);
        if (kind.equals("gravity")) {
            keys.refuse("gravity acts on the whole model", "Let it stand alone in its entry", Grammar.TARGET);
            return new Load.Gravity(quantities.vector(value, Dimension.ACCELERATION));
        }
        Target target = targets.target(keys);
        if (target instanceof Target.Faces faces) {
            return switch (kind) {
                case "force" -> new Load.FaceForce(faces.selection(), quantities.vector(value, Dimension.FORCE));
                case "traction" ->
                    new Load.Traction(faces.selection(), quantities.vector(value, Dimension.STRESS), profile);
                case "pressure" -> pressure(faces.selection(), quantities.value(value, Dimension.STRESS), profile);
                case "hydrostatic" -> hydrostatic(faces.selection(), value, quantities);
                case "temperature" -> temperature(faces.selection(), value, quantities);
                default ->
                    throw value.refusal(
                            "this does not act on faces",
                            "On faces use traction, pressure, hydrostatic, temperature or force");
            };
        }
        if (!(target instanceof Target.Point point)) {
            return switch (kind) {
                case "force" -> new Load.LineLoad(target, quantities.vector(value, Dimension.FORCE), true);
                case "lineLoad" -> new Load.LineLoad(target, quantities.vector(value, Dimension.LINE_LOAD), false);
                case "moment" -> new Load.LineMoment(target, quantities.vector(value, Dimension.MOMENT), true);
                case "lineMoment" -> new Load.LineMoment(target, quantities.vector(value, Dimension.FORCE), false);
                case "temperature" -> new Load.RodTemperature(target, quantities.value(value, Dimension.TEMPERATURE));
                case "buoyancy", "wind", "current" -> new FluidReader(quantities).read(kind, target, value);
                default -> {
                    String noun = target instanceof Target.Edges ? "edges" : "curves";
                    throw value.refusal(
                            "this does not act on " + noun,
                            "On " + noun + " use lineLoad or force, lineMoment or moment");
                }
            };
        }
        boolean follows = keys.optional("follows").map(Node::flag).orElse(false);
        return switch (kind) {
            case "force" -> new Load.PointForce(point, quantities.vector(value, Dimension.FORCE), follows);
            case "moment" -> new Load.PointMoment(point, quantities.vector(value, Dimension.MOMENT), follows);
            default -> throw value.refusal("this does not act at a point", "At a point use force or moment");
        };
    }

    private static Load pressure(Selection faces, double size, Optional<ToDoubleFunction<Vector3dc>> profile) {
        ToDoubleFunction<Vector3dc> factor = profile.orElse(at -> 1);
        return new Load.Pressure(faces, at -> size * factor.applyAsDouble(at));
    }

    static Load.Hydrostatic hydrostatic(Selection faces, Node node, Quantities quantities) {
        Keys keys = new Keys(node, ActionGrammar.LIQUID);
        double density = quantities.positive(keys.required("density", "1000 kg/m3"), Dimension.DENSITY);
        return new Load.Hydrostatic(
                faces,
                new Vector3d(quantities.direction(keys.required("gravity", "[0, 0, -1 g]"), Dimension.ACCELERATION))
                        .mul(density),
                quantities.vector(keys.required("level", "[0, 0, 2 m]"), Dimension.LENGTH),
                keys.optional("side")
                        .map(side -> side.choice(ProbeRequest.Side.values()) == ProbeRequest.Side.TOP)
                        .orElse(true));
    }

    private static Load temperature(Selection faces, Node node, Quantities quantities) {
        if (node instanceof Node.Mapping) {
            Keys keys = new Keys(node, ActionGrammar.TEMPERATURES);
            return new Load.Temperature(
                    faces,
                    quantities.value(keys.required("top", "40 K"), Dimension.TEMPERATURE),
                    quantities.value(keys.required("bottom", "0"), Dimension.TEMPERATURE));
        }
        double change = quantities.value(node, Dimension.TEMPERATURE);
        return new Load.Temperature(faces, change, change);
    }
}
