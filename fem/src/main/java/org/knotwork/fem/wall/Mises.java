package org.knotwork.fem.wall;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.material.IsotropicMaterial;

/**
 * Von Mises's plasticity with linear isotropic hardening, by the return mapping in plane stress of Simo and Taylor. A point
 * remembers its three plastic strains and their equivalent.
 *
 * @param hardening the rise of the yield stress for a unit of plastic strain
 */
public record Mises(IsotropicMaterial elastic, double yield, double hardening) implements PlaneLaw {
    /** Of Young's modulus. Without any hardening, where a wall flows is not unique. */
    private static final double LEAST_HARDENING = 1e-6;

    private static final Matrix3dc DEVIATOR = new Matrix3d(2, -1, 0, -1, 2, 0, 0, 0, 6).scale(1.0 / 3);
    private static final int MOST_ITERATIONS = 100;

    public Mises {
        hardening = Math.max(hardening, LEAST_HARDENING * elastic.constants().e1());
    }

    @Override
    public int memory() {
        return 4;
    }

    @Override
    public double respond(Vector3dc strain, double[] memory, int at, Vector3d stress, Matrix3d tangent) {
        Matrix3d compliance = tangent.set(elastic.constants().stiffness()).invert(new Matrix3d());
        Vector3d stretched = strain.sub(memory[at], memory[at + 1], memory[at + 2], new Vector3d());
        tangent.transform(stretched, stress);
        double radius = this.yield + hardening * memory[at + 3];
        double equivalent = IsotropicMaterial.vonMises(stress.x, stress.y, stress.z);
        // A point that has just yielded counts as flowing, which is the better guess for the next step.
        if (equivalent > radius * (1 - 1e-9)) {
            double flow = flow(stress, radius);
            new Matrix3d(DEVIATOR).scale(flow).add(compliance).invert(tangent).transform(stretched, stress);
            Vector3d direction = DEVIATOR.transform(stress, new Vector3d());
            double square = direction.dot(stress);
            Vector3d image = tangent.transform(direction, new Vector3d());
            double resistance = image.dot(direction) + 2 * hardening * square / (3 - 2 * hardening * flow);
            for (int i = 0; i < 3; i++) {
                memory[at + i] += flow * direction.get(i);
                for (int j = 0; j < 3; j++) {
                    tangent.set(i, j, tangent.get(i, j) - image.get(i) * image.get(j) / resistance);
                }
            }
            memory[at + 3] += flow * Math.sqrt(2 * square / 3);
        }
        return compliance.transform(stress, new Vector3d()).dot(stress) / 2
                + (this.yield + hardening * memory[at + 3] / 2) * memory[at + 3];
    }

    /** The multiplier that takes a trial stress back to the yield surface. Newton's method comes to it from below. */
    private double flow(Vector3dc trial, double radius) {
        double shear = 2 * elastic.constants().g12();
        double bulk = elastic.constants().e1() / (3 * (1 - elastic.constants().nu12()));
        double mean = Math.pow(trial.x() + trial.y(), 2) / 4;
        double rest = 0.75 * Math.pow(trial.x() - trial.y(), 2) + 3 * trial.z() * trial.z();
        double flow = 0;
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double first = 1 / (1 + bulk * flow);
            double second = 1 / (1 + shear * flow);
            double equivalent = Math.sqrt(mean * first * first + rest * second * second);
            double share = 1 - 2 * hardening * flow / 3;
            double excess = equivalent * share - radius;
            if (!(excess > 1e-13 * radius)) {
                break;
            }
            flow += excess
                    / ((mean * bulk * first * first * first + rest * shear * second * second * second)
                                    / equivalent
                                    * share
                            + 2 * hardening * equivalent / 3);
        }
        return flow;
    }
}
