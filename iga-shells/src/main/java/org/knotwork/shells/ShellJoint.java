package org.knotwork.shells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.MultiplierSpace;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.constraint.WeakConstraint.Measure;
import org.knotwork.core.constraint.WeakConstraint.Sample;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.solvers.Workers;

/**
 * Joins two shells of either theory along a curve, in displacement and in the angle between them, by the projected
 * super-penalty of Coradello, Loli and Buffa (2021). It holds at any kink and under finite rotations. The follower is
 * the side with the finer elements, and carries the multipliers.
 */
public final class ShellJoint {
    /**
     * The penalty's length is this many times the joint's. With the joint's own (eq. 8), one that is a single element
     * long would be as soft as an element.
     */
    private static final double REACH = 16;

    private static final double PLAIN = 1e4;
    private static final double SCALED = 1e3;

    /** Points are matched by their share of the length, and once more by projection if they are this share apart. */
    private static final double DRIFT = 1e-9;

    private final Structure structure;
    private final Rim leader;
    private final Rim follower;
    private final Coupling coupling;
    private final MultiplierSpace space;
    private final ShellSection softer;
    private final WeakConstraint displacement;

    /** A shell, and the curve on it that is joined. */
    public record Rim(SplineShell shell, Track track) {}

    private ShellJoint(Structure structure, Rim leader, Rim follower, Coupling coupling, Workers workers) {
        this.structure = structure;
        this.leader = leader;
        this.follower = follower;
        this.coupling = coupling;
        space = MultiplierSpace.on(follower.track);
        softer = Stream.of(leader, follower)
                .map(rim -> rim.shell.section())
                .min(Comparator.comparingDouble(ShellSection::bendingStiffness))
                .orElseThrow();
        double scale = follower.track.length() / leader.track.length();
        List<Track.Station> stations = follower.track.quadrature(
                Arrays.stream(leader.track.breaks()).map(at -> scale * at).toArray());
        Sample[] offsets = new Sample[stations.size()];
        Sample[] angles = new Sample[stations.size()];
        workers.forEach(stations.size(), (i, worker) -> {
            Track.Station station = stations.get(i);
            PointGaps own = follower.shell.gaps(station.location());
            PointGaps other = leader.shell.gaps(
                    opposite(follower.track, station, leader.track).location());
            offsets[i] = new Sample(station, own.offsets(other));
            angles[i] = new Sample(station, List.of(own.against(station.heading(), other)));
        });
        displacement = constraint(Measure.LENGTH, List.of(offsets), softer.membraneStiffness());
        structure.add(displacement);
        structure.add(constraint(Measure.ANGLE, List.of(angles), softer.bendingStiffness()));
        if (coupling.crossPoints()) {
            Arrays.stream(space.corners()).forEach(this::pin);
        }
    }

    /**
     * Joins rims that run together, from the same end. Each follows the coarsest, since coupling every pair would say
     * the same thing twice. Supports come first.
     */
    public static List<ShellJoint> join(Structure structure, List<Rim> rims, Coupling coupling, Workers workers) {
        Rim leader = rims.stream()
                .min(Comparator.comparingInt(
                        rim -> MultiplierSpace.on(rim.track).knots().size()))
                .orElseThrow();
        joinShears(
                structure,
                rims.stream()
                        .filter(rim -> rim.shell instanceof ReissnerMindlinShell && rim.track.flank() != 0)
                        .toList());
        return rims.stream()
                .filter(rim -> !rim.equals(leader))
                .map(rim -> new ShellJoint(structure, leader, rim, coupling, workers))
                .toList();
    }

    private static void joinShears(Structure structure, List<Rim> rims) {
        rims.stream()
                .max(Comparator.comparingDouble(rim -> rim.track.elements()))
                .ifPresent(finest -> structure.add(finest.shell.along(
                        finest.track,
                        Measure.ANGLE,
                        (station, unused) -> List.of(PointGaps.shears(rims.stream()
                                .map(rim -> {
                                    Track.Station there =
                                            rim.equals(finest) ? station : opposite(finest.track, station, rim.track);
                                    return new PointGaps.Lip(
                                            rim.shell.gaps(there.location()), there.heading(), rim.track.flank());
                                })
                                .toList())))));
    }

    private static Track.Station opposite(Track own, Track.Station station, Track other) {
        Track.Station guess = other.at(station.distance() / own.length() * other.length());
        Vector3d[] at = other.inSpace(guess);
        double drift = own.inSpace(station)[0].sub(at[0]).dot(at[1]);
        return Math.abs(drift) > DRIFT * other.length() ? other.at(guess.distance() + drift) : guess;
    }

    private WeakConstraint constraint(Measure measure, List<Sample> samples, double stiffness) {
        KnotVector knots = space.knots();
        return switch (coupling.method()) {
            case PENALTY -> WeakConstraint.penalised(measure, samples, sample -> PLAIN * softer.youngsModulus());
            case SCALED_PENALTY ->
                WeakConstraint.penalised(
                        measure,
                        samples,
                        sample -> SCALED
                                * stiffness
                                / knots.spanLength(knots.span(sample.station().distance())));
            case PROJECTED ->
                WeakConstraint.along(structure.unknowns(), knots, measure, samples, size -> {
                    int exponent = Math.max(2, follower.track.degree()) + coupling.exponentOverDegree();
                    return softer.alongLine(
                            measure, size, stiffness / size * Math.pow(REACH * knots.length() / size, exponent - 1));
                });
        };
    }

    private void pin(double distance) {
        Patch patch = follower.track.patch();
        Location at = follower.track.at(distance).location();
        PointGaps own = follower.shell.gaps(at);
        boolean end = distance == 0 || distance == follower.track.length();
        Location there = end
                ? leader.track.at(distance == 0 ? 0 : leader.track.length()).location()
                : opposite(follower.track, follower.track.at(distance), leader.track)
                        .location();
        PointGaps other = leader.shell.gaps(there);
        List<Gap> gaps = new ArrayList<>();
        for (Axis axis : Axis.values()) {
            follower.shell.noteIfFixed(at, own, axis);
            leader.shell.noteIfFixed(there, other, axis);
            if (structure.pins().between(patch, at, leader.track.patch(), there, axis)) {
                gaps.add(own.offsets(other).get(axis.ordinal()));
            }
        }
        structure.add(WeakConstraint.atPoints(
                structure.unknowns(), Measure.LENGTH, gaps, softer.atPoint(Measure.LENGTH, patch.elementSize(at))));
    }

    public Rim leader() {
        return leader;
    }

    public Rim follower() {
        return follower;
    }

    /** The widest opening, at a station of the follower. */
    public WeakConstraint.Opening opening(double[] state, boolean linear) {
        return displacement.widest(structure.unknowns(), state, linear).orElseThrow();
    }
}
