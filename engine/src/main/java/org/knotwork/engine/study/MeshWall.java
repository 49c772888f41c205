package org.knotwork.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.fem.plate.HuZhangPlate;
import org.knotwork.fem.shell.HuWashizuShell;
import org.knotwork.fem.wall.LayeredWall;
import org.knotwork.fem.wall.Mises;
import org.knotwork.fem.wall.SolidMises;
import org.knotwork.fem.wall.UnitCell;
import org.knotwork.fem.wall.Wall;

/**
 * The keys of a shell that only the methods on meshes have.
 *
 * @param inelastic makes the wall, if it is more than its plies
 * @param extraMass what inclusions add to a unit of area
 */
public record MeshWall(Elements elements, Optional<Supplier<Wall>> inelastic, double extraMass) {
    private static final int POINTS = 6;
    private static final int BRICKS = 6;
    private static final double PENALTY = 2;

    /** What all faces of a mesh must agree in. */
    public record Elements(
            Shell.Method method, HuWashizuShell.Options quadrilateral, double penalty, HuZhangPlate.Variant variant) {}

    static MeshWall read(
            Keys keys,
            Shell.Method method,
            List<Material> plies,
            Quantities quantities,
            Map<String, Material> materials) {
        String cause = "the method " + method.keyword() + " has no use for this";
        if (method != Shell.Method.HU_WASHIZU) {
            keys.refuse(cause, "Remove the key, or use hu-washizu", ShellGrammar.QUADRILATERAL);
        }
        if (method != Shell.Method.DG) {
            keys.refuse(cause, "Remove the key, or use dg", "penalty");
        }
        if (method != Shell.Method.HU_ZHANG) {
            keys.refuse(cause, "Remove the key, or use hu-zhang", "variant");
        }
        Elements elements = new Elements(
                method,
                new HuWashizuShell.Options(
                        keys.optional("element")
                                .map(word -> word.choice(HuWashizuShell.Element.values()))
                                .orElse(HuWashizuShell.Options.USUAL.element()),
                        keys.whole("strainModes").orElse(HuWashizuShell.Options.USUAL.modes()),
                        keys.optional("shapeFactor")
                                .map(node -> quantities.notNegative(node, Dimension.NUMBER))
                                .orElse(0.0)),
                keys.optional("penalty")
                        .map(node -> quantities.positive(node, Dimension.NUMBER))
                        .orElse(PENALTY),
                keys.optional("variant")
                        .map(word -> word.choice(HuZhangPlate.Variant.values()))
                        .orElse(HuZhangPlate.Variant.TFSRM));
        if (!Set.of(0, 2, 4, 7, 9, 11, 13).contains(elements.quadrilateral.modes())) {
            throw keys.get("strainModes").isNot("0, 2, 4, 7, 9, 11 or 13");
        }
        if (plies.stream().allMatch(ply -> ply.law().isEmpty()) && !keys.has("inclusion")) {
            keys.refuse("a linear wall is integrated exactly", "Remove the key", "thicknessPoints");
            return new MeshWall(elements, Optional.empty(), 0);
        }
        if (method != Shell.Method.HU_WASHIZU && method != Shell.Method.DG) {
            throw keys.place()
                    .refusal(
                            "the method " + method.keyword() + " has only linear walls of plies",
                            "Write 'method: hu-washizu', or use a linear material");
        }
        keys.refuse("a wall that is not linear has one material", "Give its thickness and material", "plies");
        double thickness = quantities.positive(keys.get("thickness"), Dimension.LENGTH);
        int points = keys.whole("thicknessPoints").orElse(POINTS);
        return keys.has("inclusion")
                ? withBalls(keys, elements, plies.get(0), quantities, materials)
                : new MeshWall(
                        elements, plies.get(0).law().map(law -> () -> new LayeredWall(law, thickness, points)), 0);
    }

    private static MeshWall withBalls(
            Keys shell, Elements elements, Material matrix, Quantities quantities, Map<String, Material> materials) {
        shell.refuse("a wall with inclusions is integrated by its cells", "Remove the key", "thicknessPoints");
        Keys keys = new Keys(shell.get("inclusion"), ShellGrammar.INCLUSION);
        Material ball = Material.named(keys.required("material", "foam"), materials);
        double thickness = quantities.positive(shell.get("thickness"), Dimension.LENGTH);
        double spacing = keys.optional("spacing")
                .map(node -> quantities.positive(node, Dimension.LENGTH))
                .orElse(thickness);
        double diameter = quantities.positive(keys.required("diameter", "35 cm"), Dimension.LENGTH);
        if (diameter > Math.min(spacing, thickness)) {
            throw keys.get("diameter")
                    .refusal(
                            "the balls do not fit into their cells",
                            "Make them smaller than the thickness and the spacing");
        }
        if (matrix.density().isPresent()) {
            ball.requireDensity("the wall's mass");
        }
        if (Stream.of(matrix, ball).anyMatch(material -> material.expansion().isPresent())) {
            throw keys.place().refusal("a wall with inclusions cannot be heated", "Remove 'alpha' from its materials");
        }
        SolidMises outer = solid(matrix);
        SolidMises inner = solid(ball);
        int bricks = keys.whole("elements").orElse(BRICKS);
        return new MeshWall(
                elements,
                Optional.of(() -> new UnitCell(spacing, thickness, outer, diameter, inner, bricks)),
                (ball.density().orElse(0) - matrix.density().orElse(0))
                        * Math.PI
                        / 6
                        * Math.pow(diameter, 3)
                        / (spacing * spacing));
    }

    private static SolidMises solid(Material material) {
        if (material.law().orElse(null) instanceof Mises law && law.elastic().poissonsRatio() < 0.5) {
            return new SolidMises(law.elastic(), law.yield(), law.hardening());
        }
        if (material.law().isEmpty()
                && material.elasticity() instanceof IsotropicMaterial elastic
                && elastic.poissonsRatio() < 0.5) {
            return new SolidMises(elastic, Double.POSITIVE_INFINITY, 0);
        }
        throw material.place()
                .refusal(
                        "a cell's materials are isotropic, linear or plastic, and not incompressible",
                        "Give E, a nu below 0.5, and any yield");
    }
}
