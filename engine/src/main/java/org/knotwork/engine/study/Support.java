package org.knotwork.engine.study;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;

/**
 * An entry of {@code supports}.
 *
 * @param held the displacements that follow the ground; for a symmetry, the one along the plane's normal
 * @param about the centre of the ground's rotation and of the reaction's moment, where the study gives one
 */
public record Support(
        Place place,
        String name,
        Target target,
        Set<Axis> held,
        Kind kind,
        Turns turns,
        Optional<Floor> seabed,
        Springs springs,
        Motion motion,
        Optional<Vector3dc> about) {
    private static final String[] AXES = {"x", "y", "z"};

    /** What happens to the rotations. */
    public enum Kind {
        FREE_TO_TURN,
        ROTATION_HELD,
        SYMMETRY
    }

    /** The single rotations that are held, on a rod: about global axes, and about its own. */
    public record Turns(Set<Axis> axes, boolean twist) {
        public boolean any() {
            return twist || !axes.isEmpty();
        }
    }

    /** A seabed's height against gravity, and how far below that its barrier lies. */
    public record Floor(double level, Optional<Double> gap) {}

    /** Stiffnesses for each unit of the target's length or area; zero where there is no spring. */
    public record Springs(Vector3dc alongAxes, double alongNormal, double rotation) {}

    /** How the ground moves under an action; the rotation is in radians. */
    public record Motion(int action, Vector3dc shift, Vector3dc rotation) {
        public boolean moves() {
            return shift.lengthSquared() + rotation.lengthSquared() > 0;
        }
    }

    /** A study with rods may turn a point, and put a spring on that. */
    static Support read(Node node, int index, TargetReader targets, Cases.Reader cases, boolean rods) {
        Keys keys = new Keys(node, ActionGrammar.SUPPORT);
        Target target = targets.target(keys);
        Quantities quantities = targets.quantities();
        if (keys.hasAny("symmetry", "seabed")
                || !keys.hasAny("fix", "spring", "rotationSpring", "displacement", "rotation")) {
            keys.oneOf("fix", "symmetry", "spring", "rotationSpring", "displacement", "rotation", "seabed");
        }
        boolean mayTurn = target instanceof Target.Edges || (rods && !(target instanceof Target.Faces));
        Springs springs = springs(keys, target, quantities, mayTurn);
        Set<Axis> held = EnumSet.noneOf(Axis.class);
        Kind kind = keys.has("symmetry") ? symmetry(keys, target, held) : fix(keys, held);
        Vector3d shift = new Vector3d();
        keys.optional("displacement")
                .ifPresent(given -> components(given, ActionGrammar.COMPONENTS).forEach((letter, value) -> {
                    Axis axis = axis(letter);
                    shift.setComponent(axis.ordinal(), quantities.value(value, Dimension.LENGTH));
                    if (springs.alongAxes.get(axis.ordinal()) + springs.alongNormal == 0) {
                        held.add(axis);
                    }
                }));
        if (held.stream().anyMatch(axis -> springs.alongAxes.get(axis.ordinal()) > 0)
                || (kind == Kind.ROTATION_HELD && springs.rotation > 0)) {
            throw node.refusal("a spring has no effect on what is fixed", "Keep one of the two");
        }
        if (!mayTurn && (target instanceof Target.Point || held.isEmpty())) {
            keys.refuse("only edges, and faces that are fixed, can be turned", "Select edges", "rotation");
        }
        if (target instanceof Target.Faces && kind == Kind.ROTATION_HELD && held.size() < AXES.length) {
            throw node.refusal(
                    "the rotation of whole faces cannot be held alone", "Select edges, or write 'fix: clamped'");
        }
        boolean moving = keys.hasAny("displacement", "rotation");
        if (!moving) {
            keys.refuse(
                    "a support that stands still holds in every case and at all times",
                    "Remove the key",
                    "case",
                    "history");
        }
        Motion motion = new Motion(
                0,
                shift,
                keys.optional("rotation")
                        .map(given -> quantities.angles(given, Dimension.ANGLE))
                        .orElse(new Vector3d()));
        return new Support(
                node.place(),
                keys.optional("name").map(name -> name.text("a name")).orElse("supports." + index),
                target,
                held,
                kind,
                turns(keys),
                keys.optional("seabed").map(floor -> floor(floor, quantities)),
                springs,
                motion.moves() || keys.hasAny("case", "history")
                        ? new Motion(cases.action(keys), shift, motion.rotation)
                        : motion,
                keys.optional("about").map(about -> quantities.vector(about, Dimension.LENGTH)));
    }

    private static Turns turns(Keys keys) {
        Predicate<String> named = word -> keys.list("fix").stream().anyMatch(item -> item.is(word));
        return new Turns(
                Stream.of(Axis.values())
                        .filter(axis -> named.test("r" + axis.letter()))
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Axis.class))),
                named.test("twist"));
    }

    private static Floor floor(Node node, Quantities quantities) {
        Keys keys = new Keys(node, ActionGrammar.SEABED);
        return new Floor(
                quantities.value(keys.required("level", "0"), Dimension.LENGTH),
                keys.optional("gap").map(gap -> quantities.positive(gap, Dimension.LENGTH)));
    }

    /** The global axes about which all of its target is kept from turning, where that is a point or a rod. */
    public Set<Axis> rotations() {
        return switch (kind) {
            case FREE_TO_TURN -> turns.axes;
            case ROTATION_HELD -> EnumSet.allOf(Axis.class);
            case SYMMETRY -> EnumSet.complementOf(EnumSet.copyOf(held));
        };
    }

    public boolean isElastic() {
        return springs.alongAxes.length() + springs.alongNormal + springs.rotation > 0;
    }

    private static Axis axis(String letter) {
        return Axis.values()[letter.charAt(0) - 'x'];
    }

    private static Kind symmetry(Keys keys, Target target, Set<Axis> held) {
        held.add(keys.get("symmetry").choice(Axis.values(), Axis::letter));
        if (target instanceof Target.Faces) {
            throw keys.get("symmetry")
                    .refusal("a plane of symmetry cuts a shell along edges", "Select those with 'edges'");
        }
        return Kind.SYMMETRY;
    }

    private static Kind fix(Keys keys, Set<Axis> held) {
        if (!keys.has("fix")) {
            return keys.has("rotation") && !keys.hasAny("rotationSpring", "spring")
                    ? Kind.ROTATION_HELD
                    : Kind.FREE_TO_TURN;
        }
        if (keys.list("fix").isEmpty()) {
            throw keys.get("fix")
                    .refusal("nothing is fixed", "Write pinned, clamped, or a list of x, y, z and rotation");
        }
        Kind kind = Kind.FREE_TO_TURN;
        for (Node item : keys.list("fix")) {
            String word = item.word(ActionGrammar.FIXED);
            if (!word.startsWith("r") && !word.equals("twist")) {
                held.addAll(word.length() == 1 ? EnumSet.of(axis(word)) : EnumSet.allOf(Axis.class));
            }
            kind = word.equals("clamped") || word.equals("rotation") ? Kind.ROTATION_HELD : kind;
        }
        return kind;
    }

    private static Springs springs(Keys keys, Target target, Quantities quantities, boolean mayTurn) {
        boolean onFaces = target instanceof Target.Faces;
        Dimension dimension = onFaces
                ? Dimension.FOUNDATION
                : target instanceof Target.Point ? Dimension.LINE_LOAD : Dimension.STRESS;
        double[] stiffness = new double[4];
        keys.optional("spring")
                .ifPresent(given -> components(given, onFaces ? ActionGrammar.FOUNDATION : ActionGrammar.COMPONENTS)
                        .forEach((key, value) ->
                                stiffness[key.equals("normal") ? 3 : axis(key).ordinal()] =
                                        quantities.notNegative(value, dimension)));
        if (!mayTurn) {
            keys.refuse("this acts about an edge", "Select edges", "rotationSpring");
        }
        return new Springs(
                new Vector3d(stiffness),
                stiffness[3],
                keys.optional("rotationSpring")
                        .map(given -> quantities.positive(
                                given, target instanceof Target.Point ? Dimension.MOMENT : Dimension.FORCE))
                        .orElse(0.0));
    }

    /** From [x, y, z], or from some of the keys. */
    static Map<String, Node> components(Node node, Form.Group names) {
        Map<String, Node> values = new LinkedHashMap<>();
        if (node instanceof Node.Mapping) {
            Keys keys = new Keys(node, names);
            names.keys().stream().filter(keys::has).forEach(name -> values.put(name, keys.get(name)));
        } else if (node.asList().size() == AXES.length) {
            IntStream.range(0, AXES.length)
                    .forEach(k -> values.put(AXES[k], node.asList().get(k)));
        }
        if (values.isEmpty()) {
            throw node.isNot("three components, or some of them by name, as in {z: 5}");
        }
        return values;
    }
}
