package org.knotwork.core.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.path.Sums;

/** One element's energy, with its first and second derivatives by the element's unknowns. Reused between elements. */
public final class Contribution {
    private final double[] residual;
    private final double[] tangent;
    private final double[] other;
    private final double[] creep;
    private Conditions conditions = Conditions.UNLOADED;
    private double[] whole = {};
    private int stride;
    private int[] ownBlocks = {};
    private final Unknowns unknowns;
    private double energy;

    Contribution(Unknowns unknowns, int capacity) {
        this.unknowns = unknowns;
        residual = new double[capacity];
        other = new double[capacity];
        creep = new double[capacity];
        tangent = new double[capacity * capacity];
    }

    void clear(int size, Term.Request request) {
        stride = size;
        energy = 0;
        Arrays.fill(residual, 0, size, 0);
        if (request.hasMatrix()) {
            Sums.clear(tangent, 0, stride * stride);
        }
    }

    void gather(double[] state, Conditions next, int[] blocks) {
        ownBlocks = blocks;
        whole = state;
        conditions = next;
        if (next.other() != null) {
            unknowns.gather(blocks, next.other(), other);
        }
        if (next.creep() != null) {
            unknowns.gather(blocks, next.creep().ofState(), creep);
        }
    }

    /** Its vectors are the whole structure's; {@link #other} and {@link #creep} are the element's. */
    public Conditions conditions() {
        return conditions;
    }

    /** The element's part of one of the whole structure's vectors, as a new array. */
    public double[] local(double[] vector) {
        double[] local = new double[3 * ownBlocks.length];
        unknowns.gather(ownBlocks, vector, local);
        return local;
    }

    /** An entry of the whole structure's state. */
    public double unknown(int index) {
        return whole[index];
    }

    public double @Nullable [] other() {
        return conditions.other() == null ? null : other;
    }

    public double @Nullable [] creep() {
        return conditions.creep() == null ? null : creep;
    }

    public void addEnergy(double more) {
        energy += more;
    }

    double energy() {
        return energy;
    }

    public double[] residual() {
        return residual;
    }

    /** Entry {@code (row, column)} is at {@code row * stride() + column}. Only the lower triangle counts. */
    public double[] tangent() {
        return tangent;
    }

    public int stride() {
        return stride;
    }
}
