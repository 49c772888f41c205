package org.knotwork.fem.slip;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.Zone;

/**
 * A load on the micro-rotation R with the potential -M : R (Blesgen and Amendola, eq. 7), on a zone of any dimension.
 *
 * @param density M for each vertex or each unit of length, area or volume, and for a factor of 1 on the action
 */
public record Couple(Zone zone, Matrix3dc density, int action) {
    /** The one that is a given moment at rest. It falls with the cosine of a rotation about that moment's axis. */
    public static Couple of(Zone zone, Vector3dc moment, int action) {
        double x = moment.x() / 2;
        double y = moment.y() / 2;
        double z = moment.z() / 2;
        return new Couple(zone, new Matrix3d(0, z, -y, -z, 0, x, y, -x, 0), action);
    }
}
