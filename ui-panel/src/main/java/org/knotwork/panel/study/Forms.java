package org.knotwork.panel.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.knotwork.api.Draft;

/** The fields of each entry of a study. Which there are depends on what has been chosen so far. */
final class Forms {
    private static final String ZERO = "[0, 0, 0]";
    static final String SELECTION = "all, [1, 2], a name, {x: 0}";

    private Forms() {}

    static List<Field> of(Draft draft, String entry) {
        Rows rows = new Rows(draft, entry);
        boolean item = entry.contains(".");
        String kind = item ? entry.substring(0, entry.indexOf('.') + 1) : entry;
        if (SolidForms.isSolid(draft)
                ? SolidForms.add(rows, kind)
                : FlowForms.isFlow(draft) && FlowForms.add(rows, kind)) {
            return rows.fields();
        }
        switch (kind) {
            case "" ->
                rows.name("geometry", "CAD file")
                        .word("units", "Units", "", "m mm in")
                        .word("geometryUnit", "The file is really in", "as it says", "mm cm m in ft")
                        .value("joinTolerance", "Join tolerance", "L", "automatic")
                        .value("accuracy", "Accuracy", "", "0.5%, or off")
                        .word("pictures.axes", "Rod axes in pictures", "false", "true false");
            case "materials." -> material(rows);
            case "shells." -> shell(rows);
            case "rods." -> RodForm.add(rows);
            case "hinges." -> rows.vector("", "Point", "L");
            case "supports." -> support(rows);
            case "loads." -> load(rows);
            case "masses." -> rows.vector("point", "Point", "L").value("mass", "Mass", "M", "");
            case "combinations." -> {
                rows.title();
                cases(draft).forEach(name -> rows.value(name, name, "", "its factor"));
            }
            case "probes." -> probe(rows);
            case "analysis" -> AnalysisForm.add(rows);
            case "mesh" ->
                rows.value("degree", "Degree", "", "automatic")
                        .value("size", "Element size", "L", "automatic")
                        .value("elements", "Or elements", "", "automatic")
                        .value("halvings", "Halvings", "", "0")
                        .value("maxUnknowns", "Refine up to", "", "so many unknowns")
                        .word("quadrature", "Quadrature", "auto", "auto gauss greville");
            default -> {
                return List.of();
            }
        }
        return rows.fields();
    }

    static List<String> cases(Draft draft) {
        return Stream.of("loads", "supports")
                .flatMap(list -> Entries.items(draft, list))
                .map(entry -> draft.word(entry + ".case"))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    static List<String> casesAndCombinations(Draft draft) {
        return Stream.concat(cases(draft).stream(), draft.keys("combinations").stream())
                .toList();
    }

    private static void material(Rows rows) {
        rows.title();
        if (!rows.has("E1")) {
            rows.value("E", "Young's modulus", "S", "empty for fibres")
                    .value("nu", "Poisson's ratio", "", "")
                    .value("alpha", "Expansion", "1/K", "")
                    .word("model", "Law", "linear", "linear neo-hooke")
                    .value("yield", "Yield stress", "S", "for hu-washizu and dg");
        }
        if (rows.has("yield")) {
            rows.value("hardening", "Hardening", "S", "0");
        }
        if (!rows.has("E")) {
            rows.value("E1", "E along fibres", "S", "")
                    .value("E2", "E across", "S", "")
                    .value("nu12", "nu12", "", "");
            Stream.of("G12", "G13", "G23").forEach(key -> rows.value(key, key, "S", ""));
            rows.value("alpha1", "Expansion along", "1/K", "").value("alpha2", "Expansion across", "1/K", "");
        }
        rows.value("density", "Density", "M/L3", "")
                .value("strength", "Strengths", "S", "{Xt: , Xc: , Yt: , Yc: , S: }");
    }

    private static void shell(Rows rows) {
        List<String> materials = rows.draft.keys("materials");
        rows.value("faces", "Faces", "", SELECTION).word("material", "Material", "", materials);
        if (!rows.has("plies")) {
            rows.value("thickness", "Thickness", "L", "");
        }
        rows.word("method", "Theory", "kirchhoff-love", "kirchhoff-love reissner-mindlin hu-washizu dg hu-zhang")
                .vector("direction", "Fibre direction", "");
        onMesh(rows);
        if (!rows.has("direction")) {
            return;
        }
        for (int ply = 0; ply <= rows.keys("plies").size(); ply++) {
            rows.value("plies." + ply, "Ply " + (ply + 1), "L, deg", "{thickness: 0.2, angle: 45}");
        }
        if (rows.has("plies")) {
            rows.word("symmetric", "Mirror the plies", "false", "true false");
        } else {
            rows.value("angle", "Fibre angle", "deg", "0");
        }
    }

    /** A key that is left over from another method stays in sight, so that it can be cleared. */
    private static void onMesh(Rows rows) {
        if (rows.says("method", "dg") || rows.has("penalty")) {
            rows.value("penalty", "Penalty on jumps", "", "2");
        }
        if (rows.says("method", "hu-zhang") || rows.has("variant")) {
            rows.word("variant", "Variant", "tfsrm", "tfsrm qfsrm");
        }
        if (rows.says("method", "dg")
                || rows.says("method", "hu-washizu")
                || rows.has("thicknessPoints")
                || rows.has("inclusion")) {
            rows.value("thicknessPoints", "Points through the wall", "", "6")
                    .value("inclusion", "Inclusions", "L", "{material: foam, diameter: 35}");
        }
    }

    /** Returns the key of the target. */
    private static String target(Rows rows) {
        String on = rows.variant("", "Acts on", "faces", "all", "edges", "boundary", "curves", "all", "point", ZERO);
        if (on.equals("point")) {
            rows.vector(on, "Point", "L");
        } else if (!on.isEmpty()) {
            rows.value(on, "Selection", "", SELECTION);
        }
        return on;
    }

    static void timing(Rows rows) {
        rows.name("case", "Load case");
        if (rows.draft.word("analysis.type").equalsIgnoreCase("dynamic")) {
            rows.value("history", "History", "s", "[[0, 0], [0.1, 1]] or a file");
        }
    }

    private static void support(Rows rows) {
        String on = target(rows.name("name", "Name"));
        rows.value("fix", "Fixed", "", "clamped, pinned, [x, z, rx]")
                .word("symmetry", "Or symmetry across", "", "x y z")
                .vector("spring", "Spring", on.equals("faces") ? "F/L3" : on.equals("point") ? "F/L" : "F/L2")
                .value("rotationSpring", "Rotation spring", on.equals("point") ? "F*L" : "F", "")
                .vector("displacement", "Moved by", "L")
                .vector("rotation", "Turned by", "deg")
                .vector("about", "About", "L");
        if (on.equals("curves")) {
            rows.value("seabed", "Seabed", "L", "{level: 0}");
        }
        if (rows.has("displacement") || rows.has("rotation")) {
            timing(rows);
        }
    }

    /** Offers some kinds of load, each with the value that it starts with, and returns the one that the entry has. */
    static String loadKind(Rows rows, String kinds) {
        return rows.variant(
                "",
                "Kind",
                Stream.of(kinds.split(" "))
                        .flatMap(kind -> Stream.of(
                                kind,
                                switch (kind) {
                                    case "pressure", "temperature" -> "0";
                                    case "gravity" -> "[0, 0, -1 g]";
                                    case "hydrostatic" -> "{density: 1000 kg/m3, gravity: [0, 0, -1 g]}";
                                    case "buoyancy" -> "{}";
                                    case "wind", "current" -> "{velocity: " + ZERO + "}";
                                    default -> ZERO;
                                }))
                        .toArray(String[]::new));
    }

    static void loadValue(Rows rows, String kind) {
        switch (kind) {
            case "force" -> rows.vector(kind, "Total force", "F");
            case "moment" -> rows.vector(kind, "Total moment", "F*L");
            case "pressure" -> rows.value(kind, "Pressure", "S", "");
            case "traction" -> rows.vector(kind, "Traction", "S");
            case "lineLoad" -> rows.vector(kind, "Line load", "F/L");
            case "lineMoment" -> rows.vector(kind, "Line moment", "F");
            case "gravity" -> rows.vector(kind, "Gravity", "L/s2");
            case "temperature" -> rows.value(kind, "Change", "K", "40 or {top: 40, bottom: 0}");
            case "hydrostatic" ->
                rows.value(kind + ".density", "Density", "M/L3", "")
                        .vector(kind + ".gravity", "Gravity", "L/s2")
                        .vector(kind + ".level", "Point on the level", "L");
            case "wind", "current" ->
                rows.vector(kind + ".velocity", "Velocity", "L/s")
                        .value(kind + ".profile", "Profile", "L", "{height: 10, power: 0.14}")
                        .value(kind + ".drag", "Drag", "", "1.2")
                        .value(kind + ".friction", "Friction", "", "0")
                        .value(kind + ".addedMass", "Added mass", "", "");
            default -> {}
        }
    }

    private static void load(Rows rows) {
        String kind = loadKind(
                rows,
                "force moment pressure traction lineLoad lineMoment gravity temperature hydrostatic buoyancy wind current");
        String on = kind.equals("gravity") ? "" : target(rows);
        loadValue(rows, kind);
        if (kind.equals("hydrostatic")) {
            rows.word(kind + ".side", "Side", "top", "top bottom");
        }
        if (kind.matches("pressure|traction") || rows.has("profile")) {
            rows.name("profile", "Times, by x, y, z");
        }
        if (kind.matches("buoyancy|wind|current")) {
            rows.value(kind + ".density", "Density", "M/L3", kind.equals("wind") ? "air" : "sea water")
                    .value(kind + ".level", "Surface level", "L", "none");
        }
        if (on.equals("point")) {
            rows.word("follows", "Turns with the rod", "false", "true false");
        }
        timing(rows);
    }

    private static void probe(Rows rows) {
        String type = rows.draft.word("analysis.type").toLowerCase(Locale.ROOT);
        rows.name("name", "Name")
                .word(
                        "quantity",
                        "Quantity",
                        "",
                        switch (type) {
                            case "modal" -> "frequency effectiveMassX effectiveMassY effectiveMassZ mass";
                            case "buckling" -> "bucklingFactor mass";
                            default ->
                                "u ux uy uz x y z vonMises n11 n22 n12 m11 m22 m12 q1 q2 s11 s22 s12 tsaiWu axialForce shearY shearZ torque momentY momentZ"
                                        + " reactionX reactionY reactionZ reactionMomentX reactionMomentY reactionMomentZ strainEnergy mass"
                                        + (type.equals("dynamic")
                                                ? " kineticEnergy time"
                                                : type.equals("nonlinear") ? " loadFactor" : "");
                        });
        String quantity = rows.word("quantity");
        if (quantity.matches("frequency|effective.*|buckling.*")) {
            rows.value("mode", "Mode", "", "");
        } else if (quantity.startsWith("reaction")) {
            rows.name("support", "Support");
        } else if (!quantity.matches("mass|.*energy")) {
            rows.vector("at", "At", "L").value("face", "On face", "", "any").value("curve", "Or on curve", "", "any");
        }
        if (quantity.matches("s\\d\\d|tsaiwu")) {
            rows.value("ply", "Ply", "", "").word("side", "Side", "top", "top bottom");
        }
        reading(rows, type);
    }

    /** When a probe is read, and what is expected of it. */
    static void reading(Rows rows, String type) {
        if (type.matches("nonlinear|dynamic")) {
            rows.value("when", "When", "", "max, {load: 0.5}, {time: 0.1}");
        } else if (type.matches("static|") && !cases(rows.draft).isEmpty()) {
            rows.word("case", "Load case", "the main one", casesAndCombinations(rows.draft));
        }
        rows.value("expect", "Expected", "", "").value("tolerance", "Tolerance", "", "1%");
    }
}
