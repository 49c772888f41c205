package org.knotwork.engine.study;

import java.util.List;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.mesh.Division;

/**
 * The keys of a dynamic analysis.
 *
 * @param damping Rayleigh's factors on the mass and on the stiffness
 * @param spin in radians for each second
 * @param settled whether the start is the static equilibrium under the loads of time 0
 * @param frames about how many steps are written whole
 */
public record Timing(
        boolean linear,
        double duration,
        int steps,
        double spectralRadius,
        Vector2dc damping,
        Vector3dc velocity,
        Vector3dc spin,
        Vector3dc about,
        boolean settled,
        int frames,
        boolean explicit) {

    private static final int STEPS = 200;

    private static final int FRAMES = 20;

    private static final double SPECTRAL_RADIUS = 0.9;

    /** With so many times the steps. */
    public Timing paced(double factor) {
        return new Timing(
                linear,
                duration,
                Division.scaled(steps, factor),
                spectralRadius,
                damping,
                velocity,
                spin,
                about,
                settled,
                frames,
                explicit);
    }

    static Timing read(Keys keys, Quantities quantities, boolean hangs) {
        double duration = quantities.positive(keys.required("duration", "50 ms"), Dimension.TIME);
        int steps = keys.whole("steps").orElse(STEPS);
        if (keys.has("timeStep")) {
            keys.refuse("steps and timeStep both say how long a step is", "Keep one of the two", "steps");
            double count = Math.ceil(duration / quantities.positive(keys.get("timeStep"), Dimension.TIME) - 1e-6);
            if (count > Grammar.MOST_TIME_STEPS) {
                throw keys.get("timeStep")
                        .refusal("that makes more than " + Grammar.MOST_TIME_STEPS + " steps", "Write a longer one");
            }
            steps = (int) Math.max(1, count);
        }
        double radius = keys.optional("spectralRadius")
                .map(node -> quantities.notNegative(node, Dimension.NUMBER))
                .orElse(SPECTRAL_RADIUS);
        if (radius > 1) {
            throw keys.get("spectralRadius")
                    .refusal("above 1 every step would add energy", "Write a value from 0 to 1");
        }
        if (!keys.has("spin")) {
            keys.refuse("this is the centre of a spin, and there is none", "Remove the key", "about");
        }
        return new Timing(
                !keys.optional("nonlinear").map(Node::flag).orElse(hangs),
                duration,
                steps,
                radius,
                keys.optional("damping").map(node -> damping(node, quantities)).orElse(new Vector2d()),
                keys.optional("velocity")
                        .map(node -> quantities.vector(node, Dimension.VELOCITY))
                        .orElse(new Vector3d()),
                keys.optional("spin")
                        .map(node -> quantities.angles(node, Dimension.SPIN))
                        .orElse(new Vector3d()),
                keys.has("spin")
                        ? quantities.vector(keys.required("about", "[0, 0, 0]"), Dimension.LENGTH)
                        : new Vector3d(),
                keys.says("start", "static"),
                keys.whole("frames").orElse(FRAMES),
                keys.says("scheme", "explicit"));
    }

    private static Vector2dc damping(Node node, Quantities quantities) {
        Keys keys = new Keys(node, StructureGrammar.DAMPING);
        if (keys.hasAny("mass", "stiffness")) {
            keys.refuse(
                    "Rayleigh's two factors already set the damping",
                    "Give either those, or ratio and frequencies",
                    "ratio",
                    "frequencies");
            return new Vector2d(
                    keys.optional("mass")
                            .map(factor -> quantities.notNegative(factor, Dimension.FREQUENCY))
                            .orElse(0.0),
                    keys.optional("stiffness")
                            .map(factor -> quantities.notNegative(factor, Dimension.TIME))
                            .orElse(0.0));
        }
        Node given = keys.required("ratio", "2%");
        String text = given.text("a share of critical damping, such as 2%");
        double ratio = quantities.notNegative(
                        new Node.Scalar(given.place(), text.replaceFirst("%$", ""), false), Dimension.NUMBER)
                / (text.endsWith("%") ? 100 : 1);
        List<Node> frequencies = keys.required("frequencies", "[10, 100]").asList();
        if (frequencies.isEmpty() || frequencies.size() > 2) {
            throw keys.get("frequencies")
                    .refusal("Rayleigh damping meets a ratio at one or two frequencies", "Write them as in [10, 100]");
        }
        double low = 2 * Math.PI * quantities.positive(frequencies.get(0), Dimension.FREQUENCY);
        double high = 2 * Math.PI * quantities.positive(frequencies.get(frequencies.size() - 1), Dimension.FREQUENCY);
        return new Vector2d(low * high, 1).mul(2 * ratio / (low + high));
    }
}
