package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Anchor;
import org.knotwork.engine.select.Walls;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Mesh;
import org.knotwork.engine.study.MeshWall;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.Fineness;
import org.knotwork.fem.mesh.Mesher;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.mesh.UnmeshableException;
import org.knotwork.fem.shell.Cover;
import org.knotwork.fem.shell.KinkException;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.MeshStresses;
import org.knotwork.fem.wall.ElasticWall;
import org.knotwork.fem.wall.Wall;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.model.Face;
import org.knotwork.shells.ShellResults;
import org.knotwork.shells.ShellSection;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** A study's shells on a mesh, by one of the methods that work on one. */
public abstract class Meshed {
    /** The automatic mesh starts with about so many quadrilaterals, or cells of about as many unknowns. */
    private static final double CELLS = 1200;

    /** In the least width of a model that is long and narrow. */
    private static final double ACROSS = 6;

    /** A side at the foot of a rod is as long as its radius, unless that is less than the size over this. */
    private static final double FINEST_FOOT = 64;

    /** A node is on a rod within this share of its side. */
    private static final double ON_ROD = 0.02;

    final StudyFile study;
    final Setting setting;
    final MeshWall.Elements elements;
    final SurfaceMesh mesh;
    private final Map<Integer, int[]> bordering = new HashMap<>();
    private final Map<Place, Lining> linings = new HashMap<>();

    /** What a mesh is made for. Takes the area of each face that is meshed, by its id. */
    record Setting(
            Walls walls,
            Sites sites,
            Seats seats,
            Joints joints,
            Map<Integer, Double> areas,
            Consumer<String> warnings,
            Workers workers) {}

    /** A point of one face, as each cell there has it. */
    public record Point(int face, List<org.knotwork.fem.shell.Place> places) {}

    /** Triangles to look at, with the id of each one's face. */
    public record Skin(List<Point> points, int[] triangles, int[] faces, List<int[]> outlines) {}

    /** The stresses of one state. */
    public interface Stresses {
        MeshStresses.Sample at(org.knotwork.fem.shell.Place place);

        /** Prepares for many points, and returns whether several threads may then ask. */
        default boolean complete() {
            return false;
        }
    }

    Meshed(StudyFile study, Setting setting, Optional<SurfaceMesh> given) {
        this.study = study;
        this.setting = setting;
        elements = study.shells().get(0).onMesh().elements();
        for (Shell shell : study.shells()) {
            linings.put(
                    shell.place(),
                    new Lining(
                            shell.onMesh()
                                    .inelastic()
                                    .map(Supplier::get)
                                    .orElseGet(() -> new ElasticWall(
                                            shell.thickness(), shell.section().matrix())),
                            shell.massPerArea().orElse(0),
                            shell.section().massMoments().z,
                            shell.section().direction()));
        }
        mesh = given.orElseGet(() -> made(1));
    }

    /** Takes a mesh that is not the study's own. */
    static Meshed of(StudyFile study, Setting setting, Optional<SurfaceMesh> given, Structure structure) {
        return naming(
                study,
                setting,
                () -> study.shells().get(0).method() == Shell.Method.HU_ZHANG
                        ? new MeshedPlate(study, setting, given)
                        : new MeshedShell(study, setting, given, structure));
    }

    /** Turns what cannot be meshed into a refusal that names the face. */
    static <T> T naming(StudyFile study, Setting setting, Supplier<T> work) {
        double size = setting.walls.bounds().diagonal();
        try {
            return work.get();
        } catch (UnmeshableException failed) {
            throw setting.walls
                    .entry(setting.sites.face(failed.face()))
                    .place()
                    .refusal(
                            "face " + failed.face() + " cannot be meshed near " + Words.point(failed.place(), size),
                            "Give a smaller 'mesh.size', rebuild the face, or use reissner-mindlin");
        } catch (KinkException kink) {
            throw study.shells()
                    .get(0)
                    .place()
                    .refusal(
                            "dg needs one smooth sheet, and there is a kink in " + Words.named("face", kink.faces())
                                    + " at " + Words.point(kink.place(), size),
                            "Use hu-washizu");
        }
    }

    final boolean hasQuadrilaterals() {
        return elements.method() == Shell.Method.HU_WASHIZU;
    }

    /** Of dg's position, and of hu-zhang's moments. */
    final int degree() {
        return study.mesh().degree().orElse(3);
    }

    /** About so many for each cell. */
    private double unknownsEach() {
        return hasQuadrilaterals()
                ? 6
                : elements.method() == Shell.Method.DG ? 3 * Math.pow(degree() + 1, 2) : 2 * Math.pow(degree() + 1, 2);
    }

    /** A path costs dozens of solutions, and will be refined if it needs to. */
    private boolean startsCoarser() {
        return study.analysis().iterates()
                && study.analysis().timing().isEmpty()
                && study.accuracy().share().isPresent();
    }

    /** The study's own, with a factor on the elements along any line. */
    private SurfaceMesh made(double factor) {
        Mesh asked = study.mesh();
        double area =
                setting.areas.values().stream().mapToDouble(Double::doubleValue).sum();
        double size = asked.size()
                        .or(() -> asked.elements()
                                .map(count -> Math.sqrt(Collections.max(setting.areas.values())) / count))
                        .orElse(Math.min(
                                        Math.sqrt(area / CELLS),
                                        area / setting.walls.bounds().diagonal() / ACROSS)
                                * (startsCoarser() ? 2 : 1)
                                * (hasQuadrilaterals() ? 1 : Math.sqrt(unknownsEach() / 3)))
                / factor;
        OptionalInt count = asked.elements().stream()
                .mapToInt(given -> (int) Math.ceil(given * factor))
                .findAny();
        double cells = Math.pow(4, asked.halvings())
                * (count.isPresent() ? Math.pow(count.getAsInt(), 2) * setting.areas.size() : area / (size * size));
        Memory.require((long) (1500 * cells * unknownsEach()), (long) (cells * unknownsEach()));
        List<Vector3dc> foci = Stream.concat(
                        study.loads().stream().flatMap(entry -> entry.point().stream()),
                        study.supports().stream()
                                .map(Support::target)
                                .filter(Target.Point.class::isInstance)
                                .map(Target.Point.class::cast))
                .filter(point -> !asked.isFixed())
                .map(Target.Point::position)
                .toList();
        List<Vector3dc> gauges = study.probes().stream()
                .filter(probe -> probe.quantity().isLocal() && !asked.isFixed())
                .flatMap(probe -> probe.at().stream())
                .map(Target.Point::position)
                .toList();
        Mesher mesher = new Mesher(
                faces(),
                setting.joints,
                setting.seats.ribs(),
                new Fineness(size, count, foci, gauges),
                setting.workers::checkpoint);
        for (Wire.Site foot : asked.isFixed() ? List.<Wire.Site>of() : setting.seats.touches()) {
            Sites.Near near = setting.sites.nearest(foot.position());
            mesher.require(
                    near.spots().get(0).face(),
                    near.place(),
                    Math.max(size / FINEST_FOOT, foot.wire().entry().section().radius()));
        }
        SurfaceMesh made = hasQuadrilaterals() ? mesher.quadrilaterals() : mesher.triangles();
        for (int i = 0; i < asked.halvings(); i++) {
            made = made.halved();
        }
        Set<Integer> lost = new TreeSet<>(setting.areas.keySet());
        made.cells().forEach(cell -> lost.remove(cell.face()));
        if (!lost.isEmpty()) {
            throw new UnmeshableException(
                    lost.iterator().next(),
                    face(lost.iterator().next()).geometry().surface().controlPoint(0, 0));
        }
        return made;
    }

    /** With cells about twice as large. Empty where it cannot be. */
    public final Optional<SurfaceMesh> coarser() {
        return Optional.of(naming(study, setting, () -> made(0.5)))
                .filter(coarse -> 2 * coarse.cells().size() < mesh.cells().size());
    }

    /** With about four times the cells, for the answer in a state. */
    public SurfaceMesh finer(Optional<double[]> state) {
        return mesh.halved();
    }

    private Face face(int id) {
        return setting.sites.face(id);
    }

    public final List<Face> faces() {
        return setting.areas.keySet().stream().map(this::face).toList();
    }

    public final Shell entry(int face) {
        return setting.walls.entry(face(face));
    }

    final Lining lining(int face) {
        return Objects.requireNonNull(linings.get(entry(face).place()));
    }

    /** The sum over the faces of a quantity for each unit of area. */
    public final double sum(ToDoubleFunction<Shell> density) {
        return setting.areas.entrySet().stream()
                .mapToDouble(face -> face.getValue() * density.applyAsDouble(entry(face.getKey())))
                .sum();
    }

    final List<Integer> select(Selection selection) {
        List<Integer> ids = setting.walls.select(selection).stream()
                .filter(setting.areas::containsKey)
                .toList();
        if (ids.isEmpty()) {
            throw selection
                    .place()
                    .refusal("the selection matches nothing but slivers, which are left out", "Select a wider face");
        }
        return ids;
    }

    final int[] cells(List<Integer> faces) {
        return faces.stream()
                .flatMapToInt(face -> Arrays.stream(cover().cells(face)))
                .toArray();
    }

    final double area(List<Integer> faces) {
        return faces.stream()
                .mapToDouble(face -> setting.areas.getOrDefault(face, 0.0))
                .sum();
    }

    final List<SurfaceMesh.Side> sides(Selection edges) {
        List<SurfaceMesh.Side> sides = setting.sites.strands(edges).stream()
                .flatMap(strand -> cover().sides(strand).stream())
                .toList();
        if (sides.isEmpty()) {
            throw edges.place()
                    .refusal(
                            "these edges are so short that the mesh has absorbed them",
                            "Give a smaller 'mesh.size', or select a point");
        }
        return sides;
    }

    /** The nearest point; on a joint, that of each face there. */
    public final List<Point> points(Target.Point point) {
        return setting.sites.spots(point).stream()
                .map(spot -> new Point(
                        spot.face(),
                        cover().locate(
                                        spot.face(),
                                        face(spot.face())
                                                .geometry()
                                                .surface()
                                                .point(
                                                        spot.parameters().x(),
                                                        spot.parameters().y()))))
                .toList();
    }

    public final Vector3d position(Point point) {
        return cover().frame(point.places.get(0))[0];
    }

    /** The mean over the cells there. */
    public final ShellResults.Sample sample(Point point, Stresses stresses, double[] state, double[] factors) {
        List<MeshStresses.Sample> all = point.places.stream().map(stresses::at).toList();
        double[] values = new double[Wall.STRAINS];
        all.forEach(one -> Sums.add(values, 1.0 / all.size(), one.resultants()));
        MeshStresses.Sample first = all.get(0);
        ShellResults.Sample sample = ShellResults.Sample.of(
                entry(point.face).section(),
                warming(point.face, factors),
                List.of(position(point), displacement(point, state), first.axis(), first.normal()),
                values,
                new Vector2d(values[6], values[7]));
        double[] own = first.surfaces();
        return own.length == 0
                ? sample
                : sample.with(
                        new ShellResults.Tensor(own[0], own[1], own[2]),
                        new ShellResults.Tensor(own[3], own[4], own[5]));
    }

    ShellSection.Warming warming(int face, double[] factors) {
        return ShellSection.Warming.NONE;
    }

    /** The discretisation in words. */
    public final String words() {
        return mesh.cells().size() + " " + elements.method().keyword()
                + (hasQuadrilaterals() ? " quadrilaterals" : " triangles of degree " + degree());
    }

    /** The distances along a wire of the nodes that it lies on. */
    final List<Double> nodesUnder(Seats.Seat seat) {
        List<Double> distances = new ArrayList<>();
        for (int index : bordering(seat.face().id())) {
            Cell cell = mesh.cells().get(index);
            for (int k = 0; k < 2 * cell.size(); k++) {
                if (cell.border(k / 2).isPresent()) {
                    Wire.Site site = seat.wire().nearest(mesh.nodes().get(cell.node(k / 2 + k % 2)));
                    if (site.gap() <= ON_ROD * mesh.length(cell, k / 2, k / 2 + 1)) {
                        distances.add(site.distance());
                    }
                }
            }
        }
        return distances;
    }

    /** The cells of a face that have a side on a curve. */
    final int[] bordering(int face) {
        return bordering.computeIfAbsent(
                face,
                absent -> Arrays.stream(cover().cells(face))
                        .filter(cell -> IntStream.range(
                                        0, mesh.cells().get(cell).size())
                                .anyMatch(k -> mesh.cells().get(cell).border(k).isPresent()))
                        .toArray());
    }

    /** Only a shell has such points. */
    abstract Anchor anchor(Spot spot, boolean underRod);

    abstract Cover cover();

    /** Called once the nodes are where they stay. */
    void build() {}

    /** Enters a support's restraint in the model, from its middle and its corners. */
    interface Restraints {
        Restraint add(Vector3dc middle, Stream<Vector3d> corners);
    }

    abstract void add(Support support, Restraints restraints);

    abstract void add(Load.Entry entry, Sides sides);

    void addMass() {}

    /** Beside those of the structure. */
    public int unknowns() {
        return 0;
    }

    /** A block of each face's cells, to tell its part by. */
    public IntStream blocks(int face) {
        return IntStream.empty();
    }

    /** A static analysis by the size of each action, where that is not the one of the structure's terms. */
    public Optional<Function<double[], Equilibrium>> ownStatics(Phases phases, List<Vector3dc> centres) {
        return Optional.empty();
    }

    /** For a state that is shown later. A wall that remembers has moved on by then. */
    public void keep(double[] state, double[] factors) {}

    public abstract Vector3d displacement(Point point, double[] state);

    public abstract Stresses stresses(double[] state, double[] factors, boolean linear, Workers workers);

    public abstract Skin skin();
}
