package org.knotwork.engine.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Unknowns;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Rods;
import org.knotwork.engine.model.Shells;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Quantity;
import org.knotwork.shells.StrainGauge;
import org.knotwork.solvers.path.Sums;

/**
 * Finds where a figure's error comes from, by comparing two meshes. The error of a linear figure is the work of the strains'
 * error on that of its influence function , so a cell's share is the product of the two. Energies,
 * frequencies and buckling factors are their own influence functions, and so is taken any figure whose own is not at hand.
 */
final class ErrorSources {
    /** Modes within this share of each other may mix from one mesh to the next. */
    private static final double ALIKE = 0.05;

    /** Without an influence function, so much of a stress's error is taken to arise round its point. */
    private static final double LOCAL = 0.7;

    final Cells cells;
    private final Solved coarse;
    private final Solved fine;
    private final Map<Object, Misfit> misfits = new HashMap<>();

    /**
     * A number for each cell.
     *
     * @param alongU the share of each that is due to its length in u
     */
    record Shares(double[] sizes, double[] alongU) {}

    /** With the norm of the strains themselves. */
    private record Misfit(Shares errors, double norm) {}

    /** Takes the two meshes in any order, and the points along each side of a cell. */
    ErrorSources(Solved one, Solved other, int side) {
        boolean ordered = one.run().unknowns() <= other.run().unknowns();
        coarse = ordered ? one : other;
        fine = ordered ? other : one;
        cells = new Cells(coarse.run(), side);
    }

    private Misfit misfit(double[] errors, double[] strains) {
        return new Misfit(new Shares(cells.norms(errors), cells.alongU(errors)), Math.sqrt(Sums.dot(strains, strains)));
    }

    private Misfit misfit(Snapshot onCoarse, Snapshot onFine) {
        double[] strains = cells.read(fine.run().model(), onFine);
        return misfit(Sums.plus(cells.read(coarse.run().model(), onCoarse), -1, strains), strains);
    }

    private Misfit misfit(Figure figure) {
        int mode = figure.probe().mode();
        return misfits.computeIfAbsent(
                mode > 0 ? mode : figure.loadCase(),
                absent -> mode > 0
                        ? ofMode(mode - 1)
                        : misfit(
                                Objects.requireNonNull(coarse.cases().get(figure.loadCase())),
                                Objects.requireNonNull(fine.cases().get(figure.loadCase()))));
    }

    /** What is left of the coarse shape beside the fine ones of about its value, which are orthogonal in energy. */
    private Misfit ofMode(int index) {
        int mode = Math.min(index, Math.min(coarse.modes().size(), fine.modes().size()) - 1);
        double[] strains =
                cells.read(coarse.run().model(), coarse.modes().get(mode).shape());
        double own = fine.modes().get(mode).value();
        double reach = Math.abs(coarse.modes().get(mode).value() - own) + ALIKE * Math.abs(own);
        double[] rest = strains.clone();
        for (Solved.Mode other : fine.modes()) {
            if (Math.abs(other.value() - own) <= reach) {
                double[] shape = cells.read(fine.run().model(), other.shape());
                Sums.add(rest, -Sums.dot(rest, shape) / Math.max(Double.MIN_NORMAL, Sums.dot(shape, shape)), shape);
            }
        }
        return misfit(rest, strains);
    }

    /** For each cell, the difference of the strains there in the energy norm, over that norm of the whole state. */
    double[] strainErrors(Figure figure) {
        Misfit misfit = misfit(figure);
        return Sums.times(misfit.norm > 0 ? 1 / misfit.norm : 0, misfit.errors.sizes);
    }

    /** The sizes sum to 1, or are all zero. */
    Shares of(Figure figure) {
        Shares own = misfit(figure).errors;
        Optional<Snapshot> onCoarse = influence(coarse, figure);
        Shares weights = onCoarse.isEmpty()
                ? own
                : misfit(onCoarse.get(), influence(fine, figure).orElseThrow()).errors;
        double[] sizes =
                normalised(IntStream.range(0, cells.count).mapToDouble(cell -> own.sizes[cell] * weights.sizes[cell]));
        if (onCoarse.isEmpty() && figure.quantity().isLocal()) {
            sizes = Sums.plus(Sums.times(1 - LOCAL, sizes), LOCAL, round(figure, own.sizes));
        }
        return new Shares(sizes, Sums.times(0.5, Sums.plus(own.alongU, 1, weights.alongU)));
    }

    private static double[] normalised(DoubleStream sizes) {
        double[] all = sizes.toArray();
        double sum = Arrays.stream(all).sum();
        return Sums.times(sum > 0 ? 1 / sum : 0, all);
    }

    /** The errors, each halved for each cell between it and the figure's point. */
    private double[] round(Figure figure, double[] errors) {
        Assemblage model = coarse.run().model();
        Probing probing = coarse.probing();
        double[] weights = new double[cells.count];
        for (Shells.Point point : probing.points(figure.probe())) {
            spread(
                    cells.sheets.get(model.shells().all().indexOf(point.on())),
                    point.location().u(),
                    point.location().v(),
                    weights);
        }
        for (Rods.Point cut : probing.sections(figure.probe())) {
            Cells.Sheet sheet = cells.sheets.get(
                    model.shells().all().size() + model.rods().wires().indexOf(cut.wire()));
            spread(sheet, sheet.u()[cut.station().element()], 0, weights);
        }
        return normalised(IntStream.range(0, cells.count)
                .mapToDouble(cell -> errors[cell] > 0 ? weights[cell] * errors[cell] / cells.size(cell) : 0));
    }

    private static void spread(Cells.Sheet sheet, double u, double v, double[] weights) {
        int middle = sheet.cell(u, v) - sheet.first();
        int columns = sheet.columns();
        for (int cell = 0; cell < columns * sheet.rows(); cell++) {
            weights[sheet.first() + cell] += Math.pow(
                    0.5,
                    Math.hypot(
                            cell % columns - middle % columns,
                            Math.floorDiv(cell, columns) - Math.floorDiv(middle, columns)));
        }
    }

    /** The state under the forces whose work is the figure; for a stress, about the strain that it goes with. */
    private Optional<Snapshot> influence(Solved on, Figure figure) {
        Quantity.Kind kind = figure.quantity().kind();
        if (on.linear().isEmpty() || figure.probe().at().isEmpty()) {
            return Optional.empty();
        }
        Probing probing = on.probing();
        List<Shells.Point> points = probing.points(figure.probe());
        List<Rods.Point> cuts = probing.sections(figure.probe());
        Unknowns unknowns = on.run().model().structure().unknowns();
        double[] state =
                Objects.requireNonNull(on.cases().get(figure.loadCase())).state();
        double[] forces = new double[unknowns.size()];
        if (kind == Quantity.Kind.DISPLACEMENT || kind == Quantity.Kind.POSITION) {
            Combination moved = cuts.isEmpty()
                    ? points.get(0).displacement()
                    : cuts.get(0).station().displacement();
            Vector3d direction = figure.quantity().direction(moved.at(unknowns, state));
            moved.load(unknowns, direction, forces);
        } else if (points.isEmpty()) {
            return Optional.empty();
        } else {
            for (Shells.Point point : points) {
                StrainGauge.load(
                        point.on().shell(),
                        point.on().patch().withNormal(point.location()),
                        weights(figure.quantity()),
                        forces);
            }
        }
        return Optional.of(Snapshot.ofShape(on.run().study(), on.linear().get().influence(forces)));
    }

    /** Unequal, so that no symmetry hides a part of the error. */
    private static double[] weights(Quantity stress) {
        double stretch =
                stress.dimension() == Dimension.FORCE || stress == Quantity.Q1 || stress == Quantity.Q2 ? 0 : 1;
        double bend = stress == Quantity.N11 || stress == Quantity.N22 || stress == Quantity.N12 ? 0 : 1;
        return new double[] {stretch, 0.7 * stretch, 0.5 * stretch, bend, 0.7 * bend, 0.5 * bend};
    }
}
