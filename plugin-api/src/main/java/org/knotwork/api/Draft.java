package org.knotwork.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The text of a study, which may be unfinished, with ways to read and change it by key. It is immutable, and a change keeps all
 * other keys and all comments.
 *
 * <p>A key is a path such as {@code shells.0.thickness}, and the empty key is the whole study. Values are YAML on one line, such
 * as {@code 2 mm} or {@code {near: [0, 0, 5]}}.
 */
public interface Draft {
    /** Any text as a value that is read as just that text. */
    static String quoted(String text) {
        return text.chars()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + (char) c
                        : Character.isISOControl(c)
                                ? String.format(Locale.ROOT, "\\u%04x", c)
                                : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    /** Where it is, or is to be. The files that it names count from there. */
    Path file();

    /** What its file would hold. */
    String text();

    /** The value of a key as YAML; empty if there is none. */
    String value(String key);

    /** The value of a key without quotes, if it is one word, name or number; else empty. */
    String word(String key);

    /**
     * The names under a key, or the numbers of its items from "0". Where the study expects a list of entries, one entry that
     * stands alone is item 0.
     */
    List<String> keys(String key);

    /**
     * The same study with one value replaced or added. An empty value removes the key or the item, and the number after a list's
     * last adds an item.
     *
     * @throws BadInputException if the value is no YAML, or the key cannot be there
     */
    Draft with(String key, String value);

    /**
     * Checks the study, to run on the CAD file that it names.
     *
     * @throws BadInputException at its first fault
     */
    Study check();

    /**
     * Checks the study, to run on a model in place of any file that it names.
     *
     * @throws BadInputException at its first fault
     */
    Study check(CadModel model);

    /**
     * Writes it, whole or not at all. The names of its other files are changed to count from the new place.
     *
     * @return the study as written
     * @throws BadInputException if the file cannot be written
     */
    Draft save(Path file);
}
