package org.knotwork.engine.study;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.api.BadInputException;
import org.knotwork.core.material.Elasticity;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.material.OrthotropicMaterial;
import org.knotwork.core.material.Ply;
import org.knotwork.core.material.Strength;
import org.knotwork.engine.text.Spelling;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.wall.Mises;
import org.knotwork.fem.wall.NeoHooke;
import org.knotwork.fem.wall.PlaneLaw;

/**
 * A named material of a study.
 *
 * @param expansion along and across the fibres
 * @param law where it is not linear
 * @param hasShear whether its moduli of transverse shear are known, and not guessed
 */
public record Material(
        Place place,
        String name,
        Elasticity elasticity,
        OptionalDouble density,
        Optional<Vector2dc> expansion,
        Optional<Strength> strength,
        boolean hasShear,
        Optional<PlaneLaw> law) {

    static Material read(String name, Node node, Quantities quantities) {
        Keys keys = new Keys(node, ShellGrammar.MATERIAL);
        boolean isotropic = !keys.hasAny(ShellGrammar.ORTHOTROPIC) || keys.has("E");
        String mixed = "a material is either isotropic or orthotropic";
        String mend = "Give E, nu and alpha, or else " + Words.list(ShellGrammar.ORTHOTROPIC.keys(), "and");
        if (isotropic) {
            keys.refuse(mixed, mend, ShellGrammar.ORTHOTROPIC);
        } else {
            keys.refuse(mixed, mend, "nu", "alpha");
        }
        ToDoubleFunction<String> alpha = key -> quantities.value(keys.required(key, "1.2e-5 /K"), Dimension.EXPANSION);
        return new Material(
                node.place(),
                name,
                isotropic ? isotropic(keys, quantities) : orthotropic(keys, quantities),
                keys.optional("density").stream()
                        .mapToDouble(given -> quantities.notNegative(given, Dimension.DENSITY))
                        .findFirst(),
                keys.hasAny("alpha", "alpha1", "alpha2")
                        ? Optional.of(new Vector2d(
                                alpha.applyAsDouble(isotropic ? "alpha" : "alpha1"),
                                alpha.applyAsDouble(isotropic ? "alpha" : "alpha2")))
                        : Optional.empty(),
                keys.optional("strength").map(given -> strength(given, quantities)),
                isotropic || keys.has("G23"),
                law(keys, quantities, isotropic));
    }

    private static Optional<PlaneLaw> law(Keys keys, Quantities quantities, boolean isotropic) {
        if (!keys.has("yield")) {
            keys.refuse("only a material that yields can harden", "Add 'yield', or remove the key", "hardening");
        }
        boolean rubber = keys.says("model", "neo-hooke");
        if (!isotropic || rubber || keys.has("strength")) {
            keys.refuse("only an isotropic material that is otherwise linear can yield", "Remove the key", "yield");
        }
        if (rubber && (!isotropic || keys.has("strength"))) {
            throw keys.get("model").refusal("a rubber is isotropic", "Give it only E and nu");
        }
        return rubber
                ? Optional.of(new NeoHooke(isotropic(keys, quantities)))
                : keys.optional("yield")
                        .map(node -> new Mises(
                                isotropic(keys, quantities),
                                quantities.positive(node, Dimension.STRESS),
                                keys.optional("hardening")
                                        .map(given -> quantities.notNegative(given, Dimension.STRESS))
                                        .orElse(0.0)));
    }

    static IsotropicMaterial isotropic(Keys keys, Quantities quantities) {
        double modulus = quantities.positive(keys.required("E", "210 GPa"), Dimension.STRESS);
        Node ratio = keys.required("nu", "0.3");
        double nu = quantities.value(ratio, Dimension.NUMBER);
        if (nu <= -1 || nu > 0.5) {
            throw ratio.refusal(
                    "no isotropic material has a Poisson's ratio of " + ratio.text(""),
                    "Write one above -1 and at most 0.5");
        }
        return new IsotropicMaterial(modulus, nu);
    }

    private static Elasticity orthotropic(Keys keys, Quantities quantities) {
        ToDoubleFunction<String> modulus = key -> quantities.positive(keys.required(key, "10 GPa"), Dimension.STRESS);
        double e1 = modulus.applyAsDouble("E1");
        double e2 = modulus.applyAsDouble("E2");
        Node ratio = keys.required("nu12", "0.3");
        double nu = quantities.value(ratio, Dimension.NUMBER);
        if (nu * nu * e2 >= e1) {
            throw ratio.refusal(
                    "with this Poisson's ratio the material would give energy away",
                    "Write one below the root of E1 over E2, which is " + Words.number(Math.sqrt(e1 / e2), 3));
        }
        return new OrthotropicMaterial(
                e1,
                e2,
                nu,
                modulus.applyAsDouble("G12"),
                modulus.applyAsDouble(keys.has("G13") ? "G13" : "G12"),
                modulus.applyAsDouble(keys.has("G23") ? "G23" : "G12"));
    }

    private static Strength strength(Node node, Quantities quantities) {
        Keys keys = new Keys(node, ShellGrammar.STRENGTH);
        double[] values = ShellGrammar.STRENGTH.keys().stream()
                .mapToDouble(key -> quantities.positive(keys.required(key, "500 MPa"), Dimension.STRESS))
                .toArray();
        return new Strength(values[0], values[1], values[2], values[3], values[4]);
    }

    /** The one that a value names. */
    static <T> T named(Node named, Map<String, T> materials) {
        String name = named.text("the name of a material");
        T material = materials.get(name);
        if (material == null) {
            throw materials.isEmpty()
                    ? named.refusal("there is no material '" + name + "'", "Add it under 'materials'")
                    : named.refusal(
                            "there is no material '" + name + "'; the nearest is '"
                                    + Spelling.nearest(name, materials.keySet()) + "'",
                            "Name " + Words.list(materials.keySet(), "or") + ", or add it under 'materials'");
        }
        return material;
    }

    Ply ply(double thickness, double angle) {
        Vector2dc alpha = expansion.orElse(new Vector2d());
        return new Ply(elasticity, thickness, angle, density.orElse(0), alpha.x(), alpha.y(), strength);
    }

    void requireMass(String user) {
        requireDensity(user);
        if (density.orElseThrow() == 0) {
            throw place.refusal(
                    "the density is zero, and " + user + " needs mass", "Write one such as 'density: 7850 kg/m3'");
        }
    }

    /** Refuses a material without a density, which {@code user} needs. */
    void requireDensity(String user) {
        if (density.isEmpty()) {
            throw missing("density", user, "7850 kg/m3");
        }
    }

    public void requireExpansion() {
        if (expansion.isEmpty()) {
            throw missing(elasticity instanceof IsotropicMaterial ? "alpha" : "alpha1", "a temperature", "1.2e-5 /K");
        }
    }

    public void requireStrength(String user) {
        if (strength.isEmpty()) {
            throw missing("strength", user, "{Xt: 1500, Xc: 1200, Yt: 50, Yc: 250, S: 70}");
        }
    }

    BadInputException missing(String key, String user, String example) {
        return place.refusal(
                "the key '" + key + "' is missing, and " + user + " needs it",
                "Add it, as in '" + key + ": " + example + "'");
    }
}
