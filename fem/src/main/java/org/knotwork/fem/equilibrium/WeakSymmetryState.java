package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Memory;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.solid.Hooke;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.RigidMotion;
import org.knotwork.fem.solid.SolidState;

/**
 * An answer of a {@link WeakSymmetrySolid}. It shows the symmetric part of the stress, and a displacement that is one degree above
 * the method's own. Its extras are the "pressure" and the "rotation" in radians: about z in a plane, and its size in a volume.
 */
public final class WeakSymmetryState implements SolidState {
    /** About the bytes of the objects that hold one cell's part of a state. */
    private static final int PIECE_BYTES = 150;

    private final HybridSpaces spaces;
    private final Element lifted;
    private final List<Piece> pieces;
    private final double[] factors;
    private final Resultant load;
    private final List<Resultant> reactions;
    private final List<RigidMotion> motions;

    /** One cell's part. */
    static final class Piece {
        private final HybridCell.Inner inner;
        private final double[] displacement;
        private final double energy;

        Piece(HybridSpaces spaces, int cell, HybridCell.Inner inner, double[] displacement, double[] factors) {
            this.inner = inner;
            this.displacement = displacement;
            Hooke hooke = spaces.problem.hooke(cell);
            CellRule rule = spaces.rows.rule;
            double sum = 0;
            for (int index = 0; index < rule.size(); index++) {
                CellPoint point = spaces.mesh.at(cell, rule.point(index));
                Matrix3d stress = stress(spaces.axes, spaces.rows.mapped(index, point));
                hooke.completed(stress, spaces.problem.temperature(cell, point.position(), factors));
                // With that of the skew part the energy is half the work of the loads, which converges twice as fast as
                // the stress.
                double skew = new Vector3d(stress.m01 - stress.m10, stress.m12 - stress.m21, stress.m02 - stress.m20)
                        .lengthSquared();
                sum += rule.weight(index)
                        * Math.abs(point.determinant())
                        * (hooke.energy(stress) + skew / (8 * hooke.shear()));
            }
            energy = sum;
        }

        private Matrix3d stress(int axes, double[] mapped) {
            double[] entries = new double[9];
            for (int row = 0; row < axes; row++) {
                entries[4 * row] = inner.mean;
                for (int column = 0; column < axes; column++) {
                    for (int i = 0; i < mapped.length; i += axes) {
                        entries[3 * column + row] += inner.stress[i + row] * mapped[i + column];
                    }
                }
            }
            return new Matrix3d().set(entries);
        }
    }

    WeakSymmetryState(
            HybridSpaces spaces,
            Element lifted,
            List<Piece> pieces,
            double[] factors,
            Resultant load,
            List<Resultant> reactions) {
        this(
                spaces,
                lifted,
                pieces,
                factors,
                load,
                reactions,
                Collections.nCopies(spaces.bodyCount(), RigidMotion.NONE));
    }

    private WeakSymmetryState(
            HybridSpaces spaces,
            Element lifted,
            List<Piece> pieces,
            double[] factors,
            Resultant load,
            List<Resultant> reactions,
            List<RigidMotion> motions) {
        this.spaces = spaces;
        this.lifted = lifted;
        this.pieces = pieces;
        this.factors = factors.clone();
        this.load = load;
        this.reactions = List.copyOf(reactions);
        this.motions = List.copyOf(motions);
    }

    /** Throws unless so many states fit into memory. */
    static void requireRoom(HybridSpaces spaces, int states) {
        double numbers = 2.0 * spaces.rows.size + spaces.motions();
        Memory.require((Double.BYTES * numbers + PIECE_BYTES) * spaces.mesh.cells() * states, spaces.numbering.size());
    }

    /** With a rigid motion added to each body. */
    WeakSymmetryState moved(List<RigidMotion> others) {
        return new WeakSymmetryState(spaces, lifted, pieces, factors, load, reactions, others);
    }

    private static Vector3d combine(double[] values, double[] coefficients, int components, int first) {
        Vector3d sum = new Vector3d();
        for (int k = 0; k < components * values.length; k++) {
            int axis = first + k % components;
            sum.setComponent(axis, sum.get(axis) + values[k / components] * coefficients[k]);
        }
        return sum;
    }

    private Vector3d displacement(int cell, double[] at, int functions) {
        return combine(Arrays.copyOf(lifted.values(at), functions), pieces.get(cell).displacement, spaces.axes, 0)
                .add(motions.get(spaces.bodies[cell])
                        .at(spaces.mesh.at(cell, at).position()));
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        return displacement(cell, at, lifted.size());
    }

    /** The method's own, which is one degree below the stress. */
    public Vector3d rawDisplacement(int cell, double[] at) {
        return displacement(cell, at, spaces.displacement.size());
    }

    /** The method's own, which is symmetric only on average. Times a facet's normal it is the same from both sides. */
    public Matrix3d rawStress(int cell, double[] at) {
        CellPoint point = spaces.mesh.at(cell, at);
        Matrix3d stress =
                pieces.get(cell).stress(spaces.axes, spaces.rows.mapped(spaces.rows.element.values(at), point));
        return spaces.problem
                .hooke(cell)
                .completed(stress, spaces.problem.temperature(cell, point.position(), factors));
    }

    @Override
    public Matrix3d stress(int cell, double[] at) {
        Matrix3d stress = rawStress(cell, at);
        return stress.add(stress.transpose(new Matrix3d())).scale(0.5);
    }

    /** Half the curl of the displacement, as the multiplier of the symmetry gives it. */
    public Vector3d rotation(int cell, double[] at) {
        return combine(spaces.rotation.values(at), pieces.get(cell).inner.rotation, spaces.spins(), 3 - spaces.spins())
                .add(motions.get(spaces.bodies[cell]).spin());
    }

    @Override
    public Map<String, Double> extras(int cell, double[] at) {
        Matrix3d stress = rawStress(cell, at);
        Vector3d rotation = rotation(cell, at);
        Map<String, Double> extras = new LinkedHashMap<>();
        extras.put("pressure", -(stress.m00 + stress.m11 + stress.m22) / 3);
        extras.put("rotation", spaces.axes == 2 ? rotation.z : rotation.length());
        return extras;
    }

    @Override
    public double strainEnergy() {
        return pieces.stream().mapToDouble(piece -> piece.energy).sum();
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
