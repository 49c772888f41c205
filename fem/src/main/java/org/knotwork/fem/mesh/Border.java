package org.knotwork.fem.mesh;

import org.joml.Vector2d;
import org.joml.Vector3d;
import org.knotwork.nurbs.join.Strand;

/** A side of a cell that lies on an edge, a joint or a crease, and so follows that curve. */
public final class Border {
    final Course course;
    final int index;
    final double from;
    final double to;

    /** Takes the index of the cell's strand, and the places on the course at which the side starts and ends. */
    Border(Course course, int index, double from, double to) {
        this.course = course;
        this.index = index;
        this.from = from;
        this.to = to;
    }

    /** That of the cell's own face. */
    public Strand strand() {
        return course.strands.get(index);
    }

    /** The same for all the cells along one curve. */
    public Strand leader() {
        return course.strands.get(0);
    }

    double place(double share) {
        return from + share * (to - from);
    }

    Vector2d foot(double share) {
        return course.foot(index, place(share));
    }

    public Vector3d point(double share) {
        return course.point(place(share));
    }

    /** Of unit length, the way that the side runs. */
    public Vector3d tangent(double share) {
        double step = 1e-6;
        return point(Math.min(1, share + step))
                .sub(point(Math.max(0, share - step)))
                .normalize();
    }

    Border part(double start, double end) {
        return new Border(course, index, place(start), place(end));
    }
}
