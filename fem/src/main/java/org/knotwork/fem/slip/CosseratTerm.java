package org.knotwork.fem.slip;

import static org.knotwork.fem.slip.CosseratLaw.TURN;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;

/**
 * The smooth part of eq. 13 of Blesgen and Amendola: the stored energy, the penalty and the square of the step's slip. The energy
 * is infinite where the body is inverted. The tangent leaves out the stresses, which keeps it definite: it only preconditions.
 */
final class CosseratTerm implements Term {
    /** This share of the shear modulus is added for the slip and the rotations, which may otherwise be free of any cost. */
    private static final double SHIFT = 1e-9;

    private final CosseratModel model;
    private final Dissipation history;

    CosseratTerm(CosseratModel model, Dissipation history) {
        this.model = model;
        this.history = history;
    }

    @Override
    public int elements() {
        return model.quadrature.cells();
    }

    @Override
    public int[] blocks(int element) {
        return model.quadrature.points(element);
    }

    @Override
    public Integrator integrator() {
        return new Kernel();
    }

    private final class Kernel implements Integrator {
        private final CosseratLaw law = model.law();
        private final int width = model.width;

        /** The fields after the displacement. */
        private final int inner = width - TURN;

        private final Matrix3d[] stretches = new Matrix3d[inner];
        private final Matrix3d[] stresses = new Matrix3d[inner];
        private final double[] byValues = new double[inner * inner];
        private final double[] byGradients = new double[inner * inner];
        private final double[] carried = new double[3 * blocks(0).length];
        private final double[] coupling = new double[3 * inner * blocks(0).length];

        Kernel() {
            Arrays.setAll(stretches, j -> new Matrix3d());
            Arrays.setAll(stresses, j -> new Matrix3d());
        }

        @Override
        public void integrate(int cell, double[] state, Request request, Contribution out) {
            law.use(model.problem.material(cell));
            int[] points = blocks(cell);
            double hardening = model.crystal.hardening();
            for (int i = 0; i < model.quadrature.size(); i++) {
                double[] functions = model.quadrature.functions(cell, i);
                double weight = model.quadrature.weight(cell, i);
                double energy = law.at(functions, state);
                double excess = law.rotation.excess();
                for (int j = 0; j < inner - 1; j++) {
                    law.duals[4 * (TURN + j)] += 2 * model.penalty * excess * law.rotation.excessBy(j);
                }
                double slip = 0;
                for (int a = 0; a < points.length; a++) {
                    slip += functions[4 * a] * (state[width * a + width - 1] - history.anchor(points[a]));
                }
                law.duals[4 * width - 4] += 2 * hardening * slip;
                energy += model.penalty * excess * excess + hardening * slip * slip;
                out.addEnergy(law.deformation.determinant() > 0 ? weight * energy : Double.POSITIVE_INFINITY);
                spread(functions, weight, out.residual());
                if (request.hasMatrix()) {
                    linearise(functions, weight);
                    addTangent(functions, weight, out.tangent(), out.stride());
                }
            }
        }

        private void spread(double[] functions, double weight, double[] residual) {
            for (int f = 0; f < width; f++) {
                double value = weight * law.duals[4 * f];
                double byX = weight * law.duals[4 * f + 1];
                double byY = weight * law.duals[4 * f + 2];
                double byZ = weight * law.duals[4 * f + 3];
                for (int k = 0, at = f; k < functions.length; k += 4, at += width) {
                    residual[at] += value * functions[k]
                            + byX * functions[k + 1]
                            + byY * functions[k + 2]
                            + byZ * functions[k + 3];
                }
            }
        }

        private void linearise(double[] functions, double weight) {
            int slip = inner - 1;
            for (int j = 0; j < inner; j++) {
                law.stress(law.stretchBy(j, stretches[j]), stresses[j]);
            }
            for (int j = 0; j < inner; j++) {
                for (int k = 0; k < inner; k++) {
                    double value = Rotation.dot(stretches[j], stresses[k]) + (j == k ? SHIFT * law.shear() : 0);
                    if (j < slip && k < slip) {
                        value += 2 * model.penalty * law.rotation.excessBy(j) * law.rotation.excessBy(k);
                        byGradients[j * inner + k] =
                                weight * 4 * model.crystal.curvatureModulus() * law.rotation.metric(j, k);
                    }
                    byValues[j * inner + k] = weight * value;
                }
            }
            byValues[inner * inner - 1] += weight * 2 * model.crystal.hardening();
            Vector3d b = new Vector3d();
            Vector3d force = new Vector3d();
            for (int a = 0; a < functions.length / 4; a++) {
                law.carried(b.set(functions[4 * a + 1], functions[4 * a + 2], functions[4 * a + 3]));
                put(b, carried, 3 * a);
                for (int j = 0; j < inner; j++) {
                    put(stresses[j].transform(b, force).mul(weight), coupling, 3 * (a * inner + j));
                }
            }
        }

        private static void put(Vector3d vector, double[] array, int at) {
            array[at] = vector.x;
            array[at + 1] = vector.y;
            array[at + 2] = vector.z;
        }

        private void addTangent(double[] functions, double weight, double[] tangent, int stride) {
            double same = weight * (law.shear() + model.crystal.coupleModulus());
            double other = weight * (law.shear() - model.crystal.coupleModulus());
            double lame = weight * law.lame();
            for (int a = 0; a < functions.length / 4; a++) {
                double value = functions[4 * a];
                for (int b = 0; b <= a; b++) {
                    double along = 0;
                    double slopes = 0;
                    for (int i = 0; i < 3; i++) {
                        along += carried[3 * a + i] * carried[3 * b + i];
                        slopes += functions[4 * a + 1 + i] * functions[4 * b + 1 + i];
                    }
                    int row = a * width * stride + b * width;
                    for (int i = 0; i < 3; i++, row += stride) {
                        for (int k = 0; k < 3; k++) {
                            tangent[row + k] += other * carried[3 * b + i] * carried[3 * a + k]
                                    + lame * carried[3 * a + i] * carried[3 * b + k];
                        }
                        tangent[row + i] += same * along;
                        for (int k = 0; k < inner; k++) {
                            tangent[row + TURN + k] += functions[4 * b] * coupling[3 * (a * inner + k) + i];
                        }
                    }
                    double values = value * functions[4 * b];
                    for (int j = 0; j < inner; j++, row += stride) {
                        for (int k = 0; k < 3; k++) {
                            tangent[row + k] += value * coupling[3 * (b * inner + j) + k];
                        }
                        for (int k = 0; k < inner; k++) {
                            tangent[row + TURN + k] +=
                                    values * byValues[j * inner + k] + slopes * byGradients[j * inner + k];
                        }
                    }
                }
            }
        }
    }
}
