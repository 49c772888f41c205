package org.knotwork.fem.body;

import java.util.List;
import org.knotwork.fem.cells.Zone;

/**
 * A part of a mesh that a study can select.
 *
 * @param id of the face, edge or volume that it is or is swept from; 0 if it has none
 */
public record Piece(Role role, int id, List<String> names, Zone zone) {
    /** What it is of the thing with that id. */
    public enum Role {
        ITSELF,
        /** Where a face's sweep starts. */
        START,
        END,
        /** What an edge sweeps. */
        WALL
    }

    Piece on(Zone other) {
        return new Piece(role, id, names, other);
    }
}
