package org.knotwork.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spoils sample texts at random, mostly in ways that get past the first checks of a reader. */
final class Mutations {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d++\\.?+\\d*+(?:[eED][-+]?\\d++)?");
    private static final Pattern WORD = Pattern.compile("[A-Za-z][\\w-]*+");
    private static final Pattern GROUP = Pattern.compile("\\[[^\\[\\]\n]*+]|\\{[^{}\n]*+}|\\([^()]*+\\)");
    private static final Pattern LINE = Pattern.compile("(?m)^.++\n");
    private static final Pattern SIGN = Pattern.compile("[^\\w]");
    private static final List<String> NUMBERS = List.of(
            "0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e308",
            "-1e308",
            "1e-308",
            "1e999",
            "1e-30",
            "1e30",
            "1e-9",
            "1e9",
            "4096",
            "999999",
            "2147483647",
            "2147483648",
            "-2147483648",
            "99999999999999999999");
    private static final List<String> SIGNS = List.of(
            "",
            "[]",
            "{}",
            "()",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "\"",
            "'",
            "\"\"",
            ",",
            ";",
            ":",
            "#",
            "$",
            "*",
            "*a",
            "&a ",
            "!!binary ",
            "? ",
            "\\",
            "\\u0000",
            "%",
            "\t",
            "\n",
            "\r",
            "\0",
            "\u00ff",
            "\u00c3\u00a9",
            "null",
            "true",
            ".nan",
            "..",
            "/*",
            "---");

    private final List<String> samples;
    private final boolean keepsColumns;
    private final Map<Pattern, List<String>> seen = new HashMap<>();

    /** A character stands for a byte. */
    Mutations(List<String> samples, boolean keepsColumns) {
        this.samples = samples;
        this.keepsColumns = keepsColumns;
    }

    String of(String sample, Random random) {
        String text = sample;
        for (int left = 1 + random.nextInt(1 + random.nextInt(4)); left > 0; left--) {
            text = once(text, random);
        }
        return text;
    }

    static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String once(String text, Random random) {
        return switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> swap(text, NUMBER, random, old -> any(NUMBERS, random));
            case 4, 5 ->
                swap(
                        text,
                        NUMBER,
                        random,
                        old -> any(NUMBER.matcher(text).results().toList(), random)
                                .group());
            case 6 -> swap(text, NUMBER, random, old -> old.startsWith("-") ? old.substring(1) : "-" + old);
            case 7, 8 -> swap(text, WORD, random, old -> other(WORD, random));
            case 9 -> swap(text, GROUP, random, old -> other(GROUP, random));
            case 10 -> swap(text, LINE, random, old -> any(List.of("", old + old), random));
            case 11, 12 -> swap(text, LINE, random, old -> any(List.of("", old), random) + other(LINE, random));
            case 13 -> swap(text, any(List.of(SIGN, GROUP, NUMBER, WORD), random), random, old -> any(SIGNS, random));
            case 14 ->
                swap(
                        text,
                        any(List.of(SIGN, NUMBER, WORD), random),
                        random,
                        old -> old.repeat(1 << random.nextInt(15)));
            default ->
                random.nextInt(4) == 0
                        ? text.substring(0, random.nextInt(text.length() + 1))
                        : swap(text, SIGN, random, old -> Character.toString(random.nextInt(256)));
        };
    }

    private String other(Pattern kind, Random random) {
        return any(
                seen.computeIfAbsent(
                        kind,
                        key -> Stream.concat(
                                        Stream.of(""),
                                        samples.stream()
                                                .flatMap(sample ->
                                                        kind.matcher(sample).results())
                                                .map(MatchResult::group))
                                .distinct()
                                .toList()),
                random);
    }

    private String swap(String text, Pattern kind, Random random, UnaryOperator<String> change) {
        List<MatchResult> places = kind.matcher(text).results().toList();
        if (places.isEmpty()) {
            return text;
        }
        MatchResult place = any(places, random);
        String piece = change.apply(place.group());
        if (keepsColumns && kind != LINE && random.nextInt(8) > 0) {
            piece = (" ".repeat(Math.max(0, place.group().length() - piece.length())) + piece)
                    .substring(0, place.group().length());
        }
        return text.substring(0, place.start()) + piece + text.substring(place.end());
    }
}
