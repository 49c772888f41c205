package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Memory;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.SolidChoice;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidHold;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Substance;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.body.Piece;
import org.knotwork.fem.body.Sweep;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.mesh.Fineness;
import org.knotwork.fem.slip.CosseratSolid;
import org.knotwork.fem.slip.Couple;
import org.knotwork.fem.slip.Crystal;
import org.knotwork.fem.slip.Options;
import org.knotwork.fem.slip.SplineBody;
import org.knotwork.fem.slip.Turn;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.NurbsVolume;
import org.knotwork.nurbs.model.Face;

/** The NURBS volume of a study by cosserat-plasticity, as a body whose cells are its knot spans. */
final class Crystals {
    private final SolidStudy study;
    private final SolidEntry entry;
    private final SplineBody spline;
    private final Body body;

    Crystals(SolidStudy study, Bodies bodies, int level) {
        this.study = study;
        entry = study.solids().get(0);
        Profiles cad = bodies.cad()
                .filter(profiles -> profiles.faces().size() == 1)
                .orElseThrow(
                        () -> entry.place().refusal("cosserat-plasticity sweeps one face of a CAD file", "Select one"));
        Face face = cad.faces().get(0);
        NurbsSurface surface = SplineBody.surfaceOf(face)
                .orElseThrow(() -> entry.place()
                        .refusal(
                                "face " + face.id()
                                        + " is trimmed, and cosserat-plasticity needs the whole of a NURBS volume",
                                "Select a face that is not trimmed, or a flat one with four edges"));
        NurbsVolume volume = volume(surface, bodies.sweeping().orElseThrow());
        SolidStudy.Cells asked = study.mesh();
        int[] elements = new int[3];
        Arrays.setAll(elements, direction -> {
            int count = (direction == 2 ? asked.layers().or(asked::elements) : asked.elements())
                    .orElse((int) Math.ceil(length(volume, direction) / bodies.size() - 1e-6));
            return (int) Math.ceil(count * Math.pow(2, level + asked.halvings()));
        });
        Memory.require(0, 1000.0 * elements[0] * elements[1] * elements[2]);
        spline = new SplineBody(volume, study.choice().degree(), elements);
        NamedMesh profile = cad.outline(Fineness.of(bodies.size()), false, 0).named();
        body = new Body(new NamedMesh(spline.mesh(), pieces(profile, surface)), Optional.of(profile), Frame.GLOBAL, 1);
    }

    private NurbsVolume volume(NurbsSurface surface, Sweeping sweeping) {
        Sweep sweep = sweeping.sweep().orElse(null);
        if (sweep instanceof Sweep.Extrusion along) {
            return NurbsVolume.extruded(
                    surface.transformed(
                            new Matrix4d().translation(along.direction().mul(entry.start(), new Vector3d()))),
                    along.direction().mul(entry.travel(), new Vector3d()));
        }
        try {
            if (sweep instanceof Sweep.Revolution turn) {
                Matrix4d start = new Matrix4d()
                        .translation(turn.through())
                        .rotate(entry.start(), turn.axis())
                        .translate(turn.through().negate(new Vector3d()));
                return NurbsVolume.revolved(surface.transformed(start), turn.through(), turn.axis(), entry.travel());
            }
            return NurbsVolume.thickened(surface, entry.start(), entry.start() + entry.travel());
        } catch (IllegalArgumentException unfit) {
            throw entry.place()
                    .refusal(
                            "this makes no NURBS volume: " + unfit.getMessage(),
                            "Revolve by less than a turn, or thicken a smooth face");
        }
    }

    /** Of the line through the middle. */
    private static double length(NurbsVolume volume, int direction) {
        IntFunction<Vector3d> point = step -> volume.point(IntStream.range(0, 3)
                .mapToDouble(k -> volume.knots(k).start()
                        + (volume.knots(k).end() - volume.knots(k).start()) * (k == direction ? step / 16.0 : 0.5))
                .toArray());
        return IntStream.range(0, 16)
                .mapToDouble(step -> point.apply(step).distance(point.apply(step + 1)))
                .sum();
    }

    /** Each side takes the id of the edge that is nearest to its middle. */
    private List<Piece> pieces(NamedMesh profile, NurbsSurface surface) {
        Piece face = profile.pieces(2).get(0);
        List<Piece> pieces = new ArrayList<>(List.of(
                new Piece(
                        Piece.Role.ITSELF,
                        face.id(),
                        face.names(),
                        spline.mesh().all(3)),
                new Piece(Piece.Role.START, face.id(), face.names(), spline.side(2, false)),
                new Piece(Piece.Role.END, face.id(), face.names(), spline.side(2, true))));
        Pieces edges = new Pieces("edge", profile, 1, Frame.GLOBAL, warning -> {});
        for (int side = 0; side < 4; side++) {
            double[] at = new double[2];
            for (Direction direction : Direction.values()) {
                KnotVector knots = surface.knots(direction);
                at[direction.ordinal()] = knots.start()
                        + (knots.end() - knots.start()) * (direction.ordinal() == side / 2 ? side % 2 : 0.5);
            }
            Piece edge = edges.select(new Selection.Near(entry.place(), surface.point(at[0], at[1])))
                    .get(0);
            pieces.add(new Piece(Piece.Role.WALL, edge.id(), edge.names(), spline.side(side / 2, side % 2 == 1)));
        }
        return pieces;
    }

    Body body() {
        return body;
    }

    double measure(Zone zone) {
        return spline.measure(zone);
    }

    SteppedSolid solid(Setup setup) {
        Substance.Slip slip = entry.material().slip().orElseThrow();
        List<Turn> turns = new ArrayList<>();
        for (int index = 0; index < study.supports().size(); index++) {
            SolidHold hold = study.supports().get(index);
            Zone zone = setup.zones().of(hold.target());
            hold.microRotation().ifPresent(rotation -> turns.add(Turn.by(zone, rotation, hold.action())));
            if (hold.polar()) {
                turns.add(Turn.polar(zone, setup.ground(index), hold.action()));
            }
        }
        SolidChoice choice = study.choice();
        Options usual = Options.DEFAULT;
        return new CosseratSolid(
                spline,
                setup.problem(),
                new Crystal(
                        slip.coupleModulus(),
                        slip.curvatureModulus(),
                        slip.yieldStress(),
                        slip.hardening(),
                        slip.direction(),
                        slip.normal()),
                turns,
                study.loads().stream()
                        .filter(load -> load.kind().isCouple())
                        .map(load -> Couple.of(setup.zones().of(load), load.vector(), load.action()))
                        .toList(),
                usual.withVariant((Options.Variant) choice.variant())
                        .withPasses(choice.tuning("passes", Integer.class).orElse(usual.passes()))
                        .withMemory(choice.tuning("memory", Integer.class).orElse(usual.memory()))
                        .withSmoothing(
                                choice.tuning("smoothing", Options.Smoothing.class)
                                        .orElse(usual.smoothing()),
                                usual.width())
                        .withPreconditioner(choice.tuning("preconditioner", Options.Preconditioner.class)
                                .orElse(usual.preconditioner())));
    }
}
