package org.knotwork.rods.nodal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Buckling;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** Free vibration and linear buckling of a {@link Framework}, with the symmetric form of its tangent at rest. */
public final class NodalModes {
    private final Framework framework;
    private final Phases phases;
    private final Pose[] rest;
    private final Element.Linearised[] parts;
    private final SymmetricMatrix stiffness;

    public NodalModes(Framework framework, Phases phases) {
        this.framework = framework;
        this.phases = phases;
        phases.begin(Phases.Phase.ASSEMBLE);
        rest = framework.atRest();
        parts = framework.linearise(rest, element -> null);
        stiffness = matrix(parts, Conditions.UNLOADED);
    }

    private SymmetricMatrix matrix(Element.Linearised[] of, Conditions conditions) {
        SymmetricMatrix matrix = new SymmetricMatrix(framework.pattern());
        framework.assemble(of, rest, conditions, true, (slots, values) -> matrix.add(slots, values, 3 * slots.length));
        return matrix;
    }

    /** With the stiffness of a linear equilibrium's stresses and loads. */
    private SymmetricMatrix stressed(Equilibrium loaded) {
        double[] motion = framework.motion(loaded.state());
        IntFunction<double @Nullable [][]> stresses = e -> parts[e].after(framework.gather(e, motion));
        return matrix(framework.linearise(rest, stresses), Conditions.of(loaded.factors()));
    }

    /** Takes more masses, on the blocks of points. A preload must be a linear one. */
    public Modal.Solution vibration(Map<Integer, Double> masses, Optional<Equilibrium> preload, int modes) {
        SymmetricMatrix whole = preload.map(this::stressed).orElse(stiffness);
        SymmetricMatrix mass = framework.mass(masses);
        Eigenpairs pairs = Modal.lowest(
                new Pencil(whole, mass, framework.fixed, new boolean[framework.blocks.length], whole::times),
                modes,
                preload.isPresent(),
                framework.workers(),
                phases);
        return new Modal.Solution(
                Modal.frequencies(pairs),
                Arrays.stream(pairs.vectors()).map(this::shape).toList(),
                Arrays.stream(pairs.vectors())
                        .map(vector -> squaredResultant(mass.times(vector)))
                        .toList());
    }

    private Vector3dc squaredResultant(double[] forces) {
        Vector3d sum = new Vector3d();
        IntStream.range(0, framework.blocks.length)
                .filter(slot -> !framework.turns[slot])
                .forEach(slot -> sum.add(Framework.vector(forces, slot)));
        return sum.mul(sum);
    }

    private double[] shape(double[] vector) {
        double[] state = framework.spread(vector, rest, 1);
        Modal.orient(framework.structure.unknowns(), state);
        return state;
    }

    /** As {@link Buckling#solve} orders them. */
    public List<Buckling.Mode> buckling(Equilibrium loaded, int modes) {
        SymmetricMatrix geometric = stressed(loaded);
        geometric.addScaled(-1, stiffness);
        return Buckling.ordered(
                count -> Buckling.smallest(
                                stiffness.copy(),
                                geometric,
                                framework.fixed,
                                new boolean[framework.blocks.length],
                                count,
                                framework.workers(),
                                phases)
                        .stream()
                        .map(vector -> new Buckling.Mode(
                                -Sums.dot(vector, stiffness.times(vector)) / Sums.dot(vector, geometric.times(vector)),
                                shape(vector),
                                framework.hasPotential() ? 0 : 1))
                        .toList(),
                modes);
    }
}
