package org.knotwork.engine.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3dc;
import org.knotwork.rods.cable.CableBasis;
import org.knotwork.rods.nodal.Interpolation;
import org.knotwork.rods.nodal.NodalRod;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.minimise.TrustRegion;

/**
 * An entry of {@code rods}: curves with their section.
 *
 * @param along curves or edges; empty for a straight line between two points
 * @param material may be empty for a section that is given by its stiffness
 * @param up the direction of the height at the start
 * @param upIsNormal whether the height follows the normal of the shell that the rod lies on
 * @param pinned whether its joints pass no moment
 * @param elements for each curve, where the entry says so
 */
public record RodEntry(
        Place place,
        Optional<Target> along,
        List<Vector3dc> between,
        Method method,
        RodSection section,
        Optional<Material> material,
        Optional<Vector3dc> up,
        boolean upIsNormal,
        boolean pinned,
        Optional<Integer> elements,
        Nodal nodal,
        Hanging hanging) {
    /** The theory and its discretisation. */
    public enum Method {
        COSSERAT,
        CABLE,
        GEODESIC,
        PETROV_GALERKIN;

        /** As a study writes it. */
        public String keyword() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Whether it has solvers of its own, which know nothing but such rods. */
        public boolean isNodal() {
            return this == GEODESIC || this == PETROV_GALERKIN;
        }
    }

    /** The choices of the geodesic and the Petrov-Galerkin method. */
    public record Nodal(NodalRod.Scheme scheme, int degree, TrustRegion.Norm norm) {}

    /**
     * The choices of a cable.
     *
     * @param length unstretched, if it is not the curve's
     * @param continuity of its splines, if it is not the highest
     */
    public record Hanging(
            Optional<Double> length,
            CableBasis.Discretisation discretisation,
            Optional<Integer> continuity,
            boolean removesOutliers) {}

    static RodEntry read(Node node, TargetReader targets, Map<String, Material> materials) {
        Keys keys = new Keys(node, RodGrammar.ROD);
        Quantities quantities = targets.quantities();
        Method method = keys.optional("method")
                .map(word -> word.choice(Method.values()))
                .orElse(Method.COSSERAT);
        refuseForeign(keys, method);
        boolean line = keys.oneOf("curves", "edges", "between").equals("between");
        if (line && keys.list("between").size() != 2) {
            throw keys.get("between").refusal("a line has two ends", "Write [[x0, y0, z0], [x1, y1, z1]]");
        }
        Optional<Material> material = keys.optional("material").map(named -> Material.named(named, materials));
        Node given = keys.required("section", "{circle: {diameter: 10 mm}}");
        RodSection section = new SectionReader(quantities)
                .read(
                        given,
                        material,
                        () -> Material.named(
                                keys.required(
                                        "material",
                                        materials.keySet().stream().findFirst().orElse("steel")),
                                materials),
                        keys.optional("offset")
                                .map(offset -> offset(offset, quantities))
                                .orElse(new Vector2d()),
                        method == Method.CABLE);
        if (method == Method.CABLE && !(section.profile().round() && section.isAlikeAllRound())) {
            throw given.refusal(
                    "a cable is the same all round",
                    "Give a circle, a tube, or EA and one EI; or use 'method: cosserat'");
        }
        boolean normal = keys.optional("up").filter(up -> up.is("normal")).isPresent();
        return new RodEntry(
                node.place(),
                line ? Optional.empty() : Optional.of(targets.target(keys)),
                keys.list("between").stream()
                        .map(end -> quantities.vector(end, Dimension.LENGTH))
                        .toList(),
                method,
                section,
                material,
                keys.optional("up").filter(up -> !normal).map(up -> quantities.direction(up, Dimension.NUMBER)),
                normal,
                keys.says("joints", "pinned"),
                keys.whole("elements"),
                nodal(keys, method),
                hanging(keys, quantities));
    }

    private static void refuseForeign(Keys keys, Method method) {
        BiConsumer<String, String[]> only = (owner, names) -> keys.refuse(
                "the method " + method.keyword() + " has no use for this key",
                "Remove it, or write 'method: " + owner + "'",
                names);
        if (method == Method.CABLE) {
            only.accept("cosserat", new String[] {"up", "offset", "joints"});
        } else {
            only.accept("cable", RodGrammar.CABLE.keys().toArray(String[]::new));
        }
        if (method != Method.PETROV_GALERKIN) {
            only.accept(
                    "petrov-galerkin",
                    method == Method.GEODESIC ? new String[] {"element"} : new String[] {"element", "integration"});
        }
        if (method != Method.GEODESIC) {
            only.accept("geodesic", new String[] {"norm"});
        }
    }

    private static Vector2dc offset(Node node, Quantities quantities) {
        if (node instanceof Node.Scalar) {
            return new Vector2d(0, quantities.value(node, Dimension.LENGTH));
        }
        Keys keys = new Keys(node, RodGrammar.OFFSET);
        ToDoubleFunction<String> along = key -> keys.optional(key)
                .map(value -> quantities.value(value, Dimension.LENGTH))
                .orElse(0.0);
        return new Vector2d(along.applyAsDouble("width"), along.applyAsDouble("height"));
    }

    private static Nodal nodal(Keys keys, Method method) {
        String element = keys.word("element").orElse(method == Method.GEODESIC ? "r3-so3" : "r12-quadratic");
        return new Nodal(
                new NodalRod.Scheme(
                        element.startsWith("r12")
                                ? Interpolation.R12
                                : element.equals("se3") ? Interpolation.SE3 : Interpolation.R3_SO3,
                        method == Method.GEODESIC,
                        !keys.says("integration", "full")),
                element.equals("r12-quadratic") ? 2 : 1,
                keys.optional("norm")
                        .map(word -> word.choice(TrustRegion.Norm.values()))
                        .orElse(TrustRegion.Norm.MAX));
    }

    private static Hanging hanging(Keys keys, Quantities quantities) {
        CableBasis.Discretisation kind = keys.optional("discretisation")
                .map(word -> word.choice(CableBasis.Discretisation.values()))
                .orElse(CableBasis.Discretisation.SPLINE);
        if (kind != CableBasis.Discretisation.SPLINE) {
            keys.refuse(
                    "Hermite's splines are cubic, once differentiable and have no outliers",
                    "Remove the key, or write 'discretisation: spline'",
                    "continuity",
                    "outliers");
        }
        return new Hanging(
                keys.optional("length").map(length -> quantities.positive(length, Dimension.LENGTH)),
                kind,
                keys.whole("continuity"),
                keys.says("outliers", "removed"));
    }

    public boolean isCable() {
        return method == Method.CABLE;
    }

    /** Whether its mass is known, though it may be zero. */
    public boolean hasDensity() {
        return section.hasStress() ? material.orElseThrow().density().isPresent() : section.mass() > 0;
    }

    /** Refuses a rod whose mass is not known or, if {@code positive}, is zero. */
    void requireMass(String user, boolean positive) {
        if (section.hasStress() && positive) {
            material.orElseThrow().requireMass(user);
        } else if (section.hasStress()) {
            material.orElseThrow().requireDensity(user);
        } else if (!hasDensity()) {
            throw place.refusal(
                    "the section has no mass, and " + user + " needs one",
                    "Add it to 'stiffness', as in 'mass: 2 kg/m'");
        }
    }
}
