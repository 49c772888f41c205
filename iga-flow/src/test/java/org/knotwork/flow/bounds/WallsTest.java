package org.knotwork.flow.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;

class WallsTest {
    private static Walls.Hit hit(double rise, double x, double y) {
        Course course = new Course(List.of(new Vector2d(-1, 0), new Vector2d(0, 0), new Vector2d(0, rise)));
        return new Walls(List.of(new Wall(List.of(course), false, 0, Drift.REST)))
                .facing(new Vector2d(x, y), new Vector2d(0.6, -0.8), new Vector2d(), 1)
                .orElseThrow();
    }

    @Test
    void aPointBehindAHollowCornerIsPushedBackToIt() {
        Walls.Hit hit = hit(1, 0.03, -0.04);
        assertThat(hit.beyond()).isZero();
        assertThat(hit.gap()).isCloseTo(-0.05, within(1e-12));
        assertThat(hit.normal().distance(-0.6, 0.8)).isLessThan(1e-12);
    }

    @Test
    void aPointPastALipIsFree() {
        assertThat(hit(-1, 0.03, -0.04).beyond()).isCloseTo(0.03, within(1e-12));
    }
}
