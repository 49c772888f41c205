package org.knotwork.shells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix2d;
import org.joml.Matrix2dc;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.constraint.Spring;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.material.OrthotropicMaterial;
import org.knotwork.core.material.Ply;

/**
 * A shell wall of plies, from the bottom to the top. Strains and resultants come in sixes, in orthonormal axes: stretch 11,
 * 22 and twice 12, then the change of curvature likewise; membrane force 11, 22, 12, then moment likewise. The strain at
 * height z along the normal is the stretch plus z times the change of curvature.
 */
public final class ShellSection {
    public static final int COMPONENTS = 6;

    private static final double SHEAR_FACTOR = 5.0 / 6;

    /** A constraint adds at most this many times a control point's own stiffness to it. */
    private static final double STIFFEST = 1e3;

    /** Stretching and bending are apart if their coupling is below this share of their mean. */
    private static final double UNCOUPLED = 1e-13;

    private final List<Ply> plies;
    private final Optional<Vector3dc> direction;
    private final double[] heights;

    /** The integrals of the plies' stiffness times 1, z and its square. */
    private final Matrix3d[] stiffness = {new Matrix3d().zero(), new Matrix3d().zero(), new Matrix3d().zero()};

    private final boolean coupled;
    private final DMatrixRMaj compliance = new DMatrixRMaj(COMPONENTS, COMPONENTS);
    private final Matrix2d shear = new Matrix2d().zero();

    /** The strains of a free flat piece, for a degree of mean warming and of difference. */
    private final double[][] expansions = new double[2][];

    /**
     * A rise of temperature that is linear through the wall.
     *
     * @param difference the top's less the bottom's
     */
    public record Warming(double mean, double difference) {
        public static final Warming NONE = new Warming(0, 0);

        boolean isNone() {
            return mean == 0 && difference == 0;
        }
    }

    /** Of one material that has no mass and does not expand. */
    public ShellSection(double thickness, IsotropicMaterial material) {
        this(List.of(new Ply(material, thickness, 0, 0, 0, 0, Optional.empty())), Optional.empty());
    }

    /** The direction, projected on the surface, is axis 1. */
    public ShellSection(List<Ply> plies, Optional<Vector3dc> direction) {
        this.plies = List.copyOf(plies);
        this.direction = direction.map(given -> new Vector3d(given).normalize());
        heights = new double[plies.size() + 1];
        heights[0] = -plies.stream().mapToDouble(Ply::thickness).sum() / 2;
        for (int k = 0; k < plies.size(); k++) {
            Ply ply = plies.get(k);
            heights[k + 1] = heights[k] + ply.thickness();
            OrthotropicMaterial constants = ply.elasticity().constants();
            for (int power = 0; power < 3; power++) {
                stiffness[power].add(ply.turning()
                        .transpose()
                        .mul(constants.stiffness())
                        .mul(ply.turning())
                        .scale(integral(k, power)));
            }
            shear.add(new Matrix2d()
                    .rotation(ply.angle())
                    .scale(constants.g13(), constants.g23())
                    .rotate(-ply.angle())
                    .scale(SHEAR_FACTOR * ply.thickness()));
        }
        coupled = Arrays.stream(stiffness[1].get(new double[9]))
                .anyMatch(entry -> Math.abs(entry) > UNCOUPLED * membraneStiffness() * thickness());
        for (int i = 0; i < COMPONENTS * COMPONENTS; i++) {
            int row = i / COMPONENTS;
            int column = i % COMPONENTS;
            compliance.set(i, stiffness[row / 3 + column / 3].get(row % 3, column % 3));
        }
        if (!CommonOps_DDRM.invertSPD(compliance, compliance)) {
            throw new IllegalArgumentException("the wall's stiffness is not positive");
        }
        Arrays.setAll(expansions, power -> strains(thermalResultants(power)));
    }

    /** Of a power of the height, over one ply. */
    private double integral(int ply, int power) {
        return (Math.pow(heights[ply + 1], power + 1) - Math.pow(heights[ply], power + 1)) / (power + 1);
    }

    private double[] thermalResultants(int power) {
        double[] resultants = new double[COMPONENTS];
        for (int k = 0; k < plies.size(); k++) {
            Vector3d stress = plies.get(k).inWallAxes(plies.get(k).stress(new Vector3d(), -1));
            for (int c = 0; c < COMPONENTS; c++) {
                resultants[c] += stress.get(c % 3) * integral(k, power + c / 3) / Math.pow(thickness(), power);
            }
        }
        return resultants;
    }

    private double[] strains(double[] resultants) {
        double[] strains = new double[COMPONENTS];
        for (int i = 0; i < COMPONENTS * COMPONENTS; i++) {
            strains[i / COMPONENTS] += compliance.data[i] * resultants[i % COMPONENTS];
        }
        return strains;
    }

    public List<Ply> plies() {
        return plies;
    }

    public Optional<Vector3dc> direction() {
        return direction;
    }

    /** By rows, from the six strains and the two transverse shears to their resultants. */
    public double[] matrix() {
        double[] matrix = new double[64];
        Arrays.setAll(matrix, k -> {
            int row = k / 8;
            int column = k % 8;
            return Math.max(row, column) < COMPONENTS
                    ? stiffness[row / 3 + column / 3].get(row % 3, column % 3)
                    : Math.min(row, column) < COMPONENTS ? 0 : shear.get(row - COMPONENTS, column - COMPONENTS);
        });
        return matrix;
    }

    /** Those eight strains of a free flat piece. */
    public double[] freeStrains(Warming warming) {
        return IntStream.range(0, 8)
                .mapToDouble(c -> c < COMPONENTS ? expansion(warming, c) : 0)
                .toArray();
    }

    public double thickness() {
        return -2 * heights[0];
    }

    /** The mean of those along the two axes. */
    public double membraneStiffness() {
        return (stiffness[0].m00 + stiffness[0].m11) / 2;
    }

    /** The mean of those about the two axes. */
    public double bendingStiffness() {
        return (stiffness[2].m00 + stiffness[2].m11) / 2;
    }

    double inPlaneShearStiffness() {
        return stiffness[0].m22;
    }

    /** That of an isotropic wall with the same stiffness. */
    double youngsModulus() {
        return (membraneStiffness() - stiffness[0].m01 * stiffness[0].m01 / membraneStiffness()) / thickness();
    }

    /** From the two transverse shears to the shear forces. */
    Matrix2dc shearStiffness() {
        return shear;
    }

    /** The integrals of the density times 1, the height and its square. */
    public Vector3d massMoments() {
        Vector3d moments = new Vector3d();
        for (int k = 0; k < plies.size(); k++) {
            moments.fma(plies.get(k).density(), new Vector3d(integral(k, 0), integral(k, 1), integral(k, 2)));
        }
        return moments;
    }

    /** About the force that moves one control point by a unit, among elements of the given size. */
    double pointStiffness(double size) {
        return membraneStiffness() + bendingStiffness() / (size * size);
    }

    /** A constraint that does not yield, at a point among elements of the given size. */
    Spring atPoint(WeakConstraint.Measure measure, double size) {
        double reference = measure == WeakConstraint.Measure.LENGTH ? pointStiffness(size) : bendingStiffness();
        return new Spring(reference, Double.POSITIVE_INFINITY, STIFFEST * pointStiffness(size));
    }

    /** A constraint along a row of such elements, with its penalty for each unit of length. */
    Spring alongLine(WeakConstraint.Measure measure, double size, double penalty) {
        Spring one = atPoint(measure, size);
        return new Spring(one.reference() / size, penalty, one.most());
    }

    public boolean isCoupled() {
        return coupled;
    }

    /** The multiple of the coupling that goes with those of the two stiffnesses. */
    static double between(double ofForces, double ofMoments) {
        return Math.copySign(Math.sqrt(ofForces * ofMoments), ofForces);
    }

    /** Three strains times a multiple of the stiffness that has a power of the height in it. */
    void times(int power, double factor, Vector3d strains, Vector3d out) {
        Matrix3d m = stiffness[power];
        out.x = factor * (m.m00 * strains.x + m.m01 * strains.y + m.m02 * strains.z);
        out.y = factor * (m.m01 * strains.x + m.m11 * strains.y + m.m12 * strains.z);
        out.z = factor * (m.m02 * strains.x + m.m12 * strains.y + m.m22 * strains.z);
    }

    /** Multiples of the forces and of the moments for {@code count} sets of strains, with component c of set i at c count + i. */
    void resultants(double ofForces, double ofMoments, double[] strains, double[] resultants, int count) {
        int bending = 3 * count;
        Arrays.fill(resultants, 0, COMPONENTS * count, 0);
        add(ofForces, stiffness[0], strains, 0, resultants, 0, count);
        add(ofMoments, stiffness[2], strains, bending, resultants, bending, count);
        if (coupled) {
            add(between(ofForces, ofMoments), stiffness[1], strains, bending, resultants, 0, count);
            add(between(ofForces, ofMoments), stiffness[1], strains, 0, resultants, bending, count);
        }
    }

    private static void add(
            double factor, Matrix3d m, double[] strains, int from, double[] stresses, int to, int count) {
        for (int i = 0; i < count; i++) {
            double first = factor * strains[from + i];
            double second = factor * strains[from + i + count];
            double third = factor * strains[from + i + 2 * count];
            stresses[to + i] += m.m00 * first + m.m01 * second + m.m02 * third;
            stresses[to + i + count] += m.m01 * first + m.m11 * second + m.m12 * third;
            stresses[to + i + 2 * count] += m.m02 * first + m.m12 * second + m.m22 * third;
        }
    }

    private double expansion(Warming warming, int component) {
        return warming.mean * expansions[0][component] + warming.difference * expansions[1][component];
    }

    /** Takes from strains those of free expansion. A curved wall that swells also changes its curvature's measure. */
    void removeExpansion(Warming warming, double[] curvature, double[] strains) {
        if (warming.isNone()) {
            return;
        }
        for (int c = 0; c < COMPONENTS; c++) {
            strains[c] -= expansion(warming, c);
        }
        double half = expansion(warming, 2) / 2;
        strains[3] -= curvature[0] * expansion(warming, 0) + curvature[2] * half;
        strains[4] -= curvature[1] * expansion(warming, 1) + curvature[2] * half;
        strains[5] -=
                curvature[2] * (expansion(warming, 0) + expansion(warming, 1)) + (curvature[0] + curvature[1]) * half;
    }

    /** The stresses at the bottom and at the top of each ply in turn, in the ply's own axes. */
    List<Vector3d> plyStresses(double[] resultants, Warming warming) {
        double[] strains = strains(resultants);
        Arrays.setAll(strains, c -> strains[c] + expansion(warming, c));
        List<Vector3d> stresses = new ArrayList<>();
        for (int i = 0; i < 2 * plies.size(); i++) {
            double z = heights[(i + 1) / 2];
            Vector3d stretch =
                    new Vector3d(strains[3], strains[4], strains[5]).mul(z).add(strains[0], strains[1], strains[2]);
            stresses.add(plies.get(i / 2).stress(stretch, warming.mean + warming.difference * z / thickness()));
        }
        return stresses;
    }

    /** The energy for each unit of area that plies which expand differently keep in a free wall. */
    double lockedEnergy(Warming warming) {
        if (warming.isNone() || plies.size() == 1) {
            return 0;
        }
        List<Vector3d> stresses = plyStresses(new double[COMPONENTS], warming);
        double energy = 0;
        for (int k = 0; k < plies.size(); k++) {
            Matrix3d flexibility =
                    plies.get(k).elasticity().constants().stiffness().invert();
            Vector3d bottom = stresses.get(2 * k);
            Vector3d top = stresses.get(2 * k + 1);
            energy += plies.get(k).thickness()
                    / 6
                    * (flexibility.transform(new Vector3d(bottom).add(top)).dot(bottom)
                            + flexibility.transform(new Vector3d(top)).dot(top));
        }
        return energy;
    }
}
