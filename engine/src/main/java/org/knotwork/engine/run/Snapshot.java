package org.knotwork.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.term.Conditions;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.model.Meshed;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.rods.Member;
import org.knotwork.shells.ShellResults;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** A model at one state, with the stresses of each face and rod once they are needed. For one thread. */
final class Snapshot {
    private final double[] state;
    private final double[] factors;
    private final boolean linear;
    private final Supplier<Equilibrium> source;
    private final Map<FaceShell, ShellResults> results = new HashMap<>();
    private final Map<Member, Member.Forces> forces = new HashMap<>();
    private @Nullable Equilibrium equilibrium;
    private Meshed.@Nullable Stresses onMesh;

    Snapshot(Equilibrium equilibrium) {
        this(equilibrium.state(), equilibrium.factors(), equilibrium.linear(), () -> equilibrium);
    }

    Snapshot(double[] state, double[] factors, boolean linear, Supplier<Equilibrium> source) {
        this.state = state;
        this.factors = factors;
        this.linear = linear;
        this.source = source;
    }

    /** A shape under no load, such as a mode. */
    static Snapshot ofShape(StudyFile study, double[] shape) {
        return new Snapshot(
                new Equilibrium(shape, new double[study.cases().main().length], true, 0, new Vector3d(), 0, List.of()));
    }

    double[] state() {
        return state;
    }

    boolean isLinear() {
        return linear;
    }

    Equilibrium equilibrium() {
        if (equilibrium == null) {
            equilibrium = source.get();
        }
        return equilibrium;
    }

    ShellResults of(FaceShell face, Workers workers) {
        return results.computeIfAbsent(
                face, absent -> face.shell().results(state, Conditions.of(factors), linear, workers, Monitor.NONE));
    }

    Meshed.Stresses of(Meshed meshed, Workers workers) {
        if (onMesh == null) {
            onMesh = meshed.stresses(state, factors, linear, workers);
        }
        return onMesh;
    }

    ShellResults.Sample at(Meshed meshed, Meshed.Point point, Workers workers) {
        return meshed.sample(point, of(meshed, workers), state, factors);
    }

    Member.Forces of(Member member) {
        return forces.computeIfAbsent(member, absent -> member.forces(state, Conditions.of(factors), linear));
    }
}
