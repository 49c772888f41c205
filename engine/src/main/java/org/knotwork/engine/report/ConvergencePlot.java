package org.knotwork.engine.report;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.api.Convergence;
import org.knotwork.api.Probe;
import org.knotwork.engine.text.Words;

/** A value against the number of unknowns of each mesh, as SVG. The answer is the large dot, and its error the band. */
final class ConvergencePlot {
    private static final int LEFT = 96;
    private static final int RIGHT = 306;
    private static final int TOP = 10;
    private static final int BOTTOM = 140;

    private final StringBuilder svg = new StringBuilder("<svg viewBox=\"0 0 330 180\" role=\"img\">\n");

    private ConvergencePlot() {}

    /** Takes the unknowns of the answer. */
    static String svg(Probe probe, int unknowns, List<Convergence.Mesh> meshes) {
        List<Vector2dc> points = meshes.stream()
                .filter(mesh -> mesh.values().containsKey(probe.name()))
                .<Vector2dc>map(
                        mesh -> new Vector2d(mesh.unknowns(), mesh.values().getOrDefault(probe.name(), 0.0)))
                .toList();
        return new ConvergencePlot()
                .draw(
                        points,
                        new Vector2d(unknowns, probe.value()),
                        probe.estimate().error().orElse(0));
    }

    private String draw(List<Vector2dc> points, Vector2dc answer, double error) {
        double fewest = points.stream().mapToDouble(Vector2dc::x).reduce(answer.x(), Math::min);
        double most = points.stream().mapToDouble(Vector2dc::x).reduce(answer.x(), Math::max);
        double least = Math.max(error, Math.max(1e-8 * Math.abs(answer.y()), 1e-100));
        double low = points.stream().mapToDouble(Vector2dc::y).reduce(answer.y() - least, Math::min);
        double high = points.stream().mapToDouble(Vector2dc::y).reduce(answer.y() + least, Math::max);
        DoubleUnaryOperator x = count -> LEFT
                + 10
                + (RIGHT - LEFT - 20) * (most > fewest ? Math.log(count / fewest) / Math.log(most / fewest) : 0.5);
        DoubleUnaryOperator y = value -> BOTTOM - 8 - (BOTTOM - TOP - 16) * (value - low) / (high - low);
        add(
                "<rect class=\"frame\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>",
                LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP);
        add(
                "<rect class=\"band\" x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"%.1f\"/>",
                LEFT,
                y.applyAsDouble(answer.y() + error),
                RIGHT - LEFT,
                y.applyAsDouble(answer.y() - error) - y.applyAsDouble(answer.y() + error));
        int digits =
                (int) Math.max(3, Math.min(10, 3 + Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))));
        DoubleStream.of(low, (low + high) / 2, high)
                .forEach(value -> add(
                        "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
                        LEFT - 6, y.applyAsDouble(value) + 4, Words.number(value, digits)));
        DoubleStream.of(fewest, most)
                .forEach(count -> add(
                        "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%.0f</text>",
                        x.applyAsDouble(count), BOTTOM + 16, count));
        add(
                "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">unknowns, logarithmic</text>",
                (LEFT + RIGHT) / 2, BOTTOM + 33);
        add(
                "<polyline points=\"%s\"/>",
                points.stream()
                        .map(point -> String.format(
                                Locale.ROOT, "%.1f,%.1f", x.applyAsDouble(point.x()), y.applyAsDouble(point.y())))
                        .collect(Collectors.joining(" ")));
        Stream.concat(points.stream().map(point -> new Vector3d(point, 2.5)), Stream.of(new Vector3d(answer, 5)))
                .forEach(dot -> add(
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>%.0f unknowns: %s</title></circle>",
                        x.applyAsDouble(dot.x), y.applyAsDouble(dot.y), dot.z, dot.x, Words.number(dot.y, digits)));
        return svg.append("</svg>").toString();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
