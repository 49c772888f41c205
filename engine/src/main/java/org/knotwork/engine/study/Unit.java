package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A unit: its size in SI units and degrees, and its powers as a {@link Dimension} has them. */
record Unit(double size, List<Integer> powers) {
    static final double INCH = 0.0254;
    static final double GRAVITY = 9.80665;
    static final double POUND = 0.45359237;
    static final double POUND_FORCE = POUND * GRAVITY;

    private static final Pattern FACTOR = Pattern.compile("\\s*([*/.·⋅-]?)\\s*(\\p{L}+)(?:(?:\\^|\\*\\*)?(-?\\d))?");
    private static final int MOST_FACTORS = 6;

    /** A name has two meanings where only the dimension can tell: lb is a mass or a force, g a mass or gravity. */
    private static final Map<String, List<Unit>> NAMED = named();

    private static Map<String, List<Unit>> named() {
        Map<String, List<Unit>> named = new HashMap<>();
        add(named, Dimension.LENGTH, "um µm μm", 1e-6, "mm", 1e-3, "cm", 0.01, "dm", 0.1, "m", 1.0, "km", 1e3);
        add(
                named,
                Dimension.LENGTH,
                "mil",
                INCH / 1e3,
                "in inch",
                INCH,
                "ft",
                12 * INCH,
                "yd",
                36 * INCH,
                "mi",
                63_360 * INCH);
        add(named, Dimension.MASS, "mg", 1e-6, "g", 1e-3, "kg", 1.0, "t tonne Mg", 1e3, "lb lbs lbm", POUND);
        add(named, Dimension.MASS, "slug", POUND_FORCE / (12 * INCH), "slinch", POUND_FORCE / INCH);
        add(named, Dimension.FORCE, "mN", 1e-3, "N", 1.0, "daN", 10.0, "kN", 1e3, "MN", 1e6, "kgf", GRAVITY);
        add(named, Dimension.FORCE, "lbf lb lbs", POUND_FORCE, "kip", 1e3 * POUND_FORCE);
        add(
                named,
                Dimension.STRESS,
                "mPa",
                1e-3,
                "Pa",
                1.0,
                "hPa mbar",
                100.0,
                "kPa",
                1e3,
                "MPa Mpa mpa MPA",
                1e6,
                "GPa",
                1e9);
        double psi = POUND_FORCE / (INCH * INCH);
        add(
                named,
                Dimension.STRESS,
                "bar",
                1e5,
                "atm",
                101_325.0,
                "psi",
                psi,
                "ksi",
                1e3 * psi,
                "Msi",
                1e6 * psi,
                "psf",
                psi / 144);
        add(named, Dimension.MOMENT, "mJ Nmm", 1e-3, "J Nm", 1.0, "kJ kNm", 1e3);
        add(named, Dimension.POWER, "mW", 1e-3, "W", 1.0, "kW", 1e3, "MW", 1e6);
        add(named, Dimension.ACCELERATION, "g", GRAVITY);
        add(named, Dimension.FREQUENCY, "Hz", 1.0, "kHz", 1e3, "MHz", 1e6, "GHz", 1e9);
        add(named, Dimension.TIME, "us µs μs", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0);
        add(named, Dimension.TEMPERATURE, "K C degC", 1.0, "F degF", 5.0 / 9);
        add(named, Dimension.ANGLE, "deg", 1.0, "rad", 180 / Math.PI, "rev", 360.0);
        add(named, Dimension.VISCOSITY, "mPas cP", 1e-3, "poise", 0.1, "Pas", 1.0);
        add(named, Dimension.SPIN, "rpm", 6.0);
        return Map.copyOf(named);
    }

    /** Takes names, apart by spaces, and their size in turns. */
    private static void add(Map<String, List<Unit>> named, Dimension dimension, Object... namesAndSizes) {
        for (int i = 0; i < namesAndSizes.length; i += 2) {
            Unit unit = new Unit((Double) namesAndSizes[i + 1], dimension.powers());
            for (String name : ((String) namesAndSizes[i]).split(" ", -1)) {
                named.computeIfAbsent(name, absent -> new ArrayList<>()).add(unit);
            }
        }
    }

    /** Every meaning of a text such as {@code kg/m^3}; none if it is no unit. All after a slash divides. */
    static List<Unit> parse(String text) {
        String plain = text.replace("²", "2")
                .replace("³", "3")
                .replace("⁴", "4")
                .replace("⁻", "-")
                .replace("¹", "1");
        plain = plain.replace("(", "").replace(")", "").replace("°", "deg").replaceFirst("^1\\s*/", "/");
        List<Unit> meanings = List.of(new Unit(1, Dimension.NUMBER.powers()));
        Matcher factor = FACTOR.matcher(plain);
        int sign = 1;
        for (int at = 0, factors = 0; at < plain.length(); at = factor.end()) {
            if (++factors > MOST_FACTORS || !factor.region(at, plain.length()).lookingAt()) {
                return List.of();
            }
            sign = factor.group(1).equals("/") ? -1 : sign;
            int power = sign * (factor.group(3) == null ? 1 : Integer.parseInt(factor.group(3)));
            List<Unit> next = lookUp(factor.group(2));
            meanings = meanings.stream()
                    .flatMap(before -> next.stream().map(unit -> before.times(unit, power)))
                    .toList();
        }
        return meanings;
    }

    /** Another letter case is taken only where it cannot mean two things, as mN and MN do. */
    private static List<Unit> lookUp(String name) {
        List<String> alike =
                NAMED.keySet().stream().filter(name::equalsIgnoreCase).toList();
        return NAMED.getOrDefault(alike.size() == 1 ? alike.get(0) : name, List.of());
    }

    private Unit times(Unit other, int power) {
        return new Unit(
                size * Math.pow(other.size, power),
                IntStream.range(0, powers.size())
                        .mapToObj(base -> powers.get(base) + power * other.powers.get(base))
                        .toList());
    }

    boolean measures(Dimension dimension) {
        return powers.equals(dimension.powers());
    }
}
