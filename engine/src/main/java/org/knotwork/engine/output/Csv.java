package org.knotwork.engine.output;

/** The cells of a CSV file. */
public final class Csv {
    private Csv() {}

    /** Text that a spreadsheet would take for a formula gets an apostrophe. */
    public static String cell(String text) {
        String safe = text.matches("(?s)[-=+@\\s].*") && !text.matches("[-+][\\d.]+([eE][-+]?\\d+)?( ?[\\w/]+)?")
                ? "'" + text
                : text;
        return safe.matches("[\\w .+\\[\\]*/-]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
