package org.knotwork.fem.equilibrium;

import static org.knotwork.fem.equilibrium.Weakly.METHOD;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;

class WeakSymmetryPaperTest {
    private static final String SQUARE = "Rognes, Kirby and Logg (2009), section 6.3";

    /** Of the stress, the method's own displacement and the raised one. */
    private static double[] errors(Weakly element, int n, double lame) {
        CellMesh mesh = Grids.of(element.shape(), n);
        WeakSymmetryState state = element.solve(Weakly.swirling(mesh, lame));
        int rule = 2 * element.degree() + 2;
        return new double[] {
            Weakly.stressError(mesh, state, element.degree()),
            Fields.norm(
                    mesh,
                    rule,
                    s -> state.rawDisplacement(s.cell(), s.at()).distanceSquared(Weakly.swirl(s.position()))),
            Fields.norm(
                    mesh, rule, s -> state.displacement(s.cell(), s.at()).distanceSquared(Weakly.swirl(s.position())))
        };
    }

    private static void levels(Table table, int from, int to) {
        double[] stresses = {0.18273, 0.082813, 0.040137};
        double[] displacements = {0.073298, 0.036729, 0.018374};
        for (int level = from; level <= to; level++) {
            double[] errors = errors(Weakly.LOWEST, 8 << level, 99);
            table.within("stress error, n = " + (8 << level), errors[0], stresses[level], 0.01);
            table.within("displacement error, n = " + (8 << level), errors[1], displacements[level], 0.01);
        }
    }

    @Test
    void solvesTheSquareOnTheCoarsestMesh() {
        try (Table table = new Table(
                METHOD,
                "Square at a Poisson's ratio of 0.495",
                SQUARE + "; the errors are recomputed independently.")) {
            levels(table, 0, 0);
        }
    }

    @Test
    @Tag("long")
    void solvesTheSquare() {
        try (Table table =
                new Table(METHOD, "Square on finer meshes", SQUARE + "; the errors are recomputed independently.")) {
            levels(table, 1, 2);
            // The compliance 0.5 s - zeta tr s has the Lame constant zeta / (0.25 - zeta).
            double stiff = errors(Weakly.LOWEST, 16, 0.2499999 / (0.25 - 0.2499999))[0];
            table.within("stress error, n = 16, zeta = 0.2499999", stiff, 0.083093, 0.01);
            table.within("the same over that at zeta = 0.2475", stiff / errors(Weakly.LOWEST, 16, 99)[0], 1, 0.01);
            table.within(
                    "stress error, n = 16, incompressible",
                    errors(Weakly.LOWEST, 16, Double.POSITIVE_INFINITY)[0],
                    stiff,
                    1e-5);
        }
    }

    @Test
    @Tag("long")
    void convergesAtItsDegree() {
        try (Table table = new Table(
                METHOD,
                "Rates on the square",
                SQUARE
                        + " prints the rate r for degrees 1 to 4. From n = 8 to 16, and from 3 to 6 in the cube. The displacement that"
                        + " is shown is raised by one degree.")) {
            for (Weakly element : List.of(
                    Weakly.LOWEST,
                    Weakly.REDUCED,
                    Weakly.PEERS,
                    Weakly.triangles(2),
                    Weakly.triangles(3),
                    Weakly.triangles(4),
                    Weakly.tetrahedra(1),
                    Weakly.tetrahedra(2))) {
                int n = element.axes() == 2 ? 8 : 3;
                double[] coarse = errors(element, n, 99);
                double[] fine = errors(element, 2 * n, 99);
                double least = element.degree() == 1 ? 0.9 : element.degree() - 0.15;
                table.atLeast(element + ": stress", Fields.rate(coarse[0], fine[0]), least);
                table.atLeast(element + ": own displacement", Fields.rate(coarse[1], fine[1]), least);
                table.atLeast(
                        element + ": shown displacement", Fields.rate(coarse[2], fine[2]), element.degree() + 0.8);
            }
        }
    }

    @Test
    void doesNotLock() {
        try (Table table = new Table(
                METHOD,
                "No locking",
                "The elements of Arnold, Falk and Winther (2006), section 6: the stress error on the square at n = 6, over that where"
                        + " the Lame constant is 100 shear moduli.")) {
            for (Weakly element : List.of(Weakly.LOWEST, Weakly.REDUCED, Weakly.PEERS)) {
                double soft = errors(element, 6, 100)[0];
                table.within(element + ", a million", errors(element, 6, 1e6)[0] / soft, 1, 0.1);
                table.within(
                        element + ", incompressible", errors(element, 6, Double.POSITIVE_INFINITY)[0] / soft, 1, 0.1);
            }
        }
    }
}
