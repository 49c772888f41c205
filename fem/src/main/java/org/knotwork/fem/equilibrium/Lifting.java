package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Orthogonal;

/**
 * Raises a cell's displacement by one degree, after Arnold and Brezzi (1985): it keeps its moments, and the new coefficients fit
 * the traces by least squares. Both are closer to the true ones than the displacement is at a point, so this gains an order.
 */
final class Lifting {
    final Element element;
    private final HybridSpaces spaces;
    private final int modes;

    /** For each mode of each facet, its coefficient in each function. */
    private final DMatrixRMaj traces;

    /** From the gaps at the modes to the new coefficients. */
    private final DMatrixRMaj fit;

    Lifting(HybridSpaces spaces) {
        this.spaces = spaces;
        element = new Orthogonal(spaces.mesh.shape(), spaces.degree);
        modes = spaces.traces.perFacet / spaces.axes;
        traces = new DMatrixRMaj((spaces.axes + 1) * modes, element.size());
        for (int index = 0; index <= spaces.axes; index++) {
            for (int k = 0; k < element.size(); k++) {
                int function = k;
                Vector3d[] means = spaces.traces.means(index, at -> new Vector3d(element.values(at)[function], 0, 0));
                for (int mode = 0; mode < modes; mode++) {
                    traces.set(index * modes + mode, function, means[mode].x);
                }
            }
        }
        DMatrixRMaj top = CommonOps_DDRM.extract(traces, 0, traces.numRows, spaces.displacement.size(), element.size());
        fit = new DMatrixRMaj(top.numCols, top.numRows);
        CommonOps_DDRM.pinv(top, fit);
    }

    /** The coefficients at {@code function * axes + axis}, from a cell's outer unknowns and its displacement. */
    double[] lift(double[] outer, double[] displacement) {
        int axes = spaces.axes;
        int known = displacement.length / axes;
        double[] lifted = Arrays.copyOf(displacement, axes * element.size());
        for (int row = 0; row < traces.numRows; row++) {
            for (int axis = 0; axis < axes; axis++) {
                double gap = outer[row / modes * spaces.traces.perFacet + row % modes * axes + axis];
                for (int function = 0; function < known; function++) {
                    gap -= traces.get(row, function) * displacement[function * axes + axis];
                }
                for (int k = 0; k < fit.numRows; k++) {
                    lifted[(known + k) * axes + axis] += fit.get(k, row) * gap;
                }
            }
        }
        return lifted;
    }
}
