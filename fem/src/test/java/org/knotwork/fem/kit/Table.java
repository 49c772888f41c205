package org.knotwork.fem.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Checks that are also a table of the verification page. Closing it writes the table to {@code fem/target/tables}, and then fails
 * if a row did.
 */
public final class Table implements AutoCloseable {
    private final String method;
    private final String title;
    private final StringBuilder text = new StringBuilder();
    private final List<String> failures = new ArrayList<>();
    private int rows;

    /** The method is the study file's word. The title is unique in it, and the source says where the references come from. */
    public Table(String method, String title, String source) {
        this.method = method;
        this.title = title;
        text.append("### " + title + "\n\n" + source + "\n\n| | result | asked | |\n|---|---|---|---|\n");
    }

    /** Within a share of the reference. */
    public void within(String label, double value, double reference, double share) {
        row(
                label,
                value,
                number(reference, 8) + " ± " + number(100 * share, 3) + "%",
                Math.abs(value - reference) <= share * Math.abs(reference));
    }

    /** Within a distance of the reference, which may be zero. */
    public void near(String label, double value, double reference, double distance) {
        row(
                label,
                value,
                number(reference, 8) + (distance == 0 ? "" : " ± " + number(distance, 3)),
                Math.abs(value - reference) <= distance);
    }

    public void atMost(String label, double value, double limit) {
        row(label, value, "≤ " + number(limit, 8), value <= limit);
    }

    public void atLeast(String label, double value, double limit) {
        row(label, value, "≥ " + number(limit, 8), value >= limit);
    }

    /** A figure that has no reference. */
    public void report(String label, double value) {
        text.append("| " + label + " | " + number(value, 6) + " | | |\n");
    }

    /** A target that is known not to be met. The source must say why. */
    public void missed(String label, double value, String asked) {
        text.append("| " + label + " | " + number(value, 6) + " | " + asked + " | **missed** |\n");
    }

    private void row(String label, double value, String asked, boolean holds) {
        rows++;
        String row = "| " + label + " | " + number(value, Math.abs(value) < 1e-8 ? 2 : 7) + " | " + asked + " | "
                + (holds ? "✓" : "**fails**") + " |";
        text.append(row).append('\n');
        if (!holds) {
            failures.add(row);
        }
    }

    private static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e8)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
                        .replaceAll("e\\+?(-?)0*", "e$1");
    }

    @Override
    public void close() {
        try {
            Path folder =
                    Files.createDirectories(Path.of(System.getProperty("knotwork.root"), "fem/target/tables", method));
            Files.writeString(
                    folder.resolve(title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".md"), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        assertThat(failures).as(title).isEmpty();
        assertThat(rows).as("checks in " + title).isPositive();
    }
}
