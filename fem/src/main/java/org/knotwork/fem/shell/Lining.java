package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Conditions;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.path.Sums;

/** What a face's cells are made of. */
public final class Lining {
    /** A direction counts as absent where it is within this angle of the normal. */
    private static final double UPRIGHT = 1e-4;

    public final Wall wall;
    final double mass;
    final double inertia;
    private final Optional<Vector3dc> direction;
    private final List<Swelling> swellings = new ArrayList<>();

    private record Swelling(int action, double[] strains) {}

    /** Takes the mass and the rotary inertia of a unit of area, and the direction of axis 1. */
    public Lining(Wall wall, double mass, double inertia, Optional<Vector3dc> direction) {
        this.wall = wall;
        this.mass = mass;
        this.inertia = inertia;
        this.direction = direction;
    }

    /** With the same wall, and not yet heated. */
    public Lining copy() {
        return new Lining(wall, mass, inertia, direction);
    }

    /** Adds the eight strains that an action's temperatures give a free wall. */
    public void swell(int action, double[] strains) {
        swellings.add(new Swelling(action, strains.clone()));
    }

    Wall.Response respond(double[] strains, double[] before, Conditions conditions, boolean linear) {
        double[] elastic = Arrays.copyOf(strains, Wall.STRAINS);
        swellings.forEach(swelling -> Sums.add(elastic, -conditions.factor(swelling.action), swelling.strains));
        return linear ? Wall.Response.linear(wall.stiffness(), elastic) : wall.respond(elastic, before);
    }

    /** The mean of the wall's stiffnesses against a strain and the next. */
    double stiffness(int strain) {
        return (wall.stiffness()[strain * (Wall.STRAINS + 1)] + wall.stiffness()[(strain + 1) * (Wall.STRAINS + 1)])
                / 2;
    }

    /** Across a normal: the given direction, or else half way between the parameter lines. */
    public Vector3d axis(Cell cell, Vector2dc foot, Vector3dc normal) {
        Vector3d[] lines = cell.chart().tangents(foot.lerp(cell.middle(), 1e-6, new Vector2d()));
        return direction
                .map(given -> given.fma(-given.dot(normal), normal, new Vector3d()))
                .filter(projected -> projected.length() >= UPRIGHT)
                .orElseGet(() ->
                        normal.cross(lines[0].normalize().cross(normal).sub(lines[1].normalize()), new Vector3d()))
                .normalize();
    }
}
