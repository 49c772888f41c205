package org.knotwork.engine.study;

import java.util.List;
import java.util.stream.Stream;
import org.knotwork.engine.study.SolidAnalysis.Kind;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.enriched.EnrichedSolid;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid;
import org.knotwork.fem.field.Cavity;
import org.knotwork.fem.field.HeatFlow;
import org.knotwork.fem.rotation.RotationPressureSolid;
import org.knotwork.fem.rubber.Constraint;
import org.knotwork.fem.slip.Options;
import org.knotwork.fem.symmetric.ArnoldWintherSolid;

/** The methods for solids, with what each can do. */
public enum SolidMethod {
    ENRICHED_Q1,
    ROTATION_PRESSURE,
    WEAK_SYMMETRY,
    ARNOLD_WINTHER,
    COMPATIBLE_STRAIN,
    PORT_HAMILTONIAN,
    COSSERAT_PLASTICITY;

    public String word() {
        return Node.keyword(this);
    }

    /** Whether its cells are quadrilaterals or hexahedra. */
    public boolean hasBoxes() {
        return this == ENRICHED_Q1 || this == PORT_HAMILTONIAN || this == COSSERAT_PLASTICITY;
    }

    boolean does(Kind kind) {
        return switch (kind) {
            case STATIC, MODAL -> compareTo(ARNOLD_WINTHER) <= 0;
            case NONLINEAR -> this == COMPATIBLE_STRAIN || this == COSSERAT_PLASTICITY;
            case DYNAMIC -> this == PORT_HAMILTONIAN;
            case HEAT, CAVITY -> this == WEAK_SYMMETRY;
        };
    }

    boolean takes(SolidEntry.Shape shape) {
        return switch (this) {
            case ARNOLD_WINTHER -> shape.isPlane();
            case COMPATIBLE_STRAIN, PORT_HAMILTONIAN -> !shape.isPlane();
            case COSSERAT_PLASTICITY -> shape.isSwept();
            default -> true;
        };
    }

    /** Whether it takes a material that cannot change its volume. */
    boolean takesIncompressible() {
        return this == WEAK_SYMMETRY || this == ARNOLD_WINTHER || this == COMPATIBLE_STRAIN;
    }

    List<Enum<?>> variants(Kind kind) {
        return List.of(
                switch (this) {
                    case ENRICHED_Q1 -> EnrichedSolid.Variant.values();
                    case ROTATION_PRESSURE -> RotationPressureSolid.Variant.values();
                    case WEAK_SYMMETRY ->
                        kind == Kind.HEAT
                                ? HeatFlow.Scheme.values()
                                : kind == Kind.CAVITY ? Cavity.Form.values() : WeakSymmetrySolid.Variant.values();
                    case ARNOLD_WINTHER -> ArnoldWintherSolid.Tractions.values();
                    case COMPATIBLE_STRAIN -> Constraint.values();
                    case PORT_HAMILTONIAN -> Scheme.values();
                    case COSSERAT_PLASTICITY -> Options.Variant.values();
                });
    }

    Enum<?> usualVariant(Kind kind) {
        return switch (this) {
            case PORT_HAMILTONIAN -> Scheme.RM_Q2Q1;
            case COSSERAT_PLASTICITY -> Options.DEFAULT.variant();
            default -> variants(kind).get(0);
        };
    }

    static List<String> allVariants() {
        return Stream.of(values())
                .flatMap(method -> Stream.of(Kind.values()).flatMap(kind -> method.variants(kind).stream()))
                .map(Node::keyword)
                .distinct()
                .toList();
    }
}
