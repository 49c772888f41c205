package org.knotwork.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.knotwork.nurbs.KnotVector;

class DivisionTest {
    private static final KnotVector OWN = KnotVector.smooth(2, 0, 1, 4);
    private static final Division GRADED = new Division(OWN, 5, new double[] {0.5, 2, 3, 3.5});

    @Test
    void twiceTheElementsHalvesEach() {
        assertThat(GRADED.scaled(2).breaks())
                .containsExactly(0, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 3.25, 3.5, 3.75, 4);
        assertThat(GRADED.scaled(0.5).breaks()).containsExactly(0, 1, 3, 4);
    }

    @Test
    void whatCannotBeCoarsenedStillChanges() {
        assertThat(new Division(OWN, 5, new double[0]).scaled(0.5).degree()).isEqualTo(4);
        assertThat(new Division(OWN, 2, new double[0]).scaled(0.5).breaks()).containsExactly(0, 0.5, 1, 2.5, 4);
    }

    @Test
    void aSliverGetsNoKnot() {
        assertThat(new Division(KnotVector.smooth(1, 0, 1), 1, new double[] {0.5})
                        .scaled(2)
                        .breaks())
                .containsExactly(0, 1);
    }

    @Test
    void onlyMarkedElementsAreSplit() {
        assertThat(GRADED.split(new int[] {1, 1, 4, 1, 1, 2}).breaks())
                .containsExactly(0, 0.5, 1, 1.25, 1.5, 1.75, 2, 3, 3.5, 3.75, 4);
    }

    @Test
    void theFinerOfTwoCountsEverywhere() {
        Division other = new Division(OWN, 5, new double[] {1.5, 2});
        assertThat(GRADED.atLeast(other).breaks()).containsExactly(0, 0.5, 1, 1.5, 2, 3, 3.5, 4);
        assertThat(GRADED.atLeast(GRADED.scaled(0.5))).isSameAs(GRADED);
    }
}
