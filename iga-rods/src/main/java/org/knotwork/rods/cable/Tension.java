package org.knotwork.rods.cable;

import org.joml.Vector3d;
import org.knotwork.nurbs.BandMatrix;
import org.knotwork.nurbs.KnotVector;

/**
 * The force along a cable. In a stiff one it oscillates within the elements, but its projection on the derivatives of the
 * functions is in equilibrium with the loads, and does not. Unit directors leave no stretch at the nodes (eq. 14), so of those
 * derivatives only the one in the middle of each element counts.
 */
final class Tension {
    private final CableBasis basis;
    private final KnotVector lower;
    private final int[] spans;

    /** Three for each function. */
    private final double[] coefficients;

    /** Takes the stretch that is free of stress. */
    Tension(Cable cable, double[] state, double free) {
        basis = cable.basis;
        lower = KnotVector.of(cable.degree() - 1, basis.knots.breaks(), basis.knots.multiplicities());
        spans = lower.spans();
        coefficients = new double[3 * lower.size()];
        BandMatrix gram = new BandMatrix(lower.size(), lower.degree());
        for (int element = 0; element < spans.length; element++) {
            double[] local = cable.local(element, state);
            int first = spans[element] - lower.degree();
            for (Cable.Point point : cable.points(element)) {
                double[] functions = functions(element, point.share());
                Vector3d force = point.at(1, local);
                force.mul(cable.section().against(0) * (1 - (1 + free) / force.length()));
                for (int a = 0; a < functions.length; a++) {
                    for (int b = 0; b < functions.length; b++) {
                        gram.add(first + a, first + b, point.length() * functions[a] * functions[b]);
                    }
                    for (int k = 0; k < 3; k++) {
                        coefficients[3 * (first + a) + k] += point.length() * functions[a] * force.get(k);
                    }
                }
            }
        }
        if (basis.discretisation.hasUnitDirectors()) {
            throughMiddles();
        } else {
            gram.solve(coefficients, 1, 3);
        }
    }

    private double[] functions(int element, double share) {
        return lower.evaluate(spans[element], basis.start(element) + share * basis.length(element), 0);
    }

    /** Turns the middle functions' integrals into means, and draws straight lines through those to the nodes. */
    private void throughMiddles() {
        for (int i = 0; i < 3 * spans.length; i++) {
            coefficients[6 * (i / 3) + 3 + i % 3] *= 3 / basis.length(i / 3);
        }
        for (int node = 0; node <= spans.length; node++) {
            int before = Math.max(0, Math.min(spans.length - 2, node - 1));
            int after = Math.min(spans.length - 1, before + 1);
            double place = node == spans.length ? lower.end() : basis.start(node);
            double share = (2 * (place - basis.start(before)) - basis.length(before))
                    / (basis.length(before) + basis.length(after));
            for (int k = 0; k < 3; k++) {
                coefficients[6 * node + k] =
                        (1 - share) * coefficients[6 * before + 3 + k] + share * coefficients[6 * after + 3 + k];
            }
        }
    }

    Vector3d at(int element, double share) {
        double[] functions = functions(element, share);
        Vector3d force = new Vector3d();
        for (int a = 0, at = 3 * (spans[element] - lower.degree()); a < functions.length; a++, at += 3) {
            force.fma(functions[a], new Vector3d(coefficients[at], coefficients[at + 1], coefficients[at + 2]));
        }
        return force;
    }
}
