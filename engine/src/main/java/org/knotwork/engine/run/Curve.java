package org.knotwork.engine.run;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knotwork.api.AnalysisException;
import org.knotwork.engine.output.Csv;
import org.knotwork.engine.picture.CurvePicture;
import org.knotwork.engine.study.When;
import org.knotwork.engine.text.Words;

/** Columns of values along a path or in time. Between rows they are cubics of a parameter that ascends. */
public final class Curve {
    private static final int HALVINGS = 40;

    private final List<Column> columns;
    private final List<Double> parameters;
    private final List<double[]> rows;

    /** By how many rows the four of a cubic lie off its middle. */
    private final int shift;

    /** The heading of one. */
    public record Column(String name, String unit) {}

    public Curve(List<Column> columns) {
        this(columns, new ArrayList<>(), new ArrayList<>(), 0);
    }

    private Curve(List<Column> columns, List<Double> parameters, List<double[]> rows, int shift) {
        this.columns = List.copyOf(columns);
        this.parameters = parameters;
        this.rows = rows;
        this.shift = shift;
    }

    /** The same rows with cubics through earlier or later ones. How far they differ is nearly three times the error between rows. */
    public Curve shifted(int by) {
        return new Curve(columns, parameters, rows, by);
    }

    public void add(double parameter, double[] row) {
        parameters.add(parameter);
        rows.add(row);
    }

    public int size() {
        return rows.size();
    }

    Column column(int index) {
        return columns.get(index);
    }

    /** As the API gives them. */
    public List<org.knotwork.api.Column> columns() {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> new org.knotwork.api.Column(
                        column(i).name,
                        column(i).unit,
                        Arrays.stream(values(i)).boxed().toList()))
                .toList();
    }

    double[] values(int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }

    /** A place is the number of a row, and a share of the way to the next. */
    public double at(int column, double place) {
        int row = (int) place;
        if (row == place) {
            return rows.get(row)[column];
        }
        double t = parameters.get(row) + (place - row) * (parameters.get(row + 1) - parameters.get(row));
        int first = Math.max(0, Math.min(row - 1 + shift, rows.size() - 4));
        int end = Math.min(rows.size(), first + 4);
        double sum = 0;
        for (int i = first; i < end; i++) {
            double term = rows.get(i)[column];
            for (int j = first; j < end; j++) {
                term *= i == j ? 1 : (t - parameters.get(j)) / (parameters.get(i) - parameters.get(j));
            }
            sum += term;
        }
        return sum;
    }

    /** The places where a column has a value, in order. */
    double[] crossings(int column, double value) {
        DoubleStream.Builder places = DoubleStream.builder();
        double[] off = Arrays.stream(values(column))
                .map(own -> Math.abs(own - value) <= 1e-9 * Math.abs(value) ? 0 : own - value)
                .toArray();
        for (int row = 0; row < off.length; row++) {
            if (off[row] == 0) {
                places.add(row);
            } else if (row + 1 < off.length && off[row] * off[row + 1] < 0) {
                double sign = Math.signum(off[row]);
                places.add(bisected(row, row + 1, place -> sign * (at(column, place) - value) > 0));
            }
        }
        return places.build().toArray();
    }

    /** The places where a column turns back, in order. */
    double[] turns(int column) {
        double[] values = values(column);
        return IntStream.range(1, values.length - 1)
                .filter(row -> (values[row] - values[row - 1]) * (values[row + 1] - values[row]) < 0)
                .mapToDouble(row -> {
                    double sign = Math.signum(values[row] - values[row - 1]);
                    return bisected(
                            row - 1,
                            row + 1 - 1e-6,
                            place -> sign * (at(column, place + 1e-6) - at(column, place)) > 0);
                })
                .toArray();
    }

    /** The row with the greatest value, or for a negative sign the least. */
    int extreme(int column, int sign) {
        return IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparingDouble(row -> sign * rows.get(row)[column]))
                .orElseThrow();
    }

    private static double bisected(double from, double to, DoublePredicate isBefore) {
        double low = from;
        double high = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (isBefore.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** What is no number leaves its cell empty. */
    public byte[] csv() {
        StringBuilder text = new StringBuilder("step");
        columns.stream().map(Column::name).forEach(name -> text.append(',').append(Csv.cell(name)));
        for (int row = 0; row < rows.size(); row++) {
            text.append('\n').append(row);
            Arrays.stream(rows.get(row))
                    .forEach(value -> text.append(',').append(Double.isNaN(value) ? "" : Words.number(value, 10)));
        }
        return text.append('\n').toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Where a probe is read, given the column that its {@code when} watches. Throws an {@link AnalysisException} if nowhere. */
    public double place(When when, int column, String probe) {
        double[] places =
                switch (when.kind()) {
                    case MAX, MIN -> new double[] {extreme(column, when.kind() == When.Kind.MAX ? 1 : -1)};
                    case LIMIT -> turns(column);
                    case CROSSING -> crossings(column, when.value());
                };
        if (places.length < when.count()) {
            throw new AnalysisException("the probe '" + probe + "' cannot be read: the run comes to its 'when' "
                    + places.length + " times, not " + when.count() + ". Choose a place on the curve.");
        }
        return places[when.count() - 1];
    }

    /** One for the probes of each unit, which follow the analysis's own columns. A path without any shows its column 1, and a history 1 to 3 too. */
    public List<CurvePicture.Panel> panels(int own, boolean timed) {
        List<List<Integer>> groups = new ArrayList<>(IntStream.range(own, columns.size())
                .boxed()
                .collect(
                        Collectors.groupingBy(column -> column(column).unit(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(2)
                .toList());
        if (timed || groups.isEmpty()) {
            groups.add(timed ? List.of(1, 2, 3) : List.of(1));
        }
        String axis = timed ? "time, s" : "load factor";
        double[] along = values(0);
        return groups.stream()
                .map(group -> {
                    String unit = column(group.get(0)).unit();
                    List<CurvePicture.Line> lines = group.stream()
                            .map(column -> timed
                                    ? new CurvePicture.Line(column(column).name(), along, values(column))
                                    : new CurvePicture.Line(column(column).name(), values(column), along))
                            .toList();
                    return timed
                            ? new CurvePicture.Panel(axis, unit, lines)
                            : new CurvePicture.Panel(unit, axis, lines);
                })
                .toList();
    }
}
