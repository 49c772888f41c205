package org.knotwork.fem.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;

/** A cell that no method can take. */
public record Flaw(Kind kind, int cell, Vector3dc place) {
    /** A determinant below this share of a cube on the cell's diameter is none. */
    private static final double NOTHING = 1e-9;

    /** A curved cell whose determinant falls below this share of the straight one's is about to fold. */
    private static final double PINCHED = 0.05;

    /** What is wrong with it. */
    public enum Kind {
        COLLAPSED,
        /** Its determinant changes sign, or it lies on the same side of a facet as its neighbour. */
        INVERTED
    }

    /** The first in a mesh with its edges taken as straight. It does not matter which way a cell's vertices turn. */
    public static Optional<Flaw> in(CellMesh curved) {
        CellMesh mesh = curved.straight();
        CellShape shape = mesh.shape();
        int d = shape.dimension();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double least = NOTHING * Math.pow(mesh.diameter(cell), d);
            double first = mesh.at(cell, shape.middle()).determinant();
            for (int corner = 0; corner < (shape.isSimplex() ? 1 : shape.vertices()); corner++) {
                double own = shape.isSimplex()
                        ? first
                        : mesh.at(cell, shape.corner(corner)).determinant();
                if (!(Math.abs(own) > least) || own * first < 0) {
                    return Optional.of(new Flaw(
                            Math.abs(own) > least ? Kind.INVERTED : Kind.COLLAPSED,
                            cell,
                            mesh.points().get(mesh.entities(cell, 0)[corner])));
                }
            }
        }
        return IntStream.range(0, mesh.count(d - 1))
                .boxed()
                .flatMap(facet -> mesh
                        .across(facet)
                        .filter(other -> outward(mesh, other).dot(outward(mesh, mesh.host(d - 1, facet))) > 0)
                        .map(other -> new Flaw(Kind.INVERTED, other.cell(), mesh.middle(d - 1, facet)))
                        .stream())
                .findFirst();
    }

    private static Vector3dc outward(CellMesh mesh, CellMesh.Host side) {
        return mesh.at(side.cell(), mesh.shape().middle(mesh.dimension() - 1, side.index()))
                .area(mesh.shape(), side.index());
    }

    /** With straight edges on the cells that their curves would fold. The straight mesh must have no flaw. */
    public static CellMesh unfolded(CellMesh curved) {
        CellMesh straight = curved.straight();
        CellShape shape = curved.shape();
        List<double[]> samples = new ArrayList<>();
        for (int dimension = 0; dimension <= shape.dimension(); dimension++) {
            for (int entity = 0; entity < shape.entities(dimension).length; entity++) {
                samples.add(shape.middle(dimension, entity));
            }
        }
        BitSet flattened = new BitSet();
        CellMesh mesh = curved;
        while (true) {
            CellMesh now = mesh;
            int before = flattened.cardinality();
            IntStream.range(0, now.cells())
                    .filter(cell -> now.isCurved(cell)
                            && samples.stream()
                                    .anyMatch(at -> now.at(cell, at).determinant()
                                                    / straight.at(cell, at).determinant()
                                            < PINCHED))
                    .forEach(cell -> Arrays.stream(now.entities(cell, 1)).forEach(flattened::set));
            if (flattened.cardinality() == before) {
                return mesh;
            }
            mesh = curved.curved(edge -> (flattened.get(edge) ? straight : curved).middle(1, edge));
        }
    }
}
