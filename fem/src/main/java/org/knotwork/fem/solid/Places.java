package org.knotwork.fem.solid;

import java.util.Locale;
import org.joml.Vector3dc;

/** Positions as a message shows them, the same under every locale. */
public final class Places {
    private Places() {}

    public static String text(Vector3dc position) {
        return String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", position.x(), position.y(), position.z());
    }
}
