package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Tabulation;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.Workers;

/** The loads for some factors: on the traces, and inside the cells. */
final class HybridLoads {
    private final HybridSpaces spaces;
    private final CellMesh mesh;
    private final int axes;
    private final double[] onTraces;
    private final HybridCell.@Nullable Load[] inside;
    private final Tabulation values;
    private final Vector3d[] forces;
    private final Vector3d[] moments;
    private final double[] sizes;

    HybridLoads(HybridSpaces spaces, double[] factors, Workers workers) {
        this.spaces = spaces;
        mesh = spaces.mesh;
        axes = spaces.axes;
        onTraces = new double[spaces.numbering.size()];
        inside = new HybridCell.Load[mesh.cells()];
        values = new Tabulation(spaces.displacement, spaces.rows.rule);
        sizes = new double[spaces.bodyCount()];
        forces = new Vector3d[sizes.length];
        moments = new Vector3d[sizes.length];
        Arrays.setAll(forces, body -> new Vector3d());
        Arrays.setAll(moments, body -> new Vector3d());
        for (SolidLoad load : spaces.problem.loads()) {
            double factor = SolidProblem.factor(factors, load.action());
            if (factor != 0 && !(load instanceof SolidLoad.Warming)) {
                add(load, factor, workers);
            }
        }
        if (spaces.problem.isWarmed()) {
            workers.forEach(mesh.cells(), (cell, worker) -> HybridCell.warm(spaces, cell, factors, of(cell)));
        }
        IntStream.range(0, mesh.count(axes - 1)).forEach(this::sumFacet);
        IntStream.range(0, mesh.cells()).forEach(this::sumCell);
    }

    private void add(SolidLoad load, double factor, Workers workers) {
        Zone zone = load.zone();
        int[] last = {-1};
        mesh.integrate(zone, 2 * spaces.degree + (zone.dimension() < axes ? 6 : 2), station -> {
            if (station.entity() != last[0]) {
                last[0] = station.entity();
                workers.checkpoint();
            }
            Vector3dc force = load.density(station).mul(factor * station.weight(), new Vector3d());
            sizes[spaces.bodies[station.cell()]] += force.length();
            if (zone.dimension() < axes) {
                spaces.traces.load(station, force, onTraces);
                return;
            }
            double[] tests = spaces.displacement.values(station.at());
            double[] work = of(station.cell()).force;
            for (int k = 0; k < work.length; k++) {
                work[k] += tests[k / axes] * force.get(k % axes);
            }
        });
    }

    /** Adds the force on a mode, whose lever is that mode of the position. */
    private void sum(int body, int mode, Vector3dc position, Vector3dc force) {
        forces[body].fma(mode == 0 ? 1 : 0, force);
        moments[body].add(position.cross(force, new Vector3d()));
    }

    private void sumFacet(int facet) {
        Traces traces = spaces.traces;
        int first = traces.first(facet);
        if (Arrays.stream(onTraces, first, first + traces.perFacet).anyMatch(force -> force != 0)) {
            Vector3d[] positions = traces.positions(facet);
            for (int unknown = 0; unknown < traces.perFacet; unknown++) {
                int mode = traces.mode(unknown);
                Vector3dc force = traces.direction(facet, unknown).mul(onTraces[first + unknown], new Vector3d());
                sum(spaces.bodyOf(facet), mode, positions[mode], force);
            }
        }
    }

    private void sumCell(int cell) {
        HybridCell.Load load = inside[cell];
        if (load == null) {
            return;
        }
        CellRule rule = spaces.rows.rule;
        Vector3d[] positions = new Vector3d[spaces.displacement.size()];
        Arrays.setAll(positions, mode -> new Vector3d());
        for (int index = 0; index < rule.size(); index++) {
            CellPoint point = mesh.at(cell, rule.point(index));
            for (int mode = 0; mode < positions.length; mode++) {
                positions[mode].fma(
                        (axes == 2 ? 2 : 6) * rule.weight(index) * values.values(index)[mode], point.position());
            }
        }
        for (int mode = 0; mode < positions.length; mode++) {
            Vector3d force =
                    new Vector3d(Arrays.copyOf(Arrays.copyOfRange(load.force, mode * axes, (mode + 1) * axes), 3));
            sum(spaces.bodies[cell], mode, positions[mode], force);
        }
    }

    /** A cell's own, which may be added to. Threads may ask for different cells at once. */
    HybridCell.Load of(int cell) {
        HybridCell.Load load = inside[cell];
        if (load == null) {
            load = new HybridCell.Load(spaces);
            inside[cell] = load;
        }
        return load;
    }

    /** For each body, the sum of the loads as the spaces feel them. */
    List<Resultant> byBody() {
        List<Resultant> sums = new ArrayList<>();
        for (int body = 0; body < sizes.length; body++) {
            sums.add(new Resultant(forces[body], moments[body], sizes[body]));
        }
        return sums;
    }

    /** Those that act on the outer unknowns directly, which may be added to. */
    double[] onTraces() {
        return onTraces;
    }

    /** All, on the outer unknowns. */
    double[] condensed(Workers workers) {
        double[] @Nullable [] locals = new double[mesh.cells()][];
        workers.forEach(locals.length, (cell, worker) -> {
            HybridCell.Load load = inside[cell];
            if (load != null && (load.growth != 0 || !isZero(load.force) || !isZero(load.strain))) {
                locals[cell] = new HybridCell(spaces, cell).condensed(load);
            }
        });
        double[] all = onTraces.clone();
        for (int cell = 0; cell < locals.length; cell++) {
            double[] local = locals[cell];
            if (local != null) {
                spaces.numbering.scatter(cell, local, all);
            }
        }
        return all;
    }

    private static boolean isZero(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == 0);
    }
}
