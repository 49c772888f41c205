package org.knotwork.core.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term.Request;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.solvers.path.Sums;

/**
 * Keeps gaps closed: a penalty on their projections, with the multipliers kept as unknowns (Coradello, Loli and Buffa
 * 2021, eq. 6, with the multipliers' Gram matrix lumped). That form is sparse, and no size of the penalty costs digits.
 *
 * <p>Each element has a few weighted means G of gaps, each with its multiplier m and the energy
 * {@code k (m G + G^2 / 2 - e m^2 / 2)}, so the penalty is {@code k (1 + 1 / e)}. The middle term makes the
 * displacements' block positive definite, so that the factorisation needs no pivot search. The last lets two
 * constraints say the same thing, as they do in a corner.
 */
public final class WeakConstraint implements Hold {
    private final Measure measure;
    private final List<Row> rows = new ArrayList<>();
    private final List<Sample> samples;

    /** For each sample of a projection, the first and the last row that have it. */
    private final List<int[]> sharers = new ArrayList<>();

    /** What a constraint's gaps are. */
    public enum Measure {
        LENGTH,
        ANGLE
    }

    /** The gaps at one point of a track. All samples of a constraint have equally many. */
    public record Sample(Track.Station station, List<Gap> gaps) {}

    /** The widest gap, and the place that it is at. */
    public record Opening(double width, Track.Station station) {}

    /**
     * Without multipliers, {@code blocks} are the gaps' alone.
     *
     * @param multipliers the first one's place in the state, or -1
     * @param firstSample the place of its first gaps among all of the constraint's
     */
    private record Row(
            List<MeanGap> gaps, double stiffness, double compliance, int[] blocks, int multipliers, int firstSample) {
        boolean hasMultipliers() {
            return multipliers >= 0;
        }
    }

    private WeakConstraint(Measure measure, List<Sample> samples) {
        this.measure = measure;
        this.samples = samples;
    }

    /** Closes each gap on its own. */
    public static WeakConstraint atPoints(Unknowns unknowns, Measure measure, List<Gap> gaps, Spring spring) {
        WeakConstraint constraint = new WeakConstraint(measure, List.of());
        for (Gap gap : gaps) {
            int row = constraint.rows.size();
            constraint.add(unknowns, List.of(List.of(gap)), row, new double[] {1}, spring);
            constraint.sharers.add(new int[] {row, row});
        }
        return constraint;
    }

    /**
     * Makes gaps orthogonal to a space of splines, which keeps the patch's order of convergence and cannot lock.
     *
     * @param samples a quadrature that respects the space's knots, ascending
     * @param spring for each unit of length, by the length of the spans there
     */
    public static WeakConstraint along(
            Unknowns unknowns, KnotVector space, Measure measure, List<Sample> samples, DoubleFunction<Spring> spring) {
        int[] spans = samples.stream()
                .mapToInt(sample -> space.span(sample.station.distance()))
                .toArray();
        WeakConstraint constraint = new WeakConstraint(measure, samples);
        Arrays.stream(spans).forEach(span -> constraint.sharers.add(new int[] {span - space.degree(), span}));
        int first = 0;
        int end = 0;
        for (int function = 0; function < space.size(); function++) {
            int k = function;
            while (first < spans.length && spans[first] < k) {
                first++;
            }
            while (end < spans.length && spans[end] <= k + space.degree()) {
                end++;
            }
            int[] under = IntStream.range(first, end).toArray();
            double[] weights = IntStream.of(under)
                    .mapToDouble(q -> samples.get(q).station.length()
                            * space.evaluate(spans[q], samples.get(q).station.distance(), 0)[
                                    k - spans[q] + space.degree()])
                    .toArray();
            double size = IntStream.of(under)
                    .mapToDouble(q -> space.spanLength(spans[q]))
                    .max()
                    .orElseThrow();
            constraint.add(
                    unknowns,
                    IntStream.of(under).mapToObj(q -> samples.get(q).gaps).toList(),
                    under[0],
                    weights,
                    spring.apply(size).times(Arrays.stream(weights).sum()));
        }
        return constraint;
    }

    /** A spring on a gap at one point. */
    public static WeakConstraint sprung(Measure measure, Gap gap, double stiffness) {
        WeakConstraint constraint = new WeakConstraint(measure, List.of());
        constraint.addSpring(List.of(gap), stiffness);
        return constraint;
    }

    private void addSpring(List<Gap> gaps, double stiffness) {
        int[] blocks = blocksOf(List.of(gaps));
        rows.add(new Row(means(blocks, List.of(gaps), new double[] {1}), stiffness, 0, blocks, -1, 0));
    }

    /** Springs on the gaps themselves, for each unit of length. As a penalty they can lock. */
    public static WeakConstraint penalised(Measure measure, List<Sample> samples, ToDoubleFunction<Sample> penalty) {
        WeakConstraint constraint = new WeakConstraint(measure, samples);
        for (Sample sample : samples) {
            constraint.addSpring(sample.gaps, penalty.applyAsDouble(sample) * sample.station.length());
        }
        return constraint;
    }

    private void add(Unknowns unknowns, List<List<Gap>> gaps, int firstSample, double[] weights, Spring spring) {
        int[] points = blocksOf(gaps);
        int[] blocks = Arrays.copyOf(points, points.length + 1);
        blocks[points.length] = unknowns.addMultipliers(gaps.get(0).size());
        List<MeanGap> means = means(points, gaps, weights);
        double direct = spring.direct(
                means.stream().mapToDouble(MeanGap::steepest).max().orElseThrow());
        rows.add(new Row(
                means, direct, spring.compliance(direct), blocks, unknowns.offset(blocks[points.length]), firstSample));
    }

    private static int[] blocksOf(List<List<Gap>> gaps) {
        BitSet blocks = new BitSet();
        for (List<Gap> atPoint : gaps) {
            for (Gap gap : atPoint) {
                for (Combination input : gap.inputs) {
                    for (int block : input.blocks()) {
                        blocks.set(block);
                    }
                }
            }
        }
        return blocks.stream().toArray();
    }

    private static List<MeanGap> means(int[] blocks, List<List<Gap>> gaps, double[] weights) {
        return IntStream.range(0, gaps.get(0).size())
                .mapToObj(k -> new MeanGap(
                        blocks, gaps.stream().map(atPoint -> atPoint.get(k)).toList(), weights))
                .toList();
    }

    @Override
    public double[] opening(int element, Unknowns unknowns, double[] motion, double lever) {
        Row row = rows.get(element);
        double[] local = new double[3 * row.blocks.length];
        unknowns.gather(row.blocks, motion, local);
        return row.gaps.stream()
                .mapToDouble(gap -> (measure == Measure.ANGLE ? lever : 1) * gap.linear(local))
                .toArray();
    }

    /** What the projection leaves open along the track; empty for a constraint at points. */
    public Optional<Opening> widest(Unknowns unknowns, double[] state, boolean linear) {
        return samples.stream()
                .map(sample -> new Opening(
                        Math.sqrt(sample.gaps.stream()
                                .mapToDouble(gap -> Math.pow(gap.change(unknowns, state, linear), 2))
                                .sum()),
                        sample.station))
                .max(Comparator.comparingDouble(Opening::width));
    }

    @Override
    public int elements() {
        return rows.size();
    }

    @Override
    public int[] blocks(int element) {
        return rows.get(element).blocks;
    }

    @Override
    public Integrator integrator() {
        return (element, state, request, out) -> {
            for (int k = 0; k < rows.get(element).gaps.size(); k++) {
                integrate(element, k, state, request, out);
            }
        };
    }

    /**
     * The force on a sample's gap from the multipliers of all rows, as it is where the gaps are closed. So one row, the middle
     * one, can add that gap's second derivatives for all.
     */
    private double closedForce(int element, int sample, int k, Contribution out) {
        int[] range = sharers.get(sample);
        double force = 0;
        for (int r = range[0]; element == (range[0] + range[1]) / 2 && r <= range[1]; r++) {
            Row row = rows.get(r);
            force += row.stiffness
                    * (1 + row.compliance)
                    * out.unknown(row.multipliers + k)
                    * row.gaps.get(k).share(sample - row.firstSample);
        }
        return force;
    }

    private void integrate(int element, int k, double[] state, Request request, Contribution out) {
        Row row = rows.get(element);
        MeanGap mean = row.gaps.get(k);
        int size = mean.size();
        double[] gradient = new double[size];
        double gap = mean.evaluate(state, out.conditions(), request.isLinear(), gradient);
        double multiplier = row.hasMultipliers() ? state[size + k] : 0;
        double[] creep = row.hasMultipliers() ? null : out.creep();
        double crept = creep == null
                ? gap
                : mean.evaluate(state, out.conditions().crept(), request.isLinear(), new double[size])
                        + Sums.dot(gradient, creep);
        double force = row.stiffness * (multiplier + crept);
        out.addEnergy(
                row.stiffness * (multiplier * gap + gap * gap / 2 - row.compliance * multiplier * multiplier / 2));
        for (int i = 0; i < size; i++) {
            out.residual()[i] += force * gradient[i];
        }
        if (row.hasMultipliers()) {
            out.residual()[size + k] += row.stiffness * (gap - row.compliance * multiplier);
        }
        // A linear solution closes the gaps, and so does the linear step from the iterate before.
        boolean closed = row.hasMultipliers() && (request == Request.STRESS || out.other() != null);
        IntToDoubleFunction forces =
                closed ? g -> closedForce(element, row.firstSample + g, k, out) : g -> force * mean.share(g);
        if (request == Request.STRESS) {
            mean.addHessian(new double[size], Conditions.UNLOADED, forces, out.tangent(), out.stride());
        }
        if (request != Request.TANGENT) {
            return;
        }
        double[] tangent = out.tangent();
        int stride = out.stride();
        for (int i = 0; i < size; i++) {
            double scaled = (row.hasMultipliers() ? 1 : out.conditions().stiffening()) * row.stiffness * gradient[i];
            for (int j = 0; scaled != 0 && j <= i; j++) {
                tangent[i * stride + j] += scaled * gradient[j];
            }
            if (row.hasMultipliers()) {
                tangent[(size + k) * stride + i] += scaled;
            }
        }
        if (row.hasMultipliers()) {
            tangent[(size + k) * (stride + 1)] -= row.stiffness * row.compliance;
        }
        mean.addHessian(state, out.conditions(), forces, tangent, stride);
    }
}
