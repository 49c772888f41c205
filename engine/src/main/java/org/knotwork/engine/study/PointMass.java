package org.knotwork.engine.study;

/** An entry of {@code masses}. */
public record PointMass(Target.Point point, double mass) {
    static PointMass read(Node node, TargetReader targets) {
        Keys keys = new Keys(node, ActionGrammar.MASS);
        return new PointMass(
                targets.point(keys.required("point", "[0, 0, 0]")),
                targets.quantities().positive(keys.required("mass", "2 kg"), Dimension.MASS));
    }
}
