package org.knotwork.solvers.minimise;

import java.util.ArrayList;
import java.util.List;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.path.Sums;

/**
 * The last few steps of a minimisation with the changes of the gradient, which stand for an inverse Hessian (Nocedal 1980). One
 * minimisation may hand them on to another with the same unknowns.
 */
public final class SecantPairs {
    private final int memory;
    private final List<Pair> pairs = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pair(double[] step, double[] change, double product) {}

    public SecantPairs(int memory) {
        if (memory < 1) {
            throw new IllegalArgumentException("the memory must hold at least one pair, not " + memory);
        }
        this.memory = memory;
    }

    public int size() {
        return pairs.size();
    }

    public void clear() {
        pairs.clear();
    }

    /** Keeps the arrays, in place of the oldest. A pair without positive curvature would spoil definiteness, and is left out. */
    public void add(double[] step, double[] change) {
        double product = Sums.dot(step, change);
        if (product > Double.MIN_NORMAL && Double.isFinite(product)) {
            if (pairs.size() == memory) {
                pairs.remove(0);
            }
            pairs.add(new Pair(step, change, product));
        }
    }

    /**
     * The inverse Hessian times a vector, by the two-loop recursion (Blesgen and Amendola, eq. 32).
     *
     * @param first the inverse Hessian that the pairs update: symmetric and positive definite
     * @param scaled whether that is first scaled to the newest pair, which for the identity is their eq. 33
     */
    public double[] times(double[] vector, Operator first, boolean scaled) {
        double[] rest = vector.clone();
        double[] shares = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            Pair pair = pairs.get(i);
            shares[i] = Sums.dot(pair.step, rest) / pair.product;
            Sums.add(rest, -shares[i], pair.change);
        }
        double[] result = new double[rest.length];
        if (scaled && !pairs.isEmpty()) {
            Pair newest = pairs.get(pairs.size() - 1);
            first.apply(newest.change, result);
            rest = Sums.times(newest.product / Sums.dot(newest.change, result), rest);
        }
        first.apply(rest, result);
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            Sums.add(result, shares[i] - Sums.dot(pair.change, result) / pair.product, pair.step);
        }
        return result;
    }
}
