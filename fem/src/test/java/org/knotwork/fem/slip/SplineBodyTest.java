package org.knotwork.fem.slip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.knotwork.fem.slip.Blocks.X;
import static org.knotwork.fem.slip.Blocks.Y;
import static org.knotwork.fem.slip.Blocks.Z;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.NurbsVolume;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.Origin;
import org.knotwork.nurbs.shape.Conics;
import org.knotwork.nurbs.shape.Surfaces;

class SplineBodyTest {
    private static final int[] FEW = {3, 2, 4};
    private static final Vector3d ORIGIN = new Vector3d();

    /** Twice the size of its parameters, and tilted. */
    private static final NurbsSurface PLANE = Surfaces.plane(
                    new Vector3d(5, 6, 7), new Vector3d(12, 0, 0), new Vector3d(0, 7.2, 9.6))
            .mapped(-3, 3, -3, 3);

    /** Between radii 1 and 2, over 2 radians. One arc is cut out of a longer one, so that its end weights differ. */
    private static final NurbsCurve[] SECTOR = {
        NurbsCurve.line(X, new Vector3d(2, 0, 0)),
        Conics.ellipse(ORIGIN, new Vector3d(2, 0, 0), new Vector3d(0, 2, 0), 0, 8 / 3.0)
                .part(0, 2),
        NurbsCurve.line(new Vector3d(Math.cos(2), Math.sin(2), 0).mul(2), new Vector3d(Math.cos(2), Math.sin(2), 0)),
        Conics.ellipse(ORIGIN, X, Y, 0, 2).reversed()
    };

    private static Face face(NurbsSurface surface, NurbsCurve... curves) {
        Loop loop = new Loop(Arrays.stream(curves)
                .map(curve -> new Trim(curve, Trim.Kind.BOUNDARY, 1))
                .toList());
        return new Face(1, "", "", new TrimmedFace(surface, List.of(loop)), Origin.NONE);
    }

    @Test
    void theMeshIsTheKnotGrid() {
        SplineBody body =
                new SplineBody(NurbsVolume.revolved(Surfaces.plane(X, X, Z), ORIGIN, Z, -2.5), 3, new int[] {2, 1, 7});
        assertThat(body.mesh().cells()).isEqualTo(14);
        assertThat(body.measure(body.mesh().all(3))).isCloseTo(3.75, withinPercentage(1e-6));
        assertThat(body.measure(body.side(0, true))).isCloseTo(5, withinPercentage(1e-6));
        assertThat(body.mesh().measure(body.side(0, false))).isCloseTo(2.5, withinPercentage(0.01));
        double[] at = {0.2, 0.9, 0.3};
        for (int cell = 0; cell < 14; cell++) {
            assertThat(body.mesh().at(cell, at).position().distance(body.position(cell, at)))
                    .isLessThan(2e-3);
            assertThat(body.at(cell, at).point().position().distance(body.position(cell, at)))
                    .isLessThan(1e-13);
        }
    }

    @Test
    void aTrimmedPlaneWithFourSidesBecomesOnePatch() {
        NurbsSurface patch = SplineBody.surfaceOf(face(PLANE, SECTOR)).orElseThrow();
        Vector3d centre = PLANE.point(0, 0);
        for (double t = 0; t <= 1; t += 0.125) {
            assertThat(patch.point(0, t).distance(centre)).isCloseTo(2, withinPercentage(1e-10));
            assertThat(patch.point(1, t).distance(centre)).isCloseTo(4, withinPercentage(1e-10));
        }
        SplineBody body = new SplineBody(NurbsVolume.thickened(patch, 0, 1), 2, FEW);
        assertThat(body.measure(body.mesh().all(3))).isCloseTo(12, withinPercentage(1e-3));
        assertThat(body.volume().point(0, 0, 1).sub(patch.point(0, 0)).distance(0, -0.8, 0.6))
                .isLessThan(1e-12);
    }

    @Test
    void soDoesAFlatSplineThatIsNoAffineMap() {
        NurbsSurface trapezium = NurbsSurface.polynomial(
                KnotVector.smooth(1, -3, 3),
                KnotVector.smooth(1, -3, 3),
                List.of(ORIGIN, new Vector3d(6, 0, 0), new Vector3d(0, 6, 0), new Vector3d(6.5, 6, 0)));
        NurbsSurface patch = SplineBody.surfaceOf(face(trapezium, SECTOR)).orElseThrow();
        assertThat(patch.point(0, 0.5).distance(trapezium.point(Math.cos(1), Math.sin(1))))
                .isLessThan(1e-6);
    }

    @Test
    void otherFacesAreWholeOrHaveNoSurface() {
        NurbsSurface tube = Surfaces.cylinder(1, -3, 3, -3, 3);
        NurbsCurve[] sides = Arrays.stream(Side.values())
                .map(side -> side.parameterCurve(tube))
                .toArray(NurbsCurve[]::new);
        assertThat(SplineBody.surfaceOf(face(tube, sides))).containsSame(tube);
        assertThat(SplineBody.surfaceOf(face(tube, SECTOR))).isEmpty();
        assertThat(SplineBody.surfaceOf(face(PLANE, Conics.ellipse(ORIGIN, X, Y, 0, 2 * Math.PI))))
                .isEmpty();
    }

    @Test
    void refusesAVolumeThatIsSlitOrFolded() {
        assertThatThrownBy(() ->
                        new SplineBody(NurbsVolume.thickened(Surfaces.cylinder(1, 0, 2 * Math.PI, 0, 1), 0, 1), 2, FEW))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("closes on itself");
        for (NurbsVolume volume : List.of(
                NurbsVolume.revolved(Surfaces.plane(ORIGIN, X, Z), ORIGIN, Z, 1),
                NurbsVolume.revolved(Surfaces.plane(new Vector3d(-0.4, 0, 0), X, Z), ORIGIN, Z, 1),
                NurbsVolume.extruded(Surfaces.plane(ORIGIN, X, Y), new Vector3d(1, 1, 0)),
                NurbsVolume.extruded(PLANE, new Vector3d(1, 0.6, 0.8)),
                NurbsVolume.thickened(Surfaces.cylinder(1, 0, 1, 0, 1), -1.5, 0))) {
            assertThatThrownBy(() -> new SplineBody(volume, 2, FEW))
                    .isInstanceOf(UnsolvableException.class)
                    .hasMessageContaining("collapses or folds");
        }
    }
}
