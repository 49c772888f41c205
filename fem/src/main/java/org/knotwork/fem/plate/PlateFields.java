package org.knotwork.fem.plate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.shell.Basis;
import org.knotwork.fem.shell.MeshStresses;
import org.knotwork.fem.shell.Place;
import org.knotwork.solvers.path.Sums;

/** A plate's solution at any place, and where its error is. For one thread. */
public final class PlateFields {
    private final HuZhangPlate plate;
    private final double[] state;
    private int known = -1;
    private Function<Vector2dc, Values> inKnown = at -> new Values(0, new Vector2d(), new Vector3d(), new Vector2d());

    /**
     * In the plate's axes.
     *
     * @param rotation the slope that the fibres would have the plate take without shear
     * @param moment components 11, 22 and 12; a positive one stretches the side that the plate's normal points to
     */
    public record Values(double deflection, Vector2dc rotation, Vector3dc moment, Vector2dc shear) {}

    public PlateFields(HuZhangPlate plate, double[] state) {
        this.plate = plate;
        this.state = state;
    }

    public double deflection(Place place) {
        PlateSpaces spaces = plate.spaces;
        return Sums.dot(
                (spaces.fourFields ? spaces.low : spaces.high).at(place.at())[0],
                Arrays.copyOfRange(spaces.local(place.cell(), state), spaces.deflections, spaces.rotations));
    }

    public Values at(Place place) {
        if (known != place.cell()) {
            known = place.cell();
            inKnown = in(known);
        }
        return inKnown.apply(place.at());
    }

    private Function<Vector2dc, Values> in(int cell) {
        double[] local = plate.spaces.local(cell, state);
        Function<Vector2dc, PlatePoint> points = plate.points(cell);
        List<double[]> condensed = Stream.of(cell)
                .filter(any -> !plate.spaces.fourFields)
                .map(own -> new PlateCell(plate, own))
                .flatMap(own -> Stream.concat(Arrays.stream(own.rotations), Arrays.stream(own.shears)))
                .map(rows -> CommonOps_DDRM.mult(rows, new DMatrixRMaj(local), null).data)
                .toList();
        return at -> {
            PlatePoint point = points.apply(at);
            IntToDoubleFunction field = k -> condensed.isEmpty()
                    ? Sums.dot((k < 2 ? point.rotation : point.shear)[k % 2], local)
                    : Sums.dot(condensed.get(k), point.lower);
            return new Values(
                    Sums.dot(point.deflection, local),
                    new Vector2d(field.applyAsDouble(0), field.applyAsDouble(1)),
                    moment(point, local),
                    new Vector2d(field.applyAsDouble(2), field.applyAsDouble(3)));
        };
    }

    private static Vector3d moment(PlatePoint point, double[] local) {
        return new Vector3d(Arrays.stream(point.moment)
                .mapToDouble(row -> Sums.dot(row, local))
                .toArray());
    }

    /** In the wall's own axes, and by its own top. */
    public MeshStresses.Sample sample(Place place) {
        Values values = at(place);
        int sense = plate.sense(place.cell());
        Matrix2d axes = plate.wallAxes(place.cell());
        Vector3dc m = values.moment;
        Matrix2d moment = axes.transpose(new Matrix2d())
                .mul(new Matrix2d(m.x(), m.z(), m.z(), m.y()))
                .mul(axes)
                .scale(sense);
        Vector2d shear = axes.transformTranspose(new Vector2d(values.shear)).mul(sense);
        return new MeshStresses.Sample(
                plate.inSpace(axes.getColumn(0, new Vector2d())),
                plate.normal().mul(sense, new Vector3d()),
                new double[] {0, 0, 0, moment.m00, moment.m11, moment.m01, shear.x, shear.y},
                new double[0]);
    }

    /** For each cell, the square of the distance of its moments from their means at the nodes, which are continuous (eq. 4.9). */
    public double[] errors() {
        List<Cell> cells = plate.mesh().cells();
        Basis high = plate.spaces.high;
        Map<List<Object>, Vector4d> means = new HashMap<>();
        Vector3d[][] own = new Vector3d[cells.size()][high.size()];
        Vector4d[][] shared = new Vector4d[cells.size()][high.size()];
        double[] areas = new double[cells.size()];
        for (int c = 0; c < own.length; c++) {
            Function<Vector2dc, PlatePoint> points = plate.points(c);
            double[] local = plate.spaces.local(c, state);
            areas[c] = points.apply(high.middle()).area;
            for (int a = 0; a < high.size(); a++) {
                own[c][a] = moment(points.apply(high.node(a)), local);
                shared[c][a] = means.computeIfAbsent(
                                List.of(plate.lining(c), plate.spaces.key(c, cells.get(c), a)),
                                absent -> new Vector4d(0.0))
                        .add(new Vector4d(own[c][a], 1));
            }
        }
        double[] errors = new double[own.length];
        for (Vector3d point : plate.rule()) {
            double[] values = high.at(new Vector2d(point.x, point.y))[0];
            for (int c = 0; c < own.length; c++) {
                Vector3d apart = new Vector3d();
                for (int a = 0; a < values.length; a++) {
                    Vector4d mean = shared[c][a];
                    apart.fma(values[a], own[c][a]).fma(-values[a] / mean.w, new Vector3d(mean.x, mean.y, mean.z));
                }
                errors[c] += point.z * areas[c] * (apart.lengthSquared() + apart.z * apart.z);
            }
        }
        return errors;
    }

    /** The fewest cells that have a share of the squared error between them (Doerfler 1996). */
    public static BitSet worst(double[] errors, double share) {
        BitSet marked = new BitSet();
        double left = share * Arrays.stream(errors).sum();
        for (int cell : IntStream.range(0, errors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -errors[c]))
                .toList()) {
            marked.set(cell, left > 0);
            left -= errors[cell];
        }
        return marked;
    }
}
