package org.knotwork.engine.run;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.model.Shells;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.outline.Outline;

/**
 * The other meshes that an answer is compared with, and the error that follows from their values. The factors are calibrated on
 * the example studies; see the manual's page on accuracy.
 *
 * @param near a finer mesh where that is affordable, and else a coarser one
 * @param far with a coarser one, one that is coarser still
 * @param factor how many times as many elements the near one has along any line, at least; below 1 for a coarser one
 */
record Companions(Solved main, Solved near, Optional<Solved> far, double factor) {

    private static final double COARSER_SAFETY = 2;

    /** Of the difference between two coarser meshes, in case the nearer one agrees with the answer by chance. */
    private static final double FAR_SHARE = 0.3;

    /** Of the differences round a point, in case two meshes cross at the point itself; and how far away, in elements. */
    private static final double AROUND_SHARE = 0.3;

    private static final double AROUND = 0.35;

    boolean isFiner() {
        return factor > 1;
    }

    /** Whether all figures have an error below a share, the energy and the largest displacement too. */
    boolean isWithin(double share) {
        return new Assessment(main, main.figures(), this::error, Map.of())
                .entries.stream().allMatch(entry -> entry.share() <= share);
    }

    /** Not a number if the near mesh lacks the figure. */
    double difference(Figure figure) {
        return Math.abs(near.value(figure) - main.value(figure));
    }

    double error(Figure figure) {
        double beyond = far.map(other -> Math.abs(other.value(figure) - near.value(figure)))
                .filter(Double::isFinite)
                .orElse(0.0);
        // The error is taken to fall in proportion to the elements' size, as it does at the tip of a crack, and
        // elsewhere faster.
        double safety = isFiner() ? factor / (factor - 1) : COARSER_SAFETY;
        return safety * Math.max(difference(figure), AROUND_SHARE * around(figure)) + FAR_SHARE * beyond;
    }

    /** The median of the differences at the points round one of a shell. */
    private double around(Figure figure) {
        ProbeRequest probe = figure.probe();
        if (!probe.quantity().isAtPoint()
                || probe.when().isPresent()
                || main.probing().points(probe).isEmpty()) {
            return 0;
        }
        Shells.Point middle = main.probing().points(probe).get(0);
        FaceShell own = middle.on();
        FaceShell other = near.run()
                .model()
                .shells()
                .all()
                .get(main.run().model().shells().all().indexOf(own));
        Outline outline = new Outline(own.face().geometry());
        DoubleStream.Builder found = DoubleStream.builder();
        for (int k = 0; k < 9; k++) {
            double u = middle.location().u()
                    + AROUND
                            * (k % 3 - 1)
                            * own.patch().spanLength(middle.location().element(), Direction.U);
            double v = middle.location().v()
                    + AROUND
                            * (Math.floorDiv(k, 3) - 1)
                            * own.patch().spanLength(middle.location().element(), Direction.V);
            if (k != 4 && outline.contains(u, v)) {
                found.add(Math.abs(valueAt(main, figure, own, u, v) - valueAt(near, figure, other, u, v)));
            }
        }
        double[] differences = found.build().sorted().toArray();
        return differences.length == 0 ? 0 : differences[differences.length / 2];
    }

    private static double valueAt(Solved on, Figure figure, FaceShell face, double u, double v) {
        return on.probing()
                .value(
                        figure.probe(),
                        Objects.requireNonNull(on.cases().get(figure.loadCase())),
                        new Shells.Point(face, face.patch().at(u, v)));
    }
}
