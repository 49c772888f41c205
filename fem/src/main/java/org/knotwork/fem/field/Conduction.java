package org.knotwork.fem.field;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;

/**
 * A scheme for heat flow as a symmetric form in temperatures alone, whose functions sum to 1. Matrices are a cell's, row by row and
 * for materials of 1. The first field is the temperature in the cells. A facet is named by its index in a cell.
 */
interface Conduction {
    Numbering numbering();

    double[] conduction(int cell);

    /** On the first field. */
    double[] capacity(int cell);

    /** On the first field. */
    double[] source(int cell, ToDoubleFunction<Vector3dc> density);

    /** Which of a cell's unknowns make the temperature on a facet. Not to be changed. */
    int[] onFacet(int facet);

    /** Their functions at a reference point on it. */
    double[] trace(int facet, double[] at);

    /** Their values for a given temperature. */
    double[] fit(int cell, int facet, ToDoubleFunction<Vector3dc> temperature);

    /** What {@link #flux} needs, for a cell's temperatures. */
    double[] fluxUnknowns(int cell, double[] temperatures);

    Vector3d flux(int cell, double[] at, double[] fluxUnknowns);

    /** The degree of the rules for data that no element holds. */
    static int loadDegree(int degree) {
        return 2 * degree + 3;
    }

    /** Which of an element's functions have their nodes on a facet. Both of its cells list them in the same order. */
    static int[] nodesOn(Lagrange element, int facet) {
        CellShape shape = element.shape();
        // The facets are in the order of a dictionary, so the last vertex is off the first.
        int opposite = shape.dimension() - facet;
        return IntStream.range(0, element.size())
                .filter(node ->
                        element.degree() == 0 || shape.weights(element.node(node))[opposite] < 0.5 / element.degree())
                .toArray();
    }
}
