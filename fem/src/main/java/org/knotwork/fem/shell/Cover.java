package org.knotwork.fem.shell;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.nurbs.join.Strand;

/** A mesh whose cells are maps of a reference cell into space. */
public interface Cover {
    SurfaceMesh mesh();

    Basis shapes();

    /** The position and the two tangents at rest. */
    Vector3d[] frame(Place place);

    /** The numbers of a face's cells. */
    default int[] cells(int face) {
        return IntStream.range(0, mesh().cells().size())
                .filter(cell -> mesh().cells().get(cell).face() == face)
                .toArray();
    }

    /** The sides along a strand, on its own face. */
    default List<SurfaceMesh.Side> sides(Strand strand) {
        return Arrays.stream(cells(strand.face()))
                .boxed()
                .flatMap(cell -> IntStream.range(0, shapes().corners)
                        .filter(k -> mesh().cells()
                                .get(cell)
                                .border(k)
                                .filter(border -> border.strand().equals(strand))
                                .isPresent())
                        .mapToObj(k -> new SurfaceMesh.Side(cell, k)))
                .toList();
    }

    /** A place, and how far it is from the point that is sought. */
    record Found(Place place, double distance) {}

    /** The nearest place of a face to a point, in each cell that has it. */
    default List<Place> locate(int face, Vector3dc point) {
        return locate(cells(face), point);
    }

    /** The same among some cells. */
    default List<Place> locate(int[] cells, Vector3dc point) {
        List<Found> found = Arrays.stream(cells)
                .mapToObj(cell -> new Found(
                        new Place(cell, shapes().middle()), slack(mesh().cells().get(cell), point)))
                .sorted(Comparator.comparingDouble(Found::distance))
                .limit(40)
                .map(near -> descend(near.place, point))
                .map(place -> new Found(place, frame(place)[0].distance(point)))
                .sorted(Comparator.comparingDouble(Found::distance))
                .toList();
        Vector3d[] nearest = frame(found.get(0).place);
        return found.stream()
                .map(Found::place)
                .filter(place -> frame(place)[0].distance(nearest[0]) < 1e-4 * nearest[1].length())
                .toList();
    }

    /** The distance from a ball round a cell. */
    private double slack(Cell cell, Vector3dc point) {
        List<Vector3dc> corners = IntStream.range(0, cell.size())
                .mapToObj(k -> mesh().nodes().get(cell.node(k)))
                .toList();
        Vector3d middle = new Vector3d();
        corners.forEach(corner -> middle.fma(1.0 / corners.size(), corner));
        return middle.distance(point)
                - corners.stream().mapToDouble(middle::distance).max().orElseThrow();
    }

    private Place descend(Place start, Vector3dc point) {
        Place place = start;
        for (int i = 0; i < 12; i++) {
            Vector3d[] frame = frame(place);
            Vector3d off = point.sub(frame[0], new Vector3d());
            Vector2d step = new Matrix2d(
                            frame[1].lengthSquared(),
                            frame[1].dot(frame[2]),
                            frame[1].dot(frame[2]),
                            frame[2].lengthSquared())
                    .invert()
                    .transform(new Vector2d(off.dot(frame[1]), off.dot(frame[2])));
            place = step.isFinite() ? new Place(place.cell(), shapes().clamped(step.add(place.at()))) : place;
        }
        return place;
    }
}
