package org.knotwork.engine.study;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Study;
import org.knotwork.engine.output.WholeFiles;

/** The text of a study with its tree of values. */
public final class StudyDraft implements Draft {
    /** The keys whose values are lists of entries. */
    static final List<String> LISTS =
            List.of("shells", "solids", "rods", "hinges", "supports", "loads", "masses", "walls", "probes");

    private final Path file;
    private final String text;
    private final Node.Mapping root;

    /** A checked study with the model that it is to run on. */
    public record Bound(Study study, CadModel model) implements Study {
        @Override
        public Path file() {
            return study.file();
        }

        @Override
        public Path geometry() {
            return study.geometry();
        }

        @Override
        public boolean refines() {
            return study.refines();
        }
    }

    public StudyDraft(String text, Path file) {
        this.file = file;
        this.text = text;
        Place place = new Place(file.toString(), 0, "");
        Node node = YamlTree.ofFile(text, place);
        if (!(node instanceof Node.Mapping) && !node.isEmpty()) {
            throw node.isNot("a group of keys, such as 'units: mm'");
        }
        root = node instanceof Node.Mapping mapping ? mapping : new Node.Mapping(place, Map.of());
    }

    public static StudyDraft read(Path file) {
        return new StudyDraft(StudyText.read(file, new Place(file.toString(), 0, "")), file);
    }

    public static StudyDraft of(Draft draft) {
        return draft instanceof StudyDraft own ? own : new StudyDraft(draft.text(), draft.file());
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public String text() {
        return text;
    }

    private static boolean isList(List<String> steps) {
        return (steps.size() == 1 && LISTS.contains(steps.get(0).toLowerCase(Locale.ROOT)))
                || (!steps.isEmpty()
                        && List.of("plies", "stages").contains(steps.get(steps.size() - 1))
                        && !steps.get(0).equals("materials"));
    }

    private static Map<String, Node> children(Node node, boolean list) {
        if (!list && !(node instanceof Node.Sequence)) {
            return node instanceof Node.Mapping mapping ? mapping.entries() : Map.of();
        }
        Map<String, Node> items = new LinkedHashMap<>();
        node.asList().forEach(item -> items.put(String.valueOf(items.size()), item));
        return items;
    }

    /** Follows a key as far as it exists, and collects its steps. A name that is there may have dots, and any letter case. */
    private Optional<Node> follow(String key, List<String> steps) {
        Node node = root;
        for (String rest = key; !rest.isEmpty(); ) {
            String wanted = rest + ".";
            Optional<Map.Entry<String, Node>> child = children(node, isList(steps)).entrySet().stream()
                    .filter(entry -> wanted.regionMatches(
                            !steps.equals(List.of("materials")),
                            0,
                            entry.getKey() + ".",
                            0,
                            entry.getKey().length() + 1))
                    .max(Comparator.comparingInt(
                            entry -> 2 * entry.getKey().length() + (wanted.startsWith(entry.getKey()) ? 1 : 0)));
            if (child.isEmpty()) {
                steps.addAll(List.of(rest.split("\\.", -1)));
                return Optional.empty();
            }
            steps.add(child.get().getKey());
            node = child.get().getValue();
            rest = rest.substring(Math.min(rest.length(), child.get().getKey().length() + 1));
        }
        return Optional.of(node);
    }

    Optional<Node> node(String key) {
        return follow(key, new ArrayList<>()).filter(node -> !node.isEmpty());
    }

    @Override
    public String value(String key) {
        return node(key).map(node -> YamlText.flow(node, false)).orElse("");
    }

    @Override
    public String word(String key) {
        return node(key).orElse(root) instanceof Node.Scalar scalar ? scalar.text() : "";
    }

    @Override
    public List<String> keys(String key) {
        List<String> steps = new ArrayList<>();
        return follow(key, steps)
                .map(node -> List.copyOf(children(node, isList(steps)).keySet()))
                .orElse(List.of());
    }

    @Override
    public StudyDraft with(String key, String value) {
        List<String> steps = new ArrayList<>();
        if (follow(key, steps).isEmpty() && value.isBlank()) {
            return this;
        }
        Node changed = Setting.apply(root, steps, value);
        return YamlText.flow(changed, false).equals(value(""))
                ? this
                : new StudyDraft(YamlText.edited(text, root, (Node.Mapping) changed), file);
    }

    @Override
    public Study check() {
        return StudyReader.read(file, root, Map.of(), Optional.empty());
    }

    @Override
    public Study check(CadModel model) {
        return new Bound(
                StudyReader.read(
                        file, root, Map.of(), Optional.of(model.shapes().file().orElse(file))),
                model);
    }

    @Override
    public Draft save(Path target) {
        StudyDraft moved = this;
        List<Path> inputs = new ArrayList<>();
        Path folder = target.toAbsolutePath().normalize().resolveSibling("");
        for (String key : Stream.concat(
                        Stream.of("geometry", "nozzle.path", "inflow.history"),
                        Stream.of("loads", "supports")
                                .flatMap(list -> keys(list).stream().map(item -> list + "." + item + ".history")))
                .toList()) {
            Optional<Path> name = path(word(key));
            if (name.isPresent()) {
                Path named = file.toAbsolutePath().resolveSibling(name.get()).normalize();
                inputs.add(named);
                if (!name.get().isAbsolute()
                        && !folder.resolve(name.get()).normalize().equals(named)) {
                    Path relative =
                            Objects.equals(folder.getRoot(), named.getRoot()) ? folder.relativize(named) : named;
                    moved = moved.with(key, Draft.quoted(relative.toString().replace(File.separatorChar, '/')));
                }
            }
        }
        try (WholeFiles files = new WholeFiles(inputs)) {
            files.add(target, moved.text.getBytes(StandardCharsets.UTF_8));
            files.commit();
        }
        return new StudyDraft(moved.text, target);
    }

    private static Optional<Path> path(String name) {
        try {
            return name.isEmpty() ? Optional.empty() : Optional.of(Path.of(name.replace('\\', '/')));
        } catch (InvalidPathException invalid) {
            return Optional.empty();
        }
    }
}
