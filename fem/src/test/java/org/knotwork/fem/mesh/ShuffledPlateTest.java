package org.knotwork.fem.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.fem.plate.HuZhangPlate;
import org.knotwork.fem.plate.PlateFields;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.Place;
import org.knotwork.fem.wall.ElasticWall;
import org.knotwork.fem.wall.Wall;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.Model;
import org.knotwork.nurbs.model.Origin;
import org.knotwork.nurbs.shape.Conics;
import org.knotwork.nurbs.shape.Surfaces;

/** The continuity of the moments of Sky et al. (2023). It stands here because only this package can renumber a mesh. */
class ShuffledPlateTest {
    private static NurbsCurve ellipse(double x, double y) {
        return Conics.ellipse(new Vector3d(), new Vector3d(x, 0, 0), new Vector3d(0, y, 0), 0, 2 * Math.PI);
    }

    /** A disc in an elliptic ring. */
    private static SurfaceMesh twoFaces() {
        NurbsSurface plane = Surfaces.plane(new Vector3d(-3, -3, 0), new Vector3d(6, 0, 0), new Vector3d(0, 6, 0))
                .mapped(-3, 3, -3, 3);
        List<Face> faces = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        for (List<NurbsCurve> rims : List.of(List.of(ellipse(1, 1)), List.of(ellipse(2.5, 2), ellipse(1, -1)))) {
            List<Loop> loops = new ArrayList<>();
            for (NurbsCurve rim : rims) {
                edges.add(new Edge(edges.size() + 1, "", rim));
                loops.add(new Loop(List.of(new Trim(rim, Trim.Kind.BOUNDARY, edges.size()))));
            }
            faces.add(new Face(faces.size() + 1, "", "plane", new TrimmedFace(plane, loops), Origin.NONE));
        }
        return new Mesher(
                        faces,
                        Joints.find(new Model(faces, edges, List.of(), 1e-7), faces, 2e-5, () -> {}),
                        List.of(),
                        new Fineness(2, OptionalInt.empty(), List.of(), List.of()),
                        () -> {})
                .triangles();
    }

    /** Numbers the nodes and the cells at random, and starts each cell at any corner. */
    private static SurfaceMesh shuffled(SurfaceMesh mesh, Random random) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, mesh.nodes().size()).boxed().toList());
        Collections.shuffle(numbers, random);
        List<Vector3dc> nodes = new ArrayList<>(mesh.nodes());
        IntStream.range(0, nodes.size())
                .forEach(old -> nodes.set(numbers.get(old), mesh.nodes().get(old)));
        List<Cell> cells = new ArrayList<>();
        for (Cell cell : mesh.cells()) {
            int first = random.nextInt(3);
            cells.add(new Cell(
                    cell.chart(),
                    IntStream.range(first, first + 3)
                            .mapToObj(cell::corner)
                            .map(corner -> new Cell.Corner(numbers.get(corner.node()), corner.foot(), corner.border()))
                            .toList()));
        }
        Collections.shuffle(cells, random);
        return new SurfaceMesh(nodes, cells);
    }

    /** The coefficients are up to 1, and so the moments about 1. The shear forces are larger, by the cells' inverse size. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void onlyTheMomentAlongASideJumps(int degree) {
        Random random = new Random(degree);
        SurfaceMesh mesh = shuffled(twoFaces(), random);
        Lining lining = new Lining(
                new ElasticWall(1, CommonOps_DDRM.identity(Wall.STRAINS).data),
                0,
                0,
                Optional.of(new Vector3d(1, 0, 0)));
        HuZhangPlate plate = new HuZhangPlate(mesh, face -> lining, HuZhangPlate.Variant.QFSRM, degree, true);
        PlateFields fields =
                new PlateFields(plate, random.doubles(plate.unknowns(), -1, 1).toArray());
        int curved = 0;
        for (List<SurfaceMesh.Side> sides : mesh.edges().values()) {
            if (sides.size() == 1) {
                continue;
            }
            SurfaceMesh.Side own = sides.get(0);
            SurfaceMesh.Side other = sides.get(1);
            curved += mesh.cells().get(own.cell()).face()
                            == mesh.cells().get(other.cell()).face()
                    ? 0
                    : 1;
            Vector2d run =
                    plate.shapes().corner(own.index() + 1).sub(plate.shapes().corner(own.index()));
            double along = 0;
            for (double share : new double[] {0.03, 0.37, 0.9}) {
                Place place = new Place(own.cell(), plate.shapes().onSide(own.index(), share));
                Vector3d[] frame = plate.frame(place);
                Vector3d t = frame[1].mul(run.x).fma(run.y, frame[2]).normalize();
                PlateFields.Values here = fields.at(place);
                PlateFields.Values there =
                        fields.at(new Place(other.cell(), plate.shapes().onSide(other.index(), 1 - share)));
                Vector3d jump = new Vector3d(here.moment()).sub(there.moment());
                assertThat(Math.hypot(jump.x * t.y - jump.z * t.x, jump.z * t.y - jump.y * t.x))
                        .isLessThan(1e-11);
                assertThat(Math.abs(
                                new Vector2d(here.shear()).sub(there.shear()).dot(new Vector2d(t.y, -t.x))))
                        .isLessThan(1e-11 * Math.max(1, here.shear().length()));
                along = Math.max(along, Math.abs(jump.x + jump.y));
            }
            assertThat(along).isGreaterThan(1e-3);
        }
        assertThat(curved).as("sides on the joint").isGreaterThan(3);
    }
}
