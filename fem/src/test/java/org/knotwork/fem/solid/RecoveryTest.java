package org.knotwork.fem.solid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.enriched.EnrichedSolid;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.kit.Table;
import org.knotwork.solvers.Workers;

class RecoveryTest {
    /** A stress that is given by the cell and the position. */
    private record Given(CellMesh mesh, BiFunction<Integer, Vector3dc, Matrix3d> field) implements SolidState {
        @Override
        public Vector3d displacement(int cell, double[] at) {
            return new Vector3d();
        }

        @Override
        public Matrix3d stress(int cell, double[] at) {
            return field.apply(cell, mesh.at(cell, at).position());
        }

        @Override
        public double strainEnergy() {
            return 0;
        }

        @Override
        public Resultant load() {
            return Resultant.NONE;
        }

        @Override
        public List<Resultant> reactions() {
            return List.of();
        }
    }

    private static Matrix3d symmetric(double first, double second) {
        return new Matrix3d(first, second, 1, second, -first, 2 * second, 1, 2 * second, first + second);
    }

    /** The largest difference, at the vertices and the middles of the edges. */
    private static double gap(CellMesh mesh, SolidState first, SolidState second) {
        double[] worst = {0};
        for (int dimension = 0; dimension < 2; dimension++) {
            mesh.integrate(mesh.all(dimension), 1, station -> {
                Matrix3d gap =
                        first.stress(station.cell(), station.at()).sub(second.stress(station.cell(), station.at()));
                worst[0] = Math.max(worst[0], Math.sqrt(Fields.square(gap)));
            });
        }
        return worst[0];
    }

    /** The given stress has only its means right, as that of a first-order method has at best. */
    @ParameterizedTest
    @EnumSource
    void aQuadraticIsRecoveredFromItsMeans(CellShape shape) {
        CellMesh mesh = Grids.shuffled(Grids.mapped(Grids.of(shape, 3), p -> new Vector3d(p).mul(1, 0.01, 5)), 2);
        Given exact = new Given(
                mesh,
                (cell, p) ->
                        symmetric(p.x() * p.x() - 100 * p.y() * p.z(), 1e4 * p.y() * p.y() + p.x() - p.z() * p.z()));
        Matrix3d[] means = new Matrix3d[mesh.cells()];
        Arrays.setAll(means, cell -> new Matrix3d().zero());
        mesh.integrate(
                mesh.all(shape.dimension()),
                2,
                station -> means[station.cell()].add(exact.stress(station.cell(), station.at())
                        .scale(station.weight() * mesh.cells() / (shape.dimension() == 3 ? 0.05 : 0.01))));
        assertThat(gap(mesh, new Recovery(mesh, new Given(mesh, (cell, p) -> new Matrix3d(means[cell]))), exact))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void regionsKeepTheirJumpOnSteeplyGradedCellsOfAnySize(CellShape shape) {
        CellMesh unit = Grids.distorted(Grids.of(shape, 3), 0.04, 1);
        CellMesh mesh = Grids.mapped(unit, p -> new Vector3d(Math.pow(1000, p.x()) / 1000, p.y(), p.z()).mul(1e-6))
                .withRegions(IntStream.range(0, unit.cells())
                        .map(cell -> unit.middle(shape.dimension(), cell).y() < 0.33 ? 0 : 1)
                        .toArray());
        Given exact = new Given(
                mesh,
                (cell, p) -> symmetric(mesh.region(cell) + 1e6 * p.x(), 1e6 * (mesh.region(cell) * p.y() - p.z())));
        assertThat(gap(mesh, new Recovery(mesh, exact), exact)).isLessThan(1e-7);
    }

    /** The cells' means are all zero, and the bend of the wall must not be taken for a second layer. */
    @Test
    void aCurvedWallOneCellThickKeepsItsBending() {
        CellMesh mesh =
                Grids.mapped(Grids.boxes(1, 40, 3), p -> new Vector3d(20 + p.x(), 0, 4 * p.z()).rotateZ(1.5 * p.y()));
        Given bending = new Given(mesh, (cell, p) -> symmetric(2 * (Math.hypot(p.x(), p.y()) - 20.5), 0));
        Recovery recovery = new Recovery(mesh, bending);
        assertThat(gap(mesh, recovery, bending)).isLessThan(0.02);
        Recovery shared = new Recovery(mesh, bending);
        try (Workers workers = new Workers(3)) {
            workers.forEach(
                    mesh.cells(),
                    (cell, worker) -> shared.stress(cell, mesh.shape().middle()));
        }
        assertThat(gap(mesh, shared, recovery)).isZero();
    }

    private static ThickCylinder.Errors cylinder(CellMesh unit) {
        ThickCylinder cylinder = new ThickCylinder(unit, 0.4999);
        SolidState state = Statics.solve(new EnrichedSolid(cylinder.problem, EnrichedSolid.Variant.ENRICHED));
        return cylinder.errors(new Recovery(cylinder.problem.mesh(), state));
    }

    private static ThickCylinder.Errors check(Table table, String label, CellMesh unit) {
        ThickCylinder.Errors errors = cylinder(unit);
        table.atMost(label + ": displacement", errors.displacement(), 0.01);
        table.atMost(label + ": hoop stress", errors.hoop(), 0.01);
        table.atMost(label + ": von Mises stress", errors.mises(), 0.01);
        return errors;
    }

    @Test
    void theBoreOfAThickCylinder() {
        try (Table table = new Table(
                "enriched-q1",
                "Thick cylinder with recovered stress",
                "Lamé's closed form, for radii 1 and 2 and ν = 0.4999. Largest relative errors on the bore of a quarter.")) {
            ThickCylinder.Errors coarse = check(table, "10 × 20 quadrilaterals", Grids.boxes(10, 20));
            ThickCylinder.Errors fine = cylinder(Grids.boxes(20, 40));
            table.atLeast("order of the displacement", Fields.rate(coarse.displacement(), fine.displacement()), 1.9);
            table.atLeast("order of the hoop stress", Fields.rate(coarse.hoop(), fine.hoop()), 1.9);
            table.atLeast("order of the von Mises stress", Fields.rate(coarse.mises(), fine.mises()), 1.9);
            check(table, "10 × 20 × 1 hexahedra", Grids.boxes(10, 20, 1));
        }
    }

    @Test
    @Tag("long")
    void theBoreOnIrregularCells() {
        try (Table table = new Table(
                "enriched-q1",
                "Thick cylinder on irregular cells",
                "Lamé's closed form, with ν = 0.4999. Distorted triangles are each cut into three quadrilaterals. There the recovered stress is of first order.")) {
            ThickCylinder.Errors[] errors = new ThickCylinder.Errors[2];
            for (int level = 0; level < 2; level++) {
                int n = 16 << level;
                CellMesh unit = ThickCylinder.split(
                        Grids.distorted(Grids.triangles(n, 2 * n, Grids.Diagonals.RISING), 0.1 / n, 1));
                errors[level] = check(table, unit.cells() + " cells", unit);
            }
            table.report("order of the von Mises stress", Fields.rate(errors[0].mises(), errors[1].mises()));
        }
    }
}
