package org.knotwork.fem.solid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.core.term.Unknowns;

class HoldsTest {
    private static final Vector3dc X = new Vector3d(1, 0, 0);
    private static final Vector3dc Y = new Vector3d(0, 1, 0);
    private static final Vector3dc SLANT = new Vector3d(0.6, 0.8, 0);
    private static final Vector3dc PLACE = new Vector3d(0, 0, 2);

    /** One node, with a support and an action for each direction. */
    private static Holds held(List<Vector3dc> directions, double... values) {
        Unknowns unknowns = new Unknowns();
        unknowns.addBlock(3);
        Holds holds = new Holds(unknowns);
        for (int k = 0; k < values.length; k++) {
            holds.add(0, 3, PLACE, new Holds.Hold(directions.get(k), values[k], k, k));
        }
        return holds;
    }

    private static double[] imposed(Holds holds, double... factors) {
        double[] state = new double[3];
        holds.impose(state, factors);
        return holds.unturned(state);
    }

    @Test
    void twoSlantedRollersLeaveTheLineBetweenThemFree() {
        Holds holds = held(List.of(SLANT, X), 1, 3);
        assertThat(holds.fixed()).containsExactly(true, true, false);
        assertThat(imposed(holds, 5, 1)).containsExactly(new double[] {3, 4, 0}, within(1e-14));
        assertThat(imposed(holds, 4)).containsExactly(new double[] {0, 5, 0}, within(1e-14));
    }

    @Test
    void eachRollerPushesAlongItsOwnDirection() {
        List<Resultant> reactions = held(List.of(SLANT, X), 0, 0).reactions(2, new double[] {1, 4, 0}, new double[3]);
        assertThat(reactions.get(0).force().distance(3, 4, 0)).isLessThan(1e-14);
        assertThat(reactions.get(1).force().distance(-2, 0, 0)).isLessThan(1e-14);
        assertThat(reactions.get(0).moment().distance(-8, 6, 0)).isLessThan(1e-14);
    }

    @Test
    void aMovedNodeHasAMovedLever() {
        Resultant reaction = held(List.of(X), 0)
                .reactions(1, new double[] {1, 0, 0}, new double[] {0, 0, 1})
                .get(0);
        assertThat(reaction.moment().distance(0, 3, 0)).isZero();
    }

    @Test
    void aThirdRollerInThePlaneOfTwoMustAgree() {
        Holds holds = held(List.of(X, Y, SLANT), 3, 4, 5);
        assertThat(imposed(holds, 1, 1, 1)).containsExactly(3, 4, 0);
        assertThatThrownBy(() -> imposed(holds, 1, 1, 0.99)).isInstanceOf(Holds.Conflict.class);
    }

    @Test
    void aConflictNamesTheTwoSupportsThatDisagree() {
        assertThatThrownBy(() -> imposed(held(List.of(X, Y, Y), 0, 0, 1e-9), 1, 1, 1))
                .isInstanceOfSatisfying(Holds.Conflict.class, conflict -> {
                    assertThat(List.of(conflict.first, conflict.second)).containsExactly(1, 2);
                    assertThat(conflict.position).isEqualTo(PLACE);
                });
    }
}
