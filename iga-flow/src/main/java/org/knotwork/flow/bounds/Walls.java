package org.knotwork.flow.bounds;

import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the wall that a point of the fluid's outline faces. Places are in the nozzle's frame, in which substrates move. */
public final class Walls {
    /** The cosine between the two normals from which on a wall is ahead of the outline, and not beside it. */
    private static final double FACING = 0.3;

    private final List<Wall> all;
    private final STRtree carried = new STRtree();
    private final STRtree substrates = new STRtree();

    private record Piece(
            Wall wall, Vector2dc start, Vector2dc direction, double length, double turnBefore, double turnAfter) {}

    /**
     * A wall as a point sees it.
     *
     * @param normal of the wall, towards the fluid
     * @param gap along that; negative behind the wall
     * @param beyond how far the point is past the wall's end or corner
     * @param facing the cosine between the wall and the outline
     */
    public record Hit(Wall wall, Vector2dc normal, double gap, double beyond, double facing) {
        double distance() {
            return Math.sqrt(gap * gap + beyond * beyond);
        }
    }

    public Walls(List<Wall> all) {
        this.all = List.copyOf(all);
        for (Wall wall : all) {
            for (Course course : wall.courses()) {
                for (int k = 0; k + 1 < course.points().size(); k++) {
                    Vector2dc from = course.points().get(k);
                    Vector2dc to = course.points().get(k + 1);
                    (wall.isSubstrate() ? substrates : carried)
                            .insert(
                                    new Envelope(from.x(), to.x(), from.y(), to.y()),
                                    new Piece(
                                            wall,
                                            from,
                                            course.direction(k),
                                            from.distance(to),
                                            course.turn(k),
                                            course.turn(k + 1)));
                }
            }
        }
        carried.build();
        substrates.build();
    }

    private static double smooth(double turn) {
        return Math.abs(turn) < Wall.CORNER ? turn : 0;
    }

    public List<Wall> all() {
        return all;
    }

    /** Takes the outline's outward unit normal, and how far the nozzle has moved. */
    public Optional<Hit> facing(Vector2dc place, Vector2dc outward, Vector2dc nozzle, double reach) {
        Hit nearest = null;
        for (STRtree tree : List.of(carried, substrates)) {
            Vector2dc at = tree == carried ? place : place.add(nozzle, new Vector2d());
            for (Object piece :
                    tree.query(new Envelope(at.x() - reach, at.x() + reach, at.y() - reach, at.y() + reach))) {
                Hit hit = hit((Piece) piece, at, outward);
                if (hit.facing > FACING && hit.distance() < (nearest == null ? reach : nearest.distance())) {
                    nearest = hit;
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** The normal turns evenly along a curve, so that fluid slides over its vertices without a jolt. */
    private static Hit hit(Piece piece, Vector2dc place, Vector2dc outward) {
        Vector2d offset = place.sub(piece.start, new Vector2d());
        double along = offset.dot(piece.direction);
        double share = Math.max(0, Math.min(1, along / piece.length));
        double gap = Body.cross(piece.direction, offset);
        if (gap < 0 && (along < 0 ? piece.turnBefore : along > piece.length ? piece.turnAfter : 0) >= Wall.CORNER) {
            // Behind a hollow corner a point is past both its walls, and the pressure would drive it out between them.
            Vector2d back =
                    piece.direction.mul(share * piece.length, new Vector2d()).sub(offset);
            double depth = back.length();
            return new Hit(piece.wall, back.normalize(), -depth, 0, -back.dot(outward));
        }
        Vector2d normal = new Vector2d(-piece.direction.y(), piece.direction.x())
                .fma(((1 - share) * smooth(piece.turnBefore) - share * smooth(piece.turnAfter)) / 2, piece.direction)
                .normalize();
        return new Hit(piece.wall, normal, gap, Math.abs(along - share * piece.length), -normal.dot(outward));
    }
}
