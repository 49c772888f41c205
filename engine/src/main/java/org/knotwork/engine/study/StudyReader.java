package org.knotwork.engine.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.Study;
import org.knotwork.shells.Coupling;

/** Reads a study file, and refuses whatever in it is wrong or would have no effect on the answer. */
public final class StudyReader {

    private StudyReader() {}

    /** A {@link CheckedStudy}. Throws a {@link org.knotwork.api.BadInputException} at the first fault. */
    public static Study any(Path file, Map<String, String> settings) {
        return read(file, tree(file), settings, Optional.empty());
    }

    static Node tree(Path file) {
        Place place = new Place(file.toString(), 0, "");
        return YamlTree.ofFile(StudyText.read(file, place), place);
    }

    /** The same for one that is known to be of shells and rods. */
    public static StudyFile read(Path file, Map<String, String> settings) {
        return (StudyFile) any(file, settings);
    }

    /** Takes the geometry, if it is not the one that the study names. */
    static CheckedStudy read(Path file, Node tree, Map<String, String> settings, Optional<Path> geometry) {
        Node root = settled(tree, settings);
        if (root.child("sweep").isPresent()) {
            // Only a sweep has a use for it, but a slip in it is shown at once.
            Variation.of(root);
            root = Setting.apply(root, "sweep", "");
        }
        if (SolidReader.isSolid(root)) {
            return SolidReader.read(file, root, geometry);
        }
        return FlowReader.isFlow(root)
                ? FlowReader.read(file, root, geometry)
                : read(file, geometry, new Keys(root, StructureGrammar.STUDY));
    }

    /** With its settings, and of a format that is known. */
    static Node settled(Node tree, Map<String, String> settings) {
        if (tree.isEmpty()) {
            throw tree.refusal("the study is empty", "Give at least geometry, units, materials, and shells or rods");
        }
        // A newer format may have any keys, so its number is looked at before they are.
        tree.child("format").ifPresent(StudyReader::checkFormat);
        Node root = tree;
        if (root instanceof Node.Mapping) {
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                root = Setting.apply(root, setting.getKey(), setting.getValue());
            }
        }
        root.child("format").ifPresent(StudyReader::checkFormat);
        return root;
    }

    private static void checkFormat(Node format) {
        String number = format.text("a whole number, such as " + Grammar.FORMAT);
        if (number.matches("\\d++(\\.\\d++)?") && Double.parseDouble(number) > Grammar.FORMAT) {
            throw format.refusal(
                    "format " + format.text("") + " is newer than this program's, which is " + Grammar.FORMAT,
                    "Use a newer Knotwork");
        }
        format.integer(1, Grammar.FORMAT);
    }

    private static StudyFile read(Path file, Optional<Path> geometry, Keys keys) {
        UnitSystem units = keys.required("units", "mm").choice(UnitSystem.values(), UnitSystem::keyword);
        Quantities quantities = new Quantities(units);
        TargetReader targets = new TargetReader(quantities);
        Keys asked = new Keys(
                keys.optional("analysis")
                        .filter(node -> !node.isEmpty())
                        .orElse(new Node.Mapping(keys.place(), Map.of())),
                StructureGrammar.ANALYSIS);
        Map<String, Material> materials = keys.list("shells").isEmpty() && keys.has("rods") && !keys.has("materials")
                ? Map.of()
                : materials(keys, (name, node) -> Material.read(name, node, quantities));
        List<RodEntry> rods = keys.list("rods").stream()
                .map(node -> RodEntry.read(node, targets, materials))
                .toList();
        Analysis analysis = Analysis.read(asked, quantities, rods.stream().anyMatch(RodEntry::isCable));
        Cases.Reader actions =
                new Cases.Reader(quantities, file, analysis.timing().isPresent());
        if (rods.isEmpty()) {
            Node shells = keys.optional("rods")
                    .filter(empty -> !keys.has("shells"))
                    .orElseGet(() -> keys.required("shells", "[{faces: all, thickness: 2 mm, material: steel}]"));
            if (shells.asList().isEmpty()) {
                throw shells.refusal(
                        "there is nothing to analyse",
                        "Add an entry with faces, thickness and material, or one to 'rods'");
            }
            keys.refuse("hinges are joints of rods, and there are none", "Remove the key", "hinges");
        }
        List<Shell> walls = keys.list("shells").stream()
                .map(node -> Shell.read(node, targets, materials))
                .toList();

        List<Support> supports = IntStream.range(0, keys.list("supports").size())
                .mapToObj(i -> Support.read(keys.list("supports").get(i), i, targets, actions, !rods.isEmpty()))
                .toList();
        List<Load.Entry> loads = keys.list("loads").stream()
                .map(node -> LoadReader.read(node, targets, actions))
                .toList();
        Cases cases = actions.finish(keys.optional("combinations"), asked.optional("case"));
        Mesh mesh = keys.optional("mesh")
                .filter(node -> !node.isEmpty())
                .map(node -> Mesh.read(node, quantities))
                .orElse(Mesh.automatic(keys.place()));
        List<ProbeRequest> probes = keys.list("probes").stream()
                .map(node -> ProbeRequest.read(node, targets, analysis, cases, supports))
                .toList();
        StudyFile study = new StudyFile(
                file,
                geometry.orElseGet(() -> geometry(
                        file,
                        keys,
                        !walls.isEmpty()
                                || rods.stream().anyMatch(rod -> rod.along().isPresent()))),
                units,
                keys.optional("geometryUnit")
                        .map(node -> quantities.unit(node, node.text("a unit of length, such as m"), Dimension.LENGTH)),
                keys.optional("joinTolerance").map(node -> quantities.positive(node, Dimension.LENGTH)),
                walls,
                rods,
                keys.list("hinges").stream().map(targets::point).toList(),
                supports,
                loads,
                keys.list("masses").stream()
                        .map(node -> PointMass.read(node, targets))
                        .toList(),
                cases,
                mesh,
                Accuracy.read(keys, quantities, mesh, analysis, rods),
                keys.optional("coupling")
                        .filter(node -> !node.isEmpty())
                        .map(CouplingReader::read)
                        .orElse(Coupling.DEFAULT),
                analysis,
                asked.optional("stages")
                        .map(node -> Stages.read(node, cases, quantities))
                        .orElse(Stages.NONE),
                probes,
                keys.optional("pictures")
                        .flatMap(node -> new Keys(node, StructureGrammar.PICTURES).optional("axes"))
                        .map(Node::flag)
                        .orElse(false),
                keys.optional("crossCheck").map(Node::flag).orElse(false),
                () -> YamlText.of(keys.node()));
        new MethodLimits(study, asked).check();
        new MeshLimits(study, keys, asked).check();
        checkTogether(study);
        return study;
    }

    static Path geometry(Path file, Keys keys, boolean needed) {
        return needed || keys.has("geometry")
                ? fileBeside(file, keys.required("geometry", "part.step"), "the name of a STEP or IGES file")
                : file;
    }

    static <T> Map<String, T> materials(Keys study, BiFunction<String, Node, T> reader) {
        Node node = study.required("materials", "{steel: {E: 210 GPa, nu: 0.3}}");
        if (!(node instanceof Node.Mapping mapping) || mapping.entries().isEmpty()) {
            throw node.isNot("each material under its name, as in 'steel: {E: 210 GPa, nu: 0.3}'");
        }
        Map<String, T> materials = new LinkedHashMap<>();
        mapping.entries().forEach((name, value) -> materials.put(name, reader.apply(name, value)));
        return materials;
    }

    static Path fileBeside(Path study, Node node, String wanted) {
        String name = node.text(wanted);
        try {
            return FileNames.find(study, name)
                    .orElseThrow(() -> node.refusal(
                            "there is no file '" + study.resolveSibling(name.replace('\\', '/')) + "'",
                            "Check the name; it counts from the study's folder"));
        } catch (InvalidPathException invalid) {
            throw node.refusal(
                    "'" + name + "' cannot be a file name here (" + invalid.getReason() + ")",
                    "Rename the file, or use a UTF-8 locale");
        }
    }

    private static void checkTogether(StudyFile study) {
        List<Material> materials = study.wallMaterials().toList();
        if (study.loads().stream().anyMatch(entry -> entry.load() instanceof Load.Gravity)) {
            materials.forEach(material -> material.requireDensity("gravity"));
            study.rods().forEach(rod -> rod.requireMass("gravity", false));
        }
        Analysis analysis = study.analysis();
        if (analysis.type() == Analysis.Type.MODAL || analysis.type() == Analysis.Type.DYNAMIC) {
            materials.forEach(material -> material.requireMass(analysis.type().words()));
            study.rods().forEach(rod -> rod.requireMass(analysis.type().words(), true));
        }
        boolean loaded = Stream.concat(
                        study.loads().stream().map(Load.Entry::action),
                        study.supports().stream()
                                .map(Support::motion)
                                .filter(Support.Motion::moves)
                                .map(Support.Motion::action))
                .anyMatch(action -> study.cases().main()[action] != 0);
        if (!loaded
                && !study.hasCables()
                && (analysis.buckles() || analysis.preload().isPresent())) {
            throw analysis.place()
                    .refusal(
                            (analysis.buckles() ? "buckling" : "a preload") + " needs a load, and there is none",
                            "Add an entry to 'loads'");
        }
        requireDistinct("support", study.supports(), Support::name, Support::place);
        requireDistinct("probe", study.probes(), ProbeRequest::name, ProbeRequest::place);
        for (ProbeRequest probe : study.probes()) {
            if (probe.quantity() == Quantity.MASS) {
                materials.forEach(material -> material.requireDensity("the probe '" + probe.name() + "'"));
                study.rods().forEach(rod -> rod.requireMass("the probe '" + probe.name() + "'", false));
            }
        }
    }

    /** Supports are named in any letter case. */
    static <T> void requireDistinct(String noun, List<T> entries, Function<T, String> name, Function<T, Place> place) {
        Set<String> names = new HashSet<>();
        for (T entry : entries) {
            String own = name.apply(entry);
            if (!names.add(noun.equals("support") ? own.toLowerCase(Locale.ROOT) : own)) {
                throw place.apply(entry)
                        .refusal("another " + noun + " is already called '" + own + "'", "Give each a name of its own");
            }
        }
    }
}
