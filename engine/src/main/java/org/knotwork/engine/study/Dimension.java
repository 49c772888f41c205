package org.knotwork.engine.study;

import java.util.Arrays;
import java.util.List;

/** What a value measures, as powers of length, mass, time, temperature and angle. */
public enum Dimension {
    LENGTH("a length", "5 mm", 1, 0, 0),
    MASS("a mass", "2 kg", 0, 1, 0),
    DENSITY("a density", "7850 kg/m3", -3, 1, 0),
    ACCELERATION("an acceleration", "9.81 m/s2", 1, 0, -2),
    FORCE("a force", "2 kN", 1, 1, -2),
    LINE_LOAD("a force per length", "2 kN/m", 0, 1, -2),
    STRESS("a force per area", "210 GPa or 2 kN/m2", -1, 1, -2),
    MOMENT("a moment or an energy", "3 N*m", 2, 1, -2),
    FREQUENCY("a frequency", "50 Hz", 0, 0, -1),
    TIME("a time", "20 ms", 0, 0, 1),
    VELOCITY("a velocity", "2 m/s", 1, 0, -1),
    FOUNDATION("a pressure per length", "50 MN/m3", -2, 1, -2),
    TEMPERATURE("a change of temperature", "40 K", 0, 0, 0, 1),
    EXPANSION("a stretch per degree", "1.2e-5 /K", 0, 0, 0, -1),
    ANGLE("an angle", "45 deg", 0, 0, 0, 0, 1),
    SPIN("an angle per time", "10 rad/s", 0, 0, -1, 0, 1),

    LINE_MASS("a mass per length", "2 kg/m", -1, 1, 0),
    BENDING("a force times an area", "2 kN*m2", 3, 1, -2),
    AREA("an area", "5 mm2", 2, 0, 0),
    VISCOSITY("a viscosity", "1000 Pa*s", -1, 1, -1),
    MOMENTUM("a force times a time", "2 N*s", 1, 1, -1),
    ANGULAR_MOMENTUM("a moment times a time", "2 N*m*s", 2, 1, -1),
    POWER("a power", "50 W", 2, 1, -3),
    HEAT_FLUX("a power per area", "2 kW/m2", 0, 1, -3),
    HEAT_SOURCE("a power per volume", "2 kW/m3", -1, 1, -3),
    CONDUCTIVITY("a thermal conductivity", "45 W/(m*K)", 1, 1, -3, -1),
    FILM("a power per area and degree", "25 W/(m2*K)", 0, 1, -3, -1),
    SPECIFIC_HEAT("an energy per mass and degree", "460 J/(kg*K)", 2, 0, -2, -1),
    NUMBER("a plain number", "0.3", 0, 0, 0);

    final String words;
    final String example;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Integer> powers;

    Dimension(String words, String example, int... powers) {
        this.words = words;
        this.example = example;
        this.powers = Arrays.stream(Arrays.copyOf(powers, 5)).boxed().toList();
    }

    List<Integer> powers() {
        return powers;
    }
}
