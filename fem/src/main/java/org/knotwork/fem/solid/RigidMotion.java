package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.solvers.dense.SymmetricEigen;

/** A small motion of a rigid body: the shift of a centre, and a spin about it. */
public record RigidMotion(Vector3dc centre, Vector3dc shift, Vector3dc spin) {
    public static final RigidMotion NONE = new RigidMotion(new Vector3d(), new Vector3d(), new Vector3d());

    /** A motion whose squared effect is below this share of the largest has none. */
    public static final double FREE = 1e-13;

    /**
     * A basis of the motions of some cells that no restraint feels, each of about unit size on them. Far shorter levers count here
     * than in {@link org.knotwork.core.analysis.FreeMotions}, which judges a model and not whether its equations are singular.
     *
     * @param restraints each gives the displacement that a motion makes where it holds
     */
    public static List<RigidMotion> free(CellMesh mesh, Zone cells, List<ToDoubleFunction<RigidMotion>> restraints) {
        List<Vector3dc> points =
                mesh.closure(cells, 0).stream().mapToObj(mesh.points()::get).toList();
        Vector3dc centre = points.get(0);
        double reach = points.stream().mapToDouble(centre::distance).max().orElseThrow();
        List<RigidMotion> all = new ArrayList<>();
        SolidSupport.axes(mesh.dimension()).forEach(axis -> all.add(new RigidMotion(centre, axis, new Vector3d())));
        SolidSupport.axes(3)
                .subList(mesh.dimension() == 2 ? 2 : 0, 3)
                .forEach(axis -> all.add(new RigidMotion(centre, new Vector3d(), axis.div(reach, new Vector3d()))));
        int count = all.size();
        DMatrixRMaj gram = new DMatrixRMaj(count, count);
        for (ToDoubleFunction<RigidMotion> restraint : restraints) {
            DMatrixRMaj row =
                    new DMatrixRMaj(all.stream().mapToDouble(restraint).toArray());
            CommonOps_DDRM.multAddTransB(row, row, gram);
        }
        SymmetricEigen eigen = SymmetricEigen.of(gram);
        List<RigidMotion> free = new ArrayList<>();
        for (int k = 0; k < count && eigen.values()[k] <= FREE * eigen.values()[count - 1]; k++) {
            RigidMotion motion = NONE;
            for (int i = 0; i < count; i++) {
                motion = motion.plus(eigen.vectors().get(i, k), all.get(i));
            }
            free.add(motion);
        }
        return free;
    }

    public Vector3d at(Vector3dc position) {
        return spin.cross(position.sub(centre, new Vector3d()), new Vector3d()).add(shift);
    }

    /** Its coefficient on a mode of a facet or cell, from that of the position. */
    public Vector3d on(int mode, Vector3dc position) {
        return mode == 0 ? at(position) : spin.cross(position, new Vector3d());
    }

    /** That which some forces do in it. */
    public double work(Resultant forces) {
        return at(new Vector3d()).dot(forces.force()) + spin.dot(forces.moment());
    }

    /** About the other's centre. */
    public RigidMotion plus(double factor, RigidMotion other) {
        return new RigidMotion(
                other.centre, at(other.centre).fma(factor, other.shift), new Vector3d(spin).fma(factor, other.spin));
    }
}
