package org.knotwork.fem.solid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.kit.Grids;

class FollowerPressureTest {
    @ParameterizedTest
    @CsvSource({"TETRAHEDRON,1", "TETRAHEDRON,2", "HEXAHEDRON,1", "HEXAHEDRON,2"})
    void followsNansonsFormulaAndHasTheTangentOfItsForces(CellShape shape, int degree) {
        CellMesh mesh = Grids.bent(
                Grids.shuffled(Grids.of(shape, 1), 3),
                p -> new Vector3d(p).add(0.1 * p.y() * p.y(), 0, 0.2 * p.x() * p.y()));
        Numbering numbering = new Numbering(mesh, new Numbering.Field(Lagrange.continuous(shape, degree), 3));
        NodalField field = new NodalField(numbering);
        FollowerPressure follower = new FollowerPressure(mesh, field);
        SolidLoad.Pressure load = new SolidLoad.Pressure(mesh.boundary(), p -> 2 + p.x(), 0);
        double[] state = new Random(1).doubles(numbering.size(), -0.1, 0.1).toArray();
        int size = numbering.perCell();
        for (int facet : load.zone().entities()) {
            double[] local = numbering.local(follower.cell(facet), state);
            double[] forces = new double[size];
            double[] tangent = new double[size * (size + 1)];
            follower.add(load, facet, 1.5, local, forces, tangent, size + 1);
            double[] expected = new double[size];
            mesh.integrate(new Zone(2, List.of(facet)), 9, station -> {
                Matrix3d f = field.gradient(state, station.cell(), station.at()).add(new Matrix3d());
                Vector3d force = f.cofactor().transform(new Vector3d(load.density(station)));
                double[] values = field.element().values(station.at());
                for (int i = 0; i < size; i++) {
                    expected[i] += 1.5 * station.weight() * values[i / 3] * force.get(i % 3);
                }
            });
            // The pressure is not even, so that the rule is not quite exact on these curved facets.
            assertThat(forces).containsExactly(expected, within(2e-3));
            for (int j = 0; j < size; j++) {
                double[] difference = new double[size];
                for (int sign = -1; sign <= 1; sign += 2) {
                    double[] moved = local.clone();
                    moved[j] += sign * 1e-3;
                    follower.add(load, facet, sign * 1.5 / 2e-3, moved, difference, null, 0);
                }
                for (int i = 0; i < size; i++) {
                    difference[i] -= tangent[i * (size + 1) + j];
                }
                assertThat(difference).containsExactly(new double[size], within(1e-10));
            }
        }
    }
}
