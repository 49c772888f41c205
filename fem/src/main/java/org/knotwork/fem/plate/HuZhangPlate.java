package org.knotwork.fem.plate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.Basis;
import org.knotwork.fem.shell.Cover;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.Place;
import org.knotwork.fem.wall.Wall;

/**
 * The linear Reissner-Mindlin plate on triangles whose sides may be curved. The moments are unknowns, and what acts on a side is
 * continuous. With three fields the rotations are condensed; with four the shear force is an unknown too.
 */
public final class HuZhangPlate implements Cover {
    final PlateSpaces spaces;
    final Vector3dc[] axes;
    private final SurfaceMesh mesh;
    private final Vector3dc origin;
    private final Vector2dc[][] nodes;
    private final IntFunction<Lining> linings;

    /** The paper's names for its formulations with three and with four fields. */
    public enum Variant {
        TFSRM,
        QFSRM
    }

    /**
     * Takes a mesh of triangles in one plane, and the lining by the id of a face.
     *
     * @param curved whether sides follow the edges
     */
    public HuZhangPlate(SurfaceMesh mesh, IntFunction<Lining> linings, Variant variant, int degree, boolean curved) {
        this.mesh = mesh;
        this.linings = linings;
        spaces = new PlateSpaces(mesh, degree, variant == Variant.QFSRM);
        Cell first = mesh.cells().get(0);
        Vector3d normal = first.normal(first.middle());
        Vector3d axis = lining(0).axis(first, first.middle(), normal);
        axes = new Vector3dc[] {axis, normal.cross(axis, new Vector3d()), normal};
        origin = mesh.nodes().get(first.node(0));
        nodes = mesh.cells().stream()
                .map(cell -> IntStream.range(0, spaces.high.size())
                        .mapToObj(a -> node(cell, spaces.high.node(a), curved))
                        .toArray(Vector2dc[]::new))
                .toArray(Vector2dc[][]::new);
    }

    private Vector2d node(Cell cell, Vector2dc at, boolean curved) {
        double[] weights = {1 - at.x() - at.y(), at.x(), at.y()};
        Vector3d place = cell.flat(weights, curved).sub(origin);
        // Gaps are closed at the nodes.
        IntStream.range(0, 3)
                .forEach(k -> place.fma(weights[k], mesh.nodes().get(cell.node(k)))
                        .fma(-weights[k], cell.chart().point(cell.foot(k))));
        return flat(place);
    }

    Vector2d flat(Vector3dc vector) {
        return new Vector2d(vector.dot(axes[0]), vector.dot(axes[1]));
    }

    Vector3d inSpace(Vector2dc vector) {
        return new Vector3d(axes[0]).mul(vector.x()).fma(vector.y(), axes[1]);
    }

    /** That of the first face. Deflections and loads count along it. */
    public Vector3dc normal() {
        return axes[2];
    }

    @Override
    public SurfaceMesh mesh() {
        return mesh;
    }

    @Override
    public Basis shapes() {
        return spaces.high;
    }

    @Override
    public Vector3d[] frame(Place place) {
        Vector3d[] frame = Arrays.stream(spaces.high.at(place.at()))
                .map(row -> inSpace(PlatePoint.sum(row, nodes[place.cell()])))
                .toArray(Vector3d[]::new);
        frame[0].add(origin);
        return frame;
    }

    /** As the paper counts them, with the rotations that are condensed. */
    public int unknowns() {
        return spaces.unknowns.size() + (spaces.fourFields ? 0 : 2 * spaces.low.size() * nodes.length);
    }

    Lining lining(int cell) {
        return linings.apply(mesh.cells().get(cell).face());
    }

    /** 1 if a cell's own normal is the plate's, and else -1. */
    public int sense(int cell) {
        Vector3d[] frame = frame(new Place(cell, spaces.high.middle()));
        return frame[1].cross(frame[2]).dot(normal()) > 0 ? 1 : -1;
    }

    List<Vector3d> rule() {
        return spaces.high.rule(2 * spaces.high.side(0).length);
    }

    /** The fields of a cell at any place. */
    Function<Vector2dc, PlatePoint> points(int cell) {
        Vector2dc[][] tangents = new Vector2dc[3][spaces.high.size()];
        for (int a = 0; a < spaces.high.size(); a++) {
            double[][] functions = spaces.high.at(spaces.high.node(a));
            for (int side = 0; side < 3; side++) {
                Vector2d run = spaces.high.corner(side + 1).sub(spaces.high.corner(side));
                tangents[side][a] = PlatePoint.sum(functions[1], nodes[cell])
                        .mul(run.x)
                        .fma(run.y, PlatePoint.sum(functions[2], nodes[cell]))
                        .div(mesh.length(mesh.cells().get(cell), side, side + 1));
            }
        }
        return at -> new PlatePoint(spaces, nodes[cell], tangents, at);
    }

    /** The wall's two axes in the plate's, as columns. */
    Matrix2d wallAxes(int index) {
        Cell cell = mesh.cells().get(index);
        Vector3d normal = normal().mul(sense(index), new Vector3d());
        Vector3d first = lining(index).axis(cell, cell.middle(), normal);
        return new Matrix2d(flat(first), flat(normal.cross(first)));
    }

    /** The inverse of a part of a cell's wall's stiffness. */
    DMatrixRMaj compliance(int cell, int from, int to) {
        DMatrixRMaj part = CommonOps_DDRM.extract(
                DMatrixRMaj.wrap(Wall.STRAINS, Wall.STRAINS, lining(cell).wall.stiffness()), from, to, from, to);
        CommonOps_DDRM.invert(part);
        return part;
    }
}
