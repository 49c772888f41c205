package org.knotwork.solvers.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
    /** The reference is the definition, as three loops. */
    @Property(tries = 40, seed = "1")
    void multipliesPanels(
            @ForAll @IntRange(min = 1, max = 8) int pairsOfLines,
            @ForAll @IntRange(max = 200) int depth,
            @ForAll boolean adds) {
        Random random = new Random(31L * pairsOfLines + depth);
        int stride = 16 + random.nextInt(9);
        double[] a = random.doubles(16 * depth + 3, -1, 1).toArray();
        double[] b = random.doubles(16 * depth + 5, -1, 1).toArray();
        double[] before = random.doubles(17 * stride, -1, 1).toArray();
        double[] expected = before.clone();
        for (int j = 0; j < 2 * pairsOfLines; j++) {
            for (int i = 0; i < 16; i++) {
                expected[7 + j * stride + i] *= adds ? 1 : 0;
                for (int k = 0; k < depth; k++) {
                    expected[7 + j * stride + i] += a[3 + 16 * k + i] * b[5 + 16 * k + j];
                }
            }
        }
        for (Kernels kernels : List.of(Kernels.best(), Kernels.plain())) {
            double[] c = before.clone();
            kernels.multiply(a, 3, b, 5, depth, 2 * pairsOfLines, adds, c, 7, stride);
            assertThat(c).as(kernels.name()).containsExactly(expected, within(1e-12));
        }
    }

    @Test
    void takesThePlainKernelsForSmallWorkOnly() {
        assertThat(Kernels.forWork(1e6).name()).isEqualTo("plain");
        assertThat(Kernels.forWork(1e10).name()).isEqualTo(Kernels.best().name());
    }

    @Test
    void obeysThePropertyThatAsksForPlainKernels() {
        String before = System.setProperty("knotwork.kernels", "plain");
        try {
            assertThat(Kernels.best().name()).isEqualTo("plain");
        } finally {
            System.setProperty("knotwork.kernels", before == null ? "" : before);
        }
    }
}
