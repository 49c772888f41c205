package org.knotwork.solvers.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.knotwork.solvers.Workers;

class UnsymmetricMatrixTest {
    @Test
    void agreesWithDenseSolvesWhereTheDiagonalIsEmpty() {
        Random random = new Random(1);
        for (int size : new int[] {1, 2, 3, 7, 21, 33, 64, 65, 150, 300}) {
            DMatrixRMaj dense = new DMatrixRMaj(size, size);
            for (int row = 0; row < size; row++) {
                dense.add(row, (row + size / 2) % size, 3 + random.nextDouble());
                for (int k = 0; k < 3; k++) {
                    dense.add(row, random.nextInt(size), random.nextGaussian());
                }
            }
            assertSolves(dense, ones(size), ones(size), random);
        }
    }

    @Test
    void solvesASaddlePointInAnyUnits() {
        Random random = new Random(2);
        DMatrixRMaj dense = saddlePoint(4, random);
        int size = dense.numRows;
        for (double unit : new double[] {1, 1e-12, 1e12}) {
            double[] scales = IntStream.range(0, size)
                    .mapToDouble(i -> dense.get(i, i) == 0 ? 1 / unit : unit)
                    .toArray();
            assertSolves(dense, scales, scales, random);
        }
        assertSolves(dense, wild(size, random), wild(size, random), random);
    }

    @Test
    void reportsSingularMatrices() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            UnsymmetricMatrix floating = new UnsymmetricMatrix(cube(2 + trial % 6));
            fill(floating, 1 + trial % 6, 0, random);
            assertTrue(floating.factor().isEmpty(), "constants are in the null space, trial " + trial);
        }
        DMatrixRMaj dense = saddlePoint(3, random);
        int size = dense.numRows;
        for (int j = 0; j < size; j++) {
            dense.set(0, j, 0.3 * dense.get(1, j) + 0.7 * dense.get(5, j));
        }
        assertTrue(
                sparse(dense, wild(size, random), wild(size, random)).factor().isEmpty());
        for (double[] entries : new double[][] {
            {1, 2, 0, 0}, {1, 0, 2, 0}, {1, 2, 2, 4}, {1, 0, 0, Double.NaN}, {1, Double.POSITIVE_INFINITY, 0, 1}
        }) {
            assertTrue(sparse(new DMatrixRMaj(2, 2, true, entries), ones(2), ones(2))
                    .factor()
                    .isEmpty());
        }
        DMatrixRMaj twoRowsInOneColumn = new DMatrixRMaj(3, 3, true, 1, 0, 0, 2, 0, 0, 1, 2, 3);
        assertTrue(sparse(twoRowsInOneColumn, ones(3), ones(3)).factor().isEmpty());
    }

    @Test
    void anIllConditionedMatrixIsNotSingular() {
        UnsymmetricMatrix matrix = new UnsymmetricMatrix(cube(6));
        fill(matrix, 5, 0, new Random(4));
        matrix.add(0, 0, 1e-8);
        double[] right = new double[cube(6)];
        right[0] = 1e-8;
        assertArrayEquals(ones(right.length), matrix.factor().orElseThrow().apply(right), 1e-4);
    }

    @Test
    void aClearedMatrixMayGrowAndLeavesItsFactorsValid() {
        UnsymmetricMatrix matrix = new UnsymmetricMatrix(3);
        matrix.add(new int[] {1, -1, 0}, new double[] {2, 9, 0, 9, 9, 9, 0, 9, 4});
        matrix.add(2, 2, 8);
        UnaryOperator<double[]> first = matrix.factor().orElseThrow();
        matrix.clear();
        matrix.add(new int[] {0, 1}, new int[] {1, 0, 0}, new double[] {1, 0, 0, 0, 1, 1});
        matrix.add(2, 2, 1);
        assertArrayEquals(new double[] {4, 8, 8}, matrix.factor().orElseThrow().apply(new double[] {8, 8, 8}), 1e-14);
        matrix.add(2, 0, 1);
        assertArrayEquals(new double[] {4, 8, 4}, matrix.factor().orElseThrow().apply(new double[] {8, 8, 8}), 1e-14);
        assertArrayEquals(new double[] {2, 4, 1}, first.apply(new double[] {8, 8, 8}), 1e-14);
        assertEquals(0, new UnsymmetricMatrix(0).factor().orElseThrow().apply(new double[0]).length);
        assertThrows(IndexOutOfBoundsException.class, () -> matrix.add(0, 3, 1));
    }

    @Test
    void aMeshFillsLittleAndThreadsChangeNothing() {
        int size = cube(15);
        double[][] solutions = new double[2][];
        for (int i = 0; i < 2; i++) {
            try (Workers workers = new Workers(1 + 2 * i)) {
                UnsymmetricMatrix matrix = new UnsymmetricMatrix(size, workers);
                fill(matrix, 14, 0.125, new Random(5));
                assertTrue(matrix.bytes() > 8L * 27 * size && matrix.bytes() < 2L * size * size, "" + matrix.bytes());
                double[] right = new double[size];
                for (int[] cell : cells(14)) {
                    Arrays.stream(cell).forEach(node -> right[node] += 0.125);
                }
                solutions[i] = matrix.factor().orElseThrow().apply(right);
            }
        }
        assertArrayEquals(ones(size), solutions[0], 1e-12);
        assertArrayEquals(solutions[0], solutions[1]);
    }

    @Test
    void canBeCancelledAndTriedAgain() {
        AtomicInteger left = new AtomicInteger(-1);
        try (Workers workers = new Workers(1, () -> {
            if (left.decrementAndGet() == 0) {
                throw new CancellationException();
            }
        })) {
            UnsymmetricMatrix matrix = new UnsymmetricMatrix(cube(8), workers);
            fill(matrix, 7, 1, new Random(6));
            assertTrue(matrix.bytes() > 0);
            left.set(20);
            assertThrows(CancellationException.class, matrix::factor);
            assertTrue(matrix.factor().isPresent());
        }
    }

    private static void assertSolves(DMatrixRMaj dense, double[] rows, double[] columns, Random random) {
        int size = dense.numRows;
        DMatrixRMaj right = DMatrixRMaj.wrap(size, 1, random.doubles(size).toArray());
        DMatrixRMaj expected = new DMatrixRMaj(size, 1);
        assertTrue(CommonOps_DDRM.solve(dense, right, expected));
        double[] found = sparse(dense, rows, columns)
                .factor()
                .orElseThrow()
                .apply(IntStream.range(0, size)
                        .mapToDouble(i -> rows[i] * right.get(i))
                        .toArray());
        Arrays.setAll(found, i -> found[i] * columns[i]);
        assertArrayEquals(expected.data, found, 1e-11 * CommonOps_DDRM.elementMaxAbs(expected));
    }

    private static UnsymmetricMatrix sparse(DMatrixRMaj dense, double[] rows, double[] columns) {
        UnsymmetricMatrix matrix = new UnsymmetricMatrix(dense.numRows);
        for (int i = 0; i < dense.numRows; i++) {
            for (int j = 0; j < dense.numRows; j++) {
                matrix.add(i, j, rows[i] * dense.get(i, j) * columns[j]);
            }
        }
        return matrix;
    }

    /** Two unknowns at each node, and before them one multiplier for each cell. */
    private static DMatrixRMaj saddlePoint(int side, Random random) {
        int[][] cells = cells(side);
        int size = cells.length + 2 * cube(side + 1);
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        for (int cell = 0; cell < cells.length; cell++) {
            int[] unknowns = Arrays.stream(cells[cell])
                    .flatMap(node -> IntStream.of(cells.length + 2 * node, cells.length + 2 * node + 1))
                    .toArray();
            for (int i : unknowns) {
                dense.set(cell, i, random.nextGaussian());
                dense.set(i, cell, dense.get(cell, i));
                for (int j : unknowns) {
                    double value = i == j ? 2 : 0.1 * random.nextGaussian();
                    dense.add(i, j, value);
                    dense.add(j, i, value);
                }
            }
        }
        return dense;
    }

    /** Adds unsymmetric element matrices whose rows sum to the shift. */
    private static void fill(UnsymmetricMatrix matrix, int side, double shift, Random random) {
        for (int[] cell : cells(side)) {
            double[] element = new double[64];
            for (int i = 0; i < 8; i++) {
                element[9 * i] = shift;
                for (int j = 1; j < 8; j++) {
                    double value = random.nextDouble();
                    element[8 * i + (i + j) % 8] = -value;
                    element[9 * i] += value;
                }
            }
            matrix.add(cell, element);
        }
    }

    private static int[][] cells(int side) {
        int[][] cells = new int[cube(side)][8];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int k = 0; k < 8; k++) {
                int x = cell % side + k % 2;
                int y = cell / side % side + k / 2 % 2;
                cells[cell][k] = x + (side + 1) * (y + (side + 1) * (cell / side / side + k / 4));
            }
        }
        return cells;
    }

    private static int cube(int side) {
        return side * side * side;
    }

    private static double[] ones(int size) {
        return IntStream.range(0, size).mapToDouble(i -> 1).toArray();
    }

    private static double[] wild(int size, Random random) {
        return random.doubles(size, -12, 12).map(power -> Math.pow(10, power)).toArray();
    }
}
