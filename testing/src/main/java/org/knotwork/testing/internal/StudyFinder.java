package org.knotwork.testing.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.knotwork.api.BadInputException;

/** Finds studies: every YAML file, and every JSON file with {@code geometry} or with rods {@code between} points, outside hidden folders. */
public final class StudyFinder {
    private static final int JSON_HEAD = 1 << 20;

    private StudyFinder() {}

    /** In order, each once. Every path must give at least one. */
    public static List<Path> under(List<Path> paths) {
        Map<Path, Path> studies = new LinkedHashMap<>();
        for (Path path : paths) {
            if (Files.notExists(path)) {
                throw refusal(path, "there is no such file or folder. Check the name.");
            }
            List<Path> found = Files.isDirectory(path) ? inFolder(path) : List.of(path);
            if (found.isEmpty()) {
                throw refusal(path, "there is no study in this folder. Give one with .yaml files.");
            }
            found.forEach(study -> studies.putIfAbsent(study.toAbsolutePath().normalize(), study));
        }
        return List.copyOf(studies.values());
    }

    private static List<Path> inFolder(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(file -> !Files.isDirectory(file) && !isHidden(folder.relativize(file)) && isStudy(file))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException failure) {
            throw refusal(
                    folder,
                    "the folder cannot be searched (" + failure.getMessage() + "). Check its permissions and links.");
        }
    }

    private static boolean isHidden(Path relative) {
        for (Path name : relative) {
            if (name.toString().startsWith(".")) {
                return true;
            }
        }
        return false;
    }

    private static boolean isStudy(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (!name.endsWith(".json")) {
            return name.endsWith(".yaml") || name.endsWith(".yml");
        }
        try (var in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(JSON_HEAD), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .toLowerCase(Locale.ROOT);
            return (text.contains("\"geometry\"") || (text.contains("\"units\"") && text.contains("\"between\"")))
                    && !name.equals("summary.json")
                    && !name.endsWith(".schema.json");
        } catch (IOException unreadable) {
            // Running it reports the cause.
            return true;
        }
    }

    private static BadInputException refusal(Path path, String message) {
        return new BadInputException(path + ": " + message, path.toString(), 0, "");
    }
}
