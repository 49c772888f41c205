package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.testing.internal.StudyFinder;

/** The studies in test-geometries meet their own expectations. */
class ExamplesTest {
    private static final List<Path> LONG = Stream.of(
                    "papers/kevlar-cable",
                    "papers/mooring-line",
                    "flow/couette",
                    "flow/die",
                    "flow/print",
                    "meshes/dg-roll-up",
                    "meshes/dg-twist",
                    "meshes/plastic-channel")
            .map(name -> Console.EXAMPLES.resolve(name + ".yaml"))
            .toList();

    /** Their error estimates double their time. */
    static List<Path> dearToEstimate() {
        return Stream.of("analyses/cantilever-end-shear", "analyses/pinched-hemisphere", "features/ring-buckling")
                .map(name -> Console.EXAMPLES.resolve(name + ".yaml"))
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("dearToEstimate")
    void theFirstMeshPasses(Path study, @TempDir Path folder) {
        JsonNode summary = Console.solve(study, folder, "accuracy=off");
        assertThat(summary.get("probes")).isNotEmpty();
        assertThat(summary.get("missed")).isEmpty();
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("dearToEstimate")
    void theRefinedMeshPasses(Path study) {
        theStudyPasses(study);
    }

    static List<Path> studies() {
        return StudyFinder.under(Stream.of("single", "cad", "analyses", "features", "papers", "rods", "flow", "meshes")
                        .map(Console.EXAMPLES::resolve)
                        .toList())
                .stream()
                .filter(study -> !LONG.contains(study) && !dearToEstimate().contains(study))
                .toList();
    }

    @Tag("slow")
    @Test
    void theLongStudiesPass() {
        LONG.forEach(this::theStudyPasses);
    }

    /** The first melt to leave the lip stretches its outer layer to nothing. The area is that at the start and what was fed. */
    @Tag("slow")
    @Test
    void anElasticMeltGetsPastASharpLip(@TempDir Path folder) {
        JsonNode summary = Console.solve(
                Console.EXAMPLES.resolveSibling("benchmarks/flow/die.yaml"),
                folder,
                "materials.melt.relaxationTime=0.0333",
                "analysis.duration=0.3",
                "analysis.frames=2",
                "accuracy=off",
                "probes={quantity: area}");
        assertThat(summary.at("/probes/area").asDouble()).isCloseTo(2.82 + 0.4 * 0.3, withinPercentage(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"geodesic", "petrov-galerkin"})
    void theBendPassesWithTheOtherMethods(String method, @TempDir Path folder) {
        JsonNode summary =
                Console.solve(Console.EXAMPLES.resolve("rods/bend-45.yaml"), folder, "rods.0.method=" + method);

        assertThat(summary.get("probes")).hasSize(3);
        assertThat(summary.get("missed")).isEmpty();
    }

    /** The girder's root moment is 90 kN m by statics. */
    @Test
    void aRodRunWritesItsForces(@TempDir Path folder) throws IOException {
        Console.solve(Console.EXAMPLES.resolve("rods/hinged-girder.yaml"), folder);
        List<String> rows = Files.readAllLines(folder.resolve("result.rods.csv"));
        int moment = List.of(rows.get(0).split(",")).indexOf("momentY");

        assertThat(Double.parseDouble(rows.get(1).split(",")[moment])).isCloseTo(90e3, withinPercentage(1e-3));
        assertThat(ImageIO.read(folder.resolve("result.rods.png").toFile()).getWidth())
                .isGreaterThan(600);
        assertThat(Files.readString(folder.resolve("result.vtu"), StandardCharsets.ISO_8859_1))
                .contains("rodMoment");
    }

    @ParameterizedTest
    @MethodSource("studies")
    void theStudyPasses(Path study) {
        Console console = Console.run("test", study);
        assertThat(console.status()).as(console.out()).isZero();
        assertThat(console.out()).doesNotContain("(0 checks");
    }

    static List<Path> solids() {
        return StudyFinder.under(List.of(Console.EXAMPLES.resolve("solids")));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("solids")
    void theSolidPasses(Path study) {
        theStudyPasses(study);
    }

    static List<Path> tables() {
        return StudyFinder.under(List.of(Console.EXAMPLES.resolve("benchmarks")));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("tables")
    void theTableHolds(Path study) {
        theStudyPasses(study);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"end-moment", "hinged-roof-thick", "slit-plate"})
    void someHoldWithShear(String name, @TempDir Path folder) throws IOException {
        allHoldWithShear(Console.EXAMPLES.resolve("benchmarks/" + name + ".yaml"), folder);
    }

    @Tag("long")
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("tables")
    void allHoldWithShear(Path study, @TempDir Path folder) throws IOException {
        Path thick = Files.writeString(
                folder.resolve("thick.yaml"),
                Files.readString(study)
                        .replace("geometry: ", "geometry: " + study.getParent() + "/")
                        .replace("material: elastic", "material: elastic, method: reissner-mindlin"));
        assertThat(Files.readString(thick)).contains("reissner-mindlin");
        theStudyPasses(thick);
    }

    /**
     * Shear softens a shell by about the square of its thickness over its shortest wave, and by the thickness over the width
     * where it twists up to a free edge. For these that is under 1%. They still meet their references.
     */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "bent-bracket",
                "box-beam",
                "clamped-circular-plate",
                "pipe-tee",
                "plate-with-hole",
                "roof-skew-cuts",
                "sphere-pressure",
                "t-beam"
            })
    void shearSoftensAJoinedModelALittle(String name, @TempDir Path folder) {
        Path study = Console.EXAMPLES.resolve("cad/" + name + ".yaml");
        String[] settings = Stream.concat(
                        Stream.of("accuracy=off"),
                        IntStream.range(0, name.equals("t-beam") ? 2 : 1)
                                .mapToObj(i -> "shells." + i + ".method=reissner-mindlin"))
                .toArray(String[]::new);
        assertThat(Console.solve(study, folder, settings).get("strainEnergy").asDouble()
                        / Console.solve(study, folder, "accuracy=off")
                                .get("strainEnergy")
                                .asDouble())
                .isBetween(0.9999, 1.01);
    }

    /** An even mesh with three times the unknowns is not there yet. The limits are those of refinement to 0.001%. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "plate-with-hole, peak, 315.26, mesh.size=2",
        "pinched-cylinder, opposite, 1.82824e-5, mesh.elements=102"
    })
    void refinementNeedsUnderAThirdOfTheUnknowns(
            String name, String probe, double limit, String even, @TempDir Path folder) {
        Path study = Console.EXAMPLES.resolve("cad/" + name + ".yaml");
        JsonNode refined = Console.solve(study, folder, "accuracy=0.1%");
        JsonNode uniform = Console.solve(study, folder, even, "accuracy=off");
        assertThat(refined.get("probes").get(probe).asDouble()).isCloseTo(limit, withinPercentage(0.1));
        assertThat(uniform.get("unknowns").asInt())
                .isGreaterThan(3 * refined.get("unknowns").asInt());
        assertThat(Math.abs(uniform.get("probes").get(probe).asDouble() / limit - 1))
                .isGreaterThan(1e-3);
    }

    @Test
    void errorsStandInTheTableTheSummaryAndTheReport(@TempDir Path folder) throws IOException {
        Console console = Console.run(
                "run", Console.EXAMPLES.resolve("features/l-bracket.yaml"), "--out", folder, "--set", "accuracy=1%");
        assertThat(console.out())
                .containsPattern("tip .* mm +\\+/- 0\\.000\\d")
                .containsPattern("corner .* does not converge here");
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertThat(summary.get("errors").fieldNames()).toIterable().containsExactly("tip");
        assertThat(summary.get("singular").get("corner").asText()).contains("re-entrant corner");
        assertThat(summary.get("accuracy").get("reached").asDouble()).isBetween(1e-4, 1e-2);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("id=\"map\"", "<svg", "\"logarithmic\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"verification", "effectivity"})
    void aGeneratedPageHasEveryStudy(String name) throws IOException {
        String page = Files.readString(Console.EXAMPLES.resolveSibling("docs/" + name + ".md"));
        assertThat(StudyFinder.under(List.of(Console.EXAMPLES)))
                .filteredOn(study -> name.equals("verification")
                        || !(study.getParent().endsWith("flow")
                                || study.getParent().endsWith("meshes")
                                || study.getParent().endsWith("solids")))
                .allMatch(study ->
                        page.contains("| " + study.getFileName().toString().replace(".yaml", " |")));
    }
}
