package org.knotwork.fem.field;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;

/** The checks that heat flow and cavities share. All throw {@link UnsolvableException}. */
final class Refusals {
    private Refusals() {}

    static void requireSimplices(CellMesh mesh, String analysis) {
        if (!mesh.shape().isSimplex()) {
            throw new UnsolvableException(analysis + " needs triangles or tetrahedra. Mesh the body with those.");
        }
    }

    static void requireDegree(int degree, int highest, String method) {
        if (degree < 1 || degree > highest) {
            throw new UnsolvableException(method + " has no degree " + degree + ". Take "
                    + (highest == 1 ? "degree 1." : "a degree from 1 to " + highest + "."));
        }
    }

    /** Of every region that has cells. */
    static <T> void requirePositive(CellMesh mesh, List<T> materials, ToDoubleFunction<T> property, String name) {
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int region = mesh.region(cell);
            double value = region < materials.size() ? property.applyAsDouble(materials.get(region)) : 0;
            if (!(value > 0 && Double.isFinite(value))) {
                throw new UnsolvableException("the material at " + mesh.place(mesh.dimension(), cell)
                        + " has no positive " + name + ". Give it one.");
            }
        }
    }

    /** The same function, which refuses where it has no finite value. */
    static ToDoubleFunction<Vector3dc> finite(CellMesh mesh, ToDoubleFunction<Vector3dc> function, String name) {
        return position -> {
            double value = function.applyAsDouble(position);
            if (!Double.isFinite(value)) {
                throw new UnsolvableException(
                        name + " is not a finite number at " + mesh.place(position) + ". Mend its formula.");
            }
            return value;
        };
    }
}
