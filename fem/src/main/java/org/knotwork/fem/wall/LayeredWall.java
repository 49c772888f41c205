package org.knotwork.fem.wall;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/** A wall of one material whose stresses are summed by Gauss's rule through the thickness. Transverse shear stays elastic. */
public final class LayeredWall implements Wall {
    private final PlaneLaw law;
    private final double thickness;

    /** The bottom and the top come last, and have no weight. */
    private final double[] heights;

    private final double[] weights;
    private final double[] stiffness;

    public LayeredWall(PlaneLaw law, double thickness, int points) {
        this.law = law;
        this.thickness = thickness;
        Rule rule = Gauss.rule(points).on(-thickness / 2, thickness / 2);
        heights = DoubleStream.concat(Arrays.stream(rule.points()), DoubleStream.of(-thickness / 2, thickness / 2))
                .toArray();
        weights = IntStream.range(0, points + 2)
                .mapToDouble(k -> k < points ? rule.weight(k) : 0)
                .toArray();
        stiffness = respond(new double[STRAINS], new double[memory()]).tangent();
    }

    @Override
    public double thickness() {
        return thickness;
    }

    @Override
    public double[] stiffness() {
        return stiffness;
    }

    @Override
    public int memory() {
        return heights.length * law.memory();
    }

    @Override
    public Response respond(double[] strains, double[] before) {
        double[] after = before.clone();
        double[] resultants = new double[STRAINS];
        double[] tangent = new double[STRAINS * STRAINS];
        double[] surfaces = new double[6];
        Vector3d stress = new Vector3d();
        Matrix3d modulus = new Matrix3d();
        double energy = 0;
        for (int k = 0; k < heights.length; k++) {
            double z = heights[k];
            Vector3d strain =
                    new Vector3d(strains[3], strains[4], strains[5]).mul(z).add(strains[0], strains[1], strains[2]);
            double stored = law.respond(strain, after, k * law.memory(), stress, modulus);
            for (int i = 0; i < 3 && weights[k] == 0; i++) {
                surfaces[(z < 0 ? 0 : 3) + i] = stress.get(i);
            }
            for (int i = 0; i < 6 && weights[k] > 0; i++) {
                double weight = weights[k] * (i < 3 ? 1 : z);
                resultants[i] += weight * stress.get(i % 3);
                for (int j = 0; j < 6; j++) {
                    tangent[STRAINS * i + j] += weight * (j < 3 ? 1 : z) * modulus.get(i % 3, j % 3);
                }
            }
            energy += weights[k] > 0 ? weights[k] * stored : 0;
        }
        for (int i = 6; i < STRAINS; i++) {
            tangent[STRAINS * i + i] = 5.0 / 6 * law.elastic().constants().g12() * thickness;
            resultants[i] = tangent[STRAINS * i + i] * strains[i];
            energy += resultants[i] * strains[i] / 2;
        }
        return new Response(energy, resultants, tangent, after, surfaces);
    }
}
