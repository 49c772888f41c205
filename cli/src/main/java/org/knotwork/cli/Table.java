package org.knotwork.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.api.Estimate;
import org.knotwork.api.Vector3;
import org.knotwork.testing.internal.Digits;

/** Rows of text in aligned columns. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** Control characters, which a name from a file may hold, show as spaces. */
    Table row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell.toString().replaceAll("\\p{Cc}", " "))
                .toList());
        return this;
    }

    void print(PrintWriter out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                line.append("  ")
                        .append(row.get(column))
                        .append(" ".repeat(widths[column] - row.get(column).length()));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    static String number(double value) {
        return number(value, 6);
    }

    static String number(double value, int digits) {
        return Digits.of(value, digits);
    }

    /** In ASCII, which every console shows. */
    static String error(Estimate estimate) {
        return estimate.words().replace("±", "+/-");
    }

    /** A component that is round-off beside {@code size} shows as 0. */
    static String vector(Vector3 vector, double size) {
        return Arrays.stream(new double[] {vector.x(), vector.y(), vector.z()})
                .mapToObj(value -> number(Math.abs(value) < 1e-9 * size ? 0 : value))
                .toList()
                .toString();
    }
}
