package org.knotwork.fem.dynamics;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.solid.Places;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** One run through time: it takes steps, cuts those that fail, and keeps the account of the work done on the body. */
final class March {
    private static final int MOST_CUTS = 10;

    /** The ground's velocity and acceleration are differences over this share of a step. */
    private static final double PROBE = 1.0 / 64;

    /** A ground that starts within this share of the body's size from rest starts at rest. */
    private static final double AT_REST = 1e-14;

    private final Body body;
    private final Timeline timeline;
    private final StepSolver solver;
    private final Workers workers;
    private final double firstEnergy;
    private Instant now;
    private double work;
    private double mostWork;
    private double mostSeen;
    private boolean groundWasMoving;
    private int cuts;

    /** The turned velocities and accelerations of what is fixed, and zeros for the rest. */
    private record Ground(double[] velocities, double[] accelerations) {}

    March(
            Body body,
            UnaryOperator<Vector3dc> initialVelocity,
            double firstDuration,
            Timeline timeline,
            StepSolver solver,
            Workers workers) {
        this.body = body;
        this.timeline = timeline;
        this.solver = solver;
        this.workers = workers;
        double[] first = timeline.factors(0);
        if (Body.largest(body.ground(first))
                > AT_REST * body.problem.mesh().bounds().diagonal()) {
            throw new UnsolvableException(
                    "a support is displaced at time zero, when the body is still undeformed. Let its displacement rise from zero in time.");
        }
        double[] given = new double[body.size()];
        for (int node = 0; node < given.length; node += 3) {
            Body.set(given, node, initialVelocity.apply(body.field.vector(body.positions, node)));
        }
        if (!Double.isFinite(Body.largest(given))) {
            throw new UnsolvableException("the initial velocity is not a finite number everywhere. Check its formula.");
        }

        Ground ground = ground(0, PROBE * firstDuration);
        double[] turned = body.holds.turned(given);
        Arrays.setAll(turned, i -> body.fixed[i] ? ground.velocities[i] : turned[i]);
        double[][][] strains = new double[body.indices.length][][];
        Arrays.fill(strains, new double[body.cells.rule.size()][Strains.SIZE]);
        now = new Instant(
                body, 0, first, new double[given.length], body.holds.unturned(turned), strains, ground.accelerations);
        firstEnergy = now.kineticEnergy();
        groundWasMoving = Body.largest(ground.velocities) > 0;
    }

    /** From the cubic through four times, which lie within the step and so clear of a kink at its end. */
    private Ground ground(double time, double spacing) {
        double[] here = body.ground(timeline.factors(time));
        double[] ofVelocity = {3, -1.5, 1.0 / 3};
        double[] ofAcceleration = {-5, 4, -1};
        Ground ground = new Ground(new double[here.length], new double[here.length]);
        for (int k = 0; k < 3; k++) {
            double[] difference = Sums.plus(body.ground(timeline.factors(time + (k + 1) * spacing)), -1, here);
            Sums.add(ground.velocities, ofVelocity[k] / spacing, difference);
            Sums.add(ground.accelerations, ofAcceleration[k] / (spacing * spacing), difference);
        }
        return ground;
    }

    /** Throws {@link UnsolvableException}. */
    SteppedSolid.Step reach(double from, double to) {
        double workBefore = work;
        int iterationsBefore = solver.iterations();
        cuts = 0;
        if (to > from) {
            advance(to, 0);
        }
        double power = to > from ? (work - workBefore) / (to - from) : 0;
        return new SteppedSolid.Step(to, solver.iterations() - iterationsBefore, now, figures(power));
    }

    private void advance(double time, int depth) {
        workers.checkpoint();
        double[] later = timeline.factors(time);
        StepEquations equations = new StepEquations(now, time, later, workers);
        Optional<double[]> change = solver.solve(equations);
        OptionalInt inverted = change.isPresent() ? inverted(body.holds.unturned(change.get())) : OptionalInt.empty();
        if (change.isPresent() && inverted.isEmpty()) {
            accept(equations, change.get(), time, later);
        } else if (depth < MOST_CUTS) {
            cuts++;
            advance((now.time + time) / 2, depth + 1);
            advance(time, depth + 1);
        } else {
            throw failure(inverted);
        }
    }

    /** The first cell that may turn inside out during a step. */
    private OptionalInt inverted(double[] change) {
        double[] end = Sums.plus(now.displacements, 1, change);
        boolean[] upright = new boolean[body.indices.length];
        workers.forEach(upright.length, (cell, worker) -> {
            GaussCells.Cell points = body.cells.cell(cell);
            upright[cell] = points.staysUpright(body.local(cell, now.displacements), body.local(cell, end));
        });
        return IntStream.range(0, upright.length).filter(cell -> !upright[cell]).findFirst();
    }

    private void accept(StepEquations equations, double[] turned, double time, double[] later) {
        double[] change = body.holds.unturned(turned);
        work += Sums.dot(equations.loads(change), change);
        if (Body.largest(equations.imposed) > 0) {
            work += Sums.dot(equations.residual(turned), equations.imposed);
        }
        double[][][] strains = new double[body.indices.length][][];
        workers.forEach(
                strains.length,
                (cell, worker) -> strains[cell] = CellStep.advanced(
                        body, cell, now.strains[cell], body.local(cell, now.displacements), body.local(cell, change)));
        Ground ground = ground(time, -PROBE * equations.duration);
        double[] velocities = Sums.plus(Sums.times(2 / equations.duration, change), -1, now.velocities);
        if (Body.largest(equations.imposed) > 0 || Body.largest(ground.velocities) > 0 || groundWasMoving) {
            follow(ground.velocities, velocities);
        }
        groundWasMoving = Body.largest(ground.velocities) > 0;
        now = new Instant(
                body, time, later, Sums.plus(now.displacements, 1, change), velocities, strains, ground.accelerations);
        mostWork = Math.max(mostWork, Math.abs(work));
        if (!body.scheme.keepsEnergy()) {
            requireStable();
        }
        if (body.scheme.hasHourglassModes()) {
            requireSeen();
        }
    }

    /**
     * After a kink in the ground's motion, the midpoint rule would swing a support's velocity about the true one for ever. An
     * impulse at the supports puts it right. That leaves the momenta of the free unknowns, and so all later displacements.
     */
    private void follow(double[] ground, double[] velocities) {
        double[] jump = body.holds.turned(velocities);
        Arrays.setAll(jump, i -> body.fixed[i] ? ground[i] - jump[i] : 0);
        double[] change = body.inertia.respond(new double[jump.length], jump);
        double[] impulses = body.holds.turned(body.inertia.times(change));
        work += Sums.dot(impulses, Sums.plus(ground, -0.5, jump));
        Sums.add(velocities, 1, change);
    }

    /** The plain midpoint rule has blown up once it has made as much energy as the body was ever given. */
    private void requireStable() {
        double least = 0;
        for (int cell = 0; cell < body.indices.length; cell++) {
            least += Arrays.stream(body.cells.cell(cell).weights).sum()
                    * body.problem.material(cell).shear()
                    * (Instant.NO_STRAIN * Instant.NO_STRAIN);
        }
        if (!(now.kineticEnergy() + now.strainEnergy() - firstEnergy - work <= firstEnergy + mostWork + least)) {
            throw new UnsolvableException(String.format(
                    Locale.ROOT,
                    "the plain midpoint rule has become unstable: by time %.6g it has made more energy than the body was given. Take a scheme that keeps energy, or shorter time steps.",
                    now.time));
        }
    }

    private void requireSeen() {
        double[] squares = now.seenAndUnseenStrain();
        mostSeen = Math.max(mostSeen, squares[0]);
        if (squares[1] > mostSeen) {
            throw new UnsolvableException(String.format(
                    Locale.ROOT,
                    "by time %.6g most of the strain is in hourglass modes, which %s does not resist. Take a scheme such as rm-q1q0 or rm-q2q1.",
                    now.time,
                    body.scheme.word()));
        }
    }

    private UnsolvableException failure(OptionalInt inverted) {
        double[] correction = solver.correction();
        int worst = 0;
        for (int i = 0; i < correction.length; i++) {
            worst = Math.abs(correction[i]) > Math.abs(correction[worst]) ? i : worst;
        }
        Vector3dc place = inverted.isPresent()
                ? body.problem.mesh().middle(3, inverted.getAsInt())
                : body.field.vector(body.positions, worst - worst % 3);
        return new UnsolvableException(String.format(
                Locale.ROOT,
                "at time %.6g %s %s, even with the time step cut to 1/%d. Check the size of the loads and velocities, and spread a load that acts on a point or an edge; or take %s.",
                now.time,
                inverted.isPresent() ? "a cell turns inside out at" : "the motion cannot be followed near",
                Places.text(place),
                1 << MOST_CUTS,
                mend()));
    }

    private String mend() {
        if (body.scheme.hasHourglassModes()) {
            return "a scheme without hourglass modes, such as rm-q1q0";
        }
        return body.scheme.keepsEnergy()
                ? "another mesh or scheme, or shorter time steps"
                : "a scheme that keeps energy, which the plain midpoint rule does not";
    }

    private Map<String, Double> figures(double power) {
        double kinetic = now.kineticEnergy();
        double strain = now.strainEnergy();
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("kineticEnergy", kinetic);
        figures.put("strainEnergy", strain);
        figures.put("totalEnergy", kinetic + strain);
        figures.put("work", work);
        figures.put("power", power);
        Resultant momentum = now.momentum();
        put(figures, "momentum", momentum.force());
        put(figures, "angularMomentum", momentum.moment());
        double[] errors = now.volumeErrors();
        figures.put("storedVolumeError", errors[0]);
        figures.put("shapeVolumeError", errors[1]);
        figures.put("cuts", (double) cuts);
        return Collections.unmodifiableMap(figures);
    }

    private static void put(Map<String, Double> figures, String name, Vector3dc vector) {
        figures.put(name + "X", vector.x());
        figures.put(name + "Y", vector.y());
        figures.put(name + "Z", vector.z());
    }
}
