package org.knotwork.nurbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.knotwork.nurbs.shape.Surfaces;

class NurbsVolumeTest {
    private final Random random = new Random(3);

    private NurbsSurface bumpy(KnotVector u, KnotVector v) {
        List<Vector3d> points = new ArrayList<>();
        for (double y : v.greville()) {
            for (double x : u.greville()) {
                points.add(new Vector3d(x, y, 0.1 * random.nextDouble()));
            }
        }
        return NurbsSurface.of(
                u, v, points, random.doubles(points.size(), 0.9, 1.1).toArray());
    }

    private NurbsSurface bumpy() {
        return bumpy(KnotVector.uniform(2, 2, 0, 1), KnotVector.uniform(3, 2, 0, 1));
    }

    @Test
    void sweepsAreExactAndStaySoWhenRefined() {
        NurbsSurface surface = bumpy();
        Vector3d axis = new Vector3d(1, 2, 0.5).normalize();
        Vector3d centre = new Vector3d(3, -1, 2);
        NurbsVolume extruded = NurbsVolume.extruded(surface, centre);
        NurbsVolume revolved = NurbsVolume.revolved(surface, centre, axis, -4);
        NurbsVolume refined = revolved.on(List.of(
                revolved.knots(0).refined(3, 0.3),
                revolved.knots(1).inserted(0.7),
                revolved.knots(2).refined(4, 1, 3)));
        for (int k = 0; k < 20; k++) {
            double u = random.nextDouble();
            double v = random.nextDouble();
            double w = random.nextDouble();
            assertThat(extruded.point(u, v, w).distance(surface.point(u, v).fma(w, centre)))
                    .isLessThan(1e-13);
            Vector3d turned = surface.point(u, v)
                    .sub(centre)
                    .rotateAxis(-2, axis.x, axis.y, axis.z)
                    .add(centre);
            assertThat(revolved.point(u, v, 2).distance(turned)).isLessThan(1e-12);
            assertThat(refined.point(u, v, 4 * w).distance(revolved.point(u, v, 4 * w)))
                    .isLessThan(1e-13);
        }
    }

    private double offsetError(NurbsSurface surface) {
        NurbsVolume volume = NurbsVolume.thickened(surface, -0.05, 0.1);
        double worst = 0;
        for (int k = 0; k < 300; k++) {
            double u = random.nextDouble();
            double v = random.nextDouble();
            double w = k % 2;
            Vector3d[][] at = surface.derivatives(u, v, 1);
            Vector3d exact =
                    at[0][0].fma(0.15 * w - 0.05, at[1][0].cross(at[0][1]).normalize());
            worst = Math.max(worst, volume.point(u, v, w).distance(exact));
        }
        return worst;
    }

    @Test
    void offsetsAreExactOnATorusAndFittedElsewhere() {
        assertThat(offsetError(Surfaces.torus(3, 1, 0, 2, 0, 2))).isLessThan(1e-13);
        assertThat(offsetError(bumpy())).isLessThan(2e-4 * 0.1);
    }

    @Test
    void refusesWhatMakesNoVolume() {
        NurbsSurface creased = bumpy(KnotVector.uniform(1, 2, 0, 1), KnotVector.uniform(1, 1, 0, 1));
        Vector3d axis = new Vector3d(1, 0, 0);
        assertThatThrownBy(() -> NurbsVolume.thickened(creased, 0, 1)).hasMessageContaining("crease");
        assertThatThrownBy(() -> NurbsVolume.thickened(Surfaces.sphere(1, 0, 1, 0, Math.PI / 2), 0, 1))
                .hasMessageContaining("no normal");
        assertThatThrownBy(() -> NurbsVolume.thickened(creased, 1, 1)).hasMessageContaining("different");
        assertThatThrownBy(() -> NurbsVolume.extruded(creased, new Vector3d())).hasMessageContaining("length");
        assertThatThrownBy(() -> NurbsVolume.revolved(creased, axis, axis, 2 * Math.PI))
                .hasMessageContaining("full turn");
    }
}
