package org.knotwork.fem.kit;

import java.util.function.ToDoubleFunction;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.solid.SolidState;

/** Reads answers. */
public final class Fields {
    private Fields() {}

    /** The root of the integral of a square over a mesh. */
    public static double norm(CellMesh mesh, int degree, ToDoubleFunction<Station> square) {
        double[] sum = {0};
        mesh.integrate(mesh.all(mesh.dimension()), degree, s -> sum[0] += s.weight() * square.applyAsDouble(s));
        return Math.sqrt(sum[0]);
    }

    /** The sum of the squares of the entries. */
    public static double square(Matrix3dc matrix) {
        double sum = 0;
        for (double entry : matrix.get(new double[9])) {
            sum += entry * entry;
        }
        return sum;
    }

    /** The mean of the cells that share the point. */
    public static Vector3d displacement(CellMesh mesh, SolidState state, double x, double y, double z) {
        var places = CellPlace.nearest(mesh, new Vector3d(x, y, z));
        Vector3d sum = new Vector3d();
        places.forEach(place -> sum.add(state.displacement(place.cell(), place.at())));
        return sum.div(places.size());
    }

    /** The order of convergence, where the second error is of cells half as long. */
    public static double rate(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }
}
