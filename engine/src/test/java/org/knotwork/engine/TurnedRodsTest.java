package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Summary;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.run.StudyRun;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.importers.CadFile;
import org.knotwork.importers.CadReader;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Model;

/** A copy of each rod example that is moved and turned about a skew axis has the same answers. */
class TurnedRodsTest {
    private static final Path FOLDER = Path.of(System.getProperty("knotwork.root"), "test-geometries", "rods");
    private static final Pattern VECTOR = Pattern.compile(
            "(?:(force|moment|lineLoad|traction|gravity|up|velocity): )?\\[(-?[\\d.]+)( \\w+)?, (-?[\\d.]+)( \\w+)?, (-?[\\d.]+)( \\w+)?]");

    /** Planes of the global axes cannot be turned, so these points select the same things. */
    private static final Map<String, Map<String, String>> NEAR = Map.of(
            "portal-frame", Map.of("{x: 0}", "0, 0, 1", "{x: 4}", "4, 0, 1", "{z: 3}", "2, 0, 3"),
            "stiffened-plate",
                    Map.of(
                            "{x: 0}",
                            "0, 300, 0",
                            "{x: 1000}",
                            "1000, 300, 0",
                            "{y: 0}",
                            "500, 0, 0",
                            "{y: 600}",
                            "500, 600, 0"),
            "offset-rib", Map.of("{x: 0}", "0, 20, 0"));

    @TempDir
    Path folder;

    /** Those that are left out have supports along single global axes. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "bend-45",
                "helical-spring",
                "portal-frame",
                "ring-frequencies",
                "stiffened-plate",
                "offset-rib",
                "post-on-plate",
                "lateral-buckling",
                "tripod",
                "heated-column",
                "hanging-cable",
                "stayed-beam",
                "taut-string",
                "swinging-bar"
            })
    void theAnswersAreTheSame(String name) throws IOException {
        double[] plain = answers(name, new Matrix4d());
        double[] turned = answers(name, new Matrix4d().translate(31, -17, 9).rotateXYZ(0.4, -1.9, 2.6));

        assertThat(plain).isNotEmpty().hasSameSizeAs(turned);
        for (int i = 0; i < plain.length; i++) {
            assertThat(turned[i]).as("answer %d", i).isCloseTo(plain[i], withinPercentage(1e-4));
        }
    }

    /** All that has no direction. */
    private double[] answers(String name, Matrix4dc placement) throws IOException {
        String text = Files.readString(FOLDER.resolve(name + ".yaml"))
                .replace("geometry: ", "geometry: " + FOLDER + "/")
                .replaceAll("(?m)^  - .*(when: \\{|expect: 0,|quantity: (z|reactionX),).*\n", "")
                .replaceAll("quantity: u[xyz]", "quantity: u");
        for (Map.Entry<String, String> plane : NEAR.getOrDefault(name, Map.of()).entrySet()) {
            text = text.replace(plane.getKey(), "{near: [" + plane.getValue() + "]}");
        }
        StudyFile study = StudyReader.read(
                Files.writeString(
                        folder.resolve("turned.yaml"),
                        VECTOR.matcher(text).replaceAll(match -> turned(match, placement))),
                Map.of());
        double millimetres = 1e3 * study.units().inSi(Dimension.LENGTH);
        Model model = study.hasCadFile()
                ? CadReader.read(study.geometry(), () -> {}).model()
                : new Model(List.of(), List.of(), List.of(), 0);
        CadFile placed = new CadFile(
                "step",
                "mm",
                1,
                placed(model, new Matrix4d().scale(millimetres).mul(placement).scale(1 / millimetres)),
                List.of(),
                List.of(),
                0);
        Summary summary = StudyRun.run(study, placed, new Reuse(), Optional.empty(), new Watch(Progress.NONE))
                .summary();
        return summary.probes().stream().mapToDouble(Probe::value).toArray();
    }

    private static String turned(java.util.regex.MatchResult match, Matrix4dc placement) {
        Vector3d vector = new Vector3d(IntStream.of(2, 4, 6)
                .mapToObj(match::group)
                .mapToDouble(Double::parseDouble)
                .toArray());
        String unit = IntStream.of(3, 5, 7)
                .mapToObj(match::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        if (match.group(1) == null) {
            placement.transformPosition(vector);
        } else {
            placement.transformDirection(vector);
        }
        return (match.group(1) == null ? "" : match.group(1) + ": ")
                + List.of(vector.x + unit, vector.y + unit, vector.z + unit);
    }

    private static Model placed(Model model, Matrix4dc placement) {
        return new Model(
                model.faces().stream()
                        .map(face -> new Face(
                                face.id(),
                                face.name(),
                                face.surface(),
                                new TrimmedFace(
                                        face.geometry().surface().transformed(placement),
                                        face.geometry().loops()),
                                face.origin()))
                        .toList(),
                model.edges().stream()
                        .map(edge ->
                                new Edge(edge.id(), edge.name(), edge.curve().transformed(placement)))
                        .toList(),
                model.curves().stream()
                        .map(curve -> new FreeCurve(
                                curve.id(), curve.name(), curve.curve().transformed(placement), curve.origin()))
                        .toList(),
                model.resolution());
    }
}
