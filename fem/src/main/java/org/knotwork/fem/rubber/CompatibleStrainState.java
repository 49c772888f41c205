package org.knotwork.fem.rubber;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.fem.element.Piola;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidState;

/** An equilibrium of a {@link CompatibleStrainSolid}, with the method's own fields. */
public final class CompatibleStrainState implements SolidState {
    private final Spaces spaces;
    private final double[] state;
    private final double[] meanRatios;
    private final double[][] stresses;
    private final double energy;
    private final Resultant load;
    private final List<Resultant> reactions;

    CompatibleStrainState(Equations equations, Equations.Point point, Holds holds) {
        spaces = equations.spaces;
        state = point.state;
        meanRatios = Arrays.stream(point.cells)
                .mapToDouble(CellForm.Summary::meanRatio)
                .toArray();
        stresses = equations.cauchy(state);
        MeanStress.smooth(spaces, stresses);
        energy =
                Arrays.stream(point.cells).mapToDouble(CellForm.Summary::energy).sum();
        load = spaces.field.resultant(point.forces, state);
        reactions = holds.reactions(spaces.problem.supports().size(), point.residual, state);
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        return spaces.field.value(state, cell, at);
    }

    /**
     * The material's stress at K and p, fitted linearly in each cell. Where cells have a pressure, its mean is averaged at the
     * vertices of each region. It is symmetric, follows bending within a cell, and is nearer
     * to the truth than {@link #firstPiola}, each of whose rows has only four constants.
     */
    @Override
    public Matrix3d stress(int cell, double[] at) {
        double[] weights = Spaces.SHAPE.weights(at);
        double[] sum = new double[9];
        for (int i = 0; i < stresses[cell].length; i++) {
            sum[i % 9] += weights[i / 9] * stresses[cell][i];
        }
        return new Matrix3d().set(sum);
    }

    /**
     * "pressure" is the mean compressive Cauchy stress. "volumeRatio" is J; in a cell with a pressure of its own, which governs
     * only the mean of J, it is that mean.
     */
    @Override
    public Map<String, Double> extras(int cell, double[] at) {
        Matrix3d stress = stress(cell, at);
        Map<String, Double> extras = new LinkedHashMap<>();
        extras.put("pressure", -(stress.m00 + stress.m11 + stress.m22) / 3);
        extras.put(
                "volumeRatio",
                spaces.law(cell).hasPressure()
                        ? meanRatios[cell]
                        : displacementGradient(cell, at).add(new Matrix3d()).determinant());
        return Collections.unmodifiableMap(extras);
    }

    /** The field K, which is F - I. Its products with a face's tangents are the same from both sides. */
    public Matrix3d displacementGradient(int cell, double[] at) {
        double[] local = spaces.local(cell, state);
        return spaces.displacementGradient(cell, at, local)
                .add(spaces.tensor(cell, Spaces.STRAINS.values(at), Piola.COVARIANT, local, Spaces.MISMATCH));
    }

    /** The field P. Its product with a face's normal is the same from both sides. */
    public Matrix3d firstPiola(int cell, double[] at) {
        return spaces.tensor(
                cell, Spaces.STRESSES.values(at), Piola.CONTRAVARIANT, spaces.local(cell, state), Spaces.STRESS);
    }

    /**
     * The field p, which multiplies the constraint: positive in tension, and minus the shear modulus in a neo-Hookean body at rest.
     * Zero in a cell that has none.
     */
    public double multiplier(int cell) {
        return state[spaces.indices(cell)[Spaces.PRESSURE]];
    }

    @Override
    public double strainEnergy() {
        return energy;
    }

    @Override
    public Resultant load() {
        return load;
    }

    @Override
    public List<Resultant> reactions() {
        return reactions;
    }
}
