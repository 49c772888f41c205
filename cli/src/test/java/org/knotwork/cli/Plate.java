package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A small study for the tests of commands: a clamped square plate under pressure. */
final class Plate {
    /** Taylor and Govindjee (2004): w = 0.00126532 q a^4 / D, with D = E t^3 / 12 (1 - nu^2). */
    static final double DEFLECTION = -0.526373;

    static final double MASS = 7.85e-9 * 1000 * 1000 * 5;
    static final Path CAD = Console.EXAMPLES.resolve("single/clamped-square-plate.step");
    static final String STUDY = """
            # Träger, 20 °C
            format: 1
            geometry: plate.step
            units: mm
            materials:
              steel: {E: 210000, nu: 0.3, density: 7.85e-9}
            shells:
              - {faces: all, thickness: 5, material: steel}
            supports:
              - {edges: boundary, fix: clamped}
            loads:
              - {faces: all, traction: [0, 0, -0.001]}
            mesh: {degree: 5, elements: 4}
            probes:
              - {name: centre, at: [500, 500, 0], quantity: uz}
            """;

    private Plate() {}

    /** The study with each text of a pair replaced by the other. */
    static String with(String... pairs) {
        String text = STUDY;
        for (int i = 0; i < pairs.length; i += 2) {
            assertThat(text).contains(pairs[i]);
            text = text.replace(pairs[i], pairs[i + 1]);
        }
        return text;
    }

    static Path write(Path folder, String text) throws IOException {
        Files.copy(CAD, Files.createDirectories(folder).resolve("plate.step"), StandardCopyOption.REPLACE_EXISTING);
        return Files.writeString(folder.resolve("plate.yaml"), text);
    }
}
