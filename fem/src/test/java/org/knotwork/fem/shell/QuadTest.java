package org.knotwork.fem.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadTest {
    /** Every matrix of Appendix A of Gruttmann and Wagner (2025) is a sum of these integrals times constants. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void theClosedFormsAreGausssOnADistortedElement(double shapeFactor) {
        Quad quad = new Quad(
                Stream.of(new Vector3d(), new Vector3d(2, -0.3, 0), new Vector3d(3.1, 2.2, 0), new Vector3d(0.4, 1, 0))
                        .map(corner -> Nodal.plain(0, corner))
                        .toArray(Nodal[]::new),
                normal -> new Vector3d(0.8, 0.6, 0),
                shapeFactor);
        // By the shoelace formula.
        assertThat(quad.area()).isCloseTo(3.775, within(1e-14));
        for (int first = 0; first < Quad.VARYING + 13; first++) {
            for (int second = 0; second <= first; second++) {
                double sum = 0;
                for (Vector3d at : Basis.BILINEAR.rule(5)) {
                    sum += at.z
                            * quad.jacobian(at.x, at.y)
                            * quad.function(first, at.x, at.y)
                            * quad.function(second, at.x, at.y);
                }
                assertThat(quad.moment(first, second)).isCloseTo(sum, within(1e-12));
            }
        }
    }
}
