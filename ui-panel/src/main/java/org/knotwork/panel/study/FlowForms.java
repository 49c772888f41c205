package org.knotwork.panel.study;

import java.util.List;
import org.knotwork.api.Draft;

/** The entries and fields that only a flow has. */
final class FlowForms {
    /** The keys that hold one entry each. */
    static final List<String> SINGLE = List.of("fluid", "inflow", "nozzle");

    static final List<String> GROUPS =
            List.of("materials", "fluid", "inflow", "walls", "nozzle", "loads", "analysis", "mesh", "probes");
    static final String MATERIAL = "{viscosity: 1000 Pa*s}";

    private FlowForms() {}

    static boolean isFlow(Draft draft) {
        return draft.word("analysis.type").equalsIgnoreCase("flow")
                || !draft.keys("fluid").isEmpty();
    }

    /** Makes a flow of a study. Its shells, solids and rods go, with what acts on them. */
    static Draft begun(Draft draft) {
        Draft flow = draft;
        for (String key : List.of(
                "shells",
                "solids",
                "rods",
                "hinges",
                "supports",
                "loads",
                "masses",
                "combinations",
                "probes",
                "mesh",
                "coupling",
                "joinTolerance")) {
            flow = flow.with(key, "");
        }
        return flow.with("materials", "{melt: " + MATERIAL + "}")
                .with("fluid", "{faces: all, material: melt}")
                .with("analysis", "{type: flow}");
    }

    /** Returns whether the entry is of a kind that has fields of its own in a flow. */
    static boolean add(Rows rows, String kind) {
        switch (kind) {
            case "materials." -> material(rows.title());
            case "fluid" ->
                rows.value("faces", "Face", "", Forms.SELECTION)
                        .word("material", "Material", "", rows.draft.keys("materials"))
                        .value("along", "Rows along edge", "", "away from the inflow");
            case "inflow" ->
                rows.value("edges", "Edges", "", Forms.SELECTION)
                        .value("speed", "Mean speed", "L/s", "")
                        .word("piston", "A piston", "false", "true false")
                        .value("history", "History", "s", "[[0, 0], [0.1, 1]] or a file");
            case "walls." -> wall(rows);
            case "nozzle" -> rows.value("path", "Path", "s, L", "[[0, 0, 0, 0], [2, 5, 0, 0]] or a file");
            case "loads." -> rows.vector("gravity", "Gravity", "L/s2");
            case "analysis" ->
                rows.word("type", "Type", "", "flow")
                        .value("duration", "Duration", "s", "")
                        .value("frames", "Frames", "", "50")
                        .word("scheme", "Scheme", "midpoint", "midpoint euler")
                        .value("timeStep", "Time step", "s", "automatic")
                        .value("tolerance", "Or tolerance", "", "2%")
                        .word("floating", "Floating", "true", "true false")
                        .value("floatEvery", "Float every", "steps", "automatic");
            case "mesh" ->
                rows.value("layers", "Layers", "", "16")
                        .value("degree", "Degree", "", "2")
                        .value("size", "Longest span", "L", "automatic")
                        .value("elements", "Or elements", "", "automatic")
                        .value("density", "Quadrature density", "", "2")
                        .word("pressure", "Pressure", "taylor-hood", "taylor-hood subdivision");
            case "probes." -> probe(rows);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void material(Rows rows) {
        if (!rows.has("solventViscosity")) {
            rows.value("viscosity", "Viscosity", "S*s", "empty for Oldroyd-B");
        }
        if (!rows.has("viscosity")) {
            rows.value("solventViscosity", "Solvent's viscosity", "S*s", "")
                    .value("polymerViscosity", "Polymer's viscosity", "S*s", "")
                    .value("relaxationTime", "Relaxation time", "s", "");
        }
        rows.value("density", "Density", "M/L3", "for gravity");
    }

    private static void wall(Rows rows) {
        String on = rows.variant("", "Made of", "curves", "all", "edges", "all");
        if (!on.isEmpty()) {
            rows.value(on, "Selection", "", Forms.SELECTION);
        }
        rows.word("substrate", "A substrate", "false", "true false")
                .value("slip", "Slip", "L", "none, a length, or free")
                .vector("velocity", "Velocity", "L/s")
                .vector("spin", "Spin", "deg/s")
                .vector("about", "About", "L")
                .word("symmetry", "Or symmetry across", "", "x y z true");
    }

    private static void probe(Rows rows) {
        rows.name("name", "Name")
                .word("quantity", "Quantity", "", "v vx vy vz pressure swellRatio strandHeight area feedForce");
        if (!rows.word("quantity").matches("area|feedforce")) {
            rows.vector("at", "At", "L");
        }
        rows.value("when", "When", "", "max, min, {time: 0.1}")
                .value("expect", "Expected", "", "")
                .value("tolerance", "Tolerance", "", "1%");
    }
}
