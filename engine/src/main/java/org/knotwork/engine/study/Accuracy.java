package org.knotwork.engine.study;

import java.util.List;
import java.util.Optional;
import org.knotwork.engine.text.Words;

/**
 * The study's {@code accuracy}.
 *
 * @param estimates whether errors are estimated at all
 * @param share of each target's size that its error must stay below; empty if the mesh stays as it is
 * @param written whether the study gives that share itself
 */
public record Accuracy(Place place, boolean estimates, Optional<Double> share, boolean written) {
    private static final double DEFAULT = 0.005;

    /** In percent. Below the first, round-off begins to count; above the second, no estimate is reliable. */
    private static final double FINEST = 1e-3;

    private static final double COARSEST = 50;

    /** There is no default where the study says how fine its elements or its time steps are. */
    static Accuracy read(Keys keys, Quantities quantities, Mesh mesh, Analysis analysis, List<RodEntry> rods) {
        boolean fixed = mesh.isFixed()
                || analysis.timing().isPresent()
                || rods.stream().anyMatch(rod -> rod.elements().isPresent());
        return read(keys, quantities, fixed);
    }

    static Accuracy read(Keys keys, Quantities quantities, boolean fixed) {
        Node node = keys.optional("accuracy").orElse(null);
        if (node == null) {
            return new Accuracy(keys.place(), true, Optional.of(DEFAULT).filter(share -> !fixed), false);
        }
        String wanted = "a percentage such as 0.1%, or off";
        String text = node.text(wanted);
        if (node.is("off") || node.is("false")) {
            return new Accuracy(node.place(), false, Optional.empty(), false);
        }
        if (!text.endsWith("%")) {
            throw node.isNot(wanted);
        }
        double percent = quantities.positive(
                new Node.Scalar(
                        node.place(), text.substring(0, text.length() - 1).strip(), false),
                Dimension.NUMBER);
        if (percent < FINEST || percent > COARSEST) {
            throw node.refusal(
                    "no estimate can vouch for " + text,
                    "Write a percentage from " + Words.number(FINEST) + "% to " + Words.number(COARSEST) + "%");
        }
        return new Accuracy(node.place(), true, Optional.of(percent / 100), true);
    }
}
