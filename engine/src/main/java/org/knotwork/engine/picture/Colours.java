package org.knotwork.engine.picture;

import org.knotwork.api.Contour;

/** The palette, and arithmetic on colours packed as {@code 0xrrggbb}. */
final class Colours {
    static final int PAPER = 0xffffff;
    static final int INK = 0x1c2430;
    static final int QUIET = 0x5c6675;
    static final int FAINT = 0x98a1ad;
    static final int RULE = 0xdde1e6;
    static final int ALERT = 0xd1242f;

    private Colours() {}

    /** The colour of a share from 0 to 1 of a legend's range. */
    static int scale(double share) {
        return Contour.colour(share);
    }

    static int mix(int from, int to, double share) {
        int of256 = (int) (256 * share + 0.5);
        int redAndBlue = (from & 0xff00ff) * (256 - of256) + (to & 0xff00ff) * of256;
        int green = (from & 0xff00) * (256 - of256) + (to & 0xff00) * of256;
        return (redAndBlue >>> 8 & 0xff00ff) | (green >>> 8 & 0xff00);
    }

    static int mean(int a, int b, int c, int d) {
        int redAndBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
        int green = (a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00);
        return (redAndBlue >>> 2 & 0xff00ff) | (green >>> 2 & 0xff00);
    }
}
