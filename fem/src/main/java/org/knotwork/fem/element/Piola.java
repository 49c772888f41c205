package org.knotwork.fem.element;

import org.joml.Vector3d;
import org.knotwork.fem.cells.CellPoint;

/** How a reference vector becomes one in space (Rognes, Kirby and Logg 2009, eqs. 2.8 to 2.10). */
public enum Piola {
    /** Keeps values, for H1 and L2. */
    PLAIN,
    /** J v / det J with the determinant's sign: keeps fluxes, for H(div). */
    CONTRAVARIANT,
    /** J v / |det J|: keeps outward fluxes, so that one of two neighbours must change its sign (their section 5.3). */
    OUTWARD,
    /** J^-T v: keeps circulations, for H(curl). */
    COVARIANT;

    /** Maps a vector in its place, and returns it. */
    public Vector3d map(CellPoint point, Vector3d vector) {
        return switch (this) {
            case PLAIN -> vector;
            case CONTRAVARIANT -> point.jacobian().transform(vector).div(point.determinant());
            case OUTWARD -> point.jacobian().transform(vector).div(Math.abs(point.determinant()));
            case COVARIANT -> point.inverse().transformTranspose(vector);
        };
    }

    /** The inverse of {@link #map}. */
    public Vector3d pull(CellPoint point, Vector3d vector) {
        return switch (this) {
            case PLAIN -> vector;
            case CONTRAVARIANT -> point.inverse().transform(vector).mul(point.determinant());
            case OUTWARD -> point.inverse().transform(vector).mul(Math.abs(point.determinant()));
            case COVARIANT -> point.jacobian().transformTranspose(vector);
        };
    }
}
