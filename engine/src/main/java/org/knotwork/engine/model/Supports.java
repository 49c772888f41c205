package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.patch.Foundation;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.shells.ShellSupport;

/** Puts a study's supports on its shells and rods, each as one restraint of the structure. */
final class Supports {
    private final Structure structure;
    private final Shells shells;
    private final RodSupports rods;
    private final double tolerance;
    private final Consumer<String> warnings;
    private final List<Vector3dc> centres = new ArrayList<>();
    private final List<Touch> touches = new ArrayList<>();

    /** A corner of what a support holds. */
    private record Touch(Support support, Ground ground, Vector3dc point) {}

    Supports(Structure structure, Shells shells, RodSupports rods, double tolerance, Consumer<String> warnings) {
        this.structure = structure;
        this.shells = shells;
        this.rods = rods;
        this.tolerance = tolerance;
        this.warnings = warnings;
    }

    /** For each support, the point that its moment is about. */
    List<Vector3dc> centres() {
        return List.copyOf(centres);
    }

    void add(Support support, Optional<Meshed> meshed) {
        if (rods.rods().wiring.isOnRod(support.target())) {
            rods.add(support, (middle, corners) -> restraint(support, middle, corners));
            return;
        }
        boolean atPoint = support.target() instanceof Target.Point;
        if (support.seabed().isPresent()
                || support.turns().twist()
                || (atPoint
                        ? support.springs().rotation()
                                        + support.motion().rotation().length()
                                > 0
                        : support.turns().any())) {
            throw support.place()
                    .refusal(
                            "this support is on a shell, and only a rod can be held so",
                            "Put it on a rod, or fix the shell with x, y, z and rotation");
        }
        if (atPoint && !support.rotations().isEmpty()) {
            warnings.accept(
                    support.place()
                            .says(
                                    "a rotation held at a single point is held ever less as the elements shrink, so the answer may depend on the mesh. Hold an edge."));
        }
        if (meshed.isPresent()) {
            meshed.get()
                    .add(
                            support,
                            (middle, corners) -> withRods(support, restraint(support, middle, corners), meshed.get()));
        } else if (support.target() instanceof Target.Point point) {
            atPoint(support, shells.points(point).get(0));
        } else if (support.target() instanceof Target.Edges edges) {
            onEdges(support, edges.selection());
        } else if (support.target() instanceof Target.Faces faces) {
            onFaces(support, shells.faces(faces.selection()));
        }
    }

    private Restraint withRods(Support support, Restraint restraint, Meshed meshed) {
        if (support.target() instanceof Target.Edges edges) {
            rods.onEdges(support, shells.sites().strands(edges.selection()), restraint);
        } else if (support.target() instanceof Target.Faces faces) {
            meshed.select(faces.selection()).forEach(face -> rods.onFace(support, face, restraint));
        }
        return restraint;
    }

    /** Takes the middle of what it holds. */
    static Ground ground(Support support, Vector3dc middle) {
        Support.Motion motion = support.motion();
        return new Ground(
                motion.action(),
                motion.shift(),
                motion.rotation(),
                support.about().orElse(middle));
    }

    private Restraint restraint(Support support, Vector3dc middle, Stream<Vector3d> corners) {
        Ground ground = ground(support, middle);
        centres.add(ground.centre());
        List<Touch> own =
                corners.map(corner -> new Touch(support, ground, corner)).toList();
        for (Touch other : touches) {
            if (ground.moves() || other.ground.moves()) {
                own.forEach(touch -> refuseConflict(touch, other));
            }
        }
        touches.addAll(own);
        return structure.restraint(ground);
    }

    private void refuseConflict(Touch touch, Touch other) {
        if (touch.point.distance(other.point) > 2 * tolerance) {
            return;
        }
        Vector3d own = rate(touch);
        Vector3d others = rate(other);
        double noise = 1e-9 * (own.length() + others.length())
                + 4
                        * tolerance
                        * (touch.ground.rotation().length()
                                + other.ground.rotation().length());
        for (Axis axis : touch.support.held()) {
            int k = axis.ordinal();
            double apart = touch.ground.action() == other.ground.action()
                    ? Math.abs(own.get(k) - others.get(k))
                    : Math.abs(own.get(k)) + Math.abs(others.get(k));
            if (other.support.held().contains(axis) && apart > noise) {
                throw touch.support
                        .place()
                        .refusal(
                                "this and " + other.support.place().key() + " prescribe different displacements along "
                                        + axis.letter() + " at " + Words.point(touch.point, 1e4 * tolerance),
                                "Let only one of them hold " + axis.letter() + " there, or move both alike");
            }
        }
    }

    private static Vector3d rate(Touch touch) {
        double[] unit = new double[touch.ground.action() + 1];
        Arrays.fill(unit, 1);
        return touch.ground.point(touch.point).change(Conditions.of(unit), true);
    }

    static Stream<Axis> sprung(Support support) {
        return Stream.of(Axis.values())
                .filter(axis -> support.springs().alongAxes().get(axis.ordinal()) > 0);
    }

    private void atPoint(Support support, Shells.Point point) {
        Set<Axis> rotations = support.rotations();

        Vector3d place = point.on()
                .patch()
                .surface()
                .point(point.location().u(), point.location().v());
        ShellSupport holding = new ShellSupport(point.on().shell(), restraint(support, place, Stream.of(place)));
        holding.fix(point.location(), support.held(), rotations);
        sprung(support)
                .forEach(axis -> holding.addSpring(
                        point.location(), axis, support.springs().alongAxes().get(axis.ordinal())));
    }

    private void onEdges(Support support, Selection edges) {
        if (support.kind() == Support.Kind.SYMMETRY) {
            shells.sites().requireFlat(edges, support.held().iterator().next());
        }
        List<Track> tracks = shells.tracks(edges);
        Vector3d middle = new Vector3d();
        for (Track track : tracks) {
            for (Track.Station station : track.quadrature()) {
                middle.fma(station.length(), track.inSpace(station)[0]);
                requireAlong(support, track.inSpace(station)[1]);
            }
        }
        Restraint restraint = restraint(
                support,
                middle.div(Shells.length(tracks)),
                tracks.stream()
                        .flatMap(track ->
                                Stream.of(0.0, track.length()).map(distance -> track.inSpace(track.at(distance))[0])));
        rods.onEdges(support, shells.sites().strands(edges), restraint);
        for (Track track : tracks) {
            ShellSupport holding = new ShellSupport(shells.under(track).shell(), restraint);
            if (support.kind() == Support.Kind.ROTATION_HELD && support.held().size() == Axis.values().length) {
                holding.clamp(track);
                continue;
            }
            holding.fix(track, support.held());
            if (support.kind() == Support.Kind.ROTATION_HELD) {
                holding.holdRotation(track);
            } else if (support.kind() == Support.Kind.SYMMETRY) {
                holding.keepAngle(track, support.held().iterator().next());
            }
            sprung(support)
                    .forEach(axis -> holding.addSpring(
                            track, axis, support.springs().alongAxes().get(axis.ordinal())));
            if (support.springs().rotation() > 0) {
                holding.addRotationSpring(track, support.springs().rotation());
            }
        }
    }

    static void requireAlong(Support support, Vector3d tangent) {
        Vector3dc rotation = support.motion().rotation();
        if (support.held().isEmpty()
                && sprung(support).findAny().isEmpty()
                && tangent.cross(rotation).length() > 0.02 * rotation.length()) {
            throw support.place()
                    .refusal(
                            "an edge that is free to move can be turned only about itself",
                            "Add 'fix: clamped' to turn it as a rigid body");
        }
    }

    private void onFaces(Support support, List<FaceShell> faces) {
        Vector3d middle = new Vector3d();
        faces.forEach(face -> middle.add(face.loads().firstMoment()));
        Restraint restraint = restraint(
                support,
                middle.div(faces.stream().mapToDouble(FaceShell::area).sum()),
                faces.stream()
                        .map(face -> face.face().geometry())
                        .flatMap(face -> face.trims().stream()
                                .map(trim -> trim.curve().startPoint())
                                .map(at -> face.surface().point(at.x, at.y))));
        Support.Springs springs = support.springs();
        for (FaceShell face : faces) {
            support.held().forEach(axis -> restraint.fix(face.patch().allBlocks(), axis));
            rods.onFace(support, face.face().id(), restraint);
            if (support.kind() == Support.Kind.ROTATION_HELD) {
                face.shell().holdFibres(restraint);
            }
            if (springs.alongAxes().length() + springs.alongNormal() > 0) {
                restraint.add(new Foundation(
                        PatchQuadrature.gauss(face.patch()),
                        springs.alongAxes(),
                        springs.alongNormal(),
                        restraint.ground()));
            }
        }
    }
}
