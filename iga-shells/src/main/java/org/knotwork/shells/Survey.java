package org.knotwork.shells;

import org.jspecify.annotations.Nullable;
import org.knotwork.core.patch.PatchQuadrature;

/**
 * The undeformed shell at the quadrature points of a patch, measured once for all the passes of an analysis. A model that is
 * too large for that is measured anew in each. Threads may walk different elements at once.
 */
final class Survey {
    /** The most of the heap that a model's surveys take, and the most bytes. */
    private static final double SHARE = 0.05;

    private static final double MOST = 4e8;

    private final PatchQuadrature quadrature;
    private final double[] @Nullable [] elements;
    private final double limit = Math.min(MOST, SHARE * Runtime.getRuntime().maxMemory());

    Survey(PatchQuadrature quadrature) {
        this.quadrature = quadrature;
        elements = new double[quadrature.patch().elements()][];
    }

    /** Moves a point over elements, for one thread. */
    final class Walk {
        final PatchQuadrature.Cursor cursor = quadrature.cursor();
        private double @Nullable [] store;

        /** Returns the number of the element's points. */
        int enter(int element, ShellPoint point) {
            int points = cursor.enter(element);
            store = elements[element];
            // There are about as many elements as control points.
            double bytes = quadrature.patch().unknowns().size()
                    / (3.0 * point.fields)
                    * quadrature.pointsOfWholeSpan()
                    * ShellPoint.SAVED
                    * Double.BYTES;
            if (store == null && bytes <= limit) {
                double[] fresh = new double[points * ShellPoint.SAVED];
                for (int q = 0; q < points; q++) {
                    cursor.shape(q);
                    point.locate();
                    point.save(fresh, q * ShellPoint.SAVED);
                }
                elements[element] = fresh;
                store = fresh;
            }
            return points;
        }

        /** Returns the point's weight. */
        double moveTo(int index, ShellPoint point) {
            cursor.shape(index);
            if (store != null) {
                point.restore(store, index * ShellPoint.SAVED);
            }
            return cursor.weight(index);
        }
    }
}
