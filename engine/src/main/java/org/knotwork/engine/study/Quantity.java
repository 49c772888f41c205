package org.knotwork.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** What a probe can ask for. */
public enum Quantity {
    UX("ux", Dimension.LENGTH, Kind.DISPLACEMENT),
    UY("uy", Dimension.LENGTH, Kind.DISPLACEMENT),
    UZ("uz", Dimension.LENGTH, Kind.DISPLACEMENT),
    U("u", Dimension.LENGTH, Kind.DISPLACEMENT),
    X("x", Dimension.LENGTH, Kind.POSITION),
    Y("y", Dimension.LENGTH, Kind.POSITION),
    Z("z", Dimension.LENGTH, Kind.POSITION),
    AXIAL_FORCE("axialForce", Dimension.FORCE, Kind.ROD),
    SHEAR_Y("shearY", Dimension.FORCE, Kind.ROD),
    SHEAR_Z("shearZ", Dimension.FORCE, Kind.ROD),
    TORQUE("torque", Dimension.MOMENT, Kind.ROD),
    MOMENT_Y("momentY", Dimension.MOMENT, Kind.ROD),
    MOMENT_Z("momentZ", Dimension.MOMENT, Kind.ROD),
    VON_MISES("vonMises", Dimension.STRESS, Kind.STRESS),
    N11("n11", Dimension.LINE_LOAD, Kind.STRESS),
    N22("n22", Dimension.LINE_LOAD, Kind.STRESS),
    N12("n12", Dimension.LINE_LOAD, Kind.STRESS),
    M11("m11", Dimension.FORCE, Kind.STRESS),
    M22("m22", Dimension.FORCE, Kind.STRESS),
    M12("m12", Dimension.FORCE, Kind.STRESS),
    Q1("q1", Dimension.LINE_LOAD, Kind.STRESS),
    Q2("q2", Dimension.LINE_LOAD, Kind.STRESS),
    S11("s11", Dimension.STRESS, Kind.PLY),
    S22("s22", Dimension.STRESS, Kind.PLY),
    S12("s12", Dimension.STRESS, Kind.PLY),
    TSAI_WU("tsaiWu", Dimension.NUMBER, Kind.PLY),
    REACTION_X("reactionX", Dimension.FORCE, Kind.REACTION),
    REACTION_Y("reactionY", Dimension.FORCE, Kind.REACTION),
    REACTION_Z("reactionZ", Dimension.FORCE, Kind.REACTION),
    REACTION_MOMENT_X("reactionMomentX", Dimension.MOMENT, Kind.REACTION),
    REACTION_MOMENT_Y("reactionMomentY", Dimension.MOMENT, Kind.REACTION),
    REACTION_MOMENT_Z("reactionMomentZ", Dimension.MOMENT, Kind.REACTION),
    STRAIN_ENERGY("strainEnergy", Dimension.MOMENT, Kind.WHOLE),
    KINETIC_ENERGY("kineticEnergy", Dimension.MOMENT, Kind.WHOLE),
    LOAD_FACTOR("loadFactor", Dimension.NUMBER, Kind.WHOLE),
    TIME("time", Dimension.TIME, Kind.WHOLE),
    MASS("mass", Dimension.MASS, Kind.WHOLE),
    FREQUENCY("frequency", Dimension.FREQUENCY, Kind.MODE),
    EFFECTIVE_MASS_X("effectiveMassX", Dimension.MASS, Kind.MODE),
    EFFECTIVE_MASS_Y("effectiveMassY", Dimension.MASS, Kind.MODE),
    EFFECTIVE_MASS_Z("effectiveMassZ", Dimension.MASS, Kind.MODE),
    BUCKLING_FACTOR("bucklingFactor", Dimension.NUMBER, Kind.MODE);

    /** A rod's six forces, in their order. */
    public static final List<Quantity> OF_RODS =
            Stream.of(values()).filter(quantity -> quantity.kind == Kind.ROD).toList();

    private final String keyword;
    private final Dimension dimension;
    private final Kind kind;

    /** What a quantity belongs to. Those up to a ply's have a value at each point. */
    public enum Kind {
        DISPLACEMENT,
        POSITION,
        ROD,
        STRESS,
        PLY,
        REACTION,
        WHOLE,
        MODE
    }

    Quantity(String keyword, Dimension dimension, Kind kind) {
        this.keyword = keyword;
        this.dimension = dimension;
        this.kind = kind;
    }

    public String keyword() {
        return keyword;
    }

    public Dimension dimension() {
        return dimension;
    }

    public Kind kind() {
        return kind;
    }

    /** Of a vector whose component this is; for any other, its length. */
    public double of(Vector3dc vector) {
        int axis = "xyz".indexOf(Character.toLowerCase(keyword.charAt(keyword.length() - 1)));
        return axis < 0 ? vector.length() : vector.get(axis);
    }

    /** The unit vector along which that changes with the vector. */
    public Vector3d direction(Vector3dc vector) {
        Vector3d axis = new Vector3d(of(new Vector3d(1, 0, 0)), of(new Vector3d(0, 1, 0)), of(new Vector3d(0, 0, 1)));
        return (this == U && vector.length() > 0 ? axis.set(vector) : axis).normalize();
    }

    /** Whether it is a stress or a force of a cut, which depends on the strains at its point. */
    public boolean isLocal() {
        return kind == Kind.ROD || kind == Kind.STRESS || kind == Kind.PLY;
    }

    public boolean isAtPoint() {
        return kind.compareTo(Kind.PLY) <= 0;
    }

    /** The one type of analysis that has this, if it is no result of every equilibrium. */
    Optional<Analysis.Type> onlyIn() {
        return switch (this) {
            case KINETIC_ENERGY, TIME -> Optional.of(Analysis.Type.DYNAMIC);
            case LOAD_FACTOR -> Optional.of(Analysis.Type.NONLINEAR);
            case BUCKLING_FACTOR -> Optional.of(Analysis.Type.BUCKLING);
            default -> kind == Kind.MODE ? Optional.of(Analysis.Type.MODAL) : Optional.empty();
        };
    }
}
