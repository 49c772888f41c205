package org.knotwork.flow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Site;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Course;
import org.knotwork.flow.bounds.Drift;
import org.knotwork.flow.bounds.HeldSide;
import org.knotwork.flow.bounds.Walls;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.RowBasis;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** Flows for tests. */
final class Cases {
    static final Workers ONE = new Workers(1);
    static final double TURN = 2 * Math.PI / 7.5;

    private Cases() {}

    static Pace pace(Pace.Scheme scheme, double step, boolean floats) {
        return new Pace(
                scheme, step > 0 ? OptionalDouble.of(step) : OptionalDouble.empty(), scheme.tolerance(), floats, 0);
    }

    static FlowProblem problem(Fluid fluid, List<HeldSide> held, Grain grain, Pace pace) {
        return new FlowProblem(
                fluid,
                new Vector2d(),
                new Walls(List.of()),
                held,
                Optional.empty(),
                time -> new Vector2d(),
                grain,
                pace);
    }

    /** The paper's cell: radii of 0.1 and 0.2, the outer turning at 7.5 rad/s. */
    static FlowProblem couette(Fluid fluid, int elements, int layers, Pace pace) {
        return problem(
                fluid,
                List.of(
                        new HeldSide(Border.FIRST_ROW, Optional.empty(), new Drift(new Vector2d(), 7.5)),
                        new HeldSide(Border.LAST_ROW, Optional.empty(), Drift.REST)),
                new Grain(2, layers, elements, 2, Pressures.Pair.SUBDIVISION, 0.1 / layers, 0.1 / layers, 0.1),
                pace);
    }

    static Body ring(FlowProblem problem) {
        DoubleFunction<Course> circle = radius -> new Course(IntStream.rangeClosed(0, 1440)
                .mapToObj(k -> new Vector2d(Math.cos(k * Math.PI / 720), Math.sin(k * Math.PI / 720)).mul(radius))
                .toList());
        return Filling.of(
                new Region(circle.apply(0.2), circle.apply(0.1), List.of()),
                List.of(),
                false,
                problem.grain(),
                problem.fluid());
    }

    static Stepper stepper(FlowProblem problem, Workers workers) {
        return new Stepper(problem, workers, phase -> Monitor.NONE);
    }

    static FlowState until(Stepper stepper, FlowState start, double time) {
        FlowState state = start;
        while (state.time() < time) {
            state = stepper.advance(state, time);
        }
        return state;
    }

    /** Relative, in the mean square over the area (eq. 80). */
    static double error(FlowFields fields, ToDoubleFunction<Site> found, ToDoubleFunction<Vector2d> exact) {
        double[] sums = new double[2];
        fields.forEachSite(site -> {
            double wanted = exact.applyAsDouble(site.position());
            sums[0] += site.area() * Math.pow(found.applyAsDouble(site) - wanted, 2);
            sums[1] += site.area() * wanted * wanted;
        });
        return Math.sqrt(sums[0] / sums[1]);
    }

    /** A unit square of five rows with five control points each. The inner ones are moved, and the rows floated, at random. */
    static Body square(int degree, int density, boolean remembers) {
        Random random = new Random(8);
        RowBasis basis = RowBasis.uniform(degree, false, 5 - degree);
        return Body.of(
                IntStream.range(0, 5)
                        .mapToObj(row -> {
                            double[][] channels = new double[Body.CHANNELS][5];
                            for (int i = 0; i < 5; i++) {
                                double shift = i % 4 == 0 ? 0 : 0.1 * (random.nextDouble() - 0.5);
                                channels[FloatingRow.X][i] = basis.greville(i) + shift;
                                channels[FloatingRow.Y][i] =
                                        row / 4.0 + (row % 4 == 0 ? 0 : 0.1 * (random.nextDouble() - 0.5));
                                channels[FloatingRow.LEVEL][i] = basis.greville(i)
                                        + (i % 4 == 0 ? 0 : shift + 0.04 * (random.nextDouble() - 0.5));
                            }
                            return new FloatingRow(basis, channels);
                        })
                        .toList(),
                density,
                remembers);
    }
}
