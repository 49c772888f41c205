package org.knotwork.engine.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knotwork.api.Contour;
import org.knotwork.api.Drawing;
import org.knotwork.api.Result;
import org.knotwork.api.State;
import org.knotwork.engine.output.Json;

/**
 * What the report's viewer draws, as JSON. Numbers are 16 bits each between the ends of their range, in base64; the greatest
 * stands for none.
 */
public final class ReportScene {
    static final int NONE = 0xffff;

    /** About the most numbers of a report, unless its main state alone has more. */
    private static final int MOST = 3_000_000;

    private static final List<String> FIELDS = List.of(
            "u",
            "ux",
            "uy",
            "uz",
            "vonMises",
            "tsaiWu",
            "axialForce",
            "torque",
            "momentY",
            "momentZ",
            "maxPrincipal",
            "pressure",
            "slip",
            "temperature",
            "heatFlux",
            "field");

    /** A model with more points has only these. */
    private static final int LARGE = 100_000;

    private static final List<String> FEW_FIELDS = List.of("u", "vonMises", "axialForce", "temperature", "field");

    /** Only a scene with a map of the error has this key. */
    static final String MAPPED = "\"logarithmic\"";

    private static final String ERROR = "error";

    /** The colours of the error's map span so many powers of ten, and end no lower than this percentage. */
    private static final double DECADES = 6;

    private static final double NO_ERROR = 0.01;

    private ReportScene() {}

    /** Of steps it has the last; of modes and cases, the main one and as many after it as fit. */
    public static String json(Result result, Runnable checkpoint) {
        State main = result.mainState();
        Drawing drawing = main.drawing();
        double[] points = drawing.points();
        Map<String, String> units = main.fields();
        List<String> fields = (points.length / 3 > LARGE ? FEW_FIELDS : FIELDS)
                .stream().filter(units::containsKey).toList();
        List<Json> states = new ArrayList<>();
        for (State state : result.states().stream()
                .skip(result.states().indexOf(main))
                .limit(Math.max(1, Math.min(24, MOST / (points.length / 3 * (3 + fields.size())))))
                .toList()) {
            List<Json> contours = new ArrayList<>();
            for (String field : fields) {
                checkpoint.run();
                Contour contour = state.contour(field);
                contours.add(new Json()
                        .with("name", field)
                        .with("unit", contour.unit())
                        .with("least", contour.least())
                        .with("greatest", contour.greatest())
                        .with("shares", packed(contour.shares(), 0, 1)));
            }
            states.add(new Json()
                    .with("name", state.name())
                    .with("mode", state.isMode())
                    .with("magnification", state.magnification())
                    .with("moves", vectors(state.displacements()))
                    .with("fields", contours));
        }
        IntStream.Builder segments = IntStream.builder();
        drawing.lines().stream()
                .map(Drawing.Line::points)
                .forEach(chain -> IntStream.range(1, chain.length)
                        .forEach(i -> segments.add(chain[i - 1]).add(chain[i])));
        return new Json()
                .with("points", vectors(points))
                .with("triangles", indices(drawing.triangles()))
                .with("segments", indices(segments.build().toArray()))
                .with("colours", colours())
                .with("states", states)
                .with("maps", units.containsKey(ERROR) ? List.of(logarithmic(main.contour(ERROR))) : List.of())
                .text();
    }

    private static Json logarithmic(Contour contour) {
        double top = Math.log10(Math.max(contour.greatest(), NO_ERROR));
        double[] shares = Arrays.stream(contour.values())
                .map(value -> Math.max(0, 1 + (Math.log10(value) - top) / DECADES))
                .toArray();
        return new Json()
                .with("name", contour.field())
                .with("unit", contour.unit())
                .with("logarithmic", true)
                .with("least", top - DECADES)
                .with("greatest", top)
                .with("shares", packed(shares, 0, 1));
    }

    private static List<Json> vectors(double[] values) {
        List<Json> axes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int first = axis;
            double[] own = new double[values.length / 3];
            Arrays.setAll(own, i -> values[3 * i + first]);
            axes.add(packed(
                    own,
                    Arrays.stream(own).min().orElseThrow(),
                    Arrays.stream(own).max().orElseThrow()));
        }
        return axes;
    }

    static List<Integer> colours() {
        return IntStream.rangeClosed(0, 8)
                .mapToObj(i -> Contour.colour(i / 8.0))
                .toList();
    }

    static Json packed(double[] values, double from, double to) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            bytes.putShort((short)
                    (Double.isNaN(value)
                            ? NONE
                            : to > from ? Math.round((NONE - 1) * (value - from) / (to - from)) : 0));
        }
        return new Json()
                .with("from", from)
                .with("to", to)
                .with("data", Base64.getEncoder().encodeToString(bytes.array()));
    }

    static String indices(int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
