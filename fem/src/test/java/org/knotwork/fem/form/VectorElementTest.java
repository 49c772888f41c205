package org.knotwork.fem.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Interpolation;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.element.VectorElement.Style;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.solvers.dense.SymmetricEigen;

class VectorElementTest {
    static final CellShape[] SIMPLICES = {CellShape.TRIANGLE, CellShape.TETRAHEDRON};

    static Vector3dc bend(Vector3dc p) {
        return new Vector3d(p)
                .add(0.15 * p.y() * p.y(), 0.1 * p.x() * p.x() + 0.1 * p.x() * p.y(), 0.1 * p.x() * p.z());
    }

    private static int size(Family family, int axes, int r) {
        int full = axes == 2 ? (r + 1) * (r + 2) : (r + 1) * (r + 2) * (r + 3) / 2;
        return switch (family) {
            case RAVIART_THOMAS -> axes == 2 ? r * (r + 2) : r * (r + 1) * (r + 3) / 2;
            case BDM, NEDELEC_SECOND -> full;
            case BDFM -> full - (axes == 2 ? 3 : 4 * (r + 1));
            case NEDELEC -> axes == 2 ? r * (r + 2) : r * (r + 2) * (r + 3) / 2;
        };
    }

    /** The largest error in the interpolant of a polynomial that the space holds. */
    private static double reproduction(Family family, CellShape shape, int degree) {
        VectorElement element = VectorElement.of(family, shape, degree);
        assertThat(element.size()).isEqualTo(size(family, shape.dimension(), degree));
        assertThat(element.first(shape.dimension() + 1, 0)).isEqualTo(element.size());
        int power = family == Family.BDM || family == Family.NEDELEC_SECOND ? degree : degree - 1;
        UnaryOperator<Vector3dc> field = p -> new Vector3d(
                Math.pow(p.dot(0.5, 0.3, 0.2), power),
                Math.pow(1 - p.dot(0.2, 0.9, 0.4), power),
                (shape.dimension() - 2) * Math.pow(p.x() - p.z(), power));
        CellMesh mesh = Grids.shuffled(Grids.of(shape, 1), 3);
        double[] at = {0.1, 0.6, 0.2 * (shape.dimension() - 2)};
        return Operand.value(element)
                .vectorAt(mesh, 1, at, new Interpolation(element, degree + 3).of(mesh, 1, field))
                .distance(field.apply(mesh.at(1, at).position()));
    }

    @Test
    void hasTheSizesAndPolynomialsOfEachFamily() {
        for (Family family : Family.values()) {
            for (int degree = 1; degree <= 3; degree++) {
                for (CellShape shape : SIMPLICES) {
                    assertThat(reproduction(family, shape, degree)).isLessThan(1e-12);
                }
            }
        }
        assertThatThrownBy(() -> VectorElement.of(Family.BDM, CellShape.HEXAHEDRON, 1))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    @Tag("long")
    void keepsItsDigitsAtDegreeSeven() {
        try (Table table = new Table(
                "weak-symmetry", "Vector elements of degree 7", "Closed form: a polynomial is its own interpolant.")) {
            for (Family family : Family.values()) {
                table.atMost(
                        family + ", error on triangles and tetrahedra",
                        Math.max(reproduction(family, SIMPLICES[0], 7), reproduction(family, SIMPLICES[1], 7)),
                        1e-11);
            }
        }
    }

    @Test
    void hasTheLowestMassMatrix() {
        CellMesh mesh = new CellMesh(
                CellShape.TRIANGLE,
                List.of(new Vector3d(), new Vector3d(1, 0, 0), new Vector3d(0, 1, 0)),
                List.<int[]>of(new int[] {0, 1, 2}));
        try (Table table = new Table("weak-symmetry", "Mass of the lowest Raviart-Thomas triangle", "Closed form.")) {
            for (Style style : Style.values()) {
                double[] mass = new CellForm(Form.mass(VectorElement.of(Family.RAVIART_THOMAS, mesh.shape(), 1, style)))
                        .on(mesh, 0);
                double[] values =
                        SymmetricEigen.of(DMatrixRMaj.wrap(3, 3, mass)).values();
                if (style == Style.MOMENTS) {
                    for (int k = 0; k < 3; k++) {
                        table.near("eigenvalue " + (k + 1), values[k], k < 2 ? 1.0 / 6 : 0.5, 1e-14);
                    }
                }
                assertThat(values).containsExactly(new double[] {1.0 / 6, 1.0 / 6, 0.5}, within(1e-14));
            }
        }
    }

    /** The largest jump of the continuous components of a random field, over the field's largest size. */
    private static double jump(CellMesh mesh, VectorElement element) {
        Numbering numbering = new Numbering(mesh, new Numbering.Field(element, 1));
        double[] state = new Random(5).doubles(numbering.size(), -1, 1).toArray();
        Operand value = Operand.value(element);
        double[] largest = {0, 0};
        mesh.integrate(
                mesh.all(mesh.dimension() - 1),
                2,
                station -> mesh.across(station.entity()).ifPresent(other -> {
                    double[] at =
                            CellPlace.in(mesh, other.cell(), station.position()).at();
                    Vector3d gap =
                            value.vectorAt(mesh, station.cell(), station.at(), numbering.local(station.cell(), state));
                    largest[1] = Math.max(largest[1], gap.length());
                    gap.sub(value.vectorAt(mesh, other.cell(), at, numbering.local(other.cell(), state)));
                    double jump = element.family().keepsFlux()
                            ? gap.dot(station.normal())
                            : gap.cross(station.normal()).length();
                    largest[0] = Math.max(largest[0], Math.abs(jump));
                }));
        return largest[0] / largest[1];
    }

    @Test
    @Tag("long")
    void joinsNeighboursHoweverTheyAreNumbered() {
        try (Table table = new Table(
                "weak-symmetry",
                "Continuity of the vector elements",
                "Closed form: the largest jump of a random field's normal or tangential part on a bent mesh numbered at random, over all"
                        + " families, degrees 1 to 3 (1 on boxes) and both conventions of sign.")) {
            for (CellShape shape : CellShape.values()) {
                int n = shape == CellShape.TETRAHEDRON ? 1 : 2;
                CellMesh mesh = Grids.bent(
                        Grids.shuffled(Grids.distorted(Grids.of(shape, n), 0.1, 1), 2), VectorElementTest::bend);
                double worst = 0;
                for (Family family : Family.values()) {
                    for (int k = 0; k < 9 && shape.isSimplex(); k++) {
                        worst = Math.max(
                                worst, jump(mesh, VectorElement.of(family, shape, 1 + k / 3, Style.values()[k % 3])));
                    }
                    if (family == Family.RAVIART_THOMAS || family == Family.NEDELEC) {
                        worst = Math.max(worst, jump(mesh, VectorElement.of(family, shape, 1)));
                    }
                }
                table.atMost(shape.toString().toLowerCase(Locale.ROOT), worst, 1e-11);
            }
        }
    }

    @Test
    void countsTheOutflowOfEachFacetFirst() {
        for (CellShape shape : SIMPLICES) {
            CellMesh mesh = Grids.bent(Grids.shuffled(Grids.of(shape, 1), 4), VectorElementTest::bend);
            int facets = shape.dimension() - 1;
            UnaryOperator<Vector3dc> field = p -> new Vector3d(1 + p.y(), 2 - p.x(), p.z());
            for (Style style : new Style[] {Style.MOMENTS, Style.OUTWARD}) {
                VectorElement element = VectorElement.of(Family.BDM, shape, 2, style);
                Interpolation interpolation = new Interpolation(element, 5);
                for (int cell = 0; cell < mesh.cells(); cell++) {
                    double[] own = interpolation.of(mesh, cell, field);
                    double outflow = 0;
                    for (int facet = 0; facet <= shape.dimension(); facet++) {
                        outflow += element.outward(mesh, cell, facet) * own[element.first(facets, facet)];
                    }
                    double volume = mesh.measure(new Zone(shape.dimension(), List.of(cell)));
                    assertThat(outflow).isCloseTo(shape.dimension() == 3 ? volume : 0, within(1e-12));
                }
            }
        }
    }
}
