package org.knotwork.rods.cable;

import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;

/** Keeps the directors of Hermite's nodes at unit length (eq. 12), with multipliers or by a spring alone. */
final class UnitDirectors implements Term {
    /** The spring alone, over the axial stiffness of an element. */
    private static final double PENALTY = 1e4;

    /** It is weaker where the cable's own forces are projected, and it holds only the loads. */
    private static final double PROJECTED = 100;

    /** The multipliers' own compliance, which lets the factorisation do without a pivot search. */
    private static final double COMPLIANCE = 1e-11;

    private final Cable cable;
    private final int[][] blocks;
    private final double firmness;

    UnitDirectors(Cable cable) {
        this.cable = cable;
        CableBasis.Discretisation kind = cable.basis.discretisation;
        firmness = kind == CableBasis.Discretisation.PENALTY
                ? PENALTY
                : kind == CableBasis.Discretisation.NULL_SPACE ? PROJECTED : 1;
        blocks = IntStream.rangeClosed(0, cable.basis.elements())
                .map(node -> cable.basis.director(node).block())
                .mapToObj(block -> kind == CableBasis.Discretisation.MULTIPLIERS
                        ? new int[] {block, cable.structure.unknowns().addMultipliers(1)}
                        : new int[] {block})
                .toArray(int[][]::new);
    }

    @Override
    public int elements() {
        return blocks.length;
    }

    @Override
    public int[] blocks(int node) {
        return blocks[node];
    }

    @Override
    public boolean averages() {
        return true;
    }

    @Override
    public Integrator integrator() {
        return this::integrate;
    }

    private Vector3d director(int node, double[] local) {
        return new Vector3d(local[0], local[1], local[2])
                .add(cable.basis.director(node).position());
    }

    /** Over the spring's stiffness. */
    private double stress(int node, double[] local) {
        return (blocks[node].length > 1 ? local[3] : 0) + (director(node, local).lengthSquared() - 1) / 2;
    }

    private void integrate(int node, double[] state, Request request, Contribution out) {
        double stiffness = firmness * cable.section().against(0) * cable.basis.length(Math.max(0, node - 1));
        Vector3d director = director(node, state);
        double gap = (director.lengthSquared() - 1) / 2;
        double stress = stress(node, state);
        out.addEnergy(stiffness * gap * (stress - gap / 2));
        double[] other = out.other();
        double held = other == null ? stress : stress - director(node, other).distanceSquared(director) / 2;
        Conditions.Step step = out.conditions().step();
        if (step != null) {
            double[] start = out.local(step.start());
            director.add(director(node, start)).div(2);
            stress += stress(node, start);
            held = (held + stress(node, start)) / 2;
        }
        boolean multiplied = blocks[node].length > 1;
        for (int i = 0; i < 3; i++) {
            out.residual()[i] += stiffness * stress * director.get(i);
            for (int j = 0; request.hasMatrix() && j <= i; j++) {
                out.tangent()[i * out.stride() + j] +=
                        stiffness * (director.get(i) * director.get(j) + (i == j ? held : 0));
            }
            if (multiplied && request.hasMatrix()) {
                out.tangent()[3 * out.stride() + i] += stiffness * director.get(i);
            }
        }
        if (multiplied) {
            out.residual()[3] += stiffness * (gap - COMPLIANCE * state[3]);
            if (request.hasMatrix()) {
                out.tangent()[3 * out.stride() + 3] -= stiffness * COMPLIANCE;
            }
        }
    }
}
