package org.knotwork.fem.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.kit.Grids;
import org.knotwork.solvers.path.Sums;

class LagrangeTest {
    @ParameterizedTest
    @EnumSource
    void functionsAreOneAtTheirNodesAndHaveTheirSlopes(CellShape shape) {
        for (int degree = 0; degree <= 4; degree++) {
            Lagrange element = Lagrange.discontinuous(shape, degree);
            for (int i = 0; i < element.size(); i++) {
                double[] unit = new double[element.size()];
                unit[i] = 1;
                assertThat(element.values(element.node(i))).containsExactly(unit, within(1e-13));
            }
            double[] at = {0.21, 0.13, shape.dimension() == 3 ? 0.34 : 0};
            for (int axis = 0; axis < shape.dimension(); axis++) {
                double[] step = new double[3];
                step[axis] = 1e-6;
                double[] change =
                        Sums.plus(element.values(Sums.plus(at, 1, step)), -1, element.values(Sums.plus(at, -1, step)));
                for (int i = 0; i < element.size(); i++) {
                    assertThat(element.gradients(at)[3 * i + axis]).isCloseTo(change[i] / 2e-6, within(1e-7));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRandomFieldIsContinuousWhateverTheNumbering(CellShape shape) {
        CellMesh mesh = Grids.shuffled(Grids.distorted(Grids.of(shape, 2), 0.1, 1), 2);
        Lagrange element = Lagrange.continuous(shape, shape.isSimplex() ? 4 : 2);
        Numbering numbering = new Numbering(mesh, new Numbering.Field(element, 1));
        double[] field = new Random(3).doubles(numbering.size()).toArray();
        assertThat(numbering.size()).isEqualTo((int) Math.pow(2 * element.degree() + 1, shape.dimension()));
        mesh.integrate(
                mesh.all(shape.dimension() - 1),
                3,
                s -> mesh.across(s.entity())
                        .ifPresent(other -> assertThat(Sums.dot(
                                        numbering.local(other.cell(), field),
                                        element.values(CellPlace.in(mesh, other.cell(), s.position())
                                                .at())))
                                .isCloseTo(
                                        Sums.dot(numbering.local(s.cell(), field), element.values(s.at())),
                                        within(1e-9))));
    }
}
