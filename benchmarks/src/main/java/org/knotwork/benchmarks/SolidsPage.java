package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Summary;

/** Writes the results of the solid methods as a page of the manual: Cook's membrane by each, and the tables that their tests leave. */
final class SolidsPage {
    private static final List<String> METHODS = List.of(
            "enriched-q1",
            "rotation-pressure",
            "weak-symmetry",
            "heat",
            "cavity",
            "arnold-winther",
            "compatible-strain",
            "port-hamiltonian",
            "cosserat-plasticity");

    private static final List<String> RATIOS = List.of("0.3", "0.49", "0.4999", "0.5");

    /** What the table of Cook's membrane stands between, in the page on choosing a method. */
    private static final Pattern COOK = Pattern.compile("(?s)\\| method \\| unknowns \\|.*?\n\n");

    private static final String HEAD = """
            # Tables of the solid methods

            `benchmarks/run solids` runs all the tests of the [methods for solids](solid-methods.md), the long ones too, and writes
            this page from their checks. It fails if one does. `mvn test` runs the coarse levels. The studies that start from CAD files are under
            [Verification](verification.md#solids).
            """;

    private SolidsPage() {}

    static void write(Path root) throws IOException {
        StringBuilder page = new StringBuilder(HEAD);
        for (String method : METHODS) {
            page.append("\n## ").append(method).append('\n');
            try (Stream<Path> tables =
                    Files.list(root.resolve("fem/target/tables").resolve(method))) {
                for (Path table : tables.sorted().toList()) {
                    page.append('\n').append(Files.readString(table));
                }
            }
        }
        Files.writeString(root.resolve("docs/solid-results.md"), page);
        Path manual = root.resolve("docs/solid-methods.md");
        Files.writeString(
                manual, COOK.matcher(Files.readString(manual)).replaceFirst(Matcher.quoteReplacement(cook(root))));
    }

    private static String cook(Path root) {
        Path study = root.resolve("test-geometries/solids/cook-membrane.yaml");
        String slab = "{faces: all, extrude: 4, material: elastic, method: %s}";
        // The small load keeps the finite-strain methods in the linear range.
        Map<String, String> volume = Map.of(
                "supports", "[{edges: {x: 0}, fix: clamped}, {faces: [start, end], fix: [z]}]",
                "loads.0.force", "[0, 4e-5, 0]",
                "mesh.layers", "1",
                "analysis", "{type: nonlinear, steps: 1}");
        StringBuilder table = new StringBuilder("| method | unknowns | "
                + RATIOS.stream().map(ratio -> "nu = " + ratio).collect(Collectors.joining(" | "))
                + " |\n|---|---|---|---|---|---|\n");
        BiConsumer<String, Map<String, String>> row = (name, settings) -> table.append(row(study, name, settings));
        row.accept("`enriched-q1`", Map.of());
        row.accept("`enriched-q1` as `plain`", Map.of("solids.0.variant", "plain"));
        for (String method : List.of("rotation-pressure", "weak-symmetry")) {
            for (int degree = 1; degree <= 3; degree++) {
                row.accept(
                        "`" + method + "`, degree " + degree,
                        Map.of("solids.0.method", method, "mesh.degree", String.valueOf(degree)));
            }
        }
        row.accept("`arnold-winther`", Map.of("solids.0.method", "arnold-winther"));
        Map<String, String> rubber = new HashMap<>(volume);
        rubber.put("solids", slab.formatted("compatible-strain"));
        row.accept("`compatible-strain`, as a slab", rubber);
        row.accept(
                "`arnold-winther`, graded, 64 x 64",
                Map.of("solids.0.method", "arnold-winther", "mesh.elements", "64", "mesh.grading", "0.7"));
        return table.append('\n').toString();
    }

    private static String row(Path study, String name, Map<String, String> own) {
        Knotwork knotwork = Knotwork.load();
        List<String> cells = new ArrayList<>();
        int unknowns = 0;
        for (String ratio : RATIOS) {
            Map<String, String> settings =
                    new HashMap<>(Map.of("materials.elastic.nu", ratio, "mesh.elements", "16", "accuracy", "off"));
            settings.putAll(own);
            try {
                Summary summary = knotwork.run(knotwork.readStudy(study, settings), Progress.NONE)
                        .summary();
                unknowns = unknowns == 0 ? summary.unknowns() : unknowns;
                cells.add(String.format(
                        Locale.ROOT,
                        "%.2f",
                        summary.probes().get(0).value() * (own.containsKey("analysis") ? 1e5 : 1)));
            } catch (BadInputException refused) {
                if (!ratio.equals("0.5")) {
                    throw refused;
                }
                cells.add("refused");
            }
        }
        return String.format(Locale.ROOT, "| %s | %,d | %s |\n", name, unknowns, String.join(" | ", cells));
    }
}
