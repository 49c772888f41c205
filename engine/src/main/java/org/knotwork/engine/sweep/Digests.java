package org.knotwork.engine.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.knotwork.engine.study.CheckedStudy;

/** Names a study by all that its answer depends on: the program's version, its values and the content of its files. */
final class Digests {
    private static final int BYTES = 16;
    private final Map<Path, byte[]> files = new ConcurrentHashMap<>();

    String of(CheckedStudy study) {
        MessageDigest sum = sha();
        sum.update((Digests.class.getPackage().getImplementationVersion() + "\n"
                        + study.text().get())
                .getBytes(StandardCharsets.UTF_8));
        study.inputs().stream()
                .filter(file -> !file.equals(study.file()))
                .forEach(file -> sum.update(files.computeIfAbsent(file, Digests::of)));
        return HexFormat.of().formatHex(sum.digest(), 0, BYTES);
    }

    /** A file that cannot be read has none, and the run says why. */
    private static byte[] of(Path file) {
        MessageDigest sum = sha();
        try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), sum)) {
            return Files.isRegularFile(file) && Files.copy(file, out) > 0 ? sum.digest() : new byte[0];
        } catch (IOException unreadable) {
            return new byte[0];
        }
    }

    private static MessageDigest sha() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
