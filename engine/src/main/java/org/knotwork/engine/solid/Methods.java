package org.knotwork.engine.solid;

import org.joml.Vector3d;
import org.knotwork.engine.study.SolidChoice;
import org.knotwork.engine.study.SolidMethod;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Timing;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.dynamics.PortHamiltonianSolid;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.enriched.EnrichedSolid;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid;
import org.knotwork.fem.rotation.RotationPressureSolid;
import org.knotwork.fem.rubber.CompatibleStrainSolid;
import org.knotwork.fem.rubber.Constraint;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.Recovery;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.fem.symmetric.ArnoldWintherSolid;

/** Makes the method that a study has chosen, and knows how many cells suit it. */
final class Methods {
    private Methods() {}

    static LinearSolid linear(SolidChoice choice, SolidProblem problem) {
        Enum<?> variant = choice.variant();
        return switch (choice.method()) {
            case ENRICHED_Q1 -> new EnrichedSolid(problem, (EnrichedSolid.Variant) variant);
            case ROTATION_PRESSURE ->
                new RotationPressureSolid(problem, choice.degree(), (RotationPressureSolid.Variant) variant);
            case WEAK_SYMMETRY -> new WeakSymmetrySolid(problem, (WeakSymmetrySolid.Variant) variant, choice.degree());
            default -> new ArnoldWintherSolid(problem, (ArnoldWintherSolid.Tractions) variant);
        };
    }

    /** The mesh that the method integrates its loads on. Some take curved edges as straight. */
    static CellMesh loaded(SolidChoice choice, CellMesh mesh) {
        boolean straight =
                switch (choice.method()) {
                    case COMPATIBLE_STRAIN -> true;
                    case COSSERAT_PLASTICITY -> false;
                    case WEAK_SYMMETRY ->
                        choice.degree() == 1
                                && (mesh.dimension() == 3 || choice.variant() != WeakSymmetrySolid.Variant.BDM);
                    default -> choice.degree() == 1;
                };
        return straight ? mesh.straight() : mesh;
    }

    /** The stress of linear displacements is of first order, and poorest at the surface. */
    static SolidState smoothed(SolidChoice choice, SolidProblem problem, SolidState state) {
        return choice.degree() == 1 && choice.method() != SolidMethod.WEAK_SYMMETRY
                ? new Recovery(problem.mesh(), state)
                : state;
    }

    static SteppedSolid stepped(Setup setup) {
        SolidStudy study = setup.zones().study();
        SolidChoice choice = study.choice();
        if (choice.variant() instanceof Scheme scheme) {
            Timing timing = study.analysis().common().timing().orElseThrow();
            return new PortHamiltonianSolid(
                    setup.problem(),
                    scheme,
                    at -> timing.spin()
                            .cross(at.sub(timing.about(), new Vector3d()), new Vector3d())
                            .add(timing.velocity())
                            .mul(study.analysis().profile().applyAsDouble(at)));
        }
        CompatibleStrainSolid.Options usual = CompatibleStrainSolid.Options.DEFAULT;
        return new CompatibleStrainSolid(
                setup.problem(),
                new CompatibleStrainSolid.Options(
                        (Constraint) choice.variant(),
                        choice.tuning("penalty", Double.class).orElse(usual.penalty()),
                        choice.tuning("cellPressure", Boolean.class)
                                .map(always -> always ? 0 : 0.5)
                                .orElse(usual.pressureAbove()),
                        choice.tuning("barrier", Double.class).orElse(usual.barrier())));
    }

    /** The squares or cubes of a first mesh. Two halvings of it come near {@link #mostUnknowns}. */
    static double firstCells(SolidStudy study) {
        int degree = study.choice().degree();
        if (study.shape().isPlane()) {
            return 400.0 / (degree * degree) + 20;
        }
        return switch (study.choice().method()) {
            case ENRICHED_Q1, PORT_HAMILTONIAN -> 400 / Math.pow(degree, 3);
            case ROTATION_PRESSURE -> 700 / Math.pow(degree, 3);
            case WEAK_SYMMETRY -> (study.analysis().kind().isMechanical() ? 60.0 : 150) / (degree * degree);
            default -> 30;
        };
    }

    /** Along a sweep. One cell of first order cannot bend, and a dynamic analysis keeps its first mesh. */
    static int fewestLayers(SolidStudy study) {
        return study.choice().degree() == 1 ? 2 : 1;
    }

    /** Where refinement ends, unless the study says so. */
    static double mostUnknowns(SolidStudy study) {
        double usual =
                switch (study.choice().method()) {
                    case COMPATIBLE_STRAIN -> 150_000;
                    case PORT_HAMILTONIAN -> 4_000;
                    case COSSERAT_PLASTICITY -> 10_000;
                    default -> study.analysis().kind().hasModes() ? 150_000 : 300_000;
                };
        return usual
                * (study.accuracy().written()
                        ? 2.5
                        : study.accuracy().share().isEmpty()
                                        && !study.analysis().kind().hasSteps()
                                ? 0.3
                                : 1);
    }
}
