package org.knotwork.engine.study;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.BadInputException;

/** What word processors, other languages and other systems do to YAML: mended where there is one reading, and else named. */
final class Slips {
    private static final String CURLY = "‘’‚“”„«»";
    private static final Pattern FILE_NAME =
            Pattern.compile("(?i)\\b(?:geometry|history|path)\"?[ \\t]*+:[ \\t]*+\"([^\"\\r\\n]*+)\"");
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:[\\\\/]|u\\p{XDigit}{4}|U\\p{XDigit}{8}|x\\p{XDigit}{2})");

    private Slips() {}

    /** Every character keeps its place. */
    static String mended(String text) {
        char[] plain = text.toCharArray();
        Matcher name = FILE_NAME.matcher(text.indexOf('\\') < 0 ? "" : text);
        while (name.find()) {
            // Between double quotes YAML takes a backslash for an escape, but "parts\roof.step" has no line end in it.
            if (ESCAPE.matcher(name.group(1)).replaceAll("").contains("\\")
                    && !name.group(1).endsWith("\\")) {
                name.group(1).replace('\\', '/').getChars(0, name.end(1) - name.start(1), plain, name.start(1));
            }
        }
        // The parser takes no tab between values, though YAML and JSON do. One that indents YAML has no certain width.
        boolean json = text.stripLeading().startsWith("{");
        for (int from = 0, to; from < plain.length; from = to + 1) {
            to = from;
            while (to < plain.length && (plain[to] == ' ' || plain[to] == '\t')) {
                to++;
            }
            boolean indents =
                    (from == 0 || isEnd(plain[from - 1])) && to < plain.length && !isEnd(plain[to]) && plain[to] != '#';
            if (json || !indents) {
                Arrays.fill(plain, from, to, ' ');
            }
        }
        return new String(plain);
    }

    private static boolean isEnd(char character) {
        return character == '\n' || character == '\r';
    }

    /** Of a key or a value without straight quotes. */
    static void refuseCurly(String word, Place place) {
        if (!word.isEmpty() && CURLY.indexOf(word.charAt(0)) >= 0) {
            throw curly(place);
        }
    }

    private static BadInputException curly(Place place) {
        return place.refusal("curly quotes are no quotes to YAML", "Replace them with straight ones");
    }

    /** Between braces, {a: 0,25} has a second key, which is 25. */
    static void refuseSplitNumber(String key, Node value, @Nullable Node before) {
        if (value.isEmpty()
                && before instanceof Node.Scalar number
                && number.text().matches("[-+]?\\d++")
                && key.matches("\\d.*")) {
            throw before.refusal(
                    "'" + number.text() + "," + key + "' has a decimal comma",
                    "Write a decimal point, and no separator of thousands");
        }
    }

    /** The cause of broken YAML on one line, if it is a usual one. */
    static Optional<BadInputException> in(String line, Place place) {
        String code = line.replaceFirst("(^|\\s)#.*", "");
        if (code.matches(" *+\t.*")) {
            return Optional.of(place.refusal("a tab indents this line", "Indent with spaces"));
        }
        if (code.matches(".*[:-]\u00a0.*| *+\u00a0.*")) {
            return Optional.of(place.refusal("this line has a no-break space", "Replace it with a plain one"));
        }
        if (code.matches(" *+[–—•].*")) {
            return Optional.of(place.refusal("a dash or a bullet begins this item", "Replace it with a plain hyphen"));
        }
        return code.matches(".*[\\s:,\\[{][" + CURLY + "].*|[" + CURLY + "].*")
                ? Optional.of(curly(place))
                : Optional.empty();
    }
}
