package org.knotwork.fem.solid;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.rotation.RotationPressureSolid;

class CurvedCellsTest {
    private static void check(Table table, String label, CellMesh unit, int degree, double ratio) {
        ThickCylinder cylinder = new ThickCylinder(unit, ratio);
        ThickCylinder.Errors errors = cylinder.errors(Statics.solve(
                new RotationPressureSolid(cylinder.problem, degree, RotationPressureSolid.Variant.CONDENSED)));
        String row = label + " of degree " + degree + ", ν = " + ratio + ": ";
        boolean rubber = ratio > 0.49;
        row(table, row + "displacement", errors.displacement(), 0.001, rubber && degree == 2);
        row(table, row + "von Mises stress", errors.mises(), 0.01, rubber && degree == 2);
        row(table, row + "hoop stress", errors.hoop(), 0.01, rubber && (degree == 2 || unit.dimension() == 3));
    }

    private static void row(Table table, String label, double error, double limit, boolean locks) {
        if (locks) {
            table.missed(label, error, "≤ " + limit);
        } else {
            table.atMost(label, error, limit);
        }
    }

    @Test
    @Tag("long")
    void theBoreOfAThickCylinder() {
        try (Table table = new Table(
                "rotation-pressure",
                "Thick cylinder on curved cells",
                "Lamé's closed form, for radii 1 and 2. Largest relative errors on the bore of a quarter. Near ν = 0.5 these cells lock in part, and their pressure scatters: that is the cause of the misses, and the case for enriched-q1.")) {
            for (double ratio : new double[] {0.3, 0.4999}) {
                for (int degree = 2; degree <= 3; degree++) {
                    int n = degree == 2 ? 12 : 6;
                    String size = n + " × " + 2 * n;
                    check(
                            table,
                            size + " squares in triangles",
                            Grids.triangles(n, 2 * n, Grids.Diagonals.RISING),
                            degree,
                            ratio);
                    check(table, size + " × 2 boxes in tetrahedra", Grids.tetrahedra(n, 2 * n, 2), degree, ratio);
                }
            }
        }
    }
}
