package org.knotwork.fem.shell;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;

/** A pressure that follows some cells, as {@link MeshLoads#addPressure} describes it. */
final class MeshPressure implements Term {
    private final MeshShell shell;
    private final int[] cells;
    private final int action;
    private final ToDoubleFunction<Vector3dc> size;
    private final Vector3dc gradient;
    private final Vector3dc level;
    private final List<Vector3d> rule;
    private final List<double[][]> functions;

    MeshPressure(
            MeshShell shell,
            int[] cells,
            int action,
            ToDoubleFunction<Vector3dc> size,
            Vector3dc gradient,
            Vector3dc level) {
        this.shell = shell;
        this.cells = cells;
        this.action = action;
        this.size = size;
        this.gradient = gradient;
        this.level = level;
        rule = shell.shapes.rule(3 * shell.shapes.degree);
        functions = rule.stream()
                .map(point -> shell.shapes.at(new Vector2d(point.x, point.y)))
                .toList();
    }

    @Override
    public int elements() {
        return cells.length;
    }

    @Override
    public int[] blocks(int element) {
        return Arrays.stream(shell.points[cells[element]])
                .mapToInt(point -> point.blocks[0])
                .toArray();
    }

    @Override
    public Integrator integrator() {
        return (element, state, request, out) -> {
            Nodal[] points = shell.points[cells[element]];
            for (int q = 0; q < rule.size(); q++) {
                Vector3d[] frame = {new Vector3d(), new Vector3d(), new Vector3d()};
                Vector3d rest = new Vector3d();
                for (int a = 0; a < points.length; a++) {
                    Vector3d place = new Vector3d(state[3 * a], state[3 * a + 1], state[3 * a + 2])
                            .mul(request.isLinear() ? 0 : 1)
                            .add(points[a].rest);
                    rest.fma(functions.get(q)[0][a], points[a].rest);
                    for (int k = 0; k < 3; k++) {
                        frame[k].fma(functions.get(q)[k][a], place);
                    }
                }
                double depth =
                        gradient.lengthSquared() == 0 ? 1 : frame[0].sub(level).dot(gradient);
                if (depth > 0) {
                    addPoint(
                            functions.get(q),
                            frame,
                            size.applyAsDouble(rest) * out.conditions().factor(action) * rule.get(q).z,
                            depth,
                            request,
                            out);
                }
            }
        };
    }

    private void addPoint(
            double[][] at, Vector3d[] frame, double weight, double depth, Request request, Contribution out) {
        Vector3d normal = frame[1].cross(frame[2], new Vector3d());
        int count = 3 * at[0].length;
        double[] direction = out.other();
        for (int i = 0; i < count && request != Request.SKEW; i++) {
            out.residual()[i] += weight * depth * at[0][i / 3] * normal.get(i % 3);
        }
        for (int j = 0; j < count && request != Request.LINEAR && request != Request.RESIDUAL; j++) {
            Vector3d change = new Vector3d(frame[1])
                    .mul(at[2][j / 3])
                    .fma(-at[1][j / 3], frame[2])
                    .cross(new Vector3d().setComponent(j % 3, depth))
                    .fma(at[0][j / 3] * gradient.get(j % 3), normal);
            for (int i = 0; i < count; i++) {
                double half = weight * at[0][i / 3] * change.get(i % 3) / 2;
                if (request.hasMatrix()) {
                    out.tangent()[Math.max(i, j) * out.stride() + Math.min(i, j)] += i == j ? 2 * half : half;
                } else if (direction != null) {
                    out.residual()[i] += half * direction[j];
                    out.residual()[j] -= half * direction[i];
                }
            }
        }
    }
}
