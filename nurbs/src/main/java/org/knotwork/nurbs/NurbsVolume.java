package org.knotwork.nurbs;

import static org.knotwork.nurbs.Homogeneous.WIDTH;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.shape.Conics;

/**
 * An immutable trivariate NURBS. Its directions are 0, 1 and 2, and control points are listed with the first running fastest. A
 * swept one has its surface's two parameters, and the third runs along the sweep. It may be left-handed.
 */
public final class NurbsVolume {
    private final List<KnotVector> knots;
    private final double[] packed;

    private NurbsVolume(List<KnotVector> knots, double[] packed) {
        if (knots.size() != 3) {
            throw new IllegalArgumentException("a volume has three knot vectors, not " + knots.size());
        }
        this.knots = List.copyOf(knots);
        this.packed = Homogeneous.validated(
                packed, knots.stream().mapToLong(KnotVector::size).reduce(1, Math::multiplyExact));
    }

    public static NurbsVolume of(List<KnotVector> knots, List<? extends Vector3dc> points, double... weights) {
        return new NurbsVolume(knots, Homogeneous.pack(points, weights));
    }

    /** The surface moved along a vector, as the third parameter runs from 0 to 1. */
    public static NurbsVolume extruded(NurbsSurface surface, Vector3dc vector) {
        if (!(vector.length() > 0)) {
            throw new IllegalArgumentException("an extrusion needs a vector with a length");
        }
        return swept(
                surface,
                KnotVector.smooth(1, 0, 1),
                new double[] {1, 1},
                (i, j, layer) -> surface.controlPoint(i, j).fma(layer, vector));
    }

    /**
     * The surface turned about an axis by the right-hand rule. The third parameter runs from 0 to the size of the angle.
     *
     * @param angle in radians, of either sign and less than a full turn
     */
    public static NurbsVolume revolved(
            NurbsSurface surface, Vector3dc axisPoint, Vector3dc axisDirection, double angle) {
        if (!(Math.abs(angle) > 0 && Math.abs(angle) < 2 * Math.PI && axisDirection.length() > 0)) {
            throw new IllegalArgumentException(
                    "a revolved volume needs an axis with a direction, and an angle between nothing and a full turn");
        }
        Vector3d axis = new Vector3d(axisDirection).normalize().mul(Math.signum(angle));
        NurbsCurve arc =
                Conics.ellipse(new Vector3d(), new Vector3d(1, 0, 0), new Vector3d(0, 1, 0), 0, Math.abs(angle));
        double[] weights = new double[arc.knots().size()];
        for (int layer = 0; layer < weights.length; layer++) {
            weights[layer] = arc.weight(layer);
        }
        return swept(surface, arc.knots(), weights, (i, j, layer) -> {
            Vector3d radial = surface.controlPoint(i, j).sub(axisPoint);
            radial.fma(-radial.dot(axis), axis);
            Vector3d turn = arc.controlPoint(layer);
            return surface.controlPoint(i, j).fma(turn.x - 1, radial).fma(turn.y, axis.cross(radial, new Vector3d()));
        });
    }

    /**
     * What lies between two offsets along the normal, as the third parameter runs from 0 to 1. It is exact for planes, cylinders,
     * cones, spheres and tori; other offsets are fitted to 2e-4 of their distance. A crease or a pole is refused.
     */
    public static NurbsVolume thickened(NurbsSurface surface, double from, double to) {
        if (!(Math.abs(to - from) > 0)) {
            throw new IllegalArgumentException("a thickened volume needs two different offsets");
        }
        NurbsSurface normals = NormalFit.of(surface);
        NurbsSurface base = surface.on(normals.u(), normals.v());
        return swept(
                base,
                KnotVector.smooth(1, 0, 1),
                new double[] {1, 1},
                (i, j, layer) -> base.controlPoint(i, j).fma(layer == 0 ? from : to, normals.controlPoint(i, j)));
    }

    private interface Net {
        Vector3d point(int i, int j, int layer);
    }

    private static NurbsVolume swept(NurbsSurface surface, KnotVector sweep, double[] layerWeights, Net net) {
        List<Vector3d> points = new ArrayList<>();
        double[] weights = new double[surface.u().size() * surface.v().size() * sweep.size()];
        for (int layer = 0; layer < sweep.size(); layer++) {
            for (int j = 0; j < surface.v().size(); j++) {
                for (int i = 0; i < surface.u().size(); i++) {
                    weights[points.size()] = surface.weight(i, j) * layerWeights[layer];
                    points.add(net.point(i, j, layer));
                }
            }
        }
        return of(List.of(surface.u(), surface.v(), sweep), points, weights);
    }

    public KnotVector knots(int direction) {
        return knots.get(direction);
    }

    /** The number of control points. */
    public int size() {
        return packed.length / WIDTH;
    }

    /** The number of a control point. */
    public int index(int i, int j, int k) {
        return i + knots(0).size() * (j + knots(1).size() * k);
    }

    public Vector3d controlPoint(int index) {
        return Homogeneous.point(packed, index);
    }

    public double weight(int index) {
        return Homogeneous.weight(packed, index);
    }

    /** The box of the control points, which holds the volume. */
    public Box controlBox() {
        return Homogeneous.box(packed);
    }

    public Vector3d point(double... at) {
        double[] sum = homogeneous(at);
        return new Vector3d(sum[0], sum[1], sum[2]).div(sum[3]);
    }

    /** The denominator of the rational basis at three parameters. */
    public double weightAt(double... at) {
        return homogeneous(at)[3];
    }

    private double[] homogeneous(double[] at) {
        int[] first = new int[3];
        double[][] values = new double[3][];
        for (int d = 0; d < 3; d++) {
            int span = knots(d).span(at[d]);
            first[d] = span - knots(d).degree();
            values[d] = knots(d).evaluate(span, at[d], 0);
        }
        double[] sum = new double[WIDTH];
        for (int k = 0; k < values[2].length; k++) {
            for (int j = 0; j < values[1].length; j++) {
                for (int i = 0; i < values[0].length; i++) {
                    int from = WIDTH * index(first[0] + i, first[1] + j, first[2] + k);
                    for (int c = 0; c < WIDTH; c++) {
                        sum[c] += values[0][i] * values[1][j] * values[2][k] * packed[from + c];
                    }
                }
            }
        }
        return sum;
    }

    /** The same volume in bases that hold it: more knots, higher degrees, a part of the domain, or all three. */
    public NurbsVolume on(List<KnotVector> targets) {
        double[] result = packed;
        int inner = WIDTH;
        for (int d = 0; d < 3; d++) {
            result = new BasisChange(knots(d), targets.get(d))
                    .apply(result, result.length / (inner * knots(d).size()), inner);
            inner *= targets.get(d).size();
        }
        return new NurbsVolume(targets, result);
    }
}
