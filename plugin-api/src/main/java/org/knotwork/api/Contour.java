package org.knotwork.api;

import java.util.Arrays;

/** The values of one field on the points of a drawing, with their colours. Immutable. */
public final class Contour {
    /** Viridis (Smith and van der Walt 2015) at eighths: its lightness rises evenly, also for the colour-blind. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private static final int GREY = 0xb0b6be;

    private final String field;
    private final String unit;
    private final double[] values;
    private final double least;
    private final double greatest;

    /** Copies the values. */
    public Contour(String field, String unit, double[] values) {
        this.field = field;
        this.unit = unit;
        this.values = values.clone();
        double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        least = Math.abs(low) < 1e-9 * high ? 0 : low;
        greatest = Math.abs(high) < -1e-9 * low ? 0 : high;
    }

    /** The colour, as {@code 0xrrggbb}, of a share of the way from the least value to the greatest; grey for no number. */
    public static int colour(double share) {
        if (Double.isNaN(share)) {
            return GREY;
        }
        double place = Math.max(0, Math.min(1, share)) * (VIRIDIS.length - 1);
        int stop = Math.min(VIRIDIS.length - 2, (int) place);
        int next = (int) (256 * (place - stop) + 0.5);
        int redAndBlue = (VIRIDIS[stop] & 0xff00ff) * (256 - next) + (VIRIDIS[stop + 1] & 0xff00ff) * next;
        int green = (VIRIDIS[stop] & 0xff00) * (256 - next) + (VIRIDIS[stop + 1] & 0xff00) * next;
        return (redAndBlue >>> 8 & 0xff00ff) | (green >>> 8 & 0xff00);
    }

    /** Its name. */
    public String field() {
        return field;
    }

    /** The name of its unit; empty for a plain number. */
    public String unit() {
        return unit;
    }

    /** A new array with one for each point; not a number where the field does not apply, as a shell's does not on a rod. */
    public double[] values() {
        return values.clone();
    }

    /** The foot of the legend. */
    public double least() {
        return least;
    }

    /** The head of the legend. */
    public double greatest() {
        return greatest;
    }

    /** For each point, how far up the legend it is, from 0 to 1. A field that is even but for round-off is half way. */
    public double[] shares() {
        double range = greatest - least;
        boolean even = range <= 1e-7 * Math.abs(greatest);
        return Arrays.stream(values)
                .map(value -> even ? 0 * value + 0.5 : Math.max(0, (value - least) / range))
                .toArray();
    }

    /** For each point, its {@link #colour}. */
    public int[] colours() {
        return Arrays.stream(shares()).mapToInt(Contour::colour).toArray();
    }
}
