package org.knotwork.engine.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a run's files. Where there are more than the four of every run, a hidden list names them, so that the
 * next run removes what would be stale, and never a file of the user's.
 *
 * <p>Steps are written as they come. If the folder has the results of an earlier run, they go to a folder within it and move
 * up at the end, so a run that is killed leaves those results whole.
 */
public final class ResultFolder {
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    private static final String ASIDE = "unfinished";
    private static final Set<String> ALWAYS = Set.of(SUMMARY, REPORT, "result.vtu", "result.png");
    private static final String LIST = ".knotwork-files";
    private static final Pattern OWN = Pattern.compile("[^/\\\\:\\x00]+\\.(json|vtu|pvd|png|gif|csv|html)");

    private final List<Path> inputs;
    private final Set<String> written = new LinkedHashSet<>();
    private Path path;
    private @Nullable ResultFolder aside;

    /** Takes the files that must not be replaced. */
    public ResultFolder(Path path, List<Path> inputs) {
        this.path = path;
        this.inputs = List.copyOf(inputs);
    }

    public Path path() {
        return path;
    }

    /** Takes work that hands over some of the files of a run that goes on, by name. */
    public void add(Consumer<BiConsumer<String, byte[]>> work) {
        if (aside == null && written.isEmpty() && Files.exists(path.resolve(SUMMARY))) {
            aside = new ResultFolder(path.resolve(ASIDE), inputs);
        }
        Objects.requireNonNullElse(aside, this).write(work, Set.of());
    }

    /** For a run that was interrupted: what it has does not replace earlier results, and {@link #path()} tells where it goes. */
    public void stayAside() {
        if (aside != null) {
            path = aside.path;
            written.addAll(aside.written);
            aside = null;
        }
    }

    /** The same for the last files. They replace earlier ones only when all are whole. */
    public void finish(Consumer<BiConsumer<String, byte[]>> work) {
        write(work, aside == null ? Set.of() : aside.written);
        aside = null;
        ResultFolder left = new ResultFolder(path.resolve(ASIDE), inputs);
        if (Files.exists(left.path.resolve(LIST))) {
            left.remove(left.listed());
            WholeFiles.removeLeftovers(left.path);
            left.path.toFile().delete();
        }
    }

    private void write(Consumer<BiConsumer<String, byte[]>> work, Set<String> fromAside) {
        boolean first = written.isEmpty();
        List<String> earlier = first ? listed() : List.of();
        Set<String> names = new LinkedHashSet<>(written);
        try (WholeFiles files = new WholeFiles(inputs)) {
            fromAside.stream().filter(name -> !name.equals(LIST)).forEach(name -> {
                files.move(path.resolve(ASIDE).resolve(name), path.resolve(name));
                names.add(name);
            });
            work.accept((name, content) -> {
                files.add(path.resolve(name), content);
                names.add(name);
            });
            if (!ALWAYS.containsAll(names)) {
                names.add(LIST);
                files.add(path.resolve(LIST), String.join("\n", names).getBytes(StandardCharsets.UTF_8));
                // So that a kill leaves no file that the next run does not know for its own.
                files.commitFirst(path.resolve(LIST));
            }
            files.commit();
        }
        written.addAll(names);
        remove(earlier);
        if (first) {
            WholeFiles.removeLeftovers(path);
        }
    }

    /** Spares what this run has written, and what it reads. */
    private void remove(List<String> names) {
        names.stream()
                .filter(name -> (name.equals(LIST) || OWN.matcher(name).matches()) && !written.contains(name))
                .map(path::resolve)
                .filter(file -> !WholeFiles.isAmong(file, inputs))
                .forEach(file -> file.toFile().delete());
    }

    private List<String> listed() {
        try {
            return Files.readAllLines(path.resolve(LIST));
        } catch (IOException none) {
            return List.of();
        }
    }
}
