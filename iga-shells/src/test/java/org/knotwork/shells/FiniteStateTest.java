package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.material.OrthotropicMaterial;
import org.knotwork.core.material.Ply;
import org.knotwork.core.patch.Foundation;
import org.knotwork.core.patch.ParameterLine;
import org.knotwork.core.patch.PatchPressure;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Term;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.shape.Surfaces;

class FiniteStateTest {
    private static final double STRAINED = 0.01;
    private static final NurbsSurface TORUS = Surfaces.torus(3, 1, 0, 1.2, 0.5, 2);

    /** Thick, so that bending counts as much as stretching, and unsymmetric, so that every strain meets every other. */
    private static final ShellSection LAMINATE = new ShellSection(
            List.of(
                    new Ply(
                            new OrthotropicMaterial(3000, 500, 0.3, 400, 350, 200),
                            0.2,
                            0.5,
                            1,
                            0.01,
                            0.03,
                            Optional.empty()),
                    new Ply(new IsotropicMaterial(1000, 0.3), 0.3, 0, 2, 0.02, 0.02, Optional.empty())),
            Optional.of(new Vector3d(1, -2, 0.5)));

    /** Sheared, so that no parameter lines are perpendicular. */
    private static ShellModel model(NurbsSurface surface, int degree, QuadratureChoice rule, boolean thick) {
        return ShellModel.even(
                surface.transformed(new Matrix4d().m10(0.3).m21(-0.2)), LAMINATE, degree, 4, 3, rule, thick);
    }

    private static TermChecks checks(ShellModel model, Term term) {
        return new TermChecks(model.structure.unknowns(), term);
    }

    @ParameterizedTest
    @CsvSource({
        "2,GAUSS,false",
        "3,GAUSS,false",
        "3,GREVILLE,false",
        "5,GREVILLE,false",
        "8,GAUSS,false",
        "2,GAUSS,true",
        "3,GREVILLE,true",
        "7,GAUSS,true"
    })
    void theShellIsConsistentAndObjective(int degree, QuadratureChoice rule, boolean thick) {
        ShellModel model = model(TORUS, degree, rule, thick);
        model.shell.warm(0, new ShellSection.Warming(2, -1));
        TermChecks checks = checks(model, model.structure.terms().get(0));
        checks.derivativesAreConsistent(STRAINED);
        checks.extrapolationIsConsistent(STRAINED);
        checks.ignoresRigidMotion(STRAINED);
    }

    @ParameterizedTest
    @CsvSource({"2,false,7", "4,false,7", "4,true,2"})
    void seamsCreasesAndPolesAreConsistentAndObjective(int degree, boolean thick, int terms) {
        ShellModel model =
                model(Surfaces.sphere(2, 0, 2 * Math.PI, -0.5, Math.PI / 2), degree, QuadratureChoice.GAUSS, thick);
        assertThat(model.structure.terms()).hasSize(terms);
        for (Term term : model.structure.terms()) {
            checks(model, term).derivativesAreConsistent(STRAINED);
            checks(model, term).ignoresRigidMotion(STRAINED);
        }
    }

    @ParameterizedTest
    @CsvSource({"2,false", "4,false", "3,true"})
    void supportsOnAMovingGroundAreConsistent(int degree, boolean thick) {
        ShellModel model = model(TORUS, degree, QuadratureChoice.GAUSS, thick);
        Ground ground =
                new Ground(0, new Vector3d(0.1, 0.2, -0.3), new Vector3d(0.4, -0.9, 0.2), new Vector3d(1, 0, 1));
        ShellSupport support = new ShellSupport(model.shell, model.structure.restraint(ground));
        support.clamp(model.line(Side.U_END));
        support.keepAngle(model.line(Side.V_START), Axis.Z);
        support.fix(
                Track.of(
                        model.patch,
                        ParameterLine.of(model.patch.surface(), Side.V_END).between(0.1, 0.8)),
                List.of(Axis.Y));
        support.fix(model.nearest(new Vector3d(3, 1, 1)), List.of(Axis.X), List.of(Axis.values()));
        support.addSpring(model.line(Side.U_START), Axis.X, 5);
        support.addRotationSpring(model.line(Side.U_START), 5);
        support.restraint().add(new Foundation(PatchQuadrature.gauss(model.patch), new Vector3d(1, 0, 2), 3, ground));
        assertThat(model.structure.supports()).hasSize(10);
        model.structure.supports().forEach(term -> checks(model, term).derivativesAreConsistent(STRAINED));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void loadsThatFollowTheStateAreConsistent(boolean thick) {
        ShellModel model = model(TORUS, 3, QuadratureChoice.GAUSS, thick).pressure(2);
        model.structure
                .loading()
                .add(new PatchPressure(
                        PatchQuadrature.gauss(model.patch),
                        0,
                        at -> -1 - 0.1 * at.x(),
                        new Vector3d(0.2, 0.1, -1),
                        new Vector3d(0, 0, 9)));
        model.shell.addMoment(0, model.line(Side.U_END), new Vector3d(1, 2, -3));
        assertThat(model.structure.loading().followers()).hasSize(3);
        model.structure
                .loading()
                .followers()
                .forEach(load -> checks(model, load).loadStiffnessIsConsistent(0.05));
    }
}
