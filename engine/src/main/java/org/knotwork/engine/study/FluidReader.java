package org.knotwork.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.rods.cable.Fluid;

/** Reads the loads {@code buoyancy}, {@code wind} and {@code current}. */
record FluidReader(Quantities quantities) {
    /** In kilograms for each cubic metre. */
    private static final double AIR = 1.225;

    private static final double SEA = 1025;

    /** Of a smooth cylinder below the critical Reynolds number. */
    private static final double DRAG = 1.2;

    Load read(String kind, Target along, Node node) {
        boolean buoyant = kind.equals("buoyancy");
        boolean wind = kind.equals("wind");
        Keys keys = new Keys(node, buoyant ? ActionGrammar.BUOYANCY : ActionGrammar.STREAM);
        double density = keys.optional("density")
                .map(given -> quantities.positive(given, Dimension.DENSITY))
                .orElse((wind ? AIR : SEA) / quantities.system().inSi(Dimension.DENSITY));
        Optional<Double> level = keys.optional("level").map(given -> quantities.value(given, Dimension.LENGTH));
        Vector3dc velocity = buoyant
                ? new Vector3d()
                : quantities.vector(keys.required("velocity", "[10 m/s, 0, 0]"), Dimension.VELOCITY);
        DoubleUnaryOperator profile =
                keys.optional("profile").map(this::profile).orElse(height -> 1);
        double drag = coefficient(keys, "drag", buoyant ? 0 : DRAG);
        double friction = coefficient(keys, "friction", 0);
        double addedMass = coefficient(keys, "addedMass", buoyant || wind ? 0 : 1);
        return new Load.Immersed(
                along,
                buoyant,
                gravity -> new Fluid(
                        density,
                        new Vector3d(gravity).mul(buoyant ? -density : 0),
                        velocity,
                        profile,
                        drag,
                        friction,
                        addedMass,
                        StudyFile.up(gravity),
                        level.filter(given -> wind).orElse(Double.NEGATIVE_INFINITY),
                        level.filter(given -> !wind).orElse(Double.POSITIVE_INFINITY)));
    }

    private double coefficient(Keys keys, String key, double usual) {
        return keys.optional(key)
                .map(given -> quantities.notNegative(given, Dimension.NUMBER))
                .orElse(usual);
    }

    private DoubleUnaryOperator profile(Node node) {
        if (node instanceof Node.Mapping) {
            Keys keys = new Keys(node, ActionGrammar.POWER_LAW);
            double reference = quantities.positive(keys.required("height", "10 m"), Dimension.LENGTH);
            double power = quantities.positive(keys.required("power", "0.14"), Dimension.NUMBER);
            return height -> Math.pow(Math.max(0, height / reference), power);
        }
        List<Node> rows = node.asList();
        if (rows.size() < 2 || rows.stream().anyMatch(row -> row.asList().size() != 2)) {
            throw node.isNot("rows of a height and a factor, as in [[0, 0], [100, 1]], or {height: 10, power: 0.14}");
        }
        double[] heights = rows.stream()
                .mapToDouble(row -> quantities.value(row.asList().get(0), Dimension.LENGTH))
                .toArray();
        for (int i = 1; i < heights.length; i++) {
            if (heights[i] <= heights[i - 1]) {
                throw rows.get(i).refusal("the heights do not ascend", "Sort the rows");
            }
        }
        double[] factors = rows.stream()
                .mapToDouble(row -> quantities.value(row.asList().get(1), Dimension.NUMBER))
                .toArray();
        return height -> History.between(heights, factors, height);
    }
}
