package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A point of a mesh, by its cell and its reference coordinates. */
public final class CellPlace {
    private static final int ITERATIONS = 30;

    /** Cells that are farther than the nearest by less than this share of their size share the point. */
    private static final double SHARED = 1e-5;

    private final int cell;
    private final double[] at;
    private final double distance;

    private CellPlace(int cell, double[] at, double distance) {
        this.cell = cell;
        this.at = at;
        this.distance = distance;
    }

    /** The nearest point of the mesh, in each of the cells that share it. */
    public static List<CellPlace> nearest(CellMesh mesh, Vector3dc point) {
        double reach = mesh.points().stream().mapToDouble(point::distance).min().orElseThrow();
        List<CellPlace> places = new ArrayList<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (mesh.points().get(mesh.entities(cell, 0)[0]).distance(point) <= reach + 1.5 * mesh.diameter(cell)) {
                places.add(in(mesh, cell, point));
            }
        }
        double least = places.stream().mapToDouble(CellPlace::distance).min().orElseThrow();
        return places.stream()
                .filter(place -> place.distance <= least + SHARED * mesh.diameter(place.cell))
                .toList();
    }

    /** The nearest point of one cell. */
    public static CellPlace in(CellMesh mesh, int cell, Vector3dc point) {
        return in(mesh, mesh.dimension(), new CellMesh.Host(cell, 0), point);
    }

    /** That of one entity: Newton's method inside it, and failing that on each of those that bound it. */
    public static CellPlace in(CellMesh mesh, int top, CellMesh.Host host, Vector3dc point) {
        CellShape shape = mesh.shape();
        int cell = host.cell();
        int[] own = shape.entities(top)[host.index()];
        CellPlace best = on(mesh, cell, top, host.index(), point);
        double enough = 1e-10 * mesh.diameter(cell);
        for (int dimension = top - 1; dimension >= 0 && best.distance > enough; dimension--) {
            for (int entity = 0; entity < shape.entities(dimension).length; entity++) {
                if (Arrays.stream(shape.entities(dimension)[entity])
                        .allMatch(vertex -> Arrays.binarySearch(own, vertex) >= 0)) {
                    CellPlace next = on(mesh, cell, dimension, entity, point);
                    best = next.distance < best.distance ? next : best;
                }
            }
        }
        return best;
    }

    private static CellPlace on(CellMesh mesh, int cell, int dimension, int entity, Vector3dc point) {
        CellShape shape = mesh.shape();
        double[] at = shape.middle(dimension, entity);
        for (int iteration = 0; iteration < ITERATIONS && dimension > 0; iteration++) {
            CellPoint map = mesh.at(cell, at);
            Vector3d gap = point.sub(map.position(), new Vector3d());
            Vector3d step = new Vector3d();
            if (dimension == 3) {
                map.inverse().transform(gap, step);
            } else {
                // Gram-Schmidt on the entity's tangents, in space and in the reference cell alike.
                Vector3d first = new Vector3d(shape.tangent(dimension, entity, 0));
                Vector3d along = map.jacobian().transform(first, new Vector3d());
                step.fma(gap.dot(along) / along.lengthSquared(), first);
                if (dimension == 2) {
                    Vector3d second = new Vector3d(shape.tangent(2, entity, 1));
                    second.fma(
                            -map.jacobian().transform(second, new Vector3d()).dot(along) / along.lengthSquared(),
                            first);
                    map.jacobian().transform(second, along);
                    step.fma(gap.dot(along) / along.lengthSquared(), second);
                }
            }
            double[] next = shape.inside(new double[] {at[0] + step.x, at[1] + step.y, at[2] + step.z});
            if (!(new Vector3d(next).distance(new Vector3d(at)) > 1e-13)) {
                break;
            }
            at = next;
        }
        return new CellPlace(cell, at, mesh.at(cell, at).position().distance(point));
    }

    public int cell() {
        return cell;
    }

    public double[] at() {
        return at.clone();
    }

    /** From the point that was asked for. */
    public double distance() {
        return distance;
    }
}
