package org.knotwork.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.knotwork.api.Expectation;
import org.knotwork.engine.text.Words;

/**
 * An entry of {@code probes} in a study of solids.
 *
 * @param material the name of the one that is meant where two meet
 * @param mode from 1; 0 for a quantity that belongs to no mode
 * @param support its place in the study's list
 */
public record SolidProbe(
        Place place,
        String name,
        SolidQuantity quantity,
        Optional<Target.Point> at,
        Optional<String> material,
        int mode,
        Optional<Integer> support,
        Optional<String> loadCase,
        Optional<When> when,
        Optional<Expectation> expectation) {
    /** One of the whole model or of a mode that no study has written. Without a point, a displacement is the largest. */
    public static SolidProbe of(Place place, SolidQuantity quantity, int mode) {
        return new SolidProbe(
                place,
                quantity.keyword() + (mode > 0 ? mode : ""),
                quantity,
                Optional.empty(),
                Optional.empty(),
                mode,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** What a probe is checked against. */
    record Context(
            SolidAnalysis analysis,
            SolidMethod method,
            Cases cases,
            List<SolidHold> supports,
            Map<String, Substance> materials) {}

    static SolidProbe read(Node node, TargetReader targets, Context context) {
        Keys keys = new Keys(node, SolidGrammar.PROBE);
        SolidAnalysis.Kind kind = context.analysis.kind();
        Analysis common = context.analysis.common();
        SolidQuantity quantity = keys.required("quantity", "uz").choice(SolidQuantity.values(), SolidQuantity::keyword);
        if (!quantity.isGivenBy(kind, context.method)) {
            throw keys.get("quantity")
                    .refusal(
                            kind.words() + " by " + context.method.word() + " has no " + quantity.keyword(),
                            "Ask for "
                                    + Words.list(
                                            Stream.of(SolidQuantity.values())
                                                    .filter(one -> one.isGivenBy(kind, context.method))
                                                    .map(SolidQuantity::keyword)
                                                    .toList(),
                                            "or"));
        }
        int mode = quantity.scope() == SolidQuantity.Scope.MODE ? ProbeRequest.mode(keys, common) : 0;
        Optional<When> when =
                keys.optional("when").map(given -> When.read(given, Quantity.TIME, common, targets.quantities()));
        boolean atPoint = quantity.isAtPoint()
                || when.filter(mark -> mark.watched().isAtPoint()).isPresent();
        Map<String, Boolean> fits = Map.of(
                "mode",
                mode > 0,
                "at",
                atPoint,
                "material",
                atPoint,
                "support",
                quantity.scope() == SolidQuantity.Scope.SUPPORT,
                "case",
                kind == SolidAnalysis.Kind.STATIC);
        keys.refuse(
                quantity.keyword() + " in " + kind.words() + " has no use for this key",
                "Remove it",
                fits.keySet().stream()
                        .filter(key -> !fits.getOrDefault(key, true))
                        .sorted()
                        .toArray(String[]::new));
        keys.optional("case")
                .ifPresent(name -> Cases.find(name.text("the name of a case"), name, context.cases.named()));
        if (quantity.scope() == SolidQuantity.Scope.SUPPORT && quantity.dimension() != Dimension.FORCE) {
            keys.required("support", "NAME");
        }
        if (keys.has("support") && context.supports.isEmpty()) {
            throw keys.get("support").refusal("the study has no supports", "Remove the probe");
        }
        return new SolidProbe(
                node.place(),
                keys.optional("name")
                        .map(name -> name.text("a name"))
                        .orElse(quantity.keyword() + (mode > 0 ? mode : "")),
                quantity,
                atPoint ? Optional.of(targets.point(keys.required("at", "[0, 0, 0]"))) : Optional.empty(),
                keys.optional("material")
                        .map(name -> Material.named(name, context.materials).name()),
                mode,
                keys.optional("support")
                        .map(name -> context.supports.indexOf(
                                name.choice(context.supports.toArray(SolidHold[]::new), SolidHold::name))),
                keys.optional("case").map(name -> name.text("")),
                when,
                ProbeRequest.expectation(keys, quantity.dimension(), targets.quantities()));
    }
}
