package org.knotwork.engine.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes an animated GIF that repeats. Like {@link Png}, it does without ImageIO's native libraries. */
final class Gif {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int MOST_CODES = 4096;

    private final int width;
    private final int height;
    private final int[] palette;

    /** The nearest entry to each colour of six bits a channel. */
    private final byte[] nearest = new byte[1 << 18];

    /** Takes 256 colours. */
    Gif(int width, int height, int[] palette) {
        this.width = width;
        this.height = height;
        this.palette = palette.clone();
        for (int cell = 0; cell < nearest.length; cell++) {
            int least = Integer.MAX_VALUE;
            for (int entry = 0; entry < palette.length; entry++) {
                int red = (palette[entry] >> 18) - (cell >> 12);
                int green = (palette[entry] >> 10 & 63) - (cell >> 6 & 63);
                int blue = (palette[entry] >> 2 & 63) - (cell & 63);
                if (red * red + green * green + blue * blue < least) {
                    least = red * red + green * green + blue * blue;
                    nearest[cell] = (byte) entry;
                }
            }
        }
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Takes what {@link #frame} has made. */
    byte[] file(List<byte[]> frames) {
        ByteBuffer head = buffer(13 + 3 * palette.length + 19)
                .put("GIF89a".getBytes(StandardCharsets.US_ASCII))
                .putShort((short) width)
                .putShort((short) height)
                .put(new byte[] {(byte) 0xf7, 0, 0});
        Arrays.stream(palette)
                .forEach(colour -> head.put((byte) (colour >> 16))
                        .put((byte) (colour >> 8))
                        .put((byte) colour));
        head.put(new byte[] {0x21, (byte) 0xff, 11})
                .put("NETSCAPE2.0".getBytes(StandardCharsets.US_ASCII))
                .put(new byte[] {3, 1, 0, 0, 0});
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(head.array());
        frames.forEach(out::writeBytes);
        out.write(0x3b);
        return out.toByteArray();
    }

    byte[] frame(int[] pixels, int hundredths) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(buffer(19)
                .put(new byte[] {0x21, (byte) 0xf9, 4, 0})
                .putShort((short) hundredths)
                .put(new byte[] {0, 0, 0x2c})
                .putInt(0)
                .putShort((short) width)
                .putShort((short) height)
                .put(new byte[] {0, 8})
                .array());
        byte[] packed = packed(pixels);
        for (int at = 0; at < packed.length; at += 255) {
            out.write(Math.min(255, packed.length - at));
            out.write(packed, at, Math.min(255, packed.length - at));
        }
        out.write(0);
        return out.toByteArray();
    }

    private int entry(int colour) {
        return nearest[(colour >> 18 & 63) << 12 | (colour >> 10 & 63) << 6 | (colour >> 2 & 63)] & 0xff;
    }

    /** By the method of Lempel, Ziv and Welch, with codes that grow from 9 to 12 bits. */
    private byte[] packed(int[] pixels) {
        Bits bits = new Bits();
        short[] longer = new short[MOST_CODES << 8];
        int[] used = new int[MOST_CODES];
        int next = END + 1;
        bits.put(CLEAR, next);
        int run = entry(pixels[0]);
        for (int k = 1; k < pixels.length; k++) {
            int key = run << 8 | entry(pixels[k]);
            if (longer[key] != 0) {
                run = longer[key];
                continue;
            }
            bits.put(run, next);
            run = key & 0xff;
            used[next] = key;
            longer[key] = (short) next++;
            if (next == MOST_CODES) {
                bits.put(CLEAR, next);
                Arrays.stream(used).forEach(old -> longer[old] = 0);
                next = END + 1;
            }
        }
        bits.put(run, next);
        bits.put(END, next + 1);
        return bits.bytes();
    }

    private static final class Bits {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private int waiting;
        private int count;

        /** In as many bits as so many codes need. */
        void put(int code, int codes) {
            waiting |= code << count;
            for (count += Integer.SIZE - Integer.numberOfLeadingZeros(codes - 1); count >= 8; count -= 8) {
                out.write(waiting);
                waiting >>>= 8;
            }
        }

        byte[] bytes() {
            out.write(waiting);
            return out.toByteArray();
        }
    }
}
