package org.knotwork.panel.study;

import java.util.List;
import java.util.Locale;
import org.knotwork.api.Draft;

/** The entries and fields of a study of solids. */
final class SolidForms {
    static final List<String> GROUPS =
            List.of("materials", "solids", "supports", "loads", "combinations", "analysis", "mesh", "probes");

    private static final String ZERO = "[0, 0, 0]";

    private SolidForms() {}

    static boolean isSolid(Draft draft) {
        return !draft.keys("solids").isEmpty();
    }

    static String type(Draft draft) {
        return draft.word("analysis.type").toLowerCase(Locale.ROOT);
    }

    /** Clears a study of what solids cannot stand beside. Its supports, loads and probes stay, unless it was a flow. */
    static Draft begun(Draft draft) {
        Draft solid = draft;
        for (String key : List.of(
                "shells",
                "rods",
                "hinges",
                "masses",
                "mesh",
                "coupling",
                "pictures",
                "fluid",
                "inflow",
                "walls",
                "nozzle")) {
            solid = solid.with(key, "");
        }
        return FlowForms.isFlow(draft)
                ? solid.with("analysis", "{type: static}").with("probes", "")
                : solid;
    }

    /** Returns whether the entry is of a kind that has fields of its own for solids. */
    static boolean add(Rows rows, String kind) {
        String type = type(rows.draft);
        switch (kind) {
            case "materials." -> material(rows.title(), type);
            case "solids." -> solid(rows, type);
            case "supports." -> support(rows.name("name", "Name"), type);
            case "loads." -> load(rows, type);
            case "probes." -> probe(rows.name("name", "Name"), type);
            case "analysis" -> analysis(rows, type);
            case "mesh" ->
                rows.value("degree", "Degree", "", "automatic")
                        .value("size", "Cell size", "L", "automatic")
                        .value("elements", "Or cells a side", "", "automatic")
                        .value("layers", "Layers of the sweep", "", "automatic")
                        .value("grading", "Grading at corners", "", "0 to 0.95")
                        .value("halvings", "Halvings", "", "0")
                        .value("maxUnknowns", "Refine up to", "", "so many unknowns");
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void material(Rows rows, String type) {
        if (type.equals("heat")) {
            rows.value("conductivity", "Conductivity", "", "45 W/(m*K)")
                    .value("specificHeat", "Specific heat", "", "460 J/(kg*K)");
        } else if (type.equals("cavity")) {
            rows.value("permittivity", "Permittivity", "", "1")
                    .value("permeability", "Permeability", "", "1")
                    .value("soundSpeed", "Or speed of sound", "L/s", "");
        } else {
            rows.value("E", "Young's modulus", "S", "")
                    .value("nu", "Poisson's ratio", "", "")
                    .value("alpha", "Expansion", "1/K", "")
                    .value("mooneyRivlin", "Or Mooney-Rivlin", "S", "{a: 0.4, b: 0.1, c: 1000}")
                    .value(
                            "modifiedMooneyRivlin",
                            "Or its modified form",
                            "S",
                            "{alpha: , beta: , epsilon1: , epsilon2: }")
                    .value("slip", "Slip system", "", "{direction: , normal: , coupleModulus: , curvatureModulus: }");
        }
        rows.value("density", "Density", "M/L3", "");
    }

    private static void solid(Rows rows, String type) {
        if (rows.draft.word("geometry").toLowerCase(Locale.ROOT).endsWith(".msh")) {
            rows.value("volumes", "Volumes of the mesh", "", "all, or a group");
        }
        rows.value("faces", "Faces", "", Forms.SELECTION)
                .word("material", "Material", "", rows.draft.keys("materials"));
        String made =
                rows.variant("", "Made by", "extrude", "0", "revolve", "{axis: z}", "thicken", "0", "plane", "strain");
        switch (made) {
            case "extrude" -> rows.value(made, "Length", "L", "or a vector").value("start", "Starts at", "L", "0");
            case "thicken" ->
                rows.value(made, "Thickness", "L", "").value("start", "Starts at", "L", "minus half of it");
            case "revolve" ->
                rows.value("revolve.axis", "Axis", "", "x, y, z or a vector")
                        .vector("revolve.through", "Through", "L")
                        .value("revolve.angle", "Angle", "deg", "360");
            case "plane" -> rows.word(made, "Plane", "", "strain stress").value("thickness", "Thickness", "L", "1");
            default -> {}
        }
        rows.word(
                        "method",
                        "Method",
                        "automatic",
                        switch (type) {
                            case "nonlinear" -> "compatible-strain cosserat-plasticity";
                            case "dynamic" -> "port-hamiltonian";
                            case "heat", "cavity" -> "weak-symmetry";
                            default -> "enriched-q1 rotation-pressure weak-symmetry arnold-winther";
                        })
                .name("variant", "Variant");
    }

    private static void target(Rows rows) {
        String on = rows.variant("", "Acts on", "faces", "end", "edges", "boundary", "point", ZERO);
        if (on.equals("point")) {
            rows.vector(on, "Point", "L");
        } else if (!on.isEmpty()) {
            rows.value(on, "Selection", "", on.equals("faces") ? "start, end, walls, {x: 0}" : Forms.SELECTION);
        }
    }

    private static void support(Rows rows, String type) {
        target(rows);
        if (type.equals("heat")) {
            rows.value("temperature", "Temperature", "K", "").name("profile", "Times, by x, y, z");
        } else if (type.equals("cavity")) {
            rows.word("wall", "Wall", "", "magnetic open");
        } else {
            rows.value("fix", "Fixed", "", "clamped, [x, z]")
                    .word("symmetry", "Or symmetry across", "", "x y z true")
                    .vector("displacement", "Moved by", "L")
                    .vector("rotation", "Turned by", "deg")
                    .vector("about", "About", "L");
            if (rows.draft.keys("materials").stream()
                    .anyMatch(name ->
                            !rows.draft.keys("materials." + name + ".slip").isEmpty())) {
                rows.value("microRotation", "Micro-rotation", "deg", "[0, 0, 0] or polar");
            }
            if (rows.has("displacement") || rows.has("rotation")) {
                Forms.timing(rows.name("profile", "Times, by x, y, z"));
            }
        }
    }

    private static void load(Rows rows, String type) {
        String kind = type.equals("heat")
                ? rows.variant("", "Kind", "heatFlux", "0", "heatSource", "0", "film", "{ambient: 20}")
                : Forms.loadKind(
                        rows, "force moment pressure traction lineLoad gravity bodyForce temperature hydrostatic");
        if (kind.matches("gravity|bodyForce|temperature|heatSource")) {
            rows.word("material", "Only in", "all", rows.draft.keys("materials"));
        } else {
            target(rows);
        }
        switch (kind) {
            case "bodyForce" -> rows.vector(kind, "Body force", "F/L3");
            case "temperature" -> rows.value(kind, "Change", "K", "");
            case "heatFlux" -> rows.value(kind, "Heat flux", "", "2 kW/m2");
            case "heatSource" -> rows.value(kind, "Heat source", "", "2 kW/m3");
            case "film" ->
                rows.value("film.coefficient", "Coefficient", "", "25 W/(m2*K)")
                        .value("film.ambient", "Ambient", "K", "");
            default -> Forms.loadValue(rows, kind);
        }
        if (kind.matches("pressure|traction|lineLoad|bodyForce|temperature|heat.*")) {
            rows.name("profile", "Times, by x, y, z");
        }
        if (!type.equals("heat")) {
            Forms.timing(rows);
        }
    }

    private static void analysis(Rows rows, String type) {
        rows.word("type", "Type", "static", "static nonlinear modal dynamic heat cavity");
        switch (type) {
            case "nonlinear" ->
                rows.value("steps", "Steps", "", "10")
                        .value("stages", "Or stages", "", "[{apply: weight}, {apply: wind}]");
            case "modal" -> rows.value("modes", "Modes", "", "10");
            case "cavity" -> rows.value("modes", "Modes", "", "10").vector("bloch", "Wave vector", "1/L");
            case "heat" ->
                rows.value("time", "At the time", "s", "steady").value("initial", "From the temperature", "K", "");
            case "dynamic" ->
                rows.value("duration", "Duration", "s", "")
                        .value("timeStep", "Time step", "s", "")
                        .value("steps", "Or steps", "", "200")
                        .vector("velocity", "Velocity", "L/s")
                        .vector("spin", "Spin", "deg/s")
                        .vector("about", "About", "L")
                        .name("profile", "Times, by x, y, z")
                        .value("frames", "Frames", "", "20");
            default -> {}
        }
        if (!Forms.cases(rows.draft).isEmpty()) {
            rows.word("case", "Load case", "all together", Forms.casesAndCombinations(rows.draft));
        }
    }

    private static void probe(Rows rows, String type) {
        rows.word(
                "quantity",
                "Quantity",
                "",
                switch (type) {
                    case "modal" -> "frequency effectiveMassX effectiveMassY effectiveMassZ mass";
                    case "cavity" -> "frequency";
                    case "heat" -> "temperature heatFlux heatFluxX heatFluxY heatFluxZ heatFlow";
                    default ->
                        "u ux uy uz x y z vonMises sxx syy szz sxy syz sxz maxPrincipal minPrincipal pressure"
                                + " reactionX reactionY reactionZ reactionMomentX reactionMomentY reactionMomentZ strainEnergy mass"
                                + (type.equals("dynamic")
                                        ? " vx vy vz kineticEnergy totalEnergy time"
                                        : type.equals("nonlinear") ? " volumeRatio slip microRotation loadFactor" : "");
                });
        String quantity = rows.word("quantity");
        if (quantity.matches("frequency|effective.*")) {
            rows.value("mode", "Mode", "", "");
        } else if (quantity.matches("reaction.*|heatflow")) {
            rows.name("support", "Support");
        } else if (!quantity.matches("mass|.*energy")) {
            rows.vector("at", "At", "L").word("material", "In the material", "any", rows.draft.keys("materials"));
        }
        Forms.reading(rows, type);
    }
}
