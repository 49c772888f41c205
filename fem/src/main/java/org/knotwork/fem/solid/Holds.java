package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;

/**
 * Prescribed unknowns. Up to three consecutive ones form a node, which may be held along any directions. Where those are not
 * the axes, the node is <em>turned</em> so that they are: solvers work on turned vectors, in which single unknowns are fixed.
 */
public final class Holds {
    /** A direction that leaves the span of the earlier ones by less than this adds nothing to them. */
    private static final double DEPENDENT = 1e-6;

    private final Unknowns unknowns;
    private final Map<Integer, Node> nodes = new TreeMap<>();
    private boolean oblique;

    /** The first unknowns of the nodes that are turned. */
    private final BitSet turnedNodes = new BitSet();

    /** What a support asks: the component along a unit direction, for a factor of 1 on an action. */
    public record Hold(Vector3dc direction, double value, int action, int support) {}

    /** Two supports give one point different displacements. */
    public static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;

        public final int first;
        public final int second;
        public final transient Vector3dc position;

        Conflict(int first, int second, Vector3dc position) {
            super("supports " + first + " and " + second + " disagree at " + position);
            this.first = first;
            this.second = second;
            this.position = position;
        }
    }

    private static final class Node {
        private final int size;
        private final Vector3dc position;
        private final List<Hold> holds = new ArrayList<>();
        private final List<Hold> repeated = new ArrayList<>();

        /** The held directions made orthonormal. */
        private final List<Vector3d> span = new ArrayList<>();

        /** Its columns are the turned axes, the held ones first. */
        private final Matrix3d frame = new Matrix3d();

        private boolean turned;

        Node(int size, Vector3dc position) {
            this.size = size;
            this.position = position;
        }

        void add(Hold hold) {
            Vector3d rest = beyond(hold.direction, span);
            if (rest.length() < DEPENDENT) {
                repeated.add(hold);
                return;
            }
            holds.add(hold);
            span.add(rest.normalize());
            turned = span.size() < size && span.stream().anyMatch(axis -> Math.abs(axis.get(axis.maxComponent())) != 1);
            List<Vector3d> axes = new ArrayList<>(span);
            while (turned && axes.size() < size) {
                axes.add(SolidSupport.axes(size).stream()
                        .map(axis -> beyond(axis, axes))
                        .max((a, b) -> Double.compare(a.length(), b.length()))
                        .orElseThrow()
                        .normalize());
            }
            frame.identity();
            for (int k = 0; k < size && turned; k++) {
                frame.setColumn(k, axes.get(k));
            }
        }

        boolean isFixed(int k) {
            return turned || span.size() == size
                    ? k < span.size()
                    : span.stream().anyMatch(axis -> axis.maxComponent() == k);
        }

        /** The shortest vector that satisfies the holds. */
        Vector3d given(double[] factors) {
            Vector3d given = new Vector3d();
            for (int k = 0; k < holds.size(); k++) {
                Hold hold = holds.get(k);
                double rest = hold.value * SolidProblem.factor(factors, hold.action) - hold.direction.dot(given);
                given.fma(rest / hold.direction.dot(span.get(k)), span.get(k));
            }
            return given;
        }

        /** The support of the earlier hold that is most nearly along another. */
        int opponent(Hold other) {
            return Collections.max(
                            holds, Comparator.comparingDouble(hold -> Math.abs(hold.direction.dot(other.direction))))
                    .support;
        }

        Vector3d read(double[] vector, int first, int stride) {
            Vector3d part = new Vector3d();
            for (int k = 0; k < size; k++) {
                part.setComponent(k, vector[first + k * stride]);
            }
            return part;
        }

        void turn(double[] vector, int first, int stride, boolean back) {
            Vector3d part = read(vector, first, stride);
            part = back ? frame.transform(part) : frame.transformTranspose(part);
            for (int k = 0; k < size; k++) {
                vector[first + k * stride] = part.get(k);
            }
        }
    }

    public Holds(Unknowns unknowns) {
        this.unknowns = unknowns;
    }

    private static Vector3d beyond(Vector3dc direction, List<Vector3d> span) {
        Vector3d rest = new Vector3d(direction);
        span.forEach(axis -> rest.fma(-rest.dot(axis), axis));
        return rest;
    }

    /** Holds a node of {@code size} unknowns from {@code first}, within one block. Of two like holds the earlier counts. */
    public void add(int first, int size, Vector3dc position, Hold hold) {
        Node node = nodes.computeIfAbsent(first, absent -> new Node(size, position));
        node.add(hold);
        oblique |= node.turned;
        turnedNodes.set(first, node.turned);
    }

    /** Holds one unknown whose force is part of no resultant, such as a bubble's. */
    public void add(int unknown, Vector3dc position, double value, int action) {
        add(unknown, 1, position, new Hold(new Vector3d(1, 0, 0), value, action, -1));
    }

    /** For each turned unknown. */
    public boolean[] fixed() {
        boolean[] fixed = new boolean[unknowns.size()];
        nodes.forEach((first, node) -> {
            for (int k = 0; k < node.size; k++) {
                fixed[first + k] = node.isFixed(k);
            }
        });
        return fixed;
    }

    /** Sets the fixed entries of a turned state. Throws {@link Conflict}. */
    public void impose(double[] turnedState, double[] factors) {
        double largest = nodes.values().stream()
                .mapToDouble(node -> node.given(factors).length())
                .max()
                .orElse(0);
        nodes.forEach((first, node) -> {
            Vector3d given = node.given(factors);
            for (Hold hold : node.repeated) {
                double asked = hold.value * SolidProblem.factor(factors, hold.action);
                if (hold.support >= 0 && Math.abs(hold.direction.dot(given) - asked) > 10 * DEPENDENT * largest) {
                    throw new Conflict(node.opponent(hold), hold.support, node.position);
                }
            }
            node.frame.transformTranspose(given);
            for (int k = 0; k < node.size; k++) {
                turnedState[first + k] = node.isFixed(k) ? given.get(k) : turnedState[first + k];
            }
        });
    }

    /** The shortest unturned state that satisfies the holds. Throws {@link Conflict}. */
    public double[] given(double[] factors) {
        double[] turned = new double[unknowns.size()];
        impose(turned, factors);
        return unturned(turned);
    }

    /** A state or forces in the turned axes, as a new array. */
    public double[] turned(double[] vector) {
        return turn(vector, false);
    }

    /** The reverse. */
    public double[] unturned(double[] vector) {
        return turn(vector, true);
    }

    private double[] turn(double[] vector, boolean back) {
        double[] result = vector.clone();
        if (oblique) {
            nodes.forEach((first, node) -> node.turn(result, first, 1, back));
        }
        return result;
    }

    /** The turned nodes of an element, by where they start among its unknowns. */
    private Map<Integer, Node> among(int[] blocks) {
        Map<Integer, Node> found = new TreeMap<>();
        int local = 0;
        for (int block : oblique ? blocks : new int[0]) {
            for (int k = 0; k < unknowns.blockSize(block); k++) {
                int first = unknowns.offset(block) + k;
                Node node = turnedNodes.get(first) ? nodes.get(first) : null;
                if (node != null) {
                    found.put(local + k, node);
                }
            }
            local += unknowns.blockSize(block);
        }
        return found;
    }

    /** Turns an element's whole square matrix, which need not be symmetric, in its place. */
    public void turn(int[] blocks, double[] matrix, int size) {
        among(blocks).forEach((first, node) -> {
            for (int other = 0; other < size; other++) {
                node.turn(matrix, other * size + first, 1, false);
            }
            for (int other = 0; other < size; other++) {
                node.turn(matrix, first * size + other, size, false);
            }
        });
    }

    /** The same term on turned states. */
    public Term turned(Term term) {
        return !oblique
                ? term
                : new Term() {
                    @Override
                    public int elements() {
                        return term.elements();
                    }

                    @Override
                    public int[] blocks(int element) {
                        return term.blocks(element);
                    }

                    @Override
                    public Integrator integrator() {
                        return turning(term, term.integrator());
                    }
                };
    }

    private Term.Integrator turning(Term term, Term.Integrator inner) {
        return (element, state, request, out) -> {
            Map<Integer, Node> turned = among(term.blocks(element));
            turned.forEach((first, node) -> node.turn(state, first, 1, true));
            inner.integrate(element, state, request, out);
            turned.forEach((first, node) -> node.turn(out.residual(), first, 1, false));
            if (request.hasMatrix() && !turned.isEmpty()) {
                int size = out.stride();
                for (int row = 0; row < size; row++) {
                    for (int column = 0; column < row; column++) {
                        out.tangent()[column * size + row] = out.tangent()[row * size + column];
                    }
                }
                turn(term.blocks(element), out.tangent(), size);
            }
        };
    }

    /**
     * What each support exerts.
     *
     * @param unbalanced the inner forces less the loads, unturned
     * @param moved an unturned state that has moved the nodes, or zeros in a linear theory
     */
    public List<Resultant> reactions(int supports, double[] unbalanced, double[] moved) {
        Resultant.Sum[] sums = new Resultant.Sum[supports];
        Arrays.setAll(sums, support -> new Resultant.Sum());
        nodes.forEach((first, node) -> {
            Vector3d rest = node.read(unbalanced, first, 1);
            for (int k = node.holds.size() - 1; k >= 0; k--) {
                Hold hold = node.holds.get(k);
                Vector3d force = new Vector3d(hold.direction)
                        .mul(rest.dot(node.span.get(k)) / hold.direction.dot(node.span.get(k)));
                rest.sub(force);
                if (hold.support >= 0) {
                    sums[hold.support].add(node.read(moved, first, 1).add(node.position), force);
                }
            }
        });
        return Arrays.stream(sums).map(Resultant.Sum::build).toList();
    }
}
