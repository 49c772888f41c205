package org.knotwork.fem.field;

import java.util.List;
import java.util.Optional;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;

/**
 * A closed resonator, or one cell of a periodic medium. On triangles the electric field lies in the plane.
 *
 * @param media by region
 * @param magneticWalls facets of the boundary; all its others conduct perfectly, but for the sides of a periodic cell
 * @param bloch the wave vector, in radians for each unit of length, if the mesh fills a box along the axes whose opposite sides are
 *     meshed alike
 */
public record CavityProblem(CellMesh mesh, List<Medium> media, Zone magneticWalls, Optional<Vector3dc> bloch) {
    public CavityProblem {
        media = List.copyOf(media);
    }

    /** Both are relative, and have no loss. */
    public record Medium(double permittivity, double permeability) {}
}
