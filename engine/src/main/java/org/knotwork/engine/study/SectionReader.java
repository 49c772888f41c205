package org.knotwork.engine.study;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.joml.Vector2dc;
import org.knotwork.core.material.OrthotropicMaterial;
import org.knotwork.rods.section.Profile;
import org.knotwork.rods.section.RodSection;

/** Reads the {@code section} of a rod. */
record SectionReader(Quantities quantities) {

    /** Without a shear stiffness, a section has this many times its axial one, which all but forbids shear. */
    private static final double UNSHEARED = 10;

    /** Takes the entry's material, which is asked for only if the section is a shape. */
    RodSection read(
            Node node, Optional<Material> material, Supplier<Material> needed, Vector2dc offset, boolean cable) {
        Keys keys = new Keys(node, RodGrammar.SECTION);
        String kind = keys.oneOf(RodGrammar.SECTION);
        double expansion =
                material.flatMap(Material::expansion).map(Vector2dc::x).orElse(0.0);
        if (kind.equals("stiffness")) {
            return given(keys.get(kind), expansion, offset, cable);
        }
        Profile profile = profile(kind, keys.get(kind));
        OrthotropicMaterial constants = needed.get().elasticity().constants();
        return RodSection.of(
                profile, constants.e1(), constants.g12(), needed.get().density().orElse(0), expansion, offset);
    }

    private Profile profile(String kind, Node node) {
        Form.Group names = (Form.Group) RodGrammar.SECTION.form(kind);
        Keys keys = new Keys(node, names);
        double[] sizes = names.keys().stream()
                .mapToDouble(name -> quantities.positive(keys.required(name, "10 mm"), Dimension.LENGTH))
                .toArray();
        return switch (kind) {
            case "circle" -> Profile.tube(sizes[0], sizes[0] / 2);
            case "tube" ->
                Profile.tube(sizes[0], below(keys, "wall", sizes[1], Math.nextUp(sizes[0] / 2), "half the diameter"));
            case "rectangle" -> Profile.rectangle(sizes[0], sizes[1]);
            case "box" ->
                Profile.box(
                        sizes[0],
                        sizes[1],
                        below(
                                keys,
                                "wall",
                                sizes[2],
                                Math.min(sizes[0], sizes[1]) / 2,
                                "half the width and half the height"));
            default ->
                Profile.beam(
                        sizes[0],
                        sizes[1],
                        below(keys, "web", sizes[2], sizes[0], "the width"),
                        below(keys, "flange", sizes[3], sizes[1] / 2, "half the height"));
        };
    }

    private static double below(Keys keys, String key, double value, double limit, String words) {
        if (!(value < limit)) {
            throw keys.get(key)
                    .refusal(
                            "the " + key + " is thicker than the section has room for",
                            "Write a thickness below " + words);
        }
        return value;
    }

    private RodSection given(Node node, double expansion, Vector2dc offset, boolean cable) {
        Keys keys = new Keys(node, RodGrammar.STIFFNESS);
        double[] matrix;
        if (keys.has("matrix")) {
            keys.refuse("the matrix already has this stiffness", "Keep one of the two", RodGrammar.STIFFNESSES);
            matrix = matrix(keys.get("matrix"));
        } else {
            double axial = quantities.positive(keys.required("EA", "20 MN"), Dimension.FORCE);
            double[] shear = keys.hasAny("GA", "GAy", "GAz")
                    ? pair(keys, "GA", Dimension.FORCE)
                    : new double[] {UNSHEARED * axial, UNSHEARED * axial};
            double[] bending = pair(keys, "EI", Dimension.BENDING);
            double torsion = cable && !keys.has("GJ")
                    ? bending[0]
                    : quantities.positive(keys.required("GJ", "2 kN*m2"), Dimension.BENDING);
            matrix = RodSection.diagonal(axial, shear[0], shear[1], torsion, bending[0], bending[1]);
        }
        return RodSection.given(
                matrix,
                keys.optional("mass")
                        .map(mass -> quantities.positive(mass, Dimension.LINE_MASS))
                        .orElse(0.0),
                keys.optional("diameter").stream()
                        .mapToDouble(size -> quantities.positive(size, Dimension.LENGTH))
                        .findFirst(),
                expansion,
                offset);
    }

    /** One value for y and z, or one for each. */
    private double[] pair(Keys keys, String name, Dimension dimension) {
        boolean apart = keys.hasAny(name + "y", name + "z");
        if (apart) {
            keys.refuse("this is both " + name + "y and " + name + "z", "Give either it, or those two", name);
        }
        return Stream.of("y", "z")
                .mapToDouble(axis -> quantities.positive(keys.required(apart ? name + axis : name, "2000"), dimension))
                .toArray();
    }

    private double[] matrix(Node node) {
        int size = RodSection.STRAINS;
        if (node.asList().size() != size
                || node.asList().stream().anyMatch(row -> row.asList().size() != size)) {
            throw node.refusal(
                    "a section's matrix has six rows of six numbers",
                    "Write them in the order of EA, GAy, GAz, GJ, EIy and EIz");
        }
        double[] matrix = node.asList().stream()
                .flatMap(row -> row.asList().stream())
                .mapToDouble(entry -> quantities.value(entry, Dimension.NUMBER))
                .toArray();
        boolean symmetric =
                IntStream.range(0, matrix.length).allMatch(i -> matrix[i] == matrix[i % size * size + i / size]);
        if (!symmetric || !MatrixFeatures_DDRM.isPositiveDefinite(new DMatrixRMaj(size, size, true, matrix))) {
            throw node.refusal(
                    "the matrix is not symmetric and positive definite", "Check its entries and their signs");
        }
        return matrix;
    }
}
