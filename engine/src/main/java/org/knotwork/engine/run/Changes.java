package org.knotwork.engine.run;

/**
 * How a value has changed over the last meshes, each with cells half as long as the one before.
 *
 * @param earlier 0 if there are only two meshes
 */
public record Changes(double latest, double earlier) {
    /** Of the change before the last, in case two meshes agree by chance. */
    private static final double EARLIER = 0.1;

    /** The same where the change has turned round, so that the meshes do not yet follow a rate. */
    private static final double REVERSED = 0.35;

    /** The largest share of a change that the next is taken to have. */
    private static final double SLOWEST = 0.75;

    /** A stress whose change keeps this share of the one before, and is over a hundredth of it, has no limit. */
    private static final double PERSISTS = 0.95;

    /** From two or more values, the coarsest first. */
    public static Changes of(double... values) {
        int last = values.length - 1;
        return new Changes(values[last] - values[last - 1], last < 2 ? 0 : values[last - 1] - values[last - 2]);
    }

    /** Of the finest. Where the changes shrink by less than half, those still to come add up to more than the last. */
    public double error() {
        double ratio = earlier == 0 ? 0 : Math.min(SLOWEST, latest / earlier);
        return Math.max(
                Math.abs(latest) * Math.max(1, ratio / (1 - ratio)),
                (ratio < 0 ? REVERSED : EARLIER) * Math.abs(earlier));
    }

    /** Whether they do not shrink, and matter beside a size. */
    public boolean persist(double size) {
        return earlier != 0 && latest / earlier > PERSISTS && Math.abs(latest) > 0.01 * size;
    }
}
