package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A factor in time: straight lines between the rows of a table, and constant before and after them. */
public record History(Place place, Optional<Path> file, double[] times, double[] factors) {
    private static final String FORM =
            "rows of a time and a factor, as in [[0, 0], [0.1, 1]], or the name of a CSV file";
    private static final String PATH =
            "rows of a time and x, y and z, as in [[0, 0, 0, 0], [2, 5, 0, 0]], or the name of a CSV file";

    static History read(Node node, Quantities quantities, Path study) {
        return table(node, quantities, study, 1, Dimension.NUMBER).get(0);
    }

    /** A point in time, as one history for each of x, y and z. */
    static List<History> path(Node node, Quantities quantities, Path study) {
        return table(node, quantities, study, 3, Dimension.LENGTH);
    }

    private static List<History> table(Node node, Quantities quantities, Path study, int columns, Dimension dimension) {
        String form = columns == 1 ? FORM : PATH;
        Optional<Path> file =
                node instanceof Node.Scalar ? Optional.of(StudyReader.fileBeside(study, node, form)) : Optional.empty();
        List<Node> rows = file.map(HistoryFile::rows).orElseGet(node::asList);
        if (rows.size() < 2) {
            throw node.refusal(
                    "a " + (columns == 1 ? "history" : "path") + " needs at least two rows", "Write " + form);
        }
        double[] times = new double[rows.size()];
        double[][] values = new double[columns][rows.size()];
        for (int i = 0; i < times.length; i++) {
            List<Node> row = rows.get(i).asList();
            if (row.size() != 1 + columns) {
                throw rows.get(i)
                        .refusal(
                                "a row has a time and " + (columns == 1 ? "a factor" : "x, y and z") + ", and this has "
                                        + row.size() + " values",
                                "Write " + (columns == 1 ? "two" : "four")
                                        + ", with decimal points and no decimal commas");
            }
            times[i] = quantities.value(row.get(0), Dimension.TIME);
            for (int column = 0; column < columns; column++) {
                values[column][i] = quantities.value(row.get(1 + column), dimension);
            }
            if (i > 0 && times[i] <= times[i - 1]) {
                throw rows.get(i)
                        .refusal("the times do not ascend", "Sort the rows, and give a jump two times close together");
            }
        }
        return Arrays.stream(values)
                .map(column -> new History(node.place(), file, times, column))
                .toList();
    }

    public double at(double time) {
        return between(times, factors, time);
    }

    /** Straight lines between the rows of a table, and constant before and after them. */
    static double between(double[] times, double[] factors, double time) {
        int found = Arrays.binarySearch(times, time);
        int after = found >= 0 ? found : -found - 1;
        if (after == 0 || after == times.length) {
            return factors[Math.min(after, times.length - 1)];
        }
        double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
        return (1 - share) * factors[after - 1] + share * factors[after];
    }

    /** The most by which equal steps miss a row, as a share of the largest factor. */
    public double missedBy(double step, double duration) {
        double missed = 0;
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < times.length; i++) {
            double before = step * Math.floor(times[i] / step);
            double seen = at(before) + (at(before + step) - at(before)) * (times[i] - before) / step;
            missed = times[i] >= 0 && times[i] <= duration ? Math.max(missed, Math.abs(seen - factors[i])) : missed;
            largest = Math.max(largest, Math.abs(factors[i]));
        }
        return missed / largest;
    }
}
