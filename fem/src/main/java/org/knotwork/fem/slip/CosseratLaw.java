package org.knotwork.fem.slip;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.slip.Options.Variant;

/**
 * The stored energy at a point, for one thread (Blesgen and Amendola, eqs. 3 to 5 and 10). The fields are the displacement, the
 * parameters of the micro-rotation and the slip, in that order, and each has four entries: its value and its gradient.
 */
final class CosseratLaw {
    /** The first field of the micro-rotation. */
    static final int TURN = 3;

    final Rotation rotation;
    final double[] fields;

    /** The derivatives of the energy by the entries of {@link #fields}. */
    final double[] duals;

    final Matrix3d deformation = new Matrix3d();

    private final Crystal crystal;
    private final int width;
    private final Matrix3d elastic = new Matrix3d();
    private final Matrix3d piola = new Matrix3d();
    private final Matrix3d strain = new Matrix3d();
    private final Matrix3d scratch = new Matrix3d();
    private final Vector3d slipped = new Vector3d();
    private final Vector3d vector = new Vector3d();
    private double shear;
    private double lame;

    CosseratLaw(Crystal crystal, Variant variant) {
        this.crystal = crystal;
        rotation = new Rotation(variant);
        width = width(variant);
        fields = new double[4 * width];
        duals = new double[4 * width];
    }

    /** The number of fields. */
    static int width(Variant variant) {
        return TURN + Rotation.size(variant) + 1;
    }

    void use(SolidMaterial material) {
        shear = material.shear();
        lame = material.lame();
    }

    double shear() {
        return shear;
    }

    double lame() {
        return lame;
    }

    double slip() {
        return fields[4 * width - 4];
    }

    /** Sets the fields from a cell's functions at a point and its unknowns, and returns the energy. */
    double at(double[] functions, double[] unknowns) {
        for (int f = 0; f < width; f++) {
            double value = 0;
            double byX = 0;
            double byY = 0;
            double byZ = 0;
            for (int k = 0, at = f; k < functions.length; k += 4, at += width) {
                double unknown = unknowns[at];
                value += functions[k] * unknown;
                byX += functions[k + 1] * unknown;
                byY += functions[k + 2] * unknown;
                byZ += functions[k + 3] * unknown;
            }
            fields[4 * f] = value;
            fields[4 * f + 1] = byX;
            fields[4 * f + 2] = byY;
            fields[4 * f + 3] = byZ;
        }
        return energy();
    }

    private double energy() {
        rotation.set(fields, 4 * TURN, 4);
        deformation.setRow(0, 1 + fields[1], fields[2], fields[3]);
        deformation.setRow(1, fields[5], 1 + fields[6], fields[7]);
        deformation.setRow(2, fields[9], fields[10], 1 + fields[11]);
        deformation.transform(crystal.direction(), slipped);
        deformation.sub(Rotation.outer(slipped, crystal.normal(), scratch).scale(slip()), elastic);
        rotation.matrix.transpose(strain).mul(elastic);
        strain.m00 -= 1;
        strain.m11 -= 1;
        strain.m22 -= 1;
        double energy = Rotation.dot(strain, stress(strain, scratch)) / 2;
        rotation.matrix.mul(scratch, piola);

        Arrays.fill(duals, 0);
        Rotation.moment(elastic, piola, vector);
        for (int j = 0; j < rotation.spins.length; j++) {
            duals[4 * (TURN + j)] = -vector.dot(rotation.spins[j]);
        }
        piola.transform(crystal.normal(), vector);
        duals[4 * width - 4] = -vector.dot(slipped);
        piola.sub(Rotation.outer(vector, crystal.direction(), scratch).scale(slip()));
        for (int i = 0; i < 3; i++) {
            piola.getRow(i, vector);
            duals[4 * i + 1] = vector.x;
            duals[4 * i + 2] = vector.y;
            duals[4 * i + 3] = vector.z;
        }
        return energy + rotation.curvature(crystal.curvatureModulus(), fields, 4 * TURN, duals);
    }

    /** The derivative of eq. 4, which is linear and isotropic. */
    Matrix3d stress(Matrix3d of, Matrix3d into) {
        double same = shear + crystal.coupleModulus();
        double other = shear - crystal.coupleModulus();
        double normal = lame * (of.m00 + of.m11 + of.m22);
        return into.set(
                2 * shear * of.m00 + normal,
                same * of.m01 + other * of.m10,
                same * of.m02 + other * of.m20,
                same * of.m10 + other * of.m01,
                2 * shear * of.m11 + normal,
                same * of.m12 + other * of.m21,
                same * of.m20 + other * of.m02,
                same * of.m21 + other * of.m12,
                2 * shear * of.m22 + normal);
    }

    /** What a unit of a rotation parameter, or after those of the slip, adds to the stretch U, as R U transpose(R). */
    Matrix3d stretchBy(int j, Matrix3d into) {
        if (j == rotation.spins.length) {
            return Rotation.outer(slipped, rotation.matrix.transform(crystal.normal(), vector), into)
                    .scale(-1);
        }
        Vector3d spin = rotation.spins[j];
        return into.set(0, -spin.z, spin.y, spin.z, 0, -spin.x, -spin.y, spin.x, 0)
                .mul(elastic)
                .mul(rotation.matrix.transpose(scratch));
    }

    /** Turns a function's gradient into b, such that a displacement v times the function adds v b' to R U transpose(R). */
    Vector3d carried(Vector3d gradient) {
        return rotation.matrix.transform(gradient.fma(-slip() * gradient.dot(crystal.direction()), crystal.normal()));
    }

    /** It is not symmetric where couples act. Row i is the force along i. */
    Matrix3d cauchy() {
        return piola.mul(deformation.transpose(scratch), new Matrix3d()).scale(1 / deformation.determinant());
    }
}
