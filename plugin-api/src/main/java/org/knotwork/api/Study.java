package org.knotwork.api;

import java.nio.file.Path;

/** A checked, immutable study: geometry, materials, supports, loads and what to report. */
public interface Study {
    /** The file that it was read from. */
    Path file();

    /** The CAD file; for a study that has none, such as one on shapes from memory, the study's own file. */
    Path geometry();

    /** Whether a run may refine the mesh. If not, its values are the same with {@code accuracy: off}. */
    default boolean refines() {
        return true;
    }
}
