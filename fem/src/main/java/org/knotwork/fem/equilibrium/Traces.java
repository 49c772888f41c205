package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.element.Dubiner;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid.Variant;
import org.knotwork.fem.solid.SolidSupport;

/**
 * The displacements of the facets, which are the multipliers that join the tractions of neighbours (Arnold and Brezzi 1985). They
 * are the first unknowns, facet by facet. Each is one of {@link Dubiner}'s polynomials, its <em>mode</em>, times a direction: an
 * axis, or for the slope of the reduced element the normal.
 */
final class Traces {
    final CellMesh mesh;
    final int axes;
    final int modes;
    final int perFacet;
    final boolean reduced;

    private final Dubiner polynomials;
    private final CellRule[] rules;
    private final double[][] values;

    Traces(CellMesh mesh, Variant variant, int degree) {
        this.mesh = mesh;
        axes = mesh.dimension();
        reduced = variant == Variant.REDUCED;
        polynomials = new Dubiner(axes - 1, variant == Variant.PEERS ? 0 : degree);
        modes = polynomials.size();
        perFacet = reduced ? 3 : axes * modes;
        rules = new CellRule[axes + 1];
        Arrays.setAll(rules, facet -> CellRule.on(mesh.shape(), axes - 1, facet, 2 * degree + 6));
        values = new double[rules[0].size()][];
        Arrays.setAll(values, point -> values(0, rules[0].point(point)));
    }

    int first(int facet) {
        return facet * perFacet;
    }

    int mode(int unknown) {
        return unknown / axes;
    }

    Vector3dc direction(int facet, int unknown) {
        if (reduced && unknown == 2) {
            Vector3dc along = tangent(facet);
            return new Vector3d(along.y(), -along.x(), 0);
        }
        return SolidSupport.axes(axes).get(unknown % axes);
    }

    /** Of a straight edge. */
    Vector3dc tangent(int facet) {
        int[] ends = mesh.vertices(1, facet);
        return mesh.points()
                .get(ends[1])
                .sub(mesh.points().get(ends[0]), new Vector3d())
                .normalize();
    }

    /** The modes at a cell's reference point on one of its facets. */
    private double[] values(int index, double[] at) {
        CellShape shape = mesh.shape();
        double[] weights = shape.weights(at);
        double[] own = new double[axes - 1];
        Arrays.setAll(own, k -> weights[shape.facets()[index][k + 1]]);
        return polynomials.values(own);
    }

    /** Adds the work of a force at a station. */
    void load(Station station, Vector3dc force, double[] forces) {
        int facet = station.entity();
        double[] own = values(mesh.host(axes - 1, facet).index(), station.at());
        for (int unknown = 0; unknown < perFacet; unknown++) {
            forces[first(facet) + unknown] += own[mode(unknown)] * force.dot(direction(facet, unknown));
        }
    }

    /** The mean of each mode times a function of a cell's reference point, over the reference facet. */
    Vector3d[] means(int index, Function<double[], Vector3dc> function) {
        Vector3d[] means = new Vector3d[modes];
        Arrays.setAll(means, mode -> new Vector3d());
        for (int point = 0; point < values.length; point++) {
            Vector3dc value = function.apply(rules[index].point(point));
            for (int mode = 0; mode < modes; mode++) {
                means[mode].fma((axes - 1) * rules[index].weight(point) * values[point][mode], value);
            }
        }
        return means;
    }

    /** The coefficients of a field given by position. */
    Vector3d[] project(int facet, UnaryOperator<Vector3dc> field) {
        CellMesh.Host host = mesh.host(axes - 1, facet);
        return means(host.index(), at -> field.apply(mesh.at(host.cell(), at).position()));
    }

    /** The coefficients of the position, of which the first is the facet's middle. */
    Vector3d[] positions(int facet) {
        return project(facet, UnaryOperator.identity());
    }

    /** The integral of each mode times the normal out of a cell. */
    Vector3d[] areas(int cell, int index) {
        CellShape shape = mesh.shape();
        if (mesh.isCurved(cell)) {
            return means(index, at -> mesh.at(cell, at).area(shape, index).div(axes - 1));
        }
        Vector3d[] areas = new Vector3d[modes];
        Arrays.setAll(
                areas,
                mode -> mode > 0
                        ? new Vector3d()
                        : mesh.at(cell, shape.middle()).area(shape, index).div(axes - 1));
        return areas;
    }

    /** The volume that a cell gains for a unit of each of its facets' unknowns. */
    double[] gains(int cell) {
        double[] gains = new double[(axes + 1) * perFacet];
        for (int index = 0; index <= axes; index++) {
            Vector3d[] areas = areas(cell, index);
            for (int unknown = 0; unknown < perFacet; unknown++) {
                gains[index * perFacet + unknown] =
                        areas[mode(unknown)].dot(direction(mesh.entities(cell, axes - 1)[index], unknown));
            }
        }
        return gains;
    }
}
