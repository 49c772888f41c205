package org.knotwork.fem.symmetric;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;

/**
 * The four moments of the traction on an edge (Carstensen et al. 2008, section 2.2 (ii)): of order 0 along two directions, then of
 * order 1. Both its cells take the tangent from its lower vertex to its higher, and the normal to the right of that, so no sign
 * needs turning.
 *
 * @param slides whether just one of the directions is held, so that no moment may mix the two
 */
record Edge(Vector3dc middle, Vector3dc tangent, double length, Vector3dc first, boolean slides) {
    static final int MOMENTS = 4;

    /** Takes the first of the two directions. */
    static Edge of(CellMesh mesh, int edge, Vector3dc first, boolean slides) {
        int[] ends = mesh.vertices(1, edge);
        Vector3dc from = mesh.points().get(ends[0]);
        Vector3d run = mesh.points().get(ends[1]).sub(from, new Vector3d());
        return new Edge(new Vector3d(from).fma(0.5, run), run.normalize(new Vector3d()), run.length(), first, slides);
    }

    static Vector3d right(Vector3dc vector) {
        return new Vector3d(vector.y(), -vector.x(), 0);
    }

    /**
     * What the traction at a point of the edge is multiplied by in a moment. The part that a curve's offset from its chord gives
     * keeps a rotation among these weights, and so the moments of forces in balance.
     */
    Vector3d weight(int moment, Vector3dc position) {
        Vector3d direction = moment % 2 == 0 ? new Vector3d(first) : right(first);
        if (moment < 2) {
            return direction.div(length);
        }
        Vector3d offset = position.sub(middle, new Vector3d());
        Vector3d normal = right(tangent);
        double lever = slides ? 0 : direction.dot(normal) * offset.dot(normal);
        return direction.mul(offset.dot(tangent)).fma(-lever, tangent).div(length * length);
    }
}
