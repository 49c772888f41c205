package org.knotwork.engine.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.knotwork.api.Expectation;

/**
 * An entry of {@code probes}.
 *
 * @param at present for a quantity that has a value at each point, or that is read when one has
 * @param face the id of the one that is meant on a joint; 0 for any
 * @param curve the same for a rod
 * @param mode from 1; 0 for a quantity that belongs to no mode
 * @param ply from 1 at the bottom; 0 for none
 * @param support its place in the study's list
 */
public record ProbeRequest(
        Place place,
        String name,
        Quantity quantity,
        Optional<Target.Point> at,
        int face,
        int curve,
        int mode,
        int ply,
        Side side,
        Optional<Integer> support,
        Optional<String> loadCase,
        Optional<When> when,
        Optional<Expectation> expectation) {
    /** The tolerance of an expectation that gives none, in percent. */
    private static final double DEFAULT_PERCENT = 1;

    /** Of a wall or a ply. The top is the side that the normal points to. */
    public enum Side {
        TOP,
        BOTTOM
    }

    /** One that no study has written. */
    public static ProbeRequest of(Quantity quantity, Target.Point at, Side side) {
        return of(at.place(), quantity, Optional.of(at), 0, side);
    }

    /** The same for a quantity of the whole model or of a mode. */
    public static ProbeRequest of(Place place, Quantity quantity, int mode) {
        return of(place, quantity, Optional.empty(), mode, Side.TOP);
    }

    private static ProbeRequest of(Place place, Quantity quantity, Optional<Target.Point> at, int mode, Side side) {
        return new ProbeRequest(
                place,
                quantity.keyword() + (mode > 0 ? mode : ""),
                quantity,
                at,
                0,
                0,
                mode,
                0,
                side,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    static ProbeRequest read(Node node, TargetReader targets, Analysis analysis, Cases cases, List<Support> supports) {
        Keys keys = new Keys(node, StructureGrammar.PROBE);
        Quantity quantity = quantity(keys.required("quantity", "uz"), analysis.type());
        int mode = quantity.kind() == Quantity.Kind.MODE ? mode(keys, analysis) : 0;
        Optional<When> when =
                keys.optional("when").map(given -> When.read(given, quantity, analysis, targets.quantities()));
        boolean atPoint = quantity.isAtPoint()
                || when.filter(mark -> mark.watched().isAtPoint()).isPresent();
        refuseUnless(mode > 0, keys, quantity.keyword() + " belongs to no mode", "mode");
        refuseUnless(atPoint, keys, quantity.keyword() + " belongs to the whole model", "at", "face", "curve");
        refuseUnless(!keys.has("face"), keys, "a probe is either on a face or on a curve", "curve");
        refuseUnless(
                quantity.kind() == Quantity.Kind.PLY, keys, quantity.keyword() + " belongs to no ply", "ply", "side");
        refuseUnless(quantity != Quantity.TSAI_WU, keys, "tsaiWu is the larger of top and bottom", "side");
        refuseUnless(
                quantity.kind() == Quantity.Kind.REACTION,
                keys,
                quantity.keyword() + " belongs to no support",
                "support");
        refuseUnless(
                analysis.type() == Analysis.Type.STATIC,
                keys,
                "only a static analysis solves several cases, and 'analysis.case' chooses the one for any other",
                "case");
        keys.optional("case").ifPresent(name -> Cases.find(name.text("the name of a case"), name, cases.named()));
        if (quantity.kind() == Quantity.Kind.REACTION && quantity.dimension() == Dimension.MOMENT) {
            keys.required("support", "NAME");
        }
        return new ProbeRequest(
                node.place(),
                keys.optional("name")
                        .map(name -> name.text("a name"))
                        .orElse(quantity.keyword() + (mode > 0 ? mode : "")),
                quantity,
                atPoint ? Optional.of(targets.point(keys.required("at", "[0, 0, 0]"))) : Optional.empty(),
                keys.whole("face").orElse(0),
                keys.whole("curve").orElse(0),
                mode,
                keys.whole("ply").orElse(0),
                keys.optional("side").map(side -> side.choice(Side.values())).orElse(Side.TOP),
                keys.optional("support").map(name -> supports.indexOf(support(name, supports))),
                keys.optional("case").map(name -> name.text("")),
                when,
                expectation(keys, quantity.dimension(), targets.quantities()));
    }

    static int mode(Keys keys, Analysis analysis) {
        int mode = keys.required("mode", "1").integer(1, Grammar.MOST_MODES);
        if (mode > analysis.modes().orElse(mode)) {
            throw keys.get("mode")
                    .refusal(
                            "the analysis asks for only " + analysis.modes().orElseThrow() + " modes",
                            "Raise 'analysis.modes'");
        }
        return mode;
    }

    private static void refuseUnless(boolean fits, Keys keys, String cause, String... names) {
        if (!fits) {
            keys.refuse(cause, "Remove the key", names);
        }
    }

    private static Quantity quantity(Node named, Analysis.Type type) {
        Quantity quantity = named.choice(Quantity.values(), Quantity::keyword);
        Analysis.Type needed = quantity.onlyIn().orElse(type);
        if (needed != type) {
            throw named.refusal(
                    type.words() + " has no " + quantity.keyword(),
                    "Write 'analysis: {type: " + needed.name().toLowerCase(Locale.ROOT) + "}'");
        }
        if (quantity.kind() != Quantity.Kind.MODE
                && quantity != Quantity.MASS
                && (type == Analysis.Type.MODAL || type == Analysis.Type.BUCKLING)) {
            throw named.refusal(
                    "a mode has a shape but no size, so it has no " + quantity.keyword(),
                    "Ask for " + (type == Analysis.Type.MODAL ? "frequency" : "bucklingFactor") + " or mass");
        }
        return quantity;
    }

    private static Support support(Node name, List<Support> supports) {
        if (supports.isEmpty()) {
            throw name.refusal("the study has no supports", "Remove the probe");
        }
        return name.choice(supports.toArray(Support[]::new), Support::name);
    }

    static Optional<Expectation> expectation(Keys keys, Dimension dimension, Quantities quantities) {
        boolean recorded = keys.optional("recorded").map(Node::flag).orElse(false);
        return keys.optional("expect")
                .filter(expect -> !expect.isEmpty())
                .map(expect -> new Expectation(
                        quantities.value(expect, dimension), tolerance(keys, expect, dimension, quantities), recorded));
    }

    private static double tolerance(Keys keys, Node expect, Dimension dimension, Quantities quantities) {
        double value = quantities.value(expect, dimension);
        double percent = DEFAULT_PERCENT;
        if (keys.has("tolerance")) {
            Node tolerance = keys.get("tolerance");
            String text = tolerance.text("a percentage such as 0.5%, or an absolute number");
            if (!text.endsWith("%")) {
                return quantities.positive(tolerance, dimension);
            }
            percent = quantities.positive(
                    new Node.Scalar(tolerance.place(), text.substring(0, text.length() - 1), false), Dimension.NUMBER);
        }
        if (value == 0) {
            throw expect.refusal(
                    "a percentage of zero leaves no room", "Give an absolute tolerance, as in 'tolerance: 1e-6'");
        }
        return Math.abs(value) * percent / 100;
    }
}
