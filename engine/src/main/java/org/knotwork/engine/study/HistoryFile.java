package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a history's rows: values apart by commas, semicolons or white space, under any lines of text. */
final class HistoryFile {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[.,]?\\d[\\d.,]*([eE][-+]?\\d+)?");
    private static final Pattern TIME = Pattern.compile("(?i)(?:t|time)(?:\\s*[(\\[/_ ]\\s*(\\p{L}+)\\s*[)\\]]?)?");

    private HistoryFile() {}

    /** A heading that names the time says which column that is, and may give its unit. */
    static List<Node> rows(Path file) {
        List<String> lines = StudyText.read(file, new Place(file.toString(), 0, ""))
                .lines()
                .map(line -> line.replace("\"", "").strip())
                .toList();
        List<Node> rows = new ArrayList<>();
        boolean swapped = false;
        String unit = "";
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.matches("[\\s,;]*|#.*")) {
                continue;
            }
            String apart = line.contains(";")
                    ? ";"
                    : line.contains("\t") ? "\t+" : line.contains(",") ? "," : "\\s+(?![(\\[])";
            List<String> cells = Pattern.compile(apart)
                    .splitAsStream(line)
                    .map(String::strip)
                    .collect(Collectors.toCollection(ArrayList::new));
            if (rows.isEmpty() && isText(line, cells)) {
                for (int column = 1; column >= 0 && cells.size() == 2; column--) {
                    Matcher time = TIME.matcher(cells.get(column));
                    if (time.matches()) {
                        swapped = column == 1;
                        unit = time.group(1) == null ? "" : " " + time.group(1);
                    }
                }
                continue;
            }
            if (swapped) {
                Collections.reverse(cells);
            }
            cells.set(0, cells.get(0) + (NUMBER.matcher(cells.get(0)).matches() ? unit : ""));
            Place place = new Place(file.toString(), i + 1, "");
            rows.add(new Node.Sequence(
                    place,
                    cells.stream()
                            .<Node>map(cell -> new Node.Scalar(place, cell.replace(',', '.'), false))
                            .toList()));
        }
        return rows;
    }

    /** A first row whose time is spoilt must not pass for a title. */
    private static boolean isText(String line, List<String> cells) {
        boolean spoilt = cells.size() == 2
                && NUMBER.matcher(cells.get(1)).matches()
                && line.matches("(?i).*[,;\t].*|(nan|n/?a|-?inf\\w*)\\s.*");
        return !spoilt && !line.matches("[-+.]*\\d.*");
    }
}
