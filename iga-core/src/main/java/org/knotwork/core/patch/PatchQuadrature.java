package org.knotwork.core.patch;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.cell.Piece;
import org.knotwork.nurbs.cell.PlaneRule;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/**
 * Quadrature points for every element of a patch. A whole span has a product rule, whose bases are tabulated once for
 * each direction; a cut one has the curved cells of its piece.
 */
public final class PatchQuadrature {
    private final Patch patch;
    private final List<Rule> rulesU;
    private final List<Rule> rulesV;
    private final double[][][] basesU;
    private final double[][][] basesV;

    /** Takes one rule for each span of each direction. */
    public PatchQuadrature(Patch patch, List<Rule> rulesU, List<Rule> rulesV) {
        this.patch = patch;
        this.rulesU = List.copyOf(rulesU);
        this.rulesV = List.copyOf(rulesV);
        basesU = tabulate(patch.surface().u(), rulesU, 2);
        basesV = tabulate(patch.surface().v(), rulesV, 2);
    }

    public static PatchQuadrature gauss(Patch patch) {
        return new PatchQuadrature(
                patch, gauss(patch.surface().u()), gauss(patch.surface().v()));
    }

    /** The full Gauss rule: one point more than the degree in each span. */
    public static List<Rule> gauss(KnotVector knots) {
        return Gauss.rules(knots, knots.degree() + 1);
    }

    /** The basis at each point of each span's rule. */
    static double[][][] tabulate(KnotVector knots, List<Rule> rules, int order) {
        int[] spans = knots.spans();
        double[][][] table = new double[spans.length][][];
        Arrays.setAll(
                table,
                s -> Arrays.stream(rules.get(s).points())
                        .mapToObj(point -> knots.evaluate(spans[s], point, order))
                        .toArray(double[][]::new));
        return table;
    }

    public Patch patch() {
        return patch;
    }

    /** The rules of one direction, or Gauss's in place of any with a negative weight. */
    List<Rule> positiveRules(Direction direction) {
        List<Rule> rules = direction == Direction.U ? rulesU : rulesV;
        return rules.stream().allMatch(Rule::isPositive)
                ? rules
                : gauss(patch.surface().knots(direction));
    }

    /** Of one in the middle. */
    public int pointsOfWholeSpan() {
        return basesU[basesU.length / 2].length * basesV[basesV.length / 2].length;
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Walks over the points of elements, for one thread. */
    public final class Cursor {
        private final Shape shape = new Shape(patch);
        private int inU;
        private int inV;
        private @Nullable PlaneRule cut;

        /** Returns the number of the element's points. */
        public int enter(int element) {
            shape.enter(element);
            if (patch.layout instanceof CutLayout layout) {
                Piece piece = layout.piece(element);
                inU = piece.column();
                inV = piece.row();
                cut = piece.isWhole() ? null : layout.rule(element);
            } else {
                inU = element % rulesU.size();
                inV = element / rulesU.size();
            }
            return cut == null ? basesU[inU].length * basesV[inV].length : cut.size();
        }

        /** The one that {@link #shape(int)} moves. */
        public Shape shape() {
            return shape;
        }

        /** The number of the element's functions. */
        public int functions() {
            return shape.count();
        }

        /** Points are numbered with v running fastest. */
        public Shape shape(int point) {
            if (cut != null) {
                return shape.moveTo(cut.u(point), cut.v(point));
            }
            int height = basesV[inV].length;
            shape.moveTo(basesU[inU][point / height], basesV[inV][point % height]);
            return shape;
        }

        public double u(int point) {
            return cut != null ? cut.u(point) : rulesU.get(inU).point(point / basesV[inV].length);
        }

        public double v(int point) {
            return cut != null ? cut.v(point) : rulesV.get(inV).point(point % basesV[inV].length);
        }

        /** The area of the parameter plane that a point stands for. */
        public double weight(int point) {
            if (cut != null) {
                return cut.weight(point);
            }
            int height = basesV[inV].length;
            return rulesU.get(inU).weight(point / height) * rulesV.get(inV).weight(point % height);
        }
    }
}
