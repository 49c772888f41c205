package org.knotwork.fem.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.knotwork.fem.dynamics.Examples.AT_REST;
import static org.knotwork.fem.dynamics.Examples.METHOD;
import static org.knotwork.fem.dynamics.Examples.PULSE;
import static org.knotwork.fem.dynamics.Examples.RUBBER;
import static org.knotwork.fem.dynamics.Examples.STEADY;
import static org.knotwork.fem.dynamics.Examples.STIFFER;
import static org.knotwork.fem.dynamics.Examples.cuts;
import static org.knotwork.fem.dynamics.Examples.drift;
import static org.knotwork.fem.dynamics.Examples.energy;
import static org.knotwork.fem.dynamics.Examples.figure;
import static org.knotwork.fem.dynamics.Examples.imbalance;
import static org.knotwork.fem.dynamics.Examples.last;
import static org.knotwork.fem.dynamics.Examples.position;
import static org.knotwork.fem.dynamics.Examples.run;
import static org.knotwork.fem.dynamics.Examples.times;
import static org.knotwork.fem.dynamics.Examples.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;

/** The L-shaped block and the column of Hille, Betsch and Franke, section 6. */
class BlockAndColumnTest {
    private static final String RECOMPUTED = "Recomputed independently; not in the paper.";
    private static final UnaryOperator<Vector3dc> BENDING = p -> new Vector3d(5 * p.y() / 3, 0, 0);
    private static final UnaryOperator<Vector3dc> TWISTING =
            p -> new Vector3d(p.z(), 0, -p.x()).mul(100 * Math.sin(Math.PI * p.y() / 12));

    private final SolidProblem block = Examples.block();

    @Test
    @Tag("long")
    void theBlockAfterSixSeconds() {
        try (Table table = new Table(METHOD, "L-shaped block at 6 s, in steps of 0.5 s", RECOMPUTED)) {
            for (Scheme scheme : List.of(Scheme.FM_Q1Q0, Scheme.RM_Q1Q0, Scheme.RD_Q1)) {
                boolean mixed = scheme != Scheme.RD_Q1;
                List<Step> steps = run(block, scheme, AT_REST, times(0.5, 12), PULSE);
                assertThat(cuts(steps)).isZero();
                table.within(scheme.word() + ", energy", energy(last(steps)), mixed ? 12425.386 : 12341.124, 1e-5);
                Vector3d spin = mixed
                        ? new Vector3d(34961.41, 20312.18, -25195.26)
                        : new Vector3d(34933.05, 20314.71, -25187.49);
                for (int i = 0; i < 3; i++) {
                    table.within(
                            scheme.word() + ", angular momentum about " + "xyz".charAt(i),
                            vector(last(steps), "angularMomentum").get(i),
                            spin.get(i),
                            1e-5);
                }
                near(
                        table,
                        scheme.word() + ", corner's ",
                        position(block, last(steps), 6, 3, 3),
                        mixed ? new Vector3d(3.40228, 2.79744, -3.19244) : new Vector3d(3.46453, 2.87277, -3.11624),
                        1e-4);
            }
        }
    }

    private static void near(Table table, String label, Vector3d found, Vector3d reference, double distance) {
        for (int i = 0; i < 3; i++) {
            table.near(label + "xyz".charAt(i), found.get(i), reference.get(i), distance);
        }
    }

    @Test
    @Tag("long")
    void theBlockFliesWithoutDrift() {
        try (Table table = new Table(
                METHOD,
                "L-shaped block in free flight",
                "Conservation laws, as shares, in steps of 1 s to 100 s; degree 2 to 15 s. The load ends at 5 s.")) {
            for (Scheme scheme : Scheme.values()) {
                if (scheme.keepsEnergy() && !scheme.hasHourglassModes()) {
                    List<Step> steps = run(block, scheme, AT_REST, times(1, scheme.degree() == 1 ? 100 : 15), PULSE);
                    List<Step> free = steps.subList(5, steps.size());
                    double worst = 0;
                    for (int n = 1; n <= 5; n++) {
                        double gain = energy(steps.get(n)) - energy(steps.get(n - 1));
                        worst = Math.max(worst, Math.abs(gain - figure(steps.get(n), "power")));
                    }
                    assertThat(figure(last(steps), "work")).isEqualTo(figure(free.get(0), "work"));
                    table.atMost(scheme.word() + ", power balance under load", worst / energy(last(steps)), 1e-8);
                    table.atMost(scheme.word() + ", drift of energy", imbalance(free), 1e-8);
                    table.atMost(scheme.word() + ", drift of angular momentum", drift(free, "angularMomentum"), 1e-8);
                    table.report(scheme.word() + ", steps cut", cuts(steps));
                }
            }
        }
    }

    @Test
    @Tag("long")
    void thePlainMidpointRuleBlowsUpAndSaysSo() {
        List<Step> steps = new ArrayList<>();
        assertThatThrownBy(() -> new PortHamiltonianSolid(block, Scheme.SD_Q1_MP, AT_REST)
                        .run(times(1, 100), PULSE, steps::add, new Workers(1), Phases.UNWATCHED))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("plain midpoint rule has become unstable");
        try (Table table = new Table(
                METHOD,
                "L-shaped block by the plain midpoint rule",
                "Hille, Betsch and Franke, section 6.1: its energy blows up. The run stops once that has doubled.")) {
            List<Step> free = steps.subList(5, steps.size());
            table.atMost("drift of angular momentum", drift(free, "angularMomentum"), 1e-8);
            table.atLeast("drift of energy", imbalance(free), 1e-4);
            table.report("last time, in steps of 1 s", last(steps).time());
        }
    }

    @Test
    @Tag("long")
    void theOrderInTimeIsTwo() {
        try (Table table = new Table(
                METHOD,
                "Order in time",
                "Hille, Betsch and Franke, section 6.1: the block's positions at 6 s from one state at 5 s, by the differences between steps of 1/100, 1/200 and 1/400 s.")) {
            for (Scheme scheme : List.of(Scheme.FM_Q1Q0, Scheme.RD_Q1)) {
                List<SolidState> ends = new ArrayList<>();
                for (int count : new int[] {100, 200, 400}) {
                    double[] times = DoubleStream.concat(
                                    Arrays.stream(times(0.5, 10)),
                                    Arrays.stream(times(1.0 / count, count)).map(time -> 5 + time))
                            .toArray();
                    ends.add(last(run(block, scheme, AT_REST, times, PULSE)).state());
                }
                table.near(
                        scheme.word(),
                        Fields.rate(distance(ends.get(0), ends.get(1)), distance(ends.get(1), ends.get(2))),
                        2,
                        0.2);
            }
        }
    }

    private double distance(SolidState first, SolidState second) {
        return Fields.norm(
                block.mesh(),
                3,
                s -> first.displacement(s.cell(), s.at()).distanceSquared(second.displacement(s.cell(), s.at())));
    }

    @Test
    void theColumnBends() {
        SolidProblem column = Examples.column(RUBBER, 0);
        try (Table table = new Table(
                METHOD,
                "Bending column, in steps of 0.05 s",
                "The energy is a closed form. The rest is recomputed independently; not in the paper.")) {
            for (Scheme scheme : List.of(Scheme.RM_Q1Q0, Scheme.FM_Q1Q0)) {
                boolean reduced = scheme == Scheme.RM_Q1Q0;
                List<Step> steps = run(column, scheme, BENDING, times(0.05, 40), STEADY);
                table.atMost(scheme.word() + ", energy's share off 22500 J up to 2 s", off(steps, 22500), 1e-6);
                Step half = steps.get(10);
                near(
                        table,
                        scheme.word() + ", at 0.5 s the tip's ",
                        position(column, half, 1, 6, 1),
                        reduced ? new Vector3d(4.30801, 4.40620, 0.99987) : new Vector3d(4.31894, 4.39496, 0.99990),
                        1e-3);
                if (reduced) {
                    table.within(
                            "rm-q1q0, mean error of the stored J", figure(half, "storedVolumeError"), 4.24e-4, 0.05);
                    table.within("rm-q1q0, mean error of det F", figure(half, "shapeVolumeError"), 1.32e-2, 0.05);
                }
            }
        }
    }

    private static double off(List<Step> steps, double energy) {
        return steps.stream()
                .mapToDouble(step -> Math.abs(energy(step) / energy - 1))
                .max()
                .orElseThrow();
    }

    @Test
    @Tag("long")
    void theColumnBendsForLongAndTwists() {
        try (Table table = new Table(
                METHOD,
                "Nearly incompressible columns",
                "Closed forms for the energy. Bending by rm-q1q0 to 20 s; twisting by rm-q2q1 to 0.3 s in steps of 0.01 s at a Poisson's ratio of 0.495, and to 0.1 s in steps of 0.002 s at 0.499.")) {
            for (SolidMaterial material : List.of(RUBBER, STIFFER)) {
                boolean first = material.equals(RUBBER);
                String ratio = first ? "0.495, " : "0.499, ";
                List<Step> bent = run(Examples.column(material, 0), Scheme.RM_Q1Q0, BENDING, times(0.05, 400), STEADY);
                table.atMost(ratio + "bending, energy's share off 22500 J", off(bent, 22500), 1e-6);
                table.report(ratio + "bending, steps cut", cuts(bent));
                List<Step> twisted = run(
                        Examples.column(material, -0.5),
                        Scheme.RM_Q2Q1,
                        TWISTING,
                        first ? times(0.01, 30) : times(0.002, 50),
                        STEADY);
                table.within(ratio + "twisting, energy at the start", energy(twisted.get(0)), 562500, 1e-4);
                table.atMost(ratio + "twisting, drift of energy", off(twisted, energy(twisted.get(0))), 1e-7);
                table.report(ratio + "twisting, steps cut", cuts(twisted));
            }
        }
    }

    @Test
    void theMaterialsAtSmallStrains() {
        double[][] constants = {{10665, 1995, 0.4212}, {8.252e7, 756000, 0.49546}, {3.78468e8, 756000, 0.499}};
        try (Table table = new Table(METHOD, "The paper's materials at small strains", "Closed form.")) {
            for (int i = 0; i < 3; i++) {
                SolidMaterial material = List.of(Examples.SOFT, RUBBER, STIFFER).get(i);
                String label = "table " + (i + 2) + ", ";
                table.within(label + "Lamé's constant", material.lame(), constants[i][0], 1e-5);
                table.within(label + "shear modulus", material.shear(), constants[i][1], 1e-5);
                table.near(label + "Poisson's ratio", material.poissonsRatio(), constants[i][2], 5e-5);
            }
        }
    }
}
