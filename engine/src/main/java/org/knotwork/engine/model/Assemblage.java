package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.patch.Bundles;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchLoads;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.patch.Track;
import org.knotwork.core.patch.UnusableSurfaceException;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.inspect.JointWarnings;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Walls;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.PointMass;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.join.Joint;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.measure.FaceArea;
import org.knotwork.nurbs.model.Face;
import org.knotwork.shells.AutomaticMesh;
import org.knotwork.shells.ShellJoint;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** A study applied to its geometry: shells and rods, their joints and their supports as one structure. */
public final class Assemblage {

    private final Structure structure = new Structure();
    private final List<ShellJoint> couplings = new ArrayList<>();
    private final StudyFile study;
    private final Consumer<String> warnings;
    private final Workers workers;
    private final Walls walls;
    private final Joints joints;
    private final Shells shells;

    private final Rods rods;
    private final Supports supports;
    private final double diagonal;
    private final MeshPlan plan;
    private final Hotspots hotspots;
    private final Supplier<MeshPlan> automatic;
    private final Optional<Meshed> meshed;

    /**
     * How a model differs from the one that its study describes.
     *
     * @param plan that of an earlier model of the same study
     * @param derived whether the plan is another than the study's own
     * @param imperfection a state of the perfect model on the same plan, whose displaced shape becomes the one at rest
     * @param mesh for the methods on meshes, another than the study's own
     */
    public record Variant(
            Optional<MeshPlan> plan, boolean derived, Optional<double[]> imperfection, Optional<SurfaceMesh> mesh) {
        public static final Variant NONE = new Variant(Optional.empty(), false, Optional.empty(), Optional.empty());
    }

    public Assemblage(
            StudyFile study,
            CadFile file,
            Reuse reuse,
            Variant variant,
            Consumer<String> warnings,
            Workers workers,
            Monitor monitor) {
        Geometry geometry = reuse.geometry(file, study);
        this.study = study;
        this.warnings = warnings;
        this.workers = workers;
        walls = new Walls(geometry, study.shells(), warnings);
        Wires wires = new Wires(geometry, study.rods(), warnings);
        Box whole = wires.all().isEmpty() || !study.shells().isEmpty() || hasEdgeRods()
                ? geometry.bounds().union(wires.bounds())
                : wires.bounds();
        double tolerance = study.joinTolerance()
                .orElse(Joints.defaultTolerance(geometry.model().resolution(), whole.diagonal()));
        List<Double> areas = Parallel.map(
                workers,
                walls.faces().size(),
                i -> FaceArea.of(walls.faces().get(i).geometry()).area());
        List<Face> wide = Slivers.without(walls, areas, tolerance, study, warnings);
        List<Face> faces = study.isMeshed() ? List.of() : wide;
        // Without shells, a rod may lie along an edge of any face.
        List<Face> edged = wide.isEmpty() && hasEdgeRods() ? geometry.model().faces() : wide;
        joints = reuse.joints(geometry.model(), edged, tolerance, () -> monitor.progress(0));
        if (!wide.isEmpty()) {
            jointWarnings().ofSelection().forEach(warnings);
        }
        Sites sites = new Sites(geometry, walls, edged, joints, warnings);
        wires.addEdges(study.rods(), sites);
        diagonal = walls.bounds().union(wires.bounds()).diagonal();
        Wiring wiring = new Wiring(study, wires, sites, tolerance, diagonal, warnings, () -> monitor.progress(0));
        Supplier<Meshing.Foci> foci = () -> sites.foci(study, wiring.seats, wiring::isOnRod);
        double area = areas.stream().mapToDouble(Double::doubleValue).sum();
        plan = variant.plan.orElseGet(() -> {
            List<String> notes = new ArrayList<>();
            return new Meshing(study.mesh(), study.analysis(), shapes(faces, wiring.seats.ribs(), notes::add), workers)
                    .plan(joints.joints(), foci, area, notes);
        });
        plan.warnings.forEach(warnings);
        automatic = () -> faces.isEmpty()
                ? plan
                : new Meshing(study.mesh(), study.analysis(), plan.shapes, workers)
                        .unasked(joints.joints(), foci.get(), area);
        hotspots = new Hotspots(study, wiring, joints, diagonal);
        List<Patch> patches = patches(plan.shapes, Parallel.map(workers, faces.size(), plan::surface), reuse, monitor);
        meshed = Optional.of(wide).filter(any -> study.isMeshed()).map(any -> {
            Map<Integer, Double> byFace = new TreeMap<>();
            wide.forEach(face -> byFace.put(face.id(), areas.get(walls.faces().indexOf(face))));
            return Meshed.of(
                    study,
                    new Meshed.Setting(walls, sites, wiring.seats, joints, byFace, warnings, workers),
                    variant.mesh,
                    structure);
        });
        rods = new Rods(
                study,
                wiring,
                structure,
                new RodMeshing(study, wiring, plan, id -> patches.get(faces.indexOf(sites.face(id))), meshed));
        variant.imperfection.ifPresent(state -> {
            patches.forEach(patch -> patch.displace(state));
            structure.unknowns().displace(state);
        });
        // Greville's rule can miss a thin layer, which derived meshes are there to find.
        QuadratureChoice rule = variant.derived && study.mesh().quadrature() == QuadratureChoice.AUTO
                ? QuadratureChoice.GAUSS
                : study.mesh().quadrature();
        shells = new Shells(shells(plan.shapes, patches, rule), walls, sites);
        rods.build(monitor);
        meshed.ifPresent(Meshed::build);
        supports = new Supports(
                structure,
                shells,
                new RodSupports(study, rods, new ShellTies(rods, this::anchor, warnings)),
                tolerance,
                warnings);
        study.supports().forEach(support -> supports.add(support, meshed));
        if (!faces.isEmpty()) {
            join(monitor);
        }
        load(new Spins(rods));
    }

    private Anchor anchor(Spot spot, boolean underRod) {
        return meshed.map(mesh -> mesh.anchor(spot, underRod)).orElseGet(() -> shells.anchor(spot));
    }

    private boolean hasEdgeRods() {
        return study.rods().stream()
                .anyMatch(rod ->
                        rod.along().filter(Target.Edges.class::isInstance).isPresent());
    }

    private void load(Spins spins) {
        Sides sides = new Sides(joints, warnings);
        study.shells().stream()
                .filter(Shell::isSided)
                .forEach(
                        entry -> sides.check(
                                entry.place(),
                                walls.faces().stream()
                                        .filter(face -> walls.entry(face).equals(entry))
                                        .map(Face::id)
                                        .toList(),
                                "the plies lie the other way up on one of them. Give each side's faces an entry of their own, one with the plies reversed and their angles negated."));
        Analysis analysis = study.analysis();
        boolean unloaded =
                analysis.type() == Analysis.Type.MODAL && analysis.preload().isEmpty();
        if (!unloaded) {
            study.loads()
                    .forEach(new Loads(
                            structure,
                            shells,
                            new RodLoads(study, rods),
                            study.masses(),
                            sides,
                            warnings,
                            meshed,
                            workers)::add);
        }
        spins.ground(
                unloaded
                        || analysis.timing().filter(timing -> !timing.settled()).isPresent(),
                warnings);
    }

    private List<FaceShape> shapes(List<Face> faces, List<Strand> ribs, Consumer<String> notes) {
        Map<Integer, List<Strand>> inside = joints.joints().stream()
                .flatMap(joint -> joint.strands().stream())
                .filter(Strand::isInside)
                .collect(Collectors.groupingBy(Strand::face));
        int degree = study.mesh().degree().orElse(AutomaticMesh.DEGREE);
        List<FaceShape> shapes = Parallel.map(workers, faces.size(), i -> {
            Face face = faces.get(i);
            return naming(
                    List.of(face),
                    () -> new FaceShape(
                            face,
                            walls.entry(face),
                            degree,
                            inside.getOrDefault(face.id(), List.of()),
                            ribs.stream().filter(rib -> rib.face() == face.id()).toList(),
                            joints.tolerance()));
        });
        List<FaceShape> refitted =
                shapes.stream().filter(shape -> shape.refitted() > 0).toList();
        if (!refitted.isEmpty()) {
            notes.accept(named(refitted) + ": analysed on a surface with fewer knots, within "
                    + Words.number(
                            refitted.stream()
                                    .mapToDouble(FaceShape::refitted)
                                    .max()
                                    .orElseThrow(),
                            2) + " of the file's.");
        }
        List<FaceShape> higher = shapes.stream()
                .filter(shape -> Math.max(shape.degree(Direction.U), shape.degree(Direction.V)) > degree)
                .toList();
        if (study.mesh().degree().isPresent() && !higher.isEmpty()) {
            notes.accept(named(higher) + ": the surface's own degree is above " + degree + ", and is kept.");
        }
        return shapes;
    }

    private static String named(List<FaceShape> shapes) {
        return Words.named(
                "face", shapes.stream().map(shape -> shape.face().id()).toList());
    }

    private List<Patch> patches(List<FaceShape> shapes, List<NurbsSurface> refined, Reuse reuse, Monitor monitor) {
        List<Optional<CutGrid>> grids =
                Parallel.map(workers, shapes.size(), i -> shapes.get(i).grid(refined.get(i), reuse));
        List<Patch> patches = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            NurbsSurface surface = refined.get(i);
            Continuity continuity = shapes.get(i).continuity();
            patches.add(grids.get(i)
                    .map(grid -> new Patch(surface, grid, continuity, structure.unknowns()))
                    .orElseGet(() -> new Patch(surface, continuity, structure.unknowns())));
            patches.get(i).prepare(workers);
            monitor.progress(0.5 * i / shapes.size());
        }
        return patches;
    }

    private List<FaceShell> shells(List<FaceShape> shapes, List<Patch> patches, QuadratureChoice rule) {
        List<PatchLoads> loads = Parallel.map(workers, patches.size(), i -> new PatchLoads(patches.get(i), workers));
        Map<String, List<FaceShape>> notes = new LinkedHashMap<>();
        List<FaceShell> made = new ArrayList<>();
        ShellMaker maker = new ShellMaker(structure, rule, diagonal(), workers, warnings);
        for (FaceShape shape : shapes) {
            made.add(naming(
                    List.of(shape.face()),
                    () -> maker.make(
                            shape,
                            patches.get(made.size()),
                            loads.get(made.size()),
                            note -> notes.computeIfAbsent(note, absent -> new ArrayList<>())
                                    .add(shape))));
        }
        maker.check(made);
        if (study.mesh().quadrature() != QuadratureChoice.AUTO) {
            notes.forEach(
                    (note, on) -> warnings.accept(named(on.stream().distinct().toList()) + ": " + note + "."));
        }
        return made;
    }

    private void join(Monitor monitor) {
        List<List<Track>> bundles = Parallel.map(
                workers, joints.joints().size(), i -> bundle(joints.joints().get(i)));
        List<List<Track>> chains = Bundles.chained(
                bundles.stream().filter(bundle -> bundle.size() > 1).toList());
        for (int i = 0; i < chains.size(); i++) {
            List<Track> chain = chains.get(i);
            List<ShellJoint.Rim> rims = chain.stream()
                    .map(track -> new ShellJoint.Rim(shells.under(track).shell(), track))
                    .toList();
            couplings.addAll(naming(
                    chain.stream().map(track -> shells.under(track).face()).toList(),
                    () -> ShellJoint.join(structure, rims, study.coupling(), workers)));
            monitor.progress(0.5 + 0.5 * i / chains.size());
        }
    }

    private List<Track> bundle(Joint joint) {
        List<Track> tracks = new ArrayList<>();
        for (int k = 0; k < joint.strands().size(); k++) {
            Strand strand = joint.strands().get(k);
            FaceShape shape = shells.withId(strand.face()).shape();
            List<Strand> twins = joint.strands().stream()
                    .filter(other -> other.face() == strand.face())
                    .toList();
            boolean sewn = twins.size() > 1 && twins.stream().anyMatch(shape::isSewn);
            if (!sewn || !shape.isSewn(strand)) {
                boolean forward = joint.runTheSameWay(0, k);
                shells.tracks(strand).stream()
                        .map(track -> sewn ? track.inside() : track)
                        .forEach(track -> tracks.add(forward ? track : track.reversed()));
            }
        }
        return tracks;
    }

    /** Turns a surface that cannot be analysed into a refusal that names its face, which is one of those given. */
    private <T> T naming(List<Face> faces, Supplier<T> work) {
        try {
            return work.get();
        } catch (UnusableSurfaceException unusable) {
            List<Integer> ids = faces.stream().map(Face::id).distinct().toList();
            throw walls.entry(faces.get(0))
                    .faces()
                    .place()
                    .refusal(
                            "face " + Words.list(ids, "or") + " cannot be analysed: it " + unusable.getMessage()
                                    + ", at " + Words.point(unusable.place(), diagonal()),
                            "Rebuild its surface in the CAD system, or leave it out of 'shells'");
        }
    }

    /** Gives the structure the mass of its points, its shells and its rods, whose materials must have densities. */
    public void addMass() {
        shells.all().forEach(face -> face.shell().addMass());
        rods.wires().forEach(wire -> rods.member(wire).addMass());
        meshed.ifPresent(Meshed::addMass);
        for (PointMass mass : study.masses()) {
            addMass(
                    structure,
                    rods.holds(mass.point())
                            ? rods.displacement(rods.wiring.at(mass.point()))
                            : anchor(shells.sites().spots(mass.point()).get(0), false)
                                    .displacement(),
                    mass.mass());
        }
    }

    /** With velocities for a state, a spring's energy is a mass's. */
    private static void addMass(Structure structure, Combination moved, double mass) {
        Stream.of(Axis.values())
                .forEach(axis -> structure.addMass(WeakConstraint.sprung(
                        WeakConstraint.Measure.LENGTH, Gap.component(moved, axis.direction()), mass)));
    }

    /** Where the shells are on a mesh, {@link #shells} has none. */
    public Optional<Meshed> meshed() {
        return meshed;
    }

    /** The sum over all faces of a quantity for each unit of area. */
    private double sum(ToDoubleFunction<Shell> density) {
        return meshed.map(mesh -> mesh.sum(density))
                .orElseGet(() -> shells.all().stream()
                        .mapToDouble(face -> face.area() * density.applyAsDouble(face.entry()))
                        .sum());
    }

    /** For each support, the point that its moment is about. */
    public List<Vector3dc> supportCentres() {
        return supports.centres();
    }

    /** That of the automatic mesh, which sees every hole, bending layer and point load. It is worked out on each call. */
    public MeshPlan automaticPlan() {
        return automatic.get();
    }

    public Hotspots hotspots() {
        return hotspots;
    }

    public MeshPlan plan() {
        return plan;
    }

    public Structure structure() {
        return structure;
    }

    public Shells shells() {
        return shells;
    }

    public Rods rods() {
        return rods;
    }

    public Joints joints() {
        return joints;
    }

    public JointWarnings jointWarnings() {
        return new JointWarnings(joints, study.units().keyword());
    }

    /** The pairs of faces that are coupled. */
    public List<ShellJoint> couplings() {
        return List.copyOf(couplings);
    }

    public double diagonal() {
        return diagonal;
    }

    /** Empty if a material has no density. */
    public OptionalDouble mass() {
        double mass = sum(shell -> shell.massPerArea().orElse(Double.NaN))
                + rods.wires().stream()
                        .mapToDouble(wire ->
                                wire.entry().hasDensity() ? rods.member(wire).mass() : Double.NaN)
                        .sum()
                + study.masses().stream().mapToDouble(PointMass::mass).sum();
        return Double.isNaN(mass) ? OptionalDouble.empty() : OptionalDouble.of(mass);
    }

    /** Twice the energy of a unit of stretch everywhere. */
    public double stretchingStiffness() {
        return sum(shell -> shell.section().membraneStiffness())
                + rods.wires().stream()
                        .map(rods::member)
                        .mapToDouble(member ->
                                member.section().against(0) * member.line().length())
                        .sum();
    }

    /** The discretisation in words. */
    public String mesh() {
        return Stream.of(
                        meshed.map(Meshed::words).orElseGet(() -> shells.all().isEmpty() ? "" : shellMesh()),
                        rods.wires().isEmpty() ? "" : rods.mesh())
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private String shellMesh() {
        List<FaceShell> all = shells.all();
        Patch first = all.get(0).patch();
        int degree = all.stream()
                .mapToInt(face ->
                        Math.max(face.shape().degree(Direction.U), face.shape().degree(Direction.V)))
                .max()
                .orElseThrow();
        String elements = all.size() == 1 && !first.isTrimmed()
                ? first.elements(Direction.U) + " x " + first.elements(Direction.V) + " elements"
                : all.stream().mapToInt(face -> face.patch().elements()).sum() + " elements"
                        + (all.size() > 1 ? " on " + all.size() + " faces" : "");
        List<String> rules = all.stream()
                .flatMap(face ->
                        Stream.of(face.quadrature().u(), face.quadrature().v()))
                .distinct()
                .sorted()
                .map(rule -> rule == QuadratureChoice.GAUSS ? "Gauss" : "Greville")
                .toList();
        return "degree " + degree + ", " + elements + ", " + Words.list(rules, "and") + " quadrature";
    }
}
