package org.knotwork.engine.study;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;

/**
 * An entry of {@code supports} in a study of solids.
 *
 * @param mirror whether it is a plane of symmetry; with no axis held, along each face's own normal
 * @param rotation in radians, and small
 * @param profile a factor on the ground's displacement or on the temperature
 * @param microRotation in radians; empty with {@code polar} if it follows the deformation
 */
public record SolidHold(
        Place place,
        String name,
        Target target,
        Set<Axis> held,
        boolean mirror,
        Vector3dc shift,
        Vector3dc rotation,
        Optional<Vector3dc> about,
        ToDoubleFunction<Vector3dc> profile,
        int action,
        Optional<Vector3dc> microRotation,
        boolean polar,
        double temperature) {
    static SolidHold read(Node node, int index, TargetReader targets, Cases.Reader cases, SolidAnalysis.Kind kind) {
        if (node.child("spring").isPresent()) {
            throw node.refusal("a solid has no springs", "Sweep a layer of a soft material, and fix its far side");
        }
        Keys keys = new Keys(node, SolidGrammar.SUPPORT);
        Quantities quantities = targets.quantities();
        keys.oneOf(SolidGrammar.TARGET);
        List<String> own =
                switch (kind) {
                    case HEAT -> List.of("temperature", "profile");
                    case CAVITY -> List.of("wall");
                    default ->
                        List.of(
                                "fix",
                                "symmetry",
                                "displacement",
                                "rotation",
                                "microRotation",
                                "about",
                                "profile",
                                "case",
                                "history");
                };
        keys.refuse(
                kind.words() + " has no use for this key",
                "Write " + own.get(0) + ", or change 'analysis.type'",
                SolidGrammar.SUPPORT.keys().stream()
                        .filter(key -> !own.contains(key) && !key.matches("name|faces|edges|point"))
                        .toArray(String[]::new));
        if (!kind.isMechanical()) {
            keys.required(own.get(0), kind == SolidAnalysis.Kind.HEAT ? "20" : "magnetic");
            keys.word("wall");
            keys.refuse("a point is too small for this", "Select faces or edges", "point");
        } else if (keys.has("symmetry") || !keys.hasAny("fix", "displacement", "rotation", "microRotation")) {
            keys.oneOf("fix", "symmetry", "displacement", "rotation");
        }
        if (kind.hasSteps()) {
            keys.refuse(
                    "a solid's support turns only by small angles, in a static analysis",
                    "Give a displacement with a profile",
                    "rotation");
        }
        Set<Axis> held = held(keys);
        Vector3d shift = new Vector3d();
        keys.optional("displacement")
                .ifPresent(given -> Support.components(given, ActionGrammar.COMPONENTS)
                        .forEach((letter, value) -> {
                            held.add(Axis.valueOf(letter.toUpperCase(Locale.ROOT)));
                            shift.setComponent(letter.charAt(0) - 'x', quantities.value(value, Dimension.LENGTH));
                        }));
        boolean polar = keys.optional("microRotation")
                .filter(given -> given.is("polar"))
                .isPresent();
        boolean moves = keys.hasAny("displacement", "rotation") || (keys.has("microRotation") && !polar);
        if (!moves && kind.isMechanical()) {
            keys.refuse(
                    "a support that stands still has no use for this key", "Remove it", "case", "history", "profile");
        }
        return new SolidHold(
                node.place(),
                keys.optional("name").map(name -> name.text("a name")).orElse("supports." + index),
                targets.target(keys),
                held,
                keys.has("symmetry"),
                shift,
                keys.optional("rotation")
                        .map(given -> quantities.angles(given, Dimension.ANGLE))
                        .orElse(new Vector3d()),
                keys.optional("about").map(given -> quantities.vector(given, Dimension.LENGTH)),
                keys.optional("profile")
                        .<ToDoubleFunction<Vector3dc>>map(Profile::new)
                        .orElse(at -> 1),
                moves ? cases.action(keys) : 0,
                keys.optional("microRotation")
                        .filter(given -> !polar)
                        .map(given -> quantities.angles(given, Dimension.ANGLE)),
                polar,
                keys.optional("temperature")
                        .map(given -> quantities.value(given, Dimension.TEMPERATURE))
                        .orElse(0.0));
    }

    private static Set<Axis> held(Keys keys) {
        Set<Axis> held =
                keys.has("rotation") && !keys.has("fix") ? EnumSet.allOf(Axis.class) : EnumSet.noneOf(Axis.class);
        if (keys.has("fix") && keys.list("fix").isEmpty()) {
            throw keys.get("fix").refusal("nothing is fixed", "Write clamped, or a list of x, y and z");
        }
        for (Node item : keys.list("fix")) {
            String word = item.word(SolidGrammar.FIXED);
            held.addAll(
                    word.length() == 1
                            ? EnumSet.of(item.choice(Axis.values(), Axis::letter))
                            : EnumSet.allOf(Axis.class));
        }
        keys.optional("symmetry")
                .filter(given -> !given.is("true"))
                .ifPresent(given -> held.add(given.choice(Axis.values(), Axis::letter)));
        return held;
    }
}
