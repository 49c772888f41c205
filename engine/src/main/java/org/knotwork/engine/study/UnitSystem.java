package org.knotwork.engine.study;

/** The consistent units that a study's plain numbers and all its results are in. Time is in seconds, temperature in kelvins and angles in degrees. */
public enum UnitSystem {
    METRE("m", 1, 1, "kg", "N", "Pa"),
    MILLIMETRE("mm", 1e-3, 1e3, "t", "N", "MPa"),
    INCH("in", Unit.INCH, Unit.POUND_FORCE / Unit.INCH, "lbf*s2/in", "lbf", "psi");

    private final String length;
    private final double metres;
    private final double kilograms;
    private final String mass;
    private final String force;
    private final String stress;

    UnitSystem(String length, double metres, double kilograms, String mass, String force, String stress) {
        this.length = length;
        this.metres = metres;
        this.kilograms = kilograms;
        this.mass = mass;
        this.force = force;
        this.stress = stress;
    }

    /** The system's name, which is that of its length. */
    public String keyword() {
        return length;
    }

    /** The size of the system's unit in SI units. */
    public double inSi(Dimension dimension) {
        return Math.pow(metres, dimension.powers().get(0))
                * Math.pow(kilograms, dimension.powers().get(1));
    }

    private String power() {
        return this == METRE ? "W" : this == MILLIMETRE ? "mW" : "lbf*in/s";
    }

    public String name(Dimension dimension) {
        return switch (dimension) {
            case LENGTH -> length;
            case MASS -> mass;
            case DENSITY -> this == INCH ? "lbf*s2/in4" : mass + "/" + length + "3";
            case ACCELERATION -> length + "/s2";
            case FORCE -> force;
            case LINE_LOAD -> force + "/" + length;
            case STRESS -> stress;
            case MOMENT -> force + "*" + length;
            case FREQUENCY -> "Hz";
            case TIME -> "s";
            case VELOCITY -> length + "/s";
            case FOUNDATION -> force + "/" + length + "3";
            case TEMPERATURE -> "K";
            case EXPANSION -> "1/K";
            case ANGLE -> "deg";
            case SPIN -> "deg/s";
            case LINE_MASS -> this == INCH ? "lbf*s2/in2" : mass + "/" + length;
            case BENDING -> force + "*" + length + "2";
            case AREA -> length + "2";
            case VISCOSITY -> stress + "*s";
            case MOMENTUM -> force + "*s";
            case ANGULAR_MOMENTUM -> force + "*" + length + "*s";
            case POWER -> power();
            case HEAT_FLUX -> power() + "/" + length + "2";
            case HEAT_SOURCE -> power() + "/" + length + "3";
            case CONDUCTIVITY -> power() + "/(" + length + "*K)";
            case FILM -> power() + "/(" + length + "2*K)";
            case SPECIFIC_HEAT -> length + "2/(s2*K)";
            case NUMBER -> "";
        };
    }
}
