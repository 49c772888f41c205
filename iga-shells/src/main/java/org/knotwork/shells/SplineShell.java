package org.knotwork.shells;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.MultiplierSpace;
import org.knotwork.core.constraint.TurningLoad;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.nurbs.Direction;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** A shell on one patch within a structure, of either theory. {@link ShellSupport} holds it, and {@link ShellJoint} joins it. */
public abstract sealed class SplineShell permits KirchhoffLoveShell, ReissnerMindlinShell {
    final Structure structure;
    final PatchQuadrature quadrature;
    final Heating heating = new Heating();
    private final ShellSection section;

    SplineShell(Structure structure, PatchQuadrature quadrature, ShellSection section) {
        this.structure = structure;
        this.quadrature = quadrature;
        this.section = section;
    }

    abstract ShellPoint point(Shape shape);

    /** All that an element's strains depend on, its displacements first. */
    abstract int[] blocks(int element);

    abstract PointGaps gaps(Location at);

    /** Gives the structure the wall's inertia. */
    public abstract void addMass();

    /** Fixes whatever unknowns turn the fibres, beside the displacements. */
    public abstract void holdFibres(Restraint restraint);

    public final ShellSection section() {
        return section;
    }

    public final Patch patch() {
        return quadrature.patch();
    }

    /** The state is read, not copied. */
    public final ShellResults results(
            double[] state, Conditions conditions, boolean linear, Workers workers, Monitor monitor) {
        return new ShellResults(this, state, heating.under(conditions), linear, workers, monitor);
    }

    public final void warm(int action, ShellSection.Warming warming) {
        heating.add(action, warming);
        structure.loading().impose();
    }

    /** Adds a moment of fixed direction at a point, by the right-hand rule. */
    public final void addMoment(int action, Location point, Vector3dc moment) {
        structure.loading().add(new TurningLoad(action, List.of(gaps(point).moment(moment))));
    }

    /** The same for each unit of length of a curve. */
    public final void addMoment(int action, Track track, Vector3dc moment) {
        structure
                .loading()
                .add(new TurningLoad(
                        action,
                        track.quadrature().stream()
                                .map(station ->
                                        gaps(station.location()).moment(new Vector3d(moment).mul(station.length())))
                                .toList()));
    }

    /** The share of the area on which the section's direction is too near the normal to give an axis 1. */
    public final double shareWithoutAxis() {
        double least = Math.sin(Math.toRadians(2));
        return section.direction()
                .map(direction -> shareOfArea(
                        quadrature.cursor(),
                        shape -> new Vector3d(shape.areaNormal())
                                        .normalize()
                                        .cross(direction)
                                        .length()
                                < least))
                .orElse(0.0);
    }

    final double shareOfArea(PatchQuadrature.Cursor cursor, Predicate<Shape> counts) {
        double[] areas = new double[2];
        for (int element = 0; element < patch().elements(); element++) {
            for (int q = cursor.enter(element) - 1; q >= 0; q--) {
                Shape shape = cursor.shape(q);
                double area = cursor.weight(q) * shape.areaNormal().length();
                areas[counts.test(shape) ? 1 : 0] += area;
            }
        }
        return areas[1] / (areas[0] + areas[1]);
    }

    /** Tells the structure's pins of a point that its control points hold. */
    final void noteIfFixed(Location at, PointGaps gaps, Axis axis) {
        if (structure.isFixed(gaps.blocks(), axis)) {
            structure.pins().toGround(patch(), at, axis);
        }
    }

    /** Keeps some angles between the two sides of a crease. */
    final void keepAcross(Continuity.Crease crease, CreaseGaps angles) {
        Track first = Track.of(patch(), crease.first());
        Track second = Track.of(patch(), crease.second());
        structure.add(along(first, WeakConstraint.Measure.ANGLE, (station, gaps) -> {
            Location at = station.location();
            Vector2d there = crease.second().at(crease.first().running() == Direction.U ? at.u() : at.v());
            int element = second.at(station.distance() / first.length() * second.length())
                    .location()
                    .element();
            return angles.of(station.heading(), gaps, gaps(new Location(there.x, there.y, element)));
        }));
    }

    /** The gaps between two sides at one point. */
    interface CreaseGaps {
        List<Gap> of(Vector2dc heading, PointGaps first, PointGaps second);
    }

    final List<WeakConstraint.Sample> samples(Track track, BiFunction<Track.Station, PointGaps, List<Gap>> gaps) {
        return track.quadrature().stream()
                .map(station -> new WeakConstraint.Sample(station, gaps.apply(station, gaps(station.location()))))
                .toList();
    }

    final WeakConstraint along(
            Track track, WeakConstraint.Measure measure, BiFunction<Track.Station, PointGaps, List<Gap>> gaps) {
        return WeakConstraint.along(
                structure.unknowns(),
                MultiplierSpace.on(track).knots(),
                measure,
                samples(track, gaps),
                size -> section.alongLine(measure, size, Double.POSITIVE_INFINITY));
    }
}
