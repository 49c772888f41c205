package org.knotwork.engine.picture;

import java.util.Arrays;

/**
 * Pixels to draw on. Shapes first gather in a stencil of coverages, and {@link #paint} then puts one colour through it,
 * so that strokes which overlap do not darken each other's soft edges.
 */
final class Canvas {
    private static final int OPAQUE = 255;

    private final int width;
    private final int height;
    private final int[] pixels;
    private final byte[] stencil;
    private int[] covered = new int[1024];
    private int coveredCount;

    Canvas(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new int[width * height];
        stencil = new byte[width * height];
        Arrays.fill(pixels, 0, width, Colours.PAPER);
        for (int y = 1; y < height; y++) {
            System.arraycopy(pixels, 0, pixels, y * width, width);
        }
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    void set(int x, int y, int colour) {
        pixels[y * width + x] = colour;
    }

    void fill(Frame frame, int colour) {
        for (int y = frame.top(); y < frame.bottom(); y++) {
            Arrays.fill(pixels, y * width + frame.left(), y * width + frame.right(), colour);
        }
    }

    /** Adds a share of one pixel to the stencil; a pixel off the canvas is ignored. */
    void cover(int x, int y, double share) {
        int level = (int) (OPAQUE * Math.min(1, share));
        if (level <= 0 || x < 0 || y < 0 || x >= width || y >= height) {
            return;
        }
        int index = y * width + x;
        if (stencil[index] == 0) {
            if (coveredCount == covered.length) {
                covered = Arrays.copyOf(covered, 2 * coveredCount);
            }
            covered[coveredCount++] = index;
        }
        stencil[index] = (byte) Math.max(level, stencil[index] & OPAQUE);
    }

    /** Adds a short line with round ends; one of no length is a dot. */
    Canvas stroke(double fromX, double fromY, double toX, double toY, double thickness) {
        double reach = thickness / 2 + 0.5;
        double alongX = toX - fromX;
        double alongY = toY - fromY;
        double squared = Math.max(Double.MIN_NORMAL, alongX * alongX + alongY * alongY);
        for (int y = (int) (Math.min(fromY, toY) - reach); y < Math.max(fromY, toY) + reach; y++) {
            for (int x = (int) (Math.min(fromX, toX) - reach); x < Math.max(fromX, toX) + reach; x++) {
                double offX = x + 0.5 - fromX;
                double offY = y + 0.5 - fromY;
                double share = Math.max(0, Math.min(1, (offX * alongX + offY * alongY) / squared));
                offX -= share * alongX;
                offY -= share * alongY;
                cover(x, y, reach - Math.sqrt(offX * offX + offY * offY));
            }
        }
        return this;
    }

    Canvas dot(double x, double y, double diameter) {
        return stroke(x, y, x, y, diameter);
    }

    /** Adds a rectangle with rounded corners. */
    Canvas box(Frame frame, double radius) {
        for (int y = frame.top(); y < frame.bottom(); y++) {
            double outY = Math.max(0, Math.max(frame.top() - y - 0.5, y + 0.5 - frame.bottom()) + radius);
            for (int x = frame.left(); x < frame.right(); x++) {
                double outX = Math.max(0, Math.max(frame.left() - x - 0.5, x + 0.5 - frame.right()) + radius);
                cover(x, y, radius + 0.5 - Math.sqrt(outX * outX + outY * outY));
            }
        }
        return this;
    }

    /** Puts a colour through the stencil, and clears the stencil. */
    void paint(int colour) {
        for (int i = 0; i < coveredCount; i++) {
            int index = covered[i];
            pixels[index] = Colours.mix(pixels[index], colour, (stencil[index] & OPAQUE) / (double) OPAQUE);
            stencil[index] = 0;
        }
        coveredCount = 0;
    }

    /** Row after row; not a copy. */
    int[] pixels() {
        return pixels;
    }

    byte[] png() {
        return Png.encode(pixels, width, height);
    }
}
