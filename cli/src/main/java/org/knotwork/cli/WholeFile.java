package org.knotwork.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.knotwork.api.BadInputException;

/** Writes a command's own text files, whole or not at all. */
final class WholeFile {
    private static final int HEAD = 400;

    private WholeFile() {}

    /** Refuses a file that is there without the mark, near its start, that files of its kind have. */
    static void requireReplaceable(Path file, String mark) {
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "this is a folder or a device");
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD), StandardCharsets.UTF_8);
            if (!head.isBlank() && !head.contains(mark)) {
                throw refusal(file, "it holds something else, which is kept");
            }
        } catch (IOException failure) {
            throw refusal(file, String.valueOf(failure.getMessage()));
        }
    }

    static void write(Path file, String text, String mark) {
        requireReplaceable(file, mark);
        Path draft = file.toAbsolutePath()
                .resolveSibling(
                        "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            if (!Files.isDirectory(draft.resolveSibling(""))) {
                Files.createDirectories(draft.resolveSibling(""));
            }
            Files.writeString(draft, text);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            draft.toFile().delete();
            throw refusal(file, String.valueOf(failure.getMessage()));
        }
    }

    private static BadInputException refusal(Path file, String cause) {
        return new BadInputException(
                file + ": cannot be written: " + cause + ". Choose another place for it.", file.toString(), 0, "");
    }
}
