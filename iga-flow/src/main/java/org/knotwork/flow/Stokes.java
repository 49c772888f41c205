package org.knotwork.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Phases;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.KeptSystem;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.body.Site;
import org.knotwork.flow.bounds.Tie;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Solves the balance of momentum and the incompressibility for the velocity and the pressure (eqs. 64, 65 and 78). The unknowns
 * are x and y of each node, and then the pressures.
 */
final class Stokes {
    /** Solves in which the set of stops that hold may change. In the later half none lets go, so that the set settles. */
    private static final int MOST_ROUNDS = 6;

    private final Fluid fluid;
    private final Vector2dc weight;
    private final Pressures.Pair pair;
    private final Workers workers;
    private final Phases phases;
    private final KeptSystem system;

    /** The body has the new velocity. */
    record Solution(Body body, Pressures pressures, double[] unknowns) {}

    /**
     * What acts on the outline.
     *
     * @param stops hold only while they push
     * @param isEnclosed whether the ties leave the level of the pressure open
     */
    record Outline(List<Tie> ties, List<Tie> stops, boolean isEnclosed) {}

    /** Takes the force on a unit of volume. */
    Stokes(Fluid fluid, Vector2dc weight, Pressures.Pair pair, Workers workers, Phases phases) {
        this.phases = phases;
        this.fluid = fluid;
        this.weight = weight;
        this.pair = pair;
        this.workers = workers;
        system = new KeptSystem(workers);
    }

    /**
     * @param lead how far the body's shape is ahead of its stress in time. The stress catches up with the new velocity, linearised
     *     about the carried one.
     */
    Solution solve(Body body, Pairing pairing, double lead, Outline outline) {
        phases.begin(Phases.Phase.ASSEMBLE);
        Pressures pressures = new Pressures(body, pairing, pair, workers);
        int[] sizes = new int[pressures.blocks()];
        Arrays.setAll(sizes, block -> block < body.nodes() ? 2 : 1);
        List<int[]> cliques = cliques(body, pairing, pressures);
        phases.begin(Phases.Phase.FACTOR);
        SymmetricMatrix matrix = system.matrix(body, sizes, body.nodes(), cliques);
        phases.begin(Phases.Phase.ASSEMBLE);
        double[] force = new double[body.nodes() + sizes.length];
        Site.sweep(body, pairing, workers, site -> new Layer(body, site, pressures, lead).addTo(matrix, force));
        outline.ties.forEach(tie -> tie.addTo(matrix, force, fluid.viscosity()));
        if (outline.isEnclosed) {
            matrix.addDiagonal(2 * body.nodes(), -1e30 * body.area() / fluid.viscosity());
        }
        double[] unknowns = withStops(matrix, force, outline.stops, carried(body));
        double[][] velocity = new double[2][body.nodes()];
        for (int k = 0; k < 2 * body.nodes(); k++) {
            velocity[k % 2][k / 2] = unknowns[k];
        }
        return new Solution(body.with(Body.VX, velocity[0]).with(Body.VY, velocity[1]), pressures, unknowns);
    }

    static double[] carried(Body body) {
        double[][] parts = {body.gather(Body.VX), body.gather(Body.VY)};
        double[] velocity = new double[2 * body.nodes()];
        Arrays.setAll(velocity, k -> parts[k % 2][k / 2]);
        return velocity;
    }

    /** Newton's method on the contact, which for these penalties is a search for the active set. */
    private double[] withStops(SymmetricMatrix matrix, double[] force, List<Tie> stops, double[] guess) {
        boolean[] holds = new boolean[stops.size()];
        for (int k = 0; k < holds.length; k++) {
            holds[k] = stops.get(k).excess(guess) < 0;
        }
        for (int round = 1; ; round++) {
            SymmetricMatrix all = stops.isEmpty() ? matrix : matrix.copy();
            double[] unknowns = force.clone();
            IntStream.range(0, holds.length)
                    .filter(k -> holds[k])
                    .forEach(k -> stops.get(k).addTo(all, unknowns, fluid.viscosity()));
            phases.begin(Phases.Phase.FACTOR);
            Ldlt factor = system.factor(all);
            phases.begin(Phases.Phase.SOLVE);
            factor.solve(unknowns);
            boolean settled = true;
            for (int k = 0; k < holds.length; k++) {
                boolean pushes = stops.get(k).excess(unknowns) < 0 || (holds[k] && 2 * round > MOST_ROUNDS);
                settled &= pushes == holds[k];
                holds[k] = pushes;
            }
            if (settled || round == MOST_ROUNDS) {
                return unknowns;
            }
        }
    }

    private static List<int[]> cliques(Body body, Pairing pairing, Pressures pressures) {
        List<int[]> cliques = new ArrayList<>();
        for (int row = 0; row <= body.layers(); row++) {
            int[] own = pairing.own(row).spans;
            for (int side = pairing.firstSide(row); side <= pairing.lastSide(row); side++) {
                int[] other = pairing.partners(row, side).spans;
                for (int point = 0; point < own.length; point++) {
                    if (point == 0
                            || own[point] != own[point - 1]
                            || other[point] != other[point - 1]
                            || pressures.changes(row, point)) {
                        cliques.add(blocks(body, pressures, row, side, point, own[point], other[point]));
                    }
                }
            }
        }
        return cliques;
    }

    /** The lower row's come first, because ascending blocks are added fastest. */
    private static int[] blocks(Body body, Pressures pressures, int row, int side, int point, int span, int otherSpan) {
        int order = body.degree() + 1;
        int[] blocks = new int[2 * order + pressures.count(row)];
        for (int k = 0; k < blocks.length; k++) {
            blocks[k] = k >= 2 * order
                    ? pressures.block(row, point, k - 2 * order)
                    : (k < order) == (side == Pairing.ABOVE)
                            ? body.node(row, span + k % order)
                            : body.node(Pairing.neighbour(row, side), otherSpan + k % order);
        }
        return blocks;
    }

    /** The share of one row's points in one layer. */
    private final class Layer {
        private final Body body;
        private final Site site;
        private final Pressures pressures;
        private final @Nullable Relaxation relaxation;
        private final int size;
        private final double[] local;
        private final double[] pressure;
        private final double[] gx;
        private final double[] gy;
        private final double[] l = new double[4];
        private final double[] stress = new double[3];
        private final double[] tension = new double[3];

        Layer(Body body, Site site, Pressures pressures, double lead) {
            this.body = body;
            this.site = site;
            this.pressures = pressures;
            relaxation = fluid.remembers() ? new Relaxation(fluid, lead) : null;
            pressure = new double[pressures.count(site.row)];
            size = 2 * site.nodes.length + pressure.length;
            local = new double[size * size];
            gx = new double[site.nodes.length];
            gy = new double[site.nodes.length];
        }

        void addTo(SymmetricMatrix matrix, double[] force) {
            int[] blocks = {};
            while (site.next()) {
                int point = site.point();
                if (site.hasEntered() || pressures.changes(site.row, point)) {
                    matrix.add(blocks, local, size);
                    Sums.clear(local, 0, local.length);
                    blocks = blocks(
                            body,
                            pressures,
                            site.row,
                            site.side,
                            point,
                            site.own.spans[point],
                            site.partners.spans[point]);
                }
                for (int k = 0, from = site.side == Pairing.ABOVE ? 0 : gx.length / 2;
                        k < gx.length;
                        k++, from = from + 1 == gx.length ? 0 : from + 1) {
                    gx[k] = site.gradientX[from];
                    gy[k] = site.gradientY[from];
                }
                double area = site.area();
                double viscosity =
                        fluid.instantViscosity() + (relaxation == null ? 0 : polymer(relaxation, area, force));
                viscous(area * viscosity, area);
                pressures.values(site.row, point, pressure);
                for (int z = 0, nodes = site.nodes.length; z < pressure.length; z++) {
                    for (int k = 0, at = (2 * nodes + z) * size; k < nodes; k++, at += 2) {
                        local[at] -= area * pressure[z] * gx[k];
                        local[at + 1] -= area * pressure[z] * gy[k];
                    }
                }
                for (int r = 0, order = site.nodes.length / 2; r < order; r++) {
                    force[2 * site.nodes[r]] += area * site.own.values[order * point + r] * weight.x();
                    force[2 * site.nodes[r] + 1] += area * site.own.values[order * point + r] * weight.y();
                }
            }
            matrix.add(blocks, local, size);
        }

        /** Adds the force of the polymer's stress, less what the matrix gives at the carried velocity, and returns its viscosity. */
        private double polymer(Relaxation ahead, double area, double[] force) {
            site.velocityGradient(l);
            body.lines().get(site.row).stress(site.point(), site.side, stress);
            ahead.advance(stress, l);
            double viscosity = ahead.stiffen(stress, tension);
            double shear = stress[2] - viscosity * (l[1] + l[2]);
            double xx = stress[0] - 2 * viscosity * l[0] - l[0] * tension[0] - l[1] * tension[2];
            double xy = shear - l[0] * tension[2] - l[1] * tension[1];
            double yx = shear - l[2] * tension[0] - l[3] * tension[2];
            double yy = stress[1] - 2 * viscosity * l[3] - l[2] * tension[2] - l[3] * tension[1];
            for (int k = 0; k < site.nodes.length; k++) {
                force[2 * site.nodes[k]] -= area * (xx * site.gradientX[k] + xy * site.gradientY[k]);
                force[2 * site.nodes[k] + 1] -= area * (yx * site.gradientX[k] + yy * site.gradientY[k]);
            }
            return viscosity;
        }

        private void viscous(double weighted, double area) {

            for (int i = 0; i < gx.length; i++) {
                double x = weighted * gx[i];
                double y = weighted * gy[i];
                double pullX = x + area * (tension[0] * gx[i] + tension[2] * gy[i]);
                double pullY = y + area * (tension[2] * gx[i] + tension[1] * gy[i]);
                for (int k = 0, at = 2 * i * size; k <= i; k++, at += 2) {
                    double both = pullX * gx[k] + pullY * gy[k];
                    local[at] += both + x * gx[k];
                    local[at + 1] += y * gx[k];
                    local[at + size] += x * gy[k];
                    local[at + size + 1] += both + y * gy[k];
                }
            }
        }
    }
}
