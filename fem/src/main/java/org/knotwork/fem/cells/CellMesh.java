package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.DisjointSets;

/**
 * Conforming cells of one shape, with their vertices, edges and faces numbered. A simplex lists its vertices by rising number,
 * so that neighbours see a shared entity alike (Rognes, Kirby and Logg 2009, section 5). Edges may be parabolas, which makes the
 * cells at them quadratic. It is immutable, and the arrays that it gives out are not to be changed.
 */
public final class CellMesh {
    /** An edge whose middle is off its chord's by less than this share of its length is straight. */
    private static final double STRAIGHT = 1e-9;

    private final CellShape shape;
    private final List<Vector3dc> points;
    private final int[][] cells;
    private final int[] regions;
    private final Topology[] entities;
    private final @Nullable Vector3dc[] bulges;

    /** An entity as one of its cells knows it, by its index among {@link CellShape#entities}. */
    public record Host(int cell, int index) {}

    /** Every point must belong to a cell. A box's vertices are in the order of {@link CellShape}, or its mirror image. */
    public CellMesh(CellShape shape, List<? extends Vector3dc> points, List<int[]> cells, int[] regions) {
        this.shape = shape;
        this.points = List.copyOf(points);
        this.cells = cells.stream().map(int[]::clone).toArray(int[][]::new);
        this.regions = regions.clone();
        if (shape.isSimplex()) {
            Arrays.stream(this.cells).forEach(Arrays::sort);
        }
        entities = new Topology[shape.dimension() + 1];
        Arrays.setAll(entities, dimension -> new Topology(shape, this.cells, points.size(), dimension));
        bulges = new Vector3dc[count(1)];
    }

    /** All in region 0. */
    public CellMesh(CellShape shape, List<? extends Vector3dc> points, List<int[]> cells) {
        this(shape, points, cells, new int[cells.size()]);
    }

    private CellMesh(CellMesh like, int[] regions, @Nullable Vector3dc[] bulges) {
        shape = like.shape;
        points = like.points;
        cells = like.cells;
        entities = like.entities;
        this.regions = regions;
        this.bulges = bulges;
    }

    /** The same numbering, with each edge through a given middle. */
    public CellMesh curved(IntFunction<Vector3dc> middleOfEdge) {
        @Nullable Vector3dc[] next = new Vector3dc[count(1)];
        for (int edge = 0; edge < next.length; edge++) {
            int[] ends = vertices(1, edge);
            Vector3d bulge = new Vector3d(middleOfEdge.apply(edge))
                    .fma(-0.5, points.get(ends[0]))
                    .fma(-0.5, points.get(ends[1]));
            next[edge] = bulge.length() > STRAIGHT * points.get(ends[0]).distance(points.get(ends[1])) ? bulge : null;
        }
        return new CellMesh(this, regions, next);
    }

    /** The same numbering, with straight edges. */
    public CellMesh straight() {
        return new CellMesh(this, regions, new Vector3dc[count(1)]);
    }

    /** The same numbering, with other regions. */
    public CellMesh withRegions(int[] others) {
        return new CellMesh(this, others.clone(), bulges);
    }

    public CellShape shape() {
        return shape;
    }

    public int dimension() {
        return shape.dimension();
    }

    public List<Vector3dc> points() {
        return points;
    }

    public int cells() {
        return cells.length;
    }

    public int region(int cell) {
        return regions[cell];
    }

    public int count(int dimension) {
        return entities[dimension].hosts.size();
    }

    /** A cell's entities in the order of {@link CellShape#entities}; for dimension 0, its vertices. */
    public int[] entities(int cell, int dimension) {
        return entities[dimension].ofCell[cell];
    }

    /** The first cell that has an entity. A facet's normal is the one out of this cell. */
    public Host host(int dimension, int entity) {
        return entities[dimension].hosts.get(entity);
    }

    /** The second cell at a facet; empty on the boundary. */
    public Optional<Host> across(int facet) {
        return Optional.ofNullable(entities[dimension() - 1].others.get(facet));
    }

    /** In its host's order. */
    public int[] vertices(int dimension, int entity) {
        Host host = host(dimension, entity);
        return Topology.pick(cells[host.cell], shape.entities(dimension)[host.index]);
    }

    /** The vertex, edge or facet with these vertices in any order, or -1. */
    public int find(int dimension, int... vertices) {
        return dimension == 0 ? vertices[0] : entities[dimension].find(vertices);
    }

    public Zone all(int dimension) {
        return Zone.of(dimension, IntStream.range(0, count(dimension)));
    }

    public Zone boundary() {
        int dimension = dimension() - 1;
        return Zone.of(
                dimension,
                IntStream.range(0, count(dimension))
                        .filter(facet -> across(facet).isEmpty()));
    }

    /** Those of a zone whose vertices all pass a test. */
    public Zone where(Zone zone, Predicate<Vector3dc> test) {
        return Zone.of(
                zone.dimension(),
                zone.stream()
                        .filter(entity -> Arrays.stream(vertices(zone.dimension(), entity))
                                .allMatch(vertex -> test.test(points.get(vertex)))));
    }

    /** The entities of a dimension that are, or bound, those of a zone. None, if it is above the zone's. */
    public Zone closure(Zone zone, int dimension) {
        List<Integer> found = new ArrayList<>();
        for (int entity : zone.entities()) {
            Host host = host(zone.dimension(), entity);
            int whole = bits(shape.entities(zone.dimension())[host.index]);
            for (int k = 0; k < shape.entities(dimension).length; k++) {
                if ((bits(shape.entities(dimension)[k]) & ~whole) == 0) {
                    found.add(entities(host.cell, dimension)[k]);
                }
            }
        }
        return new Zone(dimension, found);
    }

    private static int bits(int[] vertices) {
        int bits = 0;
        for (int vertex : vertices) {
            bits |= 1 << vertex;
        }
        return bits;
    }

    /** For each cell, its part among those that hang together by whole facets. Parts count from 0, by their first cells. */
    public int[] parts() {
        return parts(facet -> true);
    }

    /** The same where only some facets join their cells. */
    public int[] parts(IntPredicate joins) {
        int facets = dimension() - 1;
        DisjointSets sets = new DisjointSets(cells());
        for (int facet = 0; facet < count(facets); facet++) {
            if (across(facet).isPresent() && joins.test(facet)) {
                sets.join(
                        host(facets, facet).cell(), across(facet).orElseThrow().cell());
            }
        }
        return sets.numbering();
    }

    /** A point as a message shows it. A section has axes of its own, which need not be the model's. */
    public String place(Vector3dc point) {
        return dimension() == 2
                ? String.format(Locale.ROOT, "(%.6g, %.6g) of the section", point.x(), point.y())
                : String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", point.x(), point.y(), point.z());
    }

    /** That of an entity's middle. */
    public String place(int dimension, int entity) {
        return place(middle(dimension, entity));
    }

    public Box bounds() {
        Box.Builder box = new Box.Builder();
        points.forEach(box::add);
        return box.build();
    }

    /** The longest distance between two vertices of a cell. */
    public double diameter(int cell) {
        double longest = 0;
        for (int first : cells[cell]) {
            for (int second : cells[cell]) {
                longest = Math.max(longest, points.get(first).distanceSquared(points.get(second)));
            }
        }
        return Math.sqrt(longest);
    }

    public boolean isCurved(int cell) {
        for (int edge : entities(cell, 1)) {
            if (bulges[edge] != null) {
                return true;
            }
        }
        return false;
    }

    /** A cell's map at a reference point. */
    public CellPoint at(int cell, double[] at) {
        int[] vertices = cells[cell];
        double[] values = new double[vertices.length];
        double[] slopes = new double[3 * vertices.length];
        shape.weights(at, values, slopes);
        // Offsets from a vertex keep the digits of a small cell far from the origin.
        Vector3dc origin = points.get(vertices[0]);
        Vector3d position = new Vector3d();
        Matrix3d jacobian = new Matrix3d().zero();
        jacobian.m22 = dimension() == 2 ? 1 : 0;
        Vector3d offset = new Vector3d();
        for (int k = 1; k < vertices.length; k++) {
            position.fma(values[k], points.get(vertices[k]).sub(origin, offset));
            add(jacobian, offset, slopes[3 * k], slopes[3 * k + 1], slopes[3 * k + 2]);
        }
        int[] edges = entities(cell, 1);
        for (int k = 0; k < edges.length; k++) {
            Vector3dc bulge = bulges[edges[k]];
            if (bulge != null) {
                double[] bubble = bubble(shape.entities(1)[k], at, values, slopes);
                position.fma(bubble[3], bulge);
                add(jacobian, bulge, bubble[0], bubble[1], bubble[2]);
            }
        }
        return new CellPoint(position.add(origin), jacobian);
    }

    /** The three derivatives and the value of the function that is 1 at the middle of an edge. */
    private double[] bubble(int[] ends, double[] at, double[] values, double[] slopes) {
        int from = ends[0];
        int to = ends[1];
        int axis = Integer.numberOfTrailingZeros(from ^ to);
        double other = shape.isSimplex() ? values[to] : at[axis];
        double[] bubble = {0, 0, 0, 4 * values[from] * other};
        for (int k = 0; k < 3; k++) {
            double slope = shape.isSimplex() ? slopes[3 * to + k] : k == axis ? 1 : 0;
            bubble[k] = 4 * (slopes[3 * from + k] * other + values[from] * slope);
        }
        return bubble;
    }

    private static void add(Matrix3d sum, Vector3dc vector, double first, double second, double third) {
        sum.m00 += first * vector.x();
        sum.m01 += first * vector.y();
        sum.m02 += first * vector.z();
        sum.m10 += second * vector.x();
        sum.m11 += second * vector.y();
        sum.m12 += second * vector.z();
        sum.m20 += third * vector.x();
        sum.m21 += third * vector.y();
        sum.m22 += third * vector.z();
    }

    /** The image of an entity's middle. */
    public Vector3dc middle(int dimension, int entity) {
        Host host = host(dimension, entity);
        return at(host.cell, shape.middle(dimension, host.index)).position();
    }

    /** Visits the quadrature points of a zone, entity by entity, each as its host sees it. */
    public void integrate(Zone zone, int degree, Consumer<Station> visitor) {
        integrate(zone, entity -> CellRule.on(shape, zone.dimension(), entity, degree), visitor);
    }

    /** The same by any rule for each of the shape's entities. */
    public void integrate(Zone zone, IntFunction<CellRule> ruleOfEntity, Consumer<Station> visitor) {
        int dimension = zone.dimension();
        CellRule[] rules = new CellRule[shape.entities(dimension).length];
        Arrays.setAll(rules, ruleOfEntity);
        for (int entity : zone.entities()) {
            Host host = host(dimension, entity);
            CellRule rule = rules[host.index];
            for (int i = 0; i < rule.size(); i++) {
                CellPoint point = at(host.cell, rule.point(i));
                visitor.accept(new Station(
                        entity,
                        host.cell,
                        rule.point(i),
                        point,
                        rule.weight(i) * point.measure(shape, dimension, host.index),
                        dimension == dimension() - 1
                                ? point.area(shape, host.index).normalize()
                                : new Vector3d()));
            }
        }
    }

    /** The length, area or volume of a zone, or the number of its vertices. */
    public double measure(Zone zone) {
        double[] sum = {0};
        integrate(zone, 7, station -> sum[0] += station.weight());
        return sum[0];
    }
}
