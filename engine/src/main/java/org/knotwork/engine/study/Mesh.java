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
        Keys keys = new Keys(node, StructureGrammar.MESH);
        if (keys.has("size")) {
            keys.refuse("size and elements both say how fine the mesh is", "Keep one of the two", "elements");
        }
        return new Mesh(
                node.place(),
                keys.whole("degree"),
                keys.optional("size").map(size -> quantities.positive(size, Dimension.LENGTH)),
                keys.whole("elements"),
                keys.whole("halvings").orElse(0),
                keys.whole("maxUnknowns"),
                keys.optional("quadrature")
                        .map(rule -> rule.choice(QuadratureChoice.values()))
                        .orElse(QuadratureChoice.AUTO));
    }
}
