package org.knotwork.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.flow.body.Adaptation;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Health;
import org.knotwork.flow.body.MaterialLine;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.body.Regulation;
import org.knotwork.flow.body.Sizes;
import org.knotwork.nurbs.floating.FloatingRow;

/** What is done between two steps leaves the material where it is. */
class MaterialPointsTest {
    private static double[] places(Body body) {
        return IntStream.rangeClosed(0, body.layers())
                .boxed()
                .flatMap(row -> IntStream.range(0, body.lines().get(row).size())
                        .mapToObj(k -> body.row(row).point(body.lines().get(row).parameter(k))))
                .flatMapToDouble(place -> DoubleStream.of(place.x, place.y))
                .toArray();
    }

    /** A stress of x squared along each row, with x as the row's parameter. */
    private static Body stressed(Body body) {
        return body.withLines(body.lines().stream()
                .map(line -> line.with(IntStream.range(0, MaterialLine.WIDTH * line.size())
                        .mapToDouble(k -> Math.pow(line.parameter(k / MaterialLine.WIDTH), 2))
                        .toArray()))
                .toList());
    }

    @Test
    void regulationTakesTheShearOutAndMovesNoPoint() {
        Body ring = Cases.ring(Cases.couette(Fluid.newtonian(1), 24, 8, Cases.pace(Pace.Scheme.MIDPOINT, 0, true)));
        Body sheared = new Body(
                IntStream.rangeClosed(0, 8)
                        .mapToObj(row -> ring.row(row)
                                .with(
                                        FloatingRow.LEVEL,
                                        Arrays.stream(ring.row(row).channel(FloatingRow.LEVEL))
                                                .map(level -> level + 0.02 * row)
                                                .toArray()))
                        .toList(),
                ring.lines());
        Pairing pairing = new Pairing(sheared, Cases.ONE);
        assertThat(Health.of(sheared, pairing, Cases.ONE).skew()).isGreaterThan(1);
        Regulation.Paired floated = new Regulation(0.1, Cases.ONE).of(new Regulation.Paired(sheared, pairing));
        assertThat(Health.of(floated.body(), floated.pairing(), Cases.ONE).skew())
                .isLessThan(1e-3);
        assertThat(places(floated.body())).containsExactly(places(sheared), within(1e-12));
    }

    @Test
    void insertedKnotsMoveNoPointAndKeepTheStress() {
        Body square = stressed(Cases.square(2, 2, true));
        Body finer = Adaptation.knots(
                square,
                new Pairing(square, Cases.ONE),
                new Sizes(0.05, 1, List.of(new Sizes.Spot(new Vector2d(0.5, 0), 0.05))),
                Cases.ONE);
        assertThat(finer.row(0).basis().spans())
                .isGreaterThan(finer.row(4).basis().spans() + 4);
        assertThat(places(finer)).containsExactly(places(square), within(1e-12));
        Body denser = Adaptation.quadrature(finer, 2, Cases.ONE);
        assertThat(denser.lines().get(0).size())
                .isGreaterThan(square.lines().get(0).size());
        assertThat(denser.lines().get(0).stress())
                .containsExactly(stressed(denser).lines().get(0).stress(), within(1e-12));
    }

    @Test
    void shortSpansAreJoinedAgain() {
        Body square = Cases.square(2, 2, false);
        Body body = Adaptation.quadrature(
                Adaptation.knots(square, new Pairing(square, Cases.ONE), new Sizes(0.05, 0.05, List.of()), Cases.ONE),
                2,
                Cases.ONE);
        Body coarser = Adaptation.knots(body, new Pairing(body, Cases.ONE), new Sizes(0.05, 0.5, List.of()), Cases.ONE);
        assertThat(coarser.nodes()).isLessThan(2 * body.nodes() / 3);
        assertThat(coarser.area()).isCloseTo(1, within(1e-9));
    }

    /** The start of a simple shear at the rate g: eta g (1 - e) across, and 2 eta lambda g^2 (1 - e (1 + t / lambda)) along, with e = exp(-t / lambda). */
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1000})
    void theStressOfAShearIsExactForAnyStep(int steps) {
        double[] stress = new double[3];
        Relaxation relaxation = new Relaxation(new Fluid(1, 3, 0.5), 0.8 / steps);
        IntStream.range(0, steps).forEach(step -> relaxation.advance(stress, new double[] {0, 4, 0, 0}));
        double faded = Math.exp(-1.6);
        assertThat(stress).containsExactly(new double[] {48 * (1 - 2.6 * faded), 0, 12 * (1 - faded)}, within(1e-7));
    }

    /** In steady plane extension at a rate e, the stresses are 2 eta e / (1 - 2 lambda e) and -2 eta e / (1 + 2 lambda e). */
    @Test
    void theStressOfAnExtensionComesToItsClosedForm() {
        Relaxation step = new Relaxation(new Fluid(1, 8, 0.1), 0.01);
        double[] stress = new double[3];
        for (int k = 0; k < 600; k++) {
            step.advance(stress, new double[] {3, 0, 0, -3});
        }
        assertThat(stress).containsExactly(new double[] {48 / 0.4, -48 / 1.6, 0}, within(1e-4));
    }
}
