package org.knotwork.engine.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.knotwork.solvers.path.PathFollower;

/**
 * The study's {@code analysis}.
 *
 * @param modes how many, where the study says so
 * @param preload {@link Type#STATIC} or {@link Type#NONLINEAR}, for a modal analysis that has one
 * @param steps of the load
 * @param timing present for a dynamic analysis
 */
public record Analysis(
        Place place,
        Type type,
        Optional<Integer> modes,
        Solver solver,
        Optional<Type> preload,
        int steps,
        PathFollower.Control control,
        Optional<Imperfection> imperfection,
        Optional<Timing> timing) {

    public static final int STEPS = 10;

    /** What is asked. */
    public enum Type {
        STATIC,
        NONLINEAR,
        MODAL,
        BUCKLING,
        DYNAMIC;

        /** As in "a static analysis". */
        public String words() {
            return "a " + name().toLowerCase(Locale.ROOT) + " analysis";
        }

        private List<String> keys() {
            return switch (this) {
                case STATIC -> List.of("solver");
                case NONLINEAR -> List.of("steps", "stages", "control", "imperfection");
                case MODAL -> List.of("modes", "preload", "steps");
                case BUCKLING -> List.of("modes");
                case DYNAMIC -> StructureGrammar.TIMING.keys();
            };
        }
    }

    /** What solves the equations of a static analysis. */
    public enum Solver {
        DIRECT,
        FGMRES
    }

    /**
     * A buckling mode that is added to the shape.
     *
     * @param amplitude its largest displacement; a negative one turns it over
     */
    public record Imperfection(Place place, int mode, double amplitude) {}

    /** A model that hangs has no linear theory, and vibrates about its equilibrium. */
    static Analysis read(Keys keys, Quantities quantities, boolean hangs) {
        Type type =
                keys.optional("type").map(word -> word.choice(Type.values())).orElse(Type.STATIC);
        keys.refuse(
                "this type of analysis has no use for the key",
                "Remove it",
                StructureGrammar.OF_SOME.keys().stream()
                        .filter(key -> !type.keys().contains(key))
                        .toArray(String[]::new));
        Optional<Type> preload = keys.word("preload")
                .map(word -> word.equals("linear") ? Type.STATIC : Type.NONLINEAR)
                .or(() -> Optional.of(Type.NONLINEAR).filter(finite -> hangs && type == Type.MODAL));
        if (type == Type.MODAL && !preload.equals(Optional.of(Type.NONLINEAR))) {
            keys.refuse("only a nonlinear preload has steps", "Remove the key", "steps");
        }
        if (type == Type.MODAL && preload.isEmpty()) {
            keys.refuse("without a preload the loads have no effect", "Add 'preload: linear'", "case");
        }
        return new Analysis(
                keys.place(),
                type,
                keys.whole("modes"),
                keys.optional("solver")
                        .map(word -> word.choice(Solver.values()))
                        .orElse(Solver.DIRECT),
                preload,
                keys.optional("steps")
                        .filter(steps -> type != Type.DYNAMIC)
                        .map(steps -> steps.integer(1, Grammar.MOST_LOAD_STEPS))
                        .orElse(hangs && type != Type.NONLINEAR ? 1 : STEPS),
                keys.optional("control")
                        .map(word -> word.choice(PathFollower.Control.values()))
                        .orElse(PathFollower.Control.AUTO),
                keys.optional("imperfection").map(node -> imperfection(node, quantities)),
                type == Type.DYNAMIC ? Optional.of(Timing.read(keys, quantities, hangs)) : Optional.empty());
    }

    private static Imperfection imperfection(Node node, Quantities quantities) {
        Keys keys = new Keys(node, StructureGrammar.IMPERFECTION);
        return new Imperfection(
                node.place(),
                keys.whole("mode").orElse(1),
                quantities.value(keys.required("amplitude", "0.5 mm"), Dimension.LENGTH));
    }

    /** Whether the mesh must be able to show buckles. */
    public boolean buckles() {
        return type == Type.BUCKLING || imperfection.isPresent();
    }

    /** Whether the stiffness is assembled and factorised again and again. */
    public boolean iterates() {
        return preload.orElse(type) == Type.NONLINEAR
                || timing.filter(time -> !time.linear()).isPresent();
    }
}
