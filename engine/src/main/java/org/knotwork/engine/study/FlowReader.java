package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.Fluid;
import org.knotwork.flow.Pace;
import org.knotwork.flow.Pressures;

/** Reads the study of a flow, which has keys of its own. */
final class FlowReader {
    private static final int LAYERS = 16;
    private static final int FRAMES = 50;
    private static final int MOST_STEPS = 10_000_000;
    private static final String[] OLDROYD = {"solventViscosity", "polymerViscosity", "relaxationTime"};

    private final Path file;
    private final Keys keys;
    private final Quantities quantities;
    private final TargetReader targets;

    private FlowReader(Path file, Keys keys) {
        this.file = file;
        this.keys = keys;
        quantities = new Quantities(keys.required("units", "mm").choice(UnitSystem.values(), UnitSystem::keyword));
        targets = new TargetReader(quantities);
    }

    private static Optional<Node> child(Node node, String key) {
        return node instanceof Node.Mapping mapping
                ? mapping.entries().entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                        .map(Map.Entry::getValue)
                        .findFirst()
                : Optional.empty();
    }

    static boolean isFlow(Node root) {
        return child(root, "fluid").isPresent()
                || child(root, "analysis")
                        .flatMap(analysis -> child(analysis, "type"))
                        .filter(type -> type.is("flow"))
                        .isPresent();
    }

    static FlowStudy read(Path file, Node root, Optional<Path> geometry) {
        for (String key : List.of("shells", "rods", "supports")) {
            child(root, key).ifPresent(node -> {
                throw node.refusal(
                        "a flow has no " + key, "Remove the key. 'fluid' names the face, and 'walls' what holds it");
            });
        }
        return new FlowReader(
                        file,
                        new Keys(
                                root,
                                "format",
                                "geometry",
                                "units",
                                "geometryUnit",
                                "materials",
                                "fluid",
                                "inflow",
                                "walls",
                                "nozzle",
                                "loads",
                                "mesh",
                                "accuracy",
                                "analysis",
                                "probes",
                                "pictures"))
                .read(geometry);
    }

    private Keys group(String key, String... valid) {
        return new Keys(
                keys.optional(key).filter(node -> !node.isEmpty()).orElse(new Node.Mapping(keys.place(), Map.of())),
                valid);
    }

    private FlowStudy read(Optional<Path> geometry) {
        keys.optional("format").ifPresent(StudyReader::checkFormat);
        FlowStudy.Filled fluid = fluid();
        FlowStudy.Timeline timeline = timeline();
        FlowStudy study = new FlowStudy(
                file,
                geometry.orElseGet(() -> StudyReader.geometry(file, keys, true)),
                quantities.system(),
                keys.optional("geometryUnit")
                        .map(node -> quantities.unit(node, node.text("a unit of length, such as m"), Dimension.LENGTH)),
                fluid,
                keys.optional("inflow").map(this::inflow),
                keys.list("walls").stream().map(this::wall).toList(),
                keys.optional("nozzle")
                        .map(node -> History.path(
                                new Keys(node, "path").required("path", "[[0, 0, 0, 0], [2, 5, 0, 0]]"),
                                quantities,
                                file))
                        .orElse(List.of()),
                gravity(),
                spaces(),
                Accuracy.read(keys, quantities, true),
                timeline,
                keys.list("probes").stream()
                        .map(node -> FlowProbe.read(node, quantities, timeline.duration()))
                        .toList(),
                group("pictures", "box").optional("box").map(targets::box),
                () -> YamlText.of(keys.node()));
        checkTogether(study);
        return study;
    }

    private FlowStudy.Filled fluid() {
        Keys own = new Keys(keys.required("fluid", "{faces: all, material: melt}"), "faces", "material", "along");
        Node all = keys.required("materials", "{melt: {viscosity: 1000 Pa*s}}");
        if (!(all instanceof Node.Mapping mapping) || mapping.entries().isEmpty()) {
            throw all.isNot("each material under its name, as in 'melt: {viscosity: 1000 Pa*s}'");
        }
        Keys material = new Keys(
                Material.named(own.required("material", "melt"), mapping.entries()),
                Stream.concat(Stream.of("viscosity", "density"), Stream.of(OLDROYD))
                        .toArray(String[]::new));
        if (keys.has("loads") && !keys.list("loads").isEmpty()) {
            material.required("density", "1000 kg/m3");
        }
        return new FlowStudy.Filled(
                own.place(),
                targets.selection(own.required("faces", "all"), false),
                law(material),
                material.optional("density").map(node -> quantities.notNegative(node, Dimension.DENSITY)),
                own.optional("along").map(node -> targets.selection(node, false)));
    }

    private Fluid law(Keys material) {
        if (material.has("viscosity") || !material.hasAny(OLDROYD)) {
            material.refuse(
                    "a fluid is either Newtonian or Oldroyd-B",
                    "Give viscosity, or else " + Words.list(List.of(OLDROYD), "and"),
                    OLDROYD);
            return Fluid.newtonian(
                    quantities.positive(material.required("viscosity", "1000 Pa*s"), Dimension.VISCOSITY));
        }
        return new Fluid(
                quantities.positive(material.required("solventViscosity", "1000 Pa*s"), Dimension.VISCOSITY),
                quantities.notNegative(material.required("polymerViscosity", "8000 Pa*s"), Dimension.VISCOSITY),
                quantities.notNegative(material.required("relaxationTime", "0.05 s"), Dimension.TIME));
    }

    private FlowStudy.Inflow inflow(Node node) {
        Keys own = new Keys(node, "edges", "speed", "piston", "history");
        Optional<History> history = own.optional("history").map(table -> History.read(table, quantities, file));
        if (history.stream()
                .flatMapToDouble(table -> Arrays.stream(table.factors()))
                .anyMatch(factor -> factor < 0)) {
            throw own.get("history").refusal("fluid cannot be drawn back out", "Write factors of zero or more");
        }
        return new FlowStudy.Inflow(
                node.place(),
                targets.selection(own.required("edges", "{x: 0}"), false),
                quantities.positive(own.required("speed", "0.5 mm/s"), Dimension.VELOCITY),
                own.optional("piston").map(Node::flag).orElse(false),
                history);
    }

    private FlowStudy.WallEntry wall(Node node) {
        Keys own = new Keys(node, "curves", "edges", "substrate", "slip", "symmetry", "velocity", "spin", "about");
        own.oneOf("curves", "edges");
        if (own.has("symmetry")) {
            own.refuse(
                    "a line of symmetry is a side of the fluid, and no wall",
                    "Remove the key, and select 'edges'",
                    "curves",
                    "substrate",
                    "slip",
                    "velocity",
                    "spin");
        }
        if (!own.has("spin")) {
            own.refuse("only a spin has a centre", "Remove the key", "about");
        }
        double slip = own.optional("slip")
                .map(length ->
                        length.is("free") ? Double.POSITIVE_INFINITY : quantities.notNegative(length, Dimension.LENGTH))
                .orElse(0.0);
        if (Double.isInfinite(slip)) {
            own.refuse("a wall without friction takes nothing along", "Remove the key, or 'slip'", "velocity", "spin");
        }
        return new FlowStudy.WallEntry(
                node.place(),
                targets.target(own),
                own.optional("substrate").map(Node::flag).orElse(false),
                slip,
                own.optional("symmetry")
                        .map(word -> word.choice(
                                new Integer[] {0, 1, 2, 3},
                                axis -> axis < 3 ? "xyz".substring(axis, axis + 1) : "true"))
                        .map(axis -> axis < 3 ? new Vector3d().setComponent(axis, 1) : new Vector3d()),
                own.optional("velocity")
                        .map(vector -> quantities.vector(vector, Dimension.VELOCITY))
                        .orElse(new Vector3d()),
                own.optional("spin")
                        .map(vector -> quantities.angles(vector, Dimension.SPIN))
                        .orElse(new Vector3d()),
                own.optional("about").map(point -> quantities.vector(point, Dimension.LENGTH)));
    }

    private Optional<FlowStudy.Gravity> gravity() {
        return keys.list("loads").stream()
                .map(node -> new FlowStudy.Gravity(
                        node.place(),
                        quantities.vector(
                                new Keys(node, "gravity").required("gravity", "[0, -1 g, 0]"), Dimension.ACCELERATION)))
                .reduce((first, next) -> new FlowStudy.Gravity(
                        first.place(), first.acceleration().add(next.acceleration(), new Vector3d())));
    }

    private FlowStudy.Spaces spaces() {
        Keys own = group("mesh", "degree", "layers", "elements", "size", "density", "pressure");
        int layers = own.optional("layers").map(node -> node.integer(2, 128)).orElse(LAYERS);
        if (layers % 2 > 0) {
            throw own.get("layers")
                    .refusal("the pressure spans two layers, so their number is even", "Write " + (layers + 1));
        }
        if (own.has("elements")) {
            own.refuse("elements and size cannot stand together", "Keep one", "size");
        }
        return new FlowStudy.Spaces(
                own.place(),
                own.optional("degree").map(node -> node.integer(2, 4)).orElse(2),
                layers,
                own.optional("elements").map(node -> node.integer(6, 5000)).orElse(0),
                own.optional("size").map(node -> quantities.positive(node, Dimension.LENGTH)),
                own.optional("density").map(node -> node.integer(1, 16)).orElse(2),
                own.optional("pressure")
                        .map(node -> node.choice(
                                new Pressures.Pair[] {Pressures.Pair.TAYLOR_HOOD, Pressures.Pair.SUBDIVISION})));
    }

    private FlowStudy.Timeline timeline() {
        Node node = keys.required("analysis", "{type: flow, duration: 2 s}");
        Node type = child(node, "type")
                .orElseThrow(() -> node.refusal("a study with a fluid is a flow", "Add 'type: flow'"));
        if (!type.is("flow")) {
            throw type.refusal("a study with a fluid is a flow", "Write 'flow'");
        }
        Keys own = new Keys(
                node, "type", "duration", "frames", "scheme", "timeStep", "tolerance", "floating", "floatEvery");
        double duration = quantities.positive(own.required("duration", "2 s"), Dimension.TIME);
        OptionalDouble step = own.optional("timeStep").stream()
                .mapToDouble(given -> quantities.positive(given, Dimension.TIME))
                .findFirst();
        if (duration / step.orElse(duration) > MOST_STEPS) {
            throw own.get("timeStep")
                    .refusal("that is more than " + MOST_STEPS + " steps", "Lengthen it, or leave it to Knotwork");
        }
        if (step.isPresent()) {
            own.refuse("a fixed time step has no tolerance", "Keep one of the two", "tolerance");
        }
        boolean floats = own.optional("floating").map(Node::flag).orElse(true);
        if (!floats) {
            own.refuse("the rows do not float", "Remove the key", "floatEvery");
        }
        Pace.Scheme scheme = own.optional("scheme")
                .map(word -> word.choice(Pace.Scheme.values()))
                .orElse(Pace.Scheme.MIDPOINT);
        return new FlowStudy.Timeline(
                duration,
                own.optional("frames").map(frames -> frames.integer(1, 1000)).orElse(FRAMES),
                new Pace(
                        scheme,
                        step,
                        own.optional("tolerance").map(this::share).orElse(scheme.tolerance()),
                        floats,
                        own.optional("floatEvery")
                                .map(steps -> steps.integer(1, MOST_STEPS))
                                .orElse(0)));
    }

    private double share(Node node) {
        String wanted = "a percentage from 0.01% to 10%";
        String text = node.text(wanted);
        double percent = text.endsWith("%")
                ? quantities.value(
                        new Node.Scalar(
                                node.place(),
                                text.substring(0, text.length() - 1).strip(),
                                false),
                        Dimension.NUMBER)
                : 0;
        if (percent < 0.01 || percent > 10) {
            throw node.isNot(wanted);
        }
        return percent / 100;
    }

    private void checkTogether(FlowStudy study) {
        boolean substrate = study.walls().stream().anyMatch(FlowStudy.WallEntry::isSubstrate);
        if (!substrate) {
            keys.refuse(
                    "the nozzle takes all walls along, so its path would change nothing",
                    "Add a wall with 'substrate: true'",
                    "nozzle");
        }
        study.inflow().ifPresent(inflow -> {
            if (!inflow.isPiston()
                    && (!study.analysis().pace().floats() || study.mesh().elements() > 0)) {
                throw inflow.place()
                        .refusal(
                                "new fluid needs new knots, which fixed elements and rows that do not float cannot have",
                                "Add 'piston: true', or remove 'mesh.elements' and 'analysis.floating'");
            }
            study.fluid().along().ifPresent(along -> {
                throw along.place().refusal("the rows run away from the inflow", "Remove the key");
            });
        });
        if (study.inflow().isEmpty()
                && study.gravity().isEmpty()
                && study.nozzle().isEmpty()
                && study.walls().stream()
                        .allMatch(wall -> wall.velocity().length() + wall.spin().length() == 0)) {
            throw study.place()
                    .refusal(
                            "nothing drives the flow",
                            "Add an 'inflow', a wall with a 'velocity' or a 'spin', or gravity in 'loads'");
        }
        Set<String> names = new HashSet<>();
        for (FlowProbe probe : study.probes()) {
            if (!names.add(probe.name())) {
                throw probe.place()
                        .refusal(
                                "another probe is already called '" + probe.name() + "'",
                                "Give each a name of its own");
            }
            if (probe.kind() == FlowProbe.Kind.FEED_FORCE && study.inflow().isEmpty()) {
                throw probe.place().refusal("there is no inflow to push", "Remove the probe, or add 'inflow'");
            }
            if (probe.kind() == FlowProbe.Kind.STRAND_HEIGHT && !substrate) {
                throw probe.place()
                        .refusal(
                                "a height counts from a substrate, and there is none",
                                "Add 'substrate: true' to that wall");
            }
        }
    }
}
