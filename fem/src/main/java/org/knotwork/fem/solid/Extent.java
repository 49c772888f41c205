package org.knotwork.fem.solid;

/** What a mesh stands for. A plane's forces, masses and energies are those of a unit of depth. */
public enum Extent {
    VOLUME,
    PLANE_STRAIN,
    PLANE_STRESS;

    public int dimension() {
        return this == VOLUME ? 3 : 2;
    }
}
