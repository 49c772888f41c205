package org.knotwork.fem.shell;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Conditions;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.mesh.UnmeshableException;
import org.knotwork.fem.wall.Wall;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.solvers.Workers;

/** A director shell on all cells of a mesh: its nodes, its walls and what those remember. */
public abstract class MeshShell extends GaugedTerm implements Cover {
    /** Normals within this many radians of each other share a director. */
    static final double SMOOTH = 0.15;

    /** In bytes. */
    private static final long MOST_KEPT = 300_000_000;

    final SurfaceMesh mesh;
    final Structure structure;
    final Basis shapes;
    final Basis turns;

    /** By cell and node. A key is the same for all nodes at one place. */
    final Nodal[][] points;

    final Nodal[][] directors;
    final int[][] keys;
    private final IntFunction<Lining> linings;
    private final double[][][] memories;

    /** The gauges of as many cells as there is room for. They cost as much to make as to use. */
    private AtomicReferenceArray<@Nullable List<Gauge>> kept = new AtomicReferenceArray<>(0);

    /** What a cell's wall has at one of its points, in the axes that the first and the normal make. */
    record Reading(Vector3dc position, Vector3dc axis, Vector3dc normal, double[] resultants, double[] surfaces) {}

    /** Takes the lining by the id of a face. */
    MeshShell(SurfaceMesh mesh, IntFunction<Lining> linings, Structure structure, Basis shapes, Basis turns) {
        this.mesh = mesh;
        this.linings = linings;
        this.structure = structure;
        this.shapes = shapes;
        this.turns = turns;
        points = new Nodal[elements()][shapes.size()];
        directors = new Nodal[elements()][turns.size()];
        keys = new int[elements()][];
        memories = new double[elements()][][];
    }

    /** Adds its terms to the structure, with the nodes as they lie now. Throws {@link UnmeshableException} for a cell that is folded. */
    public void build() {
        Map<Integer, Nodal> moved = new HashMap<>();
        for (Nodal[] own : points) {
            Arrays.setAll(
                    own,
                    a -> moved.computeIfAbsent(
                            own[a].blocks[0],
                            block -> Nodal.plain(block, structure.unknowns().atRest(block))));
        }
        for (int cell = 0; cell < elements(); cell++) {
            Vector3d[] frame = frame(new Place(cell, shapes.middle()));
            if (!(frame[1].cross(frame[2]).dot(directors[cell][0].rest) > 0)) {
                throw new UnmeshableException(cell(cell).face(), frame[0]);
            }
        }
        connect();
        long each = measure(elements() / 2).stream().mapToLong(Gauge::bytes).sum();
        kept = new AtomicReferenceArray<>((int) Math.min(
                elements(), Math.min(MOST_KEPT, Runtime.getRuntime().maxMemory() / 40) / each));
        structure.add(this);
        FibreSprings springs = new FibreSprings();
        lumped(directors, turns, lining -> lining.stiffness(6) / 2).forEach(springs::add);
        structure.add(springs);
    }

    /** Works out a cell's gauges from its shape. */
    abstract List<Gauge> measure(int cell);

    @Override
    final List<Gauge> gauges(int cell) {
        List<Gauge> known = cell < kept.length() ? kept.get(cell) : null;
        if (known == null) {
            known = measure(cell);
            if (cell < kept.length()) {
                kept.set(cell, known);
            }
        }
        return known;
    }

    /** Called once the nodes are where they stay. */
    abstract void connect();

    /** The places of a cell's points, whose gauges come first and in this order. */
    abstract List<Vector2dc> stations();

    /** Keeps a converged step, and returns what the walls have at the stations. */
    abstract List<Wall.Response> responses(
            int cell, List<double[]> strains, Conditions conditions, boolean linear, boolean keeps);

    /** Axis 1 of the wall at a station, and the normal. */
    abstract Vector3dc[] axes(int cell, int station);

    @Override
    public final int elements() {
        return mesh.cells().size();
    }

    @Override
    public final Basis shapes() {
        return shapes;
    }

    @Override
    public final SurfaceMesh mesh() {
        return mesh;
    }

    final Cell cell(int index) {
        return mesh.cells().get(index);
    }

    public final Lining lining(int cell) {
        return linings.apply(cell(cell).face());
    }

    final double[] memory(int cell, int station) {
        double[][] known = memories[cell];
        return known == null ? new double[lining(cell).wall.memory()] : known[station];
    }

    final void remember(int cell, List<Wall.Response> responses) {
        memories[cell] = responses.stream().map(Wall.Response::after).toArray(double[][]::new);
    }

    private List<Wall.Response> responses(
            int cell, double[] state, Conditions conditions, boolean linear, boolean keeps) {
        int[] blocks = blocks(cell);
        double[] local = new double[3 * blocks.length];
        structure.unknowns().gather(blocks, state, local);
        Pose pose = new Pose(vectors(cell), local, linear);
        return responses(
                cell,
                gauges(cell).stream()
                        .map(gauge -> gauge.strains(gauge.gather(pose.rests), gauge.gather(pose.changes), linear))
                        .toList(),
                conditions,
                linear,
                keeps);
    }

    @Override
    public final void commit(double[] state, Conditions conditions, Workers workers) {
        workers.forRanges(
                elements(),
                (from, to) -> IntStream.range(from, to)
                        .filter(cell -> lining(cell).wall.memory() > 0)
                        .forEach(cell -> responses(cell, state, conditions, false, true)));
    }

    final List<Reading> readings(int cell, double[] state, Conditions conditions, boolean linear) {
        List<Wall.Response> responses = responses(cell, state, conditions, linear, false);
        return IntStream.range(0, responses.size())
                .mapToObj(k -> new Reading(
                        frame(new Place(cell, stations().get(k)))[0],
                        axes(cell, k)[0],
                        axes(cell, k)[1],
                        responses.get(k).resultants(),
                        responses.get(k).surfaces()))
                .toList();
    }

    @Override
    public final Vector3d[] frame(Place place) {
        double[][] functions = shapes.at(place.at());
        Vector3d[] frame = {new Vector3d(), new Vector3d(), new Vector3d()};
        for (int k = 0; k < 3; k++) {
            for (int a = 0; a < shapes.size(); a++) {
                frame[k].fma(functions[k][a], points[place.cell()][a].rest);
            }
        }
        return frame;
    }

    /** The surface's parameters at a place, roughly. */
    final Vector2d foot(Place place) {
        Cell cell = cell(place.cell());
        double[] weights = (cell.size() == 4 ? Basis.BILINEAR : Basis.triangle(1)).at(place.at())[0];
        Vector2d foot = new Vector2d();
        IntStream.range(0, cell.size()).forEach(k -> foot.fma(weights[k], cell.foot(k)));
        return foot;
    }

    final Combination combination(int cell, double[] factors) {
        return Combination.of(
                Arrays.stream(points[cell]).mapToInt(point -> point.blocks[0]).toArray(), factors);
    }

    /** The mean over some places, which are one in space. */
    public final Combination displacement(List<Place> places) {
        return Combination.sum(
                places.stream()
                        .map(place -> combination(place.cell(), shapes.at(place.at())[0]))
                        .toList(),
                places.stream().mapToDouble(place -> 1.0 / places.size()).toArray());
    }

    /** The change of the director at a place, in the linear theory. */
    public final Vector3d turn(Place place, double[] state) {
        double[] weights = turns.at(place.at())[0];
        Vector3d sum = new Vector3d();
        for (int a = 0; a < weights.length; a++) {
            Nodal director = directors[place.cell()][a];
            double[] local = new double[3 * director.blocks.length];
            structure.unknowns().gather(director.blocks, state, local);
            sum.fma(weights[a], new Pose(new Nodal[] {director}, local, true).changes[0]);
        }
        return sum;
    }

    /** Hears the places of a cell's quadrature, each with the area that it stands for. */
    public final void integrate(int cell, ObjDoubleConsumer<Place> sum) {
        for (Vector3d point : shapes.rule(shapes.corners == 4 ? 3 : 2 * shapes.degree)) {
            Place place = new Place(cell, new Vector2d(point.x, point.y));
            Vector3d[] frame = frame(place);
            sum.accept(place, point.z * frame[1].cross(frame[2]).length());
        }
    }

    /** The same along a side, with lengths. */
    final void integrate(SurfaceMesh.Side side, ObjDoubleConsumer<Place> sum) {
        Rule rule = Gauss.rule(shapes.degree + 1).on(0, 1);
        for (int q = 0; q < rule.size(); q++) {
            Place place = new Place(side.cell(), shapes.onSide(side.index(), rule.point(q)));
            sum.accept(place, rule.weight(q) * tangent(side, place).length());
        }
    }

    /** Along a side, as long as the side would be with it. */
    final Vector3d tangent(SurfaceMesh.Side side, Place place) {
        Vector3d[] frame = frame(place);
        Vector2d run = shapes.corner(side.index() + 1).sub(shapes.corner(side.index()));
        return frame[1].mul(run.x).fma(run.y, frame[2]);
    }

    /** A quantity for each unit of area, shared among the nodes in proportion to the squares of their functions. */
    final Map<Nodal, Double> lumped(Nodal[][] nodes, Basis basis, ToDoubleFunction<Lining> density) {
        Map<Integer, Nodal> owners = new HashMap<>();
        Map<Nodal, Double> sums = new LinkedHashMap<>();
        for (int cell = 0; cell < elements(); cell++) {
            double[] squares = new double[basis.size() + 1];
            integrate(cell, (place, area) -> {
                double[] values = basis.at(place.at())[0];
                Arrays.setAll(squares, a -> squares[a] + area * (a == values.length ? 1 : values[a] * values[a]));
            });
            double factor = density.applyAsDouble(lining(cell))
                    * squares[basis.size()]
                    / Arrays.stream(squares, 0, basis.size()).sum();
            for (int a = 0; a < basis.size(); a++) {
                Nodal node = nodes[cell][a];
                sums.merge(owners.computeIfAbsent(node.blocks[0], absent -> node), factor * squares[a], Double::sum);
            }
        }
        return sums;
    }

    /** Lumped on the quadrilaterals, as an explicit scheme needs it, and else consistent but for the rotary inertia. */
    public final void addMass() {
        PointSprings mass = new PointSprings(Ground.STILL);
        if (shapes.degree == 1) {
            lumped(points, shapes, lining -> lining.mass)
                    .forEach((node, share) ->
                            mass.add(Combination.of(node.blocks[0]), node.rest, new Matrix3d().scale(share)));
        }
        for (int cell = 0; shapes.degree > 1 && cell < elements(); cell++) {
            double density = lining(cell).mass;
            integrate(
                    cell,
                    (place, area) -> mass.add(
                            displacement(List.of(place)), new Vector3d(), new Matrix3d().scale(area * density)));
        }
        lumped(directors, turns, lining -> lining.inertia)
                .forEach((node, share) -> node.inputs()
                        .forEach(
                                input -> mass.add(input, node.rest, new Matrix3d().scale(share / node.blocks.length))));
        structure.addMass(mass);
    }

    /** The block of one node of a cell. */
    public final int block(int cell) {
        return points[cell][0].blocks[0];
    }
}
