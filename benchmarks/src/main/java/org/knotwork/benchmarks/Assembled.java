package org.knotwork.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.importers.CadFile;
import org.knotwork.importers.CadReader;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** A study built and assembled afresh in this JVM, with the time that each step took. */
final class Assembled {
    /** The size of a state that is well into the nonlinear range of the roof's elements, and the step of a difference. */
    private static final double MOVED = 1e-2;

    private static final double STEP = 1e-7;

    /** Spline spaces, cuts, joints, supports and loads. */
    final double setUp;

    /** Colours, pattern, the geometry at the points and the linear matrix. */
    final double linear;

    final String mesh;
    final SymmetricMatrix stiffness;
    private final Structure structure;
    private final Assembler assembler;
    private final Workers workers;
    private final double[] loads;

    Assembled(StudyFile study, Workers workers) {
        this.workers = workers;
        CadFile file = CadReader.read(study.geometry());
        long start = System.nanoTime();
        Assemblage model =
                new Assemblage(study, file, new Reuse(), Assemblage.Variant.NONE, warning -> {}, workers, Monitor.NONE);
        long built = System.nanoTime();
        structure = model.structure();
        assembler = new Assembler(structure.unknowns(), structure.terms(), workers);
        stiffness = new SymmetricMatrix(assembler.pattern());
        assembler.tangent(new double[size()], stiffness, Monitor.NONE);
        linear = (System.nanoTime() - built) / 1e9;
        setUp = (built - start) / 1e9;
        mesh = model.mesh();
        loads = structure.loading().deadForces(Conditions.of(study.cases().main()));
        hold(structure.fixed());
    }

    private void hold(boolean[] held) {
        stiffness.fix(held);
        Arrays.setAll(loads, i -> held[i] ? 0 : loads[i]);
    }

    int size() {
        return structure.unknowns().size();
    }

    /** Times the residual and tangent at a finite state, and checks one against differences of the other. */
    double nonlinear() {
        Random random = new Random(1);
        double[] state = random.doubles(size(), -MOVED, MOVED).toArray();
        double[] direction = random.doubles(size(), -1, 1).toArray();
        SymmetricMatrix tangent = stiffness.copy();
        double seconds = Benchmarks.seconds(() -> assembler.tangent(state, tangent, Monitor.NONE));
        DoubleUnaryOperator work = step -> Sums.dot(
                direction,
                assembler
                        .sum(
                                Sums.plus(state, step, direction),
                                Term.Request.RESIDUAL,
                                Conditions.UNLOADED,
                                null,
                                Monitor.NONE)
                        .residual());
        Benchmarks.check(
                "the tangent along a direction",
                Sums.dot(direction, tangent.times(direction)),
                (work.applyAsDouble(STEP) - work.applyAsDouble(-STEP)) / (2 * STEP),
                1e-6);
        return seconds;
    }

    SymbolicFactor order() {
        return SymbolicFactor.analyse(stiffness.pattern(), structure.unknowns().multiplierBlocks(), workers);
    }

    Ldlt factor(SymbolicFactor order) {
        Ldlt factor = new Ldlt(order, workers);
        factor.factor(stiffness, Monitor.NONE);
        return factor;
    }

    double energy(Ldlt factor) {
        double[] solution = loads.clone();
        factor.solve(solution);
        return Sums.dot(solution, loads) / 2;
    }

    double energy() {
        return energy(factor(order()));
    }

    /** CHOLMOD takes no multipliers. The whole roof has one, of a support that carries no force; it is held at zero from now on. */
    void write(Path file) {
        boolean[] held = structure.fixed();
        Arrays.fill(held, size() - structure.unknowns().multipliers(), held.length, true);
        hold(held);
        PeerMatrixFile.write(stiffness, loads, file);
    }
}
