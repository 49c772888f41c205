package org.knotwork.fem.symmetric;

import static org.knotwork.fem.symmetric.Exact.METHOD;
import static org.knotwork.fem.symmetric.Exact.cosine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Grading;
import org.knotwork.fem.cells.Subdivision;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.symmetric.ArnoldWintherSolid.Tractions;

/** The examples of Carstensen, Günther, Reininghaus and Thiele (2008), who print rates but no errors. */
class ArnoldWintherPaperTest {
    private static final String RECOMPUTED =
            "Rates from Carstensen et al. (2008); errors recomputed independently, in the mean square: relative for the stress, absolute for the displacement.";

    private static final double ALPHA = 0.544483736782;

    /** Unknowns, the errors of stress and displacement, that of stress at 0.499, and those of the weaker tractions. */
    private static final double[][] SMOOTH = {
        {587, 4.161e-3, 1.310e-2, 5.130e-3, 4.98e-2, 0.345},
        {2227, 5.069e-4, 3.296e-3, 6.461e-4, 1.78e-2, 0.259},
        {8675, 6.245e-5, 8.256e-4, 8.106e-5, 6.28e-3, 0.191}
    };

    private static Exact smooth(double ratio) {
        return Exact.of(SolidMaterial.of(1e5, ratio), (p, i, j) -> {
            double half = j == 0 ? 0.5 : 0;
            double wave = cosine(2, p.y() + 1, 0, j) / 2;
            return new Vector3d(
                    cosine(2, p.x() + 1, -Math.PI / 2, i) * (half + wave),
                    cosine(Math.PI, p.x() + 1, 0, i) * (half - wave),
                    0);
        });
    }

    /** The errors of stress and displacement, and the unknowns. */
    private static double[] errors(Exact exact, SolidProblem problem, Tractions tractions) {
        SolidState state = Exact.solve(problem, tractions);
        return new double[] {
            exact.stressError(problem.mesh(), state),
            exact.displacementError(problem.mesh(), state),
            new ArnoldWintherSolid(problem, tractions).unknowns()
        };
    }

    private static double[] square(Exact exact, int n, Tractions tractions) {
        CellMesh mesh = Grids.of(CellShape.TRIANGLE, n);
        return errors(exact, exact.problem(mesh, exact.held(Grids.side(mesh, 0, 0), SolidSupport.axes(2))), tractions);
    }

    /** Returns the errors for each kind of tractions. */
    private static double[][] smooth(Table table, int level) {
        int n = 4 << level;
        double[][] found = {
            square(smooth(0.3), n, Tractions.FULL),
            square(smooth(0.3), n, Tractions.MOMENTS),
            square(smooth(0.3), n, Tractions.MEANS)
        };
        double[] wanted = SMOOTH[level];
        table.near("n = " + n + ": unknowns", found[0][2], wanted[0], 0);
        table.within("n = " + n + ": stress", found[0][0], wanted[1], 0.02);
        table.within("n = " + n + ": displacement", found[0][1], wanted[2], 0.02);
        table.within("n = " + n + ": stress, ν = 0.499", square(smooth(0.499), n, Tractions.FULL)[0], wanted[3], 0.02);
        table.within("n = " + n + ": stress, moments only", found[1][0], wanted[4], 0.02);
        table.within("n = " + n + ": stress, means only", found[2][0], wanted[5], 0.02);
        return found;
    }

    @Test
    void theSmoothSquareOnACoarseMesh() {
        try (Table table = new Table(METHOD, "Smooth square, coarse", RECOMPUTED)) {
            smooth(table, 0);
        }
    }

    @Tag("long")
    @Test
    void theSmoothSquareHasThePapersRates() {
        try (Table table = new Table(METHOD, "Smooth square, rates", RECOMPUTED)) {
            double[][] coarse = smooth(table, 1);
            double[][] fine = smooth(table, 2);
            String[] names = {"full tractions", "moments only", "means only"};
            double[][] rates = {{3, 2}, {1.5, 2}, {0.45, 1}};
            for (int k = 0; k < 3; k++) {
                table.near("rate of stress, " + names[k], Fields.rate(coarse[k][0], fine[k][0]), rates[k][0], 0.15);
            }
            for (int k = 0; k < 3; k++) {
                double finest = square(
                        smooth(0.3),
                        32,
                        List.of(Tractions.FULL, Tractions.MOMENTS, Tractions.MEANS)
                                .get(k))[1];
                table.near(
                        "rate of displacement to n = 32, " + names[k],
                        Fields.rate(fine[k][1], finest),
                        rates[k][1],
                        0.15);
            }
        }
    }

    @Test
    void aFlowWithoutDilationDoesNotLock() {
        Exact.Jet curl = (p, i, j) -> new Vector3d(
                cosine(2, p.x(), 1 - Math.PI / 2, i) * cosine(3, p.y(), 0, j + 1),
                -cosine(2, p.x(), 1 - Math.PI / 2, i + 1) * cosine(3, p.y(), 0, j),
                0);
        try (Table table = new Table(METHOD, "No locking", "Recomputed independently; not in the paper. n = 8.")) {
            for (double[] row : new double[][] {{0.3, 4.49e-4}, {0.49999, 4.79e-4}, {0.5, 4.79e-4}}) {
                SolidMaterial material = SolidMaterial.of(1e5, row[0]);
                Exact shear = Exact.of(SolidMaterial.ofLame(material.shear(), 0), curl);
                double[] found = square(
                        new Exact(material, shear.displacement(), shear.stress(), shear.force()), 8, Tractions.FULL);
                table.within("stress error, ν = " + row[0], found[0], row[1], 0.02);
                table.within("displacement error, ν = " + row[0], found[1], 1.183e-2, 0.02);
            }
        }
    }

    @Tag("long")
    @Test
    void cooksMembrane() {
        CellMesh mesh = Grids.mapped(Grids.triangles(1, 1, Grids.Diagonals.FALLING), Grids::cook);
        double[] wanted = {1.9479, 1.9450, 1.9439};
        try (Table table = new Table(METHOD, "Cook's membrane", "Recomputed independently; not in the paper.")) {
            for (int level = 1; level <= 5; level++) {
                mesh = Subdivision.halved(mesh).mesh();
                if (level >= 3) {
                    SolidState state = Exact.solve(new SolidProblem(
                            mesh,
                            Extent.PLANE_STRAIN,
                            List.of(SolidMaterial.of(2900, 0.3)),
                            List.of(SolidSupport.still(Grids.side(mesh, 0, 0), SolidSupport.axes(2))),
                            List.of(SolidLoad.Dead.even(Grids.side(mesh, 0, 48), new Vector3d(0, 1, 0)))));
                    table.near(
                            "twice the energy, " + level + " halvings",
                            2 * state.strainEnergy(),
                            wanted[level - 3],
                            1e-4);
                    table.atMost("imbalance of the reactions", Exact.imbalance(mesh, state), 1e-10);
                }
            }
        }
    }

    private static CellMesh ell() {
        double[][] rim = {{0, 0}, {-1, -1}, {0, -2}, {1, -1}, {2, 0}, {1, 1}, {0, 2}, {-1, 1}};
        List<Vector3dc> points = new ArrayList<>();
        for (double[] point : rim) {
            points.add(new Vector3d(point[0], point[1], 0));
        }
        return new CellMesh(
                CellShape.TRIANGLE,
                points,
                IntStream.range(1, 7).mapToObj(k -> new int[] {0, k, k + 1}).toList());
    }

    /** The paper's section 4.1, with the stresses of Airy's function. */
    private static Exact corner(double ratio) {
        SolidMaterial material = SolidMaterial.of(1e5, ratio);
        double a = ALPHA;
        double first = -Math.cos((a + 1) * 0.75 * Math.PI) / Math.cos((a - 1) * 0.75 * Math.PI);
        double second = 4 * (1 - ratio);
        return new Exact(
                material,
                p -> {
                    double t = Math.atan2(p.y(), p.x());
                    return new Vector3d(
                                    -(a + 1) * Math.cos((a + 1) * t) + (second - a - 1) * first * Math.cos((a - 1) * t),
                                    (a + 1) * Math.sin((a + 1) * t) + (second + a - 1) * first * Math.sin((a - 1) * t),
                                    0)
                            .rotateZ(t)
                            .mul(Math.pow(p.length(), a) / (2 * material.shear()));
                },
                p -> {
                    double t = Math.atan2(p.y(), p.x());
                    double high = (a + 1) * Math.cos((a + 1) * t);
                    double low = first * Math.cos((a - 1) * t);
                    return Exact.polar(
                                    p,
                                    -high + (3 - a) * low,
                                    high + (a + 1) * low,
                                    (a + 1) * Math.sin((a + 1) * t) + (a - 1) * first * Math.sin((a - 1) * t))
                            .scale(a * Math.pow(p.length(), a - 1));
                },
                p -> new Vector3d());
    }

    private static double[] ell(CellMesh mesh, double ratio) {
        Exact exact = corner(ratio);
        return errors(
                exact,
                new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(exact.material()),
                        List.of(exact.held(mesh.boundary(), SolidSupport.axes(2))),
                        List.of()),
                Tractions.FULL);
    }

    @Tag("long")
    @Test
    void gradingRestoresTheRateAtACorner() {
        try (Table table = new Table(METHOD, "L-shape", RECOMPUTED + " Slopes are against the unknowns.")) {
            CellMesh coarse =
                    Subdivision.halved(Subdivision.halved(ell()).mesh()).mesh();
            table.near(
                    "even halving: rate of stress",
                    Fields.rate(
                            ell(coarse, 0.3)[0], ell(Subdivision.halved(coarse).mesh(), 0.3)[0]),
                    0.545,
                    0.03);
            List<CellMesh> meshes = new ArrayList<>();
            for (double[] row : new double[][] {{1, 5970}, {0.7, 11308}, {0.5, 20217}}) {
                CellMesh mesh = Grading.towards(
                                ell(), Grading.reentrantCorners(ell()), row[0] * Math.pow(2, 0.9), 0.9, 2)
                        .mesh();
                meshes.add(mesh);
                double[] found = ell(mesh, 0.3);
                table.near("graded, H = " + row[0] + ": unknowns", found[2], row[1], 0);
                table.report("graded, H = " + row[0] + ": stress", found[0]);
            }
            for (double ratio : new double[] {0.3, 0.49, 0.499}) {
                double[] from = ell(meshes.get(0), ratio);
                double[] to = ell(meshes.get(2), ratio);
                double run = Math.log(to[2] / from[2]);
                table.atMost("ν = " + ratio + ": slope of stress", Math.log(to[0] / from[0]) / run, -1.8);
                table.atMost("ν = " + ratio + ": slope of displacement", Math.log(to[1] / from[1]) / run, -0.8);
                table.atMost("ν = " + ratio + ": stress at H = 0.5", to[0], 3e-4);
            }
            table.atMost(
                    "angles' distance from 45° or 90°",
                    meshes.stream()
                            .mapToDouble(ArnoldWintherPaperTest::skew)
                            .max()
                            .orElseThrow(),
                    1e-9);
        }
    }

    private static double skew(CellMesh mesh) {
        double worst = 0;
        for (int k = 0; k < 3 * mesh.cells(); k++) {
            int[] own = mesh.entities(k / 3, 0);
            Vector3dc tip = mesh.points().get(own[k % 3]);
            double angle = Math.toDegrees(new Vector3d(mesh.points().get(own[(k + 1) % 3]))
                    .sub(tip)
                    .angle(new Vector3d(mesh.points().get(own[(k + 2) % 3])).sub(tip)));
            worst = Math.max(worst, Math.min(Math.abs(angle - 45), Math.abs(angle - 90)));
        }
        return worst;
    }

    static CellMesh ring(int n) {
        return Grids.bent(
                Grids.triangles(n, 2 * n, Grids.Diagonals.RISING),
                p -> new Vector3d(1 + p.x(), 0, 0).rotateZ(p.y() * Math.PI / 2));
    }

    /** The error of the stress, and the hoop stress at a vertex of the bore. */
    private static double[] ring(CellMesh mesh) {
        SolidMaterial material = SolidMaterial.of(1e5, 0.3);
        Exact lame = new Exact(
                material,
                p -> new Vector3d(p).mul((0.4 + 4 / p.lengthSquared()) / (6 * material.shear())),
                p -> Exact.polar(p, (1 - 4 / p.lengthSquared()) / 3, (1 + 4 / p.lengthSquared()) / 3, 0),
                p -> new Vector3d());
        Zone bore = mesh.where(mesh.boundary(), p -> p.length() < 1 + 1e-9);
        SolidState state = Exact.solve(new SolidProblem(
                mesh,
                Extent.PLANE_STRAIN,
                List.of(material),
                List.of(
                        lame.held(Grids.side(mesh, 0, 0), SolidSupport.axes(2)),
                        lame.held(Grids.side(mesh, 1, 0), SolidSupport.axes(2))),
                List.of(new SolidLoad.Pressure(bore, p -> 1, 0))));
        CellPlace place =
                CellPlace.nearest(mesh, new Vector3d(1, 1, 0).normalize()).get(0);
        Vector3d hoop = new Vector3d(-1, 1, 0).normalize();
        return new double[] {
            lame.stressError(mesh, state),
            state.stress(place.cell(), place.at()).transform(new Vector3d(hoop)).dot(hoop)
        };
    }

    @Tag("long")
    @Test
    void aQuarterRingKeepsItsHoopStress() {
        try (Table table = new Table(METHOD, "Quarter ring", "Lamé's closed form, on 8 by 16 cells cut in two.")) {
            double[] faceted = ring(ring(8).straight());
            double[] curved = ring(ring(8));
            table.atMost("straight edges: stress error", faceted[0], 0.04);
            table.report("straight edges: hoop stress at the bore", faceted[1]);
            table.atMost("curved edges: stress error", curved[0], 0.001);
            table.within("curved edges: hoop stress at the bore", curved[1], 5.0 / 3, 0.005);
            table.report("curved edges: rate of stress", Fields.rate(curved[0], ring(ring(16))[0]));
        }
    }
}
