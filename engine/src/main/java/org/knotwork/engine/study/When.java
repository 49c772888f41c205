package org.knotwork.engine.study;

import java.util.Locale;

/**
 * The place on a path or in a history at which a probe is read.
 *
 * @param watched for {@link Kind#CROSSING}, the quantity that takes the value
 * @param count which crossing or limit point, from 1
 */
public record When(Place place, Kind kind, Quantity watched, double value, int count) {

    /** What marks the place. */
    public enum Kind {
        CROSSING,
        LIMIT,
        MAX,
        MIN
    }

    static When read(Node node, Quantity own, Analysis analysis, Quantities quantities) {
        boolean timed = analysis.type() == Analysis.Type.DYNAMIC;
        if (!timed && analysis.type() != Analysis.Type.NONLINEAR) {
            throw node.refusal(analysis.type().words() + " has no steps to choose from", "Remove the key");
        }
        if (!(node instanceof Node.Mapping)) {
            return new When(node.place(), node.choice(new Kind[] {Kind.MAX, Kind.MIN}), own, 0, 1);
        }
        Form.Group marks = timed ? StructureGrammar.TIME_MARKS : StructureGrammar.LOAD_MARKS;
        Keys keys = new Keys(node, marks.and(StructureGrammar.PASS));
        String mark = keys.oneOf(marks);
        if (mark.equals("limit")) {
            keys.refuse("a limit point has its own number", "Remove the key", "pass");
            return new When(
                    node.place(),
                    Kind.LIMIT,
                    Quantity.LOAD_FACTOR,
                    0,
                    keys.whole(mark).orElseThrow());
        }
        Quantity watched = mark.equals("load") ? Quantity.LOAD_FACTOR : Quantity.valueOf(mark.toUpperCase(Locale.ROOT));
        double value = quantities.value(keys.get(mark), watched.dimension());
        if ((watched == Quantity.LOAD_FACTOR && value > 1)
                || (watched == Quantity.TIME
                        && (value < 0 || value > analysis.timing().orElseThrow().duration() * (1 + 1e-12)))) {
            throw keys.get(mark)
                    .refusal(
                            "the analysis never comes there",
                            timed ? "Write a time within the duration" : "Write a share of the full load, up to 1");
        }
        return new When(
                node.place(), Kind.CROSSING, watched, value, keys.whole("pass").orElse(1));
    }
}
