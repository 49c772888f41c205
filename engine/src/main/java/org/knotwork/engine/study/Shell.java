package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.knotwork.core.material.OrthotropicMaterial;
import org.knotwork.core.material.Ply;
import org.knotwork.shells.ShellSection;

/**
 * An entry of {@code shells}: faces with their wall.
 *
 * @param materials of each ply of the section
 */
public record Shell(
        Place place, Selection faces, Method method, ShellSection section, List<Material> materials, MeshWall onMesh) {

    /** The theory. */
    public enum Method {
        KIRCHHOFF_LOVE,
        REISSNER_MINDLIN,
        HU_WASHIZU,
        DG,
        HU_ZHANG;

        public boolean isMeshed() {
            return compareTo(REISSNER_MINDLIN) > 0;
        }

        public String keyword() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private record Layer(Material material, Ply ply) {}

    static Shell read(Node node, TargetReader targets, Map<String, Material> materials) {
        Keys keys = new Keys(node, ShellGrammar.SHELL);

        Method method = keys.optional("method")
                .map(word -> word.choice(Method.values()))
                .orElse(Method.KIRCHHOFF_LOVE);
        Selection faces = targets.selection(keys.required("faces", "all"), false);
        List<Layer> layers = new ArrayList<>();
        if (keys.has("plies")) {
            keys.refuse("a laminate has this for each of its plies", "Move it there", "thickness", "angle");
            for (Node ply : keys.list("plies")) {
                layers.add(layer(new Keys(ply, ShellGrammar.PLY), keys, targets.quantities(), materials));
            }
            if (layers.isEmpty() || layers.size() > ShellGrammar.MOST_PLIES) {
                throw keys.get("plies")
                        .refusal(
                                "a laminate has 1 to " + ShellGrammar.MOST_PLIES + " plies",
                                "List them from the bottom, each as {material, thickness, angle}");
            }
        } else {
            keys.refuse("only a laminate can be mirrored", "Remove the key, or give 'plies'", "symmetric");
            layers.add(layer(keys, keys, targets.quantities(), materials));
        }
        for (int k = keys.optional("symmetric").map(Node::flag).orElse(false) ? layers.size() - 1 : -1; k >= 0; k--) {
            layers.add(layers.get(k));
        }
        for (Layer layer : layers) {
            if (method != Method.KIRCHHOFF_LOVE && !layer.material.hasShear()) {
                throw layer.material.missing("G23", method.keyword(), "3.5 GPa");
            }
        }
        List<Material> used = layers.stream().map(Layer::material).toList();
        MeshWall onMesh = MeshWall.read(keys, method, used, targets.quantities(), materials);
        return new Shell(
                node.place(),
                faces,
                method,
                new ShellSection(
                        layers.stream().map(Layer::ply).toList(),
                        keys.optional("direction")
                                .map(given -> targets.quantities().direction(given, Dimension.NUMBER))),
                used,
                onMesh);
    }

    private static Layer layer(Keys ply, Keys entry, Quantities quantities, Map<String, Material> materials) {
        double thickness = quantities.positive(ply.required("thickness", "2 mm"), Dimension.LENGTH);
        Node named = (ply.has("material") || !entry.has("material") ? ply : entry)
                .required("material", materials.keySet().iterator().next());
        Material material = Material.named(named, materials);
        if (!entry.has("direction")) {
            String mend = "Give the shell one in space, as in 'direction: [1, 0, 0]'";
            ply.refuse("a ply angle needs a fibre direction to count from", mend, "angle");
            if (hasGrain(material)) {
                throw named.refusal("'" + material.name() + "' has fibres, and needs a fibre direction", mend);
            }
        }
        double angle = ply.optional("angle")
                .map(given -> quantities.value(given, Dimension.ANGLE))
                .orElse(0.0);
        return new Layer(material, material.ply(thickness, Math.toRadians(angle)));
    }

    private static boolean hasGrain(Material material) {
        return material.elasticity() instanceof OrthotropicMaterial
                || material.strength().isPresent();
    }

    /** Whether the answer depends on the direction, and not only the axes that it is given in. */
    public boolean hasFibres() {
        return materials.stream().anyMatch(Shell::hasGrain);
    }

    /** Whether the wall is another one when it is turned over. */
    public boolean isSided() {
        List<Ply> plies = section.plies();
        return IntStream.range(0, plies.size()).anyMatch(k -> {
            int mirror = plies.size() - 1 - k;
            return !materials.get(k).equals(materials.get(mirror))
                    || plies.get(k).thickness() != plies.get(mirror).thickness()
                    || (hasGrain(materials.get(k))
                            && Math.abs(Math.sin(plies.get(k).angle()
                                            + plies.get(mirror).angle()))
                                    > 1e-9);
        });
    }

    public double thickness() {
        return section.thickness();
    }

    /** Empty if a material has no density. */
    public OptionalDouble massPerArea() {
        return materials.stream().allMatch(material -> material.density().isPresent())
                ? OptionalDouble.of(section.massMoments().x + onMesh.extraMass())
                : OptionalDouble.empty();
    }
}
