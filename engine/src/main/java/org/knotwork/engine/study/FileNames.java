package org.knotwork.engine.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a file by a name that was written on another system. */
final class FileNames {
    private FileNames() {}

    /**
     * Windows parts folders by backslashes and ignores letter case, and macOS may store an accent apart from its letter. So a
     * name that is not there stands for the only one that differs in no other way.
     */
    static Optional<Path> find(Path study, String name) {
        if (Files.exists(study.resolveSibling(name))) {
            return Optional.of(study.resolveSibling(name));
        }
        Path wanted = Path.of(name.replace('\\', '/'));
        Path found = study.resolveSibling(Objects.requireNonNullElse(wanted.getRoot(), Path.of("")));
        for (Path step : wanted) {
            Path folder = found;
            found = Files.exists(folder.resolve(step))
                    ? folder.resolve(step)
                    : folder.resolve(alike(folder, step.toString()).orElse(step.toString()));
        }
        return Optional.of(found).filter(path -> !Files.notExists(path));
    }

    private static Optional<String> alike(Path folder, String name) {
        List<String> names = Stream.ofNullable(folder.toAbsolutePath().toFile().list())
                .flatMap(Arrays::stream)
                .filter(other -> composed(other).equalsIgnoreCase(composed(name)))
                .toList();
        return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
