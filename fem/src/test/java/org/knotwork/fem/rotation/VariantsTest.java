package org.knotwork.fem.rotation;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rotation.RotationPressureSolid.Variant;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Deformation;
import org.knotwork.fem.solid.ElasticState;
import org.knotwork.fem.solid.Elasticity;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The saddle-point and finite-volume equations against the condensed ones. */
class VariantsTest {
    private static final SolidMaterial MATERIAL = SolidMaterial.ofLame(2, 30).withExpansion(0.01);

    private static SolidProblem clamped(CellMesh mesh, Zone held, List<SolidLoad> loads) {
        return new SolidProblem(
                mesh,
                mesh.dimension() == 3 ? Extent.VOLUME : Extent.PLANE_STRAIN,
                List.of(MATERIAL, SolidMaterial.ofLame(7, 1)),
                List.of(SolidSupport.still(held, SolidSupport.axes(mesh.dimension()))),
                loads);
    }

    private static double disagreement(CellShape shape, int degree) {
        CellMesh unit = Grids.shuffled(shape.dimension() == 2 ? Grids.of(shape, 3) : Grids.tetrahedra(2, 1, 1), 1);
        CellMesh mesh = Grids.bent(
                        unit, p -> new Vector3d(p).add(0.3 * Math.pow(p.x() * p.y(), 2), 0.2 * p.x() * p.x(), 0))
                .withRegions(IntStream.range(0, unit.cells())
                        .map(cell -> cell / 5 % 2)
                        .toArray());
        SolidProblem problem = clamped(
                mesh,
                Grids.side(unit, 0, 0),
                List.of(
                        new SolidLoad.Pressure(Grids.side(unit, 1, 1), p -> 1, 0),
                        new SolidLoad.Warming(unit.all(shape.dimension()), p -> p.x() * p.y(), 0)));
        SolidState condensed = Statics.solve(new RotationPressureSolid(problem, degree, Variant.CONDENSED));
        SolidState mixed = Statics.solve(new RotationPressureSolid(problem, degree, Variant.SADDLE_POINT));
        double gap = Fields.norm(
                mesh,
                2,
                s -> condensed.displacement(s.cell(), s.at()).distanceSquared(mixed.displacement(s.cell(), s.at()))
                        + Math.pow(
                                condensed.extras(s.cell(), s.at()).get("dilation")
                                        - mixed.extras(s.cell(), s.at()).get("dilation"),
                                2));
        return gap
                / Fields.norm(
                        mesh, 2, s -> condensed.displacement(s.cell(), s.at()).lengthSquared());
    }

    @Test
    void theSaddlePointGivesTheCondensedAnswer() {
        try (Table table = new Table(
                RotationPressureSolidTest.METHOD,
                "Saddle-point against condensed equations",
                "Anaya et al. (2018), eqs. 5.1 and 5.2. Relative differences in displacement and dilation, with curved cells, two materials and warming.")) {
            for (int degree = 1; degree <= 3; degree++) {
                table.atMost("triangles of degree " + degree, disagreement(CellShape.TRIANGLE, degree), 1e-8);
                table.atMost("tetrahedra of degree " + degree, disagreement(CellShape.TETRAHEDRON, degree), 1e-8);
            }
        }
    }

    private static Vector3d centroid(CellMesh mesh, int... vertices) {
        Vector3d sum = new Vector3d();
        Arrays.stream(vertices).forEach(vertex -> sum.add(mesh.points().get(vertex)));
        return sum.div(vertices.length);
    }

    /** The face between two vertices' control volumes within a cell, as its area towards the second. */
    private static Vector3d face(CellMesh mesh, int[] cell, int from, int to) {
        int[] others = Arrays.stream(cell).filter(v -> v != from && v != to).toArray();
        Vector3d across = mesh.dimension() == 2
                ? new Vector3d(0, 0, 1)
                : centroid(mesh, from, to, others[0])
                        .sub(centroid(mesh, from, to, others[1]))
                        .div(2);
        Vector3d area = centroid(mesh, cell).sub(centroid(mesh, from, to)).cross(across);
        return area.mul(Math.signum(area.dot(centroid(mesh, to).sub(centroid(mesh, from)))));
    }

    /** Anaya et al. (2018), eq. 4.3 and section 4.2, from the faces of the control volumes themselves. */
    private static Vector3d[] fluxes(CellMesh mesh, Deformation deformation) {
        int dimension = mesh.dimension();
        Vector3d[] fluxes = new Vector3d[mesh.count(0)];
        Arrays.setAll(fluxes, vertex -> new Vector3d());
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Matrix3d g = deformation.gradient(cell, mesh.shape().middle());
            Vector3d curl = new Vector3d(g.m12 - g.m21, g.m20 - g.m02, g.m01 - g.m10);
            int[] vertices = mesh.entities(cell, 0);
            for (int[] edge : mesh.shape().entities(1)) {
                Vector3d area = face(mesh, vertices, vertices[edge[0]], vertices[edge[1]]);
                Vector3d flux = area.cross(curl, new Vector3d())
                        .mul(MATERIAL.shear())
                        .fma(-(MATERIAL.lame() + 2 * MATERIAL.shear()) * (g.m00 + g.m11 + g.m22), area);
                fluxes[vertices[edge[0]]].add(flux);
                fluxes[vertices[edge[1]]].sub(flux);
            }
        }
        mesh.integrate(mesh.boundary(), 1, s -> {
            Matrix3d g = deformation.gradient(s.cell(), s.at());
            Vector3d form = g.transformTranspose(new Vector3d(s.normal())).fma(-(g.m00 + g.m11 + g.m22), s.normal());
            for (int vertex : mesh.vertices(dimension - 1, s.entity())) {
                fluxes[vertex].fma(2 * MATERIAL.shear() * s.weight() / dimension, form);
            }
        });
        return fluxes;
    }

    private static double matrixGap(CellMesh mesh, Workers workers) {
        Elasticity form =
                new RotationPressureSolid(clamped(mesh, mesh.boundary(), List.of()), 1, Variant.FINITE_VOLUME).form();
        Numbering numbering = form.space().numbering();
        SymmetricMatrix matrix = CellSystem.assemble(
                numbering, form.stiffness(), new Holds(numbering.unknowns()), workers, Monitor.NONE);
        double worst = 0;
        for (int column = 0; column < numbering.size(); column++) {
            double[] unit = new double[numbering.size()];
            unit[column] = 1;
            Vector3d[] fluxes = fluxes(mesh, new Deformation(form, unit, new double[0]));
            for (int row = 0; row < unit.length; row++) {
                double flux = fluxes[row / mesh.dimension()].get(row % mesh.dimension());
                worst = Math.max(worst, Math.abs(flux - matrix.get(row, column)) / matrix.get(column, column));
            }
        }
        return worst;
    }

    /** Under a linear load, whose integral over each part of a control volume has a closed form. */
    private static double imbalance(CellMesh mesh) {
        int dimension = mesh.dimension();
        UnaryOperator<Vector3dc> weight = p -> new Vector3d(1 + 9 * p.y(), 5 * p.x(), -7 * p.z());
        SolidProblem problem = clamped(
                mesh,
                Grids.side(mesh, 0, 0),
                List.of(new SolidLoad.Dead(mesh.all(dimension), (p, none) -> weight.apply(p), 0)));
        SolidState state = Statics.solve(new RotationPressureSolid(problem, 1, Variant.FINITE_VOLUME));
        Vector3d[] rests = fluxes(mesh, ((ElasticState) state).deformation());
        double[] shares = dimension == 2 ? new double[] {22.0 / 108, 7.0 / 108} : new double[] {75.0 / 576, 23.0 / 576};
        mesh.integrate(mesh.all(dimension), 1, s -> {
            for (int vertex : mesh.entities(s.cell(), 0)) {
                for (int other : mesh.entities(s.cell(), 0)) {
                    rests[vertex].fma(
                            -s.weight() * shares[other == vertex ? 0 : 1],
                            weight.apply(mesh.points().get(other)));
                }
            }
        });
        return mesh.where(mesh.all(0), p -> p.x() > 0).stream()
                .mapToDouble(vertex -> rests[vertex].length())
                .max()
                .orElseThrow();
    }

    /** What the first two vertices of a held triangle of area 1 receive of a load that is the first one's function. */
    private static double[] hatLoad(Variant variant) {
        CellMesh mesh = new CellMesh(
                CellShape.TRIANGLE,
                List.of(new Vector3d(), new Vector3d(2, 0, 0), new Vector3d(0, 1, 0)),
                List.of(new int[] {0, 1, 2}));
        SolidState state = Statics.solve(new RotationPressureSolid(
                new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(MATERIAL),
                        IntStream.range(0, 3)
                                .mapToObj(v -> SolidSupport.still(new Zone(0, List.of(v)), SolidSupport.axes(2)))
                                .toList(),
                        List.of(new SolidLoad.Dead(
                                mesh.all(2), (p, none) -> new Vector3d(1 - p.x() / 2 - p.y(), 0, 0), 0))),
                1,
                variant));
        return state.reactions().stream()
                .mapToDouble(reaction -> -reaction.force().x())
                .toArray();
    }

    @Test
    void controlVolumesBalance() {
        try (Table table = new Table(
                        RotationPressureSolidTest.METHOD,
                        "Finite volumes",
                        "Anaya et al. (2018), lemma 4.1, and closed forms.");
                Workers workers = new Workers(1)) {
            for (CellShape shape : List.of(CellShape.TRIANGLE, CellShape.TETRAHEDRON)) {
                CellMesh mesh = Grids.shuffled(Grids.distorted(Grids.of(shape, 5 - shape.dimension()), 0.08, 1), 2);
                String label = shape.dimension() + "D: ";
                table.atMost(
                        label + "matrix of the fluxes against that of the elements", matrixGap(mesh, workers), 1e-12);
                table.atMost(label + "force left on a control volume", imbalance(mesh), 1e-10);
            }
            double[] volumes = hatLoad(Variant.FINITE_VOLUME);
            double[] elements = hatLoad(Variant.CONDENSED);
            for (int k = 0; k < 3; k++) {
                String label = "load shaped as vertex 1's function, on vertex " + (k + 1);
                table.near(label + ": volumes, × 108", 108 * volumes[k], k == 0 ? 22 : 7, 1e-12);
                table.near(label + ": elements, × 12", 12 * elements[k], k == 0 ? 2 : 1, 1e-12);
            }
        }
    }
}
