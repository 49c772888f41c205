package org.knotwork.engine.study;

import java.util.Optional;
import org.joml.Vector3dc;
import org.knotwork.api.Expectation;
import org.knotwork.engine.text.Words;

/**
 * An entry of a flow's {@code probes}.
 *
 * @param at a place in space, which does not move with the fluid or the nozzle
 * @param time at which it is read, unless it is the extreme of all frames
 * @param extreme 1 for the greatest value, -1 for the least, else 0
 */
public record FlowProbe(
        Place place,
        String name,
        Kind kind,
        Optional<Vector3dc> at,
        double time,
        int extreme,
        Optional<Expectation> expectation) {
    /** What it can ask for. */
    public enum Kind {
        VX("vx", Dimension.VELOCITY),
        VY("vy", Dimension.VELOCITY),
        VZ("vz", Dimension.VELOCITY),
        V("v", Dimension.VELOCITY),
        PRESSURE("pressure", Dimension.STRESS),
        SWELL_RATIO("swellRatio", Dimension.NUMBER),
        STRAND_HEIGHT("strandHeight", Dimension.LENGTH),
        AREA("area", Dimension.AREA),
        FEED_FORCE("feedForce", Dimension.LINE_LOAD);

        private final String keyword;
        private final Dimension dimension;

        Kind(String keyword, Dimension dimension) {
            this.keyword = keyword;
            this.dimension = dimension;
        }

        public String keyword() {
            return keyword;
        }

        public Dimension dimension() {
            return dimension;
        }
    }

    static FlowProbe read(Node node, Quantities quantities, double duration) {
        Keys keys = new Keys(node, FlowGrammar.PROBE);
        Kind kind = keys.required("quantity", "swellRatio").choice(Kind.values(), Kind::keyword);
        boolean whole = kind == Kind.AREA || kind == Kind.FEED_FORCE;
        if (whole) {
            keys.refuse(kind.keyword + " belongs to the whole fluid", "Remove the key", "at");
        }
        Optional<Node> when = keys.optional("when");
        int extreme = when.filter(Node.Scalar.class::isInstance)
                .map(word -> word.choice(new Integer[] {1, -1}, sign -> sign > 0 ? "max" : "min"))
                .orElse(0);
        double time = when.filter(any -> extreme == 0)
                .map(group -> quantities.notNegative(
                        new Keys(group, FlowGrammar.WHEN).required("time", "0.5"), Dimension.TIME))
                .orElse(duration);
        if (time > duration * (1 + 1e-9)) {
            throw keys.get("when")
                    .refusal(
                            "the run ends at " + Words.number(duration) + " s",
                            "Choose an earlier time, or raise 'analysis.duration'");
        }
        return new FlowProbe(
                node.place(),
                keys.optional("name").map(name -> name.text("a name")).orElse(kind.keyword),
                kind,
                whole
                        ? Optional.empty()
                        : Optional.of(quantities.vector(keys.required("at", "[1, 0, 0]"), Dimension.LENGTH)),
                Math.min(time, duration),
                extreme,
                ProbeRequest.expectation(keys, kind.dimension, quantities));
    }
}
