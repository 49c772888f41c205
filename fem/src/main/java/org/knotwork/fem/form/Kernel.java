package org.knotwork.fem.form;

import org.knotwork.fem.cells.CellPoint;

/** What the two ways to a cell's matrix share. Both give it row by row, for a known second operand too. */
abstract class Kernel {
    final Form form;
    final int rows;
    final int columns;
    final boolean symmetric;
    private final double[] between;

    Kernel(Form form) {
        this.form = form;
        rows = form.rows();
        columns = form.other().element().size();
        symmetric = form.isSymmetric();
        between = form.matrix().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The geometry tensor of eq. 4.10 without its weights: for each part of the test function, by each of the other's. */
    final double[] geometry(CellPoint point) {
        int width = form.test().width();
        int first = form.test().parts();
        int second = form.other().parts();
        double[] left = form.test().map(point);
        double[] right = symmetric ? left : form.other().map(point);
        if (between.length > 0) {
            int inner = form.other().width();
            double[] product = new double[width * second];
            for (int entry = 0; entry < product.length; entry++) {
                for (int k = 0; k < inner; k++) {
                    product[entry] += between[entry / second * inner + k] * right[k * second + entry % second];
                }
            }
            right = product;
        }
        double volume = Math.abs(point.determinant());
        double[] geometry = new double[first * second];
        for (int a = 0; a < first; a++) {
            for (int b = 0; b < second; b++) {
                double sum = 0;
                for (int k = 0; k < width; k++) {
                    sum += left[k * first + a] * right[k * second + b];
                }
                geometry[a * second + b] = volume * sum;
            }
        }
        return geometry;
    }
}
