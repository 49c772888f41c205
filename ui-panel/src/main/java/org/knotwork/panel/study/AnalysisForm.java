package org.knotwork.panel.study;

/** The fields of {@code analysis}. */
final class AnalysisForm {
    private AnalysisForm() {}

    static void add(Rows rows) {
        rows.word("type", "Type", "static", "static nonlinear modal buckling dynamic");
        switch (rows.word("type")) {
            case "nonlinear" ->
                rows.value("steps", "Steps", "", "10")
                        .word("control", "Control", "auto", "auto load arc-length")
                        .value("imperfection", "Imperfection", "L", "{mode: 1, amplitude: 0.5}")
                        .value("stages", "Stages of cables", "", "[{apply: weight}, {apply: wind}]");
            case "modal" ->
                rows.value("modes", "Modes", "", "six elastic ones")
                        .word("preload", "Preload", "none", "linear nonlinear");
            case "buckling" -> rows.value("modes", "Modes", "", "4");
            case "dynamic" ->
                rows.value("duration", "Duration", "s", "")
                        .value("timeStep", "Time step", "s", "")
                        .value("steps", "Or steps", "", "200")
                        .word("nonlinear", "Large motions", "false", "true false")
                        .value("damping", "Damping", "", "{ratio: 2%, frequencies: [30, 200]}")
                        .word("scheme", "Scheme", "implicit", "implicit explicit")
                        .value("spectralRadius", "Spectral radius", "", "0.9")
                        .word("start", "Start", "undeformed", "undeformed static")
                        .vector("velocity", "Velocity", "L/s")
                        .vector("spin", "Spin", "deg/s")
                        .vector("about", "About", "L")
                        .value("frames", "Frames", "", "20");
            default -> rows.word("solver", "Solver", "direct", "direct fgmres");
        }
        if (!Forms.cases(rows.draft).isEmpty()) {
            rows.word("case", "Load case", "all together", Forms.casesAndCombinations(rows.draft));
        }
    }
}
