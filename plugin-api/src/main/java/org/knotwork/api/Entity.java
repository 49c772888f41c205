package org.knotwork.api;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A face, an edge or a free curve of a model.
 *
 * @param kind which of the three
 * @param id from 1 within its kind, as a study selects it
 */
public record Entity(Kind kind, int id) {
    private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'[^']*+'");
    private static final Pattern NAMED = Pattern.compile(
            "(?<![\\w/\\\\.-])(face|edge|curve)s? (\\d{1,9}(?:(?:,| and| or) \\d{1,9})*+)(?!\\.?\\w)( more)?");

    /** What a study can select. */
    public enum Kind {
        /** A trimmed surface. */
        FACE,
        /** A curve that bounds faces. */
        EDGE,
        /** A curve that bounds none. */
        CURVE;

        /** The key that selects such in a study: {@code faces}, {@code edges} or {@code curves}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT) + "s";
        }
    }

    /** Those that one of the engine's warnings or errors names, in its order. Of a long list it names only the first. */
    public static List<Entity> namedIn(String message) {
        return NAMED.matcher(QUOTED.matcher(message).replaceAll(""))
                .results()
                .flatMap(found -> {
                    String[] ids = found.group(2).split("\\D+", -1);
                    return Stream.of(ids)
                            .limit(found.group(3) == null ? ids.length : ids.length - 1)
                            .map(id -> new Entity(
                                    Kind.valueOf(found.group(1).toUpperCase(Locale.ROOT)), Integer.parseInt(id)));
                })
                .distinct()
                .toList();
    }

    /** As in "face 3". */
    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + " " + id;
    }
}
