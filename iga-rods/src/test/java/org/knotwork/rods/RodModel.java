package org.knotwork.rods;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LoadPath;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.shape.Conics;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.PathFollower;

/** One rod that is clamped at its start, set up in a few words. */
public final class RodModel {
    public static final Workers WORKERS = new Workers(2);

    public final Structure structure = new Structure();
    public final List<NodeLoad> loads = new ArrayList<>();
    public final Rod rod;

    public RodModel(NurbsCurve curve, RodSection section, int degree, int elements, Function<Rod, Rod.Law> method) {
        Centreline line = new Centreline(curve);
        double[] breaks = KnotVector.uniform(1, elements, 0, line.length()).breaks();
        rod = new Rod(
                structure,
                new RodLayout(structure.unknowns(), line, breaks, degree, degree > 2, Map.of()),
                section,
                line.carried(new Vector3d(0, 0.01, 1)),
                loads::add,
                method);
        hold(rod.node(0, 0), Ground.STILL);
    }

    public static NurbsCurve line(double x, double y, double z) {
        return NurbsCurve.line(new Vector3d(), new Vector3d(x, y, z));
    }

    /** The 45 degree bend of radius 100, which sets out along x and curves towards y. */
    public static NurbsCurve bend() {
        return Conics.ellipse(
                new Vector3d(0, 100, 0), new Vector3d(0, -100, 0), new Vector3d(100, 0, 0), 0, Math.PI / 4);
    }

    public static RodSection section(double axial, double shear, double torsion, double bending) {
        return RodSection.given(
                RodSection.diagonal(axial, shear, shear, torsion, bending, bending),
                1,
                OptionalDouble.empty(),
                0,
                new Vector2d());
    }

    public RodNode tip() {
        return rod.node(rod.elements() - 1, rod.degree());
    }

    public void hold(RodNode node, Ground ground) {
        NodeSupport support = new NodeSupport(structure, node, structure.restraint(ground));
        support.fix(List.of(Axis.values()));
        support.holdRotations(EnumSet.allOf(Axis.class));
    }

    public RodModel load(Vector3dc force, Vector3dc moment, boolean follows) {
        rod.add(new NodeLoad(tip(), 0, force, moment, new Vector3d(), follows));
        return this;
    }

    public static Equilibrium follow(LoadPath path, int steps) {
        return path.solve(PathFollower.Control.LOAD, steps, new double[0], (point, state) -> {});
    }

    /** Where the curve has come to. */
    public Vector3d at(double share, Equilibrium state) {
        double distance = share * rod.line().length();
        Member.Station station = rod.station(rod.element(distance), distance);
        return station.moved(state.state(), state.linear()).add(station.position());
    }
}
