package org.knotwork.fem.cells;

import org.joml.Vector3dc;

/** A quadrature point of an entity, as one of its cells sees it. */
public final class Station {
    private final int entity;
    private final int cell;
    private final double[] at;
    private final CellPoint point;
    private final double weight;
    private final Vector3dc normal;

    Station(int entity, int cell, double[] at, CellPoint point, double weight, Vector3dc normal) {
        this.entity = entity;
        this.cell = cell;
        this.at = at;
        this.point = point;
        this.weight = weight;
        this.normal = normal;
    }

    /** Its number in the mesh. */
    public int entity() {
        return entity;
    }

    public int cell() {
        return cell;
    }

    /** In the cell's reference coordinates. Not to be changed. */
    public double[] at() {
        return at;
    }

    public CellPoint point() {
        return point;
    }

    public Vector3dc position() {
        return point.position();
    }

    /** Its share of the length, area or volume; 1 on a vertex. */
    public double weight() {
        return weight;
    }

    /** On a facet, of unit length and out of the cell; elsewhere zero. */
    public Vector3dc normal() {
        return normal;
    }
}
