package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knotwork.engine.text.Words;
import org.knotwork.solvers.path.Sums;

/**
 * The load cases of a study. Loads and moving supports with the same case and no history form one action.
 *
 * @param histories for each action
 * @param named the factor on each action, for each case and then each combination
 * @param main the factors of the result itself
 */
public record Cases(List<Optional<History>> histories, Map<String, double[]> named, double[] main) {
    /** The share of a history's peak that the steps may miss. */
    private static final double MISSED = 0.1;

    public double[] at(double time) {
        return IntStream.range(0, main.length)
                .mapToDouble(action -> main[action]
                        * histories.get(action).map(history -> history.at(time)).orElse(1.0))
                .toArray();
    }

    /** A warning for each history that has detail between the time steps. */
    public List<String> missedBy(Timing timing) {
        double step = timing.duration() / timing.steps();
        List<String> warnings = new ArrayList<>();
        histories.stream().flatMap(Optional::stream).forEach(history -> {
            double missed = history.missedBy(step, timing.duration());
            if (missed > MISSED) {
                warnings.add(history.place()
                        .says("steps of " + Words.number(step, 3) + " s miss this history by up to "
                                + Words.number(100 * missed, 2)
                                + "% of its peak. Unless that is a jump, use a shorter 'timeStep'."));
            }
        });
        return warnings;
    }

    /** That the histories were read from. */
    Stream<Path> files() {
        return histories.stream().flatMap(Optional::stream).flatMap(table -> table.file().stream());
    }

    /** Collects the actions while the entries are read. */
    static final class Reader {
        private static final int LONGEST_NAME = 60;

        private final Quantities quantities;
        private final Path study;
        private final boolean timed;
        private final List<Action> actions = new ArrayList<>();
        private final Map<String, String> spellings = new HashMap<>();
        private @Nullable Place unnamed;

        private record Action(String loadCase, Optional<History> history) {}

        Reader(Quantities quantities, Path study, boolean timed) {
            this.quantities = quantities;
            this.study = study;
            this.timed = timed;
        }

        /** From an entry's {@code case} and {@code history}. */
        int action(Keys entry) {
            if (!timed) {
                entry.refuse(
                        "only a dynamic analysis has time",
                        "Remove the key, or write 'analysis: {type: dynamic}'",
                        "history");
            }
            unnamed = unnamed == null && !entry.has("case") ? entry.place() : unnamed;
            Action action = new Action(
                    entry.optional("case")
                            .map(node -> name(node.text("a name"), node))
                            .orElse(""),
                    entry.optional("history").map(node -> History.read(node, quantities, study)));
            if (!actions.contains(action)) {
                actions.add(action);
            }
            return actions.indexOf(action);
        }

        /** A name becomes that of a file. */
        private String name(String name, Node node) {
            if (name.length() > LONGEST_NAME || !name.matches("[\\p{L}\\d][\\p{L}\\d _.+-]*")) {
                throw node.refusal(
                        "'" + name + "' cannot name a case and its files",
                        "Use up to " + LONGEST_NAME + " letters, digits, spaces and _ . + -");
            }
            String first = spellings.computeIfAbsent(name.toLowerCase(Locale.ROOT), absent -> name);
            if (!first.equals(name)) {
                throw node.refusal(
                        "'" + name + "' differs from '" + first + "' only in letter case",
                        "Spell them alike, or rename one");
            }
            return name;
        }

        Cases finish(Optional<Node> combinations, Optional<Node> chosen) {
            Map<String, double[]> cases = new LinkedHashMap<>();
            for (int i = 0; i < actions.size(); i++) {
                if (!actions.get(i).loadCase.isEmpty()) {
                    cases.computeIfAbsent(actions.get(i).loadCase, absent -> new double[actions.size()])[i] = 1;
                }
            }
            if (unnamed != null && !cases.isEmpty()) {
                throw unnamed.refusal(
                        "other entries belong to a case, and this one to none",
                        "Give it one, as in 'case: " + cases.keySet().iterator().next() + "'");
            }
            Map<String, double[]> all = new LinkedHashMap<>(cases);
            combinations
                    .filter(node -> !node.isEmpty())
                    .ifPresent(node -> entries(node, "each under its name, as in 'storm: {dead: 1.35, wind: 1.5}'")
                            .forEach((name, shares) -> {
                                if (all.put(name(name, shares), combined(shares, cases)) != null) {
                                    throw shares.refusal(
                                            "a case is already called '" + name + "'",
                                            "Give the combination a name of its own");
                                }
                            }));
            return new Cases(
                    actions.stream().map(Action::history).toList(),
                    Collections.unmodifiableMap(all),
                    chosen.map(node -> find(node.text("the name of a case"), node, all))
                            .orElse(DoubleStream.generate(() -> 1)
                                    .limit(actions.size())
                                    .toArray()));
        }

        private double[] combined(Node shares, Map<String, double[]> cases) {
            double[] sum = new double[actions.size()];
            entries(shares, "a factor for each case, as in {dead: 1.35, wind: 1.5}")
                    .forEach((name, factor) ->
                            Sums.add(sum, quantities.value(factor, Dimension.NUMBER), find(name, factor, cases)));
            return sum;
        }

        private static Map<String, Node> entries(Node node, String wanted) {
            if (node instanceof Node.Mapping mapping && !mapping.entries().isEmpty()) {
                return mapping.entries();
            }
            throw node.isNot(wanted);
        }
    }

    static double[] find(String name, Node node, Map<String, double[]> cases) {
        double[] factors = cases.get(name);
        if (factors == null) {
            throw node.refusal(
                    "there is no case '" + name + "'",
                    cases.isEmpty()
                            ? "Put loads in it with 'case: " + name + "'"
                            : "Name " + Words.list(cases.keySet(), "or"));
        }
        return factors;
    }
}
