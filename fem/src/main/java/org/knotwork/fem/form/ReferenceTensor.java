package org.knotwork.fem.form;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Element;

/**
 * A cell's matrix as A0 : G on an affine cell (Rognes, Kirby and Logg 2009, theorem 4.2). A0 is kept in <em>slices</em>, one for
 * each entry of G. A symmetric form keeps one triangle of the matrix and one of G, and entries and slices that are zero are left out.
 */
final class ReferenceTensor extends Kernel {
    /** An integral below this share of the largest is the round-off of a zero. */
    private static final double ZERO = 2e-14;

    private final double[][] slices;

    /** For each slice, its entry of the geometry and its product of the weights' functions. */
    private final int[] ofGeometry;

    private final int[] ofWeights;

    /** Where each kept entry stands in the matrix, and its mirror image. */
    private final int[] places;

    private final int[] mirrors;

    ReferenceTensor(Form form) {
        super(form);
        int second = form.other().parts();
        int[] pairs = IntStream.range(0, form.test().parts() * second)
                .filter(pair -> !symmetric || pair % second <= pair / second)
                .toArray();
        double[][] all = integrate(pairs);
        double least = ZERO
                * Arrays.stream(all)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        int[] kept = IntStream.range(0, all.length)
                .filter(slice -> Arrays.stream(all[slice]).anyMatch(value -> Math.abs(value) > least))
                .toArray();
        places = IntStream.range(0, rows * columns)
                .filter(place -> Arrays.stream(all).anyMatch(slice -> Math.abs(slice[place]) > least))
                .toArray();
        mirrors = Arrays.stream(places)
                .map(place -> symmetric ? place % columns * columns + place / columns : place)
                .toArray();
        slices = Arrays.stream(kept)
                .mapToObj(slice -> Arrays.stream(places)
                        .mapToDouble(place -> all[slice][place])
                        .toArray())
                .toArray(double[][]::new);
        ofGeometry =
                Arrays.stream(kept).map(slice -> pairs[slice % pairs.length]).toArray();
        ofWeights = Arrays.stream(kept).map(slice -> slice / pairs.length).toArray();
    }

    /** Eq. 4.9. */
    private double[][] integrate(int[] pairs) {
        int second = form.other().parts();
        int products = form.weights().stream().mapToInt(Element::size).reduce(1, Math::multiplyExact);
        double[][] all = new double[products * pairs.length][rows * columns];
        CellRule rule = CellRule.of(form.test().element().shape(), form.degree());
        for (int point = 0; point < rule.size(); point++) {
            double[] at = rule.point(point);
            double[][] left = form.test().reference(at);
            double[][] right = symmetric ? left : form.other().reference(at);
            double[] weights = outer(
                    form.weights().stream().map(weight -> weight.values(at)).toArray(double[][]::new));
            for (int slice = 0; slice < all.length; slice++) {
                int a = pairs[slice % pairs.length] / second;
                int b = pairs[slice % pairs.length] % second;
                double weight = rule.weight(point) * weights[slice / pairs.length];
                add(all[slice], weight, left[a], right[b]);
                if (symmetric && a != b) {
                    add(all[slice], weight, left[b], right[a]);
                }
            }
        }
        return all;
    }

    private void add(double[] slice, double weight, double[] left, double[] right) {
        for (int row = 0; row < rows; row++) {
            double factor = weight * left[row];
            int end = symmetric ? row + 1 : columns;
            for (int column = 0; column < end; column++) {
                slice[row * columns + column] += factor * right[column];
            }
        }
    }

    private static double[] outer(double[][] vectors) {
        double[] product = {1};
        for (double[] vector : vectors) {
            double[] next = new double[product.length * vector.length];
            for (int i = 0; i < product.length; i++) {
                for (int j = 0; j < vector.length; j++) {
                    next[i * vector.length + j] = product[i] * vector[j];
                }
            }
            product = next;
        }
        return product;
    }

    /** The multiplications of a contraction. */
    long products() {
        return (long) slices.length * places.length;
    }

    /** Eq. 4.8, into a matrix of zeros. */
    void contract(CellPoint point, double[][] weights, double[] matrix) {
        double[] geometry = geometry(point);
        double[] products = outer(weights);
        double[] sums = new double[places.length];
        int slice = 0;
        // Three at a time, since G has a multiple of three entries in most forms and the sums are then read a third as
        // often.
        for (; slice + 3 <= slices.length; slice += 3) {
            double a = geometry[ofGeometry[slice]] * products[ofWeights[slice]];
            double b = geometry[ofGeometry[slice + 1]] * products[ofWeights[slice + 1]];
            double c = geometry[ofGeometry[slice + 2]] * products[ofWeights[slice + 2]];
            double[] first = slices[slice];
            double[] second = slices[slice + 1];
            double[] third = slices[slice + 2];
            for (int k = 0; k < sums.length; k++) {
                sums[k] += a * first[k] + b * second[k] + c * third[k];
            }
        }
        for (; slice < slices.length; slice++) {
            double a = geometry[ofGeometry[slice]] * products[ofWeights[slice]];
            double[] first = slices[slice];
            for (int k = 0; k < sums.length; k++) {
                sums[k] += a * first[k];
            }
        }
        for (int k = 0; k < sums.length; k++) {
            matrix[places[k]] = sums[k];
            matrix[mirrors[k]] = sums[k];
        }
    }
}
