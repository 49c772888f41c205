package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.core.analysis.FreeMotions;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.run.MotionWords;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.SolidAction;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidHold;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;

/** A study's materials, supports and loads as the problem on one mesh. */
final class Setup {
    /** A component across a plane section, or a turn of a mirror's normal, below this share is none. */
    private static final double ALIGNED = 1e-4;

    private final SolidStudy study;
    private final Body body;
    private final CellMesh mesh;
    private final Frame frame;

    /** A total is spread over what the method integrates, or a part of it would be lost. */
    private final CellMesh loaded;

    private final ToDoubleFunction<Zone> measure;
    private final Zones zones;
    private final List<SolidSupport> supports = new ArrayList<>();

    /** For each of those, the study's entry. */
    private final List<Integer> entries = new ArrayList<>();

    /** For each entry, the global point that its moment is about. */
    private final List<Vector3dc> centres = new ArrayList<>();

    private final SolidProblem problem;

    /** Takes the length or area of a zone as the method finds it, if that is not on a mesh. */
    Setup(Zones zones, Optional<ToDoubleFunction<Zone>> exact) {
        this.zones = zones;
        study = zones.study();
        body = zones.body();
        mesh = body.mesh();
        frame = body.frame();
        loaded = Methods.loaded(study.choice(), mesh);
        measure = exact.orElse(loaded::measure);
        study.supports().forEach(this::add);
        problem = new SolidProblem(
                mesh,
                study.shape().extent(),
                study.solids().stream().map(solid -> solid.material().elastic()).toList(),
                List.copyOf(supports),
                study.loads().stream()
                        .filter(load -> !load.kind().isCouple())
                        .flatMap(
                                load -> load.kind() == SolidAction.Kind.GRAVITY ? weights(load) : Stream.of(load(load)))
                        .toList());
    }

    SolidProblem problem() {
        return problem;
    }

    Zones zones() {
        return zones;
    }

    /** The study's entry for one of the problem's supports. */
    int entry(int support) {
        return entries.get(support);
    }

    Vector3dc centre(int entry) {
        return centres.get(entry);
    }

    /** An entry's displacement by position, in the mesh's axes. */
    UnaryOperator<Vector3dc> ground(int entry) {
        SolidHold hold = study.supports().get(entry);
        return local -> {
            Vector3d at = frame.global(local);
            return frame.inward(hold.rotation()
                    .cross(at.sub(centres.get(entry), new Vector3d()), new Vector3d())
                    .add(hold.shift())
                    .mul(hold.profile().applyAsDouble(at)));
        };
    }

    private void add(SolidHold hold) {
        Zone zone = zones.of(hold.target());
        Vector3dc centre = hold.about().orElseGet(() -> frame.global(Zones.centre(mesh, zone)));
        centres.add(centre);
        UnaryOperator<Vector3dc> ground = ground(centres.size() - 1);
        inPlane(hold.shift(), hold.place());
        aboutNormal(hold.rotation(), hold.place());
        if (hold.mirror()) {
            for (Zone part : zones.parts(hold.target())) {
                add(new SolidSupport(part, List.of(mirror(hold, part)), ground, 0));
            }
        } else if (!directions(hold.held()).isEmpty()) {
            add(new SolidSupport(zone, directions(hold.held()), ground, hold.action()));
        }
    }

    private void add(SolidSupport support) {
        supports.add(support);
        entries.add(centres.size() - 1);
    }

    /** Those that the axes hold of what the mesh can do. */
    private List<Vector3dc> directions(Set<Axis> held) {
        List<Vector3dc> directions = new ArrayList<>();
        for (Axis axis : held) {
            Vector3d rest = frame.inward(axis.direction()).mul(1, 1, mesh.dimension() - 2);
            directions.forEach(known -> rest.fma(-rest.dot(known), known));
            if (rest.length() > ALIGNED) {
                directions.add(rest.normalize());
            }
        }
        return directions.size() == mesh.dimension() ? SolidSupport.axes(mesh.dimension()) : directions;
    }

    private Vector3dc mirror(SolidHold hold, Zone part) {
        List<Vector3dc> normals = new ArrayList<>();
        mesh.integrate(part, 2, station -> normals.add(station.normal()));
        Vector3dc normal = hold.held().stream()
                .findFirst()
                .<Vector3dc>map(axis -> frame.inward(axis.direction()))
                .orElse(normals.get(0));
        if (part.dimension() != mesh.dimension() - 1
                || normals.stream()
                        .anyMatch(own -> own.cross(normal, new Vector3d()).length() > 10 * ALIGNED)) {
            throw hold.place()
                    .refusal(
                            "what it selects near " + body.words(Zones.centre(mesh, part))
                                    + " is no flat side of the solid"
                                    + hold.held().stream()
                                            .map(axis -> " across " + axis.letter())
                                            .findFirst()
                                            .orElse(""),
                            "Select only what lies in the mirror plane; 'symmetry: true' takes each side's own normal");
        }
        Vector3dc nearest = Axis.values()[normal.maxComponent()].direction();
        return nearest.cross(normal, new Vector3d()).length() < ALIGNED * ALIGNED ? nearest : normal;
    }

    private Vector3d inPlane(Vector3dc vector, Place place) {
        Vector3d local = frame.inward(vector);
        if (mesh.dimension() == 2 && Math.abs(local.z) > ALIGNED * local.length()) {
            throw acrossPlane(place);
        }
        return local.mul(1, 1, mesh.dimension() - 2);
    }

    private Vector3d aboutNormal(Vector3dc vector, Place place) {
        Vector3d local = frame.inward(vector);
        if (mesh.dimension() == 2 && Math.hypot(local.x, local.y) > ALIGNED * local.length()) {
            throw acrossPlane(place);
        }
        return local;
    }

    private BadInputException acrossPlane(Place place) {
        return place.refusal(
                "this acts out of the section's plane, whose normal is "
                        + Words.point(frame.outward(Axis.Z.direction()), 1),
                "Keep it in the plane, or extrude the faces");
    }

    private Stream<SolidLoad> weights(SolidAction load) {
        return study.solids().stream()
                .map(SolidEntry::material)
                .distinct()
                .filter(material -> load.material().map(material.name()::equals).orElse(true))
                .map(material -> {
                    Vector3dc weight = inPlane(load.vector(), load.place()).mul(material.number("density", 0));
                    return new SolidLoad.Dead(
                            zones.within(Optional.of(material.name())), (at, normal) -> weight, load.action());
                });
    }

    private SolidLoad load(SolidAction load) {
        ToDoubleFunction<Vector3dc> size = local -> load.size().applyAsDouble(frame.global(local));
        if (load.kind() == SolidAction.Kind.PRESSURE || load.kind() == SolidAction.Kind.HYDROSTATIC) {
            return new SolidLoad.Pressure(
                    zones.onBoundary(load.target().orElseThrow(), load.place(), "a pressure"), size, load.action());
        }
        Zone zone = zones.of(load);
        if (load.kind() == SolidAction.Kind.TEMPERATURE) {
            return new SolidLoad.Warming(zone, size, load.action());
        }
        if (load.kind() == SolidAction.Kind.MOMENT) {
            return couple(load, zone);
        }
        Vector3d vector = inPlane(load.vector(), load.place());
        if (load.kind() == SolidAction.Kind.TRACTION && zone.dimension() == 1 && mesh.dimension() == 3) {
            throw load.place().refusal("the edges of a mesh have no area", "Select faces, or write lineLoad");
        }
        vector.mul(
                switch (load.kind()) {
                    case FORCE -> 1 / (measure.applyAsDouble(zone) * body.depth());
                    case LINE_LOAD ->
                        zones.length((Target.Edges) load.target().orElseThrow())
                                / (measure.applyAsDouble(zone) * body.depth());
                    case TRACTION -> zone.dimension() == 2 ? 1 / body.depth() : 1;
                    default -> 1;
                });
        return new SolidLoad.Dead(
                zone, (at, normal) -> vector.mul(size.applyAsDouble(at), new Vector3d()), load.action());
    }

    /** Forces that grow in proportion from the centroid, as the stresses in a bar do. */
    private SolidLoad couple(SolidAction load, Zone zone) {
        Vector3dc centre = Zones.centre(loaded, zone);
        Matrix3d inertia = new Matrix3d().zero();
        loaded.integrate(zone, 4, station -> {
            Vector3d arm = station.position().sub(centre, new Vector3d());
            inertia.add(new Matrix3d()
                    .scale(arm.lengthSquared())
                    .sub(new Matrix3d(arm, arm, arm).scale(arm))
                    .scale(station.weight()));
        });
        Vector3d moment = aboutNormal(load.vector(), load.place()).div(body.depth());
        // A straight edge has no lever about itself.
        Matrix3d settled = new Matrix3d()
                .scale(1e-10 * (inertia.m00 + inertia.m11 + inertia.m22))
                .add(inertia);
        Vector3d rate = settled.invert().transform(moment, new Vector3d());
        if (inertia.transform(rate, new Vector3d()).distance(moment) > ALIGNED * moment.length()) {
            throw load.place().refusal("a straight edge cannot carry a moment about itself", "Select faces");
        }
        return new SolidLoad.Dead(
                zone, (at, normal) -> rate.cross(at.sub(centre, new Vector3d()), new Vector3d()), load.action());
    }

    /** Throws {@link UnsolvableException} if a part is free to move. */
    void requireHeld() {
        int[] parts = body.parts();
        int count = Arrays.stream(parts).max().orElseThrow() + 1;
        Vector3dc centre = frame.global(mesh.bounds().centre());
        double size = body.diagonal();
        List<List<double[]>> rows =
                Stream.<List<double[]>>generate(ArrayList::new).limit(count).toList();
        Restraints hold = (part, local, along) -> {
            Vector3d direction = frame.outward(along);
            Vector3d lever = frame.global(local).sub(centre).div(size).cross(direction);
            rows.get(part).add(new double[] {direction.x, direction.y, direction.z, lever.x, lever.y, lever.z});
        };
        for (SolidSupport support : supports) {
            int dimension = support.zone().dimension();
            for (int entity : support.zone().entities()) {
                for (int vertex : mesh.vertices(dimension, entity)) {
                    support.directions()
                            .forEach(along -> hold.add(
                                    parts[mesh.host(dimension, entity).cell()],
                                    mesh.points().get(vertex),
                                    along));
                }
            }
        }
        for (int part = 0; part < count; part++) {
            int own = part;
            for (int k = 0; k < 3 && mesh.dimension() == 2; k++) {
                hold.add(
                        part,
                        Axis.values()[k].direction().mul(size).add(mesh.bounds().centre()),
                        Axis.Z.direction());
            }
            List<FreeMotions.Motion> free = FreeMotions.of(
                    part,
                    centre,
                    size,
                    IntStream.range(0, 6)
                            .mapToObj(mode -> rows.get(own).stream()
                                    .mapToDouble(row -> row[mode])
                                    .toArray())
                            .toArray(double[][]::new));
            if (!free.isEmpty()) {
                int cell = IntStream.range(0, parts.length)
                        .filter(one -> parts[one] == own)
                        .findFirst()
                        .orElseThrow();
                throw new UnsolvableException(
                        (count == 1 ? "the solid" : "the part at " + body.words(mesh.middle(mesh.dimension(), cell)))
                                + " is free to move: it can " + MotionWords.of(free, size)
                                + ". Add a support against that.");
            }
        }
    }

    private interface Restraints {
        void add(int part, Vector3dc position, Vector3dc direction);
    }
}
