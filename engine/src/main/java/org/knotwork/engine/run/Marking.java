package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knotwork.core.mesh.Division;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.MeshPlan;
import org.knotwork.engine.model.Wire;
import org.knotwork.nurbs.Direction;
import org.knotwork.rods.Member;

/**
 * Chooses which elements to split, so that errors fall by wanted factors for the fewest new unknowns. A knot runs across its whole
 * face, so what is split is a strip of elements, or a whole wire.
 */
final class Marking {
    /** A strip in n pieces is taken to keep n to the minus this power of its error. Corners give less, and smooth fields more. */
    private static final double ORDER = 3;

    private static final int MOST_PIECES = 4;

    /** An element is at most so many times as long as a neighbour that has been split. */
    private static final double GRADE = 2.5;

    /** Below this share of the model, an element's bending stiffness costs too many digits. */
    private static final double SHORTEST = 1e-4;

    private final MeshPlan plan;
    private final Cells cells;
    private final int faces;

    /** For u and v of each face, and then one for each wire. */
    private final List<List<Strip>> rows = new ArrayList<>();

    private double room;

    private static final class Strip {
        private final double from;
        private final double to;
        private final double length;
        private final double unknowns;
        private final int most;
        private int pieces = 1;
        private double error;

        Strip(double from, double to, double length, double unknowns, int most) {
            this.from = from;
            this.to = to;
            this.length = length;
            this.unknowns = unknowns;
            this.most = Math.max(1, most);
        }

        double left() {
            return error * Math.pow(pieces, -ORDER);
        }

        double gain() {
            return (left() - error * Math.pow(pieces + 1, -ORDER)) / unknowns;
        }
    }

    /** Takes about how many unknowns may be added. */
    Marking(StudyRun run, Cells cells, double room) {
        this.cells = cells;
        this.room = room;
        Assemblage model = run.model();
        plan = model.plan();
        faces = model.shells().all().size();
        for (int face = 0; face < faces; face++) {
            for (Direction direction : Direction.values()) {
                Division division = plan.division(face, direction);
                double[] breaks = division.breaks();
                double unknowns = plan.unknowns(face) / division.knots().size();
                List<Strip> row = new ArrayList<>();
                for (int i = 1; i < breaks.length; i++) {
                    double length = plan.length(face, direction, breaks[i - 1], breaks[i]);
                    row.add(new Strip(
                            breaks[i - 1],
                            breaks[i],
                            length,
                            unknowns,
                            division.degree() < 2
                                    ? 1
                                    : (int) Math.min(MOST_PIECES, length / (SHORTEST * model.diagonal()))));
                }
                rows.add(row);
            }
        }
        for (Wire wire : model.rods().wires()) {
            Member member = model.rods().member(wire);
            double length = member.line().length();
            int elements = member.breaks().length - 1;
            rows.add(List.of(new Strip(
                    0,
                    length,
                    length,
                    6.0 * member.degree() * elements,
                    length / elements < SHORTEST * model.diagonal() ? 1 : 2)));
        }
    }

    /** Splits more strips, until no more than a share of an error should be left. */
    void reduce(ErrorSources.Shares shares, double share) {
        rows.forEach(row -> row.forEach(strip -> strip.error = 0));
        for (int i = 0; i < cells.sheets.size(); i++) {
            collect(i, shares);
        }
        List<Strip> open = rows.stream()
                .flatMap(List::stream)
                .filter(strip -> strip.error > 0)
                .toList();
        // What the finest pieces would leave is beyond this round, and no reason to split all else.
        double least = open.stream()
                .mapToDouble(strip -> strip.error * Math.pow(strip.most, -ORDER))
                .sum();
        double excess = open.stream().mapToDouble(Strip::left).sum() - Math.max(share, least + 0.1 * (1 - least));
        PriorityQueue<Strip> queue = new PriorityQueue<>(Comparator.comparingDouble(strip -> -strip.gain()));
        open.stream().filter(strip -> strip.pieces < strip.most).forEach(queue::add);
        while (excess > 0 && !queue.isEmpty() && room >= queue.peek().unknowns) {
            Strip best = queue.remove();
            excess -= best.gain() * best.unknowns;
            room -= best.unknowns;
            if (++best.pieces < best.most) {
                queue.add(best);
            }
        }
    }

    private void collect(int index, ErrorSources.Shares shares) {
        Cells.Sheet sheet = cells.sheets.get(index);
        double[] columns = new double[sheet.columns()];
        double[] lines = new double[sheet.rows()];
        for (int cell = 0; cell < columns.length * lines.length; cell++) {
            double size = shares.sizes()[sheet.first() + cell];
            double alongU = index < faces ? shares.alongU()[sheet.first() + cell] : 1;
            columns[cell % columns.length] += size * alongU;
            lines[cell / columns.length] += size * (1 - alongU);
        }
        share(sheet.u(), columns, rows.get(index < faces ? 2 * index : faces + index));
        if (index < faces) {
            share(sheet.v(), lines, rows.get(2 * index + 1));
        }
    }

    /** The cells may be those of a coarser mesh. */
    private static void share(double[] breaks, double[] errors, List<Strip> row) {
        for (Strip strip : row) {
            for (int i = Ruler.step(breaks, strip.from); i < errors.length && breaks[i] < strip.to; i++) {
                strip.error += errors[i]
                        * (Math.min(strip.to, breaks[i + 1]) - Math.max(strip.from, breaks[i]))
                        / (breaks[i + 1] - breaks[i]);
            }
        }
    }

    /** Empty if nothing is split. */
    Optional<MeshPlan> plan() {
        if (rows.stream().flatMap(List::stream).allMatch(strip -> strip.pieces == 1)) {
            return Optional.empty();
        }
        for (List<Strip> row : rows) {
            IntStream.range(1, row.size()).forEach(i -> grade(row.get(i - 1), row.get(i)));
            IntStream.range(1, row.size()).map(i -> row.size() - i).forEach(i -> grade(row.get(i), row.get(i - 1)));
        }
        return Optional.of(plan.split(
                rows.stream()
                        .limit(2L * faces)
                        .map(row -> row.stream().mapToInt(strip -> strip.pieces).toArray())
                        .toList(),
                IntStream.range(0, rows.size() - 2 * faces)
                        .filter(wire -> rows.get(2 * faces + wire).get(0).pieces > 1)
                        .boxed()
                        .collect(Collectors.toSet())));
    }

    private static void grade(Strip from, Strip next) {
        if (from.pieces > 1) {
            int wanted = (int) Math.ceil(next.length / (GRADE * from.length / from.pieces));
            next.pieces = Math.max(next.pieces, Math.min(wanted, Math.min(from.pieces, next.most)));
        }
    }
}
