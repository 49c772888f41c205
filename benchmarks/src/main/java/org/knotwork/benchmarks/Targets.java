package org.knotwork.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;

/** The roof with 51,000 unknowns, warm in this JVM and cold, in turns with CHOLMOD on the same matrix. */
final class Targets {
    private static final int ROUNDS = 8;
    private static final int WARMING = 1;
    private static final double SHOWN = Double.POSITIVE_INFINITY;

    /** These give about as many unknowns as the roof has. */
    private static final int SEXTIC_ELEMENTS = 125;

    private static final double TRIMMED_SIZE = 0.348;

    private final Roof roof;
    private final Ratios linear = new Ratios("linear assembly, warm / R", 0.4);
    private final Ratios nonlinear = new Ratios("nonlinear residual and tangent, warm / R", 0.8);
    private final Ratios numeric = new Ratios("numeric factorisation, warm / R", 1.25);
    private final Ratios entries = new Ratios("entries in the factor / CHOLMOD's", 1.1);
    private final Ratios whole = new Ratios("whole cold run / C", 2);
    private final Ratios tunedC = new Ratios("  C without CHOLMOD's own threads / C", SHOWN);
    private final Ratios tunedR = new Ratios("  R without CHOLMOD's own threads / R", SHOWN);
    private final Ratios sextic = new Ratios("assembly for each entry, degree 6 / degree 3", 2);
    private final Ratios trimmed = new Ratios("set-up and assembly, trimmed and joined / one whole face", 3);
    private final Ratios strictly = new Ratios("  the same / the whole face's assembly alone", SHOWN);
    private final List<ColdRun> colds = new ArrayList<>();

    Targets(Roof roof) {
        this.roof = roof;
    }

    void run() {
        try (Workers workers = Roof.allCores()) {
            new Assembled(roof.read(), workers).write(roof.matrix());
            for (int round = -WARMING; round < ROUNDS; round++) {
                Targets record = round < 0 ? new Targets(roof) : this;
                record.besideCholmod(workers, round % 2 == 0);
                record.besideItself(workers);
            }
        }
        Ratios.print(linear, nonlinear, numeric, entries, whole, tunedC, tunedR, sextic, trimmed, strictly);
        Benchmarks.print("  the cold run's phases: %s", Scaling.phases(colds));
    }

    /** The two take turns to go first, since the second finds memory that the first has touched. */
    private void besideCholmod(Workers workers, boolean ownFirst) {
        ColdRun first = ownFirst ? roof.cold(List.of()) : roof.cholmod(false);
        ColdRun second = ownFirst ? roof.cholmod(false) : roof.cold(List.of());
        ColdRun cold = ownFirst ? first : second;
        ColdRun peer = ownFirst ? second : first;
        Assembled model = new Assembled(roof.read(), workers);
        double repeated = peer.number("refactor");
        linear.add(model.linear, repeated);
        nonlinear.add(model.nonlinear(), repeated);
        SymbolicFactor order = model.order();
        Ldlt factor = model.factor(order);
        numeric.add(Benchmarks.seconds(() -> factor.factor(model.stiffness, Monitor.NONE)), repeated);
        entries.add(order.entries(), peer.number("entries"));
        whole.add(cold.seconds(), first(peer));
        colds.add(cold);
        // Debian's CHOLMOD starts four threads of its own, which hinder OpenBLAS's on fewer cores.
        ColdRun tuned = roof.cholmod(false, "OMP_THREAD_LIMIT=1");
        tunedC.add(first(tuned), first(peer));
        tunedR.add(tuned.number("refactor"), repeated);
        Benchmarks.check("the warm energy", model.energy(factor), peer.number("compliance") / 2, 1e-6);
        Benchmarks.check("the cold energy", cold.number("strainEnergy"), peer.number("compliance") / 2, 1e-6);
    }

    static double first(ColdRun cholmod) {
        return cholmod.number("analyse") + cholmod.number("factor");
    }

    private void besideItself(Workers workers) {
        Assembled high = new Assembled(roof.read("mesh.degree", 6, "mesh.elements", SEXTIC_ELEMENTS), workers);
        Assembled plain = new Assembled(roof.read(), workers);
        Assembled cut = new Assembled(
                roof.read(
                        "geometry",
                        "../test-geometries/cad/roof-skew-cuts.igs",
                        "mesh",
                        "{degree: 3, size: " + TRIMMED_SIZE + "}"),
                workers);
        sextic.add(
                high.linear / high.stiffness.pattern().entries(),
                plain.linear / plain.stiffness.pattern().entries());
        trimmed.add(cut.setUp + cut.linear, plain.setUp + plain.linear);
        strictly.add(cut.setUp + cut.linear, plain.linear);
        Benchmarks.check("the trimmed roof's size", cut.size(), plain.size(), 0.03);
        Benchmarks.check("the energy at degree 6", high.energy(), Roof.ENERGY, 1e-5);
        Benchmarks.check("the trimmed roof's energy", cut.energy(), Roof.ENERGY, 1e-4);
    }
}
