package org.knotwork.engine.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of a run's files. Where there are more than the four of every run, a hidden list names them, so that the
 * next run removes what would be stale, and never a file of the user's.
 */
public final class ResultFolder {
    public static final String SUMMARY = "summary.json";

    public static final String REPORT = "report.html";

    private static final Set<String> ALWAYS = Set.of(SUMMARY, REPORT, "result.vtu", "result.png");
    private static final String LIST = ".knotwork-files";
    private static final Pattern OWN = Pattern.compile("[^/\\\\:]+\\.(json|vtu|pvd|png|gif|csv|html)");

    private final Path path;
    private final List<Path> inputs;
    private final Set<String> written = new LinkedHashSet<>();

    /** Takes the files that must not be replaced. */
    public ResultFolder(Path path, List<Path> inputs) {
        this.path = path;
        this.inputs = List.copyOf(inputs);
    }

    public Path path() {
        return path;
    }

    /** Takes work that hands over files by name. They replace earlier ones only when all are whole. */
    public void write(Consumer<BiConsumer<String, byte[]>> work) {
        List<String> earlier = written.isEmpty()
                ? Stream.of(listed(), ALWAYS, Set.of(LIST))
                        .flatMap(Collection::stream)
                        .toList()
                : List.of();
        Set<String> names = new LinkedHashSet<>(written);
        try (WholeFiles files = new WholeFiles(inputs)) {
            work.accept((name, content) -> {
                files.add(path.resolve(name), content);
                names.add(name);
            });
            if (!ALWAYS.containsAll(names)) {
                names.add(LIST);
                files.add(path.resolve(LIST), String.join("\n", names).getBytes(StandardCharsets.UTF_8));
            }
            files.commit();
        }
        written.addAll(names);
        earlier.stream()
                .filter(name -> (name.equals(LIST) || OWN.matcher(name).matches()) && !names.contains(name))
                .forEach(name -> path.resolve(name).toFile().delete());
    }

    private List<String> listed() {
        try {
            return Files.readAllLines(path.resolve(LIST));
        } catch (IOException none) {
            return List.of();
        }
    }
}
