package org.knotwork.flow;

/**
 * How the fluid is discretised in space.
 *
 * @param layers an even number
 * @param elements of each row, if they are to stay as they are; else 0
 * @param density the least spans of quadrature in a span of a row
 * @param layer the thickness of one in the narrowest place at the start
 * @param finest the span at a corner of a wall
 * @param coarsest the span far from all corners
 */
public record Grain(
        int degree,
        int layers,
        int elements,
        int density,
        Pressures.Pair pair,
        double layer,
        double finest,
        double coarsest) {
    public boolean adapts() {
        return elements == 0;
    }
}
