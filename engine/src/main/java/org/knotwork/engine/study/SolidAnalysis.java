package org.knotwork.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3dc;
import org.knotwork.solvers.path.PathFollower;

/**
 * The {@code analysis} of a study of solids.
 *
 * @param common what it shares with one of shells: heat flow counts as static there, and a cavity as modal
 * @param profile a factor on the velocity or the temperature at the start
 * @param time of a heat flow that is not steady
 */
public record SolidAnalysis(
        Kind kind,
        Analysis common,
        Stages stages,
        ToDoubleFunction<Vector3dc> profile,
        Optional<Double> time,
        double initial,
        Optional<Vector3dc> bloch) {
    /** What is asked. */
    public enum Kind {
        STATIC(Analysis.Type.STATIC, "case"),
        MODAL(Analysis.Type.MODAL, "modes"),
        NONLINEAR(Analysis.Type.NONLINEAR, "case steps stages"),
        DYNAMIC(Analysis.Type.DYNAMIC, "case steps duration timeStep velocity spin about frames profile nonlinear"),
        HEAT(Analysis.Type.STATIC, "time initial profile modes"),
        CAVITY(Analysis.Type.MODAL, "modes bloch");

        private final Analysis.Type like;
        private final String keys;

        Kind(Analysis.Type like, String keys) {
            this.like = like;
            this.keys = keys;
        }

        /** As in "a static analysis". */
        public String words() {
            return "a " + Node.keyword(this) + " analysis";
        }

        public boolean isMechanical() {
            return compareTo(HEAT) < 0;
        }

        public boolean hasSteps() {
            return this == NONLINEAR || this == DYNAMIC;
        }

        public boolean hasModes() {
            return like == Analysis.Type.MODAL;
        }
    }

    static Analysis common(Keys keys, Kind kind, Quantities quantities) {
        List<String> own = List.of((kind.keys + " type").split(" ", -1));
        keys.refuse(
                "this type of analysis has no use for the key",
                "Remove it",
                SolidGrammar.ANALYSIS.keys().stream()
                        .filter(key -> !own.contains(key))
                        .toArray(String[]::new));
        if (!keys.optional("nonlinear").map(Node::flag).orElse(true)) {
            throw keys.get("nonlinear").refusal("the dynamics of a solid is always at finite strain", "Remove the key");
        }
        if (kind == Kind.HEAT ? !keys.has("time") : !keys.hasAny("velocity", "spin")) {
            keys.refuse(
                    kind == Kind.HEAT
                            ? "a steady flow has no use for this key"
                            : "there is no velocity for this to be a factor on",
                    kind == Kind.HEAT ? "Remove it, or add 'time'" : "Remove it",
                    kind == Kind.HEAT ? new String[] {"profile", "initial", "modes"} : new String[] {"profile"});
        }
        return new Analysis(
                keys.place(),
                kind.like,
                keys.whole("modes"),
                Analysis.Solver.DIRECT,
                Optional.empty(),
                keys.optional("steps")
                        .filter(any -> kind == Kind.NONLINEAR)
                        .map(steps -> steps.integer(1, Grammar.MOST_LOAD_STEPS))
                        .orElse(Analysis.STEPS),
                PathFollower.Control.AUTO,
                Optional.empty(),
                kind == Kind.DYNAMIC ? Optional.of(Timing.read(keys, quantities, true)) : Optional.empty());
    }

    static SolidAnalysis read(Keys keys, Kind kind, Analysis common, Cases cases, Quantities quantities) {
        if (keys.has("stages")) {
            keys.refuse("the stages say which cases act, and in how many steps", "Remove the key", "steps", "case");
        }
        return new SolidAnalysis(
                kind,
                common,
                keys.optional("stages")
                        .map(node -> Stages.read(node, cases, quantities))
                        .orElse(Stages.NONE),
                keys.optional("profile")
                        .<ToDoubleFunction<Vector3dc>>map(Profile::new)
                        .orElse(at -> 1),
                keys.optional("time").map(node -> quantities.positive(node, Dimension.TIME)),
                keys.has("time") ? quantities.value(keys.required("initial", "20"), Dimension.TEMPERATURE) : 0,
                keys.optional("bloch").map(node -> quantities.vector(node, Dimension.NUMBER)));
    }
}
