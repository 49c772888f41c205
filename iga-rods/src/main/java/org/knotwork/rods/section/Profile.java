package org.knotwork.rods.section;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;

/**
 * The shape of a cross-section about its centroid. Its width is along y and its height along z.
 *
 * @param inertiaY the integral of z squared, against bending about y
 * @param torsion Saint-Venant's constant
 * @param outlines the outer one anticlockwise, and any hole clockwise
 * @param wall of a tube; 0 for any other shape
 * @param spots where the stress can be largest; on a round shape, at its top for forces along z
 */
public record Profile(
        double area,
        double inertiaY,
        double inertiaZ,
        double torsion,
        double shearAreaY,
        double shearAreaZ,
        boolean round,
        double wall,
        List<List<Vector2dc>> outlines,
        List<Spot> spots) {
    private static final int SIDES = 16;
    private static final double SHEAR_FACTOR = 5.0 / 6;

    /** A place, with its shear stress for a unit of torque and of each shear force. */
    public record Spot(double y, double z, double byTorque, double byShearY, double byShearZ) {}

    /** A wall of half the diameter makes a full circle. The shear factor is Cowper's (1966) for no Poisson effect. */
    public static Profile tube(double diameter, double wall) {
        double outer = diameter / 2;
        double inner = outer - wall;
        double area = Math.PI * wall * (outer + inner);
        double inertia = area * (outer * outer + inner * inner) / 4;
        double m = inner * inner / (outer * outer);
        double shear = area * 6 * (1 + m) * (1 + m) / (7 * (1 + m) * (1 + m) + 20 * m);
        double neutral = (outer * outer + outer * inner + inner * inner) / (3 * inertia);
        return new Profile(
                area,
                inertia,
                inertia,
                2 * inertia,
                shear,
                shear,
                true,
                inner > 0 ? wall : 0,
                inner > 0 ? List.of(circle(outer, 1), circle(inner, -1)) : List.of(circle(outer, 1)),
                List.of(
                        new Spot(0, outer, outer / (2 * inertia), 0, 0),
                        new Spot(outer, 0, outer / (2 * inertia), 0, neutral)));
    }

    private static List<Vector2dc> circle(double radius, int sense) {
        return IntStream.range(0, SIDES)
                .mapToDouble(i -> sense * 2 * Math.PI * i / SIDES)
                .<Vector2dc>mapToObj(angle -> new Vector2d(Math.cos(angle), Math.sin(angle)).mul(radius))
                .toList();
    }

    /** Torsion follows Saint-Venant's series. */
    public static Profile rectangle(double width, double height) {
        double thin = Math.min(width, height);
        double wide = Math.max(width, height);
        double sum = 0;
        double onLong = 1;
        double onShort = 0;
        for (int n = 1; n < 400; n += 2) {
            double x = n * Math.PI * wide / (2 * thin);
            sum += Math.tanh(x) / Math.pow(n, 5);
            onLong -= 8 / (Math.PI * Math.PI * n * n * Math.cosh(x));
            onShort += (n % 4 == 1 ? 8 : -8) * Math.tanh(x) / (Math.PI * Math.PI * n * n);
        }
        double torsion = wide * Math.pow(thin, 3) / 3 * (1 - 192 * thin / (Math.pow(Math.PI, 5) * wide) * sum);
        double area = width * height;
        return new Profile(
                area,
                area * height * height / 12,
                area * width * width / 12,
                torsion,
                SHEAR_FACTOR * area,
                SHEAR_FACTOR * area,
                false,
                0,
                List.of(polygon(1, width, height)),
                List.of(
                        new Spot(width / 2, height / 2, 0, 0, 0),
                        new Spot(0, height / 2, (width >= height ? onLong : onShort) * thin / torsion, 1.5 / area, 0),
                        new Spot(width / 2, 0, (width >= height ? onShort : onLong) * thin / torsion, 0, 1.5 / area)));
    }

    /** With sharp corners. Its shear stress under torque is Bredt's, and that of the wall's own twist. */
    public static Profile box(double width, double height, double wall) {
        double y = width / 2;
        double z = height / 2;
        double innerY = y - wall;
        double innerZ = z - wall;
        double inertiaY = 4 * (y * z * z * z - innerY * innerZ * innerZ * innerZ) / 3;
        double inertiaZ = 4 * (z * y * y * y - innerZ * innerY * innerY * innerY) / 3;
        double torsion = Warping.torsionConstant(innerY, y, innerZ, z, (outerY, outerZ) -> outerY || outerZ);
        double twist = ((y + innerY) * (z + innerZ) / (y + innerY + z + innerZ) + wall) / torsion;
        return new Profile(
                4 * (y * z - innerY * innerZ),
                inertiaY,
                inertiaZ,
                torsion,
                boxShear(height - wall, width - wall, wall),
                boxShear(width - wall, height - wall, wall),
                false,
                0,
                List.of(polygon(1, width, height), polygon(-1, 2 * innerY, 2 * innerZ)),
                List.of(
                        new Spot(
                                y,
                                z,
                                twist,
                                (y + innerY) * innerZ / (2 * inertiaZ),
                                (z + innerZ) * innerY / (2 * inertiaY)),
                        new Spot(0, z, twist, (z * y * y - innerZ * innerY * innerY) / (2 * wall * inertiaZ), 0),
                        new Spot(y, 0, twist, 0, (y * z * z - innerY * innerZ * innerZ) / (2 * wall * inertiaY))));
    }

    /** The area that stores the energy of the shear flow in thin walls. */
    private static double boxShear(double across, double along, double wall) {
        double m = across / along;
        return 2
                * wall
                * (across + along)
                * 10
                * (1 + 3 * m)
                * (1 + 3 * m)
                / (12 + 72 * m + 150 * m * m + 90 * m * m * m + 10 * m * m * (3 + 3 * m));
    }

    /** Without fillets; the web is along the height. */
    public static Profile beam(double width, double height, double web, double flange) {
        double y = width / 2;
        double z = height / 2;
        double innerY = web / 2;
        double innerZ = z - flange;
        double inertiaY = 4 * (y * z * z * z - (y - innerY) * innerZ * innerZ * innerZ) / 3;
        double torsion = Warping.torsionConstant(innerY, y, innerZ, z, (outerY, outerZ) -> !outerY || outerZ);
        double flanges = width * flange * (z + innerZ) / 2;
        List<Vector2dc> right = List.of(
                new Vector2d(y, -z),
                new Vector2d(y, -innerZ),
                new Vector2d(innerY, -innerZ),
                new Vector2d(innerY, innerZ),
                new Vector2d(y, innerZ),
                new Vector2d(y, z));
        return new Profile(
                2 * (width * flange + web * innerZ),
                inertiaY,
                4 * (flange * y * y * y + innerZ * innerY * innerY * innerY) / 3,
                torsion,
                SHEAR_FACTOR * 2 * width * flange,
                web * (height - flange),
                false,
                0,
                List.of(Stream.concat(
                                right.stream(), right.stream().<Vector2dc>map(corner -> new Vector2d(corner).negate()))
                        .toList()),
                List.of(
                        new Spot(y, z, flange / torsion, 0, 0),
                        new Spot(0, z, flange / torsion, 0.75 / (width * flange), 0),
                        new Spot(innerY, innerZ, web / torsion, 0, flanges / (web * inertiaY)),
                        new Spot(
                                innerY, 0, web / torsion, 0, (flanges + innerY * innerZ * innerZ) / (web * inertiaY))));
    }

    private static List<Vector2dc> polygon(int sense, double width, double height) {
        return Stream.of(new Vector2d(1, -1), new Vector2d(1, 1), new Vector2d(-1, 1), new Vector2d(-1, -1))
                .<Vector2dc>map(corner -> corner.mul(width / 2, sense * height / 2))
                .toList();
    }

    /** How far the shape reaches in a direction of unit length. */
    public double reach(double y, double z) {
        return round
                ? outlines.get(0).get(0).length()
                : outlines.get(0).stream()
                        .mapToDouble(corner -> corner.x() * y + corner.y() * z)
                        .max()
                        .orElseThrow();
    }

    /** The largest, for the axial and two shear forces, the torque and two moments. Inner corners have no limit, and are left out. */
    public double vonMises(double[] forces) {
        double shearY = round ? 0 : Math.abs(forces[1]);
        double shearZ = round ? Math.hypot(forces[1], forces[2]) : Math.abs(forces[2]);
        double momentY = round ? Math.hypot(forces[4], forces[5]) : Math.abs(forces[4]);
        double momentZ = round ? 0 : Math.abs(forces[5]);
        double largest = 0;
        for (Spot spot : spots) {
            double normal = Math.abs(forces[0]) / area + momentY * spot.z / inertiaY + momentZ * spot.y / inertiaZ;
            double shear = Math.abs(forces[3]) * spot.byTorque + shearY * spot.byShearY + shearZ * spot.byShearZ;
            largest = Math.max(largest, normal * normal + 3 * shear * shear);
        }
        return Math.sqrt(largest);
    }
}
