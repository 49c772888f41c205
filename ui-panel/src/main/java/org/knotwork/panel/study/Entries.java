package org.knotwork.panel.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Inspection;
import org.knotwork.api.Knotwork;

/** New studies and new entries. What only the engineer can know, such as a thickness, is left empty. */
public final class Entries {
    static final List<String> LISTS =
            List.of("shells", "solids", "rods", "hinges", "supports", "loads", "masses", "walls", "probes");
    private static final List<String> TARGETS = List.of("faces", "edges", "curves", "point", "between");
    private static final String STEEL = "{E: 210 GPa, nu: 0.3, density: 7850 kg/m3}";

    private Entries() {}

    static Draft first(Knotwork knotwork, CadModel model) {
        Inspection facts = model.inspection();
        Optional<Path> cad = model.shapes().file();
        Path file = cad.map(path -> path.resolveSibling(
                        String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ".yaml"))
                .orElse(Path.of("study.yaml"));
        return knotwork.draft("format: 1\n", file)
                .with(
                        "geometry",
                        cad.map(path -> Draft.quoted(String.valueOf(path.getFileName())))
                                .orElse(""))
                .with("units", List.of("m", "in").contains(facts.unit()) ? facts.unit() : "mm")
                .with("materials.steel", STEEL)
                .with("shells", facts.faces().isEmpty() ? "" : "[{faces: all, material: steel}]")
                .with(
                        "rods",
                        facts.faces().isEmpty() && !facts.curves().isEmpty()
                                ? "[{curves: all, material: steel, section: {circle: {}}}]"
                                : "")
                .with("analysis.type", "static");
    }

    /** The key that the next entry of a list, or the next material or combination, gets. */
    public static String next(Draft draft, String list) {
        return FlowForms.SINGLE.contains(list)
                ? list
                : list + "."
                        + (LISTS.contains(list)
                                ? draft.keys(list).size()
                                : unused(list.equals("materials") ? "material" : "combination", draft.keys(list)));
    }

    private static String unused(String stem, List<String> taken) {
        return IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> stem + i)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** Adds an entry on what is picked, if that suits it. */
    public static Draft add(Draft study, String list, Picks picks) {
        Draft draft = (FlowForms.SINGLE.contains(list) || list.equals("walls")) && !FlowForms.isFlow(study)
                ? FlowForms.begun(study)
                : list.equals("solids") && !SolidForms.isSolid(study)
                        ? SolidForms.begun(study)
                        : list.matches("shells|rods") ? study.with("solids", "") : study;
        boolean flow = FlowForms.isFlow(draft);
        String key = next(draft, list);
        String material = draft.keys("materials").stream()
                .findFirst()
                .map(name -> "material: " + Draft.quoted(name))
                .orElse("");
        String type = draft.word("analysis.type");
        String name = "name: "
                + unused(
                        "P",
                        draft.keys(list).stream()
                                .map(item -> draft.word(list + "." + item + ".name"))
                                .toList());
        Draft added = draft.with(
                key,
                switch (list) {
                    case "materials" -> flow ? FlowForms.MATERIAL : STEEL;
                    case "fluid", "inflow", "nozzle" -> draft.keys(list).isEmpty() ? "{}" : draft.value(list);
                    case "shells" -> "{" + material + "}";
                    case "solids" -> "{faces: all, extrude: 0, " + material + "}";
                    case "rods" -> "{section: {circle: {}}, " + material + "}";
                    case "hinges" -> "[0, 0, 0]";
                    case "supports" ->
                        type.equals("heat")
                                ? "{temperature: 0}"
                                : type.equals("cavity") ? "{wall: open}" : "{fix: clamped}";
                    case "loads" ->
                        flow
                                ? "{gravity: [0, -1 g, 0]}"
                                : type.equals("heat")
                                        ? (picks.isEmpty() ? "{heatSource: 0}" : "{heatFlux: 0}")
                                        : picks.isEmpty()
                                                ? "{gravity: [0, 0, -1 g]}"
                                                : picks.key().equals("faces") ? "{pressure: 0}" : "{force: [0, 0, 0]}";
                    case "probes" -> "{" + name + ", quantity: " + (flow ? "v" : quantity(type, picks)) + "}";
                    default -> "{}";
                });
        return suits(key, picks) && !(flow && list.equals("loads")) ? aimed(added, key, picks) : added;
    }

    private static String quantity(String type, Picks picks) {
        return switch (picks.points().isEmpty() || type.equals("heat") ? type : "") {
            case "heat" -> "temperature";
            case "modal", "cavity" -> "frequency, mode: 1";
            case "buckling" -> "bucklingFactor, mode: 1";
            default -> "u";
        };
    }

    /** Whether an entry can act on what is picked. */
    static boolean suits(String entry, Picks picks) {
        return !picks.isEmpty()
                && switch (entry.split("\\.", -1)[0]) {
                    case "shells", "solids", "fluid" -> picks.key().equals("faces");
                    case "inflow" -> picks.key().equals("edges");
                    case "walls" -> picks.key().matches("edges|curves");
                    case "rods" -> picks.points().size() == 2 || picks.key().matches("edges|curves");
                    case "supports", "loads" -> picks.points().size() <= 1;
                    case "hinges", "masses", "probes" -> picks.points().size() == 1;
                    default -> false;
                };
    }

    /** Lets an entry act on what is picked, which must suit it. */
    static Draft aimed(Draft draft, String entry, Picks picks) {
        if (entry.startsWith("hinges") || entry.startsWith("probes")) {
            return draft.with(entry + (entry.startsWith("probes") ? ".at" : ""), picks.value());
        }
        Draft cleared = aimless(draft, entry);
        return picks.points().size() == 2
                ? cleared.with(entry + ".between", "[" + picks.point(0) + ", " + picks.point(1) + "]")
                : cleared.with(entry + "." + picks.key(), picks.value());
    }

    static Draft aimless(Draft draft, String entry) {
        Draft cleared = draft;
        for (String target : TARGETS) {
            cleared = cleared.with(entry + "." + target, "");
        }
        return cleared;
    }

    /** Gives a material or a combination another name, in the entries that use it too. */
    static Draft renamed(Draft draft, String key, String name) {
        String group = key.substring(0, key.indexOf('.'));
        String old = key.substring(group.length() + 1);
        if (name.isEmpty() || draft.keys(group).contains(name)) {
            throw new BadInputException(
                    "that name is empty or taken. Choose another.", draft.file().toString(), 0, key);
        }
        Draft renamed = draft.with(
                group,
                draft.keys(group).stream()
                        .map(one -> Draft.quoted(one.equals(old) ? name : one) + ": " + draft.value(group + "." + one))
                        .collect(Collectors.joining(", ", "{", "}")));
        String word = group.equals("materials") ? ".material" : ".case";
        for (String user : Stream.concat(
                        Stream.of("analysis", "fluid"),
                        Stream.of("shells", "solids", "rods", "loads", "probes")
                                .flatMap(list -> items(draft, list))
                                .flatMap(entry -> Stream.concat(Stream.of(entry), items(draft, entry + ".plies"))))
                .toList()) {
            renamed = draft.word(user + word).equals(old) ? renamed.with(user + word, Draft.quoted(name)) : renamed;
        }
        return renamed;
    }

    static Stream<String> items(Draft draft, String list) {
        return draft.keys(list).stream().map(item -> list + "." + item);
    }
}
