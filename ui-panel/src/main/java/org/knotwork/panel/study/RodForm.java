package org.knotwork.panel.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The fields of an entry of {@code rods}. */
final class RodForm {
    private static final Map<String, List<String>> SIZES = Map.of(
            "circle",
            List.of("diameter"),
            "tube",
            List.of("diameter", "wall"),
            "rectangle",
            List.of("width", "height"),
            "box",
            List.of("width", "height", "wall"),
            "I",
            List.of("width", "height", "web", "flange"));

    private RodForm() {}

    static void add(Rows rows) {
        String along =
                rows.variant("", "Along", "curves", "all", "edges", "boundary", "between", "[[0, 0, 0], [1, 0, 0]]");
        if (along.equals("between")) {
            rows.vector("between.0", "From", "L").vector("between.1", "To", "L");
        } else if (!along.isEmpty()) {
            rows.value(along, "Selection", "", "all, [1, 2], a name, {x: 0}");
        }
        rows.word("material", "Material", "", rows.draft.keys("materials"));
        String shape = rows.variant(
                "section",
                "Section",
                "circle",
                "{}",
                "tube",
                "{}",
                "rectangle",
                "{}",
                "box",
                "{}",
                "I",
                "{}",
                "stiffness",
                "{}");
        SIZES.getOrDefault(shape, List.of())
                .forEach(size -> rows.value(
                        "section." + shape + "." + size,
                        size.substring(0, 1).toUpperCase(Locale.ROOT) + size.substring(1),
                        "L",
                        ""));
        if (shape.equals("stiffness")) {
            Stream.of("EA", "GA", "GAy", "GAz").forEach(key -> rows.value("section.stiffness." + key, key, "F", ""));
            Stream.of("GJ", "EI", "EIy", "EIz").forEach(key -> rows.value("section.stiffness." + key, key, "F*L2", ""));
            rows.value("section.stiffness.matrix", "Or the matrix", "", "six rows of six")
                    .value("section.stiffness.mass", "Mass", "M/L", "")
                    .value("section.stiffness.diameter", "Diameter", "L", "");
        }
        rows.word("method", "Method", "cosserat", "cosserat cable geodesic petrov-galerkin");
        String method = rows.word("method");
        if (method.equals("cable")) {
            rows.value("length", "Unstretched length", "L", "as drawn")
                    .word("discretisation", "Discretisation", "spline", "spline hermite multipliers null-space penalty")
                    .value("continuity", "Continuity", "", "highest")
                    .word("outliers", "Outliers", "kept", "kept removed");
        } else {
            rows.value("up", "Up", "", "[0, 0, 1] or normal")
                    .value("offset", "Offset", "L", "0")
                    .word("joints", "Joints", "rigid", "rigid pinned");
        }
        if (method.equals("petrov-galerkin")) {
            rows.word("element", "Element", "r12-quadratic", "r12-quadratic r12-linear r3-so3 se3");
        } else if (method.equals("geodesic")) {
            rows.word("norm", "Norm", "max", "max l2");
        }
        if (method.matches("petrov-galerkin|geodesic")) {
            rows.word("integration", "Integration", "reduced", "reduced full");
        }
        rows.value("elements", "Elements", "", "automatic");
    }
}
