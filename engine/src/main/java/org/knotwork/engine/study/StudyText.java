package org.knotwork.engine.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The text of a study file, and the way that it is saved: in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
record StudyText(String text, Charset charset, boolean marked) {
    static final int MOST_BYTES = 4 << 20;
    private static final String MARK = "\ufeff";

    static String read(Path file, Place place) {
        return of(file, place).text;
    }

    static StudyText of(Path file, Place place) {
        if (Files.isDirectory(file)) {
            throw place.refusal("this is a folder", "Give a study file; 'knotwork test' takes folders");
        }
        if (Files.notExists(file)) {
            throw place.refusal("there is no such file", "Check its name and folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            Charset charset = charset(bytes);
            String whole = new String(bytes, charset);
            // An editor that has taken the file for Windows-1252 keeps the mark of UTF-8 as three letters.
            String text = whole.replaceFirst("^(\ufeff|ï»¿)+", "");
            if (isCad(text)) {
                throw place.refusal(
                        "this is a CAD file, not a study",
                        "Name it after 'geometry:' in a study, or use 'knotwork inspect'");
            }
            if (bytes.length > MOST_BYTES) {
                throw place.refusal(
                        "a study may have " + (MOST_BYTES >> 20) + " MB at most", "Check that this is the study file");
            }
            return new StudyText(text, charset, whole.startsWith(MARK));
        } catch (IOException failure) {
            throw place.refusal("the file cannot be read (" + failure.getMessage() + ")", "Check its permissions");
        }
    }

    /** Another text, saved in the same way. */
    byte[] saving(String other) {
        return ((marked ? MARK : "") + other).getBytes(charset);
    }

    /** UTF-16 shows in its mark, or in the zero byte of a plain first letter. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length > 1 && (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe))) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes.length > 1 && (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff))) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }

    private static boolean isCad(String text) {
        String first = text.lines().findFirst().orElse("");
        return first.startsWith("ISO-10303-21") || first.matches(".{72}S[ 0]{6}1\\s*");
    }
}
