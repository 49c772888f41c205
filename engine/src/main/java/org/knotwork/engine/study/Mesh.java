package org.knotwork.engine.study;

import java.util.Optional;
import org.knotwork.core.patch.QuadratureChoice;

/**
 * The study's {@code mesh}. What is empty is the program's choice.
 *
 * @param elements in each direction of each face, and on each curve
 * @param halvings how often every element is then halved in both directions
 * @param maxUnknowns beyond which it is not refined for the sake of accuracy
 */
public record Mesh(
        Place place,
        Optional<Integer> degree,
        Optional<Double> size,
        Optional<Integer> elements,
        int halvings,
        Optional<Integer> maxUnknowns,
        QuadratureChoice quadrature) {
    private static final int LEAST_DEGREE = 2;
    static final int MOST_DEGREE = 8;
    static final int MOST_ELEMENTS = 1_000_000;
    private static final int MOST_HALVINGS = 6;
    private static final int MOST_UNKNOWNS = 100_000_000;

    /** Whether the study says how fine it is. */
    public boolean isFixed() {
        return size.isPresent() || elements.isPresent();
    }

    static Mesh automatic(Place study) {
        return new Mesh(
                study,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                0,
                Optional.empty(),
                QuadratureChoice.AUTO);
    }

    static Mesh read(Node node, Quantities quantities) {
        Keys keys = new Keys(node, "degree", "size", "elements", "halvings", "maxUnknowns", "quadrature");
        if (keys.has("size")) {
            keys.refuse("size and elements both say how fine the mesh is", "Keep one of the two", "elements");
        }
        return new Mesh(
                node.place(),
                keys.optional("degree").map(degree -> degree.integer(LEAST_DEGREE, MOST_DEGREE)),
                keys.optional("size").map(size -> quantities.positive(size, Dimension.LENGTH)),
                keys.optional("elements").map(elements -> elements.integer(1, MOST_ELEMENTS)),
                keys.optional("halvings")
                        .map(halvings -> halvings.integer(0, MOST_HALVINGS))
                        .orElse(0),
                keys.optional("maxUnknowns").map(most -> most.integer(1, MOST_UNKNOWNS)),
                keys.optional("quadrature")
                        .map(rule -> rule.choice(QuadratureChoice.values()))
                        .orElse(QuadratureChoice.AUTO));
    }
}
