package org.knotwork.fem.slip;

import static org.knotwork.fem.slip.CosseratLaw.TURN;

import java.util.Arrays;
import org.knotwork.core.analysis.Memory;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The matrix Z of Blesgen and Amendola (eq. 36) for splines, which acts on each parameter of the micro-rotation alike. */
final class Laplacian {
    private final CosseratModel model;
    private final boolean[] fixed;

    /** With a row for each control point. */
    final SymmetricMatrix matrix;

    private Laplacian(CosseratModel model, double byGradients, double byValues, Workers workers) {
        this.model = model;
        Quadrature quadrature = model.quadrature;
        int[] ones = new int[model.body.points()];
        Arrays.fill(ones, 1);
        BlockPattern.Builder builder = BlockPattern.builder(ones);
        for (int cell = 0; cell < quadrature.cells(); cell++) {
            builder.connect(quadrature.points(cell));
        }
        matrix = new SymmetricMatrix(builder.build());
        for (int cell = 0; cell < quadrature.cells(); cell++) {
            workers.checkpoint();
            int size = quadrature.points(cell).length;
            double[] local = new double[size * size];
            for (int i = 0; i < quadrature.size(); i++) {
                double[] f = quadrature.functions(cell, i);
                double weight = quadrature.weight(cell, i);
                for (int a = 0; a < f.length; a += 4) {
                    for (int b = 0; b <= a; b += 4) {
                        double slopes = f[a + 1] * f[b + 1] + f[a + 2] * f[b + 2] + f[a + 3] * f[b + 3];
                        local[(a * size + b) / 4] += weight * (byGradients * slopes + byValues * f[a] * f[b]);
                    }
                }
            }
            matrix.add(quadrature.points(cell), local, size);
        }
        fixed = new boolean[ones.length];
        for (int point = 0; point < fixed.length; point++) {
            fixed[point] = model.prescribed.fixed[model.width * point + TURN];
        }
        matrix.fix(fixed);
    }

    /** Z itself, but for a factor. Where no rotation is prescribed it would be singular, and gets a little mass. */
    static Laplacian plain(CosseratModel model, Workers workers) {
        double size = model.body.size();
        return new Laplacian(model, 1, model.prescribed.turnsAny() ? 0 : 1 / (size * size), workers);
    }

    /** With the couple modulus, which Z leaves out though it often dominates: the Hessian by the rotations at rest. */
    static Laplacian shifted(CosseratModel model, Workers workers) {
        Variant variant = model.options.variant();
        return new Laplacian(
                model,
                (variant == Variant.QUATERNIONS ? 16 : 4) * model.crystal.curvatureModulus(),
                (variant == Variant.EULER_ANGLES ? 4 : 16) * model.crystal.coupleModulus(),
                workers);
    }

    Operator product() {
        return onRotations(matrix::multiply);
    }

    Operator inverse(Workers workers) {
        SymbolicFactor symbolic = SymbolicFactor.analyse(matrix.pattern(), new boolean[fixed.length], workers);
        Memory.require(symbolic.bytes(), model.size());
        Ldlt factor = new Ldlt(symbolic, workers);
        factor.factor(matrix, Monitor.NONE);
        return onRotations((x, y) -> {
            Operator.IDENTITY.apply(x, y);
            factor.solve(y);
        });
    }

    private Operator onRotations(Operator scalar) {
        return (x, y) -> {
            Arrays.fill(y, 0);
            double[] part = new double[fixed.length];
            double[] image = new double[fixed.length];
            for (int field = TURN; field < model.width - 1; field++) {
                for (int point = 0; point < part.length; point++) {
                    part[point] = x[model.width * point + field];
                }
                scalar.apply(part, image);
                for (int point = 0; point < part.length; point++) {
                    y[model.width * point + field] = fixed[point] ? 0 : image[point];
                }
            }
        };
    }
}
