package org.knotwork.shells;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.CutGuard;
import org.knotwork.core.patch.Directors;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchMass;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.solvers.Workers;

/** A shell whose fibres turn on their own, so that it deforms in shear too. Its surface must have its {@link Kinks} opened. */
public final class ReissnerMindlinShell extends SplineShell {
    /** The highest derivative in the energy. */
    public static final int ORDER = 1;

    /** The cosine of the angle from the normal beyond which a director is a poor fit. */
    private static final double UPRIGHT = Math.cos(0.15);

    private final Directors directors;
    private final BendingLimit limit;

    /** Adds the shell's directors and energy, and joins the directors where the patch is sewn. */
    public ReissnerMindlinShell(
            Structure structure, PatchQuadrature quadrature, ShellSection section, double modelSize, Workers workers) {
        super(structure, quadrature, section);
        Patch patch = quadrature.patch();
        directors = new Directors(patch, workers);
        limit = new BendingLimit(patch, modelSize);
        ReissnerMindlinTerm term = new ReissnerMindlinTerm(quadrature, directors, section, heating, limit);
        structure.add(term);
        if (patch.isTrimmed()) {
            structure.add(new CutGuard(patch, element -> term.largestStiffness(element, false)));
            structure.add(new CutGuard(directors, element -> term.largestStiffness(element, true)));
        }
        for (Continuity.Crease crease : patch.continuity().creases()) {
            KnotVector across = patch.surface().knots(crease.first().running().other());
            if (Arrays.stream(across.knots())
                            .filter(knot -> knot == crease.first().level())
                            .count()
                    > across.degree()) {
                keepAcross(
                        crease,
                        (heading, first, second) -> List.of(
                                first.against(heading, second),
                                PointGaps.shears(List.of(
                                        new PointGaps.Lip(first, heading, 1),
                                        new PointGaps.Lip(second, heading, -1)))));
            }
        }
    }

    /** The share of the area on which the elements are too large for the directors to follow the normal. */
    public double shareOfPoorFit() {
        return shareAtRest(point -> !(point.uprightness() > UPRIGHT));
    }

    /** Whether the parameter lines run together somewhere while the normal turns, as in a cusp. */
    public boolean isPinched() {
        return shareAtRest(point -> {
                    double span = point.shape.spanLength(Direction.U) * point.shape.spanLength(Direction.V);
                    return point.bendingShare(point.axes.area * span / point.shape.count()) < 1;
                })
                > 0;
    }

    private double shareAtRest(Predicate<ReissnerMindlinPoint> test) {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        ReissnerMindlinPoint point = point(cursor.shape());
        Jet rest = point.newState();
        return shareOfArea(cursor, shape -> {
            point.set(rest, true);
            return test.test(point);
        });
    }

    @Override
    public void addMass() {
        structure.addMass(new PatchMass(
                PatchQuadrature.gauss(patch()),
                Optional.of(directors),
                section().massMoments()));
    }

    @Override
    public void holdFibres(Restraint restraint) {
        int[] blocks = IntStream.range(0, patch().elements())
                .flatMap(element -> Arrays.stream(directors.blocks(element)))
                .toArray();
        Stream.of(Axis.values()).forEach(axis -> restraint.fix(blocks, axis));
    }

    @Override
    ReissnerMindlinPoint point(Shape shape) {
        return new ReissnerMindlinPoint(shape, section(), directors, limit);
    }

    @Override
    int[] blocks(int element) {
        return directors.bothBlocks(element);
    }

    @Override
    PointGaps gaps(Location at) {
        return new PointGaps(patch(), directors, at);
    }
}
