package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.term.Conditions;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.wall.Wall;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.solvers.path.Sums;

/**
 * The discontinuous triangle of Talamini and Radovitzky. Its position has some degree and its director one less, and its derivatives
 * take in the jumps to its neighbours (eq. 43), so a thin wall can be free of shear.
 */
public final class GalerkinShell extends MeshShell {
    /** The outward normals of the reference triangle's sides, as long as those are. */
    private static final double[][] OUTWARD = {{0, -1}, {1, 1}, {-1, 0}};

    private final double penalty;
    private final List<Vector3d> rule;
    private final Rule line;

    /** For each station, the field of the lower degree there that does the work of a unit source at each point of each side. */
    private final double[][][] lifts;

    private final SurfaceMesh.@Nullable Side[][] neighbours;
    private final Nodal[][] vectors;

    /** By cell and side: where the neighbour's points and then its directors on that side start among the cell's vectors. */
    private final int[][] starts;

    /**
     * Takes a mesh of triangles, and adds its unknowns. Throws {@link KinkException}.
     *
     * @param penalty c, on the jumps
     */
    public GalerkinShell(
            SurfaceMesh mesh, IntFunction<Lining> linings, int degree, double penalty, Structure structure) {
        super(mesh, linings, structure, Basis.triangle(degree), Basis.triangle(degree - 1));
        this.penalty = penalty;
        rule = shapes.rule(2 * degree - 2);
        line = Gauss.rule(degree + 1).on(0, 1);
        lifts = lifts();
        neighbours = new SurfaceMesh.Side[elements()][3];
        vectors = new Nodal[elements()][];
        starts = new int[elements()][3];
        for (List<SurfaceMesh.Side> sides : mesh.edges().values()) {
            if (sides.size() > 2) {
                throw new KinkException(
                        sides.stream().map(side -> cell(side.cell()).face()).toList(),
                        mesh.nodes()
                                .get(cell(sides.get(0).cell()).node(sides.get(0).index())));
            }
            for (int k = 0; k < 2 && sides.size() == 2; k++) {
                neighbours[sides.get(k).cell()][sides.get(k).index()] = sides.get(1 - k);
            }
        }
        addNodes();
    }

    private double[][][] lifts() {
        DMatrixRMaj mass = new DMatrixRMaj(turns.size(), turns.size());
        for (Vector3d point : rule) {
            DMatrixRMaj values = new DMatrixRMaj(turns.at(new Vector2d(point.x, point.y))[0]);
            CommonOps_DDRM.multAddTransB(point.z, values, values, mass);
        }
        CommonOps_DDRM.invert(mass);
        double[][][] all = new double[rule.size()][3][line.size()];
        for (int station = 0; station < all.length; station++) {
            double[] dual = Wall.Response.times(mass.data, turns.at(stations().get(station))[0]);
            for (int k = 0; k < 3 * line.size(); k++) {
                all[station][k % 3][k / 3] =
                        line.weight(k / 3) * Sums.dot(dual, turns.at(turns.onSide(k % 3, line.point(k / 3)))[0]);
            }
        }
        return all;
    }

    private static double[] weights(Vector2dc at) {
        return new double[] {1 - at.x() - at.y(), at.x(), at.y()};
    }

    /** What the nodes of all cells at one place have in common. */
    private Object key(int index, Basis basis, int node) {
        Cell cell = cell(index);
        for (int side = 0; side < 3; side++) {
            int[] along = basis.side(side);
            for (int k = 0; k < basis.degree; k++) {
                if (along[k] == node) {
                    return k == 0
                            ? cell.node(side)
                            : List.of(cell.edge(side), cell.node(side) < cell.node(side + 1) ? k : basis.degree - k);
                }
            }
        }
        return List.of(index, node);
    }

    private void addNodes() {
        Map<Object, Integer> numbers = new HashMap<>();
        List<Vector3dc> places = new ArrayList<>();
        Map<Object, Vector3dc> normals = new HashMap<>();
        Map<Object, Integer> faces = new HashMap<>();
        for (int c = 0; c < elements(); c++) {
            Cell cell = cell(c);
            keys[c] = new int[shapes.size()];
            for (int a = 0; a < shapes.size(); a++) {
                Vector2d at = shapes.node(a);
                keys[c][a] = numbers.computeIfAbsent(key(c, shapes, a), key -> {
                    places.add(
                            key instanceof Integer node
                                    ? mesh.nodes().get(node)
                                    : cell.chart().point(cell.foot(weights(at))));
                    return places.size() - 1;
                });
                points[c][a] =
                        Nodal.plain(structure.unknowns().addPoint(places.get(keys[c][a])), places.get(keys[c][a]));
            }
            for (int a = 0; a < turns.size(); a++) {
                Vector2d foot = cell.foot(weights(turns.node(a)));
                Vector3d own = cell.normal(foot);
                Object key = key(c, turns, a);
                Vector3dc shared = normals.computeIfAbsent(key, absent -> own);
                int other = faces.computeIfAbsent(key, absent -> cell.face());
                if (Math.abs(own.dot(shared)) < Math.cos(SMOOTH)) {
                    throw new KinkException(
                            List.of(other, cell.face()), cell.chart().point(foot));
                }
                Vector3d rest = shared.mul(Math.signum(own.dot(shared)), new Vector3d());
                directors[c][a] = new Nodal(new int[] {structure.unknowns().addDirector(rest)}, rest, List.of(rest));
            }
        }
    }

    @Override
    void connect() {
        for (int c = 0; c < elements(); c++) {
            List<Nodal> all = new ArrayList<>(List.of(points[c]));
            all.addAll(List.of(directors[c]));
            for (int side = 0; side < 3; side++) {
                SurfaceMesh.Side other = neighbours[c][side];
                starts[c][side] = all.size();
                if (other != null) {
                    boolean against = cell(other.cell()).node(other.index()) != cell(c).node(side);
                    for (Basis basis : List.of(shapes, turns)) {
                        int[] along = basis.side(other.index());
                        Nodal[] theirs = (basis == shapes ? points : directors)[other.cell()];
                        IntStream.rangeClosed(0, basis.degree)
                                .forEach(k -> all.add(theirs[along[against ? basis.degree - k : k]]));
                    }
                }
            }
            vectors[c] = all.toArray(Nodal[]::new);
        }
    }

    @Override
    Nodal[] vectors(int element) {
        return vectors[element];
    }

    @Override
    List<Vector2dc> stations() {
        return rule.stream()
                .<Vector2dc>map(point -> new Vector2d(point.x, point.y))
                .toList();
    }

    @Override
    Vector3dc[] axes(int cell, int station) {
        Place place = new Place(cell, new Vector2d(rule.get(station).x, rule.get(station).y));
        Vector3d[] frame = frame(place);
        Vector3d normal = frame[1].cross(frame[2]).normalize();
        return new Vector3dc[] {lining(cell).axis(cell(cell), foot(place), normal), normal};
    }

    /** The neighbour's position or director less the cell's own, at a share of a side. */
    private double[] jump(int cell, int side, double share, Basis basis) {
        double[] values = basis.at(basis.onSide(side, share))[0];
        double[] jump = new double[vectors[cell].length];
        int[] along = basis.side(side);
        for (int k = 0; k < along.length; k++) {
            int own = along[k] + (basis == shapes ? 0 : shapes.size());
            int other = starts[cell][side] + k + (basis == shapes ? 0 : shapes.degree + 1);
            jump[own] = -values[along[k]];
            // A neighbour whose normal points the other way has the opposite director.
            jump[other] = values[along[k]]
                    * (basis == shapes ? 1 : Math.signum(vectors[cell][own].rest.dot(vectors[cell][other].rest)));
        }
        return jump;
    }

    @Override
    List<Gauge> measure(int cell) {
        Gauge[] gauges = new Gauge[rule.size()];
        Arrays.setAll(gauges, station -> atStation(cell, station));
        List<Gauge> all = new ArrayList<>(List.of(gauges));
        Lining lining = lining(cell);
        double squeeze = lining.wall.stiffness()[1];
        double stretching = penalty * (lining.stiffness(0) - squeeze * squeeze / lining.stiffness(0));
        for (int side = 0; side < 3; side++) {
            SurfaceMesh.Side other = neighbours[cell][side];
            for (int q = 0; other != null && q < line.size(); q++) {
                for (int kind = 0; kind < 2; kind++) {
                    double[] jump = jump(cell, side, line.point(q), kind == 0 ? shapes : turns);
                    for (int k = 0; k < 2 * gauges.length; k++) {
                        Sums.add(
                                gauges[k / 2].fields[3 * kind + k % 2],
                                lifts[k / 2][side][q] * OUTWARD[side][k % 2] / 2,
                                jump);
                    }
                    if (other.cell() > cell) {
                        all.add(Gauge.jump(
                                jump,
                                line.weight(q)
                                        * stretching
                                        * (kind == 0 ? 1 : Math.pow(lining.wall.thickness(), 2) / 12)));
                    }
                }
            }
        }
        return all;
    }

    /** Its fields are the position's two derivatives, the director, and the director's two. They lack the jumps as yet. */
    private Gauge atStation(int cell, int station) {
        Vector2d at = new Vector2d(rule.get(station).x, rule.get(station).y);
        double[][] fields = new double[5][vectors[cell].length];
        double[][] ofPoints = shapes.at(at);
        double[][] ofDirectors = turns.at(at);
        for (int f = 0; f < 5; f++) {
            System.arraycopy(
                    f < 2 ? ofPoints[1 + f] : ofDirectors[f - 2],
                    0,
                    fields[f],
                    f < 2 ? 0 : shapes.size(),
                    (f < 2 ? shapes : turns).size());
        }
        Vector3d[] frame = frame(new Place(cell, at));
        Vector3dc[] axes = axes(cell, station);
        Vector3d second = axes[1].cross(axes[0], new Vector3d());
        Matrix2d map =
                new Matrix2d(frame[1].dot(axes[0]), frame[1].dot(second), frame[2].dot(axes[0]), frame[2].dot(second));
        Gauge gauge = new Gauge(
                fields,
                Wall.STRAINS,
                rule.get(station).z * Math.abs(map.determinant()),
                (strains, conditions, linear) ->
                        lining(cell).respond(strains, memory(cell, station), conditions, linear));
        map.invert();
        double[][] tangents = {{map.m00, map.m01}, {map.m10, map.m11}};
        gauge.addStretches(tangents, new double[][] {{0, 0, 0, map.m00, map.m01}, {0, 0, 0, map.m10, map.m11}});
        IntStream.range(0, 2).forEach(k -> gauge.add(6 + k, 1, tangents[k], new double[] {0, 0, 1}));
        return gauge;
    }

    @Override
    List<Wall.Response> responses(
            int cell, List<double[]> strains, Conditions conditions, boolean linear, boolean keeps) {
        List<Wall.Response> answers = IntStream.range(0, rule.size())
                .mapToObj(station ->
                        lining(cell).respond(strains.get(station), memory(cell, station), conditions, linear))
                .toList();
        if (keeps) {
            remember(cell, answers);
        }
        return answers;
    }
}
