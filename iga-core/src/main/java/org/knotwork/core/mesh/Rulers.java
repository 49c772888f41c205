package org.knotwork.core.mesh;

import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsSurface;

/** Both directions of a surface, measured once for all who ask. */
public final class Rulers {
    private final NurbsSurface surface;
    private final Ruler u;
    private final Ruler v;

    public Rulers(NurbsSurface surface) {
        this.surface = surface;
        u = new Ruler(surface, Direction.U);
        v = new Ruler(surface, Direction.V);
    }

    /** These, unless the surface is another. */
    public Rulers on(NurbsSurface other) {
        return other == surface ? this : new Rulers(other);
    }

    public NurbsSurface surface() {
        return surface;
    }

    public Ruler along(Direction direction) {
        return direction == Direction.U ? u : v;
    }
}
