package org.knotwork.engine.solid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.core.analysis.Memory;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidMethod;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.body.Flaw;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.body.Outline;
import org.knotwork.fem.body.Sweep;
import org.knotwork.fem.body.Sweeper;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Grading;
import org.knotwork.fem.cells.Subdivision;
import org.knotwork.fem.mesh.Fineness;
import org.knotwork.importers.CadFile;

/** Makes a study's meshes. Level 0 is the first, and each further level has cells half as long. */
final class Bodies {
    /** The power of the distance from a corner that cells shrink with, and how many of the first cells that reaches. */
    private static final double GRADING = 0.7;

    private static final double REACH = 2;

    private final SolidStudy study;
    private final SolidStudy.Cells asked;
    private final boolean boxes;
    private final Optional<Profiles> cad;
    private final Optional<NamedMesh> gmsh;
    private final List<Set<Integer>> selected;
    private final Vector3dc normal;
    private final Optional<Sweeping> sweeping;
    private final double size;

    /** Whether boxes would collapse on an axis, and so are cut from tetrahedra. */
    private final boolean onAxis;

    Bodies(SolidStudy study, CadFile file, Consumer<String> warnings, Runnable checkpoint) {
        this.study = study;
        asked = study.mesh();
        boxes = study.choice().method().hasBoxes();
        cad = study.isGmsh() ? Optional.empty() : Optional.of(new Profiles(study, file, warnings, checkpoint));
        gmsh = study.isGmsh() ? Optional.of(Meshes.read(study, checkpoint)) : Optional.empty();
        selected = cad.map(Profiles::selected).orElseGet(() -> Meshes.selected(study, gmsh.orElseThrow(), warnings));
        Optional<Outline> rough = cad.map(faces -> faces.outline(Fineness.of(Math.sqrt(faces.area()) / 2), false, 0));
        CellMesh profile =
                rough.map(Outline::named).or(() -> gmsh).orElseThrow().mesh();
        normal = rough.<Vector3dc>map(Outline::normal).orElseGet(() -> Meshes.normal(profile));
        if (study.shape().isPlane()) {
            Sweeping.requireFlat(
                    first(), profile, normal, "a section's faces lie in one plane", "Select only those that do");
        }
        if (study.shape() == SolidEntry.Shape.THICKENED) {
            rough.flatMap(Outline::branch).ifPresent(place -> {
                throw first().place()
                        .refusal(
                                "more than two faces meet at "
                                        + Words.point(place, profile.bounds().diagonal())
                                        + ", where their thicknesses would overlap",
                                "Extrude the cross-section, or mesh the solid in Gmsh");
            });
        }
        sweeping = study.shape().isSwept()
                ? Optional.of(new Sweeping(study, selected, profile, normal))
                : Optional.empty();
        onAxis = sweeping.flatMap(Sweeping::sweep)
                .filter(sweep -> Sweeper.touchesAxis(profile, sweep))
                .isPresent();
        size = cad.map(faces -> size(faces.area()))
                .orElseGet(() -> profile.all(profile.dimension()).stream()
                        .mapToDouble(profile::diameter)
                        .average()
                        .orElseThrow());
    }

    private SolidEntry first() {
        return study.solids().get(0);
    }

    /** The one entry that passes a test for a face or a volume, or -1. */
    static int entry(List<SolidEntry> solids, int id, IntPredicate fills) {
        int[] found = IntStream.range(0, solids.size()).filter(fills).toArray();
        if (found.length > 1) {
            boolean meshed = solids.get(0).shape() == SolidEntry.Shape.MESHED;
            throw solids.get(found[1])
                    .place()
                    .refusal(
                            (meshed ? "volume " : "face ") + id + " is filled by solids." + found[0] + " already",
                            "Select it once"
                                    + (solids.get(0).shape().isSwept() ? ", or stack the two with 'start'" : ""));
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** What the study says, or else what gives the method its usual count of cells. */
    private double size(double area) {
        double count = Methods.firstCells(study) / (onAxis && boxes ? 8.0 : 1);
        double length = sweeping.map(Sweeping::length).orElse(0.0);
        return asked.size()
                .or(() -> asked.elements().map(elements -> Math.sqrt(area) / elements))
                .orElse(Math.max(
                        Math.sqrt(area / count),
                        Math.min(Math.cbrt(area * length / count), Math.max(Math.sqrt(area), length / count))));
    }

    Optional<Profiles> cad() {
        return cad;
    }

    Optional<Sweeping> sweeping() {
        return sweeping;
    }

    double size() {
        return size;
    }

    /** Whether there is a level -1. */
    boolean canCoarsen() {
        return cad.isPresent() || asked.halvings() > 0;
    }

    /** Refuses a first mesh with a flaw. A finer one whose sweep has any is cut from the one before. */
    Body at(int level) {
        int halvings = level + asked.halvings();
        Body body = made(halvings);
        Optional<Flaw> flaw = Flaw.in(body.mesh());
        if (flaw.isPresent() && halvings > 0) {
            Body coarser = at(level - 1);
            return coarser.with(coarser.named().on(Subdivision.halved(coarser.mesh())));
        }
        if (flaw.isPresent()) {
            throw refusal(body, flaw.get());
        }
        return body.with(graded(body.named().on(Flaw.unfolded(body.mesh())), halvings));
    }

    private BadInputException refusal(Body body, Flaw flaw) {
        return study.solids()
                .get(body.mesh().region(flaw.cell()))
                .place()
                .refusal(
                        "a cell of " + (study.shape() == SolidEntry.Shape.MESHED ? "volume " : "face ")
                                + body.named().owners()[flaw.cell()] + " is "
                                + (flaw.kind() == Flaw.Kind.COLLAPSED ? "collapsed" : "inverted or not convex") + " at "
                                + body.words(flaw.place()),
                        gmsh.isPresent()
                                ? "Mend the mesh in Gmsh"
                                : switch (study.shape()) {
                                    case THICKENED ->
                                        "Keep the thickness below the radius there, or at a kink make 'mesh.size' larger than it";
                                    case EXTRUDED ->
                                        "Extrude in a direction that leaves all the faces on the same side";
                                    default -> "Give a smaller 'mesh.size', or choose a method on triangles";
                                });
    }

    private Body made(int halvings) {
        double coarseness = halvings < 0 ? 2 : 1;
        int times = Math.max(0, halvings);
        double cells = cad.map(faces -> faces.area() / (size * size))
                .orElseGet(() -> 1.0 * gmsh.orElseThrow().mesh().cells());
        Memory.require(
                0, 10 * cells * Math.pow(1 << times, study.shape().extent().dimension()));
        Optional<Outline> outline = cad.map(faces -> faces.outline(fineness(coarseness), boxes && !onAxis, halvings));
        NamedMesh profile =
                outline.map(Outline::named).orElseGet(() -> Meshes.halved(gmsh.orElseThrow(), boxes && !onAxis, times));
        if (sweeping.isPresent()) {
            Sweeping how = sweeping.get();
            NamedMesh swept = how.swept(
                    profile,
                    how.sweep()
                            .orElseGet(() ->
                                    new Sweep.Thickening(outline.orElseThrow().offsets())),
                    coarseness
                            * asked.layers()
                                    .map(layers -> how.length() / layers)
                                    .orElse(Math.min(
                                            Math.min(size, how.longestLayer()),
                                            how.length() / Methods.fewestLayers(study))),
                    1 << times);
            return new Body(
                    boxes && onAxis ? swept.on(Subdivision.reshaped(swept.mesh())) : swept,
                    Optional.of(profile),
                    Frame.GLOBAL,
                    1);
        }
        NamedMesh used = profile.inRegions(Arrays.stream(profile.owners())
                        .map(id -> entry(
                                study.solids(), id, entry -> selected.get(entry).contains(id)))
                        .toArray())
                .completed();
        if (!study.shape().isPlane()) {
            return new Body(used, Optional.empty(), Frame.GLOBAL, 1);
        }
        Frame frame = Frame.across(normal, used.mesh().points().get(0));
        return new Body(
                used.moved(point -> frame.local(point).mul(1, 1, 0)), Optional.empty(), frame, first().travel());
    }

    private Fineness fineness(double coarseness) {
        List<Vector3dc> gauges = study.probes().stream()
                .filter(probe -> probe.quantity().scope() == SolidQuantity.Scope.SLOPE && !asked.isFixed())
                .flatMap(probe -> probe.at().stream())
                .map(point ->
                        sweeping.map(how -> how.onProfile(point.position())).orElse(point.position()))
                .filter(Vector3dc::isFinite)
                .toList();
        return new Fineness(
                size * coarseness,
                asked.elements().stream()
                        .mapToInt(count -> (int) Math.ceil(count / coarseness))
                        .findFirst(),
                List.of(),
                gauges);
    }

    private NamedMesh graded(NamedMesh named, int halvings) {
        double power = asked.grading()
                .orElse(study.choice().method() == SolidMethod.ARNOLD_WINTHER && !asked.isFixed() ? GRADING : 0);
        return power == 0
                ? named
                : named.on(Grading.towards(
                        named.mesh(),
                        Grading.reentrantCorners(named.mesh()),
                        1.5 * size / Math.pow(2, halvings),
                        power,
                        REACH * size));
    }
}
