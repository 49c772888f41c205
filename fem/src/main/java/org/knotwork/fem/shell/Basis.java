package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/** Lagrange's functions on a reference cell: the bilinear ones on [-1, 1]^2, or those of any degree on the unit triangle. */
public final class Basis {
    static final Basis BILINEAR = new Basis(1, 4);

    final int degree;
    final int corners;

    /** Of a triangle's nodes: their barycentric coordinates times the degree. */
    private final List<int[]> lattice = new ArrayList<>();

    private Basis(int degree, int corners) {
        this.degree = degree;
        this.corners = corners;
        for (int j = 0; j <= degree; j++) {
            for (int i = 0; i + j <= degree; i++) {
                lattice.add(new int[] {degree - i - j, i, j});
            }
        }
    }

    public static Basis triangle(int degree) {
        return new Basis(degree, 3);
    }

    public int size() {
        return corners == 4 ? 4 : lattice.size();
    }

    public Vector2d corner(int k) {
        return corners == 4
                ? new Vector2d((k + 1) % 4 < 2 ? -1 : 1, k % 4 < 2 ? -1 : 1)
                : new Vector2d(k % 3 == 1 ? 1 : 0, k % 3 == 2 ? 1 : 0);
    }

    public Vector2d node(int index) {
        return corners == 4 ? corner(index) : new Vector2d(lattice.get(index)[1], lattice.get(index)[2]).div(degree);
    }

    public Vector2d onSide(int side, double share) {
        return corner(side).lerp(corner(side + 1), share);
    }

    public Vector2d middle() {
        return new Vector2d(corners == 4 ? 0 : 1.0 / 3);
    }

    /** The nearest place in the cell, or one near that. */
    public Vector2d clamped(Vector2dc at) {
        if (corners == 4) {
            return new Vector2d(at).max(new Vector2d(-1)).min(new Vector2d(1));
        }
        double over = Math.max(0, at.x() + at.y() - 1) / 2;
        return new Vector2d(at).sub(over, over).max(new Vector2d()).min(new Vector2d(1));
    }

    private int index(int i, int j) {
        return j * (degree + 1) - j * (j - 1) / 2 + i;
    }

    /** From its start to its end. */
    public int[] side(int side) {
        return IntStream.rangeClosed(0, degree)
                .map(k -> corners == 4
                        ? (side + k) % 4
                        : side == 0 ? index(k, 0) : side == 1 ? index(degree - k, k) : index(0, degree - k))
                .toArray();
    }

    /** Three nodes each, which together cover the cell. */
    public int[] triangles() {
        IntStream.Builder all = IntStream.builder();
        for (int[] node : lattice) {
            int i = node[1];
            int j = node[2];
            if (node[0] > 0) {
                all.add(index(i, j)).add(index(i + 1, j)).add(index(i, j + 1));
            }
            if (node[0] > 1) {
                all.add(index(i + 1, j)).add(index(i + 1, j + 1)).add(index(i, j + 1));
            }
        }
        return corners == 4 ? new int[] {0, 1, 2, 0, 2, 3} : all.build().toArray();
    }

    /** The values, and the derivatives by the two coordinates. */
    public double[][] at(Vector2dc at) {
        double[][] all = new double[3][size()];
        double[] weights = {1 - at.x() - at.y(), at.x(), at.y()};
        for (int a = 0; a < size(); a++) {
            if (corners == 4) {
                Vector2d sign = corner(a);
                all[0][a] = (1 + sign.x * at.x()) * (1 + sign.y * at.y()) / 4;
                all[1][a] = sign.x * (1 + sign.y * at.y()) / 4;
                all[2][a] = sign.y * (1 + sign.x * at.x()) / 4;
                continue;
            }
            all[0][a] = 1;
            for (int k = 0; k < 3; k++) {
                for (int m = 0; m < lattice.get(a)[k]; m++) {
                    double factor = (degree * weights[k] - m) / (m + 1);
                    double slope = all[0][a] * degree / (m + 1);
                    all[1][a] = all[1][a] * factor + (k == 0 ? -slope : k == 1 ? slope : 0);
                    all[2][a] = all[2][a] * factor + (k == 0 ? -slope : k == 2 ? slope : 0);
                    all[0][a] *= factor;
                }
            }
        }
        return all;
    }

    /** Places with their weights as z, for polynomials of up to some degree. */
    public List<Vector3d> rule(int exact) {
        if (corners == 3 && exact <= 2) {
            return List.of(new Vector3d(1, 1, 1).div(6), new Vector3d(4, 1, 1).div(6), new Vector3d(1, 4, 1).div(6));
        }
        Rule line = Gauss.rule((exact + (corners == 4 ? 2 : 3)) / 2).on(corners == 4 ? -1 : 0, 1);
        List<Vector3d> points = new ArrayList<>();
        for (int j = 0; j < line.size(); j++) {
            double width = corners == 4 ? 1 : 1 - line.point(j);
            for (int i = 0; i < line.size(); i++) {
                points.add(new Vector3d(width * line.point(i), line.point(j), width * line.weight(i) * line.weight(j)));
            }
        }
        return points;
    }
}
