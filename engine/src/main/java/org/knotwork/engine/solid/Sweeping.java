package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Memory;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.body.Sweep;
import org.knotwork.fem.body.Sweeper;
import org.knotwork.fem.cells.CellMesh;

/** The one sweep that a study's entries share, and the stretch of it that each fills. */
final class Sweeping {
    /** A face may leave its plane by this share of its size. */
    private static final double FLAT = 1e-4;

    /** The most radians of a layer. */
    private static final double TURN = Math.toRadians(30);

    private final List<SolidEntry> solids;
    private final SolidEntry first;
    private final List<Set<Integer>> selected;
    private final Optional<Sweep> sweep;
    private final Vector3dc normal;
    private final Vector3dc inside;

    /** For each entry, where it starts and ends, ascending. */
    private final double[][] spans;

    /** The length of a unit of travel. */
    private final double pace;

    /** Takes any mesh of the profile, with its first face's normal. */
    Sweeping(SolidStudy study, List<Set<Integer>> selected, CellMesh profile, Vector3dc normal) {
        this.selected = selected;
        this.normal = normal;
        inside = profile.middle(2, 0);
        solids = study.solids();
        first = solids.get(0);
        if (first.shape() == SolidEntry.Shape.EXTRUDED
                && solids.stream().anyMatch(solid -> solid.direction().isEmpty())) {
            requireFlat(
                    first,
                    profile,
                    normal,
                    "a length alone extrudes only faces in one plane",
                    "Write a vector, or use 'thicken'");
        }
        Vector3dc direction = first.direction().orElse(normal);
        sweep = switch (first.shape()) {
            case EXTRUDED -> Optional.of(new Sweep.Extrusion(direction));
            case REVOLVED -> Optional.of(new Sweep.Revolution(direction, first.through()));
            default -> Optional.empty();
        };
        spans = solids.stream()
                .map(solid -> span(solid, direction, normal, profile.bounds().diagonal()))
                .toArray(double[][]::new);
        pace = sweep.orElse(null) instanceof Sweep.Revolution turn ? radius(turn, profile, normal) : 1;
        if (sweep.orElse(null) instanceof Sweep.Revolution && to() - from() > 2 * Math.PI + 1e-9) {
            throw first.place()
                    .refusal("the entries together go more than once round", "Keep their angles within one turn");
        }
    }

    static void requireFlat(SolidEntry entry, CellMesh profile, Vector3dc normal, String cause, String mend) {
        double size = profile.bounds().diagonal();
        nodes(profile)
                .filter(point ->
                        Math.abs(normal.dot(point) - normal.dot(profile.points().get(0))) > FLAT * size)
                .findFirst()
                .ifPresent(point -> {
                    throw entry.place().refusal(cause + ", and they leave it at " + Words.point(point, size), mend);
                });
    }

    private static Stream<Vector3dc> nodes(CellMesh profile) {
        return Stream.concat(
                profile.points().stream(), profile.all(1).stream().mapToObj(edge -> profile.middle(1, edge)));
    }

    private double[] span(SolidEntry solid, Vector3dc direction, Vector3dc normal, double size) {
        Vector3dc own = solid.direction().orElse(normal);
        if (own.cross(direction, new Vector3d()).length() > 1e-6
                || solid.through()
                                .sub(first.through(), new Vector3d())
                                .cross(direction)
                                .length()
                        > 1e-6 * size) {
            throw solid.place()
                    .refusal(
                            "all solids of a study have one direction or one axis",
                            "Use that of the first entry, or mesh the parts in Gmsh");
        }
        double sign = Math.signum(own.dot(direction));
        return DoubleStream.of(solid.start(), solid.start() + solid.travel())
                .map(end -> sign * end)
                .sorted()
                .toArray();
    }

    /** The mean one. */
    private double radius(Sweep.Revolution turn, CellMesh profile, Vector3dc normal) {
        requireFlat(first, profile, normal, "only faces in one plane are revolved", "Select the section alone");
        double size = profile.bounds().diagonal();
        if (Math.abs(normal.dot(turn.axis())) > FLAT
                || Math.abs(normal.dot(turn.through())
                                - normal.dot(profile.points().get(0)))
                        > FLAT * size) {
            throw first.place()
                    .refusal(
                            "the axis does not lie in the faces' plane, which goes through "
                                    + Words.point(profile.points().get(0), size) + " with the normal "
                                    + Words.point(normal, 1),
                            "Change 'axis' or 'through'");
        }
        Comparator<Vector3dc> side =
                Comparator.comparingDouble(point -> turn.velocity(point).dot(normal));
        Vector3dc low = nodes(profile).min(side).orElseThrow();
        Vector3dc high = nodes(profile).max(side).orElseThrow();
        double below = -turn.velocity(low).dot(normal);
        double above = turn.velocity(high).dot(normal);
        if (Math.min(below, above) > 1e-6 * size) {
            throw first.place()
                    .refusal(
                            "the faces cross their axis of revolution, and reach "
                                    + Words.number(Math.min(below, above), 3) + " beyond it at "
                                    + Words.point(below < above ? low : high, size),
                            "Select only the half on one side, or move the axis with 'through'");
        }
        return Math.abs(above - below) / 2;
    }

    double from() {
        return Arrays.stream(spans).mapToDouble(span -> span[0]).min().orElseThrow();
    }

    double to() {
        return Arrays.stream(spans).mapToDouble(span -> span[1]).max().orElseThrow();
    }

    /** Of the whole sweep. */
    double length() {
        return pace * (to() - from());
    }

    /** That follows the sweep well enough. */
    double longestLayer() {
        return sweep.orElse(null) instanceof Sweep.Revolution ? pace * TURN : length();
    }

    /** Empty for a thickening, which depends on the mesh. */
    Optional<Sweep> sweep() {
        return sweep;
    }

    /** The point of the faces that sweeps through a point. Of a thickening, the point itself is near enough. */
    Vector3dc onProfile(Vector3dc point) {
        if (sweep.orElse(null) instanceof Sweep.Revolution turn) {
            return turn.at(0, point, turn.velocity(point).angleSigned(turn.velocity(inside), turn.axis()));
        }
        return sweep.orElse(null) instanceof Sweep.Extrusion along
                ? along.at(0, point, (normal.dot(inside) - normal.dot(point)) / normal.dot(along.direction()))
                : point;
    }

    boolean isBackwards() {
        return first.travel() < 0;
    }

    /** Takes the longest layer of a straight sweep, and how many each of those is cut into. */
    NamedMesh swept(NamedMesh profile, Sweep how, double size, int parts) {
        double[] ends =
                Arrays.stream(spans).flatMapToDouble(Arrays::stream).sorted().toArray();
        // Fewer than three layers cannot close a ring.
        double step = Math.min(size / pace, how instanceof Sweep.Revolution ? 2 * Math.PI / 3 : Double.MAX_VALUE);
        List<Double> levels = new ArrayList<>(List.of(ends[0]));
        for (double end : ends) {
            double start = levels.get(levels.size() - 1);
            int count = end - start < 1e-9 * (to() - from())
                    ? 0
                    : parts * (int) Math.max(1, Math.ceil((end - start) / step - 1e-6));
            Memory.require(0, 10.0 * count * profile.mesh().cells());
            IntStream.rangeClosed(1, count).forEach(k -> levels.add(start + (end - start) * k / count));
        }
        int[] owners = profile.owners();
        return Sweeper.of(
                profile,
                how,
                levels.stream().mapToDouble(Double::doubleValue).toArray(),
                (cell, layer) -> region(owners[cell], (levels.get(layer) + levels.get(layer + 1)) / 2),
                isBackwards());
    }

    private int region(int face, double travel) {
        return Bodies.entry(
                solids,
                face,
                entry -> selected.get(entry).contains(face) && spans[entry][0] < travel && travel < spans[entry][1]);
    }
}
