package org.knotwork.shells;

import org.knotwork.core.patch.Jet;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.solvers.path.Sums;

/**
 * The resultants at the points of an element, for either theory: those that balance the loads, with heat and damping, and
 * those that stiffen the tangent. Each is multiplied by the area of its point. Scratch space for one thread.
 */
final class PointStresses {
    final double[] balancing;
    final double[] stiffening;

    private final ShellPoint point;
    private final ShellSection section;
    private final Heating heating;
    private final Law law;
    private final double[] difference;
    private final Jet state;
    private final Jet before;
    private final Jet step;
    private final Jet creep;
    private boolean extrapolates;
    private boolean creeps;
    private boolean linear;
    private ShellSection.Warming warming = ShellSection.Warming.NONE;
    private double locked;

    /** From the point's strains to its resultants. */
    interface Law {
        void apply(double area, double[] resultants);
    }

    PointStresses(ShellPoint point, ShellSection section, Heating heating, int unknowns, Law law) {
        this.point = point;
        this.section = section;
        this.heating = heating;
        this.law = law;
        balancing = new double[point.strains.length];
        stiffening = new double[point.strains.length];
        difference = new double[unknowns];
        state = point.newState();
        before = point.newState();
        step = point.newState();
        creep = point.newState();
    }

    /** Takes the state of the element that the point's shape has entered. */
    void enter(double[] coefficients, Term.Request request, Contribution out) {
        warming = heating.under(out.conditions());
        locked = section.lockedEnergy(warming);
        linear = request.isLinear();
        state.load(coefficients);
        double[] rates = out.creep();
        creeps = rates != null;
        if (rates != null) {
            creep.load(rates);
        }
        double[] earlier = request == Term.Request.TANGENT ? out.other() : null;
        extrapolates = earlier != null;
        if (earlier != null) {
            for (int i = 0; i < 3 * point.fields * point.shape.count(); i++) {
                difference[i] = coefficients[i] - earlier[i] + (rates == null ? 0 : rates[i]);
            }
            before.load(earlier);
            step.load(difference);
        }
    }

    /** Leaves the point set to the state, and adds its energy. Returns whether there is any stress. */
    boolean compute(double weight, Contribution out) {
        if (extrapolates) {
            point.set(before, false);
            point.addStep(step);
            section.removeExpansion(warming, point.curvature, point.strains);
            law.apply(weight * point.axes.area, stiffening);
        }
        point.set(state, linear);
        section.removeExpansion(warming, point.curvature, point.strains);
        double area = weight * point.axes.area;
        law.apply(area, balancing);
        out.addEnergy(Sums.dot(balancing, point.strains) / 2 + area * locked);
        if (creeps) {
            point.addStep(creep);
            law.apply(area, balancing);
        }
        if (!extrapolates) {
            System.arraycopy(balancing, 0, stiffening, 0, balancing.length);
        }
        return Sums.dot(balancing, balancing) + Sums.dot(stiffening, stiffening) != 0;
    }
}
