package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellShape;

/** The projection onto a vector element that its degrees of freedom define. */
public final class Interpolation {
    private final VectorElement element;
    private final List<Functionals> entities = new ArrayList<>();

    /** Its integrals are exact for fields of a degree. */
    public Interpolation(VectorElement element, int fieldDegree) {
        this.element = element;
        CellShape shape = element.shape();
        for (int dimension = 0; dimension <= shape.dimension(); dimension++) {
            for (int index = 0; index < shape.entities(dimension).length; index++) {
                entities.add(element.functionals(
                        new Functionals.Entity(shape, dimension, index), Math.max(element.degree(), fieldDegree)));
            }
        }
    }

    /** A cell's unknowns for a field given by position. */
    public double[] of(CellMesh mesh, int cell, UnaryOperator<Vector3dc> field) {
        double[] all = entities.stream()
                .flatMapToDouble(own -> Arrays.stream(apply(own, at -> {
                    CellPoint point = mesh.at(cell, at);
                    return element.piola().pull(point, new Vector3d(field.apply(point.position())));
                })))
                .toArray();
        double[] signs = element.signs(mesh, cell);
        Arrays.setAll(all, k -> all[k] * signs[k]);
        return all;
    }

    /** Of a reference vector. */
    private static double[] apply(Functionals own, Function<double[], Vector3dc> field) {
        double[] sums = new double[own.weights.length];
        for (int point = 0; point < own.points.length; point++) {
            Vector3dc value = field.apply(own.points[point]);
            for (int k = 0; k < sums.length; k++) {
                sums[k] += value.dot(
                        own.weights[k][3 * point], own.weights[k][3 * point + 1], own.weights[k][3 * point + 2]);
            }
        }
        return sums;
    }
}
