package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A study at every combination of the values that it varies. Its file is read once, so an edit meanwhile mixes nothing. */
public final class Variants {
    private final Path file;
    private final Node root;
    private final List<Variation> variations;

    private Variants(Path file, Node root, List<Variation> variations) {
        this.file = file;
        this.root = root;
        this.variations = variations;
    }

    public static Variants read(Path file, Map<String, String> settings, Map<String, String> values) {
        Node root = StudyReader.settled(StudyReader.tree(file), settings);
        Map<String, Variation> all = new LinkedHashMap<>();
        Stream.concat(
                        Variation.of(root).stream(),
                        values.entrySet().stream()
                                .map(given -> Variation.of(given.getKey(), given.getValue(), file.toString())))
                .forEach(variation -> all.put(variation.key().toLowerCase(Locale.ROOT), variation));
        if (all.isEmpty()) {
            throw root.refusal(
                    "nothing varies",
                    "Add --vary, as in '--vary shells.0.thickness=1..3/20', or a 'sweep' to the study");
        }
        if (all.values().stream().mapToDouble(one -> one.values().size()).reduce(1, (a, b) -> a * b)
                > Variation.MOST_POINTS) {
            throw Variation.tooMany(root.place());
        }
        // The geometry changes slowest, so that each file is opened once.
        return new Variants(
                file,
                root.child("sweep").isPresent() ? Setting.apply(root, "sweep", "") : root,
                all.values().stream()
                        .sorted(Comparator.comparing(one -> !one.key().equalsIgnoreCase("geometry")))
                        .toList());
    }

    public Path file() {
        return file;
    }

    /** The last changes fastest. */
    public List<Variation> variations() {
        return variations;
    }

    public int size() {
        return variations.stream().mapToInt(one -> one.values().size()).reduce(1, Math::multiplyExact);
    }

    public Map<String, String> settings(int point) {
        Map<String, String> settings = new LinkedHashMap<>();
        int stride = size();
        for (Variation one : variations) {
            stride /= one.values().size();
            settings.put(
                    one.key(), one.values().get(point / stride % one.values().size()));
        }
        return settings;
    }

    /** Throws if it is wrong at that point. */
    public CheckedStudy study(int point) {
        return StudyReader.read(file, root, settings(point), Optional.empty());
    }

    /** A value as a person would write it in a table. */
    public static String plain(String value) {
        return YamlTree.ofSetting(value, new Place("", 0, "")) instanceof Node.Scalar word ? word.text() : value;
    }
}
