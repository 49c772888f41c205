package org.knotwork.engine.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.PatchLoads;
import org.knotwork.core.patch.PatchPressure;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Track;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Material;
import org.knotwork.engine.study.PointMass;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.Target;
import org.knotwork.shells.ShellSection;
import org.knotwork.solvers.Workers;

/** Adds a study's loads to the loading of its structure. */
record Loads(
        Structure structure,
        Shells shells,
        RodLoads rods,
        List<PointMass> masses,
        Sides sides,
        Consumer<String> warnings,
        Optional<Meshed> meshed,
        Workers workers) {
    static final String POINT_MOMENT =
            "the rotation under a moment at a single point grows as the elements shrink. Trust results only some elements away from it.";

    void add(Load.Entry entry) {
        Load load = entry.load();
        int action = entry.action();
        double[] forces = structure.loading().forces(action);
        if (rods.add(entry)) {
            return;
        }
        if ((load instanceof Load.PointForce force && force.follows())
                || (load instanceof Load.PointMoment moment && moment.follows())) {
            throw entry.place()
                    .refusal("only a load on a rod can follow it, and this point is on a shell", "Remove 'follows'");
        }
        if (meshed.isPresent()) {
            meshed.get().add(entry, sides);
        } else if (load instanceof Load.Traction traction) {
            shells.faces(traction.faces())
                    .forEach(face -> traction.profile()
                            .map(factor -> new PatchLoads(face.patch(), factor, workers))
                            .orElseGet(face::loads)
                            .addTraction(traction.traction(), forces));
        } else if (load instanceof Load.Pressure pressure) {
            sided(entry, pressure.faces())
                    .forEach(face ->
                            structure.loading().add(PatchPressure.carried(face.patch(), action, pressure.pressure())));
        } else if (load instanceof Load.Hydrostatic liquid) {
            sided(entry, liquid.faces())
                    .forEach(face -> structure
                            .loading()
                            .add(new PatchPressure(
                                    PatchQuadrature.gauss(face.patch()),
                                    action,
                                    at -> liquid.onTop() ? 1 : -1,
                                    liquid.weight(),
                                    liquid.level())));
        } else if (load instanceof Load.Temperature heat) {
            for (FaceShell face :
                    heat.top() == heat.bottom() ? shells.faces(heat.faces()) : sided(entry, heat.faces())) {
                face.entry().materials().forEach(Material::requireExpansion);
                face.shell()
                        .warm(
                                action,
                                new ShellSection.Warming((heat.top() + heat.bottom()) / 2, heat.top() - heat.bottom()));
            }
        } else if (load instanceof Load.FaceForce force) {
            List<FaceShell> faces = shells.faces(force.faces());
            Vector3d traction = new Vector3d(force.force())
                    .div(faces.stream().mapToDouble(FaceShell::area).sum());
            faces.forEach(face -> face.loads().addTraction(traction, forces));
        } else if (load instanceof Load.Gravity gravity) {
            shells.all()
                    .forEach(face -> face.loads()
                            .addTraction(
                                    new Vector3d(gravity.acceleration())
                                            .mul(face.entry().massPerArea().orElseThrow()),
                                    forces));
        } else if (load instanceof Load.LineLoad line) {
            List<Track> tracks = shells.tracks(((Target.Edges) line.along()).selection());
            Vector3d even = new Vector3d(line.load()).div(line.total() ? Shells.length(tracks) : 1);
            tracks.forEach(track -> PatchLoads.addLineLoad(track, even, forces));
        } else if (load instanceof Load.LineMoment moment) {
            List<Track> tracks = shells.tracks(((Target.Edges) moment.along()).selection());
            Vector3d line = new Vector3d(moment.moment()).div(moment.total() ? Shells.length(tracks) : 1);
            tracks.forEach(track -> shells.under(track).shell().addMoment(action, track, line));
        } else if (load instanceof Load.PointForce force) {
            shells.points(force.point()).get(0).displacement().load(structure.unknowns(), force.force(), forces);
        } else if (load instanceof Load.PointMoment moment) {
            warnings.accept(moment.point().place().says(POINT_MOMENT));
            Shells.Point point = shells.points(moment.point()).get(0);
            point.on().shell().addMoment(action, point.location(), moment.moment());
        }
        if (load instanceof Load.Gravity gravity) {
            for (PointMass mass : masses) {
                Vector3d weight = new Vector3d(gravity.acceleration()).mul(mass.mass());
                add(new Load.Entry(entry.place(), action, new Load.PointForce(mass.point(), weight, false)));
            }
        }
    }

    private List<FaceShell> sided(Load.Entry entry, Selection selection) {
        List<FaceShell> faces = shells.faces(selection);
        sides.ofLoad(entry.place(), faces.stream().map(face -> face.face().id()).toList());
        return faces;
    }
}
