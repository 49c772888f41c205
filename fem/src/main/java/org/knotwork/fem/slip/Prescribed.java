package org.knotwork.fem.slip;

import static org.knotwork.fem.slip.CosseratLaw.TURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.fem.solid.FiniteStrain;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Places;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;

/** The supports and turns as fixed unknowns (Blesgen and Amendola, eq. 8). Each control point is one block. */
final class Prescribed {
    /** The step of the differences that give a ground's gradient, as a share of the body's size. */
    private static final double DIFFERENCE = 1e-5;

    /** Two turns agree within this angle. */
    private static final double SAME = 1e-6;

    private static final int POLAR_ROUNDS = 40;

    final Unknowns unknowns = new Unknowns();
    final Holds holds = new Holds(unknowns);

    /** For each turned unknown. */
    final boolean[] fixed;

    private final SplineBody body;
    private final Crystal crystal;
    private final Variant variant;
    private final int width;
    private final int[] supportOf;
    private final List<Turned> turned = new ArrayList<>();

    /**
     * A site's rotation by the factor.
     *
     * @param rate a bound on the angle for a unit of the factor, where comparing two rotations could miss whole turns
     */
    private record Course(DoubleFunction<Matrix3d> rotation, double rate) {}

    private record Turned(Part part, int action, List<Course> courses) {}

    /** Throws {@link UnsolvableException}. */
    Prescribed(SplineBody body, List<SolidSupport> supports, List<Turn> turns, Crystal crystal, Variant variant) {
        this.body = body;
        this.crystal = crystal;
        this.variant = variant;
        width = CosseratLaw.width(variant);
        for (int point = 0; point < body.points(); point++) {
            unknowns.addBlock(width);
        }
        supportOf = new int[body.points()];
        Arrays.fill(supportOf, -1);
        for (int index = 0; index < supports.size(); index++) {
            for (Part part : Part.of(body, supports.get(index).zone(), "a support")) {
                hold(part, supports.get(index), index);
            }
        }
        fixed = holds.fixed();
        for (Turn turn : turns) {
            for (Part part : Part.of(body, turn.zone(), "a prescribed micro-rotation")) {
                List<Course> courses = new ArrayList<>();
                for (int k = 0; k < part.size(); k++) {
                    courses.add(course(turn, part.site(k)));
                    Arrays.fill(fixed, width * part.point(k) + TURN, width * part.point(k) + width - 1, true);
                }
                turned.add(new Turned(part, turn.action(), courses));
            }
        }
    }

    private void hold(Part part, SolidSupport support, int index) {
        double[] values = part.interpolate(3, k -> {
            Vector3dc ground = support.ground().apply(part.site(k));
            return new double[] {ground.x(), ground.y(), ground.z()};
        });
        for (int k = 0; k < part.size(); k++) {
            int point = part.point(k);
            supportOf[point] = supportOf[point] < 0 ? index : supportOf[point];
            for (Vector3dc direction : support.directions()) {
                double value = direction.dot(values[3 * k], values[3 * k + 1], values[3 * k + 2]);
                holds.add(
                        width * point,
                        3,
                        body.control(point),
                        new Holds.Hold(direction, value, support.action(), index));
            }
        }
    }

    private Course course(Turn turn, Vector3dc site) {
        if (turn instanceof Turn.Given given) {
            Vector3d vector = new Vector3d(
                    FiniteStrain.finite(given.rotation().apply(site), "a prescribed micro-rotation", site));
            double angle = vector.length();
            return new Course(
                    factor -> {
                        double sine = angle == 0 ? 0 : Math.sin(factor * angle / 2) / angle;
                        Rotation rotation = new Rotation(Variant.QUATERNIONS);
                        double[] q = {Math.cos(factor * angle / 2), sine * vector.x, sine * vector.y, sine * vector.z};
                        rotation.set(q, 0, 1);
                        return rotation.matrix;
                    },
                    angle);
        }
        Turn.Polar polar = (Turn.Polar) turn;
        double step = DIFFERENCE * body.size();
        Matrix3d gradient = new Matrix3d();
        for (int k = 0; k < 3; k++) {
            Vector3d shift = new Vector3d().setComponent(k, step);
            Vector3d column = new Vector3d(polar.ground().apply(site.add(shift, new Vector3d())));
            column.sub(polar.ground().apply(site.sub(shift, new Vector3d())));
            gradient.setColumn(
                    k, FiniteStrain.finite(column.div(2 * step), "the gradient of a polar rotation's ground", site));
        }
        Matrix3d system = Rotation.outer(crystal.direction(), crystal.normal(), new Matrix3d());
        double slip = Rotation.dot(gradient.transpose(new Matrix3d()).add(gradient), system);
        return new Course(
                factor -> polar(
                        new Matrix3d()
                                .add(gradient.scale(factor, new Matrix3d()))
                                .mul(new Matrix3d().sub(system.scale(factor * slip, new Matrix3d()))),
                        site),
                0);
    }

    /** By Newton's iteration (Higham 1986). */
    private static Matrix3d polar(Matrix3d matrix, Vector3dc site) {
        if (!(matrix.determinant() > 0)) {
            throw new StepFailure("the ground of a polar rotation inverts the body near " + Places.text(site)
                    + ". Prescribe a smaller displacement.");
        }
        Matrix3d other = new Matrix3d();
        for (int round = 0; round < POLAR_ROUNDS; round++) {
            boolean settled = matrix.invert(other).transpose().equals(matrix, 1e-9);
            matrix.add(other).scale(0.5);
            if (settled) {
                break;
            }
        }
        return matrix;
    }

    boolean turnsAny() {
        return !turned.isEmpty();
    }

    /** The first support that holds a control point, or -1. */
    int supportOf(int point) {
        return supportOf[point];
    }

    /** The largest angle through which a prescribed rotation moves between two sets of factors. */
    double swing(double[] from, double[] to) {
        double largest = 0;
        for (Turned each : turned) {
            double before = SolidProblem.factor(from, each.action);
            double after = SolidProblem.factor(to, each.action);
            for (Course course : each.courses) {
                double trace = Rotation.dot(course.rotation.apply(before), course.rotation.apply(after));
                double angle = Math.acos(Math.max(-1, Math.min(1, (trace - 1) / 2)));
                largest = Math.max(largest, Math.max(angle, course.rate * Math.abs(after - before)));
            }
        }
        return largest;
    }

    /** A turned state with its fixed entries set. Rotations take the branch that is nearest to the state's. */
    double[] imposed(double[] state, double[] factors) {
        double[] result = state.clone();
        holds.impose(result, factors);
        boolean[] set = new boolean[body.points()];
        Rotation rotation = new Rotation(variant);
        int size = Rotation.size(variant);
        for (Turned each : turned) {
            double factor = SolidProblem.factor(factors, each.action);
            double[] values = each.part.interpolate(size, k -> {
                rotation.set(state, width * each.part.point(k) + TURN, 1);
                return rotation.nearest(each.courses.get(k).rotation.apply(factor));
            });
            for (int k = 0; k < each.part.size(); k++) {
                int point = each.part.point(k);
                for (int j = 0; j < size; j++) {
                    if (set[point] && Math.abs(result[width * point + TURN + j] - values[size * k + j]) > SAME) {
                        throw new UnsolvableException("two prescribed micro-rotations disagree where they meet, near "
                                + Places.text(each.part.site(k)) + ". Make them agree there, or leave one out.");
                    }
                    result[width * point + TURN + j] = values[size * k + j];
                }
                set[point] = true;
            }
        }
        return result;
    }
}
