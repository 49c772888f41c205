package org.knotwork.flow;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Phases;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Feed;
import org.knotwork.flow.bounds.Tie;
import org.knotwork.flow.bounds.WallContact;
import org.knotwork.solvers.Workers;

/** Finds the velocity of a body, with all that acts on it at that time. */
final class Instant {
    private final FlowProblem problem;
    private final Stokes stokes;

    /**
     * @param feedForce with which the inflow pushes, for a unit of depth
     * @param travel the velocity of the nozzle
     */
    record Answer(
            Stokes.Solution solution, WallContact contact, double feedForce, Vector2dc travel, boolean isEnclosed) {
        Body body() {
            return solution.body();
        }
    }

    /**
     * A step, of which the body has gone a part.
     *
     * @param closing the time in which a gap to a wall is to be closed
     */
    record When(double start, double step, double lead, double closing) {}

    Instant(FlowProblem problem, Workers workers, Phases phases) {
        this.problem = problem;
        stokes = new Stokes(problem.fluid(), problem.weight(), problem.grain().pair(), workers, phases);
    }

    Answer solve(Body body, Pairing pairing, When when) {
        Set<Border> free = problem.free(body);
        Set<Border> sliding = EnumSet.of(Border.START, Border.END);
        sliding.removeIf(end -> !free.contains(end)
                && !(end == Border.START
                        && problem.feed().filter(Feed::isPiston).isPresent()));
        // The mean over the step, so that the substrate keeps to a path with kinks.
        Vector2dc before = problem.nozzle().apply(when.start);
        Vector2d travel = problem.nozzle()
                .apply(when.start + when.step)
                .sub(before, new Vector2d())
                .div(when.step);
        WallContact contact = new WallContact(
                body,
                new WallContact.Scene(
                        problem.walls(),
                        before.fma(when.lead, travel, new Vector2d()),
                        travel,
                        problem.grain().layer(),
                        when.closing,
                        when.lead,
                        sliding),
                free);
        List<Tie> fed = problem.feed()
                .map(feed -> feed.ties(body, when.start + when.lead))
                .orElse(List.of());
        List<Tie> ties = Stream.of(
                        problem.held().stream().flatMap(side -> side.ties(body)), fed.stream(), contact.ties().stream())
                .flatMap(Function.identity())
                .toList();
        requireHeld(body, ties);
        boolean enclosed = free.isEmpty() && problem.grain().pair() != Pressures.Pair.NONE;
        Stokes.Solution solution =
                stokes.solve(body, pairing, when.lead, new Stokes.Outline(ties, contact.stops(), enclosed));
        double force = fed.stream()
                .mapToDouble(tie -> -problem.fluid().viscosity()
                        * tie.grip()
                        * tie.excess(solution.unknowns())
                        * tie.direction().dot(problem.feed().orElseThrow().normal()))
                .sum();
        return new Answer(solution, contact, force, travel, enclosed);
    }

    /** The ties must resist all three rigid motions. */
    private static void requireHeld(Body body, List<Tie> ties) {
        Vector2d origin = body.row(body.layers() / 2).controlPoint(0);
        double size = ties.stream()
                .mapToDouble(tie -> tie.place().distance(origin))
                .max()
                .orElse(1);
        Matrix3d gram = new Matrix3d().zero();
        for (Tie tie : ties) {
            Vector3d row = new Vector3d(
                    tie.direction(), Body.cross(tie.place().sub(origin, new Vector2d()), tie.direction()) / size);
            gram.add(new Matrix3d(row, row, row).scale(row.x / ties.size(), row.y / ties.size(), row.z / ties.size()));
        }
        if (!(gram.determinant() > 1e-13)) {
            throw new Breakdown(Breakdown.Cause.LOOSE, origin);
        }
    }
}
