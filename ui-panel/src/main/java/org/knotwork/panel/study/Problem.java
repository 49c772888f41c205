package org.knotwork.panel.study;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Entity;
import org.knotwork.api.KnotworkException;

/**
 * Why something has failed, as the panel shows it.
 *
 * @param key of the value at fault; empty if there is none
 */
public record Problem(String message, String key, List<Entity> entities) {
    private static final Pattern MISSING = Pattern.compile("the key '(\\w+)' is missing");

    public static Problem of(Throwable failure) {
        if (!(failure instanceof KnotworkException known)) {
            return new Problem(
                    failure instanceof OutOfMemoryError
                            ? "Out of memory. The study is as it was; save it, and give Java more with its -Xmx option."
                            : "Knotwork met a fault of its own (" + failure
                                    + "). The study is as it was; please report this with it.",
                    "",
                    List.of());
        }
        String message = String.valueOf(known.getMessage());
        String key = known instanceof BadInputException bad ? bad.key() : "";
        Matcher missing = MISSING.matcher(message);
        return new Problem(
                key.isEmpty()
                        ? message
                        : message.replaceFirst("(?s)^.*?: " + Pattern.quote(key) + "( \\(as set\\))?: ", ""),
                missing.find() ? Field.join(key, missing.group(1)) : key,
                known.entities());
    }

    /** Whether it lies at a key or below it. */
    boolean isUnder(String other) {
        return !other.isEmpty() && (key + ".").regionMatches(true, 0, other + ".", 0, other.length() + 1);
    }

    /** With its key before it. */
    public String words() {
        return key.isEmpty() ? message : key + ": " + message;
    }
}
