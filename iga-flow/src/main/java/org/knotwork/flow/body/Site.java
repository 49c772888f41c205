package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.function.Consumer;
import org.joml.Vector2d;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Workers;

/**
 * A cursor over the material points of one row towards one side, with the gradients of the functions there (eqs. 28 to 31)
 * and the weight (eq. 40). The row's own functions come first, and then the neighbour's.
 *
 * <p>The tangent t of the row and the step d to the partner span the place. The slope of the floating map is a factor of both
 * the paper's Jacobian and its weight, and cancels.
 */
public final class Site {
    public final int row;
    public final int side;
    public final int[] nodes;
    public final double[] gradientX;
    public final double[] gradientY;
    public final Samples own;
    public final Samples partners;

    private final Body body;
    private final int order;
    private final int other;

    /** x, y and the velocity of the nodes. */
    private final double[][] local;

    private int point = -1;
    private boolean entered;
    private double x;
    private double y;
    private double tx;
    private double ty;
    private double dx;
    private double dy;
    private double determinant;

    public Site(Body body, Pairing pairing, int row, int side) {
        this.body = body;
        this.row = row;
        this.side = side;
        order = body.degree() + 1;
        other = Pairing.neighbour(row, side);
        own = pairing.own(row);
        partners = pairing.partners(row, side);
        nodes = new int[2 * order];
        gradientX = new double[nodes.length];
        gradientY = new double[nodes.length];
        local = new double[Body.CHANNELS][nodes.length];
    }

    /** Visits both sides of every row. Rows that are visited at once have no node in common, whatever the threads. */
    public static void sweep(Body body, Pairing pairing, Workers workers, Consumer<Site> work) {
        for (int colour = 0; colour < 3; colour++) {
            int first = colour;
            workers.forEach((body.layers() + 3 - colour) / 3, (index, worker) -> {
                int row = first + 3 * index;
                for (int side = pairing.firstSide(row); side <= pairing.lastSide(row); side++) {
                    work.accept(new Site(body, pairing, row, side));
                }
            });
        }
    }

    /** Goes to the next point, if there is one. */
    public boolean next() {
        if (point + 1 == own.spans.length) {
            return false;
        }
        moveTo(point + 1);
        return true;
    }

    public void moveTo(int next) {
        entered = point < 0 || own.spans[next] != own.spans[point] || partners.spans[next] != partners.spans[point];
        point = next;
        if (entered) {
            load(row, own.spans[point], 0);
            load(other, partners.spans[point], order);
        }
        x = value(FloatingRow.X);
        y = value(FloatingRow.Y);
        tx = slope(FloatingRow.X);
        ty = slope(FloatingRow.Y);
        dx = sign() * (partner(FloatingRow.X, partners.values) - x);
        dy = sign() * (partner(FloatingRow.Y, partners.values) - y);
        determinant = tx * dy - ty * dx;
        double inverse = 1 / determinant;
        for (int r = 0, at = order * point; r < order; r++, at++) {
            double across = -sign() * own.values[at];
            gradientX[r] = (own.slopes[at] * dy - across * ty) * inverse;
            gradientY[r] = (across * tx - own.slopes[at] * dx) * inverse;
            gradientX[order + r] = -sign() * partners.values[at] * ty * inverse;
            gradientY[order + r] = sign() * partners.values[at] * tx * inverse;
        }
    }

    private void load(int from, int span, int offset) {
        FloatingRow source = body.row(from);
        for (int r = 0; r < order; r++) {
            nodes[offset + r] = body.node(from, span + r);
            for (int channel = 0; channel < Body.CHANNELS; channel++) {
                local[channel][offset + r] = source.coefficient(channel, span + r);
            }
        }
    }

    private double sum(int channel, int offset, double[] functions) {
        double sum = 0;
        for (int r = 0; r < order; r++) {
            sum += local[channel][offset + r] * functions[order * point + r];
        }
        return sum;
    }

    public int point() {
        return point;
    }

    /** Whether the nodes are others than at the point before. */
    public boolean hasEntered() {
        return entered;
    }

    /** 1 towards the row above, and -1 towards that below. */
    public int sign() {
        return 2 * side - 1;
    }

    public double value(int channel) {
        return sum(channel, 0, own.values);
    }

    public double slope(int channel) {
        return sum(channel, 0, own.slopes);
    }

    /** Takes the partners' values or slopes. */
    double partner(int channel, double[] functions) {
        return sum(channel, order, functions);
    }

    public Vector2d position() {
        return new Vector2d(x, y);
    }

    public Vector2d tangent() {
        return new Vector2d(tx, ty);
    }

    /** From the lower to the upper of the point and its partner. */
    public Vector2d step() {
        return new Vector2d(dx, dy);
    }

    /** Positive unless the map has folded. */
    public double determinant() {
        return determinant;
    }

    /** Of the layer, at right angles to the row. */
    public double thickness() {
        return determinant / Math.sqrt(tx * tx + ty * ty);
    }

    /** The tangent of the angle by which the layer is sheared. */
    public double skew() {
        return Math.abs(tx * dx + ty * dy) / determinant;
    }

    /** The cosine between the row and its neighbour. */
    double alignment() {
        double otherX = partner(FloatingRow.X, partners.slopes);
        double otherY = partner(FloatingRow.Y, partners.slopes);
        return (tx * otherX + ty * otherY) / Math.sqrt((tx * tx + ty * ty) * (otherX * otherX + otherY * otherY));
    }

    /** In the parent parameter, with Lobatto's half. */
    public double parentWeight() {
        return body.lines().get(row).weight(point) / 2;
    }

    public double area() {
        return determinant * parentWeight();
    }

    /** Writes the derivatives of the carried velocity: vx by x and y, then vy by x and y. */
    public void velocityGradient(double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < nodes.length; k++) {
            out[0] += local[Body.VX][k] * gradientX[k];
            out[1] += local[Body.VX][k] * gradientY[k];
            out[2] += local[Body.VY][k] * gradientX[k];
            out[3] += local[Body.VY][k] * gradientY[k];
        }
    }
}
