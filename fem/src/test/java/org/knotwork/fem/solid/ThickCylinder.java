package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.material.SolidMaterial;

/** A quarter of a cylinder with radii 1 and 2 under an inner pressure of 1, in plane strain, and Lame's solution for it. */
final class ThickCylinder {
    final SolidProblem problem;
    private final CellMesh mesh;
    private final Zone bore;
    private final double ratio;

    /** The largest relative errors at the bore's vertices. */
    record Errors(double displacement, double hoop, double mises) {}

    /** From a mesh of the unit square or cube, whose x runs outwards. */
    ThickCylinder(CellMesh unit, double ratio) {
        this.ratio = ratio;
        mesh = Grids.bent(unit, p -> new Vector3d(1 + p.x(), 0, p.z() / 4).rotateZ(Math.PI / 2 * p.y()));
        bore = Grids.side(unit, 0, 0);
        List<SolidSupport> supports = new ArrayList<>(Statics.rollers(mesh, mesh.dimension()));
        if (mesh.dimension() == 3) {
            supports.add(SolidSupport.still(Grids.side(unit, 2, 1), List.of(new Vector3d(0, 0, 1))));
        }
        problem = new SolidProblem(
                mesh,
                mesh.dimension() == 3 ? Extent.VOLUME : Extent.PLANE_STRAIN,
                List.of(SolidMaterial.of(1, ratio)),
                supports,
                List.of(new SolidLoad.Pressure(bore, p -> 1, 0)));
    }

    Errors errors(SolidState state) {
        double moved = (1 + ratio) * (5 - 2 * ratio) / 3;
        double mises = SolidMaterial.vonMises(new Matrix3d().scaling(-1, 5.0 / 3, 2 * ratio / 3));
        double[] worst = new double[3];
        mesh.integrate(mesh.closure(bore, 0), 0, station -> {
            Vector3d out = new Vector3d(station.position()).mul(1, 1, 0);
            Vector3d round = new Vector3d(-out.y, out.x, 0);
            Matrix3d stress = state.stress(station.cell(), station.at());
            double[] shares = {
                state.displacement(station.cell(), station.at()).dot(out) / moved,
                stress.transform(round, new Vector3d()).dot(round) / (5.0 / 3),
                SolidMaterial.vonMises(stress) / mises
            };
            Arrays.setAll(worst, k -> Math.max(worst[k], Math.abs(shares[k] - 1)));
        });
        return new Errors(worst[0], worst[1], worst[2]);
    }

    /** Each triangle in three quadrilaterals. */
    static CellMesh split(CellMesh triangles) {
        List<Vector3dc> points = new ArrayList<>(triangles.points());
        int edges = points.size();
        triangles.all(1).stream().forEach(edge -> points.add(triangles.middle(1, edge)));
        List<int[]> cells = new ArrayList<>();
        for (int cell = 0; cell < triangles.cells(); cell++) {
            int[] v = triangles.entities(cell, 0);
            for (int k = 0; k < 3; k++) {
                cells.add(new int[] {
                    v[k],
                    edges + triangles.find(1, v[k], v[(k + 1) % 3]),
                    edges + triangles.find(1, v[k], v[(k + 2) % 3]),
                    points.size()
                });
            }
            points.add(triangles.middle(2, cell));
        }
        return new CellMesh(CellShape.QUADRILATERAL, points, cells);
    }
}
