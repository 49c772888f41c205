package org.knotwork.engine.flow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.study.History;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.Filling;
import org.knotwork.flow.FlowProblem;
import org.knotwork.flow.Fluid;
import org.knotwork.flow.Grain;
import org.knotwork.flow.Pace;
import org.knotwork.flow.Pressures;
import org.knotwork.flow.Region;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.bounds.Course;
import org.knotwork.flow.bounds.Feed;
import org.knotwork.flow.bounds.WallContact;
import org.knotwork.flow.bounds.Walls;

/** A study's fluid on one mesh, at rest, with all that acts on it. */
record FlowModel(FlowStudy study, FluidFace face, FlowProblem problem, Body rest) {
    private static final int MOST_NODES = 300_000;

    /** The factor on the spans of the mesh that the answer is compared with. Its layers and its steps are twice as large. */
    private static final double COARSER = 1.5;

    /** Takes whether it is that coarser mesh. */
    static FlowModel of(FlowStudy study, FluidFace face, FlowWalls walls, boolean coarse) {
        Region region = face.region();
        Grain grain = grain(study, region, coarse);
        boolean isFed = study.inflow().filter(inflow -> !inflow.isPiston()).isPresent();
        Fluid fluid = study.fluid().material();
        Body rest = Filling.of(region, walls.walls(), isFed, grain, fluid);
        Optional<Feed> feed = study.inflow()
                .map(inflow -> Feed.of(
                        rest,
                        inflow.speed(),
                        Stream.of(region.first(), region.last())
                                .mapToDouble(side -> slip(walls, side, grain))
                                .toArray(),
                        inflow.isPiston(),
                        time -> inflow.history().map(table -> table.at(time)).orElse(1.0)));
        Vector2dc weight = study.gravity()
                .map(gravity -> face.plane()
                        .within(gravity.acceleration(), gravity.place(), "gravity")
                        .mul(study.fluid().density().orElseThrow()))
                .orElse(new Vector2d());
        Pace pace = study.analysis().pace();
        return new FlowModel(
                study,
                face,
                new FlowProblem(
                        fluid,
                        weight,
                        new Walls(walls.walls()),
                        walls.held(),
                        feed,
                        nozzle(study.nozzle(), face.plane()),
                        grain,
                        coarse
                                ? new Pace(
                                        pace.scheme(),
                                        pace.step().stream()
                                                .map(step -> 2 * step)
                                                .findFirst(),
                                        2 * pace.tolerance(),
                                        pace.floats(),
                                        (pace.floatEvery() + 1) / 2)
                                : pace),
                rest);
    }

    private static Grain grain(FlowStudy study, Region region, boolean coarse) {
        FlowStudy.Spaces mesh = study.mesh();
        double narrowest = region.narrowest();
        double size = mesh.size().orElse(region.isRing() ? narrowest / 3 : narrowest);
        double spans = mesh.elements() > 0 ? mesh.elements() : region.first().length() / size;
        if (!(spans * mesh.layers() < MOST_NODES)) {
            throw mesh.place()
                    .refusal(
                            "the fluid would need over " + MOST_NODES + " control points; its narrowest width is "
                                    + Words.number(narrowest, 3),
                            "Give a larger 'mesh.size' or fewer 'mesh.layers'");
        }
        int layers = coarse ? 2 * Math.max(1, mesh.layers() / 4) : mesh.layers();
        double coarsest = coarse ? COARSER * size : size;
        return new Grain(
                mesh.degree(),
                layers,
                coarse && mesh.elements() > 0
                        ? Math.max(mesh.degree() + 1, (int) (mesh.elements() / COARSER))
                        : mesh.elements(),
                mesh.density(),
                // A ring keeps its material for ever, and with Taylor-Hood ripples grow on its rows within a few turns.
                mesh.pair().orElse(region.isRing() ? Pressures.Pair.SUBDIVISION : Pressures.Pair.TAYLOR_HOOD),
                narrowest / layers,
                Math.min(coarsest / 2, narrowest / layers),
                coarsest);
    }

    /** Of the wall that a side starts on. */
    private static double slip(FlowWalls walls, Course side, Grain grain) {
        Vector2d near = side.at(Math.min(0.5, grain.layer() / side.length()));
        return walls.walls().stream()
                .filter(wall -> wall.courses().stream().anyMatch(course -> course.distance(near) < 0.1 * grain.layer()))
                .mapToDouble(wall -> WallContact.slip(wall, grain.layer()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The nozzle is drawn where it is at time 0. */
    private static DoubleFunction<Vector2dc> nozzle(List<History> path, FlowPlane plane) {
        if (path.isEmpty()) {
            return time -> new Vector2d();
        }
        DoubleFunction<Vector3d> moved = time -> new Vector3d(
                path.stream().mapToDouble(axis -> axis.at(time) - axis.at(0)).toArray());
        Arrays.stream(path.get(0).times())
                .forEach(time -> plane.within(moved.apply(time), path.get(0).place(), "the path"));
        return time -> plane.flat(moved.apply(time));
    }

    /** The area that has flowed in up to a time. */
    double fed(double time) {
        return problem.feed()
                .filter(feed -> !feed.isPiston())
                .map(feed -> {
                    FlowStudy.Inflow inflow = study.inflow().orElseThrow();
                    double[] times = DoubleStream.concat(
                                    DoubleStream.of(0, time),
                                    inflow.history().stream().flatMapToDouble(table -> Arrays.stream(table.times())))
                            .filter(at -> at >= 0 && at <= time)
                            .sorted()
                            .toArray();
                    return feed.width()
                            * inflow.speed()
                            * IntStream.range(1, times.length)
                                    .mapToDouble(k -> (times[k] - times[k - 1])
                                            * feed.factor().applyAsDouble((times[k] + times[k - 1]) / 2))
                                    .sum();
                })
                .orElse(0.0);
    }

    /** The walls where they are when the nozzle has moved so far. */
    Stream<Course> walls(Vector2dc nozzle) {
        return problem.walls().all().stream()
                .flatMap(wall -> wall.courses().stream()
                        .map(course -> wall.isSubstrate()
                                ? course
                                : new Course(course.points().stream()
                                        .map(point -> point.add(nozzle, new Vector2d()))
                                        .toList())));
    }

    String mesh() {
        Grain grain = problem.grain();
        return (problem.pace().floats() ? "floating" : "plain") + " B-splines of degree " + grain.degree() + ", "
                + grain.layers() + " layers, "
                + (grain.adapts()
                        ? "spans of " + Words.number(grain.finest(), 2) + " to " + Words.number(grain.coarsest(), 2)
                                + " " + study.units().keyword()
                        : grain.elements() + " elements along");
    }

    /** What the report says of it. */
    Map<String, String> assumptions() {
        Fluid fluid = problem.fluid();
        String unit = " " + study.units().name(Dimension.VISCOSITY);
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "Analysis",
                "Plane, incompressible flow without inertia, surface tension or heat. Forces are for a unit of depth.");
        rows.put(
                "Fluid",
                "Face " + face.id()
                        + (fluid.remembers()
                                ? ", Oldroyd-B: solvent " + Words.number(fluid.solventViscosity()) + unit + ", polymer "
                                        + Words.number(fluid.polymerViscosity()) + unit + ", relaxation time "
                                        + Words.number(fluid.relaxationTime()) + " s; free of stress at first"
                                : ", Newtonian: " + Words.number(fluid.viscosity()) + unit));
        rows.put(
                "Walls",
                "The fluid stays on a wall that it has reached, and sticks unless the wall has a slip. In a die it slides near a free end.");
        rows.put(
                "Time",
                (problem.pace().scheme() == Pace.Scheme.EULER ? "Forward Euler" : "Midpoint rule")
                        + (problem.pace().step().isPresent() ? ", fixed steps" : ", automatic steps"));
        return rows;
    }
}
