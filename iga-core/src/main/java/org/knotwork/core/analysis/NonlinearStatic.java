package org.knotwork.core.analysis;

import java.util.function.BiConsumer;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.PathEquations;
import org.knotwork.solvers.path.PathFollower;
import org.knotwork.solvers.path.Sums;

/** Displacements and rotations of any size, as all actions grow in proportion from nothing to their full size. */
public final class NonlinearStatic extends Balance implements PathEquations, LoadPath {
    /** The step of the load factor over which imposed motions and temperatures are differenced. */
    private static final double DIFFERENCE = 1e-6;

    private final double[] full;

    /** Takes the full size of each action. Throws {@link MechanismException} if the structure is free to move. */
    public NonlinearStatic(Structure structure, double[] full, Workers workers, Phases phases) {
        super(held(structure), load -> Sums.times(load, full), workers, phases);
        this.full = full;
    }

    private static Structure held(Structure structure) {
        structure.requireHeld();
        return structure;
    }

    @Override
    public Equilibrium solve(
            PathFollower.Control control,
            int steps,
            double[] stations,
            BiConsumer<PathFollower.Point, Equilibrium> listener) {
        PathFollower follower = new PathFollower(this, forces.fixed.length, steps, point -> {
            Equilibrium reached = equilibrium(point);
            forces.commit(point.x(), Conditions.of(reached.factors()));
            listener.accept(point, reached);
        });
        if (tangent.unstable() != 0) {
            throw LinearStatic.illConditioned();
        }
        return equilibrium(follower.follow(control, stations));
    }

    @Override
    public boolean isDoubtful() {
        return tangent.isSkewed() && tangent.unstable() != 0;
    }

    @Override
    public Equilibrium atRest() {
        return equilibrium(new PathFollower.Point(new double[forces.fixed.length], 0, 0, 0, false));
    }

    private Equilibrium equilibrium(PathFollower.Point point) {
        Conditions conditions = at(point.x(), point.load());
        return forces.equilibrium(
                point.x(), conditions.factors(), forces.internal(point.x(), conditions, Monitor.NONE));
    }

    @Override
    public double[] rate(double[] x, double load) {
        if (!forces.structure.loading().imposes()) {
            return tangent.correction(Sums.times(-1, forces.external(x, Conditions.of(full))));
        }
        double[] ahead = x.clone();
        double[] behind = x.clone();
        double[] change = tangent.correction(
                Sums.plus(residual(ahead, load + DIFFERENCE), -1, residual(behind, load - DIFFERENCE)));
        return Sums.times(0.5 / DIFFERENCE, Sums.plus(change, 1, Sums.plus(ahead, -1, behind)));
    }

    @Override
    public int unstable() {
        // Where the loads' work depends on the path, a count of pivots tells nothing of stability.
        return tangent.isSkewed() ? UNKNOWN : tangent.unstable();
    }
}
