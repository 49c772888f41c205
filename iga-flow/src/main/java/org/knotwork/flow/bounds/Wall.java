package org.knotwork.flow.bounds;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Sizes;

/**
 * Curves that the fluid cannot cross. It is on their left.
 *
 * @param isSubstrate whether it stays behind when the nozzle moves
 * @param slip Navier's length: the speed along the wall over the rate of shear there. Infinite for no friction.
 * @param surface how it moves along itself, as a belt or a roller does
 */
public record Wall(List<Course> courses, boolean isSubstrate, double slip, Drift surface) {
    /** A vertex that turns by more than this many radians is a corner. */
    static final double CORNER = 0.1;

    /** The turn in radians that a span of the fluid may have along a curved wall. */
    private static final double TURN = 0.25;

    /** Its corners, bends and ends, with the length of span that each needs. */
    public List<Sizes.Spot> spots(double finest, double coarsest) {
        List<Sizes.Spot> spots = new ArrayList<>();
        for (Course course : courses) {
            int last = course.points().size() - 1;
            for (int k = 0; k <= last; k++) {
                double turn = Math.abs(course.turn(k));
                double size = k % last == 0
                        ? (course.isClosed() && turn < CORNER ? coarsest : finest)
                        : Math.max(
                                finest,
                                turn > CORNER
                                        ? 0.5 * finest / turn
                                        : TURN * (course.lengthTo(k + 1) - course.lengthTo(k - 1)) / 2 / turn);
                Vector2dc place = course.points().get(k);
                if (new Sizes(finest, coarsest, spots).at(place) > 1.2 * size) {
                    spots.add(new Sizes.Spot(place, size));
                }
            }
        }
        return spots;
    }
}
