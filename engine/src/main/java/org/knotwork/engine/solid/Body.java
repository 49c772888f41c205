package org.knotwork.engine.solid;

import java.util.Optional;
import org.joml.Vector3dc;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.cells.CellMesh;

/**
 * A study's solids on one mesh, whose regions are its entries.
 *
 * @param profile that it was swept from
 * @param depth a plane section's thickness, and 1 for a volume
 */
record Body(NamedMesh named, Optional<NamedMesh> profile, Frame frame, double depth) {
    CellMesh mesh() {
        return named.mesh();
    }

    Body with(NamedMesh other) {
        return new Body(other, profile, frame, depth);
    }

    double diagonal() {
        return mesh().bounds().diagonal();
    }

    /** A point of the mesh, as a message shows it. */
    String words(Vector3dc local) {
        return Words.point(frame.global(local), diagonal());
    }

    /** For each cell, the number of the part that it hangs together with by whole facets. */
    int[] parts() {
        return mesh().parts();
    }
}
