package org.knotwork.engine.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Values as a message shows them, the same under every locale. */
public final class Words {
    private static final int MOST_LISTED = 12;

    private Words() {}

    /** Six digits at most, with no trailing zeros. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        // A double's exact expansion has some fifty digits, which is slow for a large table.
        int scale = value == 0 ? 0 : digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        BigDecimal rounded = (digits <= 12 && Math.abs(scale) < 200
                        ? BigDecimal.valueOf(
                                Math.round(Math.abs(value) * Math.pow(10, scale)) * (long) Math.signum(value), scale)
                        : new BigDecimal(value, new MathContext(digits)))
                .stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT).replace("+", "");
    }

    /** As a study would write it; a coordinate that is round-off beside {@code size} shows as 0. */
    public static String point(Vector3dc point, double size) {
        return "[" + coordinate(point.x(), size) + ", " + coordinate(point.y(), size) + ", "
                + coordinate(point.z(), size) + "]";
    }

    /** The same to so many digits. */
    public static String point(Vector3dc point, double size, int digits) {
        return point(
                new Vector3d(IntStream.range(0, 3)
                        .mapToDouble(axis -> Double.parseDouble(number(point.get(axis), digits)))
                        .toArray()),
                size);
    }

    public static String coordinate(double value, double size) {
        return number(Math.abs(value) < 1e-7 * size ? 0 : value, 7);
    }

    /** "a, b and c", with {@code last} for "and"; a long list ends with the count of the rest. */
    public static String list(Collection<?> items, String last) {
        List<String> all = items.stream().map(Object::toString).toList();
        if (all.size() > MOST_LISTED + 1) {
            return String.join(", ", all.subList(0, MOST_LISTED)) + " " + last + " " + (all.size() - MOST_LISTED)
                    + " more";
        }
        return all.size() < 2
                ? String.join("", all)
                : String.join(", ", all.subList(0, all.size() - 1)) + " " + last + " " + all.get(all.size() - 1);
    }

    /** "face 3" or "faces 3 and 5". */
    public static String named(String noun, Collection<?> ids) {
        return noun + (ids.size() == 1 ? " " : "s ") + list(ids, "and");
    }
}
