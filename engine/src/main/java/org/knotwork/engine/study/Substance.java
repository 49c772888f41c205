package org.knotwork.engine.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;

/**
 * A named material of a study of solids. It has only what its analysis needs.
 *
 * @param numbers the plain properties that are given, by their keys
 */
public record Substance(
        Place place, String name, Optional<Rubber> rubber, Optional<Slip> slip, Map<String, Double> numbers) {
    /** A slip system, with unit vectors at right angles. */
    public record Slip(
            Vector3dc direction,
            Vector3dc normal,
            double coupleModulus,
            double curvatureModulus,
            double yieldStress,
            double hardening) {}

    static Substance read(String name, Node node, Quantities quantities) {
        if (node.child("yield").isPresent() || node.child("E1").isPresent()) {
            throw node.refusal(
                    "a solid is isotropic, and yields only along a slip system",
                    "Give E and nu or a rubber, and put any yield stress under 'slip'");
        }
        Keys keys = new Keys(node, SolidGrammar.MATERIAL);
        Map<String, Double> numbers = new HashMap<>();
        for (String key : List.of(
                "density", "alpha", "conductivity", "specificHeat", "permittivity", "permeability", "soundSpeed")) {
            Dimension dimension = ((Form.Measure) SolidGrammar.MATERIAL.form(key)).dimension();
            keys.optional(key)
                    .ifPresent(given -> numbers.put(
                            key,
                            switch (key) {
                                case "alpha" -> quantities.value(given, dimension);
                                case "density" -> quantities.notNegative(given, dimension);
                                default -> quantities.positive(given, dimension);
                            }));
        }
        return new Substance(
                node.place(),
                name,
                keys.hasAny("E", "nu", "model", "mooneyRivlin", "modifiedMooneyRivlin")
                        ? Optional.of(rubber(keys, quantities))
                        : Optional.empty(),
                keys.optional("slip").map(given -> slip(new Keys(given, SolidGrammar.SLIP), quantities)),
                numbers);
    }

    private static Rubber rubber(Keys keys, Quantities quantities) {
        keys.word("model");
        if (!keys.hasAny("mooneyRivlin", "modifiedMooneyRivlin")) {
            IsotropicMaterial elastic = Material.isotropic(keys, quantities);
            return SolidMaterial.of(elastic.youngsModulus(), elastic.poissonsRatio())
                    .rubber();
        }
        keys.refuse("the rubber's own constants give its stiffness", "Remove the key", "E", "nu", "model", "slip");
        boolean plain = keys.oneOf("mooneyRivlin", "modifiedMooneyRivlin").equals("mooneyRivlin");
        Keys own = plain
                ? new Keys(keys.get("mooneyRivlin"), SolidGrammar.MOONEY_RIVLIN)
                : new Keys(keys.get("modifiedMooneyRivlin"), SolidGrammar.MODIFIED_MOONEY_RIVLIN);
        double first = quantities.positive(own.required(plain ? "a" : "alpha", "0.4 MPa"), Dimension.STRESS);
        double second = quantities.notNegative(own.required(plain ? "b" : "beta", "0.1 MPa"), Dimension.STRESS);
        return plain
                ? new Rubber.MooneyRivlin(
                        first,
                        second,
                        own.optional("c")
                                .map(given -> quantities.notNegative(given, Dimension.STRESS))
                                .orElse(Double.POSITIVE_INFINITY))
                : new Rubber.ModifiedMooneyRivlin(
                        first,
                        second,
                        quantities.notNegative(own.required("epsilon1", "0.1 MPa"), Dimension.STRESS),
                        quantities.positive(own.required("epsilon2", "10"), Dimension.NUMBER));
    }

    private static Slip slip(Keys keys, Quantities quantities) {
        Vector3d direction = quantities
                .direction(keys.required("direction", "[1, 0, 0]"), Dimension.NUMBER)
                .normalize(new Vector3d());
        Vector3d normal = quantities
                .direction(keys.required("normal", "[0, 1, 0]"), Dimension.NUMBER)
                .normalize(new Vector3d());
        if (Math.abs(direction.dot(normal)) > 1e-3) {
            throw keys.get("normal")
                    .refusal("the slip must lie in its plane", "Write a normal at right angles to the direction");
        }
        ToDoubleFunction<String> stress = key -> keys.optional(key)
                .map(given -> quantities.notNegative(given, Dimension.STRESS))
                .orElse(0.0);
        return new Slip(
                direction,
                normal.fma(-direction.dot(normal), direction).normalize(),
                quantities.positive(keys.required("coupleModulus", "20 GPa"), Dimension.STRESS),
                quantities.positive(keys.required("curvatureModulus", "100 N"), Dimension.FORCE),
                stress.applyAsDouble("yield"),
                stress.applyAsDouble("hardening"));
    }

    public double number(String key, double otherwise) {
        return numbers.getOrDefault(key, otherwise);
    }

    /** For one that is known to have a stiffness. */
    public SolidMaterial elastic() {
        return new SolidMaterial(rubber.orElseThrow(), number("density", 0), number("alpha", 0));
    }

    void require(String key, String user, String example) {
        if (key.equals("E")
                ? rubber.isEmpty()
                : key.equals("slip")
                        ? slip.isEmpty()
                        : number(key, 0) == 0 && !(key.equals("alpha") && numbers.containsKey(key))) {
            throw place.refusal(
                    "the key '" + key + "' is " + (numbers.containsKey(key) ? "zero" : "missing") + ", and " + user
                            + " needs it",
                    "Write it as in '" + key + ": " + example + "'");
        }
    }
}
