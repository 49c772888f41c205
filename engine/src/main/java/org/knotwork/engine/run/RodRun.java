package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.model.Rods;
import org.knotwork.engine.model.Wire;
import org.knotwork.rods.Member;

/**
 * The cross-sections at which a rod is sampled between two of its junctions, where its forces are smooth.
 *
 * @param distances of each along the drawn curve
 */
record RodRun(Wire wire, Member member, double[] distances, List<Member.Station> stations) {
    /** About the most sections of a model, unless it has more runs. */
    private static final double SECTIONS = 6000;

    /** The most steps in an element of high degree. */
    private static final int MOST_STEPS = 12;

    static List<RodRun> of(Rods rods) {
        double elements = rods.wires().stream()
                .mapToInt(wire -> rods.member(wire).breaks().length - 1)
                .sum();
        List<RodRun> runs = new ArrayList<>();
        for (Wire wire : rods.wires()) {
            Member member = rods.member(wire);
            double steps = Math.min(member.degree() == 1 ? 1 : elements > 60 ? 4 : MOST_STEPS, SECTIONS / elements);
            double from = 0;
            for (double to : rods.marks(wire).tailSet(0.0, false)) {
                double hair = 1e-12 * member.line().length();
                runs.add(of(wire, member, member.element(from + hair), member.element(to - hair) + 1, steps));
                from = to;
            }
        }
        return runs;
    }

    /** Takes the steps for each element, of which there may be less than one. */
    private static RodRun of(Wire wire, Member member, int first, int end, double steps) {
        int count = Math.max(2, (int) ((end - first) * (steps < 1 ? steps : Math.floor(steps))));
        double[] distances = new double[count + 1];
        List<Member.Station> stations = new ArrayList<>();
        for (int i = 0; i <= count; i++) {
            double place = first + (double) i * (end - first) / count;
            int element = Math.min(end - 1, (int) place);
            distances[i] = member.breaks()[element]
                    + (place - element) * (member.breaks()[element + 1] - member.breaks()[element]);
            stations.add(member.station(element, distances[i]));
        }
        return new RodRun(wire, member, distances, stations);
    }

    /** As the result files number it. */
    int id() {
        return wire.isEdge() ? -wire.id() : wire.id();
    }

    /** The displacement and the rotation of each section. */
    List<Motion> motions(double[] state, boolean linear) {
        return stations.stream()
                .map(station -> new Motion(station.moved(state, linear), station.turn(state, linear)))
                .toList();
    }

    /** A displacement, and a rotation less the identity. */
    record Motion(Vector3dc moved, Matrix3dc turn) {
        /** Of a point that a lever reaches from the curve. */
        Vector3d of(Vector3dc lever) {
            return turn.transform(lever, new Vector3d()).add(moved);
        }

        Matrix3d turned(Matrix3dc axes) {
            return turn.mul(axes, new Matrix3d()).add(axes);
        }
    }

    /** Zero for a section that is given by its stiffness. */
    double vonMises(double[] forces) {
        return member.section().hasStress() ? member.section().profile().vonMises(forces) : 0;
    }
}
