package org.knotwork.engine.study;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a probe of a solid can ask for. Its word in a study is its name in camel case. */
public enum SolidQuantity {
    U(Dimension.LENGTH, Scope.VALUE),
    UX(Dimension.LENGTH, Scope.VALUE),
    UY(Dimension.LENGTH, Scope.VALUE),
    UZ(Dimension.LENGTH, Scope.VALUE),
    X(Dimension.LENGTH, Scope.VALUE),
    Y(Dimension.LENGTH, Scope.VALUE),
    Z(Dimension.LENGTH, Scope.VALUE),
    VON_MISES(Dimension.STRESS, Scope.SLOPE),
    SXX(Dimension.STRESS, Scope.SLOPE),
    SYY(Dimension.STRESS, Scope.SLOPE),
    SZZ(Dimension.STRESS, Scope.SLOPE),
    SXY(Dimension.STRESS, Scope.SLOPE),
    SYZ(Dimension.STRESS, Scope.SLOPE),
    SXZ(Dimension.STRESS, Scope.SLOPE),
    MAX_PRINCIPAL(Dimension.STRESS, Scope.SLOPE),
    MIN_PRINCIPAL(Dimension.STRESS, Scope.SLOPE),
    PRESSURE(Dimension.STRESS, Scope.SLOPE),
    ROTATION(Dimension.ANGLE, Scope.SLOPE),
    DILATION(Dimension.NUMBER, Scope.SLOPE),
    VOLUME_RATIO(Dimension.NUMBER, Scope.SLOPE),
    VX(Dimension.VELOCITY, Scope.VALUE),
    VY(Dimension.VELOCITY, Scope.VALUE),
    VZ(Dimension.VELOCITY, Scope.VALUE),
    SLIP(Dimension.NUMBER, Scope.SLOPE),
    HARDENING(Dimension.NUMBER, Scope.SLOPE),
    MICRO_ROTATION(Dimension.ANGLE, Scope.SLOPE),
    TEMPERATURE(Dimension.TEMPERATURE, Scope.VALUE),
    HEAT_FLUX(Dimension.HEAT_FLUX, Scope.SLOPE),
    HEAT_FLUX_X(Dimension.HEAT_FLUX, Scope.SLOPE),
    HEAT_FLUX_Y(Dimension.HEAT_FLUX, Scope.SLOPE),
    HEAT_FLUX_Z(Dimension.HEAT_FLUX, Scope.SLOPE),
    HEAT_FLOW(Dimension.POWER, Scope.SUPPORT),
    REACTION_X(Dimension.FORCE, Scope.SUPPORT),
    REACTION_Y(Dimension.FORCE, Scope.SUPPORT),
    REACTION_Z(Dimension.FORCE, Scope.SUPPORT),
    REACTION_MOMENT_X(Dimension.MOMENT, Scope.SUPPORT),
    REACTION_MOMENT_Y(Dimension.MOMENT, Scope.SUPPORT),
    REACTION_MOMENT_Z(Dimension.MOMENT, Scope.SUPPORT),
    STRAIN_ENERGY(Dimension.MOMENT, Scope.WHOLE),
    KINETIC_ENERGY(Dimension.MOMENT, Scope.WHOLE),
    TOTAL_ENERGY(Dimension.MOMENT, Scope.WHOLE),
    MOMENTUM_X(Dimension.MOMENTUM, Scope.WHOLE),
    MOMENTUM_Y(Dimension.MOMENTUM, Scope.WHOLE),
    MOMENTUM_Z(Dimension.MOMENTUM, Scope.WHOLE),
    ANGULAR_MOMENTUM_X(Dimension.ANGULAR_MOMENTUM, Scope.WHOLE),
    ANGULAR_MOMENTUM_Y(Dimension.ANGULAR_MOMENTUM, Scope.WHOLE),
    ANGULAR_MOMENTUM_Z(Dimension.ANGULAR_MOMENTUM, Scope.WHOLE),
    TIME(Dimension.TIME, Scope.WHOLE),
    LOAD_FACTOR(Dimension.NUMBER, Scope.WHOLE),
    MASS(Dimension.MASS, Scope.WHOLE),
    FREQUENCY(Dimension.FREQUENCY, Scope.MODE),
    EFFECTIVE_MASS_X(Dimension.MASS, Scope.MODE),
    EFFECTIVE_MASS_Y(Dimension.MASS, Scope.MODE),
    EFFECTIVE_MASS_Z(Dimension.MASS, Scope.MODE);

    private static final Map<String, SolidQuantity> BY_KEYWORD =
            Stream.of(values()).collect(Collectors.toUnmodifiableMap(SolidQuantity::keyword, one -> one));

    private final Dimension dimension;
    private final Scope scope;

    /** What a quantity belongs to. */
    public enum Scope {
        /** A point. */
        VALUE,
        /** A point, where it depends on a derivative, and so may have no limit at a corner. */
        SLOPE,
        SUPPORT,
        WHOLE,
        MODE
    }

    SolidQuantity(Dimension dimension, Scope scope) {
        this.dimension = dimension;
        this.scope = scope;
    }

    /** The one with a word. */
    public static Optional<SolidQuantity> named(String keyword) {
        return Optional.ofNullable(BY_KEYWORD.get(keyword));
    }

    public String keyword() {
        String[] words = name().split("_", -1);
        return words[0].toLowerCase(Locale.ROOT)
                + Stream.of(words)
                        .skip(1)
                        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining());
    }

    public Dimension dimension() {
        return dimension;
    }

    public Scope scope() {
        return scope;
    }

    public boolean isAtPoint() {
        return scope.compareTo(Scope.SLOPE) <= 0;
    }

    private boolean isFrom(SolidQuantity first, SolidQuantity last) {
        return compareTo(first) >= 0 && compareTo(last) <= 0;
    }

    /** Whether an analysis by a method gives it. */
    public boolean isGivenBy(SolidAnalysis.Kind kind, SolidMethod method) {
        if (scope == Scope.MODE || kind.hasModes()) {
            return kind == SolidAnalysis.Kind.MODAL
                    ? scope == Scope.MODE || this == MASS
                    : kind.hasModes() && this == FREQUENCY;
        }
        if (isFrom(TEMPERATURE, HEAT_FLOW) || kind == SolidAnalysis.Kind.HEAT) {
            return isFrom(TEMPERATURE, HEAT_FLOW) && kind == SolidAnalysis.Kind.HEAT;
        }
        if (isFrom(VX, VZ) || isFrom(KINETIC_ENERGY, TIME)) {
            return kind == SolidAnalysis.Kind.DYNAMIC;
        }
        return switch (this) {
            case ROTATION, DILATION -> method == SolidMethod.ROTATION_PRESSURE;
            case VOLUME_RATIO -> method == SolidMethod.COMPATIBLE_STRAIN || method == SolidMethod.PORT_HAMILTONIAN;
            case SLIP, HARDENING, MICRO_ROTATION -> method == SolidMethod.COSSERAT_PLASTICITY;
            case LOAD_FACTOR -> kind == SolidAnalysis.Kind.NONLINEAR;
            default -> true;
        };
    }
}
