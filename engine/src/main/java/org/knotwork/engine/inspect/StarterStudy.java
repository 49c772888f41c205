package org.knotwork.engine.inspect;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Starter;
import org.knotwork.engine.model.FaceShape;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.output.WholeFiles;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.StudySchema;
import org.knotwork.engine.study.UnitSystem;
import org.knotwork.engine.text.Words;
import org.knotwork.importers.CadFile;
import org.knotwork.importers.Loss;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.measure.ModelMeasure;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Model;
import org.knotwork.rods.Centreline;
import org.knotwork.solvers.Monitor;

/** The study of {@code knotwork init}. */
public record StarterStudy(String text, List<String> warnings) implements Starter {
    /** Few shells are smaller or larger than this, in millimetres. */
    private static final double SMALLEST = 20;

    private static final double LARGEST = 200_000;

    /** A model above this size, in millimetres, is described in metres. */
    private static final double IN_METRES = 5000;

    /** The wall, as a share of the diagonal. */
    private static final double THICKNESS = 1e-3;

    private static final String TEMPLATE = """
            # yaml-language-server: $schema=%s
            # Free vibration of %s. Run it with: knotwork run %s
            format: 1
            geometry: %s
            units: %s  # of all plain numbers and results. m: m kg s N Pa | mm: mm t s N MPa | in: in s lbf psi
            # The file's unit is '%s', which makes the model %s across. If that is wrong, name its real unit:
            # geometryUnit: %s

            materials:
              steel: {E: 210 GPa, nu: 0.3, density: 7850 kg/m3}

            %s
            # Without supports the first six modes of each part are rigid motions. Six elastic ones follow,
            # unless a count is given, as in {type: modal, modes: 20}.
            analysis: {type: modal}

            # For a static analysis, write {type: static} above, and hold and load the model.
            # 'knotwork inspect FILE --png ids.png' shows the ids.
            # supports:
            #   - {%s, fix: clamped}
            # loads:
            #   - {gravity: [0, 0, -9.81 m/s2]}

            probes:
              - {name: mass, quantity: mass}
              # - {name: tip, at: %s, quantity: u}
            """;

    private static final String SHELLS = """
            shells:
              # The thickness is a guess: about a thousandth of the model's size.%s
              - {faces: %s, thickness: %s, material: steel}""";

    private static final String RODS = """
            rods:
              # The diameter is a guess: about a hundredth of the model's size, or less for tight bends.%s
              # Other sections are tube, rectangle, box and I; all but the tube need 'up', the direction of their height.
              - {curves: %s, section: {circle: {diameter: %s}}, material: steel}""";

    /** A rod's diameter, as a share of the diagonal and at most of the radius of its tightest bend. */
    private static final double DIAMETER = 0.01;

    private static final double OF_BEND = 0.5;

    /**
     * What a study makes of the file.
     *
     * @param entries its key and entries
     * @param held the target of a support, and {@code tip} a point far from that
     */
    private record Members(String noun, String entries, String held, Vector3dc tip) {}

    public static StarterStudy write(Path cadPath, CadFile file, Path studyPath, Monitor monitor) {
        List<String> warnings = new ArrayList<>(file.warnings());
        Model model = file.model();
        double size = ModelMeasure.of(model).bounds().diagonal();
        UnitSystem units = size >= IN_METRES
                ? UnitSystem.METRE
                : file.unit().equals("in") ? UnitSystem.INCH : UnitSystem.MILLIMETRE;
        double scale = 1e-3 / units.inSi(Dimension.LENGTH);
        Members members = (model.faces().isEmpty()
                        ? rods(file, size, scale, warnings)
                        : shells(file, size, scale, warnings, monitor))
                .orElseThrow(() -> new BadInputException(
                        cadPath
                                + ": there is no face to make a shell of, and no curve to make a rod of. Export the model's surfaces or centre lines.",
                        cadPath.toString(),
                        0,
                        ""));
        String across = size < IN_METRES ? Words.number(size, 3) + " mm" : Words.number(size / 1000, 3) + " m";
        String other = size > LARGEST || file.unit().equals("m") ? (file.unit().equals("mm") ? "um" : "mm") : "m";
        if (size < SMALLEST || size > LARGEST) {
            warnings.add(cadPath + ": the model is " + across + " across, which is unusual for a " + members.noun
                    + ". If the file's unit is not really '" + file.unit()
                    + "', set 'geometryUnit' in the study, as in 'geometryUnit: " + other + "', and scale the "
                    + (model.faces().isEmpty() ? "section" : "thickness") + " with it.");
        }
        String text = String.format(
                Locale.ROOT,
                TEMPLATE,
                StudySchema.FILE,
                "a steel " + members.noun,
                quoted(String.valueOf(studyPath.getFileName())),
                quoted(relative(cadPath, studyPath)),
                units.keyword(),
                file.unit(),
                across,
                other,
                members.entries,
                members.held,
                Words.point(members.tip, size * scale));
        save(text, cadPath, studyPath, warnings);
        return new StarterStudy(text, List.copyOf(warnings));
    }

    private static Optional<Members> rods(CadFile file, double size, double scale, List<String> warnings) {
        double shortest = Wire.shortest(Joints.defaultTolerance(file.model().resolution(), size));
        List<FreeCurve> usable = new ArrayList<>();
        StringBuilder leftOut = new StringBuilder();
        double diameter = DIAMETER * size;
        for (FreeCurve curve : file.model().curves()) {
            Centreline line = new Centreline(curve.curve());
            if (line.length() <= shortest) {
                warnings.add("curve " + curve.id() + " is left out: it has no length.");
                leftOut.append("\n  # Curve ").append(curve.id()).append(" is left out: it has no length.");
                continue;
            }
            usable.add(curve);
            for (double distance : line.vertices()) {
                while (diameter > shortest && diameter * line.meanCurvature(distance, diameter / 4) > OF_BEND) {
                    diameter *= 0.9;
                }
            }
        }
        if (usable.isEmpty()) {
            return Optional.empty();
        }
        boolean all = leftOut.isEmpty() && file.losses().stream().noneMatch(loss -> loss.kind() == Loss.Kind.CURVE);
        Vector3d root = usable.get(0).curve().startPoint().mul(scale);
        return Optional.of(new Members(
                "rod",
                String.format(
                        Locale.ROOT,
                        RODS,
                        leftOut,
                        all ? "all" : usable.stream().map(FreeCurve::id).toList(),
                        Words.number(diameter * scale, 2)),
                "point: " + Words.point(root, size * scale),
                usable.stream()
                        .map(curve -> curve.curve().endPoint().mul(scale))
                        .max(Comparator.comparingDouble(root::distance))
                        .orElseThrow()));
    }

    private static Optional<Members> shells(
            CadFile file, double size, double scale, List<String> warnings, Monitor monitor) {
        Model model = file.model();
        List<Face> usable = new ArrayList<>();
        StringBuilder leftOut = new StringBuilder();
        for (Face face : model.faces()) {
            monitor.progress((double) usable.size() / model.faces().size());
            FaceShape.whyUnusable(face, Joints.defaultTolerance(model.resolution(), size))
                    .ifPresentOrElse(
                            reason -> {
                                warnings.add("face " + face.id() + " is left out: it " + reason + ".");
                                leftOut.append("\n  # Face ")
                                        .append(face.id())
                                        .append(" is left out: it ")
                                        .append(reason)
                                        .append('.');
                            },
                            () -> usable.add(face));
        }
        if (usable.isEmpty()) {
            return Optional.empty();
        }
        boolean all = leftOut.isEmpty() && file.losses().stream().allMatch(loss -> loss.kind() == Loss.Kind.CURVE);
        Trim edge = usable.get(0).geometry().trims().stream()
                .max(Comparator.comparing(trim -> trim.kind() == Trim.Kind.BOUNDARY))
                .orElseThrow();
        TrimmedFace last = usable.get(usable.size() - 1).geometry();
        Vector3d corner = last.trims().get(last.trims().size() / 2).curve().startPoint();
        String curves = model.curves().isEmpty()
                ? ""
                : "\n# The file's free curves are left out. To make rods of them:\n# rods:\n#   - {curves: all, section: {circle: {diameter: "
                        + Words.number(DIAMETER * size * scale, 2) + "}}, material: steel}";
        return Optional.of(new Members(
                "shell",
                String.format(
                                Locale.ROOT,
                                SHELLS,
                                leftOut,
                                all ? "all" : usable.stream().map(Face::id).toList(),
                                Words.number(THICKNESS * size * scale, 2))
                        + curves,
                "edges: " + edge.edge(),
                last.surface().point(corner.x, corner.y).mul(scale)));
    }

    private static String relative(Path cadPath, Path studyPath) {
        Path folder = real(studyPath.toAbsolutePath().resolveSibling(""));
        Path cad = real(cadPath.toAbsolutePath().resolveSibling("")).resolve(cadPath.getFileName());
        String path = (Objects.equals(folder.getRoot(), cad.getRoot()) ? folder.relativize(cad) : cad).toString();
        return path.replace(cad.getFileSystem().getSeparator(), "/");
    }

    /** Links are followed, because ".." leaves a folder by its real parent. */
    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException notThereYet) {
            return folder.normalize();
        }
    }

    private static boolean isOurs(Path schema) throws IOException {
        return Files.isRegularFile(schema)
                && Files.readString(schema, StandardCharsets.ISO_8859_1)
                        .contains("\"title\": \"" + StudySchema.TITLE + "\"");
    }

    private static String quoted(String name) {
        return name.matches("[\\w./][\\w./-]*") ? name : "'" + name.replace("'", "''") + "'";
    }

    private static void save(String text, Path cadPath, Path studyPath, List<String> warnings) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try (WholeFiles files = new WholeFiles(List.of(cadPath))) {
            if (Files.isRegularFile(studyPath)
                    && Files.size(studyPath) > 0
                    && (Files.size(studyPath) != bytes.length
                            || !Arrays.equals(bytes, Files.readAllBytes(studyPath)))) {
                throw new BadInputException(
                        studyPath
                                + ": this file is already there, and is kept. Remove it, or give another name with --out.",
                        studyPath.toString(),
                        0,
                        "");
            }
            files.add(studyPath, bytes);
            Path schema = studyPath.resolveSibling(StudySchema.FILE);
            if (!schema.equals(studyPath) && (Files.notExists(schema) || isOurs(schema))) {
                files.add(schema, StudySchema.text().getBytes(StandardCharsets.UTF_8));
            } else {
                warnings.add(
                        schema
                                + ": this is another file than the study's schema, and is kept. 'knotwork schema' prints that.");
            }
            files.commit();
        } catch (IOException unreadable) {
            throw new BadInputException(
                    studyPath + ": this file is already there and cannot be read. Give another name with --out.",
                    studyPath.toString(),
                    0,
                    "");
        }
    }
}
