package org.knotwork.fem.dynamics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.path.Sums;

/** A body's state at one time. Stresses come from the stored strains. Its arrays are not to be changed. */
final class Instant implements SolidState {
    /** A strain below this may be round-off. */
    static final double NO_STRAIN = 1e-9;

    final Body body;
    final double time;
    final double[] factors;
    final double[] displacements;
    final double[] velocities;

    /** The {@link Strains} by cell and point. */
    final double[][][] strains;

    /** Turned, with zeros for what is not fixed. */
    private final double[] groundAccelerations;

    private final AtomicReferenceArray<double @Nullable [][]> multipliers;
    private @Nullable List<Resultant> reactions;

    Instant(
            Body body,
            double time,
            double[] factors,
            double[] displacements,
            double[] velocities,
            double[][][] strains,
            double[] groundAccelerations) {
        this.body = body;
        this.time = time;
        this.factors = factors;
        this.displacements = displacements;
        this.velocities = velocities;
        this.strains = strains;
        this.groundAccelerations = groundAccelerations;
        multipliers = new AtomicReferenceArray<>(strains.length);
    }

    /** A step in which nothing moves has the forces of this instant. */
    private CellStep still(int cell) {
        double[] none = new double[body.indices[cell].length];
        return new CellStep(body, cell, strains[cell], body.local(cell, displacements), none, none);
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        return body.field.value(displacements, cell, at);
    }

    @Override
    public Matrix3d stress(int cell, double[] at) {
        double[][] atPoints = multipliers.get(cell);
        if (atPoints == null) {
            atPoints = still(cell).multipliers();
            multipliers.set(cell, atPoints);
        }
        Matrix3d deformation = body.field.gradient(displacements, cell, at).add(new Matrix3d());
        // JOML's arrays go by columns.
        Matrix3d transposed = deformation.transpose(new Matrix3d());
        double[] first = CellStep.stress(
                body.law.gradients(transposed.get(new double[9])), body.cells.interpolate(atPoints, at));
        return new Matrix3d().set(first).transpose().mul(transposed).scale(1 / deformation.determinant());
    }

    @Override
    public Map<String, Double> extras(int cell, double[] at) {
        Vector3d velocity = body.field.value(velocities, cell, at);
        Map<String, Double> extras = new LinkedHashMap<>();
        extras.put("vx", velocity.x);
        extras.put("vy", velocity.y);
        extras.put("vz", velocity.z);
        extras.put("volumeRatio", 1 + body.cells.interpolate(strains[cell], at)[Strains.J]);
        return extras;
    }

    @Override
    public double strainEnergy() {
        double sum = 0;
        for (int cell = 0; cell < strains.length; cell++) {
            double[] weights = body.cells.cell(cell).weights;
            for (int q = 0; q < weights.length; q++) {
                sum += weights[q] * Strains.energy(body.problem.material(cell).rubber(), strains[cell][q]);
            }
        }
        return sum;
    }

    double kineticEnergy() {
        return Sums.dot(velocities, body.inertia.times(velocities)) / 2;
    }

    /** The linear momentum as its force, and the angular one as its moment. */
    Resultant momentum() {
        return resultant(body.inertia.times(velocities));
    }

    /** The means of |J - 1| and of |det F - 1| (Hille, Betsch and Franke, eq. 118). */
    double[] volumeErrors() {
        double[] sums = new double[2];
        double volume = 0;
        for (int cell = 0; cell < strains.length; cell++) {
            GaussCells.Cell points = body.cells.cell(cell);
            double[] local = body.local(cell, displacements);
            for (int q = 0; q < points.weights.length; q++) {
                double[] deformation = Tensors.plusIdentity(GaussCells.gradient(local, points.gradients[q]));
                sums[0] += points.weights[q] * Math.abs(strains[cell][q][Strains.J]);
                sums[1] += points.weights[q] * Math.abs(Tensors.determinant(deformation) - 1);
                volume += points.weights[q];
            }
        }
        return Sums.times(1 / volume, sums);
    }

    /** The integrals of the squares of the stored C less the identity, and of what the displacements' C has beyond it. */
    double[] seenAndUnseenStrain() {
        double[] sums = new double[2];
        for (int cell = 0; cell < strains.length; cell++) {
            GaussCells.Cell points = body.cells.cell(cell);
            double[] local = body.local(cell, displacements);
            for (int q = 0; q < points.weights.length; q++) {
                double[] deformation = Tensors.plusIdentity(GaussCells.gradient(local, points.gradients[q]));
                double[] seen = Arrays.copyOf(strains[cell][q], Strains.G);
                double[] unseen =
                        Sums.plus(Tensors.symmetricProduct(deformation, deformation), -1, Tensors.plusIdentity(seen));
                sums[0] += points.weights[q] * Sums.dot(seen, seen);
                sums[1] += points.weights[q] * Math.max(0, Sums.dot(unseen, unseen) - NO_STRAIN * NO_STRAIN);
            }
        }
        return sums;
    }

    @Override
    public Resultant load() {
        return resultant(body.loads.forces(displacements, factors));
    }

    private Resultant resultant(double[] nodal) {
        Resultant.Sum sum = new Resultant.Sum();
        for (int first = 0; first < nodal.length; first += 3) {
            sum.add(
                    body.field.vector(body.positions, first).add(body.field.vector(displacements, first)),
                    body.field.vector(nodal, first));
        }
        return sum.build();
    }

    /** Those of this instant, and not the means of a step: with the loads they give the rate of the momentum. */
    @Override
    public synchronized List<Resultant> reactions() {
        if (reactions == null) {
            int supports = body.problem.supports().size();
            reactions = supports == 0 ? List.of() : body.holds.reactions(supports, unbalanced(), displacements);
        }
        return reactions;
    }

    private double[] unbalanced() {
        double[] inner = new double[body.size()];
        for (int cell = 0; cell < strains.length; cell++) {
            body.scatter(cell, still(cell).forces(), inner);
        }
        double[] driving = Sums.plus(body.loads.forces(displacements, factors), -1, inner);
        double[] unbalanced = body.inertia.times(body.inertia.respond(driving, groundAccelerations));
        Arrays.setAll(unbalanced, i -> unbalanced[i] - driving[i]);
        return unbalanced;
    }
}
