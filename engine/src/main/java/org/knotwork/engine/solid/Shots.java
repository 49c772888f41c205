package org.knotwork.engine.solid;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;

/** Turns the states of a mechanical problem into shots. */
final class Shots {
    private final Setup setup;
    private final Body body;
    private final Frame frame;
    private final double mass;

    Shots(Setup setup) {
        this.setup = setup;
        body = setup.zones().body();
        frame = body.frame();
        double[] sum = {0};
        weigh(2, (station, weight) -> sum[0] += weight);
        mass = sum[0];
    }

    /** Zero without densities. */
    double mass() {
        return mass;
    }

    private void weigh(int degree, ObjDoubleConsumer<Station> visitor) {
        SolidProblem problem = setup.problem();
        if (problem.materials().stream().anyMatch(material -> material.density() > 0)) {
            body.mesh()
                    .integrate(
                            body.mesh().all(body.mesh().dimension()),
                            degree,
                            station -> visitor.accept(
                                    station,
                                    station.weight()
                                            * body.depth()
                                            * problem.material(station.cell()).density()));
        }
    }

    Shot ofMode(int number, LinearSolid.Mode mode) {
        Vector3d participation = new Vector3d();
        weigh(
                2,
                (station, weight) ->
                        participation.fma(weight, mode.shape().displacement(station.cell(), station.at())));
        // The shape has a modal mass of 1 for a unit of depth.
        Vector3d global = frame.outward(participation);
        Map<String, Double> totals = new HashMap<>(Map.of("frequency", mode.frequency(), "mass", mass));
        Shot.put(totals, "effectiveMass", "XYZ", global.mul(global).div(body.depth()));
        return new Shot(
                "mode " + number + " at " + Words.number(mode.frequency(), 4) + " Hz",
                true,
                (cell, at) -> moved(mode.shape(), cell, at),
                totals,
                Map.of(Dimension.MASS, mass),
                Optional.of(mode.shape()));
    }

    /** Takes what else is known of the whole body. */
    Shot of(String name, SolidState state, Map<String, Double> figures) {
        Map<String, Double> totals = new HashMap<>(figures);
        totals.put("mass", mass);
        totals.put("strainEnergy", state.strainEnergy() * body.depth());
        Shot.put(totals, "load", "XYZ", frame.outward(state.load().force()).mul(body.depth()));
        double forces = state.load().size();
        List<Resultant> reactions = state.reactions();
        for (int support = 0; support < reactions.size(); support++) {
            int entry = setup.entry(support);
            Vector3d force = frame.outward(reactions.get(support).force()).mul(body.depth());
            Vector3d moment = frame.outward(reactions.get(support).moment())
                    .mul(body.depth())
                    .add(frame.origin().sub(setup.centre(entry), new Vector3d()).cross(force));
            for (Axis axis : Axis.values()) {
                totals.merge("reaction" + axis, force.get(axis.ordinal()), Double::sum);
                totals.merge(Shot.key("reaction" + axis, Optional.of(entry)), force.get(axis.ordinal()), Double::sum);
                totals.merge(
                        Shot.key("reactionMoment" + axis, Optional.of(entry)), moment.get(axis.ordinal()), Double::sum);
            }
            forces += reactions.get(support).size();
        }
        double momentum =
                Math.sqrt(2 * mass * (Math.abs(state.strainEnergy()) + figures.getOrDefault("kineticEnergy", 0.0)));
        return new Shot(
                name,
                false,
                (cell, at) -> fields(state, cell, at),
                totals,
                Map.of(
                        Dimension.FORCE, forces * body.depth(),
                        Dimension.MOMENTUM, momentum,
                        Dimension.ANGULAR_MOMENTUM, momentum * body.diagonal()),
                Optional.of(state));
    }

    private Map<String, Double> moved(SolidState state, int cell, double[] at) {
        Vector3d u = frame.outward(state.displacement(cell, at));
        Map<String, Double> values = new LinkedHashMap<>(Map.of("u", u.length()));
        Shot.put(values, "u", "xyz", u);
        return values;
    }

    private Map<String, Double> fields(SolidState state, int cell, double[] at) {
        Map<String, Double> values = moved(state, cell, at);
        Shot.put(
                values,
                "",
                "xyz",
                frame.global(state.displacement(cell, at)
                        .add(body.mesh().at(cell, at).position())));
        Matrix3d given = frame.outward(state.stress(cell, at));
        Matrix3d s = given.transpose(new Matrix3d()).add(given).scale(0.5);
        double mises = SolidMaterial.vonMises(s);
        double mean = (s.m00 + s.m11 + s.m22) / 3;
        // The principal stresses by Lode's angle.
        double cosine = mises == 0
                ? 0
                : 13.5
                        * s.sub(new Matrix3d().scale(mean), new Matrix3d())
                                .scale(1 / mises)
                                .determinant();
        double angle = Math.acos(Math.max(-1, Math.min(1, cosine))) / 3;
        values.put("vonMises", mises);
        values.put("sxx", s.m00);
        values.put("syy", s.m11);
        values.put("szz", s.m22);
        values.put("sxy", s.m01);
        values.put("syz", s.m12);
        values.put("sxz", s.m02);
        values.put("maxPrincipal", mean + 2 * mises / 3 * Math.cos(angle));
        values.put("minPrincipal", mean + 2 * mises / 3 * Math.cos(angle + 2 * Math.PI / 3));
        values.put("pressure", -mean);
        state.extras(cell, at)
                .forEach((name, value) -> SolidQuantity.named(name)
                        .ifPresent(known -> values.putIfAbsent(
                                name, known.dimension() == Dimension.ANGLE ? Math.toDegrees(value) : value)));
        return values;
    }
}
