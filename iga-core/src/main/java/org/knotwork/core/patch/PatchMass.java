package org.knotwork.core.patch;

import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Shape.Derivative;
import org.knotwork.core.term.Term.Request;

/**
 * The consistent mass of a patch. With velocities for a state, its energy is the kinetic energy, its residual the
 * momentum, and its tangent the mass matrix.
 *
 * @param quadrature a full rule such as {@link PatchQuadrature#gauss}: one with negative weights can give negative mass
 * @param directors whose rates carry the rotary inertia, if there is any
 * @param moments the integrals through the wall of the density times 1, the height and its square
 */
public record PatchMass(PatchQuadrature quadrature, Optional<Directors> directors, Vector3dc moments)
        implements PatchTerm {
    public PatchMass {
        if (!(moments.x() > 0 && moments.isFinite())) {
            throw new IllegalArgumentException("a mass for each unit of area must be positive, not " + moments.x());
        }
    }

    /** Without rotary inertia. */
    public PatchMass(PatchQuadrature quadrature, double massPerArea) {
        this(quadrature, Optional.empty(), new Vector3d(massPerArea, 0, 0));
    }

    @Override
    public int[] blocks(int element) {
        return directors
                .map(field -> field.bothBlocks(element))
                .orElseGet(() -> quadrature.patch().blocks(element));
    }

    @Override
    public Integrator integrator() {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        int fields = directors.isPresent() ? 2 : 1;
        return (element, state, request, out) -> {
            double[] gram = gram(cursor, element);
            int count = cursor.functions();
            for (int row = 0; row < fields * count; row++) {
                for (int column = 0; column < fields * count; column++) {
                    int a = Math.max(row % count, column % count);
                    double entry = moments.get(row / count + column / count)
                            * gram[a * count + Math.min(row % count, column % count)];
                    for (int k = 0; k < 3; k++) {
                        out.residual()[3 * row + k] += entry * state[3 * column + k];
                        out.addEnergy(entry * state[3 * row + k] * state[3 * column + k] / 2);
                        if (request == Request.TANGENT) {
                            out.tangent()[(3 * row + k) * out.stride() + 3 * column + k] = entry;
                        }
                    }
                }
            }
        };
    }

    /** The lower triangle of the integrals of each two functions. */
    private static double[] gram(PatchQuadrature.Cursor cursor, int element) {
        int points = cursor.enter(element);
        int count = cursor.functions();
        double[] gram = new double[count * count];
        for (int q = 0; q < points; q++) {
            Shape shape = cursor.shape(q);
            double area = cursor.weight(q) * shape.areaNormal().length();
            double[] values = shape.functions(Derivative.VALUE);
            for (int a = 0; a < count; a++) {
                for (int b = 0; b <= a; b++) {
                    gram[a * count + b] += area * values[a] * values[b];
                }
            }
        }
        return gram;
    }
}
