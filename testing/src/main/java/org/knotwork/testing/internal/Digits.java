package org.knotwork.testing.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a console shows them, the same under every locale. */
public final class Digits {
    private Digits() {}

    public static String of(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7)
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT).replace("+", "");
    }
}
