package org.knotwork.engine.output;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.knotwork.api.BadInputException;

/** Writes files whole or not at all: each goes to a hidden name beside its own, and all are renamed at the end. */
public final class WholeFiles implements AutoCloseable {
    private static final String DRAFT = ".knotwork-draft";

    /** A draft of this age belongs to a process that was killed. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    private final List<Path> inputs;
    private final Map<Path, Path> moves = new LinkedHashMap<>();
    private final Map<Path, Path> drafts = new LinkedHashMap<>();

    /** Takes the files that must not be replaced. */
    public WholeFiles(List<Path> inputs) {
        this.inputs = List.copyOf(inputs);
    }

    public void add(Path file, byte[] content) {
        try {
            refuseToReplace(file);
            Path folder = Files.isDirectory(file.toAbsolutePath().resolveSibling(""))
                    ? file.toAbsolutePath().resolveSibling("")
                    : Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            Path draft = folder.resolve("." + file.getFileName() + "."
                    + Long.toHexString(ThreadLocalRandom.current().nextLong()) + DRAFT);
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                drafts.put(file, draft);
                for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
            }
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
    }

    /** Names one of the files before all others. */
    void commitFirst(Path file) {
        rename(file, Objects.requireNonNull(drafts.get(file)));
        drafts.remove(file);
    }

    /** Takes a file that is whole already, and stays where it is unless all goes well. */
    void move(Path from, Path file) {
        refuseToReplace(file);
        moves.put(file, from);
    }

    private void refuseToReplace(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw refusal(file, "this is a folder or a device");
        }
        if (isAmong(file, inputs)) {
            throw refusal(file, "this is an input");
        }
    }

    /** By any of its names. True where that cannot be told. */
    static boolean isAmong(Path file, List<Path> files) {
        try {
            for (Path other : Files.exists(file) ? files : List.<Path>of()) {
                if (Files.exists(other) && Files.isSameFile(file, other)) {
                    return true;
                }
            }
            return false;
        } catch (IOException unknown) {
            return true;
        }
    }

    public static void removeLeftovers(Path folder) {
        long before = System.currentTimeMillis() - ABANDONED.toMillis();
        Stream.ofNullable(folder.toAbsolutePath()
                        .toFile()
                        .listFiles((parent, name) -> name.startsWith(".") && name.endsWith(DRAFT)))
                .flatMap(Arrays::stream)
                .filter(draft -> draft.lastModified() < before)
                .forEach(File::delete);
    }

    /** Gives the files their names, in the order that they were added. */
    public void commit() {
        moves.forEach(WholeFiles::rename);
        drafts.forEach(WholeFiles::rename);
    }

    private static void rename(Path file, Path draft) {
        try {
            if (Files.isRegularFile(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")
                    && !Files.getPosixFilePermissions(file).equals(Files.getPosixFilePermissions(draft))) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
    }

    @Override
    public void close() {
        drafts.values().forEach(draft -> draft.toFile().delete());
    }

    private static BadInputException unwritable(Path file, IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return refusal(file, "there is no permission");
        }
        return refusal(
                file,
                failure instanceof FileAlreadyExistsException
                        ? failure.getMessage() + " is no folder"
                        : String.valueOf(failure.getMessage()));
    }

    private static BadInputException refusal(Path file, String cause) {
        return new BadInputException(
                file + ": cannot be written: " + cause
                        + (cause.contains("space") ? ". Make room on the disk, or choose" : ". Choose")
                        + " another place for the output.",
                file.toString(),
                0,
                "");
    }
}
