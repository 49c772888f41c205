package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The channel of Gruttmann and Wagner, section 5.7, as far as they push it. They give only a plot, in which one point agrees with
 * full integration. The references are those of this run with {@code element: hw-fi}, which takes three times as long.
 */
class PlasticChannelTest {
    private static final double PEAK = -76.25;

    /** Past the peak one point stays up to 2 lbf above full integration, which is a tenth of the force that is left. */
    @Tag("long")
    @Tag("slow")
    @Test
    void theChannelFoldsToTheEnd(@TempDir Path folder) {
        JsonNode summary = Console.solve(
                Console.EXAMPLES.resolve("meshes/plastic-channel.yaml"),
                folder,
                "supports.1.displacement.z=-2.5",
                "analysis.steps=50");
        assertThat(summary.at("/probes/peak").asDouble()).isCloseTo(PEAK, withinPercentage(2));
        assertThat(summary.at("/probes/force").asDouble()).isCloseTo(-18.97, within(0.03 * -PEAK));
    }
}
