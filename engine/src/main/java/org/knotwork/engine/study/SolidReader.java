package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a study of solids or plane sections. */
final class SolidReader {
    private static final double STEEPEST = 0.95;

    private SolidReader() {}

    static boolean isSolid(Node root) {
        return root.child("solids").filter(node -> !node.asList().isEmpty()).isPresent();
    }

    static SolidStudy read(Path file, Node root, Optional<Path> given) {
        for (String other : List.of("shells", "rods", "masses", "fluid")) {
            root.child(other).ifPresent(node -> {
                throw node.refusal(
                        "a study of solids has no " + other,
                        "Put them in a study of their own, or make solids of them");
            });
        }
        Keys keys = new Keys(root, SolidGrammar.STUDY);
        UnitSystem units = keys.required("units", "mm").choice(UnitSystem.values(), UnitSystem::keyword);
        Quantities quantities = new Quantities(units);
        TargetReader targets = new TargetReader(quantities);
        Path geometry = given.orElseGet(() -> StudyReader.geometry(file, keys, true));
        Map<String, Substance> materials =
                StudyReader.materials(keys, (name, node) -> Substance.read(name, node, quantities));
        List<Keys> entries = keys.list("solids").stream()
                .map(node -> new Keys(node, SolidGrammar.SOLID))
                .toList();
        List<SolidEntry> solids = entries.stream()
                .map(entry -> SolidEntry.read(entry, targets, materials, SolidStudy.isGmsh(geometry)))
                .toList();
        Map<String, Substance> used = new LinkedHashMap<>();
        solids.forEach(solid -> used.put(solid.material().name(), solid.material()));
        Keys asked = section(keys, "analysis", SolidGrammar.ANALYSIS);
        SolidAnalysis.Kind kind = kind(asked);
        Analysis common = SolidAnalysis.common(asked, kind, quantities);
        Cases.Reader actions = new Cases.Reader(quantities, file, kind == SolidAnalysis.Kind.DYNAMIC);
        List<SolidHold> supports = IntStream.range(0, keys.list("supports").size())
                .mapToObj(i -> SolidHold.read(keys.list("supports").get(i), i, targets, actions, kind))
                .toList();
        List<SolidAction> loads = keys.list("loads").stream()
                .map(node -> SolidAction.read(node, targets, actions, kind, used))
                .toList();
        Cases cases = actions.finish(keys.optional("combinations"), asked.optional("case"));
        SolidAnalysis analysis = SolidAnalysis.read(asked, kind, common, cases, quantities);
        requireProperties(solids, loads, analysis);
        Keys mesh = section(keys, "mesh", SolidGrammar.MESH);
        SolidChoice choice = new SolidChooser(entries, solids, kind, mesh, quantities).choice();
        SolidStudy.Cells cells = cells(mesh, quantities, solids.get(0).shape(), choice, SolidStudy.isGmsh(geometry));
        SolidProbe.Context context = new SolidProbe.Context(analysis, choice.method(), cases, supports, used);
        SolidStudy study = new SolidStudy(
                file,
                geometry,
                units,
                keys.optional("geometryUnit")
                        .map(node -> quantities.unit(node, node.text("a unit of length, such as m"), Dimension.LENGTH)),
                keys.optional("joinTolerance").map(node -> quantities.positive(node, Dimension.LENGTH)),
                solids,
                choice,
                supports,
                loads,
                cases,
                cells,
                Accuracy.read(keys, quantities, cells.isFixed() || kind == SolidAnalysis.Kind.DYNAMIC),
                analysis,
                keys.list("probes").stream()
                        .map(node -> SolidProbe.read(node, targets, context))
                        .toList(),
                keys.optional("crossCheck").map(Node::flag).orElse(false),
                () -> YamlText.of(keys.node()));
        checkTogether(study);
        if (kind == SolidAnalysis.Kind.HEAT) {
            requireOneScale(keys, asked);
        }
        return study;
    }

    /** A unit only scales a temperature, so kelvins beside degrees Celsius would be 273 apart unseen. */
    private static void requireOneScale(Keys study, Keys analysis) {
        Set<Character> scales = new HashSet<>();
        Stream.of(
                        study.list("supports").stream().map(node -> node.child("temperature")),
                        study.list("loads").stream()
                                .map(node -> node.child("film").flatMap(film -> film.child("ambient"))),
                        Stream.of(analysis.optional("initial")))
                .flatMap(some -> some.flatMap(Optional::stream))
                .forEach(node -> {
                    String text = node.text("").strip().toUpperCase(Locale.ROOT);
                    char scale = text.charAt(text.length() - 1);
                    if (scale == 'F' || (Character.isLetter(scale) && scales.add(scale) && scales.size() > 1)) {
                        throw node.refusal(
                                "the temperatures of a heat flow count from one zero, in steps of a kelvin",
                                "Write them all in K, or all in degC");
                    }
                });
    }

    private static Keys section(Keys study, String key, Form.Group group) {
        return new Keys(
                study.optional(key).filter(node -> !node.isEmpty()).orElse(new Node.Mapping(study.place(), Map.of())),
                group);
    }

    private static SolidAnalysis.Kind kind(Keys asked) {
        asked.optional("type").filter(word -> word.is("buckling")).ifPresent(word -> {
            throw word.refusal("no method for solids finds buckling factors", "Model the part as shells or rods");
        });
        return asked.optional("type")
                .map(word -> word.choice(SolidAnalysis.Kind.values()))
                .orElse(SolidAnalysis.Kind.STATIC);
    }

    private static SolidStudy.Cells cells(
            Keys keys, Quantities quantities, SolidEntry.Shape shape, SolidChoice choice, boolean gmsh) {
        if (gmsh) {
            keys.refuse(
                    "a Gmsh mesh has its cells already",
                    "Remove the key; 'halvings' makes them finer",
                    "size",
                    "elements");
        } else if (keys.has("size")) {
            keys.refuse("size and elements both say how fine the mesh is", "Keep one of the two", "elements");
        }
        if (!shape.isSwept()) {
            keys.refuse("only a swept solid has layers", "Remove the key", "layers");
        }
        if (!shape.isPlane() || choice.method().hasBoxes()) {
            keys.refuse("only the triangles of a plane section are graded", "Remove the key", "grading");
        }
        Optional<Double> grading = keys.optional("grading").map(node -> quantities.notNegative(node, Dimension.NUMBER));
        if (grading.orElse(0.0) > STEEPEST) {
            throw keys.get("grading").refusal("cells would shrink without end", "Write a power from 0 to " + STEEPEST);
        }
        return new SolidStudy.Cells(
                keys.place(),
                keys.optional("size").map(size -> quantities.positive(size, Dimension.LENGTH)),
                keys.whole("elements"),
                keys.whole("layers"),
                keys.whole("halvings").orElse(0),
                keys.whole("maxUnknowns"),
                grading);
    }

    private static void requireProperties(List<SolidEntry> solids, List<SolidAction> loads, SolidAnalysis analysis) {
        SolidAnalysis.Kind kind = analysis.kind();
        boolean acoustic =
                solids.stream().anyMatch(solid -> solid.material().numbers().containsKey("soundSpeed"));
        for (SolidEntry solid : solids) {
            Substance material = solid.material();
            if (kind.isMechanical()) {
                material.require("E", kind.words(), "210 GPa");
            } else if (kind == SolidAnalysis.Kind.HEAT) {
                material.require("conductivity", kind.words(), "45 W/(m*K)");
            } else if (acoustic) {
                material.require("soundSpeed", "an acoustic cavity", "343 m/s");
                if (solids.stream().anyMatch(other -> !other.material().equals(material))) {
                    material.require("density", "sound in several materials", "1.2 kg/m3");
                }
            }
            if (kind == SolidAnalysis.Kind.MODAL
                    || kind == SolidAnalysis.Kind.DYNAMIC
                    || analysis.time().isPresent()) {
                material.require("density", kind.words(), "7850 kg/m3");
            }
            analysis.time().ifPresent(any -> material.require("specificHeat", "heat flow at a time", "460 J/(kg*K)"));
            for (SolidAction load : loads) {
                boolean here = load.material().map(material.name()::equals).orElse(true);
                if (here
                        && load.kind() == SolidAction.Kind.GRAVITY
                        && !material.numbers().containsKey("density")) {
                    material.require("density", "gravity", "7850 kg/m3");
                } else if (here && load.kind() == SolidAction.Kind.TEMPERATURE) {
                    material.require("alpha", "a temperature", "1.2e-5 /K");
                }
            }
        }
    }

    private static void checkTogether(SolidStudy study) {
        StudyReader.requireDistinct("support", study.supports(), SolidHold::name, SolidHold::place);
        StudyReader.requireDistinct("probe", study.probes(), SolidProbe::name, SolidProbe::place);
        SolidEntry first = study.solids().get(0);
        for (SolidEntry solid : study.solids()) {
            if (solid.shape() != first.shape() || (first.shape().isPlane() && solid.travel() != first.travel())) {
                throw solid.place()
                        .refusal(
                                "all solids of a study are made alike, and plane ones have one thickness",
                                "Make it as the first entry does, or mesh the parts in Gmsh");
            }
            study.probes().stream()
                    .filter(probe -> probe.quantity() == SolidQuantity.MASS)
                    .forEach(probe ->
                            solid.material().require("density", "the probe '" + probe.name() + "'", "7850 kg/m3"));
        }
        Stream.concat(
                        study.supports().stream()
                                .filter(hold ->
                                        hold.polar() || hold.microRotation().isPresent())
                                .map(SolidHold::place),
                        study.loads().stream()
                                .filter(load -> load.kind().isCouple())
                                .map(SolidAction::place))
                .filter(any -> study.choice().method() != SolidMethod.COSSERAT_PLASTICITY)
                .forEach(place -> {
                    throw place.refusal("only cosserat-plasticity has a micro-rotation", "Remove the key");
                });
    }
}
