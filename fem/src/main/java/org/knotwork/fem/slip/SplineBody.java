package org.knotwork.fem.slip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.Places;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.NurbsVolume;
import org.knotwork.nurbs.model.Face;

/**
 * The spline space on an exact volume. It holds the volume's own basis, as it must if a finite rotation is to cost no energy: so
 * a direction keeps the volume's degree and spans where those are more than was asked for.
 */
public final class SplineBody {
    private static final CellShape BOX = CellShape.HEXAHEDRON;

    /** A Jacobian below this share of its mean in the cell is none. */
    private static final double COLLAPSED = 1e-7;

    /** Opposite sides that are within this share of the body's size meet. */
    private static final double CLOSED = 1e-7;

    private static final int BYTES_OF_A_CELL = 2000;

    private final NurbsVolume volume;
    private final int[][] spans = new int[3][];
    private final Vector3dc[] controls;
    private final CellMesh mesh;

    /** The functions of a cell at a point: four entries for each, which are its value and its gradient by x, y and z. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sample(CellPoint point, double[] functions) {}

    /** Hears a quadrature point with its share of the measure, and on a facet the outward unit normal. */
    interface Visitor {
        void visit(int cell, Sample sample, double weight, Vector3dc normal);
    }

    /**
     * Throws {@link UnsolvableException} if the volume folds over, collapses or closes on itself.
     *
     * @param elements how many along each of the three parameters
     */
    public SplineBody(NurbsVolume volume, int degree, int[] elements) {
        if (degree < 1 || elements.length != 3 || Arrays.stream(elements).anyMatch(count -> count < 1)) {
            throw new UnsolvableException(
                    "a spline volume needs a degree of at least 1, and at least one element in each of three directions.");
        }
        double cells = (double) elements[0] * elements[1] * elements[2];
        Memory.require(BYTES_OF_A_CELL * cells, 8 * cells);
        this.volume = volume.on(IntStream.range(0, 3)
                .mapToObj(d -> refined(volume.knots(d), degree, elements[d]))
                .toList());
        Arrays.setAll(spans, d -> this.volume.knots(d).spans());
        controls = new Vector3dc[this.volume.size()];
        Arrays.setAll(controls, this.volume::controlPoint);
        CellMesh straight = grid();
        mesh = straight.curved(edge -> {
            CellMesh.Host host = straight.host(1, edge);
            return this.volume.point(parameters(host.cell(), BOX.middle(1, host.index())));
        });
        requireOpen();
        requireUnfolded();
    }

    /**
     * The surface to sweep for a face, with the face's normal: its own if it is not trimmed, or a Coons patch if it is planar and
     * bounded by one loop of four curves. Otherwise there is none.
     */
    public static Optional<NurbsSurface> surfaceOf(Face face) {
        return WholeSurface.of(face.geometry());
    }

    /** Each new knot goes to the span whose pieces are the longest. */
    private static KnotVector refined(KnotVector knots, int degree, int elements) {
        int[] times = knots.multiplicities();
        if (Arrays.stream(times, 1, times.length - 1).anyMatch(count -> count > knots.degree())) {
            throw new UnsolvableException(
                    "the spline volume is in pieces, since a knot stands more often than its degree. Rebuild the face as one continuous surface.");
        }
        double[] breaks = knots.breaks();
        int[] pieces = new int[breaks.length - 1];
        Arrays.fill(pieces, 1);
        for (int total = pieces.length; total < elements; total++) {
            int longest = 0;
            for (int s = 1; s < pieces.length; s++) {
                if ((breaks[s + 1] - breaks[s]) / pieces[s]
                        > (1 + 1e-9) * (breaks[longest + 1] - breaks[longest]) / pieces[longest]) {
                    longest = s;
                }
            }
            pieces[longest]++;
        }
        double[] added = IntStream.range(0, pieces.length)
                .boxed()
                .flatMapToDouble(s -> IntStream.range(1, pieces[s])
                        .mapToDouble(k -> breaks[s] + (breaks[s + 1] - breaks[s]) * k / pieces[s]))
                .toArray();
        return knots.refined(Math.max(degree, knots.degree()), added);
    }

    private CellMesh grid() {
        double[][] breaks = new double[3][];
        Arrays.setAll(breaks, d -> volume.knots(d).breaks());
        List<Vector3dc> points = new ArrayList<>();
        for (double w : breaks[2]) {
            for (double v : breaks[1]) {
                for (double u : breaks[0]) {
                    points.add(volume.point(u, v, w));
                }
            }
        }
        List<int[]> cells = new ArrayList<>();
        for (int cell = 0; cell < elements(0) * elements(1) * elements(2); cell++) {
            int[] at = place(cell);
            int[] corners = new int[8];
            Arrays.setAll(
                    corners,
                    k -> at[0]
                            + (k & 1)
                            + breaks[0].length * (at[1] + (k >> 1 & 1) + breaks[1].length * (at[2] + (k >> 2))));
            cells.add(corners);
        }
        return new CellMesh(BOX, points, cells);
    }

    private void requireOpen() {
        double near = CLOSED * size();
        int stride = 1;
        for (int d = 0; d < 3; d++) {
            int step = stride;
            int count = volume.knots(d).size();
            if (IntStream.range(0, controls.length)
                    .filter(point -> point / step % count == 0)
                    .allMatch(point -> controls[point].distance(controls[point + step * (count - 1)]) <= near)) {
                throw new UnsolvableException(
                        "the spline volume closes on itself at " + Places.text(controls[0])
                                + ", where it would be slit. Model a half or a sector, with supports on the planes of symmetry.");
            }
            stride *= count;
        }
    }

    private void requireUnfolded() {
        CellRule rule = rule();
        double sense = Math.signum(at(0, BOX.middle()).point.determinant());
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double least = COLLAPSED * Math.abs(at(cell, BOX.middle()).point.determinant());
            for (int k = 0; k < 8 + rule.size(); k++) {
                CellPoint point = at(cell, k < 8 ? BOX.corner(k) : rule.point(k - 8)).point;
                if (!(sense * point.determinant() > least)) {
                    throw new UnsolvableException(
                            "the spline volume collapses or folds over near "
                                    + Places.text(point.position())
                                    + ". Sweep a face with four proper corners, clear of any axis, and thicken it by less than its radius of curvature.");
                }
            }
        }
    }

    /** The volume in the basis of the space. */
    public NurbsVolume volume() {
        return volume;
    }

    /** The knot grid, with the first direction running fastest. A cell's reference coordinates are its knot span's. */
    public CellMesh mesh() {
        return mesh;
    }

    public int elements(int direction) {
        return spans[direction].length;
    }

    /** The facets on which a parameter is at its start or its end. */
    public Zone side(int direction, boolean end) {
        int facet = IntStream.range(0, BOX.facets().length)
                .filter(k -> BOX.middle(2, k)[direction] == (end ? 1 : 0))
                .findFirst()
                .orElseThrow();
        return Zone.of(
                2,
                IntStream.range(0, mesh.cells())
                        .filter(cell -> place(cell)[direction] == (end ? elements(direction) - 1 : 0))
                        .map(cell -> mesh.entities(cell, 2)[facet]));
    }

    /** The exact position of a reference point, which the mesh only comes near. */
    public Vector3d position(int cell, double[] at) {
        return volume.point(parameters(cell, at));
    }

    /** The length, area or volume of a zone as loads are integrated: on the volume itself, not on the mesh. */
    public double measure(Zone zone) {
        double[] sum = {0};
        integrate(zone, (cell, sample, weight, normal) -> sum[0] += weight);
        return sum[0];
    }

    /** The diagonal of a box round the body. */
    double size() {
        return volume.controlBox().diagonal();
    }

    int points() {
        return controls.length;
    }

    Vector3dc control(int point) {
        return controls[point];
    }

    /** A cell's place in the grid. */
    int[] place(int cell) {
        return new int[] {cell % elements(0), cell / elements(0) % elements(1), cell / (elements(0) * elements(1))};
    }

    /** One Gauss point more than the highest degree, each way. */
    CellRule rule() {
        return CellRule.of(BOX, 2 * highestDegree());
    }

    private int highestDegree() {
        return IntStream.range(0, 3).map(d -> volume.knots(d).degree()).max().orElseThrow();
    }

    private double[] parameters(int cell, double[] at) {
        int[] place = place(cell);
        double[] parameters = new double[3];
        Arrays.setAll(parameters, d -> {
            int span = spans[d][place[d]];
            return volume.knots(d).knot(span) + at[d] * volume.knots(d).spanLength(span);
        });
        return parameters;
    }

    /** The control points of a cell, ascending. */
    int[] points(int cell) {
        int[] place = place(cell);
        int[] width = new int[3];
        int[] first = new int[3];
        Arrays.setAll(width, d -> volume.knots(d).degree() + 1);
        Arrays.setAll(first, d -> spans[d][place[d]] + 1 - width[d]);
        int[] points = new int[width[0] * width[1] * width[2]];
        Arrays.setAll(
                points,
                a -> volume.index(
                        first[0] + a % width[0],
                        first[1] + a / width[0] % width[1],
                        first[2] + a / (width[0] * width[1])));
        return points;
    }

    Sample at(int cell, double[] at) {
        int[] points = points(cell);
        double[] functions = rational(cell, at, points);
        // Offsets from a control point keep the digits of a small cell far from the origin.
        Vector3dc origin = controls[points[0]];
        Vector3d[] sums = {new Vector3d(), new Vector3d(), new Vector3d(), new Vector3d()};
        Vector3d scratch = new Vector3d();
        for (int a = 0; a < points.length; a++) {
            controls[points[a]].sub(origin, scratch);
            for (int k = 0; k < 4; k++) {
                sums[k].fma(functions[4 * a + k], scratch);
            }
        }
        Matrix3d jacobian = new Matrix3d(sums[1], sums[2], sums[3]);
        Matrix3d inverse = jacobian.invert(new Matrix3d());
        for (int k = 0; k < functions.length; k += 4) {
            inverse.transformTranspose(scratch.set(functions[k + 1], functions[k + 2], functions[k + 3]));
            functions[k + 1] = scratch.x;
            functions[k + 2] = scratch.y;
            functions[k + 3] = scratch.z;
        }
        return new Sample(new CellPoint(sums[0].add(origin), jacobian, inverse, jacobian.determinant()), functions);
    }

    /** Values, and derivatives by the reference coordinates. */
    private double[] rational(int cell, double[] at, int[] points) {
        int[] place = place(cell);
        double[] parameters = parameters(cell, at);
        double[][] lines = new double[3][];
        int[] width = new int[3];
        for (int d = 0; d < 3; d++) {
            KnotVector knots = volume.knots(d);
            width[d] = knots.degree() + 1;
            lines[d] = knots.evaluate(spans[d][place[d]], parameters[d], 1);
            for (int i = width[d]; i < 2 * width[d]; i++) {
                lines[d][i] *= knots.spanLength(spans[d][place[d]]);
            }
        }
        double[] functions = new double[4 * points.length];
        double[] total = new double[4];
        for (int a = 0; a < points.length; a++) {
            int i = a % width[0];
            int j = a / width[0] % width[1];
            int k = a / (width[0] * width[1]);
            double weight = volume.weight(points[a]);
            functions[4 * a] = weight * lines[0][i] * lines[1][j] * lines[2][k];
            functions[4 * a + 1] = weight * lines[0][width[0] + i] * lines[1][j] * lines[2][k];
            functions[4 * a + 2] = weight * lines[0][i] * lines[1][width[1] + j] * lines[2][k];
            functions[4 * a + 3] = weight * lines[0][i] * lines[1][j] * lines[2][width[2] + k];
            for (int c = 0; c < 4; c++) {
                total[c] += functions[4 * a + c];
            }
        }
        for (int k = 0; k < functions.length; k += 4) {
            functions[k] /= total[0];
            for (int c = 1; c < 4; c++) {
                functions[k + c] = (functions[k + c] - functions[k] * total[c]) / total[0];
            }
        }
        return functions;
    }

    void integrate(Zone zone, Visitor visitor) {
        int dimension = zone.dimension();
        CellRule[] rules = new CellRule[BOX.entities(dimension).length];
        Arrays.setAll(rules, k -> CellRule.on(BOX, dimension, k, 2 * highestDegree() + (dimension < 3 ? 2 : 0)));
        for (int entity : zone.entities()) {
            CellMesh.Host host = mesh.host(dimension, entity);
            CellRule rule = rules[host.index()];
            for (int i = 0; i < rule.size(); i++) {
                Sample sample = at(host.cell(), rule.point(i));
                visitor.visit(
                        host.cell(),
                        sample,
                        rule.weight(i) * sample.point.measure(BOX, dimension, host.index()),
                        dimension == 2 ? sample.point.area(BOX, host.index()).normalize() : new Vector3d());
            }
        }
    }
}
