package org.knotwork.core.patch;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Shape.Derivative;
import org.knotwork.core.term.Unknowns;

/** A vector that is a weighted sum of control points' displacements, such as a displacement or a slope at a point. */
public record Combination(int[] blocks, double[] factors) {
    /** A derivative of the displacement, without the functions that play no part in it. */
    public static Combination of(Patch patch, Location location, Derivative derivative) {
        return of(patch.blocks(location), patch.shapeAt(location).functions(derivative));
    }

    /** The same from an element's blocks and a shape's functions. */
    public static Combination of(int[] blocks, double[] factors) {
        int[] used =
                IntStream.range(0, blocks.length).filter(a -> factors[a] != 0).toArray();
        return new Combination(
                IntStream.of(used).map(a -> blocks[a]).toArray(),
                IntStream.of(used).mapToDouble(a -> factors[a]).toArray());
    }

    /** One block by itself. */
    public static Combination of(int block) {
        return new Combination(new int[] {block}, new double[] {1});
    }

    /** A weighted sum of others, in which each block stands once. */
    public static Combination sum(List<Combination> parts, double... weights) {
        Map<Integer, Double> sums = new TreeMap<>();
        for (int i = 0; i < weights.length; i++) {
            Combination part = parts.get(i);
            for (int a = 0; weights[i] != 0 && a < part.blocks.length; a++) {
                sums.merge(part.blocks[a], weights[i] * part.factors[a], Double::sum);
            }
        }
        return new Combination(
                sums.keySet().stream().mapToInt(Integer::intValue).toArray(),
                sums.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public Vector3d at(Unknowns unknowns, double[] state) {
        Vector3d sum = new Vector3d();
        for (int a = 0; a < blocks.length; a++) {
            sum.fma(factors[a], unknowns.vector(state, blocks[a]));
        }
        return sum;
    }

    /** Adds the forces that do the same work as {@code force} does on this vector. */
    public void load(Unknowns unknowns, Vector3dc force, double[] forces) {
        for (int a = 0; a < blocks.length; a++) {
            for (int axis = 0; axis < 3; axis++) {
                forces[unknowns.offset(blocks[a]) + axis] += factors[a] * force.get(axis);
            }
        }
    }
}
