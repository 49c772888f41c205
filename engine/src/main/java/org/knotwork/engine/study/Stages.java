package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The order in which a nonlinear analysis applies its load cases.
 *
 * @param ends the share of all steps at which each stage ends, after a 0; none for an analysis without stages
 * @param factors the size of each action there
 */
public record Stages(double[] ends, List<double[]> factors, int steps) {
    static final Stages NONE = new Stages(new double[0], List.of(), 0);

    static Stages read(Node node, Cases cases, Quantities quantities) {
        if (node.asList().isEmpty()) {
            throw node.isNot("a list, as in [{apply: weight, steps: 5}, {apply: wind}]");
        }
        List<double[]> factors = new ArrayList<>(List.of(new double[cases.main().length]));
        double[] steps = new double[node.asList().size() + 1];
        for (Node stage : node.asList()) {
            Keys keys = new Keys(stage, StructureGrammar.STAGE);
            Node applied = keys.required("apply", "weight");
            double[] now = factors.get(factors.size() - 1).clone();
            BiConsumer<double[], Double> reach =
                    (named, factor) -> Arrays.setAll(now, i -> named[i] == 0 ? now[i] : factor * named[i]);
            if (applied instanceof Node.Mapping mapping) {
                mapping.entries()
                        .forEach((name, factor) -> reach.accept(
                                Cases.find(name, factor, cases.named()), quantities.value(factor, Dimension.NUMBER)));
            } else {
                applied.asList()
                        .forEach(name ->
                                reach.accept(Cases.find(name.text("the name of a case"), name, cases.named()), 1.0));
            }
            steps[factors.size()] =
                    steps[factors.size() - 1] + keys.whole("steps").orElse(Analysis.STEPS);
            factors.add(now);
        }
        double total = steps[steps.length - 1];
        if (total > Grammar.MOST_LOAD_STEPS) {
            throw node.refusal("all stages together may have " + Grammar.MOST_LOAD_STEPS + " steps", "Give them fewer");
        }
        return new Stages(Arrays.stream(steps).map(count -> count / total).toArray(), factors, (int) total);
    }

    public boolean isEmpty() {
        return steps == 0;
    }

    /** The size of each action at a share of all steps. */
    public double[] at(double share) {
        return IntStream.range(0, factors.get(0).length)
                .mapToDouble(action -> History.between(
                        ends, factors.stream().mapToDouble(all -> all[action]).toArray(), share))
                .toArray();
    }
}
